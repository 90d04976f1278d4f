//! The standard headers. Each is written in minic and built in, so no file is opened.

use std::sync::OnceLock;

use minic_diagnostics::{Edit, Span};

use crate::TypeNames;

macro_rules! headers {
    ($($name:literal)*) => {
        const FILES: &[(&str, &str)] = &[$(($name, include_str!(concat!("../headers/", $name)))),*];
    };
}

headers!("stdio.h" "stdlib.h" "string.h" "math.h" "ctype.h" "stdbool.h" "limits.h" "float.h" "time.h" "assert.h" "stddef.h");

/// Headers that exist elsewhere, and are no misspelling of ours.
const LOOKALIKES: &[&str] =
    &["stdint.h", "strings.h", "tgmath.h", "wctype.h", "stdbit.h", "stdarg.h", "conio.h", "times.h"];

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

    /// The one with exactly this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|header| header.name() == name)
    }

    /// The one that `name` is a misspelling of.
    pub(crate) fn nearest(name: &str) -> Option<Self> {
        minic_lexer::spelling::nearest(name, Self::all().map(|header| (header, header.name())))
            .filter(|_| !LOOKALIKES.contains(&name))
    }

    /// The first that makes `name` a type.
    pub fn with_type(name: &str) -> Option<Self> {
        Self::all().find(|header| header.type_names().contains(&name))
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
        let first = minic_lexer::Lexer::new(top).next().filter(|token| token.kind == minic_lexer::TokenKind::Directive);
        Edit::new(Span::at(first.map_or(0, |token| token.span.start)), format!("#include <{}>\n", self.name()))
    }

    /// The header that `edit` includes, if it is an [`Self::inclusion`].
    pub fn included_by(edit: &Edit) -> Option<Self> {
        let name = edit.text.strip_prefix("#include <")?.strip_suffix(">\n")?;
        Self::all().find(|header| header.name() == name)
    }

    pub(crate) fn type_names(self) -> &'static [&'static str] {
        static NAMES: [OnceLock<Vec<&str>>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
        NAMES[self.index()].get_or_init(|| TypeNames::of(self.text()).into_names())
    }
}
