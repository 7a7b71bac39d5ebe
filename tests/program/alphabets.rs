//! Naming, listing, charting and loading alphabets.

use predicates::prelude::*;
use serde_json::json;

use crate::support::*;

#[test]
fn an_alphabet_goes_by_id_or_name() {
    for name in ["0x23", "0X23", "35", "georgian", "Georgian", "georgian-draft"] {
        gives(&format!("encode -f hex-septets -a {name}"), "აბ", "4041\n");
    }
    gives("encode -f hex-septets -a 1c", "క", "15\n");
    gives("encode -f hex-septets -a 14", "ক", "15\n");
    gives("encode -f hex-septets -a ucs2", "ক", "0995\n");
}

#[test]
fn what_could_mean_two_lists_both() {
    refuses("encode -a 23", &["0x17", "0x23"]);
    refuses("decode -a urdu", &["0x0D", "urdu-standard", "0x13", "urdu-draft"]);
    gives("encode -f hex-septets --locking telugu", "క", "15\n");
}

#[test]
fn what_has_no_tables_is_refused() {
    refuses("encode -a 0x0F", &["0x0F", "sms7 alphabets"]);
    refuses("encode -a klingon", &["klingon"]);
    refuses("encode -a santali", &["--edition 2026-08"]);
    refuses("encode --locking spanish", &["single-shift table only"]);
    refuses("encode --single thai", &["not a standard id"]);
    refuses("encode -a thai --single 0x01", &["standard"]);
    refuses("decode -a auto", &["one alphabet"]);
}

#[test]
fn national_tables_are_set_together_or_apart() {
    gives("encode -f hex-septets --frame udh -a turkish", "ğ", "062401012501010C\n");
    gives("encode -f hex-septets --frame udh --single turkish", "ğ", "032401011B67\n");
    gives("encode -f hex-septets --frame udh -a turkish --single 0", "ğ", "032501010C\n");
    gives("encode -f hex-septets --frame udh -a spanish", "á", "032401021B61\n");
}

#[test]
fn editions_differ() {
    gives("encode -a thai -f hex-septets", "กั", "034F\n");
    gives("encode -a thai -f hex-septets --edition 2026-08", "กั", "033E\n");
    gives("encode -a santali -f hex-septets --edition 2026-08", "ᱚ", "40\n");
    gives(
        "encode -a 0x14 -f hex-septets --edition 2026-08",
        "ক\u{200C}\u{9C1}\u{11DF0}",
        "15531B5F\n",
    );
}

#[test]
fn the_list_marks_the_draft_and_its_names_work() {
    run("alphabets", "").success().stdout(predicate::str::contains("do not expect a handset"));
    assert_eq!(objects("alphabets", "").len(), 14 + 21 + 1);
    let listed = objects("alphabets --edition 2026-08", "");
    assert_eq!(listed[0], json!({"id": "0x00", "name": "default", "status": "standard"}));
    assert_eq!(listed[35], json!({"id": "0x25", "name": "santali", "status": "draft"}));
    for alphabet in listed.iter().filter(|alphabet| alphabet["id"] != "0x02") {
        let count = format!("count --edition 2026-08 -a {}", alphabet["name"].as_str().unwrap());
        assert_eq!(objects(&count, "1")[0]["alphabet"], alphabet["id"]);
    }
}

#[test]
fn a_chart_is_aligned_with_marks_on_a_circle() {
    let chart = stdout("table thai", "");
    assert!(chart.contains("\n_1  ◌ํ    _    บ    1    ย    ◌ิ    a    q\n"), "{chart}");
    assert!(chart.contains("\n_B  จ    SS2  +    ;    ฬ    ไ    k    ◌่\n"), "{chart}");
    assert_eq!(chart.lines().filter(|line| line.starts_with('_')).count(), 2 * 16);
    assert!(stdout("table thai --edition 2026-08", "").contains("CSI 22m"));
    refuses("table ucs2", &["no chart"]);
}

#[test]
fn completions_offer_alphabet_names() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(stdout(&format!("completions {shell}"), "").contains("telugu-draft"));
    }
}

fn with_table(table: &str, arguments: &str, input: &str) -> assert_cmd::assert::Assert {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.txt"), table).unwrap();
    sms7(arguments).args(["--table", "t.txt"]).current_dir(&folder).write_stdin(input).assert()
}

#[test]
fn a_mapping_file_follows_the_rules_of_its_id() {
    let table = "\u{FEFF}# runes\r\n0x1B41\t0x16A0 0x16A2\t# two\r\n\r\n0x42\t0x16A6\r\n0x43\t#UNDEFINED\r\n";
    with_table(table, "encode -f hex-septets", "ᚠᚢᚦ").success().stdout("1B4142\n");
    with_table(table, "decode -f hex-septets", "1B4243").success().stdout("��\n");
    with_table(table, "decode -f hex-septets -a 0x01", "1B4243").success().stdout("ᚦ�\n");
    with_table(table, "encode -f hex-septets -a 0x30 --frame udh", "ᚦ")
        .success()
        .stdout("0325013042\n");
    with_table(table, "decode -f hex-septets -a 0x30", "0325013042").success().stdout("ᚦ\n");
    with_table(table, "decode -f hex-septets -a 0x01", "03250101421B65").success().stdout("ᚦ€\n");
    with_table(table, "encode --frame udh", "ᚦ").code(2).stderr(predicate::str::contains("bare"));
}

#[test]
fn an_error_in_a_mapping_file_names_its_line() {
    let long = format!("0x42{}", " 0x0041".repeat(17));
    for (line, word) in [
        ("0x80\t0x0041", "not a code"),
        ("0x42\t0xD800", "scalar"),
        ("0x42", "no code point"),
        ("0x41\t0x0042", "second time"),
        ("0x1B\t0x0042", "shift"),
        ("0x0D\t0x0042", "filler"),
        ("0x42\t0x0041 0x000A", "control"),
        (&long, "more than 16"),
    ] {
        let message = predicate::str::contains("t.txt:2: ").and(predicate::str::contains(word));
        with_table(&format!("0x41\t0x0041\n{line}\n"), "encode", "A")
            .code(1)
            .stdout("")
            .stderr(message);
    }
}

/// The lines of a mapping file without their comments.
fn assignments(file: &str) -> Vec<&str> {
    let lines = file.lines().filter_map(|line| line.split('#').next());
    lines.map(str::trim).filter(|line| !line.is_empty()).collect()
}

#[test]
fn every_table_goes_out_as_a_mapping_file_and_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let tables = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tables");
    for (name, edition) in
        [("standard", "2026-02"), ("draft-2026-02", "2026-02"), ("draft-2026-08", "2026-08")]
    {
        for file in std::fs::read_dir(tables.join(name)).unwrap().map(Result::unwrap) {
            let id = format!("0x{}", &file.file_name().to_str().unwrap()[..2]);
            let written = stdout(&format!("table {id} --edition {edition} --mapping"), "");
            let source = std::fs::read_to_string(file.path()).unwrap();
            // Spanish has only a single-shift table, and is written with the default base table.
            let is_own = |line: &&str| id != "0x02" || line.starts_with("0x1B");
            let own: Vec<_> = assignments(&written).into_iter().filter(is_own).collect();
            assert_eq!(own, assignments(&source), "{name} {id}");

            std::fs::write(folder.path().join("own.txt"), &written).unwrap();
            let mut again =
                sms7(&format!("table {id} --edition {edition} --table own.txt --mapping"));
            let again = again.current_dir(&folder).assert().success().get_output().stdout.clone();
            assert_eq!(assignments(str::from_utf8(&again).unwrap()), assignments(&written));
        }
    }
}

#[test]
fn a_table_has_a_row_for_each_cell_in_json_and_csv() {
    let cells = objects("table thai", "");
    let quarter =
        serde_json::json!({"code": "1B2A", "text": "๑⁄๔", "code_points": "U+0E51 U+2044 U+0E54"});
    assert!(cells.contains(&quarter));

    let table = stdout("table thai --csv", "");
    assert!(table.starts_with("code,text,code_points\n01,"));
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), cells.len());
    for (row, cell) in rows.iter().zip(&cells) {
        assert!(
            row.iter().eq(["code", "text", "code_points"].map(|key| cell[key].as_str().unwrap()))
        );
    }
    refuses("table thai --json --mapping", &["--mapping"]);
}

#[test]
fn a_newcomers_way_to_name_an_alphabet_gets_the_right_one_as_advice() {
    refuses("decode -a auto", &["--guess"]);
    refuses("decode -a GSM-7", &["\"default\""]);
    refuses("encode -a utf-16", &["\"ucs2\""]);
    refuses("decode --locking 0x1D", &["--alphabet"]);
    says("decode 0x1D", "", 1, "", &["--alphabet"]);
    says("encode hello", "", 1, "", &["put -t before it"]);
}
