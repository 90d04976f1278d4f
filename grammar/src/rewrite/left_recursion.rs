//! Removes left recursion, one group of mutually recursive symbols at a time.
//!
//! Hidden recursion is first brought into the open: a nullable `N` at the start of a rule is either `N'`, a new symbol
//! for its strings other than ε, or absent. Then Paull's algorithm applies, within the group alone.

use rustc_hash::FxHashMap;

use super::draft::{Alternative, Draft};
use crate::analysis::{Corner, left_corners};
use crate::{Analysis, Nonterminal, Symbol, Undecided};

struct Remover<'d, 'g> {
    draft: &'d mut Draft<'g>,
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

pub(super) fn remove(draft: &mut Draft<'_>, analysis: &Analysis<'_>) -> Result<(), Undecided> {
    if left_corners(analysis).is_empty() {
        return Ok(());
    }
    drop_unproductive(draft, analysis);
    let mut remover =
        Remover { draft, derives: Vec::new(), without_empty: FxHashMap::default(), unwritten: Vec::new() };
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
fn drop_unproductive(draft: &mut Draft<'_>, analysis: &Analysis<'_>) {
    let unproductive = analysis.unproductive();
    if !unproductive.is_empty() {
        for head in draft.heads() {
            let productive = draft.alternatives(head).iter().filter(|it| analysis.shortest.total(&it.body).is_some());
            draft.set(head, productive.cloned().collect());
        }
        draft.note(
            format!(
                "Drop what derives no string of terminals, and the rules that use it: {}.",
                draft.list(&unproductive)
            ),
            &[],
        );
    }
}

impl Remover<'_, '_> {
    fn treat(&mut self, corners: &[Corner]) -> Result<(), Undecided> {
        let mut members: Vec<Nonterminal> = corners.iter().map(|corner| corner.from).collect();
        members.sort();
        members.dedup();
        if corners.iter().any(|corner| corner.position > 0) {
            return self.uncover(&members);
        }
        for (earlier, &head) in members.iter().enumerate() {
            self.substitute(head, &members[..earlier])?;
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
        let description = format!(
            "Nullable symbols hide the left recursion of {}: write each as absent, or as a new symbol for its strings other than ε.",
            self.draft.list(members)
        );
        let changed: Vec<Nonterminal> = members.iter().copied().chain(self.draft.heads().skip(first_new)).collect();
        self.draft.note(description, &changed);
        Ok(())
    }

    /// Replaces each of `earlier` that starts a rule of `head` by its own rules.
    fn substitute(&mut self, head: Nonterminal, earlier: &[Nonterminal]) -> Result<(), Undecided> {
        let is_earlier = |leader: &Nonterminal| earlier.binary_search(leader).is_ok();
        while let Some(leader) =
            self.draft.alternatives(head).iter().filter_map(Alternative::leader).filter(is_earlier).min()
        {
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
            let [name, leader] = [head, leader].map(|it| self.draft.spell([it]));
            self.draft.note(
                format!("{name} is left-recursive through {leader}: put the rules of {leader} in its place."),
                &[head],
            );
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
        self.draft.note(format!("Remove the immediate left recursion of {}.", self.draft.spell([head])), &changed);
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
