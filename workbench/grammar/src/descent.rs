//! The functions of a recursive-descent parser, in no particular language.

use crate::parse::{self, Method, Recovery, Refusal};
use crate::{Analysis, Nonterminal, RuleId, Terminal, TerminalSet};

/// The function for one nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Function {
    /// The nonterminal.
    pub head: Nonterminal,
    /// In the order in which they are tried.
    pub branches: Vec<Branch>,
    /// With panic mode, the rule that derives ε. It is taken if no branch is, and has no branch of its own.
    pub default: Option<RuleId>,
    /// With panic mode and no default, the lookaheads at which it gives up, and skips no more.
    pub synchronizing: Vec<Terminal>,
}

/// One rule, and when it is taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The rule.
    pub rule: RuleId,
    /// Its prediction set, less what earlier branches take. A parser that retreats needs none.
    pub lookaheads: Vec<Terminal>,
}

/// The functions for `heads`, which make the choices that [`parse::run`] makes with these options.
///
/// # Errors
///
/// If one of them has a conflict that the options do not settle, or is left-recursive, or if the options are not those
/// of a descent parser with no recovery or with panic mode.
pub fn functions(
    analysis: &Analysis<'_>,
    heads: &[Nonterminal],
    options: &parse::Options,
) -> Result<Vec<Function>, Refusal> {
    let retreats = options.method == Method::Backtrack;
    if options.recovery != Recovery::None && (retreats || options.recovery != Recovery::Panic) {
        return Err(Refusal::NoSuchRecovery);
    }
    let is_reached = analysis.grammar().reached_by(|_| true);
    let is_called = |head: &Nonterminal| heads.contains(head) && (heads.len() == 1 || is_reached[head.index()]);
    if let Some(head) = analysis.left_recursive().into_iter().find(is_called) {
        return Err(Refusal::LeftRecursive(head));
    }
    heads
        .iter()
        .map(|&head| if retreats { Ok(retreating(analysis, head)) } else { predictive(analysis, head, options) })
        .collect()
}

/// An error production leads to no sentence, and ε comes last.
fn retreating(analysis: &Analysis<'_>, head: Nonterminal) -> Function {
    let grammar = analysis.grammar();
    let rules = grammar.alternatives(head).iter().filter(|&&rule| grammar[rule].error.is_none());
    let mut branches: Vec<Branch> = rules.map(|&rule| Branch { rule, lookaheads: Vec::new() }).collect();
    branches.sort_by_key(|branch| grammar[branch.rule].body.is_empty());
    Function { head, branches, default: None, synchronizing: Vec::new() }
}

fn predictive(analysis: &Analysis<'_>, head: Nonterminal, options: &parse::Options) -> Result<Function, Refusal> {
    let (grammar, recovers) = (analysis.grammar(), options.recovery == Recovery::Panic);
    let (mut taken, mut branches) = (TerminalSet::new(grammar), Vec::new());
    let default = analysis.empty_rule(head).filter(|_| recovers);
    for &rule in grammar.alternatives(head) {
        if taken.meets(analysis.predict(rule)) && !options.prefer_first {
            return Err(Refusal::NotLl1);
        }
        let lookaheads: Vec<Terminal> = analysis.predict(rule).without(&taken).collect();
        branches.extend((!lookaheads.is_empty() && Some(rule) != default).then_some(Branch { rule, lookaheads }));
        taken.add_all(analysis.predict(rule));
    }
    let pops = |&it: &Terminal| {
        parse::empty_cell(analysis, options, head.into(), Some(it)) == parse::EmptyCell::Remedy(crate::Remedy::Pop)
    };
    let synchronizing = grammar.lookaheads().filter(|&it| recovers && !taken.contains(it)).filter(pops).collect();
    Ok(Function { head, branches, default, synchronizing })
}
