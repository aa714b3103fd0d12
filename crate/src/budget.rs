//! Bounds on work. Effort is divided by counted steps, so that results repeat; the clock only ends the whole.

use std::cell::Cell;

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    /// The steps allowed for this stage are used up.
    Steps,
    Memory,
}

const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 20_000;

/// A step is about one formula visited: ten to fifty nanoseconds.
pub struct Budget {
    deadline: f64,
    steps: Cell<u64>,
    limit: Cell<u64>,
    next_look: Cell<u64>,
}

impl Budget {
    pub fn until(deadline: f64) -> Budget {
        Budget { deadline, steps: Cell::new(0), limit: Cell::new(u64::MAX), next_look: Cell::new(0) }
    }

    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    pub fn spend(&self, steps: usize) -> Result<(), Stop> {
        let spent = self.steps.get() + steps as u64;
        self.steps.set(spent);
        if spent >= self.next_look.get() {
            if now() >= self.deadline {
                return Err(Stop::Time);
            }
            self.next_look.set(spent + STEPS_BETWEEN_LOOKS_AT_THE_CLOCK);
        }
        if spent > self.limit.get() { Err(Stop::Steps) } else { Ok(()) }
    }

    /// Runs one stage with at most `steps` steps.
    pub fn within<T>(&self, steps: u64, stage: impl FnOnce() -> T) -> T {
        let outer = self.limit.get();
        self.limit.set(outer.min(self.steps.get().saturating_add(steps)));
        let result = stage();
        self.limit.set(outer);
        result
    }
}

/// Milliseconds since some fixed moment.
pub fn now() -> f64 {
    #[cfg(target_arch = "wasm32")]
    return js_sys::Date::now();
    #[cfg(not(target_arch = "wasm32"))]
    {
        static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
        START.elapsed().as_secs_f64() * 1000.0
    }
}
