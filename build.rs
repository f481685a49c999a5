//! Passes the one linker flag that the manifest cannot express.

fn main() -> Result<(), std::env::VarError> {
    println!("cargo::rerun-if-changed=build.rs");
    // Without the C ABI the DLL exports nothing. MinGW would then export every symbol, which is
    // more than a DLL can hold.
    if cfg!(not(feature = "ffi")) && std::env::var("TARGET")?.ends_with("windows-gnu") {
        println!("cargo::rustc-link-arg=-Wl,--exclude-all-symbols");
    }
    Ok(())
}
