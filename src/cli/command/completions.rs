//! `sms7 completions`.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::flags::{AlphabetWords, Cli, CompletionsFlags};
use crate::cli::session::Session;

pub fn run(flags: CompletionsFlags) -> Result<bool> {
    Session::run(flags.output.path.as_deref(), |session| {
        session.out.write(&script(flags.shell));
        Ok(())
    })
}

fn script(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "sms7", &mut script);
    if shell == Shell::Fish {
        // The generator for fish leaves out the values of positional arguments.
        let names = AlphabetWords::One.words().collect::<Vec<_>>().join(" ");
        for (command, values) in
            [("table", &names[..]), ("completions", "bash elvish fish powershell zsh")]
        {
            let line = format!(
                "complete -c sms7 -n \"__fish_sms7_using_subcommand {command}\" -f -a \"{values}\"\n"
            );
            script.extend(line.bytes());
        }
    }
    script
}
