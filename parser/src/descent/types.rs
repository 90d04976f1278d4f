//! The words of a type, and the `*` and `[ ]` around a name.

use minic_ast::{self as ast, Declaration, Declarator, Enumerator, Keyword, Pointer, Size, Variable};
use minic_ast::{Specifier, Specifiers};
use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal, sets, terminal_of};

use super::Parser;
use super::lists::always;

impl<'a> Parser<'_, 'a> {
    pub(super) fn at_type(&self) -> bool {
        self.at_any(sets::TYPE)
    }

    fn at_any(&self, terminals: TokenSet) -> bool {
        terminals.contains(terminal_of(self.input.kind()))
    }

    /// Type       -> Qualifier Type | Basic MoreBasics | Named Qualifiers
    /// MoreBasics -> Basic MoreBasics | Qualifier MoreBasics | ε
    /// Qualifiers -> Qualifier Qualifiers | ε
    pub(super) fn specifiers(&mut self) -> Specifiers<'a> {
        const QUALIFIER: TokenSet = Nonterminal::Qualifier.first();
        const MORE_BASICS: TokenSet = Nonterminal::MoreBasics.first();
        let list = self.repeated(|parser| parser.keyword(QUALIFIER));
        let (base, more) = match self.keyword(MORE_BASICS) {
            Some(basic) => (basic, MORE_BASICS),
            None => (self.named(), QUALIFIER),
        };
        self.push(base);
        self.repeated(|parser| parser.keyword(more));
        Specifiers(self.close(list))
    }

    /// Basic     -> int | float | void | char | double | long | short | signed | unsigned
    /// Qualifier -> const | static | extern | typedef
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keyword(&mut self, allowed: TokenSet) -> Option<Specifier<'a>> {
        let kind = self.input.kind();
        let span = self.at_any(allowed).then(|| self.input.bump())?;
        Some(keyword(kind).map_or(Specifier::Error(span), |keyword| Specifier::Keyword(span, keyword)))
    }

    /// Named -> type_name | struct Struct | union Struct | enum Enum
    fn named(&mut self) -> Specifier<'a> {
        match self.input.kind() {
            TypeName => Specifier::Name(ast::Name { span: self.input.bump() }),
            Struct | Union => self.struct_type(),
            Enum => self.enum_type(),
            _ => Specifier::Error(self.input.mismatch()),
        }
    }

    /// Struct     -> Tag OptFields | Fields
    /// Fields     -> { Field MoreFields }
    /// MoreFields -> Field MoreFields | ε
    fn struct_type(&mut self) -> Specifier<'a> {
        let (is_union, start) = (self.input.at(Union), self.input.bump().start);
        let tag = (!self.input.at(LBrace)).then(|| self.tag());
        let list = self.open();
        if self.input.at(LBrace) {
            self.in_braces(|parser| {
                let first = parser.field();
                parser.push(first);
                parser.repeated(|parser| parser.at_type().then(|| parser.field()));
            });
        }
        let fields = self.close(list);
        Specifier::Struct(self.arena.alloc(ast::Struct { span: self.input.span_from(start), tag, fields, is_union }))
    }

    /// Field     -> Type Pointers Tag Sizes MoreNames ;
    /// MoreNames -> , Pointers Tag Sizes MoreNames | ε
    fn field(&mut self) -> Declaration<'a> {
        let specifiers = self.specifiers();
        let list = self.separated(always, |parser| {
            let head = parser.pointers_and(Self::tag);
            Variable { declarator: parser.with_sizes(head), initializer: None }
        });
        self.input.expect(Semicolon);
        let names = self.close(list);
        Declaration { span: self.input.span_from(specifiers.span().start), specifiers, variables: names }
    }

    /// Enum      -> Tag OptMembers | Members
    /// Members   -> { Member }
    /// AfterOne  -> , OptMember | ε
    /// OptMember -> Member | ε
    fn enum_type(&mut self) -> Specifier<'a> {
        let start = self.input.bump().start;
        let tag = (!self.input.at(LBrace)).then(|| self.tag());
        let list = self.open();
        if self.input.at(LBrace) {
            self.in_braces(|parser| parser.separated(|parser| !parser.input.at(RBrace), Self::enumerator));
        }
        let constants = self.close(list);
        Specifier::Enum(self.arena.alloc(ast::Enum { span: self.input.span_from(start), tag, constants }))
    }

    /// Member  -> id Ordinal AfterOne
    /// Ordinal -> = Choice | ε
    fn enumerator(&mut self) -> Enumerator<'a> {
        let name = self.name();
        let value = self.input.eat(Eq).then(|| self.choice());
        Enumerator { span: self.input.span_from(name.span.start), name, value }
    }

    /// Pointers -> * Const Pointers | ε, and then what `name` reads
    /// Const    -> const | ε
    pub(super) fn pointers_and<Found: Into<Option<ast::Name>>>(
        &mut self,
        name: impl FnOnce(&mut Self) -> Found,
    ) -> Declarator<'a> {
        let pointers = self.layers(Star, |parser| {
            let start = parser.input.bump().start;
            let is_const = parser.input.eat(Const);
            Pointer { span: parser.input.span_from(start), is_const }
        });
        Declarator { pointers, name: name(self).into(), sizes: &[] }
    }

    /// Sizes -> [ Size ] Sizes | ε
    /// Size  -> Expr | ε
    pub(super) fn with_sizes(&mut self, head: Declarator<'a>) -> Declarator<'a> {
        let sizes = self.layers(LBracket, |parser| {
            let start = parser.input.bump().start;
            let length = (!parser.input.at(RBracket)).then(|| parser.expression());
            parser.input.expect(RBracket);
            Size { span: parser.input.span_from(start), length }
        });
        Declarator { pointers: head.pointers, name: head.name, sizes }
    }

    /// Tag -> id | type_name
    pub(super) fn tag(&mut self) -> ast::Name {
        if self.input.at(TypeName) { ast::Name { span: self.input.bump() } } else { self.name() }
    }

    /// id
    pub(super) fn name(&mut self) -> ast::Name {
        let span = match self.input.kind() {
            Name => self.input.bump(),
            MissingName => Span::at(self.input.bump().start),
            _ => self.input.mismatch(),
        };
        ast::Name { span }
    }
}

fn keyword(kind: TokenKind) -> Option<Keyword> {
    Some(match kind {
        Int => Keyword::Int,
        Float => Keyword::Float,
        Void => Keyword::Void,
        Char => Keyword::Char,
        Double => Keyword::Double,
        Long => Keyword::Long,
        Short => Keyword::Short,
        Signed => Keyword::Signed,
        Unsigned => Keyword::Unsigned,
        Const => Keyword::Const,
        Static => Keyword::Static,
        Extern => Keyword::Extern,
        Typedef => Keyword::Typedef,
        _ => return None,
    })
}
