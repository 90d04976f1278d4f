//! Decodes, lexes, parses, checks, renders and fixes any bytes.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| minic_bench::invariants::assert_one_invariant(bytes));
