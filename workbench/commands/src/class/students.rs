//! Tells from their paths which files are one student's.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use minic_grammar::submission::{is_same_person, student_name};

use super::files::File;

/// A folder with more files of answers is a class.
const MAX_OWN_FILES: usize = 4;
/// How Moodle's names start in anonymous marking.
const PARTICIPANT: [&str; 2] = ["participant", "teilnehmer"];

pub(super) struct Student<'a> {
    pub name: String,
    pub origin: Origin,
    /// There is at least one.
    pub files: Vec<&'a File>,
}

/// Where a student's name comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Moodle,
    /// Moodle hides the name, and gives a number.
    Anonymous,
    Path,
}

/// In the order of their first files. `named` are the paths of the command line.
pub(super) fn of<'a>(files: &'a [File], named: &[PathBuf]) -> Vec<Student<'a>> {
    let (mut by_moodle, mut others) = (IndexMap::<_, Vec<&File>>::new(), Vec::new());
    for file in files {
        match file.path.iter().find_map(from_moodle) {
            Some(participant) => by_moodle.entry(participant).or_default().push(file),
            None => others.push(file),
        }
    }
    let of_moodle = |((name, number), files): ((String, String), _)| match PARTICIPANT
        .iter()
        .any(|word| name.to_lowercase().starts_with(word))
    {
        true if name.ends_with(&number) => Student { name, origin: Origin::Anonymous, files },
        true => Student { name: format!("{name}_{number}"), origin: Origin::Anonymous, files },
        false => Student { name, origin: Origin::Moodle, files },
    };
    let mut students: Vec<Student<'_>> = by_moodle.into_iter().map(of_moodle).collect();
    let place_of: IndexMap<&Path, usize> = files.iter().map(|it| it.path.as_path()).zip(0..).collect();
    let folders: Vec<&Path> =
        named.iter().map(|it| if place_of.contains_key(&**it) { it.parent().unwrap_or(it) } else { it }).collect();
    let holds_all = |root: &&Path| folders.iter().all(|folder| folder.starts_with(root));
    let root = folders.first().and_then(|first| first.ancestors().find(holds_all)).unwrap_or(Path::new(""));
    let mut classes = vec![(root.to_owned(), others)];
    while let Some((folder, files)) = classes.pop() {
        let is_named = folder == root || folders.contains(&&*folder);
        classes.extend(split_class(&folder, is_named, files, &mut students));
    }
    students.sort_by_key(|it| place_of.get(&*it.files[0].path).copied());
    students
}

/// Adds the students of a class's folder, and returns the folders in it that are classes too.
fn split_class<'a>(
    class: &Path,
    is_named: bool,
    files: Vec<&'a File>,
    students: &mut Vec<Student<'a>>,
) -> Vec<(PathBuf, Vec<&'a File>)> {
    let (mut loose, mut folders) = (IndexMap::<_, Vec<&File>>::new(), IndexMap::<_, Vec<&File>>::new());
    for file in files {
        let mut parts = file.path.strip_prefix(class).unwrap_or(&file.path).iter();
        match (parts.next(), parts.next()) {
            (Some(folder), Some(_)) => folders.entry(folder).or_default().push(file),
            _ => loose.entry(file.path.file_stem().unwrap_or_default()).or_default().push(file),
        }
    }
    let mut add = |name: String, files| students.push(Student { name, origin: Origin::Path, files });
    for (stem, files) in loose {
        let group = class.file_name().filter(|_| !is_named).map(|it| folder_name(it) + "/").unwrap_or_default();
        add(group + &stem.to_string_lossy(), files);
    }
    let answers = |files: &[&File]| files.iter().filter(|it| it.may_answer).count();
    // Among folders that mostly have one answer each, a folder with a few is a student's too.
    let are_of_students = 2 * folders.values().filter(|files| answers(files) <= 1).count() > folders.len();
    let mut classes = Vec::new();
    for (folder, files) in folders {
        match answers(&files) {
            ..=1 => add(folder_name(folder), files),
            ..=MAX_OWN_FILES if are_of_students && have_one_author(&files) => add(folder_name(folder), files),
            _ => classes.push((class.join(folder), files)),
        }
    }
    classes
}

fn have_one_author(files: &[&File]) -> bool {
    let names: Vec<&str> = files.iter().filter_map(|it| student_name(&it.content.as_ref().ok()?.text)).collect();
    names.iter().all(|name| is_same_person(name, names[0]))
}

fn folder_name(folder: &OsStr) -> String {
    folder.to_string_lossy().trim_end_matches(".zip").to_owned()
}

/// `NAME` and `123` in `NAME_123_assignsubmission_file_`.
fn from_moodle(part: &OsStr) -> Option<(String, String)> {
    let part = part.to_string_lossy();
    let (name, number) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    number.bytes().all(|byte| byte.is_ascii_digit()).then(|| (name.to_owned(), number.to_owned()))
}
