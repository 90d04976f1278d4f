//! Parameters, variables and the parts of a `for` header.

use minic_diagnostics::{Edit, Span};
use minic_lexer::Lexer;
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::costs::habit;
use crate::explain;
use crate::findings::Lesson;
use crate::message::{Advice, Found, Message, Note, Purpose, Wanted};
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};

/// How many bytes after a declaration its uses are looked for.
const MAX_LOOK: usize = 32 << 10;

/// `for (i = 0, i < n, i++)`, or the same with colons
pub(super) fn separators_in_for(stream: &mut Stream) -> Option<Repair> {
    let header = stream.now().bracket().filter(|_| stream.now().is_in_for_clause())?;
    let (open, mut depth) = (stream.index_at(header.opener.start), 0);
    let is_separator = |&index: &usize| {
        depth += i32::from(stream.kind(index) == LParen) - i32::from(stream.kind(index) == RParen);
        depth == 0 && matches!(stream.kind(index), Comma | Colon | Semicolon)
    };
    let separators: Vec<usize> = (open + 1..stream.closer(open)?).filter(is_separator).collect();
    let wrong = separators.iter().filter(|&&index| stream.kind(index) != Semicolon);
    let splices: Vec<Splice> = wrong.map(|&index| Splice::swap(index, Semicolon)).collect();
    let first = splices.first().filter(|first| separators.len() == 2 && first.at <= stream.here())?.at;
    let message =
        Message::Separator(Wanted::Token(Semicolon), Some(Purpose::InForHeader), explain::found(stream, first));
    // With one comma, `for (int i = 0, j = 0; i < j)` may lack its last part instead.
    let may_lack_part = splices.len() == 1 && sets::ASSIGN.contains(stream.kind(first + 2));
    let repair = Repair::suggested(stream, splices, message.at(stream.span(first)), Advice::SemicolonsInFor);
    Some(repair.costing(habit::WELL_KNOWN).ambiguous_if(may_lack_part))
}

/// `for (i = 0)`
pub(super) fn short_for(stream: &mut Stream) -> Option<Repair> {
    let here = Some(stream.here()).filter(|&here| stream.kind(here) == RParen && stream.now().is_in_for_clause())?;
    let open = stream.index_at(stream.now().bracket()?.opener.start);
    let lacks = |kind| (open..here).all(|index| stream.kind(index) != kind);
    // A test alone belongs in the middle.
    let first = if lacks(Eq) && !sets::TYPE.contains(stream.kind(open + 1)) { open + 1 } else { here };
    let (splices, error) = (
        [first, here].map(|at| Splice::insert(at, Semicolon)),
        Message::ShortFor.at(Span::at(stream.span(here).start)),
    );
    lacks(Semicolon).then(|| Repair::suggested(stream, splices, error, Advice::AddTwoSemicolons).ambiguous_if(true))
}

/// `int f(a, b);` and `int f(int a, b);`
pub(super) fn untyped_parameters(stream: &mut Stream) -> Option<Repair> {
    let is_untyped = |&at: &usize| {
        matches!(
            [stream.kind_before(at), stream.kind(at), stream.kind(at + 1)],
            [LParen | Comma, Name, Comma | RParen | LBracket]
        )
    };
    let here = Some(stream.here()).filter(|here| is_untyped(here) && stream.now().is_in_parameters())?;
    let splices: Vec<Splice> =
        (here..stream.find(here, &[RParen])?).filter(is_untyped).map(|at| Splice::insert(at, MissingType)).collect();
    let earlier = here
        .checked_sub(3)
        .filter(|&at| stream.kind_before(here) == Comma && N::Basic.first().contains(stream.kind(at)));
    let likely = format!("{} ", earlier.map_or("int", |at| stream.text(at)));
    let edits = splices.iter().map(|&splice| Edit::new(stream.splice_span(splice), &likely));
    let error = Message::UntypedParameter.at(stream.span(here)).suggesting(Advice::TypeForEachParameter, edits);
    Some(Repair::exact(stream, splices, error))
}

/// `int main {`
pub(super) fn no_parameters(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let is_header = stream.now().expects(N::Declared)
        && stream.kind(here) == LBrace
        && stream.surplus <= 0
        && stream.now().block().is_none();
    let error = is_header.then(|| Message::NoParameterList.at(Span::at(stream.span(here - 1).end)))?;
    let splices = [LParen, RParen].map(|kind| Splice::insert(here, kind));
    // Any other function may have lost its parameters too.
    let repair = Repair::exact(stream, splices, error.rewriting(Advice::AddThem, "()"));
    Some(repair.ambiguous_if(stream.text(here - 1) != "main"))
}

/// `int total-marks = 0;` and `int leg count;`, with all their uses.
pub(super) fn split_name(stream: &mut Stream) -> Option<Repair> {
    let (here, first) = (stream.here(), stream.here().checked_sub(1)?);
    let has_hyphen = stream.kind(here) == Minus && stream.touches_next(first) && stream.touches_next(here);
    let last = here + usize::from(has_hyphen);
    if [first, last].map(|at| stream.kind(at)) != [Name; 2]
        || stream.starts_line(last)
        || !stream.place(first).declares_name()
    {
        return None;
    }
    let (name, source) = (stream.span_over(first, last), stream.source);
    let (text, later) = (name.text(source), &source[..source.floor_char_boundary(name.end as usize + MAX_LOOK)]);
    let may_be_used = stream.spend(MAX_LOOK / 8) && later[name.end as usize..].contains(text);
    let is_use = |whole: &Span| {
        whole.text(source) == text
            && !source[whole.end as usize..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
    };
    let words = Lexer::starting_at(later, name.end).take_while(|_| may_be_used).filter(|token| token.kind == Name);
    let uses: Vec<Span> =
        words.map(|word| Span::new(word.span.start, word.span.start + text.len() as u32)).filter(is_use).collect();
    // With no use to show it, a blank is more likely a lost `,`, and `int x-y;` may be `int x=y;`.
    let is_lone_word = |at: usize| {
        stream.text(at).len() > 2
            && (last + 1..last + 4 * MAX_CLAUSE).all(|other| stream.text(other) != stream.text(at))
    };
    let are_words = is_lone_word(first) && is_lone_word(last);
    if uses.is_empty() && !are_words && !(has_hyphen && matches!(stream.kind(last + 1), Eq | LParen | LBracket)) {
        return None;
    }
    let gap = Span::new(stream.span(first).end, stream.span(last).start);
    let join = |whole: &Span| {
        Edit::new(Span::new(whole.start + gap.start - name.start, whole.start + gap.end - name.start), "_")
    };
    let error = Message::SplitName { has_hyphen }
        .at(gap)
        .suggesting(Advice::Write("_"), [&name].into_iter().chain(&uses).map(join));
    let repair = Repair::rough(stream, [Splice::replace(first..last + 1, Name)], error);
    let cost = if uses.is_empty() { habit::POSSIBLE } else { habit::WELL_KNOWN };
    Some(Repair { lesson: Some(Lesson::SplitName(uses)), ..repair.costing(cost) })
}

/// `int a, float b;`
pub(super) fn second_type(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    let has_second_type =
        sets::TYPE.contains(stream.kind(here)) && stream.kind(here + 1) == Name && stream.kind_before(here) == Comma;
    if !has_second_type || stream.now().config.head() != N::MoreVars || stream.now().is_in_for_clause() {
        return None;
    }
    let message = Message::Separator(
        Wanted::Token(Semicolon),
        Some(Purpose::Before(explain::found(stream, here))),
        Found::Token(Comma),
    );
    let error = message.at(stream.span(here - 1)).with_secondary(stream.span(here), Note::TypeStartsDeclaration);
    Some(Repair::suggested(stream, [Splice::swap(here - 1, Semicolon)], error, Advice::EndFirstDeclaration))
}

/// `struct node *next = NULL;` in a struct
pub(super) fn member_with_value(stream: &mut Stream) -> Option<Repair> {
    let here = stream.here();
    if stream.kind(here) != Eq || stream.now().owner().head() != N::Field || stream.now().declares_name() {
        return None;
    }
    let splice = Splice::delete(here..stream.find(stream.closer(here + 1).unwrap_or(here + 1), &[Semicolon, Comma])?);
    Some(Repair::suggested(stream, [splice], Message::MemberWithValue.at(stream.splice_span(splice)), Advice::RemoveIt))
}
