(** Untrusted: arrays of numbers below 2^32, in four bytes each, which the collector never scans.

    A forged certificate can name any index. Outside the array a cell reads as [none], and a write
    does nothing. *)

type t

val none : int
val make : int -> int -> t
val length : t -> int
val get : t -> int -> int
val set : t -> int -> int -> unit

(** As [get], for the checker. The array must not change afterwards. *)
val look_up : t -> Uint63.t -> Uint63.t
