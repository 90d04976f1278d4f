//! Name and type errors to plant in a generated program.

use fastrand::Rng;
use minic::Code::{self, *};
use minic::lexer::{Lexer, Token, TokenKind};

/// What the faults refer to.
const PRELUDE: &str = "int whole; float real; int twice(int n); void reset(void); \
                       int row[3], *cursor; const int fixed = 1; struct pair { int left, right; } pair;\n";

/// A statement or an item that is wrong in a C program.
pub struct Fault {
    /// The error that it gets.
    pub code: Code,
    /// Its text.
    pub text: &'static str,
    is_statement: bool,
}

/// Wrong in any block.
const fn statement(code: Code, text: &'static str) -> Fault {
    Fault { code, text, is_statement: true }
}

/// Wrong at the top level.
const fn item(code: Code, text: &'static str) -> Fault {
    Fault { code, text, is_statement: false }
}

/// At least one for each name and type error.
pub const FAULTS: &[Fault] = &[
    statement(MalformedNumber, "whole = 09;"),
    statement(MalformedLiteral, "whole = '';"),
    statement(MalformedLiteral, r#"whole = "\d"[0];"#),
    statement(UndeclaredName, "nowhere = 1;"),
    statement(UndeclaredName, "whole = nowhere(2);"),
    statement(UndeclaredName, "{ int inner = 1; } inner++;"),
    statement(DeclaredTwice, "int again; float again;"),
    statement(DeclaredTwice, "int local; int local(void);"),
    statement(DeclaredTwice, "struct two { int same, same; };"),
    statement(ConflictingDeclarations, "float twice(int n);"),
    statement(ConflictingDeclarations, "int twice(int, int);"),
    statement(ConflictingDeclarations, "int whole(void);"),
    statement(ConflictingDeclarations, "extern long whole;"),
    statement(NestedFunction, "int nested(void) { return 1; }"),
    statement(RepeatedParameter, "int both(int same, int same);"),
    statement(InvalidType, "short double odd;"),
    statement(MisplacedStorage, "static extern int torn;"),
    statement(NothingDeclared, "int;"),
    statement(UnknownMember, "pair.middle = 1;"),
    statement(VoidVariable, "void nothing;"),
    statement(VoidVariable, "int mixed(int, void);"),
    statement(NotAFunction, "whole(1);"),
    statement(FunctionAsValue, "real = twice;"),
    statement(VoidAsValue, "whole = reset();"),
    statement(VoidAsValue, "if (reset()) whole = 1;"),
    statement(VoidAsValue, "whole = whole ? 1 : reset();"),
    statement(VoidAsValue, "whole = (void) 1;"),
    statement(ArgumentCount, "twice();"),
    statement(ArgumentCount, "twice(1, 2);"),
    statement(ArgumentCount, "reset(1);"),
    statement(NotAssignable, "whole + 1 = 2;"),
    statement(NotAssignable, "twice(1)++;"),
    statement(NotAssignable, "--(int) real;"),
    statement(NotAssignable, "twice = 1;"),
    statement(NotAssignable, "whole++ ++;"),
    statement(IntegerOperator, "whole = real % 2;"),
    statement(IntegerOperator, "whole <<= real;"),
    statement(IntegerOperator, "whole = ~real;"),
    statement(IntegerOperator, "whole = 1 | 2.0;"),
    statement(WrongType, "cursor = whole;"),
    statement(WrongType, "cursor = &real;"),
    statement(WrongType, "cursor = &fixed;"),
    statement(WrongType, "twice(pair);"),
    statement(InvalidOperands, "whole = whole[0];"),
    statement(InvalidOperands, "whole = cursor * 2;"),
    statement(InvalidOperands, "whole = cursor == 1;"),
    statement(InvalidOperands, "if (pair) whole = 1;"),
    statement(InvalidOperands, "switch (real) { default: break; }"),
    statement(InvalidCast, "real = (float) cursor;"),
    statement(ReadOnly, "fixed = 2;"),
    statement(ReadOnly, "row = cursor;"),
    statement(IncompleteType, "struct unseen thing;"),
    statement(IncompleteType, "cursor = (void *) cursor + 1;"),
    statement(NotConstant, "static int copy = whole;"),
    statement(NotConstant, "switch (whole) { case fixed: break; }"),
    statement(InvalidArray, "int none[0];"),
    statement(InvalidArray, "int open[];"),
    statement(InvalidInitializer, "int few[1] = {1, 2};"),
    statement(InvalidInitializer, r#"char tight[2] = "abc";"#),
    statement(WrongSelector, "pair->left = 1;"),
    statement(NoAddress, "cursor = &(whole + 1);"),
    statement(RepeatedLabel, "switch (whole) { case 1: case 2 - 1: break; }"),
    statement(InvalidJump, "goto nowhere;"),
    statement(InvalidJump, "twin: whole = 1; twin: goto twin;"),
    statement(InvalidBitField, "struct wide { int bits : 40; };"),
    statement(InvalidBitField, "struct { int on : 2; } flags; cursor = &flags.on;"),
    statement(NoAddress, "register int fast; cursor = &fast;"),
    statement(NotAFunction, "(whole + 1)(2);"),
    statement(WrongType, "int (*test)(float) = twice;"),
    statement(ArgumentCount, "int (*test)(int) = twice; (*test)(1, 2);"),
    statement(UnknownMember, "struct pair other = {.middle = 1};"),
    statement(InvalidInitializer, "int few[2] = {[2] = 1};"),
    item(ArgumentCount, "#define HALF(n) n / 2\nint half = HALF(1, 2);"),
    item(MalformedDirective, "#define 10"),
    item(DefinedTwice, "void reset(void) {} void reset(void) {}"),
    item(UnnamedParameter, "int twice(int) { return 0; }"),
    item(ReturnMismatch, "int twice(int n) { return; }"),
    item(ReturnMismatch, "void reset(void) { return 1; }"),
    item(DeclaredTwice, "int twice(int n) { int n; return 0; }"),
    item(DeclaredTwice, "float twice;"),
    item(JumpOutsideLoop, "void reset(void) { break; }"),
    item(JumpOutsideLoop, "void reset(void) { if (whole) continue; }"),
    item(MisplacedLabel, "void reset(void) { default: whole = 1; }"),
    item(WrongMain, "void main(void) {}"),
    item(SemicolonBeforeBody, "int twice(int n); { return n; }"),
    item(NeverDefined, "static int absent(void); void reset(void) { absent(); }"),
    item(StatementOutsideFunction, "whole = 1;"),
    item(NotConstant, "int copy = whole;"),
];

/// `program` with `fault`, in one of its blocks or at its end.
pub fn plant_fault(program: &str, fault: &Fault, rng: &mut Rng) -> String {
    let tokens: Vec<Token> = Lexer::new(program).collect();
    let opens_block = |pair: &&[Token]| {
        let is_literal = matches!(pair[2].kind, TokenKind::Dot | TokenKind::LBrace);
        pair[1].kind == TokenKind::LBrace
            && matches!(pair[0].kind, TokenKind::RParen | TokenKind::Else | TokenKind::Do)
            && !is_literal
    };
    match rng.choice(tokens.windows(3).filter(opens_block).collect::<Vec<_>>()) {
        _ if !fault.is_statement => format!("{PRELUDE}{program}{}\n", fault.text),
        Some(pair) => {
            let (before, after) = program.split_at(pair[1].span.end as usize);
            format!("{PRELUDE}{before} {{ {} }}{after}", fault.text)
        }
        None => format!("{PRELUDE}{program}void planted(void) {{ {} }}\n", fault.text),
    }
}

/// `program` with one name or type swapped for another of its own. The result may be any error, or none.
pub fn swap_word(program: &str, rng: &mut Rng) -> String {
    use TokenKind::{Char, Const, Double, Float, Int, Long, Name, Static, Void};
    let kinds: &[TokenKind] = if rng.bool() { &[Name] } else { &[Int, Float, Void, Char, Double, Long, Const, Static] };
    let words: Vec<Token> = Lexer::new(program).filter(|token| kinds.contains(&token.kind)).collect();
    let mut swapped = program.to_owned();
    if let Some((old, new)) = rng.choice(&words).zip(rng.choice(&words)) {
        swapped.replace_range(old.span.range(), new.span.text(program));
    }
    swapped
}
