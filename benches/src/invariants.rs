//! What must hold for any input at all. The property tests and the fuzzer share it.

use std::path::Path;

use minic::ast::Node;
use minic::diagnostics::Fix;
use minic::grammar::{
    Analysis, Grammar, Notation, ReadOptions, Sentence, lr, marking, parse, read, rewrite, submission,
};
use minic::lexer::{Lexer, TokenKind};
use minic::render::{MessageFormat, Source};
use minic::typed::{Field, NodeKind, Part};
use minic::{Depth, Diagnostic, Language, LoadError, Loaded, Loader, Options, Span, Typed, Unit};
use minic_preprocessor::Header;

/// Decodes, parses, checks, renders and fixes `bytes`.
///
/// # Panics
///
/// If spans stray, output holds a raw control character, two ways to parse disagree, or a fix invents a name.
pub fn assert_invariants(bytes: &[u8]) {
    INVARIANTS.iter().for_each(|assert| assert(bytes));
}

/// The same, with the one part that the length of `bytes` picks. Each part runs recovery anew, so a fuzzer gets through
/// six times as many inputs this way, and soon tries an input at every length.
pub fn assert_one_invariant(bytes: &[u8]) {
    INVARIANTS[bytes.len() % INVARIANTS.len()](bytes);
}

const INVARIANTS: [fn(&[u8]); 6] =
    [assert_tree, assert_typed_tree, assert_diagnostics, assert_fix, assert_headers, assert_languages_agree];

fn assert_span(text: &str, span: Span) {
    assert!(text.get(span.range()).is_some(), "{span:?} is no span of {text:?}");
}

fn assert_tree(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let arena = minic::Arena::new();
    let parsed = minic::parse(&arena, &text);
    assert_eq!(parsed.errors, minic::check_syntax(&text));
    for node in Node::Program(parsed.program).walk().nodes() {
        assert_span(&text, node.span());
        let children: Vec<Span> = node.children().into_iter().map(Node::span).collect();
        assert!(children.iter().all(|&child| node.span().contains(child)), "{children:?} leave {node:?} in {text:?}");
        // The nodes from the body of a macro share the span of its use, and its arguments come in any order.
        let is_in_order = children.windows(2).all(|pair| pair[0].end <= pair[1].start);
        assert!(is_in_order || may_use_macro(&text, node.span()), "{children:?} overlap in {text:?}");
        assert!(!node.is_error() || !parsed.errors.is_empty(), "an error node with no error in {text:?}");
    }
}

/// Each expression starts with a node that takes nothing, and the operands of an operator have one type.
fn assert_typed_tree(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let (arena, source) = (minic::Arena::new(), Source::new("input", &text));
    let Typed { program, diagnostics, .. } = minic::check_typed(&arena, &text);
    source.write_typed(&program, &mut std::io::sink()).unwrap();
    source.write_typed_json(&program, &mut std::io::sink()).unwrap();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return;
    }
    for (name, field) in program.code.parts().flat_map(Part::fields) {
        let nodes = match field {
            Field::Exprs(exprs) => exprs.iter().map(|expr| expr.0.iter().collect()).collect(),
            Field::Parts(parts) => vec![Vec::from_iter(
                parts.iter().filter_map(|part| if let Part::Node(node) = part { Some(*node) } else { None }),
            )],
            _ => Vec::new(),
        };
        for (position, node) in nodes.iter().flat_map(|list| list.iter().enumerate()) {
            use NodeKind::*;
            let is_first = matches!(
                node.kind,
                Constant | Name(_) | String(_) | Compound(..) | SizeOf(..) | Conditional(..) | Zero | RightSide
            );
            assert!(!node.ty.is_error() && is_first == (position == 0 && name != "steps"), "{node:?} in {text:?}");
        }
        for pair in nodes.iter().flat_map(|list| list.windows(2)) {
            if let NodeKind::Binary(_, right, _) | NodeKind::Logical(_, right, _) = pair[1].kind {
                assert_eq!(pair[0].ty.unqualified(), right.ty().unqualified(), "{pair:?} in {text:?}");
            }
        }
    }
}

fn may_use_macro(text: &str, span: Span) -> bool {
    let is_macro = |name: &str| {
        let is_defined = |line: &str| (line.contains('#') || line.contains("define")) && line.contains(name);
        name.starts_with('_') || text.lines().any(is_defined) || Header::all().any(|header| header.has_macro(name))
    };
    Lexer::new(span.text(text)).any(|token| is_macro(token.span.text(span.text(text))))
}

fn assert_diagnostics(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let (source, diagnostics) = (Source::new("input", &text), minic::check(&text));
    assert!(diagnostics.is_sorted_by_key(|diagnostic| diagnostic.primary.span.start));
    for diagnostic in &diagnostics {
        diagnostic.secondary.iter().chain([&diagnostic.primary]).for_each(|label| assert_span(&text, label.span));
        diagnostic.fix.iter().flat_map(|fix| &fix.edits).for_each(|edit| assert_span(&text, edit.span));
        let is_in_order = |fix: &Fix| fix.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        assert!(diagnostic.fix.as_ref().is_none_or(is_in_order), "{diagnostic:?} in {text:?}");
        for format in [MessageFormat::Human, MessageFormat::Short, MessageFormat::Json] {
            let rendered = source.render(diagnostic, format);
            assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
            assert_eq!(rendered.lines().count() > 1, format == MessageFormat::Human, "{rendered:?}");
        }
    }
}

struct OneHeader<'a>(&'a str);

impl Loader for OneHeader<'_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        if path == Path::new("a.h") { Ok(Loaded::new(path, self.0)) } else { Err(LoadError::NotFound) }
    }
}

/// Only the words of the diagnostics depend on the language.
///
/// # Panics
///
/// If a place, a code or an edit differs, or a message is the same in both languages.
pub fn assert_languages_agree(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let [mut english, mut spanish] = [Language::English, Language::Spanish].map(|language| {
        let mut options = Options::default();
        options.language = language;
        Unit::new(Path::new("a.c"), &text, &options, &OneHeader("")).check_up_to(Depth::Everything, usize::MAX).shown
    });
    for (english, spanish) in english.iter_mut().zip(&mut spanish) {
        for (english, spanish) in words_of(english).zip(words_of(spanish)) {
            // A label may be empty, or only a type.
            assert!(
                english != spanish || english.is_empty() || english.starts_with('`') && english.ends_with('`'),
                "{english}"
            );
            assert_eq!(std::mem::take(english).is_empty(), std::mem::take(spanish).is_empty(), "{text:?}");
        }
    }
    assert_eq!(english, spanish, "{text:?}");
}

fn words_of(found: &mut Diagnostic) -> impl Iterator<Item = &mut String> {
    let labels = found.secondary.iter_mut().chain([&mut found.primary]).map(|label| &mut label.message);
    labels.chain([&mut found.message]).chain(&mut found.help).chain(found.fix.iter_mut().map(|fix| &mut fix.message))
}

/// The first half of the text is a header, which the second half includes. Every span must lie in one of the two.
fn assert_headers(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let (header, rest) = text.split_at(text.floor_char_boundary(text.len() / 2));
    let (program, mut options) = (format!("#include \"a.h\"\n{rest}"), Options::default());
    options.lenient = header.len() % 4 == 0;
    let index = Unit::new(Path::new("a.c"), &program, &options, &OneHeader(header)).into_index();
    let (unit, source) = (index.unit(), index.unit().source("a.c"));
    let assert_place = |span| {
        let (file, span) = unit.locate(span);
        assert_span(file.map_or(program.as_str(), |file| &file.text), span);
    };
    assert_eq!(index.diagnostics(), unit.check_up_to(Depth::Everything, usize::MAX).shown, "{text:?}");
    for diagnostic in index.diagnostics() {
        diagnostic.secondary.iter().chain([&diagnostic.primary]).for_each(|label| assert_place(label.span));
        for edit in diagnostic.fix.iter().flat_map(|fix| &fix.edits) {
            assert_place(edit.span);
            assert_eq!(
                unit.locate(edit.span).0.is_some(),
                unit.locate(diagnostic.primary.span).0.is_some(),
                "{text:?}"
            );
        }
        source.render(diagnostic, MessageFormat::Human);
    }
    let middle = program.len() as u32 / 2;
    index.references(middle).into_iter().chain(index.definition(middle)).for_each(assert_place);
}

/// `--fix` invents no name, and makes the same change in another encoding.
fn assert_fix(bytes: &[u8]) {
    let (Ok(text), Some(fixed)) = (minic::decode(bytes.to_vec()), minic::fix(bytes, minic::check)) else { return };
    let decoded = |bytes| minic::decode(bytes).expect("a fixed file is text");
    let fixed = decoded(fixed);

    // A fix may join the halves of a name, so only the letters are compared.
    let letters = |text: &str| text.replace(|c: char| !c.is_ascii_alphabetic(), "");
    let written = letters(&text);
    for name in Lexer::new(&fixed).filter(|token| token.kind == TokenKind::Name).map(|token| token.span.text(&fixed)) {
        assert!(!text.is_ascii() || written.contains(&letters(name)), "fixing {text:?} invents `{name}`");
    }

    // Big-endian, because in the other order a mark and a NUL are the mark of UTF-32.
    let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(minic::fix(&utf16, minic::check).map(decoded), Some(fixed), "{text:?} in UTF-16");
}

/// Reads `bytes` as a grammar, in the notation that its length picks, and rewrites it and parses its last line.
///
/// # Panics
///
/// If an error has no place in the text, or a grammar that was read or rewritten cannot be written and read again.
pub fn assert_grammar_invariants(bytes: &[u8]) {
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let mut options = ReadOptions::default();
    options.notation =
        [Notation::Ebnf, Notation::Yacc, Notation::Grammophone, Notation::Antlr, Notation::Jflap, Notation::Cup]
            .get(bytes.len() % 10)
            .copied();
    let grammar = match read(&text, &options) {
        Ok(reading) => reading.grammar,
        Err(errors) => {
            assert!(!errors.is_empty());
            for error in errors {
                assert!(text.get(error.primary.span.range()).is_some(), "{error:?}");
                Source::new("input", &text).render(&error, MessageFormat::Human);
            }
            return;
        }
    };
    let shape = |grammar: &Grammar| {
        grammar
            .rules()
            .map(|(_, rule)| rule.body.iter().map(|it| it.nonterminal().is_some()).collect())
            .collect::<Vec<Vec<_>>>()
    };
    let analysis = Analysis::new(&grammar);
    let rewritten = rewrite::rewrite(&analysis, rewrite::Goal::Both).map(|rewritten| rewritten.grammar);
    for grammar in rewritten.iter().chain([&grammar]) {
        let again = read(&grammar.to_plain(), &ReadOptions::default()).map(|reading| shape(&reading.grammar));
        assert_eq!(again, Ok(shape(grammar)), "{}", grammar.to_plain());
    }
    let mut options = parse::Options::default();
    (options.recovery, options.prefer_first) = (parse::Recovery::Phrase, true);
    let sentence = Sentence::read(&grammar, text.lines().last().unwrap_or_default());
    _ = parse::run(&analysis, &sentence, &options);
    (options.recovery, options.method) = (parse::Recovery::None, parse::Method::Earley);
    _ = parse::run(&analysis, &sentence, &options);
    if let Ok(table) = lr::Table::new(&analysis, lr::Class::Lalr1) {
        _ = table.conflicts().first().map(|conflict| lr::Examples::new(&table).before(conflict));
    }
    let last = text.lines().last().unwrap_or_default();
    let sheet = format!("FIRST({last}\nM[{last}\nFOLLOW({}) = {last}\n{text}", grammar.name(grammar.start()));
    assert_score_invariants(&analysis, &sheet);
}

/// Reads `bytes` as a grammar with patterns, and checks the last lines against it as a program.
pub fn assert_pattern_invariants(bytes: &[u8]) {
    use minic::grammar::check::{self, Checker};
    let (Ok(text), mut options) = (minic::decode(bytes.to_vec()), ReadOptions::default()) else { return };
    options.is_for_programs = true;
    let (rules, program) = text.rsplit_once("\n\n").unwrap_or((&text, &text));
    let assert_placed = |text: &str, found: &[Diagnostic]| {
        for diagnostic in found {
            assert!(text.get(diagnostic.primary.span.range()).is_some(), "{diagnostic:?}");
            Source::new("input", text).render(diagnostic, MessageFormat::Human);
        }
    };
    let Ok(reading) = read(rules, &options).map_err(|errors| assert_placed(rules, &errors)) else { return };
    assert_placed(rules, &reading.pattern_warnings);
    let (grammar, mut options) = (&reading.grammar, check::Options::default());
    options.wants_derivation = true;
    let checked = Checker::new(&Analysis::new(grammar)).check(program, &options);
    assert_placed(program, &checked.shown);
    assert_eq!(checked.derivation.is_some(), checked.errors == 0);
    if let Some(derivation) = &checked.derivation {
        let leaves = check::tree(grammar, derivation).filter(|node| node.rule.is_none()).map(|node| Some(node.symbol));
        assert!(leaves.eq(checked.tokens.iter().map(|token| token.kind.terminal().map(Into::into))));
    }
    minic::grammar::tokens::Portable::new(grammar, minic::grammar::tokens::Flavour::Java);
}

/// Reads `bytes` as what a student hands in: as a sheet of answers, and as a grammar.
pub fn assert_homework_invariants(bytes: &[u8]) {
    const KEYS: [&str; 3] = [
        "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id",
        "B -> { L }\nL -> id = x , L ; | B | ε",
        "S -> S a | A\nA -> b",
    ];
    let Ok(text) = minic::decode(bytes.to_vec()) else { return };
    let key = read(KEYS[bytes.len() % KEYS.len()], &ReadOptions::default()).expect("a key is well-formed").grammar;
    let (analysis, mut terms) = (Analysis::new(&key), submission::Terms::default());
    assert_score_invariants(&analysis, &text);
    (terms.requires_ll1, terms.max_steps) = (true, 200);
    if let Ok(judgement) = submission::judge(&analysis, &text, &terms) {
        assert!(judgement.verdict != submission::Verdict::Pass || judgement.is_ll1);
    }
    submission::student_name(&text);
}

fn assert_score_invariants(analysis: &Analysis<'_>, text: &str) {
    let sheet = marking::Sheet::read(analysis, text);
    for questions in [marking::worksheet(analysis), marking::questions_in(analysis, text).unwrap_or_default()] {
        let score = sheet.score(analysis, &questions);
        assert!(score.points <= score.out_of.min(sheet.answers.iter().filter(|it| it.is_right()).count()));
        assert!(score.review.iter().all(|line| (1..=text.lines().count()).contains(&line.number)));
    }
}
