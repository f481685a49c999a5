"""An automaton over the user's own states and letters."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, Self

import reachcert._native as _native

from ._arguments import Rule, checked, described, is_iterable
from ._circuit import CircuitOrigin
from ._errors import (
    Error,
    InvalidArgument,
    Nondeterministic,
    WriteWarning,
    add_warnings,
    warn,
    warning_from_library,
)
from ._labels import Labels, distinct, in_own_terms, name_of, unhashable
from ._numbers import unpacked
from ._question import QUESTION, Question, in_numbers
from ._saving import extension, save
from ._sources import rows_of
from ._types import AutomatonLike, Completion, Letter, Path, Progress, State

_FORMAT_OF_EXTENSION = {"txt": "plain", "gv": "dot", "g": "gap"}


class Automaton:
    """A complete deterministic automaton, without initial or final states. It never changes.

    States and letters are any hashable values. They are kept in the natural order of their names,
    as in a file, so a certificate made here is valid for the file that `save` writes.

    Two are equal if they have the same states, letters and transitions, and `complete` added the
    same ones.
    """

    @checked(states=Rule("a collection of states", is_iterable))
    def __init__(
        self,
        source: Any,
        *,
        states: Iterable[State] | None = None,
        letters: Iterable[Letter] | None = None,
        columns: Sequence[Hashable] | None = None,
        label: Hashable | None = None,
        complete: Completion = None,
        merge_letters: bool = False,
        strict: bool = False,
        progress: Progress = None,
    ) -> None:
        """Makes an automaton of one of these:

        - lists or a NumPy array, with one row of target numbers for each letter. None or -1 is a
          missing transition. `states` and `letters` name the columns and the rows.
        - a dict `{state: {letter: target}}`. `states` and `letters` list all that there are.
        - an AALpy `Dfa`, `MealyMachine` or `MooreMachine`, or an automata-lib `DFA`.
        - a pandas frame with a row a state and a column a letter, or with a row a transition.
          `columns` are the headers of the source, the letter and the target, unless they are usual
          ones such as "from", "input" and "to".
        - a networkx `DiGraph` or `MultiDiGraph`. `label` is the attribute with an edge's letter, or
          its list of letters, unless it is a usual one such as "label". "key" is the edge's key.

        A partial machine raises `Partial`, unless `complete` lets missing transitions stay in their
        state ("loop") or lead to a new one ("sink"). `merge_letters` makes one letter of all that
        act alike.

        A dict, a frame or a graph is checked as a file is. A missing value, an empty string or a
        dash is a missing transition, unless a state of that name has a row. What may have been
        misread gives a `ReadWarning`, or with `strict` raises `Ambiguous`.
        """
        if isinstance(source, Automaton):
            if merge_letters or any(it is not None for it in (states, letters, columns, label)):
                raise TypeError("an Automaton never changes; pass what it was made of")
            vars(self).update(vars(source))
            return
        checks = _native.Checks()
        with _explained_by(checks):
            rows = rows_of(source, states, letters, columns, label, checks)
        state_names = None if isinstance(rows.states, range) else list(map(name_of, rows.states))
        shaping = (complete, merge_letters)
        with in_own_terms(rows.states, rows.letters), _explained_by(checks):
            letter_names = _letter_names(rows.letters)
            if rows.judged_as is not None and state_names is not None:
                is_graph, are_declared = rows.judged_as == "graph", states is not None
                has_text = all(isinstance(letter, str | int) for letter in rows.letters)
                checks.judge(
                    rows.targets, state_names, letter_names, is_graph, has_text, are_declared
                )
            table = _native.from_rows(rows.targets, state_names, letter_names, shaping, progress)
        if strict:
            checks.refuse_if_warned()
        for warning in checks.warnings():
            warn(warning_from_library(warning))
        self._adopt(table, rows.states, rows.letters)

    def _adopt(
        self, table: _native.Table, states: Sequence[State] | None, letters: Sequence[Letter] | None
    ) -> None:
        self._table = table
        self._states = Labels(table, True, states)
        self._letters = Labels(table, False, letters)
        self._format = table.format()
        origin = table.circuit()
        self._circuit = None if origin is None else CircuitOrigin(*origin[:4], dict(origin[4]))
        self._transitions_added = table.transitions_added()

    @classmethod
    def _of_table(
        cls,
        table: _native.Table,
        states: Sequence[State] | None = None,
        letters: Sequence[Letter] | None = None,
    ) -> Self:
        automaton = cls.__new__(cls)
        automaton._adopt(table, states, letters)
        return automaton

    @property
    def states(self) -> Sequence[State]:
        """The states, in order."""
        return self._states

    @property
    def letters(self) -> Sequence[Letter]:
        """The letters, in order. The first of merged letters stands for them all."""
        return self._letters

    @property
    def format(self) -> str:
        """The format that it was read in; "plain" if it was not read."""
        return self._format

    @property
    def circuit(self) -> CircuitOrigin | None:
        """The circuit that it was made from, if it was. That says which states it has."""
        # The pickle of an earlier release has no such field.
        return getattr(self, "_circuit", None)

    @checked()
    def states_matching(self, pattern: str) -> frozenset[State]:
        """The states of a circuit that match a pattern such as "1x0x": 0, 1 or x for each latch.

        An automaton that is not a circuit's, or that was unpickled, raises `InvalidArgument`.
        """
        self._require_circuit("states_matching")
        states = self._table.states_matching(pattern)
        if states is None:
            raise InvalidArgument(
                f"{pattern!r} is not a pattern, which has 0, 1 or x for each latch of the circuit"
            )
        return self._states.as_set(states)

    @checked()
    def write_stimulus(self, word: Iterable[Letter]) -> str:
        """A circuit's word as `aigsim` replays it: one input vector a line, and then a full stop.

        An automaton that is not a circuit's, or that was unpickled, raises `InvalidArgument`.
        """
        self._require_circuit("write_stimulus")
        return self._table.write_stimulus(self._letters.numbers(word)).decode()

    def _require_circuit(self, method: str) -> None:
        if self.circuit is None:
            raise InvalidArgument(f"`{method}` is only for an automaton made from a circuit")
        # A pickle keeps the description of the circuit, but its table is rebuilt as a plain one.
        if self._table.circuit() is None:
            raise InvalidArgument(
                f"`{method}` does not work after pickling or a deep copy; read the circuit again"
            )

    @property
    def transitions_added(self) -> int:
        """How many missing transitions `complete` filled in."""
        return self._transitions_added

    @property
    def added_sink(self) -> State | None:
        """The state that `complete="sink"` added, if it had to, or that a saved file marks."""
        sink = self._table.added_sink()
        return None if sink is None else self._states[sink]

    @checked(question=QUESTION)
    def uses_added(
        self, word: Iterable[Letter], question: Question | None = None, *, progress: Progress = None
    ) -> bool:
        """Whether a word takes some state along a transition that `complete` added.

        It starts from all states, or from those of the question that it answers.
        """
        asked = self._asked(question or Question("one"))
        return self._table.uses_added(asked, self._letters.numbers(word), progress)

    def _asked(self, question: Question) -> "_native._Question":
        return in_numbers(question, self._table, self._states)

    @checked()
    def original_letters(self, letter: Letter) -> list[Letter]:
        """All letters that were merged with this one, itself included."""
        return self._letters.originals(self._letters.number(letter))

    @checked()
    def next(self, state: State, letter: Letter) -> State:
        """The target of one transition."""
        target = self._table.next(self._states.number(state), self._letters.number(letter))
        return self._states[target]

    @checked()
    def image(
        self,
        word: Iterable[Letter],
        *,
        subset: Iterable[State] | None = None,
        progress: Progress = None,
    ) -> frozenset[State]:
        """The states that a word leads to from a subset, or from all states."""
        states = None if subset is None else self._states.numbers(subset)
        image = self._table.apply(states, self._letters.numbers(word), False, progress)
        return self._states.as_set(image)

    @checked()
    def preimage(
        self, word: Iterable[Letter], *, subset: Iterable[State], progress: Progress = None
    ) -> frozenset[State]:
        """The states that a word sends into a subset."""
        states = self._states.numbers(subset)
        preimage = self._table.apply(states, self._letters.numbers(word), True, progress)
        return self._states.as_set(preimage)

    @checked()
    def closed_part(self, state: State, *, progress: Progress = None) -> frozenset[State] | None:
        """The states that a state leads to, itself included, or None if they are the whole machine.

        For the `state` of a reset's answer, this tells whether the word leaves the machine stuck.
        The added sink counts only if it is that state.
        """
        part = self._table.closed_part(self._states.number(state), progress)
        return None if part is None else self._states.as_set(part)

    @checked()
    def digest(self, *, progress: Progress = None) -> str:
        """The SHA-256 digest that ties a certificate to this table, in hex."""
        return self._table.digest(progress)

    @checked()
    def write(self, format: str = "json", *, progress: Progress = None) -> str:
        """The text of a file in "json", "dot", "csv", "att", "aut", "plain" or "gap".

        It reads back as exactly this table. JSON carries any name, and marks the added sink.
        Another format may drop either, which is a `WriteWarning`, or raise `BadName`.
        """
        return self._written(format, progress).decode()

    @checked()
    def save(self, path: Path, format: str | None = None, *, progress: Progress = None) -> None:
        """Writes a file, whole or not at all. The format defaults to that of the extension."""
        if format is None:
            format = _FORMAT_OF_EXTENSION.get(extension(path), extension(path))
            if not format:
                raise InvalidArgument("the path has no extension, so pass format=, such as 'json'")
        save(path, self._written(format, progress))

    def _written(self, format: str, progress: Progress) -> bytes:
        try:
            content = self._table.write(format, progress)
        except Error as error:
            error.state = error.state and self._states.named(error.state)
            error.letter = error.letter and self._letters.named(error.letter)
            raise
        if lost := self._table.lost_in(format):
            warn(WriteWarning(lost))
        return content

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Automaton):
            return NotImplemented
        return self is other or (
            self._transitions_added == other._transitions_added
            and self._table.equals(other._table)
            and self._states.is_like(other._states)
            and self._letters.is_like(other._letters)
        )

    def __hash__(self) -> int:
        return hash(self._digest)

    @cached_property
    def _digest(self) -> str:
        return self.digest()

    def __copy__(self) -> Self:
        copy = type(self).__new__(type(self))
        vars(copy).update(vars(self))
        return copy

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {
            "_table": self._pickled_table(),
            "_states": (self._states.given, self._states.numbering),
            "_letters": (self._letters.given, self._letters.numbering),
        }

    def _pickled_table(self) -> bytes | tuple[Any, ...]:
        """The table with its gaps. Completing it again gives every state its old number.

        That does not hold for a sink that a file has marked, which can have any name and number.
        So a table with a sink that was read goes as JSON, which marks the sink too.
        """
        sink = self._table.added_sink()
        if sink is not None and self._states.given is None:
            return self._table.write("json", None)
        state_names = None
        if not isinstance(self._states.given, range):
            state_names = [name for at, name in enumerate(self._states.names()) if at != sink]
        complete = "loop" if sink is None else "sink"
        return unpacked(self._table.rows()), state_names, self._letters.names(), complete

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._table = _unpickled_table(state["_table"])
        self._states = Labels(self._table, True, *state["_states"])
        self._letters = Labels(self._table, False, *state["_letters"])

    def __repr__(self) -> str:
        return f"<reachcert.Automaton states={self._states!r} letters={self._letters!r}>"

    def _repr_svg_(self) -> str:
        return self._table.draw().decode()


@contextmanager
def _explained_by(checks: _native.Checks) -> Iterator[None]:
    """Gives a refusal the warnings that came before it, which often explain it."""
    try:
        yield
    except Error as error:
        add_warnings(error, checks.warnings())
        raise


def _unpickled_table(pickled: bytes | tuple[Any, ...]) -> _native.Table:
    if isinstance(pickled, bytes):
        return _native.from_json(pickled)
    targets, state_names, letter_names, complete = pickled
    return _native.from_rows(targets.tobytes(), state_names, letter_names, (complete, False), None)


def as_automaton(automaton: AutomatonLike, progress: Progress = None) -> Automaton:
    return (
        automaton if isinstance(automaton, Automaton) else Automaton(automaton, progress=progress)
    )


def _letter_names(letters: Sequence[Letter]) -> list[str]:
    if "" in letters:
        raise Nondeterministic("an empty letter is the empty word, which no transition may read")
    return list(map(name_of, letters))


@checked()
def explore(
    starts: Iterable[State],
    letters: Iterable[Letter],
    successor: Callable[[State, Letter], State | None],
    *,
    state_name: Callable[[State], str] | None = None,
    complete: Completion = None,
    merge_letters: bool = False,
    max_states: int | None = None,
    progress: Progress = None,
) -> Automaton:
    """The automaton of all states that `successor(state, letter)` can reach from `starts`.

    States are any hashable values, and None means "no transition". `state_name` gives their names
    in files, in place of `str`. Past `max_states`, 2**24 by default, it raises `TooLarge`.
    `complete` and `merge_letters` are as for `Automaton`.
    """
    alphabet = list(letters)
    distinct(alphabet, "letter")
    states = distinct(starts, "state")
    numbers = {state: number for number, state in enumerate(states)}
    namer = state_name or name_of

    def step(state: int, letter: int) -> int | None:
        target = successor(states[state], alphabet[letter])
        if target is None:
            return None
        try:
            number = numbers.setdefault(target, len(states))
        except TypeError as error:
            raise unhashable("state that `successor` gives", target) from error
        if number == len(states):
            states.append(target)
        return number

    def name(state: int) -> str:
        given: object = namer(states[state])
        if not isinstance(given, str):
            raise TypeError(f"`state_name` gives a str, not {described(given)}")
        return given

    shaping = (complete, merge_letters)
    with in_own_terms(states, alphabet):
        names = _letter_names(alphabet)
        table = _native.explore(len(states), step, name, names, shaping, max_states, progress)
    return Automaton._of_table(table, states, alphabet)
