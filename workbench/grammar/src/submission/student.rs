//! The line in which a student gives a name.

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

/// With an empty line in the place of each such line, which could be taken for a rule.
pub(super) fn without_name(text: &str) -> String {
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
