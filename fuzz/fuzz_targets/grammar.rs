//! Reads any bytes as a grammar, and writes it back.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| minic_bench::invariants::assert_grammar_invariants(bytes));
