//! The named worlds. One solver settles them all together, and each of their diamonds then asks for a witness.
//!
//! What follows from an equality or an edge between two points is added only when a model breaks it.

mod clusters;
mod spread;

use super::axioms::Axioms;
use super::extract::{self, PointWorld};
use super::unnamed::{Successor, Unnamed};
use crate::base::{Budget, Stop};
use crate::check::Kripke;
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::decide::sat::cnf::Cnf;
use crate::logic::Condition;
use crate::syntax::Name;
use rustc_hash::FxHashSet;

/// What one model of the solver needs at a point. Each entry has the `At` literal that says so.
#[derive(Clone, Default)]
struct Spot {
    /// Everything but equalities, as seen from this point.
    atoms: Vec<(Lit, Lit)>,
    boxes: Vec<(Lit, Lit)>,
    equals: Vec<(Lit, Point)>,
    /// Its successors, whichever end asked for the edge.
    sees: Vec<(Lit, Point)>,
}

/// What came of following a model of the solver.
enum Realised {
    /// All that it needs is there.
    Points(Vec<PointWorld>),
    /// The solver has been given a clause that rules this model out.
    Refuted,
}

struct Named<'a> {
    circuit: &'a mut Circuit,
    cnf: Cnf<'a>,
    budget: &'a Budget,
    /// What is asserted: the goal at the root, and axioms at the points.
    asserted: Vec<Lit>,
    /// Every `At` gate that the solver knows.
    known: Vec<Lit>,
    is_known: FxHashSet<Lit>,
    // The rest belongs to the present model.
    spots: Vec<Spot>,
    is_held: Vec<bool>,
    todo: Vec<Lit>,
    /// Whether a clause has been added that the model may break.
    is_stale: bool,
}

/// Decides a formula that has nominals or the global modality. The root is one more point.
pub fn decide<'a>(
    circuit: &'a mut Circuit,
    unnamed: &mut Unnamed,
    axioms: &Axioms,
    nominals: &[Name],
    budget: &'a Budget,
) -> Result<Option<Kripke>, Stop> {
    let root = nominals.len() as Point;
    let spots = vec![Spot::default(); axioms.points as usize];
    let (cnf, is_known) = (Cnf::new(budget), FxHashSet::default());
    let mut named = Named {
        circuit,
        cnf,
        budget,
        asserted: Vec::new(),
        known: Vec::new(),
        is_known,
        spots,
        is_held: Vec::new(),
        todo: Vec::new(),
        is_stale: false,
    };
    named.assert(root, axioms.goal)?;
    (0..axioms.points).try_for_each(|point| named.assert(point, axioms.everywhere))?;
    // Each round ends in a model, or in a lemma that the last solution breaks. There are finitely many lemmas.
    while named.cnf.solve(&[])? {
        let Realised::Points(points) = named.realise(unnamed)? else { continue };
        let (kripke, world_of) = extract::kripke(&unnamed.worlds, &points, nominals);
        if !named.forbid_named_clusters(&kripke, &world_of[..nominals.len()])? {
            return Ok(Some(kripke));
        }
    }
    Ok(None)
}

impl Named<'_> {
    fn has(&self, condition: Condition) -> bool {
        self.circuit.logic.has(condition)
    }

    fn assert(&mut self, point: Point, lit: Lit) -> Result<(), Stop> {
        let there = self.circuit.at(point, lit);
        self.asserted.push(there);
        self.add_lemma(&[], there)
    }

    /// Adds a clause that holds in every model of the goal, so it never has to be taken back.
    fn add_lemma(&mut self, premises: &[Lit], conclusion: Lit) -> Result<(), Stop> {
        self.is_stale = true;
        self.encode(conclusion);
        self.cnf.forbid(premises.iter().copied().chain([!conclusion]));
        premises.iter().for_each(|&lit| self.note(lit));
        self.cnf.check_bounds()
    }

    fn note(&mut self, lit: Lit) {
        if self.circuit.is_shared(lit) && self.is_known.insert(lit.positive()) {
            self.known.push(lit.positive());
        }
    }

    /// Encodes a literal, with what reflexivity and the bans say of its new atoms.
    fn encode(&mut self, lit: Lit) {
        self.cnf.encode(self.circuit, lit);
        while let Some(atom) = self.cnf.new_atoms.pop() {
            self.note(atom);
            let Some((point, inner)) = self.circuit.location(atom).filter(|(_, inner)| inner.is_positive()) else {
                continue;
            };
            match self.circuit.gate(inner) {
                Gate::Box(_, body) if self.has(Condition::Reflexive) => {
                    let here = self.circuit.at(point, body);
                    self.cnf.encode(self.circuit, here);
                    self.cnf.forbid([atom, !here]);
                }
                Gate::Ban(necessity) => {
                    let banned = self.circuit.at(point, necessity);
                    self.note(banned);
                    self.cnf.forbid([atom, banned]);
                }
                _ => {}
            }
        }
    }

    /// Finds witnesses for all that the model needs, or learns why there are none.
    fn realise(&mut self, unnamed: &mut Unnamed) -> Result<Realised, Stop> {
        self.is_stale = false;
        self.is_held.fill(false);
        self.spots.fill(Spot::default());
        self.asserted.clone().into_iter().for_each(|lit| self.hold(lit));
        unnamed.set_context(self.circuit, self.known.iter().map(|&lit| if self.cnf.holds(lit) { lit } else { !lit }));
        self.budget.spend(self.known.len() + self.is_held.len() / 16)?;
        loop {
            // 1. What is held spreads over the points, along equalities and edges.
            while let Some(lit) = self.todo.pop() {
                self.expand(lit)?;
            }
            self.forbid_direct_cycles()?;
            // 2. Their diamonds get witnesses, which may in turn ask something of the points.
            let points = if self.is_stale { Vec::new() } else { self.find_witnesses(unnamed)? };
            for demand in std::mem::take(&mut unnamed.demands) {
                if !self.cnf.is_encoded(demand) || !self.cnf.holds(demand) {
                    // The unnamed worlds took a new literal to be true, so the solver tries that first.
                    self.cnf.variable(!demand);
                    self.encode(demand);
                    self.is_stale = true;
                }
                self.hold(demand);
            }
            if self.is_stale {
                self.todo.clear();
                return Ok(Realised::Refuted);
            } else if self.todo.is_empty() {
                debug_assert_eq!(points.len(), self.spots.len());
                return Ok(Realised::Points(points));
            }
        }
    }

    /// The atoms and the witnesses of each point. A diamond that has none becomes a lemma.
    fn find_witnesses(&mut self, unnamed: &mut Unnamed) -> Result<Vec<PointWorld>, Stop> {
        let mut points = Vec::new();
        for (point, spot) in (0..).zip(self.spots.clone()) {
            let boxes: Vec<Lit> = spot.boxes.iter().map(|&(_, necessity)| necessity).collect();
            let targets = |list: &[(Lit, Point)]| list.iter().map(|&(_, other)| other).collect();
            let mut world =
                PointWorld { equals: targets(&spot.equals), sees: targets(&spot.sees), ..PointWorld::default() };
            for (_, atom) in spot.atoms {
                match self.circuit.gate(atom) {
                    Gate::Prop(name) if atom.is_positive() => world.propositions.push(name),
                    Gate::Box(direction, body)
                        if !atom.is_positive() && self.circuit.named_successor(atom).is_none() =>
                    {
                        if self.has(Condition::Reflexive) {
                            let here = self.circuit.at(point, !body);
                            if self.is_held.get(here.index()) == Some(&true) {
                                continue;
                            }
                        }
                        match unnamed.witness(self.circuit, atom, &boxes)? {
                            Successor::Found(witness) => world.witnesses.push((direction, witness)),
                            Successor::Impossible(mut blame) => {
                                blame.context.extend(blame.modal.iter().map(|&lit| self.circuit.at(point, lit)));
                                self.add_lemma(&blame.context, Lit::FALSE)?;
                            }
                        }
                    }
                    _ => {}
                }
            }
            points.push(world);
        }
        Ok(points)
    }
}
