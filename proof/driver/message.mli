(** The checker's refusals in words. *)

(** Takes the text of the table, to find the line. *)
val table_fault : string -> Checker.table_fault -> string

(** Takes the bytes of the certificate, and the place of the fault. *)
val certificate_fault : string -> Uint63.t -> Checker.certificate_fault -> string

(** Takes the number of the step, if the rule is about one. *)
val broken_rule : Checker.Rule.t -> Uint63.t option -> string
