//! Suggestions that depend on the tree around an error, and errors that must not hide or cause others.

use minic::Code::{self, *};
use minic::diagnostics::edited;

fn codes(source: &str) -> Vec<Code> {
    minic::check(source).iter().map(|found| found.code).collect()
}

#[test]
fn an_undeclared_variable_is_declared_where_that_compiles() {
    for (wrong, right) in [
        ("n--;", "int n;\nn--;"),
        ("void f(void) { unsigned u = 1; n += u; }", "void f(void) { unsigned u = 1, n; n += u; }"),
        ("void f(void) { void g(void) {} n++; }", "void f(void) { int n; void g(void) {} n++; }"),
        ("int f(void) { int ; return lost + n; }", "int f(void) { int n; int ; return lost + n; }"),
    ] {
        let error = minic::check(wrong).into_iter().find(|found| found.code == UndeclaredName).unwrap();
        assert_eq!(edited(wrong, &error.fix.unwrap().edits), right);
    }
}

#[test]
fn a_warning_in_a_struct_hides_no_error_about_its_members() {
    assert_eq!(codes("struct s { char b['ab']; } v;\nint n = v.nope;"), [LongCharacter, UnknownMember]);
}

#[test]
fn an_undeclared_exit_causes_no_warning_in_any_function() {
    assert_eq!(codes("int f(void) { exit(1); } int g(void) { exit(1); }"), [UndeclaredName]);
}

#[test]
fn a_pointer_that_is_compared_before_it_is_assigned_gets_parentheses() {
    let source = "int *find(void); int *p; void f(void) { if (p = find() == 0) return; }";
    let mended = minic::diagnostics::edited(source, &minic::check(source).remove(0).fix.unwrap().edits);
    assert!(mended.contains("if ((p = find()) == 0)"), "{mended}");
}

#[test]
fn a_suggestion_never_splits_a_look_alike_of_an_operator() {
    for source in ["void f(char *s) { f(×s); }", "int v[5]; void f(void) {\nfor (int i = 0; i ≤ 5; i++)\nv[i] = 0; }"]
    {
        let edits: Vec<_> =
            minic::check(source).into_iter().filter_map(|found| found.fix).flat_map(|fix| fix.edits).collect();
        assert!(edits.len() > 1 && edits.iter().all(|edit| source.get(edit.span.range()).is_some()), "{source}");
    }
}

#[test]
fn the_prototype_of_a_function_with_no_result_type_gets_one() {
    let source = "int main(void) { return f(); }\nf() { return 1; }";
    assert!(edited(source, &minic::check(source).remove(0).fix.unwrap().edits).starts_with("int f();\n"));
}

#[test]
fn a_misspelt_library_name_has_no_label_on_its_header() {
    let error = minic::check("#include <stdio.h>\nint main(void) { prinft(\"a\"); }").remove(0);
    assert!(error.message.ends_with("did you mean `printf`?") && error.secondary.is_empty(), "{error:?}");
}
