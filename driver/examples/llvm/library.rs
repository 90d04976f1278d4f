//! The few names of the built-in headers that are macros in C. The system's library has no symbols for them.

use minic::typed::DeclarationId;
use minic::typed::types::{Number, Type};

use crate::writer::{Value, Writer};

/// Declarations that the output may need. A name with a `.` cannot clash with one of the program's.
pub const HELPERS: &str = "\
declare void @llvm.memmove.p0i8.p0i8.i64(i8*, i8*, i64, i1)
declare void @llvm.memset.p0i8.i64(i8*, i8, i64, i1)
declare i8* @llvm.stacksave()
declare void @llvm.stackrestore(i8*)
declare void @llvm.va_start(i8*)
declare void @llvm.va_copy(i8*, i8*)
declare void @llvm.va_end(i8*)
declare void @__assert_fail(i8*, i8*, i32, i8*)
@.assert = internal constant [7 x i8] c\"assert\\00\"
declare i32* @__errno_location()
@.MB_CUR_MAX = internal constant i64 1
";

/// The functions of `math.h` that compare, each with LLVM's test.
const COMPARISONS: &[(&str, &str)] = &[
    ("isgreater", "ogt"),
    ("isgreaterequal", "oge"),
    ("isless", "olt"),
    ("islessequal", "ole"),
    ("islessgreater", "one"),
    ("isunordered", "uno"),
];
/// Those that look at one number, each with the function of glibc that does the work.
const CLASSES: &[(&str, &str)] = &[
    ("fpclassify", "__fpclassifyl"),
    ("isnormal", "__fpclassifyl"),
    ("isfinite", "__finitel"),
    ("isinf", "__isinfl"),
    ("isnan", "__isnanl"),
    ("signbit", "__signbitl"),
];
const OTHERS: &[&str] = &["assert", "errno", "MB_CUR_MAX", "va_start", "va_copy", "va_end"];

impl Writer<'_> {
    pub fn is_special(&self, id: DeclarationId) -> bool {
        let mut names = COMPARISONS.iter().chain(CLASSES).map(|(name, _)| name).chain(OTHERS);
        self.program.declarations[id].is_builtin && names.any(|&name| name == self.program.name(id))
    }

    /// The address of such a variable. A function has none, so it gets its name, which [`Self::call_special`] looks for.
    pub fn special(&mut self, id: DeclarationId) -> String {
        match self.program.name(id) {
            "errno" => {
                let pointer = self.compute("call i32* @__errno_location()");
                self.compute(&format!("bitcast i32* {pointer} to i8*"))
            }
            "MB_CUR_MAX" => "bitcast (i64* @.MB_CUR_MAX to i8*)".to_owned(),
            name => name.to_owned(),
        }
    }

    /// The result of the call, if `callee` is one of those.
    pub fn call_special(&mut self, callee: &Value, arguments: &[Value]) -> Option<Value> {
        let find = |table: &[(&str, &'static str)]| {
            table.iter().find(|(name, _)| *name == callee.text).map(|&(_, other)| other)
        };
        let as_int =
            |writer: &mut Self, bit: String| Value::new(writer.compute(&format!("zext i1 {bit} to i32")), Type::INT);
        match (callee.text.as_str(), arguments) {
            (name @ ("va_start" | "va_end"), [list, ..]) => {
                self.run(&format!("call void @llvm.{name}(i8* {})", list.text))
            }
            ("va_copy", [to, from]) => {
                self.run(&format!("call void @llvm.va_copy(i8* {}, i8* {})", to.text, from.text))
            }
            ("assert", [condition]) => {
                let end = self.new_name();
                self.jump_unless(condition, false, &end);
                let text = "i8* bitcast ([7 x i8]* @.assert to i8*)";
                self.run(&format!("call void @__assert_fail({text}, {text}, i32 0, i8* null)"));
                self.label(&end);
            }
            (_, [left, right]) => {
                let bit = self.compute(&format!("fcmp {} {}, {}", find(COMPARISONS)?, self.typed(left), right.text));
                return Some(as_int(self, bit));
            }
            (name, [number]) => {
                let function = find(CLASSES)?;
                let declaration = format!("declare i32 @{function}(x86_fp80)\n");
                if !self.module.contains(&declaration) {
                    self.module += &declaration;
                }
                let class = self.compute(&format!("call i32 @{function}({})", self.typed(number)));
                let is_normal = (name == "isnormal").then(|| self.compute(&format!("icmp eq i32 {class}, 4")));
                return Some(is_normal.map_or(Value::new(class, Type::INT), |bit| as_int(self, bit)));
            }
            _ => return None,
        }
        Some(self.zero(Type::VOID))
    }

    /// `va_arg`, which LLVM's own instruction gets wrong without optimization.
    ///
    /// A `va_list` has two offsets into the saved registers, for integers and for reals. Then come the address of the
    /// next argument in memory, and that of the saved registers. A `long double` is always in memory.
    pub fn next_argument(&mut self, list: &Value, ty: Type) -> Value {
        let (field, limit, register_bytes, bytes) = match self.types.number(ty) {
            Some(Number::LongDouble) => ("0", 0, 0, 16),
            Some(Number::Double) => ("4", 176, 16, 8),
            _ => ("0", 48, 8, 8),
        };
        let [field, memory_field, registers_field] = [field, "8", "16"].map(|offset| self.moved(list, offset));
        let offset = self.load_raw(&field, "i32");
        let (memory, registers) = (self.load_raw(&memory_field, "i64"), self.load_raw(&registers_field, "i64"));
        let is_register = self.compute(&format!("icmp ult i32 {offset}, {limit}"));
        let choose = |writer: &mut Self, ty, yes: &str, no: &str| {
            writer.compute(&format!("select i1 {is_register}, {ty} {yes}, {ty} {no}"))
        };

        let wide_offset = self.compute(&format!("zext i32 {offset} to i64"));
        let in_registers = self.compute(&format!("add i64 {registers}, {wide_offset}"));
        let past = self.compute(&format!("add i64 {memory}, {}", bytes - 1));
        let in_memory = self.compute(&format!("and i64 {past}, -{bytes}"));
        let next_offset = self.compute(&format!("add i32 {offset}, {register_bytes}"));
        let next_memory = self.compute(&format!("add i64 {in_memory}, {bytes}"));
        let (new_offset, new_memory) =
            (choose(self, "i32", &next_offset, &offset), choose(self, "i64", &memory, &next_memory));
        self.store_raw(&field, "i32", &new_offset);
        self.store_raw(&memory_field, "i64", &new_memory);

        let number = choose(self, "i64", &in_registers, &in_memory);
        let address = self.compute(&format!("inttoptr i64 {number} to i8*"));
        // A struct is passed by its address.
        let address = if self.is_aggregate(ty) { self.load_raw(&address, "i8*") } else { address };
        self.load(&Value::new(address, ty))
    }
}
