//! What a text costs, why, and what would be cheaper.

use std::error::Error;

use sms7::{Alphabets, Packing, Sender, Target};

fn main() -> Result<(), Box<dyn Error>> {
    let text = "It’s only one curly quote, but it doubles what this message costs to send.";
    let (mut sender, target) =
        (Sender::new(Alphabets::default()), Target::UserData(Packing::Packed));
    let mut plan = sender.plan(text, &target)?;

    println!("{} parts in {}", plan.parts(), plan.alphabet());
    for costly in plan.costly() {
        println!("because of {:?} in column {}", costly.text(), costly.first().column);
    }
    for other in plan.cheaper() {
        println!("{:?} makes it {} in {}", other.way(), other.parts(), other.alphabet());
    }
    Ok(())
}
