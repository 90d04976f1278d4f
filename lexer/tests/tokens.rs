//! What each form of text becomes.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, integer_value, literal_bytes};

fn kinds(source: &str) -> Vec<TokenKind> {
    Lexer::new(source).map(|token| token.kind).collect()
}

fn assert_each_is(kind: TokenKind, texts: &[&str]) {
    for text in texts {
        assert_eq!(kinds(text), [kind], "{text}");
    }
}

#[test]
fn a_fixed_spelling_is_one_token_of_its_kind() {
    for &kind in TokenKind::ALL {
        assert_each_is(kind, kind.spelling().as_slice());
    }
}

#[test]
fn numbers() {
    assert_each_is(
        Integer,
        &["0", "42", "0x2A", "052", "1234567890", "18446744073709551615", "10u", "1LL", "0xFul", "7llU"],
    );
    assert_each_is(Real, &["1.5", ".5", "1.", "1e-3", "1.5f", "1E+3F", "09.5", "1.e2", "1.0L"]);
    assert_each_is(
        MalformedNumber,
        &["1foo", "09", "1e", "1.2.3", "1f", "0x", "0x1e+2", "1e+", "2año", "10uu", "1lL", "1lul", "1.0u"],
    );
    assert_each_is(HugeInteger, &["18446744073709551616", "0x10000000000000000"]);
    assert_eq!(["42", "0x2A", "052", "7"].map(integer_value), [42, 42, 42, 7].map(Some));
}

#[test]
fn names() {
    assert_each_is(Name, &["x", "_1", "año", "an\u{303}o", "变量", "integer", "iff", "structs"]);
    assert_each_is(Reserved, &["_Atomic", "_Generic", "_Static_assert"]);
    assert_eq!(kinds("int\u{A0}x\u{200D}"), [Int, Stray, Name, Stray]);
}

#[test]
fn a_name_ends_in_the_same_place_whatever_its_length_and_what_follows() {
    for length in 1..50 {
        for (last, after) in [("z", "{"), ("Z", "["), ("9", ":"), ("_", "`"), ("ñ", "@"), ("a", "€"), ("0", " ñ")] {
            let name = "A".repeat(length) + last;
            for padding in ["", &" ".repeat(40)] {
                let text = format!("{name}{after}{padding}");
                let first = Lexer::new(&text).next_token();
                assert_eq!((first.kind, first.span.text(&text)), (Name, name.as_str()));
            }
        }
    }
}

#[test]
fn comments_end_where_c_ends_them() {
    assert_eq!(kinds("a /*/ b */ c // d\re /***/ f"), [Name; 4]);
    assert_eq!(kinds("a /* b"), [Name, UnclosedComment]);
}

#[test]
fn strings_and_characters() {
    assert_each_is(
        StringLiteral,
        &[r#""a\"; b""#, r#""""#, "\"two \\\nlines\"", "\"say “hi”\"", r#""\x41\101\u00F1""#],
    );
    assert_each_is(CharLiteral, &["'x'", r"'\''", r"'\0'", r#"'"'"#, "'ab'"]);
    assert_each_is(Quoted, &["''", r"'\o'", r#""\x100""#, r#""\400""#, r#""\u12""#, "“hi”", "\"hi”"]);
    let mut bytes = Vec::new();
    assert_eq!(literal_bytes(r#""a\n\x41\1012ñ""#, |byte| bytes.push(byte)), Ok(()));
    assert_eq!(bytes, "a\nAA2ñ".as_bytes());
    assert_eq!(literal_bytes(r#""ab\ñ""#, drop), Err(3..6));
}

#[test]
fn foreign_text_is_one_token() {
    assert_eq!(kinds("f(\"oops);"), [Name, LParen, Stray, Name, RParen, Semicolon]);
    assert_eq!(kinds("#define A \\\r\n 1\nx # y"), [Directive, Name, Stray, Name]);
}

#[test]
fn the_end_is_at_the_end_for_ever() {
    let mut lexer = Lexer::starting_at("ab c // d", 2);
    assert_eq!(lexer.next_token().span.range(), 3..4);
    for _ in 0..2 {
        let end = lexer.next_token();
        assert_eq!((end.kind, end.span.range()), (End, 9..9));
    }
}

#[test]
fn huge_tokens_and_long_runs_of_comments_need_no_stack() {
    for (piece, tokens) in
        [("a", 1), ("ñ", 1), ("añ", 1), ("1", 1), ("1e+", 1), (" ", 0), ("/**/ ", 0), ("//é\n", 0), ("\\\n", 0)]
    {
        assert_eq!(kinds(&piece.repeat(500_000)).len(), tokens, "{piece}");
    }
    assert_eq!(kinds(&format!("//{}", "aé".repeat(500_000))), []);
}
