//! Cell broadcast pages and USSD.

use serde_json::json;

use crate::support::*;

/// A full page of septets after `head`, which is its first six octets.
fn page(head: &str, header: &str, text: &[u8]) -> String {
    let mut septets = text.to_vec();
    septets.resize(93 - packed(header, b"").0, b'\r');
    format!("{head}{}\n", packed(header, &septets).1)
}

#[test]
fn a_page_in_each_kind_of_alphabet() {
    let ucs2 = format!("0000000048110416{}\n", "000D".repeat(40));
    for (flags, text, written) in [
        ("--serial 0x3001 --message-id 4370", "Test", page("300111120F11", "", b"Test")),
        ("", "Ж", ucs2),
        ("-a armenian", "ա", page("000000009011", "03250122", b"\x40")),
        ("-a turkish", "ğ", page("000000009011", "06240101250101", b"\x0C")),
    ] {
        let warning = if flags == "-a turkish" { &["Android"][..] } else { &[] };
        says(&format!("encode --frame cbs {flags}"), text, 0, &written, warning);
        gives("decode --frame cbs", &written, format!("{text}\n"));
        gives("decode", &written, format!("{text}\n"));
    }
}

#[test]
fn pages_are_split_and_joined() {
    let text = "a".repeat(92) + "[\n";
    let pages = [page("000100020F12", "", &b"a".repeat(92)), page("000100020F22", "", b"\x1B\x3C")];
    gives("encode --frame cbs --serial 1 --message-id 2", &text, pages.concat());
    let log = [pages[1].clone(), page("000200020F00", "", b"other"), pages[0].clone()].concat();
    gives("decode --frame cbs", &log, format!("other\n{text}"));
    let expected = json!({"text": "other", "alphabet": "0x00", "parts": 1, "type": "cbs", "message_id": 2, "serial": 2, "frame": "cbs", "line": 2});
    assert_eq!(objects("decode --frame cbs", &log)[0], expected);
    says("encode --frame cbs", "Ж".repeat(15 * 41 + 1), 1, "", &["16 parts", "limit is 15"]);
}

#[test]
fn a_wanted_cr_ends_no_page() {
    let text = "a".repeat(92) + "\rz\n";
    gives("decode --frame cbs", stdout("encode --frame cbs", &text), &text);
    says("encode --frame cbs", "a\r", 0, page("000000000F11", "", b"a"), &["filler"]);
}

#[test]
fn every_coding_group() {
    for (dcs, content, text, language) in [
        ("00", packed("", b"ok").1, "ok", json!("de")),
        ("23", packed("", b"ok").1, "ok", json!("ru")),
        ("10", packed("", b"fi\rok").1, "ok", json!("fi")),
        ("11", packed("", b"uk").1 + "0416000D", "Ж", json!("uk")),
        ("58", "0416".into(), "Ж", json!(null)),
        ("98", "0204000416000D00".replace("0204", "0270"), "Ж", json!(null)),
        ("80", packed("", b"ok").1, "ok", json!(null)),
        ("F1", packed("", b"ok").1, "ok", json!(null)),
    ] {
        let object = &objects("decode --frame cbs", format!("00000000{dcs}11{content}"))[0];
        assert_eq!([&object["text"], &object["language"]], [&json!(text), &language], "{dcs}");
    }
    gives("decode --frame cbs", "00000000F411CAFE\n000000004411F00D\n", "CAFE\nF00D\n");
    says("decode --frame cbs", "000000006011CAFE", 1, "", &["compressed"]);
}

#[test]
fn a_page_of_the_wrong_length() {
    says("decode --frame cbs", "000000", 1, "", &["message id at offset 2"]);
    says(
        "decode --frame cbs",
        page("000000000F11", "", b"ok").replace('\n', "00"),
        1,
        "ok\n",
        &["82", "83"],
    );
}

#[test]
fn a_modem_announces_pages_and_ussd_strings() {
    gives("decode", format!("+CBM: 88\r\n{}", page("000000000F11", "", b"ok")), "ok\n");
    let log = "AT+CUSD=1,\"AA180C3602\",15\r\nOK\r\n+CUSD: 1,\"EF35\",15\r\n+CUSD: 0, \"0416\" ,72\r\n+CUSD: 2\r\n";
    gives("decode", log, "ok\nЖ\n");
    gives("decode", "+CUSD: 0,\"Your balance\",15", "Your balance\n");
}
