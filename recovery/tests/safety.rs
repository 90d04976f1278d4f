//! `--fix` never harms a program, whatever is out of its sight.

use std::path::Path;

use fastrand::Rng;
use minic::Code::{self, *};
use minic::diagnostics::edited;
use minic::{Depth, Diagnostic, LoadError, Loaded, Loader, Options, Unit};
use minic_bench::{Shape, Style, generate};

struct Headers<'a>(&'a [(&'a str, &'a str)]);

impl Loader for Headers<'_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        let (_, text) = self.0.iter().find(|(name, _)| path.ends_with(name)).ok_or(LoadError::NotFound)?;
        Ok(Loaded::new(path, *text))
    }
}

fn check(name: &str, text: &str, headers: &Headers, lenient: bool) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.lenient = lenient;
    Unit::new(Path::new(name), text, &options, headers).check_up_to(Depth::Everything, usize::MAX).shown
}

fn fixed(text: &str, lenient: bool) -> Option<String> {
    let bytes = minic::fix(text.as_bytes(), |text| check("a.c", text, &Headers(&[]), lenient))?;
    Some(String::from_utf8(bytes).unwrap())
}

fn errors(text: &str) -> Vec<Code> {
    check("a.c", text, &Headers(&[]), false).iter().filter(|it| it.is_error()).map(|it| it.code).collect()
}

/// `--fix` applies only the fixes that are called safe, so there must be none.
#[track_caller]
fn assert_untouched(name: &str, text: &str, headers: &Headers) {
    for lenient in [false, true] {
        assert_eq!(check(name, text, headers, lenient).iter().find(|it| it.safe_fix().is_some()), None, "{text}");
    }
}

#[track_caller]
fn assert_broken_and_untouched(text: &str) {
    assert_ne!(errors(text), [], "{text}");
    assert_untouched("a.c", text, &Headers(&[]));
}

fn in_main(body: &str) -> String {
    format!("#include <stdio.h>\nint n, s, i;\nint main(void) {{\n    {body}\n    return s;\n}}\n")
}

#[test]
fn a_word_that_may_be_a_type_is_not_replaced() {
    for name in ["Song", "Car", "Flota", "Sort", "Int", "Doble"] {
        for start in ["", "#include <stdio.h>\n", "#include \"types.h\"\n"] {
            let text = format!("{start}void play({name} *s);\n{name} first;\ntypedef struct {{ int n; }} {name};\n");
            assert_broken_and_untouched(&text);
            assert_untouched("play.h", &text, &Headers(&[]));
        }
    }
}

#[test]
fn a_word_that_may_be_a_macro_or_a_name_does_not_become_a_keyword() {
    assert_eq!(fixed(&in_main("whlie (n) { n--; }"), false), Some(in_main("while (n) { n--; }")));
    assert_broken_and_untouched(&in_main("WHILE (n) { n--; }"));
    assert_broken_and_untouched(&in_main("Return(n);"));
    assert_broken_and_untouched(&(in_main("whlie (n) { n--; }") + "int whlie(int k) { return k; }\n"));
    assert_broken_and_untouched(&(in_main("whlie (n) { n--; }") + "#define whlie(k) (k)\n"));
}

#[test]
fn nothing_is_fixed_in_a_program_that_was_not_read_whole() {
    let lost = in_main("s = 1\n    s++;");
    assert_broken_and_untouched(&format!("#include \"loops.h\"\n{}", in_main("REP(i, 4)\n    s += i;")));
    for other in ["#include \"loops.h\"\n", "#include <unistd.h>\n", "#include <timer.h>\n", "_Complex double z;\n"] {
        assert_broken_and_untouched(&format!("{other}{lost}"));
        assert_broken_and_untouched(&format!("{lost}void other(void) {{}}\n{other}"));
    }
    assert_broken_and_untouched(&in_main("#if FAST\n    if (n) {\n#endif\n    s++;\n    }"));
}

#[test]
fn an_unsupported_part_counts_even_past_the_errors_that_are_shown() {
    let text = in_main("s = 1\n    s++;") + &"void f(void) { ) }\n".repeat(80) + "_Complex double z;\n";
    assert_eq!(minic::check_up_to(&text, Depth::Everything, 1).shown[0].safe_fix(), None);
}

#[test]
fn what_only_classroom_compilers_accept_stops_a_fix_unless_it_is_accepted() {
    let with = |sign| format!("#include <conio.h>\nvoid main() {{\n    getch(){sign}\n}}\n");
    assert_eq!([false, true].map(|lenient| fixed(&with(""), lenient)), [None, Some(with(";"))]);
}

#[test]
fn what_classroom_compilers_accept_is_not_changed() {
    assert_broken_and_untouched("#include <stdio.h>\nvoid f(void);;\nvoid f(void) {};\n");
}

#[test]
fn a_body_without_braces_does_not_become_a_prototype() {
    for (start, header) in [("#include <stdio.h>\n", "int main(void)"), ("", "int main(void)"), ("", "void run(void)")]
    {
        let with =
            |open, close| format!("{start}int n;\n{header}{open}\n    for (int k = 0; k < 3; k++) {{ n++; }}{close}\n");
        assert_broken_and_untouched(&with("", ""));
        let [error] = &minic::check(&with("", ""))[..] else { panic!("{header} needs one error") };
        assert_eq!(edited(&with("", ""), &error.fix.as_ref().unwrap().edits), with(" {", "\n}"));
    }
    let with = |sign| format!("int twice(int k){sign}\nint main(void) {{ return 0; }}\n");
    assert_broken_and_untouched(&with(""));
    let defined = |sign| with(sign) + "int twice(int k) { return 2 * k; }\n";
    assert_eq!(fixed(&defined(""), false), Some(defined(";")));
}

#[test]
fn a_comment_that_may_be_a_division_is_not_cut_off() {
    for body in ["s = n // 2;", "s = n // 2", "s = n // i;", "if (n // 2 == 0)\n        s++;"] {
        assert_broken_and_untouched(&in_main(body));
    }
    assert_eq!(fixed(&in_main("s = n // total"), false), Some(in_main("s = n; // total")));
}

#[test]
fn valid_c_and_pieces_of_it_are_left_alone() {
    for text in [
        "int m[2][2] = {1, 2}, {3, 4};\n",
        &in_main("int m[2][2] = {1, 2}, {3, 4};\n    s = m[0][0];"),
        "1, 2, 3\n",
        &in_main("for (i = 0; i < n) { s++; }"),
        &in_main("long k = 1, half (int) n / 2;\n    s = k + half;"),
        &in_main("if (n) {\n        while (s)\n    }"),
    ] {
        assert_broken_and_untouched(text);
    }
    for body in ["s = MAX", "for (i = 0; i < MAX i++) s++;"] {
        assert_untouched("a.c", &format!("#define MAX 20;\n{}", in_main(body)), &Headers(&[]));
    }
    for body in ["({ i; });", "s = ({ int k = n; k * k; });"] {
        assert_eq!(errors(&in_main(body)), [NotInMinic], "{body}");
        assert_broken_and_untouched(&in_main(body));
    }
}

#[test]
fn a_function_is_fixed_only_if_it_then_has_no_error() {
    let with = |first, second| {
        format!("int f(int k) {{\n    k++{first}\n    return j;\n}}\nint g(int k) {{\n    return k{second}\n}}\n")
    };
    assert_eq!(fixed(&with("", ""), false), Some(with("", ";")));
}

#[test]
fn a_warning_beside_a_safe_fix_is_shown_before_the_fix() {
    let codes =
        |sign| Vec::from_iter(minic::check(&in_main(&format!("scanf(\"%d\", n){sign}"))).iter().map(|it| it.code));
    assert_eq!((codes(""), codes(";")), (vec![FormatMismatch, MissingToken], vec![FormatMismatch]));
}

/// A header of types and a header of macros, with names that are close to keywords, and a program that uses both.
fn project(seed: u64) -> [String; 3] {
    let rng = &mut Rng::with_seed(seed);
    let mut types = ["Song", "Car", "Flota", "Sort", "Enun", "voil", "Retorn", "Els", "Cas", "Do"];
    let mut loops = ["REP", "FOR", "fore", "whle", "iff", "Swich"];
    rng.shuffle(&mut types);
    rng.shuffle(&mut loops);
    let ([record, number, ..], [repeat, twice, ..]) = (types, loops);
    let types = format!("typedef struct {{ int size; }} {record};\ntypedef int {number};\nvoid show({record} *it);\n");
    let macros =
        format!("#define {twice}(k) ((k) * 2)\n#define {repeat}(k, n) for (k = 0; k < n; k++)\n#define UNUSED\n");
    let mut statements = [
        format!("{record} other = *it;\n    show(&other);"),
        format!("{record} *next = it;\n    show(next);"),
        format!("{number} a, b;\n    a = b = sum;\n    sum = a + b;"),
        format!("sum += ({number}) 2.5;"),
        format!("sum += sizeof({record} *);"),
        format!("{repeat}(k, 4)\n    sum += k;"),
        format!("{repeat}(k, 4) {{ sum++; }}"),
        format!("sum = {twice}(sum);"),
        "int spare UNUSED;".to_owned(),
    ];
    rng.shuffle(&mut statements);
    let body = statements[..rng.usize(1..4)].join("\n    ");
    let rest = generate(Shape::Whole, Style::random(rng), 400, seed);
    let own = format!(
        "{number} total({record} *it) {{\n    int sum = it->size, k = 0;\n    {body}\n    return sum + k;\n}}\n"
    );
    [types, macros, format!("#include \"types.h\"\n#include \"macros.h\"\n{rest}\n{own}")]
}

/// `text` with each `typedef` or `#include` left out in turn.
fn each_without_one(text: &str) -> impl Iterator<Item = String> {
    let typedefs = text.match_indices("typedef").filter_map(|(start, _)| {
        let body_end = text[start..].find(['{', ';']).filter(|at| text[start + at..].starts_with('{'));
        let body_end = body_end.map_or(Some(start), |_| Some(start + text[start..].find('}')?))?;
        Some(start..body_end + text[body_end..].find(';')? + 1)
    });
    let includes =
        text.match_indices("#include").filter_map(|(start, _)| Some(start..start + text[start..].find('\n')?));
    typedefs.chain(includes).map(|hidden| format!("{}{}", &text[..hidden.start], &text[hidden.end..]))
}

#[test]
fn a_valid_program_is_not_changed_when_a_header_or_a_typedef_is_hidden() {
    let mut with_errors = 0;
    for seed in 0..150 {
        let [types, macros, program] = &project(seed);
        let (all, mut cases) = ([("types.h", &**types), ("macros.h", &**macros)], Vec::new());
        let is_unsupported = |found: &Diagnostic| found.code == NotInMinic;
        let found = check("a.c", program, &Headers(&all), false);
        assert!(found.iter().filter(|it| it.is_error()).all(is_unsupported), "{program}{found:?}");
        cases.extend([&all[..1], &all[1..], &[]].map(|headers| (program.clone(), headers.to_vec())));
        let fewer_types: Vec<String> = each_without_one(types).collect();
        // The macros that minic lacks would stop every fix, so each case is also tried without their header.
        let plain = program.replace("#include \"macros.h\"\n", "");
        for program in [program, &plain] {
            cases.extend(each_without_one(program).map(|program| (program, all.to_vec())));
            cases.extend(fewer_types.iter().map(|types| (program.clone(), vec![("types.h", &**types), all[1]])));
        }
        for (program, headers) in &cases {
            assert_untouched("a.c", program, &Headers(headers));
            with_errors +=
                usize::from(check("a.c", program, &Headers(headers), false).iter().any(Diagnostic::is_error));
        }
        fewer_types.iter().for_each(|types| assert_untouched("types.h", types, &Headers(&[])));
    }
    assert!(with_errors > 2_000, "{with_errors}");
}

#[test]
fn a_name_that_is_not_like_the_keyword_is_no_misspelling() {
    assert_broken_and_untouched(&in_main("do { n--; }\n    puts(\"a\");"));
}
