//! A whole program, and its functions.

use minic_diagnostics::Span;
use minic_lexer::Words;

use crate::types::Types;
use crate::{DeclarationId, Declarations, Expr, NameUse, Part, Stmt};

/// A checked program, with its own headers. If it has errors, some nodes have [`Type::ERROR`](crate::types::Type::ERROR).
#[derive(Default)]
pub struct Program<'a> {
    /// What runs.
    pub code: Code<'a>,
    /// Every variable and function that it declares, and those that it uses of the built-in headers.
    pub declarations: Declarations,
    /// What each [`Type`](crate::types::Type) is.
    pub types: Types,
    /// The text of each name.
    pub words: Words,
    /// Every name in the text, for editors. A back end needs none of them.
    pub names: Vec<NameUse>,
}

/// The trees of a program, or of some of its top-level items.
#[derive(Clone, Debug, Default)]
pub struct Code<'a> {
    /// Those that have a body.
    pub functions: Vec<Function<'a>>,
    /// What runs before `main`: the `Define` of each static variable, even of one inside a function. In a C program, all their
    /// values are constant. By the course's own rules, the statements outside functions are here too.
    pub startup: Body<'a>,
    /// The expressions that never run, such as the constant lengths of arrays and the values of `case`s.
    pub constants: Vec<Expr<'a>>,
}

/// The definition of a function.
#[derive(Clone, Debug)]
pub struct Function<'a> {
    /// It has the name and the type.
    pub declaration: DeclarationId,
    /// They are also among the locals of the body.
    pub parameters: Vec<DeclarationId>,
    /// What a call runs.
    pub body: Body<'a>,
    /// All its text.
    pub span: Span,
    /// Its name in that text.
    pub name: Span,
}

/// Statements, with the variables that they need.
#[derive(Clone, Debug, Default)]
pub struct Body<'a> {
    /// The automatic variables of all its blocks.
    pub locals: Vec<DeclarationId>,
    /// In order.
    pub statements: Vec<Stmt<'a>>,
}

impl Program<'_> {
    /// The name of a variable or a function. It is empty if there is none.
    pub fn name(&self, id: DeclarationId) -> &str {
        self.declarations[id].name.map_or("", |word| self.words.text(word))
    }
}

impl<'a> Code<'a> {
    /// Adds the trees of later items.
    pub fn append(&mut self, later: Self) {
        self.functions.extend(later.functions);
        self.startup.locals.extend(later.startup.locals);
        self.startup.statements.extend(later.startup.statements);
        self.constants.extend(later.constants);
    }

    /// Every part of every tree, each before those inside it. This needs no recursion.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let constants = self.constants.iter().flat_map(|expr| expr.0).map(Part::Node);
        let roots = self.startup.statements.iter().map(Part::Stmt).chain(self.functions.iter().map(Part::Function));
        let mut pending = Vec::from_iter(roots.chain(constants).rev());
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.fields().into_iter().flat_map(|(_, field)| field.into_parts()).rev());
            Some(part)
        })
    }
}
