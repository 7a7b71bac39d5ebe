//! Octets that do not say how they are coded.

use serde_json::json;

use crate::support::*;

/// Each wrong reading of `TEXT`, with the flags that put it right.
fn wrong_readings() -> Vec<(String, &'static str)> {
    let stripped =
        |header: &str| user_data(header, TEXT.as_bytes()).trim_end()[header.len()..].to_owned();
    vec![
        (ucs2(TEXT), "-a ucs2"),
        (hex::encode(TEXT), "-f hex-septets"),
        (stripped("050003070201"), "--fill-bits 1"),
        (stripped("03240101"), "--fill-bits 3"),
        (stripped("00"), "--fill-bits 6"),
        (user_data("00", TEXT.as_bytes()), "--frame udh"),
        (user_data("050A03000410", TEXT.as_bytes()), "--frame udh"),
        (format!("00{}", ucs2(TEXT)), "--frame udh -a ucs2"),
    ]
}

#[test]
fn a_warning_shows_the_better_reading_and_its_flags_work() {
    for (record, flags) in wrong_readings() {
        let unweighed = stdout("decode --frame bare --fill cr", &record);
        says("decode", &record, 0, unweighed, &[TEXT, &format!("use {flags}, or --guess")]);
        gives(&format!("decode {flags}"), &record, line(TEXT));
    }
}

#[test]
fn a_guess_takes_it_and_strictness_refuses() {
    for (record, _) in wrong_readings() {
        gives("decode --guess", &record, line(TEXT));
        gives("decode --guess --frame bare", &record, line(TEXT));
        assert_eq!(column("decode --guess", &record, "guessed"), json!([true]));
        says("decode --strict", &record, 1, "", &["--guess"]);
    }
    assert_eq!(column("decode --guess", user_data("", TEXT.as_bytes()), "guessed"), json!([null]));
}

#[test]
fn any_script_is_found_in_ucs2_and_utf8() {
    for text in [
        "Паром уходит в полдень",
        "渡轮中午十二点从码头出发，请不要迟到",
        "フェリーは正午に出発します",
        "تغادر العبارة عند الظهر",
        "배는 정오에 떠납니다 🚢",
    ] {
        gives("decode --guess", ucs2(text), line(text));
        gives("decode --guess", hex::encode(text), line(text));
    }
    gives(
        "decode --guess",
        hex::encode(b"Le caf\xE9 est ferm\xE9 \xE0 midi"),
        "Le café est fermé à midi\n",
    );
}

#[test]
fn flags_that_are_wrong_are_doubted_too() {
    let record = user_data("", TEXT.as_bytes());
    says("decode -f hex-septets", &record, 1, "", &["use -f hex,"]);
    run("decode -a ucs2", &record).stderr(predicates::str::contains("use -a default,"));
    run("decode -f packed", utf16(TEXT, u16::to_be_bytes))
        .stderr(predicates::str::contains("-a ucs2"));
}

#[test]
fn a_forgotten_alphabet_is_asked_for_and_named() {
    for (language, id) in [("tha", "0x1D"), ("tel", "0x1C"), ("hye", "0x22"), ("kat", "0x23")] {
        let text: String = sample(language).chars().take(50).collect();
        let record = stdout(&format!("encode -a {id}"), &text);
        run("decode", &record)
            .success()
            .stderr(predicates::str::contains(format!("--alphabet {id}")));
        gives(&format!("decode -a {id}"), &record, line(&text));
    }
}

#[test]
fn codes_links_and_short_texts_are_left_alone() {
    for text in [
        "OK",
        "y",
        "482913",
        "00000000",
        "G-7Kq9ZtP",
        "@home now",
        "https://example.com/a/Zk3_x9Q",
        "KAΛHMEPA ΣAΣ",
    ] {
        let record = stdout("encode", text);
        gives("decode --guess --fill cr", &record, line(text));
        gives("decode -f hex-septets", stdout("encode -f hex-septets", text), line(text));
    }
}

/// Read as UCS-2, bare or on a page, the octets of these change script at nearly every letter.
#[test]
fn a_jumble_of_scripts_is_no_better_reading() {
    for text in ["ญช ิจกรๆ59็งละระ", "ของมนุษคคลใจะถือบุ% okสมาชกันๆ", "?ุติธรคลใ#promoตัดสัญช"]
    {
        gives("decode -a thai --guess", stdout("encode -a thai", text), line(text));
    }
}

#[test]
fn character_sets_also_show_data_and_mend_a_cut_character() {
    let part = |number, data: &str| format!("0044{ADDRESS}0004{TIME}0705000309020{number}{data}\n");
    let log = part(1, "D0") + &part(2, "96");
    gives("decode", &log, "D096\n");
    gives("decode -a utf8", &log, "Ж\n");
    says("decode -a utf8", "C328", 1, "", &["UTF-8", "-a latin1"]);
    refuses("encode -a utf8", &["decode"]);
}
