let usage : string =
  "usage: reachcert-verified [--complements | --answer | --word] TABLE CERT\n\
   Checks a binary certificate against a `plain` table, with a checker that is proved in Coq.\n\
  \  --complements  also print the complement of each maximal witness, one a line\n\
  \  --answer       check a certificate of an answer, and not one of a verdict\n\
  \  --word         as --answer, and also print the word's letters on a second line, as a stream\n\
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

type 'claim checker =
  Checker.oracle -> Checker.file -> Checker.file -> ('claim, Checker.refusal) Checker.result

let run (check : 'claim checker) (print : 'claim -> unit) (table_path : string)
    (certificate_path : string) : int =
  let table = read_file table_path in
  let certificate = read_file certificate_path in
  match check Oracle.oracle (file_of table) (file_of certificate) with
  | Ok claim ->
    print claim;
    flush stdout;
    0
  | Error (Broken (rule, step)) ->
    print_endline ("certificate rejected: " ^ Message.broken_rule rule step);
    1
  | Error (BrokenIn (rule, path)) ->
    print_endline ("certificate rejected: " ^ Message.broken_in rule path);
    1
  | Error (BadCircuit (fault, place)) ->
    fail 2 (table_path ^ ": " ^ Message.circuit_fault table place fault)
  | Error (BadTable fault) -> fail 2 (table_path ^ ": " ^ Message.table_fault table fault)
  | Error (BadCertificate (fault, place)) ->
    fail 2 (certificate_path ^ ": " ^ Message.certificate_fault certificate place fault)
  | Error BadHints -> fail 4 "internal error: the checker refused this program's own hints"

let main (arguments : string list) : int =
  match List.partition (String.starts_with ~prefix:"--") arguments with
  | [], [ table; certificate ] ->
    run Checker.check (print_report ~with_complements:false) table certificate
  | [ "--complements" ], [ table; certificate ] ->
    run Checker.check (print_report ~with_complements:true) table certificate
  | [ "--answer" ], [ table; certificate ] ->
    run Checker.check_answer (print_answer ~with_word:false) table certificate
  | [ "--word" ], [ table; certificate ] ->
    run Checker.check_answer (print_answer ~with_word:true) table certificate
  | _ ->
    prerr_endline usage;
    2

(* Numbers die at once or live to the end. So the young ones should fit in the cache, and collecting
   or packing the old ones only costs time. *)
let tune_collector () : unit =
  let next_fit = 0 in
  let minor_heap_size = 65536 in
  Gc.set { (Gc.get ()) with minor_heap_size; space_overhead = 1000; allocation_policy = next_fit }

let () =
  tune_collector ();
  match main (List.tl (Array.to_list Sys.argv)) with
  | code -> exit code
  | exception Sys_error cause -> fail 2 ("standard output: " ^ cause)
  | exception Out_of_memory -> fail 3 "out of memory"
  | exception other -> fail 4 ("internal error: " ^ Printexc.to_string other)
