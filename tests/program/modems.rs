//! A modem's dialogue: announced PDUs, text mode and USSD.

use serde_json::json;

use crate::support::*;

const CMT: &str = "+CMT: \"+12025550142\",\"\",\"26/03/09,08:07:06+28\"";
const CMGR: &str = "+CMGR: \"REC READ\",\"+12025550142\",,\"26/03/09,08:07:06-14\"";

#[test]
fn an_announced_pdu_is_never_bare_text() {
    for head in
        ["+CMGR: 0,,9", "+CMGL: 1,1,\"Ann\",9", "+CMT: ,9", "+CDS: 9", "^HCMGR: 0,,9", "AT+CMGS=9"]
    {
        says("decode", format!("{head}\r\n^RSSI: 9\r\nE8329BFD06\r\n"), 1, "", &[":3:"]);
        says("decode", format!("{head}\r\nOK\r\n"), 1, "", &[":1:", "none follows"]);
        let head = head.replace("AT+CMGS=9", "AT+CMGS=40");
        gives("decode", format!("{head}\r\n{}\r\n", tpdu()), line(TEXT));
    }
    gives("decode", "+CMGR: 0,,0\r\n\r\nOK\r\n+CMGL: (0-4)\r\nOK\r\nEF35", "ok\n");
}

#[test]
fn text_mode_gives_addresses_and_times() {
    let expected = json!({
        "text": "482913", "alphabet": "utf8", "parts": 1, "type": "deliver", "from": "+12025550142",
        "time": "2026-03-09T08:07:06+07:00", "line": 1,
    });
    assert_eq!(objects("decode", format!("{CMT}\r\n482913\r\n")), [expected]);
    assert_eq!(
        column("decode", format!("{CMGR}\nhi\nOK"), "time"),
        json!(["2026-03-09T08:07:06-03:30"])
    );
    assert_eq!(column("decode", "+CMGR: \"STO SENT\",\"0100\",\nhi\nOK", "to"), json!(["0100"]));
    assert_eq!(
        column("decode", "AT+CMGS=\"0100\"\r\n> 4829\r\n> 13\x1A\r\n+CMGS: 7", "text"),
        json!(["4829\n13"])
    );
    let report =
        "+CDS: 6,42,\"12025550142\",145,\"26/03/09,08:07:06+28\",\"26/03/09,08:07:09+28\",70";
    let object = &objects("decode", report)[0];
    assert_eq!(
        json!([object["ref"], object["to"], object["status"]]),
        json!([42, "+12025550142", 70])
    );
    assert_eq!(column("decode", "+CBM: 1,50,1,1,1\r\nDrill\r\n", "message_id"), json!([50]));
}

#[test]
fn a_body_is_itself_whatever_it_looks_like() {
    for body in
        ["OK", "RING", "AT+CFUN=0", "48291357", "CAFE", "# 1", "C:\\new", "+1 202", "Grüße 🚀"]
    {
        gives("decode", format!("{CMT}\r\n{body}\r\n\r\nEF35\r\n"), format!("{body}\nok\n"));
        gives("decode", format!("{CMGR}\r\n{body}\r\n\r\nOK\r\nEF35\r\n"), format!("{body}\nok\n"));
    }
    gives("decode", format!("{CMGR}\r\none\r\n\r\nRING\r\n\r\nOK\r\n"), "one\n\nRING\n");
    gives("decode", format!("{CMGR}\r\n\r\nOK\r\n"), "\n");
    gives("decode", format!("[08:07:06] {CMGR}\n[08:07:07] hi\n[08:07:07] OK\n"), "hi\n");
    gives("decode", format!("<-- '<CR><LF>{CMGR}<CR><LF>hi<CR><LF><CR><LF>OK<CR><LF>'"), "hi\n");
    says("decode", [CMT.as_bytes(), b"\ncaf\xE9\n"].concat(), 0, "café\n", &["Latin-1"]);
}

#[test]
fn a_length_says_where_the_body_ends() {
    let log = |length, body: &str| {
        format!("{CMT},145,4,0,0,\"+12025550199\",145,{length}\r\n{body}\r\nEF35\r\n")
    };
    gives("decode", log(15, "Say\nOK\n+CMT: ,9"), "Say\nOK\n+CMT: ,9\nok\n");
    gives("decode", log(4, "a\r\nb"), "a\nb\nok\n");
    gives("decode", log(3, "5€"), "5€\nok\n");
}

#[test]
fn a_body_is_ucs2_if_anything_says_so() {
    let plain = format!("{CMT}\n0416\n");
    gives("decode", &plain, "0416\n");
    gives("decode -a ucs2", &plain, "Ж\n");
    gives("decode", format!("+CSCS: \"UCS2\"\n{plain}"), "Ж\n");
    gives("decode", format!("AT+CSCS=\"UCS2\"\nERROR\n{plain}"), "0416\n");
    gives(
        "decode",
        format!("AT+CSCS=\"UCS2\"\nOK\nAT+CSCS=\"GSM\"\nOK\n+CSCS: (\"UCS2\")\n{plain}"),
        "0416\n",
    );
    gives("decode", plain.replace("+12025550142", &ucs2("+12025550142")), "Ж\n");
    gives("decode", format!("{CMT},145,4,0,8,\"+12025550199\",145,2\n0416\n"), "Ж\n");
    gives("decode", format!("{CMT}\n{}\n", ucs2(TEXT)), line(TEXT));
    let part = |number| {
        format!("{CMT},145,68,0,8,\"+12025550199\",145,8\n05000309020{number}041{number}\n")
    };
    gives("decode", part(2) + &part(1), "БВ\n");
}

#[test]
fn a_ussd_string_is_read_in_the_form_that_is_text() {
    let reply = |string: &str| format!("+CUSD: 0,\"{string}\",15\r\n");
    for string in [TEXT.into(), packed("", TEXT.as_bytes()).1, hex::encode_upper(TEXT), ucs2(TEXT)]
    {
        gives("decode", reply(&string), line(TEXT));
        gives("decode", format!("12:00:01 <-- {}", reply(&string)), line(TEXT));
    }
    gives("decode", reply("Menu\r\n1 \"Credit\" now\r\n\r\nOK"), "Menu\n1 \"Credit\" now\n\nOK\n");
    gives("decode", reply("447700900123"), "447700900123\n");
    gives("decode -a ucs2", reply("EF35"), "\u{EF35}\n");
    gives("decode", format!("AT+CSCS=\"UCS2\"\r\nOK\r\n{}", reply("EF35")), "\u{EF35}\n");
}

#[test]
fn a_body_that_falls_short_of_its_length_is_warned_of() {
    let log = format!("{CMGR},145,4,0,0,\"+12025550199\",145,40\r\nCall me\r\n\r\nOK\r\n");
    says("decode", log, 0, "Call me\n", &["shorter than the 40 characters"]);
}

#[test]
fn a_ussd_string_may_lack_its_quotes() {
    for string in [TEXT.into(), packed("", TEXT.as_bytes()).1, ucs2(TEXT)] {
        gives(
            "decode",
            format!("+CUSD: 0, {string}\r\n+CUSD: 1,{string},15\r\n"),
            line(TEXT).repeat(2),
        );
    }
    says(
        "decode",
        "+CUSD: (0,1,2)\r\n+CUSD: 4\r\n+CUSD: 2,,15\r\n+CUSD: 2,15\r\n",
        0,
        "",
        &["no record"],
    );
}

#[test]
fn a_scan_warns_where_a_quote_may_have_cut_a_ussd_menu() {
    for prefix in ["", "12:00:01 rx: "] {
        let log = |lines: &str| {
            lines.lines().map(|it| line(&format!("{prefix}{it}"))).collect::<String>()
        };
        let cut = log("+CUSD: 1,\"Menu\n1. Plan \"Gold\"\n2. Exit\",15");
        says(
            "decode --scan",
            cut,
            0,
            "Menu\n1. Plan \"Gold\n",
            &[":3:", "may be part of its text"],
        );
        gives("decode --scan", log("+CUSD: 0,\"Plan \"Gold\"\"\nnoise"), "Plan \"Gold\"\n");
        gives("decode --scan", log("+CUSD: 0,\"A 5\" screen\",15\nnoise"), "A 5\" screen\n");
        gives("decode --scan", log("+CUSD: 0,\"A 5\" screen\"\nOK\nnoise"), "A 5\" screen\n");
    }
}

#[test]
fn what_follows_a_nul_in_a_ussd_string_is_warned_of() {
    let reply = format!("+CUSD: 2,\"{}\",72", ucs2("Balance 5\0悱"));
    says("decode", reply, 0, "Balance 5\0悱\n", &["after a NUL"]);
}

#[test]
fn a_body_ends_before_a_command_or_a_result() {
    for (head, lines, text) in [
        (CMT, "Your code is\n482913\n\nRING", "Your code is\n482913"),
        (CMT, "one\n+CMTI: \"SM\",3", "one"),
        (CMT, "one\nAT+CSQ\n+CSQ: 20,0\nOK", "one"),
        (CMT, "one\nAT 5pm\n*NOTE: x\n+5 more", "one\nAT 5pm\n*NOTE: x\n+5 more"),
        (CMGR, "one\nERROR\ntwo\nOK", "one\nERROR\ntwo"),
        (CMGR, "one\nOK\n\nOK", "one\nOK"),
    ] {
        gives("decode", format!("{head}\n{lines}\n"), line(text));
    }
    gives("decode", format!("{CMT}\none\n{}\n", pdu()), format!("one\n{TEXT}\n"));
    let forged = format!("one\n\nOK\n{CMT}\ntwo");
    gives("decode", format!("{CMT}\r\n{forged}\r\n\r\n"), line(&forged));
    says("decode", format!("{CMT}\n{CMT}\ntwo\n"), 1, "two\n", &[":1:", "does not follow"]);
}

#[test]
fn a_body_in_hex_may_be_quoted_or_cut() {
    gives("decode", format!("{CMT}\n\"{}\"\n", ucs2(TEXT)), line(TEXT));
    for lost in 1..4 {
        let cut = &ucs2(TEXT)[..4 * TEXT.len() - lost];
        says("decode", format!("{CMT}\n{cut}\n"), 1, line(&TEXT[..23]), &["cut short"]);
    }
    gives("decode", format!("AT+CSCS=\"HEX\"\nOK\n{CMT}\n{}\n", hex::encode(TEXT)), line(TEXT));
    gives("decode", [b"+CSCS: \"8859-15\"\n", CMT.as_bytes(), b"\n5 \xA4"].concat(), "5 €\n");
}

#[test]
fn an_answer_to_another_command_is_skipped_and_hides_no_record() {
    let answers = "AT+CCID\n8901410321111851072F\nOK\nATI\nAcme 7\nRevision: 1.0\nOK\n";
    gives("decode", format!("{answers}AT+CGSN\n{}\nEF35", pdu()), format!("{TEXT}\nok\n"));
}

#[test]
fn an_announced_pdu_may_take_several_lines() {
    let pdu = pdu();
    let lines = [&pdu[..31], &pdu[31..62], &pdu[62..]].join("\n");
    gives("decode", format!("+CMGR: 0,,40\n{lines}\nEF35"), format!("{TEXT}\nok\n"));
    says(
        "decode",
        format!("+CMT: ,40\n{}\n{pdu}", &pdu[..70]),
        1,
        format!("The ferry leaves \n{TEXT}\n"),
        &[":2:"],
    );
}

/// An SMS-SUBMIT of "Hi", whose TPDU has 15 octets.
const SUBMIT: &str = "0001000B912120550501F0000002C834";

#[test]
fn a_line_that_may_be_text_or_not_is_named() {
    for (log, text, place) in [
        (format!("{CMT}\nPrices\n+VAT: 20\n"), "Prices\n+VAT: 20", ":3:"),
        (format!("{CMT}\nHello\nRING\n"), "Hello\nRING", ":3:"),
        (format!("{CMT}\nAre you\nOK\n"), "Are you", ":3:"),
        (format!("{CMGR}\nSend\nAT+CSQ\n\nOK\n"), "Send\nAT+CSQ", ":3:"),
        (format!("{CMGR}\nhi\nOK\nall done\n"), "hi\nOK\nall done", ":3:"),
    ] {
        says("decode", log, 0, line(text), &[place, "may be"]);
    }
    let cut =
        format!("12:00:01 rx: {CMT}\n12:00:01 rx: one\n12:00:01 wifi: up\n12:00:01 rx: two\n");
    says("decode --scan", cut, 0, "one\n", &[":4:", "left out"]);
    gives("decode", format!("{CMGR}\nFlight\nAT123\nOK \n"), "Flight\nAT123\n");
}

#[test]
fn a_new_list_shows_that_the_last_ok_was_final() {
    let entry = |index, text| format!("{}\n{text}\n", CMGR.replace("R: ", &format!("L: {index},")));
    gives("decode", entry(1, "a\nOK") + &entry(2, "b\nOK") + &entry(2, "c\nOK"), "a\nOK\nb\nc\n");
}

#[test]
fn line_ends_may_be_mixed() {
    let log = format!("{CMGR}\r\nSee you\n\nOK\n+CMT: ,40\n{}\n", pdu());
    gives("decode", log, format!("See you\n{TEXT}\n"));
}

#[test]
fn what_the_host_types_is_text_up_to_ctrl_z() {
    for key in ["\x1A", "^Z", "<ctrl-z>"] {
        let text = "Reply\nOK\n+CMGS: 1\nAT+CFUN=1";
        gives("decode", format!("AT+CMGS=\"0100\"\n> {text}{key}\n+CMGS: 7\nOK\n"), line(text));
    }
    let unended = "AT+CMGS=\"0100\"\n> one\n+CMGS: 7\nOK\nAT+CMGW\n> two\x1A\n+CMGW: 1\nOK\n";
    gives("decode", unended, "one\ntwo\n");
    for typed in ["\"0100\"\n> hi", "15\n> 0001"] {
        says("decode", format!("AT+CMGS={typed}\x1B\nOK\nEF35"), 0, "ok\n", &[":2:", "cancelled"]);
    }
}

#[test]
fn a_prompt_and_an_answer_are_no_part_of_what_is_typed() {
    gives("decode", "AT+CMGS=\"0100\"\n> Hello\x1A+CMGS: 3\nOK\n", "Hello\n");
    gives("decode", "-> AT+CMGS=\"0100\"\n<- > \n-> OK\n-> bye\x1A\n<- +CMGS: 3\n", "OK\nbye\n");
    gives("decode", format!("AT+CMGF=1\nOK\nAT+CMGS=15\n> {SUBMIT}\x1A\n"), "Hi\n");
}

#[test]
fn a_header_of_text_mode_may_lack_its_time() {
    gives("decode", "+CMT: \"+12025550100\",,\n482913\n", "482913\n");
}

#[test]
fn a_wrong_length_and_a_refusal_are_warned_of() {
    for length in [3, 32] {
        let log = format!(
            "AT+CMGS={length}\n> {}\n{}\x1A\n+CMS ERROR: 304\n",
            &SUBMIT[..16],
            &SUBMIT[16..]
        );
        says("decode", log, 0, "Hi\n", &["right one is 15", ":4:", "304"]);
    }
    gives(
        "decode",
        format!("AT+CMGS=15\n> {SUBMIT}\x1A\n+CMGS: 1\nOK\nAT+CMGD=9\nERROR\n"),
        "Hi\n",
    );
}

#[test]
fn settings_hold_until_they_are_changed_or_reset() {
    let send = "AT+CMGS=\"0100\"\n> 0416\x1A\n+CMGS: 1\nOK\n";
    for (before, text) in [
        ("AT+CMGF=1;+CSMP=17,167,0,8\nOK", "Ж"),
        ("+CSMP: 17,167,0,8\nOK", "Ж"),
        ("AT+CSMP=17,167,0,8\nAT+CSMP=17,167,0,8\nERROR", "0416"),
        ("AT+CSMP=17,167,0,8\nOK\nAT+CRES\nOK", "0416"),
        ("AT+CSCS=\"UCS2\"\nOK\nATZ\nOK", "0416"),
    ] {
        gives("decode", format!("{before}\n{send}"), line(text));
    }
    let short = "AT+CMGF=1\nOK\nAT+CMGS=112\n> 0416\x1A\n";
    assert_eq!(column("decode", short, "to"), json!(["112"]));
    gives("decode", [b"+CSCS: \"PCCP437\"\n", CMT.as_bytes(), b"\n\x9C5 \xF8"].concat(), "£5 °\n");
    let gsm = format!("+CSCS: \"GSM\"\n{CMT}\n");
    gives("decode", format!("{gsm}M{{rz\n"), "März\n");
    says("decode", format!("{gsm}a@b\n"), 0, "a¡b\n", &["ASCII"]);
    gives("decode -a ascii", format!("{gsm}a@b\n"), "a@b\n");
}

#[test]
fn reports_and_commands_are_named_for_what_they_are() {
    let stored = "+CMGL: 3,\"STO UNSENT\",2,1\n+CMGL: 4,\"REC READ\",7,50,1,1\nDrill\nOK\n";
    for (log, kinds) in [
        ("AT+CNMA=1,2\n> 0000\x1A\nOK\n", json!(["deliver-report"])),
        ("+CMSS: 5,\"010062309080706000\"\nOK\n", json!(["submit-report"])),
        ("AT+CMGC=10\n> 0002070002050481100000\x1A\n+CMGC: 7\n", json!(["command"])),
        ("AT+CMGC=2,0,0,5,\"0100\"\n> 4142\x1A\n+CMGC: 7\n", json!(["command"])),
        ("+CMGR: \"STO SENT\",2,0,0,5,\"0100\",129,2\n4142\nOK\n", json!(["command"])),
        (stored, json!(["command", "cbs"])),
    ] {
        assert_eq!(column("decode", log, "type"), kinds, "{log}");
    }
    assert_eq!(column("decode", stored, "index"), json!([3, 4]));
    let page = &objects("decode", "+CBM: 1,50,16,1,1\r\nde\rProbe\r\n")[0];
    assert_eq!(json!([page["language"], page["text"]]), json!(["de", "Probe"]));
}

#[test]
fn a_makers_header_is_known_by_its_shape() {
    gives("decode", format!("{}\n482913\n\nOK\n", CMGR.replace("+CMGR", "$ACMERD")), "482913\n");
    let part = |number, text| format!("AT+QCMGS=\"0100\",9,{number},2\n> {text}\x1A\nOK\n");
    gives("decode", part(2, "lo") + &part(1, "Hel"), "Hello\n");
    says("decode", "AT+ACME\n+ACME: 3\nEF35\nOK\n", 0, "ok\n", &[":3:", "not known"]);
}

#[test]
fn each_modem_has_its_own_dialogue_and_settings() {
    for [one, two] in [
        ["[ttyUSB0] ", "[ttyUSB1] "],
        ["12:00:01 GSM9: <- ", "12:00:01 GSM10: <- "],
        ["[north] ", "[south] "],
        ["north: <- ", "south: <- "],
        ["port=1 rx: ", "port=2 rx: "],
    ] {
        let log = format!(
            "{one}+CSCS: \"UCS2\"\n{one}{CMT}\n{two}{CMT}\n{one}0416\n{two}0416\n{two}more\n"
        );
        gives("decode", log, "Ж\n0416\nmore\n");
    }
    let both_ways = format!("[TX] AT+CSCS=\"UCS2\"\n[RX] OK\n[RX] {CMT}\n[RX] 0416\n");
    gives("decode", both_ways, "Ж\n");
    let many: String = (0..70).map(|port| format!("COM{port}: {CMT}\nCOM{port}: hi\n")).collect();
    says("decode", many, 0, "hi\n".repeat(70), &["over 64 modems"]);
}

#[test]
fn a_logger_has_one_style_of_escapes() {
    let text = r"#012 <CR> \n";
    gives("decode", format!("rx b'{CMT}\\r\\n#012 <CR> \\\\n\\r\\n'"), line(text));
    gives("decode", format!("{CMT}<CR><LF>#012 \\n<CR><LF>"), "#012 \\n\n");
    gives("decode", format!("rx '{CMT}'\nrx 'a #012 <CR>'"), "a #012 <CR>\n");
    says("decode", format!("gw: {CMT}#015#012No #01234#015#012"), 0, "No \n34\n", &["escape"]);
}

#[test]
fn a_full_stamp_is_the_time_of_a_record_without_one() {
    for (stamp, time) in [
        ("2024-02-29T23:59:58.123+05:45", json!("2024-02-29T23:59:58+05:45")),
        ("Tue 2024/12/31 08:07:06:", json!("2024-12-31T08:07:06+00:00")),
        ("Mon Mar  9 08:07:06 2026", json!("2026-03-09T08:07:06+00:00")),
        ("[01/Jan/2025:08:07:06 -0330]", json!("2025-01-01T08:07:06-03:30")),
        ("09.03.2026 08:07:06 PM", json!("2026-03-09T20:07:06+00:00")),
        ("1705320000.25", json!("2024-01-15T12:00:00+00:00")),
        ("Mar  9 08:07:06", json!(null)),
        ("03/09/2026 08:07:06", json!(null)),
    ] {
        assert_eq!(column("decode", format!("{stamp} pdu {SUBMIT}"), "time"), json!([time]));
    }
}

#[test]
fn stamps_end_a_text_and_tell_repeats_apart() {
    for [first, soon, late] in [
        ["23:59:58", "00:00:01", "00:01:30"],
        ["Dec 31 23:59:58", "Jan  1 00:00:01", "Jan  2 00:00:01"],
        ["01/02/26 08:00:00", "01/02/26 08:00:03", "02/02/26 08:00:03"],
        ["[  98.500]", "[ 101.200]", "[ 200.000]"],
    ] {
        let log = format!("{first} rx: {CMT}\n{first} rx: a\n{soon} rx: b\n{late} rx: RING\n");
        gives("decode", log, "a\nb\n");
        let log = [first, soon, late].map(|stamp| format!("{stamp} sent {SUBMIT}\n")).concat();
        assert_eq!(stdout("decode --scan", log), "Hi\nHi\n");
    }
    let log = ["[north] sent", "[db] kept", "[south] sent"].map(|it| format!("{it} {SUBMIT}\n"));
    assert_eq!(stdout("decode --scan", log.concat()), "Hi\nHi\n");
}

#[cfg(unix)]
#[test]
fn a_live_text_is_printed_after_a_pause() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};
    let mut child = Command::new(PROGRAM)
        .arg("decode")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut text) = (child.stdin.take().unwrap(), String::new());
    write!(input, "{CMT}\r\nhello\r\n").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut text).unwrap();
    drop(input);
    assert_eq!((text.as_str(), child.wait().unwrap().success()), ("hello\n", true));
}

#[test]
fn a_text_may_stand_in_the_line_of_its_header() {
    let log = format!("GSM1: <- {CMT} LED ON\nGSM1: -> AT+CSQ\nGSM1: <- +CSQ: 20,99 OK\n");
    gives("decode", log, "LED ON\n");
    gives("decode", format!("rx: {CMT} one\nrx: {CMT} two\nrx: RING\n"), "one\ntwo\n");
    let [first, second] = [1, 2].map(|index| CMGR.replace("R: ", &format!("L: {index},")));
    let list = format!("GSM1: <- {first} OK {second} code 1234 OK\n");
    gives("decode", &list, "OK\ncode 1234\n");
    assert_eq!(column("decode", list, "index"), json!([1, 2]));
}

#[test]
fn a_remark_at_another_level_is_no_text() {
    let log = format!("DEBUG: {CMT}\nDEBUG: ON\nINFO: relay switched\nDEBUG: now\n");
    gives("decode --scan", log, "ON\nnow\n");
    let log = format!("DEBUG: {CMT}\nINFO: a new message\nDEBUG: ON\n");
    says("decode --scan", log, 0, "ON\n", &[":2: warning"]);
}

#[test]
fn another_process_or_thread_does_not_spoil_a_text() {
    let lines = [
        (1, "AT+CSCS=\"UCS2\""),
        (1, "OK"),
        (2, CMGR),
        (1, "AT"),
        (1, "OK"),
        (2, "48291375"),
        (2, "OK"),
    ];
    for prefix in ["gw smsd[81#]:", "[Thread-#]", "D RIL#:", "[#]", "[49015420323751#]"] {
        let log = lines.map(|(writer, text)| {
            format!("12:00:00 {} {text}\n", prefix.replace('#', &writer.to_string()))
        });
        gives("decode", log.concat(), "48291375\n");
    }
    let log = format!("north: AT+CSCS=\"UCS2\"\nnorth: OK\nsouth: {CMT}\nsouth: 48291375\n");
    gives("decode", log, "48291375\n");
    let lines = [CMGR, "one", "two", "OK", "AT+CGSN", "490154203237518", "OK"];
    let log = lines.iter().zip(100..).map(|(text, id)| format!("12:00:00 root[{id}]: {text}\n"));
    gives("decode", log.collect::<String>(), "one\ntwo\n");
}

#[test]
fn convert_copies_a_typed_command_or_report() {
    for (command, pdu) in [("AT+CMGC=10", "0002070002050481100000"), ("AT+CNMA=1,2", "0000")] {
        for arguments in ["convert", "convert -a thai"] {
            assert_eq!(stdout(arguments, format!("{command}\n> {pdu}\x1A\nOK\n")), line(pdu));
        }
    }
}

#[test]
fn gammu_shows_a_ussd_string_several_times() {
    for prefix in ["", "Tue 2017/09/05 17:40:59 gammu-smsd[3626]: gammu: "] {
        for text in ["Balance 5", "Menu\n1. Balance\n2. Data", " Balance 5.\nDial *320#"] {
            let result = format!("+CUSD: 1,\"{text}\",15");
            let log = format!(
                "1 \"AT+CUSD=1,\"*100#\",15\"\n2 \"OK\"\n1 \"{result}\"\nChecking line: {result}\n\
                 Parsing {result} with +CUSD: @i @0\n1 \"AT\"\n2 \"OK\""
            );
            let log: String = log.lines().map(|it| format!("{prefix}{it}\n")).collect();
            assert_eq!(stdout("decode --scan", log), line(text));
        }
    }
}

#[test]
fn the_number_of_an_item_is_no_time_stamp() {
    let log = format!("{CMT}\nMenu\n\n2. Exit\n");
    says("decode --scan", log, 0, "Menu\n", &[":4:", "may be part of its text"]);
}

#[test]
fn marks_of_loggers_and_terminals_are_no_text() {
    let log = format!("(ttyUSB2): <-- '<CR><LF>{CMT}<CR><LF>Gr\\195\\188\\195\\159e<CR><LF>'\n");
    gives("decode", log, "Grüße\n");
    gives("decode", format!("[W]: got: {CMT} - 0\n[W]: got: won 3 - 1 - 0\n"), "won 3 - 1\n");
    let command = "AT+CMGS=\"+12025550142\"";
    gives("decode", format!("{command}\n> helö\x08 \x08lo\x1A\n+CMGS: 3\n"), "hello\n");
    let log = format!("DEBUG: write: {command}\nDEBUG: response: ['> ']\nDEBUG: write: Hi\x1A\n");
    gives("decode", log, "Hi\n");
    says("decode", format!("{CMGR}\r\nHello\r\n0\r"), 0, "Hello\n0\n", &[":3: warning"]);
}
