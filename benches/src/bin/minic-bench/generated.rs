//! Compiles and runs the parsers that `minic grammar generate` writes, and holds them to the workbench's own.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use minic::grammar::check::{self, Checker};
use minic::grammar::parse::{self, Method, Options, Recovery};
use minic::grammar::{Analysis, Grammar, ReadOptions, Symbol, Terminal, descent, language, read};
use minic::render::Source;
use minic_messages::Language;
use minic_report::Subject;
use minic_report::code::{Descent, Dialect};
use rayon::prelude::*;

use crate::Result;

/// Names that mean something in one of the languages, or in its comments and strings.
const AWKWARD: &str = r#"
class -> E' '*/' class | '"' <a b> | '\\' EPrime | ε
E' -> '??/' main | '\u000a' | '%s' número | '"""' | '/*' 变量
EPrime -> END | "'" | '{x}' | + %error "no \"plus\" here"
<a b> -> match | '$'
main -> 'ñ' | '😀' | ε
变量 -> 'two words' '\\'
"#;

/// Sentences for each parser. As many more are made from them with a slip.
const SENTENCES: usize = 3;

/// Each with its file, and the commands that compile and run that.
const DIALECTS: [(Dialect, &str, &str, &str); 3] = [
    (Dialect::C, "parser.c", "gcc -std=c99 -Wall -Wextra -pedantic -O1 parser.c -o parser", "./parser"),
    (
        Dialect::Java,
        "Parser.java",
        "javac -J-XX:TieredStopAtLevel=1 -Xlint:all -encoding ascii Parser.java",
        "java -XX:TieredStopAtLevel=1 Parser",
    ),
    (Dialect::Python, "parser.py", "python3 -W error -m py_compile parser.py", "python3 -S parser.py"),
];

pub fn run() -> Result {
    let mut texts = vec![
        ("minic".to_owned(), fs::read_to_string(format!("{}/../parser/minic.grammar", crate::SAMPLES))?),
        ("awkward".to_owned(), AWKWARD.to_owned()),
    ];
    for path in crate::sample_grammars()? {
        texts.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), fs::read_to_string(&path)?));
    }
    let mut jobs = Vec::new();
    for (name, text) in texts {
        let reading = read(&text, &ReadOptions::default()).map_err(|errors| format!("{name}: {errors:?}"))?;
        let mut add = |method, recovery| {
            let mut options = Options::default();
            (options.method, options.recovery, options.no_trace) = (method, recovery, true);
            options.prefer_first = ["minic", "dangling-else"].contains(&name.as_str());
            if options.prefer_first || method == Method::Backtrack || Analysis::new(&reading.grammar).is_ll1() {
                let languages =
                    if name == "awkward" { &[Language::English, Language::Spanish][..] } else { &[Language::English] };
                jobs.extend(languages.iter().map(|&it| (name.clone(), reading.clone(), options.clone(), it)));
            }
        };
        add(Method::Table, Recovery::None);
        if ["awkward", "expressions", "backtracking", "dangling-else"].contains(&name.as_str()) {
            add(Method::Table, Recovery::Panic);
            add(Method::Backtrack, Recovery::None);
        }
    }
    let runs = jobs.par_iter().map(|(name, reading, options, language)| {
        check(Subject::new(name, reading).in_language(*language), options)
            .map_err(|why| format!("{name}, {:?}, {:?}: {why}", options.method, options.recovery))
    });
    let runs = runs.sum::<std::result::Result<usize, String>>()? + check_programs()?;
    println!(
        "{} parsers compile with no warning in C, Java and Python, and agree with the workbench in {runs} runs",
        jobs.len()
    );
    Ok(())
}

/// The Python and Java parsers read the sample programs as `minic grammar check` does. Returns the number of runs.
fn check_programs() -> Result<usize> {
    let (folder, options, mut runs) = (tempfile::tempdir()?, Options::default(), 0);
    let sample = |name: &str| fs::read_to_string(format!("{}/languages/{name}", crate::SAMPLES));
    for (name, program) in minic_bench::own_slips::SAMPLES {
        let (reading, right) =
            (read(&sample(name)?, &ReadOptions::default()).map_err(|it| format!("{it:?}"))?, sample(program)?);
        let (analysis, heads) = (Analysis::new(&reading.grammar), Vec::from_iter(reading.grammar.nonterminals()));
        let functions = descent::functions(&analysis, &heads, &options).map_err(|it| format!("{it:?}"))?;
        let descent =
            Descent { subject: Subject::new(name, &reading), functions: &functions, options: &options, is_whole: true };
        let mut wanted = check::Options::default();
        wanted.wants_derivation = true;
        for (dialect, file, compile, run) in &DIALECTS[1..] {
            fs::write(folder.path().join(file), descent.program(*dialect))?;
            execute(compile, folder.path(), "")?;
            for text in [right.clone(), right.replace("+ 1", "+ + 1"), right.replace("+ 1", "@ 1")] {
                let checked = Checker::new(&analysis).check(&text, &wanted);
                let numbers: Vec<String> =
                    checked.derivation.iter().flatten().map(|it| it.number().to_string()).collect();
                let place = checked.shown.first().map(|it| Source::new("", &text).position(it.primary.span.start));
                let expected =
                    place.map_or(numbers.join(" ") + "\n", |it| format!("line {}, column {}: ", it.line, it.column));
                let (_, said) = execute(run, folder.path(), &text)?;
                if !said.starts_with(&expected) {
                    return Err(format!("{file} for {name}: {said}, and not {expected}").into());
                }
                runs += 1;
            }
        }
    }
    Ok(runs)
}

/// Returns how many runs were compared.
fn check(subject: Subject<'_>, options: &Options) -> Result<usize> {
    let (grammar, folder) = (&subject.reading.grammar, tempfile::tempdir()?);
    let (analysis, heads) = (Analysis::new(grammar), grammar.nonterminals().collect::<Vec<_>>());
    let functions = descent::functions(&analysis, &heads, options).map_err(|refusal| format!("{refusal:?}"))?;
    let descent = Descent { subject, functions: &functions, options, is_whole: true };
    let (inputs, mut runs) = (inputs(&analysis), 0);
    for (dialect, file, compile, run) in DIALECTS {
        fs::write(folder.path().join(file), descent.program(dialect))?;
        let compiled = execute(compile, folder.path(), "")?;
        if compiled != (Some(0), String::new()) {
            return Err(format!("{compile}: {}", compiled.1).into());
        }
        for (index, input) in inputs.iter().enumerate() {
            let ours =
                parse::run(&analysis, &input.iter().copied().collect(), options).map_err(|it| format!("{it:?}"))?;
            let words: Vec<String> = input.iter().map(|&it| grammar.bare_name(it).replace(' ', "_")).collect();
            let text = typed(grammar, &words, index);
            let (status, said) = execute(run, folder.path(), &text)?;
            let numbers: Vec<String> = ours.derivation.iter().map(|rule| rule.number().to_string()).collect();
            let agrees = match ours.errors.first() {
                None => status == Some(0) && said == numbers.join(" ") + "\n",
                Some(_) if options.method == Method::Backtrack => {
                    status == Some(1) && [": expected ", ": se esperaba "].iter().any(|it| said.contains(it))
                }
                Some(error) if dialect == Dialect::C => {
                    status == Some(1) && said.starts_with(&format!("token {}: ", error.position + 1))
                }
                Some(error) => {
                    let column = column_of(&text, &words, error.position);
                    status == Some(1)
                        && said.split(':').next().is_some_and(|place| place.ends_with(&format!(" {column}")))
                }
            };
            if !agrees {
                return Err(
                    format!("{file} on {words:?}: {status:?} {said}, and not {numbers:?} {:?}", ours.errors).into()
                );
            }
            runs += 1;
        }
    }
    Ok(runs)
}

/// Every other input is written as lectures write it, with no blanks and a final `$`, if that has only one reading.
fn typed(grammar: &Grammar, words: &[String], index: usize) -> String {
    let names = || grammar.terminals().map(|it| grammar.bare_name(it));
    let is_clear = names().all(|name| names().filter(|other| other.starts_with(name)).count() == 1);
    let marker = if names().any(|name| name == "$") { "" } else { "$" };
    if index % 2 == 1 && is_clear { words.concat() + marker } else { words.join(" ") }
}

/// Where the word at `position` starts, or else where `text` ends.
fn column_of(text: &str, words: &[String], position: usize) -> usize {
    let rest = words
        .get(..=position)
        .map_or("", |words| words[..position].iter().fold(text, |rest, word| rest[word.len()..].trim_start()));
    1 + text[..text.len() - rest.len()].chars().count()
}

/// The status, and all that it printed.
fn execute(command: &str, folder: &Path, input: &str) -> Result<(Option<i32>, String)> {
    fs::write(folder.join("input"), input)?;
    let output = Command::new("sh")
        .args(["-c", command])
        .current_dir(folder)
        .stdin(File::open(folder.join("input"))?)
        .output()?;
    Ok((output.status.code(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()))
}

/// The shortest sentence, random ones, and each with a terminal dropped or put in.
fn inputs(analysis: &Analysis<'_>) -> Vec<Vec<Terminal>> {
    let (grammar, mut rng) = (analysis.grammar(), Rng::with_seed(1));
    let mut random: Vec<_> = (0..500).filter_map(|_| sentence(grammar, &mut rng)).collect();
    random.sort_by_key(|it| std::cmp::Reverse(it.len()));
    random.dedup();
    let mut inputs = language::sentences(analysis, 1, usize::MAX).sentences;
    inputs.extend(random.into_iter().take(SENTENCES - 1));
    for mut slipped in inputs.clone() {
        let at = rng.usize(..=slipped.len());
        let end = slipped.len().min(at + rng.usize(..2));
        slipped.splice(at..end, rng.choice(grammar.terminals()).filter(|_| at == end));
        inputs.push(slipped);
    }
    inputs
}

/// `None` if the random choices go on for too long.
fn sentence(grammar: &Grammar, rng: &mut Rng) -> Option<Vec<Terminal>> {
    const MAX_STEPS: usize = 400;
    let (mut stack, mut sentence) = (vec![Symbol::from(grammar.start())], Vec::new());
    for _ in 0..MAX_STEPS {
        match stack.pop() {
            None => return Some(sentence),
            Some(Symbol::Terminal(terminal)) => sentence.push(terminal),
            Some(Symbol::Nonterminal(head)) => {
                stack.extend(grammar[*rng.choice(grammar.alternatives(head))?].body.iter().rev())
            }
        }
    }
    None
}
