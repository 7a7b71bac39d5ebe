//! The library against other crates, a message at a time. Both sides allocate their result.

use std::hint::black_box;

use gsm7::Gsm7Reader;
use sms_pdu::gsm_encoding::GsmMessageData;
use sms7::Alphabet;

use crate::measure::{megabytes, print_rates, race};
use crate::text::Words;

pub fn messages() {
    let mut words = Words::new("eng", |c| c.is_ascii());
    let messages: Vec<_> = (0..100_000).map(|_| words.line(160)).collect();
    let size = megabytes(messages.iter().map(String::len).sum());
    let alphabet = Alphabet::default();

    let encode = |message: &String| {
        let mut octets = Vec::new();
        sms7::pack(&sms7::encode(message, &alphabet).unwrap(), &mut octets);
        octets
    };
    let peer_encode = |message: &String| GsmMessageData::encode_message(message);
    let packed: Vec<_> = messages.iter().map(encode).collect();
    assert!(
        messages
            .iter()
            .zip(&packed)
            .all(|(message, ours)| peer_encode(message)[0].as_bytes() == ours)
    );
    let times = race(15, || each(&messages, encode), || each(&messages, peer_encode));
    print_rates(
        "160-character English messages to packed septets",
        "sms-pdu 1.1.0",
        size,
        "MB",
        times,
    );

    let decode = |octets: &Vec<u8>| {
        let mut septets = Vec::new();
        sms7::unpack(octets, &mut septets);
        sms7::decode(&septets, &alphabet).unwrap()
    };
    let peer_decode =
        |octets: &Vec<u8>| Gsm7Reader::new(&octets[..]).collect::<Result<String, _>>().unwrap();
    assert!(packed.iter().map(decode).eq(messages.iter().cloned()));
    assert!(packed.iter().map(peer_decode).eq(messages.iter().cloned()));
    let times = race(15, || each(&packed, decode), || each(&packed, peer_decode));
    print_rates("the same, back", "gsm7 0.4.1", size, "MB", times);
}

pub fn each<T, U>(inputs: &[T], work: impl Fn(&T) -> U) {
    for input in inputs {
        black_box(work(black_box(input)));
    }
}
