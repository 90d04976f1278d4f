//! The macros that are defined at a place, as far as `#if` needs them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Header;

/// What gcc defines on 64-bit Linux, but for the names that announce its own extensions.
const PREDEFINED: &[(&str, &str)] = &[
    ("__STDC__", "1"),
    ("__STDC_HOSTED__", "1"),
    ("__STDC_VERSION__", "201710"),
    ("__linux__", "1"),
    ("__unix__", "1"),
    ("__x86_64__", "1"),
    ("__LINE__", "1"),
    ("__FILE__", "\"\""),
    ("__DATE__", "\"\""),
    ("__TIME__", "\"\""),
];

#[derive(Clone)]
pub(super) enum Definition {
    Value(Rc<str>),
    WithParameters,
}

#[derive(Default)]
pub(super) struct Macros {
    /// `None` after an `#undef`.
    own: FxHashMap<Box<str>, Option<Definition>>,
    headers: Vec<Header>,
    /// How many tokens the conditions have taken from macros so far.
    pub expanded: usize,
}

impl Macros {
    pub fn define(&mut self, name: &str, value: &str) {
        self.own.insert(name.into(), Some(Definition::Value(value.into())));
    }

    pub fn define_with_parameters(&mut self, name: &str) {
        self.own.insert(name.into(), Some(Definition::WithParameters));
    }

    pub fn undefine(&mut self, name: &str) {
        self.own.insert(name.into(), None);
    }

    pub fn include(&mut self, header: Header) {
        self.headers.extend((!self.headers.contains(&header)).then_some(header));
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definition(name).is_some()
    }

    pub fn definition(&self, name: &str) -> Option<Definition> {
        self.own.get(name).cloned().unwrap_or_else(|| {
            let predefined = PREDEFINED.iter().find(|(known, _)| *known == name).map(|&(_, value)| value);
            let value = predefined.or_else(|| self.headers.iter().find_map(|header| header.macro_value(name)))?;
            Some(Definition::Value(value.into()))
        })
    }
}
