//! Name and type errors to plant in a generated program.

use fastrand::Rng;
use minic::lexer::{Lexer, Token, TokenKind};

/// What the planted statements refer to.
const PRELUDE: &str = "int whole; float real; int twice(int n); void reset(void);\n";

/// Each is wrong in any block, in minic and in C.
const STATEMENTS: &[&str] = &[
    "nowhere = 1;",
    "whole = nowhere(2);",
    "{ int inner = 1; } inner++;",
    "int again; float again;",
    "float twice(int n);",
    "int twice(int, int);",
    "int whole(void);",
    "int local; int local(void);",
    "int nested(void) { return 1; }",
    "int pair(int same, int same);",
    "void nothing;",
    "int mixed(int, void);",
    "whole(1);",
    "real = twice;",
    "whole = reset();",
    "if (reset()) whole = 1;",
    "whole = whole ? 1 : reset();",
    "whole = (void) 1;",
    "twice();",
    "twice(1, 2);",
    "reset(1);",
    "whole + 1 = 2;",
    "twice(1)++;",
    "--(int) real;",
    "twice = 1;",
    "whole++ ++;",
    "whole = real % 2;",
    "whole <<= real;",
    "whole = ~real;",
    "whole = 1 | 2.0;",
    "whole = 09;",
];

/// Each is wrong at the top level.
const ITEMS: &[&str] = &[
    "void reset(void) {} void reset(void) {}",
    "int twice(int) { return 0; }",
    "int twice(int n) { return; }",
    "int twice(int n) { int n; return 0; }",
    "void reset(void) { return 1; }",
    "void reset(void) { break; }",
    "void reset(void) { if (whole) continue; }",
    "void main(void) {}",
    "float twice;",
];

/// `program` with one item or statement that is a name or type error.
pub fn plant(program: &str, rng: &mut Rng) -> String {
    let blocks: Vec<Token> = Lexer::new(program).filter(|token| token.kind == TokenKind::LBrace).collect();
    let choice = rng.usize(..STATEMENTS.len() + ITEMS.len());
    match (STATEMENTS.get(choice), rng.choice(blocks)) {
        (Some(statement), Some(brace)) => {
            let (before, after) = program.split_at(brace.span.end as usize);
            format!("{PRELUDE}{before} {statement}{after}")
        }
        _ => format!("{PRELUDE}{program}{}\n", ITEMS[choice % ITEMS.len()]),
    }
}

/// `program` with one name or type swapped for another of its own. The result may be any error, or none.
pub fn swap_word(program: &str, rng: &mut Rng) -> String {
    use TokenKind::{Float, Int, Name, Void};
    let kinds: &[TokenKind] = if rng.bool() { &[Name] } else { &[Int, Float, Void] };
    let words: Vec<Token> = Lexer::new(program).filter(|token| kinds.contains(&token.kind)).collect();
    let mut swapped = program.to_owned();
    if let Some((old, new)) = rng.choice(&words).zip(rng.choice(&words)) {
        swapped.replace_range(old.span.range(), new.span.text(program));
    }
    swapped
}
