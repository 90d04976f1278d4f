//! A program together with its own headers.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use minic_ast::{Arena, Item, Program};
use minic_diagnostics::{Code, Diagnostic, Language, Span};
use minic_lexer::{MAX_SOURCE_BYTES, TokenKind, Words};
use minic_preprocessor::{Define, IncludedFile, Loader, Preprocessor, Setup, Sources};
use minic_render::Source;
use minic_sema::Checker;
use minic_typed as typed;
use minic_warnings::Warnings;

use crate::items::{Pass, Tokens, input, text};
use crate::merge::Unshown;
use crate::{Checked, Depth, Index, Parsed, Typed};

/// How to check a [`Unit`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether what classroom compilers accept is a warning, and not an error.
    pub lenient: bool,
    /// The warnings that are left out.
    pub allow: Vec<Code>,
    /// The folders in which a header is looked for, after that of the file which includes it.
    pub include: Vec<PathBuf>,
    /// The macros that are defined before the first line, as with `-D`.
    pub define: Vec<Define>,
    /// How many warnings of one kind [`Unit::check_up_to`] shows at most. It counts the others.
    pub max_warnings: Option<usize>,
    /// The language of the messages. Places, codes and edits do not depend on it.
    pub language: Language,
}

/// A program with the headers that it includes. C calls this a translation unit.
///
/// The spans of its diagnostics count through the program's text, and then on through each of its
/// [headers](Self::headers). So a span in the program itself is a plain one.
///
/// ```
/// use std::path::Path;
///
/// use minic::render::MessageFormat;
/// use minic::{Depth, LoadError, Loaded, Loader, Options, Unit};
///
/// struct OneHeader;
///
/// impl Loader for OneHeader {
///     fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
///         if path.ends_with("size.h") { Ok(Loaded::new(path, "int size\n")) } else { Err(LoadError::NotFound) }
///     }
/// }
///
/// let text = "#include \"size.h\"\nint main(void) { return size; }\n";
/// let unit = Unit::new(Path::new("main.c"), text, &Options::default(), &OneHeader);
/// let errors = unit.check_up_to(Depth::Everything, 10).shown;
/// assert!(unit.source("main.c").render(&errors[0], MessageFormat::Short).starts_with("size.h:1:9: error[E0101]"));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unit<'a> {
    pub(crate) sources: Sources<'a>,
    pub(crate) options: Options,
}

impl<'a> Unit<'a> {
    /// The program at `path`, whose text is `text`. All its own headers come from `loader`, at once.
    pub fn new(path: &Path, text: &'a str, options: &Options, loader: &dyn Loader) -> Self {
        let (folders, definitions) = (options.include.clone(), options.define.clone());
        let setup = Setup { path: Some(path.to_owned()), folders, definitions, language: options.language };
        Self { sources: Sources::load(text, setup, loader), options: options.clone() }
    }

    /// A program that has only the built-in headers.
    pub(crate) fn alone(text: &'a str) -> Self {
        Self { sources: Sources::alone(text), options: Options::default() }
    }

    /// Another text for the same program, with the same headers.
    pub(crate) fn with_own_text<'t>(&self, text: &'t str) -> Unit<'t> {
        Unit { sources: self.sources.with_own_text(text), options: self.options.clone() }
    }

    /// The same, with its own copy of the program's text.
    pub fn into_owned(self) -> Unit<'static> {
        Unit { sources: self.sources.into_owned(), options: self.options }
    }

    /// The program's own headers, in the order of their first `#include`.
    pub fn headers(&self) -> &[IncludedFile] {
        self.sources.files()
    }

    /// The header that has `span`, or `None` for the program itself, and the span in that file's own text.
    pub fn locate(&self, span: Span) -> (Option<&IncludedFile>, Span) {
        let header = self.sources.file_at(span.start);
        let start = header.map_or(0, |header| header.start);
        (header, Span::new(span.start - start, span.end.saturating_sub(start)))
    }

    /// What renders its diagnostics and its tree. The program is called `name` there.
    pub fn source<'s>(&'s self, name: &'s str) -> Source<'s> {
        Source::with_headers(name, &self.sources)
    }

    /// As [`check_up_to`](crate::check_up_to) does. The diagnostics of a header stand where it is included.
    pub fn check_up_to(&self, depth: Depth, max_errors: usize) -> Checked {
        let (mut shown, mut unshown) = self.diagnostics(depth, max_errors);
        // The errors that have become one may have taken the room of others.
        if unshown.merged > 0 && unshown.merged + shown.iter().filter(|it| it.is_error()).count() >= max_errors {
            (shown, unshown) = self.diagnostics(depth, usize::MAX);
        }
        let errors = shown.iter().filter(|it| it.is_error()).count();
        let (mut warnings_by_code, mut seen) = (BTreeMap::new(), 0);
        let warnings = shown.iter().filter(|it| !it.is_error()).map(|it| it.code);
        for code in warnings.chain(unshown.warnings.iter().map(|&(code, _)| code)) {
            *warnings_by_code.entry(code).or_default() += 1;
        }
        shown.retain(|it| {
            seen += usize::from(it.is_error());
            seen - usize::from(it.is_error()) < max_errors
        });
        let warnings = warnings_by_code.values().sum();
        Checked { shown, errors: errors + unshown.errors.len(), warnings, warnings_by_code }
    }

    /// After the first `max_errors` errors, a diagnostic may be only counted, or have no words.
    fn diagnostics(&self, depth: Depth, max_errors: usize) -> (Vec<Diagnostic>, Unshown) {
        let mut unshown = Unshown::default();
        if depth == Depth::Syntax
            && let mut tokens = self.tokens()
            && tokens.parse_all(None, |_, _| {})
        {
            return (self.merged(&mut tokens.preprocessor, self.size_error(), Vec::new(), &mut unshown), unshown);
        }
        // Recovery needs the checker as its judge, even if only the syntax is asked for.
        // A few more errors stand in for those that are merged.
        let mut pass = self.pass(Checker::default().with_max_errors(max_errors), max_errors.saturating_add(64));
        pass.warnings = if depth == Depth::Syntax {
            Warnings::default()
        } else {
            Warnings::new(&self.options.allow, self.options.max_warnings)
        };
        pass.check_all();
        (self.finish(pass, depth, &mut unshown).0, unshown)
    }

    /// The tokens after the preprocessor. A text past the limit has none.
    pub(crate) fn tokens(&self) -> Tokens<'_> {
        let mut tokens = Tokens::new(Preprocessor::new(&self.sources));
        self.size_error().iter().for_each(|_| tokens.give_up());
        tokens
    }

    pub(crate) fn pass(&self, checker: Checker, max_errors: usize) -> Pass<'_> {
        let mut pass = Pass::new(&self.sources, self.tokens(), checker, max_errors);
        pass.warnings = Warnings::new(&self.options.allow, None);
        pass
    }

    fn size_error(&self) -> Vec<Diagnostic> {
        Vec::from_iter(
            (self.sources.own_text().len() > MAX_SOURCE_BYTES)
                .then(|| minic_recovery::too_large(self.options.language)),
        )
    }

    /// What a `pass` that is at its end has found. The program lacks its code and its words.
    pub(crate) fn finish<'s, 't>(
        &self,
        pass: Pass<'s>,
        depth: Depth,
        unshown: &mut Unshown,
    ) -> (Vec<Diagnostic>, typed::Program<'t>, Preprocessor<'s>) {
        let Pass { tokens: Tokens { mut preprocessor, .. }, recovery, checker, mut warnings, .. } = pass;
        unshown.errors = recovery.more_errors;
        let (mut others, program) = checker.finish(input(&self.sources, &preprocessor));
        if depth == Depth::Everything {
            warnings.finish(text(&self.sources, &preprocessor), &program);
            others.append(&mut warnings.found);
            unshown.warnings = warnings.more;
        } else {
            others.clear();
        }
        let errors = [recovery.errors, self.size_error()].concat();
        (self.merged(&mut preprocessor, errors, others, unshown), program, preprocessor)
    }

    /// As [`check_typed`](crate::check_typed) does. The tree has the items of its own headers too.
    pub fn check_typed<'t>(&self, arena: &'t Arena) -> Typed<'t> {
        let mut pass = self.pass(Checker::default().keeping_all(), usize::MAX);
        let (.., code) = pass.check_and_keep(arena);
        let (diagnostics, program, Preprocessor { words, .. }) =
            self.finish(pass, Depth::Everything, &mut Unshown::default());
        Typed { program: typed::Program { code, words, ..program }, diagnostics }
    }

    /// Checks it, and keeps what an editor asks about.
    pub fn into_index(self) -> Index<'a> {
        Index::of(self)
    }

    /// The text in which all spans count: the program, and then each of its own headers.
    pub fn parsed_text(&self) -> &str {
        self.sources.text()
    }

    /// The program's top-level items, without those of its headers. The spans count in [`Self::parsed_text`].
    pub fn parse_tree<'t>(&self, arena: &'t Arena) -> Program<'t> {
        let whole = self.parse(arena, 0).program;
        let own = Vec::from_iter(whole.items.iter().copied().filter(|item| self.sources.is_own(item.span().start)));
        Program { items: arena.alloc_slice(&own), ..whole }
    }

    /// The tree has the items of the headers too.
    pub(crate) fn parse<'t>(&self, arena: &'t Arena, max_errors: usize) -> Parsed<'t> {
        let (mut tokens, mut items) = (self.tokens(), Vec::new());
        if tokens.parse_all(Some(arena), |more, _| items.extend_from_slice(more)) {
            let errors = self.merged(&mut tokens.preprocessor, self.size_error(), Vec::new(), &mut Unshown::default());
            return Parsed {
                program: self.program(arena, arena.alloc_slice(&items), &tokens.preprocessor.words),
                errors,
                damage: Vec::new(),
            };
        }
        let mut pass = self.pass(Checker::default().with_max_errors(0), max_errors);
        pass.warnings = Warnings::default();
        let (items, damage, _) = pass.check_and_keep(arena);
        let (errors, _, preprocessor) = self.finish(pass, Depth::Syntax, &mut Unshown::default());
        Parsed { program: self.program(arena, items, &preprocessor.words), errors, damage }
    }

    fn program<'t>(&self, arena: &'t Arena, items: &'t [Item<'t>], words: &Words) -> Program<'t> {
        let texts = Vec::from_iter(words.since(0).map(|word| arena.alloc_text(words.text(word))));
        let span = Span::from(0..self.sources.own_text().len().min(MAX_SOURCE_BYTES));
        Program { span, items, words: arena.alloc_slice(&texts) }
    }

    /// The kinds of its tokens as the parser sees them, unless it has a syntax error.
    #[doc(hidden)]
    pub fn token_kinds(&self) -> Option<Vec<TokenKind>> {
        let (mut tokens, mut kinds) = (self.tokens(), Vec::new());
        let is_sentence = tokens.parse_all(None, |_, more| kinds.extend(more.iter().map(|token| token.kind)));
        (is_sentence && !tokens.preprocessor.has_error()).then_some(kinds)
    }
}
