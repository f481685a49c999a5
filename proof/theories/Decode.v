(** * Decoding a binary certificate

    The layout is that of docs/certificates.md. Only the magic needs a lemma: the rules are checked
    on whatever comes out, and the claim is taken from the same place. *)

From Reachcert Require Export Rules Table.
Local Open Scope uint63_scope.

(** A step, over machine integers. *)
Record entry := {
  entry_vertex : int;
  entry_prefix : option int;
  entry_letter : int;
  entry_target : int;
  entry_cycle : list int;
}.

Definition step_of (e : entry) : step := {|
  step_vertex := value (entry_vertex e);
  step_prefix := option_map value (entry_prefix e);
  step_letter := value (entry_letter e);
  step_target := value (entry_target e);
  step_cycle := map value (entry_cycle e);
|}.

(** "REACHCRT". *)
Definition verdict_magic : list int := [82; 69; 65; 67; 72; 67; 82; 84].

Section Decode.
  Variables (T : table) (f : file).

  (** Up to [limit] items, which have up to [limit] entries in all. *)
  Definition nested {A} (limit : int) (entries : A -> list int) (item : decoder A) :=
    fun i =>
      let? (items, j) := counted f limit item i in
      let total :=
        fold_left (fun sum x => fold_left (fun sum _ => sum + 1) (entries x) sum) items 0 in
      require total <=? limit else BadCertificate (TotalTooLarge (to_N total) (to_N limit)) i ;;
      Ok (items, j).

  Definition decode_entry (limit : int) : decoder entry := fun i =>
    let? (v, i) := u32 f i in
    let? (prefix, i) := optional f (u32 f) i in
    let? (a, i) := u32 f i in
    let? (t, i) := u32 f i in
    let? (cycle, i) := counted f limit (u32 f) i in
    Ok (Build_entry v prefix a t cycle, i).

  Definition decode_verdict : decoder bool := fun i =>
    let? (code, j) := u32 f i in
    require code <=? 1 else BadCertificate (UnknownVerdict code) i ;;
    Ok (code =? 0, j).

  (** Checks the magic and the version, and gives the place after them. *)
  Definition check_label (magic : list int) : outcome int :=
    match strip f magic 0 with
    | None => Error (BadCertificate WrongMagic 0)
    | Some after_magic =>
        let? (version, i) := u32 f after_magic in
        require version =? 1 else BadCertificate (UnknownVersion version) after_magic ;;
        Ok i
    end.

  Lemma check_label_magic magic i :
    check_label magic = Ok i -> exists after, contents f = map value magic ++ after.
  Proof.
    unfold check_label.
    destruct (strip f magic 0) as [after|] eqn:Hstrip; [intros _|discriminate].
    eexists.
    exact (strip_spec _ _ _ _ Hstrip).
  Qed.

  (** Checks the rule [automaton] but for the digest, and gives the place after the header. *)
  Definition check_header (magic : list int) : outcome int :=
    let? i := check_label magic in
    let? (n, i) := u32 f i in
    let? (k, i) := u32 f i in
    let? (_digest, i) := times 32 (u8 f) i in
    require (n =? state_total T) && (k =? letter_total T) else Broken Rule.Automaton None ;;
    Ok i.

  Lemma check_header_magic magic i :
    check_header magic = Ok i -> exists after, contents f = map value magic ++ after.
  Proof. now intros (j & Hmagic%check_label_magic & _)%let_ok. Qed.

  Definition decode : outcome (list entry * report) :=
    let n := state_total T in
    let most_steps := 2 * n - 2 in
    let? i := check_header verdict_magic in
    let? (is_yes, i) := decode_verdict i in
    let? (steps, i) := nested most_steps entry_cycle (decode_entry most_steps) i in
    let? (sets, i) := nested n (fun C => C) (counted f n (u32 f)) i in
    require i =? file_size f else BadCertificate TrailingBytes i ;;
    Ok (steps, {| reported_verdict := is_yes; reported_sets := sets |}).
End Decode.
