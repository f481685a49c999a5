#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    reachcert_fuzz::reader(Some(reachcert::formats::Format::Aiger), bytes);
    reachcert_fuzz::netlist(bytes);
});
