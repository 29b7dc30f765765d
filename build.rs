//! This tells the linker what a program for Windows needs.

use std::env;

/// Linux and macOS give the main thread this much, and the deepest rules need more than Windows' 1 MB.
const STACK_BYTES: usize = 8 << 20;
/// `packaging/build-windows` names the compiled icon, version and manifest here.
const RESOURCES: &str = "PLANWRIGHT_RESOURCES";

fn main() {
    println!("cargo::rerun-if-env-changed={RESOURCES}");
    if env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return;
    }
    match env::var("CARGO_CFG_TARGET_ENV").as_deref() {
        Ok("msvc") => println!("cargo::rustc-link-arg-bins=/STACK:{STACK_BYTES}"),
        _ => println!("cargo::rustc-link-arg-bins=-Wl,--stack,{STACK_BYTES}"),
    }
    if let Ok(resources) = env::var(RESOURCES) {
        println!("cargo::rustc-link-arg-bins={resources}");
    }
}
