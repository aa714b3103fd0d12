//! The evidence that an axiom fails where its condition does.

use super::entail::proof;
use super::shorten::is_impossible;
use super::translate::Violation;
use crate::base::{Budget, Question, Style, effort};
use crate::check::{self, Class, Clause, Kripke, Recipe, Truth, refuting_claim};
use crate::decide::Problem;
use crate::query::countermodel::drawn;
use crate::report::options::Options;
use crate::report::{Countermodel, Naming, Refutation};
use crate::syntax::{Input, Name, Node, Sentence, Store, Variable, parse_printed};

/// The most ways to lay a violation on a clause that are tried.
const MAX_PLACINGS: usize = 4096;

pub struct Refuter<'a> {
    pub axiom: &'a Input,
    pub class: &'a Class,
    /// The same two, unless they are intuitionistic. A valuation is made of nominals, so its proof is a modal one.
    pub modal_axiom: &'a Input,
    pub modal_class: &'a Class,
    pub style: Style,
    /// The store of the violations' valuations, which has the axiom's propositions under their own spellings.
    pub store: &'a Store,
    pub violations: &'a [Violation],
    pub budget: &'a Budget,
}

impl Refuter<'_> {
    /// How to make the axiom false where this clause is broken.
    pub fn refutation(&self, clause: &Clause) -> Option<Refutation> {
        let broken = clause.as_disjunction().nnf(false);
        let is_implied = |violation: &Violation| {
            is_impossible(&Sentence::and([broken.clone(), violation.facts.nnf(false)]), self.modal_class, self.budget)
        };
        // Mostly the clause was read off one of the violations, and has its variables.
        let placed = self.violations.iter().flat_map(|violation| placings(violation, clause));
        let violation = self
            .violations
            .iter()
            .cloned()
            .chain(placed)
            .take_while(|_| self.budget.spend(1).is_ok())
            .find(is_implied)?;

        // A world that the clause does not speak of can be any.
        let place = |name: Name| {
            let variable = violation.places.iter().find(|(known, _)| *known == name).map(|(_, variable)| *variable);
            variable.filter(|variable| clause.variables.contains(variable)).unwrap_or(clause.variables[0]).to_string()
        };
        let mut store = self.store.clone();
        let renamed: Vec<(Name, Name)> =
            violation.places.iter().map(|&(name, _)| (name, store.name(&place(name)))).collect();
        let rename = |name| renamed.iter().find(|(old, _)| *old == name).map_or(name, |(_, new)| *new);
        let value_of = |proposition: &Name| {
            let spelling = self.axiom.store.spelling(*proposition);
            let (_, value) = violation.valuation.iter().find(|(name, _)| self.store.spelling(*name) == spelling)?;
            let value = store.substituted(*value, &|_| None, &rename);
            Some((spelling.to_owned(), store.print(value)))
        };
        let valuation: Vec<_> = self.axiom.propositions.iter().map(value_of).collect::<Option<_>>()?;
        let places = violation.places.iter().map(|&(name, _)| place(name));
        let nominals: Vec<_> =
            self.axiom.store.spellings(&self.axiom.nominals).into_iter().zip(places.skip(1)).collect();
        let root = place(violation.places[0].0);

        let recipe = Recipe { root: &root, valuation: &valuation, nominals: &nominals };
        let claim = refuting_claim(self.modal_axiom, clause, &recipe)?;
        let proof = proof(claim, self.modal_class, self.style, effort::PROOF_OF_CONVERSE, self.budget)?;
        let (model, worlds) = self.budget.within(effort::SAMPLE_FRAME, || self.picture(clause, &recipe)).unzip();
        Some(Refutation { root, valuation, nominals, proof, model, worlds: worlds.unwrap_or_default() })
    }

    /// A smallest frame that breaks the clause, with the valuation put in.
    fn picture(&self, clause: &Clause, recipe: &Recipe) -> Option<(Countermodel, Vec<Naming>)> {
        let mut store = Store::default();
        let mut formula = clause.violation(&mut store)?;
        for variable in &clause.variables {
            let name = store.name(&variable.to_string());
            let here = store.add(Node::Nom(name));
            let says = if variable.to_string() == recipe.root { here } else { store.add(Node::At(name, here)) };
            formula = store.add(Node::And(formula, says));
        }
        let mut broken = Input::built(store, formula);
        let Class { logic, added, .. } = self.modal_class;
        let finite = logic.finite().unwrap_or(*logic);
        let breaking = Problem { added, ..Problem::new(&broken, finite, Question::Satisfiable, self.budget) };
        let frame = breaking.by_size(1..=clause.variables.len() + 4, u64::MAX).found()?;

        let relation = frame.relation(finite);
        let mut model = Kripke::bare(&relation);
        for ((_, text), &proposition) in recipe.valuation.iter().zip(&self.axiom.propositions) {
            let value = parse_printed(text).ok()?;
            let value = broken.store.copy(&value.store, value.formula);
            let truth = Truth::new(&frame, &relation, &broken.store, value);
            let true_at = model.worlds.iter_mut().enumerate().filter(|(world, _)| truth.holds(value, *world));
            true_at.for_each(|(_, world)| world.propositions.push(proposition));
        }
        if self.class.logic.is_intuitionistic() {
            model = model.persistent(&relation);
        }
        let world_of = |variable: &str| {
            let name = broken.store.find_name(variable)?;
            frame.worlds.iter().position(|world| world.nominals.contains(&name))
        };
        for ((_, variable), &nominal) in recipe.nominals.iter().zip(&self.axiom.nominals) {
            model.worlds[world_of(variable)?].nominals.push(nominal);
        }
        // A world is called after its first variable.
        let mut axiom = self.axiom.clone();
        for variable in clause.variables.iter().map(Variable::to_string) {
            if self.axiom.store.find_name(&variable).is_none() {
                model.worlds[world_of(&variable)?].id.get_or_insert_with(|| axiom.store.name(&variable));
            }
        }
        let refuting = Problem {
            added: &self.class.added,
            ..Problem::new(&axiom, self.class.logic, Question::Valid, self.budget)
        };
        let shown = drawn(refuting, model, Options::default().copies).ok()?;
        check::countermodel(&mut axiom, self.class, Question::Valid, &shown).ok()?;
        let naming = |variable: &Variable| {
            let nominal = variable.to_string();
            Some(Naming { world: shown.worlds[world_of(&nominal)?].id.clone(), nominal })
        };
        let worlds = clause.variables.iter().map(naming).collect::<Option<_>>()?;
        Some((shown, worlds))
    }
}

/// The violation with its worlds among the clause's, in each way that lays its edges on premises.
fn placings<'a>(violation: &'a Violation, clause: &'a Clause) -> impl Iterator<Item = Violation> + 'a {
    let (free, count) = (violation.facts.free(), clause.variables.len());
    let ways = count.saturating_pow(free.len() as u32).min(MAX_PLACINGS);
    let placed = move |way: usize| {
        violation.renamed(&|variable| match free.iter().position(|&other| other == variable) {
            Some(index) => clause.variables[way / count.saturating_pow(index as u32) % count],
            // A bound variable must not capture one of the clause's.
            None => Variable { number: Some(variable.number.unwrap_or(0) + 1000), ..variable },
        })
    };
    let is_premise = |edge: &Sentence| clause.premises.iter().any(|&(a, b)| *edge == Sentence::Sees(a, b));
    (0..ways).map(placed).filter(move |placed| placed.edges_and_rest().0.iter().all(is_premise))
}
