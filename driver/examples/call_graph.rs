//! A tool built on minic: prints which functions each function calls.
//!
//! `cargo run --example call_graph samples/primes.src`

use std::collections::BTreeSet;
use std::error::Error;

use minic::ast::{Expr, Item, Node};
use minic::render::{MessageFormat, Source};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: call_graph FILE")?;
    let text = minic::decode(std::fs::read(&path)?).map_err(|error| error.message)?;

    let source = Source::new(&path, &text);
    for diagnostic in minic::check(&text) {
        eprint!("{}", source.render(&diagnostic, MessageFormat::Human));
    }

    // Even a broken program has a tree.
    let arena = minic::Arena::new();
    let program = minic::parse(&arena, &text).program;
    for &item in program.items {
        let Item::Function(function) = item else { continue };
        let callees: BTreeSet<_> = Node::Item(item)
            .walk()
            .nodes()
            .filter_map(|node| match node {
                Node::Expr(Expr::Call(call)) => program.text(Node::Expr(call.callee), &text),
                _ => None,
            })
            .collect();
        println!("{} -> {callees:?}", function.signature.name().text(&text));
    }
    Ok(())
}
