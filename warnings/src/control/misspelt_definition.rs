//! `int mian(void) { … }`, and `int avarage(…) { … }` after the prototype of `average`.

use minic_lexer::spelling;
use minic_typed::types::Type;
use minic_typed::{DeclarationId, Linkage};

use crate::context::Context;
use crate::messages::Warning;
use crate::report::write;
use minic_typed::Declaration;

/// So many of the last definitions and prototypes are compared with each other.
const MAX_COMPARED: usize = 100;

/// The file has ended. The `new` functions were defined with no prototype before them.
pub(crate) fn check(cx: &mut Context, new: &[DeclarationId]) {
    let (types, declarations) = (cx.types, cx.declarations);
    let functions = || declarations.iter().filter(|(_, it)| !it.is_builtin && types.is_function(it.ty));
    let prototypes = Vec::from_iter(functions().filter(|(_, it)| !it.is_defined));
    for &id in new.iter().rev().take(MAX_COMPARED) {
        let (own @ &Declaration { span, ty, .. }, name) = (&declarations[id], cx.name(id));
        let is_meant = |&&(other, it): &&(DeclarationId, &Declaration)| {
            other < id && it.ty == ty && is_misspelling(name, cx.name(other))
        };
        let is_last_and_no_main =
            || functions().all(|(other, it)| cx.name(other) != "main" && !(it.is_defined && it.span > span));
        if let Some(&(other, prototype)) = prototypes.iter().rev().take(MAX_COMPARED).find(is_meant) {
            cx.warn(span, Warning::MisspeltDefinition { prototype: prototype.span }, write(span, cx.name(other)));
        } else if looks_like_main(cx, name, own) && is_last_and_no_main() {
            cx.warn(span, Warning::MisspeltMain, write(span, "main"));
        }
    }
}

/// `task1` and `task2`, or `get_x` and `get_y`, are different functions.
fn is_misspelling(written: &str, known: &str) -> bool {
    let is_in_series = written.len() == known.len() && written.bytes().rev().skip(1).eq(known.bytes().rev().skip(1));
    let digits = |name: &str| String::from_iter(name.chars().filter(char::is_ascii_digit));
    spelling::distance(written, known).is_some_and(|edits| edits == 0 || edits == 1 && !is_in_series)
        && digits(written) == digits(known)
}

fn looks_like_main(cx: &Context, name: &str, function: &Declaration) -> bool {
    let has_its_type = matches!(cx.types.parameters(function.ty), [] | [Type::INT, _])
        && cx
            .types
            .signature(function.ty)
            .is_some_and(|signature| signature.result == Type::INT || signature.result.is_void());
    // `main2` and `main_` are renamed on purpose, and the others are words.
    let is_near = || spelling::distance(name, "main").is_some() && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_word = !name.starts_with(['m', 'M', 'a', 'n']) || matches!(name, "main" | "min" | "mail" | "mais");
    !is_word && has_its_type && function.linkage == Linkage::External && is_near()
}

#[test]
fn examples() {
    use crate::examples::AT_TOP_LEVEL;
    AT_TOP_LEVEL.warns(
        minic_diagnostics::Code::MisspeltDefinition,
        &[
            ("int mian(void) { return 0; }", "int main(void) { return 0; }"),
            ("int Main() { return 0; }", "int main() { return 0; }"),
            (
                "int average(int); int avarage(int k) { return k; }",
                "int average(int); int average(int k) { return k; }",
            ),
            ("void Show(void) {}", "void show(void) {}"),
        ],
    );
    AT_TOP_LEVEL.leaves_alone(&[
        "int mian(void) { return 0; } int main(void) { return mian(); }",
        "int min(void) { return 0; }",
        "int main2(void) { return 0; }",
        "int get_x(void); int get_y(void) { return 0; }",
        "int shows(int k) { return k; }",
        "void shows(void); void shows(void) {}",
    ]);
}
