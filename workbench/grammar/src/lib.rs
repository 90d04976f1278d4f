//! What a course on top-down parsing does on the blackboard, for any context-free grammar. Everything returns data.
//!
//! ```
//! use minic_grammar::{Analysis, ReadOptions, Sentence, parse, read};
//!
//! let grammar = read("S -> ( S ) S | ε", &ReadOptions::default()).unwrap().grammar;
//! let analysis = Analysis::new(&grammar);
//! assert!(analysis.is_ll1());
//!
//! let run = parse::run(&analysis, &Sentence::read(&grammar, "()"), &parse::Options::default()).unwrap();
//! assert_eq!(run.derivation.iter().map(|rule| rule.number()).collect::<Vec<_>>(), [1, 2, 2]);
//! ```

pub mod analysis;
mod budget;
pub mod check;
pub mod descent;
pub mod language;
mod lookalikes;
pub mod lr;
pub mod lr0;
pub mod marking;
mod model;
pub mod parse;
mod read;
pub mod record;
pub mod rewrite;
mod sentence;
mod set;
pub mod submission;
pub mod tokens;
mod words;
mod write;

pub use analysis::Analysis;
pub use budget::Undecided;
pub use minic_messages::Unit;
pub use model::{Associativity, Grammar, Nonterminal, Precedence, Remedy, Routine, Rule, RuleId, Symbol, Terminal};
pub use read::{Mention, Notation, ReadOptions, Reading, Splitting, read};
pub use sentence::{Place, Sentence, Word};
pub use set::TerminalSet;
