//! Bare text and user data: filler, lengths, headers, and telling frames apart.

use serde_json::json;

use crate::support::*;

#[test]
fn seven_spare_bits_are_filled() {
    let [with_cr, with_zero] = [b"1234567\r", b"1234567\0"].map(|septets| user_data("", septets));
    gives("encode", "1234567", &with_cr);
    gives("encode --fill zero", "1234567", &with_zero);
    gives("decode", &with_cr, "1234567\n");
    says("decode", &with_zero, 0, "1234567@\n", &["--fill zero", "--length"]);
    gives("decode --fill cr", &with_zero, "1234567@\n");
    gives("decode --fill zero", &with_zero, "1234567\n");
    gives("decode --length 7", &with_zero, "1234567\n");
    gives("decode -a thai", &with_zero, "1234567\n");
    gives("decode -f packed --fill zero", hex::decode(with_zero.trim()).unwrap(), "1234567");
    says("encode --fill zero", "1234567@", 0, &with_zero, &["may drop as fill"]);
}

#[test]
fn a_shifted_cell_at_the_end_is_no_filler() {
    gives("decode -a thai --fill zero", user_data("", b"123456\x1B\0"), "123456@\n");
    gives("decode -a thai --csi keep", user_data("", b"123456\x1B\r"), "123456\u{9B}\n");
}

#[test]
fn a_wanted_cr_on_the_boundary_is_doubled() {
    let doubled = user_data("", b"1234567\r\r");
    gives("encode", "1234567\r", &doubled);
    gives("encode -f packed", "1234567\r", hex::decode(doubled.trim()).unwrap());
    gives("decode --length 8", user_data("", b"1234567\r"), "1234567\r\n");
}

#[test]
fn a_length_counts_the_header_and_must_be_there() {
    gives("decode --length 8", user_data("050003010101", b"x"), "x\n");
    says("decode --length 9", "E8329BFD06", 1, "hello\n", &["9 septets", "has 5 left"]);
    says("decode --length 2", "E8329BFD06", 0, "he\n", &["last 3 octet"]);
}

#[test]
fn a_message_without_elements_gets_the_empty_header() {
    gives("encode --frame udh", "hi", user_data("00", b"hi"));
    gives("decode --frame udh", user_data("00", b"hi"), "hi\n");
    // The empty header takes two septets of the 160.
    assert_eq!(column("encode --frame udh", "a".repeat(158), "udl"), json!([160]));
    assert_eq!(column("encode --frame udh", "a".repeat(159), "udl"), json!([160, 13]));
}

#[test]
fn fill_bits_follow_a_header_of_any_length() {
    for extra in 0..8 {
        let header = format!("{:02X}0402010270{extra:02X}{}", 6 + extra, "00".repeat(extra));
        gives("decode", user_data(&header, b"after"), "after\n");
        gives("decode", deliver(ADDRESS, &header, b"after"), "after\n");
    }
}

#[test]
fn language_elements_beat_the_flag() {
    for (header, text) in [
        ("03250122", "ա¤"),
        ("03240122", "ա¤"),
        ("06240123250123", "ა¤"),
        ("06250122250123", "ა¤"),
        ("03250101", "İ€"),
        ("03240101", "¡€"),
    ] {
        gives("decode -a thai", user_data(header, b"\x40\x1B\x65"), format!("{text}\n"));
    }
}

#[test]
fn a_bad_element_is_ignored_with_a_warning() {
    for (header, word) in [
        ("06240101250122", "disagree"),
        ("03250140", "0x40"),
        ("03250102", "single-shift"),
        ("03250125", "2026-08"),
        ("050003010001", "part 1 of 0"),
        ("050003010200", "part 0 of 2"),
        ("050003010203", "part 3 of 2"),
        ("0425022222", "cannot have 2"),
        ("03250922", "do not add up"),
    ] {
        says("decode -a thai", deliver(ADDRESS, header, b"\x40"), 0, "ม\n", &["warning", word]);
    }
}

#[test]
fn auto_tells_frames_apart_line_by_line() {
    let lines = [
        user_data("", b"bare"),
        user_data("0605040B8423F0", b"ports"),
        deliver(ADDRESS, "", b"pdu"),
    ];
    gives("decode", lines.concat(), "bare\nports\npdu\n");
    gives("decode --frame bare -f hex-septets", "0325012241", "¥%£\"A\n");
    says("encode -f hex-septets", "¥%£\"A", 0, "0325012241\n", &["--frame bare"]);
}

/// About one bare line in 400,000 of real text adds up like one of these.
#[test]
fn text_that_only_adds_up_like_a_frame_stays_text() {
    for record in [
        // An SMS-SUBMIT, but from an SMSC of an odd type.
        "028021010002812100000161",
        // The same, but to a number in an odd plan, and with a letter in it.
        "00010002872100000161",
        "0001000281C100000161",
        // An SMS-DELIVER, but the type of its SMSC lacks the high bit.
        &format!("02002104{ADDRESS}0000{TIME}0161"),
        // A header, but with an unknown element and part 99 of 98.
        "0761000003616263",
    ] {
        run("decode", record).success().stdout(stdout("decode --frame bare", record));
    }
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    refuses("encode -f packed --lines", &["--output-dir"]);
    refuses("encode -a auto", &["--json"]);
    refuses("encode --frame pdu", &["--to"]);
    refuses("encode --frame udh --to 0100", &["--frame pdu"]);
    refuses("encode -f septets --to 0100", &["packed"]);
    refuses("encode --frame tpdu --to 0100 --at", &["SMSC"]);
    refuses("encode --from Shop --validity 2d", &["--validity"]);
    refuses("encode --serial 1", &["--frame cbs"]);
    refuses("encode --ref 256", &["--ref-bits 16"]);
    refuses("decode --frame pdu --length 3", &["--length"]);
}
