//! A program together with its own headers.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use minic_ast::{Arena, Program};
use minic_diagnostics::{Code, Diagnostic, Language, Span};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_preprocessor::{Header, IncludedFile, Joined, Loader, NameKinds, Search};
use minic_render::Source;
use minic_sema::{Checker, Facts};

use crate::{Checked, Depth, Index, Parsed, fix, items, lenient};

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
    pub(crate) joined: Joined<'a>,
    options: Options,
}

impl<'a> Unit<'a> {
    /// The program at `path`, whose text is `text`. All its own headers come from `loader`, at once.
    pub fn new(path: &Path, text: &'a str, options: &Options, loader: &dyn Loader) -> Self {
        let joined = Joined::in_language(text, Some(Search::new(path, &options.include, loader)), options.language);
        Self { joined, options: options.clone() }
    }

    /// A program that has only the built-in headers.
    pub(crate) fn alone(text: &'a str) -> Self {
        Self { joined: Joined::new(text, None), options: Options::default() }
    }

    /// Another text for the same program, with the same headers.
    pub(crate) fn with_own_text<'t>(&self, text: &'t str) -> Unit<'t> {
        Unit { joined: self.joined.with_own_text(text), options: self.options.clone() }
    }

    /// The same, with its own copy of the program's text.
    pub fn into_owned(self) -> Unit<'static> {
        Unit { joined: self.joined.into_owned(), options: self.options }
    }

    /// The program's own headers, in the order of their first `#include`.
    pub fn headers(&self) -> &[IncludedFile] {
        self.joined.files()
    }

    /// The header that has `span`, or `None` for the program itself, and the span in that file's own text.
    pub fn locate(&self, span: Span) -> (Option<&IncludedFile>, Span) {
        let header = self.joined.file_at(span.start);
        let start = header.map_or(0, |header| header.start);
        (header, Span::new(span.start - start, span.end.saturating_sub(start)))
    }

    /// What renders its diagnostics and its tree. The program is called `name` there.
    pub fn source<'s>(&'s self, name: &'s str) -> Source<'s> {
        Source::with_headers(name, &self.joined)
    }

    /// As [`check_up_to`](crate::check_up_to) does. The diagnostics of a header stand where it is included.
    pub fn check_up_to(&self, depth: Depth, max_errors: usize) -> Checked {
        // A few more stand in for those that are merged.
        let (names, kept) = (NameKinds::of(&self.joined), max_errors.saturating_add(64));
        let mut unshown = Unshown::default();
        let (mut syntax_errors, mut others) = (Vec::new(), Vec::new());
        // Recovery needs the checker as its judge, even if only the syntax is asked for.
        if depth == Depth::Everything || !items::is_sentence(&names) {
            let max_warnings = self.options.max_warnings.unwrap_or(usize::MAX);
            let mut checker = Checker::new(&names).with_max_errors(max_errors).with_max_warnings(max_warnings);
            let errors = items::check(&names, &mut checker, kept);
            (syntax_errors, unshown.errors) = (errors.shown, errors.more);
            if depth == Depth::Everything {
                unshown.warnings = checker.take_more_warnings();
                others = checker.finish().0;
            }
        }
        let mut shown = self.merged_with(syntax_errors, others, &mut unshown);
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

    /// Checks it, and keeps what an editor asks about.
    pub fn into_index(self) -> Index<'a> {
        Index::of(self)
    }

    /// The text that is parsed. It has each header after its `#include`, and blanks for the branches that are not taken.
    pub fn parsed_text(&self) -> &str {
        self.joined.text()
    }

    /// The program's top-level items, without those of its headers. The spans count in [`Self::parsed_text`].
    pub fn parse_tree<'t>(&self, arena: &'t Arena) -> Program<'t> {
        let whole = self.parse(arena, 0).program;
        let own = Vec::from_iter(whole.items.iter().copied().filter(|item| self.joined.is_own(item.span().start)));
        Program { items: arena.alloc_slice(&own), ..whole }
    }

    /// The tree has the items of the headers too.
    pub(crate) fn parse<'t>(&self, arena: &'t Arena, max_errors: usize) -> Parsed<'t> {
        let names = NameKinds::of(&self.joined);
        let span = Span::from(0..names.source().len().min(MAX_SOURCE_BYTES));
        let run =
            (names.source().len() <= MAX_SOURCE_BYTES).then(|| minic_parser::parse_text(arena, &names, 0, u32::MAX));
        let (items, damage, errors) = match run.filter(|run| run.is_at_end) {
            Some(run) => (run.items, Vec::new(), Vec::new()),
            None => {
                let mut judge = Checker::new(&names).with_max_errors(0).with_max_warnings(0);
                let (items, damage, errors) = items::check_and_keep(&names, &mut judge, max_errors, arena);
                (items, damage, errors.shown)
            }
        };
        Parsed { program: Program { span, items }, errors: self.merged(errors, Vec::new()), damage }
    }

    /// The spans in the facts count in [`Self::parsed_text`].
    pub(crate) fn check_with_facts(&self) -> (Vec<Diagnostic>, Facts) {
        let names = NameKinds::of(&self.joined);
        let mut checker = Checker::new(&names).keeping_facts();
        let errors = items::check(&names, &mut checker, usize::MAX).shown;
        let (others, facts) = checker.finish();
        (self.merged(errors, others), facts)
    }

    /// The errors of the directives, of the syntax and of the checker, as the user gets them.
    pub(crate) fn merged(&self, diagnostics: Vec<Diagnostic>, others: Vec<Diagnostic>) -> Vec<Diagnostic> {
        self.merged_with(diagnostics, others, &mut Unshown::default())
    }

    /// A header that is missing is one error, however many names need it, and so is a type.
    fn merged_with(
        &self,
        mut diagnostics: Vec<Diagnostic>,
        mut others: Vec<Diagnostic>,
        unshown: &mut Unshown,
    ) -> Vec<Diagnostic> {
        let text = self.joined.text();
        let is_about_name = |error: &&Diagnostic| matches!(error.code, Code::UndeclaredName | Code::NotInMinic);
        let unknown: BTreeSet<&str> =
            diagnostics.iter().filter(is_about_name).map(|error| error.primary.span.text(text)).collect();
        others.retain(|error| error.code != Code::UndeclaredName || !unknown.contains(error.primary.span.text(text)));
        diagnostics.extend(self.joined.errors().iter().cloned().chain(others));
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
        let mut included = BTreeSet::new();
        diagnostics.retain(|diagnostic| match diagnostic.fix.as_ref().map(|fix| fix.edits.as_slice()) {
            Some([only]) if diagnostic.code == Code::UndeclaredName => {
                // A warning about a function must not stand for an error about a type.
                let is_warning = self.options.lenient && diagnostic.lenient_code.is_some();
                Header::included_by(only).is_none_or(|header| included.insert((header.index(), is_warning)))
            }
            _ => true,
        });
        self.drop_warnings_beside_errors(&mut diagnostics, unshown);
        self.joined.move_to_files(&mut diagnostics);
        diagnostics
            .iter_mut()
            .for_each(|diagnostic| lenient::apply(diagnostic, self.options.lenient, self.options.language));
        fix::withdraw_if_unread(&mut diagnostics);
        diagnostics.retain(|diagnostic| diagnostic.is_error() || !self.options.allow.contains(&diagnostic.code));
        unshown.warnings.retain(|(code, _)| !self.options.allow.contains(code));
        diagnostics
    }

    /// On a line with an error, the error comes first. A warning there may well have the same cause, unless the
    /// error has a safe fix, which causes none.
    fn drop_warnings_beside_errors(&self, diagnostics: &mut Vec<Diagnostic>, unshown: &mut Unshown) {
        let hides_warnings = |found: &&Diagnostic| {
            found.is_error() && found.safe_fix().is_none() && !(self.options.lenient && found.lenient_code.is_some())
        };
        let errors = diagnostics.iter().filter(hides_warnings).map(|error| error.primary.span.start);
        let mut errors: Vec<usize> =
            errors.chain(unshown.errors.iter().copied()).map(|offset| offset as usize).collect();
        errors.sort_unstable();
        let (text, is_line_end) = (self.joined.text().as_bytes(), |byte: &u8| matches!(byte, b'\n' | b'\r'));
        let mut lines: Vec<Span> = Vec::new();
        for offset in errors {
            if lines.last().is_none_or(|line| offset > line.end as usize) {
                let (before, after) = text.split_at(offset.min(text.len()));
                let start = before.iter().rposition(is_line_end).map_or(0, |line_end| line_end + 1);
                lines.push(Span::from(start..offset + after.iter().position(is_line_end).unwrap_or(after.len())));
            }
        }
        let is_clear = |start: u32| {
            lines.get(lines.partition_point(|line| line.end < start)).is_none_or(|line| line.start > start)
        };
        diagnostics.retain(|found| found.is_error() || is_clear(found.primary.span.start));
        unshown.warnings.retain(|&(_, start)| is_clear(start));
    }
}

/// Where the diagnostics start that are only counted.
#[derive(Default)]
struct Unshown {
    errors: Vec<u32>,
    warnings: Vec<(Code, u32)>,
}
