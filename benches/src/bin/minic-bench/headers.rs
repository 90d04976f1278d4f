//! Do minic's headers say what the system's do, and all that they do?

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::process::Command;

use minic::ast::{Declaration, Item, Specifier};
use minic::lexer::{Lexer, Token, TokenKind};
use minic_preprocessor::Header;

use crate::{Result, peers};

/// `SPELL(x)` is what `x` expands to, as a string.
const SPELL: &str = "#define QUOTE(x) #x\n#define SPELL(x) QUOTE(x)\n";

pub fn run() -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let mut wrong = 0;
    for header in Header::standard() {
        let (text, arena) = (header.text(), minic::Arena::new());
        let items = minic::parse(&arena, text).program.items;
        let definitions = text.lines().filter_map(|line| line.strip_prefix("#define "));
        let claims = Vec::from_iter(items.iter().map(|&item| claim(item, text)).chain(definitions.map(claim_of_macro)));
        let mut program = format!("#include <{}>\n#include <stdarg.h>\n{SPELL}", header.name());
        claims.iter().try_for_each(|claim| writeln!(program, "{}", claim.replace('\n', " ").replace('@', "\n")))?;
        let lines =
            peers::error_lines("gcc", &["-w", "-fno-trapping-math"], &[&(program.clone() + "int last;\n")])?.concat();
        let missing = missing_names(header)?;
        println!("{:<10} {:>4} items, {} wrong, {} missing", header.name(), claims.len(), lines.len(), missing.len());
        missing.iter().for_each(|name| println!("    {name} is missing"));
        lines.iter().filter_map(|line| program.lines().nth(line - 1)).for_each(|line| println!("    {line}"));
        wrong += lines.len() + missing.len();
    }
    if wrong > 0 {
        Err(format!("{wrong} declarations differ from the system's, or are missing").into())
    } else {
        Ok(())
    }
}

/// The names of standard C in the system's header that ours lacks.
fn missing_names(header: Header) -> Result<Vec<String>> {
    let ours = names_in(&header.text().replace("#define", ""));
    // C lets a system add error numbers, signals and parts of a locale.
    let is_extra = |name: &String| match header.name() {
        "errno.h" => name.starts_with('E') && !["EDOM", "EILSEQ", "ERANGE"].contains(&name.as_str()),
        "signal.h" => name.starts_with("SIGRT"),
        "locale.h" => ["PAPER", "NAME", "ADDRESS", "TELEPHONE", "MEASUREMENT", "IDENTIFICATION"]
            .contains(&name.trim_start_matches("LC_")),
        _ => false,
    };
    let system = system_names(header)?.into_iter();
    Ok(system.filter(|name| !ours.contains(name) && !is_extra(name)).collect())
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

fn assert(condition: String) -> String {
    format!("_Static_assert({condition}, \"\");")
}

/// An `@` stands for a line break.
fn is_macro(name: &str) -> String {
    format!("#ifndef {name}@#error@#endif")
}

/// C that compiles after the system's header only if that agrees with `definition`, the rest of a `#define`.
fn claim_of_macro(definition: &str) -> String {
    let (head, body) = definition.split_once(' ').unwrap_or((definition, ""));
    let (name, value) = match head.strip_suffix("(value)") {
        Some(name) => (format!("{name}(1)"), body.replace("value", "1").replace(" ## ", "")),
        None => (head.to_owned(), body.to_owned()),
    };
    let is_value = |token: Token| token.kind.spelling().is_none() && token.kind != TokenKind::Reserved;
    if value.starts_with("__builtin") {
        return is_macro(&name);
    } else if !Lexer::new(&value).any(is_value) {
        return assert(format!("!__builtin_strcmp(SPELL({name}), \"{value}\")"));
    }
    // Of the values, a NaN alone is not equal to itself.
    let is_equal = match value.starts_with('"') {
        true => format!("!__builtin_strcmp({name}, {value})"),
        false => format!("{name} == {value} || {name} != {name} && {value} != {value}"),
    };
    assert(format!("__builtin_types_compatible_p(__typeof__({name}), __typeof__({value}))")) + &assert(is_equal)
}

/// The same for an `item` of the header's `text`.
fn claim(item: Item<'_>, text: &str) -> String {
    let Some(declaration) = item.as_declaration() else { return String::new() };
    let written = item.span().text(text).replace("void **)", "va_list)");
    let name = declaration.variables.first().and_then(|variable| Some(variable.declarator.name()?.text(text)));
    match name {
        Some(name) if text[item.span().end as usize..].starts_with(" // A macro") => is_macro(name),
        // What these arrays hold is private.
        Some(name @ ("va_list" | "jmp_buf")) => assert(format!(
            "sizeof({name}) == sizeof({})",
            written.replace("typedef", "").replace(name, "").replace(';', "")
        )),
        Some(name) if item.signature().is_some() => {
            assert(format!("sizeof &{name}")) + &written.replacen(&format!("{name}("), &format!("({name})("), 1)
        }
        _ => struct_claims(declaration, name, text).map_or_else(
            || assert(format!("sizeof({})", name.unwrap_or_default())) + &written,
            |claims| claims.into_iter().map(assert).collect(),
        ),
    }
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
        for declarator in field.members.iter().map(|member| member.declarator) {
            let Some(member) = declarator.name().map(|name| name.text(text)).filter(|name| !name.starts_with("__"))
            else {
                continue;
            };
            let ty = field.specifiers.span().text(text).to_owned() + &"*".repeat(declarator.pointers.len());
            claims.push(format!("__builtin_types_compatible_p(__typeof__((({theirs} *) 0)->{member}), {ty})"));
        }
    }
    Some(claims)
}
