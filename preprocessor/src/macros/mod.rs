//! The macros of one program: which are defined now, and where each was used.

mod blame;
mod definition;
mod expansion;
mod substitution;

use std::collections::BTreeMap;
use std::rc::Rc;

use minic_diagnostics::Span;
use minic_lexer::{TokenKind, Word, Words};

pub(crate) use self::definition::{Body, Flaw, Marked, tokens_of_directive};
pub use self::definition::{Define, Macro};
pub(crate) use self::expansion::{
    Expander, MAX_ARGUMENT_LEVELS, MAX_TOKENS_IN_FILE, MAX_TOKENS_IN_USE, MORE_TOKENS_A_BYTE,
};
use crate::Header;
use crate::headers::Entry;

/// What gcc defines on 64-bit Linux, but for the names that announce its own extensions. The date is fixed, so that
/// the output never varies.
const PREDEFINED: &[&str] = &[
    "__STDC__ 1",
    "__STDC_HOSTED__ 1",
    "__STDC_VERSION__ 201710L",
    "__linux__ 1",
    "__unix__ 1",
    "__x86_64__ 1",
    "__LP64__ 1",
    "__DATE__ \"Jan  1 1970\"",
    "__TIME__ \"00:00:00\"",
    "_Pragma(text)",
];

/// The definitions and the uses of the macros.
#[derive(Default)]
pub struct Macros {
    /// By word.
    slots: Vec<Slot>,
    /// Every definition so far, even those that have ended.
    all: Vec<Rc<Macro>>,
    /// The built-in headers that were included, each with its name in the `#include`.
    headers: Vec<(Header, Span)>,
    /// The uses outside other uses, and those inside their arguments, by their start.
    uses: [BTreeMap<u32, Use>; 2],
    /// The name in each `#undef`.
    removals: Vec<(Span, MacroId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MacroId(u32);

/// What the preprocessor knows of a word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Slot {
    definition: Option<MacroId>,
    role: Role,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Plain,
    /// A built-in header makes it a type.
    Type,
    /// `include` or `define`, which may have lost its `#`.
    DirectiveWord,
    /// The word of a kind of token that needs a closer look, such as a directive.
    Special,
}

/// A place where the user has written the name of a macro, and it was expanded.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    /// The name and the arguments.
    pub span: Span,
    /// The name alone.
    pub name: Span,
    /// Whether it gives just one token, as the name of a number does.
    pub is_one_token: bool,
    id: MacroId,
    /// The first macro in the expansion whose definition looks like a mistake.
    flawed: Option<MacroId>,
}

impl Macros {
    pub(crate) fn new(definitions: &[Define], words: &mut Words) -> Self {
        let mut macros = Self { slots: Vec::with_capacity(Words::USUAL_COUNT), ..Self::default() };
        macros.slots.resize(TokenKind::ALL.len(), Slot::default());
        for kind in [TokenKind::Directive, TokenKind::Reserved, TokenKind::UnclosedComment, TokenKind::End] {
            macros.slots[Word::of(kind).index()].role = Role::Special;
        }
        definitions.iter().for_each(|definition| macros.define_line(&definition.line(), words));
        macros
    }

    /// `line` is what would follow a `#define`, and stands in no file.
    pub(crate) fn define_line(&mut self, line: &str, words: &mut Words) {
        let new = Macro::built_in(line, None, words);
        self.look_up_new_words(words);
        self.define(new);
    }

    /// Whether a token with this word goes to the parser as it is. A word that is new must be looked up first.
    pub(crate) fn is_plain(&self, word: Word) -> bool {
        self.slots.get(word.index()).is_some_and(|slot| slot.definition.is_none() & (slot.role == Role::Plain))
    }

    pub(crate) fn role(&self, word: Word) -> Role {
        self.slots.get(word.index()).map_or(Role::Plain, |slot| slot.role)
    }

    pub(crate) fn find(&self, word: Word) -> Option<MacroId> {
        self.slots.get(word.index())?.definition
    }

    pub(crate) fn get(&self, id: MacroId) -> &Rc<Macro> {
        &self.all[id.0 as usize]
    }

    /// Its words must have been looked up.
    pub(crate) fn define(&mut self, new: Macro) {
        self.slots[new.word.index()].definition = Some(MacroId(self.all.len() as u32));
        self.all.push(Rc::new(new));
    }

    /// `name` is where the `#undef` has the word.
    pub(crate) fn undefine(&mut self, word: Word, name: Span) {
        self.removals.extend(self.slots[word.index()].definition.take().map(|id| (name, id)));
    }

    /// Gives each word that has appeared since the last call the meaning that C or a built-in header has for it.
    pub(crate) fn look_up_new_words(&mut self, words: &mut Words) {
        // A definition may bring more words.
        while let Some(word) = words.since(self.slots.len()).next() {
            let text = words.text(word);
            let role = if matches!(text, "include" | "define") { Role::DirectiveWord } else { Role::Plain };
            self.slots.push(Slot { definition: None, role });
            let is_its_line = |line: &&&str| line.split([' ', '(']).next() == Some(text);
            match text {
                "__LINE__" => self.define(Macro::special(word, Body::Line, None)),
                "__FILE__" => self.define(Macro::special(word, Body::File, None)),
                _ if text.starts_with('_')
                    && let Some(line) = PREDEFINED.iter().find(is_its_line) =>
                {
                    self.define(Macro::built_in(line, None, words));
                }
                _ => (0..self.headers.len()).for_each(|index| self.look_up(word, self.headers[index], words)),
            }
        }
    }

    /// `name` is where the `#include` names the header.
    pub(crate) fn include(&mut self, header: Header, name: Span, words: &mut Words) {
        if !self.has_header(header) {
            self.look_up_new_words(words);
            self.headers.push((header, name));
            words.since(TokenKind::ALL.len()).for_each(|word| self.look_up(word, (header, name), words));
        }
        // This one header has a new effect each time.
        if header.name() == "assert.h" {
            let is_off = words.find("NDEBUG").and_then(|word| self.find(word)).is_some();
            let off = Macro::built_in("assert(...) ((void) 0)", Some(name), words);
            self.look_up_new_words(words);
            self.define(if is_off { off } else { Macro::special(off.word, Body::Itself, Some(name)) });
        }
        self.look_up_new_words(words);
    }

    /// A macro that the program has defined before the `#include` stays.
    fn look_up(&mut self, word: Word, (header, name): (Header, Span), words: &mut Words) {
        match header.entry(words.text(word)) {
            Some(Entry::Type) => self.slots[word.index()].role = Role::Type,
            _ if self.find(word).is_some() => {}
            Some(Entry::Macro(line)) => self.define(Macro::built_in(line, Some(name), words)),
            Some(Entry::Declared) => self.define(Macro::special(word, Body::Itself, Some(name))),
            None => {}
        }
    }

    /// Every macro that the program itself has defined, in order.
    pub fn written(&self) -> impl DoubleEndedIterator<Item = &Macro> {
        self.all.iter().map(|definition| &**definition).filter(|definition| definition.line.is_some())
    }

    /// The macro that `word` names now.
    pub fn named(&self, word: Word) -> Option<&Macro> {
        Some(self.get(self.find(word)?))
    }

    /// The macro of a use.
    pub fn used_in(&self, found: &Use) -> &Macro {
        self.get(found.id)
    }

    /// Whether the program has included this header so far.
    pub fn has_header(&self, header: Header) -> bool {
        self.headers.iter().any(|&(known, _)| known == header)
    }

    /// The use that has exactly this span. All tokens from the body of its macro have that span too.
    pub fn use_at(&self, span: Span) -> Option<&Use> {
        self.uses.iter().find_map(|uses| uses.get(&span.start).filter(|found| found.span == span))
    }

    /// The outermost use that `span` lies in.
    pub fn use_around(&self, span: Span) -> Option<&Use> {
        let (_, found) = self.uses[0].range(..=span.start).next_back()?;
        (found.span.contains(span) && span.end > found.span.start && span.start < found.span.end).then_some(found)
    }

    /// Each name of a macro in a use or an `#undef`, with that macro.
    pub fn mentions(&self) -> impl Iterator<Item = (Span, &Macro)> {
        let uses = self.uses.iter().flat_map(BTreeMap::values).map(|found| (found.name, found.id));
        uses.chain(self.removals.iter().copied()).map(|(name, id)| (name, &**self.get(id)))
    }
}
