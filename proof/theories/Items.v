(** * What the three kinds of list share: depths, hints and horizon *)

From Reachcert Require Export Members.

Record item (A : Type) := {
  depth : N;
  content : A;
  item_hints : list N;
}.
Arguments depth {A}.
Arguments content {A}.
Arguments item_hints {A}.

Section Items.
  Context {A : Type}.
  Variables (k : N) (items : list (item A)).

  Definition is_open (x : item A) : bool := is_empty (item_hints x).
  Definition all_items (test : A -> bool) : bool := forallb (fun x => test (content x)) items.

  Definition first_item (test : A -> bool) : bool :=
    match items with
    | x :: _ => (depth x =? 0) && test (content x)
    | [] => false
    end.

  (** The rule [shape], with [test] for what is special to the kind of list. *)
  Definition items_shape (test : A -> bool) : bool :=
    let count := Loop.len items in
    let good_hints l := (Loop.len l =? k) && forallb (fun i => i <? count) l in
    all_items test && forallb (fun x => is_open x || good_hints (item_hints x)) items.

  (** The rule [step]. [demand] gives the test for the hinted item, unless nothing is asked. It is
      applied to each letter once. *)
  Definition items_step (demand : letter -> A -> option (A -> bool)) : bool :=
    let numbered := Trie.of_list items in
    let demands := Loop.map demand (Loop.range k) in
    let follows x (demand : A -> option (A -> bool)) i :=
      match demand (content x), Trie.get numbered i with
      | None, _ => true
      | Some test, Some y => (depth y <=? depth x + 1) && test (content y)
      | Some _, None => false
      end in
    forallb (fun x => is_open x || Loop.all_pairs (follows x) demands (item_hints x)) items.

  Definition is_closed : bool := is_empty (Loop.filter is_open items).

  (** The horizon, or [bound] if that is less. *)
  Definition horizon (bound : N) : N :=
    fold_left N.min (Loop.map depth (Loop.filter is_open items)) bound.

  (** ** What they mean *)

  Definition holds_item (c : A) : Prop := In c (map content items).

  (** An item of depth [d] or less has the property [P]. *)
  Definition lists (d : N) (P : A -> Prop) : Prop :=
    exists x, In x items /\ depth x <= d /\ P (content x).

  (** The horizon is [d] or more. *)
  Definition within_horizon (d : N) : Prop :=
    forall x, In x items -> is_open x = true -> d <= depth x.

  Lemma lists_item d P : lists d P -> exists c, holds_item c /\ P c.
  Proof.
    intros (x & Hx%(in_map content) & _ & HP).
    eauto.
  Qed.

  Lemma all_items_spec test c : all_items test = true -> holds_item c -> test c = true.
  Proof.
    intros Hall (x & <- & Hx)%in_map_iff.
    exact (proj1 (forallb_forall _ _) Hall x Hx).
  Qed.

  Lemma items_shape_spec test c : items_shape test = true -> holds_item c -> test c = true.
  Proof.
    intros [Hall _]%andb_prop.
    now apply all_items_spec.
  Qed.

  Lemma first_item_spec test (P : A -> Prop) :
    first_item test = true -> (forall c, test c = true -> P c) -> lists 0 P.
  Proof.
    unfold first_item, lists.
    destruct items as [|x rest]; [discriminate|].
    intros [Hdepth%N.eqb_eq Htest]%andb_prop HP.
    exists x.
    rewrite Hdepth.
    split; [now left|split; [reflexivity|auto]].
  Qed.

  Lemma within_horizon_le d d' : within_horizon d' -> d <= d' -> within_horizon d.
  Proof.
    intros Hhorizon Hle x Hx Hopen%(Hhorizon x Hx).
    lia.
  Qed.

  Lemma horizon_spec bound d : d <= horizon bound -> within_horizon d.
  Proof.
    unfold horizon.
    rewrite le_minimum, Loop.map_eq, Loop.filter_eq, Forall_map, Forall_forall.
    intros [_ Hall] x Hx Hopen.
    now apply Hall, filter_In.
  Qed.

  Lemma horizon_closed bound : is_closed = true -> horizon bound = bound.
  Proof.
    unfold is_closed, horizon.
    now destruct (Loop.filter is_open items).
  Qed.

  (** One letter further, within the horizon. *)
  Lemma items_step_spec demand a d (P P' : A -> Prop) :
    items_step demand = true -> a < k -> within_horizon (d + 1) -> lists d P ->
    (forall c, holds_item c -> P c -> exists test,
       demand a c = Some test /\ forall c', holds_item c' -> test c' = true -> P' c') ->
    lists (d + 1) P'.
  Proof.
    intros Hstep Ha%in_range Hhorizon (x & Hx & Hdepth & HP) Hdemand.
    destruct (Hdemand _ (in_map content _ _ Hx) HP) as (test & Htest & HP').
    unfold items_step in Hstep.
    rewrite forallb_forall, Loop.map_eq, Loop.range_eq in Hstep.
    destruct (orb_prop _ _ (Hstep x Hx)) as [Hopen%(Hhorizon x Hx)|Hhints]; [lia|].
    apply (Loop.all_pairs_spec _ (demand a)) in Hhints as (i & Hi); [|now apply in_map].
    rewrite Htest in Hi.
    destruct (Trie.get _ i) as [y|] eqn:Hy; [apply Trie.get_of_list in Hy|discriminate].
    apply andb_prop in Hi as [Hdeeper%N.leb_le Hpasses].
    exists y.
    split; [exact Hy|split; [lia|]].
    now apply HP'; [apply in_map|].
  Qed.
End Items.
