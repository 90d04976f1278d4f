//! The score of a whole sheet: fair in every layout, and raised by no trick.

#[expect(dead_code, reason = "the other properties use the rest")]
mod oracle;

use std::collections::HashSet;

use fastrand::Rng;
use minic_grammar::marking::{Member, Question, Score, Sheet, questions_in, solution, worksheet};
use minic_grammar::{Analysis, Grammar, Nonterminal, ReadOptions, Terminal, read};

const SUMS: &str = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";
const GRID: &str = "| | + | ( | ) | id | $ |\n|-|-|-|-|-|-|\n| E |\n| X |\n| T |";

/// The points and the lines to review, for the whole worksheet unless `set` has one.
fn marked(set: Option<&str>, text: &str) -> (usize, Vec<usize>) {
    let grammar = read(SUMS, &ReadOptions::default()).unwrap().grammar;
    let analysis = Analysis::new(&grammar);
    let questions = set.map_or_else(|| worksheet(&analysis), |it| questions_in(&analysis, it).unwrap());
    let Score { points, review, .. } = Sheet::read(&analysis, text).score(&analysis, &questions);
    (points, review.iter().map(|line| line.number).collect())
}

#[test]
fn each_question_counts_once() {
    assert_eq!(marked(None, &"FIRST(E) = { (, id }\n".repeat(31)), (1, vec![]));
    assert_eq!(marked(None, "FIRST(T X) = { (, id }\nM[E, +] =\nM[E, $] = error\nNULLABLE(E) = no"), (0, vec![]));
    assert_eq!(marked(Some("FOLLOW(E) ="), "FIRST(E) = { (, id }\nFOLLOW(E) = { ), $ }"), (1, vec![]));
    assert_eq!(marked(None, "FIRST(E) = { (, id }\nFIRST(E) = { id }"), (0, vec![]));
    assert_eq!(marked(None, "FIRST(E) =\nFIRST(E) = { (, id }"), (1, vec![]));
}

#[test]
fn each_name_of_a_chain_has_an_answer() {
    assert_eq!(marked(None, "PRIM(E) = PRIM(T) = { (, id }"), (2, vec![]));
    assert_eq!(marked(None, "PRIM(X) = PRIM(E) = { (, id }"), (1, vec![]));
    assert_eq!(marked(None, "PRIM(E) = PRIM(X) = { (, id }\nPRIM(X) = { + }"), (1, vec![]));
}

#[test]
fn working_and_reasons_do_not_spoil_a_result() {
    for text in [
        "SIG(T) = PRIM(X) - {ε} ∪ SIG(E) = { +, ), $ }",
        "SIG(T) = PRIM(X) ∪ SIG(E)\n       = { +, ), $ }",
        "SIG(T) = PRIM(X) ∪ SIG(E)\nSIG(T) = { +, ), $ }",
        "SIG(X) = { ), $ } porque X está al final de E -> T X",
        "PRIM(X) = { +, ε }\nSIG(T) = { + } porque PRIM(X) = { + }\nSIG(T) = { + }",
        "X can vanish, so FOLLOW(T) = { +, ), $ }.",
        "M[X, $] = X -> ε porque $ sigue a X",
    ] {
        assert_eq!(marked(None, text).0, 1, "{text}");
    }
}

#[test]
fn a_doubt_goes_to_the_teacher_and_earns_nothing() {
    for text in [
        "FIRST(Q) = { id }",
        "Sucesores(E) = { ), $ }",
        "FIRST(E) = { (, identifier }",
        "FIRST(E) = { (, id } or { id }",
        "FOLLOW(X) = FOLLOW(E)",
        "M[X, $] = ?",
        "E = { (, id }",
        "X X→+TX X→ε X→ε",
        "FIRST(E) = { id }\nFIRST(E) = { (, id }",
        "FIRST(E) = { id }\nI forgot one, so FIRST(E) = { (, id }",
    ] {
        assert_eq!(marked(None, text), (0, vec![1]), "{text}");
    }
    assert_eq!(marked(None, "FIRST\nE = { (, id }\nSuccessors\nE = { ), $ }"), (0, vec![4]));
}

#[test]
fn headings_and_rules_say_what_a_set_is() {
    assert_eq!(marked(None, "PRIMEROS\nE = { (, id }\nX: +, λ\n\nb) Conjuntos siguientes:\nE → { ), $ }"), (3, vec![]));
    assert_eq!(marked(None, "X → ε  va en M[X, )] y M[X, $]\nT → id: M[T, (]"), (2, vec![]));
    assert_eq!(marked(None, "primeros\nE  (, id\n[E,id] E->T X\nPRED(2)  ∩ PRED(3) = ∅"), (2, vec![4]));
    assert_eq!(marked(None, "No terminal E\n  Primero: { (, id }\nX: + => 2\n   $ => 3"), (3, vec![]));
    assert_eq!(
        marked(None, "Siguientes (de los anulables)\nX = { ), $ }\n== T ==\nFila T:\n (: T -> ( E )"),
        (2, vec![])
    );
    assert_eq!(marked(None, "X → + T X\t{ + }\n3. X → λ   { ), $ }"), (2, vec![]));
    assert_eq!(marked(None, "E: FIRST = { (, id }  FOLLOW = { ), $ }\nRow X: + -> 2; ) or $ -> 3"), (5, vec![]));
}

#[test]
fn a_grid_hides_its_empty_cells_and_rewards_no_guess() {
    let filled = |row: &str| marked(Some(GRID), &GRID.replace("| E |", row)).0;
    assert_eq!(marked(Some(GRID), GRID), (0, vec![]));
    assert_eq!(
        ["| E | | 1 | | 1 |", "| E | - | 1 | - | 1 | - |", "| E | 1 | 1 | | 1 |", "| E | 1 | 1 | 1 | 1 | 1 |"]
            .map(filled),
        [2, 2, 1, 0]
    );
}

/// Writes right answers in one student's words.
struct Student<'a> {
    analysis: &'a Analysis<'a>,
    /// For FIRST, FOLLOW and PREDICT.
    names: [&'static str; 3],
    empty: &'static str,
    arrow: &'static str,
    rng: Rng,
}

impl<'a> Student<'a> {
    fn new(analysis: &'a Analysis<'a>, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut pick = |words: &[&'static str]| words[rng.usize(..words.len())];
        let names = [
            pick(&["FIRST", "PRIMERO", "Prim", "Cabecera", "primeros"]),
            pick(&["FOLLOW", "SIGUIENTE", "Sig", "Sgte", "siguientes"]),
            pick(&["PREDICT", "PRED", "SD", "Directores"]),
        ];
        let (empty, arrow) =
            (pick(&["ε", "λ", "eps", "𝜆", "lambda", "ǫ"]), pick(&["->", "→", "::=", "−→", "\u{F0E0}"]));
        Self { analysis, names, empty, arrow, rng }
    }

    fn grammar(&self) -> &'a Grammar {
        self.analysis.grammar()
    }

    fn rule(&self, rule: minic_grammar::RuleId) -> String {
        self.grammar().spell_rule(rule).replace('ε', self.empty).replace('→', self.arrow)
    }

    fn answer(&mut self, question: &Question) -> String {
        let by_number = self.rng.bool();
        let word = |member: &Member| match *member {
            Member::Symbol(symbol) => self.grammar().spelling(symbol).to_owned(),
            Member::Rule(rule) if by_number => rule.number().to_string(),
            Member::Rule(rule) => self.rule(rule),
            _ => self.empty.to_owned(),
        };
        let mut members: Vec<String> = solution(self.analysis, question).iter().map(word).collect();
        self.rng.shuffle(&mut members);
        if matches!(question, Question::Cell(..)) {
            members.join(" / ")
        } else {
            format!("{{ {} }}", members.join(", ")).replace("  ", " ")
        }
    }

    fn line(&mut self, question: &Question) -> String {
        let (grammar, [first, follow, predict]) = (self.grammar(), self.names);
        let label = match question {
            Question::First(symbols) => format!("{first}({})", grammar.spell(symbols.iter().copied())),
            Question::Follow(head) => format!("{follow}({})", grammar.spelling(*head)),
            Question::Predict(rule) => format!("{predict}({})", rule.number()),
            Question::Cell(head, column) => format!("M[{}, {}]", grammar.spelling(*head), grammar.spelling(*column)),
            _ => unreachable!("a worksheet has no other question"),
        };
        format!("{label} = {}\n", self.answer(question))
    }

    fn sets_of(head: Nonterminal) -> [Question; 2] {
        [Question::First(vec![head.into()]), Question::Follow(head)]
    }

    fn sets_under_headings(&mut self) -> String {
        let mut text = String::new();
        for kind in 0..2 {
            text += &format!("\n{}. {}\n", kind + 1, self.names[kind]);
            for head in self.grammar().nonterminals() {
                text += &format!("{} = {}\n", self.grammar().spelling(head), self.answer(&Self::sets_of(head)[kind]));
            }
        }
        text
    }

    fn sets_in_table(&mut self) -> String {
        let mut rows = vec![vec![String::new(), self.names[0].into(), self.names[1].into()]];
        for head in self.grammar().nonterminals() {
            let [first, follow] = Self::sets_of(head).map(|it| self.answer(&it));
            rows.push(vec![self.grammar().spelling(head).into(), first, follow]);
        }
        self.table(rows)
    }

    fn predictions_beside_rules(&mut self) -> String {
        let rules = self.grammar().rules();
        let line = |(rule, _)| format!("{}\t{}\n", self.rule(rule), self.answer(&Question::Predict(rule)));
        "\nPREDICT\n".to_owned() + &rules.map(line).collect::<String>()
    }

    fn grid(&mut self) -> String {
        let (grammar, mut columns): (_, Vec<Terminal>) = (self.grammar(), self.grammar().lookaheads().collect());
        self.rng.shuffle(&mut columns);
        let mut rows =
            vec![[""].into_iter().chain(columns.iter().map(|&it| grammar.spelling(it))).map(String::from).collect()];
        for head in grammar.nonterminals() {
            let cells = columns.iter().map(|&column| self.answer(&Question::Cell(head, column)));
            rows.push([grammar.spelling(head).to_owned()].into_iter().chain(cells).collect());
        }
        self.table(rows)
    }

    /// From a spreadsheet, in Markdown, as CSV, or lined up with blanks.
    fn table(&mut self, rows: Vec<Vec<String>>) -> String {
        let width = rows.iter().flatten().map(|it| it.chars().count()).max().unwrap() + 2;
        let style = self.rng.u8(..4);
        let line = |row: &Vec<String>| match style {
            0 => row.join("\t"),
            1 => format!("| {} |", row.join(" | ")),
            2 => row.iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(";"),
            _ => row.iter().map(|cell| format!("{cell:width$}")).collect(),
        };
        rows.iter().map(|row| format!("\n{}", line(row))).collect::<String>() + "\n"
    }
}

/// Random ones, and some whose terminals are the marks that sets and tables are written with.
fn grammars() -> Vec<Grammar> {
    let texts =
        [SUMS, "L -> id R ;\nR -> , id R | ε", "B -> { S }\nS -> id = num ; S | B | ε", "T -> - F | F\nF -> [ T ] | n"];
    let written = texts.iter().cycle().take(200).map(|it| read(it, &ReadOptions::default()).unwrap().grammar);
    // A student cannot tell two equal rules apart.
    let is_usable = |(text, it): &(String, Grammar)| {
        it.terminals().len() > 0 && text.lines().collect::<HashSet<_>>().len() == it.rules().len()
    };
    oracle::grammars(400).filter(is_usable).map(|(_, it)| it).chain(written).collect()
}

#[test]
fn a_right_sheet_scores_full_marks_in_every_layout() {
    for (grammar, seed) in grammars().iter().zip(0..) {
        let analysis = Analysis::new(grammar);
        let (questions, mut student) = (worksheet(&analysis), Student::new(&analysis, seed));
        let lines: String = questions.iter().map(|it| student.line(it)).collect();
        let sets = if seed % 2 == 0 { student.sets_in_table() } else { student.sets_under_headings() };
        for text in [lines, sets + &student.predictions_beside_rules() + &student.grid()] {
            let score = Sheet::read(&analysis, &text).score(&analysis, &questions);
            assert_eq!((score.points, score.review), (questions.len(), Vec::new()), "{}\n{text}", grammar.to_plain());
        }
    }
}

#[test]
fn repeating_reordering_or_adding_lines_never_raises_a_score() {
    for (grammar, seed) in grammars().iter().zip(0..) {
        let (analysis, mut rng) = (Analysis::new(grammar), Rng::with_seed(seed));
        let (questions, mut student) = (worksheet(&analysis), Student::new(&analysis, seed));
        let points = |lines: &[String]| Sheet::read(&analysis, &lines.concat()).score(&analysis, &questions).points;
        let right: Vec<String> = questions.iter().map(|it| student.line(it)).collect();
        // Each label with the answer to some question, which is mostly another one.
        let guess = |line: &String| {
            let other = &right[rng.usize(..right.len())];
            format!("{} = {}", line.split_once(" = ").unwrap().0, other.split_once(" = ").unwrap().1)
        };
        let guesses: Vec<String> = right.iter().chain(&right).map(guess).collect();
        let (first_guesses, more_guesses) = guesses.split_at(right.len());
        let before = points(first_guesses);
        let unasked = grammar.nonterminals().map(|head| format!("NULLABLE({}) = no\n", grammar.spelling(head)));
        for added in [Vec::new(), first_guesses.to_vec(), more_guesses.to_vec(), right.clone(), unasked.collect()] {
            let mut lines = [first_guesses, &added].concat();
            rng.shuffle(&mut lines);
            assert!(points(&lines) <= before, "{}\n{}", grammar.to_plain(), lines.concat());
        }
    }
}

#[test]
fn a_set_that_is_given_by_name_is_the_students_own() {
    assert_eq!(marked(None, "SIG(X) = SIG(E)\nSIG(E) = { ), $ }\nPRED(3) = SIGUIENTE(X)"), (3, vec![]));
    assert_eq!(marked(None, "SIG(X) = { $ }\nPRED(3) = SIGUIENTE(X)"), (0, vec![]));
    assert_eq!(marked(None, "PRED(3) = SIGUIENTE(X)"), (0, vec![1]));
}

#[test]
fn first_needs_no_empty_string_beside_a_nullable_column() {
    assert_eq!(marked(None, "\tNullable\tFIRST\nE\tno\t( id\nX\tyes\t+"), (2, vec![]));
    assert_eq!(marked(None, "\tNullable\tFIRST\nE\tno\t( id\nX\tno\t+"), (1, vec![]));
    assert_eq!(marked(None, "Anulables: X\nFIRST(X) = { + }"), (0, vec![2]));
    assert_eq!(marked(None, "FIRST(X) = { + }"), (0, vec![]));
}

#[test]
fn a_point_is_lost_only_if_every_line_is_accounted_for() {
    for (text, lines) in [
        ("My rules: 1) E->T X  2) X->ε  3) X->+ T X\nM[X, +] = 3", vec![1]),
        ("2. X -> ε\nM[X, $] = 2", vec![1]),
        ("id\n$\nE\n1", vec![1, 2, 4]),
        ("What follows X is ) and $, I think", vec![1]),
        ("In the row of T we put 5 under id", vec![1]),
        ("// FIRST(E) = { (, id }", vec![1]),
        ("FIRST(E) = { ( }\nalso id for E, in FIRST", vec![2]),
    ] {
        assert_eq!(marked(None, text), (0, lines), "{text}");
    }
    assert_eq!(marked(Some("FIRST(E) ="), "FIRST(E) = { (, id }\nX X→+TX X→ε X→ε"), (1, vec![]));
    assert_eq!(marked(None, "Exercise 2\n1. E -> T X\n2. X -> + T X\nb)\nI had no time, sorry"), (0, vec![]));
}

#[test]
fn a_set_after_its_rule_is_the_prediction_set() {
    for line in
        ["2) X → + T X   DIR = { + }", "R2  X -> + T X   +", "2: +", "rule 2 - +", "(2) X → + T X  FIRST+ = {+}"]
    {
        assert_eq!(marked(None, &format!("A) Prediction sets\n{line}")), (1, vec![]), "{line}");
    }
    assert_eq!(marked(None, "\tFIRST\tRule\tPREDICT\nE\t( id\t2\t+\n\t\t5\tid"), (3, vec![]));
    assert_eq!(marked(None, "FOLLOW, first pass\nE = { $ }\nFOLLOW, final\nE = { ), $ }"), (1, vec![]));
}
