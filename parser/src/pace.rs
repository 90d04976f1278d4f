//! Chooses whether the next parts of a text are shared among threads.
//!
//! If other programs keep the other cores busy, sharing is slower than reading alone. So both ways are timed now and
//! then, and the faster one is used. The results are the same either way.

use std::time::Duration;

/// How many parts each thread gets to try the slower way.
const TRIAL_PARTS: usize = 2;
/// The same, to use the faster way. A trial costs time, so the number doubles while that way stays the faster one.
const FEWEST_PARTS: usize = 8;
const MOST_PARTS: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Alone,
    Shared,
}

pub(crate) struct Pace {
    faster: Way,
    /// Of the latest step that was no trial, in bytes a second.
    speed: f64,
    parts: usize,
    is_trial_due: bool,
}

impl Pace {
    pub fn new() -> Self {
        Self { faster: Way::Shared, speed: 0.0, parts: FEWEST_PARTS, is_trial_due: false }
    }

    /// How to read next, and how many parts for each thread.
    pub fn next(&self) -> (Way, usize) {
        let slower = if self.faster == Way::Alone { Way::Shared } else { Way::Alone };
        if self.is_trial_due { (slower, TRIAL_PARTS) } else { (self.faster, self.parts) }
    }

    /// Notes how the step went that [`Self::next`] has asked for.
    pub fn record(&mut self, bytes: u32, time: Duration) {
        let speed = f64::from(bytes) / time.as_secs_f64();
        if !self.is_trial_due {
            self.speed = speed;
        } else if speed > self.speed {
            (self.faster, self.parts) = (self.next().0, FEWEST_PARTS);
        } else {
            self.parts = MOST_PARTS.min(2 * self.parts);
        }
        self.is_trial_due = !self.is_trial_due;
    }
}

#[cfg(test)]
mod tests {
    use super::Way::*;
    use super::*;

    /// The next three steps that are no trial, if sharing takes `shared_time` where reading alone takes 100.
    fn steps(pace: &mut Pace, shared_time: u64) -> Vec<(Way, usize)> {
        let steps = (0..6).map(|_| {
            let (way, parts) = pace.next();
            pace.record(1000, Duration::from_millis(if way == Alone { 100 } else { shared_time }));
            (way, parts)
        });
        steps.filter(|&(_, parts)| parts != TRIAL_PARTS).collect()
    }

    #[test]
    fn sharing_stops_while_it_does_not_pay_and_starts_again() {
        let mut pace = Pace::new();
        assert_eq!(steps(&mut pace, 60), [(Shared, 8), (Shared, 16), (Shared, 32)]);
        assert_eq!(steps(&mut pace, 120), [(Shared, 64), (Alone, 8), (Alone, 16)]);
        assert_eq!(steps(&mut pace, 60), [(Alone, 32), (Shared, 8), (Shared, 16)]);
    }
}
