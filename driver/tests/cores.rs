//! Results do not depend on the number of cores, or on how many errors are shown.

use minic::Depth;
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};

/// Large enough to be cut into parts, with slips of every kind all through it.
fn broken_program() -> String {
    let (program, mut rng) = (generate(Shape::Whole, Style::COMMON, 600_000, 1), fastrand::Rng::with_seed(1));
    let victim = Victim::new(&program);
    victim.with(
        &(50..program.lines().count()).step_by(100).map(|line| victim.slip_near(line, &mut rng)).collect::<Vec<_>>(),
    )
}

#[cfg(target_os = "linux")]
#[test]
fn one_core_and_all_give_the_same_output() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let all = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:")).unwrap().trim();
    let first = all.split([',', '-']).next().unwrap();
    let valid = generate(Shape::Whole, Style::COMMON, 600_000, 2).replace("return;", "return lost;");
    for (program, least) in [(broken_program(), 100), (valid, 10)] {
        std::fs::write(&file, program).unwrap();
        let [one, many] = [first, all].map(|cores| {
            let mut command = std::process::Command::new("taskset");
            command.args([
                "-c",
                cores,
                env!("CARGO_BIN_EXE_minic"),
                "--max-errors=0",
                "--message-format=json",
                "--emit=ast",
            ]);
            String::from_utf8(command.arg(file.path()).output().unwrap().stdout).unwrap()
        });
        assert!(one == many && one.matches(r#""severity":"error""#).count() > least);
    }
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
