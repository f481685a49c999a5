(** * The bytes of an AIGER file describe at most one circuit

    So the "exists C" of [sound_on_circuits] leaves no choice. *)

From Reachcert Require Import CircuitSpec Lists Unambiguous.

(** At most one start of a text has the form, and it has one meaning. *)
Definition delimited {A} (form : list byte -> A -> Prop) : Prop :=
  forall text x, form text x -> forall text' x' rest rest',
    form text' x' -> text ++ rest = text' ++ rest' -> x = x' /\ rest = rest'.

Lemma numeral_delimited digits digits' c c' rest rest' :
  digits ++ c :: rest = digits' ++ c' :: rest' ->
  is_numeral digits -> is_numeral digits' -> is_digit c = false -> is_digit c' = false ->
  digits = digits' /\ c :: rest = c' :: rest'.
Proof.
  intros Hsame [_ Hdigits] [_ Hdigits'] Hc Hc'.
  apply (longest_unique is_digit); [split..|exact Hsame]; try assumption; now intros ? [= <-].
Qed.

Lemma line_delimited : delimited line.
Proof.
  induction 1 as [digits Hdigits|digits more numbers Hdigits _ IH].
  all: intros ? ? rest rest' [digits' Hdigits'|digits' more' numbers' Hdigits' Hmore'].
  all: rewrite <- !app_assoc; cbn [app]; intros Hsame.
  all: apply numeral_delimited in Hsame as [<- Hsame]; try easy; injection Hsame as Hsame.
  - auto.
  - now destruct (IH _ _ _ _ Hmore' Hsame) as [<- <-].
Qed.

Lemma distance_delimited : delimited distance.
Proof.
  induction 1 as [c Hc|c more high Hc _ IH].
  all: intros ? ? rest rest' [c' Hc'|c' more' high' Hc' Hmore'] [= <- Hsame]; try lia.
  - auto.
  - now destruct (IH _ _ _ _ Hmore' Hsame) as [<- <-].
Qed.

Lemma literal_line_delimited last : delimited (literal_line last).
Proof.
  intros text l (_ & more & Hline) text' l' rest rest' (_ & more' & Hline') Hsame.
  now destruct (line_delimited _ _ Hline _ _ _ _ Hline' Hsame) as [[= <- _] <-].
Qed.

Lemma gate_bytes_delimited variable : delimited (gate_bytes variable).
Proof.
  intros text [upper lower] (Hordered & first & second & -> & Hfirst & Hsecond).
  intros text' [upper' lower'] rest rest' (Hordered' & first' & second' & -> & Hfirst' & Hsecond').
  rewrite <- !app_assoc.
  intros [Hupper Hsame]%(distance_delimited _ _ Hfirst _ _ _ _ Hfirst').
  apply (distance_delimited _ _ Hsecond _ _ _ _ Hsecond') in Hsame as [Hlower <-].
  split; [f_equal; lia|reflexivity].
Qed.

Lemma series_delimited {A} (item : N -> list byte -> A -> Prop) text items :
  (forall position, delimited (item position)) -> series item text items ->
  forall text' items' rest rest',
    series item text' items' -> len items = len items' -> text ++ rest = text' ++ rest' ->
    items = items' /\ rest = rest'.
Proof.
  intros Hitem.
  induction 1 as [|texts items text x _ IH Hx].
  all: intros ? ? rest rest' [|texts' items' text' x' Hitems' Hx']; rewrite ?len_snoc.
  - auto.
  - now intros []%eq_sym%N.neq_succ_0.
  - now intros []%N.neq_succ_0.
  - rewrite <- !app_assoc.
    intros Hcount%N.succ_inj [<- Hsame]%(IH _ _ _ _ Hitems' Hcount).
    now destruct (Hitem _ _ _ Hx _ _ _ _ Hx' Hsame) as [<- <-].
Qed.

Theorem describes_one_circuit : forall text C C',
  describes_circuit text C -> describes_circuit text C' -> C = C'.
Proof.
  intros text [inputs nexts operands] [inputs' nexts' operands'].
  unfold describes_circuit.
  cbn [input_count latches gates].
  intros (header & ? & ? & ? & ? & outputs & more & properties & -> & Hheader & _ & Hlatches &
          Hproperties & Hcount & Hgates).
  intros (header' & ? & ? & ? & ? & outputs' & more' & properties' & Hsame%app_inv_head &
          Hheader' & _ & Hlatches' & Hproperties' & Hcount' & Hgates').
  apply (line_delimited _ _ Hheader _ _ _ _ Hheader') in Hsame
    as [[= _ <- Hlatch_count <- Hgate_count <-] Hsame].
  rewrite <- Hlatch_count, <- Hgate_count, <- Hcount in *.
  pose proof (fun _ : N => literal_line_delimited (inputs + len nexts + len operands)) as Hlines.
  apply (series_delimited _ _ _ Hlines Hlatches _ _ _ _ Hlatches' Hlatch_count) in Hsame
    as [<- Hsame].
  apply (series_delimited _ _ _ Hlines Hproperties _ _ _ _ Hproperties' (eq_sym Hcount')) in Hsame
    as [_ Hsame].
  pose proof (fun position => gate_bytes_delimited (1 + inputs + len nexts + position)) as Hbytes.
  now destruct (series_delimited _ _ _ Hbytes Hgates _ _ _ _ Hgates' Hgate_count Hsame) as [<- _].
Qed.
