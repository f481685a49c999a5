(** * Hints, and the row of states

    Like src/trusted/verdict/verify.rs, the checker lays the states out in a row in which every
    vertex is an interval, so that "this set lies in that vertex" is two comparisons. Untrusted code
    finds the row, and does all other searching. The checker tests whatever it uses of that, so a
    wrong hint can only cause a refusal. *)

From Reachcert Require Export Partition Ledger Table.
Local Open Scope uint63_scope.

(** The places from [start] up to, but not including, [stop]. *)
Record span := { start : int; stop : int }.

Record hints := {
  (** The vertices, in the order in which they get their edges, and in which they are merged. *)
  edges : ledger;
  merges : ledger;
  (** The target of a vertex's edge. *)
  target_of : int -> int;
  (** The places of a vertex. The members of a cycle lie side by side, in its order. *)
  span_of : int -> span;
  (** The state at a place. *)
  state_at : int -> int;
  (** For a letter and a merged vertex, the least span around the image. *)
  image_span : int -> int -> span;
  (** For a letter, the least span around excl(a), and the states at its ends. *)
  excluded_span : int -> span;
  excluded_ends : int -> list int;
  (** For a letter and a state, two states that are mapped to it, or all if there are fewer. *)
  sources : int -> int -> list int;
  (** The vertex of the final graph that holds a state. *)
  owner : int -> int;
  (** For a letter and a final vertex, a final vertex that meets its preimage. *)
  origin : int -> int -> int;
  (** A number that falls along every edge of the final graph. *)
  rank : int -> int;
}.

Definition covers (outer inner : span) : bool :=
  (start outer <=? start inner) && (stop inner <=? stop outer).

Lemma size_split M (A B C : set) :
  (forall q, C q = A q || B q /\ A q && B q = false) -> size M C = (size M A + size M B)%N.
Proof.
  intros Hsplit.
  unfold size, elements.
  induction (range _) as [|q l IH]; [reflexivity|].
  cbn [filter].
  destruct (Hsplit q) as [-> Hapart], (A q), (B q); cbn [orb]; rewrite ?len_cons; lia.
Qed.

Section Row.
  Variables (T : table) (H : hints).
  Local Notation M := (automaton_of T).
  Local Notation n := (state_total T).
  Local Notation k := (letter_total T).
  Local Notation span_of := (span_of H).

  Definition place (q : int) : int := start (span_of q).
  Definition inside (s : span) (q : int) : bool :=
    let p := place q in (start s <=? p) && (p <? stop s).
  Definition states_in (s : span) : set := fun q => inside s (of_N q).

  Definition image_of (a v : int) : span :=
    if v <? n then span_of (move T v a) else image_span H a v.

  Lemma covers_inside outer inner q :
    covers outer inner = true -> inside inner q = true -> inside outer q = true.
  Proof.
    unfold covers, inside.
    lia.
  Qed.

  (** ** The hints about each letter *)

  Definition is_source (a x q : int) : bool := (q <? n) && (move T q a =? x).

  Lemma is_source_spec a x q :
    is_source a x q = true -> value q < value n /\ next M (value q) (value a) = value x.
  Proof.
    unfold is_source.
    rewrite next_value.
    lia.
  Qed.

  Definition check_excluded_span (a : int) : bool :=
    let hull := excluded_span H a in
    for_all_below n (fun x =>
      match sources H a x with
      | [] => inside hull x
      | q :: _ => is_source a x q
      end).

  Lemma excluded_inside a x :
    check_excluded_span a = true -> excluded M (value a) (value x) ->
    inside (excluded_span H a) x = true.
  Proof.
    intros Hcheck [Hx Hnone].
    apply for_all_below_spec with (i := x) in Hcheck; [|exact Hx].
    destruct (sources H a x) as [|q others]; [exact Hcheck|].
    apply is_source_spec in Hcheck as [Hq Hnext].
    now destruct (Hnone (value q)).
  Qed.

  (** ** The hints about each vertex *)

  (** The span has a state at each of its places. *)
  Definition is_full (s : span) : Prop :=
    (size M (states_in s) + value (start s))%N = value (stop s).

  Record laid_out (v : int) (V : set) : Prop := {
    fills_span : forall q, value q < value n -> V (value q) = inside (span_of v) q;
    span_is_full : is_full (span_of v);
    maps_into_span : forall q a,
      value q < value n -> value a < value k -> V (value q) = true ->
      inside (image_of a v) (move T q a) = true;
  }.

  Lemma size_states_in s V :
    (forall q, value q < value n -> V (value q) = inside s q) -> size M (states_in s) = size M V.
  Proof.
    intros Hsame.
    apply size_ext.
    intros ? (q & -> & Hq)%below_value.
    unfold states_in.
    now rewrite of_N_value, Hsame.
  Qed.

  (** No two states have one place, and a singleton's span is that place. *)
  Definition check_places : bool :=
    for_all_below n (fun q =>
      let s := span_of q in
      (state_at H (start s) =? q) && (start s <? stop s) && (stop s =? start s + 1)).

  Lemma check_places_spec q :
    check_places = true -> value q < value n ->
    state_at H (place q) = q /\ value (stop (span_of q)) = N.succ (value (place q)).
  Proof.
    intros Hplaces Hq%(for_all_below_spec _ _ Hplaces).
    cbv zeta in Hq.
    unfold place.
    lia.
  Qed.

  Lemma inside_singleton v q :
    check_places = true -> value v < value n -> value q < value n ->
    (value v =? value q)%N = inside (span_of v) q.
  Proof.
    intros Hplaces [Hv Hstop]%(check_places_spec v Hplaces) [Hq _]%(check_places_spec q Hplaces).
    assert (Hplace : v = q <-> place v = place q) by (split; congruence).
    clear Hv Hq.
    unfold inside, place in *.
    lia.
  Qed.

  Lemma singleton_laid_out v :
    complete M -> check_places = true -> value v < value n -> laid_out v (N.eqb (value v)).
  Proof.
    intros Hcomplete Hplaces Hv.
    pose proof (fun q => inside_singleton v q Hplaces Hv) as Hfills.
    split; [exact Hfills| |].
    - unfold is_full.
      rewrite (size_states_in _ _ Hfills), (proj2 (check_places_spec v Hplaces Hv)).
      assert (0 < size M (N.eqb (value v))).
      { apply nonempty_size.
        exists (value v).
        now rewrite N.eqb_refl. }
      assert (size M (N.eqb (value v)) <= 1).
      { apply (size_le_len M _ [value v]).
        intros q [_ <-%N.eqb_eq]%in_elements.
        apply in_eq. }
      unfold place.
      lia.
    - intros q a _ Ha Hsame.
      replace q with v by lia.
      unfold image_of.
      replace (v <? n) with true by lia.
      pose proof (move_in_range T v a Hcomplete Hv Ha) as Hnext.
      rewrite <- (inside_singleton _ _ Hplaces Hnext Hnext).
      apply N.eqb_refl.
  Qed.

  (** The members' spans are nonempty, and fill the places from [from] to [to] in order. *)
  Fixpoint tiles (members : list int) (from to : int) : bool :=
    match members with
    | [] => from =? to
    | u :: rest =>
        let s := span_of u in
        (start s =? from) && (from <? stop s) && tiles rest (stop s) to
    end.

  Lemma tiles_cons u rest from to :
    tiles (u :: rest) from to = true ->
    start (span_of u) = from /\ value from < value (stop (span_of u)) /\
    tiles rest (stop (span_of u)) to = true.
  Proof.
    cbn [tiles].
    lia.
  Qed.

  Lemma tiles_bounds members to : forall from,
    tiles members from to = true ->
    value from <= value to /\ forall u, In u members -> value from <= value (start (span_of u)).
  Proof.
    induction members as [|u rest IH]; intros from.
    - intros ->%eqb_same.
      split; [lia|intros u []].
    - intros (Hstart & Hstop & [Hto Hlater]%IH)%tiles_cons.
      split; [lia|].
      intros v [<-|Hv%Hlater]; lia.
  Qed.

  Lemma tiles_NoDup members to : forall from,
    tiles members from to = true -> NoDup (map value members).
  Proof.
    induction members as [|u rest IH]; intros from; [constructor|].
    intros (Hstart & Hstop & Hrest)%tiles_cons.
    constructor; [|eauto].
    intros (v & Hsame & Hagain%(tiles_bounds _ _ _ Hrest))%in_map_iff.
    replace v with u in Hagain by lia.
    lia.
  Qed.

  Lemma tiles_union part members to q : forall from,
    tiles members from to = true ->
    (forall u, In u members -> part (value u) (value q) = inside (span_of u) q) ->
    union part (map value members) (value q) = inside {| start := from; stop := to |} q.
  Proof.
    unfold union, inside.
    induction members as [|u rest IH]; intros from; cbn [map existsb start stop] in *.
    - intros ->%eqb_same _.
      lia.
    - intros (Hstart & Hstop & Hrest)%tiles_cons Hparts.
      rewrite (IH _ Hrest), Hparts by auto using in_eq, in_cons.
      apply tiles_bounds in Hrest as [Hto _].
      lia.
  Qed.

  Lemma tiles_full members to : forall from,
    tiles members from to = true -> (forall u, In u members -> is_full (span_of u)) ->
    is_full {| start := from; stop := to |}.
  Proof.
    unfold is_full.
    induction members as [|u rest IH]; intros from; cbn [start stop] in *.
    - intros ->%eqb_same _.
      set (S := states_in _).
      enough (size M S = size M S + size M S)%N by lia.
      apply size_split.
      unfold S, states_in, inside.
      cbn [start stop].
      lia.
    - intros (Hstart & Hstop & Hrest)%tiles_cons Hfull.
      specialize (IH _ Hrest (fun v Hv => Hfull v (in_cons _ _ _ Hv))).
      specialize (Hfull u (in_eq _ _)).
      apply tiles_bounds in Hrest as [Hto _].
      rewrite (size_split M (states_in (span_of u))
        (states_in {| start := stop (span_of u); stop := to |})); [lia|].
      clear IH Hfull.
      unfold states_in, inside.
      cbn [start stop].
      lia.
  Qed.

  Definition check_tiling (v : int) (members : list int) : bool :=
    let whole := span_of v in tiles members (start whole) (stop whole).

  Definition check_image_spans (v : int) (members : list int) : bool :=
    for_all_below k (fun a =>
      let whole := image_of a v in forallb (fun u => covers whole (image_of a u)) members).

  Lemma union_laid_out part v members :
    check_tiling v members = true -> check_image_spans v members = true ->
    (forall u, In u members -> laid_out u (part (value u))) ->
    laid_out v (union part (map value members)).
  Proof.
    intros Htiling Himages Hmembers.
    split.
    - intros q Hq.
      apply (tiles_union _ _ _ _ _ Htiling).
      intros u Hu.
      now apply (Hmembers u Hu).
    - apply (tiles_full _ _ _ Htiling).
      intros u Hu.
      apply (Hmembers u Hu).
    - intros q a Hq Ha (? & (u & <- & Hu)%in_map_iff & Hin)%in_union.
      apply for_all_below_spec with (i := a) in Himages; [|exact Ha].
      cbv zeta in Himages.
      rewrite forallb_forall in Himages.
      apply (covers_inside _ _ _ (Himages u Hu)).
      now apply (Hmembers u Hu).
  Qed.
End Row.
