use logos::{Lexer, Logos};

use crate::gaps::{line_comment_length, skip_gaps, splice_length};
use crate::quoted::quoted;
use crate::{State, keywords, number, runs};

macro_rules! token_kinds {
    ($($(#[$attribute:meta])* $name:ident $($text:literal)? $(= $word:literal)?,)*) => {
        /// What a token is.
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[logos(skip r"[ \t\n\r\x0B\x0C]+")]
        #[logos(extras = State)]
        #[non_exhaustive]
        pub enum TokenKind {
            $($(#[doc = concat!("`", $text, "`")] #[token($text)])? $(#[doc = concat!("`", $word, "`")])? $(#[$attribute])* $name,)*
        }

        impl TokenKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The text of a keyword or a punctuator, and `None` for a kind whose text varies.
            pub const fn spelling(self) -> Option<&'static str> {
                match self {
                    $($(Self::$name => Some($text),)?)*
                    $($(Self::$name => Some($word),)?)*
                    _ => None,
                }
            }
        }
    };
}

// A keyword has an `=`.
token_kinds! {
    Int = "int", Float = "float", Void = "void", Char = "char", Double = "double", Long = "long", Short = "short",
    Signed = "signed", Unsigned = "unsigned", Bool = "_Bool", Struct = "struct", Union = "union", Enum = "enum",
    Const = "const", Volatile = "volatile", Restrict = "restrict", Inline = "inline",
    Static = "static", Extern = "extern", Typedef = "typedef", Auto = "auto", Register = "register",
    If = "if", Else = "else", While = "while", Do = "do", For = "for", Switch = "switch", Case = "case",
    DefaultLabel = "default", Return = "return", Break = "break", Continue = "continue", Goto = "goto",
    Sizeof = "sizeof", VaArg = "__builtin_va_arg", OffsetOf = "__builtin_offsetof",

    LParen "(", RParen ")", LBrace "{", RBrace "}", Comma ",", Semicolon ";", Question "?", Colon ":",

    Eq "=", PlusEq "+=", MinusEq "-=", StarEq "*=", SlashEq "/=", PercentEq "%=", AmpEq "&=", PipeEq "|=",
    CaretEq "^=", ShlEq "<<=", ShrEq ">>=",

    PipePipe "||", AmpAmp "&&", Pipe "|", Caret "^", Amp "&", EqEq "==", BangEq "!=", Less "<", LessEq "<=",
    Greater ">", GreaterEq ">=", Shl "<<", Shr ">>", Plus "+", Minus "-", Star "*", Slash "/", Percent "%",
    Bang "!", Tilde "~", PlusPlus "++", MinusMinus "--",

    LBracket "[", RBracket "]", Dot ".", Arrow "->", Ellipsis "...",

    /// An identifier.
    #[regex("[A-Za-z_]", word)]
    #[regex(r"[^\x00-\x7F“”„‘’]", foreign_word)]
    Name,
    /// A name that is a type. The lexer yields it as a name, and the parser looks it up.
    TypeName,
    /// `42`, `0x2A`, `052`, `10ul`.
    Integer,
    /// `1.5`, `.5`, `1.`, `1e-3f`.
    Real,
    /// `'a'`, `'\n'`.
    CharLiteral,
    /// `"text"`.
    StringLiteral,
    /// The end of the text.
    End,
    /// A name or a value that recovery supplied. The lexer never yields it.
    MissingName,
    /// A type that recovery supplied. The lexer never yields it.
    MissingType,
    /// A use of a macro that could not be expanded, and has had its error. The lexer never yields it.
    FailedMacro,
    /// `#`, inside a directive.
    Hash,
    /// `##`, inside a directive.
    HashHash,

    /// What starts like a number and is none: `1foo`, `09`, `1.2.3`.
    #[regex(r"\.?[0-9]", number)]
    MalformedNumber,
    /// An integer past 64 bits.
    HugeInteger,
    /// A keyword of C that minic does not use.
    Reserved,
    /// What stands in quotes and is no literal: the quotes are curly, an escape is wrong, or it is `''`.
    #[regex("[\"'“”„‘’]", quoted)]
    Quoted,
    /// A line that starts with `#`.
    #[token("#", directive)]
    Directive,
    /// `/*` and the rest of a text in which no `*/` follows.
    #[regex(r"/[*/]|\\[ \t]*\r?\n", skip_gaps)]
    UnclosedComment,
    /// A character that starts no token.
    #[token("\\")]
    Stray,
}

fn word(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let word = &lexer.source().as_bytes()[lexer.span().start..];
    let Some(length @ 1..) = runs::few_letters(word) else { return any_word(lexer) };
    lexer.bump(length - 1);
    keywords::classify(word, length)
}

/// The same as [`word`] for every word. It is a function of its own, so that the usual way has no loop.
#[inline(never)]
fn any_word(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    lexer.bump(runs::letters(lexer.remainder()));
    keywords::classify(lexer.slice().as_bytes(), lexer.span().len())
}

fn foreign_word(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    if !lexer.slice().starts_with(unicode_ident::is_xid_start) {
        return TokenKind::Stray;
    }
    lexer.bump(runs::letters(lexer.remainder()));
    TokenKind::Name
}

/// C's "preprocessing number": all that clings to a digit is one token, and so one error.
fn number(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    loop {
        lexer.bump(runs::letters(lexer.remainder()));
        match lexer.remainder().as_bytes() {
            [b'.', ..] => lexer.bump(1),
            [b'+' | b'-', ..] if lexer.slice().ends_with(['e', 'E', 'p', 'P']) => lexer.bump(1),
            _ => return number::classify(lexer.slice()),
        }
    }
}

/// A `#` that starts its line takes the line, and the next ones after a final `\` or in a comment. So does
/// a misplaced `#include` or `#define`, for one error. Any other is a stray.
fn directive(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    if lexer.extras.is_in_directive {
        let is_doubled = lexer.remainder().starts_with('#');
        lexer.bump(is_doubled.into());
        return if is_doubled { TokenKind::HashHash } else { TokenKind::Hash };
    }
    let is_meant = ["include", "define"].iter().any(|word| lexer.remainder().starts_with(word));
    let before = lexer.source()[..lexer.span().start].trim_end_matches([' ', '\t']);
    if !before.is_empty() && !before.ends_with(['\n', '\r']) && !before.ends_with("*/") && !is_meant {
        return TokenKind::Stray;
    }
    let (rest, mut end, mut quote) = (lexer.remainder().as_bytes(), 0, None);
    loop {
        end += match (&rest[end..], quote) {
            ([] | [b'\n' | b'\r', ..], _) => break,
            (text @ [b'\\', ..], _) if let Some(length) = splice_length(text) => length,
            ([b'\\', next, ..], _) if next.is_ascii() => 2,
            (text @ [b'/', b'/', ..], None) => line_comment_length(text, |_| {}),
            ([b'/', b'*', after @ ..], None) => match memchr::memmem::find(after, b"*/") {
                Some(length) => length + 4,
                None => break,
            },
            (&[mark @ (b'"' | b'\''), ..], _) if quote.is_none_or(|open| open == mark) => {
                quote = quote.xor(Some(mark));
                1
            }
            ([_, after @ ..], _) => 1 + after.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count(),
        };
    }
    lexer.bump(end);
    TokenKind::Directive
}
