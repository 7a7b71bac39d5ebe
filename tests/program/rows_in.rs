//! CSV and JSON as input.

use serde_json::json;

use crate::support::*;

const TO: &str = "0001000B912120550541F2000002EF35\n";

/// The texts that `encode` finds in `rows`.
fn texts(flags: &str, rows: impl AsRef<[u8]>) -> serde_json::Value {
    column(
        "decode",
        stdout(&format!("encode -a ucs2 --frame user-data --json {flags}"), rows),
        "text",
    )
}

#[test]
fn csv_is_read_as_people_save_it() {
    let plain = "Name,Message\nAnn,\"Hi, \"\"Ann\"\"\nnow\"\nBob,é\n";
    let semicolons =
        plain.replace("Name,", "Name;").replace("Ann,\"", "Ann;\"").replace("Bob,", "Bob;");
    let expected = json!(["Hi, \"Ann\"\nnow", "é"]);
    for rows in [
        plain.to_owned(),
        plain.replace('\n', "\r\n"),
        plain.trim_end().replace("e\n", "e\r").replace("\"\nB", "\"\rB"),
        format!("\u{FEFF}sep=;\n{semicolons}"),
        semicolons.replace(';', "\t"),
        semicolons.replace(';', "|"),
        format!("SMS\n\n{plain}"),
        format!("Message,\n,\n{plain}"),
        plain.replace("\nBob", "\n\n,\nBob") + ",\n",
        plain.replace("Message", " message-TEXT "),
        plain.replace("Name,", "Name, ").replace("Ann,\"", "Ann, \"").replace("Bob,", "Bob, "),
    ] {
        assert_eq!(texts("--input csv", &rows), expected, "{rows:?}");
    }
    assert_eq!(
        texts("--input csv", utf16(&format!("\u{FEFF}{plain}"), u16::to_le_bytes)),
        expected
    );
    assert_eq!(texts("--input csv -e windows-1252", b"text\n\xE9\n"), json!(["é"]));
}

#[test]
fn in_one_column_a_delimiter_is_text() {
    let rows = "Hi, Ann\n\"Go\", he said\n\"a\nb\"\n";
    let expected = json!(["Hi, Ann", "\"Go\", he said", "a\nb"]);
    assert_eq!(texts("--input csv", format!("text\n{rows}")), expected);
    assert_eq!(texts("--input csv --no-header", rows), expected);
    assert_eq!(texts("--input csv --column text=1", format!("Offer\n{rows}")), expected);
}

#[test]
fn columns_are_told_by_name_or_by_flag() {
    assert_eq!(texts("--input csv", "body,text,sms\na,b,c"), json!(["b"]));
    assert_eq!(texts("--input csv --column text=offer", "text,Offer\na,b"), json!(["b"]));
    assert_eq!(texts("--input csv --column text=2", "A;B\na;b"), json!(["b"]));
    assert_eq!(texts("--input csv --column text=2 --no-header", "A;B\na;b"), json!(["B", "b"]));
    // A cell of the data is no header, whatever it says.
    says(
        "count --input csv",
        "Name,Kind,Offer\nAnn,sms,Hi\nBob,sms,Ho\n",
        2,
        "",
        &["\"Offer\"", "--column text="],
    );
    says(
        "encode --input csv",
        "text,phone,mobile\na,1,2",
        2,
        "",
        &["\"phone\", \"mobile\"", "--column to="],
    );
    says("count --input json", "{\"offer\":\"a\"}", 2, "", &["\"offer\""]);
    assert_eq!(column("count --input csv", "text,phone,mobile\na,1,2", "parts"), json!([1]));
}

#[test]
fn a_bad_row_is_reported_with_its_line_and_the_rest_go_on() {
    for (row, word) in [
        ("0100,Hi, Ann", "3 fields"),
        ("0100,\"Hi", "never closed"),
        ("0100,\"Hi\" Ann", "closing quote"),
        ("0100,", "no text"),
        (",Hi", "no recipient"),
        ("1.20256E+10,Hi", "spreadsheet"),
        ("12025550100.0,Hi", "spreadsheet"),
        ("Ann,Hi", "'A'"),
        (&format!("0100,{}", "a".repeat(3 << 20)), "1 MiB"),
    ] {
        let rows = format!("to,text\r\n+12025550142,ok\r\n\r\n{row}\r\n+12025550142,\"ok\"\r\n");
        says("encode --input csv", rows, 1, TO.repeat(2), &["<stdin>:4:", word]);
    }
    says(
        "encode --input csv",
        b"to,text\n0100,\xE9\n+12025550142,ok",
        1,
        TO,
        &[":2:", "--encoding"],
    );
    says(
        "encode --input csv -a default",
        "to,text\n0100,\"a\nbж\"",
        1,
        "",
        &[":2: line 2, column 2 of the text"],
    );
    says("count --input csv", b"PK\x03\x04\x14\0", 1, "", &["xlsx", "CSV"]);
}

#[test]
fn json_is_lines_or_an_array() {
    let expected = json!(["a\n}", "12"]);
    for rows in [
        "{\"text\":\"a\\n}\"}\r\n\r\n{\"x\":[{}],\"Body\":12}",
        "[{\"text\":\"a\\n}\"},{\"text\":\"12\"}]",
        "[\n{\n  \"text\": \"a\\n}\"\n},\n{\n  \"text\": \"12\"\n}\n]\n",
        "{\n  \"text\": \"a\\n}\"\n}\n{\n  \"text\": \"12\"\n}\n",
    ] {
        assert_eq!(texts("--input json", rows), expected, "{rows}");
    }
    let good = "{\"text\":\"ok\",\"to\":\"+12025550142\"}\n";
    for bad in [
        "{\"text\":\"a",
        "{\"text\":\"a\"",
        "{text: 1}",
        "17",
        "{\"text\":[]}",
        "{\"text\":null}",
        "{}",
    ] {
        says(
            "encode --input json",
            format!("{good}{bad}\n{good}"),
            1,
            TO.repeat(2),
            &["<stdin>:2:"],
        );
    }
    says("encode --input json", format!("[{good}"), 1, TO, &["not closed"]);
    says("encode --input json", "[".repeat(100_000), 1, "", &["nested"]);
}

#[test]
fn a_row_has_its_own_address() {
    let delivered = format!("0004{ADDRESS}0000{TIME}02EF35\n");
    let rows = "text,to,from,time\nok,+1 202 555 0142,Shop,x\nok,,+12025550142,2026-03-09T08:07:06+07:00\n";
    says(
        "encode --input csv",
        rows,
        0,
        format!("{TO}{delivered}"),
        &[":3: warning", "SMS-DELIVER"],
    );
    gives("encode --input csv --frame bare", rows, "EF35\nEF35\n");
    gives("encode --input csv --to +12025550142", "text\nok\n", TO);
    gives(
        "encode --input csv --at --validity 2d",
        "text,to\nok,12",
        "AT+CMGS=11\n0011000281210000A802EF35\n",
    );
    says("encode --to 0100 --to +12025550142", "ok", 0, TO, &["`to` column"]);
    // Traffic is transcoded, and keeps its addresses.
    let traffic = stdout("decode --json", format!("0004{ADDRESS}0008{TIME}020E01"));
    let thai = stdout("encode --input json -a thai", traffic);
    assert_eq!(thai, deliver(ADDRESS, "0325011D", b"\x03"));
}

#[test]
fn decode_reads_whatever_encode_describes() {
    let text = sample("tha").replace('\n', " ");
    for frame in ["auto", "bare", "udh", "user-data"] {
        for flags in
            ["-a thai", "-a thai --edition 2026-08 -f hex-septets", "-a ucs2", "-a thai -f packed"]
        {
            for text in [&text[..], "ก", "1234567"] {
                let encode = format!("encode --frame {frame} {flags} --exact");
                gives("decode", stdout(&format!("{encode} --json"), text), line(text));
                gives("decode --input csv", stdout(&format!("{encode} --csv"), text), line(text));
            }
        }
    }
    for flags in
        ["--locking 0x03 --single 0x01", "--to 0100 --frame tpdu", "--frame cbs", "--fill zero"]
    {
        gives("decode", stdout(&format!("encode --json {flags}"), "1234567"), "1234567\n");
    }
}

#[test]
fn a_row_describes_its_record_unless_that_proves_itself() {
    let rows = format!(
        "data_coding,esm_class,payload\n0,0,0x6F6B\n8,0,\\x0416\n3,,E9\n0,64,00 6F 6B\n0,0,{}\n",
        pdu()
    );
    gives("decode --input csv", rows, format!("ok\nЖ\né\nok\n{TEXT}\n"));
    says("decode --input csv", format!("dcs,hex\n4,{}", pdu()), 0, line(&pdu()), &["--frame pdu"]);
    gives("decode --input csv", "dcs,udhi,hex\n4,0,050003070201AB", "050003070201AB\n");
    gives(
        "decode --input csv",
        "dcs,udl,hex\n0,7,31D98C56B3DD00\n0,9,313233343536373839",
        "1234567\n123456789\n",
    );
    says(
        "decode --input csv",
        "dcs,hex\nx,EF35\n0,EF3\n0,EF35",
        1,
        "ok\n",
        &[":2: dcs", ":3: hex"],
    );
    let parts =
        "from,hex\n1,05000301020161\n2,05000301020262\n2,05000301020141\n1,05000301020242\n";
    gives("decode --input csv -f hex-septets", parts, "Ab\naB\n");
}

#[test]
fn whole_numbers_may_have_a_point() {
    gives("decode --input csv", "dcs,udhi,udl,hex\n8.0,0.0,2.0,0416\n", "Ж\n");
    says("decode --input csv", "dcs,hex\n8.5,0416\n", 1, "", &[":2: dcs"]);
}

#[test]
fn an_export_without_rows_is_warned_of() {
    for (flags, rows) in [("csv", ""), ("csv", "to,text\n,\n"), ("json", "[]")] {
        says(&format!("encode --input {flags}"), rows, 0, "", &["no rows"]);
    }
}

#[test]
fn a_table_that_is_read_as_one_message_gets_a_warning() {
    for header in ["phone,message", "\u{FEFF}\"Name\";\"Mobile\";\"Text\"", "to\tbody"] {
        let warning = stderr("count --summary", format!("{header}\n+12025550100,Hi\n"));
        assert!(warning.contains("--input csv"), "{header}: {warning}");
    }
    for text in ["Hello, text me\nsoon", "phone, message", "text, message\nor call"] {
        assert_eq!(stderr("count --summary", text), "", "{text}");
    }
}
