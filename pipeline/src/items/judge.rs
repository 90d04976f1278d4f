//! Lets recovery try a repair: its tokens are parsed, and the checker judges the tree.

use std::hash::{DefaultHasher, Hash, Hasher};

use minic_ast::{Arena, Expr, Item, Node};
use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::{FullToken, Token, TokenKind};
use minic_parser::TypeNames;
use minic_preprocessor::{Preprocessor, Sources};
use minic_recovery::Judge;
use minic_sema::{Checker, Dialect, Input};
use minic_warnings::{Text, Warnings};

use super::library;

/// What the checker needs to know of the program so far.
pub(crate) fn input<'a>(sources: &'a Sources<'_>, preprocessor: &'a Preprocessor<'_>) -> Input<'a> {
    let (words, macros, language) = (&preprocessor.words, &preprocessor.macros, sources.setup().language);
    let dialect = if sources.is_c() { Dialect::C } else { Dialect::Minic };
    Input { source: sources.text(), words, macros, language, dialect, libraries: library::of }
}

/// What the warnings need to know of it.
pub(crate) fn text<'a>(sources: &'a Sources<'_>, preprocessor: &'a Preprocessor<'_>) -> Text<'a> {
    let Input { source, words, macros, language, .. } = input(sources, preprocessor);
    Text { source, words, macros, language }
}

pub(super) struct Trial<'t, 's> {
    sources: &'t Sources<'s>,
    preprocessor: &'t mut Preprocessor<'s>,
    type_names: &'t mut TypeNames,
    checker: &'t mut Checker,
}

/// Where the parser has stopped in repaired tokens.
pub(super) struct Stop {
    /// Where the top-level item starts.
    pub item: u32,
    pub at: Span,
    pub is_too_deep: bool,
}

impl<'t, 's> Trial<'t, 's> {
    pub fn new(
        sources: &'t Sources<'s>,
        preprocessor: &'t mut Preprocessor<'s>,
        type_names: &'t mut TypeNames,
        checker: &'t mut Checker,
    ) -> Self {
        Self { sources, preprocessor, type_names, checker }
    }

    /// The items of `tokens`, as far as they parse. Their type names stay declared.
    pub fn parse_and_declare<'a>(&mut self, arena: &'a Arena, tokens: &[FullToken]) -> (Vec<Item<'a>>, Option<Stop>) {
        let end = FullToken::plain(Token {
            kind: TokenKind::End,
            span: Span::at(tokens.last().map_or(0, |last| last.outer.end)),
        });
        let mut tokens = Vec::from_iter(tokens.iter().map(|&token| self.with_word(token)).chain([end]));
        self.checker.import(&mut self.preprocessor.words, library::of);
        let (mut items, mut start) = (Vec::new(), 0);
        while tokens[start].kind != TokenKind::End {
            let input = minic_parser::Input { tokens: &mut tokens, read_more: None, type_names: self.type_names };
            match minic_parser::parse_item(arena, input, start) {
                Ok((item, next)) => {
                    items.push(item);
                    start = next;
                }
                Err(halt) => {
                    let (item, at) = (tokens[start].outer.start, tokens[halt.at].span);
                    return (items, Some(Stop { item, at, is_too_deep: halt.is_too_deep }));
                }
            }
        }
        (items, None)
    }

    /// A name that recovery has put together has no word yet. If it is that of a macro, it may stand for anything.
    fn with_word(&mut self, token: FullToken) -> FullToken {
        if token.kind != TokenKind::Name || !token.word.is_of_kind() {
            return token;
        }
        let token = token.named(self.sources.text(), &mut self.preprocessor.words);
        if self.preprocessor.macros.named(token.word).is_some() {
            FullToken { kind: TokenKind::MissingName, ..token }
        } else {
            token
        }
    }

    fn parse<'a>(&mut self, arena: &'a Arena, tokens: &[FullToken]) -> Option<Vec<Item<'a>>> {
        let before = self.type_names.checkpoint();
        let (items, stop) = self.parse_and_declare(arena, tokens);
        self.type_names.go_back(before);
        stop.is_none().then_some(items)
    }
}

impl Judge for Trial<'_, '_> {
    fn diagnose(&mut self, tokens: &[FullToken]) -> Option<Vec<Diagnostic>> {
        let arena = Arena::new();
        let items = self.parse(&arena, tokens)?;
        let (mut warnings, text) = (Warnings::for_trial(), text(self.sources, self.preprocessor));
        let errors =
            self.checker.try_items(input(self.sources, self.preprocessor), &items, |item| warnings.check(text, item));
        Some([errors, warnings.found].concat())
    }

    /// Hashes the tree with its chains in postfix order, so that `(a + b) + c` and `a + b + c` come out alike.
    fn meaning(&mut self, tokens: &[FullToken]) -> Option<u64> {
        let (arena, mut hasher) = (Arena::new(), DefaultHasher::new());
        let mut pending: Vec<Node<'_>> = self.parse(&arena, tokens)?.into_iter().map(Node::Item).collect();
        while let Some(node) = pending.pop() {
            let mut children = node.children();
            match node {
                Node::Expr(Expr::Group(_)) => {}
                Node::Expr(Expr::Binary(_)) => children[1..].chunks_mut(2).for_each(<[_]>::reverse),
                _ => (node.title(), node.text(self.sources.text()), children.len()).hash(&mut hasher),
            }
            pending.extend(children);
        }
        Some(hasher.finish())
    }
}
