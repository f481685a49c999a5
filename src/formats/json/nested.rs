//! Transitions inside a value that is not read. A key such as `meta` is harmless by its name, but
//! what it holds need not be.

use super::values::{entries, is_empty, is_list, items, name};
use crate::formats::headers::{is_list_header, simplified};
use crate::formats::{Builder, Field, WarningKind, is_number, unless_refused};
use crate::table::quoted;
use crate::trusted::{diagnosis::Result, memory::push};

/// Warns if an unused key has a harmless name, but something like a transition at any depth below
/// it. Any other unused key gets its warning for its name alone.
pub(super) fn search(builder: &Builder<'_>, field: Field, key: &str, value: &str) -> Result<()> {
    let source = builder.source;
    if !nests(value) || !field.is_harmless(key) {
        return Ok(());
    }
    let mut pending = Vec::new();
    push(&mut pending, value)?;
    while let Some(value) = pending.pop() {
        if is_list(value) {
            for item in items(source, value)?.into_iter().filter(|item| nests(item)) {
                push(&mut pending, item)?;
            }
            continue;
        }
        let fields = entries(source, value)?;
        let mut is_found = is_list_header(fields.iter().map(|(key, _)| &**key));
        for (key, value) in &fields {
            is_found = is_found || is_like_transition(builder, key, value)?;
        }
        if is_found {
            let subject = format!("what looks like a transition under the key {}", quoted(key));
            source.warn(source.place_of(value), subject, WarningKind::IGNORED);
            break;
        }
        for (_, inner) in fields.into_iter().filter(|(_, inner)| nests(inner)) {
            push(&mut pending, inner)?;
        }
    }
    Ok(())
}

fn nests(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

/// Whether an entry is like `"a": "q"` for a letter and a state, or holds something under a key
/// such as `on` or `extraTransitions`.
fn is_like_transition(builder: &Builder<'_>, key: &str, value: &str) -> Result<bool> {
    if nests(value) {
        let key = simplified(key);
        return Ok(!is_empty(value) && (key == "on" || key.ends_with("transitions")));
    }
    // An output that is a number names a numbered state by chance.
    let is_state = |name: &str| !is_number(name) && builder.states.contains(name);
    Ok(builder.letters.contains(key)
        && unless_refused(name(builder.source, value))?.is_some_and(|it| is_state(&it)))
}
