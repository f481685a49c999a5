"""What stands in a container where there is no transition."""

from collections.abc import Container
from numbers import Real
from typing import Any

import reachcert._native as _native

GAP_SIGNS = frozenset(_native.gap_signs())


def is_not_a_value(value: Any) -> bool:
    """Whether this is NaN, or pandas' NA or NaT. These equal nothing, and so name nothing."""
    if isinstance(value, Real):
        return bool(value != value)
    return type(value).__name__ in ("NAType", "NaTType")


def is_missing(value: object) -> bool:
    return value is None or is_not_a_value(value)


def is_gap(target: object, with_rows: Container[Any] = ()) -> bool:
    """As in CSV, an empty string or a dash is no target, unless it names a state that has a row."""
    if isinstance(target, str):
        return target in GAP_SIGNS and target not in with_rows
    return is_missing(target)
