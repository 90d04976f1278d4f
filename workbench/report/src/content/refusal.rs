//! Why a grammar is unfit for a method, and what to try.

use minic_grammar::lr::Class;
use minic_grammar::parse::{self, Method, Options, Refusal};
use minic_grammar::rewrite::{self, Goal, rewrite};
use minic_grammar::{Analysis, Nonterminal, Sentence, descent};
use minic_messages::{Text, Unfit, code, verbatim};

use super::{cell_name, lr, numbers, symbol};
use crate::Subject;

const MAX_CELLS: usize = 5;

/// What has been refused.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Task<'a> {
    /// To parse this.
    Parse(&'a Sentence),
    /// To write the functions for these.
    Generate(&'a [Nonterminal]),
}

/// A message, and lines of detail and advice.
pub fn refusal(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    task: Task<'_>,
    options: &Options,
    refusal: &Refusal,
) -> (String, Vec<String>) {
    let grammar = analysis.grammar();
    let say = |messages: Vec<Unfit>| messages.into_iter().map(|it| subject.say(it)).collect::<Vec<_>>();
    let ways_on = || Vec::from_iter(ways_on(analysis, task, options));
    let not_in = |class: Class, conflicts, command: &str| {
        let advice = say([Unfit::SeeStates(code(command))].into_iter().chain(ways_on()).collect());
        (Unfit::NotInClass(class.name()), [lr::describe_conflicts(subject, conflicts, None), advice].concat())
    };
    let (message, details) = match refusal {
        Refusal::NotLl1 => {
            let conflicts = analysis.conflicts();
            let is_in_the_way = |head| !matches!(task, Task::Generate(heads) if !heads.contains(&head));
            let cells = conflicts.iter().filter(|it| is_in_the_way(it.nonterminal)).take(MAX_CELLS);
            let cells = cells
                .map(|it| Unfit::Cell(verbatim(cell_name(grammar, it.nonterminal, it.terminal)), numbers(&it.rules)));
            (Unfit::NotLl1(conflicts.len()), say(cells.chain([Unfit::SeeAnalyze]).chain(ways_on()).collect()))
        }
        Refusal::NotInClass(Class::Slr1, conflicts) => not_in(Class::Slr1, conflicts, "minic grammar lr0"),
        Refusal::NotInClass(class, conflicts) => {
            not_in(*class, conflicts, &format!("minic grammar lr {}", table(*class)))
        }
        Refusal::LeftRecursive(head) => (Unfit::LeftRecursive(symbol(grammar, *head)), say(ways_on())),
        Refusal::RoutineLoops(_) => (Unfit::RoutineLoops, say(vec![Unfit::RoutineMustLeadOn])),
        Refusal::RoutineUnneeded(_) => (Unfit::RoutineUnneeded, say(vec![Unfit::RoutineNeedsEmptyCell])),
        Refusal::EmptyLanguage => (Unfit::NothingToCorrectTo, Vec::new()),
        Refusal::Undecided(bound) => (Unfit::Undecided((*bound).into()), Vec::new()),
        _ => (Unfit::NoSuchRecovery, Vec::new()),
    };
    (subject.say(message).plain(), details.iter().map(Text::plain).collect())
}

/// The same for a rewrite.
pub fn rewrite_refusal(subject: Subject<'_>, refusal: &rewrite::Refusal) -> (String, Vec<String>) {
    let (message, way) = match refusal {
        rewrite::Refusal::Undecided(bound) => (Unfit::Undecided((*bound).into()), None),
        _ => (Unfit::NoRuleLeft, Some(Unfit::Try(vec![code("--only factoring")]))),
    };
    (subject.say(message).plain(), way.into_iter().map(|it| subject.say(it).plain()).collect())
}

/// `--table lalr1`
fn table(class: Class) -> String {
    format!("--table {}", class.name().to_lowercase().replace(['(', ')'], ""))
}

/// Each way is tried first, so that a hint never leads to a second refusal.
fn ways_on(analysis: &Analysis<'_>, task: Task<'_>, options: &Options) -> Option<Unfit> {
    let works = |change: &dyn Fn(&mut Options)| {
        let mut other = options.clone();
        other.no_trace = true;
        change(&mut other);
        match task {
            Task::Parse(sentence) => parse::run(analysis, sentence, &other).is_ok(),
            Task::Generate(heads) => descent::functions(analysis, heads, &other).is_ok(),
        }
    };
    let is_mended = rewrite(analysis, Goal::Both).is_ok_and(|it| {
        // Terminals get new numbers, but only the refusal matters here.
        let mut options = options.clone();
        options.sync.clear();
        !it.steps.is_empty() && parse::run(&Analysis::new(&it.grammar), &Sentence::default(), &options).is_ok()
    });
    let mut ways = Vec::from_iter(is_mended.then(|| "minic grammar rewrite".to_owned()));
    ways.extend(works(&|it| it.prefer_first = true).then(|| "--prefer-first".to_owned()));
    ways.extend(works(&|it| it.method = Method::Backtrack).then(|| "--method backtrack".to_owned()));
    if let Task::Parse(_) = task {
        let shifts = |&class: &Class| works(&|it| (it.method, it.table) = (Method::ShiftReduce, class));
        ways.extend([Class::Slr1, Class::Lalr1, Class::Lr1].into_iter().find(shifts).map(|class| match class {
            _ if options.method == Method::ShiftReduce => table(class),
            Class::Slr1 => "--method shift-reduce".to_owned(),
            _ => format!("--method shift-reduce {}", table(class)),
        }));
        ways.extend(works(&|it| it.method = Method::Earley).then(|| "--method earley".to_owned()));
    }
    (!ways.is_empty()).then(|| Unfit::Try(ways.into_iter().map(code).collect()))
}
