//! Every program under `samples/` is a golden test: add a file, run the tests, and review its new snapshots.

use std::io;
use std::path::Path;

use minic::ast::Node;
use minic::render::{MessageFormat, Source};

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn for_each_sample(mut test: impl FnMut(&Path, &str, &Source<'_>)) {
    insta::glob!("../../samples", "**/*.src", |path| {
        let text = minic::decode(std::fs::read(path).unwrap()).unwrap();
        let name = path.file_name().unwrap().to_string_lossy();
        insta::with_settings!({ omit_expression => true }, { test(path, &text, &Source::new(&name, &text)) });
    });
}

#[test]
fn tokens() {
    for_each_sample(|_, _, source| insta::assert_snapshot!(written(|out| source.write_tokens(out))));
}

#[test]
fn tree() {
    for_each_sample(|_, text, source| {
        let arena = minic::Arena::new();
        let root = Node::Program(minic::parse(&arena, text).program);
        insta::assert_snapshot!(written(|out| source.write_tree(root, out)));
    });
}

#[test]
fn diagnostics() {
    for_each_sample(|path, text, source| {
        let diagnostics = minic::check(text);
        let is_broken = path.parent().unwrap().ends_with("broken");
        assert_eq!(!diagnostics.is_empty(), is_broken, "{}: only samples/broken/ may get diagnostics", path.display());
        let rendered: String = diagnostics.iter().map(|it| source.render(it, MessageFormat::Human)).collect();
        insta::assert_snapshot!(rendered);
    });
}
