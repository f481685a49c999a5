//! `kiss2`: rows of input cube, state, next state and output, alone or inside a BLIF file.
//!
//! A row such as `1-0 idle busy 01` is a transition for every input vector that matches its cube.
//! Outputs are ignored. A row whose state is a wildcard holds for all states, so those rows are
//! combined once, and each state starts from a copy of the result. [`Circuit`] finds the letters.

use super::circuit::{Bdd, Circuit, MAX_BITS, StateTransitions};
use super::{Builder, Field, SourceText, WarningKind, foreign, lowered, number, words};
use crate::collections::fallible::{extend, try_collect};
use crate::table::{Format, NamedAutomaton, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{check_headroom, push};

/// What Yosys writes after `.r` for a machine that has no reset state.
const NO_RESET: &str = "s-1";

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let directive =
        |line: &str| words(line).next().filter(|word| word.starts_with('.')).map(lowered);
    // In BLIF, only what lies between `.start_kiss` and `.end_kiss` is the machine.
    let is_wrapped = source.lines().any(|line| directive(line).as_deref() == Some(".start_kiss"));
    let logic = [".names", ".latch", ".gate", ".subckt"];
    let is_logic = |line| directive(line).is_some_and(|name| logic.contains(&name.as_str()));
    if !is_wrapped && source.lines().any(is_logic) {
        return Err(foreign::refusal("BLIF"));
    }
    let mut machines: Vec<Vec<&str>> = Vec::new();
    let mut is_open = false;
    for line in source.lines() {
        match directive(line).as_deref() {
            Some(".e" | ".end" | ".end_kiss") => is_open = false,
            Some(".start_kiss") => {
                push(&mut machines, vec![line])?;
                is_open = true;
            }
            name if is_open || name == Some(".code") => {
                if let Some(lines) = machines.last_mut() {
                    push(lines, line)?;
                }
            }
            _ if is_wrapped => {}
            None if !machines.is_empty() => {
                return Err(source.error_in(line, "a row after the end of the machine"));
            }
            _ => {
                push(&mut machines, vec![line])?;
                is_open = true;
            }
        }
    }
    try_collect(machines.iter().map(|lines| machine(source, lines)))
}

/// What a machine's directives state.
#[derive(Default)]
struct Declared<'a> {
    reset: Option<&'a str>,
    /// The states that `.code` gives an encoding.
    encoded: Vec<&'a str>,
    inputs: Option<usize>,
    outputs: Option<usize>,
    rows: Option<usize>,
    states: Option<usize>,
}

/// A row of the file, without its source state.
struct GuardedTarget {
    place: usize,
    /// The input cube.
    guard: Bdd,
    to: u32,
}

fn is_any(state: &str) -> bool {
    ["*", "-", "ANY"].contains(&state)
}

/// Whether a name stands for all states. `state` must be a slice of the source.
fn is_wildcard(source: &SourceText<'_>, state: &str) -> bool {
    is_any(state)
        || state.eq_ignore_ascii_case("any")
            && source.legacy_applies(source.place_of(state), "`any` is taken as the wildcard,")
}

/// A name that is a state here, but that other dialects take for the wildcard.
fn is_like_any(state: &str) -> bool {
    !is_any(state) && (state.eq_ignore_ascii_case("any") || state.bytes().all(|byte| byte == b'-'))
}

/// Reads one machine from its directives and rows.
fn machine(source: &SourceText<'_>, lines: &[&str]) -> Result<NamedAutomaton> {
    let start = source.place_of(lines[0]);

    let (mut directives, mut rows) = (Vec::new(), Vec::new());
    for &line in source.polled(lines) {
        push(if line.trim_start().starts_with('.') { &mut directives } else { &mut rows }, line)?;
    }
    let declared = declared(source, &directives)?;
    let Some(bits) = declared.inputs else {
        return Err(source.error(start, "no line `.i` gives the number of inputs"));
    };
    if bits > MAX_BITS {
        return Err(source.error(start, format!("more than {MAX_BITS} inputs")));
    }

    let mut circuit = Circuit::new(source, Format::Kiss2, start);
    circuit.set_bits(bits)?;
    let builder = &mut circuit.builder;
    let (mut for_all, mut by_state) = (Vec::new(), Vec::<Vec<GuardedTarget>>::new());
    let mut like_any = None;
    for (index, &line) in rows.iter().enumerate() {
        check_headroom(index)?;
        let place = source.place_of(line);
        source.poll(place)?;
        let [cube, from, to] = fields(source, line, bits, declared.outputs)?;
        like_any = like_any.or([from, to].into_iter().find(|state| is_like_any(state)));
        let fixed = cube.bytes().enumerate().filter(|(_, bit)| b"01".contains(bit));
        let guard = circuit.bdds.cube(fixed.map(|(index, bit)| (index, bit == b'1')))?;
        let mut id = |name| (!is_wildcard(source, name)).then(|| builder.state(name)).transpose();
        let (from, to) = (id(from)?, id(to)?);
        let new_states = by_state.len()..builder.states.len();
        extend(&mut by_state, new_states.map(|_| Vec::new()))?;
        let rules = from.map_or(&mut for_all, |from| &mut by_state[from as usize]);
        // A wildcard for the next state leaves the transition missing.
        if let Some(to) = to {
            push(rules, GuardedTarget { place, guard, to })?;
        }
    }
    account_for_states_without_rows(builder, &declared)?;
    let new_states = by_state.len()..builder.states.len();
    extend(&mut by_state, new_states.map(|_| Vec::new()))?;

    let mut shared = StateTransitions::default();
    for GuardedTarget { place, guard, to } in for_all {
        circuit.add(&mut shared, place, 0, guard, to)?;
    }
    circuit.builder.check_size(start, by_state.len(), shared.targets.len())?;
    for (from, rules) in (0..).zip(by_state) {
        source.meter.poll(1 + shared.targets.len())?;
        let mut row = shared.try_clone()?;
        for GuardedTarget { place, guard, to } in rules {
            circuit.add(&mut row, place, from, guard, to)?;
        }
        circuit.set_row(from, &row)?;
    }

    check_count(source, start, ".p", declared.rows, rows.len())?;
    check_count(source, start, ".s", declared.states, circuit.builder.states.len())?;
    circuit.builder.outlined(|outline| outline.judge_state_names())?;
    let like_any = like_any.filter(|state| circuit.builder.states.contains(state));
    let mut read = circuit.finish();
    if let Some(state) = like_any {
        source.warn_if_partial(
            &mut read,
            source.place_of(state),
            quoted(state),
            WarningKind::STATE,
        );
    }
    read
}

/// Adds or warns of the states that `.r` and `.code` name, but no row does.
fn account_for_states_without_rows(
    builder: &mut Builder<'_>,
    declared: &Declared<'_>,
) -> Result<()> {
    let source = builder.source;
    if let Some(reset) = declared.reset.filter(|reset| !builder.states.contains(reset)) {
        let place = source.place_of(reset);
        let subject = format!("the reset state {}", quoted(reset));
        // It is a state only if the count of `.s` needs it.
        if reset != NO_RESET && declared.states == Some(builder.states.len() + 1)
            || source.legacy_applies(place, format!("{subject} is added,"))
        {
            builder.state(reset)?;
        } else if reset != NO_RESET {
            source.warn(place, format!("{subject}, which is in no row,"), WarningKind::IGNORED);
        }
    }
    for state in declared.encoded.iter().filter(|state| !builder.states.contains(state)) {
        let subject = format!("the state {}, which has a `.code` but no row,", quoted(state));
        source.warn(source.place_of(state), subject, WarningKind::IGNORED);
    }
    Ok(())
}

/// Warns if a directive states another count than was found, and refuses a count that is greater
/// than the length of the file.
fn check_count(
    source: &SourceText<'_>,
    start: usize,
    directive: &str,
    stated: Option<usize>,
    found: usize,
) -> Result<()> {
    let Some(stated) = stated.filter(|&stated| stated != found) else { return Ok(()) };
    let cause = format!("`{directive}` promises {stated}, but the file has {found}");
    if stated > source.text.len() {
        return Err(source.error(start, cause));
    }
    source.warn(start, cause + ",", WarningKind::COUNT);
    Ok(())
}

fn declared<'a>(source: &SourceText<'_>, directives: &[&'a str]) -> Result<Declared<'a>> {
    let mut declared = Declared::default();
    for line in directives {
        let mut words = words(line);
        let (name, argument) = (lowered(words.next().unwrap_or("")), words.next());
        let slot = match name.as_str() {
            ".i" => &mut declared.inputs,
            ".o" => &mut declared.outputs,
            ".p" => &mut declared.rows,
            ".s" => &mut declared.states,
            ".code" => {
                extend(&mut declared.encoded, argument)?;
                continue;
            }
            ".r" => {
                declared.reset = argument.filter(|state| !is_wildcard(source, state));
                continue;
            }
            _ => {
                source.pass_over(source.place_of(line), Field::Directive, &name);
                continue;
            }
        };
        let error = |cause: &str| source.error_in(line, format!("`{name}` {cause}"));
        let count = argument.and_then(number).ok_or_else(|| error("needs a number"))?;
        if slot.replace(count).is_some() {
            return Err(error("is given twice; `.e` ends a machine"));
        }
    }
    Ok(declared)
}

/// The cube, the state and the next state of a row.
fn fields<'a>(
    source: &SourceText<'_>,
    line: &'a str,
    bits: usize,
    outputs: Option<usize>,
) -> Result<[&'a str; 3]> {
    // One more than a row may have is enough to refuse the row.
    let mut fields = Vec::from_iter(words(line).take(5));
    if bits == 0 {
        // A machine without inputs writes no cube.
        fields.insert(0, "");
    }
    let ((&[cube, from, to], None | Some(0)) | (&[cube, from, to, _], None | Some(1..))) =
        (&fields[..], outputs)
    else {
        let cause = "a row is an input cube, a state, a next state and an output";
        return Err(source.error_in(line, cause));
    };
    if cube.len() != bits || !cube.bytes().all(|bit| b"01-2xX".contains(&bit)) {
        let cause = format!("the cube {} is not {bits} of the characters 0, 1 and -", quoted(cube));
        return Err(source.error_in(line, cause));
    }
    Ok([cube, from, to])
}
