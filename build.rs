//! Links the unwinder into the program, so that the loader has one shared library less to find, map
//! and relocate. That is about a tenth of the time that one short message takes.

fn main() {
    let is = |name, value| std::env::var(name).is_ok_and(|set| set == value);
    println!("cargo::rerun-if-changed=build.rs");
    if is("CARGO_FEATURE_CLI", "1")
        && is("CARGO_CFG_TARGET_OS", "linux")
        && is("CARGO_CFG_TARGET_ENV", "gnu")
    {
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
    }
}
