//! Which diagnostics each file shows. A header gets them from every open program that includes it.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::uri::Uri;

/// What the check of one document has found.
#[derive(Default)]
pub struct Posting {
    /// Each with the file that it is in.
    pub diagnostics: Vec<(Uri, Value)>,
    /// A header may need what its program has declared before it. So the postings of these headers do not count.
    pub replaces: Vec<Uri>,
}

/// The place and the code of a diagnostic. Two programs may find the same one in a header.
type Key = ([Option<u64>; 4], Option<String>);

/// The work for a change grows with the diagnostics that it concerns, and not with the number of open documents.
#[derive(Default)]
pub struct Board {
    postings: BTreeMap<Uri, Posting>,
    /// For each file and key, what each document has found there.
    found: BTreeMap<Uri, BTreeMap<Key, BTreeMap<Uri, Vec<Value>>>>,
    /// How many postings replace that of each header.
    replaced: BTreeMap<Uri, usize>,
    /// The files whose diagnostics may have changed.
    stale: BTreeSet<Uri>,
    /// What the client has for each file.
    published: BTreeMap<Uri, Vec<Value>>,
}

impl Board {
    /// Puts `new` in place of the last posting of `document`.
    pub fn post(&mut self, document: &Uri, new: Posting) {
        let old = self.postings.remove(document).unwrap_or_default();
        for (file, diagnostic) in &old.diagnostics {
            let (in_file, key) = (self.found.entry(file.clone()).or_default(), key(diagnostic));
            in_file.entry(key.clone()).or_default().remove(document);
            if in_file[&key].is_empty() {
                in_file.remove(&key);
            }
        }
        for (file, diagnostic) in &new.diagnostics {
            let finders = self.found.entry(file.clone()).or_default().entry(key(diagnostic)).or_default();
            finders.entry(document.clone()).or_default().push(diagnostic.clone());
        }
        new.replaces.iter().for_each(|header| *self.replaced.entry(header.clone()).or_default() += 1);
        old.replaces.iter().for_each(|header| *self.replaced.entry(header.clone()).or_default() -= 1);
        let of_headers = old.replaces.iter().chain(&new.replaces).filter_map(|header| self.postings.get(header));
        let changed = [&old, &new].into_iter().chain(of_headers).flat_map(|posting| &posting.diagnostics);
        self.stale.extend(changed.map(|(file, _)| file.clone()));
        self.postings.insert(document.clone(), new);
    }

    /// The files whose diagnostics have changed since the last call.
    pub fn take_changed(&mut self) -> Vec<Uri> {
        let mut changed = Vec::new();
        for file in std::mem::take(&mut self.stale) {
            let counts = |(document, _): &(&Uri, _)| self.replaced.get(document).is_none_or(|&count| count == 0);
            let finders = self.found.get(&file).into_iter().flat_map(BTreeMap::values);
            let first_finds = finders.filter_map(|finders| finders.iter().find(counts));
            let now: Vec<Value> = first_finds.flat_map(|(_, diagnostics)| diagnostics).cloned().collect();
            if now != self.shown_in(&file) {
                self.published.insert(file.clone(), now);
                changed.push(file);
            }
        }
        changed
    }

    pub fn shown_in(&self, file: &Uri) -> &[Value] {
        self.published.get(file).map_or(&[], Vec::as_slice)
    }
}

fn key(diagnostic: &Value) -> Key {
    let places = [("start", "line"), ("start", "character"), ("end", "line"), ("end", "character")];
    (
        places.map(|(side, unit)| diagnostic["range"][side][unit].as_u64()),
        diagnostic["code"].as_str().map(str::to_owned),
    )
}
