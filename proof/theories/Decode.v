(** * Decoding a binary certificate

    The layout is that of docs/certificates.md. Only the magic needs a lemma: the rules are checked
    on whatever comes out, and the claim is taken from the same place. *)

From Reachcert Require Export Rules Table.

(** A decoder takes bytes from the front, and gives a value and the bytes that are left. *)
Definition decoder (A : Type) : Type := list byte -> outcome (A * list byte).

Definition u8 : decoder N := fun bytes =>
  match bytes with
  | a :: rest => Ok (a, rest)
  | _ => Error (BadCertificate CutShort bytes)
  end.

Definition u32 : decoder N := fun bytes =>
  match bytes with
  | a :: b :: c :: d :: rest => Ok (a + 256 * (b + 256 * (c + 256 * d)), rest)
  | _ => Error (BadCertificate CutShort bytes)
  end.

Definition u64 : decoder N := fun bytes =>
  let? (low, rest) := u32 bytes in
  let? (high, rest) := u32 rest in
  Ok (low + 0x1_0000_0000 * high, rest).

Definition times {A} (count : N) (item : decoder A) : decoder (list A) := fun bytes =>
  let one_more (so_far : outcome (list A * list byte)) :=
    let? (items, rest) := so_far in
    let? (x, rest) := item rest in
    Ok (x :: items, rest) in
  let? (items, rest) := N.iter count one_more (Ok ([], bytes)) in
  Ok (rev' items, rest).

(** Memory follows the items that arrive, and the limit bounds what time a forged count costs. *)
Definition counted {A} (limit : N) (item : decoder A) : decoder (list A) := fun bytes =>
  let? (count, rest) := u64 bytes in
  require count <=? limit else BadCertificate (CountTooLarge count limit) bytes ;;
  times count item rest.

(** Up to [limit] items, which have up to [limit] entries in all. *)
Definition nested {A} (limit : N) (entries : A -> list N) (item : decoder A) : decoder (list A) :=
  fun bytes =>
    let? (items, rest) := counted limit item bytes in
    let total := fold_left (fun sum x => sum + Loop.len (entries x)) items 0 in
    require total <=? limit else BadCertificate (TotalTooLarge total limit) bytes ;;
    Ok (items, rest).

Definition flag : decoder bool := fun bytes =>
  let? (tag, rest) := u8 bytes in
  require tag <=? 1 else BadCertificate (UnknownTag tag) bytes ;;
  Ok (tag =? 1, rest).

Definition optional {A} (field : decoder A) : decoder (option A) := fun bytes =>
  let? (present, rest) := flag bytes in
  if present then let? (x, rest) := field rest in Ok (Some x, rest) else Ok (None, rest).

Definition decode_step (limit : N) : decoder step := fun bytes =>
  let? (v, rest) := u32 bytes in
  let? (prefix, rest) := optional u32 rest in
  let? (a, rest) := u32 rest in
  let? (t, rest) := u32 rest in
  let? (cycle, rest) := counted limit u32 rest in
  Ok (Build_step v prefix a t cycle, rest).

Definition decode_verdict : decoder bool := fun bytes =>
  let? (code, rest) := u32 bytes in
  require code <=? 1 else BadCertificate (UnknownVerdict code) bytes ;;
  Ok (code =? 0, rest).

(** "REACHCRT". *)
Definition verdict_magic : list byte := [82; 69; 65; 67; 72; 67; 82; 84].

(** Checks the rule [automaton] but for the digest, and gives the bytes after the header. *)
Definition check_header (magic : list byte) (M : automaton) (bytes : list byte)
    : outcome (list byte) :=
  match strip magic bytes with
  | None => Error (BadCertificate WrongMagic bytes)
  | Some after_magic =>
      let? (version, rest) := u32 after_magic in
      require version =? 1 else BadCertificate (UnknownVersion version) after_magic ;;
      let? (n, rest) := u32 rest in
      let? (k, rest) := u32 rest in
      let? (_digest, rest) := times 32 u8 rest in
      require (n =? state_count M) && (k =? letter_count M) else Broken Rule.Automaton None ;;
      Ok rest
  end.

Lemma check_header_magic magic M bytes rest :
  check_header magic M bytes = Ok rest -> exists after, bytes = magic ++ after.
Proof.
  unfold check_header.
  destruct (strip magic bytes) as [after|] eqn:Hstrip; [|discriminate].
  eauto using strip_spec.
Qed.

Definition decode (M : automaton) (bytes : list byte) : outcome certificate :=
  let n := state_count M in
  let most_steps := 2 * n - 2 in
  let? rest := check_header verdict_magic M bytes in
  let? (is_yes, rest) := decode_verdict rest in
  let? (steps, rest) := nested most_steps step_cycle (decode_step most_steps) rest in
  let? (sets, rest) := nested n (fun C => C) (counted n u32) rest in
  require is_empty rest else BadCertificate TrailingBytes rest ;;
  Ok {| history := steps; claim := {| verdict := is_yes; complements := sets |} |}.
