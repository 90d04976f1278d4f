//! Chooses whether the next parts of a text are shared among threads.
//!
//! If other programs keep the other cores busy, sharing is slower than reading alone. So both ways are timed now and
//! then, and the faster one is used. The results are the same either way.

use std::time::Duration;

/// How many parts each thread gets to try the slower way, and then to use the faster one.
const TRIAL_PARTS: usize = 2;
const STEADY_PARTS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Alone,
    Shared,
}

#[derive(Default)]
pub(crate) struct Pace {
    /// The latest speed of each way, in bytes a second.
    alone: f64,
    shared: f64,
    is_trial_due: bool,
}

impl Pace {
    /// How to read next, and how many parts for each thread.
    pub fn next(&self) -> (Way, usize) {
        let (faster, slower) =
            if self.shared >= self.alone { (Way::Shared, Way::Alone) } else { (Way::Alone, Way::Shared) };
        if self.is_trial_due { (slower, TRIAL_PARTS) } else { (faster, STEADY_PARTS) }
    }

    pub fn record(&mut self, way: Way, bytes: u32, time: Duration) {
        let speed = f64::from(bytes) / time.as_secs_f64();
        *(if way == Way::Alone { &mut self.alone } else { &mut self.shared }) = speed;
        self.is_trial_due = !self.is_trial_due;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The way of each long step, if sharing takes `shared_time` where reading alone takes 100.
    fn steady_ways(pace: &mut Pace, shared_time: u64) -> Vec<Way> {
        let steps = (0..6).map(|_| {
            let (way, parts) = pace.next();
            pace.record(way, 1000, Duration::from_millis(if way == Way::Alone { 100 } else { shared_time }));
            (way, parts)
        });
        steps.filter(|&(_, parts)| parts == STEADY_PARTS).map(|(way, _)| way).collect()
    }

    #[test]
    fn sharing_stops_while_it_does_not_pay_and_starts_again() {
        let mut pace = Pace::default();
        assert_eq!(steady_ways(&mut pace, 60), [Way::Shared; 3]);
        assert_eq!(steady_ways(&mut pace, 120), [Way::Shared, Way::Alone, Way::Alone]);
        assert_eq!(steady_ways(&mut pace, 60), [Way::Alone, Way::Shared, Way::Shared]);
    }
}
