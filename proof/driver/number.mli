(** Between OCaml's integers and Coq's numbers. *)

(** The argument must not be negative. *)
val of_int : int -> Checker.n

(** Exact below 2^62, and so for every state, letter and vertex. *)
val to_int : Checker.n -> int

(** In decimal, exact at any size. *)
val to_string : Checker.n -> string

(** Exact below 2^62, and negative from there on. *)
val of_machine : Uint63.t -> int
