//! Records in logs and in programs, and advice on what is neither.

use serde_json::json;

use crate::support::*;

fn spaced(hex: &str, before: &str, between: &str) -> String {
    let pairs =
        hex.as_bytes().chunks(2).map(|pair| format!("{before}{}", str::from_utf8(pair).unwrap()));
    pairs.collect::<Vec<_>>().join(between)
}

#[test]
fn a_record_is_found_wherever_it_stands() {
    for template in [
        "12:00:01 {}",
        "2026-03-09 12:00:01.250 {}",
        "17 {}",
        "rx: \"{}\" (41 octets)",
        "pdu=0x{},len=41",
        "AT+CMGS=40 {}",
        "+CMGR: 0,,41 {} OK",
        "^SMGL: 1,0,,41,{}",
        "attached {}",
        "<-- '<CR><LF>+CMT: ,41<CR><LF>{}<CR><LF>'",
        "Mar  9 12:00:01 box smsd: +CMT: ,41#015#012{}#015#012",
        "read \"\\r\\n+CMT: ,41\\r\\n{}\\r\\n\"",
        "b'\\r\\n+CMGR: 0,,41\\r\\n{}\\r\\n\\r\\nOK\\r\\n'",
        "['+CMGR: 0,,41', '{}', 'OK']",
        "[12:00:01] AT+CMGR=1\n[12:00:01] +CMGR: 0,,41\n[12:00:01] {}\n[12:00:02] OK",
    ] {
        gives("decode", template.replace("{}", &pdu()), line(TEXT));
    }
    for (before, between) in [("", " "), ("", ":"), ("0x", ", "), ("\\x", "")] {
        gives("decode", format!("12:00:01 len 41 {}", spaced(&pdu(), before, between)), line(TEXT));
    }
    gives("decode", format!("two: {} and {}", pdu(), tpdu()), line(TEXT).repeat(2));
}

#[test]
fn literals_of_programs_are_records() {
    for literal in [
        "{0xE8, 0x32, 0x9B, 0xFD, 0x6}",
        "static const unsigned char pkt[5] = { /* hello */\n0xe8, 0x32, 0x9b, /* .2. */\n0xfd, 0x06 // ..\n};",
        "byte[] ud = {(byte)0xE8, 0x32, (byte)0x9B, (byte)0xFD, 0x06};",
        "let ud = [0xE8, 0x32, 0x9B, 0xFD, 0x06];",
        "b'\\xe82\\x9b\\xfd\\x06'",
        "ud = b\"\\xe82\\x9b\\xfd\\x06\"",
        "b'e8329bfd06'",
        "%E8%32%9b%FD%06",
        "%E82%9b%FD%06",
        "'\\xe82\\x9b\\xfd\\x06'",
        "bytearray(b'\\xe82\\x9b\\xfd\\x06')",
        "<Buffer e8 32 9b fd 06>",
        "{\"type\":\"Buffer\",\"data\":[232,50,155,253,6]}",
        "Uint8Array(5) [\n  232, 50, 155,\n  253,  6\n]",
        "[232 50 155 253 6]",
        "[]byte{0xe8, 0x32, 0x9b, 0xfd, 0x6}",
        "[-24, 50, -101, -3, 6]",
        "[e8, 32, 9b, fd, 06]",
        "[\n    232,\n    50,\n    155,\n    253,\n    6,\n]",
    ] {
        gives("decode", literal, "hello\n");
    }
    gives("decode -f hex-septets", "%05%00%03%07%01%01Be+a%21", "Be a!\n");
    says("decode", "x[] = {\n0xE8, 0x32,\nEF35", 1, "ok\n", &[":1:", "not closed"]);
    says("decode", "x[] = {0xE8, 0x132};\nEF35", 1, "ok\n", &[":1:", "0xE8"]);
}

#[test]
fn advice_fits_the_line() {
    for (text, advice) in [
        ("See you at the ferry", "sms7 encode"),
        ("at the ferry", "sms7 encode"),
        ("Mar  9 12:00:00 box cron[7]: done", "--scan"),
        ("12:00:01 E8329BFD06", "--scan"),
        ("id,pdu", "--input csv"),
        ("6DKb/QY=", "base64"),
        ("\x01\x02\x7F", "--format packed"),
        ("{\"hex\":\"EF35\"}", "--input json"),
    ] {
        let said = stderr("decode", format!("EF35\n{text}\n"));
        assert!(said.starts_with("<stdin>:2") && said.contains(advice), "{said}");
        assert_eq!(said.contains("--format packed"), advice == "--format packed", "{said}");
    }
    assert!(!stderr("decode", "E8329BFDO6").contains("--"));
    says("encode", b"\xD4\xC3\xB2\xA1\x02\0\x04\0", 1, "", &["capture", "decode"]);
}

#[test]
fn a_scan_passes_over_noise_but_over_no_record() {
    let noise = "Mar  9 12:00:00 box cron[7]: job 0123456789abcdef0123456789abcdef\n20260309\n";
    gives("decode --scan", format!("{noise}got {}\n{noise}", pdu()), line(TEXT));
    says("decode --scan", noise, 1, "", &["no record"]);
    says("inspect --scan", noise, 1, "", &["no record"]);
    says(
        "decode --scan",
        format!("got {}...", &pdu()[..71]),
        1,
        "The ferry leaves \n",
        &["cut short"],
    );
    let interleaved =
        format!("12:00:00 smsd: +CMT: ,41\n12:00:00 cron: done\n12:00:01 smsd: {}\n", pdu());
    gives("decode --scan", interleaved, line(TEXT));
}

#[test]
fn hex_may_be_an_argument() {
    gives("decode --hex EF35 --hex E8329BFD06", "", "ok\nhello\n");
    assert_eq!(column("decode --hex EF35", "", "file"), json!([null]));
    says("decode E8329BFD06", "", 1, "", &["--hex"]);
    says(&format!("decode {}", pdu().repeat(9)), "", 1, "", &["--hex"]);
}

#[test]
fn what_has_no_end_is_refused() {
    let after = |start: String| format!("{start}\n{}", pdu());
    says(
        "decode",
        after("log: ".to_owned() + &"word ".repeat(100_000)),
        1,
        line(TEXT),
        &["the line is over"],
    );
    says("decode", after("+CUSD: 0,\"never closed".into()), 1, line(TEXT), &[":1:", "not closed"]);
    let dump = "00000000  61 61 61 61 61 61 61 61  61 61 61 61 61 61 61 61  |aaaaaaaaaaaaaaaa|\n*\nfffffff0";
    says("decode", after(dump.into()), 1, line(TEXT), &["65536"]);
}

#[test]
fn a_literal_that_its_printer_cut_is_an_error_with_its_text() {
    for literal in ["<Buffer 6f 6b ... 9 more bytes>", "[111, 107, ... 9 more items]", "b'ok"] {
        says("decode -f hex-septets", literal, 1, "ok\n", &["left out their end"]);
    }
}

#[test]
fn a_scan_prints_a_reception_once_and_a_second_one_again() {
    let reception = format!(
        "12:00:01 rx: +CMT: ,40\n12:00:01 rx: {0}\n12:00:01 got {1}\n12:00:01 raw '+CMT: ,40\\r\\n{0}\\r\\n'\n",
        pdu(),
        tpdu()
    );
    says("decode --scan", &reception, 0, line(TEXT), &["2 records were dropped", "<stdin>:3"]);
    says("decode --scan", reception.repeat(2), 0, line(TEXT).repeat(2), &["4 records"]);
    let sent = format!("12:00:01 sent {}\n", pdu());
    gives(
        "decode --scan",
        [&sent[..], &"noise\n".repeat(200), &sent].concat(),
        line(TEXT).repeat(2),
    );
}

#[test]
fn a_scan_tells_of_text_that_it_leaves_and_a_guess_takes_it() {
    let log = format!(
        "start\n{}12:00:02 body={}\n",
        user_data("", b"The gate is open until nine"),
        ucs2(TEXT)
    );
    says("decode --scan", &log, 0, "The gate is open until nine\n", &[":3:", "--guess"]);
    gives("decode --scan --guess", &log, format!("The gate is open until nine\n{TEXT}\n"));
    says("decode", format!("EF35 # {}", pdu()), 0, "ok\n", &["comment"]);
    says("decode", "AT\nOK\n", 0, "", &["no record"]);
}

#[test]
fn a_listing_of_fields_is_a_pdu_whatever_other_threads_write() {
    let listing = |thread, from, text: &str| {
        [
            "SMPP PDU 0x7f00 dump:".to_owned(),
            "  command_id: 5 = 0x00000005".into(),
            format!("  source_addr: \"{from}\""),
            "  short_message:".into(),
            "   Octet string at 0x7f10:".into(),
            format!("     data: {}   {text}", spaced(&hex::encode(text), "", " ")),
            "   Octet string dump ends.".into(),
            "SMPP PDU dump ends.".into(),
        ]
        .map(|line| format!("2026-03-09 12:00:01 [77] [{thread}] DEBUG: {line}\n"))
    };
    let log: String = listing(6, "0100", "one")
        .into_iter()
        .zip(listing(7, "0101", "two"))
        .map(|(a, b)| a + &b)
        .collect();
    assert_eq!(column("decode --scan", &log, "from"), json!(["0100", "0101"]));
    gives("decode", &log, "one\ntwo\n");
}

#[test]
fn a_scan_of_bare_texts_counts_the_short_ones_that_it_skips() {
    let records = stdout("encode --lines -a thai", "ครับ\nพรุ่งนี้เจอกันที่สถานี\nค่ะ\n");
    let file = format!("Export of 15 January\n{records}");
    let words = [":2:", "2 lines of hex", "leave out --scan"];
    says("decode -a thai --scan", file, 0, "พรุ่งนี้เจอกันที่สถานี\n", &words);
    // Among PDUs, such a line is an id.
    gives("decode --scan", format!("9F86D081884C7D65\n{}\n", pdu()), format!("{TEXT}\n"));
}
