(** * Arrays with a value at every index, as binary tries

    Coq's primitive arrays would be faster, but they rest on axioms. Use these by their full names:
    [Trie.get]. *)

From Coq Require Import FMapPositive.
From Reachcert Require Import Lists.
From Reachcert Require Loop.

Record t (A : Type) := { default : A; written : PositiveMap.t A }.
Arguments default {A}.
Arguments written {A}.

Definition filled {A} (x : A) : t A := {| default := x; written := PositiveMap.empty A |}.

Definition get {A} (trie : t A) (i : N) : A :=
  match PositiveMap.find (N.succ_pos i) (written trie) with
  | Some x => x
  | None => default trie
  end.

Definition set {A} (trie : t A) (i : N) (x : A) : t A :=
  {| default := default trie; written := PositiveMap.add (N.succ_pos i) x (written trie) |}.

Lemma get_filled {A} (x : A) i : get (filled x) i = x.
Proof.
  unfold get.
  cbn.
  now rewrite PositiveMap.gempty.
Qed.

Lemma get_set {A} (trie : t A) i x j : get (set trie i x) j = if j =? i then x else get trie j.
Proof.
  unfold get.
  cbn.
  destruct (N.eqb_spec j i) as [->|Hother].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso; [reflexivity|].
    intros Hsame%(f_equal Pos.pred_N).
    now rewrite !N.pos_pred_succ in Hsame.
Qed.

Definition set_all {A} (trie : t A) (indices : list N) (x : A) : t A :=
  fold_left (fun trie i => set trie i x) indices trie.

Lemma get_set_all {A} indices (x : A) j : forall trie,
  get (set_all trie indices x) j = if in_dec N.eq_dec j indices then x else get trie j.
Proof.
  induction indices as [|i indices IH]; intros trie; [reflexivity|].
  change (set_all trie (i :: indices) x) with (set_all (set trie i x) indices x).
  rewrite IH, get_set.
  destruct (in_dec _ j indices), (in_dec _ j (i :: indices)), (N.eqb_spec j i);
    cbn in *; intuition congruence.
Qed.

(** Writes at the next free index, which is kept beside the array. *)
Definition push {A} (array : N * t A) (x : A) : N * t A :=
  (N.succ (fst array), set (snd array) (fst array) x).

Definition of_list {A} (l : list A) : t (option A) :=
  snd (fold_left (fun array x => push array (Some x)) l (0, filled None)).

Lemma get_of_list_eq {A} (l : list A) i : get (of_list l) i = nth_error l (N.to_nat i).
Proof.
  unfold of_list.
  set (array := fold_left _ l _).
  enough (fst array = len l /\ get (snd array) i = nth_error l (N.to_nat i)) by easy.
  subst array.
  induction l as [|y l [Hcount IH]] using rev_ind.
  - cbn [fold_left snd].
    rewrite get_filled.
    now destruct (N.to_nat i).
  - rewrite fold_left_app, len_snoc.
    cbn [fold_left push fst snd].
    rewrite get_set, Hcount, IH.
    split; [reflexivity|].
    unfold len.
    destruct (N.eqb_spec i (N.of_nat (length l))) as [->|Hother].
    + now rewrite Nnat.Nat2N.id, nth_error_app2, PeanoNat.Nat.sub_diag.
    + destruct (PeanoNat.Nat.lt_ge_cases (N.to_nat i) (length l)); [now rewrite nth_error_app1|].
      rewrite !(proj2 (nth_error_None _ _)); rewrite ?last_length; (reflexivity || lia).
Qed.

Lemma get_of_list {A} (l : list A) i x : get (of_list l) i = Some x -> In x l.
Proof.
  rewrite get_of_list_eq.
  apply nth_error_In.
Qed.

(** Sorts the items into buckets, and keeps their order within each. *)
Definition group {A} (key : A -> N) (l : list A) : t (list A) :=
  let add buckets x := let i := key x in set buckets i (x :: get buckets i) in
  fold_left add (rev' l) (filled []).

Lemma get_group {A} (key : A -> N) l i : get (group key l) i = filter (fun x => key x =? i) l.
Proof.
  unfold group.
  rewrite Loop.rev'_eq, <- fold_left_rev_right, rev_involutive.
  induction l as [|x l IH]; [apply get_filled|].
  cbn [fold_right filter].
  rewrite get_set, N.eqb_sym, <- IH.
  now destruct (N.eqb_spec (key x) i) as [->|_].
Qed.
