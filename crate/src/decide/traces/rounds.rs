//! One path that goes in rounds, each of which meets every eventuality once. Where a round ends in a state that asks no
//! more than an earlier round began with, there is a loop. The states are finitely many, so that happens, or else the
//! path gets stuck.
//!
//! The way to an eventuality is found as in Bradley's *SAT-Based Model Checking without Unrolling*. Level k has cores
//! that cannot meet it within k + 1 steps. Once a level is empty, the cores above it lead only to each other, and so
//! have no model.

use super::stepper::{MAX_KEPT, Step, Stepper, is_subset, trace};
use super::system::{State, System};
use crate::base::Stop;
use crate::check::Trace;
use crate::decide::sat::cnf::Sat;
use rustc_hash::FxHashMap;

/// A state is held against the starts of so many rounds before it. With the earlier ones it must be equal.
const RECENT_ROUNDS: usize = 16;

pub struct Rounds {
    /// Each step, with the eventualities that its round has not met by then.
    path: Vec<(Step, Vec<usize>)>,
    /// The places on the path at which a round starts, in their order and by their states.
    starts: Vec<usize>,
    by_state: FxHashMap<State, usize>,
    ladders: Vec<Ladder>,
    kept: usize,
}

/// What is known of the distance to one eventuality.
struct Ladder {
    goal: usize,
    levels: Vec<Level>,
}

struct Level {
    /// Keeps a step that puts the goal off from leading to a core of this level or a higher one.
    switch: Sat,
    cores: Vec<State>,
}

impl Rounds {
    pub fn new(system: &System) -> Rounds {
        let ladders = (0..system.put_off.len()).map(|goal| Ladder { goal, levels: Vec::new() }).collect();
        let by_state = FxHashMap::from_iter([(system.initial.clone(), 0)]);
        Rounds { path: Vec::new(), starts: vec![0], by_state, ladders, kept: 0 }
    }

    fn state_at<'a>(&'a self, place: usize, system: &'a System) -> &'a State {
        if place == 0 { &system.initial } else { &self.path[place - 1].0.next }
    }

    /// Goes on from where it was stopped.
    pub fn run(&mut self, stepper: &mut Stepper) -> Result<Option<Trace>, Stop> {
        let system = stepper.system;
        while self.kept <= MAX_KEPT {
            let state = self.state_at(self.path.len(), system).clone();
            let onward = match self.path.last() {
                Some((_, owed)) if !owed.is_empty() => self.ladders[owed[0]].reach(&state, stepper)?,
                last => {
                    let mut wishes = last.map(|(step, _)| step.put_off.clone()).unwrap_or_default();
                    let step = stepper.wishful_step(&state, &mut wishes, None)?;
                    if step.is_none() {
                        stepper.learn(stepper.core(&state));
                    }
                    step.map(|step| vec![step])
                }
            };
            match onward {
                Some(steps) => {
                    if let Some(trace) = steps.into_iter().find_map(|step| self.go_on(step, stepper)) {
                        return Ok(Some(trace));
                    }
                }
                None if self.go_back(stepper) => {}
                None => return Ok(None),
            }
        }
        Err(Stop::Memory)
    }

    /// Takes a step, and returns the trace if that ends it or closes a loop.
    fn go_on(&mut self, step: Step, stepper: &Stepper) -> Option<Trace> {
        let mut owed = step.put_off.clone();
        if let Some((_, before)) = self.path.last().filter(|(_, before)| !before.is_empty()) {
            owed.retain(|eventuality| before.binary_search(eventuality).is_ok());
        }
        let (ends_round, state) = (owed.is_empty(), step.next.clone());
        self.kept += step.size();
        self.path.push((step, owed));
        if !ends_round {
            return None;
        }
        let mut recent = self.starts.iter().rev().take(RECENT_ROUNDS);
        let earlier = recent.find(|&&start| is_subset(&state, self.state_at(start, stepper.system)));
        let loop_start = if stepper.system.is_finite { None } else { earlier.or(self.by_state.get(&state)).copied() };
        if loop_start.is_some() || stepper.system.is_finite {
            return Some(trace(self.path.iter().map(|(step, _)| step), loop_start));
        }
        self.starts.push(self.path.len());
        self.by_state.insert(state, self.path.len());
        None
    }

    /// Goes back to a state that may have a model. Returns whether there is one.
    fn go_back(&mut self, stepper: &Stepper) -> bool {
        while let Some((step, owed)) = self.path.pop() {
            self.kept -= step.size();
            if owed.is_empty() {
                self.starts.pop();
                self.by_state.remove(&step.next);
            }
            if !stepper.is_dead(self.state_at(self.path.len(), stepper.system)) {
                return true;
            }
        }
        false
    }
}

impl Ladder {
    /// Steps of which the last meets the goal. If there are none, the state has been learnt to have no model.
    fn reach(&mut self, start: &State, stepper: &mut Stepper) -> Result<Option<Vec<Step>>, Stop> {
        loop {
            stepper.budget.spend(self.levels.iter().map(|level| level.cores.len()).sum())?;
            let known = self.levels.iter().rposition(|level| level.cores.iter().any(|core| is_subset(core, start)));
            let top = known.map_or(0, |level| level + 1);
            if let Some(way) = self.search(start, top, stepper)? {
                return Ok(Some(way));
            } else if stepper.is_dead(start) {
                return Ok(None);
            }
            self.raise_cores(top, stepper)?;
            if stepper.is_dead(start) {
                return Ok(None);
            }
        }
    }

    /// What a step must meet to show that a state is not of this level: the goal, or a state below no core of the one before.
    fn condition(&self, level: usize, stepper: &Stepper) -> Sat {
        if level == 0 { !stepper.put_off[self.goal] } else { self.levels[level - 1].switch }
    }

    /// Finds a way to the goal, or else a core of the start at level `top`.
    fn search(&mut self, start: &State, top: usize, stepper: &mut Stepper) -> Result<Option<Vec<Step>>, Stop> {
        while self.levels.len() < top + 2 {
            let switch = stepper.cnf.switch();
            self.levels.last().into_iter().for_each(|below| stepper.cnf.add([!below.switch, switch]));
            self.levels.push(Level { switch, cores: Vec::new() });
        }
        let (mut way, mut levels): (Vec<Step>, _) = (Vec::new(), vec![top]);
        while let Some(&level) = levels.last() {
            let (state, condition) = (way.last().map_or(start, |step| &step.next), self.condition(level, stepper));
            if stepper.has_step(state, &[condition])? {
                let step = stepper.found_step(state);
                let meets_the_goal = !step.put_off.contains(&self.goal);
                way.push(step);
                if meets_the_goal {
                    return Ok(Some(way));
                }
                levels.push(level - 1);
                continue;
            }
            // A state that is further away than was hoped may still be on the way, so it is tried again.
            levels.pop();
            match self.add_core(stepper.core(state), level, top, stepper)? {
                Some(level) if level < top => levels.push(level + 1),
                _ => _ = way.pop(),
            }
        }
        Ok(None)
    }

    /// Shrinks the core of the last failure, and files it as high as it goes. Returns its level, unless it has no step at all.
    fn add_core(
        &mut self,
        mut core: State,
        mut level: usize,
        top: usize,
        stepper: &mut Stepper,
    ) -> Result<Option<usize>, Stop> {
        let condition = self.condition(level, stepper);
        if !stepper.cnf.is_in_core(condition) {
            stepper.learn(core);
            return Ok(None);
        }
        for duty in core.clone() {
            let fewer = Vec::from_iter(core.iter().copied().filter(|&other| other != duty));
            if fewer.len() < core.len() && !stepper.has_step(&fewer, &[condition])? {
                core = stepper.core(&fewer);
            }
        }
        while level < top && !stepper.has_step(&core, &[self.condition(level + 1, stepper)])? {
            level += 1;
        }
        self.file(core, level, stepper);
        Ok(Some(level))
    }

    fn file(&mut self, core: State, level: usize, stepper: &mut Stepper) {
        for lower in &mut self.levels[..=level] {
            stepper.budget.spend(1 + lower.cores.len()).ok();
            lower.cores.retain(|other| !is_subset(&core, other));
        }
        stepper.block(Some(self.levels[level].switch), &core, &[self.goal]);
        self.levels[level].cores.push(core);
    }

    /// Moves each core up a level if it holds there too. Above a level that is left empty, no core has a model.
    fn raise_cores(&mut self, top: usize, stepper: &mut Stepper) -> Result<(), Stop> {
        for level in 0..=top {
            for core in self.levels[level].cores.clone() {
                if self.levels[level].cores.contains(&core) && !stepper.has_step(&core, &[self.levels[level].switch])? {
                    self.file(stepper.core(&core), level + 1, stepper);
                }
            }
            if self.levels[level].cores.is_empty() {
                let above = self.levels[level..].iter_mut().flat_map(|level| std::mem::take(&mut level.cores));
                above.for_each(|core| stepper.learn(core));
                break;
            }
        }
        Ok(())
    }
}
