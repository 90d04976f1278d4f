//! Constants, conversions and arithmetic. The tree gives both operands of an operator the same type.

use minic::ast::{BinaryOp, UnaryOp};
use minic::typed::Constant;
use minic::typed::types::{Number, Type};

use crate::writer::{Value, Writer};

/// What decides between LLVM's instructions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Signed,
    Unsigned,
    Real,
    Pointer,
}

impl Writer<'_> {
    pub fn class(&self, ty: Type) -> Class {
        match self.types.number(ty) {
            Some(number) if number.is_unsigned() => Class::Unsigned,
            Some(number) if number.is_integer() => Class::Signed,
            Some(_) => Class::Real,
            None => Class::Pointer,
        }
    }

    pub fn zero(&self, ty: Type) -> Value {
        Value::new("zeroinitializer", ty)
    }

    pub fn constant(&mut self, constant: Constant, ty: Type) -> Value {
        match constant {
            Constant::Integer(0) => self.zero(ty),
            Constant::Integer(bits) => Value::new(bits.to_string(), ty),
            // LLVM takes the bits of a `double` for a `float` too.
            Constant::Real(real) => {
                let bits = format!("0x{:016X}", real.to_bits());
                let is_long = self.types.number(ty) == Some(Number::LongDouble);
                Value::new(if is_long { self.compute(&format!("fpext double {bits} to x86_fp80")) } else { bits }, ty)
            }
        }
    }

    pub fn convert(&mut self, value: &Value, to: Type) -> Value {
        use Class::*;
        let (old, new) = (self.types.bytes(value.ty), self.types.bytes(to));
        let instruction = match (self.class(value.ty), self.class(to)) {
            _ if to == Type::BOOL => return self.binary(BinaryOp::NotEqual, value, &self.zero(value.ty), to),
            _ if to.is_void() || self.ty(to) == self.ty(value.ty) => return Value::new(&value.text, to),
            (Signed, Pointer) if old < new => {
                let wide = self.convert(value, Type::LONG);
                return self.convert(&wide, to);
            }
            (_, Pointer) => "inttoptr",
            (Pointer, _) => "ptrtoint",
            (Real, Real) if old < new => "fpext",
            (Real, Real) => "fptrunc",
            (Real, Signed) => "fptosi",
            (Real, Unsigned) => "fptoui",
            (Signed, Real) => "sitofp",
            (Unsigned, Real) => "uitofp",
            _ if old > new => "trunc",
            (Signed, _) => "sext",
            (Unsigned, _) => "zext",
        };
        Value::new(self.compute(&format!("{instruction} {} to {}", self.typed(value), self.ty(to))), to)
    }

    pub fn unary(&mut self, operator: UnaryOp, value: &Value, ty: Type) -> Value {
        let zero = self.zero(value.ty);
        match operator {
            UnaryOp::Not => self.binary(BinaryOp::Equal, value, &zero, ty),
            UnaryOp::Negate if self.class(ty) == Class::Real => {
                Value::new(self.compute(&format!("fneg {}", self.typed(value))), ty)
            }
            UnaryOp::Negate => self.binary(BinaryOp::Subtract, &zero, value, ty),
            UnaryOp::Complement => self.binary(BinaryOp::BitXor, value, &Value::new("-1", ty), ty),
            _ => value.clone(),
        }
    }

    pub fn binary(&mut self, operator: BinaryOp, left: &Value, right: &Value, ty: Type) -> Value {
        let [signed, unsigned, real] = match operator {
            BinaryOp::Add => ["add", "add", "fadd"],
            BinaryOp::Subtract => ["sub", "sub", "fsub"],
            BinaryOp::Multiply => ["mul", "mul", "fmul"],
            BinaryOp::Divide => ["sdiv", "udiv", "fdiv"],
            BinaryOp::Remainder => ["srem", "urem", ""],
            BinaryOp::ShiftLeft => ["shl", "shl", ""],
            BinaryOp::ShiftRight => ["ashr", "lshr", ""],
            BinaryOp::BitAnd | BinaryOp::And => ["and", "and", ""],
            BinaryOp::BitOr | BinaryOp::Or => ["or", "or", ""],
            BinaryOp::BitXor => ["xor", "xor", ""],
            BinaryOp::Equal => ["icmp eq", "icmp eq", "fcmp oeq"],
            BinaryOp::NotEqual => ["icmp ne", "icmp ne", "fcmp une"],
            BinaryOp::Less => ["icmp slt", "icmp ult", "fcmp olt"],
            BinaryOp::LessOrEqual => ["icmp sle", "icmp ule", "fcmp ole"],
            BinaryOp::Greater => ["icmp sgt", "icmp ugt", "fcmp ogt"],
            BinaryOp::GreaterOrEqual => ["icmp sge", "icmp uge", "fcmp oge"],
        };
        let instruction = match self.class(left.ty) {
            Class::Signed => signed,
            Class::Unsigned | Class::Pointer => unsigned,
            Class::Real => real,
        };
        let result = self.compute(&format!("{instruction} {}, {}", self.typed(left), right.text));
        // A comparison gives one bit.
        Value::new(
            if instruction.contains("cmp") {
                self.compute(&format!("zext i1 {result} to {}", self.ty(ty)))
            } else {
                result
            },
            ty,
        )
    }
}
