use logos::{Filter, Lexer, Logos};

use crate::number;

macro_rules! token_kinds {
    (fixed { $($fixed:ident $text:tt,)* } varying { $($(#[$attribute:meta])* $varying:ident,)* }) => {
        /// What a token is.
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[logos(skip r"[ \t\n\r\x0B\x0C]+")]
        #[logos(skip(r"//[^\n\r]*", allow_greedy = true))]
        // Unicode counts the zero-width joiners as letters. Nobody can see one, so here they are strays.
        #[logos(subpattern letter = r"[\p{XID_Continue}--[\u{200C}\u{200D}]]")]
        #[non_exhaustive]
        pub enum TokenKind {
            $(#[doc = concat!("`", $text, "`")] #[token($text)] $fixed,)*
            $($(#[$attribute])* $varying,)*
        }

        impl TokenKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$fixed,)* $(Self::$varying,)*];

            /// The text of a keyword or a punctuator, and `None` for a kind whose text varies.
            pub const fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$fixed => Some($text),)*
                    $(Self::$varying)|* => None,
                }
            }
        }
    };
}

token_kinds! {
    fixed {
        Int "int", Float "float", Void "void", If "if", Else "else", While "while", Do "do", For "for",
        Return "return", Break "break", Continue "continue",

        LParen "(", RParen ")", LBrace "{", RBrace "}", Comma ",", Semicolon ";", Question "?", Colon ":",

        Eq "=", PlusEq "+=", MinusEq "-=", StarEq "*=", SlashEq "/=", PercentEq "%=", AmpEq "&=", PipeEq "|=",
        CaretEq "^=", ShlEq "<<=", ShrEq ">>=",

        PipePipe "||", AmpAmp "&&", Pipe "|", Caret "^", Amp "&", EqEq "==", BangEq "!=", Less "<", LessEq "<=",
        Greater ">", GreaterEq ">=", Shl "<<", Shr ">>", Plus "+", Minus "-", Star "*", Slash "/", Percent "%",
        Bang "!", Tilde "~", PlusPlus "++", MinusMinus "--",

        // C's, and not minic's.
        LBracket "[", RBracket "]", Dot ".", Arrow "->", Ellipsis "...",
    }
    varying {
        /// An identifier.
        #[regex(r"[\p{XID_Start}_](?&letter)*")]
        Name,
        /// `42`, `0x2A`, `052`.
        #[regex(r"0|[1-9][0-9]{0,8}", priority = 3)]
        Integer,
        /// `1.5`, `.5`, `1.`, `1e-3f`.
        Real,
        /// The end of the text.
        End,
        /// A name or a value that recovery supplied. The lexer never yields it.
        MissingName,
        /// A type that recovery supplied. The lexer never yields it.
        MissingType,

        /// What starts like a number and is none: `1foo`, `09`, `1.2.3`.
        // C's "preprocessing number": all that clings to a digit is one token, and so one error.
        #[regex(r"\.?[0-9]([eEpP][+-]|(?&letter)|\.)*", |lexer| number::classify(lexer.slice()), priority = 2)]
        MalformedNumber,
        /// An integer past 64 bits.
        HugeInteger,
        /// A keyword of C that minic does not use.
        #[regex("auto|case|char|const|default|double|enum|extern|goto|inline|long|register", priority = 9)]
        #[regex("restrict|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|volatile", priority = 9)]
        #[regex("_(Alignas|Alignof|Atomic|Bool|Complex|Generic|Imaginary|Noreturn)", priority = 9)]
        #[regex("_Static_assert|_Thread_local", priority = 9)]
        Reserved,
        /// A string or a character in quotes, straight or curly, closed on its line.
        #[regex("[\"'“”„‘’]", quoted)]
        Quoted,
        /// A preprocessor line.
        #[token("#", directive)]
        Directive,
        /// `/*` and the rest of a text in which no `*/` follows.
        #[token("/*", block_comment)]
        UnclosedComment,
        /// A character that starts no token.
        Stray,
    }
}

fn block_comment(lexer: &mut Lexer<TokenKind>) -> Filter<()> {
    let rest = lexer.remainder().as_bytes();
    let end = memchr::memchr_iter(b'/', rest).find(|&slash| slash > 0 && rest[slash - 1] == b'*');
    lexer.bump(end.map_or(rest.len(), |slash| slash + 1));
    if end.is_some() { Filter::Skip } else { Filter::Emit(()) }
}

/// An unclosed quote is a stray: taking the rest of the line with it would lose the `;`.
fn quoted(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    // Bounds the search, or a huge line of unclosed quotes would take quadratic time.
    const MAX_CHARS: usize = 1024;
    let is_single = |quote| matches!(quote, '\'' | '‘' | '’');
    let opens_single = lexer.slice().starts_with(is_single);
    let mut chars = lexer.remainder().char_indices().take(MAX_CHARS).take_while(|&(_, c)| c != '\n' && c != '\r');
    while let Some((offset, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if if opens_single { is_single(c) } else { matches!(c, '"' | '“' | '”') } {
            lexer.bump(offset + c.len_utf8());
            return TokenKind::Quoted;
        }
    }
    TokenKind::Stray
}

/// A `#` that starts its line takes the line, and the next ones after a final `\`. Any other is a stray.
fn directive(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let before = lexer.source()[..lexer.span().start].trim_end_matches([' ', '\t']);
    if !before.is_empty() && !before.ends_with(['\n', '\r']) {
        return TokenKind::Stray;
    }
    let rest = lexer.remainder();
    let is_continued = |end: usize| rest[..end].ends_with('\\') || rest[..end].ends_with("\\\r");
    let end = memchr::memchr2_iter(b'\n', b'\r', rest.as_bytes()).find(|&end| !is_continued(end));
    lexer.bump(end.unwrap_or(rest.len()));
    TokenKind::Directive
}
