let usage : string =
  "usage: reachcert-verified [--complements | --answer | --word] TABLE CERT\n\
  \       reachcert-verified --circuit [--expect found|none|unknown] AIGER CERT\n\
   Checks a binary certificate against a `plain` table or a binary AIGER file, with a checker\n\
   that is proved in Coq.\n\
  \  --complements  also print the complement of each maximal witness, one a line\n\
  \  --answer       check a certificate of an answer, and not one of a verdict\n\
  \  --word         as --answer, and also print the word's letters on a second line, as a stream\n\
  \  --circuit      check a certificate of a circuit's initialization, and print its word\n\
  \  --expect       also demand this outcome, for all latches and with all inputs driven\n\
   Exit codes: 0 accepted, 1 rejected, 2 unreadable, 3 out of memory, 4 a fault in this program"

let fail (code : int) (message : string) : 'a =
  prerr_endline ("reachcert-verified: " ^ message);
  exit code

(* Reads to the end whatever the length, so that a pipe will do. *)
let read_file (path : string) : string =
  let channel = try open_in_bin path with Sys_error message -> fail 2 message in
  let expected =
    try if Sys.is_directory path then 0 else in_channel_length channel with Sys_error _ -> 0
  in
  let contents = Buffer.create (expected + 65536) in
  try
    while true do
      Buffer.add_channel contents channel 65536
    done;
    assert false
  with
  | End_of_file -> Buffer.contents contents
  | Sys_error cause -> fail 2 (path ^ ": " ^ cause)

let file_of (contents : string) : Checker.file =
  let byte_at (i : Uint63.t) : Uint63.t =
    Uint63.of_int (Char.code contents.[Number.of_machine i])
  in
  { file_size = Uint63.of_int (String.length contents); byte_at }

let print_states ~(separator : char) (to_string : 'state -> string) (states : 'state list) : unit =
  let print_state (i : int) (q : 'state) : unit =
    if i > 0 then print_char separator;
    print_string (to_string q)
  in
  List.iteri print_state states

let print_report ~(with_complements : bool) (report : Checker.report) : unit =
  print_string "valid certificate: ";
  print_endline
    (if report.reported_verdict then "completely reachable" else "not completely reachable");
  let print_set (set : Uint63.t list) : unit =
    print_states ~separator:' ' Uint63.to_string set;
    print_char '\n'
  in
  if with_complements then List.iter print_set report.reported_sets

let goal_name (goal : Checker.goal) : string =
  match goal with
  | Exactly -> "exactly"
  | Within -> "within"
  | One -> "one"
  | Extend -> "extend"

let print_field (name : string) (field : Checker.n list option) : unit =
  match field with
  | None -> Printf.printf " %s=default" name
  | Some states ->
    Printf.printf " %s=[" name;
    print_states ~separator:',' Number.to_string states;
    print_char ']'

let rec print_word ~(separator : string) (word : Checker.phrase list) : unit =
  match Checker.next_letter word with
  | None -> print_char '\n'
  | Some (letter, rest) ->
    print_string separator;
    print_string (Number.to_string letter);
    print_word ~separator:" " rest

let print_answer ~(with_word : bool) ({ asked; found } : Checker.answer) : unit =
  Printf.printf "valid certificate of an answer: goal=%s" (goal_name asked.goal_of);
  print_field "from" asked.from;
  print_field "target" asked.target;
  print_field "avoid" asked.avoid;
  match found with
  | Found (word, length, is_shortest) ->
    Printf.printf " outcome=found length=%s shortest=%B\n" (Number.to_string length) is_shortest;
    if with_word then print_word ~separator:"" word
  | NoWord is_witness -> Printf.printf " outcome=none witness=%B\n" is_witness

let outcomes : (string * Checker.conclusion) list =
  [ ("found", Initialized); ("none", Impossible); ("unknown", Undecided) ]

let outcome_name (outcome : Checker.conclusion) : string =
  fst (List.find (fun (_, named) -> named = outcome) outcomes)

let bit_character (bit : bool) : char = if bit then '1' else '0'
let digit_character (digit : bool option) : char = Option.fold ~none:'x' ~some:bit_character digit

let role_character (role : Checker.role) : char =
  match role with
  | Driven -> '='
  | Free -> 'x'
  | Held bit -> bit_character bit

let spelled (character : 'item -> char) (items : 'item list) : string =
  String.of_seq (Seq.map character (List.to_seq items))

let print_initialization (claim : Checker.initialization) : unit =
  print_string "valid certificate of a circuit: ";
  Printf.printf "inputs=%s latches=%s outcome=%s length=%d state=%s\n"
    (spelled role_character claim.input_roles)
    (spelled bit_character claim.asked_latches)
    (outcome_name claim.concluded) (List.length claim.input_word)
    (spelled digit_character claim.known_state);
  List.iter (fun vector -> Printf.printf "%s\n" (spelled digit_character vector)) claim.input_word

type 'claim checker = Checker.file -> Checker.file -> ('claim, Checker.refusal) Checker.result

let reject (cause : string) : 'a =
  print_endline ("certificate rejected: " ^ cause);
  exit 1

(* Gives the claim, or else exits. The subject is a table or a circuit. *)
let proved (check : 'claim checker) (subject_path : string) (certificate_path : string) : 'claim =
  let subject = read_file subject_path in
  let certificate = read_file certificate_path in
  match check (file_of subject) (file_of certificate) with
  | Ok claim -> claim
  | Error (Broken (rule, step)) -> reject (Message.broken_rule rule step)
  | Error (BrokenIn (rule, path)) -> reject (Message.broken_in rule path)
  | Error (BadTable fault) -> fail 2 (subject_path ^ ": " ^ Message.table_fault subject fault)
  | Error (BadCircuit (fault, place)) ->
    fail 2 (subject_path ^ ": " ^ Message.circuit_fault subject place fault)
  | Error (BadCertificate (fault, place)) ->
    fail 2 (certificate_path ^ ": " ^ Message.certificate_fault certificate place fault)
  | Error BadHints -> fail 4 "internal error: the checker refused this program's own hints"

(* An outcome means nothing without its question: any word sets an empty list of latches. *)
let demand (expected : string) (claim : Checker.initialization) : Checker.initialization =
  let outcome = outcome_name claim.concluded in
  let drives_all = List.for_all (fun role -> role = Checker.Driven) claim.input_roles in
  if not (drives_all && List.for_all Fun.id claim.asked_latches) then
    reject "its question is not about all latches, with all inputs driven"
  else if outcome <> expected then
    reject (Printf.sprintf "it proves the outcome `%s`, but `%s` is expected" outcome expected)
  else claim

(* An option and its value become one argument, so that the options may stand anywhere. *)
let rec join_values (arguments : string list) : string list =
  match arguments with
  | "--expect" :: outcome :: rest -> ("--expect=" ^ outcome) :: join_values rest
  | first :: rest -> first :: join_values rest
  | [] -> []

let main (arguments : string list) : unit =
  let verdict = proved (Checker.check Oracle.oracle) in
  let answer = proved (Checker.check_answer Oracle.oracle) in
  let circuit = proved (Checker.check_circuit Simulator.simulate) in
  let expectations = List.map (fun (name, _) -> ("--expect=" ^ name, name)) outcomes in
  let options, paths = List.partition (String.starts_with ~prefix:"--") (join_values arguments) in
  match (List.sort String.compare options, paths) with
  | [], [ table; certificate ] -> print_report ~with_complements:false (verdict table certificate)
  | [ "--complements" ], [ table; certificate ] ->
    print_report ~with_complements:true (verdict table certificate)
  | [ "--answer" ], [ table; certificate ] ->
    print_answer ~with_word:false (answer table certificate)
  | [ "--word" ], [ table; certificate ] -> print_answer ~with_word:true (answer table certificate)
  | [ "--circuit" ], [ aiger; certificate ] -> print_initialization (circuit aiger certificate)
  | [ "--circuit"; option ], [ aiger; certificate ] when List.mem_assoc option expectations ->
    print_initialization (demand (List.assoc option expectations) (circuit aiger certificate))
  | _ ->
    prerr_endline usage;
    exit 2

(* Numbers die at once or live to the end. So the young ones should fit in the cache, and collecting
   or packing the old ones only costs time. *)
let tune_collector () : unit =
  let next_fit = 0 in
  let minor_heap_size = 65536 in
  Gc.set { (Gc.get ()) with minor_heap_size; space_overhead = 1000; allocation_policy = next_fit }

let () =
  tune_collector ();
  match
    main (List.tl (Array.to_list Sys.argv));
    flush stdout
  with
  | () -> exit 0
  | exception Sys_error cause -> fail 2 ("standard output: " ^ cause)
  | exception Out_of_memory -> fail 3 "out of memory"
  | exception other -> fail 4 ("internal error: " ^ Printexc.to_string other)
