//! The view of a record.

use predicates::prelude::*;

use crate::support::*;

#[test]
fn every_field_and_septet_is_shown() {
    let view = "\
<stdin>:1: user data with a header, 14 octets
offset  octets                   field              meaning
     0  08                       header length      8 octets
     1  00 03 07 02 01           concatenation      part 1 of 2, reference 7
     6  25 01 1D                 locking shift      0x1D (thai)
     9  60                       fill bits          the low 5 bits of this octet
     9  60 B0 A9 08 1A           text               4 septets in 0x1D (thai)
septet  code       character
     0  03         ก   U+0E01
     1  1B 15      ฿   U+0E3F  SS2
     3  02         unassigned
     4  0D         filler
";
    gives("inspect", user_data("08000307020125011D", b"\x03\x1B\x15\x02"), view);
}

#[test]
fn a_pdu_shows_its_envelope_and_ucs2_its_pairs() {
    let view = stdout("inspect", format!("001100{ADDRESS}0018A804D83DDE80FF"));
    for row in [
        "     1  11                       first octet        SMS-SUBMIT\n",
        "     5  21 20 55 05 41 F2        recipient          +12025550142\n",
        "    12  18                       coding scheme      UCS-2, class 0\n",
        "    13  A8                       validity           2 days\n",
        "    19  FF                       padding\n",
        "     0  D83D DE80  🚀  U+1F680  surrogate pair\n",
    ] {
        assert!(view.contains(row), "{row}{view}");
    }
}

#[test]
fn a_damaged_record_shows_where_reading_stopped() {
    let end = "    12  62 30                    not read\n        ^ reading stopped here: time stamp at offset 12";
    let view = predicate::str::contains("+12025550142").and(predicate::str::contains(end));
    run("inspect", format!("0004{ADDRESS}00006230")).code(1).stdout(view);
}

#[test]
fn colour_can_be_forced_and_turned_off() {
    let has_colour = |variables: &[(&str, &str)]| {
        let mut command = sms7("inspect");
        command.env_remove("NO_COLOR").envs(variables.iter().copied()).write_stdin("EF35");
        command.assert().success().get_output().stdout.contains(&0x1B)
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}
