//! Eliminates the propositions from "the formula is false at x", by the method of Conradie, Goranko and Vakarelov's SQEMA.
//!
//! Where the occurrences of p can be brought into the form `α → p`, the disjunction of those α is the least valuation of
//! p that makes them true. The occurrences of ¬p can only gain from it, so if any valuation will do, that one will.

use super::simplify::Builder;
use crate::base::{Direction, Stop};
use crate::check::name_of;
use crate::syntax::{Id, Name, Node, Variable};

/// The most cases that are followed.
const MAX_CASES: usize = 256;

/// One way for the formula to be false at the first variable.
#[derive(Clone)]
pub struct Case {
    /// What is true at each of some variables.
    pub facts: Vec<(Name, Id)>,
    /// The variables that are nominals of the facts.
    pub variables: Vec<Variable>,
    /// What has been put in for each proposition so far.
    pub valuation: Vec<(Name, Id)>,
}

/// A proposition, and the sign of the occurrences that are to be brought into form.
#[derive(Clone, Copy)]
struct Literal {
    proposition: Name,
    is_positive: bool,
}

pub struct Eliminator<'a, 'b> {
    pub builder: &'a mut Builder<'b>,
    /// Whether least valuations are tried before greatest ones.
    pub prefers_least: bool,
}

impl Eliminator<'_, '_> {
    /// Cases without these propositions, of which one can be true just if this one can. Nothing if the method fails.
    pub fn solve(&mut self, case: Case, propositions: &[Name]) -> Result<Option<Vec<Case>>, Stop> {
        if propositions.is_empty() {
            return Ok(Some(vec![case]));
        }
        'choices: for literal in self.choices(&case, propositions)? {
            let rest: Vec<Name> = propositions.iter().copied().filter(|&other| other != literal.proposition).collect();
            let mut solved = Vec::new();
            for opened in self.opened(case.clone(), literal)? {
                let Some(smaller) = self.without(opened, literal)? else { continue 'choices };
                let Some(cases) = self.solve(smaller, &rest)? else { continue 'choices };
                solved.extend(cases);
                if solved.len() > MAX_CASES {
                    return Err(Stop::Memory);
                }
            }
            return Ok(Some(solved));
        }
        Ok(None)
    }

    /// What to eliminate first, in the order of trying. A proposition with one sign only is no choice at all.
    fn choices(&self, case: &Case, propositions: &[Name]) -> Result<Vec<Literal>, Stop> {
        let signed = |is_positive| propositions.iter().map(move |&proposition| Literal { proposition, is_positive });
        let all: Vec<Literal> = signed(self.prefers_least).chain(signed(!self.prefers_least)).collect();
        for &literal in &all {
            let occurs = case.facts.iter().map(|&(_, fact)| self.has(fact, literal)).collect::<Result<Vec<_>, _>>()?;
            if !occurs.contains(&true) {
                return Ok(vec![literal]);
            }
        }
        Ok(all)
    }

    fn has(&self, formula: Id, literal: Literal) -> Result<bool, Stop> {
        self.builder.has(formula, literal.proposition, literal.is_positive)
    }

    /// Takes apart each ∧, ∨, @ and diamond that has the literal and stands at a named world. Each ∨ makes cases.
    fn opened(&mut self, case: Case, literal: Literal) -> Result<Vec<Case>, Stop> {
        // In each case, the facts before the index are as open as they can be.
        let (mut done, mut todo) = (Vec::new(), vec![(case, 0)]);
        while let Some((mut case, index)) = todo.pop() {
            let Some(&(at, fact)) = case.facts.get(index) else {
                done.push(case);
                continue;
            };
            let ways: Vec<Vec<(Name, Id)>> = match self.builder.store[fact] {
                Node::Bot => Vec::new(),
                node if matches!(node, Node::Box(..) | Node::Not(_) | Node::Prop(_)) || !self.has(fact, literal)? => {
                    todo.push((case, index + 1));
                    continue;
                }
                Node::And(a, b) => vec![vec![(at, a), (at, b)]],
                Node::Or(a, b) => vec![vec![(at, a)], vec![(at, b)]],
                Node::At(name, body) => vec![vec![(name, body)]],
                Node::Dia(direction, body) => {
                    let witness = name_of(Variable::fresh(&mut case.variables), &mut self.builder.store);
                    let nominal = self.builder.store.add(Node::Nom(witness));
                    vec![vec![(at, self.builder.possibly(direction, nominal)), (witness, body)]]
                }
                _ => unreachable!("the formula is in negation normal form, and has the literal"),
            };
            for facts in ways.into_iter().rev() {
                let mut way = case.clone();
                way.facts.splice(index..=index, facts);
                self.builder.budget.spend(way.facts.len())?;
                todo.push((way, index));
            }
            if done.len() + todo.len() > MAX_CASES {
                return Err(Stop::Memory);
            }
        }
        Ok(done)
    }

    /// The case with the extreme valuation put in, if all occurrences of the literal can be brought into form.
    fn without(&mut self, mut case: Case, literal: Literal) -> Result<Option<Case>, Stop> {
        let mut demands = Vec::new();
        for (at, fact) in &mut case.facts {
            let here = self.builder.store.add(Node::Nom(*at));
            let Some(rest) = self.isolate(here, *fact, literal, &mut demands)? else { return Ok(None) };
            *fact = rest;
        }
        let least = self.builder.or(&demands);
        let value = if literal.is_positive { least } else { self.builder.not(least) };
        for (_, formula) in case.facts.iter_mut().chain(&mut case.valuation) {
            *formula = self.builder.rebuilt(*formula, Some((literal.proposition, value)))?;
        }
        case.valuation.push((literal.proposition, value));
        Ok(Some(case))
    }

    /// The formula is to hold wherever `place` does. Adds each α such that this demands the literal where α holds, and
    /// returns what else it demands. The place never has the proposition.
    fn isolate(&mut self, place: Id, formula: Id, literal: Literal, demands: &mut Vec<Id>) -> Result<Option<Id>, Stop> {
        if !self.has(formula, literal)? {
            return Ok(Some(formula));
        }
        Ok(match self.builder.store[formula] {
            Node::Prop(_) | Node::Not(_) => {
                demands.push(place);
                Some(self.builder.constant(true))
            }
            Node::And(a, b) => {
                let rests = self.isolate(place, a, literal, demands)?.zip(self.isolate(place, b, literal, demands)?);
                rests.map(|(a, b)| self.builder.and(&[a, b]))
            }
            // `α → □β` says the same as `Pα → β`.
            Node::Box(direction, body) => {
                let beyond = self.builder.possibly(direction.opposite(), place);
                self.isolate(beyond, body, literal, demands)?.map(|rest| self.builder.necessarily(direction, rest))
            }
            Node::At(name, body) => {
                let parts = [self.builder.store.add(Node::Nom(name)), self.builder.possibly(Direction::Global, place)];
                let there = self.builder.and(&parts);
                self.isolate(there, body, literal, demands)?.map(|rest| self.builder.at(name, rest))
            }
            Node::Or(..) => self.isolate_in_disjunction(place, formula, literal, demands)?,
            _ => None,
        })
    }

    /// `α → β ∨ γ` says the same as `α ∧ ¬β → γ`.
    fn isolate_in_disjunction(
        &mut self,
        place: Id,
        formula: Id,
        literal: Literal,
        demands: &mut Vec<Id>,
    ) -> Result<Option<Id>, Stop> {
        let (mut idle, mut involved) = (Vec::new(), Vec::new());
        for part in self.builder.parts(formula, false) {
            let is_involved =
                self.has(part, literal)? || self.has(part, Literal { is_positive: !literal.is_positive, ..literal })?;
            if is_involved { involved.push(part) } else { idle.push(part) }
        }
        let otherwise = self.builder.or(&idle);
        let narrower = [place, self.builder.not(otherwise)];
        let narrower = self.builder.and(&narrower);
        if let [only] = involved[..] {
            return Ok(self.isolate(narrower, only, literal, demands)?.map(|rest| self.builder.or(&[otherwise, rest])));
        }
        // Multiplying out may part the two signs, or show a disjunction to be trivial.
        let Some(index) = involved.iter().position(|&part| matches!(self.builder.store[part], Node::And(..))) else {
            return Ok(None);
        };
        let mut rests = Vec::new();
        for conjunct in self.builder.parts(involved[index], true) {
            involved[index] = conjunct;
            let disjunction = self.builder.or(&involved);
            let Some(rest) = self.isolate(narrower, disjunction, literal, demands)? else { return Ok(None) };
            rests.push(rest);
        }
        let rest = self.builder.and(&rests);
        Ok(Some(self.builder.or(&[otherwise, rest])))
    }
}
