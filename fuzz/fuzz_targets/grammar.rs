//! Reads any bytes as a grammar, writes it back, and checks a program against it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    minic_bench::invariants::assert_grammar_invariants(bytes);
    minic_bench::invariants::assert_pattern_invariants(bytes);
});
