"""What the tests share: seeded machines, brute force, and the program."""

import os
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PROGRAM = os.environ.get("REACHCERT", ROOT / "target/debug/reachcert")

# Of several types, and in no natural order.
STATES = [("pos", 10), ("pos", 9), "idle", frozenset({"b", "a"}), 7, ""]
LETTERS = ["tick", 0, ("move", -1)]


class Machine:
    """A random dict of transitions, with the definitions applied to every subset."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.states = STATES[: chance.randint(1, len(STATES))]
        self.transitions = {state: {} for state in self.states}
        for letter in LETTERS:
            targets = chance.sample(self.states, len(self.states))
            for _ in range(chance.choice([0, 0, 1, 1, 2])):
                targets[chance.randrange(len(targets))] = chance.choice(self.states)
            for state, target in zip(self.states, targets, strict=True):
                self.transitions[state][letter] = target

        self.all = frozenset(self.states)
        self.distances = {self.all: 0}
        queue = [self.all]
        for subset in queue:
            for letter in LETTERS:
                image = self.image([letter], subset)
                if image not in self.distances:
                    self.distances[image] = self.distances[subset] + 1
                    queue.append(image)

    def image(self, word, subset=None):
        subset = self.all if subset is None else subset
        for letter in word:
            subset = frozenset(self.transitions[state][letter] for state in subset)
        return subset

    def subsets(self):
        masks = range(1, 2 ** len(self.states))
        return [frozenset(q for i, q in enumerate(self.states) if mask >> i & 1) for mask in masks]

    def largest_unreachable(self):
        unreachable = [subset for subset in self.subsets() if subset not in self.distances]
        largest = max(map(len, unreachable), default=0)
        return {subset for subset in unreachable if len(subset) == largest}


@pytest.fixture(scope="session")
def machines():
    machines = [Machine(seed) for seed in range(150)]
    assert 20 < sum(bool(machine.largest_unreachable()) for machine in machines) < 130
    return machines


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def program():
    """Runs the program, which `cargo build` has made unless REACHCERT says where it is."""

    def run(*arguments):
        return subprocess.run(
            [PROGRAM, *arguments], check=True, capture_output=True, text=True
        ).stdout

    return run
