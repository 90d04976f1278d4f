//! What takes the top-level items of a text, and the queue that lets any thread do its work on function bodies.

use minic_ast::{Damage, Item};
use minic_diagnostics::Diagnostic;

use crate::pool;

/// So many jobs may wait. That limits their memory.
const MAX_JOBS: usize = 2048;
/// A thread takes this many jobs at a time, since one alone is too little work to share.
const JOBS_AT_A_TIME: usize = 16;

/// Takes each top-level item in three steps. Later items may be begun before an earlier one has ended.
pub trait Reader: Send + Sync {
    /// What is left to do for one item.
    type Job: Send;

    /// Takes the next item, in source order.
    fn begin(&mut self, item: Item<'_>) -> Option<Self::Job>;

    /// Reads the body of a `function` that has a job, on any thread.
    fn read_body(&self, _function: Item<'_>, _job: &mut Self::Job) {}

    /// Takes each job back, in source order.
    fn end(&mut self, _job: Self::Job) {}

    /// Is told which parts of the next items rest on a guess.
    fn add_damage(&mut self, _damage: Vec<Damage>) {}

    /// What would be wrong with `items` if they came next. Without a judge, no repair is safe.
    fn judge(&self, _items: &[Item<'_>]) -> Option<Vec<Diagnostic>> {
        None
    }
}

/// It takes no notice of the items, and cannot judge.
impl Reader for () {
    type Job = ();

    fn begin(&mut self, _item: Item<'_>) -> Option<()> {
        None
    }
}

/// The items that a reader has begun, and not ended.
pub(crate) struct Queue<'a, R: Reader> {
    jobs: Vec<(Item<'a>, R::Job)>,
    is_shared: bool,
}

impl<'a, R: Reader> Queue<'a, R> {
    /// Unless it `is_shared` with other threads, no job waits.
    pub fn new(is_shared: bool) -> Self {
        Self { jobs: Vec::new(), is_shared }
    }

    #[inline]
    pub fn add(&mut self, item: Item<'a>, reader: &mut R) {
        let Some(mut job) = reader.begin(item) else { return };
        if self.jobs.is_empty() && !(self.is_shared && has_body(item)) {
            read_body(reader, item, &mut job);
            return reader.end(job);
        }
        self.jobs.push((item, job));
        if self.jobs.len() == MAX_JOBS {
            self.finish(reader);
        }
    }

    pub fn finish(&mut self, reader: &mut R) {
        pool::map(self.jobs.chunks_mut(JOBS_AT_A_TIME).collect(), |jobs| {
            jobs.iter_mut().for_each(|(item, job)| read_body(reader, *item, job));
        });
        self.jobs.drain(..).for_each(|(_, job)| reader.end(job));
    }
}

fn read_body<R: Reader>(reader: &R, item: Item<'_>, job: &mut R::Job) {
    if has_body(item) {
        reader.read_body(item, job);
    }
}

pub(crate) fn has_body(item: Item<'_>) -> bool {
    item.as_function().is_some_and(|function| function.body.is_some())
}
