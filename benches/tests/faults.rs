//! The planted faults are what they say, and leave no code out.

use minic::Code;
use minic_bench::faults::{FAULTS, plant_fault};
use minic_bench::{Shape, Style, generate};

#[test]
fn each_fault_gives_one_error_with_its_code() {
    let mut rng = fastrand::Rng::with_seed(1);
    for fault in FAULTS {
        let program = plant_fault(&generate(Shape::Whole, Style::COMMON, 2_000, rng.u64(..)), fault, &mut rng);
        let codes: Vec<Code> = minic::check(&program).iter().filter(|it| it.is_error()).map(|it| it.code).collect();
        assert_eq!(codes, [fault.code], "{}", fault.text);
    }
}

#[test]
fn every_name_and_type_error_is_planted() {
    let is_planted = |code: &Code| FAULTS.iter().any(|fault| fault.code == *code);
    let is_wanted = |code: &&Code| ["E0008", "E0114", "E02", "E03"].iter().any(|start| code.id().starts_with(start));
    // In C, a `return` outside a function is a statement outside one.
    assert_eq!(
        Code::ALL.iter().filter(is_wanted).filter(|it| !is_planted(it)).collect::<Vec<_>>(),
        [&Code::ReturnOutsideFunction]
    );
}
