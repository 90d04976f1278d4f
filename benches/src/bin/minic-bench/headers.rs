//! Do minic's headers say what the system's do?

use std::fmt::Write;

use minic::ast::{GeneralDeclaration, Item, Specifier};
use minic_prepass::Header;

use crate::{Result, peers};

/// What the headers cannot say in minic.
const PRELUDE: &str = "#define __bool _Bool\n";

pub fn run() -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let mut wrong = 0;
    for header in Header::all() {
        let (text, arena) = (header.text(), minic::Arena::new());
        let mut program = format!("#include <{}>\n{PRELUDE}", header.name());
        let items = minic::parse(&arena, text).program.items;
        items
            .iter()
            .try_for_each(|&item| writeln!(program, "{}", claim(item, text).replace('\n', " ").replace('@', "\n")))?;
        let lines =
            peers::error_lines("gcc", &["-w", "-fno-trapping-math"], &[&(program.clone() + "int last;\n")])?.concat();
        println!("{:<10} {:>4} items, {} wrong", header.name(), items.len(), lines.len());
        lines.iter().filter_map(|line| program.lines().nth(line - 1)).for_each(|line| println!("    {line}"));
        wrong += lines.len();
    }
    if wrong > 0 { Err(format!("{wrong} declarations differ from the system's").into()) } else { Ok(()) }
}

/// C that compiles after the system's header only if that agrees with `item`. An `@` stands for a line break.
fn claim(item: Item<'_>, text: &str) -> String {
    let written = item.span().text(text);
    let assert = |condition: String| format!("_Static_assert({condition}, \"\");");
    let is_macro = |name: &str| format!("#ifndef {name}@#error@#endif");
    if let Item::Define(define) = item {
        let (name, value) = (define.name.text(text), define.value.map_or("", |value| value.span().text(text)));
        // Of the values, a NaN alone is not equal to itself.
        let is_equal = format!("{name} == {value} || {name} != {name} && {value} != {value}");
        let is_alike = format!("__builtin_types_compatible_p(__typeof__({name}), __typeof__({value}))");
        return assert(is_alike) + &assert(is_equal);
    }
    match (item.as_function(), item.as_declaration()) {
        (Some(function), _) => match function.signature.name().text(text) {
            name if text[item.span().end as usize..].starts_with(" // A macro") => is_macro(name),
            _ if written.starts_with("typedef") => written.to_owned(),
            name => {
                assert(format!("sizeof &{name}")) + &written.replacen(&format!("{name}("), &format!("({name})("), 1)
            }
        },
        (_, Some(declaration)) => match declared_name(&declaration, text) {
            Some("__bool") => String::new(),
            Some("bool") => assert("__builtin_types_compatible_p(bool, _Bool)".to_owned()),
            name => struct_claims(&declaration, name, text).map_or_else(
                || assert(format!("sizeof({})", name.unwrap_or_default())) + written,
                |claims| claims.into_iter().map(assert).collect(),
            ),
        },
        _ => String::new(),
    }
}

fn declared_name<'a>(declaration: &GeneralDeclaration<'_>, text: &'a str) -> Option<&'a str> {
    Some(declaration.variables.iter().next()?.declarator.name?.text(text))
}

/// A struct has the system's size, and each of its public members the system's type.
fn struct_claims(declaration: &GeneralDeclaration<'_>, name: Option<&str>, text: &str) -> Option<Vec<String>> {
    let ours = declaration
        .specifiers
        .iter()
        .find_map(|word| if let Specifier::Struct(it) = word { Some(it) } else { None })?;
    let theirs = name.map_or_else(|| format!("struct {}", ours.tag.map_or("", |tag| tag.text(text))), str::to_owned);
    let fields: String = ours.fields.iter().map(|field| field.span.text(text)).collect();
    let mut claims = vec![format!("sizeof({theirs}) == sizeof(struct {{ {fields} }})")];
    for field in ours.fields {
        let names = field.variables.iter().filter_map(|it| it.declarator.name).map(|name| name.text(text));
        claims.extend(names.filter(|name| !name.starts_with("__")).map(|member| {
            format!(
                "__builtin_types_compatible_p(__typeof__((({theirs} *) 0)->{member}), {})",
                field.specifiers.span().text(text)
            )
        }));
    }
    Some(claims)
}
