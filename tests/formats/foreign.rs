//! Files that are no automaton of ours get no verdict, and no advice to complete them.

use reachcert::ErrorKind;
use reachcert::formats::Setting;

use crate::*;

#[test]
fn foreign_formats_are_refused_by_name() {
    for (name, file) in [
        ("Mata", &b"@NFA-explicit\n%Alphabet-auto\n%Initial q0\nq0 a q0\n"[..]),
        ("Mata", b"# old style\n@NFA\n%Initial q0 q1\nq0 a q1\n"),
        ("FAdo", b"@DFA 1 2\n0 a 1\n1 a 2\n2 a 0\n"),
        ("FAdo", b"@NFA 1 * 0\n0 a 1\n"),
        ("Grail", b"(START) |- 0\n0 a 1\n1 a 0\n1 -| (FINAL)\n"),
        ("Grail", b"0 a 1\n1 a 0\n1 -| (FINAL)\n"),
        ("BA", b"[0]\na,[0]->[1]\nb,[1]->[0]\n[1]\n"),
        ("BA", b"a,p->q\na,q->p\n"),
        (
            "Timbuk",
            b"Ops a:1 x:0\n\nAutomaton A\nStates q0\nFinal States q0\nTransitions\na(q0) -> q0\n",
        ),
        ("read_bench", b"# a toggle\nINPUT(a)\nq = DFF(n)\nn = XOR(a, q)\n"),
        ("Yosys", b"/* a toggle */\nmodule t(input c, output reg q);\nalways @(posedge c) q <= !q;\nendmodule\n"),
        ("Yosys", b"`timescale 1ns/1ps\nmodule t(c, q);\ninput c;\noutput q;\n"),
        ("read_blif", b".model m\n.inputs a\n.latch a q 0\n.end\n"),
        ("BLIF", b".model m\n.inputs a\n.latch a q 0\n.names a q\n1 1\n.end\n"),
        ("SMV", b"-- a toggle, on or off\nMODULE main\nVAR x : boolean;\n"),
        ("SMV", b"MODULE cell(in, out)\nVAR x : boolean;\n"),
        ("SCXML", b"<?xml version=\"1.0\"?>\n<!-- a > b -->\n<scxml initial=\"p\"/>"),
        ("SCXML", b"<sc:scxml xmlns:sc=\"http://www.w3.org/2005/07/scxml\"></sc:scxml>"),
        ("draw.io", b"<mxfile host=\"app\"><diagram/></mxfile>"),
        ("Supremica", b"<?xml version=\"1.0\"?><Automata><Automaton type=\"Plant\"/></Automata>"),
        ("XState", br#"{"initial": "p", "states": {"p": {"on": {"GO": "p"}}}}"#),
        ("XState", b"export const m = createMachine({\n  states: { p: {}, q: {} },\n});\n"),
        ("YAML", b"---\nstates: [p, q]\ntransitions:\n  - from: p\n    on: a\n    to: q\n"),
        ("YAML", b"p:\n  a: q\nq:\n  a: p\n"),
        ("OpenFst", b"\xd6\xfd\xb2\x7e\x06\0\0\0vector"),
    ] {
        for options in [ReadOptions::default(), completing()] {
            let error = refusal(file, &options);
            assert_eq!(error.kind(), ErrorKind::ForeignFormat, "{name}: {error}");
            assert!(error.to_string().contains(name), "{name}: {error}");
        }
    }
}

#[test]
fn a_label_with_a_comma_and_an_arrow_is_no_sign_of_ba() {
    assert_reads("0\t0\ta,b->c\ta,b->c\n0\n", "a,b->c | 0: 0");
    assert_reads("p a,b->c q\nq a,b->c p\n", "a,b->c | p: q | q: p");
}

#[test]
fn completion_makes_no_machine_of_other_text() {
    for file in [
        "Shopping, for Monday\nmilk, eggs\nbread, jam\n",
        "State,Capital\nTexas,Austin\nOhio,Columbus\n",
        "id,rating,votes\n1,2,3\n2,1,70\n3,3,1\n",
        ",x,y\n0,1,0.5\n1,0,2.5\n",
        "start,event,end\n9:00,talk,9:45\n10:00,tea,10:15\n",
        "just three words\n",
        "c a t\n",
        "main -> parse\nparse -> main\n",
        "1 -- 2\n2 -- 1\n",
        "x . x\n",
        "step by step\n",
        "load(a,\"/x\");\nload(a,\"/y\");\n",
        "int f(int a, int b)\n{\nint c;\nif (a, }\nreturn b;\n}\n",
        "cats chase mice\ndogs chase cars\nowls chase voles\n",
        "width = height\nheight = depth\n",
        "Paris Lyon 465\nLyon Nice 470\nParis Nice 930\n",
        "p q a\nq p a\np p b\n",
        "final p q\np a q\nq a p\n",
        "p a q\nq b p\nalphabet a b\n",
        "p a q\nq a p\ninitial state p\n",
        "1 2 3\n2 3 1\n4 1 7\n",
    ] {
        for options in [ReadOptions::default(), completing()] {
            let error = refusal(file, &options);
            assert_ne!(error.remedy(), Some(Setting::Complete.into()), "{file}");
        }
    }
}

#[test]
fn a_partial_machine_shows_itself_by_its_header_its_names_or_its_shape() {
    for file in [
        "q0 go q1\n",
        "from input to\non flip off\n",
        "2 1\non flip off\n",
        "idle start busy\nbusy stop idle\n",
        "start a end\nend b end\n",
        "0 a 1\n1 b 2\n",
        "state,go\nidle,busy\nbusy,\n",
        "mode,go,stop\nidle,busy,\nbusy,,idle\n",
        ",a,b\n0,1,\n1,0,1\n",
        "from,input,to\non,flip,off\n",
        "source\tlabel\ttarget\nq0\tflip\tq1\n",
        "p\ta\tq\nq\tb\tp\n",
    ] {
        assert_eq!(refusal(file, &ReadOptions::default()).kind(), ErrorKind::Partial, "{file}");
        assert!(read_one(file, &completing()).transitions_added() > 0);
    }
}

#[test]
fn naming_the_format_forces_a_reading() {
    for (format, file, expected) in [
        (Format::Triples, "on flip off\n", "flip | off: off | on: off"),
        (Format::Triples, "@DFA 1 2\n", "1 | 2: 2 | @DFA: 2"),
        (Format::Csv, "item,with\nmilk,eggs\n", "with | eggs: eggs | milk: eggs"),
    ] {
        let mut insisting = completing();
        insisting.format = Some(format);
        assert_reads_with(&insisting, file, expected);
    }
}
