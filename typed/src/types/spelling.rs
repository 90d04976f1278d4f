//! Types as C spells them.

use super::{Arity, Kind, Length, Record, Type, Types};

impl Types {
    /// `const char *`, `int (*)[3]`
    pub fn spell(&self, ty: Type) -> String {
        self.spell_within(ty, 2)
    }

    /// Leaves out the parameters of functions that lie more than `levels` deep.
    fn spell_within(&self, mut ty: Type, levels: u8) -> String {
        let mut declarator = String::new();
        let base = loop {
            let suffix;
            (ty, suffix) = match self.kind(ty) {
                Kind::Error => break "?".to_owned(),
                Kind::Void => break "void".to_owned(),
                Kind::Number(number) => break number.spelling().to_owned(),
                Kind::Struct | Kind::Enum(_) => break self.record(ty).map(Record::spelling).unwrap_or_default(),
                Kind::Pointer(inner) => {
                    declarator.insert_str(0, &format!("*{}", qualifiers(ty)));
                    ty = inner;
                    continue;
                }
                Kind::Array(inner, Length::Fixed(length)) => (inner, format!("[{length}]")),
                Kind::Array(inner, Length::Variable(_)) => (inner, "[*]".to_owned()),
                Kind::Array(inner, Length::Unknown) => (inner, "[]".to_owned()),
                Kind::Function(signature) if levels == 0 => (signature.result, "(…)".to_owned()),
                Kind::Function(signature) => {
                    let parameters = self.parameters(ty).iter().take(16);
                    let mut words: Vec<String> = parameters.map(|&it| self.spell_within(it, levels - 1)).collect();
                    words.extend((signature.arity == Arity::AtLeast).then(|| "...".to_owned()));
                    words.extend((signature.arity == Arity::Exact && words.is_empty()).then(|| "void".to_owned()));
                    (signature.result, format!("({})", words.join(", ")))
                }
            };
            if declarator.starts_with('*') {
                declarator = format!("({})", declarator.trim_end());
            }
            declarator += &suffix;
        };
        let gap = if declarator.is_empty() || declarator.starts_with('[') { "" } else { " " };
        format!("{}{base}{gap}{}", qualifiers(ty), declarator.trim_end())
    }
}

fn qualifiers(ty: Type) -> &'static str {
    match (ty.is_const(), ty.is_volatile()) {
        (true, true) => "const volatile ",
        (true, false) => "const ",
        (false, true) => "volatile ",
        (false, false) => "",
    }
}
