//! Reads an expression of the typed tree as its author sees it.

use minic_ast::{BinaryOp, UnaryOp};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Length};
use minic_typed::{Constant, DeclarationId, Expr, Node, NodeKind};
use smallvec::SmallVec;

use crate::context::Context;
use crate::library::Callee;

/// `left operator right`
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub left: Expr<'a>,
    pub operator: BinaryOp,
    /// Where the operator stands.
    pub sign: Span,
    pub right: Expr<'a>,
}

impl Pair<'_> {
    pub fn span(&self) -> Span {
        self.left.span().cover(self.right.span())
    }
}

pub(crate) trait Shape<'a>: Copy {
    /// That of its last node.
    fn kind(self) -> &'a NodeKind<'a>;
    /// What its last node takes.
    fn before(self) -> Expr<'a>;

    /// Without the conversions that C adds at its end.
    fn unconverted(self) -> Expr<'a>;
    /// Without any node that C adds at its end.
    fn written(self) -> Expr<'a>;
    /// Without its parentheses too.
    fn bare(self) -> Expr<'a>;

    fn as_name(self) -> Option<DeclarationId> {
        if let NodeKind::Name(id) = *self.bare().kind() { Some(id) } else { None }
    }

    /// Parentheses around it hide its operator.
    fn as_pair(self) -> Option<Pair<'a>> {
        let own = self.written();
        let (NodeKind::Binary(operator, right, sign) | NodeKind::Logical(operator, right, sign)) = *own.kind() else {
            return None;
        };
        Some(Pair { left: own.before(), operator, sign, right })
    }

    fn operator(self) -> Option<BinaryOp> {
        self.as_pair().map(|pair| pair.operator)
    }

    fn as_comparison(self) -> Option<Pair<'a>> {
        self.bare().as_pair().filter(|pair| pair.operator.is_comparison())
    }

    /// The operand of a `!`.
    fn as_negation(self) -> Option<Expr<'a>> {
        Some(self.written()).filter(|own| matches!(own.kind(), NodeKind::Unary(UnaryOp::Not))).map(Shape::before)
    }

    /// What follows each `!` at its start.
    fn without_negations(self) -> Expr<'a> {
        std::iter::successors(Some(self.written()), |outer| outer.as_negation()).last().unwrap_or(Expr(&[]))
    }

    /// The operand of a `++` or a `--`.
    fn as_step(self) -> Option<Expr<'a>> {
        Some(self.written()).filter(|own| matches!(own.kind(), NodeKind::Change { .. })).map(Shape::before)
    }

    /// The place and the value of an `=`.
    fn as_assignment(self) -> Option<(Expr<'a>, Expr<'a>)> {
        let own = self.written();
        if let NodeKind::Assign { place, steps: [] } = *own.kind() { Some((place, own.before())) } else { None }
    }

    /// The length of an array that has become a pointer.
    fn as_array(self, cx: &Context) -> Option<Length> {
        let own = Some(self.unconverted()).filter(|own| matches!(own.kind(), NodeKind::Decay))?;
        if let Kind::Array(_, length) = cx.types.kind(own.before().ty()) { Some(length) } else { None }
    }

    /// The two parts of `array[index]`. A true array is given as it is, and not as a pointer.
    fn as_element(self) -> Option<(Expr<'a>, Expr<'a>)> {
        let [before @ .., Node { kind: NodeKind::Offset(_, index), .. }, Node { kind: NodeKind::Dereference, .. }] =
            self.written().0
        else {
            return None;
        };
        let pointer = Expr(before);
        Some((if matches!(pointer.kind(), NodeKind::Decay) { pointer.before() } else { pointer }, *index))
    }

    /// The bytes of a string literal, up to its first zero.
    fn as_string(self) -> Option<&'a [u8]> {
        if let NodeKind::String(bytes) = self.bare().kind() { bytes.get(..memchr::memchr(0, bytes)?) } else { None }
    }

    /// What follows its last `,`.
    fn last_part(self) -> Expr<'a> {
        let own = self.written();
        if let NodeKind::Comma(last) = *own.kind() { last.written() } else { own }
    }

    fn is_logical(self) -> bool {
        matches!(self.written().kind(), NodeKind::Logical(..))
    }

    /// Whether its value is 0 or 1 because of its operator.
    fn is_test(self) -> bool {
        let own = self.bare();
        own.is_logical() || own.as_comparison().is_some() || own.as_negation().is_some()
    }
}

impl<'a> Shape<'a> for Expr<'a> {
    fn kind(self) -> &'a NodeKind<'a> {
        self.0.last().map_or(&NodeKind::Error, |last| &last.kind)
    }

    fn before(self) -> Self {
        self.split_last().map_or(self, |(_, before)| before)
    }

    fn unconverted(self) -> Self {
        without(self, |kind| matches!(kind, NodeKind::Convert { is_cast: false }))
    }

    fn written(self) -> Self {
        without(self, |kind| matches!(kind, NodeKind::Convert { is_cast: false } | NodeKind::Load | NodeKind::Decay))
    }

    fn bare(self) -> Self {
        without(self, |kind| {
            matches!(kind, NodeKind::Convert { is_cast: false } | NodeKind::Load | NodeKind::Decay | NodeKind::Group)
        })
    }
}

fn without<'a>(Expr(mut nodes): Expr<'a>, is_left_out: impl Fn(&NodeKind<'_>) -> bool) -> Expr<'a> {
    while let [before @ .., last] = nodes
        && is_left_out(&last.kind)
    {
        nodes = before;
    }
    Expr(nodes)
}

/// `function(arguments)`
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub span: Span,
    pub function: Expr<'a>,
    pub arguments: &'a [Expr<'a>],
    /// It is empty unless the function is the library's.
    pub name: &'a str,
}

impl<'a> Call<'a> {
    pub fn of(cx: &Context<'a>, expr: Expr<'a>) -> Option<Self> {
        let own = expr.written();
        let NodeKind::Call(arguments) = own.kind() else { return None };
        let name = match *own.0 {
            [Node { kind: NodeKind::Name(id), .. }, _, _] if cx.declarations[id].is_builtin => cx.name(id),
            _ => "",
        };
        Some(Self { span: own.span(), function: own.before(), arguments, name })
    }

    /// The text of its first argument, if that is a literal.
    pub fn first_string(self) -> Option<&'a [u8]> {
        self.arguments.first()?.as_string()
    }

    pub fn callee(self) -> Callee {
        match (self.name, self.arguments) {
            ("", _) => Callee::Own,
            ("assert", [only]) if only.constant() == Some(Constant::Integer(0)) => Callee::EndsTheProgram,
            (name, _) => Callee::of(name),
        }
    }
}

/// The operations of `a + b - c`, from the left: those at the end of `expr` whose operators have one precedence.
pub(crate) fn chain(expr: Expr<'_>) -> SmallVec<[Pair<'_>; 4]> {
    let next = |outer: &Pair<'_>, inner: &Pair<'_>| inner.operator.precedence() == outer.operator.precedence();
    let mut pairs = SmallVec::from_iter(std::iter::successors(expr.as_pair(), |outer| {
        outer.left.as_pair().filter(|inner| next(outer, inner))
    }));
    pairs.reverse();
    pairs
}

/// `a`, `b` and `c` of such a chain.
pub(crate) fn operands<'a>(chain: &[Pair<'a>]) -> impl Iterator<Item = Expr<'a>> + Clone {
    chain.first().map(|first| first.left).into_iter().chain(chain.iter().map(|pair| pair.right))
}

/// `expr`, and the parts of each expression that `is_entered`, each as it is written. The operand of `sizeof` is left out.
pub(crate) fn parts<'a>(expr: Expr<'a>, is_entered: impl Fn(Expr<'a>) -> bool) -> impl Iterator<Item = Expr<'a>> {
    let mut pending = SmallVec::<[Expr<'a>; 8]>::from_iter([expr]);
    std::iter::from_fn(move || {
        let next = pending.pop()?.written();
        if is_entered(next) {
            let first_new = pending.len();
            each_operand(next, |operand| pending.push(operand));
            pending[first_new..].reverse();
        }
        Some(next)
    })
}

/// What the last node of `expr` takes.
pub(crate) fn each_operand<'a>(expr: Expr<'a>, mut visit: impl FnMut(Expr<'a>)) {
    if let NodeKind::Assign { place, .. } = *expr.kind() {
        visit(place);
    }
    if expr.0.len() > 1 {
        visit(expr.before());
    }
    match *expr.kind() {
        NodeKind::Binary(_, right, _) | NodeKind::Logical(_, right, _) | NodeKind::Offset(_, right) => visit(right),
        NodeKind::Difference(right) | NodeKind::Comma(right) => visit(right),
        NodeKind::Call(arguments) => arguments.iter().copied().for_each(visit),
        NodeKind::Compound(_, values) => values.iter().map(|initial| initial.value).for_each(visit),
        NodeKind::Conditional(arms, otherwise) => {
            arms.iter().flat_map(|arm| [arm.condition, arm.value]).chain([otherwise]).for_each(visit)
        }
        _ => {}
    }
}

/// The variables and the functions that `expr` uses.
pub(crate) fn names(expr: Expr<'_>) -> impl Iterator<Item = (DeclarationId, Span)> {
    parts(expr, |_| true)
        .filter_map(|part| if let NodeKind::Name(id) = *part.kind() { Some((id, part.span())) } else { None })
}

/// Whether computing it surely changes nothing, so that computing it again gives the same value.
pub(crate) fn is_plain(expr: Expr<'_>) -> bool {
    use NodeKind::*;
    parts(expr, |_| true).all(|part| {
        !part.ty().is_volatile()
            && !matches!(part.kind(), Assign { .. } | Change { .. } | Call(_) | VaArg | Compound(..) | Error)
    })
}

/// Whether both are written alike, blanks aside. Two parts of one macro have the same span, which says nothing.
pub(crate) fn are_alike(source: &str, a: Span, b: Span) -> bool {
    let first = |span: Span| source.as_bytes().get(span.start as usize);
    let signs = |span: Span| span.text(source).bytes().filter(|byte| !byte.is_ascii_whitespace());
    first(a) == first(b) && a != b && signs(a).eq(signs(b))
}

/// The operand at the start of `expr`, inside all its operators.
pub(crate) fn first_leaf(expr: Expr<'_>) -> Expr<'_> {
    std::iter::successors(Some(expr), |outer| Some(outer.as_pair()?.left)).last().unwrap_or(expr).written()
}

pub(crate) fn last_leaf(expr: Expr<'_>) -> Expr<'_> {
    std::iter::successors(Some(expr), |outer| Some(outer.as_pair()?.right)).last().unwrap_or(expr).written()
}
