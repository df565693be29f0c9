"""The public interface as plain data, read from whichever graphmodel is installed."""

from dataclasses import fields, is_dataclass
from enum import Enum
from importlib import import_module
from inspect import isclass, isfunction, signature

import typer

from graphmodel import seek
from graphmodel.cli.application import COMMANDS
from graphmodel.constraints import alldifferent
from graphmodel.language.expressions import Expr
from graphmodel.language.types import Collection
from graphmodel.testing import assert_propagates

MODULES = ("graphmodel", "graphmodel.figures", "graphmodel.testing")


def public_names():
    """Return each exported name, and each member of a class or a result, with its parameters."""
    modules = {name: import_module(name) for name in MODULES}
    found = {f"{m}.{name}": getattr(at, name) for m, at in modules.items() for name in at.__all__}
    evaluation = alldifferent.evaluate([1, 1])
    results = {
        "evaluation": evaluation,
        "graph": evaluation.graphs[0],
        "check": evaluation.violations[0],
        "item": evaluation.graphs[0].item((0, 1)),
        "counts": alldifferent.count(2),
        "filtered": alldifferent.filter([{1}, {1, 2}]),
        "solved": alldifferent.solve([{1}, {1, 2}]),
        "proof": alldifferent.prove(alldifferent, 1),
        "report": alldifferent.crosscheck(instances=1, only="checker"),
        "propagation": assert_propagates(alldifferent, narrowed, instances=1, max_items=2),
        "match": seek([[2, 1]])[0],
    }
    classes = {name: value for name, value in found.items() if isclass(value)}
    for owner, kind in (classes | {name: type(each) for name, each in results.items()}).items():
        ours = [base for base in kind.__mro__ if base.__module__.startswith("graphmodel")]
        members = [name for base in ours for name in vars(base)]
        members += [field.name for field in fields(kind)] if is_dataclass(kind) else []
        found |= {
            f"{owner}.{name}": getattr(kind, name, None) for name in members if name[0] != "_"
        }
    return {name: parameters_of(value) for name, value in sorted(found.items())}


def narrowed(*domains):
    return alldifferent.filter(*domains).domains


def parameters_of(value):
    """Return each parameter's name, kind and default, which is None if it is required."""
    if isinstance(value, Expr) or not callable(value):
        return []
    if isclass(value) and not (isfunction(value.__init__) or issubclass(value, tuple)):
        return []
    return [
        [each.name, each.kind.name, None if each.default is each.empty else shown(each.default)]
        for each in signature(value).parameters.values()
    ]


def shown(default):
    if isinstance(default, Enum):
        return repr(default.value)
    return repr(default) if isinstance(default, int | str | tuple | None) else "..."


def command_lines():
    """Return each command's options by spelling, and its arguments by position."""
    app = typer.Typer(add_completion=False)
    for name in COMMANDS:
        app.command(name)(import_module(f"graphmodel.cli.{name}").command)
    found = {}
    for name, command in typer.main.get_command(app).commands.items():
        positional = [each for each in command.params if each.param_type_name == "argument"]
        for each in command.params:
            for spelling in [f"#{positional.index(each) + 1}"] if each in positional else each.opts:
                found[f"{name} {spelling}"] = {
                    "required": each.required,
                    "switch": bool(getattr(each, "is_flag", False)),
                    "repeats": each.multiple or each.nargs == -1,
                }
    return found


def shape_of(constraint):
    """Return a constraint's name and arguments, with the attributes in their order."""

    def shape(name, kind):
        if not isinstance(kind, Collection):
            return name
        return f"{name}({', '.join(shape(*each) for each in kind.attributes)})"

    return f"{constraint.name}: {', '.join(shape(a.name, a.type) for a in constraint.arguments)}"
