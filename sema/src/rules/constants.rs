//! Works out constant expressions. Every step is one machine operation, so none can panic or grow.

use minic_ast::{BinaryOp, UnaryOp};
use minic_typed::types::Number;

use crate::value::Known;

/// `known` after a conversion from one number type to another.
pub(super) fn convert(known: Known, from: Number, to: Number) -> Known {
    match (known, known.integer(from)) {
        (_, Some(value)) if to.is_integer() => integer(to.wrap(value), is_strict(known)),
        (_, Some(value)) if to == Number::Float => Known::Real((value as f32).into()),
        (_, Some(value)) if to == Number::LongDouble && value as f64 as i128 != value => Known::SomeConstant,
        (_, Some(value)) => Known::Real(value as f64),
        (Known::Real(real) | Known::RealLiteral(real), _) if to.is_integer() => {
            let value = if to == Number::Bool { i128::from(real != 0.0) } else { real as i128 };
            if to.range().contains(&value) {
                integer(value, matches!(known, Known::RealLiteral(_)))
            } else {
                Known::Undefined
            }
        }
        (Known::Real(value) | Known::RealLiteral(value), _) => real(value, to),
        (Known::StaticAddress, _) if to.is_integer() && to.bytes() == 8 => known,
        _ if known.is_address() => Known::Unknown,
        _ => known,
    }
}

/// `number` is the operand's type, promoted.
pub(super) fn unary(operator: UnaryOp, known: Known, number: Number) -> Known {
    match (operator, known, known.integer(number)) {
        (UnaryOp::Not, ..) => test(known, false),
        (UnaryOp::Negate, _, Some(value)) => wrap_or_overflow(-value, number, is_strict(known)),
        (UnaryOp::Complement, _, Some(value)) => integer(number.wrap(!value), is_strict(known)),
        (UnaryOp::Negate, Known::Real(real) | Known::RealLiteral(real), _) => Known::Real(-real),
        _ => convert(known, number, number),
    }
}

/// `left operator right`, computed in the type `number`. Not for `&&` and `||`.
pub(super) fn binary(operator: BinaryOp, left: (Known, Number), right: (Known, Number), number: Number) -> Known {
    use BinaryOp::*;
    let is_strict = is_strict(left.0) && is_strict(right.0);
    let right_type = if matches!(operator, ShiftLeft | ShiftRight) { right.1 } else { number };
    let (left, right) = (convert(left.0, left.1, number), convert(right.0, right.1, right_type));
    if let (Known::Real(a), Known::Real(b)) = (left, right) {
        return match operator {
            // A `double` has too few digits to compute this.
            _ if number == Number::LongDouble => Known::SomeConstant,
            // The processor's own `0.0 / 0.0` has a minus sign.
            Divide if a == 0.0 && b == 0.0 => Known::Real(f64::NAN),
            Add => real(a + b, number),
            Subtract => real(a - b, number),
            Multiply => real(a * b, number),
            Divide => real(a / b, number),
            _ => Known::Folded(operator.compare(a, b).into()),
        };
    }
    let Some((a, b)) = left.integer(number).zip(right.integer(right_type)) else {
        let is_zero_divisor = matches!(operator, Divide | Remainder) && right.integer(number) == Some(0);
        return without_value(left, if is_zero_divisor { Known::Undefined } else { right });
    };
    let shift = u32::try_from(b).ok().filter(|&count| count < number.bits());
    let exact = match operator {
        Add => Some(a + b),
        Subtract => Some(a - b),
        Multiply => Some(a.wrapping_mul(b)),
        Divide => a.checked_div(b),
        Remainder => a.checked_rem(b),
        BitAnd => Some(a & b),
        BitOr => Some(a | b),
        BitXor => Some(a ^ b),
        ShiftLeft => shift.filter(|_| a >= 0).map(|count| a << count),
        ShiftRight => shift.map(|count| a >> count),
        _ => return integer(operator.compare(a, b).into(), is_strict),
    };
    exact.map_or(Known::Undefined, |exact| wrap_or_overflow(exact, number, is_strict))
}

/// `left && right`, or with `is_or`, `left || right`.
pub(super) fn logical(is_or: bool, left: Known, right: Known) -> Known {
    let settled = integer(is_or.into(), true);
    if is_or { choice(left, settled, test(right, true)) } else { choice(left, test(right, true), settled) }
}

/// `condition ? yes : no`. The value that is not taken must be made of constants, but need have no value.
pub(super) fn choice(condition: Known, yes: Known, no: Known) -> Known {
    let Some(holds) = condition.truth() else { return without_value(condition, without_value(yes, no)) };
    match if holds { (yes, no) } else { (no, yes) } {
        (_, Known::Unknown) => Known::Unknown,
        (Known::Integer(bits), Known::Integer(_) | Known::Undefined) if is_strict(condition) => Known::Integer(bits),
        (Known::Integer(bits), _) => Known::Folded(bits),
        (Known::Text(_) | Known::Null, _) => Known::StaticAddress,
        (taken, _) => taken,
    }
}

/// What is known of a result whose operands have no values to compute with.
pub(super) fn without_value(left: Known, right: Known) -> Known {
    match (left, right) {
        _ if [left, right].iter().any(|side| matches!(side, Known::Unknown)) => Known::Unknown,
        (Known::Undefined, _) | (_, Known::Undefined) => Known::Undefined,
        _ => Known::SomeConstant,
    }
}

/// 1 if the truth of `known` is `wanted`, and otherwise 0.
pub(super) fn test(known: Known, wanted: bool) -> Known {
    known.truth().map_or(without_value(known, known), |truth| integer((truth == wanted).into(), is_strict(known)))
}

/// An unsigned result wraps around, and a signed one that overflows has no value.
fn wrap_or_overflow(exact: i128, number: Number, is_strict: bool) -> Known {
    let wrapped = number.wrap(exact);
    if number.is_unsigned() || wrapped == exact { integer(wrapped, is_strict) } else { Known::Undefined }
}

fn real(value: f64, number: Number) -> Known {
    Known::Real(if number == Number::Float { (value as f32).into() } else { value })
}

fn integer(value: i128, is_strict: bool) -> Known {
    if is_strict { Known::Integer(value as i64) } else { Known::Folded(value as i64) }
}

/// Whether it is what C calls an integer constant expression.
fn is_strict(known: Known) -> bool {
    matches!(known, Known::Integer(_))
}
