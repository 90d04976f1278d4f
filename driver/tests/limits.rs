//! Deep and long input, on the 2 MiB stack of an ordinary thread, in whatever profile the tests are built.

use minic::ast::Node;
use minic::render::{MessageFormat, Source};
use minic::{Code, MAX_NESTING};

/// Checks and prints `source`, and returns the codes of its errors.
fn errors(source: String) -> Vec<Code> {
    let work = move || {
        let arena = minic::Arena::new();
        let root = Node::Program(minic::parse(&arena, &source).program);
        Source::new("", &source).write_tree_json(root, &mut std::io::sink()).unwrap();
        let typed = minic::check_typed(&arena, &source);
        Source::new("", &source).write_typed_json(&typed.program, &mut std::io::sink()).unwrap();
        typed.diagnostics.iter().filter(|it| it.is_error()).map(|it| it.code).collect()
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

/// What opens a level, what stands innermost, and what closes a level.
const NESTINGS: &[(&str, &str, &str)] = &[
    ("(", "a", ")"),
    ("-(", "a", ")"),
    ("!", "a", ""),
    ("(int)", "a", ""),
    ("f(", "a", ")"),
    ("a?", "a", ":a"),
    ("a=a||a&&a|a^a&a==a<a<<a+a*f(", "a", ")"),
    ("(", "a", ")*a+a<<a<a==a&a^a|a&&a||a?a:a"),
    ("v[", "0", "]"),
    ("sizeof ", "a", ""),
    ("(long)", "a", ""),
    ("(a,", "a", ")"),
    ("a=a||a&&a|a^a&a==a<a<<a+a*v[a,", "a", "]"),
    ("sizeof(char[", "1", "])"),
    ("{", "a;", "}"),
    ("if(a){", "a;", "}"),
    ("if(a)a;else{", "a;", "}"),
    ("switch(a)", "a;", ""),
    ("for(;;)", "a;", ""),
    ("do{", "a;", "}while(a);"),
];

fn nested((open, inner, close): (&str, &str, &str), depth: u32) -> String {
    format!("int a, v[1]; int f(int n); {}{inner}{};", open.repeat(depth as usize), close.repeat(depth as usize))
}

#[test]
fn nesting_works_up_to_the_limit() {
    for &nesting in NESTINGS {
        assert_eq!(errors(nested(nesting, MAX_NESTING)), [], "{nesting:?}");
    }
}

#[test]
fn past_the_limit_comes_one_error() {
    for &(open, inner, close) in NESTINGS {
        for source in [nested((open, inner, close), MAX_NESTING + 1), nested((open, "", ""), 5_000)] {
            assert_eq!(errors(source), [Code::NestedTooDeeply], "{open}");
        }
    }
}

#[test]
fn the_limit_covers_initializers_structs_and_declarators() {
    let forms: [fn(usize) -> String; 6] = [
        |depth| format!("int a = {}1{};", "{".repeat(depth), "}".repeat(depth)),
        |depth| format!("{}int a;{}", "struct {".repeat(depth), "} a;".repeat(depth)),
        |depth| format!("int {}a;", "*".repeat(depth)),
        |depth| format!("int a{} = {{1}};", "[1]".repeat(depth)),
        |depth| (0..depth).fold("typedef int t0;".to_owned(), |text, n| text + &format!("typedef t{n} *t{};", n + 1)),
        |depth| {
            (1..depth).fold("struct s0 { int a; };".to_owned(), |text, n| {
                text + &format!("struct s{n} {{ struct s{} a; }};", n - 1)
            })
        },
    ];
    for form in forms {
        let limit = MAX_NESTING as usize;
        assert_eq!(errors(form(limit)), [], "{}", form(2));
        assert_eq!(errors(form(limit + 1)), [Code::NestedTooDeeply], "{}", form(2));
        assert_eq!(errors(form(5_000)), [Code::NestedTooDeeply], "{}", form(2));
    }
}

#[test]
fn long_chains_are_not_nesting() {
    for (start, link, end, links) in [
        ("a", "+1", ";", 200_000),
        ("if(a)a++;", "else if(a)a++;", "", 20_000),
        ("", "a=", "1;", 20_000),
        ("", "a?1:", "0;", 20_000),
        ("", "a,", "a;", 20_000),
        ("struct s { struct s *a; } *p; p", "->a", "=0;", 20_000),
        ("struct s { struct s *a; } *p; p", "[0].a", "=0;", 20_000),
        ("int v[] = {", "1,", "};", 100_000),
        ("struct s { int a, b[2]; } v[] = {", "1,", "};", 100_000),
        ("char s[] = \"", "text\\n", "\";", 400_000),
        ("char s[] = ", "\"a\"", ";", 20_000),
        ("unsigned long v[3ul", "*0xFFFFFFFFFFFFFFFF", "%7+1];", 20_000),
    ] {
        assert_eq!(errors(format!("int a; {start}{}{end}", link.repeat(links))), [], "{link}");
    }
    assert_eq!(errors(format!("int a; a{};", "++".repeat(20_000))), [Code::NotAssignable]);
    for case in ["", "a++; break;"] {
        let labels: String = (0..20_000).map(|n| format!("case {n}: {case}")).collect();
        assert_eq!(errors(format!("int a; switch (a) {{ {labels}; }}")), []);
    }
    assert_eq!(errors(format!("int a[1]; a{};", "[0]".repeat(20_000))), [Code::InvalidOperands]);
}

#[test]
fn many_functions_that_lack_their_last_brace_do_not_add_up_to_deep_nesting() {
    let source = (0..1_000).map(|n| format!("int f{n}(void) {{\n    return 1;\n")).collect();
    assert_eq!(errors(source), [Code::UnclosedBracket; 1_000]);
}

#[test]
fn the_excerpt_of_a_huge_line_is_clipped_around_its_labels() {
    let filler = "é = 1; ".repeat(20_000);
    let text = format!("int é, first; {filler} int first; {filler}");
    let rendered = Source::new("a", &text).render(&minic::check(&text)[0], MessageFormat::Human);
    insta::assert_snapshot!(rendered);
}

/// A large text is cut before what looks like a top-level function. The looks must not matter.
#[test]
fn a_large_text_means_the_same_wherever_it_is_cut() {
    let functions: String = (0..12_000).map(|n| format!("int f{n}(int a) {{\n    return a;\n}}\n")).collect();
    assert_eq!(errors(format!("{functions}f0(f11999(1));")), []);
    assert_eq!(errors(format!("/*\n{functions}*/ break;")), [Code::JumpOutsideLoop]);
    assert_eq!(errors(format!("/*\n{functions}*/ int a")), [Code::MissingToken]);
    assert_eq!(minic::check_syntax(&format!("{{\n{functions}}}")), []);

    let slipped = functions.replace("00(int a) {\n    return a;", "00(int a) {\n    return a");
    let diagnostics = minic::check(&format!("{slipped}missing = f100(1);"));
    let lines: Vec<usize> = diagnostics
        .iter()
        .map(|it| slipped[..slipped.len().min(it.primary.span.start as usize)].lines().count())
        .collect();
    assert_eq!(lines, (1..120).map(|hundred| 300 * hundred + 2).chain([36_000]).collect::<Vec<_>>());
}

#[test]
fn macros_inside_macros_fit_the_stack_at_the_deepest_place() {
    let level = "a=a||a&&a|a^a&a==a<a<<a+a*f(";
    let with_uses = |depth: u32| {
        let uses = format!("{}a{}", "SAME(".repeat(depth as usize), ")".repeat(depth as usize));
        format!("#define SAME(x) x\n{}", nested((level, &uses, ")"), MAX_NESTING))
    };
    assert_eq!(errors(with_uses(64)), []);
    assert_eq!(errors(with_uses(65)), [Code::ExpansionTooLarge]);
}

#[test]
fn many_errors_on_one_line_are_all_found() {
    let lines = minic::check(&"x = = ;\n".repeat(5_000));
    assert_eq!(minic::check(&"x = = ; ".repeat(5_000)).len(), lines.len());
}

#[test]
fn a_long_function_and_deep_loops_get_their_warnings() {
    let long = format!("void f(int n) {{\n{}}}", "n == 1;\n".repeat(100_000));
    assert_eq!(minic::check(&long).len(), 100_000);
    let loops = "for (int i = 0; i <= 5; i++)\n".repeat(MAX_NESTING as usize - 2);
    let deep = minic::check(&format!("int v[5]; void f(void) {{\n{loops}v[i] = 0; }}"));
    assert_eq!(Vec::from_iter(deep.iter().map(|found| found.code)), [Code::LoopPastArray]);
}

#[test]
fn paths_are_followed_through_many_labels() {
    let labels: String = (1..10_000).map(|n| format!("l{n}: if (n == {n}) goto l{};\n", n - 1)).collect();
    let found = minic::check(&format!("int f(int n) {{ int k; l0:\n{labels} if (n) goto l9999; return k; }}"));
    assert_eq!(Vec::from_iter(found.iter().map(|found| found.code)), [Code::UnassignedRead]);
}
