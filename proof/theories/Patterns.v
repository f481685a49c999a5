(** * Patterns, and the sets that match them *)

From Reachcert Require Export Members.

(** [class_of] gives the number of a state's class, from 1, and 0 if it has none. *)
Definition numbers (classes : list (list state)) (class_of : state -> N) : Prop :=
  forall q,
    (class_of q = 0 -> forall C, In C classes -> ~ In q C) /\
    (forall j, class_of q = N.succ j ->
       exists C, nth_error classes (N.to_nat j) = Some C /\ In q C).

Record pattern := {
  classes : list (list state);
  class_of : state -> N;
  class_of_numbers : numbers classes class_of;
}.

Definition number_classes (l : list (list state)) : N * Trie.t N :=
  let add '(count, trie) C := let j := N.succ count in (j, Trie.set_all trie C j) in
  fold_left add l (0, Trie.filled 0).

Lemma number_classes_spec l :
  fst (number_classes l) = len l /\ numbers l (Trie.get (snd (number_classes l))).
Proof.
  unfold number_classes.
  induction l as [|D l IH] using rev_ind.
  - split; [reflexivity|].
    intros q.
    cbn [fold_left snd].
    rewrite Trie.get_filled.
    split; [easy|lia].
  - rewrite fold_left_app, len_snoc.
    destruct (fold_left _ l _) as [count trie].
    cbn [fold_left fst snd] in *.
    destruct IH as [-> Hnumbers].
    split; [reflexivity|].
    intros q.
    rewrite Trie.get_set_all.
    destruct (in_dec _ q D) as [Hin|Hout], (Hnumbers q) as [Hnone Hsome]; split.
    + lia.
    + intros j <-%N.succ_inj.
      exists D.
      unfold len.
      now rewrite Nnat.Nat2N.id, nth_error_app2, PeanoNat.Nat.sub_diag.
    + intros Hzero C [HC|[<-|[]]]%in_app_iff; auto.
    + intros j (C & HC & Hq)%Hsome.
      exists C.
      rewrite nth_error_app1; [easy|].
      apply nth_error_Some.
      congruence.
Qed.

Definition pattern_of (l : list (list state)) : pattern := {|
  classes := l;
  class_of := Trie.get (snd (number_classes l));
  class_of_numbers := proj2 (number_classes_spec l);
|}.

(** ** Matching *)

Definition in_union_of (p : pattern) (X : list state) : Prop :=
  forall q, In q X -> exists C, In C (classes p) /\ In q C.

Definition matches (X : list state) (p : pattern) : Prop :=
  in_union_of p X /\ forall C, In C (classes p) -> exists q, In q C /\ In q X.

Definition check_in_union (p : pattern) (X : list state) : bool :=
  forallb (fun q => 0 <? class_of p q) X.

Definition check_matches (X : list state) (p : pattern) : bool :=
  check_in_union p X && forallb (existsb (set_of X)) (classes p).

Lemma has_class p q : 0 < class_of p q <-> exists C, In C (classes p) /\ In q C.
Proof.
  destruct (class_of_numbers p q) as [Hnone Hsome].
  split.
  - intros Hclass.
    destruct (Hsome (N.pred (class_of p q))) as (C & HC%nth_error_In & Hq); [lia|eauto].
  - intros (C & HC & Hq).
    apply N.neq_0_lt_0.
    intros Hzero.
    exact (Hnone Hzero C HC Hq).
Qed.

Lemma check_in_union_spec p X : check_in_union p X = true <-> in_union_of p X.
Proof.
  unfold check_in_union.
  rewrite forallb_forall.
  setoid_rewrite N.ltb_lt.
  now setoid_rewrite has_class.
Qed.

Lemma check_matches_spec X p : check_matches X p = true <-> matches X p.
Proof.
  unfold check_matches.
  rewrite andb_true_iff, check_in_union_spec, forallb_forall.
  setoid_rewrite existsb_exists.
  now setoid_rewrite set_of_spec.
Qed.

Lemma matches_same X Y p : same_members X Y -> matches X p -> matches Y p.
Proof.
  unfold same_members, matches, in_union_of.
  intros Hsame.
  now setoid_rewrite Hsame.
Qed.

Lemma matches_one_class X p C q : classes p = [C] -> In q X -> incl X C -> matches X p.
Proof.
  unfold matches, in_union_of.
  intros -> Hq HC.
  split; [eauto using in_eq|].
  intros D [<-|[]].
  eauto.
Qed.

(** Each of the [parts] lies within a class, and each class holds one of them. *)
Definition check_gathers (parts : list (list state)) (p : pattern) : bool :=
  let home D := class_of p (hd 0 D) in
  forallb (fun D => let j := home D in (0 <? j) && forallb (fun q => class_of p q =? j) D) parts &&
  let is_home := set_of (Loop.map home parts) in
  Loop.all_below (Loop.len (classes p)) (fun j => is_home (N.succ j)).

Lemma check_gathers_sound parts p X :
  check_gathers parts p = true ->
  (forall q, In q X -> exists D, In D parts /\ In q D) ->
  (forall D, In D parts -> exists q, In q D /\ In q X) -> matches X p.
Proof.
  intros [Hwithin Hholds]%andb_prop Hunion Hmeets.
  assert (Hhome : forall D q, In D parts -> In q D ->
    0 < class_of p q /\ class_of p q = class_of p (hd 0 D)).
  { rewrite forallb_forall in Hwithin.
    intros D q [Hclass%N.ltb_lt Hall]%Hwithin%andb_prop Hq.
    rewrite forallb_forall in Hall.
    now apply Hall, N.eqb_eq in Hq as ->. }
  split.
  - intros q (D & HD & Hq)%Hunion.
    now apply has_class, (Hhome D).
  - intros C (j & Hj)%In_nth_error.
    assert (Hbelow : (j < length (classes p))%nat) by (apply nth_error_Some; congruence).
    apply Loop.all_below_spec with (i := N.of_nat j) in Hholds;
      [|rewrite Loop.len_eq; unfold len; lia].
    rewrite set_of_spec, Loop.map_eq, in_map_iff in Hholds.
    destruct Hholds as (D & Hclass & HD), (Hmeets D HD) as (q & Hq & HX).
    rewrite <- (proj2 (Hhome D q HD Hq)) in Hclass.
    apply class_of_numbers in Hclass as (C' & HC' & Hin).
    rewrite Nnat.Nat2N.id, Hj in HC'.
    exists q.
    split; congruence.
Qed.
