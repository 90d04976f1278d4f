//! Seeded grammars for the workbench, in yacc's notation so that bison can read them too.

use std::fmt::Write;

use fastrand::Rng;
use minic::grammar::{Grammar, Symbol};

/// The same rules, with names that yacc takes.
pub fn in_yacc(grammar: &Grammar) -> String {
    let name = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => format!(" T{}", terminal.index()),
        Symbol::Nonterminal(head) => format!(" n{}", head.index()),
    };
    let tokens: String = grammar.terminals().map(|it| name(it.into())).collect();
    let rule = |(_, rule): (_, &minic::grammar::Rule)| {
        format!("{} :{} ;\n", name(rule.head.into()), rule.body.iter().copied().map(name).collect::<String>())
    };
    format!(
        "%token UNUSED{tokens}\n%start{}\n%%\n{}",
        name(grammar.start().into()),
        grammar.rules().map(rule).collect::<String>()
    )
}

/// Up to six nonterminals and five terminals, with ε rules, cycles and useless rules. A third have precedence.
pub fn random(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (heads, terminals) = (rng.usize(1..=6), rng.usize(2..=5));
    let mut text = format!("%token{}\n", (0..terminals).map(|it| format!(" T{it}")).collect::<String>());
    let ranked = if seed.is_multiple_of(3) { rng.usize(1..=terminals) } else { 0 };
    for terminal in 0..ranked {
        _ = writeln!(text, "%{} T{terminal}", ["left", "right", "nonassoc"][rng.usize(..3)]);
    }
    text += "%%\n";
    for head in 0..heads {
        for _ in 0..rng.u8(1..=4) {
            let length = rng.usize(..=4);
            let symbol = |_| {
                if rng.bool() { format!(" T{}", rng.usize(..terminals)) } else { format!(" n{}", rng.usize(..heads)) }
            };
            let body: String = (0..length).map(symbol).collect();
            let rank = (ranked > 0 && rng.u8(..6) == 0).then(|| format!(" %prec T{}", rng.usize(..ranked)));
            _ = writeln!(text, "n{head} :{body}{} ;", rank.unwrap_or_default());
        }
    }
    text
}

/// A language as large as SQL: twelve levels of operators, and statements made of optional clauses and lists.
pub fn large(rules: usize) -> String {
    const KEYWORDS: usize = 400;
    const LEVELS: usize = 12;
    let mut rng = Rng::with_seed(1);
    let mut lines = vec!["program : statement END".to_owned(), "program : program statement END".to_owned()];
    for level in 0..LEVELS {
        lines.extend([format!("e{level} : e{level} O{level} e{}", level + 1), format!("e{level} : e{}", level + 1)]);
    }
    lines.extend(["ID", "NUMBER", "OPEN e0 CLOSE", "ID OPEN list CLOSE"].map(|body| format!("e{LEVELS} : {body}")));
    lines.extend(["list : e0", "list : list COMMA e0"].map(String::from));
    for kind in 0.. {
        if lines.len() >= rules {
            break;
        }
        lines.push(format!("statement : K{kind} ID c{kind}_0 c{kind}_1 c{kind}_2"));
        for clause in 0..3 {
            lines.push(format!("c{kind}_{clause} :"));
            for _ in 0..rng.u8(1..=4) {
                let operand = ["e0", "ID", "OPEN list CLOSE", "NUMBER", "OPEN statement CLOSE"][rng.usize(..5)];
                lines.push(format!("c{kind}_{clause} : K{} {operand}", rng.usize(..KEYWORDS)));
            }
        }
    }
    let keywords = (0..KEYWORDS.max(rules / 7)).map(|it| format!(" K{it}"));
    let tokens: String = keywords.chain((0..LEVELS).map(|it| format!(" O{it}"))).collect();
    format!("%token END ID NUMBER OPEN CLOSE COMMA{tokens}\n%%\n{} ;\n", lines.join(" ;\n"))
}
