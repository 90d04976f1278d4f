//! What `--emit typed-json` prints. docs/back-end.md describes it.

use std::io::{self, Write};

use indexmap::IndexSet;
use minic_diagnostics::Span;
use minic_typed::types::{Arity, Bits, Kind, Length, Member, RecordKind, Type};
use minic_typed::{Address, Base, Constant, Declaration, DeclarationId, Field, Linkage, Part, Program, Storage};
use serde_json::{Value, json};

use super::Source;
use super::json::{self, Place};

/// What waits to be written. A stack of these takes the place of recursion.
enum Pending<'a> {
    Text(&'static str),
    Key(&'static str),
    Part(Part<'a>),
    Field(Field<'a>),
}

struct Writer<'w, W> {
    source: &'w Source<'w>,
    program: &'w Program<'w>,
    /// The types that were mentioned so far. The output has their positions here.
    types: IndexSet<Type>,
    out: W,
}

impl Source<'_> {
    /// Writes the typed tree as one line of JSON.
    pub fn write_typed_json(&self, program: &Program<'_>, out: &mut impl Write) -> io::Result<()> {
        Writer { source: self, program, types: IndexSet::new(), out }.whole()
    }
}

impl<'w, W: Write> Writer<'w, W> {
    fn whole(mut self) -> io::Result<()> {
        let (program, code) = (self.program, &self.program.code);
        write!(self.out, r#"{{"file":{},"functions":"#, json::to_string(&self.source.name))?;
        self.field(Field::Parts(code.functions.iter().map(Part::Function).collect()))?;
        write!(self.out, r#","startup":{{"locals":{},"body":"#, numbers(&code.startup.locals))?;
        self.field(Field::Parts(code.startup.statements.iter().map(Part::Stmt).collect()))?;
        write!(self.out, r#"}},"declarations":["#)?;
        for (id, declaration) in program.declarations.iter() {
            let object = self.declaration(id, declaration);
            write!(self.out, "{}{}", comma(id.index()), json::to_string(&object))?;
        }
        write!(self.out, r#"],"types":["#)?;
        // A type may mention more types.
        for position in 0.. {
            let Some(&ty) = self.types.get_index(position) else { break };
            let object = self.described(ty);
            write!(self.out, "{}{}", comma(position), json::to_string(&object))?;
        }
        writeln!(self.out, "]}}")
    }

    fn field(&mut self, root: Field<'w>) -> io::Result<()> {
        let mut pending = vec![Pending::Field(root)];
        while let Some(next) = pending.pop() {
            match next {
                Pending::Text(text) => self.out.write_all(text.as_bytes())?,
                Pending::Key(key) => write!(self.out, r#","{key}":"#)?,
                Pending::Part(part) => {
                    write!(
                        self.out,
                        r#"{{"kind":"{}","span":{}"#,
                        part.title(),
                        json::to_string(&part.span().map(|span| self.place(span)))
                    )?;
                    if let Part::Initial(initial) = part {
                        let address =
                            initial.value.address(&self.program.types).and_then(|address| self.address(address));
                        write!(self.out, r#","address":{}"#, json!(address))?;
                    }
                    pending.push(Pending::Text("}"));
                    pending.extend(
                        part.fields()
                            .into_iter()
                            .rev()
                            .flat_map(|(key, field)| [Pending::Field(field), Pending::Key(key)]),
                    );
                }
                Pending::Field(field) => self.value(field, &mut pending)?,
            }
        }
        Ok(())
    }

    /// Writes a field, or makes its parts pending.
    fn value(&mut self, field: Field<'w>, pending: &mut Vec<Pending<'w>>) -> io::Result<()> {
        let mut list = |elements: Vec<Pending<'w>>| {
            pending.push(Pending::Text("]"));
            let with_comma = |(position, element)| [element, Pending::Text(comma(position))];
            pending.extend(elements.into_iter().enumerate().rev().flat_map(with_comma));
            pending.push(Pending::Text("["));
            Ok(())
        };
        let value = match field {
            Field::Parts(parts) => return list(parts.into_iter().map(Pending::Part).collect()),
            Field::Exprs(exprs) => {
                return list(
                    exprs
                        .iter()
                        .map(|expr| Pending::Field(Field::Parts(expr.0.iter().map(Part::Node).collect())))
                        .collect(),
                );
            }
            Field::Number(number) => return write!(self.out, "{number}"),
            Field::Constant(Constant::Integer(bits), ty) => {
                return write!(self.out, "{}", self.program.types.integer(bits, ty));
            }
            Field::Constant(Constant::Real(real), _) if real.is_finite() => json!(real),
            // JSON has no such numbers.
            Field::Constant(Constant::Real(real), _) => json!(real.to_string()),
            Field::Declaration(id) => json!(id.index()),
            Field::Declarations(ids) => numbers(ids),
            Field::Type(ty) => json!(self.number(ty)),
            Field::Member(member) => self.member(member),
            Field::Bits(bits) => of_bits(bits),
            Field::Bytes(bytes) => json!(bytes),
            Field::Label(label) => json!(label.0),
            Field::Operator(operator) => json!(operator),
            Field::Flag(flag) => json!(flag),
        };
        self.out.write_all(json::to_string(&value).as_bytes())
    }

    fn number(&mut self, ty: Type) -> usize {
        self.types.insert_full(ty).0
    }

    fn place(&self, span: Span) -> Value {
        let span = self.source.sources.map_or(span, |sources| sources.in_one_file(span));
        let (file, mut place) = (self.source.locate(span).0, json!(Place::new(self.source, span)));
        if file.start > 0 {
            place["file"] = json!(file.name);
        }
        place
    }

    /// That of an automatic variable is not fixed.
    fn address(&self, Address { base, offset }: Address<'_>) -> Option<Value> {
        match base {
            Base::Declaration(id) if self.program.declarations[id].storage == Storage::Automatic => None,
            Base::Declaration(id) => Some(json!({ "declaration": id.index(), "offset": offset })),
            Base::String(bytes) => Some(json!({ "bytes": bytes, "offset": offset })),
            Base::Zero => Some(json!({ "offset": offset })),
        }
    }

    fn member(&mut self, member: &Member) -> Value {
        let name = member.word.map(|word| self.program.words.text(word));
        json!({ "name": name, "type": self.number(member.ty), "offset": member.offset, "bits": of_bits(member.bits) })
    }

    fn declaration(&mut self, id: DeclarationId, declaration: &Declaration) -> Value {
        json!({
            "name": declaration.name.map(|_| self.program.name(id)),
            "span": self.place(declaration.span),
            "type": self.number(declaration.ty),
            "storage": if declaration.storage == Storage::Static { "static" } else { "automatic" },
            "linkage": match declaration.linkage {
                Linkage::None => "none",
                Linkage::Internal => "internal",
                Linkage::External => "external",
            },
            "is_defined": declaration.is_defined,
            "is_builtin": declaration.is_builtin,
        })
    }

    fn described(&mut self, ty: Type) -> Value {
        let types = &self.program.types;
        let mut object = match types.kind(ty) {
            Kind::Error => json!({ "kind": "Error" }),
            Kind::Void => json!({ "kind": "Void" }),
            Kind::Number(number) | Kind::Enum(number) if number.is_integer() => {
                json!({ "kind": "Integer", "is_signed": !number.is_unsigned(), "is_bool": ty.unqualified() == Type::BOOL })
            }
            Kind::Number(_) | Kind::Enum(_) => json!({ "kind": "Real" }),
            Kind::Pointer(to) => json!({ "kind": "Pointer", "to": self.number(to) }),
            Kind::Array(of, length) => {
                json!({ "kind": "Array", "of": self.number(of), "length": if let Length::Fixed(length) = length { Some(length) } else { None } })
            }
            Kind::Struct => json!({
                "kind": if types.record(ty).is_some_and(|record| record.kind == RecordKind::Union) { "Union" } else { "Struct" },
                "members": types.definition(ty).map(|definition| Vec::from_iter(definition.parts.iter().map(|member| self.member(member)))),
            }),
            Kind::Function(signature) => json!({
                "kind": "Function",
                "result": self.number(signature.result),
                "parameters": Vec::from_iter(types.parameters(ty).iter().map(|&parameter| self.number(parameter))),
                "is_variadic": signature.arity == Arity::AtLeast,
                "has_prototype": signature.arity != Arity::Unspecified,
            }),
        };
        let size = types.size(ty);
        object["spelling"] = json!(types.spell(ty));
        object["size"] = json!(size.map(|size| size.bytes));
        object["size_times"] = json!(size.and_then(|size| size.times).map(DeclarationId::index));
        object["alignment"] = json!(types.alignment(ty));
        object["is_const"] = json!(ty.is_const());
        object["is_volatile"] = json!(ty.is_volatile());
        object
    }
}

fn comma(position: usize) -> &'static str {
    if position == 0 { "" } else { "," }
}

fn numbers(ids: &[DeclarationId]) -> Value {
    ids.iter().map(|id| id.index()).collect()
}

fn of_bits(bits: Option<Bits>) -> Value {
    json!(bits.map(|Bits { start, width }| json!({ "start": start, "width": width })))
}
