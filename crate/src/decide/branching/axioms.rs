//! What a search from parent to child cannot see, turned into what every world must have.
//!
//! A box at a child may say something about its parent: in a symmetric or Euclidean frame, and wherever the child's
//! box looks the other way. So each world either has that consequence of a box, or bans the box from its children.

use crate::base::Direction::{self, Future, Past};
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::logic::{Condition, Rule};

pub struct Axioms {
    /// What the root must have.
    pub goal: Lit,
    /// What every world must have.
    pub everywhere: Lit,
    /// Each ban with the box that it forbids.
    pub bans: Vec<[Lit; 2]>,
    /// The nominals, the root, and the worlds that only need to be somewhere.
    pub points: Point,
    /// Whether anything is to be settled for all worlds at once.
    pub needs_points: bool,
}

struct Builder<'a> {
    circuit: &'a mut Circuit,
    axioms: Vec<Lit>,
    bans: Vec<[Lit; 2]>,
}

pub fn axioms(circuit: &mut Circuit, goal: Lit, nominals: Point) -> Axioms {
    let (logic, has_past) = (circuit.logic, circuit.has_past);
    let mut parts = circuit.modal_parts(goal);
    if logic.has(Condition::Finite) {
        // A last witness brings the negation of its diamond, and so the negations of the parts.
        parts.extend(parts.clone().into_iter().map(|lit| !lit));
        parts.sort_unstable();
        parts.dedup();
    }
    let (globals, parts): (Vec<Lit>, Vec<Lit>) = parts.into_iter().partition(|&lit| circuit.is_shared(lit));
    let (mut builder, mut at_root, mut points) =
        (Builder { circuit, axioms: Vec::new(), bans: Vec::new() }, vec![goal], nominals + 1);
    // Aφ makes φ hold at every world, and Eφ gets a point of its own where it does.
    for &global in &globals {
        let Some((_, body)) = builder.circuit.modality(global) else { continue };
        if global.is_positive() {
            builder.either([!global, body]);
        } else {
            let witnessed = builder.circuit.at(points, body);
            at_root.push(builder.circuit.or([!global, witnessed]));
            points += 1;
        }
    }
    // Every world has ◇⊤, and in a directed frame sees one more point.
    if logic.allows(Rule::Ser) {
        builder.axioms.push(!builder.circuit.atom(Gate::Box(Future, Lit::FALSE)));
    }
    if logic.allows(Rule::Dir) {
        let top = builder.circuit.atom(Gate::Nom(points));
        builder.axioms.push(builder.circuit.possibly(Future, top));
        points += 1;
    }
    // Each box that can speak of a parent gets its choice there.
    let boxes: Vec<Lit> = parts.iter().copied().filter(|lit| lit.is_positive()).collect();
    if has_past {
        let mut crossing = builder.euclidean_both_ways(boxes);
        crossing.extend(builder.boxes_of_orders(&parts, nominals));
        crossing.sort_unstable();
        crossing.dedup();
        crossing.into_iter().for_each(|necessity| builder.converse(necessity));
    } else if logic.allows(Rule::Sym) || logic.allows(Rule::Euc) {
        boxes.into_iter().for_each(|necessity| builder.looking_back(necessity));
    }
    let Builder { circuit, axioms, bans } = builder;
    let (goal, everywhere) = (if at_root.len() == 1 { goal } else { circuit.and(at_root) }, circuit.and(axioms));
    Axioms { goal, everywhere, bans, points, needs_points: points > 1 || !globals.is_empty() }
}

/// `□¬i`, or in a reflexive order `□(i ∨ □¬i)`: the nominal is in no cluster.
pub fn no_cluster(circuit: &mut Circuit, point: Point) -> Lit {
    let nominal = circuit.atom(Gate::Nom(point));
    let never = circuit.necessarily(Future, !nominal);
    if !circuit.logic.has(Condition::Reflexive) {
        return never;
    }
    let either = circuit.or([nominal, never]);
    circuit.necessarily(Future, either)
}

/// What makes a witness of `diamond` a last one, if the logic has such a rule.
pub fn last_witness(circuit: &mut Circuit, diamond: Lit) -> Option<Lit> {
    let (direction, body) = circuit.modality(diamond)?;
    if circuit.logic.allows(Rule::Grz) {
        let either = circuit.or([body, !diamond]);
        return Some(circuit.necessarily(direction, either));
    }
    circuit.logic.allows(Rule::Lob).then_some(!diamond)
}

impl Builder<'_> {
    fn either<const N: usize>(&mut self, alternatives: [Lit; N]) {
        self.axioms.push(self.circuit.or(alternatives));
    }

    fn boxed(&mut self, direction: Direction, body: Lit) -> Lit {
        self.circuit.atom(Gate::Box(direction, body))
    }

    fn ban(&mut self, necessity: Lit) -> Lit {
        let ban = self.circuit.atom(Gate::Ban(necessity));
        self.bans.push([ban, necessity]);
        ban
    }

    /// A world has the consequences, or bans the box from its children in that direction.
    fn has_or_bans(&mut self, consequences: Vec<Lit>, direction: Direction, ban: Lit) {
        let alternatives = [self.circuit.and(consequences), self.boxed(direction, ban)];
        self.either(alternatives);
    }

    /// [Sym], [Euc] and [Nest], where all children are successors.
    fn looking_back(&mut self, necessity: Lit) {
        let (logic, ban, mut consequences) = (self.circuit.logic, self.ban(necessity), Vec::new());
        if logic.allows(Rule::Sym) {
            consequences.extend(self.circuit.body(necessity));
        }
        if logic.allows(Rule::Euc) {
            consequences.push(necessity);
        }
        if logic.allows(Rule::Nest) {
            let nested = self.boxed(Future, necessity);
            let either = self.circuit.or([ban, nested]);
            consequences.push(nested);
            let at_successors = self.boxed(Future, either);
            self.axioms.push(at_successors);
        }
        self.has_or_bans(consequences, Future, ban);
    }

    /// A box speaks of the parent whose child it is in the opposite direction.
    fn converse(&mut self, necessity: Lit) {
        let Some((direction, body)) = self.circuit.modality(necessity) else { return };
        let (ban, is_transitive) = (self.ban(necessity), self.circuit.logic.has(Condition::Transitive));
        self.has_or_bans(
            [body].into_iter().chain(is_transitive.then_some(necessity)).collect(),
            direction.opposite(),
            ban,
        );
    }

    /// [Euc], [Nest] and [Euc⁻] as formulas with H. Returns the given boxes and those that the formulas bring in.
    fn euclidean_both_ways(&mut self, mut boxes: Vec<Lit>) -> Vec<Lit> {
        let logic = self.circuit.logic;
        if !logic.has(Condition::Euclidean) {
            return boxes;
        }
        let is_first = self.boxed(Past, Lit::FALSE);
        for necessity in boxes.clone() {
            let Some((Past, body)) = self.circuit.modality(necessity) else { continue };
            let mut in_cluster = vec![self.boxed(Future, body)];
            in_cluster.extend(logic.has(Condition::Transitive).then(|| self.boxed(Future, necessity)));
            boxes.extend(&in_cluster);
            let alternatives = [self.ban(necessity), is_first, self.circuit.and(in_cluster)];
            self.either(alternatives);
        }
        for necessity in boxes.clone() {
            let Some((Future, _)) = self.circuit.modality(necessity) else { continue };
            let mut consequences = vec![self.boxed(Past, necessity)];
            boxes.push(consequences[0]);
            if logic.allows(Rule::Nest) {
                let nested = self.boxed(Future, necessity);
                let before = self.boxed(Past, nested);
                boxes.extend([nested, before]);
                consequences.extend([before, self.circuit.or([is_first, nested])]);
            }
            let alternatives = [self.ban(necessity), self.circuit.and(consequences)];
            self.either(alternatives);
        }
        boxes.push(is_first);
        boxes
    }

    /// The boxes that keep nominals and last witnesses out of clusters. They must cross every edge too.
    fn boxes_of_orders(&mut self, parts: &[Lit], nominals: Point) -> Vec<Lit> {
        let diamonds = parts.iter().filter(|lit| !lit.is_positive());
        let mut wholes: Vec<Lit> = diamonds.filter_map(|&diamond| last_witness(self.circuit, diamond)).collect();
        if self.circuit.logic.is_order() {
            wholes.extend((0..nominals).map(|point| no_cluster(self.circuit, point)));
        }
        let bodies: Vec<Lit> = wholes.iter().filter_map(|&whole| self.circuit.body(whole)).collect();
        wholes.extend(bodies.into_iter().flat_map(|body| self.circuit.parts(body).chain([body])));
        wholes.retain(|&lit| lit.is_positive() && self.circuit.body(lit).is_some());
        wholes
    }
}
