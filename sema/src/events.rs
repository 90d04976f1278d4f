//! What the rules tell the warnings. `warnings/listeners.rs` passes each event on.
//!
//! A rule sends an event after it has checked the node, unless the event says otherwise.

use minic_ast::{
    Binary, BinaryOp, Call, Declarator, Expr, If, Initializer, Item, Label, Literal, Name, Operator, Stmt, Switch,
};
use minic_diagnostics::Span;
use minic_typed::types::{Length, Number, Type};

use crate::context::Context;
use crate::rules::Enclosing;
use crate::scopes::{Home, SymbolId};
use crate::value::Operand;

#[derive(Clone, Copy)]
pub(crate) enum Event<'e> {
    // Where control goes.
    /// The item is about to be checked.
    Item(Item<'e>),
    Enter(Part<'e>),
    Leave(Part<'e>),
    /// The condition of an `if` or of a loop.
    Condition(Expr<'e>, &'e Operand),
    EndOfLoopBody,
    Label(&'e Label<'e>),
    /// A `return`, `break`, `continue` or `goto` that stands where it may.
    Jump(Stmt<'e>),
    /// Its function has ended, and no `goto` has named it.
    UnusedLabel {
        name: Name,
        is_in_switch: bool,
    },
    /// Damaged text was passed, which may have been a jump.
    Damage,

    // What happens to a name.
    Parameter(SymbolId),
    LocalVariable(SymbolId, Type, Home, &'e Declarator<'e>),
    Initialized(SymbolId, Initializer<'e>),
    Read(SymbolId, Span),
    /// `by` is the whole expression that changes it.
    Written {
        symbol: SymbolId,
        name: Span,
        by: Span,
    },
    Addressed(SymbolId),
    /// It is used, but neither read nor written.
    Mentioned(SymbolId),
    /// Anything may happen to it at this name.
    UnknownUse(SymbolId, Span),
    /// This symbol and all later ones are about to end.
    EndOfScope(SymbolId),
    EndOfFile,

    // Values.
    /// It is sent before the types of the operands are checked, so they may be wrong.
    Operation(Operator<BinaryOp>, &'e Operand, &'e Operand),
    /// All the operations of this chain have been sent.
    Chain(&'e Binary<'e>),
    Character(Literal),
    /// The place at this span gets a new value.
    Change(Span),
    /// `++` or `--`
    Step,
    /// The value of this expression is not used.
    Discarded(Expr<'e>, &'e Operand),
    /// A `sizeof`, with its operand and the type of that.
    Measured(Span, Expr<'e>, Type),
    Cast(&'e Operand, Type),
    /// A number becomes one of another type, with no cast.
    Conversion {
        value: &'e Operand,
        from: Number,
        to: Number,
    },
    Index {
        array: Span,
        length: Length,
        index: &'e Operand,
        is_addressed: bool,
    },
    /// A whole chain such as `a[i].x`, with its type.
    Access(Expr<'e>, Type),
    Call {
        call: &'e Call<'e>,
        function: Type,
        is_builtin: bool,
        arguments: &'e [Operand],
    },
    /// A value is returned as this type.
    Result(&'e Operand, Type),
}

/// A part of the program that changes how control flows inside it.
#[derive(Clone, Copy)]
pub(crate) enum Part<'e> {
    /// With the span of its body.
    Function(&'e Enclosing, Span),
    If(&'e If<'e>),
    /// The body of an `if` or of an `else`.
    Branch,
    /// A `while`, a `do`, or a `for` after its first part.
    Loop(Stmt<'e>),
    Switch(&'e Switch<'e>),
    /// An operand that may be skipped: what follows `&&`, `||` or `?`.
    Optional,
    /// An expression that does not run here: the operand of `sizeof`.
    Unevaluated,
    /// An item that starts in damaged text.
    Damaged,
}

impl Context<'_, '_> {
    /// Runs `check` between the [`Event::Enter`] and the [`Event::Leave`] of `part`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn inside<T>(&mut self, part: Part<'_>, check: impl FnOnce(&mut Self) -> T) -> T {
        self.notify(Event::Enter(part));
        let result = check(self);
        self.notify(Event::Leave(part));
        result
    }
}
