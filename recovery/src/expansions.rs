//! Mistakes at the use of a macro. All the pieces of one use have its span, and no suggestion changes only a part of it.

use minic_ast::Loss;
use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Lexer};
use minic_syntax::Nonterminal as N;

use crate::costs::{Cost, INSIDE_MACRO, habit};
use crate::findings::Suspicion;
use crate::lexical::{Cleaner, malformed_number};
use crate::lookalikes::lookalike;
use crate::message::{Advice, Literal, Message, SyntaxError};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Origin, Piece, Stream};
use crate::{quotes, suggest};

impl Cleaner<'_, '_> {
    /// Takes a `token` that comes from a macro. If it is wrong wherever it stands, the whole use is passed over.
    pub fn expanded(&mut self, piece: Piece, token: FullToken) {
        if !matches!(token.kind, FailedMacro | Stray | Hash | HashHash | Quoted | MalformedNumber | HugeInteger) {
            return self.pieces.push(piece);
        }
        let error = lexical_error(self.source, token).filter(|error| self.memory.spelt_errors.insert(error.span));
        self.findings.errors.extend(error);
        while self.pieces.pop_if(|earlier| earlier.span == piece.span).is_some() {}
        while self.take_if(|later| later.span == piece.span).is_some() {}
        // It may declare names too, as `FOR(i, n)` does.
        self.findings.suspicions.push(Suspicion { declares: true, ..Suspicion::new(piece.span, Loss::Use) });
        self.findings.failed_uses.insert(piece.span);
        self.pieces.push(Piece::new(MissingName, piece.span, Origin::Reported));
    }
}

/// Where `token` is spelt, unless the preprocessor has made it.
pub(crate) fn spelling(source: &str, token: FullToken) -> Option<Span> {
    let rest = Span::new(token.spelt_at, source.len() as u32);
    (token.spelt_at != FullToken::NOWHERE).then(|| Lexer::inside_directive(source, rest).next_token().span)
}

/// The error stands where the token is spelt, which may be in a `#define`.
fn lexical_error(source: &str, token: FullToken) -> Option<SyntaxError> {
    let spelt = spelling(source, token).unwrap_or(token.span);
    let (text, first) = (spelt.text(source), spelt.text(source).chars().next()?);
    let mut error = match token.kind {
        FailedMacro => return None,
        Quoted => quotes::malformed(source, spelt),
        MalformedNumber => malformed_number(spelt, text),
        HugeInteger => Message::HugeInteger.at(spelt),
        _ if first == '"' => Message::UnclosedLiteral(Literal::String).at(spelt),
        _ if first == '\'' => Message::UnclosedLiteral(Literal::Character).at(spelt),
        _ if let Some(known) = lookalike(first) => {
            Message::Lookalike(first).at(spelt).rewriting(Advice::ReplaceItWith(known.meant.clone()), known.meant)
        }
        _ => Message::StrayCharacter(first).at(spelt),
    };
    error.fix.take_if(|_| token.spelt_at == FullToken::NOWHERE);
    Some(error.doubted())
}

/// The use that `splices` change a part of.
fn use_cut_by(stream: &Stream, splices: &[Splice]) -> Option<Span> {
    let cuts = splices.iter().flat_map(|splice| [splice.at, splice.end()]);
    cuts.into_iter().find(|&at| stream.is_inside_use(at)).map(|at| stream.span(at))
}

/// Whether `repair` only leaves out the `=` or the `;` of `#define N = 5;`.
fn is_well_known(stream: &Stream, repair: &Repair) -> bool {
    match repair.splices[..] {
        [only] if only == Splice::omit(only.at) && stream.kind(only.at) == Eq => !stream.is_inside_use(only.at),
        [only] if only == Splice::omit(only.at) && stream.kind(only.at) == Semicolon => {
            !stream.is_inside_use(only.end())
        }
        _ => false,
    }
}

/// A slip in the text around a use is likelier than one in the macro.
pub(crate) fn extra_cost(stream: &Stream, repair: &Repair) -> Cost {
    if is_well_known(stream, repair) || use_cut_by(stream, &repair.splices).is_none() { 0 } else { INSIDE_MACRO }
}

/// If `repair` changes a part of a use, its error points at the whole use, and suggests nothing.
pub(crate) fn keep_outside(stream: &Stream, repair: &mut Repair) {
    let is_in_doubt = !is_well_known(stream, repair);
    if let Some((span, error)) = use_cut_by(stream, &repair.splices).zip(repair.error.as_mut()) {
        (error.span, error.fix) = (span, None);
        error.secondary.take_if(|&mut (other, _)| other == span);
        repair.is_ambiguous = is_in_doubt;
        repair.suspicion.take_if(|_| !is_in_doubt);
    }
}

/// A token that is put into the middle of a use gets the span of that use, as the other tokens there have.
pub(crate) fn widen_inside_uses(tokens: &mut [FullToken]) {
    let count = tokens.len();
    let pairs = (1..count).map(|next| (next, next - 1)).chain((1..count).rev().map(|next| (next - 1, next)));
    for (own, neighbour) in pairs {
        let span = tokens[neighbour].outer;
        if tokens[own].outer.is_empty() && tokens[own.max(neighbour)].outer.start < tokens[own.min(neighbour)].outer.end
        {
            (tokens[own].span, tokens[own].outer) = (span, span);
        }
    }
}

/// A use of `#define N = 5`. No operand is missing before the `=`.
pub(crate) fn equals_in_definition(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let starts_use = stream.kind(here) == Eq && !stream.is_inside_use(here) && stream.is_inside_use(here + 1);
    starts_use.then(|| Repair::plain(stream, vec![Splice::omit(here)], habit::SURE))
}

/// `int N;` after `#define N 5`, and `int max(int a, int b)` after `#define max(a, b) …`
pub(crate) fn macro_as_name(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| stream.is_expanded(here))?;
    let first = (here.saturating_sub(MAX_CLAUSE)..=here).rfind(|&at| !stream.is_inside_use(at))?;
    let end = (here + 1..here + MAX_CLAUSE).find(|&at| !stream.is_inside_use(at))?;
    let (span, next) = (stream.span(here), stream.kind(end));
    if !stream.place(first).declares_name()
        || !matches!(next, Eq | Semicolon | Comma | LParen | RParen | LBracket | LBrace | RBrace)
    {
        return None;
    }
    let mut splices = vec![Splice::replace(first..end, MissingName)];
    if span.text(stream.source).ends_with(')') {
        splices.extend([LParen, RParen].map(|kind| Splice::insert(end, kind)));
    }
    let (error, statement) = (Message::NameIsMacro.at(span), stream.clause_start(first));
    let edit = match (stream.kind_before(first), stream.find(end, &[Semicolon, Comma])) {
        _ if stream.place(first).bracket().is_some_and(|frame| frame.closer() != Some(RBrace)) || splices.len() > 1 => {
            None
        }
        (Dot | Arrow, _) | (_, None) => None,
        (Comma, Some(last)) => Some(Edit::new(stream.span_over(first - 1, last - 1), "")),
        (_, Some(last)) if stream.kind(last) == Comma => {
            Some(suggest::deletion(stream.source, stream.span_over(first, last)))
        }
        (_, Some(last)) => Some(suggest::deletion(stream.source, stream.span_over(statement, last))),
    };
    let is_variable =
        !matches!(stream.place(first).owner().head(), N::Field | N::Members) && matches!(next, Eq | Semicolon | Comma);
    let error = edit
        .filter(|_| is_variable)
        .into_iter()
        .fold(error, |error, edit| error.suggesting(Advice::RemoveDeclaration, [edit]));
    Some(Repair::rough(stream, splices, error).declaring().costing(habit::SURE))
}
