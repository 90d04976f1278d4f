//! Shares work among the cores. Any free thread takes any job, and no job waits for another.

use std::sync::OnceLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Input at the limit of nesting needs up to 2 MiB, on top of what the pool itself uses.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on a thread of the pool. That thread then takes jobs of each [`map`] too, and need not be woken after one.
///
/// A caller that is on a rayon pool keeps that pool. For any other, `RAYON_NUM_THREADS` can set the number of threads.
pub(crate) fn enter<Output: Send>(work: impl FnOnce() -> Output + Send) -> Output {
    match rayon::current_thread_index().is_none().then(own_pool).flatten() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// How many threads the pool of this thread has, or 1 if it belongs to none.
pub(crate) fn threads() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}

/// Runs `own` on this thread. A free thread of its pool may run `other` meanwhile.
pub(crate) fn join<A: Send, B: Send>(own: impl FnOnce() -> A + Send, other: impl FnOnce() -> B + Send) -> (A, B) {
    if threads() > 1 { rayon::join(own, other) } else { (own(), other()) }
}

/// The results of `work`, in the order of `jobs`.
pub(crate) fn map<Job: Send, Output: Send>(jobs: Vec<Job>, work: impl Fn(Job) -> Output + Sync) -> Vec<Output> {
    let one_by_one = |jobs: Vec<Job>| jobs.into_iter().map(&work).collect();
    if jobs.len() < 2 {
        return one_by_one(jobs);
    }
    enter(|| match rayon::current_thread_index() {
        Some(_) => jobs.into_par_iter().with_max_len(1).map(&work).collect(),
        None => one_by_one(jobs),
    })
}

/// `None` if there is one core, or if the system has no thread to give.
fn own_pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    let build = || ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok();
    POOL.get_or_init(|| build().filter(|pool| pool.current_num_threads() > 1)).as_ref()
}
