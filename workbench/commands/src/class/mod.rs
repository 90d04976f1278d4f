//! From the files that a class has handed in to a row for each student.

mod documents;
mod files;
mod students;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use minic_grammar::submission::{is_same_person, student_name};
use minic_messages::{Grade, Text, Trouble, Voice, code, verbatim};
use minic_report::content::HandedIn;
use rayon::prelude::*;

pub use self::files::is_clutter;
use self::files::{Content, File};
use self::students::{Origin, Student};
use crate::reading::{Decoded, name};
use crate::{Failure, Job};

impl Job<'_> {
    /// The text of each student in `paths`, which may be folders and archives. `has_answers` tells it from a README.
    pub(crate) fn class(
        &self,
        paths: &[PathBuf],
        has_answers: impl Fn(&str) -> bool + Sync,
    ) -> Result<Vec<HandedIn<Decoded>>, Failure> {
        let (host, voice) = (self.host, self.subject.voice);
        let mut on_disk = Vec::new();
        for path in paths {
            match (host.list)(path) {
                Some(inside) if inside.is_empty() => {
                    return Err(Failure::wrong_call(Trouble::EmptyFolder(verbatim(name(path)))));
                }
                inside => on_disk.extend(inside.unwrap_or_else(|| vec![path.clone()])),
            }
        }
        let mut files: Vec<File> =
            in_parallel(on_disk, |path| files::open(&path, (host.read)(&path), voice)).into_iter().flatten().collect();
        let may_answer = in_parallel(files.iter().collect(), |file: &File| {
            file.content.as_ref().map_or(true, |it| it.has_pictures || has_answers(&it.text))
        });
        files.iter_mut().zip(may_answer).for_each(|(file, may_answer)| file.may_answer = may_answer);

        let mut rows: Vec<_> = students::of(&files, paths).iter().map(|it| row(it, &has_answers, voice)).collect();
        let mut counts: HashMap<String, usize> = HashMap::new();
        rows.iter().for_each(|row| *counts.entry(row.student.to_lowercase()).or_default() += 1);
        let namesakes = rows.iter_mut().filter(|row| counts[&row.student.to_lowercase()] > 1);
        namesakes.for_each(|row| row.flags.push(voice.say(Grade::SameName)));
        Ok(rows)
    }
}

/// The same rows, each with what `judge` makes of its text.
pub(crate) fn judged<T: Send>(
    rows: Vec<HandedIn<Decoded>>,
    judge: impl Fn(Decoded, &mut Vec<Text>) -> Result<T, Text> + Sync,
) -> Vec<HandedIn<T>> {
    in_parallel(rows, |HandedIn { file, student, outcome, mut flags, doubts }| {
        let outcome = outcome.and_then(|text| judge(text, &mut flags));
        HandedIn { file, student, outcome, flags, doubts }
    })
}

/// If the system has no thread to give, this one does it all.
fn in_parallel<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    match rayon::ThreadPoolBuilder::new().build() {
        Ok(pool) => pool.install(|| items.into_par_iter().map(work).collect()),
        Err(_) => items.into_iter().map(work).collect(),
    }
}

fn row(student: &Student<'_>, has_answers: impl Fn(&str) -> bool, voice: Voice) -> HandedIn<Decoded> {
    let is_answer = |file: &File| {
        file.content.as_ref().is_ok_and(|it| file.may_answer && (!it.has_pictures || has_answers(&it.text)))
    };
    let mut read: Vec<&File> = student.files.iter().copied().filter(|it| is_answer(it)).collect();
    if read.is_empty() {
        read.extend(student.files.iter().find(|it| it.may_answer).or(student.files.first()));
    }
    let shown = |path: &Path| code(path.file_name().unwrap_or_default().to_string_lossy());
    let unread = student.files.iter().filter_map(|file| match &file.content {
        Ok(content) => content.has_pictures.then(|| Grade::HasPictures(shown(&file.path))),
        Err(why) => (file.path != read[0].path).then(|| Grade::UnreadFile(shown(&file.path), why.clone())),
    });
    let joined = |contents: Vec<&Content>| {
        let text = contents.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join("\n");
        (text, contents.iter().find_map(|it| it.encoding_note.clone()))
    };
    let outcome = read.iter().map(|it| it.content.as_ref().map_err(Text::clone)).collect::<Result<_, _>>().map(joined);
    let typed = student.files.iter().find_map(|it| student_name(&it.content.as_ref().ok()?.text));
    let other_name = typed.filter(|it| student.origin == Origin::Moodle && !is_same_person(it, &student.name));
    let gaps = unread.chain((read.len() > 1).then_some(Grade::SeveralFiles));
    HandedIn {
        file: read.iter().map(|it| name(&it.path)).collect::<Vec<_>>().join(", "),
        student: typed.filter(|_| student.origin == Origin::Path).unwrap_or(&student.name).to_owned(),
        outcome,
        flags: Vec::from_iter(other_name.map(|it| voice.say(Grade::OtherName(verbatim(it))))),
        doubts: gaps.map(|it| voice.say(it)).collect(),
    }
}
