//! What holds for every input. All runs are seeded.

use minic::lexer::TokenKind;
use minic::render::{MessageFormat, Source};
use minic_bench::faults::{FAULTS, plant_fault, swap_word};
use minic_bench::invariants::assert_invariants;
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn config() -> ProptestConfig {
    ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

fn token_soup() -> impl Strategy<Value = String> {
    let others = [
        "a",
        "b",
        "f(",
        "1",
        "2.5",
        "1x",
        "\n",
        "\n    ",
        "\"s\"",
        "'",
        "#if",
        "/*",
        "union",
        "goto",
        "−",
        "\"",
        "'c'",
        "\\",
        "#include <stdio.h>\n",
        "#define a ",
        "#else\n",
        "FILE",
        "printf(\"%d",
        "<:",
        "\u{200B}",
        "é",
        "@",
        "elif",
        "Int",
    ];
    let words: Vec<&str> = TokenKind::ALL.iter().filter_map(|kind| kind.spelling()).chain(others).collect();
    let word = prop_oneof![select(words), select(&["a", ";", "{", "}", "(", ")", "int", "\n"][..])];
    prop::collection::vec((word, select(&["", " ", " "][..])), 0..60)
        .prop_map(|words| words.iter().flat_map(|&(a, b)| [a, b]).collect())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_bytes_keep_the_invariants(bytes in prop::collection::vec(any::<u8>(), 0..200), text in any::<String>()) {
        assert_invariants(&bytes);
        assert_invariants(text.as_bytes());
    }

    #[test]
    fn any_tokens_keep_the_invariants(text in token_soup()) {
        assert_invariants(text.as_bytes());
    }

    #[test]
    fn generated_programs_are_clean_and_slips_in_them_keep_the_invariants(seed: u64, shape in select(&[Shape::Mixed, Shape::Whole, Shape::Whole][..])) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let program = generate(shape, Style::random(&mut rng), 900, seed);
        let source = Source::new("", &program);
        let messages: String = minic::check(&program).iter().map(|it| source.render(it, MessageFormat::Human)).collect();
        prop_assert_eq!(messages, "");
        let victim = Victim::new(&program);
        assert_invariants(victim.with(&[victim.random_slip(&mut rng)]).as_bytes());
    }

    #[test]
    fn keeping_facts_changes_no_diagnostic(seed: u64, fault in 0..FAULTS.len()) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let program = generate(Shape::Whole, Style::random(&mut rng), 1_500, seed);
        let program = plant_fault(&swap_word(&program, &mut rng), &FAULTS[fault], &mut rng);
        let victim = Victim::new(&program);
        for text in [&program, &victim.with(&[victim.random_slip(&mut rng)])] {
            prop_assert_eq!(minic::check_with_facts(text).0, minic::check(text));
        }
    }
}
