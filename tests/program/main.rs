//! The program, run as a user runs it.

mod alphabets;
mod broadcast;
mod control_sequences;
mod count;
#[cfg(unix)]
mod examples;
mod frames;
mod hex_input;
mod inspect;
mod limits;
mod output;
mod pdus;
mod reassembly;
mod septets;
mod splitting;
mod support;
mod text_input;
mod tshark;
