"""Equality and hashing by value."""

from collections.abc import Hashable
from dataclasses import fields
from typing import Any, cast


class Value:
    """Equals another of its class with the same key. A dataclass needs `eq=False` to keep that."""

    def _key(self) -> Hashable:
        """By default the fields of a dataclass."""
        return tuple(_frozen(getattr(self, field.name)) for field in fields(cast(Any, self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value) or type(other) is not type(self):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())


def _frozen(field: Any) -> Any:
    if isinstance(field, dict):
        return frozenset(field.items())
    return tuple(map(_frozen, field)) if isinstance(field, list) else field
