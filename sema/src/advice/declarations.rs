//! What to do about a variable that is declared twice.

use minic_ast::{GeneralVariable, Initializer, Node};
use minic_diagnostics::{Edit, Span};

use super::Advice;
use crate::context::Context;
use crate::report::{Suggestion, guess};

/// Only the first repeated `name` of a declaration gets a suggestion, since two could overlap.
pub(super) fn remove_second(cx: &mut Context, name: Span) -> Option<Suggestion> {
    let [_, _, Node::Item(item), ..] = cx.tree.around(name)[..] else { return None };
    let declaration = item.as_declaration().filter(|_| cx.clues.last_with_repeat != Some(item.span()))?;
    let variables: Vec<GeneralVariable<'_>> = declaration.variables.iter().collect();
    let position =
        variables.iter().position(|variable| variable.declarator.name.is_some_and(|own| own.span == name))?;
    cx.clues.last_with_repeat = Some(declaration.span);
    let second = variables[position];
    let removed = match (second.initializer, variables[..position].last(), variables.get(position + 1)) {
        (Some(Initializer::Expr(_)), None, None) if second.declarator.sizes.is_empty() && cx.scopes.depth() > 0 => {
            return guess(Advice::LeaveOutType, [Edit::new(Span::new(declaration.span.start, name.start), "")]);
        }
        (Some(_), ..) => return None,
        (None, Some(previous), _) => Span::new(previous.span().end, second.span().end),
        (None, None, Some(next)) => Span::new(second.span().start, next.span().start),
        (None, None, None) => declaration.span,
    };
    guess(Advice::RemoveSecond, [Edit::new(removed, "")])
}
