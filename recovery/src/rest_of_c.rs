//! Error productions for the parts of C that minic lacks. Each reads past the whole construct, for one error.

use minic_diagnostics::{Code, Diagnostic, Span};
use minic_lexer::TokenKind::*;
use minic_syntax::{Nonterminal as N, sets};

use crate::findings::Excused;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{MAX_CLAUSE, Stream};
use crate::words;

/// The most tokens in the braces of a `struct` or an initializer.
const MAX_BRACED: usize = 4096;

pub(crate) fn lack(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::NotInMinic, span, format!("minic has no {what}")).with_label("C has this, but minic does not")
}

/// The productions whose first tokens fit. The caller tries them.
pub(crate) fn repairs(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Vec<Repair> {
    let here = stream.here();
    let repair = match stream.kind(here) {
        Reserved => reserved(stream, excused),
        LBracket => array(stream, excused),
        LBrace if stream.kind_before(here) == Eq => initializer_list(stream),
        Star | Amp => pointer(stream, excused),
        Dot | Arrow => member(stream, excused),
        Colon => label(stream, excused),
        Comma => comma_operator(stream),
        Ellipsis => {
            let error = lack(stream.span(here), "variable argument lists");
            Some(Repair::doubtful(stream, vec![Splice::replace(here..here + 1, MissingType)], error))
        }
        _ => None,
    };
    repair.into_iter().chain(foreign_type(stream, excused)).collect()
}

fn reserved(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let (word, span) = (stream.text(here), stream.span(here));
    let error = lack(span, &format!("`{word}`"));
    Some(match word {
        "struct" | "union" | "enum" => return tagged_type(stream, error, excused),
        "typedef" => {
            let open = (here..here + 4).find(|&index| stream.kind(index) == LBrace);
            let from = open.map_or(Some(here), |open| braced(stream, open))?;
            let end = (from..from + MAX_CLAUSE).find(|&index| stream.kind(index) == Semicolon)?;
            let repair = Repair::doubtful(stream, vec![Splice::replace(here..end, MissingName)], error);
            repair.excusing([stream.span(end - 1)])
        }
        // As a loop, it keeps its `break`s legal.
        "switch" => {
            let error = error.with_help("use `if` and `else if`");
            Repair::doubtful(stream, vec![Splice::replace(here..here + 1, While)], error).excusing([span])
        }
        "case" | "default" => {
            let colon = (here..here + 8).find(|&index| stream.kind(index) == Colon)?;
            let repair = Repair::doubtful(stream, vec![Splice::replace(here..colon + 1, Semicolon)], error);
            repair.silent_if(excused.contains("switch")).standing_alone()
        }
        "goto" => {
            let error = error.with_help("use a loop, `break` or `return`");
            let repair = Repair::doubtful(stream, vec![Splice::replace(here..here + 2, MissingName)], error);
            let is_label = stream.kind(here + 1) == Name;
            is_label
                .then(|| repair.silent_if(excused.contains(stream.text(here + 1))).excusing([stream.span(here + 1)]))?
        }
        "sizeof" | "_Alignof" | "_Generic" | "_Static_assert" => {
            let last = if stream.kind(here + 1) == Name { here + 1 } else { stream.closer(here + 1, MAX_CLAUSE)? };
            Repair::doubtful(stream, vec![Splice::replace(here..last + 1, MissingName)], error)
        }
        _ => specifiers(stream, error),
    })
}

/// `unsigned long int`, `const float`, `char *`
fn specifiers(stream: &Stream<'_, '_>, error: Diagnostic) -> Repair {
    let here = stream.here();
    let first = if sets::TYPE.contains(stream.kind_before(here)) { here - 1 } else { here };
    let is_specifier = |index| match stream.kind(index) {
        Reserved => !matches!(stream.text(index), "struct" | "union" | "enum"),
        kind => sets::TYPE.contains(kind),
    };
    let end = (here..here + MAX_CLAUSE).find(|&index| !is_specifier(index)).unwrap_or(here + 1);
    let is_qualifier = |index| words::QUALIFIERS.contains(&stream.text(index));
    if stream.kind(end) == Reserved {
        return Repair::doubtful(stream, vec![Splice::delete(here..end)], error);
    }
    if first == here && sets::TYPE.contains(stream.kind(end - 1)) && (here..end - 1).all(is_qualifier) {
        let repair = Repair::suggested(stream, vec![Splice::delete(here..end - 1)], error, "remove it");
        return Repair { suspicion: None, ..repair };
    }
    let error = error.with_help("its types are `int`, `float` and `void`");
    Repair::doubtful(stream, vec![Splice::replace(first..after_stars(stream, end), MissingType)], error)
        .excusing(declared_name(stream, end))
}

/// `struct point { … }`, with or without variables after it.
fn tagged_type(stream: &mut Stream<'_, '_>, error: Diagnostic, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let tag = (stream.kind(here + 1) == Name).then(|| stream.span(here + 1));
    let mut end = here + 1 + usize::from(tag.is_some());
    if stream.kind(end) == LBrace {
        end = braced(stream, end)? + 1;
    }
    let stand_in = if stream.kind(end) == Semicolon { MissingName } else { MissingType };
    let repair = Repair::doubtful(stream, vec![Splice::replace(here..after_stars(stream, end), stand_in)], error);
    let is_echo = tag.is_some_and(|tag| excused.contains(tag.text(stream.source)));
    Some(repair.silent_if(is_echo).excusing(tag).excusing(declared_name(stream, end)))
}

/// `bool done;`, or a name from a `typedef`.
fn foreign_type(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let at = if stream.now().is_in_parameters() && stream.now().accepts(Int) { here } else { here.checked_sub(1)? };
    let word = stream.text(at);
    let is_known =
        words::FOREIGN_TYPES.contains(&word) || words::FUNCTION_WORDS.contains(&word) || word.ends_with("_t");
    if stream.kind(at) != Name || stream.kind(at + 1) != Name || !(is_known || excused.contains(word)) {
        return None;
    }
    let error = Diagnostic::new(
        Code::NotInMinic,
        stream.span(at),
        format!("minic has no type {}", minic_diagnostics::quote(word)),
    )
    .with_label("expected `int`, `float` or `void`");
    let repair = Repair::doubtful(stream, vec![Splice::replace(at..at + 1, MissingType)], error);
    Some(repair.silent_if(!is_known).excusing([stream.span(at + 1)].into_iter().filter(|_| !is_known)).declaring())
}

fn array(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let close = stream.closer(here, MAX_CLAUSE)?;
    if (here..close).any(|index| matches!(stream.kind(index), Semicolon | LBrace | RBrace)) {
        return None;
    }
    let error = lack(stream.span(here).cover(stream.span(close)), "arrays");
    let is_operand = stream.now().wants_operand();
    let splice = Splice { insert: is_operand.then_some(MissingName), ..Splice::delete(here..close + 1) };
    Some(about_name(stream, Repair::doubtful(stream, vec![splice], error), here.checked_sub(1)?, excused))
}

fn initializer_list(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let close = braced(stream, here)?;
    let error = lack(stream.span(here), "initializer lists");
    let is_list = (here..close).all(|index| stream.kind(index) != Semicolon);
    is_list.then(|| Repair::doubtful(stream, vec![Splice::replace(here..close + 1, MissingName)], error))
}

fn pointer(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let end = after_stars(stream, here + 1);
    let is_declarator = stream.now().declares_name() || stream.now().config.head() == N::Paren;
    // `a + * b` is a slip, and `a + *b` is C.
    let is_prefix = stream.touches_next(end - 1) && matches!(stream.kind(end), Name | LParen);
    let error = lack(stream.span(here).cover(stream.span(end - 1)), "pointers");
    let repair = Repair::doubtful(stream, vec![Splice::delete(here..end)], error);
    (is_declarator || is_prefix).then(|| about_name(stream, repair, end, excused))
}

fn member(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let here = stream.here();
    let is_member = stream.kind(here + 1) == Name && !stream.starts_line(here + 1);
    let error = lack(stream.span(here).cover(stream.span(here + 1)), "structs, and so no members");
    let repair = is_member.then(|| Repair::doubtful(stream, vec![Splice::delete(here..here + 2)], error))?;
    Some(about_name(stream, repair, here.checked_sub(1)?, excused))
}

fn label(stream: &Stream<'_, '_>, excused: &Excused<'_>) -> Option<Repair> {
    let at = stream.here().checked_sub(1)?;
    let is_label = stream.kind(at) == Name && stream.clause_start(at) == at && stream.kind(at + 2) != Eq;
    let error = lack(stream.span(at).cover(stream.span(at + 1)), "labels");
    let repair = is_label.then(|| Repair::doubtful(stream, vec![Splice::replace(at..at + 2, Semicolon)], error))?;
    Some(repair.silent_if(excused.contains(stream.text(at))).excusing([stream.span(at)]).standing_alone())
}

fn comma_operator(stream: &Stream<'_, '_>) -> Option<Repair> {
    let (here, place) = (stream.here(), stream.now());
    let follows_operand = place.follows_operand();
    // `a, b;` is a declaration that lacks its type.
    if !follows_operand || stream.clause_start(here) + 1 == here || !sets::EXPRESSION.contains(stream.kind(here + 1)) {
        return None;
    }
    let mut depth = 0;
    let end = (here..here + MAX_CLAUSE).find(|&index| {
        depth += i32::from(stream.kind(index) == LParen) - i32::from(stream.kind(index) == RParen);
        depth < 0 || matches!(stream.kind(index), Semicolon | LBrace | RBrace | End)
    })?;
    let mut error = lack(stream.span(here), "comma operator");
    if place.owner().closer().is_none() {
        error = error.with_help("end each statement with `;`");
    }
    Some(Repair::doubtful(stream, vec![Splice::delete(here..end)], error))
}

/// A name that was reported as an array, a pointer or a struct is not reported again for being used as one.
fn about_name(stream: &Stream<'_, '_>, repair: Repair, index: usize, excused: &Excused<'_>) -> Repair {
    if stream.kind(index) != Name {
        return repair;
    }
    let is_use = stream.now().accepts(Integer) || stream.now().expects(N::Call);
    repair.silent_if(is_use && excused.contains(stream.text(index))).excusing((!is_use).then(|| stream.span(index)))
}

fn after_stars(stream: &Stream<'_, '_>, from: usize) -> usize {
    (from..).find(|&index| stream.kind(index) != Star).unwrap_or(from)
}

/// The name after a type that ends at `end`, if it is a pointer or a struct.
fn declared_name(stream: &Stream<'_, '_>, end: usize) -> Option<Span> {
    let name = after_stars(stream, end);
    (stream.kind(name) == Name && (name > end || stream.kind(end - 1) != Reserved)).then(|| stream.span(name))
}

/// The `}` for the `{` at `open`. Failing is costly, so it is paid for.
fn braced(stream: &mut Stream<'_, '_>, open: usize) -> Option<usize> {
    stream.closer(open, MAX_CLAUSE).or_else(|| stream.spend(MAX_BRACED).then(|| stream.closer(open, MAX_BRACED))?)
}
