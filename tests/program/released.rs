//! What a release wrote is still written, and still read. Each file in `tests/released` has the
//! output of that version for some flags and texts, and never changes.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::*;

#[test]
fn the_records_of_every_release_open_and_are_written_alike() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let files =
        fs::read_dir(folder).unwrap().map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let cases: String = files.collect();
    assert!(!cases.is_empty());
    for case in cases.lines() {
        let case: Value = serde_json::from_str(case).unwrap();
        let [encode, decode, text, records] =
            ["encode", "decode", "text", "records"].map(|key| case[key].as_str().unwrap());
        gives(&format!("decode {decode}"), records, line(text));
        gives(&format!("encode {encode}"), text, records);
    }
}
