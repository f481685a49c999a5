(** The checker's refusals in words. *)

(** Takes the text of the table, to find the line. *)
val table_fault : string -> Checker.table_fault -> string

(** Takes the bytes of the AIGER file, and the place of the fault. *)
val circuit_fault : string -> Uint63.t -> Checker.circuit_fault -> string

(** Takes the bytes of the certificate, and the place of the fault. *)
val certificate_fault : string -> Uint63.t -> Checker.certificate_fault -> string

(** Takes the number of the step, if the rule is about one. *)
val broken_rule : Checker.Rule.t -> Uint63.t option -> string

(** Takes the parts of a circuit's certificate that hold the fault, the outermost first. *)
val broken_in : Checker.Rule.t -> (Checker.Part.t * Checker.n) list -> string
