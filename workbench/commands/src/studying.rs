//! The commands that study a grammar alone.

use minic_grammar::{Analysis, Sentence, Undecided, language, lr, parse, rewrite};
use minic_messages::Trouble;
use minic_render::Position;
use minic_report::content::{self, AnalyzeOptions, Collection, Task};
use minic_report::{forms, json};

use crate::args::{AnalyzeArgs, DEFAULT_MAX_K, Format, Recovery, RewriteArgs, SentencesArgs};
use crate::{Failure, Job, Outcome};

impl Job<'_> {
    pub(crate) fn analyze(&self, args: &AnalyzeArgs) -> Outcome {
        let options = AnalyzeOptions {
            steps: args.steps,
            explains_cells: self.args.format == Format::Html,
            parsing: self.parse_options(&args.recovery)?,
        };
        match args.recovery.recovery {
            Recovery::Global => {
                return Err(Failure::wrong_call(Trouble::GlobalHasNoTable));
            }
            Recovery::Phrase => parse::check_routines(self.analysis)
                .map_err(|refusal| self.refuse(&refusal, Task::Parse(&Sentence::default()), &options.parsing))?,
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

    pub(crate) fn rewrite(&self, args: &RewriteArgs) -> Outcome {
        let rewritten = rewrite::rewrite(self.analysis, args.goal())
            .map_err(|refusal| self.unfit(content::rewrite_refusal(self.subject, &refusal)))?;
        let analysis = Analysis::new(&rewritten.grammar);
        let verdict = analysis.verdict(DEFAULT_MAX_K.into());
        let output = match self.args.format {
            Format::Text => content::rewritten_grammar(self.subject, &rewritten, &analysis, &verdict),
            Format::Json => json::rewrite(self.subject, &rewritten, &analysis, &verdict),
            _ => self.write(&content::rewrite(self.subject, &rewritten, &analysis, &verdict))?,
        };
        Ok(self.output(output, !args.require_ll1 || analysis.is_ll1()))
    }

    pub(crate) fn worksheet(&self) -> Outcome {
        let sheet = match self.args.format {
            Format::Text => content::answer_file(self.subject, self.analysis),
            Format::Json => json::worksheet(self.subject, self.analysis),
            _ => self.write(&content::worksheet(self.subject, self.analysis))?,
        };
        Ok(self.bare_output(sheet, true))
    }

    /// With no `class`, it is `lr0`.
    pub(crate) fn lr(&self, class: Option<lr::Class>) -> Outcome {
        let too_large = |bound: Undecided| {
            self.unfit((Trouble::LargeAutomaton(bound.into()).words(self.args.language()), Vec::new()))
        };
        let unsettled = |class| lr::Table::unsettled(self.analysis, class);
        let table = class.map_or_else(|| unsettled(lr::Class::Slr1), |class| lr::Table::new(self.analysis, class));
        let table = table.map_err(too_large)?;
        let collection = match class {
            Some(_) => Collection::new(self.subject, &table),
            None => Collection::of_lr0(self.subject, &unsettled(lr::Class::Lr0).map_err(too_large)?, &table),
        };
        let output = match self.args.format {
            Format::Json => json::lr(&collection),
            Format::Svg => forms::automaton_svg(&collection)?,
            Format::Dot => forms::automaton_dot(&collection)?,
            _ => self.write(&content::lr(&collection))?,
        };
        Ok(self.output(output, true))
    }

    pub(crate) fn sentences(&self, args: &SentencesArgs) -> Outcome {
        const USUAL_COUNT: usize = 20;
        let count = args.count.unwrap_or(if args.max_length.is_some() { usize::MAX } else { USUAL_COUNT });
        let listing = language::sentences(self.analysis, count, args.max_length.unwrap_or(usize::MAX));
        let is_whole = !matches!(listing.end, language::End::Bound(_));
        Ok(match self.args.format {
            Format::Text => {
                let lines = content::sentence_lines(self.analysis.grammar(), &listing);
                let mut output =
                    self.bare_output(lines.into_iter().map(|line| line + "\n").collect::<String>(), is_whole);
                output.remarks.push(content::listing_end(self.subject, &listing).plain());
                output
            }
            Format::Json => self.output(json::sentences(self.subject, &listing), is_whole),
            _ => self.output(self.write(&content::sentences(self.subject, &listing))?, is_whole),
        })
    }
}
