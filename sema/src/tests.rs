//! A function body is the unit of work: it does not matter when it is checked, or on which thread.

use minic_ast::{Damage, Item, Name, Node, Program};
use minic_bench::faults::{FAULTS, plant_fault, swap_word};
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};
use minic_diagnostics::Diagnostic;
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
    let declared: Vec<_> = parsed.program.items.iter().map(|&item| (item, reversed.declare(item))).collect();
    let bodies = declared.iter().filter(|(_, (_, task))| task.is_some()).count();
    let check = |(item, (mut outcome, task)): (_, (_, Option<_>))| {
        task.into_iter().for_each(|task| reversed.check_body(item, task, &mut outcome));
        outcome
    };
    let last_first: Vec<_> =
        std::thread::scope(|scope| scope.spawn(|| declared.into_iter().rev().map(check).collect()).join().unwrap());
    last_first.into_iter().rev().for_each(|outcome| reversed.merge(outcome));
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

/// Takes no outlines.
struct InOrder<'src>(Checker<'src>);

impl Reader for InOrder<'_> {
    fn read(&mut self, item: Item<'_>) {
        self.0.read(item);
    }

    fn add_damage(&mut self, damage: Vec<Damage>) {
        self.0.add_damage(damage);
    }

    fn judge(&self, items: &[Item<'_>]) -> Option<Vec<Diagnostic>> {
        self.0.judge(items)
    }
}

#[test]
fn outlines_give_the_same_results_as_reading_in_order() {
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

        let names = minic_prepass::NameKinds::of_text(&program);
        let expected = minic_parser::read(&names, usize::MAX, InOrder(Checker::new(&names, Vec::new())));
        let found = minic_parser::read(&names, usize::MAX, Checker::new(&names, Vec::new()));
        assert_eq!(found.errors, expected.errors, "{odd_item}");
        let (found, expected) = (found.reader.finish(), expected.reader.0.finish());
        assert!(found == expected && found.len() > 50, "{odd_item}");
    }
}
