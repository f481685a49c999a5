//! Generates the C header into `OUT_DIR`. `make header` copies it to `include/`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "ffi")]
    {
        println!("cargo::rerun-if-changed=src/ffi");
        let header = std::path::Path::new(&std::env::var("OUT_DIR")?).join("reachcert.h");
        cbindgen::Builder::new()
            .with_config(cbindgen::Config::from_file("src/ffi/cbindgen.toml")?)
            .with_src("src/ffi/mod.rs")
            .generate()?
            .write_to_file(header);
    }
    Ok(())
}
