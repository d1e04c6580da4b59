//! Runs [`cutpass_fuzz::dump`] under libFuzzer.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| cutpass_fuzz::dump::check(text));
