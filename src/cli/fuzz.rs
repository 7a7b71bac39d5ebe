//! What the fuzz targets run, here because the parsers are private. Each function takes any bytes
//! and panics if an invariant breaks. The unit tests run them on seeded input.

use std::convert::Infallible;

use super::read::hex::{Event, HexReader};
use crate::alphabet::{Alphabet, Catalog, Edition};
use crate::frame::{BareUnpacker, Body, Fill, Layout, Reader};
use crate::message::Reassembly;
use crate::{Csi, DecodeOptions, Decoder, EncodeOptions, Encoder, Unmappable};

fn alphabet(choice: u8) -> Alphabet {
    let edition = Edition::ALL[usize::from(choice >> 7)];
    Alphabet::new(choice & 0x3F, edition).unwrap_or_else(|_| Alphabet::ucs2())
}

fn piece_size(choice: u8) -> usize {
    1 + usize::from(choice & 0x3F)
}

/// The hex reader gives the same records however its input is cut.
pub fn hex(data: &[u8]) {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let read = |size: usize| {
        let mut events = Vec::new();
        let mut emit = |event: Event| {
            events.push(match event {
                // How a character at fault is named depends on whether all its bytes are there.
                Event::Fault { line, column, .. } => format!("fault at {line}:{column}"),
                event => format!("{event:?}"),
            });
            Ok::<_, Infallible>(())
        };
        let mut reader = HexReader::new(choice >= 0x80);
        let Ok(()) = bytes.chunks(size).try_for_each(|piece| reader.feed(piece, &mut emit));
        let Ok(()) = reader.finish(&mut emit);
        events
    };
    assert_eq!(read(usize::MAX), read(piece_size(choice)));
}

/// User data with a header.
pub fn header(data: &[u8]) {
    records(data, [Some(Layout::Udh), Some(Layout::Bare), None]);
}

/// PDUs, with and without the SMSC prefix.
pub fn pdu(data: &[u8]) {
    records(data, [Some(Layout::Pdu), Some(Layout::Tpdu), None]);
}

/// CBS pages and USSD strings.
pub fn cbs(data: &[u8]) {
    records(data, [Some(Layout::Cbs), data.last().copied().map(Layout::Ussd)]);
}

/// Any records can be read, shown, joined and decoded. Here, `55 AA` stands between two.
fn records<const N: usize>(data: &[u8], layouts: [Option<Layout>; N]) {
    let Some((&[choice, flags], bytes)) = data.split_first_chunk() else { return };
    let reader = Reader {
        is_packed: flags & 1 == 0,
        fill: (flags & 2 != 0).then_some(Fill::Zero),
        length: (flags >= 0x80).then_some(usize::from(flags >> 2 & 0x1F)),
        traces: true,
        ..Reader::new(Catalog::default(), alphabet(choice))
    };
    for layout in layouts {
        let mut reassembly = Reassembly::new();
        let mut start = 0;
        for end in memchr::memmem::find_iter(bytes, b"\x55\xAA").chain([bytes.len()]) {
            let reading = reader.read(&bytes[start..end], layout);
            assert!(reading.submessage.is_some() || reading.findings.error.is_some());
            let fields = reading.findings.trace.iter().flat_map(|trace| &trace.fields);
            assert!(
                fields
                    .map(|field| &field.octets)
                    .all(|octets| bytes[start..end].get(octets.clone()).is_some())
            );
            reading.submessage.into_iter().for_each(|submessage| reassembly.push(submessage, ()));
            start = end + 2;
        }
        let mut decoder = Decoder::new(Alphabet::ucs2(), DecodeOptions::default());
        while let Some(message) = reassembly.pop_at_end() {
            assert!(message.missing().len() < message.total().into());
            assert!(message.decode(&mut decoder, &mut String::new()).is_ok() || !reader.is_packed);
        }
    }
}

/// A mapping file is refused with its line, or gives an alphabet that the codec can use. A NUL
/// sets it apart from a text to encode.
pub fn mapping(data: &[u8]) {
    let Some((&id, bytes)) = data.split_first() else { return };
    let all = String::from_utf8_lossy(bytes);
    let (file, text) = all.split_once('\0').unwrap_or((&all, ""));
    match Alphabet::from_mapping(file, id) {
        Err(error) => assert!((1..=file.len() + 1).contains(&error.line())),
        Ok(alphabet) => {
            let cells = alphabet.table().into_iter().flat_map(|table| table.mapping().cells());
            let text: String = cells.map(|(_, cell)| cell).chain([text]).collect();
            let options =
                EncodeOptions { unmappable: Unmappable::Skip, ..EncodeOptions::default() };
            for part in crate::split(&text.repeat(3), &alphabet, options, 0).unwrap_or_default() {
                assert!(part.user_data.len() <= 140);
            }
            let septets: Vec<_> = bytes.iter().map(|byte| byte & 0x7F).collect();
            assert!(str::from_utf8(crate::decode(&septets, &alphabet).unwrap().as_bytes()).is_ok());
        }
    }
}

/// The decoder, and the unpacker before it, give the same however their input is cut.
pub fn septets(data: &[u8]) {
    let Some((&[choice, flags, size], bytes)) = data.split_first_chunk() else { return };
    let options = DecodeOptions {
        csi: [Csi::Text, Csi::Ansi, Csi::Keep, Csi::Replace][usize::from(flags & 3)],
        strict: flags & 4 != 0,
        exact: flags & 8 != 0,
        escape_controls: flags & 16 != 0,
        no_pagination: flags & 32 != 0,
    };
    let alphabet = alphabet(choice);
    let decode = |size: usize| {
        let (mut decoder, mut text) = (Decoder::new(alphabet.clone(), options), String::new());
        let result =
            bytes.chunks(size).try_for_each(|piece| decoder.decode(piece, &mut text, false));
        (result.and_then(|()| decoder.decode(&[], &mut text, true)), text)
    };
    let whole = decode(usize::MAX);
    assert_eq!(whole, decode(piece_size(size)));
    assert!(str::from_utf8(whole.1.as_bytes()).is_ok());
    if options.escape_controls && options.csi != Csi::Ansi {
        assert!(!whole.1.contains(|c: char| c.is_control() && c != '\n' && c != '\t'));
    }

    let reading = Reader::new(Catalog::default(), alphabet.clone()).read(bytes, Some(Layout::Bare));
    if let (Some(_), Some(Body::Text(_, expected))) =
        (alphabet.table(), reading.submessage.map(|s| s.body))
    {
        let mut unpacker = BareUnpacker::new(alphabet, None);
        let (mut all, mut septets) = (Vec::new(), Vec::new());
        for piece in bytes.chunks(piece_size(size)) {
            unpacker.push(piece, &mut septets);
            all.append(&mut septets);
        }
        unpacker.finish(&mut septets, &mut Vec::new());
        assert_eq!([all, septets].concat(), expected);
    }
}

/// The encoder gives the same however its input is cut.
pub fn text(data: &[u8]) {
    use Unmappable::{Error, Reference, Skip, Translit};
    let Some((&[choice, flags, size], bytes)) = data.split_first_chunk() else { return };
    let options = EncodeOptions {
        unmappable: [Error, Skip, Translit, Reference][usize::from(flags & 3)],
        smart: flags & 4 != 0,
        exact: flags & 8 != 0,
        csi: if flags & 16 != 0 { Csi::Ansi } else { Csi::Text },
    };
    // Repeated, so that it outgrows what the encoder holds back.
    let chars: Vec<_> =
        String::from_utf8_lossy(bytes).repeat(1 + usize::from(flags >> 5)).chars().collect();
    let encode = |size: usize| {
        let (mut encoder, mut units) = (Encoder::new(alphabet(choice), options), Vec::new());
        let mut pieces = chars.chunks(size).map(String::from_iter);
        let result = pieces.try_for_each(|piece| encoder.encode(&piece, &mut units, false));
        (result.and_then(|()| encoder.encode("", &mut units, true)), units, encoder.changed())
    };
    assert_eq!(encode(usize::MAX), encode(piece_size(size)));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use crate::testing::seeded;

    /// `head` random bytes, then a mix of random bytes and `words`.
    fn input(
        head: usize,
        words: &[&[u8]],
        length: usize,
    ) -> impl Strategy<Value = Vec<u8>> + use<> {
        let words = select(words.iter().map(|word| word.to_vec()).collect::<Vec<_>>());
        let word = prop_oneof![20 => words, 1 => any::<u8>().prop_map(|byte| vec![byte])];
        let head = prop::collection::vec(any::<u8>().prop_map(|byte| byte & 0xBF), head);
        (head, prop::collection::vec(word, 0..length))
            .prop_map(|(head, words)| [head, words.concat()].concat())
    }

    fn text(words: &[&str], head: usize, length: usize) -> impl Strategy<Value = Vec<u8>> + use<> {
        input(head, &words.iter().map(|word| word.as_bytes()).collect::<Vec<_>>(), length)
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn hex(data in text(&["E8", "3", "0x", "\\x", " ", "\"", "#", "\n", "\r", "OK", "+CUSD: 0,", ",15", "> "], 1, 40)) {
            super::hex(&data);
        }

        #[test]
        fn frames(data in input(2, &[b"\0", b"\x44", b"\x01", b"\x02", b"\x91", b"\x90", b"\x05\0\x03\x07\x02", b"\x55\xAA"], 60)) {
            super::header(&data);
            super::pdu(&data);
            super::cbs(&data);
        }

        #[test]
        fn mapping(data in text(&["0x41 0x0041\n", "0x1B42\t0x0E01", "0x1B1B43 0x9B", " 0x0301", "\n", "#"], 1, 6)) {
            super::mapping(&data);
        }

        #[test]
        fn septets(data in input(3, &[b"\x1B", b"\r", b"\x1B\r", b"295", b"\x11", b"1m", b"\x1B\x2A", b"e\x15", b"\0", b"\n"], 60)) {
            super::septets(&data);
        }

        #[test]
        fn encoder(data in text(&["some words ", "e", "i", "\u{301}", "\u{307}", "ứ", "๑", "⁄๒", "\u{200C}", "\r", "\n", "\x1B[1m", "’"], 3, 90)) {
            super::text(&data);
        }
    }
}
