//! What a modem says: announced PDUs, text mode and USSD.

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
fn what_follows_a_nul_in_a_ussd_string_is_warned_of() {
    let reply = format!("+CUSD: 2,\"{}\",72", ucs2("Balance 5\0悱"));
    says("decode", reply, 0, "Balance 5\0悱\n", &["after a NUL"]);
}

#[test]
fn a_body_ends_where_the_modem_speaks_again() {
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
fn an_answer_to_another_command_is_chatter_and_hides_no_record() {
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
