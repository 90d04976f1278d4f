//! The standard headers, and `conio.h`. Each is written in minic and built in, so no file is opened.

use std::sync::OnceLock;

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, spelling};

use crate::NameKinds;

macro_rules! headers {
    ($($name:literal $(after $first:literal)?),*) => {
        const FILES: &[(&str, &str)] = &[$((
            $name,
            concat!($(include_str!(concat!("../headers/", $first)),)? include_str!(concat!("../headers/", $name))),
        )),*];
    };
}

headers!(
    "stdio.h", "stdlib.h", "string.h", "math.h", "ctype.h", "stdbool.h", "limits.h", "float.h", "time.h", "assert.h",
    "stddef.h", "locale.h", "stdint.h", "inttypes.h" after "stdint.h", "errno.h", "iso646.h", "conio.h"
);

/// The macros that no declaration can stand for, each with the token that it is read as.
#[rustfmt::skip]
const WORDS: &[(&str, &[(&str, TokenKind)])] = &[
    ("iso646.h", &[
        ("and", AmpAmp), ("or", PipePipe), ("not", Bang), ("not_eq", BangEq), ("bitand", Amp), ("bitor", Pipe),
        ("xor", Caret), ("compl", Tilde), ("and_eq", AmpEq), ("or_eq", PipeEq), ("xor_eq", CaretEq),
    ]),
    ("stddef.h", &[("offsetof", Reserved)]),
    ("assert.h", &[("static_assert", Reserved)]),
];

/// Headers of C, POSIX, Windows or DOS that minic lacks. None is a misspelling of ours, or a student's own file.
const OF_SYSTEMS: &str = "complex fenv setjmp signal stdalign stdarg stdatomic stdbit stdnoreturn tgmath threads uchar wchar \
    wctype alloca curses dirent fcntl getopt malloc memory ncurses pthread semaphore stdio_ext strings termios times unistd \
    utime dos graphics windows";

/// Whether some system has a header of this name, and minic does not.
pub(crate) fn is_of_a_system(name: &str) -> bool {
    let is_listed = |stem: &str| OF_SYSTEMS.split(' ').any(|known| known.eq_ignore_ascii_case(stem));
    name.starts_with("sys/") || name.strip_suffix(".h").is_some_and(is_listed)
}

/// One of the headers that minic has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header(u8);

impl Header {
    /// How many there are.
    pub const COUNT: usize = FILES.len();

    /// All of them, the commonest first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    /// Those of standard C.
    pub fn standard() -> impl Iterator<Item = Self> {
        Self::all().filter(|header| header.is_standard())
    }

    /// The one with exactly this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|header| header.name() == name)
    }

    /// The one that `name` is a misspelling of.
    pub(crate) fn nearest(name: &str) -> Option<Self> {
        spelling::nearest(name, Self::all().map(|header| (header, header.name()))).filter(|_| !is_of_a_system(name))
    }

    /// The first that makes `name` a type.
    pub fn with_type(name: &str) -> Option<Self> {
        // The test of the text only saves reading the headers that cannot have the name.
        Self::all().find(|header| header.text().contains(name) && header.kinds().any(|kind| kind == (name, TypeName)))
    }

    /// Whether standard C has it.
    pub fn is_standard(self) -> bool {
        self.name() != "conio.h"
    }

    /// A number below [`Self::COUNT`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// `stdio.h`
    pub fn name(self) -> &'static str {
        FILES[self.index()].0
    }

    /// Its declarations.
    pub fn text(self) -> &'static str {
        FILES[self.index()].1
    }

    /// The edit that includes it in `source`: before the other directives, if they come early.
    pub fn inclusion(self, source: &str) -> Edit {
        let top = &source[..source.floor_char_boundary(4096)];
        let first = Lexer::new(top).next().filter(|token| token.kind == Directive);
        Edit::new(Span::at(first.map_or(0, |token| token.span.start)), format!("#include <{}>\n", self.name()))
    }

    /// The header that `edit` includes, if it is an [`Self::inclusion`].
    pub fn included_by(edit: &Edit) -> Option<Self> {
        let name = edit.text.strip_prefix("#include <")?.strip_suffix(">\n")?;
        Self::all().find(|header| header.name() == name)
    }

    /// What `name` stands for in a condition, if C makes it a macro in this header.
    pub(crate) fn macro_value(self, name: &str) -> Option<&str> {
        let value = |line: &'static str| match line.strip_suffix("// A macro in C.") {
            Some(declaration) => {
                let head = declaration.split(['(', ';']).next()?;
                (head.rsplit(' ').next()? == name).then_some(name)
            }
            None => line.strip_prefix("#define ")?.strip_prefix(name)?.strip_prefix(' '),
        };
        self.text()
            .lines()
            .find_map(value)
            .or_else(|| self.words().iter().find(|word| word.0 == name)?.1.spelling().or(Some(name)))
    }

    /// The names that the parser must read as another kind of token after it.
    pub(crate) fn kinds(self) -> impl Iterator<Item = (&'static str, TokenKind)> {
        self.names().all().chain(self.words().iter().copied())
    }

    /// The macros that are read as a keyword or an operator.
    pub fn words(self) -> &'static [(&'static str, TokenKind)] {
        WORDS.iter().find(|(header, _)| *header == self.name()).map_or(&[], |(_, words)| words)
    }

    /// The kinds of the names in its own text.
    pub fn names(self) -> &'static NameKinds<'static> {
        static NAMES: [OnceLock<NameKinds<'static>>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
        NAMES[self.index()].get_or_init(|| NameKinds::of_text(self.text()))
    }
}
