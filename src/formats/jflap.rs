//! `jflap`: finite, Mealy and Moore machines in the XML of JFLAP 7, or the unrelated XML of JFLAP 8.
//!
//! JFLAP 7 has the states and transitions directly in the machine. JFLAP 8 has them in nested
//! `<structure>` elements, and may declare an alphabet. Transitions refer to states by id, but the
//! automaton takes the states' names. A state or transition anywhere else in the machine is
//! refused, because passing over it would change the automaton.

use std::borrow::Cow;

use super::foreign::unrecognised;
use super::xml::{Document, Element};
use super::{Builder, Field, SourceText, WarningKind, is_among, labels, lowered};
use crate::collections::fallible::{joined, push_char, to_mut};
use crate::trusted::memory::owned;

use crate::table::{Format, NamedAutomaton, Symbols, quoted};
use crate::trusted::diagnosis::Result;

/// The types of machine that are read, as both versions call them.
const FINITE: &[&str] = &["fa", "mealy", "moore", "fsa", "mealy_machine", "moore_machine"];

/// What JFLAP 8 wraps a machine in.
const WRAPPERS: &[&str] = &["editor_panel", "transition_graph"];

pub(super) fn read(source: &SourceText<'_>) -> Result<NamedAutomaton> {
    let document = Document::parse(source)?;
    let machine = unwrapped(document.root())?;
    let kind = lowered(&value(machine, "type")?);
    if kind.is_empty() && !has_tag(machine, "structure") && source.options.format.is_none() {
        return Err(unrecognised());
    } else if !FINITE.contains(&kind.as_str()) {
        let found = describe_type(&kind);
        let cause = format!("this is {found}; only finite, Mealy and Moore machines are read");
        return Err(source.error(machine.place(), cause));
    }
    let part = |name: &str| -> Result<_> {
        for part in children(machine, "structure") {
            if value(part, "type")?.eq_ignore_ascii_case(name) {
                return Ok(Some(part));
            }
        }
        Ok(None)
    };
    let body = children(machine, "automaton").next().unwrap_or(machine);
    let state_holder = part("state_set")?.unwrap_or(body);
    let transition_holder = part("transition_set")?.unwrap_or(body);

    let mut builder = Builder::new(source, Format::Jflap, machine.place());
    builder.declares_all_states = true;
    let ids = add_states(&mut builder, state_holder)?;
    let mut symbols = Symbols::default();
    for node in part("input_alph")?.into_iter().flat_map(|alphabet| children(alphabet, "symbol")) {
        let written = node.text()?;
        builder.letter(node.place(), symbol(&written))?;
        symbols.id(symbol(&written), source.meter)?;
    }

    let is_stray = |node: &Element<'_>| {
        let is_state = has_tag(*node, "block")
            || has_tag(*node, "state") && state_holder == body && node.parent() != Some(body);
        is_state || is_transition(node) && node.parent() != Some(transition_holder)
    };
    if let Some(stray) = source.polled(machine.descendants()).find(is_stray) {
        let tag = stray.name();
        let cause = format!(
            "this <{tag}> is not among the machine's states and transitions, and would be lost"
        );
        return Err(source.error(stray.place(), cause));
    }
    let pass_over_others = |node, used| account_for_parts(source, node, used);
    for holder in [machine, body] {
        pass_over_others(holder, &["type", "automaton", "structure", "state"]);
    }
    for state in children(state_holder, "state") {
        pass_over_others(state, &["id", "name"]);
    }
    for transition in transition_holder.children().filter(is_transition) {
        pass_over_others(transition, &["from", "to", "read", "input"]);
        let place = transition.place();
        let state = |end: &'static str| {
            let named = children(transition, end).next();
            let id = named.map(|named| children(named, "id").next().unwrap_or(named).text());
            let cause = || format!("the transition's <{end}> is not the id of a state");
            id.transpose()?
                .and_then(|id| ids.find(id.trim()))
                .ok_or_else(|| source.error(place, cause()))
        };
        let (from, to) = (state("from")?, state("to")?);
        for name in letters(source, place, transition, &symbols)? {
            let letter = builder.letter(place, &name)?;
            builder.add(place, from, letter, to)?;
        }
    }
    builder.finish()
}

/// Accounts for the attributes and the children of an element, except for the `used` ones.
fn account_for_parts(source: &SourceText<'_>, node: Element<'_>, used: &[&str]) {
    let attributes = node.attributes().map(|attribute| attribute.name);
    let is_filled =
        |child: &Element<'_>| child.has_content() || child.attributes().next().is_some();
    let children = node.children().filter(|child| is_filled(child) && !is_transition(child));
    for name in source.polled(attributes.chain(children.map(|child| child.name()))) {
        if !is_among(name, used) {
            source.pass_over(node.place(), Field::Element, name);
        }
    }
}

/// The machine inside JFLAP 8's wrappers, or the root itself if there are none.
fn unwrapped(root: Element<'_>) -> Result<Element<'_>> {
    let mut machine = root;
    while WRAPPERS.contains(&lowered(&value(machine, "type")?).as_str()) {
        let Some(inner) = children(machine, "structure").next() else { break };
        machine = inner;
    }
    Ok(machine)
}

/// What a message calls a structure that is no finite machine.
fn describe_type(kind: &str) -> String {
    match kind {
        "" => "no JFLAP machine".into(),
        "pda" => "a pushdown automaton".into(),
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine".into(),
        _ => format!("a structure of type {}", quoted(kind)),
    }
}

fn is_transition(node: &Element<'_>) -> bool {
    let ending = node.name().rsplit_once('_').map_or("", |(_, ending)| ending);
    has_tag(*node, "transition") || ending.eq_ignore_ascii_case("trans")
}

/// The letters of a transition. `symbols` are those that JFLAP 8 declares, which can be long.
fn letters(
    source: &SourceText<'_>,
    place: usize,
    transition: Element<'_>,
    symbols: &Symbols,
) -> Result<Vec<String>> {
    let written = joined([raw_value(transition, "read")?, raw_value(transition, "input")?], "")?;
    let label = symbol(&written);
    if label == "λ" || label == "ε" {
        return Ok(vec![String::new()]);
    }
    for (tag, what) in [("read", "label"), ("from", "source"), ("to", "target")] {
        if children(transition, tag).nth(1).is_some() {
            source.warn(place, format!("a second {what} of this transition"), WarningKind::IGNORED);
        }
    }
    let warn = |name: &str, kind| source.warn(place, format!("the label {}", quoted(name)), kind);
    // JFLAP reads spaces too, and a longer label a character at a time.
    if label != written && !written.contains('\n') {
        warn(&written, WarningKind::TOOL);
    }
    if label == "Σ" {
        warn(label, WarningKind::CONDITION);
    }
    let is_symbol = |name: &str| name.chars().nth(1).is_none() || symbols.contains(name);
    let splits = source.options.split_labels && !is_symbol(label);
    let letters = if splits { labels::letters(label)? } else { vec![owned(label)?] };
    // A list gets the warning that it has in any drawing.
    let is_list = |name: &str| labels::range(name).is_some() || labels::is_list(name);
    for name in letters.iter().filter(|name| !is_symbol(name) && !is_list(name)) {
        warn(name, WarningKind::TOOL);
    }
    Ok(letters)
}

/// A label without the white space around it. Spaces alone are a letter, unless they are layout.
fn symbol(written: &str) -> &str {
    if written.trim().is_empty() && !written.contains('\n') { written } else { written.trim() }
}

/// Adds the states, and returns their ids, which are numbered as the builder numbers the states.
///
/// A state is called by its name, or else its id. States that share a name get `#` and their id
/// after it.
fn add_states(builder: &mut Builder<'_>, holder: Element<'_>) -> Result<Symbols> {
    let (source, meter) = (builder.source, builder.source.meter);
    let name_of = |state| match value(state, "name")? {
        name if name.is_empty() => value(state, "id"),
        name => Ok(name),
    };
    let (mut taken, mut shared) = (Symbols::default(), Symbols::default());
    for state in children(holder, "state") {
        let name = name_of(state)?;
        if !taken.insert(&name, meter)? {
            shared.id(&name, meter)?;
        }
    }
    let mut ids = Symbols::default();
    for state in children(holder, "state") {
        let (id, mut name) = (value(state, "id")?, name_of(state)?);
        if id.is_empty() || !ids.insert(&id, meter)? {
            return Err(source.error(state.place(), "a state's id is missing or is used twice"));
        }
        if shared.contains(&name) {
            name = joined([&name, &id], "#")?.into();
            while !taken.insert(&name, meter)? {
                push_char(to_mut(&mut name)?, '_')?;
            }
        }
        builder.state(&name)?;
    }
    Ok(ids)
}

fn has_tag(node: Element<'_>, tag: &str) -> bool {
    node.name().eq_ignore_ascii_case(tag)
}

fn children<'a>(node: Element<'a>, tag: &'static str) -> impl Iterator<Item = Element<'a>> {
    node.children().filter(move |child| has_tag(*child, tag))
}

/// JFLAP 7 keeps in attributes what JFLAP 8 keeps in children, and the other way round.
fn raw_value<'a>(node: Element<'a>, name: &'static str) -> Result<Cow<'a, str>> {
    match node.attributes().find(|attribute| attribute.name.eq_ignore_ascii_case(name)) {
        Some(attribute) => attribute.value(),
        None => children(node, name).next().map_or(Ok("".into()), Element::text),
    }
}

fn value<'a>(node: Element<'a>, name: &'static str) -> Result<Cow<'a, str>> {
    Ok(match raw_value(node, name)? {
        Cow::Borrowed(text) => text.trim().into(),
        Cow::Owned(text) => owned(text.trim())?.into(),
    })
}
