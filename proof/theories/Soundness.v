(** * The rules suffice

    A valid certificate has a correct claim. Nothing here depends on how the rules are checked. *)

From Coq Require Import Wf_nat.
From Reachcert Require Export Edges Witnesses.

(** In a finite graph with no cycle, every walk ends. *)
Lemma walks_end (edge : relation N) :
  (forall v, ~ clos_trans _ edge v v) ->
  forall ahead v, (forall u, clos_trans _ edge v u -> In u ahead) -> Acc (transp _ edge) v.
Proof.
  intros Hacyclic ahead.
  induction ahead as [ahead IH] using (induction_ltof1 _ (@length N)).
  intros v Hahead.
  constructor.
  intros u Hedge.
  apply (IH (remove N.eq_dec u ahead)).
  - now apply remove_length_lt, Hahead, t_step.
  - intros x Hpath.
    apply in_in_remove.
    + intros ->.
      exact (Hacyclic u Hpath).
    + apply Hahead, (t_trans _ _ _ u); [now apply t_step|exact Hpath].
Qed.

Section FinalGraph.
  Variables (M : automaton) (g : graph) (sets : list (list state)).
  Local Notation n := (state_count M).

  Hypothesis g_well_formed : well_formed M g.
  Hypothesis g_truthful : truthful M g.
  Hypothesis acyclic : rule_acyclic g.
  Hypothesis sets_are_leaves : rule_complements M g sets.
  Hypothesis closure : rule_closure M sets.

  (** Point 2: follow the edges from a state outside [A]. The walk stays outside, and it ends. *)
  Lemma extendable_or_misses_leaf A :
    proper M A -> extendable M A \/ exists v, leaf g v /\ misses M (states_of g v) A.
  Proof.
    intros (q & Hq & Hout).
    destruct (current_cover M g g_well_formed q Hq) as (v & Hcurrent & Hin).
    assert (Hends : Acc (transp _ (leads_to g)) v).
    { apply (walks_end _ acyclic (range (vertex_count g))).
      intros u Hpath%clos_trans_tn1.
      apply in_range.
      destruct Hpath as [u Hlast|u' u Hlast _]; apply Hlast. }
    revert q Hq Hout Hcurrent Hin.
    induction Hends as [v _ IH]; intros q Hq Hout Hcurrent Hin.
    destruct (vertex_solid M g g_truthful v (proj1 Hcurrent) A q Hq Hin Hout)
      as [Hextendable|Hmiss]; [now left|].
    destruct (stage_of g v) as [|t|] eqn:Hstage.
    - right.
      exists v.
      repeat split; [apply Hcurrent|exact Hstage|exact Hmiss].
    - pose proof (edge_justified M g g_truthful v t Hstage) as Hjustified.
      destruct (justified_applies M _ _ _ Hjustified Hmiss) as [Hextendable|Ht_out]; [now left|].
      destruct (edge_in_range M g g_well_formed v t Hstage) as [_ Ht].
      destruct (current_cover M g g_well_formed t Ht) as (u & Hu & Ht_in).
      apply (IH u) with (q := t); try assumption.
      unfold transp, leads_to.
      eauto.
    - now destruct Hcurrent.
  Qed.

  Lemma minimal_leaf_exists v : leaf g v -> exists u, minimal_leaf M g u.
  Proof.
    set (is_leaf u := match stage_of g u with Leaf => true | _ => false end).
    set (leaves := filter is_leaf (range (vertex_count g))).
    assert (Hleaves : forall u, leaf g u <-> In u leaves).
    { intros u.
      unfold leaves, leaf, is_leaf.
      rewrite filter_In, in_range.
      now destruct (stage_of g u). }
    unfold minimal_leaf.
    setoid_rewrite Hleaves.
    intros Hv.
    apply (exists_lightest (fun u => size M (states_of g u))).
    now destruct leaves.
  Qed.

  Lemma leaf_size v : leaf g v -> 0 < size M (states_of g v).
  Proof.
    intros [Hv _].
    now apply nonempty_size, g_well_formed.
  Qed.

  Lemma listed_others v : to_be_listed M g v -> listed M sets (others (states_of g v)).
  Proof.
    intros Hv.
    apply sets_are_leaves.
    exists v.
    now rewrite complement_others.
  Qed.

  Lemma listed_leaf A :
    listed M sets A -> exists v, to_be_listed M g v /\ size M A + size M (states_of g v) = n.
  Proof.
    intros (v & Hv & Hsame)%sets_are_leaves.
    exists v.
    split; [exact Hv|].
    unfold size at 2.
    rewrite <- Hsame.
    apply size_complement.
  Qed.

  (** A set that misses a leaf is no larger than the listed sets, and if as large it is one. *)
  Lemma misses_leaf_dominated A v :
    nonempty M A -> leaf g v -> misses M (states_of g v) A -> dominated M sets A.
  Proof.
    intros HA%nonempty_size Hleaf Hsubset%misses_subset.
    destruct (minimal_leaf_exists v Hleaf) as (u & Hu & Hleast).
    pose proof (Hleast v Hleaf) as Hu_le_v.
    pose proof (subset_size M _ _ Hsubset) as Hv_le_rest.
    pose proof (size_others M A) as Hrest.
    destruct (N.lt_ge_cases (size M A + size M (states_of g u)) n) as [Hsmaller|Hequal].
    - right.
      exists (others (states_of g u)).
      pose proof (size_others M (states_of g u)).
      split; [|lia].
      apply listed_others.
      split; [now split|lia].
    - left.
      apply sets_are_leaves.
      exists v.
      split.
      + split; [|lia].
        split; [exact Hleaf|].
        intros u' Hu'%Hleast.
        lia.
      + apply elements_ext.
        intros q Hq.
        apply eq_true_iff_eq.
        split; [|now apply Hsubset].
        apply (subset_fills M _ _ Hsubset); [lia|exact Hq].
  Qed.

  Lemma final_graph_closed_list : closed_list M sets.
  Proof.
    split.
    - apply (NoDup_map_inv (hd 0)), ascending_NoDup, sets_are_leaves.
    - intros C (v & _ & ->)%sets_are_leaves.
      exists (others (states_of g v)).
      now rewrite complement_others.
    - intros C D q (u & [[Hu _] _] & ->)%sets_are_leaves (v & [[Hv _] _] & ->)%sets_are_leaves.
      intros [_ Hin_u]%in_elements [_ Hin_v]%in_elements.
      rewrite (current_disjoint M g g_well_formed u v q); auto using leaf_current.
    - intros A (v & [[Hpositive%leaf_size _] Hproper] & Hsize)%listed_leaf.
      lia.
    - intros A B (u & [[Hu Hu_least] _] & HA)%listed_leaf (v & [[Hv Hv_least] _] & HB)%listed_leaf.
      specialize (Hu_least v Hv).
      specialize (Hv_least u Hu).
      lia.
    - intros A a HA Ha Hexcluded.
      apply (closure (others A) a HA Ha).
      intros x Hx.
      now apply negb_true_iff, Hexcluded.
    - intros A Hnonempty [Hextendable|(v & Hleaf & Hmiss)]%extendable_or_misses_leaf.
      + now left.
      + right.
        now apply (misses_leaf_dominated A v).
  Qed.
End FinalGraph.

Theorem rules_suffice M c : complete M -> valid M c -> correct M (claim c).
Proof.
  intros Hcomplete (g & Hbuilds & Hacyclic & Hcomplements & Hclosure & Hverdict).
  destruct (claim c) as [is_yes sets].
  apply closed_list_correct; try assumption.
  apply (final_graph_closed_list M g); eauto using builds_well_formed, builds_truthful.
Qed.
