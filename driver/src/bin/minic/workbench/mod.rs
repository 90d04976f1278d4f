//! `minic grammar …`

pub mod args;

use std::path::Path;

use minic::diagnostics::{count, printable};
use minic::grammar::lr0::Automaton;
use minic::grammar::parse::{self, Refusal};
use minic::grammar::{Analysis, Grammar, Reading, Sentence, Terminal, rewrite};
use minic::render::{MessageFormat, Position, Source};
use minic::{Code, Diagnostic};
use minic_messages::{Guess, Remark};
use minic_report::content::{self, AnalyzeOptions, Parse};
use minic_report::forms::{self, Extent};
use minic_report::{Document, Subject, TooBig, json};

use self::args::{
    AnalyzeArgs, Command, CommonArgs, DEFAULT_MAX_K, Format, ParseArgs, Recovery, RecoveryArgs, RewriteArgs,
};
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
    /// What a picture cannot say, for standard error.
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
    let input = if let Command::Parse(parse) = command { parse.input.as_deref() } else { None };
    if files::is_stdin(&args.file) && input.is_some_and(files::is_stdin) {
        return Err(Failure::WrongCall("standard input can be read only once".to_owned()));
    }
    files::refuse_to_overwrite(args.output.as_deref(), [args.file.as_path()].into_iter().chain(input))
        .map_err(Failure::WrongCall)?;
    let (name, (text, encoding_note)) = (files::name(&args.file), read_text(&args.file)?);
    let source = Source::new(&name, &text);
    let mut reading: Reading = minic::grammar::read(&text, &args.read_options()).map_err(|errors| {
        let summary = format!("{}: {}\n", printable(&name), count(errors.len(), "error"));
        Failure::Malformed(
            once_each(errors, &source).iter().map(|it| source.render(it, console.human)).collect::<String>() + &summary,
        )
    })?;
    reading.remarks.extend(encoding_note);
    let title =
        args.file.file_name().filter(|_| !files::is_stdin(&args.file)).map_or(name.clone(), |it| it.to_string_lossy());
    let analysis = Analysis::new(&reading.grammar);
    let mut subject = Subject::new(&title, &reading);
    subject.view = command.view();
    let job = Job { args, subject, source: &source, analysis: &analysis, messages: console.human };
    match command {
        Command::Analyze(args) => job.analyze(args),
        Command::Rewrite(args) => job.rewrite(args),
        Command::Parse(args) => job.parse(args),
        Command::Lr0(_) => job.lr0(),
    }
}

/// The first error of each kind, with a count of the others and their first few lines.
fn once_each(errors: Vec<Diagnostic>, source: &Source<'_>) -> Vec<Diagnostic> {
    const MAX_LINES: usize = 8;
    // What differs within a kind stands in backticks.
    let kind =
        |error: &Diagnostic| error.message.split('`').step_by(2).collect::<String>().replace(char::is_numeric, "");
    let mut kinds: Vec<(String, Diagnostic, Vec<u32>)> = Vec::new();
    for error in errors {
        let own = kind(&error);
        match kinds.iter_mut().find(|(other, ..)| *other == own) {
            Some((.., places)) => places.push(error.primary.span.start),
            None => kinds.push((own, error, Vec::new())),
        }
    }
    let counted = |(_, mut error, places): (String, Diagnostic, Vec<u32>)| {
        let mut lines: Vec<String> =
            places.iter().take(MAX_LINES).map(|&at| source.position(at).line.to_string()).collect();
        lines.dedup();
        lines.extend((places.len() > MAX_LINES).then(|| "…".to_owned()));
        if !places.is_empty() {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            error.primary.message = format!("and {} more like it, on {noun} {}", places.len(), lines.join(", "));
        }
        error
    };
    kinds.into_iter().map(counted).collect()
}

/// The text, and a note if its encoding is a guess.
fn read_text(path: &Path) -> Result<(String, Option<Remark>), Failure> {
    let mut contents = files::read(path).map_err(|error| Failure::WrongCall(files::cannot_read(path, &error)))?;
    let note = minic::is_encoding_guessed(contents.bytes()).then(|| Remark::new(Guess::Encoding, None));
    let unfit =
        |error: Box<Diagnostic>| Failure::Unfit(format!("{}: {}", files::name(path), error.message), Vec::new());
    Ok((minic::decode_in_place(contents.bytes()).map_err(unfit)?.into_owned(), note))
}

impl Job<'_> {
    fn analyze(&self, args: &AnalyzeArgs) -> Outcome {
        let options = AnalyzeOptions {
            steps: args.steps,
            explains_cells: self.args.format == Format::Html,
            parsing: self.parse_options(&args.recovery)?,
        };
        match args.recovery.recovery {
            Recovery::Global => {
                return Err(Failure::WrongCall(
                    "`--recovery global` uses no table; try it with `minic grammar parse`".to_owned(),
                ));
            }
            Recovery::Phrase => parse::check_routines(self.analysis)
                .map_err(|refusal| self.refuse(&refusal, &Sentence::default(), &options.parsing))?,
            _ => {}
        }
        let verdict = self.analysis.verdict(args.max_k.into());
        let place = |offset| {
            let Position { line, column } = self.source.position(offset);
            (line, column)
        };
        let output = match self.args.format {
            Format::Json => json::analyze(self.subject, self.analysis, &verdict, &options, &place),
            _ => self.write(&content::analyze(self.subject, self.analysis, &verdict, &options))?,
        };
        Ok(self.output(output, !args.require_ll1 || self.analysis.is_ll1()))
    }

    fn rewrite(&self, args: &RewriteArgs) -> Outcome {
        let rewritten = rewrite::rewrite(self.analysis, args.goal()).map_err(|refusal| match refusal {
            rewrite::Refusal::Undecided(bound) => self.unfit(format!("the rewritten grammar is {bound}"), Vec::new()),
            _ => self.unfit(
                "the language is empty: the start symbol derives no sentence, so no rule would be left".to_owned(),
                vec!["`--only factoring` takes a fragment".to_owned()],
            ),
        })?;
        let analysis = Analysis::new(&rewritten.grammar);
        let verdict = analysis.verdict(DEFAULT_MAX_K.into());
        let output = match self.args.format {
            Format::Text => content::rewritten_grammar(self.subject, &rewritten, &analysis, &verdict),
            Format::Json => json::rewrite(self.subject, &rewritten, &analysis, &verdict),
            _ => self.write(&content::rewrite(self.subject, &rewritten, &analysis, &verdict))?,
        };
        Ok(self.output(output, !args.require_ll1 || analysis.is_ll1()))
    }

    fn parse(&self, args: &ParseArgs) -> Outcome {
        if args.no_trace && matches!(self.args.format, Format::Html | Format::Svg | Format::Dot) {
            return Err(Failure::WrongCall("`--no-trace` leaves nothing to draw".to_owned()));
        }
        let text = args
            .input
            .as_deref()
            .map(read_text)
            .transpose()?
            .map(|(text, _)| text)
            .or(args.sentence.clone())
            .unwrap_or_default();
        let sentence = Sentence::read(self.analysis.grammar(), &text);
        let mut options = self.parse_options(&args.recovery)?;
        (options.method, options.prefer_first, options.no_trace) =
            (args.method.into(), args.prefer_first, args.no_trace);
        let run = parse::run(self.analysis, &sentence, &options)
            .map_err(|refusal| self.refuse(&refusal, &sentence, &options))?;
        let parse =
            Parse { subject: self.subject, analysis: self.analysis, sentence: &sentence, options: &options, run: &run };
        let output = match self.args.format {
            Format::Json => json::parse(parse),
            Format::Html => forms::player(parse)?,
            Format::Svg => forms::tree_svg(&parse.picture()?),
            Format::Dot => forms::tree_dot(&parse.picture()?),
            _ => self.write(&content::parse(parse))?,
        };
        let mut output = self.output(output, run.is_accepted());
        if self.args.format.is_picture() {
            output.remarks.extend(parse.remarks().map(|remark| remark.plain()));
            output.remarks.extend(parse.first_error().map(|error| format!("rejected: {error}")));
        }
        Ok(output)
    }

    fn lr0(&self) -> Outcome {
        let automaton = Automaton::new(self.analysis)
            .map_err(|bound| self.unfit(format!("the automaton is {bound}"), Vec::new()))?;
        let output = match self.args.format {
            Format::Json => json::lr0(self.subject, &automaton),
            Format::Svg => forms::automaton_svg(self.subject, &automaton)?,
            Format::Dot => forms::automaton_dot(self.subject, &automaton)?,
            _ => self.write(&content::lr0(self.subject, &automaton))?,
        };
        Ok(self.output(output, true))
    }

    fn output(&self, text: String, is_yes: bool) -> Output {
        Output { text, is_yes, remarks: self.notes().filter(|_| self.args.format.is_picture()).collect() }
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
                Err(Failure::WrongCall("only `parse` and `lr0` have a picture to draw".to_owned()))
            }
            _ => {
                Ok(forms::text(document, width.into(), &|conflict| self.source.render(conflict, MessageFormat::Human)))
            }
        }
    }

    fn parse_options(&self, args: &RecoveryArgs) -> Result<parse::Options, Failure> {
        if !args.sync.is_empty() && args.recovery != Recovery::Panic {
            return Err(Failure::WrongCall("`--sync` needs `--recovery panic`".to_owned()));
        }
        let mut options = parse::Options::default();
        options.recovery = args.recovery.into();
        for list in &args.sync {
            options.sync.extend(terminals(self.analysis.grammar(), list).map_err(Failure::WrongCall)?);
        }
        Ok(options)
    }

    fn refuse(&self, refusal: &Refusal, sentence: &Sentence, options: &parse::Options) -> Failure {
        let (message, details) = content::refusal(self.subject, self.analysis, sentence, options, refusal);
        match *refusal {
            Refusal::NoSuchRecovery => Failure::WrongCall(message),
            Refusal::RoutineLoops(index) | Refusal::RoutineUnneeded(index) => {
                let error = Diagnostic::new(Code::BadRoutine, self.analysis.grammar().routines()[index].span, message);
                Failure::Malformed(self.source.render(&error.with_help(details.concat()), self.messages))
            }
            _ => self.unfit(message, details),
        }
    }

    /// A guess of the reader may be the real cause, so its notes come too.
    fn unfit(&self, message: String, details: Vec<String>) -> Failure {
        Failure::Unfit(message, details.into_iter().chain(self.notes()).collect())
    }
}

/// The terminals in a list with commas between them, where a comma may be a terminal too: `;,,,)`.
fn terminals(grammar: &Grammar, list: &str) -> Result<Vec<Terminal>, String> {
    if let Some(only) = grammar.terminal(list) {
        return Ok(vec![only]);
    }
    let find = |name: &str| {
        let name = if name.is_empty() { "," } else { name };
        grammar.terminal(name).ok_or_else(|| format!("`--sync` names `{name}`, which is no terminal of the grammar"))
    };
    list.split(',').map(str::trim).map(find).collect()
}
