"""Record what a release promises: run this with that release's Python, on a new folder.

The folder is named after the release's commit. Write its `commands.txt` first, and the
declarations and instances that those commands read.
"""

import json
import os
import shlex
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from interface import command_lines, public_names, shape_of

from graphmodel import GraphModelError, constraints, lookup
from graphmodel.instances.ground import ground
from graphmodel.instances.writing import instance_json, instance_text


def write(path, entries):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    Path(path).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def report_of(line):
    command = [sys.executable, "-m", "graphmodel", *shlex.split(line), "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    report = json.loads(done.stdout)
    if place := report.get("declared"):
        place["file"] = Path(place["file"]).name  # its folder differs from machine to machine
    return {"status": done.returncode, "report": report}


def spellings_of(constraint):
    for spelling in (constraint.name, *constraint.synonyms):
        with suppress(GraphModelError):
            if lookup(spelling) is constraint:
                yield spelling


def main(folder):
    os.chdir(folder)
    catalogue = {name: getattr(constraints, name) for name in dir(constraints)}
    write("names.json", public_names())
    write("flags.json", command_lines())
    write(
        "catalogue.json", {name: [shape_of(c), *spellings_of(c)] for name, c in catalogue.items()}
    )
    solutions = [(c, ground(c, c.examples[0])) for c in catalogue.values()]
    others = [(c, ground(c, each)) for c in catalogue.values() for each in c.counterexamples[:1]]
    Path("solutions.txt").write_text("".join(f"{instance_text(*each)}\n" for each in solutions))
    lines = (json.dumps(instance_json(*each), separators=(",", ":")) for each in others)
    Path("violated.jsonl").write_text("".join(f"{line}\n" for line in lines))
    commands = Path("commands.txt").read_text().splitlines()
    write("reports.json", {line: report_of(line) for line in commands})
    Path("out.svg").unlink(missing_ok=True)


if __name__ == "__main__":
    main(sys.argv[1])
