"""Print the core's dependencies, each pinned to the lowest version that pyproject.toml allows."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
for requirement in project["dependencies"]:
    if ">=" not in requirement:
        sys.exit(f"pyproject.toml gives no lower bound for {requirement}")
    print(requirement.replace(">=", "=="))
