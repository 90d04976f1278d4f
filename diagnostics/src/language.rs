/// The language that messages are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The default.
    #[default]
    English,
    /// With the terms that teachers use in Spanish lectures.
    Spanish,
}

impl Language {
    /// Its code, as HTML and `--lang` write it.
    pub const fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Spanish => "es",
        }
    }
}
