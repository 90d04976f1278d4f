//! `float area(float w, float h);` and the definitions that start the same way.

use minic_ast::{Function, Item, Name, Parameter, Prototype, Signature, Type};
use minic_lexer::TokenKind::{self, Comma, LParen, MissingName, RParen, Semicolon};

use super::Parser;

impl<'a> Parser<'_, 'a> {
    /// Declared -> ( Params ) Body
    /// Body     -> ; | Block
    pub(super) fn prototype_or_function(&mut self, result: Type, name: Name) -> Item<'a> {
        let start = result.span.start;
        self.input.expect(LParen);
        let parameters = self.parameters();
        self.input.expect(RParen);
        let signature = Signature { span: self.input.span_from(start), result, name, parameters };
        if self.input.eat(Semicolon) {
            return Item::Prototype(self.arena.alloc(Prototype { span: self.input.span_from(start), signature }));
        }
        let body = self.nested_block();
        Item::Function(self.arena.alloc(Function { span: self.input.span_from(start), signature, body }))
    }

    /// Params     -> Param MoreParams | ε
    /// MoreParams -> , Param MoreParams | ε
    fn parameters(&mut self) -> &'a [Parameter] {
        let list = self.parameters.open();
        let mut has_more = self.at_type();
        while has_more {
            let parameter = self.parameter();
            self.parameters.push(parameter);
            has_more = self.input.eat(Comma);
        }
        self.parameters.close(list, &self.arena)
    }

    /// Param     -> Type ParamName
    /// ParamName -> id | ε
    fn parameter(&mut self) -> Parameter {
        let ty = self.ty();
        let name = matches!(self.input.kind(), TokenKind::Name | MissingName).then(|| self.name());
        Parameter { ty, name }
    }
}
