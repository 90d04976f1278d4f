//! Finds the brace that is missing or extra. The grammar notices at the end of the function at best, and is content
//! with a repair almost anywhere; the one to take is the one after which the indentation makes most sense.

use minic_ast::Loss;
use minic_lexer::TokenKind::*;
use minic_syntax::Nonterminal as N;

use crate::costs::Cost;
use crate::costs::layout::*;
use crate::findings::Suspicion;
use crate::layout;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{Origin, Stream};

/// In a long function, only so many places are weighed, around those where the layout goes wrong.
const MAX_CANDIDATES: usize = 48;
const MAX_TRIALS: usize = 12;
/// A brace that leaves the layout this much odder than the best one is not offered.
const MAX_BEHIND: Oddness = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Open { after_header: bool, of_function: bool },
    Close,
    Return,
    Statement,
    Body,  // The first token of a body that has no braces.
    Other, // `else`, or the end.
}

/// A piece whose place on its line says something about the blocks.
#[derive(Clone, Copy)]
struct Mark {
    index: usize,
    role: Role,
    line: u32,
    /// The line of the piece before.
    line_before: u32,
    /// Its column, if it is first on its line.
    indent: Option<u32>,
    /// The indentation of the line on which the header before it starts, or else of its own.
    header_indent: u32,
}

/// The braces that the layout speaks for, each with how far parsing gets after it, if that is at least `rival_reach`.
pub(crate) fn offers(stream: &mut Stream, rival_reach: usize) -> Vec<(usize, Repair)> {
    let (here, found, is_after_do) = (stream.here(), stream.kind(stream.here()), stream.now().is_after_do_body());
    let is_last_resort = matches!(found, End | RBrace) && !is_after_do;
    let may_be_brace = is_last_resort || stream.surplus != 0 && (found == Else || is_after_do);
    if !stream.now().is_between_statements() || !may_be_brace || !stream.spend(here) {
        return Vec::new();
    }
    let lacks_closer = if is_last_resort { found == End } else { stream.surplus > 0 };
    let (outline, mut trouble) = (Outline::of(stream), Vec::new());
    let as_written = outline.oddness(None, &mut trouble);
    let mut ranked = outline.candidates(stream, lacks_closer, &trouble);
    if !stream.spend(ranked.len() * outline.marks.len()) {
        return Vec::new();
    }
    // A block that would be left empty is more likely one whose body is not indented.
    let empties_block = |splice: Splice| splice.insert == Some(RBrace) && stream.kind_before(splice.at) == LBrace;
    for (oddness, splice) in &mut ranked {
        *oddness += outline.oddness(Some(*splice), &mut trouble) + if empties_block(*splice) { ILLEGAL } else { 0 };
    }
    // Where even the best repair leaves the layout odd, it says little, and the position of the error says more.
    let noise = ranked.iter().map(|&(oddness, _)| oddness).min().unwrap_or(0) / 2;
    let is_at_error =
        |splice: Splice| (splice.at..here).all(|at| stream.kind(at) == RBrace) && splice.insert != Some(LBrace);
    ranked.iter_mut().filter(|(_, splice)| !is_at_error(*splice)).for_each(|(oddness, _)| *oddness += noise);
    // In a tie, the wider block wins: no name goes out of scope too soon.
    ranked.sort_by_key(|&(oddness, splice)| {
        (oddness, if splice.insert == Some(LBrace) { splice.at } else { here - splice.at })
    });
    let may_be_unindented =
        ranked.iter().any(|&(oddness, splice)| empties_block(splice) && oddness <= ranked[0].0 + ILLEGAL);

    let mut offers = Vec::new();
    for &(oddness, splice) in ranked.iter().take(MAX_TRIALS) {
        if oddness > ranked[0].0 + MAX_BEHIND && !offers.is_empty()
            || !is_last_resort && oddness > as_written
            || !stream.spend(here - splice.at)
        {
            break;
        }
        // If several blocks end with the text, panic mode closes them all with one error.
        let reach = stream.reach(&[splice]);
        if found == End && offers.is_empty() && (splice.at, reach) == (here, here) {
            break;
        } else if reach < if found == End { here } else { rival_reach.max(here + 1) } {
            continue;
        }
        let cost = BEST + (oddness - ranked[0].0) as Cost * PER_POINT + Cost::from(!offers.is_empty());
        // A brace in front of a name may have taken the place of a type or a keyword.
        let may_replace = splice.remove > 0 && stream.starts_line(splice.at) && !stream.starts_line(splice.end());
        let opens_bare_block = splice.insert == Some(LBrace) && stream.place(splice.at).is_between_items();
        let is_unclear = opens_bare_block
            || noise > 0
            || outline.is_flat
            || oddness > as_written
            || may_be_unindented
            || may_replace;
        let span = stream.splice_span(splice).cover(stream.span(here));
        let suspicion = Some(Suspicion { declares: may_replace, ..Suspicion::new(span, Loss::Nothing) });
        let (repair, fits_layout) = (Repair::plain(stream, vec![splice], cost), oddness == ranked[0].0);
        offers.push((reach, Repair { suspicion, fits_layout, ..repair.ambiguous_if(is_unclear || !fits_layout) }));
    }
    offers
}

/// The marks of everything up to the error, and the style that they are in.
struct Outline {
    marks: Vec<Mark>,
    /// Nothing is indented.
    is_flat: bool,
    /// A `}` stands under the statements of its block, and not under its header.
    indents_closers: bool,
}

struct OpenBlock {
    opener: Mark,
    /// The indentation of its first statement that starts a line.
    content: Option<u32>,
    starts_on_its_line: bool,
}

impl Outline {
    fn of(stream: &Stream) -> Self {
        let mut marks = Vec::new();
        let (mut line, mut line_indent, mut header_indent, mut closers_level) = (0, 0, 0, 0_i64);
        for index in 0..=stream.here() {
            let (piece, place, line_before) = (stream.piece(index), stream.place(index), line);
            let starts_line = stream.starts_line(index);
            let is_written = starts_line && !piece.span.is_empty();
            let indent = is_written.then(|| layout::indent(stream.source, piece.span)).flatten();
            if let (RBrace, Some(indent)) = (piece.kind, indent) {
                closers_level += if indent == line_indent && indent > 0 { 2 } else { -1 };
            }
            line += u32::from(starts_line);
            line_indent = indent.unwrap_or(line_indent);
            let after_header = !place.is_between_statements();
            let role = match piece.kind {
                LBrace => Role::Open { after_header, of_function: place.expects(N::Body) },
                RBrace => Role::Close,
                _ if place.expects(N::Statement) => Role::Body,
                _ if after_header => continue,
                Else | End => Role::Other,
                While if place.is_after_do_body() => Role::Other,
                Return => Role::Return,
                _ => Role::Statement,
            };
            if !after_header {
                header_indent = line_indent;
            }
            marks.push(Mark { index, role, line, line_before, indent, header_indent });
            if role == Role::Body {
                header_indent = line_indent;
            }
        }
        let mut indents = marks.iter().filter_map(|mark| mark.indent);
        let first = indents.next();
        let is_flat = indents.all(|indent| Some(indent) == first);
        Self { marks, is_flat, indents_closers: closers_level > 0 }
    }

    /// The edits worth weighing, each with how unusual a slip it would undo.
    fn candidates(&self, stream: &Stream, lacks_closer: bool, trouble: &[usize]) -> Vec<(Oddness, Splice)> {
        let edit = |mark: &Mark| {
            let (index, place) = (mark.index, stream.place(mark.index));
            let deletion = (stream.piece(index).origin == Origin::Written).then(|| Splice::omit(index));
            let is_alone = stream.starts_line(index) && stream.starts_line(index + 1);
            let is_between_items = place.is_between_items();
            let is_in_block = || place.block().is_some();
            let removal = match mark.role {
                Role::Open { after_header, .. } if lacks_closer => {
                    deletion.map(|it| ((after_header || is_alone).into(), it))
                }
                Role::Close if !lacks_closer => deletion.map(|it| (is_alone.into(), it)),
                _ => None,
            };
            let addition = match mark.role {
                _ if lacks_closer => (is_between_items && is_in_block()).then(|| (0, Splice::insert(index, RBrace))),
                Role::Body => Some((0, Splice::insert(index, LBrace))),
                Role::Other | Role::Close => None,
                // Nobody opens two blocks at once, or one at the start of the file.
                _ if matches!(stream.kind_before(index), LBrace | End) => None,
                _ => is_between_items.then(|| (UNUSUAL, Splice::insert(index, LBrace))),
            };
            removal.into_iter().chain(addition)
        };
        if self.marks.len() <= MAX_CANDIDATES {
            return self.marks.iter().flat_map(edit).collect();
        }
        // A slip in a brace starts a run of trouble, so look around the starts of the longest runs.
        let mut runs: Vec<&[usize]> = trouble.chunk_by(|a, b| b - a <= 8).collect();
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
        let centres = runs.iter().take(3).map(|run| run[0]).chain([self.marks.len()]);
        let mut near: Vec<usize> = centres.flat_map(|centre| centre.saturating_sub(9)..centre + 3).collect();
        near.sort_unstable();
        near.dedup();
        near.into_iter().filter_map(|position| self.marks.get(position)).flat_map(edit).collect()
    }

    /// Weighs the layout as it would be after `splice`, and adds the position of each odd mark to `trouble`.
    fn oddness(&self, splice: Option<Splice>, trouble: &mut Vec<usize>) -> Oddness {
        let mut blocks: Vec<OpenBlock> = Vec::new();
        let mut total = 0;
        for (position, &(mut mark)) in self.marks.iter().enumerate() {
            let before = total;
            match splice.filter(|splice| splice.at == mark.index).map(|splice| splice.insert) {
                Some(None) => continue,
                Some(Some(RBrace)) => {
                    let ends_late =
                        |block: &OpenBlock| block.starts_on_its_line && block.opener.line < mark.line_before;
                    total += UNUSUAL * Oddness::from(blocks.pop().as_ref().is_some_and(ends_late));
                }
                Some(Some(_)) => {
                    let header_indent = match mark.role {
                        Role::Body => mark.header_indent,
                        _ => blocks.last().map_or(0, |outer| outer.content.unwrap_or(outer.opener.header_indent + 1)),
                    };
                    let opener = Mark { line: mark.line_before, indent: None, header_indent, ..mark };
                    blocks.push(OpenBlock { opener, content: None, starts_on_its_line: false });
                    mark.role = if mark.role == Role::Body { Role::Statement } else { mark.role };
                }
                None => {}
            }
            total += self.weigh(mark, &mut blocks);
            if total > before {
                trouble.push(position);
            }
        }
        total
    }

    fn weigh(&self, mark: Mark, blocks: &mut Vec<OpenBlock>) -> Oddness {
        let weight = |is_so: bool, oddness: Oddness| if is_so { oddness } else { 0 };
        match mark.role {
            Role::Open { after_header, of_function } => {
                let oddness = match after_header {
                    true => weight(of_function && !blocks.is_empty(), ILLEGAL),
                    false => UNUSUAL + self.weigh_statement(mark, blocks.last_mut()),
                };
                blocks.push(OpenBlock { opener: mark, content: None, starts_on_its_line: false });
                oddness
            }
            Role::Close => {
                let Some(OpenBlock { opener, content, starts_on_its_line }) = blocks.pop() else { return 0 };
                let is_multiline = opener.line < mark.line;
                let under = content.filter(|_| self.indents_closers).unwrap_or(opener.header_indent);
                // A supplied `{` has no column, so any between the header's and the content's may be right.
                let is_supplied = !matches!(opener.role, Role::Open { .. });
                let is_aligned = |indent| match opener.indent {
                    Some(column) => indent == column,
                    None => indent == under || is_supplied && (under..=content.unwrap_or(under)).contains(&indent),
                };
                weight(is_multiline && starts_on_its_line, UNUSUAL)
                    + mark
                        .indent
                        .map_or(weight(is_multiline, UNUSUAL), |indent| weight(!is_aligned(indent), MISALIGNED))
            }
            Role::Body => weight(self.is_flat, UNUSUAL),
            Role::Other => 0,
            Role::Return => weight(blocks.is_empty(), ILLEGAL) + self.weigh_statement(mark, blocks.last_mut()),
            Role::Statement => self.weigh_statement(mark, blocks.last_mut()),
        }
    }

    fn weigh_statement(&self, mark: Mark, block: Option<&mut OpenBlock>) -> Oddness {
        let is_aligned = match (block, mark.indent) {
            (Some(block), None) => {
                block.starts_on_its_line |= block.opener.line == mark.line;
                true
            }
            (Some(block), Some(indent)) if indent <= block.opener.header_indent => self.is_flat,
            (Some(block), Some(indent)) => *block.content.get_or_insert(indent) == indent,
            (None, Some(indent)) => Some(indent) == self.marks[0].indent.or(Some(0)),
            (None, None) => true,
        };
        if is_aligned { 0 } else { MISALIGNED }
    }
}
