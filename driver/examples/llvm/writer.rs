//! The text of the output, and the names in it.

use minic::typed::types::{Bits, Kind, Number, Type, Types};
use minic::typed::{Label, Program};

/// The result of a node. For a place, a struct or an array, `text` is its address.
#[derive(Clone)]
pub struct Value {
    pub text: String,
    pub ty: Type,
    /// If it is the place of a bit-field.
    pub bits: Option<Bits>,
}

impl Value {
    pub fn new(text: impl Into<String>, ty: Type) -> Self {
        Self { text: text.into(), ty, bits: None }
    }
}

pub struct Writer<'p> {
    pub program: &'p Program<'p>,
    pub types: &'p Types,
    /// What stands outside the current function.
    pub module: String,
    /// The `alloca`s of the current function. They come first, so that no jump skips one and no loop repeats one.
    pub slots: String,
    /// Its other instructions.
    pub code: String,
    /// The type that it returns.
    pub result: Type,
    /// The value of [`RightSide`](minic::typed::NodeKind::RightSide).
    pub right_side: Value,
    names: usize,
}

impl<'p> Writer<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        let (module, slots, code) = Default::default();
        let right_side = Value::new("", Type::VOID);
        Self { program, types: &program.types, module, slots, code, result: Type::VOID, right_side, names: 0 }
    }

    /// A name that nothing else has.
    pub fn new_name(&mut self) -> String {
        self.names += 1;
        format!("t{}", self.names)
    }

    /// Writes an instruction that has no result.
    pub fn run(&mut self, instruction: &str) {
        self.code += &format!("  {instruction}\n");
    }

    /// Writes an instruction, and returns the register that has its result.
    pub fn compute(&mut self, instruction: &str) -> String {
        let register = format!("%{}", self.new_name());
        self.run(&format!("{register} = {instruction}"));
        register
    }

    /// Writes an instruction that ends its block. What follows it before the next label never runs.
    pub fn leave(&mut self, instruction: &str) {
        self.run(instruction);
        let unreachable = self.new_name();
        self.code += &format!("{unreachable}:\n");
    }

    pub fn jump(&mut self, label: &str) {
        self.leave(&format!("br label %{label}"));
    }

    pub fn label(&mut self, label: &str) {
        self.code += &format!("  br label %{label}\n{label}:\n");
    }

    /// Goes on if the `_Bool` `condition` is `wanted`, and otherwise jumps to `label`.
    pub fn jump_unless(&mut self, condition: &Value, wanted: bool, label: &str) {
        let (holds, next) =
            (self.compute(&format!("icmp eq i8 {}, {}", condition.text, u8::from(wanted))), self.new_name());
        self.code += &format!("  br i1 {holds}, label %{next}, label %{label}\n{next}:\n");
    }

    /// The LLVM type of a value.
    pub fn ty(&self, ty: Type) -> String {
        match self.types.number(ty) {
            Some(Number::Float) => "float".to_owned(),
            Some(Number::Double) => "double".to_owned(),
            Some(Number::LongDouble) => "x86_fp80".to_owned(),
            Some(integer) => format!("i{}", integer.bits()),
            None if ty.is_void() => "void".to_owned(),
            None => "i8*".to_owned(),
        }
    }

    /// `i32 %t7`
    pub fn typed(&self, value: &Value) -> String {
        format!("{} {}", self.ty(value.ty), value.text)
    }

    /// Whether a value of this type is handled by its address.
    pub fn is_aggregate(&self, ty: Type) -> bool {
        matches!(self.types.kind(ty), Kind::Struct | Kind::Array(..))
    }
}

pub fn name_of(label: Label) -> String {
    format!("L{}", label.0)
}
