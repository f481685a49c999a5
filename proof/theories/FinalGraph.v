(** * The vertices of the final graph, and the rule [acyclic] *)

From Reachcert Require Export Replay.
Local Open Scope uint63_scope.

Section FinalGraph.
  Variables (T : table) (H : hints) (r : replay).
  Local Notation M := (automaton_of T).
  Local Notation n := (state_total T).

  Definition is_current (v : int) : bool := (v <? vertices r) && negb (is_merged H r v).

  Definition check_owners : bool :=
    for_all_below n (fun q => let v := owner H q in is_current v && inside H (span_of H v) q).

  Definition check_acyclic : bool :=
    for_all_below (vertices r) (fun v =>
      is_merged H r v || negb (has_edge H r v) || (rank H (owner H (target_of H v)) <? rank H v)).

  Variable g : graph.
  Hypothesis r_is_g : represents T H r g.
  Let g_well_formed : well_formed M g := is_well_formed T H r g r_is_g.

  Lemma is_current_spec v : is_current v = true <-> current g (value v).
  Proof.
    unfold is_current, current.
    rewrite (same_count T H r g), (same_stage T H r g) by exact r_is_g.
    unfold stage_in.
    destruct (is_merged H r v), (has_edge H r v); intuition (discriminate || lia).
  Qed.

  Lemma is_machine_vertex v :
    v < vertex_count g -> exists u, v = value u /\ value u < value (vertices r).
  Proof.
    rewrite (same_count T H r g r_is_g).
    apply below_value.
  Qed.

  Hypothesis owners : check_owners = true.

  Lemma owner_spec v q :
    current g (value v) -> value q < value n -> states_of g (value v) (value q) = (owner H q =? v).
  Proof.
    intros Hv Hq.
    pose proof (for_all_below_spec _ _ owners q Hq) as [Hcurrent%is_current_spec Hholds]%andb_prop.
    rewrite <- (states_inside T H r g r_is_g) in Hholds by (exact Hq || apply Hcurrent).
    apply eq_true_iff_eq.
    split; [|now intros <-%eqb_same].
    rewrite <- eqb_value, N.eqb_eq.
    now apply (current_disjoint M g g_well_formed).
  Qed.

  Lemma check_acyclic_sound : check_acyclic = true -> rule_acyclic g.
  Proof.
    intros Hcheck.
    pose (height v := value (rank H (of_N v))).
    assert (Hedge : forall u v, leads_to g u v -> height v < height u).
    { intros u' v' (Hu & Hv & t & Hstage & Hin).
      destruct (is_machine_vertex _ (proj1 Hu)) as (u & -> & Hbelow).
      destruct (is_machine_vertex _ (proj1 Hv)) as (v & -> & _).
      destruct (edge_in_range M g g_well_formed _ t Hstage) as [_ Ht].
      apply (for_all_below_spec _ _ Hcheck) in Hbelow.
      rewrite (same_stage T H r g r_is_g) in Hstage.
      unfold stage_in in Hstage.
      destruct (is_merged H r u), (has_edge H r u); try discriminate.
      injection Hstage as <-.
      rewrite (owner_spec _ _ Hv Ht) in Hin.
      apply eqb_same in Hin as <-.
      unfold height.
      rewrite !of_N_value.
      lia. }
    assert (Hpath : forall u v, clos_trans _ (leads_to g) u v -> height v < height u).
    { induction 1; [auto|lia]. }
    intros v Hcycle%Hpath.
    lia.
  Qed.
End FinalGraph.
