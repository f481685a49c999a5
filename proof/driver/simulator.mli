(** Untrusted: computes the signals of one step, which theories/Simulation.v checks.

    Each step has an array of its own, since the checker may still read an earlier one. *)

val simulate : Checker.simulator
