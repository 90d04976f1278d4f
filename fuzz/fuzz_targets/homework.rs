//! Reads any bytes as a student's answers, and as a student's grammar.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| minic_bench::invariants::assert_homework_invariants(bytes));
