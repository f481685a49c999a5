//! The account of what a reader does not use: columns, keys, attributes, headers and the like.
//!
//! A reader hands every such *field* that holds something to [`WarningLog::pass_over`]. A field is
//! harmless only if the lists here say so, and any other gets a warning. So a word that is missing
//! from a list costs a needless warning, and never a silent misreading.

use super::{WarningKind, WarningLog};
use crate::table::{is_among, quoted, stem};

/// What a field is, and what it describes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Field {
    /// A column of a table or of a list.
    Column,
    /// A key of the JSON object of a machine.
    MachineKey,
    /// A key of the JSON record of a state.
    StateKey,
    /// A key of the JSON record of a transition.
    TransitionKey,
    /// An attribute of a graph, a node or an edge in DOT.
    Attribute,
    /// A header of HOA.
    Header,
    /// A directive of KISS2, with its dot.
    Directive,
    /// An element or an attribute of JFLAP's XML.
    Element,
}

/// Words for acceptance and for the initial state.
#[rustfmt::skip]
const ACCEPTANCE: &[&str] = &[
    "accept", "acceptance", "accepted", "accepting", "final", "initial", "marked", "start",
    "starting", "terminal",
];

/// Words for what a machine puts out or does.
#[rustfmt::skip]
const OUTPUTS: &[&str] = &[
    "action", "actions", "activities", "cost", "effect", "effects", "out", "output", "outputs",
    "reward", "transout", "weight",
];

/// Words for what is written for people, or kept for the books.
#[rustfmt::skip]
const NOTES: &[&str] = &[
    "author", "comment", "comments", "date", "desc", "description", "doc", "id", "index", "label",
    "name", "note", "notes", "remark", "remarks", "title", "version",
];

/// Words for how a machine is drawn.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "class", "color", "colour", "height", "layout", "point", "pos", "position", "shape", "style",
    "width",
];

/// Words for how many there are of something.
#[rustfmt::skip]
const COUNTS: &[&str] = &[
    "count", "num", "number", "size", "total",
];

/// Words that may stand beside a harmless one, as in `is_final` or `startState`.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "is", "node", "of", "set", "state", "states",
];

/// Words that may stand beside a count, as in `num_transitions`.
#[rustfmt::skip]
const COUNTED: &[&str] = &[
    "alphabet", "edge", "edges", "input", "inputs", "letter", "letters", "symbol", "symbols",
    "transition", "transitions",
];

/// The attributes of Graphviz and dot2tex that only affect how a graph is drawn.
#[rustfmt::skip]
const GRAPHVIZ: &[&str] = &[
    "_background", "_draw_", "_hdraw_", "_hldraw_", "_ldraw_", "_tdraw_", "_tldraw_", "area",
    "arrowhead", "arrowsize", "arrowtail", "bb", "bgcolor", "center", "charset", "cluster",
    "clusterrank", "color", "colorscheme", "compound", "concentrate", "constraint", "d2toptions",
    "d2tdocpreamble", "d2tfigpreamble", "d2tstyleonly", "d2ttikzedgelabels", "decorate",
    "distortion", "dpi", "edgehref", "edgetarget", "edgetooltip", "edgeURL", "epsilon", "esep",
    "fillcolor", "fixedsize", "fontcolor", "fontname", "fontnames", "fontpath", "fontsize",
    "forcelabels", "gradientangle", "group", "head_lp", "headclip", "headhref", "headtarget",
    "headtooltip", "headURL", "height", "href", "image", "imagepath", "imagepos", "imagescale", "K",
    "labelangle", "labeldistance", "labelfloat", "labelfontcolor", "labelfontname", "labelfontsize",
    "labelhref", "labeljust", "labelloc", "labeltarget", "labeltooltip", "labelURL", "landscape",
    "layer", "layers", "layout", "lblstyle", "len", "lheight", "lp", "lwidth", "margin", "maxiter",
    "mclimit", "mindist", "minlen", "mode", "model", "newrank", "nodesep", "nojustify", "normalize",
    "nslimit", "ordering", "orientation", "outputorder", "overlap", "pack", "packmode", "pad",
    "page", "pagedir", "pencolor", "penwidth", "peripheries", "pin", "pos", "rank", "rankdir",
    "ranksep", "ratio", "rects", "regular", "remincross", "resolution", "root", "rotate",
    "samehead", "sametail", "scale", "searchsize", "sep", "sides", "size", "skew", "sortv",
    "splines", "stylesheet", "tail_lp", "tailclip", "tailhref", "tailtarget", "tailtooltip",
    "tailURL", "target", "texmode", "tooltip", "topath", "truecolor", "URL", "viewport", "width",
    "xdotversion", "xlp",
];

impl Field {
    /// Whether a field of this name is known not to affect the transitions.
    pub(crate) fn is_harmless(self, name: &str) -> bool {
        let own: &[&str] = match self {
            Self::Column => &[],
            Self::MachineKey => {
                &["$schema", "format", "graph", "kind", "meta", "metadata", "multigraph", "type"]
            }
            Self::StateKey => &["entry", "exit", "kind", "on_enter", "on_exit", "type", "x", "y"],
            Self::TransitionKey => &["after", "before", "key"],
            Self::Attribute if is_among(name, GRAPHVIZ) => return true,
            // AutomataLib tells "may" from "must", and Vcsn names its kind of weights.
            Self::Attribute => &["modality", "vcsn_context"],
            Self::Header => {
                &["acc-name", "properties", "spot.highlight.edges", "spot.highlight.states", "tool"]
            }
            Self::Directive => &[
                ".clock",
                ".ilb",
                ".inputs",
                ".kiss",
                ".latch_order",
                ".model",
                ".ob",
                ".start_kiss",
                ".type",
            ],
            Self::Element => &["controlx", "controly", "mode", "x", "y"],
        };
        is_among(name, own) || has_only_harmless_words(name)
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Column => "column",
            Self::MachineKey | Self::StateKey | Self::TransitionKey => "key",
            Self::Attribute => "attribute",
            Self::Header => "unknown header",
            Self::Directive => "directive",
            Self::Element => "element",
        }
    }
}

impl WarningLog {
    /// Accounts for a field that the reader does not use, with a warning unless it is harmless.
    pub(crate) fn pass_over(&self, place: usize, field: Field, name: &str) {
        if !field.is_harmless(name) {
            self.warn(
                place,
                format_args!("the {} {}", field.noun(), quoted(name)),
                WarningKind::IGNORED,
            );
        }
    }
}

/// Whether the name is made of harmless words and fillers, in any letter case and with or without
/// spaces. Single characters and trailing digits do not count, as in `Output (Z)` and `out0`.
fn has_only_harmless_words(name: &str) -> bool {
    // No such name is longer, and the search below backtracks.
    if name.len() > 40 {
        return false;
    }
    let words = name.split(|c: char| !c.is_alphanumeric()).map(stem).filter(|word| word.len() > 1);
    let text = String::from_iter(words).to_ascii_lowercase();
    let harmless = [ACCEPTANCE, OUTPUTS, NOTES, LAYOUT, COUNTS, FILLERS];
    let is_count = is_made_of(&text, &[COUNTS, COUNTED, FILLERS]);
    is_made_of(&text, &harmless) && !is_made_of(&text, &[FILLERS])
        || is_count && !is_made_of(&text, &[COUNTED, FILLERS])
}

/// Whether the text is words of these lists, run together.
fn is_made_of(text: &str, lists: &[&[&str]]) -> bool {
    let mut rests = lists.iter().copied().flatten().filter_map(|word| text.strip_prefix(word));
    text.is_empty() || rests.any(|rest| is_made_of(rest, lists))
}

#[cfg(test)]
mod tests {
    use super::Field;

    #[test]
    fn one_harmless_word_does_not_make_a_name_harmless() {
        for name in
            ["is_final", "startState", "statecount", "Output (Z)", "out0", "num_transitions"]
        {
            assert!(Field::Column.is_harmless(name), "{name}");
        }
        for name in
            ["", "z", "state", "transitions", "initial_transitions", "output guard", "Größe"]
        {
            assert!(!Field::Column.is_harmless(name), "{name}");
        }
    }
}
