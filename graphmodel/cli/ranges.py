"""The options that give sizes, domains and fixed arguments."""

from graphmodel.errors import InstanceError
from graphmodel.instances.notation_format import read_domain, read_value
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.types import INTEGERS


def integers_of(text: str, option: str) -> Domain:
    if not (domain := read_domain(text)):
        raise InstanceError(f"{option} takes integers, as in 3, 2..8 or {{1,5}}, not {text!r}")
    return domain


def setting_of(constraint: Constraint, text: str) -> tuple[str, object]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InstanceError(f"--set takes ARGUMENT=VALUE, as in M=3, not {text!r}")
    argument = constraint.argument(name.strip())
    if argument.type in INTEGERS:
        return argument.name, integers_of(value, f"--set {argument}")
    return argument.name, read_value(value, argument.type)
