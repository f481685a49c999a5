(** * Hints, and the row of states

    Like src/trusted/verdict/verify.rs, the checker lays the states out in a row in which every
    vertex is an interval, so that "this set lies in that vertex" is two comparisons. Untrusted code
    finds the row, and does all other searching. The checker tests whatever it uses of that, so a
    wrong hint can only cause a refusal. *)

From Reachcert Require Export Partition.
From Reachcert Require Loop.

(** The places from [start] up to, but not including, [stop]. *)
Record span := { start : N; stop : N }.

Record hints := {
  (** The vertex and the target of a step, by its number. *)
  edge_of : N -> vertex * state;
  (** Each state's place in the row, and back. *)
  place : state -> N;
  state_at : N -> state;
  (** The places of a vertex. The members of a cycle lie side by side, in its order. *)
  span_of : vertex -> span;
  (** The least span around the image of a merged vertex. *)
  image_span : letter -> vertex -> span;
  (** The least span around excl(a). *)
  excluded_span : letter -> span;
  (** Two of the states that the letter maps to a state, or all if there are fewer. *)
  sources : letter -> state -> list state;
  (** The vertex of the final graph that holds a state. *)
  owner : state -> vertex;
  (** A number that falls along every edge of the final graph. *)
  rank : vertex -> N;
}.

Definition covers (outer inner : span) : bool :=
  (start outer <=? start inner) && (stop inner <=? stop outer).

Section Row.
  Variables (M : automaton) (H : hints).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).
  Local Notation span_of := (span_of H).

  Definition inside (s : span) : set :=
    fun q => let p := place H q in (start s <=? p) && (p <? stop s).

  Definition point (q : state) : span := let p := place H q in {| start := p; stop := N.succ p |}.

  Definition image_of (a : letter) (v : vertex) : span :=
    if v <? n then point (next M v a) else image_span H a v.

  Lemma inside_spec s q : inside s q = true <-> start s <= place H q < stop s.
  Proof.
    unfold inside.
    now rewrite andb_true_iff, N.leb_le, N.ltb_lt.
  Qed.

  Lemma inside_point p q : inside (point p) q = true <-> place H p = place H q.
  Proof.
    rewrite inside_spec.
    cbn.
    lia.
  Qed.

  Lemma covers_inside outer inner q :
    covers outer inner = true -> inside inner q = true -> inside outer q = true.
  Proof.
    intros [Hstart%N.leb_le Hstop%N.leb_le]%andb_prop.
    rewrite !inside_spec.
    lia.
  Qed.

  (** ** The hints about each letter *)

  Definition is_source (a : letter) (x q : state) : bool := (q <? n) && (next M q a =? x).

  Lemma is_source_spec a x q : is_source a x q = true -> q < n /\ next M q a = x.
  Proof. now intros [Hq%N.ltb_lt Hnext%N.eqb_eq]%andb_prop. Qed.

  Definition check_excluded_span (a : letter) : bool :=
    let hull := excluded_span H a in
    Loop.all_below n (fun x =>
      match sources H a x with
      | [] => inside hull x
      | q :: _ => is_source a x q
      end).

  Lemma excluded_inside a x :
    check_excluded_span a = true -> excluded M a x -> inside (excluded_span H a) x = true.
  Proof.
    intros Hcheck [Hx Hnone].
    apply Loop.all_below_spec with (i := x) in Hcheck; [|exact Hx].
    destruct (sources H a x) as [|q others]; [exact Hcheck|].
    apply is_source_spec in Hcheck as [Hq Hnext].
    now destruct (Hnone q).
  Qed.

  (** ** The hints about each vertex *)

  Record laid_out (v : vertex) (V : set) : Prop := {
    fills_span : forall q, q < n -> V q = inside (span_of v) q;
    maps_into_span : forall q a,
      q < n -> a < k -> V q = true -> inside (image_of a v) (next M q a) = true;
  }.

  (** No two states have one place, and a singleton's span is that place. *)
  Definition check_places : bool :=
    Loop.all_below n (fun q =>
      let p := place H q in
      let s := span_of q in
      (state_at H p =? q) && (start s =? p) && (stop s =? N.succ p)).

  Lemma check_places_spec q :
    check_places = true -> q < n -> state_at H (place H q) = q /\ span_of q = point q.
  Proof.
    intros Hplaces Hq%(Loop.all_below_spec _ _ Hplaces).
    rewrite !andb_true_iff, !N.eqb_eq in Hq.
    destruct (span_of q) as [from to].
    cbn in Hq.
    now destruct Hq as [[Hinverse ->] ->].
  Qed.

  Lemma singleton_laid_out v : check_places = true -> v < n -> laid_out v (N.eqb v).
  Proof.
    intros Hplaces Hv.
    destruct (check_places_spec v Hplaces Hv) as [Hv_inverse Hspan].
    split.
    - intros q Hq.
      apply eq_true_iff_eq.
      rewrite Hspan, N.eqb_eq, inside_point.
      destruct (check_places_spec q Hplaces Hq) as [Hq_inverse _].
      split; congruence.
    - intros q a _ _ <-%N.eqb_eq.
      unfold image_of.
      apply N.ltb_lt in Hv as ->.
      now apply inside_point.
  Qed.

  (** The members' spans are nonempty, and fill the places from [from] to [to] in order. *)
  Fixpoint tiles (members : list vertex) (from to : N) : bool :=
    match members with
    | [] => from =? to
    | u :: rest =>
        let s := span_of u in
        (start s =? from) && (from <? stop s) && tiles rest (stop s) to
    end.

  Lemma tiles_cons u rest from to :
    tiles (u :: rest) from to = true ->
    start (span_of u) = from /\ from < stop (span_of u) /\ tiles rest (stop (span_of u)) to = true.
  Proof. now intros [[Hstart%N.eqb_eq Hstop%N.ltb_lt]%andb_prop Hrest]%andb_prop. Qed.

  Lemma tiles_bounds members to : forall from,
    tiles members from to = true ->
    from <= to /\ forall u, In u members -> from <= start (span_of u).
  Proof.
    induction members as [|u rest IH]; intros from.
    - now intros ->%N.eqb_eq.
    - intros (Hstart & Hstop & [Hto Hlater]%IH)%tiles_cons.
      split; [lia|].
      intros v [<-|Hv%Hlater]; lia.
  Qed.

  Lemma tiles_NoDup members to : forall from, tiles members from to = true -> NoDup members.
  Proof.
    induction members as [|u rest IH]; intros from; [constructor|].
    intros (Hstart & Hstop & Hrest)%tiles_cons.
    constructor; [|eauto].
    intros Hagain%(tiles_bounds _ _ _ Hrest).
    lia.
  Qed.

  Lemma tiles_union members to q : forall from,
    tiles members from to = true ->
    (union (fun u => inside (span_of u)) members q = true <-> from <= place H q < to).
  Proof.
    unfold union.
    induction members as [|u rest IH]; intros from.
    - intros ->%N.eqb_eq.
      split; [easy|lia].
    - intros (Hstart & Hstop & Hrest)%tiles_cons.
      cbn [existsb].
      rewrite orb_true_iff, (IH _ Hrest), inside_spec.
      apply tiles_bounds in Hrest as [Hto _].
      lia.
  Qed.

  Definition check_tiling (v : vertex) (members : list vertex) : bool :=
    let whole := span_of v in tiles members (start whole) (stop whole).

  Definition check_image_spans (v : vertex) (members : list vertex) : bool :=
    Loop.all_below k (fun a =>
      let whole := image_of a v in forallb (fun u => covers whole (image_of a u)) members).

  Lemma union_laid_out part v members :
    check_tiling v members = true -> check_image_spans v members = true ->
    (forall u, In u members -> laid_out u (part u)) -> laid_out v (union part members).
  Proof.
    intros Htiling Himages Hmembers.
    split.
    - intros q Hq.
      apply eq_true_iff_eq.
      rewrite inside_spec, <- (tiles_union _ _ q _ Htiling), !in_union.
      split; intros (u & Hu & Hin); exists u.
      + now rewrite <- (fills_span _ _ (Hmembers u Hu)).
      + now rewrite (fills_span _ _ (Hmembers u Hu)).
    - intros q a Hq Ha (u & Hu & Hin)%in_union.
      apply Loop.all_below_spec with (i := a) in Himages; [|exact Ha].
      cbv zeta in Himages.
      rewrite forallb_forall in Himages.
      apply (covers_inside _ _ _ (Himages u Hu)).
      now apply (Hmembers u Hu).
  Qed.
End Row.
