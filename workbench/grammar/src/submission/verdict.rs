//! Gives one verdict for all the readings of a file.

use minic_messages::{Grade, Message, Remark, Warning, code};
use rustc_hash::FxHashSet;

use super::definitions::Definitions;
use super::lines::Page;
use super::readings::{Readings, Version};
use super::{Judgement, Terms, Verdict};
use crate::language::{self, Comparison, Side};
use crate::parse::{self, Method};
use crate::words::plainly;
use crate::{Analysis, Sentence};

/// The most symbols that a reason names.
const MAX_NAMED: usize = 5;
/// How many of the key's sentences are tried for one that no reading derives.
const MAX_SENTENCES: usize = 50;
/// How words start that say that the other rules stay as they are.
const UNCHANGED: &str = "igual cambi modific toca queda mantien resto demas solo same unchang chang modif stay remain keep \
                         kept rest only untouch";

impl Judgement {
    pub(super) fn doubt(&mut self, doubts: impl IntoIterator<Item = Grade>) {
        for doubt in doubts.into_iter().map(Message::from) {
            self.verdict = Verdict::Review;
            self.reasons.extend(Some(doubt).filter(|it| !self.reasons.contains(it)));
        }
    }

    fn sentence(&self) -> Option<Vec<String>> {
        if let Some(Ok(Comparison::Differs(sentence, _))) = &self.comparison { Some(sentence.clone()) } else { None }
    }

    /// A reading that is less likely counts only then: a mixture of two versions is not LL(1).
    fn is_surely_right(&self) -> bool {
        self.verdict == Verdict::Pass && self.is_ll1
    }
}

pub(super) struct Judge<'a> {
    pub key: &'a Analysis<'a>,
    pub terms: &'a Terms,
    /// The start symbol that the teacher or the file names.
    pub start: Option<String>,
    pub page: Page,
}

impl Judge<'_> {
    /// The reader of grammar files knows notations that the lines of the page do not show.
    pub fn with_rival(&self, of_page: &Definitions, of_file: Option<&Definitions>) -> Judgement {
        let judgement = self.judged(of_page);
        let Some(of_file) = of_file.filter(|_| judgement.verdict != Verdict::Pass) else { return judgement };
        let rival = self.judged(of_file);
        let is_misread = judgement.reasons.iter().any(|it| matches!(it, Message::Grade(Grade::ForeignTerminals(_))));
        let is_one_grammar = self.page.is_one_block() && rival.verdict != Verdict::Review;
        if rival.is_surely_right() || is_misread && is_one_grammar { rival } else { judgement }
    }

    pub fn judged(&self, all: &Definitions) -> Judgement {
        let readings = Readings::new(all, self.start.as_deref());
        let versions = readings.likely();
        let mut judgements: Vec<Judgement> = versions.iter().map(|it| self.compared(all, it)).collect();
        let is_pass =
            |(place, it): (usize, &Judgement)| it.is_surely_right() || place == 0 && it.verdict == Verdict::Pass;
        if let Some(place) = judgements.iter().enumerate().position(is_pass) {
            return judgements.swap_remove(place);
        }
        let merged = self.compared(all, &readings.merged());
        if merged.is_surely_right() {
            return merged;
        }
        let mut others = judgements.split_off(1);
        let mut judgement = judgements.remove(0);
        judgement.doubt(others.iter().any(|it| it.verdict != Verdict::Fail).then_some(Grade::ReadingsDisagree));
        let is_right = |it: &Version| Analysis::new(&it.grammar).is_ll1() && self.compared(all, it).meets_terms;
        let start = readings.restarted().find(is_right).map(|it| it.grammar.start());
        judgement.doubt(start.map(|it| Grade::OtherStartPasses(code(all.pool.spelling(it)))));
        if !judgement.meets_terms {
            let earlier =
                readings.earlier().find(is_right).and_then(|it| Some((*it.lines.first()?, *it.lines.last()?)));
            judgement.doubt(earlier.map(|(first, last)| Grade::OtherPasses(first, last)));
            judgement.doubt(self.signs_of_misreading(all, &versions[0]));
            judgement.doubt((merged.meets_terms && self.page.is_one_block()).then_some(Grade::ReadingsDisagree));
        }
        others.extend(readings.started_as_key().map(|it| self.compared(all, &it)));
        self.keep_common_fault(&mut judgement, others);
        judgement
    }

    /// The verdict if the file means `version`.
    fn compared(&self, all: &Definitions, version: &Version) -> Judgement {
        let Version { grammar, lines, from_key, .. } = version;
        let analysis = Analysis::new(grammar);
        let (comparison, is_ll1) = (language::compare(self.key, &analysis, self.terms.max_steps), analysis.is_ll1());
        let differs = comparison.as_ref().ok().map(|it| matches!(it, Comparison::Differs(..)));
        let lacks_class = self.terms.requires_ll1 && !is_ll1;
        let passes = differs == Some(false) && !lacks_class;
        let is_about_it = |remark: &&Remark| remark.line.is_none_or(|it| lines.is_empty() || lines.contains(&it));
        let is_shown = |remark: &&Remark| !remark.is_warning() || !passes && may_change_rules(remark);
        let remarks: Vec<Remark> = all.remarks.iter().filter(is_about_it).filter(is_shown).cloned().collect();
        let verdict = match () {
            () if passes => Verdict::Pass,
            () if remarks.iter().any(Remark::is_warning) || differs.is_none() && !lacks_class => Verdict::Review,
            () => Verdict::Fail,
        };
        let named = from_key.iter().take(MAX_NAMED).map(|&it| code(grammar.spelling(it)));
        let notes = [
            lines
                .first()
                .zip(lines.last())
                .filter(|_| version.is_part)
                .map(|(&from, &to)| Grade::LastGrammar(from, to)),
            Some(grammar.start())
                .filter(|&start| version.starts_later && start == all.key_start && !version.is_part)
                .map(|start| Grade::StartsFrom(code(grammar.spelling(start)))),
            (!from_key.is_empty()).then(|| Grade::FromKey(named.collect())),
        ];
        let (reasons, readings) = (notes.into_iter().flatten().map(Message::from).collect(), vec![grammar.clone()]);
        let comparison = Some(comparison);
        let mut judgement = Judgement {
            verdict,
            meets_terms: passes,
            comparison,
            is_shortest: true,
            readings,
            is_ll1,
            reasons,
            remarks,
        };
        judgement.doubt(self.page.skipped_part(lines).map(Grade::SkippedLine));
        // The question has the key's language too, so a rule that was not read may be hidden behind it.
        judgement.doubt(self.page.unsure_line(lines).filter(|_| passes && !is_ll1).map(Grade::SkippedLine));
        judgement.doubt((passes && !self.says_unchanged(version)).then_some(Grade::NotSaidUnchanged));
        judgement
    }

    /// Whether the file says that the rules which it lacks stay, or names their heads.
    fn says_unchanged(&self, Version { grammar, from_key, .. }: &Version) -> bool {
        let says_so = |word: &String| UNCHANGED.split(' ').any(|start| plainly(word).starts_with(start));
        from_key.iter().all(|&head| self.page.prose.contains(grammar.name(head))) || self.page.prose.iter().any(says_so)
    }

    /// What shows that the file may mean a grammar which is none of its readings.
    fn signs_of_misreading(&self, all: &Definitions, version: &Version) -> Vec<Grade> {
        let page = &self.page;
        // `E''` with no rule is a mistake, unless its rule may be elsewhere.
        let is_forgotten_head = |name: &str| {
            let stem = name.trim_end_matches(|c: char| c == '\'' || c == '_' || c.is_ascii_digit());
            all.pool.nonterminal(stem).is_some() && !version.has_unused_head && !page.prose.contains(name)
        };
        let mut seen = FxHashSet::default();
        let foreign = all.foreign_in(version.rules.iter().copied()).filter(|&it| seen.insert(it));
        let foreign = foreign.map(|it| all.pool.name(it)).filter(|name| !is_forgotten_head(name));
        let named: Vec<_> = foreign.take(MAX_NAMED).map(code).collect();
        // Most of the answer may stand in a layout that was not understood.
        let lacks_most =
            !version.has_answer || 2 * version.from_key.len() > self.key.grammar().nonterminals().len() + 1;
        let lines = [
            page.unsure_line(&version.lines),
            all.left_out.first().copied(),
            page.first_with_terminal.filter(|_| lacks_most),
        ];
        let skipped = lines.into_iter().flatten().map(Grade::SkippedLine);
        (!named.is_empty()).then_some(Grade::ForeignTerminals(named)).into_iter().chain(skipped).collect()
    }

    /// Leaves in `judgement` only a fault that the `others` have too.
    fn keep_common_fault(&self, judgement: &mut Judgement, others: Vec<Judgement>) {
        let is_never_ll1 = others.iter().all(|it| !it.is_ll1) && !judgement.is_ll1 && self.terms.requires_ll1;
        let found: Vec<Vec<String>> =
            [&*judgement].into_iter().chain(&others).filter_map(Judgement::sentence).collect();
        judgement.readings.extend(others.into_iter().flat_map(|it| it.readings));
        if judgement.readings.len() == 1 || judgement.sentence().is_none() && is_never_ll1 {
            return;
        }
        let (key, readings) = (self.key.grammar(), Vec::from_iter(judgement.readings.iter().map(Analysis::new)));
        let of_key = language::sentences(self.key, MAX_SENTENCES, usize::MAX).sentences.into_iter();
        let of_key = of_key.map(|sentence| sentence.iter().map(|&it| key.bare_name(it).to_owned()).collect());
        let common = found.into_iter().chain(of_key).find_map(|sentence| {
            let is_in_key = derives(self.key, &sentence)?;
            let side = if is_in_key { Side::First } else { Side::Second };
            readings.iter().all(|it| derives(it, &sentence) == Some(!is_in_key)).then_some((sentence, side))
        });
        judgement.is_shortest = common.as_ref().map(|it| it.0.clone()) == judgement.sentence();
        judgement.comparison = common.map(|(sentence, side)| Ok(Comparison::Differs(sentence, side)));
    }
}

/// The other warnings are about what the grammar derives, or about a terminal that the key lacks.
fn may_change_rules(remark: &Remark) -> bool {
    use Warning::*;
    !matches!(
        remark.message,
        Message::Warning(
            NoSentence
                | MostUnreachable(..)
                | TwoVersions(_)
                | ManyTimes(..)
                | Misspelt(..)
                | NearlyHead(..)
                | MaybeEmpty(_)
                | MaybeLetters(_)
        )
    )
}

/// `None` if that is not decided.
fn derives(analysis: &Analysis<'_>, names: &[String]) -> Option<bool> {
    let grammar = analysis.grammar();
    let terminal = |name: &String| grammar.terminals().find(|&it| grammar.bare_name(it) == name);
    let Some(sentence) = names.iter().map(terminal).collect::<Option<Sentence>>() else { return Some(false) };
    let options = parse::Options { method: Method::Earley, no_trace: true, ..parse::Options::default() };
    parse::run(analysis, &sentence, &options).ok().map(|run| run.is_accepted())
}
