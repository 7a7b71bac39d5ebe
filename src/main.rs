//! The `sms7` program. It is the library's first customer, and sees only what any other sees.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
