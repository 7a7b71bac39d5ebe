//! SMPP, as the `rusmpp` crate writes it.

use rusmpp::encode::{Encode, Length};
use rusmpp::pdus::{DataSm, DeliverSm, SubmitSm};
use rusmpp::tlvs::MessageSubmissionRequestTlvValue as Value;
use rusmpp::types::{AnyOctetString, OctetString};
use rusmpp::values::{MessagePayload, Ton};
use rusmpp::{Command, CommandStatus, Pdu};
use serde_json::json;

use crate::support::*;

pub fn command(pdu: impl Into<Pdu>) -> String {
    let command = Command::new(CommandStatus::EsmeRok, 7, pdu);
    let mut body = vec![0; command.length()];
    command.encode(&mut body);
    format!("{:08X}{}", body.len() + 4, hex::encode_upper(body))
}

pub fn submit_sm(from: &str, data_coding: u8, message: &[u8]) -> SubmitSm {
    SubmitSm::builder()
        .source_addr(from.parse().unwrap())
        .dest_addr_ton(Ton::International)
        .destination_addr("12025550142".parse().unwrap())
        .data_coding(data_coding.into())
        .short_message(OctetString::from_slice(message).unwrap())
        .build()
}

fn payload(text: &str) -> Value {
    Value::MessagePayload(MessagePayload::new(AnyOctetString::from_slice(text.as_bytes())))
}

#[test]
fn each_command_with_a_message_gives_it() {
    let expected = json!({
        "text": TEXT, "alphabet": "0x00", "parts": 1, "type": "submit", "from": "Harbour office",
        "to": "+12025550142", "frame": "smpp", "line": 1,
    });
    assert_eq!(
        objects("decode", command(submit_sm("Harbour office", 0, TEXT.as_bytes()))),
        [expected]
    );

    let deliver =
        DeliverSm::builder().short_message(OctetString::from_slice(b"in").unwrap()).build();
    assert_eq!(column("decode", command(deliver), "type"), json!(["deliver"]));
    let long = TEXT.repeat(40);
    gives("decode", command(DataSm::builder().push_tlv(payload(&long)).build()), line(&long));
    gives("decode", command(SubmitSm::builder().push_tlv(payload(&long)).build()), line(&long));
}

#[test]
fn data_coding_says_what_the_octets_are() {
    let record = |data_coding, octets: &[u8]| command(submit_sm("0100", data_coding, octets));
    let packed = hex::decode(packed("", TEXT.as_bytes()).1).unwrap();
    for (data_coding, octets, text) in [
        (0, &b"a\x00b \x1B\x65"[..], "a@b €"),
        (0xF1, b"\x11", "_"),
        (0, &packed, TEXT),
        (1, b"a@b_", "a@b_"),
        (3, b"caf\xE9", "café"),
        (8, b"\x04\x16", "Ж"),
        (6, b"\xB6", "Ж"),
        (7, b"\xE0", "א"),
        (14, b"\xB0\xA1", "가"),
        (0x18, b"\x04\x16", "Ж"),
        (0xF5, b"\xAB", "AB"),
        (0, b"7XM6", "7XM6"),
        (0, b"Un caf\xE9 \xE0 midi", "Un café à midi"),
        (0, "Паром в полдень".as_bytes(), "Паром в полдень"),
        (2, b"\xAB", "AB"),
        (4, b"\xAB", "AB"),
    ] {
        gives("decode", record(data_coding, octets), line(text));
    }
    gives("decode -f hex", record(0, b"\x6F\x35"), "oj\n");
    gives("decode -a utf8", record(4, "Ж".as_bytes()), "Ж\n");
    gives("decode -a latin1", record(0, b"caf\xE9"), "café\n");
    says("decode", record(5, b"ok"), 1, "", &["data_coding 5", "--override"]);
    gives("decode -a latin1 --override", record(5, b"ok"), "ok\n");
    says("decode", record(1, b"caf\xE9"), 1, "", &["0xE9", "ASCII"]);
}

#[test]
fn parts_join_by_header_or_by_tags_and_by_sender() {
    let tagged = |from, number, text: &str| {
        let mut part = submit_sm(from, 0, text.as_bytes());
        part.set_tlvs(vec![
            Value::SarMsgRefNum(300),
            Value::SarTotalSegments(2),
            Value::SarSegmentSeqnum(number),
        ]);
        command(part)
    };
    let log = [
        tagged("1", 2, "two"),
        tagged("2", 1, "un "),
        command(Pdu::EnquireLink),
        tagged("1", 1, "one "),
        tagged("2", 2, "deux"),
    ];
    gives("decode", log.join("\n"), "one two\nun deux\n");
    gives("decode", log.concat(), "one two\nun deux\n");
    gives(
        "decode -f packed --frame smpp --lines",
        hex::decode(log.concat()).unwrap(),
        "one two\nun deux\n",
    );

    let headed = |number, text: &[u8]| {
        command(submit_sm("1", 8, &[&[5, 0, 3, 9, 2, number], text].concat()).with_udhi_indicator())
    };
    gives("decode", headed(2, b"\xDE\x80") + &headed(1, b"\xD8\x3D"), "🚀\n");
}

#[test]
fn a_stream_may_be_longer_than_any_record() {
    let stream = command(submit_sm("1", 0, b"ok")).repeat(3000);
    gives("decode", &stream, "ok\n".repeat(3000));
    gives("decode -f packed --frame smpp -l", hex::decode(&stream).unwrap(), "ok\n".repeat(3000));
}

#[test]
fn a_wrong_length_is_an_error() {
    let record = command(submit_sm("1", 0, TEXT.as_bytes()));
    says(
        "decode",
        &record[..record.len() - 10],
        1,
        "The ferry leaves at\n",
        &["command_length", "cut short"],
    );
    let stream = hex::decode(format!("{record}7FFFFFFF{record}")).unwrap();
    says("decode -f packed --frame smpp -l", stream, 1, line(TEXT), &["2147483647"]);
}
