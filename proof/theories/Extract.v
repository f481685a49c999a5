(** * Extraction to OCaml

    We replace nothing ourselves. Two standard modules make Coq's booleans, options, pairs and lists
    OCaml's own, and its machine integers those of the module [Uint63] of Coq's kernel. The first
    also makes [a && b] skip [b] where it can, so that [forallb] runs in constant stack. *)

From Coq Require ExtrOcamlBasic ExtrOCamlInt63.
From Reachcert Require Import CircuitChecker.

(** Inlining changes no meaning. OCaml can then call the functions that these are given directly. *)
Extraction Inline take_while.

(** The driver prints unbounded numbers with [N.modulo]. *)
Extraction "checker.ml" check check_answer check_circuit next_letter N.modulo.
