//! Removes left recursion, one group of mutually recursive symbols at a time.
//!
//! Hidden recursion is first brought into the open: a nullable `N` at the start of a rule is either `N'`, a new symbol
//! for its strings other than ε, or absent. Then Paull's algorithm applies, within the group alone.

use minic_messages::Rewrite;
use rustc_hash::FxHashMap;

use super::draft::{Alternative, Draft};
use crate::analysis::{Corner, left_corners};
use crate::{Analysis, Nonterminal, Symbol, Undecided};

struct Remover<'d, 'g> {
    draft: &'d mut Draft<'g>,
    /// Which permutation of each group to take. The file's own order is 0.
    order: usize,
    /// By nonterminal: whether it derives ε, and whether anything else.
    derives: Vec<Derives>,
    without_empty: FxHashMap<Nonterminal, Nonterminal>,
    /// Keys of `without_empty` whose new symbol has no rules yet.
    unwritten: Vec<Nonterminal>,
}

#[derive(Clone, Copy)]
struct Derives {
    empty: bool,
    more: bool,
}

/// How many orders its largest group can be taken in. It saturates.
pub(super) fn orders(analysis: &Analysis<'_>) -> usize {
    let largest = left_corners(analysis).iter().map(|corners| members(corners).len()).max().unwrap_or(0);
    (1..=largest).fold(1, usize::saturating_mul)
}

fn members(corners: &[Corner]) -> Vec<Nonterminal> {
    let mut members: Vec<Nonterminal> = corners.iter().map(|corner| corner.from).collect();
    members.sort();
    members.dedup();
    members
}

/// The last matters most, since it keeps the recursion. So the first few numbers each choose another for it.
fn permuted(mut members: Vec<Nonterminal>, mut order: usize) -> Vec<Nonterminal> {
    for last in (1..members.len()).rev() {
        members[last - order % (last + 1)..=last].rotate_left(1);
        order /= last + 1;
    }
    members
}

pub(super) fn remove(draft: &mut Draft<'_>, analysis: &Analysis<'_>, order: usize) -> Result<(), Undecided> {
    if left_corners(analysis).is_empty() {
        return Ok(());
    }
    drop_unproductive(draft, analysis);
    let mut remover =
        Remover { draft, order, derives: Vec::new(), without_empty: FxHashMap::default(), unwritten: Vec::new() };
    loop {
        let grammar = remover.draft.snapshot();
        let analysis = Analysis::new(&grammar);
        let derives = |head| Derives { empty: analysis.is_nullable(head), more: !analysis.first(head).is_empty() };
        remover.derives = grammar.nonterminals().map(derives).collect();
        let groups = left_corners(&analysis);
        if groups.is_empty() {
            return Ok(());
        }
        groups.iter().try_for_each(|corners| remover.treat(corners))?;
    }
}

/// `A -> A x` alone has no other rule to start from.
pub(super) fn drop_unproductive(draft: &mut Draft<'_>, analysis: &Analysis<'_>) {
    let unproductive = analysis.unproductive();
    if !unproductive.is_empty() {
        for head in draft.heads() {
            let productive = draft.alternatives(head).iter().filter(|it| analysis.shortest.total(&it.body).is_some());
            draft.set(head, productive.cloned().collect());
        }
        draft.note(Rewrite::DropUnproductive(draft.list(&unproductive)), &[]);
    }
}

impl Remover<'_, '_> {
    fn treat(&mut self, corners: &[Corner]) -> Result<(), Undecided> {
        if corners.iter().any(|corner| corner.position > 0) {
            return self.uncover(&members(corners));
        }
        let members = permuted(members(corners), self.order);
        if !members.is_sorted() {
            self.draft.note(Rewrite::OtherOrder(self.draft.list(&members)), &[]);
        }
        let places: FxHashMap<Nonterminal, usize> = members.iter().copied().zip(0..).collect();
        for (earlier, &head) in members.iter().enumerate() {
            self.substitute(head, |leader| places.get(&leader).copied().filter(|&place| place < earlier))?;
            self.remove_immediate(head)?;
        }
        Ok(())
    }

    fn uncover(&mut self, members: &[Nonterminal]) -> Result<(), Undecided> {
        let first_new = self.derives.len();
        let mut replacements = Vec::new();
        for &head in members {
            let alternatives = if self.derives[head.index()].empty {
                let more = self.nonempty(head.into()).map(|symbol| Alternative::of(vec![symbol]));
                more.into_iter().chain([Alternative::default()]).collect()
            } else {
                self.solid_starts(self.draft.alternatives(head).to_vec())?
            };
            replacements.push((head, alternatives));
        }
        self.write_nonempty()?;
        replacements.into_iter().for_each(|(head, alternatives)| self.draft.set(head, alternatives));
        let changed: Vec<Nonterminal> = members.iter().copied().chain(self.draft.heads().skip(first_new)).collect();
        self.draft.note(Rewrite::Uncover(self.draft.list(members)), &changed);
        Ok(())
    }

    /// Replaces each symbol that starts a rule of `head`, and has an earlier place than it, by its own rules.
    fn substitute(&mut self, head: Nonterminal, place: impl Fn(Nonterminal) -> Option<usize>) -> Result<(), Undecided> {
        let placed = |alternative: &Alternative| alternative.leader().and_then(|it| Some((place(it)?, it)));
        while let Some((_, leader)) = self.draft.alternatives(head).iter().filter_map(placed).min() {
            let (starts, mut alternatives) = (self.draft.alternatives(leader).to_vec(), Vec::new());
            for alternative in self.draft.alternatives(head).to_vec() {
                if alternative.leader() == Some(leader) {
                    starts.iter().try_for_each(|start| {
                        self.draft.write(start.followed_by(&alternative.after(1))).map(|it| alternatives.push(it))
                    })?;
                } else {
                    alternatives.push(self.draft.write(alternative)?);
                }
            }
            self.draft.set(head, alternatives);
            self.draft.note(Rewrite::Substitute(self.draft.name(head), self.draft.name(leader)), &[head]);
        }
        Ok(())
    }

    /// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
    fn remove_immediate(&mut self, head: Nonterminal) -> Result<(), Undecided> {
        let (recursive, starts): (Vec<_>, Vec<_>) =
            self.draft.alternatives(head).iter().cloned().partition(|it| it.leader() == Some(head));
        if recursive.is_empty() {
            return Ok(());
        }
        let first_new = self.derives.len();
        let mut tails = Vec::new();
        for tail in recursive.iter().map(|alternative| alternative.after(1)) {
            // A tail that can vanish would leave `A'` left-recursive.
            tails.extend(if tail.body.iter().all(|&symbol| self.is_nullable(symbol)) {
                self.solid_starts(vec![tail])?
            } else {
                vec![tail]
            });
        }
        self.write_nonempty()?;
        if tails.is_empty() {
            self.draft.set(head, starts);
        } else {
            let rest = self.add(head, Derives { empty: true, more: true });
            let mut then_rest = |parts: Vec<Alternative>| -> Result<Vec<Alternative>, Undecided> {
                parts
                    .iter()
                    .map(|part| self.draft.write(part.followed_by(&Alternative::of(vec![rest.into()]))))
                    .collect()
            };
            let (starts, tails) = (then_rest(starts)?, then_rest(tails)?);
            self.draft.set(head, starts);
            self.draft.set(rest, tails.into_iter().chain([Alternative::default()]).collect());
        }
        let changed: Vec<Nonterminal> = [head].into_iter().chain(self.draft.heads().skip(first_new)).collect();
        self.draft.note(Rewrite::RemoveImmediate(self.draft.name(head)), &changed);
        Ok(())
    }

    /// Alternatives for the same strings but ε, none of which starts with a nullable symbol.
    fn solid_starts(&mut self, alternatives: Vec<Alternative>) -> Result<Vec<Alternative>, Undecided> {
        let mut solid = Vec::new();
        for alternative in alternatives {
            for (position, &symbol) in alternative.body.iter().enumerate() {
                if let Some(start) = self.nonempty(symbol) {
                    solid.push(
                        self.draft.write(Alternative::of(vec![start]).followed_by(&alternative.after(position + 1)))?,
                    );
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        Ok(solid)
    }

    /// A symbol for the strings of `symbol` other than ε, if it has any.
    fn nonempty(&mut self, symbol: Symbol) -> Option<Symbol> {
        let Some(head) = symbol.nonterminal().filter(|_| self.is_nullable(symbol)) else { return Some(symbol) };
        if self.derives[head.index()].more && !self.without_empty.contains_key(&head) {
            let new = self.add(head, Derives { empty: false, more: true });
            self.without_empty.insert(head, new);
            self.unwritten.push(head);
        }
        self.without_empty.get(&head).map(|&new| new.into())
    }

    fn write_nonempty(&mut self) -> Result<(), Undecided> {
        while let Some(head) = self.unwritten.pop() {
            let alternatives = self.solid_starts(self.draft.alternatives(head).to_vec())?;
            self.draft.set(self.without_empty[&head], alternatives);
        }
        Ok(())
    }

    fn add(&mut self, parent: Nonterminal, derives: Derives) -> Nonterminal {
        self.derives.push(derives);
        self.draft.add(parent)
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|it| self.derives[it.index()].empty)
    }
}
