"""Print the dependencies of the core and of the given extras, pinned to their lower bounds."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
extras = (each for name in sys.argv[1:] for each in project["optional-dependencies"][name])
for requirement in (*project["dependencies"], *extras):
    if ">=" not in requirement:
        sys.exit(f"pyproject.toml gives no lower bound for {requirement}")
    print(requirement.replace(">=", "=="))
