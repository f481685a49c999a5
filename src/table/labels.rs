//! Labels that stand for several letters, as people write them in drawings.

/// The most characters in one range.
const MAX_RANGE: usize = 256;

/// Splits the text at each of the `separators` that no bracket encloses.
pub(crate) fn split_outside_brackets<'a>(text: &'a str, separators: &str) -> Vec<&'a str> {
    let mut depth = 0usize;
    let separates = |c: char| {
        depth += usize::from("([{".contains(c));
        depth = depth.saturating_sub(usize::from(")]}".contains(c)));
        depth == 0 && separators.contains(c)
    };
    text.split(separates).collect()
}

/// The items of `a,b`, `a; b`, `a | b` or `a b`. Other text is one item.
pub(crate) fn items(text: &str) -> Vec<&str> {
    let is_character = |word: &str| word.chars().nth(1).is_none();
    if is_character(text.trim()) {
        return vec![text.trim()];
    }
    // A semicolon may end an entity.
    let parts = split_outside_brackets(text, if text.contains('&') { ",|\n" } else { ",|\n;" });
    if parts.len() == 1 && text.split_whitespace().all(is_character) {
        return text.split_whitespace().collect();
    }
    parts.into_iter().map(str::trim).collect()
}

/// The characters of `a-d`, `[a-d]` or `[a-zA-Z_]`.
pub(crate) fn range(text: &str) -> Option<Vec<char>> {
    let class = match text.as_bytes() {
        [low, b'-', high] if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() => text,
        [b'[', b'^', ..] => return None,
        _ => text.strip_prefix('[')?.strip_suffix(']')?,
    };
    let class = Vec::from_iter(class.chars().filter(|&c| c != ',' && c != ' '));
    let (mut rest, mut characters, mut has_range) = (&class[..], Vec::new(), false);
    loop {
        rest = match *rest {
            [first, '-', last, ref after @ ..] => {
                let width = (last as usize).checked_sub(first as usize)?;
                if width >= MAX_RANGE {
                    return None;
                }
                characters.extend(first..=last);
                has_range = true;
                after
            }
            [single, ref after @ ..] => {
                characters.push(single);
                after
            }
            [] => return has_range.then_some(characters),
        };
    }
}

/// The letters of a list whose items may be ranges, with or without braces around it.
pub(crate) fn letters(text: &str) -> Vec<String> {
    let braced = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let list = braced.filter(|inner| !inner.contains('}')).unwrap_or(text);
    let expanded = |item: &str| match range(item) {
        Some(characters) => characters.into_iter().map(String::from).collect(),
        None => vec![item.to_owned()],
    };
    items(list).into_iter().flat_map(expanded).collect()
}

/// Whether a letter is or holds a probability: `0.3`, `a:0.3`, `a (0.3)` or `30%`.
pub(crate) fn has_probability(letter: &str) -> bool {
    let is_probability = |word: &str| {
        let is_fraction =
            word.contains('.') && word.parse().is_ok_and(|value| (0.0..=1.0).contains(&value));
        is_fraction || word.strip_suffix('%').is_some_and(|share| share.parse::<f64>().is_ok())
    };
    letter.split(|c| " :=,;@()[]<>".contains(c)).any(is_probability)
}
