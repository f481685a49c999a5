//! The option that repeats the mistakes of release 1.0.0. The tables are those that it prints.

use crate::*;

#[test]
fn each_corrected_reading_can_be_had_again_with_a_warning() {
    let mut legacy = completing();
    legacy.legacy = true;
    for (file, old_table) in [
        ("state,on,next\np,q,q\nq,r,p\n", "q r | p: q p | q: q p"),
        ("from,input,to\np,a,-\np,b,p\n", "a b | -: - - | p: - p"),
        ("digraph { m [shape=point]; p -> m -> p [label=a]; p -> p [label=b] }", "b | p: p"),
        (".i 1\n0 any p\n1 p q\n1 q q\n", "0 1 | p: p q | q: p q"),
        (".i 1\n.r s-1\n- p p\n", "0 | p: p | s-1: s-1"),
        (".i 1\n.r r\n- p p\n", "0 | p: p | r: r"),
        (
            "a := Transformation([2,1]); b := Transformation([1,1]); Semigroup(a);",
            "a b | 1: 2 1 | 2: 1 1",
        ),
        ("a := Transformation([2,1]); b := AsTransformation((1,2));", "a | 1: 2 | 2: 1"),
    ] {
        assert_reads_with(&legacy, file, old_table);
        assert_ne!(warnings_with(&legacy, file), "", "{file}");
        let today = read_all(file, &completing()).map(|all| table(&all[0]));
        assert_ne!(today.ok().as_deref(), Some(old_table));
    }
}
