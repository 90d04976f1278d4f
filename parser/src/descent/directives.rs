//! `#include <stdio.h>`, `#define MAX 100` and `#undef MAX`

use minic_ast::{Define, Expr, Include, Item, Macro, Name, Stmt, Undef};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, Eq, MendedDirective, Semicolon};
use minic_preprocessor::{Directive, DirectiveKind};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Item -> directive
    pub(super) fn directive(&mut self) -> Item<'a> {
        let (span, is_mended) = (self.input.span(), self.input.at(MendedDirective));
        let line @ Directive { kind, is_exact, .. } = Directive::read(self.input.source(), span);
        let item = match kind {
            DirectiveKind::Include(name, _) if is_exact || is_mended => {
                Item::Include(self.arena.alloc(Include { span, name }))
            }
            DirectiveKind::Define(name, rest) if is_mended => {
                let value = self.value_of_broken_define(rest).unwrap_or_else(|| Expr::Error(self.arena.alloc(rest)));
                Item::Define(self.arena.alloc(Define { span, name: Name { span: name.span }, value: Some(value) }))
            }
            DirectiveKind::Macro(name, _) if is_mended => {
                let value = Expr::Error(self.arena.alloc(Span::new(name.span.end, span.end)));
                Item::Macro(self.arena.alloc(Macro {
                    span,
                    name: Name { span: name.span },
                    parameters: &[],
                    value: Some(value),
                }))
            }
            DirectiveKind::Macro(name, body) if is_exact => {
                let names = line.parameter_list(self.input.source()).filter(|token| token.kind == TokenKind::Name);
                let parameters = self.arena.alloc_slice(&Vec::from_iter(names.map(|token| Name { span: token.span })));
                let value = self.value_of_define(body);
                Item::Macro(self.arena.alloc(Macro { span, name: Name { span: name.span }, parameters, value }))
            }
            DirectiveKind::Undef(name) if is_exact => {
                Item::Undef(self.arena.alloc(Undef { span, name: Name { span: name.span } }))
            }
            DirectiveKind::Define(name, body) if is_exact => {
                let value = self.value_of_define(body);
                Item::Define(self.arena.alloc(Define { span, name: Name { span: name.span }, value }))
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
        (inner.at_end() && inner.halt().is_none()).then_some(value)
    }
}
