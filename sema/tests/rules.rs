//! Scopes, types and flow: which codes the checker gives to small programs.

use minic::Code::{self, *};

fn assert_codes(cases: &[(&str, &[Code])]) {
    for &(source, expected) in cases {
        assert_eq!(minic::check(source).iter().map(|it| it.code).collect::<Vec<_>>(), expected, "{source}");
    }
}

/// Checks each as the body of `void f(int c)`, after `c` has been read.
fn assert_codes_in_function(cases: &[(&str, &[Code])]) {
    cases
        .iter()
        .for_each(|&(body, expected)| assert_codes(&[(&format!("void f(int c) {{ (void) c; {body} }}"), expected)]));
}

#[test]
fn chained_assignments_apply_from_right_to_left() {
    assert_codes(&[("int i; float x; i = x = 1;", &[FloatToInt]), ("int i; float x; x = i = 1;", &[])]);
}

#[test]
fn scopes_are_those_of_c() {
    assert_codes(&[
        ("int x; { float x = 1; x = -x; } x %= 2;", &[]),
        ("int f(int a) { int a = 1; return a; }", &[DeclaredTwice]),
        ("for (int i = 0; i < 2; i++) { int i = 1; i++; } i = 0;", &[UndeclaredName]),
        ("{ int g(int); g(1); } g(1);", &[UndeclaredName]),
        ("{ int g(int); } { float g(int); }", &[ConflictingDeclarations]),
        ("int g; { int g(void); }", &[ConflictingDeclarations]),
        ("{ int g(void); } int g;", &[ConflictingDeclarations]),
        ("{ int g = 1; g = -g; { int g(void); g(); } }", &[]),
        ("int f(); int f(void) { return f(); } f(1);", &[ArgumentCount]),
        ("int año; an\u{303}o = 1;", &[]),
        ("int an\u{303}o; int año;", &[DeclaredTwice]),
        ("int abcdefgh1, abcdefgh2, abcdefghijklmnop1, abcdefghijklmnop2; abcdefgh = 1;", &[UndeclaredName]),
    ]);
}

#[test]
fn an_undeclared_name_is_reported_once_in_each_function() {
    assert_codes(&[("void f() { q = q + q; } void g() { q++; } q; q;", &[UndeclaredName; 3])]);
}

#[test]
fn void_is_no_value() {
    assert_codes_in_function(&[
        ("if (c) return; c ? f(1) : f(2); (void) c; for (f(1);; f(2)) break;", &[]),
        ("c ? f(1) : 2;", &[VoidAsValue]),
        ("while (f(1)) {}", &[VoidAsValue]),
        ("return f(1);", &[ReturnMismatch]),
        ("(c) = 1; (int) c = 1;", &[NotAssignable]),
    ]);
}

#[test]
fn a_constant_must_fit_its_variable() {
    assert_codes(&[
        ("int n; n = 2147483647; n = -2147483648; n = 0x7FFFFFFF;", &[]),
        ("int n; n = 2147483648; n = -2147483649; n = 0x80000000; n = 18446744073709551615;", &[IntegerOverflow; 4]),
        ("long n = 8000000000; unsigned all = -1; char top = 0xFF; int million = 1e6;", &[]),
        ("char c = 256; short s = 32768; unsigned u = 1L << 32;", &[IntegerOverflow; 3]),
    ]);
}

#[test]
fn a_read_is_early_only_if_no_assignment_can_come_first() {
    assert_codes_in_function(&[
        ("int x; if (c) x = 1; c = x;", &[SometimesUnassigned]),
        ("int x; if (c) x = 1; else c = x;", &[UnassignedRead]),
        ("int x; if (c) { x = 1; return; } c = x;", &[UnassignedRead]),
        ("int x; while (c) { if (c > 1) { x = 1; break; } } c = x;", &[]),
        ("int x; while (c--) { if (c < 5) f(x); x = c; }", &[]),
        ("int x; while (c--) { if (c > 5) x = c; else f(x); }", &[]),
        ("int x; while (c--) { if (c > 5) { x = c; continue; } f(x); }", &[]),
        ("int sum; for (int i = 0; i < c; i++) sum += i;", &[UnassignedRead]),
        ("int sum; while (c--) if (c % 2) sum = sum + c;", &[UnassignedRead]),
        ("while (c--) { int x; if (c) f(x); x = 1; }", &[UnassignedRead]),
        ("int x; for (; c; c = x) x = 0;", &[]),
        ("int sum; for (int i = 0; i < c; i++) sum = i == 0 ? 0 : sum + i;", &[]),
        ("int ok; for (int i = 0; i < c; i++) ok = i == 0 || ok;", &[]),
        ("int sum; sum = c ? 0 : sum + 1;", &[UnassignedRead]),
        ("int x = x + 1;", &[UnassignedRead]),
    ]);
}

#[test]
fn flow_follows_loops_and_branches() {
    assert_codes(&[
        ("int f(int c) { if (c) return 1; else return 2; }", &[]),
        ("int f(int c) { while (1) if (c) return 1; }", &[]),
        ("int f(int c) { do return c; while (c); }", &[]),
        ("int f(int c) { for (;;) if (c) break; }", &[MissingReturn]),
        ("int f(int c) { do { if (c) continue; return 1; } while (c); }", &[MissingReturn]),
        ("int main() {}", &[]),
        ("void f(int c) { for (;;) {} c++; c = -c; }", &[UnreachableCode]),
        ("void f(int c) { while (c) { break; c++; } c++; return;; }", &[UnreachableCode]),
    ]);
}

#[test]
fn other_warnings() {
    assert_codes_in_function(&[
        ("if ((c = 1)) c++; while (c -= 1) {}", &[]),
        ("for (; c = 1;) {}", &[AssignmentAsCondition]),
        ("c / 0; c %= (0); 1 / 0.0; c = 1 / 0.5 > 1 / 1e0;", &[DivisionByZero; 3]),
        ("if (c) f(1.5); c += 0.5; c = 1.5 < 2;", &[FloatToInt; 2]),
    ]);
}

#[test]
fn switches() {
    assert_codes_in_function(&[
        (
            "switch (c) { int x; case 1: case 'a': x = 1; case 1 + 1: c = x; break; default: return; break; }",
            &[FallThrough],
        ),
        ("while (c) switch (c) { case 1: continue; case 2: switch (c) case 2: break; }", &[EndlessLoop]),
        ("switch (c) { case 1: continue; }", &[JumpOutsideLoop]),
        ("switch (c) { case 97: case 'a': default: default:; }", &[RepeatedLabel; 2]),
        ("switch (c) { case 0: case 1L << 32:; }", &[RepeatedLabel]),
        ("switch (c) { case c: case 1.5:; }", &[NotConstant; 2]),
        ("switch (1.5) { case 1: case 1:; }", &[InvalidOperands]),
        ("case 1: break; default: break;", &[MisplacedLabel]),
        ("switch (c) { case 1:; int v[c]; v[0] = 1; case 2:; }", &[MisplacedLabel]),
        ("switch (c) { case 1: { int v[c]; v[0] = 1; } case 2:; }", &[]),
        ("switch (c) { case 1: break; c++; }", &[UnreachableCode]),
    ]);
    assert_codes(&[
        ("int f(int c) { switch (c) { case 1: return 1; default: return 2; } }", &[]),
        ("int f(int c) { switch (c) { case 1: return 1; } }", &[MissingReturn]),
        ("int f(int c) { switch (c) { case 1: break; default: return 2; } }", &[MissingReturn]),
        ("int f(int c) { for (;;) switch (c) { default: break; } }", &[]),
    ]);
}

#[test]
fn the_members_of_a_union_share_one_place() {
    let number = "union number { char text[9]; int whole; };";
    for (rest, expected) in [
        ("union number n = {\"a\"}, *p = &n; n.whole = p->text[0];", &[][..]),
        ("int v[sizeof(union number) == 12 ? 1 : -1];", &[]),
        ("typedef union { int i; double d; } Value; Value v[] = {1, 2, {3}}; int w[sizeof v == 24 ? 1 : -1];", &[]),
        ("union number n = {\"a\", 2};", &[InvalidInitializer]),
        ("struct number n;", &[ConflictingDeclarations]),
        ("union other { int length; char text[]; };", &[InvalidArray]),
    ] {
        assert_codes(&[(&format!("{number} {rest}"), expected)]);
    }
    let bare = minic::check(&format!("{number}\nnumber n;"));
    assert_eq!(bare[0].message, "expected `union` before `number`");
}
