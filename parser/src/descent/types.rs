//! The words of a type.

use minic_ast::{self as ast, Declarator, Enumerator, Field, Keyword, Member, Specifier, Specifiers};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal, sets, terminal_of};

use super::Parser;
use super::declarators::Naming;
use super::lists::{List, always};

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
        let mut words = List::new();
        self.keywords(QUALIFIER, &mut words);
        if self.at_any(MORE_BASICS) {
            self.keywords(MORE_BASICS, &mut words);
        } else {
            words.push(self.named());
            self.keywords(QUALIFIER, &mut words);
        }
        Specifiers(self.arena.alloc_slice(&words))
    }

    /// Basic     -> int | float | void | char | double | long | short | signed | unsigned | _Bool
    /// Qualifier -> Access | static | extern | typedef | auto | register | inline
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keywords(&mut self, allowed: TokenSet, words: &mut List<Specifier<'a>>) {
        while self.at_any(allowed) {
            let (kind, span) = (self.input.kind(), self.input.bump());
            words.push(keyword(kind).map_or(Specifier::Error(span), |keyword| Specifier::Keyword(span, keyword)));
        }
    }

    /// Named -> type_name | struct Struct | union Struct | enum Enum
    fn named(&mut self) -> Specifier<'a> {
        match self.input.kind() {
            TypeName => Specifier::Name(self.input.take_name()),
            Struct | Union => self.struct_type(),
            Enum => self.enum_type(),
            _ => Specifier::Error(self.input.mismatch()),
        }
    }

    /// Struct     -> Tag OptFields | Fields
    /// Fields     -> { Field MoreFields }
    /// MoreFields -> Field MoreFields | ε
    fn struct_type(&mut self) -> Specifier<'a> {
        let (is_union, start) = (self.input.at(Union), self.input.skip());
        let tag = (!self.input.at(LBrace)).then(|| self.tag());
        let mut is_first = true;
        let next_field =
            |parser: &mut Self| (std::mem::take(&mut is_first) || parser.at_type()).then(|| parser.field());
        let fields = if self.input.at(LBrace) { self.in_braces(|parser| parser.repeated(next_field)) } else { &[] };
        Specifier::Struct(self.arena.alloc(ast::Struct { span: self.input.span_from(start), tag, fields, is_union }))
    }

    /// Field      -> Type FieldNames ;
    /// FieldNames -> FieldName MoreNames | ε
    /// MoreNames  -> , FieldName MoreNames | ε
    fn field(&mut self) -> Field<'a> {
        let (start, specifiers) = (self.input.start(), self.specifiers());
        let members = if self.input.at(Semicolon) { &[] } else { self.separated(always, Self::member) };
        self.input.expect(Semicolon);
        Field { span: self.input.span_from(start), specifiers, members }
    }

    /// FieldName -> Declarator Width | : Choice
    /// Width     -> : Choice | ε
    fn member(&mut self) -> Member<'a> {
        let declarator = if self.input.at(Colon) { Declarator::EMPTY } else { self.declarator(Naming::Required) };
        Member { declarator, width: self.input.eat(Colon).then(|| self.choice()) }
    }

    /// Enum      -> Tag OptMembers | Members
    /// Members   -> { Member }
    /// AfterOne  -> , OptMember | ε
    /// OptMember -> Member | ε
    fn enum_type(&mut self) -> Specifier<'a> {
        let start = self.input.skip();
        let tag = (!self.input.at(LBrace)).then(|| self.tag());
        let constants = match self.input.kind() {
            LBrace => self.in_braces(|parser| parser.separated(|parser| !parser.input.at(RBrace), Self::enumerator)),
            _ => &[],
        };
        Specifier::Enum(self.arena.alloc(ast::Enum { span: self.input.span_from(start), tag, constants }))
    }

    /// Member  -> Tag Ordinal AfterOne
    /// Ordinal -> = Choice | ε
    fn enumerator(&mut self) -> Enumerator<'a> {
        let (start, name) = (self.input.start(), self.tag());
        let value = self.input.eat(Eq).then(|| self.choice());
        self.input.declare(name, false);
        Enumerator { span: self.input.span_from(start), name, value }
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
        Bool => Keyword::Bool,
        Const => Keyword::Const,
        Volatile => Keyword::Volatile,
        Restrict => Keyword::Restrict,
        Inline => Keyword::Inline,
        Static => Keyword::Static,
        Extern => Keyword::Extern,
        Typedef => Keyword::Typedef,
        Auto => Keyword::Auto,
        Register => Keyword::Register,
        _ => return None,
    })
}
