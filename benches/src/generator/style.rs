//! Ways to lay a program out, and a writer that follows one.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Braces {
    /// `} else {`
    KernighanRitchie,
    /// `{` ends the header's line, and `else` starts its own.
    Stroustrup,
    /// Each brace under the header.
    Allman,
    /// Each brace between the header and the body.
    Gnu,
    /// Each brace under the body.
    Whitesmiths,
    /// `{` ends the header's line, and `}` stands under the body.
    Ratliff,
}

/// A layout.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    braces: Braces,
    indent: &'static str,
    /// `a+b` and `if(`.
    is_tight: bool,
    /// Whether a body without braces stays on its header's line.
    has_one_liners: bool,
    /// Whether `case` stands under its `switch`.
    outdents_labels: bool,
    /// Whether it has as many comments, strings, headers and macros as coursework. Tests of errors gain nothing from them.
    pub(super) is_coursework: bool,
}

impl Style {
    /// Like coursework, with four spaces and `{` at the end of the line.
    pub const COMMON: Self = Self {
        braces: Braces::KernighanRitchie,
        indent: "    ",
        is_tight: false,
        has_one_liners: false,
        outdents_labels: false,
        is_coursework: true,
    };

    /// Any of six brace styles, indented by spaces, by tabs or not at all.
    pub fn random(rng: &mut Rng) -> Self {
        use Braces::*;
        let braces = [KernighanRitchie, KernighanRitchie, Stroustrup, Allman, Allman, Gnu, Whitesmiths, Ratliff];
        let indents = ["    ", "    ", "    ", "  ", "  ", "\t", "\t", "   ", "        ", ""];
        let (braces, indent) = (braces[rng.usize(..braces.len())], indents[rng.usize(..indents.len())]);
        Self {
            braces,
            indent,
            is_tight: rng.u8(..4) == 0,
            has_one_liners: rng.bool(),
            outdents_labels: rng.bool(),
            is_coursework: false,
        }
    }
}

pub(super) struct Writer {
    pub text: String,
    style: Style,
    depth: usize,
}

impl Writer {
    pub fn new(style: Style) -> Self {
        Self { text: String::new(), style, depth: 0 }
    }

    pub fn line(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        if !text.is_empty() {
            self.text += &self.style.indent.repeat(self.depth);
        }
        self.text += text;
    }

    /// `left operator right`
    pub fn infix(&self, left: &str, operator: &str, right: &str) -> String {
        let would_join = right.starts_with(['-', '+', '!', '~']) || left.ends_with(['+', '-']) || left.contains("0x");
        if self.style.is_tight && !would_join {
            format!("{left}{operator}{right}")
        } else {
            format!("{left} {operator} {right}")
        }
    }

    /// `keyword (inside)`
    pub fn header(&self, keyword: &str, inside: &str) -> String {
        format!("{keyword}{}({inside})", if self.style.is_tight { "" } else { " " })
    }

    pub fn open(&mut self) {
        match self.style.braces {
            Braces::KernighanRitchie | Braces::Stroustrup | Braces::Ratliff => self.text += " {",
            _ => self.brace("{"),
        }
        self.depth += self.body_depth(self.depth > 0);
    }

    pub fn close(&mut self) {
        self.depth -= self.body_depth(self.depth > 1);
        self.brace("}");
    }

    /// A body of one statement, with no braces.
    pub fn bare_body(&mut self, statement: &str) {
        if self.style.has_one_liners {
            self.text += &format!(" {statement}");
        } else {
            self.depth += 1;
            self.line(statement);
            self.depth -= 1;
        }
    }

    /// `case 1:`, with the statements up to [`Self::end_label`] a level further in.
    pub fn label(&mut self, text: &str) {
        self.depth -= usize::from(self.text.ends_with(':') && !self.style.outdents_labels);
        self.depth -= usize::from(self.style.outdents_labels);
        self.line(text);
        self.depth += 1;
    }

    pub fn end_label(&mut self) {
        self.depth -= usize::from(!self.style.outdents_labels);
    }

    /// `else`, or the `while` of a `do`.
    pub fn continuation(&mut self, text: &str) {
        if self.style.braces == Braces::KernighanRitchie && self.text.ends_with('}') {
            self.text += &format!(" {text}");
        } else {
            self.line(text);
        }
    }

    fn body_depth(&self, is_nested: bool) -> usize {
        if self.style.braces == Braces::Gnu && is_nested { 2 } else { 1 }
    }

    fn brace(&mut self, brace: &str) {
        let extra = match self.style.braces {
            Braces::Gnu => usize::from(self.depth > 0),
            Braces::Whitesmiths | Braces::Ratliff => 1,
            _ => 0,
        };
        self.depth += extra;
        self.line(brace);
        self.depth -= extra;
    }
}
