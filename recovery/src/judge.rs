//! A repair should make sense, and not only parse. So the stretch is checked with each likely one.

use minic_diagnostics::Diagnostic;
use minic_lexer::FullToken;
use minic_lexer::TokenKind::{LBrace, RBrace, Semicolon};

use crate::splice::Splice;
use crate::stream::Stream;

/// What knows more of a program than its grammar. It knows the declarations before the stretch, and nothing after it.
pub trait Judge {
    /// The errors and warnings in `tokens`, or `None` if they are not a sentence.
    fn diagnose(&mut self, tokens: &[FullToken]) -> Option<Vec<Diagnostic>>;

    /// A number that is the same for two rows of tokens whose trees differ only in needless parentheses.
    fn meaning(&mut self, tokens: &[FullToken]) -> Option<u64>;
}

/// What the [`Judge`] finds after a repair.
pub(crate) struct Verdict {
    pub diagnostics: Vec<Diagnostic>,
    /// Whether another syntax error follows. Then only the tokens before it were checked.
    pub halts: bool,
}

/// Asks the [`Judge`] about one stretch.
pub(crate) struct Trials<'a> {
    judge: &'a mut dyn Judge,
    /// How many more tokens may be checked. It keeps the time linear in a stretch that is full of errors.
    budget: usize,
    /// The verdict on the repairs that were chosen so far, if it is known.
    pub chosen: Option<Verdict>,
}

impl<'a> Trials<'a> {
    pub fn new(judge: &'a mut dyn Judge, tokens: usize) -> Self {
        Self { judge, budget: 100_000 + 4 * tokens, chosen: None }
    }

    /// Whether the repairs of the next error can be judged.
    pub fn are_open(&self) -> bool {
        self.budget > 0
    }

    pub fn verdict(&mut self, stream: &mut Stream, splices: &[Splice]) -> Option<Verdict> {
        let mut tokens = self.tokens(stream, splices);
        if let Some(diagnostics) = self.judge.diagnose(&tokens) {
            return Some(Verdict { diagnostics, halts: false });
        }
        // The statement with the next error is cut short, so nothing in it counts.
        let fitting = stream.cut_to_sentence(&mut tokens);
        let last_end = tokens[..fitting].iter().rfind(|token| matches!(token.kind, Semicolon | LBrace | RBrace));
        let mut diagnostics = self.judge.diagnose(&tokens)?;
        diagnostics.retain(|found| last_end.is_some_and(|last| found.primary.span.start < last.outer.end));
        Some(Verdict { diagnostics, halts: true })
    }

    /// Whether `tokens` are a sentence with no error, or cannot be judged.
    pub fn may_pass(&mut self, tokens: &[FullToken]) -> bool {
        if !self.are_open() {
            return true;
        }
        self.budget = self.budget.saturating_sub(tokens.len());
        self.judge.diagnose(tokens).is_some_and(|found| !found.iter().any(Diagnostic::is_error))
    }

    pub fn meaning(&mut self, stream: &mut Stream, splices: &[Splice]) -> Option<u64> {
        let mut tokens = self.tokens(stream, splices);
        self.judge.meaning(&tokens).or_else(|| {
            stream.cut_to_sentence(&mut tokens);
            self.judge.meaning(&tokens)
        })
    }

    fn tokens(&mut self, stream: &Stream, splices: &[Splice]) -> Vec<FullToken> {
        let tokens = stream.tokens_after(splices);
        self.budget = self.budget.saturating_sub(tokens.len());
        tokens
    }
}
