//! Tables as gateways export them, and the signs that a table is misread.

use serde_json::json;

use crate::support::*;

fn submit() -> String {
    format!("000100{ADDRESS}000002EF35\n")
}

#[test]
fn the_columns_of_smpp_keep_two_senders_apart() {
    let rows = "source_addr,data_coding,short_message,message_payload,sar_msg_ref_num,sar_total_segments,sar_segment_seqnum\n\
                0100,0,6F6E6520,,300,2,1\n0101,0,,756E20,300,2,1\n0101,0,64657578,,300,2,2\n0100,0,74776F,,300,2,2\n";
    gives("decode --input csv", rows, "un deux\none two\n");
}

#[test]
fn a_header_may_have_a_column_of_its_own() {
    let rows =
        format!("udh,dcs,hex\n050003070202,8,{}\n050003070201,8,{}\n", ucs2("two"), ucs2("one "));
    gives("decode --input csv", rows, "one two\n");
}

#[test]
fn gammu_stores_every_text_as_ucs2() {
    let row = |udh, text| format!("+12025550142,Default_No_Compression,{udh},{}\n", ucs2(text));
    let rows = [
        "SenderNumber,Coding,UDH,Text\n".into(),
        row("050003070201", "one "),
        row("050003070202", "two"),
    ]
    .concat();
    assert_eq!(column("decode --input csv", &rows, "text"), json!(["one two"]));
    assert_eq!(column("decode --input csv", &rows, "from"), json!(["+12025550142"]));
}

#[test]
fn a_table_that_is_probably_misread_gets_a_warning() {
    for (command, rows, words) in [
        ("encode", "Mobile Number,text\n+12025550142,ok\n", "--column to=\"Mobile Number\""),
        ("encode", "number,text\n1,ok\n2,ok\n3,ok\n", "counts the rows"),
        ("encode", "text\n00480065006C006C006F\n", "looks like hex"),
        (
            "encode --column text=2 --column to=1",
            "+12025550142,ok\n+12025550143,ok\n",
            "--no-header",
        ),
        ("encode", "phone,source,text\n,web,ok\n", "SMS-DELIVER"),
        (
            "decode",
            "caller,hex\n+12025550142,050003070201C2\n+12025550142,050003070202C4\n",
            "--column from=\"caller\"",
        ),
    ] {
        let said = stderr(&format!("{command} --input csv"), rows);
        assert!(said.contains("warning") && said.contains(words), "{rows}: {said}");
    }
    gives("encode --input csv", "order_id,phone,text\n100200300400,+12025550142,ok\n", submit());
    gives("encode --input csv", "order_id,text\n100200300400,ok\n", "EF35\n");
}

#[test]
fn a_zero_in_brackets_is_not_dialled() {
    let pdus =
        stdout("encode --input csv", "to,text\n+44 (0)20 7946 0000,ok\n(0)20 7946 0000,ok\n");
    assert_eq!(column("decode", pdus, "to"), json!(["+442079460000", "02079460000"]));
}

#[test]
fn a_time_is_read_as_databases_write_it() {
    let row = |time: &str| format!("from,text,time\nShop,ok,\"{time}\"\n");
    for (time, expected) in [
        ("2024-01-15 12:00:00", "2024-01-15T12:00:00+00:00"),
        ("2024-01-15 19:00:00.250 +07", "2024-01-15T19:00:00+07:00"),
        ("Mon, 15 Jan 2024 07:00:00 -0500", "2024-01-15T07:00:00-05:00"),
        ("1705320000", "2024-01-15T12:00:00+00:00"),
        ("1705320000123", "2024-01-15T12:00:00+00:00"),
        ("15.01.2024 12:00", "2024-01-15T12:00:00+00:00"),
    ] {
        assert_eq!(
            column("decode", stdout("encode --input csv", row(time)), "time"),
            json!([expected])
        );
    }
    says("encode --input csv", row("01/02/2024 12:00"), 1, "", &[":2:", "day and month"]);
}

#[test]
fn json_may_be_wrapped_and_nested() {
    let wrapped = r#"{"count": 1, "data": [{"to": "+12025550142", "sms": {"body": "ok"}}]}"#;
    gives("encode --input json --column text=sms.body", wrapped, submit());
}

#[test]
fn quotes_between_tabs_may_be_text() {
    let texts = |flags, rows| {
        column("decode", stdout(&format!("encode --input csv {flags}"), rows), "text")
    };
    assert_eq!(
        texts("", "id\ttext\n1\t\"Hi\" she said\n2\t\"open\n"),
        json!(["\"Hi\" she said", "\"open"])
    );
    assert_eq!(texts("--no-quoting", "id\ttext\n1\t\"Hi\"\n"), json!(["\"Hi\""]));
}

#[test]
fn a_byte_order_mark_can_be_asked_for() {
    assert!(stdout("decode --csv --bom", "EF35").starts_with("\u{FEFF}text,"));
}

#[test]
fn later_columns_come_after_the_released_ones() {
    let released = "text,data,alphabet,single,parts,ref,type,from,to,smsc,time,status,discharged,class,\
                    protocol_id,language,message_id,serial,warning,frame,guessed,line,file,error,";
    assert!(stdout("decode --csv", "EF35").starts_with(released));
}
