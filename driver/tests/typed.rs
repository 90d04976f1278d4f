//! The typed tree leaves a back end nothing to work out.

mod common;

use common::{Folder, minic};
use minic::typed::types::Kind;
use minic::typed::{Base, Constant, Linkage, NodeKind, Part, Program, StmtKind, Storage};
use minic::{Arena, Typed};
use serde_json::{Value, json};

fn checked<'a>(arena: &'a Arena, source: &str) -> Program<'a> {
    let Typed { program, diagnostics, .. } = minic::check_typed(arena, source);
    assert!(!diagnostics.iter().any(|found| found.is_error()), "{diagnostics:?}");
    program
}

/// The kind and the type of each node of the last statement in a function.
fn steps(declarations: &str, statement: &str) -> String {
    let arena = Arena::new();
    let program = checked(&arena, &format!("{declarations} void test(void) {{ {statement}; }}"));
    let StmtKind::Expression(expr) = program.code.functions[0].body.statements[0].kind else { panic!() };
    Vec::from_iter(expr.0.iter().map(|node| format!("{} {}", Part::Node(node).title(), program.types.spell(node.ty))))
        .join("; ")
}

fn in_json(source: &str) -> Value {
    serde_json::from_str(&minic(&["--emit=typed-json", "-"], source).out).unwrap()
}

#[test]
fn each_step_of_a_chain_has_its_type_and_each_conversion_is_a_node() {
    assert_eq!(
        steps("char a; long b; float c;", "a + b + c"),
        "Name char; Load char; Convert long; Binary long; Convert float; Binary float"
    );
    assert_eq!(
        steps("struct s { short v[2]; } *p;", "p[1].v[0]"),
        "Name struct s *; Load struct s *; Offset struct s *; Dereference struct s; Member short[2]; Decay short *; Offset short *; Dereference short; Load short"
    );
    assert_eq!(
        steps("char c; double d;", "c = d = 1"),
        "Constant int; Convert double; Assign double; Convert char; Assign char"
    );
    assert_eq!(
        steps("struct s { int a; } f(void);", "f().a"),
        "Name struct s (void); Decay struct s (*)(void); Call struct s; Member int; Load int"
    );
}

#[test]
fn a_person_can_read_it() {
    let source = "#include <stdio.h>\nstruct p { char c; unsigned f : 3; int v[2]; } g = {.v = {1}};\nint main(void) {\n    \
        for (int i = 0; i < 2; i++) g.v[i] += \"hi\"[i];\n    switch (g.c) { case 'a': goto end; default: break; }\nend:\n    \
        return printf(\"%d\", g.f ? EOF : sizeof g);\n}\n";
    insta::assert_snapshot!(minic(&["--emit=typed", "-"], source).out);
}

#[test]
fn each_variable_has_its_final_type_its_storage_and_its_linkage() {
    let source = "#include <stdio.h>\nextern int a[]; static int b; int a[3], c[];\n\
        void f(int w[10]) { char t[] = \"hi\"; static long s; extern int e; puts(t); }";
    let arena = Arena::new();
    let program = checked(&arena, source);
    let all = program
        .declarations
        .iter()
        .map(|(id, it)| (program.name(id), program.types.bytes(it.ty), it.storage, it.linkage, it.is_defined));
    assert_eq!(
        Vec::from_iter(all),
        [
            ("a", Some(12), Storage::Static, Linkage::External, true),
            ("b", Some(4), Storage::Static, Linkage::Internal, true),
            ("c", Some(4), Storage::Static, Linkage::External, true),
            ("w", Some(8), Storage::Automatic, Linkage::None, true),
            ("f", None, Storage::Static, Linkage::External, true),
            ("t", Some(3), Storage::Automatic, Linkage::None, true),
            ("s", Some(8), Storage::Static, Linkage::None, true),
            ("e", Some(4), Storage::Static, Linkage::External, false),
            ("puts", None, Storage::Static, Linkage::External, false),
        ]
    );
    let index = minic::Index::new(source);
    let type_at = |text| index.type_at(source.find(text).unwrap() as u32).unwrap().1.to_string();
    assert_eq!(["w[10]", "t[]"].map(type_at), ["int *", "char[3]"]);
}

#[test]
fn equal_types_are_equal_and_have_their_layout() {
    let arena = Arena::new();
    let program = checked(
        &arena,
        "typedef unsigned char byte; byte *a; unsigned char *b; struct { char c; double d; int e : 3, f : 4; } s;",
    );
    let [a, b, s] = Vec::from_iter(program.declarations.iter().map(|(_, it)| it.ty))[..] else { panic!() };
    assert!(
        a == b && matches!(program.types.kind(a), Kind::Pointer(to) if program.types.number(to).unwrap().is_unsigned())
    );
    let members = program
        .types
        .definition(s)
        .unwrap()
        .parts
        .iter()
        .map(|it| (it.offset, it.bits.map(|bits| (bits.start, bits.width))));
    assert_eq!(Vec::from_iter(members), [(0, None), (8, None), (16, Some((0, 3))), (16, Some((3, 4)))]);
    assert_eq!((program.types.bytes(s), program.types.alignment(s)), (Some(24), 8));
}

#[test]
fn every_constant_has_its_value() {
    for (declaration, value) in [
        ("long x = EOF", Constant::Integer(-1)),
        ("enum { A = 4, B }; char x = B * 60", Constant::Integer(44)),
        ("unsigned long x = 18446744073709551615u", Constant::Integer(-1)),
        ("int x = sizeof \"a\" \"b\" + '\\n'", Constant::Integer(13)),
        ("double x = 0.1f", Constant::Real(0.1_f32.into())),
        ("float x = 1 / 3.0", Constant::Real((1.0_f32 / 3.0).into())),
        ("int *x = NULL", Constant::Integer(0)),
    ] {
        let arena = Arena::new();
        let program = checked(&arena, &format!("#include <stdio.h>\n{declaration};"));
        let StmtKind::Define(_, [only]) = program.code.startup.statements[0].kind else { panic!() };
        assert_eq!(only.value.constant(), Some(value), "{declaration}");
    }
    let constant = |source: &str| {
        in_json(source)["startup"]["body"][0]["values"][0]["value"].as_array().unwrap().last().unwrap()["constant"]
            .clone()
    };
    assert_eq!(["unsigned long x = -1;", "double x = -1e999;"].map(constant), [json!(u64::MAX), json!("-inf")]);
}

#[test]
fn an_initializer_is_offsets_and_values() {
    let arena = Arena::new();
    let source = "struct p { int x; char *s; } v[] = {[1].s = \"ab\" + 1, 7, (char *) &v[1].s - 2};";
    let program = checked(&arena, source);
    let StmtKind::Define(id, [zero, text, seven, inside]) = program.code.startup.statements[0].kind else { panic!() };
    assert!(matches!(zero.value.0[0].kind, NodeKind::Zero) && program.types.bytes(zero.value.ty()) == Some(48));
    assert_eq!([text, seven, inside].map(|initial| initial.offset), [24, 32, 40]);
    let addresses = [text, inside].map(|initial| initial.value.address(&program.types).map(|at| (at.base, at.offset)));
    assert_eq!(addresses, [Some((Base::String(b"ab\0"), 1)), Some((Base::Declaration(id), 22))]);
    assert_eq!(
        in_json(source)["startup"]["body"][0]["values"][3]["address"],
        json!({ "declaration": 0, "offset": 22 })
    );
}

#[test]
fn each_jump_has_its_target() {
    let json = in_json("void f(int n) { while (n) switch (n) { case 2 + 1: continue; default: break; } }");
    let repeat = &json["functions"][0]["body"][0];
    let switch = &repeat["body"][0];
    let labels =
        Vec::from_iter(switch["body"][0]["body"].as_array().unwrap().iter().map(|statement| &statement["label"]));
    assert_eq!(labels, [&switch["cases"][0]["label"], &repeat["next"], &switch["otherwise"], &switch["end"]]);
    assert_eq!(switch["cases"][0]["value"], 3);
}

#[test]
fn a_program_with_its_own_header_or_with_errors_has_a_tree() {
    let folder = Folder::with(&[
        ("a.c", "#include \"a.h\"\nint f(void) { return half(lost) + 1 }"),
        ("a.h", "int half(int n) { return n / 2; }"),
    ]);
    let run = folder.minic("--emit=typed-json a.c");
    let json: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, &json["functions"][0]["span"]["file"]), (1, &json!("a.h")));
    let value = &json["functions"][1]["body"][0]["value"];
    assert_eq!([&value[2]["arguments"][0][0]["kind"], &value[3]["kind"]], ["Error", "Binary"]);
}

#[test]
fn a_long_chain_is_not_deep() {
    for (start, link, end) in
        [("n", " + n", ""), ("", "n += ", "1"), ("", "n ? 1.5 : ", "n"), ("p", "++->next", ""), ("n", ", n", "")]
    {
        let source =
            format!("int n; struct s {{ struct s *next; }} *p; void f(void) {{ {start}{}{end}; }}", link.repeat(2_000));
        let text = minic(&["-w", "--emit=typed", "-"], source).out;
        assert!(text.lines().count() > 2_000 && text.lines().all(|line| !line.starts_with(&" ".repeat(20))), "{link}");
    }
}

#[test]
fn an_evaluator_in_python_runs_programs_from_the_json_alone() {
    let evaluate = |sample: &str, input: &str| {
        let mut python = assert_cmd::Command::new("python3");
        python.args(["examples/evaluate.py", "-", input]).write_stdin(minic(&["--emit=typed-json", sample], "").out);
        String::from_utf8(python.assert().success().get_output().stdout.clone()).unwrap().replace('\r', "")
    };
    assert_eq!(evaluate("samples/sorting.src", "5 -2 9 0 5"), "-2\n0\n5\n5\n9\n");
    let primes = (2..1000).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    assert_eq!(evaluate("samples/primes.src", ""), String::from_iter(primes.map(|prime| format!("{prime}\n"))));
    assert!(include_str!("../examples/evaluate.py").lines().count() < 150);
}

#[test]
fn a_constant_is_exact_or_is_left_to_the_back_end() {
    let constant = |expr: &str| {
        let arena = Arena::new();
        let program = checked(&arena, &format!("void test(void) {{ {expr}; }}"));
        let StmtKind::Expression(expr) = program.code.functions[0].body.statements[0].kind else { panic!() };
        expr.constant()
    };
    assert_eq!(constant("1.0L + 1e-18L > 1.0L"), None);
    assert_eq!(constant("(long) (long double) 9007199254740993"), None);
    assert_eq!(constant("(float) 9007199791611905"), Some(Constant::Real(9_007_200_328_482_816.0)));
    assert!(matches!(constant("0.0 / 0.0"), Some(Constant::Real(real)) if real.is_nan() && real.is_sign_positive()));
}

#[test]
fn a_second_member_of_a_union_drops_the_value_of_the_first() {
    let arena = Arena::new();
    let program = checked(&arena, "union { int n; char c; } u = {.n = -1, .c = 1};");
    let StmtKind::Define(_, values) = program.code.startup.statements[0].kind else { panic!() };
    let is_zero = values.iter().map(|initial| matches!(initial.value.0[0].kind, NodeKind::Zero));
    assert_eq!(Vec::from_iter(is_zero), [true, false, true, false]);
}
