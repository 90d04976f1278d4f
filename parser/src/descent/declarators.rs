//! The `*`, `[ ]` and `( )` around a name.

use minic_ast::{Core, Declarator, FullType, Grouped, Parameters, Pointer, Qualifiers, Size, Suffix};
use minic_lexer::TokenKind::*;

use super::Parser;
use crate::cursor::Start;

/// Whether a declarator has a name. The grammar has rules for each case, and they differ only in this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    /// Declarator
    Required,
    /// Loose
    Optional,
    /// Abstract
    Forbidden,
}

impl<'a> Parser<'_, 'a> {
    /// Declarator -> Pointers Core Suffix
    /// Core       -> Tag | ( Declarator )
    /// LooseCore  -> Tag Suffix | ( LooseOpen | Sizes
    /// BareCore   -> ( BareOpen | Sizes
    pub(super) fn declarator(&mut self, naming: Naming) -> Declarator<'a> {
        let pointers = self.layers(Star, Self::pointer);
        let core = match (self.input.kind(), naming) {
            (LParen, _) => return self.in_parentheses(pointers, naming),
            (_, Naming::Required) | (Name | TypeName | MissingName, Naming::Optional) => Core::Name(self.tag()),
            _ => Core::Absent,
        };
        Declarator { pointers, core, suffix: self.suffix() }
    }

    /// LooseOpen -> Params ) | LooseInner ) Suffix
    /// BareOpen  -> Params ) | BareInner ) Suffix
    fn in_parentheses(&mut self, pointers: &'a [Pointer], naming: Naming) -> Declarator<'a> {
        let start = self.input.skip();
        if naming != Naming::Required && (self.at_type() || self.input.at(RParen)) {
            return Declarator { pointers, core: Core::Absent, suffix: self.parameters(start) };
        }
        let inner = self.nested(|parser| parser.declarator(naming));
        self.input.expect(RParen);
        let core = Core::Group(self.arena.alloc(Grouped { span: self.input.span_from(start), inner }));
        Declarator { pointers, core, suffix: self.suffix() }
    }

    /// Pointers -> * Accesses Pointers | ε
    /// Access   -> const | volatile | restrict
    fn pointer(&mut self) -> Pointer {
        let (start, mut qualifiers) = (self.input.skip(), Qualifiers::default());
        loop {
            match self.input.kind() {
                Const => qualifiers.is_const = true,
                Volatile => qualifiers.is_volatile = true,
                Restrict => qualifiers.is_restrict = true,
                _ => return Pointer { span: self.input.span_from(start), qualifiers },
            }
            self.input.skip();
        }
    }

    /// Suffix -> Sizes | Parameters
    fn suffix(&mut self) -> Suffix<'a> {
        if !self.input.at(LParen) {
            return Suffix::Sizes(self.layers(LBracket, Self::size));
        }
        let start = self.input.skip();
        self.parameters(start)
    }

    /// Sizes -> [ Size ] Sizes | ε
    /// Size  -> Expr | ε
    fn size(&mut self) -> Size<'a> {
        let start = self.input.skip();
        let length = (!self.input.at(RBracket)).then(|| self.expression());
        self.input.expect(RBracket);
        Size { span: self.input.span_from(start), length }
    }

    /// Parameters -> ( Params ), after its `(`
    /// Params     -> Param MoreParams | ε
    /// MoreParams -> , NextParam | ε
    /// NextParam  -> Param MoreParams | ...
    fn parameters(&mut self, start: Start) -> Suffix<'a> {
        let mut ellipsis = None;
        let takes_no_ellipsis = |parser: &mut Self| {
            ellipsis = parser.input.at(Ellipsis).then(|| parser.input.bump());
            ellipsis.is_none()
        };
        let list = match self.at_type() {
            true => self.nested(|parser| parser.scoped(|parser| parser.separated(takes_no_ellipsis, Self::parameter))),
            false => &[],
        };
        self.input.expect(RParen);
        Suffix::Parameters(self.arena.alloc(Parameters { span: self.input.span_from(start), list, ellipsis }))
    }

    /// Param -> Type Loose
    fn parameter(&mut self) -> FullType<'a> {
        let parameter = FullType { specifiers: self.specifiers(), declarator: self.declarator(Naming::Optional) };
        if let Some(name) = parameter.declarator.name() {
            self.input.declare(name, false);
        }
        parameter
    }

    /// Type Abstract
    pub(super) fn nameless_type(&mut self) -> FullType<'a> {
        FullType { specifiers: self.specifiers(), declarator: self.declarator(Naming::Forbidden) }
    }
}
