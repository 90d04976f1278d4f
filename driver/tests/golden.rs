//! Every `.src` and `.c` file under `samples/` is a golden test: add one, run the tests, and review its new snapshots.

use std::io;
use std::path::Path;

use minic::ast::Node;
use minic::render::{MessageFormat, Source};
use minic::{Arena, Depth, Language, Options, Unit};
use minic_files::headers::Headers;

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn for_each_sample(mut test: impl FnMut(&Path, &Unit<'_>, &Source<'_>)) {
    // This makes the names of headers in the snapshots the same on every machine.
    let (here, headers) = (Path::new("..").canonicalize().unwrap(), Headers::default());
    insta::glob!("../../samples", "**/*.{[sS][rR][cC],[cC]}", |path| {
        let path = &Path::new("..").join(path.canonicalize().unwrap().strip_prefix(&here).unwrap());
        let text = minic::decode(std::fs::read(path).unwrap()).unwrap();
        let unit = Unit::new(path, &text, &Options::default(), &headers.loader(Language::English, None));
        let name = path.file_name().unwrap().to_string_lossy();
        insta::with_settings!({ omit_expression => true }, { test(path, &unit, &unit.source(&name)) });
    });
}

#[test]
fn tokens() {
    for_each_sample(|_, _, source| insta::assert_snapshot!(written(|out| source.write_tokens(out))));
}

#[test]
fn tree() {
    for_each_sample(|_, unit, source| {
        let arena = Arena::new();
        insta::assert_snapshot!(written(|out| source.write_tree(Node::Program(unit.parse_tree(&arena)), out)));
    });
}

#[test]
fn typed_tree() {
    for_each_sample(|_, unit, source| {
        let arena = Arena::new();
        insta::assert_snapshot!(written(|out| source.write_typed(&unit.check_typed(&arena).program, out)));
    });
}

#[test]
fn diagnostics() {
    for_each_sample(|path, unit, source| {
        let diagnostics = unit.check_up_to(Depth::Everything, usize::MAX).shown;
        let rendered: String = diagnostics.iter().map(|it| source.render(it, MessageFormat::Human)).collect();
        let (name, is_broken) = (path.display(), path.starts_with("../samples/broken"));
        assert!(is_broken || rendered.is_empty(), "correct {name}, or move it to samples/broken/:\n{rendered}");
        assert!(!is_broken || !rendered.is_empty(), "{name} is in samples/broken/, but gets no error and no warning");
        insta::assert_snapshot!(rendered);
    });
}
