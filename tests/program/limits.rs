//! What happens at each limit. docs/limits.md has the measurements on large input.

use serde_json::json;

use crate::support::*;

#[test]
fn a_huge_message_is_refused_but_may_be_bare() {
    let batch = format!("{}\nok\n", "a".repeat(1_200_000));
    says("encode --lines", &batch, 1, "EF35\n", &["<stdin>:1:", "1 MiB", "--frame bare"]);
    says("count", &batch, 1, "", &["1 MiB"]);
    let records = stdout("encode --lines --frame bare", &batch);
    gives("decode", &records, &batch);
    assert_eq!(column("decode", &records, "text"), json!(batch.lines().collect::<Vec<_>>()));
}

#[test]
fn a_huge_record_can_only_be_bare() {
    let log = format!("{}\n{}", "00".repeat(70_000), deliver(ADDRESS, "", b"ok"));
    says("decode --frame pdu", log, 1, "ok\n", &["<stdin>:1:", "65536"]);
}

#[test]
fn a_fault_in_a_stream_leaves_what_came_before() {
    let log = format!("{}Z\n6F6B\n", "61".repeat(70_000));
    says("decode -f hex-septets", log, 1, "a".repeat(70_000) + "\nok\n", &[":1:140001:"]);
}

#[test]
fn any_number_of_crs_is_filler_or_line_ends() {
    let crs = "\r".repeat(300_000);
    gives("decode -f septets -a thai", format!("a{crs}"), "a");
    gives("decode -f septets -a thai", format!("{crs}a"), "\n".repeat(300_000) + "a");
}

#[test]
fn a_pile_of_marks_loses_none() {
    let marks = "\u{307}".repeat(50_000);
    let septets = "q".to_owned() + &"\x17".repeat(50_000);
    gives("encode -f septets -a european", format!("q{marks}"), &septets);
    gives("decode -f septets -a european --frame bare", &septets, format!("q{marks}"));
}

#[test]
fn the_oldest_waiting_message_is_given_up() {
    let first = |index: u32| format!("060804{:04X}{:02X}0178\n", index & 0xFFFF, 2 + (index >> 16));
    let second_of_oldest = "0608040000020279\n";
    for (waiting, start) in [(100_000, "xy\n"), (100_001, "x�\n")] {
        let log = (0..waiting).map(first).collect::<String>() + second_of_oldest;
        run("decode -f hex-septets", log).code(1).stdout(predicates::str::starts_with(start));
    }
}
