//! Links the unwinder into the program, so that the loader has one shared library less to find, map
//! and relocate. That is about a tenth of the time that one short message takes.

fn main() {
    let has =
        |name, value| std::env::var(name).is_ok_and(|set| set.split(',').any(|it| it == value));
    println!("cargo::rerun-if-changed=build.rs");
    if has("CARGO_FEATURE_CLI", "1")
        && has("CARGO_CFG_TARGET_OS", "linux")
        && has("CARGO_CFG_TARGET_ENV", "gnu")
        // A static build has the unwinder already, and a second copy does not link.
        && !has("CARGO_CFG_TARGET_FEATURE", "crt-static")
    {
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
    }
}
