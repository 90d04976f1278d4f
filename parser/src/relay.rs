//! Uses more than one core on work that must end up in order.
//!
//! Each thread prepares a job by itself, then waits for the baton from the job before, adds to it, and hands it on. So
//! a tree never leaves the thread that built it, and only the state moves.

use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::thread;

/// The baton is with one thread at a time, so more would only wait for it.
const MAX_THREADS: usize = 4;
/// How often a thread looks for the baton before it sleeps. While it wakes, the baton lies idle.
const POLLS: usize = 1_000;

/// A job's place in the order.
pub(crate) struct Turn<Baton>(Receiver<Baton>);

impl<Baton> Turn<Baton> {
    /// The baton, once all earlier jobs are done; `None` if one of them ended the relay.
    pub fn wait(self) -> Option<Baton> {
        for _ in 0..POLLS {
            match self.0.try_recv() {
                Err(TryRecvError::Empty) => thread::yield_now(),
                outcome => return outcome.ok(),
            }
        }
        self.0.recv().ok()
    }
}

/// Runs `run` on each of `jobs` until one breaks, and returns the baton from the last that ran. Each thread has a
/// `Local` of its own to reuse. `run` returns `None` only if its turn never came.
pub(crate) fn relay<Job: Sync, Baton: Send, Local: Default>(
    jobs: &[Job],
    baton: Baton,
    run: impl Fn(&Job, &mut Local, Turn<Baton>) -> Option<ControlFlow<Baton, Baton>> + Sync,
) -> Baton {
    let (first, turn) = channel();
    _ = first.send(baton);
    let queue = Mutex::new((jobs.iter(), turn));
    let next_job = || {
        let (jobs, last_turn) = &mut *queue.lock().ok()?;
        let (job, (hand_on, next_turn)) = (jobs.next()?, channel());
        Some((job, Turn(std::mem::replace(last_turn, next_turn)), hand_on))
    };
    // A job that breaks or panics drops its sender, which ends the job after it, and so all the rest.
    let work = || {
        let mut local = Local::default();
        loop {
            let (job, turn, hand_on) = next_job()?;
            match run(job, &mut local, turn)? {
                ControlFlow::Continue(baton) => _ = hand_on.send(baton),
                ControlFlow::Break(stop) => return Some(stop),
            }
        }
    };
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let threads = if jobs.len() > 1 { cores().min(jobs.len()).min(MAX_THREADS) } else { 1 };
    let stopped = thread::scope(|scope| {
        // If the system has no thread to give, this one does it all.
        let helpers: Vec<_> =
            (1..threads).filter_map(|_| thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
        let own = work();
        helpers
            .into_iter()
            .map(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)))
            .fold(own, Option::or)
    });
    let finished = || queue.into_inner().ok()?.1.recv().ok();
    stopped.or_else(finished).expect("a job hands the baton on or stops with it")
}
