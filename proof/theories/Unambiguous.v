(** * A text describes at most one automaton

    So the "exists M" of [sound] leaves no choice. The checker does not depend on this file. *)

From Reachcert Require Import Lists.

(** What follows [token], if the text starts with it. *)
Fixpoint strip (token text : list byte) : option (list byte) :=
  match token, text with
  | [], _ => Some text
  | c :: token, c' :: text => if c =? c' then strip token text else None
  | _, [] => None
  end.

Fixpoint strip_any (tokens : list (list byte)) (text : list byte) : option (list byte) :=
  match tokens with
  | [] => None
  | token :: others =>
      match strip token text with
      | Some rest => Some rest
      | None => strip_any others text
      end
  end.

Lemma longest_unique test rest rest' token : forall token',
  longest test token rest -> longest test token' rest' -> token ++ rest = token' ++ rest' ->
  token = token' /\ rest = rest'.
Proof.
  unfold longest.
  induction token as [|c token IH]; intros [|c' token']; cbn.
  - auto.
  - intros [_ Hstop] [[Hc _]%andb_prop _] ->.
    now rewrite Hstop in Hc.
  - intros [[Hc _]%andb_prop _] [_ Hstop] <-.
    now rewrite Hstop in Hc.
  - intros [[_ Htoken]%andb_prop Hstop] [[_ Htoken']%andb_prop Hstop'] [= <- Hsame].
    destruct (IH token') as [<- <-]; auto.
Qed.

(** The first byte tells which constructor of [spells] applies. *)
Inductive opening := Nothing | Blank | Comment | Number.

Definition opening_of (text : list byte) : opening :=
  match text with
  | [] => Nothing
  | c :: _ => if is_digit c then Number else if c =? hash_sign then Comment else Blank
  end.

Lemma blank_opening blank rest :
  In blank blanks ->
  opening_of (blank ++ rest) = Blank /\ strip_any blanks (blank ++ rest) = Some rest.
Proof.
  revert blank.
  apply Forall_forall.
  repeat constructor.
Qed.

Lemma number_opening digits rest :
  digits <> [] -> longest is_digit digits rest -> opening_of (digits ++ rest) = Number.
Proof.
  destruct digits as [|c digits]; [easy|].
  intros _ [[Hc _]%andb_prop _].
  cbn.
  now rewrite Hc.
Qed.

Lemma spells_inversion text numbers :
  spells text numbers ->
  match opening_of text with
  | Nothing => numbers = []
  | Blank => exists rest, strip_any blanks text = Some rest /\ spells rest numbers
  | Comment => exists line rest,
      tl text = line ++ rest /\ longest is_within_line line rest /\ spells rest numbers
  | Number => exists digits rest more,
      text = digits ++ rest /\ longest is_digit digits rest /\ spells rest more /\
      numbers = decimal digits :: more
  end.
Proof.
  intros [|blank rest more Hblank Hrest|line rest more Hline Hrest
          |digits rest more Hsome Hall Hrest].
  - reflexivity.
  - destruct (blank_opening blank rest Hblank) as [-> ->].
    now exists rest.
  - now exists line, rest.
  - rewrite number_opening by assumption.
    now exists digits, rest, more.
Qed.

Lemma spells_unique text numbers :
  spells text numbers -> forall other, spells text other -> numbers = other.
Proof.
  induction 1 as [|blank rest more Hblank _ IH|line rest more Hline _ IH
                  |digits rest more Hsome Hdigits _ IH]; intros other Hother%spells_inversion.
  - now rewrite Hother.
  - destruct (blank_opening blank rest Hblank) as [Hopening Hstrip].
    rewrite Hopening, Hstrip in Hother.
    destruct Hother as (rest' & [= <-] & Hrest).
    now apply IH.
  - destruct Hother as (line' & rest' & Hsame & Hline' & Hrest).
    destruct (longest_unique _ _ _ _ _ Hline Hline' Hsame) as [_ <-].
    now apply IH.
  - rewrite number_opening in Hother by assumption.
    destruct Hother as (digits' & rest' & more' & Hsame & Hdigits' & Hrest & ->).
    destruct (longest_unique _ _ _ _ _ Hdigits Hdigits' Hsame) as [<- <-].
    now rewrite (IH more').
Qed.

Theorem describes_unique text M M' :
  describes text M -> describes text M' ->
  state_count M = state_count M' /\ letter_count M = letter_count M' /\
  forall q a, q < state_count M -> a < letter_count M -> next M q a = next M' q a.
Proof.
  intros (targets & Hspells & _ & Hnext) (targets' & Hspells' & _ & Hnext').
  injection (spells_unique _ _ Hspells _ Hspells') as Hletters Hstates <-.
  rewrite <- Hletters, <- Hstates in Hnext'.
  repeat split; try assumption.
  intros q a Hq Ha.
  specialize (Hnext q a Hq Ha).
  specialize (Hnext' q a Hq Ha).
  congruence.
Qed.
