//! What `MINIC_BENCH` reads.

use std::path::Path;

use minic_bench::own_programs::read;

#[test]
fn a_folder_gives_its_programs_with_their_headers() {
    let units = read(Path::new("../samples/stack")).unwrap();
    assert_eq!(Vec::from_iter(units.iter().map(|unit| unit.headers().len())), [1, 1]);
    assert_eq!(read(Path::new("../samples/gcd.src")).unwrap().len(), 1);
}

#[test]
fn a_path_with_no_program_is_named() {
    for path in ["../samples/absent.c", "../samples/grammars"] {
        assert!(read(Path::new(path)).unwrap_err().contains(path), "{path}");
    }
}
