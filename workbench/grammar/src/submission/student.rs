//! The line in which a student gives a name.

use crate::words::plainly;

const LABELS: &[&str] = &[
    "name",
    "full name",
    "student",
    "nombre",
    "nombre completo",
    "nombre y apellidos",
    "apellidos y nombre",
    "alumno",
    "alumna",
    "estudiante",
    "nome",
];

/// What follows `Name:` or `Nombre:` at the start of a line or of a comment, if that is filled in.
pub fn student_name(text: &str) -> Option<&str> {
    text.lines().filter_map(name_in).find(|name| name.contains(char::is_alphabetic))
}

/// Whether two names share two words, or all the words of one. An initial is as good as its word.
pub fn is_same_person(first: &str, second: &str) -> bool {
    let words = |name: &str| -> Vec<String> {
        plainly(name).split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_owned).collect()
    };
    let (first, second) = (words(first), words(second));
    let is_alike = |a: &String, b: &String| a.starts_with(b) || b.starts_with(a);
    let is_within = |some: &[String], all: &[String]| some.iter().all(|a| all.iter().any(|b| is_alike(a, b)));
    is_within(&first, &second)
        || is_within(&second, &first)
        || first.iter().filter(|word| word.len() > 2 && second.contains(word)).count() > 1
}

/// With an empty line in the place of each such line, which could be taken for a rule.
pub fn without_name(text: &str) -> String {
    text.split('\n').map(|line| if name_in(line).is_some() { "" } else { line }).collect::<Vec<_>>().join("\n")
}

fn name_in(line: &str) -> Option<&str> {
    let (label, rest) = line.trim_start_matches(|c: char| c.is_whitespace() || "#/*-\"".contains(c)).split_once(':')?;
    // `name : ID | STRING ;` is a rule.
    let is_rule =
        rest.contains('|') || label.starts_with(char::is_lowercase) && (label.ends_with(' ') || rest.contains(';'));
    let is_label = LABELS.contains(&label.trim_end_matches([' ', '*']).to_lowercase().as_str());
    // A line from a spreadsheet goes on with more cells.
    let is_padding = |c: char| c.is_whitespace() || "_.*;,\"".contains(c);
    let name = rest.trim_start_matches(is_padding).split('\t').next().unwrap_or_default();
    (is_label && !is_rule).then(|| name.trim_end_matches(|c| is_padding(c) && c != '.').trim_end_matches(".."))
}
