//! JFLAP's XML, in which each character is a symbol. The parser knows no entities but XML's own five.

use minic_diagnostics::{Span, is_hidden, quote};
use minic_messages::{Guess, Malformed};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::lookalikes;
use crate::read::draft::{Draft, RawRule, Rigour};
use crate::read::lexeme::{Kind, Lexeme};
use crate::read::{Log, canonical, is_blank};

/// The text of an element, and where that element is.
#[derive(Default)]
struct Field {
    text: String,
    span: Span,
}

pub(super) fn is_it(text: &str) -> bool {
    let has_rules = text.contains("<left>") && text.contains("</production>");
    text.trim_start().starts_with('<') && (has_rules || text.contains("</structure>"))
}

pub(super) fn read(text: &str, log: &mut Log) -> Draft {
    log.note(Guess::Jflap);
    let mut draft = Draft { rigour: Rigour::Tool, ..Draft::default() };
    let (mut reader, mut left, mut right) = (Reader::from_str(text), Field::default(), Field::default());
    let (mut line, mut counted) = (1, 0);
    loop {
        let start = text.floor_char_boundary(reader.buffer_position() as usize);
        let outcome = reader.read_event().and_then(|event| {
            let mut field = |name| {
                let text = quick_xml::escape::unescape(&reader.read_text(name)?)?.into_owned();
                Ok::<_, quick_xml::Error>(Field { text, span: Span::from(start..reader.buffer_position() as usize) })
            };
            match &event {
                Event::Start(tag) if tag.name().0 == "left" => left = field(tag.name())?,
                Event::Start(tag) if tag.name().0 == "right" => right = field(tag.name())?,
                Event::Start(tag) if tag.name().0 == "type" => refuse_automaton(&field(tag.name())?, log),
                Event::End(tag) if tag.name().0 == "production" => {
                    (line, counted) = (line + text[counted..start].matches('\n').count(), start);
                    draft.rules.extend(rule(&std::mem::take(&mut left), &std::mem::take(&mut right), line, log));
                }
                _ => {}
            }
            Ok(event == Event::Eof)
        });
        match outcome {
            Ok(false) => {}
            Ok(true) => return draft,
            Err(error) => {
                log.fail(Span::from(start..start), Malformed::NotXml(error.to_string()));
                return draft;
            }
        }
    }
}

fn refuse_automaton(sort: &Field, log: &mut Log) {
    if sort.text.trim() != "grammar" {
        log.fail(sort.span, Malformed::OtherJflapType(quote(sort.text.trim())));
    }
}

fn rule(left: &Field, right: &Field, line: usize, log: &mut Log) -> Option<RawRule> {
    let symbols = |field: &Field| -> Vec<Lexeme> {
        let symbol = |c: char| {
            let kind = if c.is_alphanumeric() { Kind::Word } else { Kind::Quoted };
            Lexeme { kind, text: c.into(), spelling: c.into(), span: field.span, line, column: 0, follows_blank: true }
        };
        let text = canonical(&lookalikes::replaced(&field.text));
        text.chars().filter(|&c| !is_blank(c) && !is_hidden(c)).map(symbol).collect()
    };
    match symbols(left).as_slice() {
        [head] if head.is_word() => {
            Some(RawRule::new(&[head.clone(), head.respelt(Kind::Arrow, "->".into())], symbols(right)))
        }
        [] if right.text.is_empty() => None,
        _ => {
            log.fail(left.span, Malformed::LongJflapHead(quote(&left.text)));
            None
        }
    }
}
