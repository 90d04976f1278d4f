//! A user's program against release 0.1. It must go on compiling, and get the same trees. Only add to this file.

mod sentences;

use std::collections::BTreeSet;
use std::fmt::Write;

use minic::ast::*;
use minic::diagnostics::{Certainty, Edit, Fix, Label, Severity};
use minic::grammar::{Analysis, ReadOptions, lr0};
use minic::lexer::{Lexer, Token, TokenKind};
use minic::{Arena, Code, Parsed, Span};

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
