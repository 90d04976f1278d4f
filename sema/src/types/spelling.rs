//! Types as C spells them.

use super::{Arity, Kind, Length, Type, Types};

impl Types {
    /// In backticks, and clipped, for a message.
    pub fn quote(&self, ty: Type) -> String {
        minic_diagnostics::quote(&self.spell(ty))
    }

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
                Kind::Struct(record) | Kind::Enum(record, _) => {
                    break self[record]
                        .title
                        .clone()
                        .unwrap_or_else(|| format!("{} {{…}}", self[record].kind.keyword()));
                }
                Kind::Pointer(inner) => {
                    declarator.insert_str(0, if ty.is_const() { "*const " } else { "*" });
                    ty = inner;
                    continue;
                }
                Kind::Array(inner, Length::Fixed(length)) => (inner, format!("[{length}]")),
                Kind::Array(inner, Length::Variable) => (inner, "[*]".to_owned()),
                Kind::Array(inner, Length::Unknown) => (inner, "[]".to_owned()),
                Kind::Function(signature) if levels == 0 => (signature.result, "(…)".to_owned()),
                Kind::Function(signature) => {
                    let parameters = self.parameters(signature).iter().take(16);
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
        format!("{}{base}{gap}{}", if ty.is_const() { "const " } else { "" }, declarator.trim_end())
    }
}
