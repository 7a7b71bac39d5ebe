//! Hex as people paste it.

use crate::support::*;

#[test]
fn every_spelling_gives_the_same_record() {
    for hex in [
        "ef35",
        " EF\t35 \n",
        "ef:35",
        "EF-35",
        "0xEF, 0X35,",
        "0xef35",
        "\\xef\\x35",
        "'EF35'",
        "\"EF 35\", # quoted",
        "# note\r\n\r\nEF35\r\n",
        "\rEF35\r",
        "\u{FEFF}EF35",
        "# one file\n\u{FEFF}EF35",
        "AT\r> EF35\x1A\r\n+CMGS: 7\r\n\r\nOK\r\n",
        "ate0\nRING\n^RSSI: 9\n+CMS ERROR: 500\nNO CARRIER\n> \nEF35\n\x1A",
    ] {
        gives("decode", hex, "ok\n");
    }
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        gives("decode", utf16("\u{FEFF}EF35\r\n", order), "ok\n");
        gives("decode", utf16("EF35\r\n", order), "ok\n");
    }
}

#[test]
fn anything_else_is_an_error_with_line_and_column() {
    for (hex, place, word) in [
        ("EF3", ":2:3:", "odd"),
        ("E F35", ":2:1:", "odd"),
        ("EFG5", ":2:3:", "'G'"),
        ("EF35ก", ":2:5:", "'ก'"),
        ("EF\x0035", ":2:3:", "--format packed"),
        ("\\EF", ":2:1:", "'\\\\'"),
        ("\"EF35", ":2:5:", "not closed"),
        ("\"EF\" \"35\"", ":2:6:", "closing quote"),
        ("*", ":2:1:", "-v"),
        ("+12025550100", ":2:1:", "'+'"),
    ] {
        says("decode", format!("EF35\r\n{hex}\r\nEF35\r\n"), 1, "ok\nok\n", &[place, word]);
    }
    says("decode", b"\xFF\xFE\0\0E\0\0\0", 1, "", &["UTF-32"]);
}

#[test]
fn wrapped_lines_are_joined_or_pointed_out() {
    let text = "This message is long enough to take three lines of a hex dump, at the least.";
    let record = user_data("", text.as_bytes());
    let wrap = |width| record.trim_end().as_bytes().chunks(width).collect::<Vec<_>>().join(&b'\n');
    for width in [60, 32, 79] {
        gives(
            "decode --wrapped",
            [&wrap(width), &b"\n\nEF\n35\nOK\nEF35"[..]].concat(),
            format!("{text}\nok\nok\n"),
        );
    }
    for width in [60, 32] {
        run("decode", wrap(width)).stderr(predicates::str::contains("--wrapped"));
    }
    says("decode --wrapped", "EF\nZZ\n35\n\nEF35", 1, "ok\n", &[":2:1:"]);
}

#[test]
fn a_batch_is_not_taken_for_a_dump() {
    let batch = format!("{}\nok\nok\n", "a".repeat(34));
    gives("decode", stdout("encode --lines", &batch), &batch);
    gives("decode", deliver(ADDRESS, "", b"Code 123456").repeat(3), "Code 123456\n".repeat(3));
}

#[test]
fn a_stream_follows_a_byte_order_mark() {
    says("decode -f packed -a ucs2", b"\xFF\xFEH\0e\0l\0l\0o\0", 0, "Hello", &["little-endian"]);
}

#[test]
fn a_long_stream_is_read_in_any_coding_and_by_any_output() {
    let text = "Café crème, 5 £. ".repeat(5000);
    let latin1: Vec<_> = text.chars().map(|c| c as u8).collect();
    let little_endian: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (coding, octets) in
        [("utf8", text.as_bytes()), ("latin1", &latin1), ("ucs2-le", &little_endian)]
    {
        let command = format!("decode -f packed -a {coding}");
        gives(&command, octets, &text);
        assert_eq!(column(&command, octets, "text"), serde_json::json!([text]));
        assert!(stdout(&format!("{command} --csv"), octets).contains(&text));
    }
}

#[test]
fn octets_with_colons_are_no_time_of_day() {
    gives("decode -a ucs2", "00:48:00:69:00:21:00:21 \n", "Hi!!\n");
}

#[test]
fn the_id_of_a_row_is_not_taken_for_octets_of_its_text() {
    for row in ["10,E8329BFD4697D9EC37", "7,E8329BFD4697D9EC37", "10\tE8329BFD4697D9EC37"] {
        says("decode", row, 1, "", &["--input csv"]);
        gives("decode --input csv --no-header --column hex=2", row, "hellohello\n");
    }
}
