//! Sending through a modem in PDU mode, and reading its status report. The modem here is a
//! stand-in that prints what it is sent.

use std::error::Error;
use std::time::Duration;

use sms7::{Alphabets, PduHead, Reader, Sender, Target, Validity};

fn main() -> Result<(), Box<dyn Error>> {
    let one_day = Validity::at_least(Duration::from_hours(24)).ok_or("no PDU can say that")?;
    let head = PduHead::submit("+1 202 555 0100".parse()?).validity(one_day).status_report(true);

    let mut sender = Sender::new(Alphabets::default());
    for pdu in sender.plan("Running late", &Target::Pdu(head))?.records() {
        println!("AT+CMGS={}", pdu.tpdu_length().unwrap_or_default());
        println!("> {}^Z", hex::encode_upper(pdu.octets()));
    }

    // Later, after `+CDS: 25`, the modem says:
    let answer = hex::decode("00062A0B912120550501F0421051210000004210612100000046")?;
    let record = Reader::new().read(&answer);
    if let Some(error) = record.error() {
        return Err(error.clone().into());
    }
    if let Some(report) = record.envelope().report() {
        println!(
            "message {}: {:?}, status {}",
            report.reference(),
            report.outcome(),
            report.status()
        );
    }
    Ok(())
}
