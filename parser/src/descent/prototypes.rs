//! `float area(float w, float h);` and the definitions that start the same way.

use minic_ast::{Declarator, Forms, FullType, Function, GeneralFunction, GeneralSignature, Item, Parameter};
use minic_ast::{Prototype, Specifiers};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{Ellipsis, LParen, MissingName, Name, RParen, Semicolon};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Declared -> ( Params ) Body
    /// Body     -> ; | Block
    pub(super) fn prototype_or_function(&mut self, specifiers: Specifiers<'a>, name: Declarator<'a>) -> Item<'a> {
        let start = specifiers.span().start;
        self.input.expect(LParen);
        let (parameters, ellipsis) = if self.at_type() { self.parameters() } else { (Forms::Plain(&[]), None) };
        self.input.expect(RParen);
        let head = FullType::new(specifiers, name);
        let signature = GeneralSignature::new(self.input.span_from(start), head, parameters, ellipsis);
        let body = (!self.input.eat(Semicolon)).then(|| self.block());
        let span = self.input.span_from(start);
        match (signature.plain(), body) {
            (Some(signature), None) => Item::Prototype(self.arena.alloc(Prototype { span, signature })),
            (Some(signature), Some(body)) => Item::Function(self.arena.alloc(Function { span, signature, body })),
            (None, _) => Item::GeneralFunction(self.arena.alloc(GeneralFunction::new(span, signature, body))),
        }
    }

    /// Params     -> Param MoreParams | ε
    /// MoreParams -> , NextParam | ε
    /// NextParam  -> Param MoreParams | ...
    fn parameters(&mut self) -> (Forms<'a, Parameter, FullType<'a>>, Option<Span>) {
        let mut ellipsis = None;
        let takes_no_ellipsis = |parser: &mut Self| {
            ellipsis = parser.input.at(Ellipsis).then(|| parser.input.bump());
            ellipsis.is_none()
        };
        let list = self.separated(takes_no_ellipsis, Self::parameter);
        (self.close_plainly(list, FullType::plain), ellipsis)
    }

    /// Param     -> Type Pointers ParamName Sizes
    /// ParamName -> id | ε
    fn parameter(&mut self) -> FullType<'a> {
        let specifiers = self.specifiers();
        let head = self.pointers_and(|parser| matches!(parser.input.kind(), Name | MissingName).then(|| parser.name()));
        FullType::new(specifiers, self.with_sizes(head))
    }
}
