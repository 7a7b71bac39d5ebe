//! The `sms7` program.

fn main() -> std::process::ExitCode {
    sms7::cli::main()
}
