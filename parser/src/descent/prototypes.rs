//! `float area(float w, float h);` and the definitions that start the same way.

use minic_ast::{Declarator, FullType, Function, Item, Prototype, Signature, Specifiers};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{Ellipsis, LParen, MissingName, Name, RParen, Semicolon};

use super::Parser;
use super::lists::List;

impl<'a> Parser<'_, 'a> {
    /// Declared -> ( Params ) Body
    /// Body     -> ; | Block
    pub(super) fn prototype_or_function(&mut self, specifiers: Specifiers<'a>, name: Declarator<'a>) -> Item<'a> {
        let start = specifiers.span().start;
        self.input.expect(LParen);
        let (list, ellipsis) = if self.at_type() { self.parameters() } else { (self.open(), None) };
        self.input.expect(RParen);
        let head = FullType { specifiers, declarator: name };
        let signature = Signature { span: self.input.span_from(start), head, parameters: self.close(list), ellipsis };
        if self.input.eat(Semicolon) {
            return Item::Prototype(self.arena.alloc(Prototype { span: self.input.span_from(start), signature }));
        }
        let body = self.block();
        Item::Function(self.arena.alloc(Function { span: self.input.span_from(start), signature, body }))
    }

    /// Params     -> Param MoreParams | ε
    /// MoreParams -> , NextParam | ε
    /// NextParam  -> Param MoreParams | ...
    fn parameters(&mut self) -> (List<FullType<'a>>, Option<Span>) {
        let mut ellipsis = None;
        let takes_no_ellipsis = |parser: &mut Self| {
            ellipsis = parser.input.at(Ellipsis).then(|| parser.input.bump());
            ellipsis.is_none()
        };
        let list = self.separated(takes_no_ellipsis, Self::parameter);
        (list, ellipsis)
    }

    /// Param     -> Type Pointers ParamName Sizes
    /// ParamName -> id | ε
    fn parameter(&mut self) -> FullType<'a> {
        let specifiers = self.specifiers();
        let head = self.pointers_and(|parser| matches!(parser.input.kind(), Name | MissingName).then(|| parser.name()));
        FullType { specifiers, declarator: self.with_sizes(head) }
    }
}
