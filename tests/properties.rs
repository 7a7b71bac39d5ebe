//! Seeded properties of the public library.

#![allow(deprecated, reason = "`split` and `Reassembler` test the newer items that they call, too")]

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use sms7::{Alphabet, DecodeOptions, Edition, EncodeOptions, Part, Reassembler};
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

const SHIFT: u8 = 0x1B;

fn alphabets() -> Vec<(Alphabet, Edition)> {
    let editions = [Edition::Draft2026_02, Edition::Draft2026_08].into_iter();
    editions
        .flat_map(|edition| {
            (0..0x30).filter_map(move |id| Some((Alphabet::new(id, edition).ok()?, edition)))
        })
        .collect()
}

/// The text of every cell but CR and the control sequences, which do not come back as they are,
/// and fractions, which cannot stand next to everything.
fn repertoire(alphabet: &Alphabet) -> Vec<String> {
    let codes = (0..3).flat_map(|shifts| {
        (0..0x80).map(move |septet| [&[SHIFT; 2][..shifts], &[septet]].concat())
    });
    let cells = codes.filter_map(|code| sms7::decode(&code, alphabet).ok());
    cells
        .filter(|cell| !cell.is_empty() && !cell.contains(['\r', '\u{FFFD}', '\u{2044}']))
        .collect()
}

fn text(alphabet: &Alphabet, picks: &[Index]) -> String {
    let cells = repertoire(alphabet);
    picks.iter().map(|pick| pick.get(&cells).as_str()).collect()
}

fn picks(most: usize) -> impl Strategy<Value = Vec<Index>> {
    prop::collection::vec(any::<Index>(), 1..most)
}

/// What decoding gives for `text`: itself, or its NFC in the two alphabets that compose.
fn as_decoded(text: &str, alphabet: &Alphabet) -> String {
    if matches!(alphabet.id(), Some(0x10 | 0x11)) { text.nfc().collect() } else { text.into() }
}

/// The septets of a part's header, with its fill bits, and those of its text.
fn septets(part: &Part) -> (usize, Vec<u8>) {
    let header = if part.udhi { (8 * (usize::from(part.user_data[0]) + 1)).div_ceil(7) } else { 0 };
    let mut septets = Vec::new();
    sms7::unpack(&part.user_data, &mut septets);
    (header, septets[header..part.udl.into()].to_vec())
}

/// The length of each cell, read by the rule that at most two shifts lead to one.
fn cell_lengths(mut septets: &[u8]) -> Vec<usize> {
    let mut lengths = Vec::new();
    while !septets.is_empty() {
        let length = 1 + septets.iter().take(2).take_while(|&&septet| septet == SHIFT).count();
        lengths.push(length);
        septets = &septets[length.min(septets.len())..];
    }
    lengths
}

/// The parts that pieces of these lengths need if none is cut.
fn greedy(lengths: impl IntoIterator<Item = usize>, capacity: usize) -> usize {
    let add = |(parts, used), length| {
        if used + length > capacity { (parts + 1, length) } else { (parts, used + length) }
    };
    lengths.into_iter().fold((1, 0), add).0
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(23038),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn text_comes_back_in_every_alphabet_with_parts_in_any_order(
        picks in picks(600),
        order in Just((0..20).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let texts = alphabets().into_iter().map(|(alphabet, edition)| (text(&alphabet, &picks), alphabet, edition));
        let in_ucs2 = (text(&Alphabet::default(), &picks) + "🚀", Alphabet::ucs2(), Edition::default());
        for (text, alphabet, edition) in texts.chain([in_ucs2]) {
            let parts = sms7::split(&text, &alphabet, EncodeOptions::default(), 0).unwrap();
            let mut inbox = Reassembler::new(Alphabet::default(), edition);
            for part in order.iter().filter_map(|&index| parts.get(index)) {
                inbox.push_user_data(part.dcs, part.udhi, part.udl, &part.user_data).unwrap();
            }
            let texts: Vec<_> = inbox.finish().map(|message| message.text(DecodeOptions::default()).unwrap()).collect();
            prop_assert_eq!(texts, [as_decoded(&text, &alphabet)], "{:?}", alphabet);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn packing_puts_each_bit_where_the_standard_says(septets in prop::collection::vec(0..0x80_u8, 0..100)) {
        let mut expected = vec![0; (septets.len() * 7).div_ceil(8)];
        for bit in 0..septets.len() * 7 {
            expected[bit / 8] |= (septets[bit / 7] >> (bit % 7) & 1) << (bit % 8);
        }
        let (mut octets, mut back) = (Vec::new(), Vec::new());
        sms7::pack(&septets, &mut octets);
        prop_assert_eq!(&octets, &expected);
        sms7::unpack(&octets, &mut back);
        prop_assert_eq!(&back[..septets.len()], &septets[..]);
        prop_assert_eq!(back.len(), octets.len() * 8 / 7);
    }

    #[test]
    fn parts_fit_end_in_no_shift_and_are_fewest((alphabet, _) in select(alphabets()), picks in picks(600)) {
        let text = text(&alphabet, &picks);
        let whole = sms7::encode(&text, &alphabet).unwrap();
        let parts = sms7::split(&text, &alphabet, EncodeOptions::default(), 0).unwrap();
        for part in &parts {
            let (_, septets) = septets(part);
            prop_assert!(part.user_data.len() <= 140 && part.udl <= 160);
            prop_assert_eq!(cell_lengths(&septets).iter().sum::<usize>(), septets.len());
        }
        prop_assert_eq!(&parts.iter().flat_map(|part| septets(part).1).collect::<Vec<_>>(), &whole);

        let (header, _) = septets(&parts[0]);
        let alone = match header { 0 | 7 => 160, 5 | 11 => 155, _ => 152 };
        let fewest = if whole.len() <= alone { 1 } else { greedy(cell_lengths(&whole), 160 - header) };
        prop_assert_eq!(parts.len(), fewest);
    }

    #[test]
    fn messages_with_one_reference_and_shared_parts_come_out_as_sent(
        messages in prop::collection::vec("[ab]{3}", 1..8),
        order in Just(vec![1, 2, 3]).prop_shuffle(),
    ) {
        let mut inbox = Reassembler::new(Alphabet::default(), Edition::default());
        for message in &messages {
            for &number in &order {
                let letter = message.as_bytes()[usize::from(number) - 1];
                inbox.push_user_data(8, true, 8, &[5, 0, 3, 0, 3, number, 0, letter]).unwrap();
            }
        }
        let texts: Vec<_> = inbox.finish().map(|message| message.text(DecodeOptions::default()).unwrap()).collect();
        prop_assert_eq!(texts, messages);
    }

    #[test]
    fn clusters_stay_whole_where_that_is_free(
        words in prop::collection::vec(select(vec!["ก", "น้ำ", "ที่", "క్ష", "e\u{301}", "👨‍👩‍👧", "🇹🇭", "🚀", " "]), 40..150),
    ) {
        let text = words.concat();
        let parts = sms7::split(&text, &Alphabet::ucs2(), EncodeOptions::default(), 0).unwrap();
        prop_assume!(parts.len() > 1);
        let pieces: Vec<_> = parts.iter().map(|part| sms7::decode(&part.user_data[6..], &Alphabet::ucs2()).unwrap()).collect();
        prop_assert_eq!(&pieces.concat(), &text);
        prop_assert_eq!(parts.len(), greedy(text.chars().map(char::len_utf16), 67));
        if greedy(text.graphemes(true).map(|cluster| cluster.encode_utf16().count()), 67) == parts.len() {
            prop_assert!(pieces.iter().flat_map(|piece| piece.graphemes(true)).eq(text.graphemes(true)));
        }
    }

    #[test]
    fn an_alphabet_holds_every_form_of_a_text_that_it_holds((alphabet, _) in select(alphabets()), picks in picks(12)) {
        let cells = repertoire(&alphabet);
        let text: String = picks.iter().map(|pick| format!(" {}", pick.get(&cells))).collect();
        for form in [text.nfc().collect::<String>(), text.nfd().collect()] {
            let back = sms7::decode(&sms7::encode(&form, &alphabet).unwrap(), &alphabet).unwrap();
            prop_assert!(back.nfd().eq(text.nfd()), "{form:?} came back as {back:?}");
        }
    }

    #[test]
    fn marks_in_any_order_come_back_composed(
        letter in select(vec!["u", "ư", "o", "ô", "E", "ă", "i"]),
        marks in prop::collection::vec(select(vec!['\u{301}', '\u{323}', '\u{302}', '\u{307}', '\u{328}', '\u{308}']), 0..5),
    ) {
        let european = Alphabet::new(0x10, Edition::default()).unwrap();
        let composed: String = letter.chars().chain(marks).nfc().collect();
        for form in [composed.clone(), composed.nfd().collect()] {
            prop_assert_eq!(&sms7::decode(&sms7::encode(&form, &european).unwrap(), &european).unwrap(), &composed);
        }
    }
}
