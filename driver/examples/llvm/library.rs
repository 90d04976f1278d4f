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
declare void @llvm.trap()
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
                self.run("call void @llvm.trap()");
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

    /// `va_arg`. LLVM cannot take a `long double`, which is always in memory, where the second word of a `va_list` points.
    pub fn next_argument(&mut self, list: &Value, ty: Type) -> Value {
        if self.types.number(ty) != Some(Number::LongDouble) {
            return Value::new(self.compute(&format!("va_arg i8* {}, {}", list.text, self.ty(ty))), ty);
        }
        let word = self.moved(list, "8");
        let next = self.load_raw(&word, "i64");
        let past = self.compute(&format!("add i64 {next}, 15"));
        let aligned = self.compute(&format!("and i64 {past}, -16"));
        let after = self.compute(&format!("add i64 {aligned}, 16"));
        self.store_raw(&word, "i64", &after);
        let address = self.compute(&format!("inttoptr i64 {aligned} to i8*"));
        self.load(&Value::new(address, ty))
    }
}
