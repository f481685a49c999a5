(** * A set of numbers that grows, with no write to memory

    Untrusted code predicts the order in which numbers will be added, as two arrays that are meant
    to be inverses. The set is then just a count: it holds the first so many. Each addition is
    checked against the prediction. This is the sparse set of Briggs and Torczon, filled in advance.
    Unlike a persistent array it allocates nothing, and an old version costs nothing to keep. *)

From Reachcert Require Export Machine.
Local Open Scope uint63_scope.

Record ledger := {
  added_at : int -> int;
  time_of : int -> int;
}.

Definition is_added (l : ledger) (count x : int) : bool :=
  let time := time_of l x in (time <? count) && (added_at l time =? x).

(** If this holds, [count + 1] is the set with [x] added. *)
Definition comes_next (l : ledger) (count x : int) : bool :=
  (time_of l x =? count) && (added_at l count =? x) && (count <? count + 1).

Lemma is_added_none l x : is_added l 0 x = false.
Proof.
  unfold is_added.
  lia.
Qed.

Lemma is_added_next l count x y :
  comes_next l count x = true -> is_added l (count + 1) y = (y =? x) || is_added l count y.
Proof.
  unfold comes_next, is_added.
  intros [[Htime%eqb_same Hadded%eqb_same]%andb_prop Hroom]%andb_prop.
  destruct (y =? x) eqn:Hsame.
  - apply eqb_same in Hsame as ->.
    rewrite Htime.
    lia.
  - destruct (time_of l y =? count) eqn:Hnow; [apply eqb_same in Hnow as ->|]; lia.
Qed.

Fixpoint add_all (l : ledger) (count : int) (numbers : list int) : option int :=
  match numbers with
  | [] => Some count
  | x :: rest => if comes_next l count x then add_all l (count + 1) rest else None
  end.

Lemma is_added_all l numbers after y : forall count,
  add_all l count numbers = Some after ->
  is_added l after y =
  if in_dec N.eq_dec (value y) (map value numbers) then true else is_added l count y.
Proof.
  induction numbers as [|x rest IH]; intros count; [now intros [= ->]|].
  cbn [add_all].
  destruct (comes_next l count x) eqn:Hnext; [intros ->%IH|discriminate].
  rewrite (is_added_next _ _ _ _ Hnext), <- eqb_value.
  destruct (in_dec _ _ (map value rest)), (in_dec _ _ (map value (x :: rest))),
    (N.eqb_spec (value y) (value x)); cbn [map In orb] in *; intuition congruence.
Qed.
