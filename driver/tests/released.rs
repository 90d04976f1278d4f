//! What a release has promised: the names that the manual shows, the keys of its JSON, and the files that users wrote.

mod common;

use std::collections::BTreeSet;
use std::path::Path;

use minic::ast::Node;
use minic::grammar::{Analysis, ReadOptions};
use minic::render::{MessageFormat, Source};
use minic::{Arena, Code, Depth, Index, LoadError, Loaded, Loader, Options, Span, Unit};
use minic_bench::sentences;
use serde_json::Value;

#[test]
fn a_text_is_parsed_checked_walked_and_rendered() {
    let (text, arena) = ("char *v[2]; int n = v; x;", Arena::new());
    let nodes = Vec::from_iter(Node::Program(minic::parse(&arena, text).program).walk().nodes());
    assert_eq!(nodes.iter().filter(|node| node.title() == "Declaration").count(), 2);

    let (diagnostics, facts) = minic::check_with_facts(text);
    assert_eq!(diagnostics, minic::check(text));
    assert_eq!(Vec::from_iter(diagnostics.iter().map(|it| it.code)), [Code::WrongType, Code::UndeclaredName]);
    assert!(Source::new("a", text).render(&diagnostics[0], MessageFormat::Short).starts_with("a:1:21: error[E0310]"));
    let first = minic::check_up_to(text, Depth::Everything, 1);
    assert_eq!((&first.shown[..], first.errors), (&diagnostics[..1], 2));

    let ty = facts.type_at(Span::new(20, 21)).unwrap();
    assert_eq!((ty.to_string().as_str(), ty.bytes()), ("char *[2]", Some(16)));
}

#[test]
fn an_index_answers_by_place() {
    let index = Index::new("struct s { int m; } v; int n = v.m;");
    let (declared, used) = (Span::new(15, 16), Span::new(33, 34));
    assert_eq!((index.definition(33), index.references(15)), (Some(declared), vec![declared, used]));
    assert_eq!(index.type_at(20).unwrap().1.to_string(), "struct s");
    assert_eq!(index.rename(33, "k").unwrap().len(), 2);
    assert_eq!(index.outline()[0].members[0].name, declared);
}

#[test]
fn a_unit_has_options_and_a_loader() {
    struct OneHeader;
    impl Loader for OneHeader {
        fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
            Ok(Loaded::new(path, "int size;\n"))
        }
    }
    let mut options = Options::default();
    options.lenient = true;
    let unit = Unit::new(Path::new("a.c"), "#include \"a.h\"\nvoid main(void) { size = 1; }", &options, &OneHeader);
    let checked = unit.check_up_to(Depth::Everything, 9);
    assert_eq!((checked.errors, checked.warnings, unit.headers().len()), (0, 1, 1));
}

/// Each release's own grammar is a grammar file, and its sentences are source files.
#[test]
fn the_files_of_each_release_still_open() {
    for release in ["0.1", "0.2", "0.3"] {
        let text = std::fs::read_to_string(format!("../samples/released/minic-{release}.grammar")).unwrap();
        let grammar = minic::grammar::read(&text, &ReadOptions::default()).unwrap().grammar;
        let (analysis, mut rng, mut used) = (Analysis::new(&grammar), fastrand::Rng::with_seed(1), BTreeSet::new());
        for round in 0..40_000 {
            let covered = used.len();
            let sentence = sentences::derive(&analysis, &mut rng, &mut used);
            if round < 1_000 || used.len() > covered {
                let source = sentences::spell(sentence.iter().map(|&it| grammar.name(it)));
                assert_eq!(minic::check_syntax(&source), [], "{release}: {source}");
            } else if covered == grammar.rules().len() {
                break;
            }
        }
        assert_eq!(used.len(), grammar.rules().len(), "every rule of {release} is covered");
    }
}

/// Adds the path of each value in `json`, with its type: `labels[].span.start:number`.
fn add_keys(json: &Value, path: &str, keys: &mut BTreeSet<String>) {
    let kind = match json {
        Value::Array(values) => return values.iter().for_each(|value| add_keys(value, &format!("{path}[]"), keys)),
        Value::Object(members) => {
            return members.iter().for_each(|(key, value)| add_keys(value, &format!("{path}.{key}"), keys));
        }
        Value::Null => return,
        Value::Bool(_) => "bool",
        Value::Number(_) => "number",
        Value::String(_) => "string",
    };
    keys.insert(format!("{path}:{kind}"));
}

/// `data/released-keys.txt` has a paragraph for each command: its arguments, and then the keys that it prints.
#[test]
fn json_keeps_its_keys_and_their_types() {
    for paragraph in include_str!("data/released-keys.txt").split("\n\n") {
        let (arguments, released) = paragraph.split_once('\n').unwrap();
        let output = common::minic(&arguments.split(' ').collect::<Vec<_>>(), "");
        let mut keys = BTreeSet::new();
        for json in serde_json::Deserializer::from_str(&output.out).into_iter() {
            add_keys(&json.unwrap(), "", &mut keys);
        }
        let lost: Vec<&str> = released.split_whitespace().filter(|&key| !keys.contains(key)).collect();
        assert!(lost.is_empty() && output.status < 2, "minic {arguments} has lost {lost:?}\n{}", output.err);
    }
}
