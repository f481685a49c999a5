(** Untrusted: the runs of digits in a table, outside its comments. *)

(** Their values, of which none is more than 2^31 - 1, as in theories/Table.v. *)
val values : Checker.file -> Cells.t

(** One of them by its index, exactly and without leading zeros. *)
val nth : string -> int -> string
