//! Places: how they are made, read and written.

use minic::ast::BinaryOp;
use minic::typed::types::{Bits, Size, Type};
use minic::typed::{DeclarationId, Initial, Node, NodeKind};

use crate::writer::{Value, Writer};

impl Writer<'_> {
    /// Makes the register `name` the address of memory in the current function. For a variable length, that holds a pointer.
    pub fn reserve(&mut self, name: &str, ty: Type) {
        let (bytes, alignment) = self.types.bytes(ty).map_or((8, 8), |bytes| (bytes, self.types.alignment(ty)));
        self.slots += &format!("  %{name} = alloca i8, i64 {bytes}, align {alignment}\n");
    }

    pub fn temporary(&mut self, ty: Type) -> Value {
        let name = self.new_name();
        self.reserve(&name, ty);
        Value::new(format!("%{name}"), ty)
    }

    pub fn string(&mut self, bytes: &[u8], ty: Type) -> Value {
        let escaped = |&byte: &u8| match byte {
            b' '..=b'~' if byte != b'"' && byte != b'\\' => char::from(byte).to_string(),
            _ => format!("\\{byte:02X}"),
        };
        let (name, array, text) =
            (self.new_name(), format!("[{} x i8]", bytes.len()), String::from_iter(bytes.iter().map(escaped)));
        self.module += &format!("@.{name} = private unnamed_addr constant {array} c\"{text}\"\n");
        Value::new(format!("bitcast ({array}* @.{name} to i8*)"), ty)
    }

    /// The size of `ty`, as an `i64`.
    pub fn size(&mut self, ty: Type) -> String {
        let Size { bytes, times } = self.types.size(ty).unwrap_or(Size { bytes: 0, times: None });
        let Some(variable) = times else { return bytes.to_string() };
        let place = self.place_of(variable);
        let times = self.load(&place);
        self.compute(&format!("mul i64 {bytes}, {}", times.text))
    }

    /// The address that lies so many `bytes` after `from`.
    pub fn moved(&mut self, from: &Value, bytes: &str) -> String {
        self.compute(&format!("getelementptr i8, i8* {}, i64 {bytes}", from.text))
    }

    /// Gives a variable its first values, and returns its place.
    pub fn initialize(&mut self, id: DeclarationId, values: &[Initial<'_>]) -> Value {
        let whole = self.place_of(id);
        for &Initial { offset, bits, value } in values {
            let part = Value { bits, ..Value::new(self.moved(&whole, &offset.to_string()), value.ty()) };
            if matches!(value.0, [Node { kind: NodeKind::Zero, .. }]) && bits.is_none() {
                let size = self.size(part.ty);
                self.run(&format!("call void @llvm.memset.p0i8.i64(i8* {}, i8 0, i64 {size}, i1 false)", part.text));
            } else {
                let value = self.expr(value);
                self.store(&part, &value);
            }
        }
        whole
    }

    pub fn load(&mut self, place: &Value) -> Value {
        let ty = place.ty.unqualified();
        if self.is_aggregate(ty) || ty.is_void() {
            return Value::new(&place.text, ty);
        }
        let number = Value::new(self.load_raw(&place.text, &self.ty(ty)), ty);
        let (Some(Bits { start, width }), Some(unit)) = (place.bits, self.types.number(ty)) else { return number };
        // The first shift drops the bits above the field, and the second those below it. That also gives it its sign.
        let (above, others) = (unit.bits() - u32::from(start + width), unit.bits() - u32::from(width));
        let at_top = self.with_constant(BinaryOp::ShiftLeft, &number, above.into());
        self.with_constant(BinaryOp::ShiftRight, &at_top, others.into())
    }

    /// Returns what the place holds afterwards.
    pub fn store(&mut self, place: &Value, value: &Value) -> Value {
        if self.is_aggregate(value.ty) {
            let size = self.size(value.ty);
            self.run(&format!(
                "call void @llvm.memmove.p0i8.p0i8.i64(i8* {}, i8* {}, i64 {size}, i1 false)",
                place.text, value.text
            ));
        } else if let Some(Bits { start, width }) = place.bits {
            let mask = (u64::MAX >> (64 - width) << start).cast_signed();
            let old = self.load(&Value::new(&place.text, place.ty));
            let kept = self.with_constant(BinaryOp::BitAnd, &old, !mask);
            let shifted = self.with_constant(BinaryOp::ShiftLeft, value, start.into());
            let field = self.with_constant(BinaryOp::BitAnd, &shifted, mask);
            let new = self.binary(BinaryOp::BitOr, &kept, &field, old.ty);
            self.store_raw(&place.text, &self.ty(new.ty), &new.text);
            return self.load(place);
        } else if !value.ty.is_void() {
            self.store_raw(&place.text, &self.ty(value.ty), &value.text);
        }
        value.clone()
    }

    fn with_constant(&mut self, operator: BinaryOp, left: &Value, right: i64) -> Value {
        self.binary(operator, left, &Value::new(right.to_string(), left.ty), left.ty)
    }

    /// Reads a value of the LLVM type `ty`.
    pub fn load_raw(&mut self, address: &str, ty: &str) -> String {
        let pointer = self.compute(&format!("bitcast i8* {address} to {ty}*"));
        self.compute(&format!("load {ty}, {ty}* {pointer}"))
    }

    pub fn store_raw(&mut self, address: &str, ty: &str, value: &str) {
        let pointer = self.compute(&format!("bitcast i8* {address} to {ty}*"));
        self.run(&format!("store {ty} {value}, {ty}* {pointer}"));
    }
}
