//! `minic grammar …`, from its arguments to its output. It touches no file, so that it runs in a browser too.
//!
//! The `minic` command and the web page share this crate. Their output is the promise, and not this API.
#![allow(missing_docs)]

pub mod args;
mod class;
mod help;
mod marking;
mod parsing;
mod reading;
mod studying;

use std::path::{Path, PathBuf};

use minic_diagnostics::printable;
use minic_grammar::Analysis;
use minic_messages::{Message, Trouble, Voice};
use minic_render::{MessageFormat, Source};
use minic_report::forms::{self, Extent};
use minic_report::{Document, Records, Subject, TooBig};

use self::args::{Command, CommonArgs, Format};
pub use self::class::is_clutter;
use self::reading::malformed;
pub use self::reading::{is_stdin, name};

/// The exit status. The worst one met is the one that counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    BadInput = 1,
    /// Or a file that cannot be read or written.
    WrongCall = 2,
}

/// Where a command runs.
#[derive(Clone, Copy)]
pub struct Host<'a> {
    /// A file's bytes, or why there are none.
    pub read: &'a (dyn Fn(&Path) -> Result<Vec<u8>, String> + Sync),
    /// The files in a folder, at any depth and in order. `None` if the path is no folder.
    pub list: &'a (dyn Fn(&Path) -> Option<Vec<PathBuf>> + Sync),
    /// How the errors of a grammar file are written.
    pub messages: MessageFormat,
    /// That of the terminal, if the output goes to one.
    pub width: Option<u16>,
}

/// All that a command has to say.
pub struct Reply {
    /// `None` if it failed, so that an output file stays as it was.
    pub out: Option<Vec<u8>>,
    pub err: String,
    pub status: Status,
}

/// Why a command has no output.
enum Failure {
    WrongCall(Message),
    /// A message, and lines of detail.
    Unfit(String, Vec<String>),
    TooBig(TooBig),
    /// Already rendered.
    Malformed(String),
}

impl Failure {
    fn wrong_call(message: impl Into<Message>) -> Self {
        Self::WrongCall(message.into())
    }
}

impl From<TooBig> for Failure {
    fn from(too_big: TooBig) -> Self {
        Self::TooBig(too_big)
    }
}

struct Output {
    bytes: Vec<u8>,
    is_yes: bool,
    /// What a picture, a program or a list cannot say, for standard error.
    remarks: Vec<String>,
}

type Outcome = Result<Output, Failure>;

/// A grammar that has been read.
struct Job<'a> {
    args: &'a CommonArgs,
    subject: Subject<'a>,
    source: &'a Source<'a>,
    analysis: &'a Analysis<'a>,
    host: Host<'a>,
}

pub fn run(command: &Command, host: Host<'_>) -> Reply {
    let line = |prefix: &str, text: &String| format!("{prefix}{}\n", printable(text));
    let unfit = |message: String, details: Vec<String>| {
        let details: String = details.iter().map(|it| line("  = ", it)).collect();
        (None, line("error: ", &message) + &details, Status::BadInput)
    };
    let language = command.common().language();
    let mut warnings = String::new();
    let (out, err, status) = match work(command, command.common(), host, &mut warnings) {
        Ok(Output { bytes, is_yes, remarks }) => {
            let status = if is_yes { Status::Success } else { Status::BadInput };
            (Some(bytes), remarks.iter().map(|it| line("", it)).collect(), status)
        }
        Err(Failure::WrongCall(message)) => {
            (None, line("error: ", &Voice::new(language, "ε").say(message).plain()), Status::WrongCall)
        }
        Err(Failure::Unfit(message, details)) => unfit(message, details),
        Err(Failure::TooBig(what)) => unfit(what.words(language), vec![Trouble::TrySmaller.words(language)]),
        Err(Failure::Malformed(rendered)) => (None, rendered, Status::BadInput),
    };
    Reply { out, err: warnings + &err, status }
}

fn work(command: &Command, args: &CommonArgs, host: Host<'_>, warnings: &mut String) -> Outcome {
    if args.fragment && args.format != Format::Latex {
        return Err(Failure::wrong_call(Trouble::FragmentNeedsLatex));
    }
    if args.format == Format::Xlsx && host.width.is_some() {
        return Err(Failure::wrong_call(Trouble::SpreadsheetOnTerminal));
    }
    if command.inputs().filter(|path| is_stdin(path)).count() > 1 {
        return Err(Failure::wrong_call(Trouble::StdinTwice));
    }
    let (name, language) = (name(&args.file), args.language());
    let (text, encoding_note) = host.read_text(&args.file, language)?;
    let source = Source::new(&name, &text).in_language(language);
    let mut reading = minic_grammar::read(&text, &args.read_options())
        .map_err(|errors| malformed(&name, &source, errors, host.messages, language))?;
    reading.remarks.extend(encoding_note);
    warnings.extend(reading.pattern_warnings.iter().map(|warning| source.render(warning, host.messages)));
    let title = args.file.file_name().filter(|_| !is_stdin(&args.file)).map_or(name.clone(), |it| it.to_string_lossy());
    let analysis = Analysis::new(&reading.grammar);
    let mut subject = Subject::new(&title, &reading).in_language(language);
    subject.view = command.view();
    let job = Job { args, subject, source: &source, analysis: &analysis, host };
    match command {
        Command::Analyze(args) if args.worksheet => job.worksheet(),
        Command::Analyze(args) => job.analyze(args),
        Command::Rewrite(args) => job.rewrite(args),
        Command::Parse(args) => job.parse(args),
        Command::Generate(args) => job.generate(args),
        Command::Lr0(_) => job.lr(None),
        Command::Lr(args) => job.lr(Some(args.table.into())),
        Command::Sentences(args) => job.sentences(args),
        Command::Compare(args) => job.compare(args),
        Command::Mark(args) => job.mark(args),
    }
}

impl Job<'_> {
    fn output(&self, text: String, is_yes: bool) -> Output {
        Output { bytes: text.into(), is_yes, remarks: self.notes().filter(|_| self.args.format.is_picture()).collect() }
    }

    /// For output that has no place for the reader's notes.
    fn bare_output(&self, content: impl Into<Vec<u8>>, is_yes: bool) -> Output {
        Output { bytes: content.into(), is_yes, remarks: self.notes().collect() }
    }

    /// For a command that judges many lines or files.
    fn judgements(&self, records: impl Fn() -> Records, document: impl Fn() -> Document, is_yes: bool) -> Outcome {
        Ok(match self.args.format {
            Format::Json => self.bare_output(records().json(), is_yes),
            Format::Csv => self.bare_output(records().csv(), is_yes),
            Format::Xlsx => self.bare_output(
                records().xlsx(self.args.language()).map_err(|why| Failure::Unfit(why, Vec::new()))?,
                is_yes,
            ),
            _ => self.output(self.write(&document())?, is_yes),
        })
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        self.subject.remarks().map(|remark| remark.plain())
    }

    fn write(&self, document: &Document) -> Result<String, Failure> {
        const PIPED_WIDTH: u16 = 100;
        let width = self.args.width.or(self.host.width).unwrap_or(PIPED_WIDTH);
        match self.args.format {
            Format::Markdown => Ok(forms::markdown(document)),
            Format::Latex => {
                Ok(forms::latex(document, if self.args.fragment { Extent::Fragment } else { Extent::Whole }))
            }
            Format::Html => Ok(forms::html(document)),
            Format::Svg | Format::Dot => Err(Failure::wrong_call(Trouble::NoPicture)),
            Format::Csv | Format::Xlsx => Err(Failure::wrong_call(Trouble::NoSpreadsheet)),
            _ => {
                Ok(forms::text(document, width.into(), &|conflict| self.source.render(conflict, MessageFormat::Human)))
            }
        }
    }

    /// A guess of the reader may be the real cause, so its notes come too.
    fn unfit(&self, (message, details): (String, Vec<String>)) -> Failure {
        Failure::Unfit(message, details.into_iter().chain(self.notes()).collect())
    }
}
