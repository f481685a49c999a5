"""What each argument must be. A name means the same in every call, so one table holds the rules."""

import operator
import os
import reprlib
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, NamedTuple, ParamSpec, TypeVar, get_args

from ._errors import InvalidArgument

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


class BareName(InvalidArgument, TypeError):
    """One name in place of a collection, which would pass for its characters."""


class OutOfRange(InvalidArgument, OverflowError):
    """A number is negative, or too large for the library."""


class Rule(NamedTuple):
    """What to pass, and how to tell."""

    wanted: str
    fits: Callable[[Any], bool]

    def or_none(self) -> "Rule":
        return Rule(self.wanted, lambda value: value is None or self.fits(value))

    def check(self, name: str, value: Any) -> None:
        try:
            fits = self.fits(value)
        except (BareName, OutOfRange) as error:
            raise type(error)(f"`{name}` is {error}") from None
        if not fits:
            raise TypeError(f"`{name}` is {self.wanted}, not {described(value)}")


def described(value: object) -> str:
    kind = type(value)
    if value is None:
        return "None"
    if kind.__module__ == "builtins":
        return f"the {kind.__name__} {reprlib.repr(value)}"
    return f"an instance of {kind.__module__.partition('.')[0]}.{kind.__name__}"


def instance(kind: Any, wanted: str) -> Rule:
    return Rule(wanted, lambda value: isinstance(value, kind))


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def is_iterable(value: object) -> bool:
    return isinstance(value, Iterable) or hasattr(value, "__getitem__")


def _are_states(value: object) -> bool:
    if isinstance(value, str):
        raise BareName(f"a collection of states, such as [{value!r}]")
    return is_iterable(value)


def _is_count(value: Any) -> bool:
    try:
        number = operator.index(value)
    except TypeError:
        return False
    if not 0 <= number < 2**64:
        raise OutOfRange(f"from 0 to 2**64 - 1, not {number}")
    return True


def _is_flag(value: object) -> bool:
    # NumPy's is no subclass.
    return type(value).__name__ in ("bool", "bool_")


def list_of(wanted: str, fits: Callable[[Any], bool], length: int | None = None) -> Rule:
    def is_list(value: Any) -> bool:
        is_sized = hasattr(value, "__len__") and not isinstance(value, str | bytes | Mapping)
        if not is_sized or not hasattr(value, "__getitem__"):
            return False
        return length in (None, len(value)) and all(map(fits, value))

    return Rule(wanted, is_list)


def _choice(*names: str) -> Rule:
    """The library refuses any other string, and lists those that it takes."""
    return instance(str, " or ".join(map(repr, names)))


ANY = Rule("anything", lambda _: True)
COUNT = Rule("an int", _is_count)
FLAG = Rule("True or False", _is_flag)
STATES = Rule("a collection of states, such as a list or a set", _are_states)
PART = list_of("a pair (i, m), for part i of m", _is_count, 2)
_HASHABLE = Rule("a hashable value, such as a str or a tuple", is_hashable)
_PATH = instance(str | bytes | os.PathLike, "a str or a pathlib.Path")

_RULES = {
    # These are refused where they are converted, which says what they can be.
    **dict.fromkeys(["self", "cls", "automaton", "source"], ANY),
    **dict.fromkeys(["at_least", "index", "jobs", "missing", "seed", "size"], COUNT),
    **dict.fromkeys(["budget", "max_states", "max_transitions", "work_limit"], COUNT.or_none()),
    **dict.fromkeys(["careful", "merge_letters", "reduced", "shortest", "shuffle", "within"], FLAG),
    **dict.fromkeys(["keep_ports", "legacy", "mealy", "split_labels", "whole_labels"], FLAG),
    **dict.fromkeys(["any_state", "strict", "transpose"], FLAG),
    **dict.fromkeys(["avoid", "from_", "into", "starts", "subset", "target"], STATES),
    **dict.fromkeys(["label", "letter", "state"], _HASHABLE),
    "automata": Rule("an iterable of automata, such as `binary(4)`", is_iterable),
    "charset": instance(str | None, "a name such as 'iso-8859-2'"),
    "columns": list_of("three headers: (source, letter, target)", is_hashable, 3).or_none(),
    "complete": _choice("loop", "sink").or_none(),
    "content": instance(bytes | bytearray | memoryview, "the bytes that `encode` gave"),
    "delimiter": instance(str | None, "a str of one character"),
    "encoding": _choice("binary", "json"),
    "engine": _choice("solver", "paper"),
    "family": instance(str, "a name such as 'cerny'"),
    "file": Rule(
        "a path or an open file, such as an io.BytesIO",
        lambda it: isinstance(it, str | os.PathLike) or hasattr(it, "read"),
    ),
    "form": _choice("text", "json", "dot", "svg", "html"),
    "format": instance(str, "a name such as 'json' or 'dot'"),
    "goal": _choice("exactly", "within", "one", "extend"),
    "letters": Rule("a collection of letters", is_iterable),
    "output_separator": instance(str | None, "a str"),
    "part": Rule(PART.wanted, is_iterable),
    "path": _PATH,
    "pattern": instance(str, "a str such as '1x0x'"),
    "progress": Rule("a function of (done, total)", callable).or_none(),
    "state_name": Rule("a function from a state to its name", callable),
    "states": COUNT,
    "successor": Rule("a function of (state, letter)", callable),
    "word": Rule("a list of letters, such as the `word` of an answer that was found", is_iterable),
}


def check(**arguments: object) -> None:
    for name, value in arguments.items():
        _RULES[name].check(name, value)


def checked(
    **own_rules: Rule,
) -> Callable[[Callable[Parameters, Result]], Callable[Parameters, Result]]:
    """Checks a function's arguments by their names. One that defaults to None can be None."""

    def decorate(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
        code = function.__code__
        positional = code.co_varnames[: code.co_argcount]
        names = list(code.co_varnames[: code.co_argcount + code.co_kwonlyargcount])
        for options in get_args(function.__annotations__.get("options")):
            names += options.__annotations__
        rules = {name: own_rules.get(name) or _RULES[name] for name in names}
        defaults = dict(zip(positional[::-1], (function.__defaults__ or ())[::-1], strict=False))
        for name, default in (defaults | (function.__kwdefaults__ or {})).items():
            if default is None:
                rules[name] = rules[name].or_none()

        @wraps(function)
        def call(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
            for name, value in zip(positional, arguments, strict=False):
                rules[name].check(name, value)
            for name, value in keywords.items():
                if name not in rules:
                    taken = ", ".join(it for it in names if it not in ("self", "cls"))
                    raise TypeError(f"{function.__qualname__}() has no `{name}`; it takes {taken}")
                rules[name].check(name, value)
            return function(*arguments, **keywords)

        return call

    return decorate
