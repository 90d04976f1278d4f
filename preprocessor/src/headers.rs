//! The standard headers, and `conio.h`. Each is written in minic and built in, so no file is opened.

use std::sync::OnceLock;

use minic_diagnostics::{Edit, Span};
use minic_lexer::{Lexer, TokenKind, spelling};
use rustc_hash::FxHashMap;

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
    "stddef.h", "locale.h", "stdint.h", "inttypes.h" after "stdint.h", "errno.h", "iso646.h", "stdarg.h",
    "signal.h", "setjmp.h", "conio.h"
);

/// A name of a header that the preprocessor must know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Entry {
    /// With its line, after the `#define`.
    Macro(&'static str),
    /// C makes it a macro, and minic declares it as a function or a variable. So it is only `defined`.
    Declared,
    Type,
}

/// Headers of C, POSIX, Windows or DOS that minic lacks. None is a misspelling of ours, or a student's own file.
const OF_SYSTEMS: &str = "complex fenv stdalign stdatomic stdbit stdnoreturn tgmath threads uchar wchar \
    wctype alloca curses dirent fcntl getopt malloc memory ncurses pthread semaphore stdio_ext strings termios times unistd \
    utime dos graphics windows";

/// Whether some system has a header of this name, and minic does not.
pub(crate) fn is_of_a_system(name: &str) -> bool {
    let is_listed = |stem: &str| OF_SYSTEMS.split(' ').any(|known| known.eq_ignore_ascii_case(stem));
    name.starts_with("sys/") || name.strip_suffix(".h").is_some_and(is_listed)
}

/// A header that minic lacks may add a word to declarations. As an empty macro, it causes no second error.
pub(crate) fn ignored_word(header: &str) -> Option<&'static str> {
    match header {
        "complex.h" => Some("complex"),
        "stdalign.h" => Some("alignas(size)"),
        "stdnoreturn.h" => Some("noreturn"),
        "threads.h" => Some("thread_local"),
        _ => None,
    }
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
        // `bool` is a macro for a keyword.
        let is_type = |entry| entry == Entry::Type || name == "bool";
        Self::all().find(|header| header.text().contains(name) && header.entry(name).is_some_and(is_type))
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
        let first = Lexer::new(top).next().filter(|token| token.kind == TokenKind::Directive);
        Edit::new(Span::at(first.map_or(0, |token| token.span.start)), format!("#include <{}>\n", self.name()))
    }

    /// The header that `edit` includes, if it is an [`Self::inclusion`].
    pub fn included_by(edit: &Edit) -> Option<Self> {
        let name = edit.text.strip_prefix("#include <")?.strip_suffix(">\n")?;
        Self::all().find(|header| header.name() == name)
    }

    /// The names of its macros, in the order of its text.
    pub fn macros(self) -> impl Iterator<Item = &'static str> {
        self.text()
            .lines()
            .filter_map(entry)
            .filter(|(_, entry)| matches!(entry, Entry::Macro(_)))
            .map(|(name, _)| name)
    }

    /// Whether it has a macro of this name.
    pub fn has_macro(self, name: &str) -> bool {
        matches!(self.entry(name), Some(Entry::Macro(_)))
    }

    /// Each header is indexed once in a run, and a program takes only the names that it uses.
    pub(crate) fn entry(self, name: &str) -> Option<Entry> {
        static INDEXES: [OnceLock<FxHashMap<&str, Entry>>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
        INDEXES[self.index()].get_or_init(|| self.text().lines().filter_map(entry).collect()).get(name).copied()
    }
}

/// A built-in header has each `#define` and each `typedef` on a line of its own.
fn entry(line: &'static str) -> Option<(&'static str, Entry)> {
    let last_word = |text: &'static str| text.rsplit([' ', '*']).next();
    if let Some(definition) = line.strip_prefix("#define ") {
        Some((definition.split([' ', '(']).next()?, Entry::Macro(definition)))
    } else if let Some(declaration) = line.strip_suffix("// A macro in C.") {
        Some((last_word(declaration.split(['(', ';']).next()?)?, Entry::Declared))
    } else {
        let declarator = line.strip_prefix("typedef ")?.rsplit('}').next()?;
        Some((last_word(declarator.split(['[', ';']).next()?)?, Entry::Type))
    }
}
