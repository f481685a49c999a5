#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reachcert_fuzz::circuit_certificate(bytes));
