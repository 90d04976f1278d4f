//! The commands that parse, or write a parser.

use minic_diagnostics::{Code, Diagnostic};
use minic_grammar::parse::{self, Refusal};
use minic_grammar::tokens::Portable;
use minic_grammar::{Grammar, Nonterminal, Sentence, Terminal, descent};
use minic_messages::{Remark, Trouble, Unfit, Warning, code, verbatim};
use minic_report::code::{Descent, Dialect};
use minic_report::content::{self, Line, Parse, Task};
use minic_report::{Records, forms, json};

use crate::args::{Format, GenerateArgs, Method, ParseArgs, Recovery, RecoveryArgs, Target};
use crate::{Failure, Job, Outcome};

impl Job<'_> {
    pub(crate) fn parse(&self, args: &ParseArgs) -> Outcome {
        if args.table.is_some() && args.method != Method::ShiftReduce {
            return Err(Failure::wrong_call(Trouble::TableNeedsShiftReduce));
        }
        let from_file = args
            .input
            .as_deref()
            .map(|path| self.host.read_text(path, self.args.language()))
            .transpose()?
            .map(|(text, _)| text);
        let text = from_file.or(args.sentence.clone()).unwrap_or_default();
        let mut options = self.parse_options(&args.recovery)?;
        (options.method, options.prefer_first) = (args.method.into(), args.prefer_first);
        options.table = args.table.map(Into::into).unwrap_or_default();
        options.no_trace = args.no_trace || args.each_line;
        if args.each_line { self.parse_each_line(&text, &options) } else { self.parse_whole(&text, &options) }
    }

    fn run(&self, sentence: Sentence, options: &parse::Options) -> Result<(Sentence, parse::Run), Failure> {
        let run = parse::run(self.analysis, &sentence, options);
        let run = run.map_err(|refusal| self.refuse(&refusal, Task::Parse(&sentence), options))?;
        Ok((sentence, run))
    }

    fn parse_whole(&self, text: &str, options: &parse::Options) -> Outcome {
        if options.no_trace && matches!(self.args.format, Format::Html | Format::Svg | Format::Dot) {
            return Err(Failure::wrong_call(Trouble::NothingToDraw));
        }
        let (sentence, run) = &self.run(Sentence::read(self.analysis.grammar(), text), options)?;
        let parse = Parse { subject: self.subject, analysis: self.analysis, sentence, options, run };
        let output = match self.args.format {
            Format::Json => json::parse(parse),
            Format::Html if !parse.has_chart() => forms::player(parse)?,
            Format::Svg => forms::tree_svg(&parse.picture()?),
            Format::Dot => forms::tree_dot(&parse.picture()?),
            _ => self.write(&content::parse(parse))?,
        };
        let mut output = self.output(output, run.is_accepted());
        if self.args.format.is_picture() {
            output.remarks.extend(parse.remarks().map(|remark| remark.plain()));
            output.remarks.extend(
                parse.first_error().map(|error| Trouble::Rejected(verbatim(error)).words(self.args.language())),
            );
        }
        Ok(output)
    }

    fn parse_each_line(&self, text: &str, options: &parse::Options) -> Outcome {
        let mut read = Sentence::reader(self.analysis.grammar());
        let runs = text.lines().map(|line| self.run(read(line), options)).collect::<Result<Vec<_>, _>>()?;
        let (subject, analysis) = (self.subject, self.analysis);
        let lines: Vec<Line<'_>> = (text.lines().zip(&runs))
            .map(|(text, (sentence, run))| Line { text, parse: Parse { subject, analysis, sentence, options, run } })
            .collect();
        let is_all_accepted = runs.iter().all(|(_, run)| run.is_accepted());
        self.judgements(|| Records::of_lines(&lines), || content::each_line(subject, &lines), is_all_accepted)
    }

    pub(crate) fn generate(&self, args: &GenerateArgs) -> Outcome {
        let grammar = self.analysis.grammar();
        if self.args.format != Format::Text {
            return Err(Failure::wrong_call(Trouble::OnlySourceText));
        }
        let mut options = self.parse_options(&args.recovery)?;
        (options.method, options.prefer_first) = (args.method.into(), args.prefer_first);
        let heads: Vec<Nonterminal> = match &args.only {
            Some(name) => vec![
                grammar.nonterminal(name).ok_or_else(|| Failure::wrong_call(Trouble::OnlyNoNonterminal(code(name))))?,
            ],
            None => grammar.nonterminals().collect(),
        };
        let functions = descent::functions(self.analysis, &heads, &options).map_err(|refusal| match refusal {
            Refusal::NoSuchRecovery => Failure::wrong_call(Trouble::OnlyPanic),
            _ => self.refuse(&refusal, Task::Generate(&heads), &options),
        })?;
        let descent =
            Descent { subject: self.subject, functions: &functions, options: &options, is_whole: args.only.is_none() };
        let text = match args.language {
            Target::Pseudocode => descent.pseudocode(),
            Target::C => descent.program(Dialect::C),
            Target::Java => descent.program(Dialect::Java),
            Target::Python => descent.program(Dialect::Python),
        };
        let mut output = self.bare_output(text, true);
        if descent.is_whole && matches!(args.language, Target::Java | Target::Python) {
            let warning =
                Portable::first_inexact(grammar).map(|name| Remark::new(Warning::InexactPattern(code(name)), None));
            output.remarks.extend(warning.map(|it| self.subject.introduce(&it).plain()));
        }
        Ok(output)
    }

    pub(crate) fn parse_options(&self, args: &RecoveryArgs) -> Result<parse::Options, Failure> {
        if !args.sync.is_empty() && args.recovery != Recovery::Panic {
            return Err(Failure::wrong_call(Trouble::SyncNeedsPanic));
        }
        let mut options = parse::Options::default();
        options.recovery = args.recovery.into();
        for list in &args.sync {
            options.sync.extend(terminals(self.analysis.grammar(), list).map_err(Failure::wrong_call)?);
        }
        Ok(options)
    }

    pub(crate) fn refuse(&self, refusal: &Refusal, task: Task<'_>, options: &parse::Options) -> Failure {
        let (message, details) = content::refusal(self.subject, self.analysis, task, options, refusal);
        match *refusal {
            Refusal::NoSuchRecovery => Failure::wrong_call(Unfit::NoSuchRecovery),
            Refusal::RoutineLoops(index) | Refusal::RoutineUnneeded(index) => {
                let error = Diagnostic::new(Code::BadRoutine, self.analysis.grammar().routines()[index].span, message);
                Failure::Malformed(self.source.render(&error.with_help(details.concat()), self.host.messages))
            }
            _ => self.unfit((message, details)),
        }
    }
}

/// The terminals in a list with commas between them, where a comma may be a terminal too: `;,,,)`.
fn terminals(grammar: &Grammar, list: &str) -> Result<Vec<Terminal>, Trouble> {
    if let Some(only) = grammar.terminal(list) {
        return Ok(vec![only]);
    }
    let find = |name: &str| {
        let name = if name.is_empty() { "," } else { name };
        grammar.terminal(name).ok_or_else(|| Trouble::SyncNoTerminal(code(name)))
    };
    list.split(',').map(str::trim).map(find).collect()
}
