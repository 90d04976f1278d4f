//! `#include <stdio.h>` and `#define MAX 100`

use minic_ast::{Allocate, Define, Expr, Include, Item, Name, Stmt};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{Eq, MendedDirective, Semicolon};
use minic_prepass::{Directive, DirectiveKind};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Item -> directive
    pub(super) fn directive(&mut self) -> Item<'a> {
        let (span, is_mended) = (self.input.span(), self.input.at(MendedDirective));
        let Directive { kind, is_exact, .. } = Directive::read(self.input.source(), span);
        let item = match kind {
            DirectiveKind::Include(name, _) if is_exact || is_mended => {
                Item::Include(self.arena.alloc(Include::new(span, name)))
            }
            DirectiveKind::Define(name, _) | DirectiveKind::Macro(name) if is_mended => {
                let rest = Span::new(name.span.end, span.end);
                let value =
                    matches!(kind, DirectiveKind::Define(..)).then(|| self.value_of_broken_define(rest)).flatten();
                let value = value.unwrap_or_else(|| Expr::Error(self.arena.alloc(rest)));
                Item::Define(self.arena.alloc(Define::new(span, Name { span: name.span }, Some(value))))
            }
            DirectiveKind::Define(name, body) if is_exact => {
                let value = self.value_of_define(body);
                Item::Define(self.arena.alloc(Define::new(span, Name { span: name.span }, value)))
            }
            _ => Item::Statement(Stmt::Empty(self.arena.alloc(self.input.mismatch()))),
        };
        self.input.bump();
        item
    }

    /// Expr, or nothing, from inside the directive's token
    fn value_of_define(&mut self, body: Span) -> Option<Expr<'a>> {
        let inner = self.input.inside(body);
        let outer = std::mem::replace(&mut self.input, inner);
        let value = (!self.input.at_end()).then(|| self.expression());
        let inner = std::mem::replace(&mut self.input, outer);
        self.input.finish_inside(inner);
        value
    }

    /// The value of `#define N = 5;`, if that has no other mistake.
    fn value_of_broken_define(&mut self, body: Span) -> Option<Expr<'a>> {
        let inner = self.input.inside(body);
        let outer = std::mem::replace(&mut self.input, inner);
        self.input.eat(Eq);
        let value = self.expression();
        self.input.eat(Semicolon);
        let inner = std::mem::replace(&mut self.input, outer);
        (inner.at_end() && inner.halt_reason().is_none()).then_some(value)
    }
}
