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
        let as_stated = stdout("decode --frame bare --fill cr", &record);
        says("decode", &record, 0, as_stated, &[TEXT, &format!("use {flags}, or --guess")]);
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
fn flags_that_are_wrong_get_a_warning_too() {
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

const THAI: &str = "พรุ่งนี้จะไปรับที่สถานีนะคะ";
const GEORGIAN: &str = "ბორანი შუადღისას გადის";

/// The flags in the first warning, which stand between "use" and ", or --guess".
fn advised(arguments: &str, input: &str) -> String {
    let said = stderr(arguments, input);
    let flags = said.split_once("; use ").and_then(|(_, rest)| rest.split_once(", or --guess"));
    flags.unwrap_or_else(|| panic!("no advice in {said:?}")).0.to_owned()
}

#[test]
fn each_alphabet_is_named_when_it_is_read_as_another() {
    let ids = [("eng", "0x00"), ("tha", "0x1D"), ("tel", "0x1C"), ("hye", "0x22"), ("kat", "0x23")];
    for (language, id) in ids {
        let text: String = sample(language).chars().take(40).collect::<String>().to_uppercase();
        let text =
            if language == "eng" { text } else { sample(language).chars().take(40).collect() };
        let record = stdout(&format!("encode -a {id}"), &text);
        for (_, other) in ids.iter().filter(|(_, other)| *other != id) {
            assert_eq!(advised(&format!("decode -a {other}"), &record), format!("--alphabet {id}"));
            gives(&format!("decode -a {other} --fill cr --guess"), &record, line(&text));
        }
    }
}

#[test]
fn the_other_edition_is_named() {
    for (written, read) in [("2026-08", "2026-02"), ("2026-02", "2026-08")] {
        for frame in ["", "--to 0100"] {
            let record = stdout(&format!("encode -a thai --edition {written} {frame}"), THAI);
            let decode = format!("decode -a thai --edition {read}");
            assert_eq!(advised(&decode, &record), format!("--edition {written}"));
            gives(&format!("{decode} --guess"), &record, line(THAI));
        }
    }
}

#[test]
fn text_in_a_frame_is_scored_and_the_advice_works() {
    let septets =
        hex::decode(stdout("encode -a georgian -f hex-septets", GEORGIAN).trim()).unwrap();
    let under =
        |dcs: &str, hex: String| format!("0004{ADDRESS}00{dcs}{TIME}{:02X}{hex}\n", hex.len() / 2);
    for (record, text, flags) in [
        (deliver(ADDRESS, "", &septets), GEORGIAN, "--alphabet 0x23"),
        (deliver(ADDRESS, "0325011D", &septets), GEORGIAN, "--alphabet 0x23 --override"),
        (under("08", hex::encode(THAI)), THAI, "-a utf8 --override"),
        (under("08", hex::encode(utf16(THAI, u16::to_le_bytes))), THAI, "-a ucs2-le --override"),
        (under("08", packed("", &septets).1), GEORGIAN, "--alphabet 0x23 -f hex --override"),
        (format!("03{}", pdu()), TEXT, "--skip 1"),
    ] {
        assert_eq!(advised("decode", &record), flags);
        gives(&format!("decode {flags}"), &record, line(text));
        gives("decode --guess", &record, line(text));
    }
}

#[test]
fn a_short_record_follows_its_file_unless_it_is_text_as_it_stands() {
    let thai = stdout("encode -l -a thai", format!("{THAI}\nได้\n"));
    let codes = stdout("encode -l", "OK 12\nyes\n7XM6\n");
    gives("decode --guess", thai.clone() + &codes, format!("{THAI}\nได้\nOK 12\nyes\n7XM6\n"));
    assert_ne!(stdout("decode --guess", thai.lines().last().unwrap()), "ได้\n");
}

#[test]
fn a_stream_is_scored_by_its_start() {
    let text = format!("{GEORGIAN} ").repeat(5000);
    let octets = run("encode -a georgian -f packed", &text).get_output().stdout.clone();
    run("decode -a thai -f packed", &octets).stderr(predicates::str::contains("--alphabet 0x23"));
    gives("decode -a thai -f packed --guess", &octets, &text);
    gives("decode -a georgian -f packed --skip 2", [b"\x01\x02", &octets[..]].concat(), &text);
}

#[test]
fn zeros_are_no_text_and_a_skip_can_leave_nothing() {
    says("decode", "000000", 0, "@@@\n", &["does not read as text"]);
    says("decode --skip 2", "EF35", 1, "", &["nothing is left"]);
}

#[test]
fn digits_that_a_modem_shows_stay_digits() {
    for digits in ["1234", "947418", "31323334", "09360927"] {
        gives("decode", format!("+CUSD: 0,\"{digits}\",15\n"), line(digits));
    }
    assert_eq!(column("decode", "+CUSD: 0,\"EF35\",15\n", "guessed"), json!([true]));
}

/// 84 octets that start with 01 have the form of one page of LTE, whose text is these swapped.
#[test]
fn ucs2_of_the_length_of_a_page_stays_bare() {
    let text = "że w Grecji było wielkie trzęsienie ziemi.";
    gives("decode -a ucs2", ucs2(text), line(text));
    gives("decode --guess", ucs2(text), line(text));
}

#[test]
fn a_modem_string_that_is_damaged_or_ambiguous_is_reported() {
    let ussd = |string: &str, scheme: u8| format!("+CUSD: 0,\"{string}\",{scheme}\n");
    says("decode", ussd("59275929", 72), 0, "59275929\n", &["大天", "-a ucs2"]);
    gives("decode -a ucs2", ussd("59275929", 72), "大天\n");
    let hex = packed("", TEXT.as_bytes()).1;
    says("decode", ussd(&format!("{hex}1"), 15), 1, line(TEXT), &[":1"]);

    let replaced = stderr("decode", ussd("?????? ???: 120 ???", 15));
    assert!(replaced.contains("does not read as text") && !replaced.contains("--alphabet"));
    gives("decode", ussd("Sure ?????", 15), "Sure ?????\n");
}

/// A `deliver_sm` without addresses.
fn deliver_sm(esm_class: u8, data_coding: u8, text: &[u8]) -> String {
    let head = [33 + text.len() as u32, 5, 0, 1].map(u32::to_be_bytes);
    let fields = [esm_class, 0, 0, 0, 0, 0, 0, data_coding, 0, text.len() as u8];
    line(&hex::encode([head.as_flattened(), &[0; 7], &fields, text].concat()))
}

const ENGLISH: &str = "Your PIN is 0042";

#[test]
fn a_frame_that_names_no_alphabet_is_read_in_the_default_where_that_is_better() {
    let thai = hex::decode(stdout("encode -a thai -f hex-septets", THAI).trim()).unwrap();
    let english = ENGLISH.as_bytes();
    for file in [
        deliver(ADDRESS, "", &thai) + &deliver(ADDRESS, "", english),
        deliver_sm(0, 0, &thai) + &deliver_sm(0, 0, english),
    ] {
        let both = line(THAI) + &line(ENGLISH);
        says("decode -a thai", &file, 0, both, &["1 record", "--override"]);
        assert_eq!(column("decode -a thai", &file, "guessed"), json!([null, true]));
        gives("decode -a thai --override", &file, line(THAI) + "แour าศะ is 0042\n");
    }
    // A header's alphabet is stated, and bare text is in the alphabet of the flag.
    for record in [deliver(ADDRESS, "0325011D", english), user_data("", english)] {
        says("decode -a thai", record, 0, "แour าศะ is 0042\n", &["--alphabet 0x00"]);
    }
}

#[test]
fn a_short_part_follows_its_message_into_the_default_alphabet() {
    let parts = deliver(ADDRESS, "050003070201", ENGLISH.as_bytes())
        + &deliver(ADDRESS, "050003070202", b" ok");
    assert_eq!(column("decode -a georgian", &parts, "text"), json!([format!("{ENGLISH} ok")]));
    assert!(!stderr("decode -a georgian", &parts).contains("warning"));
}

#[test]
fn ascii_and_the_default_alphabet_are_told_apart_in_smpp() {
    for (data_coding, octets, text, flags) in [
        (0, &b"Mail ann_lee@example.com"[..], "Mail ann_lee@example.com", "-a ascii"),
        (0, b"[Ferry] You owe $12", "[Ferry] You owe $12", "-a ascii"),
        (1, b"That will be \x0212, please", "That will be $12, please", "-a default --override"),
        (3, b"Die F{hre f{hrt um zw|lf", "Die Fähre fährt um zwölf", "-a default --override"),
    ] {
        let record = deliver_sm(0, data_coding, octets);
        assert_eq!(advised("decode", &record), flags);
        gives(&format!("decode {flags}"), &record, line(text));
        gives("decode --guess", &record, line(text));
    }
    for text in ["¡Hola! ¿Qué tal, señor?", "HYVÄÄ PÄIVÄÄ", "Siehe § 5, Ärger für Jörg"]
    {
        let septets = hex::decode(stdout("encode -f hex-septets", text).trim()).unwrap();
        gives("decode", deliver_sm(0, 0, &septets), line(text));
    }
    gives(
        "decode",
        deliver_sm(0, 1, br#"{"a":[1,2],"b":"x|y"}"#),
        line(r#"{"a":[1,2],"b":"x|y"}"#),
    );
}

#[test]
fn a_header_that_is_not_announced_is_named_and_guessed() {
    let part = |number: u8, text: &[u8]| [&[5, 0, 3, 7, 2, number], text].concat();
    let whole = line(&TEXT.repeat(2));
    for (data_coding, text) in [(0, TEXT.into()), (8, utf16(TEXT, u16::to_be_bytes))] {
        let file = [1, 2].map(|number| deliver_sm(0, data_coding, &part(number, &text))).concat();
        run("decode", &file).success().stderr(predicates::str::contains("0x40 of esm_class"));
        gives("decode --guess", &file, &whole);
    }
    let pdu = deliver(ADDRESS, "050003070101", TEXT.as_bytes()).replacen("0044", "0004", 1);
    run("decode", &pdu).success().stderr(predicates::str::contains("TP-UDHI"));
    gives("decode --guess", &pdu, line(TEXT));

    let row = |number| format!("false,0,{}\n", hex::encode(part(number, TEXT.as_bytes())));
    let rows = format!("udhi,data_coding,hex\n{}{}", row(1), row(2));
    says("decode --input csv", rows, 0, &whole, &["udhi"]);
}

#[test]
fn junk_before_good_text_gets_a_warning() {
    let septets = [b"\x1F\x07\x5C\x03\x7F\x15\x60\x0B", TEXT.as_bytes()].concat();
    let record = deliver(ADDRESS, "", &septets);
    assert_eq!(column("decode", &record, "warnings"), json!([["junk-at-start"]]));
}

#[test]
fn only_septets_that_are_no_text_ask_for_an_alphabet() {
    let private_use = format!("0004{ADDRESS}0008{TIME}10E000E1F1E2A2F003E4C4F505E666F777\n");
    for record in [&private_use[..], "00000000", &"00".repeat(40), &"FF".repeat(21)] {
        let said = stderr("decode", record);
        assert!(said.contains("does not read as text") && !said.contains("--guess"), "{said}");
        assert_eq!(said.contains("--alphabet"), record.starts_with("FF"), "{said}");
    }
}

#[test]
fn one_narrow_guess_does_not_spread() {
    // Three Georgian words that only just win, and then capitals that are Georgian letters too.
    let file = stdout("encode -a georgian", "სად არის") + &stdout("encode -l", "DKC\nAPI\n");
    gives("decode --guess", file, "სად არის\nDKC\nAPI\n");
}

#[test]
fn a_first_capital_is_armenian_and_not_georgian() {
    let record = stdout("encode -a armenian", "Դա հին անուն է");
    gives("decode -a georgian --guess", record, "Դա հին անուն է\n");
}

#[test]
fn english_whose_capitals_stand_alone_does_not_pass_for_a_mixed_text() {
    let text = "I said I would ring you when I am close to the station";
    let record = stdout("encode -a default", text);
    for alphabet in ["0x1C", "0x1D", "0x22", "0x23"] {
        let warning = stderr(&format!("decode -a {alphabet}"), &record);
        assert!(warning.contains("--alphabet 0x00"), "{alphabet}: {warning}");
    }
}
