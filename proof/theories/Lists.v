(** * Facts about lists that the standard library lacks *)

From Coq Require Export Lia Sorted.
From Reachcert Require Export Spec.

#[export] Set Default Goal Selector "!".

Lemma len_snoc {A} (l : list A) x : len (l ++ [x]) = N.succ (len l).
Proof.
  unfold len.
  rewrite last_length.
  lia.
Qed.

Lemma nth_error_snoc {A} (l : list A) x i y :
  nth_error (l ++ [x]) (N.to_nat i) = Some y ->
  nth_error l (N.to_nat i) = Some y \/ i = len l /\ y = x.
Proof.
  destruct (PeanoNat.Nat.lt_ge_cases (N.to_nat i) (length l)) as [Hwithin|Hbeyond].
  - rewrite nth_error_app1 by exact Hwithin.
    now left.
  - rewrite nth_error_app2 by exact Hbeyond.
    destruct (N.to_nat i - length l)%nat as [|[|]] eqn:Hoffset; try discriminate.
    intros [= <-].
    right.
    unfold len.
    split; [lia|reflexivity].
Qed.

Lemma nth_error_below {A} (l : list A) i : i < len l -> exists x, nth_error l (N.to_nat i) = Some x.
Proof.
  destruct (nth_error l (N.to_nat i)) as [x|] eqn:Hx; [eauto|].
  apply nth_error_None in Hx.
  unfold len.
  lia.
Qed.

Lemma Forall2_nth {A B} (R : A -> B -> Prop) l l' default :
  Forall2 R l l' -> forall k x, nth_error l k = Some x -> R x (nth k l' default).
Proof.
  induction 1 as [|y y' l l' Hy _ IH]; intros [|k] x; try discriminate.
  - now intros [= <-].
  - apply IH.
Qed.

Lemma Forall2_same_length {A B} (R : A -> B -> Prop) l l' : Forall2 R l l' -> length l = length l'.
Proof. induction 1; cbn; congruence. Qed.

Lemma skipn_nth {A} (l : list A) x : forall i,
  nth_error l i = Some x -> skipn i l = x :: skipn (S i) l.
Proof.
  induction l as [|y l IH]; intros [|i]; try discriminate; [now intros [= ->]|apply IH].
Qed.

Lemma len_cons {A} (x : A) l : len (x :: l) = len l + 1.
Proof.
  unfold len.
  cbn [length].
  lia.
Qed.

Lemma len_app {A} (l l' : list A) : len (l ++ l') = len l + len l'.
Proof.
  unfold len.
  rewrite app_length.
  lia.
Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof.
  unfold len.
  now rewrite map_length.
Qed.

Lemma NoDup_incl_len {A} (l l' : list A) : NoDup l -> incl l l' -> len l <= len l'.
Proof.
  intros Hl Hle%(NoDup_incl_length Hl).
  unfold len.
  lia.
Qed.

Lemma split_within {A} (l : list A) i j :
  len l <= i + j -> exists u v, l = u ++ v /\ len u <= i /\ len v <= j.
Proof.
  exists (firstn (N.to_nat i) l), (skipn (N.to_nat i) l).
  unfold len in *.
  rewrite firstn_skipn, firstn_length, skipn_length.
  split; [reflexivity|lia].
Qed.

(** Two folds over one list keep a relation that each step keeps. *)
Lemma fold_left_related {A B C} (related : A -> B -> Prop) f g (l : list C) :
  (forall a b x, In x l -> related a b -> related (f a x) (g b x)) ->
  forall a b, related a b -> related (fold_left f l a) (fold_left g l b).
Proof. induction l as [|x l IH]; cbn; auto. Qed.

Lemma NoDup_flat_map_owner {A B} (part : A -> list B) l x y q :
  NoDup (flat_map part l) -> In x l -> In y l -> In q (part x) -> In q (part y) -> x = y.
Proof.
  induction l as [|z l IH]; [easy|].
  cbn [flat_map].
  intros Hall.
  assert (Hsplit : NoDup (flat_map part l) /\ (In q (part z) -> ~ In q (flat_map part l))).
  { induction (part z) as [|p rest IHrest]; [easy|].
    apply NoDup_cons_iff in Hall as [Hp Hall%IHrest].
    rewrite in_app_iff in Hp.
    split; [easy|].
    intros [->|Hq]; tauto. }
  destruct Hsplit as [Hrest Hapart].
  rewrite in_flat_map in Hapart.
  intros [<-|Hx] [<-|Hy] Hqx Hqy; auto; exfalso; apply Hapart; eauto.
Qed.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Lemma is_empty_false {A} (l : list A) : is_empty l = false <-> exists x, In x l.
Proof.
  destruct l as [|x l]; cbn; split; eauto; [easy|now intros []].
Qed.

(** ** Options *)

Definition is_present {A} (o : option A) : bool := if o then true else false.
Definition if_present {A} (o : option A) (test : A -> bool) : bool :=
  match o with Some x => test x | None => true end.

(** ** Ascending lists *)

Notation ascending := (StronglySorted N.lt).

Lemma ascending_NoDup l : ascending l -> NoDup l.
Proof.
  induction 1 as [|x l _ IH Hleast]; constructor; [|exact IH].
  rewrite Forall_forall in Hleast.
  intros Hin%Hleast.
  lia.
Qed.

Lemma ascending_filter {A} (key : A -> N) test l :
  ascending (map key l) -> ascending (map key (filter test l)).
Proof.
  induction l as [|x l IH]; cbn; [easy|].
  intros [Hrest Hleast]%StronglySorted_inv.
  destruct (test x); [|auto].
  constructor; [auto|].
  exact (incl_Forall (incl_map key (incl_filter test l)) Hleast).
Qed.

Lemma ascending_ext l : ascending l -> forall l',
  ascending l' -> incl l l' -> incl l' l -> l = l'.
Proof.
  induction 1 as [|x l _ IH Hleast]; intros l' Hl' Hwithin Hcovers.
  - symmetry.
    now apply incl_l_nil.
  - destruct Hl' as [|y l' Hl' Hleast']; [now apply incl_l_nil|].
    rewrite Forall_forall in Hleast, Hleast'.
    assert (y = x) as ->.
    { destruct (Hwithin x (in_eq _ _)) as [|Hx%Hleast']; [easy|].
      destruct (Hcovers y (in_eq _ _)) as [|Hy%Hleast]; lia. }
    f_equal.
    apply (IH _ Hl'); intros q Hq.
    + destruct (Hwithin q (in_cons _ _ _ Hq)) as [<-|]; [apply Hleast in Hq; lia|easy].
    + destruct (Hcovers q (in_cons _ _ _ Hq)) as [<-|]; [apply Hleast' in Hq; lia|easy].
Qed.

(** ** Ranges *)

Lemma in_range n q : In q (range n) <-> q < n.
Proof.
  unfold range.
  rewrite in_map_iff.
  split.
  - intros (i & <- & Hi%in_seq).
    lia.
  - exists (N.to_nat q).
    rewrite in_seq.
    lia.
Qed.

Lemma range_succ n : range (N.succ n) = range n ++ [n].
Proof.
  unfold range.
  rewrite Nnat.N2Nat.inj_succ, seq_S, map_app.
  cbn.
  now rewrite Nnat.N2Nat.id.
Qed.

Lemma len_range n : len (range n) = n.
Proof.
  unfold len, range.
  rewrite map_length, seq_length.
  lia.
Qed.

Lemma nth_error_range n i : i < n -> nth_error (range n) (N.to_nat i) = Some i.
Proof.
  intros Hi.
  unfold range.
  rewrite nth_error_map, (nth_error_nth' _ 0%nat), seq_nth by (rewrite ?seq_length; lia).
  cbn.
  now rewrite Nnat.N2Nat.id.
Qed.

Lemma range_ascending n : ascending (range n).
Proof.
  unfold range.
  generalize 0%nat.
  induction (N.to_nat n) as [|count IH]; intros start; constructor; [apply IH|].
  apply Forall_forall.
  intros x (i & <- & Hi%in_seq)%in_map_iff.
  lia.
Qed.

Lemma filter_range_ascending test n : ascending (filter test (range n)).
Proof.
  rewrite <- map_id.
  apply ascending_filter.
  rewrite map_id.
  apply range_ascending.
Qed.

(** ** Searching, which stands in for the excluded middle *)

Lemma search_below n (test : N -> bool) :
  (exists q, q < n /\ test q = true) \/ (forall q, q < n -> test q = false).
Proof.
  destruct (find test (range n)) as [q|] eqn:Hfind.
  - left.
    apply find_some in Hfind as [Hq%in_range Htest].
    now exists q.
  - right.
    intros q Hq%in_range.
    exact (find_none _ _ Hfind q Hq).
Qed.

Lemma or_forall_in {A} (P : Prop) (Q : A -> Prop) l :
  (forall x, In x l -> P \/ Q x) -> P \/ (forall x, In x l -> Q x).
Proof.
  rewrite <- !Forall_forall.
  induction 1 as [|x l Hx _ IH]; [now right|].
  destruct Hx, IH; auto.
Qed.

Lemma le_minimum x l : forall bound,
  x <= fold_left N.min l bound <-> x <= bound /\ Forall (N.le x) l.
Proof.
  induction l as [|y l IH]; intros bound; cbn.
  - now rewrite Forall_nil_iff.
  - now rewrite IH, N.min_glb_iff, Forall_cons_iff.
Qed.

(** A nonempty list has an item of the least weight. *)
Lemma exists_lightest {A} (weight : A -> N) l :
  l <> [] -> exists x, In x l /\ forall y, In y l -> weight x <= weight y.
Proof.
  induction l as [|x [|x' l] IH]; intros Hl; [easy| |].
  - exists x.
    split; [now left|].
    now intros y [<-|[]].
  - destruct IH as (z & Hz & Hleast); [easy|].
    destruct (N.le_ge_cases (weight x) (weight z)) as [Hle|Hge].
    + exists x.
      split; [now left|].
      intros y [<-|Hy%Hleast]; lia.
    + exists z.
      split; [now right|].
      intros y [<-|Hy%Hleast]; lia.
Qed.

(** ** Rings *)

(** Each item with the next one, and the last with the first. *)
Definition ring {A} (l : list A) : list (A * A) := combine l (tl l ++ firstn 1 l).

Lemma in_ring {A} (l : list A) u v : In (u, v) (ring l) -> In u l /\ In v l.
Proof.
  intros Hpair.
  split; [exact (in_combine_l _ _ _ _ Hpair)|].
  apply in_combine_r, in_app_iff in Hpair.
  destruct l; cbn in *; tauto.
Qed.

Lemma in_ring_map {A B} (f : A -> B) l x y :
  In (x, y) (ring (map f l)) -> exists u v, x = f u /\ y = f v /\ In (u, v) (ring l).
Proof.
  unfold ring.
  replace (tl (map f l) ++ _) with (map f (tl l ++ firstn 1 l))
    by (destruct l; [easy|apply map_app]).
  generalize (tl l ++ firstn 1 l).
  induction l as [|u l IH]; intros [|v l']; try easy.
  intros [[= <- <-]|(u' & v' & -> & -> & Hlater)%IH]; cbn; eauto 6.
Qed.

Lemma ring_successor {A} (l : list A) u : In u l -> exists v, In (u, v) (ring l).
Proof.
  destruct l as [|start l]; [easy|].
  unfold ring.
  cbn [tl firstn].
  generalize start at 3 as finish.
  revert start.
  induction l as [|second l IH]; intros start finish [<-|Hu].
  - exists finish.
    now left.
  - destruct Hu.
  - exists second.
    now left.
  - destruct (IH second finish Hu) as (v & Huv).
    exists v.
    now right.
Qed.

(** What each link of a path hands on goes from its start to every item, and on to its end. *)
Lemma along_path {A} (P : A -> Prop) finish l : forall start,
  (forall u v, In (u, v) (combine (start :: l) (l ++ [finish])) -> P u -> P v) ->
  forall x, In x (start :: l) -> (P start -> P x) /\ (P x -> P finish).
Proof.
  induction l as [|second l IH]; intros start Hlink x Hx.
  - destruct Hx as [<-|[]].
    split; [easy|].
    apply Hlink.
    now left.
  - assert (Hfirst : P start -> P second) by (apply Hlink; now left).
    specialize (IH second (fun u v Huv => Hlink u v (or_intror Huv))).
    destruct Hx as [<-|Hx].
    + specialize (IH second (in_eq _ _)).
      tauto.
    + specialize (IH x Hx).
      tauto.
Qed.

Lemma around_ring {A} (P : A -> Prop) l :
  (forall u v, In (u, v) (ring l) -> P u -> P v) ->
  forall x y, In x l -> In y l -> P x -> P y.
Proof.
  destruct l as [|start l]; [easy|].
  intros Hlink x y Hx Hy HPx.
  apply (along_path P start l start Hlink y Hy).
  now apply (along_path P start l start Hlink x Hx).
Qed.
