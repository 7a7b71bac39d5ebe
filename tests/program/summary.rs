//! One report for a batch.

use serde_json::json;

use crate::support::*;

#[test]
fn people_get_the_saving_in_parts_and_money() {
    let batch = format!("Hi\nIt’s {}\n", "a".repeat(70));
    let report = "\
messages    2
parts       3
cost        0.0237
alphabets   1 in 0x00 (default)
            1 in UCS-2
UCS-2 for   ’  U+2019 in 1 message
cheaper     2 parts with --smart, which saves 1 part and 0.0079 (33%)
            2 parts with -a default,ucs2,0x10, which saves 1 part and 0.0079 (33%); handsets do not read the draft
";
    gives("count --lines --summary --price 0.0079", batch, report);
}

#[test]
fn the_flags_of_each_way_give_its_total() {
    let latin = ["’".to_owned() + &"a".repeat(80), "ğ".repeat(75), "Łódź ".repeat(30), "ok".into()]
        .join("\n");
    let mixed = format!("{latin}\n{}\n{}🚀", "ก".repeat(200), "ก".repeat(100));
    for (batch, list) in [(&latin, ""), (&mixed, ""), (&mixed, "-a thai,ucs2")] {
        let summary = &objects(&format!("count --lines --summary {list}"), batch)[0];
        let alternatives = summary["alternatives"].as_array().unwrap();
        assert!(alternatives.len() >= 3, "{summary}");
        assert_eq!(alternatives.iter().any(|it| it["lossy"] == true), batch == &latin);
        for alternative in alternatives {
            let flags = alternative["flags"].as_str().unwrap();
            let records = stdout(&format!("encode --lines --to 0100 {list} {flags}"), batch);
            assert_eq!(alternative["parts"], records.lines().count(), "{flags}");
        }
    }
}

#[test]
fn money_is_exact_and_failures_are_counted() {
    let output = run("count --lines --summary --json --price 0.1 -a default", "a\nж\nb\nc")
        .code(1)
        .get_output()
        .stdout
        .clone();
    let written = String::from_utf8(output).unwrap();
    assert!(written.contains("\"cost\":0.3,"), "{written}");
    let summary: serde_json::Value = serde_json::from_str(&written).unwrap();
    assert_eq!(
        json!([summary["messages"], summary["failed"], summary["alphabets"]]),
        json!([3, 1, {"0x00": 3}])
    );
    refuses("count --price 0,07", &["decimal point"]);
}
