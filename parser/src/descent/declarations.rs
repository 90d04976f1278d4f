//! `int a, b[2] = {1, 2};`, prototypes, and the definitions of functions.

use minic_ast::{Core, Suffix};
use minic_ast::{Declaration, Declarator, FullType, Function, Item, Keyword, Specifiers, Variable};
use minic_lexer::TokenKind::{Eq, LBrace, Semicolon};

use super::Parser;
use super::declarators::Naming;
use super::lists::always;
use crate::cursor::Start;

impl<'a> Parser<'_, 'a> {
    /// Item     -> Type Declares
    /// Declares -> Pointers Head | ;
    /// Head     -> Tag Declared | ( Declarator ) Suffix Grouped
    /// Declared -> Variables | Parameters Body
    /// Grouped  -> Block | Rest
    /// Body     -> ; | Block | , Declarator Rest
    pub(super) fn declares(&mut self) -> Item<'a> {
        self.input.begin_statement();
        let (start, specifiers) = (self.input.start(), self.specifiers());
        if self.input.at(Semicolon) {
            return self.end_declaration(start, specifiers, &[]);
        }
        let first = self.declared(specifiers);
        let (is_grouped, has_parameters) =
            (matches!(first.core, Core::Group(_)), matches!(first.suffix, Suffix::Parameters(_)));
        match self.input.kind() {
            LBrace if is_grouped || has_parameters => self.function(start, FullType { specifiers, declarator: first }),
            Eq if has_parameters && !is_grouped => {
                self.input.mismatch();
                self.end_declaration(start, specifiers, &[])
            }
            _ => self.variables(start, specifiers, first),
        }
    }

    /// Declarator, whose name is a type from here on if `specifiers` have `typedef`.
    pub(super) fn declared(&mut self, specifiers: Specifiers<'a>) -> Declarator<'a> {
        let declarator = self.declarator(Naming::Required);
        if let Some(name) = declarator.name() {
            self.input.declare(name, specifiers.find(Keyword::Typedef).is_some());
        }
        declarator
    }

    /// Variables -> Sizes Init MoreVars ;
    /// Rest      -> Init MoreVars ;
    /// MoreVars  -> , Declarator Init MoreVars | ε
    /// Init      -> = Value | ε
    pub(super) fn variables(&mut self, start: Start, specifiers: Specifiers<'a>, first: Declarator<'a>) -> Item<'a> {
        let mut first = Some(first);
        let variables = self.separated(always, |parser| Variable {
            declarator: first.take().unwrap_or_else(|| parser.declared(specifiers)),
            initializer: parser.input.eat(Eq).then(|| parser.value()),
        });
        self.end_declaration(start, specifiers, variables)
    }

    /// ;
    fn end_declaration(&mut self, start: Start, specifiers: Specifiers<'a>, variables: &'a [Variable<'a>]) -> Item<'a> {
        self.input.expect(Semicolon);
        Item::Declaration(self.arena.alloc(Declaration { span: self.input.span_from(start), specifiers, variables }))
    }

    /// Block, in which the parameters hide the types of the same names.
    fn function(&mut self, start: Start, signature: FullType<'a>) -> Item<'a> {
        let body = self.scoped(|parser| {
            let names = signature.parameters().iter().filter_map(|parameter| parameter.declarator.name());
            names.for_each(|name| parser.input.declare(name, false));
            parser.block()
        });
        Item::Function(self.arena.alloc(Function { span: self.input.span_from(start), signature, body }))
    }
}
