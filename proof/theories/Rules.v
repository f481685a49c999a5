(** * The certificate and its rules

    The rules of docs/certificates.md, under the same names. The rule [automaton] is about the
    file's header, so it is in Decode.v. *)

From Coq Require Export Relations.
From Reachcert Require Export Words.

Notation vertex := N (only parsing).

Record step := {
  step_vertex : vertex;
  step_prefix : option N;
  step_letter : letter;
  step_target : state;
  step_cycle : list vertex;
}.

Record certificate := {
  history : list step;
  claim : decision;
}.

(** ** The graph that a history builds *)

(** The life of a vertex. It is current until it is merged. *)
Inductive stage := Leaf | HasEdge (target : state) | Merged.

Record graph := {
  vertex_count : N;
  states_of : vertex -> set;
  stage_of : vertex -> stage;
  steps : list step;
}.

Definition singletons (M : automaton) : graph := {|
  vertex_count := state_count M;
  states_of := N.eqb;
  stage_of _ := Leaf;
  steps := [];
|}.

Definition add_edge (g : graph) (s : step) : graph := {|
  vertex_count := vertex_count g;
  states_of := states_of g;
  stage_of v := if v =? step_vertex s then HasEdge (step_target s) else stage_of g v;
  steps := steps g ++ [s];
|}.

Definition merge (g : graph) (cycle : list vertex) : graph := {|
  vertex_count := N.succ (vertex_count g);
  states_of v := if v =? vertex_count g then union (states_of g) cycle else states_of g v;
  stage_of v :=
    if v =? vertex_count g then Leaf
    else if in_dec N.eq_dec v cycle then Merged
    else stage_of g v;
  steps := steps g;
|}.

Definition take_step (g : graph) (s : step) : graph :=
  match step_cycle s with
  | [] => add_edge g s
  | cycle => merge (add_edge g s) cycle
  end.

Definition current (g : graph) (v : vertex) : Prop := v < vertex_count g /\ stage_of g v <> Merged.
Definition leaf (g : graph) (v : vertex) : Prop := v < vertex_count g /\ stage_of g v = Leaf.

Definition leads_to (g : graph) (u v : vertex) : Prop :=
  current g u /\ current g v /\ exists t, stage_of g u = HasEdge t /\ states_of g v t = true.

Definition is_cycle (g : graph) (cycle : list vertex) : Prop :=
  2 <= len cycle /\ NoDup cycle /\
  (forall v, In v cycle -> current g v) /\
  (forall u v, In (u, v) (ring cycle) -> leads_to g u v).

Section Rules.
  Variable M : automaton.
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  (** ** The rules for a step [s], where [g] is the graph before it *)

  Section Step.
    Variables (g : graph) (s : step).
    Local Notation a := (step_letter s).
    Local Notation V := (states_of g (step_vertex s)).

    Definition rule_range : Prop :=
      a < k /\ step_target s < n /\ step_vertex s < vertex_count g /\
      forall i, step_prefix s = Some i -> i < len (steps g).

    Definition rule_leaf : Prop := stage_of g (step_vertex s) = Leaf /\ V (step_target s) = false.

    Definition rule_cycle : Prop :=
      step_cycle s = [] \/
      hd_error (step_cycle s) = Some (step_vertex s) /\ is_cycle (add_edge g s) (step_cycle s).

    Definition rule_excluded : Prop := forall x, excluded M a x -> V x = true.

    Definition rule_duplicated : Prop := step_prefix s = None -> duplicated M [a] (step_target s).

    Definition rule_image : Prop :=
      forall i prefix, step_prefix s = Some i -> nth_error (steps g) (N.to_nat i) = Some prefix ->
        subset M (states_of g (step_vertex prefix)) (preimage M [a] V) /\
        next M (step_target prefix) a = step_target s.

    (** All but [cycle], which is about the merge that follows the edge. *)
    Record edge_rules : Prop := {
      obeys_range : rule_range;
      obeys_leaf : rule_leaf;
      obeys_excluded : rule_excluded;
      obeys_duplicated : rule_duplicated;
      obeys_image : rule_image;
    }.
  End Step.

  (** The steps obey the rules, and take the first graph to the second. *)
  Inductive builds : graph -> list step -> graph -> Prop :=
  | builds_nil g : builds g [] g
  | builds_cons g s rest final :
      edge_rules g s -> rule_cycle g s -> builds (take_step g s) rest final ->
      builds g (s :: rest) final.

  (** ** The rules for the final graph [g] *)

  Definition minimal_leaf (g : graph) (v : vertex) : Prop :=
    leaf g v /\ forall u, leaf g u -> size M (states_of g v) <= size M (states_of g u).

  (** If Q is a vertex, it is the only leaf, and nothing is to be listed. *)
  Definition to_be_listed (g : graph) (v : vertex) : Prop :=
    minimal_leaf g v /\ size M (states_of g v) < n.

  Definition rule_acyclic (g : graph) : Prop := forall v, ~ clos_trans _ (leads_to g) v v.

  Definition rule_complements (g : graph) (sets : list (list state)) : Prop :=
    (forall C, In C sets <-> exists v, to_be_listed g v /\ C = elements M (states_of g v)) /\
    ascending (map (hd 0) sets).

  Definition rule_closure (sets : list (list state)) : Prop :=
    forall (C : set) a, In (elements M C) sets -> a < k ->
      (forall x, excluded M a x -> C x = true) -> In (elements M (preimage M [a] C)) sets.

  Definition rule_verdict (claim : decision) : Prop :=
    verdict claim = true <-> complements claim = [].

  Definition valid (c : certificate) : Prop :=
    exists g,
      builds (singletons M) (history c) g /\
      rule_acyclic g /\
      rule_complements g (complements (claim c)) /\
      rule_closure (complements (claim c)) /\
      rule_verdict (claim c).
End Rules.
