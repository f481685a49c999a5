(** * Extraction to OCaml

    Five types become OCaml's own. No function is replaced, and numbers stay Coq's binary ones, so
    nothing can overflow. *)

From Coq Require Extraction.
From Reachcert Require Import AnswerChecker.

Extract Inductive bool => "bool" ["true" "false"].
Extract Inductive sumbool => "bool" ["true" "false"].
Extract Inductive list => "list" ["[]" "( :: )"].
Extract Inductive prod => "( * )" [""].
Extract Inductive option => "option" ["Some" "None"].

(** Inlined, [a && b] does not evaluate [b] in vain, and [forallb] runs in constant stack. *)
Extraction Inline andb orb.

Extraction "checker.ml" check check_answer next_letter.
