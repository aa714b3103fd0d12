//! The standard translation, backward: from a part of a sentence to a pure formula.
//!
//! A formula speaks of one world, and of those that have names. So a quantifier can be translated if what it says of its
//! variable involves the present world only through one edge or equality.

use crate::base::Direction;
use crate::syntax::Sentence::{self, *};
use crate::syntax::{Id, Node, Store, Variable};

/// A conjunction is multiplied out only while it has at most so many atoms.
const MAX_MULTIPLIED: usize = 24;

pub struct Pure<'a> {
    pub store: &'a mut Store,
    /// The variables that are nominals, each under its own spelling.
    pub named: &'a [Variable],
}

impl Pure<'_> {
    /// The formula in negation normal form that is true at `here` just if the part is. The part is in negation normal
    /// form, and binds no variable twice.
    pub fn at(&mut self, here: Variable, part: &Sentence) -> Option<Id> {
        Some(match *part {
            Constant(value) => self.store.add(if value { Node::Top } else { Node::Bot }),
            Same(a, b) if a == b => self.store.add(Node::Top),
            Same(a, b) => {
                let (near, far) = if b == here { (b, a) } else { (a, b) };
                let far = self.nominal(far)?;
                self.moved(here, near, far)?
            }
            Sees(a, b) => {
                let direction = if self.named.contains(&b) { Direction::Future } else { Direction::Past };
                let (near, far) = direction.ends(a, b);
                let far = self.nominal(far)?;
                let edge = self.store.add(Node::Dia(direction, far));
                self.moved(here, near, edge)?
            }
            Not(_) | All(..) => {
                let denied = self.at(here, &part.nnf(false))?;
                self.store.nnf(denied, false)
            }
            And(ref parts) | Or(ref parts) => {
                let join = if matches!(part, And(_)) { Node::And } else { Node::Or };
                let parts: Vec<Id> = parts.iter().map(|part| self.at(here, part)).collect::<Option<_>>()?;
                parts.into_iter().reduce(|a, b| self.store.add(join(a, b)))?
            }
            Exists(variable, ref body) => match narrowed(variable, body) {
                Exists(_, body) if body.has_free(variable) => self.witnessed(here, variable, body.conjuncts())?,
                moved_in => self.at(here, &moved_in)?,
            },
            Imp(_) | Iff(_) => unreachable!("the part is in negation normal form"),
        })
    }

    fn nominal(&mut self, variable: Variable) -> Option<Id> {
        let name = self.named.contains(&variable).then(|| self.store.name(&variable.to_string()))?;
        Some(self.store.add(Node::Nom(name)))
    }

    /// What says at `here` that the formula holds `there`.
    fn moved(&mut self, here: Variable, there: Variable, formula: Id) -> Option<Id> {
        let name = (there != here).then(|| self.nominal(there).and_then(|nominal| self.store[nominal].name()));
        name.map_or(Some(formula), |name| Some(self.store.add(Node::At(name?, formula))))
    }

    /// That some world meets all the conjuncts.
    fn witnessed(&mut self, here: Variable, witness: Variable, mut conjuncts: Vec<Sentence>) -> Option<Id> {
        // The world from which a conjunct leads to the witness, and the way. An equality has none.
        let link = |conjunct: &Sentence| match *conjunct {
            Sees(a, b) | Same(a, b) if a == b => None,
            Same(a, b) => Some((if a == witness { b } else { a }, None)),
            Sees(a, b) if b == witness => Some((a, Some(Direction::Future))),
            Sees(_, b) => Some((b, Some(Direction::Past))),
            _ => None,
        };
        let from_here = conjuncts.iter().position(|conjunct| link(conjunct).is_some_and(|(from, _)| from == here));
        let index = from_here.or_else(|| conjuncts.iter().position(|conjunct| link(conjunct).is_some()));
        let (from, way) = index.and_then(|index| link(&conjuncts[index])).unwrap_or((here, Some(Direction::Global)));
        let rest = Sentence::and(
            conjuncts.iter().enumerate().filter(|(at, _)| Some(*at) != index).map(|(_, part)| part.clone()),
        );
        if self.named.contains(&here) || !rest.has_free(here) {
            let body = self.at(witness, &rest)?;
            let there = way.map_or(body, |direction| self.store.add(Node::Dia(direction, body)));
            return self.moved(here, from, there);
        }
        if rest.atoms() > MAX_MULTIPLIED {
            return None;
        }
        // The link may lie in the cases of a disjunction.
        let choice = conjuncts.iter().position(|conjunct| matches!(conjunct, Or(_)) && conjunct.has_free(here));
        let cases = conjuncts.remove(choice?).disjuncts();
        let with = |case: Sentence| Exists(witness, Sentence::and(conjuncts.iter().cloned().chain([case])).into());
        self.at(here, &Sentence::or(cases.into_iter().map(with)))
    }
}

/// `∃variable body`, with the quantifier moved in as far as it goes.
pub fn narrowed(variable: Variable, body: &Sentence) -> Sentence {
    let narrow_inner = |part: Sentence| if let Exists(inner, body) = &part { narrowed(*inner, body) } else { part };
    let conjuncts = Sentence::and(body.clone().conjuncts().into_iter().map(narrow_inner)).conjuncts();
    let (inside, outside): (Vec<Sentence>, Vec<Sentence>) =
        conjuncts.into_iter().partition(|part| part.has_free(variable));
    let quantified = match &inside[..] {
        [] => Constant(true),
        [Or(cases)] => Sentence::or(cases.iter().map(|case| narrowed(variable, case))),
        _ => Exists(variable, Sentence::and(inside).into()),
    };
    Sentence::and(outside.into_iter().chain([quantified]))
}
