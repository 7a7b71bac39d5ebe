//! Running the program, and building its input without it.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sms7");

/// The program with `arguments`, which are split at spaces.
pub fn sms7(arguments: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split_whitespace()).env_remove("CLICOLOR_FORCE");
    command
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Assert {
    sms7(arguments).write_stdin(input.as_ref()).assert()
}

/// Asserts status 0, this output, and nothing on standard error.
#[track_caller]
pub fn gives(arguments: &str, input: impl AsRef<[u8]>, output: impl AsRef<[u8]>) {
    run(arguments, input).success().stdout(output.as_ref().to_vec()).stderr("");
}

/// Asserts this status and output, and each of `words` on standard error.
#[track_caller]
pub fn says(
    arguments: &str,
    input: impl AsRef<[u8]>,
    status: i32,
    output: impl AsRef<[u8]>,
    words: &[&str],
) {
    let ran = run(arguments, input).code(status).stdout(output.as_ref().to_vec());
    words.iter().fold(ran, |ran, &word| ran.stderr(predicate::str::contains(word)));
}

/// Asserts a usage error with each of `words`.
#[track_caller]
pub fn refuses(arguments: &str, words: &[&str]) {
    says(arguments, "", 2, "", words);
}

#[track_caller]
pub fn stdout(arguments: &str, input: impl AsRef<[u8]>) -> String {
    String::from_utf8(run(arguments, input).success().get_output().stdout.clone()).unwrap()
}

pub fn stderr(arguments: &str, input: impl AsRef<[u8]>) -> String {
    String::from_utf8(run(arguments, input).get_output().stderr.clone()).unwrap()
}

#[track_caller]
pub fn objects(arguments: &str, input: impl AsRef<[u8]>) -> Vec<Value> {
    let lines = stdout(&format!("{arguments} --json"), input);
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The value of `key` in each object, as one array.
#[track_caller]
pub fn column(arguments: &str, input: impl AsRef<[u8]>, key: &str) -> Value {
    objects(arguments, input).iter().map(|object| object[key].clone()).collect()
}

pub fn sample(language: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples");
    fs::read_to_string(folder.join(language).with_extension("txt")).unwrap()
}

/// A header given in hex, fill bits and septets, packed a bit at a time. Returns TP-UDL too.
pub fn packed(header: &str, septets: &[u8]) -> (usize, String) {
    let mut octets = hex::decode(header).unwrap();
    let length = (octets.len() * 8).div_ceil(7) + septets.len();
    let start = (length - septets.len()) * 7;
    octets.resize((length * 7).div_ceil(8), 0);
    for bit in 0..septets.len() * 7 {
        octets[(start + bit) / 8] |= (septets[bit / 7] >> (bit % 7) & 1) << ((start + bit) % 8);
    }
    (length, hex::encode_upper(octets))
}

/// A line of user data, with CR in seven spare bits.
pub fn user_data(header: &str, septets: &[u8]) -> String {
    let filler: &[u8] = if packed(header, septets).0 % 8 == 7 { b"\r" } else { b"" };
    packed(header, &[septets, filler].concat()).1 + "\n"
}

/// +1 202 555 0142, with its length and type.
pub const ADDRESS: &str = "0B912120550541F2";
/// 2026-03-09 08:07:06 at +07:00.
pub const TIME: &str = "62309080706082";

/// A line with an SMS-DELIVER in the default coding.
pub fn deliver(address: &str, header: &str, septets: &[u8]) -> String {
    let (length, data) = packed(header, septets);
    format!(
        "00{}{address}0000{TIME}{length:02X}{data}\n",
        if header.is_empty() { "04" } else { "44" }
    )
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// A text that is plainly one, and its SMS-DELIVER without the SMSC prefix.
pub const TEXT: &str = "The ferry leaves at noon";

pub fn tpdu() -> String {
    deliver(ADDRESS, "", TEXT.as_bytes()).trim_end()[2..].into()
}

pub fn pdu() -> String {
    format!("00{}", tpdu())
}

pub fn ucs2(text: &str) -> String {
    hex::encode_upper(utf16(text, u16::to_be_bytes))
}

/// `text` and a line end.
pub fn line(text: &str) -> String {
    format!("{text}\n")
}
