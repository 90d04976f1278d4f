//! What the standard says of some of its functions.

/// What a call does, as far as the warnings care.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Callee {
    /// One of the program's functions, which may do anything.
    Own,
    EndsTheProgram,
    /// It gives a result, and does nothing else.
    OnlyComputes,
    OnlyPrints,
    Scanf,
    /// It can read from the keyboard, or throw away what was typed.
    TakesInput,
    Free,
    Other,
}

impl Callee {
    /// The library's function with this name.
    pub fn of(function: &str) -> Self {
        match function {
            "printf" | "puts" | "putchar" => Self::OnlyPrints,
            "scanf" => Self::Scanf,
            "free" => Self::Free,
            "exit" | "_Exit" | "quick_exit" | "abort" | "longjmp" => Self::EndsTheProgram,
            "toupper" | "tolower" | "isalpha" | "isdigit" | "isspace" | "strlen" | "strcmp" | "atoi" | "atof" => {
                Self::OnlyComputes
            }
            "abs" | "fabs" | "sqrt" | "pow" | "floor" | "ceil" | "round" | "sin" | "cos" | "log" => Self::OnlyComputes,
            "fscanf" | "getchar" | "getc" | "fgetc" | "fgets" | "gets" | "getline" | "fread" | "getch" | "getche" => {
                Self::TakesInput
            }
            "fflush" | "setbuf" | "setvbuf" | "rewind" | "fseek" | "system" => Self::TakesInput,
            _ => Self::Other,
        }
    }
}

/// Whether this function reads or writes what its argument at `position` points to.
pub(crate) fn follows_argument(function: &str, position: usize) -> bool {
    match function {
        "scanf" | "fscanf" | "sscanf" | "puts" | "fputs" | "gets" | "fgets" | "fgetc" | "fputc" | "fclose" | "feof" => {
            true
        }
        "strcpy" | "strncpy" | "strcat" | "strncat" | "strcmp" | "strncmp" | "strlen" | "strchr" | "strstr" => true,
        "memcpy" | "memmove" | "memset" | "memcmp" | "fread" | "fwrite" | "atoi" | "atof" => true,
        "printf" | "fprintf" | "sprintf" => position == 0,
        _ => false,
    }
}

/// Whether this function gives a real number with no fraction.
pub(crate) fn rounds(function: &str) -> bool {
    matches!(function, "floor" | "ceil" | "round" | "trunc" | "floorf" | "ceilf" | "roundf" | "truncf")
}
