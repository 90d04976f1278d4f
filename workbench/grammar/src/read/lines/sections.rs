//! Takes out the lines that are about the rules: `Terminales = { … }`, `Axioma = S`, `P = { … }`, `%start`, `%on`.

use rustc_hash::FxHashSet;

use super::other_arrow;
use crate::read::draft::Declarations;
use crate::read::lexeme::{Lexeme, Line, Row, list_items, name_length, names};
use crate::words::{is_among, plainly};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Section {
    Terminals,
    Nonterminals,
    Start,
    Rules,
}

/// How readily a letter such as `N` or `S` is taken for a heading.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    Alone,
    AfterSection,
    /// Before the rules, among several such or with the list of nonterminals.
    InPreamble,
}

/// Each section's headings, with no blanks or accents: one that is never a head, other words, and letters.
#[rustfmt::skip]
const HEADINGS: [(Section, &str, &str, &str); 4] = [
    (Section::Terminals, "terminales", "terminals terminais terminalsymbols alfabeto alphabet sigma", "t vt σ e"),
    (Section::Nonterminals, "noterminales", "nonterminals naoterminais nonterminalsymbols variables variaveis", "n v vn"),
    (Section::Start, "axioma", "start startsymbol axiom inicial simboloinicial", "s"),
    (Section::Rules, "producciones", "productions rules producoes reglas regras", "p r"),
];

/// Takes out the lines that start with `%start`, `%token`, `%on`, `%spell`, or `%left` and its like.
pub(super) fn take_directives(mut lines: Vec<Line>, declarations: &mut Declarations) -> Vec<Line> {
    lines.retain(|line| {
        let [percent, word, rest @ ..] = line.as_slice() else { return true };
        match word.text.as_str() {
            _ if !percent.is("%") => return true,
            "on" | "spell" => declarations.directives.push(line.clone()),
            "start" => declarations.start = name_length(rest).map(|length| Lexeme::from_chunk(&rest[..length])),
            "token" => declarations.tokens(list_items(rest), |_| true),
            keyword => return !declarations.level(keyword, || names(rest)),
        }
        false
    });
    lines
}

/// Returns the other lines, and whether the rules stand in `{ }`.
pub(super) fn take(lines: Vec<Line>, uses_colon: bool, declarations: &mut Declarations) -> (Vec<Line>, bool) {
    // Where `:` is the arrow too, headings show by being several, and in no rule.
    let used: FxHashSet<&str> = lines.iter().flat_map(|line| &line[1..]).map(|it| it.text.as_str()).collect();
    let unused = lines.iter().filter(|line| line[0].text.len() > 2 && !used.contains(line[0].text.as_str()));
    let sections: FxHashSet<Section> = unused.filter_map(|line| Some(heading(line, true, Trust::Alone)?.0)).collect();
    let is_colon_free = !uses_colon || sections.len() > 1;
    let preamble = lines.iter().take_while(|line| other_arrow(line).is_none());
    let lettered: FxHashSet<Section> =
        preamble.filter_map(|line| Some(heading(line, !uses_colon, Trust::InPreamble)?.0)).collect();
    let (mut others, mut has_braces) = (Vec::<Line>::new(), false);
    let has_rules = lines.iter().any(|line| other_arrow(line).is_some_and(|arrow| !line[arrow].is("=")));
    let lists_heads =
        has_rules && lettered.contains(&Section::Nonterminals) && !used.contains("N") && !used.contains("V");
    let mut trust = if lettered.len() > 2 || lists_heads { Trust::InPreamble } else { Trust::Alone };
    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        has_braces |= open_tuple(&mut line);
        let trusts_colon = is_colon_free && (!uses_colon || line[0].text.len() > 2);
        let Some((section, length)) = heading(&line, trusts_colon, trust) else {
            trust = if other_arrow(&line).is_some() { trust.min(Trust::AfterSection) } else { trust };
            others.push(line);
            continue;
        };
        trust = trust.max(Trust::AfterSection);
        line.drain(..length);
        if line.is_empty() && (section != Section::Rules || lines.peek().is_some_and(|next| next[0].is("{"))) {
            let is_list = |next: &Line| {
                heading(next, trusts_colon, trust).is_none() && (next[0].is("{") || other_arrow(next).is_none())
            };
            line = lines.next_if(is_list).unwrap_or_default();
        }
        let is_braced = line.has(0, "{");
        line.drain(..usize::from(is_braced));
        if section == Section::Rules {
            has_braces |= is_braced;
            others.extend((!line.is_empty()).then_some(line));
            continue;
        }
        while is_braced && !close(&mut line) {
            let Some(next) = lines.next() else { break };
            line.extend(next);
        }
        let listed = list_items(&line);
        declarations.lists_terminals |= section == Section::Terminals;
        match section {
            Section::Terminals => declarations.terminals.extend(listed),
            Section::Nonterminals => declarations.nonterminals.extend(listed),
            _ => declarations.start = listed.into_iter().next(),
        }
    }
    if has_braces {
        let is_of_rules = |line: &&mut Line| line[0].is_bar() || line[0].is("}") || line.iter().any(Lexeme::is_arrow);
        others.iter_mut().rfind(is_of_rules).map(close);
        others.retain(|line| !line.is_empty());
    }
    (others, has_braces)
}

/// The section that `line` starts, and how many lexemes its heading takes.
fn heading(line: &[Lexeme], trusts_colon: bool, trust: Trust) -> Option<(Section, usize)> {
    let follows_section = trust > Trust::Alone;
    let words = line.iter().take(3).take_while(|it| it.is_word() || it.is("-")).count();
    let name = plainly(&String::from_iter(line[..words].iter().flat_map(|it| it.text.matches(char::is_alphanumeric))));
    let sign = line.get(words).filter(|it| it.is_any(&["=", ":"]));
    let rest = &line[words + usize::from(sign.is_some())..];
    let is_no_arrow = sign.is_some_and(|it| if it.is(":") { trusts_colon } else { !it.is_arrow() });
    let is_set = rest.has(0, "{") && sign.is_some();
    let is_listed = rest.len() > 2 && rest.iter().skip(1).step_by(2).all(|it| it.is(","));
    let fits = |&&(section, sure, words, letters): &&(Section, &str, &str, &str)| {
        let is_shaped = match section {
            Section::Start => follows_section && rest.len() == 1,
            Section::Rules => is_set || follows_section && rest.is_empty(),
            _ => trust == Trust::InPreamble || (is_set || is_listed) && name != "e",
        };
        name == sure && (sign.is_some() || rest.first().is_none_or(|it| it.is("{")))
            || is_among(words, &name)
                && (is_no_arrow && (section != Section::Start || rest.len() == 1)
                    || section == Section::Rules && sign.is_none() && rest.is_empty() && follows_section)
            || is_among(letters, &name) && is_no_arrow && is_shaped
    };
    HEADINGS.iter().find(fits).map(|&(section, ..)| (section, line.len() - rest.len()))
}

/// Takes off all before the rules in `G = ({S}, {a}, S, {S -> a})`, and all after them if they end on that line.
fn open_tuple(line: &mut Line) -> bool {
    let is_tuple = matches!(line.as_slice(), [_, equals, opener, ..] if equals.is("=") && opener.is_any(&["(", "<"]));
    let arrow = other_arrow(line).filter(|_| is_tuple);
    let Some(brace) = arrow.and_then(|arrow| line[..arrow].iter().rposition(|it| it.is("{"))) else { return false };
    line.drain(..=brace);
    line.truncate(line.iter().rposition(|it| it.is("}")).map_or(line.len(), |closer| closer + 1));
    true
}

/// Drops a final `}`, with any `.`, `,`, `;` or `)` after it. Returns whether there was one.
fn close(line: &mut Line) -> bool {
    let length = match line.as_slice() {
        [.., brace] if brace.is("}") => 1,
        [.., brace, stop] if brace.is("}") && stop.is_any(&[".", ",", ";", ")"]) => 2,
        _ => 0,
    };
    line.truncate(line.len() - length);
    length > 0
}
