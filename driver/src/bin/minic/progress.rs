//! A line on the terminal that counts the files of a long run.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use minic::Language;

use crate::words::Notice;

const FIRST_AFTER: Duration = Duration::from_secs(1);
const THEN_EVERY: Duration = Duration::from_millis(100);

pub struct Progress {
    total: usize,
    language: Language,
    /// `None` if it is never to be shown.
    state: Option<Mutex<State>>,
}

struct State {
    done: usize,
    due: Instant,
    /// How many characters are on the screen.
    width: usize,
}

impl Progress {
    pub fn new(total: usize, is_wanted: bool, language: Language) -> Self {
        let state = || Mutex::new(State { done: 0, due: Instant::now() + FIRST_AFTER, width: 0 });
        Self { total, language, state: (is_wanted && total > 1 && io::stderr().is_terminal()).then(state) }
    }

    /// Counts one file, from any thread.
    pub fn advance(&self) {
        let Some(Ok(mut state)) = self.state.as_ref().map(Mutex::lock) else { return };
        state.done += 1;
        if Instant::now() >= state.due {
            let line = Notice::Progress { done: state.done, total: self.total }.words(self.language);
            (state.due, state.width) = (Instant::now() + THEN_EVERY, line.len());
            _ = io::stderr().write_all(format!("\r{line}").as_bytes());
        }
    }

    /// Takes the line away, before anything else is written.
    pub fn clear(&self) {
        if let Some(Ok(mut state)) = self.state.as_ref().map(Mutex::lock)
            && state.width > 0
        {
            _ = io::stderr().write_all(format!("\r{:1$}\r", "", std::mem::take(&mut state.width)).as_bytes());
        }
    }
}
