//! `int a, b = 1;`

use minic_ast::{Declaration, Item, Name, Type, TypeKind, Variable};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, Comma, Eq, Float, Int, MissingName, MissingType, Semicolon, Void};

use super::Parser;
use crate::sets;

impl<'a> Parser<'_, 'a> {
    /// Variables -> Init MoreVars ;
    /// MoreVars  -> , id Init MoreVars | ε
    /// Init      -> = Expr | ε
    pub(super) fn declaration(&mut self, ty: Type, first: Name) -> Item<'a> {
        let list = self.variables.open();
        let mut name = first;
        loop {
            let initializer = if self.input.eat(Eq) { Some(self.expression()) } else { None };
            self.variables.push(Variable { name, initializer });
            if !self.input.eat(Comma) {
                break;
            }
            name = self.name();
        }
        self.input.expect(Semicolon);
        let variables = self.variables.close(list, &self.arena);
        Item::Declaration(self.arena.alloc(Declaration { span: self.input.span_from(ty.span.start), ty, variables }))
    }

    #[inline]
    pub(super) fn at_type(&self) -> bool {
        sets::TYPE.contains(self.input.kind()) || self.input.at(MissingType)
    }

    /// Type -> int | float | void
    #[inline]
    pub(super) fn ty(&mut self) -> Type {
        let kind = match self.input.kind() {
            Int => TypeKind::Int,
            Float => TypeKind::Float,
            Void => TypeKind::Void,
            MissingType => TypeKind::Error,
            _ => return Type { span: self.input.mismatch(), kind: TypeKind::Error },
        };
        Type { span: self.input.bump(), kind }
    }

    /// id
    #[inline]
    pub(super) fn name(&mut self) -> Name {
        let span = match self.input.kind() {
            TokenKind::Name => self.input.bump(),
            MissingName => Span::at(self.input.bump().start),
            _ => self.input.mismatch(),
        };
        Name { span }
    }
}
