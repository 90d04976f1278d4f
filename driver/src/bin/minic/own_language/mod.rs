//! `minic grammar check GRAMMAR FILE...`

mod args;
mod inputs;

use std::io::{self, BufWriter, Cursor, Write};
use std::path::Path;

use minic::diagnostics::printable;
use minic::grammar::check::{self, Checker};
use minic::grammar::{self, Analysis, Reading};
use minic::render::{MessageFormat, Source};
use minic::{Diagnostic, Language};
use minic_files::settings::Settings;
use minic_files::{self as files, Reason};
use minic_messages::{Remark, Warning, verbatim};
use minic_report::Subject;
use minic_report::program::Program;

use self::args::Form;
pub use self::args::{Args, EXAMPLES};
use self::inputs::Input;
use crate::args::Messages;
use crate::console::{Console, Status};
use crate::tally::Tally;

struct Checking<'a> {
    args: &'a Args,
    console: &'a mut Console,
    language: Language,
    tally: Tally,
}

pub fn run(args: &Args, settings: Settings, console: &mut Console) {
    let language = settings.in_language(args.lang).options.language;
    let inputs = match inputs::of(args, language) {
        Ok(inputs) => inputs,
        Err(message) => return console.fail(Status::WrongCall, &message),
    };
    let mut checking = Checking { args, console, language, tally: Tally::default() };
    let Some(reading) = checking.read_grammar() else { return checking.finish(Some(&args.grammar)) };
    let (subject, analysis) = (Subject::new("", &reading).in_language(language), Analysis::new(&reading.grammar));
    if !args.quiet {
        subject.doubts().for_each(|remark| checking.console.err(&(remark.plain() + "\n")));
    }
    let mut checker = Checker::new(&analysis);
    checking.tally.checked = 0;
    inputs.iter().for_each(|input| checking.check(input, &mut checker, subject, inputs.len() > 1));
    checking.finish(if let [only] = &inputs[..] { Some(&only.path) } else { None });
}

impl Checking<'_> {
    fn max_errors(&self) -> usize {
        if self.args.max_errors == 0 { usize::MAX } else { self.args.max_errors }
    }

    fn text(&mut self, path: &Path) -> Option<String> {
        let language = self.language;
        let bytes = files::read(path).map_err(|error| files::cannot_read(path, &error, language));
        let mut bytes = bytes.map_err(|message| self.console.fail(Status::WrongCall, &message)).ok()?;
        self.tally.checked += 1;
        minic::decode_in_place(&mut bytes, language)
            .map_err(|error| self.report(path, "", &[*error], 1))
            .ok()
            .map(Into::into)
    }

    fn report(&mut self, path: &Path, text: &str, diagnostics: &[Diagnostic], errors: usize) {
        let (name, format) = (files::name(path), self.console.format(self.args.message_format));
        let (source, shown) =
            (Source::new(&name, text).in_language(self.language), diagnostics.iter().take(self.max_errors()));
        self.tally.errors += errors;
        self.tally.errors_not_shown += errors - shown.clone().filter(|it| it.is_error()).count();
        self.tally.warnings += diagnostics.iter().filter(|it| !it.is_error()).count();
        self.console.print(format, &shown.map(|it| source.render(it, format)).collect::<String>());
    }

    fn read_grammar(&mut self) -> Option<Reading> {
        let (path, mut options) = (&self.args.grammar, self.args.reading.options(self.language));
        options.is_for_programs = true;
        let text = self.text(path)?;
        let reading =
            grammar::read(&text, &options).map_err(|errors| self.report(path, &text, &errors, errors.len())).ok()?;
        self.report(path, &text, &reading.pattern_warnings, 0);
        Some(reading)
    }

    fn check(&mut self, input: &Input, checker: &mut Checker<'_>, subject: Subject<'_>, is_one_of_many: bool) {
        let Some(text) = self.text(&input.path) else { return };
        let (name, mut options) = (files::name(&input.path), check::Options::default());
        (options.max_errors, options.language) = (Some(self.max_errors()), self.language);
        options.wants_derivation = matches!(self.args.emit, Some(Form::Derivation | Form::Tree));
        let checked = checker.check(&text, &options);
        self.report(&input.path, &text, &checked.shown, checked.errors);
        if checked.is_ambiguous && options.wants_derivation {
            let warning = subject.introduce(&Remark::new(Warning::SeveralTrees(verbatim(&name)), None));
            self.console.err(&(warning.plain() + "\n"));
        }
        let program = Program { grammar: &subject.reading.grammar, text: &text, checked: &checked };
        match (self.args.emit, &input.output) {
            (Some(form), Some(output)) => self.save(form, program, &input.inner, output),
            (Some(form), None) if form == Form::Tokens || checked.derivation.is_some() => {
                let heading = if is_one_of_many { format!("==> {} <==\n", printable(&name)) } else { String::new() };
                let mut out = BufWriter::new(io::stdout().lock());
                let written = out.write_all(heading.as_bytes()).and_then(|()| emit(form, program, &mut out));
                written.and_then(|()| out.flush()).unwrap_or_else(|error| self.console.lose_out(&error));
            }
            _ => {}
        }
    }

    /// A program with errors has no derivation and no tree, so its file lists the errors.
    fn save(&mut self, form: Form, program: Program<'_>, inner: &Path, output: &Path) {
        let (name, mut bytes) = (inner.to_string_lossy(), Vec::new());
        let source = Source::new(&name, program.text).in_language(self.language);
        let errors = program.checked.shown.iter().filter(|_| form != Form::Tokens);
        bytes.extend(errors.flat_map(|error| source.render(error, MessageFormat::Short).into_bytes()));
        match emit(form, program, &mut bytes).and_then(|()| std::fs::create_dir_all(output.parent().unwrap_or(output)))
        {
            Ok(()) => self.console.deliver_from(&mut Cursor::new(bytes), output),
            Err(error) => {
                let why = Reason::from(&error).words(Language::English);
                self.console.fail(Status::WrongCall, &format!("cannot write {}: {why}", output.display()));
            }
        }
    }

    fn finish(self, only_file: Option<&Path>) {
        if self.tally.errors > 0 {
            self.console.raise(Status::BadInput);
        }
        if self.args.message_format == Messages::Human && !self.args.quiet && self.tally.checked > 0 {
            self.console.err(&self.tally.summary(only_file.map(files::name).as_deref(), self.language));
        }
    }
}

fn emit(form: Form, program: Program<'_>, out: &mut impl Write) -> io::Result<()> {
    match (form, &program.checked.derivation) {
        (Form::Tokens, _) => program.write_tokens(out),
        (Form::Derivation, Some(rules)) => program.write_derivation(rules, out),
        (Form::Tree, Some(rules)) => program.write_tree(rules, out),
        (_, None) => Ok(()),
    }
}
