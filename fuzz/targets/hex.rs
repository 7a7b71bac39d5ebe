#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| sms7::cli::fuzz::hex(data));
