//! Takes out the lines that are about the rules: `Terminales = { … }`, `Axioma = S`, `P = { … }`, `%start`, `%on`.

use rustc_hash::FxHashMap;

use super::scan::{Kind, Lexeme};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Terminals,
    Nonterminals,
    Start,
    Rules,
}

/// What those lines say.
#[derive(Default)]
pub(super) struct Declarations {
    pub terminals: Vec<Lexeme>,
    pub nonterminals: Vec<Lexeme>,
    pub start: Option<Lexeme>,
    /// From `%token LE "<="`: the name for each string.
    pub aliases: FxHashMap<String, String>,
    /// Whether a section lists the terminals, and so means to list them all.
    pub lists_terminals: bool,
    /// The `%on` lines.
    pub routines: Vec<Vec<Lexeme>>,
    /// Whether the rules stand in `{ }`, where commas may part them.
    pub has_braces: bool,
}

/// Returns the other lines. `is_arrow` says which of `:` and `=` the rules themselves use.
pub(super) fn take(lines: Vec<Vec<Lexeme>>, is_arrow: impl Fn(&Lexeme) -> bool) -> (Declarations, Vec<Vec<Lexeme>>) {
    let (mut declarations, mut others) = (Declarations::default(), Vec::<Vec<Lexeme>>::new());
    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        if let [percent, word, rest @ ..] = line.as_slice()
            && percent.is("%")
            && matches!(word.text.as_str(), "on" | "start" | "token")
        {
            match word.text.as_str() {
                "on" => declarations.routines.push(line),
                "start" => declarations.start = chunks(rest).pop(),
                _ => {
                    let names = chunks(rest);
                    let aliases =
                        names.windows(2).filter(|pair| pair[0].kind == Kind::Word && pair[1].spelling.starts_with('"'));
                    declarations.aliases.extend(aliases.map(|pair| (pair[1].spelling.clone(), pair[0].text.clone())));
                    declarations.terminals.extend(names);
                }
            }
            continue;
        }
        let Some((section, length)) = heading(&line, &is_arrow) else {
            others.push(line);
            continue;
        };
        line.drain(..length);
        if line.is_empty() && (section != Section::Rules || lines.peek().is_some_and(|next| next[0].is("{"))) {
            line = lines.next_if(|next| heading(next, &is_arrow).is_none()).unwrap_or_default();
        }
        let is_braced = line.first().is_some_and(|first| first.is("{"));
        line.drain(..usize::from(is_braced));
        if section == Section::Rules {
            declarations.has_braces |= is_braced;
            others.extend((!line.is_empty()).then_some(line));
            continue;
        }
        while is_braced && !close(&mut line) {
            let Some(next) = lines.next() else { break };
            line.extend(next);
        }
        let names = chunks(&line);
        declarations.lists_terminals |= section == Section::Terminals;
        match section {
            Section::Terminals => declarations.terminals.extend(names),
            Section::Nonterminals => declarations.nonterminals.extend(names),
            _ => declarations.start = names.into_iter().next(),
        }
    }
    if declarations.has_braces {
        others.last_mut().map(close);
        others.retain(|line| !line.is_empty());
    }
    (declarations, others)
}

/// The section that `line` starts, and how many lexemes its heading takes.
fn heading(line: &[Lexeme], is_arrow: impl Fn(&Lexeme) -> bool) -> Option<(Section, usize)> {
    let words = line.iter().take(3).take_while(|it| it.kind == Kind::Word || it.is("-")).count();
    let name: String = line[..words].iter().flat_map(|it| it.text.chars()).filter(|c| c.is_alphabetic()).collect();
    let sign = line.get(words).filter(|it| it.is("=") || it.is(":"));
    let is_set = sign.is_some_and(|it| it.is("=") && !is_arrow(it)) && line.get(words + 1).is_some_and(|it| it.is("{"));
    let is_plain = sign.is_some_and(|it| !is_arrow(it));
    let is_heading = sign.is_some() || line.get(words).is_none_or(|it| it.is("{"));
    let section = match name.to_lowercase().as_str() {
        "terminales" if is_heading => Section::Terminals,
        "noterminales" if is_heading => Section::Nonterminals,
        "axioma" if is_heading => Section::Start,
        "producciones" if is_heading => Section::Rules,
        "terminals" if is_plain => Section::Terminals,
        "nonterminals" | "variables" if is_plain => Section::Nonterminals,
        "start" | "startsymbol" | "axiom" if is_plain && line.len() == words + 2 => Section::Start,
        "productions" | "rules" if is_plain => Section::Rules,
        "t" | "vt" | "σ" if is_set => Section::Terminals,
        "n" | "v" | "vn" if is_set => Section::Nonterminals,
        "p" | "r" if is_set => Section::Rules,
        _ => return None,
    };
    Some((section, words + usize::from(sign.is_some())))
}

/// Drops a final `}`, with any `.`, `,` or `;` after it. Returns whether there was one.
fn close(line: &mut Vec<Lexeme>) -> bool {
    let length = match line.as_slice() {
        [.., brace] if brace.is("}") => 1,
        [.., brace, stop] if brace.is("}") && [".", ",", ";"].iter().any(|it| stop.is(it)) => 2,
        _ => 0,
    };
    line.truncate(line.len() - length);
    length > 0
}

/// The names in a list, parted by blanks or commas.
fn chunks(list: &[Lexeme]) -> Vec<Lexeme> {
    let chunks = list.split(|it| it.is(",")).flat_map(|part| part.chunk_by(|_, next| !next.follows_blank));
    chunks.map(Lexeme::from_chunk).collect()
}
