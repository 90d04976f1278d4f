//! `int mian(void) { … }`, and `int avarage(…) { … }` after the prototype of `average`.

use minic_lexer::spelling;
use minic_typed::types::Type;

use crate::context::Context;
use crate::report::write;
use crate::scopes::{Link, Meaning, Strength, Symbol};
use crate::warnings::Warning;

/// So many of the last definitions and prototypes are compared with each other.
const MAX_COMPARED: usize = 100;

/// The file has ended.
pub(crate) fn check(cx: &mut Context) {
    // A syntax error may have hidden a body.
    if !cx.damage.is_empty() {
        return;
    }
    let functions = cx
        .scopes
        .latest_first()
        .filter(|(_, symbol)| !symbol.is_builtin && matches!(symbol.meaning, Meaning::Function(_)));
    let functions = functions.take(2 * MAX_COMPARED).filter(|&(id, symbol)| cx.scopes.lookup(symbol.name) == Some(id));
    let functions = functions.filter_map(|(_, symbol)| Some((*symbol, symbol.link?)));
    let (definitions, prototypes): (Vec<_>, Vec<_>) =
        functions.partition(|(_, link)| link.strength == Strength::Definition);
    for (position, &(symbol, link)) in
        definitions.iter().enumerate().filter(|(_, (symbol, link))| symbol.span == link.span)
    {
        let is_meant = |(prototype, other): &&(Symbol, Link)| {
            other.span < link.span && link.ty == other.ty && is_misspelling(cx.name_of(&symbol), cx.name_of(prototype))
        };
        if let Some((prototype, _)) = prototypes.iter().find(is_meant) {
            cx.warn(
                link.span,
                Warning::MisspeltDefinition { prototype: prototype.span },
                write(link.span, cx.name_of(prototype)),
            );
        } else if position == 0 && is_meant_as_main(cx, cx.name_of(&symbol), link) {
            cx.warn(link.span, Warning::MisspeltMain, write(link.span, "main"));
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

fn is_meant_as_main(cx: &Context, name: &str, link: Link) -> bool {
    let has_its_type = matches!(cx.types.parameters(link.ty), [] | [Type::INT, _])
        && cx
            .types
            .signature(link.ty)
            .is_some_and(|signature| signature.result == Type::INT || signature.result.is_void());
    // `main2` and `main_` are renamed on purpose, and the others are words.
    let is_near = || spelling::distance(name, "main").is_some() && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_word = !name.starts_with(['m', 'M', 'a', 'n']) || matches!(name, "min" | "mail" | "mais");
    cx.symbol_named("main").is_none() && !is_word && has_its_type && !link.is_static && is_near()
}

#[test]
fn examples() {
    use crate::warnings::examples::AT_TOP_LEVEL;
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
