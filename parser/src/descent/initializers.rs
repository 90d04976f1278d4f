//! `{1, .y = 2, [3] = {4}}`

use minic_ast::{Designator, DesignatorKind, Element, Initializer, InitializerList};
use minic_lexer::TokenKind::{Dot, Eq, LBrace, LBracket, RBrace, RBracket};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Value -> Expr | List
    pub(super) fn value(&mut self) -> Initializer<'a> {
        if self.input.at(LBrace) { Initializer::List(self.list()) } else { Initializer::Expr(self.expression()) }
    }

    /// List       -> { Element MoreValues }
    /// MoreValues -> , OptValues | ε
    /// OptValues  -> Element MoreValues | ε
    pub(super) fn list(&mut self) -> &'a InitializerList<'a> {
        let start = self.input.start();
        let values = self.in_braces(|parser| parser.separated(|parser| !parser.input.at(RBrace), Self::element));
        self.arena.alloc(InitializerList { span: self.input.span_from(start), values })
    }

    /// Element -> Value | Designator Path = Value
    /// Path    -> Designator Path | ε
    fn element(&mut self) -> Element<'a> {
        let designators = self.repeated(Self::designator);
        if !designators.is_empty() {
            self.input.expect(Eq);
        }
        Element { designators, value: self.value() }
    }

    /// Designator -> [ Choice ] | . Tag
    pub(super) fn designator(&mut self) -> Option<Designator<'a>> {
        let start = self.input.start();
        let kind = if self.input.eat(Dot) {
            DesignatorKind::Member(self.tag())
        } else if self.input.eat(LBracket) {
            let index = self.nested(Self::choice);
            self.input.expect(RBracket);
            DesignatorKind::Index(index)
        } else {
            return None;
        };
        Some(Designator { span: self.input.span_from(start), kind })
    }
}
