//! Cutting a text into submessages.

use serde_json::json;

use crate::support::*;

#[test]
fn parts_hold_what_the_headers_leave() {
    for (flags, [alone, narrow, wide]) in [
        ("", [160, 153, 152]),
        ("-a thai", [155, 149, 148]),
        ("--single 1", [155, 149, 148]),
        ("-a turkish", [152, 146, 145]),
        ("-a ucs2", [70, 67, 66]),
    ] {
        for (more, length, parts) in [
            ("", alone, 1),
            ("", alone + 1, 2),
            ("", 2 * narrow, 2),
            ("", 2 * narrow + 1, 3),
            ("--ref-bits 16", 2 * wide, 2),
            ("--ref-bits 16", 2 * wide + 1, 3),
        ] {
            let records = stdout(&format!("encode {flags} {more}"), "a".repeat(length));
            assert_eq!(records.lines().count(), parts, "{flags} {more} {length}");
            assert!(records.lines().all(|record| record.len() <= 280));
        }
    }
}

#[test]
fn no_cut_comes_after_a_shift() {
    for (before, character, cell) in
        [(148, "ő", &b"\x1B\x01"[..]), (148, "ŋ", b"\x1B\x1B\x6E"), (147, "ŋ", b"\x1B\x1B\x6E")]
    {
        let text = format!("{}{character}zzzzzzzzz", "a".repeat(before));
        let first = user_data("080003050201250110", &b"a".repeat(before));
        let second = user_data("080003050202250110", &[cell, b"zzzzzzzzz"].concat());
        gives("encode -a european --ref 5", text, first + &second);
    }
}

#[test]
fn clusters_and_sequences_stay_whole_only_where_that_is_free() {
    let lengths = |flags: &str, before: usize, middle: &str, after: usize| {
        let text = "a".repeat(before) + middle + &"z".repeat(after);
        column(&format!("encode -a thai {flags}"), text, "udl")
    };
    assert_eq!(lengths("", 147, "ที่", 20), json!([11 + 147, 11 + 23]));
    assert_eq!(lengths("", 147, "ที่", 148), json!([160, 160]));
    assert_eq!(lengths("--unmappable reference", 143, "🚀", 20), json!([11 + 143, 11 + 29]));
    assert_eq!(lengths("--unmappable reference", 138, "👍🏽", 20), json!([11 + 138, 11 + 38]));
    assert_eq!(lengths("--csi ansi", 146, "\x1B[31m", 20), json!([11 + 146, 11 + 25]));
}

#[test]
fn a_surrogate_pair_is_never_cut() {
    let text = "я".repeat(66) + "🚀" + &"я".repeat(66);
    assert_eq!(column("encode --to 0100", text, "udl"), json!([6 + 132, 6 + 134, 6 + 2]));
}

#[test]
fn no_part_ends_in_a_cr_that_would_be_dropped() {
    for text in ["a".repeat(152) + "\rzzzzzzzzzz", "a".repeat(159) + "\r", "a".repeat(161) + "\r"] {
        gives("decode --exact", stdout("encode --exact", &text), &text);
    }
}

#[test]
fn references_count_up_per_split_message() {
    let long = "a".repeat(161);
    let references = |flags: &str, text: &str| {
        column("decode", stdout(&format!("encode -l {flags}"), text), "ref")
    };
    let batch = format!("{long}\nshort\n{long}b\n");
    assert_eq!(references("--ref 255", &batch), json!([255, null, 0]));
    assert_eq!(references("--ref 0x1234 --ref-bits 16", &batch), json!([0x1234, null, 0x1235]));
    assert_eq!(references("", &long), references("", &long));
    assert_ne!(references("", &long), references("", &format!("{long}b")));
}

#[test]
fn too_many_parts_are_refused_with_their_count() {
    assert_eq!(stdout("encode", "a".repeat(255 * 153)).lines().count(), 255);
    says("encode", "a".repeat(300 * 153), 1, "", &["300 parts", "--lines", "--frame bare"]);
    says("encode --max-parts 2", "a".repeat(307), 1, "", &["3 parts", "limit is 2"]);
    says("encode -f packed --frame udh", "a".repeat(161), 1, "", &["2 parts", "--output-dir"]);
}

#[test]
fn json_describes_each_submessage() {
    let expected = json!({
        "message": 1, "part": 1, "parts": 1, "alphabet": "0x00", "single": "0x02", "dcs": 0x11, "udhi": true,
        "frame": "pdu", "format": "hex", "line": 1, "udl": 7, "tpdu_length": 16, "hex": format!("004100048110000011 07{}", packed("03240102", b"\x1B\x61").1).replace(' ', ""),
    });
    assert_eq!(objects("encode -a spanish --to 0100 --class 1", "á"), [expected]);
    assert_eq!(column("encode --lines", "a\n\nb", "message"), json!([1, 2]));
}
