//! Macros with parameters. At each use, the body is checked with each parameter standing for its argument's value.

use std::sync::Arc;

use minic_ast::Arena;
use minic_ast::{self as ast, Call, Expr, Name, Node, StepKind};
use minic_diagnostics::Span;

use super::Problem;
use super::macros::{Form, Macro};
use crate::context::Context;
use crate::events::{Event, Part};
use crate::names::Key;
use crate::report::Report;
use crate::scopes::{MacroId, Meaning, Symbol, SymbolId};
use crate::types::Type;
use crate::value::Value;

/// How many bytes of bodies one use may check, with the macros that those use. Past a limit, the use has no type.
const MAX_BYTES: usize = 4096;
/// How many macros may be inside each other, and how deep each body may nest. Together they limit the stack.
const MAX_CHAIN: usize = 6;
const MAX_LEVELS: u32 = 12;
/// With more parameters than this, a macro has no type.
const MAX_PARAMETERS: usize = 127;

/// What a use of a macro needs to know of its definition.
pub(crate) struct Template {
    /// Each with whether the body has it as a value. C never looks at the argument for any other.
    parameters: Vec<(Name, bool)>,
    body: Body,
}

#[derive(Clone, Copy)]
enum Body {
    Empty,
    Expression(Span),
    /// It makes a parameter the name of a member. So it may be used in any way.
    Unknown,
}

/// The state of one use, while bodies are checked for it.
pub(crate) struct Expansion {
    /// The macros that are being checked, the outermost first.
    open: Vec<MacroId>,
    bytes_left: usize,
    pub first_problem: Option<(Span, Problem)>,
}

impl Context<'_, '_> {
    pub(super) fn define_with_parameters(&mut self, define: &ast::Macro<'_>) {
        let (source, end) = (self.source, define.value.map_or(define.span.end, |value| value.span().end));
        let (key, text) = (self.key(define.name).as_macro_call(), Span::new(define.name.span.end, end).text(source));
        self.includes.has_macro_calls = true;
        if let Some(Expr::Error(_)) = define.value {
            // The `(` may be a mistake, as in `#define MAX(10)`.
            self.declare_unknown(define.name);
            return self.declare_macro(define.name, key, Macro::new(text, Form::Unreadable));
        }
        let parameters = &define.parameters[..define.parameters.len().min(MAX_PARAMETERS)];
        let position =
            |name: Name| parameters.iter().position(|own| Key::new(own.text(source)) == Key::new(name.text(source)));
        for (index, &parameter) in parameters.iter().enumerate() {
            if let Some(first) = position(parameter).filter(|&first| first < index) {
                self.error(parameter.span, Problem::RepeatedParameter(parameters[first].span));
            }
        }
        let body = match define.value {
            _ if parameters.len() < define.parameters.len() => Body::Unknown,
            value => value.map_or(Body::Empty, |value| Body::Expression(value.span())),
        };
        let mut template = Template { parameters: parameters.iter().map(|&name| (name, false)).collect(), body };
        for node in define.value.into_iter().flat_map(|value| Node::Expr(value).walk().nodes()) {
            match node {
                Node::Selector(ast::Step { kind: StepKind::Dot(name) | StepKind::Arrow(name), .. })
                    if position(name).is_some() =>
                {
                    template.body = Body::Unknown;
                }
                Node::Expr(Expr::Name(&name)) | Node::Name(name) if let Some(index) = position(name) => {
                    template.parameters[index].1 = true;
                    self.note_declaration(name, parameters[index].span);
                }
                _ => {}
            }
        }
        let mut new = Macro::new(text, Form::WithParameters(Arc::new(template)));
        if let Some(value) = define.value {
            self.gather_variables(value, |name| position(name).is_some(), &mut new.variables);
        }
        self.declare_macro(define.name, key, new);
    }

    /// The macro that is used if `(` follows `name`. Inside its own body, it is a plain name.
    pub(super) fn called_macro(&self, name: Name) -> Option<(SymbolId, MacroId)> {
        let found = self.includes.has_macro_calls.then(|| self.macro_named(self.key(name).as_macro_call()))?;
        found.filter(|(_, id)| self.expansion.as_ref().is_none_or(|expansion| !expansion.open.contains(id)))
    }

    #[inline(never)]
    pub(super) fn macro_call(&mut self, call: &Call<'_>, symbol: SymbolId, id: MacroId) -> Value {
        self.note_use(call.callee, symbol);
        self.use_macro(call.callee, symbol, id);
        // The body may read, assign or skip any argument.
        call.arguments.iter().for_each(|&argument| self.mark_all_used_and_assigned(argument));
        let Form::WithParameters(template) = self.scopes.macro_of(id).form.clone() else {
            // It may declare its arguments, or be a jump.
            for argument in call.arguments {
                if let Expr::Name(&name) = *argument
                    && self.symbol_of(name).is_none()
                {
                    self.declare_unknown(name);
                }
            }
            self.notify(Event::Damage);
            return Value::ERROR;
        };
        let (needed, given) = (template.parameters.len(), call.arguments.len());
        let value = match template.body {
            Body::Unknown => Value::ERROR,
            // `LOG()` gives one empty argument.
            _ if needed != given && !matches!((&template.parameters[..], given), ([(_, false)], 0)) => {
                let definition = self.scopes[symbol].span;
                self.error_value(
                    call.span,
                    Problem::MacroArgumentCount { callee: call.callee.span, definition, needed, given },
                )
            }
            Body::Empty => Value::of(Type::VOID),
            Body::Expression(body) => {
                let used = template.parameters.iter().zip(call.arguments).filter(|((_, is_used), _)| *is_used);
                let arguments: Vec<_> = used.map(|(&(name, _), &argument)| (name, self.expr(argument))).collect();
                let (macros, is_outermost) = (self.scopes.macro_count(), self.expansion.is_none());
                let value = self.expand(call, id, body, &arguments);
                if is_outermost {
                    self.scopes.keep_macros(macros);
                }
                value
            }
        };
        if value.ty.is_void() || value.ty.is_error() {
            // It may call `exit`.
            self.notify(Event::Damage);
        }
        value
    }

    /// The outermost use reports the first problem in any of the bodies.
    fn expand(&mut self, call: &Call<'_>, id: MacroId, body: Span, arguments: &[(Name, Value)]) -> Value {
        let mut expansion = self
            .expansion
            .take()
            .unwrap_or_else(|| Box::new(Expansion { open: Vec::new(), bytes_left: MAX_BYTES, first_problem: None }));
        let bytes_left =
            expansion.bytes_left.checked_sub(body.range().len()).filter(|_| expansion.open.len() < MAX_CHAIN);
        expansion.bytes_left = bytes_left.unwrap_or(0);
        expansion.open.push(id);
        self.expansion = Some(expansion);
        let value = if bytes_left.is_some() { self.check_body(body, arguments) } else { Value::ERROR };

        let is_outermost = |expansion: &mut Box<Expansion>| expansion.open.pop().is_some() && expansion.open.is_empty();
        let Some((span, problem)) = self.expansion.take_if(is_outermost).and_then(|ended| ended.first_problem) else {
            return value;
        };
        self.report(Report { macro_use: Some((call.callee.span, call.span)), ..Report::new(span, problem) });
        Value::ERROR
    }

    fn check_body(&mut self, body: Span, arguments: &[(Name, Value)]) -> Value {
        let arena = Arena::new();
        let Some(body) = minic_parser::parse_macro_body(&arena, self.names, body, MAX_LEVELS) else {
            return Value::ERROR;
        };
        let (facts, outer) = (self.facts.take(), self.scopes.enter());
        for &(name, value) in arguments {
            let meaning = Meaning::Macro(self.scopes.add_macro(Macro::predefined(name.text(self.source), value)));
            self.scopes.declare(Symbol::new(self.key(name), name.span, meaning));
        }
        let value = self.inside(Part::Unevaluated, |cx| cx.expr(body));
        self.scopes.leave(outer, |_| {});
        self.facts = facts;
        value
    }
}
