//! Both ends of an SMPP gateway: texts become the fields of `submit_sm`, and such fields are joined
//! again, by sender, with a timeout for parts that never come.

use std::error::Error;

use sms7::{Alphabets, DecodeOptions, Inbox, Packing, Reader, Sender, Target};

const TIMEOUT: u64 = 3600;

fn main() -> Result<(), Box<dyn Error>> {
    let target = Target::UserData(Packing::Unpacked);
    let texts = [
        ("12025550100", "Parcel 7 is at the depot. ".repeat(7)),
        ("12025550101", "พัสดุถึงแล้ว ".repeat(7)),
    ];
    let mut traffic = Vec::new();
    for (source_addr, text) in &texts {
        // Each handset counts its own references, so they collide.
        let mut sender = Sender::new(Alphabets::default()).reference(1);
        traffic.extend(sender.plan(text, &target)?.records().map(|part| (source_addr, part)));
    }
    // The network loses the last part.
    traffic.pop();

    let (mut inbox, mut now) = (Inbox::new(), 1_700_000_000);
    for (source_addr, part) in traffic {
        let record = Reader::new().data_coding(part.dcs()).udhi(part.udhi()).read(part.octets());
        if let Some(error) = record.error() {
            eprintln!("{source_addr}: {error}");
        }
        inbox.push_with(record, source_addr, source_addr, now);
    }

    now += 2 * TIMEOUT;
    inbox.give_up_before(now - TIMEOUT);
    while let Some(message) = inbox.pop() {
        let text = message.text(DecodeOptions::default())?;
        println!("{}, missing {:?}: {text}", message.tag(), message.missing());
    }
    Ok(())
}
