//! Text to septets and back.

use crate::support::*;

#[test]
fn the_four_formats() {
    for (format, written) in [
        ("hex", &b"E8329BFD06\n"[..]),
        ("hex-septets", b"68656C6C6F\n"),
        ("packed", b"\xE8\x32\x9B\xFD\x06"),
        ("septets", b"hello"),
    ] {
        gives(&format!("encode -f {format} -t hello"), "", written);
        gives(&format!("decode -f {format} --exact"), written, "hello");
    }
}

#[test]
fn real_text_comes_back_in_every_format() {
    for (language, id) in
        [("tha", "0x1D"), ("tel", "0x1C"), ("hye", "0x22"), ("kat", "0x23"), ("eng", "0")]
    {
        let text = sample(language).repeat(8);
        for format in ["hex", "hex-septets", "packed", "septets"] {
            let encoded = run(&format!("encode -a {id} -f {format}"), &text).success();
            gives(&format!("decode -a {id} -f {format}"), &encoded.get_output().stdout, &text);
        }
    }
}

#[test]
fn what_is_unassigned_is_substituted_unless_strict() {
    for (id, septets, text) in [
        ("0x22", &b"x\x05y"[..], "x�y"),
        ("0x22", b"x\x1B\x00y", "x�y"),
        ("0x22", b"x\x1B\x1B\x1By", "x�y"),
        ("0x22", b"x\x1B", "x�"),
        ("0x22", b"x\x1B\x1B", "x�"),
        ("0x04", b"x\x0Cy", "x�y"),
        ("0x00", b"x\x1B\x01y", "x£y"),
        ("0x00", b"x\x1B\x0Dy", "x\ry"),
        ("0x00", b"x\x1B\x1B\x1B\x65", "x €"),
        ("0x00", b"x\x1B", "x "),
    ] {
        let warned: &[_] = if text.contains('\u{FFFD}') { &["U+FFFD"] } else { &[] };
        says(&format!("decode -f septets -a {id}"), septets, 0, text, warned);
        says(
            &format!("decode -f septets -a {id} --strict"),
            septets,
            1,
            "x",
            &["<stdin>:1: at septet 1"],
        );
    }
    says("decode -f hex-septets --strict", "781B\n79\n", 1, "y\n", &[":1:"]);
}

#[test]
fn a_high_byte_is_no_septet() {
    says("decode -f septets", b"ok\xE8", 1, "ok", &["septet 2", "0xE8", "packed"]);
}

#[test]
fn line_ends_and_filler() {
    gives("decode -f septets -a 0x22", b"a\r\rb\r\r", "a\n\nb");
    gives("decode -f septets -a 0x22 --csi keep", b"a\x1B\r\r", "a\u{9B}");
    gives("decode -f septets", b"a\rb\r", "a\rb\r");
    gives("encode -f septets", "a\r\nb\rc", "a\nb\rc");
    gives("encode -f septets --exact", "a\r\nb", "a\r\nb");
    gives("encode -f septets --exact -a 0x22", "a\r\nb\rc", "a\nb\nc");
    gives("encode -f packed -a ucs2", "a\r\n\r", b"\0a\0\n\0\r");
    gives("decode -f septets", b"\x1B\x0A", "\u{C}");
    gives("decode -f septets --no-pagination", b"\x1B\x0A", "\n");
}

#[test]
fn a_fraction_stands_apart_from_digits() {
    for (text, septets) in [
        ("౧⁄౨", &b"\x1B\x2B"[..]),
        ("7\u{200C}౧⁄౨", b"7\x1B\x2B"),
        ("౩⁄౪\u{200C}౦", b"\x1B\x2C\x1B\x1C"),
        ("౩⁄౪\u{200C}౧⁄౨ 1", b"\x1B\x2C\x1B\x2B 1"),
    ] {
        gives("encode -f septets -a 0x1C", text, septets);
        gives("decode -f septets -a 0x1C", septets, text);
    }
    says("encode -a 0x1C", "7౧⁄౨", 1, "", &[":1:3:", "U+2044"]);
    says("encode -a 0x1C", "౧⁄౨7", 1, "", &[":1:2:", "U+2044"]);
    says("encode -a 0x1C", "7\u{200C}7", 1, "", &["U+200C"]);
}

#[test]
fn an_equivalent_form_is_used_only_where_needed() {
    gives("encode -f septets", "n\u{303}\u{2126}\u{212B}", b"\x7D\x15\x0E");
    gives("encode -f septets -a 0x10", "e\u{301}", b"e\x13");
    gives("encode -f septets -a 0x10", "ứu\u{301}\u{31B}", b"\x1B\x22\x13\x1B\x22\x13");
    gives("encode -f septets -a 0x16", "\u{958}", b"\x15\x4E");
    gives("decode -f septets -a 0x10", b"\x1B\x22\x13", "ứ");
    gives("decode -f septets -a 0x10 --exact", b"\x1B\x22\x13", "ư\u{301}");
    says("encode --exact", "n\u{303}", 1, "", &["U+0303"]);
}

#[test]
fn an_unmappable_character_is_named_with_the_ways_out() {
    let words = ["<stdin>:2:4:", "'ա'", "U+0561", "-a 0x22", "--unmappable"];
    says("encode", "ok\nan ա", 1, "", &words);
    says("encode", "ğ", 1, "", &["--single 0x01"]);
    let long = "word\n".repeat(50_000);
    says("encode -f septets", format!("{long}an ա"), 1, format!("{long}an "), &[":50001:4:"]);
}

#[test]
fn what_is_given_up_is_counted() {
    says("encode -f septets --smart", "‘a’\u{A0}—\u{200B}…`", 0, "'a' -...'", &["7 characters"]);
    says("encode -f septets --smart -a 0x22", "’‘", 0, b"\x1B\x6F'", &["1 character "]);
    says("encode --smart", "ж", 1, "", &["U+0436"]);
    says("encode -f septets --unmappable replace", "a🚀ж", 0, "a??", &["2 unmappable"]);
    says("encode -f septets --unmappable skip", "a🚀ж", 0, "a", &["2 unmappable"]);
    says(
        "encode -f septets --unmappable translit",
        "“жo\u{301}”\u{E000}",
        0,
        "\"zho\"?",
        &["3 unmappable"],
    );
}
