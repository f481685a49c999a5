//! `jflap`: finite, Mealy and Moore machines in the XML of JFLAP 7, or the unrelated XML of JFLAP 8.
//!
//! JFLAP 7 has the states and transitions directly in the machine. JFLAP 8 has them in nested
//! `<structure>` elements, and may declare an alphabet. Transitions refer to states by id, but the
//! automaton takes the states' names. A state or transition anywhere else in the machine is
//! refused, because passing over it would change the automaton.

use hashbrown::{HashMap, HashSet};
use roxmltree::{Document, Node};

use super::foreign::unrecognised;
use super::{Builder, Field, SourceText, WarningKind, error_at_line, is_among, labels};
use crate::table::{Format, NamedAutomaton, quoted};
use crate::trusted::diagnosis::Result;

/// The types of machine that are read, as both versions call them.
const FINITE: &[&str] = &["fa", "mealy", "moore", "fsa", "mealy_machine", "moore_machine"];

/// What JFLAP 8 wraps a machine in.
const WRAPPERS: &[&str] = &["editor_panel", "transition_graph"];

pub(super) fn read(source: &SourceText<'_>) -> Result<NamedAutomaton> {
    // Trimmed, because XML allows nothing before its declaration.
    let text = source.text.trim_start();
    let skipped = source.place_of(text);
    let document = Document::parse(text).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at ").map_or(cause.as_str(), |(cause, _)| cause);
        let line = source.line(skipped) + error.pos().row as usize - 1;
        error_at_line(line, format!("not well-formed XML: {}", cause.escape_debug()))
    })?;
    let place = |node: Node<'_, '_>| skipped + node.range().start;
    let mut open_ends = Vec::new();
    for element in document.descendants().filter(Node::is_element) {
        source.poll(place(element))?;
        open_ends.truncate(open_ends.partition_point(|&end| end > element.range().start));
        if !text[..element.range().end].ends_with("/>") {
            open_ends.push(element.range().end);
        }
        source.check_nesting(place(element), open_ends.len())?;
    }

    let machine = unwrapped(document.root_element());
    let kind = value(machine, "type").to_lowercase();
    if kind.is_empty() && !has_tag(machine, "structure") && source.options.format.is_none() {
        return Err(unrecognised());
    } else if !FINITE.contains(&kind.as_str()) {
        let found = describe_type(&kind);
        let cause = format!("this is {found}; only finite, Mealy and Moore machines are read");
        return Err(source.error(place(machine), cause));
    }
    let part = |name: &str| {
        children(machine, "structure").find(|part| value(*part, "type").eq_ignore_ascii_case(name))
    };
    let body = children(machine, "automaton").next().unwrap_or(machine);

    let mut builder = Builder::new(source, Format::Jflap, place(machine));
    builder.declares_all_states = true;
    let states = Vec::from_iter(children(part("state_set").unwrap_or(body), "state"));
    let mut ids = HashMap::new();
    for (&state, name) in states.iter().zip(distinct_names(&states)) {
        let id = value(state, "id");
        if id.is_empty() || ids.insert(id, builder.state(&name)?).is_some() {
            return Err(source.error(place(state), "a state's id is missing or is used twice"));
        }
    }
    let mut symbols = HashSet::new();
    for node in part("input_alph").into_iter().flat_map(|alphabet| children(alphabet, "symbol")) {
        let name = symbol(&raw_text(node)).to_owned();
        builder.letter(place(node), &name)?;
        symbols.insert(name);
    }
    let state_holder = part("state_set").unwrap_or(body);
    let transition_holder = part("transition_set").unwrap_or(body);
    let is_stray = |node: &Node<'_, '_>| {
        let is_state = has_tag(*node, "block")
            || has_tag(*node, "state") && state_holder == body && node.parent() != Some(body);
        is_state || is_transition(node) && node.parent() != Some(transition_holder)
    };
    if let Some(stray) = source.polled(machine.descendants()).find(is_stray) {
        let tag = stray.tag_name().name();
        let cause = format!(
            "this <{tag}> is not among the machine's states and transitions, and would be lost"
        );
        return Err(source.error(place(stray), cause));
    }
    let pass_over_others = |node, used| account_for_parts(source, place(node), node, used);
    for holder in [machine, body] {
        pass_over_others(holder, &["type", "automaton", "structure", "state"]);
    }
    for &state in source.polled(&states) {
        pass_over_others(state, &["id", "name"]);
    }
    for transition in transition_holder.children().filter(is_transition) {
        pass_over_others(transition, &["from", "to", "read", "input"]);
        let place = place(transition);
        let state = |end: &'static str| {
            let named = children(transition, end).next();
            let id = named.map(|named| raw_text(children(named, "id").next().unwrap_or(named)));
            let cause = || format!("the transition's <{end}> is not the id of a state");
            id.and_then(|id| ids.get(id.trim())).ok_or_else(|| source.error(place, cause()))
        };
        let (&from, &to) = (state("from")?, state("to")?);
        for name in letters(source, place, transition, &symbols) {
            let letter = builder.letter(place, &name)?;
            builder.add(place, from, letter, to)?;
        }
    }
    builder.finish()
}

/// Accounts for the attributes and the children of an element, except for the `used` ones.
fn account_for_parts(source: &SourceText<'_>, place: usize, node: Node<'_, '_>, used: &[&str]) {
    let attributes = node.attributes().map(|attribute| attribute.name());
    let is_filled = |child: &Node<'_, '_>| child.has_children() || child.attributes().len() > 0;
    let children = node.children().filter(|child| is_filled(child) && !is_transition(child));
    for name in source.polled(attributes.chain(children.map(|child| child.tag_name().name()))) {
        if !is_among(name, used) {
            source.pass_over(place, Field::Element, name);
        }
    }
}

/// The machine inside JFLAP 8's wrappers, or the root itself if there are none.
fn unwrapped<'a, 'b>(root: Node<'a, 'b>) -> Node<'a, 'b> {
    let mut machine = root;
    while WRAPPERS.contains(&value(machine, "type").to_lowercase().as_str()) {
        let Some(inner) = children(machine, "structure").next() else { break };
        machine = inner;
    }
    machine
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

fn is_transition(node: &Node<'_, '_>) -> bool {
    has_tag(*node, "transition") || node.tag_name().name().to_lowercase().ends_with("_trans")
}

/// The letters of a transition. `symbols` are those that JFLAP 8 declares, which can be long.
fn letters(
    source: &SourceText<'_>,
    place: usize,
    transition: Node<'_, '_>,
    symbols: &HashSet<String>,
) -> Vec<String> {
    let written = raw_value(transition, "read") + &raw_value(transition, "input");
    let label = symbol(&written);
    if label == "λ" || label == "ε" {
        return vec![String::new()];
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
    let letters = if splits { labels::letters(label) } else { vec![label.into()] };
    // A list gets the warning that it has in any drawing.
    let is_list = |name: &str| labels::range(name).is_some() || labels::items(name).len() > 1;
    for name in letters.iter().filter(|name| !is_symbol(name) && !is_list(name)) {
        warn(name, WarningKind::TOOL);
    }
    letters
}

/// A label without the white space around it. Spaces alone are a letter, unless they are layout.
fn symbol(written: &str) -> &str {
    if written.trim().is_empty() && !written.contains('\n') { written } else { written.trim() }
}

/// Each state's name, or else its id. States that share a name get `#` and their id after it.
fn distinct_names(states: &[Node<'_, '_>]) -> Vec<String> {
    let name = |&state| Some(value(state, "name")).filter(|name| !name.is_empty());
    let names = states.iter().map(|state| name(state).unwrap_or_else(|| value(*state, "id")));
    let mut names = Vec::from_iter(names);
    let mut taken = HashSet::new();
    let shared: HashSet<String> =
        names.iter().filter(|&name| !taken.insert(name.clone())).cloned().collect();
    for (name, &state) in names.iter_mut().zip(states).filter(|(name, _)| shared.contains(*name)) {
        *name += &format!("#{}", value(state, "id"));
        while !taken.insert(name.clone()) {
            name.push('_');
        }
    }
    names
}

fn has_tag(node: Node<'_, '_>, tag: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(tag)
}

fn children<'a, 'b>(node: Node<'a, 'b>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |child| has_tag(*child, tag))
}

/// JFLAP 7 keeps in attributes what JFLAP 8 keeps in children, and the other way round.
fn raw_value(node: Node<'_, '_>, name: &'static str) -> String {
    match node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name)) {
        Some(attribute) => attribute.value().into(),
        None => children(node, name).next().map_or_else(String::new, raw_text),
    }
}

fn value(node: Node<'_, '_>, name: &'static str) -> String {
    raw_value(node, name).trim().into()
}

fn raw_text(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
