(** The program [reachcert-verified]. It is trusted to hand both files to the proved checker as they
    are, and to report the result. Its one way to exit 0 is that the checker accepted, and that the
    claim is what `--expect` demands. *)
