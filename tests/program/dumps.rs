//! Dumps, as the real programs write them. These need `xxd`, `hexdump` and `od`, so they run only
//! with `cargo test -- --ignored`.

use assert_cmd::Command;

use crate::support::*;

fn dump(tool: &str, octets: &[u8]) -> String {
    let mut words = tool.split(' ');
    let output =
        Command::new(words.next().unwrap()).args(words).write_stdin(octets).output().unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs xxd, hexdump and od"]
fn every_length_comes_back() {
    // The characters beside the octets look like hex, and the runs become `*`.
    let text = "ab cd 12 34 ef 5".repeat(4) + "0 the rest";
    let tools = [
        "xxd",
        "xxd -g1",
        "xxd -g4 -u",
        "xxd -c8",
        "xxd -c32",
        "xxd -i -n ud",
        "hexdump -C",
        "hexdump -Cv",
        "od -Ax -tx1z",
        "od -Ax -tx1",
        "od -tx1",
        "od -Ad -tx1z",
    ];
    for tool in tools {
        let texts = || (1..=text.len()).map(|length| &text[..length]);
        let dumps: String = texts().map(|text| dump(tool, text.as_bytes())).collect();
        gives("decode -f hex-septets", dumps, texts().map(line).collect::<String>());
    }
}

#[test]
#[ignore = "needs xxd, hexdump and od"]
fn words_and_gaps_are_refused() {
    let octets = hex::decode(pdu()).unwrap();
    for tool in ["hexdump", "od -x", "od"] {
        says("decode", dump(tool, &octets), 1, "", &["hexdump -C"]);
    }
    for tool in ["xxd", "hexdump -C"] {
        let whole = dump(tool, &octets);
        for lost in [0, 1] {
            let lines = whole.lines().enumerate().filter(|&(index, _)| index != lost);
            says(
                "decode",
                lines.map(|(_, text)| line(text)).collect::<String>(),
                1,
                "",
                &["line missing"],
            );
        }
    }
}
