//! Global variables and functions.

use minic::typed::types::{Arity, Type};
use minic::typed::{Body, DeclarationId, Function, Linkage, Program, Storage};

use crate::library;
use crate::writer::{Value, Writer};

/// Makes the system run the start-up code before `main`.
const START: &str = "@llvm.global_ctors = appending global [1 x { i32, void ()*, i8* }] \
    [{ i32, void ()*, i8* } { i32 65535, void ()* @.startup, i8* null }]\n";

pub fn compile(program: &Program<'_>) -> String {
    let mut writer = Writer::new(program);
    writer.module = [START, library::HELPERS].concat();
    for (id, declaration) in program.declarations.iter() {
        if declaration.storage == Storage::Static {
            writer.declare(id);
        }
    }
    writer.body("internal void @.startup()", &[], &program.code.startup);
    program.code.functions.iter().for_each(|function| writer.function(function));
    // By the course's own rules, a program may be statements alone.
    if program.words.find("main").and_then(|main| program.declarations.linked(main)).is_none() {
        writer.module += "define weak i32 @main() {\n  ret i32 0\n}\n";
    }
    writer.module
}

impl Writer<'_> {
    /// Gives a static variable its memory, or says that a variable or a function is in another file.
    fn declare(&mut self, id: DeclarationId) {
        let (declaration, symbol) = (self.program.declarations[id], self.symbol(id));
        let line = match (self.types.is_function(declaration.ty), declaration.is_defined) {
            _ if self.is_special(id) => return,
            (true, true) => return,
            (true, false) => format!("declare {}", self.header(declaration.ty, &symbol, |_| String::new())),
            (false, true) => {
                let (bytes, alignment) = (self.bytes_type(declaration.ty), self.types.alignment(declaration.ty));
                format!("{symbol} = {}global {bytes} zeroinitializer, align {alignment}", self.linkage(id))
            }
            (false, false) => format!("{symbol} = external global {}", self.bytes_type(declaration.ty)),
        };
        self.module += &(line + "\n");
    }

    fn function(&mut self, function: &Function<'_>) {
        let (id, ty) = (function.declaration, self.program.declarations[function.declaration].ty);
        let header = self.header(ty, &self.symbol(id), |name| format!(" %{name}"));
        self.result = self.result_of(ty);
        self.body(&format!("{}{header}", self.linkage(id)), &function.parameters, &function.body);
    }

    fn body(&mut self, header: &str, parameters: &[DeclarationId], body: &Body<'_>) {
        for &local in &body.locals {
            self.reserve(&format!("v{}", local.index()), self.program.declarations[local].ty);
        }
        for (position, &parameter) in parameters.iter().enumerate() {
            let place = self.place_of(parameter);
            self.store(&place, &Value::new(format!("%p{position}"), place.ty));
        }
        self.statements(&body.statements);
        // `main` returns 0 if it reaches its end.
        let zero = self.zero(self.result);
        self.return_with((!self.is_aggregate(zero.ty) && !zero.ty.is_void()).then_some(zero));
        let (slots, code) = (std::mem::take(&mut self.slots), std::mem::take(&mut self.code));
        self.module += &format!("\ndefine {header} {{\n{slots}{code}  unreachable\n}}\n");
    }

    /// `i32 @f(i32 %p0, ...)`. For a struct that is returned, the caller passes a place first.
    fn header(&self, function: Type, symbol: &str, name: impl Fn(&str) -> String) -> String {
        let (result, parameters) = (self.result_of(function), self.types.parameters(function).iter().enumerate());
        let mut list = Vec::from_iter(self.is_aggregate(result).then(|| format!("i8*{}", name("result"))));
        list.extend(parameters.map(|(position, &ty)| self.ty(ty) + &name(&format!("p{position}"))));
        if self.types.signature(function).is_some_and(|signature| signature.arity == Arity::AtLeast) {
            list.push("...".to_owned());
        }
        format!("{} {symbol}({})", self.returned(result), list.join(", "))
    }

    pub fn result_of(&self, function: Type) -> Type {
        self.types.signature(function).map_or(Type::VOID, |signature| signature.result)
    }

    /// The LLVM type that a function with this `result` returns.
    pub fn returned(&self, result: Type) -> String {
        if self.is_aggregate(result) { "void".to_owned() } else { self.ty(result) }
    }

    fn linkage(&self, id: DeclarationId) -> &'static str {
        let declaration = self.program.declarations[id];
        if declaration.linkage == Linkage::External { "" } else { "internal " }
    }

    /// Two `static` variables may have one name, so those get a number.
    fn symbol(&self, id: DeclarationId) -> String {
        match self.program.declarations[id].linkage {
            Linkage::External => format!("@\"{}\"", self.program.name(id)),
            Linkage::Internal | Linkage::None => format!("@\"{}.{}\"", self.program.name(id), id.index()),
        }
    }

    /// The place of a variable, or a function.
    pub fn place_of(&mut self, id: DeclarationId) -> Value {
        let declaration = self.program.declarations[id];
        let (ty, slot) = (declaration.ty, format!("%v{}", id.index()));
        let address = match declaration.storage {
            _ if self.is_special(id) => self.special(id),
            // The slot of a variable-length array holds its address.
            Storage::Automatic if self.types.bytes(ty).is_none() => self.load_raw(&slot, "i8*"),
            Storage::Automatic => slot,
            Storage::Static if self.types.is_function(ty) => {
                format!("bitcast ({}* {} to i8*)", self.header(ty, "", |_| String::new()), self.symbol(id))
            }
            Storage::Static => format!("bitcast ({}* {} to i8*)", self.bytes_type(ty), self.symbol(id)),
        };
        Value::new(address, ty)
    }

    fn bytes_type(&self, ty: Type) -> String {
        format!("[{} x i8]", self.types.bytes(ty).unwrap_or(0))
    }
}
