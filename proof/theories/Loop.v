(** * List functions that run in constant stack

    Once extracted, the standard ones overflow the stack on a million states. Each of these is equal
    to its namesake, so the proofs rewrite them away. Use them by their full names: [Loop.map]. *)

From Reachcert Require Import Lists.

Lemma rev'_eq {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Definition len {A} (l : list A) : N := fold_left (fun count _ => N.succ count) l 0.

Lemma len_eq {A} (l : list A) : len l = Spec.len l.
Proof.
  unfold len.
  induction l as [|x l IH] using rev_ind; [reflexivity|].
  now rewrite fold_left_app, IH, len_snoc.
Qed.

Definition map {A B} (f : A -> B) (l : list A) : list B :=
  rev' (fold_left (fun done x => f x :: done) l []).

Lemma map_eq {A B} (f : A -> B) l : map f l = List.map f l.
Proof.
  unfold map.
  rewrite rev'_eq.
  induction l as [|x l IH] using rev_ind; [reflexivity|].
  now rewrite fold_left_app, map_app, <- IH.
Qed.

Definition filter {A} (test : A -> bool) (l : list A) : list A :=
  rev' (fold_left (fun kept x => if test x then x :: kept else kept) l []).

Lemma filter_eq {A} (test : A -> bool) l : filter test l = List.filter test l.
Proof.
  unfold filter.
  rewrite rev'_eq.
  induction l as [|x l IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, filter_app, <- IH.
  cbn.
  destruct (test x); [reflexivity|now rewrite app_nil_r].
Qed.

Definition flat_map {A B} (f : A -> list B) (l : list A) : list B :=
  rev' (fold_left (fun done x => rev_append (f x) done) l []).

Lemma flat_map_eq {A B} (f : A -> list B) l : flat_map f l = List.flat_map f l.
Proof.
  unfold flat_map.
  rewrite rev'_eq.
  induction l as [|x l IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, flat_map_app, <- IH.
  cbn.
  now rewrite rev_append_rev, rev_app_distr, rev_involutive, app_nil_r.
Qed.

Definition count_up '((i, done) : N * list N) : N * list N := (N.succ i, i :: done).
Definition range (n : N) : list N := rev' (snd (N.iter n count_up (0, []))).

Lemma range_eq n : range n = Spec.range n.
Proof.
  unfold range.
  enough (Hloop : N.iter n count_up (0, []) = (n, rev (Spec.range n))).
  { rewrite Hloop, rev'_eq.
    apply rev_involutive. }
  induction n as [|n IH] using N.peano_ind; [reflexivity|].
  rewrite range_succ, rev_unit.
  replace (N.iter (N.succ n) count_up (0, [])) with (count_up (N.iter n count_up (0, []))).
  - now rewrite IH.
  - now rewrite !Nnat.N2Nat.inj_iter, Nnat.N2Nat.inj_succ.
Qed.

Definition all_below (n : N) (test : N -> bool) : bool := forallb test (range n).

Lemma all_below_spec n test : all_below n test = true -> forall i, i < n -> test i = true.
Proof.
  unfold all_below.
  rewrite range_eq, forallb_forall.
  now setoid_rewrite in_range.
Qed.

(** Tests the items at equal places of two lists of equal length. *)
Fixpoint all_pairs {A B} (test : A -> B -> bool) (l : list A) (l' : list B) : bool :=
  match l, l' with
  | x :: rest, y :: rest' => test x y && all_pairs test rest rest'
  | [], [] => true
  | _, _ => false
  end.

Lemma all_pairs_spec {A B} (test : A -> B -> bool) x l : forall l',
  all_pairs test l l' = true -> In x l -> exists y, test x y = true.
Proof.
  induction l as [|first rest IH]; intros [|y rest']; try easy.
  intros [Hfirst Hrest]%andb_prop [<-|Hx]; eauto.
Qed.

Lemma all_pairs_Forall2 {A B} (test : A -> B -> bool) l : forall l',
  all_pairs test l l' = true -> Forall2 (fun x y => test x y = true) l l'.
Proof.
  induction l as [|x rest IH]; intros [|y rest']; try easy.
  intros [Hfirst Hrest]%andb_prop.
  auto.
Qed.

Definition same_length {A B} : list A -> list B -> bool := all_pairs (fun _ _ => true).

Lemma same_length_spec {A B} (l : list A) (l' : list B) :
  same_length l l' = true -> length l = length l'.
Proof. now intros Hpairs%all_pairs_Forall2%Forall2_same_length. Qed.

(** Tests each link of the path from [start] through [l] to [finish]. *)
Fixpoint all_links {A} (test : A -> A -> bool) (start : A) (l : list A) (finish : A) : bool :=
  match l with
  | [] => test start finish
  | second :: rest => test start second && all_links test second rest finish
  end.

Definition all_around {A} (test : A -> A -> bool) (l : list A) : bool :=
  match l with
  | [] => true
  | start :: rest => all_links test start rest start
  end.

Lemma all_links_eq {A} (test : A -> A -> bool) finish l : forall start,
  all_links test start l finish = forallb (uncurry test) (combine (start :: l) (l ++ [finish])).
Proof.
  induction l as [|second l IH]; intros start.
  - symmetry.
    apply andb_true_r.
  - cbn [all_links].
    now rewrite IH.
Qed.

Lemma all_around_spec {A} (test : A -> A -> bool) l :
  all_around test l = true -> forall u v, In (u, v) (ring l) -> test u v = true.
Proof.
  destruct l as [|start rest]; [easy|].
  cbn [all_around].
  rewrite all_links_eq, forallb_forall.
  intros Hall u v.
  apply (Hall (u, v)).
Qed.
