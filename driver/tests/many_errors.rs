//! Results do not depend on how many errors are shown.

use minic::Depth;
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};

/// Large enough for the parser to pause, with slips of every kind all through it.
fn broken_program() -> String {
    let (program, mut rng) = (generate(Shape::Whole, Style::COMMON, 600_000, 1), fastrand::Rng::with_seed(1));
    let victim = Victim::new(&program);
    victim.with(
        &(50..program.lines().count()).step_by(100).map(|line| victim.slip_near(line, &mut rng)).collect::<Vec<_>>(),
    )
}

#[test]
fn a_cut_list_is_the_start_of_the_whole_one_and_counts_the_rest() {
    for program in [broken_program(), "x = = ;\nbreak;\n{ int idle; }\n".repeat(2_000)] {
        let all = minic::check(&program);
        let errors = all.iter().filter(|it| it.is_error()).count();
        for most in [1, 50] {
            let cut = minic::check_up_to(&program, Depth::Everything, most);
            assert_eq!((cut.errors, cut.warnings), (errors, all.len() - errors));
            assert_eq!(cut.shown, all[..cut.shown.len()]);
            assert_eq!(cut.shown.iter().filter(|it| it.is_error()).count(), most);
        }
    }
}

#[test]
fn a_person_sees_the_first_warnings_of_each_kind_and_the_count_of_all() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let functions = (0..5_000).map(|number| format!("void f{number}(int n) {{\n    n == 1;\n    int idle;\n}}\n"));
    std::fs::write(&file, String::from_iter(functions) + "void g(int n) {\n n == 1; break;\n}").unwrap();
    let run = |options: &[&str]| {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_minic")).args(options).arg(file.path()).output();
        String::from_utf8(output.unwrap().stderr).unwrap()
    };
    let shown = run(&[]);
    assert_eq!(["W0001", "W0021", "E0309"].map(|code| shown.matches(code).count()), [50, 50, 1]);
    assert!(shown.ends_with(": 1 error, 10000 warnings; 9900 warnings not shown (`--max-errors 0` shows all)\n"));
    assert!(run(&["--allow=W0001"]).contains("1 error, 5000 warnings; 4950 warnings not shown"));
    assert_eq!(run(&["--message-format=short"]).lines().count(), 10_001);
}
