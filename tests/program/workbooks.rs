//! Workbooks, in and out.

use std::io::{Cursor, Write};

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet, XlsxError};
use serde_json::json;

use crate::support::*;

/// A workbook with an empty first sheet, and a sheet `Offers` that `fill` writes.
fn workbook(fill: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet();
    fill(book.add_worksheet().set_name("Offers").unwrap()).unwrap();
    book.save_to_buffer().unwrap()
}

fn offers() -> Vec<u8> {
    let time = ExcelDateTime::parse_from_str("2024-01-15T12:30:00").unwrap();
    workbook(|sheet| {
        sheet.write(0, 0, "Spring campaign")?.write_row(2, 0, ["Sender", "Message", "Time"])?;
        sheet.write(3, 0, 12_025_550_142_u64)?.write(
            3,
            1,
            Formula::new("=\"o\"&\"k\"").set_result("ok"),
        )?;
        sheet.write_with_format(3, 2, time, &Format::new().set_num_format("dd/mm/yyyy hh:mm"))
    })
}

#[test]
fn numbers_stay_whole_dates_are_times_and_formulas_are_their_values() {
    let pdus = stdout("encode --input xlsx", offers());
    let object = &objects("decode", pdus)[0];
    assert_eq!(
        json!([object["from"], object["text"], object["time"]]),
        json!(["12025550142", "ok", "2024-01-15T12:30:00+00:00"])
    );
    assert_eq!(column("count --input xlsx --sheet offers", offers(), "line"), json!([4]));
    says("count --input xlsx --sheet Prices", offers(), 2, "", &["\"Sheet1\", \"Offers\""]);
}

#[test]
fn a_cell_that_has_lost_its_value_is_an_error() {
    let rows = workbook(|sheet| {
        sheet.write_row(0, 0, ["to", "text"])?.write(1, 0, 1.2025550142e17)?.write(1, 1, "ok")?;
        sheet.write(2, 0, "0100")?.write(2, 1, Formula::new("=1/0").set_result("#DIV/0!"))
    });
    says(
        "encode --input xlsx",
        rows,
        1,
        "",
        &[":2: to is 1.2025550142E+17", ":3: text is #DIV/0!"],
    );
}

#[test]
fn what_is_no_sound_workbook_is_refused() {
    let book = offers();
    says("count --input xlsx", &book[..book.len() / 2], 1, "", &["damaged"]);
    says("count --input xlsx", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0", 1, "", &["password"]);
    says("count --input xlsx", "text\nok\n", 1, "", &["--input csv"]);
    says("count --input csv", &book, 1, "", &["--input xlsx"]);
}

/// [`offers`] with these rows of XML as its sheet, below a header.
fn with_rows(rows: &str) -> Vec<u8> {
    const SHEET: &str = "xl/worksheets/sheet2.xml";
    let (mut old, mut new) = (
        zip::ZipArchive::new(Cursor::new(offers())).unwrap(),
        zip::ZipWriter::new(Cursor::new(Vec::new())),
    );
    for index in 0..old.len() {
        let part = old.by_index(index).unwrap();
        if part.name().unwrap() != SHEET {
            new.raw_copy_file(part).unwrap();
        }
    }
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    new.start_file(SHEET, stored).unwrap();
    let header = r#"<row><c t="inlineStr"><is><t>text</t></is></c></row>"#;
    write!(new, "<worksheet><sheetData>{header}{rows}</sheetData></worksheet>").unwrap();
    new.finish().unwrap().into_inner()
}

#[test]
fn a_formula_that_was_never_worked_out_gets_a_warning() {
    let saved = r#"<row><c t="str"><f>A9</f><v>ok</v></c><c t="str"><f>A8</f><v></v></c></row>"#;
    gives("encode --input xlsx", with_rows(saved), "EF35\n");
    // This is how openpyxl writes a formula.
    let unsaved = format!("{saved}<row><c><f>A9</f><v/></c></row>");
    says("encode --input xlsx", with_rows(&unsaved), 0, "EF35\n", &["without a saved value"]);
}

#[test]
fn a_sheet_that_would_fill_the_memory_is_refused() {
    let runs = format!("<r><t>{}</t></r>", "a".repeat(1 << 20)).repeat(9);
    for (rows, cause) in [
        (format!(r#"<row><c t="inlineStr"><is>{runs}</is></c></row>"#), "1 MiB"),
        (format!("<!--{runs}-->"), "1 MiB"),
        ("<a>".repeat(100), "too deep"),
    ] {
        says("count --input xlsx", with_rows(&rows), 1, "", &[cause]);
    }
}

#[test]
fn a_strangers_text_is_never_a_formula() {
    let pdus = stdout("encode -l --from +12025550142", "=1+1\n007\n");
    let written = run("decode --xlsx", pdus).success().get_output().stdout.clone();
    let mut book = Xlsx::new(Cursor::new(written)).unwrap();
    assert!(book.worksheet_formula("Sheet1").unwrap().is_empty());

    let sheet = book.worksheet_range("Sheet1").unwrap();
    let cells = |name: &str| {
        let at = sheet.headers().unwrap().iter().position(|it| it == name).unwrap();
        sheet.rows().skip(1).map(|row| row[at].clone()).collect::<Vec<_>>()
    };
    assert_eq!(cells("text"), ["=1+1", "007"].map(Data::from));
    assert_eq!(cells("from")[0], Data::from("+12025550142"));
    assert_eq!(cells("line"), [1.0, 2.0].map(Data::Float));
}
