//! Runs [`cutpass_fuzz::source`] under libFuzzer.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| cutpass_fuzz::source::check(text));
