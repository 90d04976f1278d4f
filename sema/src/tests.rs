//! A function body is the unit of work: it does not matter when it is checked, or on which thread.

use minic_ast::{Name, Node, Program};
use minic_bench::faults::{FAULTS, plant_fault, swap_word};
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};
use minic_parser::{Arena, Reader};

use crate::{Checker, Facts};

/// Every fact about every node, in words.
fn listed(facts: &Facts, program: Program<'_>) -> Vec<String> {
    let of_node = |node: Node<'_>| {
        let (span, ty) = (node.span(), facts.type_at(node.span()));
        let declared = facts.declaration(Name { span });
        format!("{span:?} {declared:?} {:?} {ty:?} {:?}", facts.definition(span), ty.and_then(|ty| ty.bytes()))
    };
    Node::Program(program).walk().nodes().map(of_node).collect()
}

/// Returns how many bodies were put off, and how many diagnostics there are.
fn assert_order_does_not_matter(source: &str) -> (usize, usize) {
    let arena = Arena::new();
    let parsed = minic_parser::parse(&arena, source);
    let joined = minic_prepass::Joined::new(source, None);
    let names = minic_prepass::NameKinds::of(&joined);
    let new_checker = || Checker::new(&names, parsed.damage.clone()).keeping_facts();

    let mut in_order = new_checker();
    parsed.program.items.iter().for_each(|&item| in_order.check_item(item));
    let (expected, expected_facts) = in_order.finish_with_facts();

    let mut reversed = new_checker();
    let mut jobs: Vec<_> = parsed.program.items.iter().map(|&item| (item, reversed.declare(item))).collect();
    let bodies = jobs.iter().filter(|(_, job)| job.task.is_some()).count();
    std::thread::scope(|scope| {
        scope.spawn(|| jobs.iter_mut().rev().for_each(|(item, job)| reversed.read_body(*item, job)));
    });
    jobs.into_iter().for_each(|(_, job)| reversed.end(job));
    let (found, found_facts) = reversed.finish_with_facts();

    assert_eq!(found, expected, "{source}");
    assert_eq!(listed(&found_facts, parsed.program), listed(&expected_facts, parsed.program), "{source}");
    (bodies, found.len())
}

#[test]
fn the_bodies_of_a_generated_program_can_be_checked_in_reverse_order() {
    let (mut bodies, mut diagnostics) = (0, 0);
    for seed in 0..120 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let shape = if seed % 3 == 0 { Shape::Mixed } else { Shape::Whole };
        let mut program = generate(shape, Style::random(rng), 5000, seed);
        program = plant_fault(&program, &FAULTS[seed as usize % FAULTS.len()], rng);
        for _ in 0..seed % 8 {
            program = swap_word(&program, rng);
        }
        if seed % 2 == 0 {
            let victim = Victim::new(&program);
            program = victim.with(&[victim.random_slip(rng)]);
        }
        let counts = assert_order_does_not_matter(&program);
        (bodies, diagnostics) = (bodies + counts.0, diagnostics + counts.1);
    }
    assert!(bodies > 300 && diagnostics > 300, "{bodies} bodies, {diagnostics} diagnostics");
}

#[test]
fn a_body_does_not_see_what_the_file_says_after_it() {
    for (source, diagnostics) in [
        ("int f(void) { return late; } int late;", 1),
        ("struct s *p; int f(void) { return p->a; } struct s { int a; }; int g(void) { return p->a; }", 1),
        ("extern int v[]; long f(void) { return sizeof v; } int v[3]; long g(void) { return sizeof v; }", 1),
        ("int g(void); int f(void) { return g(); } float g(void); int h(void) { return g(1); }", 1),
        ("int N; int f(void) { return N++; }\n#define N 2\nint g(void) { return N++; }", 1),
        ("int f(void) { return getchar(); }\n#include <stdio.h>\nint g(void) { return getchar(); }", 1),
        ("int f(void) { return x; }\n#include <unistd.h>\nint g(void) { return y; }", 1),
    ] {
        assert_eq!(assert_order_does_not_matter(source).1, diagnostics, "{source}");
    }
}

#[test]
fn what_a_body_means_for_the_file_is_merged_in_source_order() {
    for (source, diagnostics) in [
        ("void f(void) { extern int *x; } void g(void) { extern float **x; }", 1),
        ("void f(void) { extern struct s { int a; } x; } int x;", 1),
        ("void f(void) { lost(); } void g(void) { lost(); } void h(void) { lost(); }", 1),
        ("static void s(void); void f(void) { s(); }", 1),
        ("void v(void) { return 1; } int f(void) { return v(); }", 1),
        ("int n; void f(void) { n(); } void g(void) { n(); }", 1),
        ("#define BAD (1.5 % 2)\nint f(void) { return BAD; } int g(void) { return BAD; }", 1),
        ("void f(void) {\n#define N 2\n} int g(void) { return N; }", 0),
    ] {
        assert_eq!(assert_order_does_not_matter(source).1, diagnostics, "{source}");
    }
}

/// Returns how many syntax errors there are, and how many other diagnostics.
fn assert_threads_do_not_matter(program: &str) -> (usize, usize) {
    let names = minic_prepass::NameKinds::of_text(program);
    let [expected, found] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(8 << 20).build().unwrap();
        pool.install(|| minic_parser::read(&names, usize::MAX, Checker::new(&names, Vec::new())))
    });
    let counts = [(found.errors, expected.errors), (found.reader.finish(), expected.reader.finish())].map(
        |(found, expected)| {
            found.iter().zip(&expected).for_each(|(found, expected)| assert_eq!(found, expected));
            assert_eq!(found.len(), expected.len());
            found.len()
        },
    );
    counts.into()
}

#[test]
fn several_threads_give_the_same_results_as_one() {
    let odd_items = [
        "",
        "void odd(void) {\n#define INSIDE 1\n}\n",
        "void odd(void) { /* } */ puts(\"}{\"); putchar('}'); // }\n}\n",
        "if (status) { lost++; }\n",
        "void odd(void) { status = 1; } status = 2; }\n",
        "void odd(void) { if (status) { status = 2;\n}\n",
        "void odd(int *p) { struct node n; n->value = *p; }\n",
        "int my-sum; void odd(void) { my-sum = 1; }\n",
        "/* never closed\n",
    ];
    for (seed, odd_item) in (0..).zip(odd_items) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut program = generate(Shape::Whole, Style::random(rng), 400_000, seed);
        let victim = Victim::new(&program);
        program = victim.with(&Vec::from_iter((seed % 2 == 1).then(|| victim.random_slip(rng))));
        let middle = program[150_000..].find("static struct node *").map_or(program.len(), |offset| 150_000 + offset);
        program.insert_str(middle, odd_item);
        assert!(assert_threads_do_not_matter(&program).1 > 50, "{odd_item}");
    }
}

#[test]
fn so_they_do_in_a_text_that_is_full_of_slips() {
    for seed in 0..8 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let program =
            generate(if seed % 2 == 0 { Shape::Mixed } else { Shape::Whole }, Style::random(rng), 200_000, seed);
        let (victim, lines) = (Victim::new(&program), (50..program.lines().count()).step_by(40));
        let program = victim.with(&Vec::from_iter(lines.map(|line| victim.slip_near(line, rng))));
        assert!(assert_threads_do_not_matter(&program).0 > 50, "{seed}");
    }
}

#[test]
fn so_they_do_where_a_repair_reaches_outside_its_function() {
    for broken in [
        "void odd(void) {\n    string a;\n}\nvoid even(void) {\n    string b;\n}\n",
        "void odd(void) {\n    int my-sum = 1;\n}\nint even(void) {\n    return my-sum;\n}\n",
        "void odd(void) {\n    define SIZE 1\n}\nint even(void) {\n    return SIZE;\n}\n",
        "void odd(int n) {\n    n = 1\n}\nn = 2;\n",
        "void odd(int n) {\n    n = 1\n    retrun (n);\n}\n",
        "void odd(int n) {\n    n = = 1;\nvoid inner(void) {\n}\n}\n",
        "struct late *p;\nvoid odd(int n) {\n    n = p-> ;\n    n = later 1;\n}\nstruct late { int a; } later;\n",
    ] {
        let filler = |name: &str| {
            String::from_iter(
                (0..2_000).map(|n| format!("int {name}{n}(int n) {{\n    return n * n + {n} * (n - 1);\n}}\n")),
            )
        };
        assert!(assert_threads_do_not_matter(&(filler("f") + broken + &filler("g"))).0 > 0, "{broken}");
    }
}
