//! Every name in a program, with the declaration that it stands for.

use minic_ast::{DesignatorKind, Expr, Item, Name, Node, Specifier, Step, StepKind, Stmt, Word};
use minic_diagnostics::Span;
use minic_preprocessor::Macros;
use rustc_hash::FxHashMap;

use crate::Facts;

#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub span: Span,
    pub word: Word,
    /// Where it is defined, or the name of its header. `None` if that is not known.
    pub target: Option<Span>,
    /// Whether it is the name of a macro.
    pub is_macro: bool,
    /// Whether it stands in the body of a macro, and is no parameter.
    pub is_in_body: bool,
    /// Whether it stands among the parameters or in the body of a function, or is the parameter of a macro.
    pub is_local: bool,
}

pub(super) struct Mentions {
    /// Those that have their text at their span, in order of their spans.
    pub written: Vec<Mention>,
    /// For each name of the tree, the position of the first one with the same target. Names from macros are here too.
    pub bindings: Vec<Option<usize>>,
    /// The outermost uses of macros that have arguments.
    pub calls: Vec<Span>,
}

impl Mentions {
    pub fn of(items: &[Item<'_>], facts: &Facts, macros: &Macros) -> Self {
        let mut in_tree = Vec::new();
        items.iter().for_each(|&item| add_names(item, facts, &mut in_tree));
        let mut first = FxHashMap::default();
        let binding = |(position, it): (usize, &Mention)| Some(*first.entry((it.target?, it.word)).or_insert(position));
        let bindings = in_tree.iter().enumerate().map(binding).collect();

        let mut written = Vec::from_iter(in_tree.iter().copied().filter(|it| macros.use_at(it.span).is_none()));
        let definitions = macros.written().filter_map(|definition| Some((definition.place?, definition)));
        let of_macros = Vec::from_iter(
            definitions
                .chain(macros.mentions())
                .map(|(span, it)| Mention { is_macro: true, ..new(span, it.word, it.place) }),
        );
        // A name in a body gets its meaning at each use. It is known if the whole program has only one.
        let mut meanings = FxHashMap::default();
        for Mention { word, target, .. } in in_tree.iter().chain(&of_macros).copied() {
            meanings
                .entry(word)
                .and_modify(|known: &mut Option<Span>| *known = known.filter(|_| *known == target))
                .or_insert(target);
        }
        written.extend(of_macros);
        written.extend(macros.written().flat_map(|definition| definition.names()).map(|(token, parameter)| Mention {
            is_in_body: parameter.is_none(),
            is_local: parameter.is_some(),
            ..new(token.span, token.word, parameter.or_else(|| *meanings.get(&token.word)?))
        }));
        written.sort_by_key(|mention| mention.span);
        let calls = macros
            .mentions()
            .filter_map(|(name, _)| macros.use_around(name).filter(|used| used.span != used.name))
            .map(|used| used.span)
            .collect();
        Self { written, bindings, calls }
    }
}

fn new(span: Span, word: Word, target: Option<Span>) -> Mention {
    Mention { span, word, target, is_macro: false, is_in_body: false, is_local: false }
}

fn add_names(item: Item<'_>, facts: &Facts, mentions: &mut Vec<Mention>) {
    let own_name = item.signature().map(|signature| signature.name());
    // Each node comes before its own name, so this is known in time.
    let mut uses = Vec::new();
    for node in Node::Item(item).walk().nodes() {
        uses.extend(used_by(node));
        let (Node::Name(name) | Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name))) = node else {
            continue;
        };
        let is_use = uses.pop_if(|last| *last == name).is_some();
        let target = facts.declaration(name).or((!is_use).then_some(name.span)).map(|it| facts.definition(it));
        let is_local = own_name.is_some_and(|own| own.span.end <= name.span.start);
        mentions.extend((!name.is_missing()).then(|| Mention { is_local, ..new(name.span, name.word, target) }));
    }
}

/// The name that `node` refers to, and does not declare.
fn used_by(node: Node<'_>) -> Option<Name> {
    match node {
        Node::Expr(Expr::Name(&name)) | Node::Specifier(Specifier::Name(name)) => Some(name),
        Node::Selector(Step { kind: StepKind::Dot(name) | StepKind::Arrow(name), .. }) => Some(name),
        Node::Designator(designator) if let DesignatorKind::Member(name) = designator.kind => Some(name),
        Node::Item(Item::Statement(Stmt::Goto(statement))) => Some(statement.label),
        _ => None,
    }
}
