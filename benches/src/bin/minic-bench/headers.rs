//! Do minic's headers say what the system's do, and all that they do?

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::process::Command;

use minic::ast::{Declaration, Item, Specifier};
use minic::lexer::{Lexer, TokenKind};
use minic_preprocessor::Header;

use crate::{Result, peers};

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/language.md");
/// How the manual starts its paragraph of the names that the headers lack.
const LISTING: &str = "The built-in headers lack";
/// What the headers cannot say in minic.
const PRELUDE: &str = "#define __bool _Bool\n";

pub fn run() -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let mut wrong = 0;
    for header in Header::standard() {
        let (text, arena) = (header.text(), minic::Arena::new());
        let mut program = format!("#include <{}>\n{PRELUDE}", header.name());
        let items = minic::parse(&arena, text).program.items;
        items
            .iter()
            .try_for_each(|&item| writeln!(program, "{}", claim(item, text).replace('\n', " ").replace('@', "\n")))?;
        let lines =
            peers::error_lines("gcc", &["-w", "-fno-trapping-math"], &[&(program.clone() + "int last;\n")])?.concat();
        let missing = missing_names(header)?;
        println!("{:<10} {:>4} items, {} wrong, {} missing", header.name(), items.len(), lines.len(), missing.len());
        missing.iter().for_each(|name| println!("    {name} is neither built in nor listed in docs/language.md"));
        lines.iter().filter_map(|line| program.lines().nth(line - 1)).for_each(|line| println!("    {line}"));
        wrong += lines.len() + missing.len();
    }
    if wrong > 0 {
        Err(format!("{wrong} declarations differ from the system's, or are missing").into())
    } else {
        Ok(())
    }
}

/// The names of standard C in the system's header that ours lacks, but for those that the manual lists.
fn missing_names(header: Header) -> Result<Vec<String>> {
    let manual = fs::read_to_string(MANUAL)?;
    let (_, listed) = manual.split_once(LISTING).ok_or("the manual has no list of the names that the headers lack")?;
    let listed = listed.split("\n\n").next().unwrap_or_default();
    let ours = names_in(&header.text().replace("#define", ""));
    let has = |name: &String| {
        ours.contains(name) || header.words().iter().any(|(word, kind)| word == name && *kind != TokenKind::Reserved)
    };
    // C lets a system add error numbers and parts of a locale.
    let is_extra = |name: &String| match header.name() {
        "errno.h" => name.starts_with('E') && !["EDOM", "EILSEQ", "ERANGE"].contains(&name.as_str()),
        "locale.h" => ["PAPER", "NAME", "ADDRESS", "TELEPHONE", "MEASUREMENT", "IDENTIFICATION"]
            .contains(&name.trim_start_matches("LC_")),
        _ => false,
    };
    let system = system_names(header)?.into_iter();
    Ok(system.filter(|name| !has(name) && !is_extra(name) && !listed.contains(&format!("`{name}`"))).collect())
}

/// With `-std=c17`, a name in a system's header is either standard or starts with `_`.
fn system_names(header: Header) -> Result<BTreeSet<String>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("header.c");
    fs::write(&path, format!("#include <{}>\n", header.name()))?;
    let output = Command::new("gcc").args(["-std=c17", "-E", "-P", "-dN"]).arg(&path).output()?;
    let mut names = BTreeSet::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        match line.strip_prefix("#undef ") {
            Some(name) => _ = names.remove(name),
            None => names.extend(names_in(line.trim_start_matches("#define"))),
        }
    }
    if names.is_empty() {
        return Err(format!("gcc could not read {}", header.name()).into());
    }
    Ok(names.into_iter().filter(|name| !name.starts_with('_')).collect())
}

fn names_in(text: &str) -> BTreeSet<String> {
    Lexer::new(text)
        .filter(|token| token.kind == TokenKind::Name)
        .map(|token| token.span.text(text).to_owned())
        .collect()
}

/// C that compiles after the system's header only if that agrees with `item`. An `@` stands for a line break.
fn claim(item: Item<'_>, text: &str) -> String {
    let written = item.span().text(text);
    let assert = |condition: String| format!("_Static_assert({condition}, \"\");");
    let is_macro = |name: &str| format!("#ifndef {name}@#error@#endif");
    if let Item::Define(define) = item {
        let (name, value) = (define.name.text(text), define.value.map_or("", |value| value.span().text(text)));
        // Of the values, a NaN alone is not equal to itself.
        let is_equal = match value.starts_with('"') {
            true => format!("!__builtin_strcmp({name}, {value})"),
            false => format!("{name} == {value} || {name} != {name} && {value} != {value}"),
        };
        let is_alike = format!("__builtin_types_compatible_p(__typeof__({name}), __typeof__({value}))");
        return assert(is_alike) + &assert(is_equal);
    }
    let is_macro_in_c = text[item.span().end as usize..].starts_with(" // A macro");
    match (item.signature(), item.as_declaration()) {
        (Some(signature), _) => match signature.name().text(text) {
            name if is_macro_in_c => is_macro(name),
            _ if written.starts_with("typedef") => written.to_owned(),
            name => {
                assert(format!("sizeof &{name}")) + &written.replacen(&format!("{name}("), &format!("({name})("), 1)
            }
        },
        (_, Some(declaration)) => match declared_name(declaration, text) {
            Some("__bool") => String::new(),
            Some("bool") => assert("__builtin_types_compatible_p(bool, _Bool)".to_owned()),
            Some(name) if is_macro_in_c => is_macro(name),
            name => struct_claims(declaration, name, text).map_or_else(
                || assert(format!("sizeof({})", name.unwrap_or_default())) + written,
                |claims| claims.into_iter().map(assert).collect(),
            ),
        },
        _ => String::new(),
    }
}

fn declared_name<'a>(declaration: &Declaration<'_>, text: &'a str) -> Option<&'a str> {
    Some(declaration.variables.first()?.declarator.name?.text(text))
}

/// A struct has the system's size, and each of its public members the system's type.
fn struct_claims(declaration: &Declaration<'_>, name: Option<&str>, text: &str) -> Option<Vec<String>> {
    let ours = declaration
        .specifiers
        .iter()
        .find_map(|word| if let Specifier::Struct(it) = word { Some(it) } else { None })?;
    let theirs = name.map_or_else(|| format!("struct {}", ours.tag.map_or("", |tag| tag.text(text))), str::to_owned);
    let fields: String = ours.fields.iter().map(|field| field.span.text(text)).collect();
    let mut claims = vec![format!("sizeof({theirs}) == sizeof(struct {{ {fields} }})")];
    for field in ours.fields {
        for declarator in field.variables.iter().map(|variable| variable.declarator) {
            let Some(member) = declarator.name.map(|name| name.text(text)).filter(|name| !name.starts_with("__"))
            else {
                continue;
            };
            let ty = field.specifiers.span().text(text).to_owned() + &"*".repeat(declarator.pointers.len());
            claims.push(format!("__builtin_types_compatible_p(__typeof__((({theirs} *) 0)->{member}), {ty})"));
        }
    }
    Some(claims)
}
