#!/usr/bin/env python3
"""Tests the ways from Verilog through Yosys, and from BLIF and .bench through ABC.

Each design is converted by the command that its refusal names, which must also be in the manual.
The table that is read must be the one that the design describes. The circuit in samples/ must
also be the one that its Verilog describes.

Usage: compare-circuits.py PROGRAM
"""

import itertools
import json
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

Values = dict[str, bool]
Step = Callable[[Values], Values]

ROOT = Path(__file__).parent.parent
MANUAL = ROOT / "docs" / "circuits.md"
DESIGNS = 6
INPUTS = ["a", "b", "c"]
LATCHES = ["p", "q", "r"]

# Synthesis would remove or merge these registers, or lose their names.
FRAGILE = """module fragile(input clk, input rst, input en, input d, output [4:0] shown);
  reg flag, low = 0, left, right, vague, held;
  always @(posedge clk) begin
    if (en) {flag, low, left, right} <= {1'b1, 1'b0, d, d};
    vague <= en ? 1'bx : held;
  end
  always @(posedge clk or posedge rst)
    if (rst) held <= 1;
    else held <= held ^ d;
  assign shown = ~{flag, low, left, right, vague};
endmodule
"""


def fragile_step(now: Values) -> Values:
    loaded = {"flag": True, "low": False, "left": now["d"], "right": now["d"]}
    after = {name: value if now["en"] else now[name] for name, value in loaded.items()}
    held, unknown = now["rst"] or now["held_reg.Q"], now["i4"]
    after["vague"] = unknown if now["en"] else held
    after["held_reg.Q"] = now["rst"] or held != now["d"]
    return after


def counter_step(now: Values) -> Values:
    count = sum(now[f"count[{bit}]"] << bit for bit in range(3)) + now["tick"]
    after = {f"count[{bit}]": not now["rst"] and bool(count >> bit & 1) for bit in range(3)}
    return after | {"overflow": not now["clear"] and (now["overflow"] or count == 8)}


def random_design(seed: int) -> tuple[str, str, Step]:
    """A design in .bench and in BLIF, whose latches each take `x xor (y and z)`."""
    rng = random.Random(seed)
    operands = {latch: rng.sample(INPUTS + LATCHES, 3) for latch in LATCHES}
    bench = [f"INPUT({name})" for name in INPUTS] + [f"OUTPUT({name})" for name in LATCHES]
    blif = [".model design", ".inputs " + " ".join(INPUTS), ".outputs " + " ".join(LATCHES)]
    for latch, (x, y, z) in operands.items():
        bench += [f"{latch} = DFF({latch}_next)", f"{latch}_and = AND({y}, {z})"]
        bench += [f"{latch}_next = XOR({x}, {latch}_and)"]
        blif += [f".latch {latch}_next {latch} 2", f".names {x} {y} {z} {latch}_next"]
        blif += ["10- 1", "1-0 1", "011 1"]

    def step(now: Values) -> Values:
        return {latch: now[x] != (now[y] and now[z]) for latch, (x, y, z) in operands.items()}

    return "\n".join([*bench, ""]), "\n".join([*blif, ".end", ""]), step


def convert(program: Path, design: Path) -> Path:
    refusal = subprocess.run(
        [program, "check", design], capture_output=True, text=True, check=False
    )
    advice = re.search(r"AIGER: `(.*?)`", refusal.stderr)
    if advice is None:
        sys.exit(f"no converter is named for {design.name}: {refusal.stderr}")
    command = re.sub(r"\b(IN|OUT)\.", "design.", advice[1])
    if command not in MANUAL.read_text(encoding="utf-8"):
        sys.exit(f"the manual lacks: {command}")
    circuit = design.with_suffix(".aig")
    circuit.unlink(missing_ok=True)
    words = shlex.split(re.sub("^abc", "berkeley-abc", command))
    subprocess.run(words, cwd=design.parent, stdout=subprocess.DEVNULL, check=True)
    return circuit


def bit_strings(length: int) -> list[str]:
    return ["".join(digits) for digits in itertools.product("01", repeat=length)]


def compare(program: Path, circuit: Path, step: Step) -> None:
    def output(*arguments: str) -> bytes:
        return subprocess.run(
            [program, *arguments, "--any-state", circuit], capture_output=True, check=False
        ).stdout

    signals = json.loads(output("check", "--json"))["read"]["circuit"]
    inputs, latches = signals["input_names"], signals["latch_names"]
    states = bit_strings(len(latches))

    def target(state: str, vector: str) -> str:
        digits = zip(latches + inputs, state + vector, strict=True)
        after = step({name: digit == "1" for name, digit in digits})
        return "".join(str(int(after[latch])) for latch in latches)

    least: dict[tuple[str, ...], str] = {}
    for vector in bit_strings(len(inputs)):
        least.setdefault(tuple(target(state, vector) for state in states), vector)
    expected = {state: {name: target(state, name) for name in least.values()} for state in states}
    read = json.loads(output("convert", "--to", "json"))["transitions"]
    if read != expected:
        sys.exit(f"read {read}\nbut expected {expected}")


def main() -> None:
    program = Path(sys.argv[1]).resolve()
    compare(program, ROOT / "samples" / "counter.aag", counter_step)
    counter = (ROOT / "samples" / "counter.v").read_text(encoding="utf-8")
    designs: list[tuple[str, str, Step]] = [
        ("design.v", counter, counter_step),
        ("design.v", FRAGILE, fragile_step),
    ]
    for seed in range(DESIGNS):
        bench, blif, step = random_design(seed)
        designs += [("design.bench", bench, step), ("design.blif", blif, step)]
    with tempfile.TemporaryDirectory() as folder:
        for name, text, step in designs:
            design = Path(folder, name)
            design.write_text(text, encoding="utf-8")
            compare(program, convert(program, design), step)
    print(f"{len(designs)} designs are read as they were written")


if __name__ == "__main__":
    main()
