//! Structs, variables and their initializers.

use super::{INTEGERS, Place, REALS, Writer};

#[derive(Clone)]
pub(super) enum Shape {
    Number(&'static str),
    /// A bit-field.
    Bits,
    Array(Box<Shape>, usize),
    Record(Record),
}

#[derive(Clone)]
pub(super) struct Record {
    pub spelling: String,
    /// Of a union, only the one that is used.
    members: Vec<(String, Shape)>,
}

impl Shape {
    /// Adds each number inside a variable of this shape.
    fn add_places(&self, text: &str, places: &mut Vec<Place>) {
        match self {
            Self::Number(ty) => places.push(Place { text: text.to_owned(), ty }),
            Self::Bits => places.push(Place { text: text.to_owned(), ty: "short" }),
            Self::Array(element, length) => {
                (0..*length).for_each(|at| element.add_places(&format!("{text}[{at}]"), places))
            }
            Self::Record(record) => {
                record.members.iter().for_each(|(name, shape)| shape.add_places(&format!("{text}.{name}"), places))
            }
        }
    }

    fn declare(&self, name: &str) -> String {
        match self {
            Self::Number(ty) => format!("{ty} {name}"),
            Self::Bits => format!("int {name}"),
            Self::Array(element, length) => element.declare(&format!("{name}[{length}]")),
            Self::Record(record) => format!("{} {name}", record.spelling),
        }
    }

    fn parts(&self) -> Vec<(String, Shape)> {
        match self {
            Self::Array(element, length) => (0..*length).map(|at| (format!("[{at}]"), (**element).clone())).collect(),
            Self::Record(record) => {
                record.members.iter().map(|(name, shape)| (format!(".{name}"), shape.clone())).collect()
            }
            _ => Vec::new(),
        }
    }

    fn count(&self) -> usize {
        self.parts().iter().map(|(_, part)| part.count()).sum::<usize>().max(1)
    }
}

impl Writer {
    fn shape(&mut self) -> Shape {
        let shape = match self.rng.u8(..8) {
            0 | 1 => Shape::Array(Box::new(self.shape()), self.rng.usize(1..4)),
            2 | 3 if !self.records.is_empty() => Shape::Record(self.pick(&self.records.clone())),
            4 => Shape::Number(self.pick(REALS)),
            _ => Shape::Number(self.pick(INTEGERS)),
        };
        if shape.count() > 16 { self.shape() } else { shape }
    }

    pub(super) fn record(&mut self) {
        let is_union = self.rng.u8(..6) == 0;
        let (spelling, mut members) = (self.name(if is_union { "union u" } else { "struct s" }), Vec::new());
        self.line(&format!("{spelling} {{"));
        for _ in 0..self.rng.u8(1..6) {
            let (name, is_bits) = (self.name("m"), self.rng.u8(..3) == 0);
            let shape = if is_bits { Shape::Bits } else { self.shape() };
            let (ty, most) = self.pick(&[
                ("int", 15),
                ("unsigned", 15),
                ("unsigned char", 8),
                ("long", 15),
                ("short", 15),
                ("_Bool", 1),
            ]);
            let line = match self.rng.u8(..6) {
                _ if is_bits => format!("{ty} {name} : {}, : {};", self.rng.u8(1..=most), self.pick(&[0, 1, 1, most])),
                0 if matches!(shape, Shape::Number(_)) => {
                    format!("union {{ {}; char {name}_[3]; }};", shape.declare(&name))
                }
                _ => format!("{};", shape.declare(&name)),
            };
            self.line(&line);
            members.push((name, shape));
        }
        self.line("};");
        members.truncate(if is_union { 1 } else { members.len() });
        self.line(&format!("static {spelling} pass_{}({spelling} value) {{ return value; }}", self.records.len()));
        self.records.push(Record { spelling, members });
    }

    pub(super) fn print_layouts(&mut self) {
        for Record { spelling, members } in self.records.clone() {
            self.print(&format!("sizeof({spelling})"), "long");
            let addressed = members.iter().filter(|(_, shape)| !matches!(shape, Shape::Bits));
            addressed.for_each(|(name, _)| self.print(&format!("offsetof({spelling}, {name})"), "long"));
        }
    }

    /// Defines one. Returns its name, and whether all its bytes are known.
    pub(super) fn variable(&mut self, is_static: bool) -> (String, bool) {
        let (name, shape) = (self.name("v"), self.shape());
        let value = self.initializer(&shape, is_static);
        self.line(&format!("{}{} = {value};", if is_static { "static " } else { "" }, shape.declare(&name)));
        let mut places = Vec::new();
        shape.add_places(&name, &mut places);
        let has_known_bytes = places.iter().all(|place| place.ty != "long double");
        if let (Shape::Array(element, length), true) = (&shape, self.rng.bool()) {
            let pointer = element.declare(&format!("(*{name}_end)"));
            self.line(&format!("{}{pointer} = {name} + {length};", if is_static { "static " } else { "" }));
            element.add_places(&format!("{name}_end[-1]"), &mut places);
        }
        self.places.extend(places);
        (name, has_known_bytes)
    }

    /// Copies a compound literal through a function into a new variable.
    pub(super) fn copy_of_record(&mut self) {
        let (name, position) = (self.name("c"), self.rng.usize(..self.records.len()));
        let (record, shape) = (self.records[position].spelling.clone(), Shape::Record(self.records[position].clone()));
        let value = self.initializer(&shape, false);
        self.line(&format!("{record} {name}, *{name}_at = &{name};\n{name} = pass_{position}(({record}) {value});"));
        shape.add_places(&format!("(*{name}_at)"), &mut self.places);
    }

    fn initializer(&mut self, shape: &Shape, is_constant: bool) -> String {
        let mut parts = shape.parts();
        let values: Vec<String> = match self.rng.u8(..4) {
            _ if parts.is_empty() => return self.value_for(shape, is_constant),
            // With no inner braces.
            0 => {
                let mut places = Vec::new();
                shape.add_places("", &mut places);
                places.truncate(self.rng.usize(1..=places.len()));
                places.iter().map(|place| self.value_for(&Shape::Number(place.ty), is_constant)).collect()
            }
            1 => {
                let some = Vec::from_iter((0..parts.len()).map(|_| self.pick(&parts)));
                some.iter()
                    .map(|(designator, part)| format!("{designator} = {}", self.initializer(part, is_constant)))
                    .collect()
            }
            _ => {
                parts.truncate(self.rng.usize(1..=parts.len()));
                parts.iter().map(|(_, part)| self.initializer(part, is_constant)).collect()
            }
        };
        format!("{{{}}}", values.join(", "))
    }

    fn value_for(&mut self, shape: &Shape, is_constant: bool) -> String {
        let hidden = is_constant.then(|| (std::mem::take(&mut self.places), std::mem::take(&mut self.functions)));
        let value =
            if matches!(shape, Shape::Number(ty) if REALS.contains(ty)) { self.small_real() } else { self.integer(1) };
        if let Some(hidden) = hidden {
            (self.places, self.functions) = hidden;
        }
        value
    }
}
