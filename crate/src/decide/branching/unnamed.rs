//! CEGAR-tableaux, after Goré and Kikkert: guess a world, ask for a successor for each of its diamonds, and when one
//! cannot exist, learn which diamond and boxes are to blame and guess again.
//!
//! All that is learned is a theorem of the logic, so it is kept for good and shared by all worlds. A found world may
//! rest on an unfinished one, through a loop, or on the named worlds. It is final only once those are, which is
//! tracked as Tarjan's algorithm tracks components.

use super::axioms::last_witness;
use super::local::{Guess, Local, Query};
use super::worlds::{State, World, WorldId, Worlds};
use crate::base::{Budget, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit};
use crate::logic::Condition;
use std::borrow::Cow;

/// Stands for the named worlds in [`Visit::rests_on`].
const NAMED: WorldId = 0;

/// A world under construction.
#[derive(Default)]
struct Visit<'a> {
    query: Query<'a>,
    world: WorldId,
    boxes: Vec<Lit>,
    /// The diamonds that still need a successor. The last is being worked on.
    diamonds: Vec<Lit>,
    /// The earliest provisional world that this one rests on.
    rests_on: WorldId,
    /// How many worlds were provisional before this one.
    mark: usize,
}

/// Why a diamond has no witness.
pub struct Blame {
    /// The diamond and the boxes that matter.
    pub modal: Vec<Lit>,
    /// The `At` literals that matter.
    pub context: Vec<Lit>,
}

/// What came of a query.
pub enum Answer {
    World(WorldId),
    /// No world has this part of the query and of the context.
    Core(Vec<Lit>),
}

/// What came of asking for a successor.
pub enum Successor {
    Found(WorldId),
    /// No world has the diamond's body together with these boxes.
    Impossible(Blame),
}

pub struct Unnamed<'a> {
    pub local: Local<'a>,
    pub worlds: Worlds,
    /// The `At` literals that unnamed worlds rely on.
    pub demands: Vec<Lit>,
    /// In the order of their making, which is that of their ids.
    provisional: Vec<WorldId>,
    /// For each gate, whether a query could ask for it.
    is_askable: Vec<bool>,
    /// For each gate of a diamond, when it last had no witness. Those that failed last are tried first.
    failed_at: Vec<u32>,
    failures: u32,
    /// Whether a world can come up again below itself.
    may_loop: bool,
    /// The worlds at this depth get no witnesses, so that only a refutation counts.
    max_depth: usize,
    budget: &'a Budget,
}

impl<'a> Unnamed<'a> {
    pub fn new(circuit: &Circuit, goal: Lit, axioms: Lit, max_depth: usize, budget: &'a Budget) -> Self {
        let mut is_askable = vec![false; circuit.lit_count() / 2];
        for lit in circuit.modal_parts(goal) {
            is_askable[lit.gate()] |= circuit.logic.has(Condition::Transitive);
            circuit.body(lit).into_iter().for_each(|body| is_askable[body.gate()] = true);
        }
        Unnamed {
            local: Local::new(axioms, budget),
            worlds: Worlds::new(),
            demands: Vec::new(),
            provisional: Vec::new(),
            is_askable,
            failed_at: Vec::new(),
            failures: 0,
            may_loop: circuit.logic.has(Condition::Transitive) || axioms != Lit::TRUE,
            max_depth,
            budget,
        }
    }

    /// Forgets what rested on the named worlds as they were.
    pub fn set_context(&mut self, circuit: &Circuit, true_lits: impl Iterator<Item = Lit>) {
        self.discard_from(0);
        self.demands.clear();
        let needs = &mut self.local.needs;
        needs.grow(circuit);
        needs.context.fill(false);
        true_lits.for_each(|lit| needs.context[lit.index()] = true);
    }

    fn discard_from(&mut self, mark: usize) {
        self.provisional.drain(mark..).rev().for_each(|world| self.worlds.discard(world));
    }

    /// A witness of `diamond` for a world that has these boxes.
    pub fn witness(&mut self, circuit: &mut Circuit, diamond: Lit, boxes: &[Lit]) -> Result<Successor, Stop> {
        let lits = successor_query(circuit, diamond, boxes);
        Ok(match self.solve(circuit, lits)? {
            Answer::World(world) => Successor::Found(world),
            Answer::Core(core) => Successor::Impossible(blame(circuit, diamond, boxes, core)),
        })
    }

    /// Looks for a world that has `lits`, depth first. `visit` is the world under construction, and `stack` has its
    /// ancestors, each of which is waiting for the witness of its last diamond.
    pub fn solve(&mut self, circuit: &mut Circuit, lits: Vec<Lit>) -> Result<Answer, Stop> {
        if let Some(world) = self.worlds.covering(&lits) {
            return Ok(Answer::World(world));
        }
        let mut stack: Vec<Visit> = Vec::new();
        let mut visit = self.frame_for(lits, 0);
        let mut must_guess = true;
        loop {
            self.budget.spend(8 + std::mem::take(&mut self.worlds.steps))?;
            // Guess. If no world answers the query, the parent learns why, and guesses again.
            if must_guess && let Guess::Impossible(core) = self.guess(circuit, &mut visit)? {
                let Some(parent) = stack.pop() else { return Ok(Answer::Core(core)) };
                visit = parent;
                self.learn(circuit, &mut visit, core);
                continue;
            }
            must_guess = false;
            debug_assert!(self.worlds[visit.world].state == State::Provisional && visit.rests_on <= visit.world);
            // Descend. The next diamond gets a known world, which may be an ancestor, or a new one.
            if let Some(&diamond) = visit.diamonds.last() {
                let lits = successor_query(circuit, diamond, &visit.boxes);
                if let Some(world) = self.worlds.covering(&lits) {
                    self.link(circuit, &mut visit, world, world);
                } else {
                    let child = self.frame_for(lits, stack.len() + 1);
                    stack.push(std::mem::replace(&mut visit, child));
                    must_guess = true;
                }
                continue;
            }
            // Finish. Each diamond has its witness, so this world and all below it stand if nothing earlier is needed.
            if !self.may_loop {
                self.worlds.publish(visit.world, &visit.query.lits);
            }
            if visit.rests_on >= visit.world {
                self.provisional.drain(visit.mark..).for_each(|world| self.worlds[world].state = State::Final);
            }
            let Some(parent) = stack.pop() else { return Ok(Answer::World(visit.world)) };
            let child = std::mem::replace(&mut visit, parent);
            self.link(circuit, &mut visit, child.world, child.rests_on);
        }
    }

    fn frame_for(&self, lits: Vec<Lit>, depth: usize) -> Visit<'a> {
        debug_assert!(lits.is_sorted());
        Visit { query: Query { lits, depth, ..Query::default() }, mark: self.provisional.len(), ..Visit::default() }
    }

    /// Makes `successor` the witness of the visit's last diamond.
    fn link(&mut self, circuit: &Circuit, visit: &mut Visit, successor: WorldId, rests_on: WorldId) {
        let diamond = visit.diamonds.pop();
        self.worlds[visit.world].children.extend(diamond.map(|diamond| (circuit.direction(diamond), successor)));
        if self.worlds[successor].state == State::Provisional {
            visit.rests_on = visit.rests_on.min(rests_on);
        }
    }

    /// Learns that no world has the visit's last diamond together with the boxes that the core comes from.
    fn learn(&mut self, circuit: &mut Circuit, visit: &mut Visit, core: Vec<Lit>) {
        let diamond = visit.diamonds[visit.diamonds.len() - 1];
        let Blame { mut modal, context } = blame(circuit, diamond, &visit.boxes, core);
        self.failures += 1;
        self.budget.count_dead_end();
        self.failed_at[diamond.gate()] = self.failures;
        modal.extend(&context);
        visit.query.context.extend(context);
        visit.query.lessons.push(self.local.needs.learn(modal));
    }

    /// Replaces the visit's world by a new guess. The old one goes, with all that was found below it and rests on it.
    fn guess(&mut self, circuit: &mut Circuit, visit: &mut Visit<'a>) -> Result<Guess, Stop> {
        self.discard_from(visit.mark);
        self.budget.count_world();
        if let impossible @ Guess::Impossible(_) = self.local.solve(circuit, &mut visit.query)? {
            return Ok(impossible);
        }
        let is_reflexive = circuit.logic.has(Condition::Reflexive);
        if is_reflexive {
            self.local.needs.witness_in_place(circuit);
        }
        let needs = &mut self.local.needs;
        self.is_askable.resize(circuit.lit_count() / 2, true);
        self.failed_at.resize(circuit.lit_count() / 2, 0);
        visit.query.lits.iter().for_each(|lit| self.is_askable[lit.gate()] = true);
        let (mut world, mut lits) = (World { state: State::Provisional, ..World::default() }, Vec::new());
        let mut rests_on_named = false;
        visit.boxes.clear();
        visit.diamonds.clear();
        // Sort what the world needs into its atoms, its modalities, and what it asks of the named worlds.
        for index in 0..needs.trail.len() {
            let lit = needs.trail[index];
            if self.is_askable[lit.gate()] {
                lits.push(lit);
            }
            match (circuit.gate(lit), lit.is_positive()) {
                (Gate::Prop(name), true) => world.propositions.push(name),
                (Gate::Nom(point), true) => (world.point, rests_on_named) = (Some(point), true),
                (Gate::Box(..), true) => visit.boxes.push(lit),
                (Gate::Box(_, body), false) if !(is_reflexive && needs.holds(!body)) => visit.diamonds.push(lit),
                (Gate::At(..) | Gate::All(_), _) => {
                    needs.context[lit.index()] = true;
                    self.demands.push(lit);
                    rests_on_named = true;
                }
                _ => {}
            }
        }
        // A world that turns out to be a named one has passed its query on, and gets its witnesses there.
        if world.point.is_some() {
            visit.diamonds.clear();
            lits.clone_from(&visit.query.lits);
        }
        let is_cut_off = visit.query.depth >= self.max_depth && !visit.diamonds.is_empty();
        if is_cut_off {
            visit.diamonds.clear();
        }
        visit.diamonds.sort_unstable_by_key(|&diamond| (self.failed_at[diamond.gate()], diamond));
        lits.sort_unstable();
        world.lits = lits.into();
        visit.world = self.worlds.add(world)?;
        visit.rests_on = if rests_on_named { NAMED } else { visit.world };
        self.provisional.push(visit.world);
        // Where a world can come up below itself, it must be found while it is unfinished: that closes the loop.
        if self.may_loop && !is_cut_off {
            self.worlds.publish(visit.world, &visit.query.lits);
        }
        Ok(Guess::Made)
    }
}

/// What a witness of `diamond` has on account of the diamond alone. In a finite order it is a last witness.
fn own_lits(circuit: &mut Circuit, diamond: Lit) -> [Lit; 2] {
    let body = circuit.body(diamond).unwrap_or(Lit::TRUE);
    [body, last_witness(circuit, diamond).unwrap_or(body)]
}

/// The boxes that look the same way as the diamond.
fn facing<'a>(circuit: &Circuit, diamond: Lit, boxes: &'a [Lit]) -> Cow<'a, [Lit]> {
    let faces_it = |lit: &Lit| circuit.direction(*lit) == circuit.direction(diamond);
    if circuit.has_past { boxes.iter().copied().filter(faces_it).collect() } else { boxes.into() }
}

fn successor_query(circuit: &mut Circuit, diamond: Lit, boxes: &[Lit]) -> Vec<Lit> {
    let boxes = &*facing(circuit, diamond, boxes);
    let mut lits = Vec::with_capacity(2 * boxes.len() + 2);
    lits.extend(own_lits(circuit, diamond));
    // Where a box reaches the successor and that sees itself, the body comes with it.
    let (is_transitive, is_reflexive) =
        (circuit.logic.has(Condition::Transitive), circuit.logic.has(Condition::Reflexive));
    if !(is_transitive && is_reflexive) {
        lits.extend(boxes.iter().filter_map(|&lit| circuit.body(lit)));
    }
    if is_transitive {
        lits.extend(boxes);
    }
    lits.sort_unstable();
    lits.dedup();
    lits
}

/// Traces a core back to the diamond and the boxes that sent its literals.
fn blame(circuit: &mut Circuit, diamond: Lit, boxes: &[Lit], mut core: Vec<Lit>) -> Blame {
    let boxes = facing(circuit, diamond, boxes);
    core.sort_unstable();
    core.dedup();
    let mut is_traced = vec![false; core.len()];
    let mut trace =
        |lit: Lit| core.binary_search(&lit).is_ok_and(|index| !std::mem::replace(&mut is_traced[index], true));
    for lit in own_lits(circuit, diamond) {
        trace(lit);
    }
    let is_transitive = circuit.logic.has(Condition::Transitive);
    let mut modal = vec![diamond];
    modal
        .extend(boxes.iter().filter(|&&lit| circuit.body(lit).is_some_and(&mut trace) | (is_transitive && trace(lit))));
    // What no modality has sent comes from the named worlds.
    let context = core.iter().zip(is_traced).filter(|(_, is_traced)| !is_traced).map(|(lit, _)| *lit).collect();
    Blame { modal, context }
}
