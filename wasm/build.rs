//! For the workers and the page alike.

fn main() {
    // xtask/site splits the module by its relocations.
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-cdylib=--emit-relocs");
    }
    println!("cargo::rerun-if-changed=../wasm/build.rs");
}
