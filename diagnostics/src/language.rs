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

    /// The argument for this language. It is no part of the API, since another language would add an argument.
    #[doc(hidden)]
    pub fn choose<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::English => english,
            Self::Spanish => spanish,
        }
    }
}
