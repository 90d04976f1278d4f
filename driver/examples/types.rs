//! A tool built on minic: lists each name that is used, with its type and the line of its declaration.
//!
//! `cargo run --example types samples/broken/first.src`

use std::error::Error;

use minic::ast::{Expr, Node};
use minic::render::Source;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: types FILE")?;
    let text = minic::decode(std::fs::read(&path)?).map_err(|error| error.message)?;
    let (source, arena) = (Source::new(&path, &text), minic::Arena::new());

    // Even a broken program has facts.
    let (_diagnostics, facts) = minic::check_with_facts(&text);
    for node in Node::Program(minic::parse(&arena, &text).program).walk().nodes() {
        if let Node::Expr(expr @ Expr::Name(&name)) = node
            && let (Some(ty), Some(declaration)) = (facts.type_of(expr), facts.declaration(name))
        {
            let [used, declared] = [name.span, declaration].map(|span| source.position(span.start).line);
            println!("line {used}: `{}` is `{ty}`, from line {declared}", name.text(&text));
        }
    }
    Ok(())
}
