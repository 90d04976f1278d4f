//! The standard library: what each built-in header declares.

use minic_lexer::Words;
use minic_preprocessor::Header;
use minic_typed::types::Types;

use crate::context::Context;
use crate::scopes::{Key, Meaning, Scopes, Symbol};

/// What a built-in header declares. It is checked like any other text, once in a run.
pub struct Library {
    pub(crate) words: Words,
    pub(crate) scopes: Scopes,
    pub(crate) types: Types,
}

/// Gives the declarations of each built-in header.
pub type Libraries = fn(Header) -> &'static Library;

impl Library {
    pub(crate) fn find(&self, name: &str) -> Option<&Symbol> {
        Some(&self.scopes[self.scopes.lookup(Key::of(self.words.find(name)?))?])
    }
}

/// The first standard header that declares `name` for its users, as a function or else as anything else.
pub(crate) fn header_with(cx: &Context, name: &str, is_function: bool) -> Option<Header> {
    let declares = |header: Header| match (cx.libraries)(header).find(name) {
        Some(symbol) => matches!(symbol.meaning, Meaning::Function(_)) == is_function,
        // A function `xor` is much more likely the program's own.
        None => header.has_macro(name) && header.name() != "iso646.h",
    };
    // The test of the text only saves checking the headers that cannot have the name.
    Header::standard().find(|&header| !name.starts_with("__") && header.text().contains(name) && declares(header))
}

/// Functions that standard C does not have, but the libraries of classroom compilers do.
const EXTENSIONS: &str = "gets strupr strlwr strrev strdup strndup strset strsep strtok_r strnlen stricmp strcmpi strnicmp \
    strcasecmp strncasecmp itoa ltoa utoa ultoa getline getw putw fileno flushall fpurge __fpurge toascii isascii \
    getch getche kbhit clrscr gotoxy sleep usleep Sleep random srandom drand48 bzero";
/// What their `math.h` adds.
const MATH_CONSTANTS: &str =
    "M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI M_E M_LN2 M_LN10 M_LOG2E M_LOG10E M_SQRT2 M_SQRT1_2";

/// Whether this is a function that many systems have, and standard C does not.
pub(crate) fn is_extension(function: &str) -> bool {
    EXTENSIONS.split(' ').any(|known| known == function)
}

pub(crate) fn is_math_constant(name: &str) -> bool {
    MATH_CONSTANTS.split(' ').any(|known| known == name)
}
