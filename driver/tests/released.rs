//! A user's program against releases 0.1 and 0.2. It must go on compiling, and get the same trees and the same JSON
//! keys. Only add to this file.

mod common;

use std::collections::BTreeSet;
use std::fmt::Write;

use minic::ast::*;
use minic::diagnostics::{Certainty, Edit, Fix, Label, Severity};
use minic::grammar::{Analysis, ReadOptions, lr0};
use minic::lexer::{Lexer, Token, TokenKind};
use minic::render::{MessageFormat, Position, Source};
use minic::{Arena, Checked, CheckedType, Code, Depth, Diagnostic, Facts, Heading, HeadingKind, Index, Parsed};
use minic::{RenameError, Span, TypeShape};
use minic_bench::sentences;
use serde_json::Value;

/// Takes every struct apart with no `..`, which a new field would break, and knows only the released variants.
#[derive(Default)]
struct Outline(String);

impl Outline {
    fn note(&mut self, what: &str, Span { start, end }: Span) {
        write!(self.0, "{what}@{start}-{end} ").unwrap();
    }

    fn item(&mut self, item: Item<'_>) {
        match item {
            Item::Declaration(&Declaration { span, ty, variables }) => {
                self.note("declaration", span);
                self.ty(ty);
                for &Variable { name: Name { span }, initializer } in variables {
                    self.note("variable", span);
                    self.exprs(initializer);
                }
            }
            Item::Prototype(&Prototype { span, signature }) => {
                self.note("prototype", span);
                self.signature(signature);
            }
            Item::Function(&Function { span, signature, body }) => {
                self.note("function", span);
                self.signature(signature);
                self.statement(Stmt::Block(&body));
            }
            Item::Statement(statement) => self.statement(statement),
            _ => panic!("release 0.1 has no {item:?}"),
        }
    }

    fn ty(&mut self, Type { span, kind }: Type) {
        assert!(matches!(kind, TypeKind::Int | TypeKind::Float | TypeKind::Void));
        self.note(kind.spelling(), span);
    }

    fn signature(&mut self, Signature { span, result, name, parameters }: Signature<'_>) {
        self.note("signature", span);
        self.ty(result);
        self.note("name", name.span);
        for &Parameter { ty, name } in parameters {
            self.ty(ty);
            name.into_iter().for_each(|name| self.note("name", name.span));
        }
    }

    fn statement(&mut self, statement: Stmt<'_>) {
        let span = match statement {
            Stmt::Block(&Block { span, items }) => {
                items.iter().for_each(|&item| self.item(item));
                span
            }
            Stmt::Expression(&ExprStmt { span, expr }) => {
                self.expr(expr);
                span
            }
            Stmt::If(&If { span, branches, otherwise }) => {
                for &Branch { span, condition, body } in branches {
                    self.note("branch", span);
                    self.expr(condition);
                    self.statement(body);
                }
                otherwise.into_iter().for_each(|body| self.statement(body));
                span
            }
            Stmt::While(&Loop { span, condition, body }) | Stmt::DoWhile(&Loop { span, condition, body }) => {
                self.expr(condition);
                self.statement(body);
                span
            }
            Stmt::For(&For { span, init, condition, step, body }) => {
                self.item(init);
                self.exprs(condition.into_iter().chain(step));
                self.statement(body);
                span
            }
            Stmt::Return(&Return { span, value }) => {
                self.exprs(value);
                span
            }
            Stmt::Empty(&span) | Stmt::Break(&span) | Stmt::Continue(&span) => span,
            _ => panic!("release 0.1 has no {statement:?}"),
        };
        self.note(Node::from(statement).title(), span);
    }

    fn exprs<'a>(&mut self, exprs: impl IntoIterator<Item = Expr<'a>>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: Expr<'_>) {
        let span = match expr {
            Expr::Name(&Name { span }) | Expr::Float(&span) => span,
            Expr::Integer(&Integer { span, value }) => {
                self.note(&value.to_string(), span);
                span
            }
            Expr::Assignment(&Assignment { span, targets, value }) => {
                for &Target { place, operator: Operator { span, kind } } in targets {
                    self.expr(place);
                    self.note(kind.spelling(), span);
                }
                self.expr(value);
                span
            }
            Expr::Conditional(&Conditional { span, arms, otherwise }) => {
                self.exprs(arms.iter().flat_map(|&Arm { condition, value }| [condition, value]).chain([otherwise]));
                span
            }
            Expr::Binary(&Binary { span, first, rest }) => {
                self.expr(first);
                for &Operation { operator, operand } in rest {
                    self.note(operator.kind.spelling(), operator.span);
                    self.expr(operand);
                }
                span
            }
            Expr::Prefix(&Prefix { span, operator, operand }) => {
                self.note(operator.kind.spelling(), operator.span);
                self.expr(operand);
                span
            }
            Expr::Postfix(&Postfix { span, operand, operators }) => {
                self.expr(operand);
                operators.iter().for_each(|operator| self.note(operator.kind.spelling(), operator.span));
                span
            }
            Expr::Cast(&Cast { span, ty, operand }) => {
                self.ty(ty);
                self.expr(operand);
                span
            }
            Expr::Call(&Call { span, callee, arguments }) => {
                self.note("name", callee.span);
                self.exprs(arguments.iter().copied());
                span
            }
            Expr::Group(&Group { span, inner }) => {
                self.expr(inner);
                span
            }
            _ => panic!("release 0.1 has no {expr:?}"),
        };
        self.note(Node::Expr(expr).title(), span);
    }
}

/// FNV-1a, which unlike the standard library's hash is the same in every version of Rust.
fn digest(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xCBF2_9CE4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

#[test]
fn sentences_of_the_released_grammar_keep_their_trees() {
    let text = std::fs::read_to_string("../samples/released/minic-0.1.grammar").unwrap();
    let grammar = minic::grammar::read(&text, &ReadOptions::default()).unwrap().grammar;
    let (analysis, mut rng, mut used) = (Analysis::new(&grammar), fastrand::Rng::with_seed(1), BTreeSet::new());
    let (mut outline, mut json) = (Outline::default(), Vec::new());
    for _ in 0..2_000 {
        let word = |terminal| match grammar.name(terminal) {
            "number" => rng.choice(["7", "0x2A", "052", "9000000000", "1.5f"]).unwrap(),
            word => word,
        };
        let sentence = sentences::derive(&analysis, &mut fastrand::Rng::with_seed(json.len() as u64), &mut used);
        let source = sentence.into_iter().map(word).collect::<Vec<_>>().join(" ");
        let arena = Arena::new();
        let Parsed { program: program @ Program { span, items }, errors, damage, .. } = minic::parse(&arena, &source);
        assert_eq!((errors, damage), (vec![], vec![]), "{source}");
        outline.note("program", span);
        items.iter().for_each(|&item| outline.item(item));
        minic::render::Source::new("", &source).write_tree_json(Node::Program(program), &mut json).unwrap();
    }
    assert_eq!(used.len(), grammar.rules().len(), "every rule is covered");
    assert_eq!(
        [digest(outline.0.as_bytes()), digest(&json)],
        [8441184298250261775, 12759737131860606686],
        "as release 0.1 computes them"
    );
}

#[test]
fn a_diagnostic_can_be_taken_apart() {
    let error = minic::check("int a = 1\n").remove(0);
    let (Label { span, message: label }, Some(Fix { message, edits, certainty })) = (error.primary, error.fix) else {
        panic!("a lost `;` has a fix");
    };
    assert_eq!((error.code, error.code.severity()), (Code::MissingToken, Severity::Error));
    assert_eq!((label.as_str(), message.as_str()), ("expected `;`", "add `;`"));
    assert_eq!(edits, [Edit { span, text: ";".to_owned() }]);
    match certainty {
        Certainty::Safe => {}
        Certainty::Guess => panic!("a lost `;` leaves no doubt"),
    }
}

#[test]
fn damage_and_events_can_be_taken_apart() {
    let arena = Arena::new();
    let parsed = minic::parse(&arena, "int = a;");
    let Damage { names, loss, .. } = &parsed.damage[0];
    assert_eq!(names, &[Mention { span: Span::new(6, 7), may_declare: true }]);
    match loss {
        Loss::Declaration => {}
        Loss::Nothing | Loss::Use => panic!("the declaration lost its name"),
    }
    let step = |event| match event {
        Event::Enter(_) => 1,
        Event::Leave(_) => -1,
    };
    assert_eq!(Node::Program(parsed.program).walk().map(step).sum::<i32>(), 0);
    assert_eq!(minic::fold_items("int a; a = 1;", |_| 0, |items, _| *items += 1), (2, vec![]));
}

#[test]
fn kinds_and_codes_keep_their_numbers() {
    assert_eq!(Lexer::new("int").next(), Some(Token { kind: TokenKind::Int, span: Span::new(0, 3) }));
    assert_eq!([TokenKind::Name as usize, TokenKind::Stray as usize], [57, 69]);
    assert_eq!([Code::UndeclaredName as usize, Code::Conflict as usize], [21, 53]);
}

#[test]
fn the_kinds_of_lr_table_can_be_matched_in_full() {
    let name = |table| match table {
        lr0::Table::Lr0 => "LR(0)",
        lr0::Table::Slr1 => "SLR(1)",
    };
    assert_eq!([lr0::Table::Lr0, lr0::Table::Slr1].map(name), ["LR(0)", "SLR(1)"]);
}

/// Reads the fields of the nodes that release 0.2 added, and says which of two twin nodes the parser chose.
fn general_fields(node: Node<'_>) -> String {
    fn forms<Plain: Copy, General: Copy + From<Plain>>(list: Forms<'_, Plain, General>) -> (bool, usize) {
        (matches!(list, Forms::General(_)), list.iter().len())
    }
    let declarator = |Declarator { pointers, name, sizes, .. }| (pointers.len(), name.map(|it| it.span), sizes.len());
    let words = |words: Specifiers<'_>| (matches!(words, Specifiers::General(_)), words.span(), words.iter().count());
    let ty = |ty: FullType<'_>| (words(ty.specifiers), ty.declarator.span(), ty.plain().is_some());
    let fields: &dyn std::fmt::Debug = match node {
        Node::Item(item)
            if let Some(GeneralDeclaration { span, specifiers, variables, .. }) = item.as_declaration() =>
        {
            &(matches!(item, Item::GeneralDeclaration(_)), span, words(specifiers), forms(variables))
        }
        Node::Item(item) if let Some(GeneralFunction { span, signature, body, .. }) = item.as_function() => {
            let GeneralSignature { head, parameters, ellipsis, .. } = signature;
            let signature = (signature.name().span, signature.plain().is_some(), ty(head), forms(parameters), ellipsis);
            &(matches!(item, Item::GeneralFunction(_)), span, signature, body.map(|body| body.span))
        }
        Node::Expr(expr) if let Some(GeneralCast { span, ty: target, operand, .. }) = expr.as_cast() => {
            &(matches!(expr, Expr::GeneralCast(_)), span, ty(target), operand.ungrouped().span())
        }
        Node::Expr(expr) if let Some(Access { span, operand, steps, .. }) = expr.as_access() => {
            &(matches!(expr, Expr::Access(_)), span, operand.span(), forms(steps))
        }
        Node::Item(Item::Include(&Include { span, name, .. })) => &(span, name),
        Node::Item(Item::Define(&Define { name, value, .. })) => &(name.span, value.map(Expr::span)),
        Node::Item(Item::Statement(Stmt::Switch(&Switch { value, body, .. }))) => &(value.span(), body.span()),
        Node::Item(Item::Statement(Stmt::Labelled(&Labelled { labels, body, .. }))) => &(labels.len(), body.span()),
        Node::Label(&CaseLabel { value, .. }) => &value.map(Expr::span),
        Node::Field(field) => &(words(field.specifiers), forms(field.variables)),
        Node::GeneralParameter(&parameter) => &ty(parameter),
        Node::GeneralVariable(variable @ &GeneralVariable { initializer, .. }) => {
            &(declarator(variable.declarator), initializer.map(Initializer::span), variable.plain().is_some())
        }
        Node::List(&InitializerList { values, .. }) => &matches!(values, [Initializer::List(_), ..]),
        Node::Specifier(Specifier::Keyword(_, keyword)) => &keyword.spelling(),
        Node::Specifier(Specifier::Struct(&Struct { tag, fields, .. })) => &(tag.map(|it| it.span), fields.len()),
        Node::Specifier(Specifier::Enum(&Enum { tag, constants, .. })) => &(tag.map(|it| it.span), constants.len()),
        Node::Enumerator(&Enumerator { name, value, .. }) => &(name.span, value.map(Expr::span)),
        Node::Pointer(&Pointer { is_const, .. }) => &{ is_const },
        Node::Size(&Size { length, .. }) => &length.map(Expr::span),
        Node::Selector(step @ Step { kind, .. }) => &(matches!(kind, StepKind::Arrow(_)), step.plain().is_some()),
        Node::Expr(Expr::Strings(&Strings { pieces, .. })) => &{ pieces },
        Node::Expr(Expr::SizeOf(&SizeOf { operand: Measured::Type(&measured), .. })) => &ty(measured),
        Node::Expr(Expr::Sequence(&Sequence { parts, .. })) => &parts.len(),
        _ => &(),
    };
    format!("{} {fields:?}\n", node.title())
}

#[test]
fn sentences_of_the_second_released_grammar_keep_their_trees() {
    let text = std::fs::read_to_string("../samples/released/minic-0.2.grammar").unwrap();
    let grammar = minic::grammar::read(&text, &ReadOptions::default()).unwrap().grammar;
    let (analysis, mut rng, mut used) = (Analysis::new(&grammar), fastrand::Rng::with_seed(1), BTreeSet::new());
    let (mut fields, mut json, mut round) = (String::new(), Vec::new(), 0);
    while round < 2_000 || used.len() < grammar.rules().len() {
        let covered = used.len();
        let sentence = sentences::derive(&analysis, &mut rng, &mut used);
        round += 1;
        if round > 2_000 && used.len() == covered {
            continue;
        }
        let words: Vec<&str> = sentence.iter().map(|&terminal| sentences::spell(grammar.name(terminal))).collect();
        let source = format!("#include <stdio.h>\ntypedef int T; {}", words.join(" "));
        let arena = Arena::new();
        assert_eq!(minic::check_syntax(&source), [], "{source}");
        let root = Node::Program(minic::parse_tree(&arena, &source));
        fields.extend(root.walk().nodes().map(general_fields));
        Source::new("", &source).write_tree_json(root, &mut json).unwrap();
    }
    assert_eq!(
        [digest(fields.as_bytes()), digest(&json)],
        [4403536815172477117, 7490203755519625408],
        "as release 0.2 computes them"
    );
}

#[test]
fn facts_and_counts_can_be_read() {
    fn is_owned_and_shared<T: Default + Send + Sync + std::panic::UnwindSafe + 'static>(_: &T) {}
    let source = "int f(void); char *v[2]; int f(void) { return v; } x; y;";
    let (diagnostics, facts): (Vec<Diagnostic>, Facts) = minic::check_with_facts(source);
    is_owned_and_shared(&facts);
    let (prototype, definition, declared, used) =
        (Span::new(4, 5), Span::new(29, 30), Span::new(19, 20), Span::new(46, 47));
    assert_eq!((facts.definition(prototype), facts.declaration(Name { span: used })), (definition, Some(declared)));
    let ty: CheckedType<'_> = facts.type_of(Expr::Name(&Name { span: used })).unwrap();
    assert_eq!((ty.to_string().as_str(), ty.bytes()), ("char *[2]", Some(16)));
    assert!(matches!(ty.shape(), TypeShape::Array(it, Some(2)) if matches!(it.shape(), TypeShape::Pointer(_))));
    assert!(matches!(facts.type_at(prototype).unwrap().shape(), TypeShape::Function(_)));

    let Checked { shown, errors, warnings, .. } = minic::check_up_to(source, Depth::Everything, 1);
    assert_eq!((&shown[..], errors, warnings), (&diagnostics[..1], 3, 0));
    assert_eq!(minic::check_up_to(source, Depth::Syntax, 1).errors, 0);
}

#[test]
fn an_index_answers_by_place() {
    let index = Index::new("struct s { int m; } v; int n = v.m;");
    let (declared, used) = (Span::new(15, 16), Span::new(33, 34));
    assert_eq!(index.diagnostics(), []);
    assert_eq!((index.definition(33), index.references(15)), (Some(declared), vec![declared, used]));
    assert_eq!(
        index.type_at(20).map(|(span, ty)| (span, ty.to_string())),
        Some((Span::new(20, 21), "struct s".into()))
    );
    assert_eq!(index.rename(33, "k"), Ok(vec![Edit::new(declared, "k"), Edit::new(used, "k")]));
    assert_eq!(index.rename(20, "n"), Err(RenameError::Clash));
    let Heading { kind, name, span, members, .. } = &index.outline()[0];
    assert_eq!(
        (*kind, *name, span.start, members[0].kind),
        (HeadingKind::Struct, Span::new(7, 8), 0, HeadingKind::Member)
    );
}

#[test]
fn a_text_is_decoded_fixed_and_rendered() {
    let mut latin1 = *b"int a\xF1o";
    assert!(minic::is_encoding_guessed(&latin1));
    assert_eq!(minic::fix(&latin1, minic::check_syntax).unwrap(), b"int a\xF1o;");
    assert_eq!(minic::decode(latin1.to_vec()).unwrap(), "int año");
    let text = minic::decode_in_place(&mut latin1).unwrap();
    let (source, error) = (Source::new("a", &text), minic::check(&text).remove(0));
    let Position { line, column, .. } = source.position(error.primary.span.start);
    assert_eq!((line, column, minic::explain(error.code).code), (1, 8, Code::MissingToken));
    assert!(source.render(&error, MessageFormat::Short).starts_with("a:1:8: error[E0101]: "));
    assert_eq!([Code::MalformedLiteral as usize, Code::LocalAddress as usize], [54, 77]);
}

#[test]
fn the_workbench_can_be_called() {
    use minic::grammar::{Sentence, Undecided, language, lr, marking, parse, read};
    let [first, second] =
        ["S -> a S | b", "S -> a S | c"].map(|text| read(text, &ReadOptions::default()).unwrap().grammar);
    let (analysis, other) = (Analysis::new(&first), Analysis::new(&second));
    let language::Listing { sentences, .. } = language::sentences(&analysis, 2, 9);
    assert_eq!(sentences.len(), 2);
    assert!(language::compare(&analysis, &other, language::DEFAULT_MAX_STEPS).is_ok());
    assert_eq!(Undecided { bound: 9, unit: "steps" }.to_string(), "not decided within the bound of 9 steps");
    assert!(lr::Table::new(&analysis, lr::Class::Lalr1).unwrap().conflicts().is_empty());
    let answers: Vec<marking::Answer> = marking::mark(&analysis, "FIRST(S) = { a, b }");
    assert!(matches!(&answers[..], [only] if only.is_right()));
    assert_eq!(marking::worksheet(&analysis).len(), 6);
    let mut options = parse::Options::default();
    options.method = parse::Method::Earley;
    assert!(parse::run(&analysis, &Sentence::read(&first, "a b"), &options).unwrap().is_accepted());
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
