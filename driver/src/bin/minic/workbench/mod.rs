//! `minic grammar …`

pub mod args;
mod marking;
mod parsing;
mod reading;
mod studying;

use minic::diagnostics::printable;
use minic::grammar::Analysis;
use minic::render::{MessageFormat, Source};
use minic_report::forms::{self, Extent};
use minic_report::{Document, Records, Subject, TooBig};

use self::args::{Command, CommonArgs, Format};
use self::reading::{malformed, read_text};
use crate::console::{Console, Status};
use crate::files;

/// Why a command has no output.
enum Failure {
    WrongCall(String),
    /// A message, and lines of detail.
    Unfit(String, Vec<String>),
    /// Already rendered.
    Malformed(String),
}

impl From<TooBig> for Failure {
    fn from(too_big: TooBig) -> Self {
        Self::Unfit(too_big.to_string(), vec!["try a smaller input, or `--format json`".to_owned()])
    }
}

struct Output {
    text: String,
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
    messages: MessageFormat,
}

pub fn run(command: &Command, console: &mut Console) {
    let args = command.common();
    match work(command, args, console) {
        Ok(Output { text, is_yes, remarks }) => {
            console.deliver(text.as_bytes(), args.output.as_deref());
            remarks.iter().for_each(|remark| console.err(&format!("{}\n", printable(remark))));
            console.raise(if is_yes { Status::Success } else { Status::BadInput });
        }
        Err(Failure::WrongCall(message)) => console.fail(Status::WrongCall, &message),
        Err(Failure::Unfit(message, details)) => {
            console.fail(Status::BadInput, &message);
            details.iter().for_each(|detail| console.err(&format!("  = {}\n", printable(detail))));
        }
        Err(Failure::Malformed(rendered)) => {
            console.err(&rendered);
            console.raise(Status::BadInput);
        }
    }
}

fn work(command: &Command, args: &CommonArgs, console: &Console) -> Outcome {
    if args.fragment && args.format != Format::Latex {
        return Err(Failure::WrongCall("`--fragment` needs `--format latex`".to_owned()));
    }
    if command.inputs().filter(|path| files::is_stdin(path)).count() > 1 {
        return Err(Failure::WrongCall("standard input can be read only once".to_owned()));
    }
    files::refuse_to_overwrite(args.output.as_deref(), command.inputs()).map_err(Failure::WrongCall)?;
    let (name, (text, encoding_note)) = (files::name(&args.file), read_text(&args.file)?);
    let source = Source::new(&name, &text);
    let mut reading = minic::grammar::read(&text, &args.read_options())
        .map_err(|errors| malformed(&name, &source, errors, console.human))?;
    reading.remarks.extend(encoding_note);
    let title =
        args.file.file_name().filter(|_| !files::is_stdin(&args.file)).map_or(name.clone(), |it| it.to_string_lossy());
    let analysis = Analysis::new(&reading.grammar);
    let mut subject = Subject::new(&title, &reading).in_language(args.lang.into());
    subject.view = command.view();
    let job = Job { args, subject, source: &source, analysis: &analysis, messages: console.human };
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
        Output { text, is_yes, remarks: self.notes().filter(|_| self.args.format.is_picture()).collect() }
    }

    /// For output that has no place for the reader's notes.
    fn bare_output(&self, text: String, is_yes: bool) -> Output {
        Output { text, is_yes, remarks: self.notes().collect() }
    }

    /// For a command that judges many lines or files.
    fn judgements(&self, records: impl Fn() -> Records, document: impl Fn() -> Document, is_yes: bool) -> Outcome {
        Ok(match self.args.format {
            Format::Json => self.bare_output(records().json(), is_yes),
            Format::Csv => self.bare_output(records().csv(), is_yes),
            _ => self.output(self.write(&document())?, is_yes),
        })
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        self.subject.remarks().map(|remark| remark.plain())
    }

    fn write(&self, document: &Document) -> Result<String, Failure> {
        const PIPED_WIDTH: u16 = 100;
        let terminal = || terminal_size::terminal_size_of(std::io::stdout()).filter(|_| self.args.output.is_none());
        let width = self.args.width.or_else(|| terminal().map(|(width, _)| width.0)).unwrap_or(PIPED_WIDTH);
        match self.args.format {
            Format::Markdown => Ok(forms::markdown(document)),
            Format::Latex => {
                Ok(forms::latex(document, if self.args.fragment { Extent::Fragment } else { Extent::Whole }))
            }
            Format::Html => Ok(forms::html(document)),
            Format::Svg | Format::Dot => {
                Err(Failure::WrongCall("only `lr`, `lr0` and a single parse have a picture to draw".to_owned()))
            }
            Format::Csv => {
                Err(Failure::WrongCall("only `compare`, `mark` and `parse --each-line` write CSV".to_owned()))
            }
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
