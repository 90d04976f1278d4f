//! `int x; if (ready) x = 1; return x;`
//!
//! Two conditions often depend on each other, as in `if (found) x = 1; … if (found) use(x);`. So the read counts only if
//! nothing decides whether it runs.

use minic_diagnostics::{Edit, Span};
use minic_lexer::{TokenKind, layout};
use minic_typed::{DeclarationId, Stmt, StmtKind};
use rustc_hash::FxHashSet;

use crate::bodies::has_else;
use crate::context::Context;
use crate::coverage::{cases_leave_a_value_out, tests_leave_a_value_out};
use crate::graph::{Decision, Edge, End, Facts, Graph, Group, Position, Role, Step};
use crate::library::Callee;
use crate::limits::may_be_limited;
use crate::messages::{Advice, Warning, Way};
use crate::report::{Report, guess};
use crate::shapes::Shape;

/// These keep the time linear: the gaps of one pass, and the steps from a gap to its read.
const MAX_GAPS: usize = 256;
const MAX_STEPS: usize = 512;

/// A way to the end of an `if`, a `switch` or a loop on which some variables surely get no value.
struct Gap {
    decision: usize,
    /// The step that leads to the end.
    way: Position,
    variables: u64,
}

/// Collects them while the solver visits the steps.
#[derive(Default)]
pub(super) struct Gaps {
    /// Their statements have not ended yet.
    open: Vec<Gap>,
    /// Another way gives their variables a value.
    found: Vec<Gap>,
}

impl Gaps {
    /// `facts` say which variables have no value before the step at `way`.
    pub fn note(&mut self, graph: &Graph<'_>, way: Position, facts: Facts) {
        while let Some(gap) = self.open.pop_if(|gap| graph.decisions[gap.decision].steps.end < way) {
            let variables = gap.variables & facts.yes & facts.no;
            self.found.extend((variables != 0).then_some(Gap { variables, ..gap }));
        }
        if let Step::Go(to, _) | Step::Target(to) = graph.steps[way]
            && let Role::After(decision) = graph.role(to)
            && facts.sure() != 0
        {
            self.open.push(Gap { decision, way, variables: facts.sure() });
        }
    }

    pub fn check(self, cx: &mut Context, graph: &Graph<'_>, group: Group<'_>) {
        let mut reported = FxHashSet::default();
        for gap in self.found.iter().rev().take(MAX_GAPS).rev() {
            let end = graph.decisions[gap.decision].steps.end;
            let variables = group.0.iter().filter(|&&id| {
                gap.variables & group.bit(id) != 0 && cx.is_known(id) && cx.types.is_scalar(cx.declarations[id].ty)
            });
            let Some((read, variable)) = variables.filter_map(|&id| Some((sure_read(graph, end, id)?, id))).min()
            else {
                continue;
            };
            let declared = cx.declarations[variable].span;
            let Some((cause, way)) = cause(cx, graph, gap).filter(|_| !cx.doubts.may_hide_a_jump(declared.cover(read)))
            else {
                continue;
            };
            if reported.insert(gap.decision) {
                cx.note_unknown_use(variable, declared);
                let is_simple = cx.types.number(cx.declarations[variable].ty).is_some()
                    && matches!(
                        layout::next_token(cx.source, declared.end).kind,
                        TokenKind::Comma | TokenKind::Semicolon
                    );
                let fix = guess(
                    Advice::Initialize,
                    Vec::from_iter(is_simple.then(|| Edit::new(Span::at(declared.end), " = 0"))),
                );
                cx.report(
                    Report::new(read, Warning::SometimesUnassigned { cause, way }, fix).with_declaration(declared),
                );
            }
        }
    }
}

/// The first read of the variable, if every path from `start` gets to a read before any change.
fn sure_read(graph: &Graph<'_>, start: Position, own: DeclarationId) -> Option<Span> {
    let (mut pending, mut seen, mut reads) = (vec![start], FxHashSet::default(), Vec::new());
    while let Some(position) = pending.pop() {
        match graph.steps[position] {
            Step::Read(access, _) if access.variable == own => reads.push(access.expr.bare().span()),
            step if step.changed() == Some(own) => return None,
            Step::End(End::Return | End::Exit | End::Brace) => return None,
            _ if seen.len() > MAX_STEPS => return None,
            _ => pending.extend(graph.successors(position).filter(|&next| seen.insert(next))),
        }
    }
    reads.into_iter().min()
}

/// The condition or the `case` that leads through the gap, if the program can surely take that way.
fn cause<'a>(cx: &Context<'a>, graph: &Graph<'a>, gap: &Gap) -> Option<(Span, Way)> {
    let Decision { statement, ref steps } = graph.decisions[gap.decision];
    let skips_all = matches!(graph.steps[gap.way], Step::Go(_, Edge::Sometimes));
    let (tested, is_possible) = match statement.kind {
        StmtKind::If([only], _) if skips_all => (only.condition, true),
        StmtKind::If(branches @ [first, ..], _) if skips_all => {
            (first.condition, tests_leave_a_value_out(cx, branches))
        }
        // `else fail();` may never come back.
        StmtKind::If([first, ..], _) => (
            first.condition,
            gap.way < steps.end
                || !has_else(statement)
                || !matches!(graph.steps[gap.way - 1], Step::Call(_, Callee::Own)),
        ),
        StmtKind::Switch(switch) => (switch.value, !skips_all || cases_leave_a_value_out(cx, switch)),
        // `while (running)` may stand for `while (1)`.
        StmtKind::Loop(node) if skips_all => {
            return node.condition.filter(|test| test.as_name().is_none()).map(|test| (test.span(), Way::EndOfLoop));
        }
        _ => return None,
    };
    let as_label = |step: &Step<'_>| {
        if let Step::Statement(&Stmt { kind: StmtKind::Label(_), span }, _) = *step { Some(span) } else { None }
    };
    let has_label = matches!(statement.kind, StmtKind::Switch(_)) && !skips_all;
    let label = has_label.then(|| graph.steps[steps.start..gap.way].iter().rev().find_map(as_label)).flatten();
    (is_possible && !may_be_limited(cx, graph, gap.decision, tested))
        .then_some(label.map_or((tested.span(), Way::Branch), |label| (label, Way::Case)))
}

#[test]
fn examples() {
    use crate::examples::IN_FUNCTION;
    IN_FUNCTION.warns(
        minic_diagnostics::Code::SometimesUnassigned,
        &[
            (
                "int k; if (n >= 90) k = 1; else if (n >= 80) k = 2; m = k;",
                "int k = 0; if (n >= 90) k = 1; else if (n >= 80) k = 2; m = k;",
            ),
            ("int k; if (n) k = 1; m = k + k;", "int k = 0; if (n) k = 1; m = k + k;"),
            (
                "int k; if (n) show(); else k = 1; if (k) show();",
                "int k = 0; if (n) show(); else k = 1; if (k) show();",
            ),
            (
                "int k; if (n > 0) k = 1; else if (n < 0) k = -1; m = k;",
                "int k = 0; if (n > 0) k = 1; else if (n < 0) k = -1; m = k;",
            ),
            (
                "int k; switch (n) { case 1: k = 1; break; default: show(); } m = k;",
                "int k = 0; switch (n) { case 1: k = 1; break; default: show(); } m = k;",
            ),
        ],
    );
    IN_FUNCTION.leaves_alone(&[
        "int k; if (n) k = 1; else show(); m = k;",
        "int k; if (n >= 50) k = 1; else if (n >= 0) k = 2; m = k;",
        "int k; if (n) k = 1; else k = 2; m = k;",
        "int k; if (n) k = 1; else return; m = k;",
        "int k; if (n > m) k = 1; else if (n <= m) k = 2; m = k;",
        "int k; if (n > 0) k = 1; else if (n <= 0) k = 2; m = k;",
        "int k; if (n) k = 1; if (!n) k = 2; m = k;",
        "int k; if (n) k = 1; if (n) m = k;",
        "int k; do n = ask(); while (n < 0); if (n >= 0) k = 1; m = k;",
        "int k; if (n) k = 1; if (!n) return; m = k;",
        "int k; for (int i = 0; i < 5; i++) { if (i == 0) k = v[0]; m += k; }",
        "int k; switch (n) { case 1: k = 1; break; default: return; } m = k;",
    ]);
    let left_out = [
        "int k; switch (n) { case 1: k = 1; break; case 2: k = 2; } m = k;",
        "int k; switch (n % 3) { case 0: k = 1; break; case 2: k = 2; } m = k;",
        "int k; if (c == '+') k = 1; else if (c == '-') k = 2; m = k;",
        "int k; if (n > m) k = 1; else if (n < m) k = 2; m = k;",
        "int k; for (n = 0; n < 5; n++) if (v[n] == m) { k = n; break; } m = k;",
        "int k; enum { A, B, C } e = n; switch (e) { case A: k = 1; break; case B: k = 2; } m = k;",
        r#"int k; if (scanf(" %c", &c) != 1) return; switch (c) { case '+': k = 1; break; case '-': k = 2; } m = k;"#,
        "int k; if (n) goto end; if (m) k = 1; m = k; end: ;",
    ];
    for wrong in left_out {
        IN_FUNCTION
            .warns(minic_diagnostics::Code::SometimesUnassigned, &[(wrong, &wrong.replace("int k", "int k = 0"))]);
    }
    IN_FUNCTION.leaves_alone(&[
        "int k; enum { A, B } e = n; switch (e) { case A: k = 1; break; case B: k = 2; } m = k;",
        "int k; if (n % 2 == 0) k = 1; else if (n % 2 == 1) k = 2; m = k;",
        "int k; if (n < 0) k = 1; else if (n == 0) k = 2; else if (n > 0) k = 3; m = k;",
        "int k; for (n = 0; n < 5; n++) if (v[n] == m) { k = n; break; } if (n < 5) m = k;",
        "int k; for (n = 0; n < m; n++) k = v[n]; m = k;",
        "int k; n = rand() % 2 + 1; if (n == 1) k = 1; else if (n == 2) k = 2; m = k;",
        "int k; if (n < 1) n = 1; if (n > 2) n = 2; switch (n) { case 1: k = 1; break; case 2: k = 2; } m = k;",
        "int k, five = 5; if (five > 0) k = 1; m = k;",
        "int k; switch (n) { case 1: case 2: switch (n) { case 1: k = 1; break; case 2: k = 2; } m = k; }",
        "int k; assert(n > 0); if (n > 0) k = 1; m = k;",
        "int k; if (n > 0) k = 1; else { if (n <= 0) k = 2; } m = k;",
        "int k; if (n < 1 || n > 2) return; switch (n) { case 1: k = 1; break; case 2: k = 2; } m = k;",
    ]);
}
