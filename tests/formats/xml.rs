//! The XML under JFLAP, against the independent parser `roxmltree`.

use reachcert::formats::Format;

use crate::{as_format, read_all};

const MACHINE: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!-- c -->\n\
    <structure xmlns:j='u'><type>fa</type><automaton>\n\
    <state id=\"0\" name='p&lt;\tq'><j:x>1</j:x></state><?pi x?>\n\
    <transition><from>0</from><to>0</to><read>a&#98;<!-- c --><![CDATA[&]]></read></transition>\n\
    </automaton></structure>\n";

#[test]
fn a_damaged_file_is_refused_or_read_as_another_parser_has_it() {
    let insertions = [
        "<",
        ">",
        "&",
        "&x;",
        "&#0;",
        "&amp;",
        "/",
        "'",
        "\u{1}",
        "]]>",
        "--",
        "k:",
        " id='1'",
        "<b>",
        "</b>",
        "<b/>",
        "<!DOCTYPE structure>",
    ];
    let (mut refused, mut compared) = (0, 0);
    // The other parser is laxer than XML within the declaration.
    for at in MACHINE.find("<!--").unwrap()..MACHINE.len() {
        let (before, after) = MACHINE.split_at(at);
        let inserted = insertions.map(|insertion| format!("{before}{insertion}{after}"));
        for file in inserted.into_iter().chain([before.into(), format!("{before}{}", &after[1..])])
        {
            let read = read_all(&file, &as_format(Format::Jflap));
            let is_ill_formed =
                read.as_ref().is_err_and(|error| error.to_string().contains("not well-formed"));
            let document = roxmltree::Document::parse(&file);
            assert_eq!(is_ill_formed, document.is_err(), "{file}\n{read:?}");
            refused += usize::from(is_ill_formed);
            let (Ok(automata), Ok(document)) = (read, document) else { continue };
            let element = |name| document.descendants().find(|node| node.has_tag_name(name));
            let Some(name) = element("state").and_then(|state| state.attribute("name")) else {
                continue;
            };
            let texts = element("read").unwrap().children().filter(roxmltree::Node::is_text);
            let letter = String::from_iter(texts.filter_map(|text| text.text()));
            assert_eq!(automata[0].state_names().get(0).unwrap(), name.trim(), "{file}");
            assert_eq!(automata[0].letter_names().get(0).unwrap(), letter.trim(), "{file}");
            compared += 1;
        }
    }
    assert!(refused > 1000 && compared > 300, "{refused} {compared}");
}
