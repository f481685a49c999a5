"""Lists of numbers as the native module takes and gives them: in bytes, four for each."""

from array import array
from collections.abc import Iterable, Iterator, Sequence

NONE = 2**32 - 1
"""In place of a number that is missing."""


def packed(numbers: Iterable[int]) -> bytes:
    return array("I", numbers).tobytes()


def unpacked(content: bytes) -> "array[int]":
    return array("I", content)


def lists_in(content: bytes) -> Iterator[Sequence[int]]:
    """Several lists, each after its length."""
    numbers = unpacked(content)
    end = 0
    while end < len(numbers):
        start = end + 1
        end = start + numbers[end]
        yield numbers[start:end]
