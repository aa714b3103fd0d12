//! The condition that a formula defines: the steps in their order.

use super::eliminate::{Case, Eliminator};
use super::entail::{is_valid, narrowed, proof};
use super::refute::Refuter;
use super::samples::samples;
use super::shorten::shortened;
use super::simplify::Builder;
use super::translate::Violation;
use super::{known, naming};
use crate::base::{Budget, Error, ErrorKind, Stop, effort, now};
use crate::check::{Added, Class, name_of, verify_correspondence};
use crate::logic::Logic;
use crate::report::options::Options;
use crate::report::{Correspondence, Refutation, SCHEMA, Stats};
use crate::syntax::{Id, Input, Name, Node, Sentence, Store, Variable};
use rustc_hash::FxHashSet;

/// Formulas are walked by recursion here, so they must not be nested more deeply than this.
const MAX_NESTING: usize = 64;
const MAX_ATOMS: usize = 4000;
/// Up to so many propositions, each way to make them true everywhere or nowhere is tried.
const MAX_CONSTANTS: usize = 4;

/// Why no condition was found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NotFound {
    TooDeep,
    /// No order of the propositions lets them all be eliminated.
    MethodFails,
    Stopped(Stop),
}

impl From<Stop> for NotFound {
    fn from(stop: Stop) -> NotFound {
        NotFound::Stopped(stop)
    }
}

impl NotFound {
    fn in_words(self) -> &'static str {
        match self {
            NotFound::TooDeep => "It is nested more than 64 deep, so no condition was sought.",
            NotFound::MethodFails => Correspondence::METHOD_FAILS,
            NotFound::Stopped(Stop::Time) => "The time limit was reached before a condition was found.",
            NotFound::Stopped(_) => {
                "Its cases multiply beyond the bounds, so no condition was found. That does not show that there is none."
            }
        }
    }
}

pub fn correspond(axiom: Input, class: &Class, options: &Options, budget: &Budget) -> Result<Correspondence, Error> {
    // The proofs are about the class itself, however it was asked for.
    let (logic, class) = (class.logic, &Class { asked: None, ..class.clone() });
    if logic.is_temporal() {
        return Err(crate::query::thesis::no_frames());
    } else if logic.is_flow() {
        let problem =
            format!("{logic} is the logic of one frame, {}, so a formula defines no condition there.", logic.frames());
        return Err(Error::new(ErrorKind::Logic, problem)
            .with_help("Ask whether it is valid there, or for its frames in STO.")
            .suggesting("STO"));
    }
    let (start, steps_before) = (now(), budget.steps());
    let mut result = Correspondence {
        schema: SCHEMA,
        logic,
        frames: class.frames(),
        reading: axiom.store.print(axiom.formula),
        tense: axiom.is_tense,
        sentence: None,
        names: Vec::new(),
        checked: false,
        reason: None,
        known: None,
        warnings: axiom.warnings.clone(),
        glosses: axiom.glosses.clone(),
        proof: None,
        refutations: Vec::new(),
        samples: Vec::new(),
        stats: Stats::default(),
    };
    let mut builder = Builder { store: Store::default(), budget };
    let (modal_axiom, modal_class) = (&axiom.as_modal(logic), &class.as_modal());
    match violations(&for_elimination(&axiom, logic), modal_class, &mut builder) {
        Ok(violations) => {
            let (store, violations) = (&builder.store, &violations);
            let refuter = Refuter {
                axiom: &axiom,
                class,
                modal_axiom,
                modal_class,
                style: options.style,
                store,
                violations,
                budget,
            };
            state_and_prove(&refuter, &mut result)?;
        }
        Err(reason) => {
            (result.reason, result.known) = (Some(reason.in_words().to_owned()), known::fact(&axiom, budget));
            result.samples = samples(&axiom, class, budget);
        }
    }
    budget.recorded_fault()?;
    result.checked = verify_correspondence(&result).map_err(|error| Error::internal(error.message))?.is_proved;
    Ok(Correspondence { stats: Stats::since(start, budget.steps() - steps_before), ..result })
}

/// A modal formula that is valid on the same frames. In Gödel's translation, an atom needs its box only where it is
/// supposed, and each box that is left out spares the sentence a variable.
fn for_elimination(axiom: &Input, logic: Logic) -> Input {
    let mut modal = axiom.as_modal(logic);
    if logic.is_intuitionistic() {
        let atoms: FxHashSet<Id> = axiom.propositions.iter().map(|&name| modal.store.add(Node::Prop(name))).collect();
        let unboxed = |node| if let Node::Box(_, atom) = node { atoms.get(&atom).copied() } else { None };
        let normal = modal.store.nnf(modal.formula, true);
        modal.formula = modal.store.substituted(normal, &unboxed, &|name| name);
    }
    modal
}

/// The ways for the axiom not to be valid on a frame of the class, or why they were not found.
fn violations(axiom: &Input, class: &Class, builder: &mut Builder) -> Result<Vec<Violation>, NotFound> {
    if nesting(axiom) > MAX_NESTING {
        return Err(NotFound::TooDeep);
    }
    let budget = builder.budget;
    if is_valid(axiom, class, budget) {
        return Ok(Vec::new());
    }
    match by_elimination(axiom, builder) {
        Ok(found) => Ok(shortened(found, class, budget)),
        Err(NotFound::MethodFails) => by_constants(axiom, class, builder).ok_or(NotFound::MethodFails),
        Err(stopped) => Err(stopped),
    }
}

/// The ways to make it false with propositions that are true everywhere or nowhere, if it is proved that the class has no
/// others. So Löb's axiom is valid on no reflexive frame, although it defines no condition.
fn by_constants(axiom: &Input, class: &Class, builder: &mut Builder) -> Option<Vec<Violation>> {
    let (budget, count) = (builder.budget, axiom.propositions.len());
    if count > MAX_CONSTANTS {
        return None;
    }
    let with_values = |values: usize| {
        let (mut case, propositions) = supposition(axiom, builder)?;
        for (index, proposition) in propositions.into_iter().enumerate() {
            let value = (proposition, builder.store.add(if values >> index & 1 == 1 { Node::Top } else { Node::Bot }));
            case.facts[0].1 = builder.rebuilt(case.facts[0].1, Some(value))?;
            case.valuation.push(value);
        }
        Violation::of(case, &builder.store, budget)
    };
    let found: Result<Vec<_>, Stop> =
        budget.within(effort::SECOND_ELIMINATION, || (0..1 << count).map(with_values).collect());
    let found = shortened(found.ok().filter(|found| atoms(found) <= MAX_ATOMS)?, class, budget);
    let condition = Added::new(&Sentence::and(found.iter().map(Violation::denial)))?;
    (!found.is_empty() && is_valid(axiom, &narrowed(class, [condition]), budget)).then_some(found)
}

/// The ways on any frame, by least or greatest valuations.
fn by_elimination(axiom: &Input, builder: &mut Builder) -> Result<Vec<Violation>, NotFound> {
    let budget = builder.budget;
    let mut with_preference = |prefers_least| {
        let (case, propositions) = supposition(axiom, builder)?;
        let cases = Eliminator { builder, prefers_least }.solve(case, &propositions)?.ok_or(NotFound::MethodFails)?;
        let found: Vec<Violation> =
            cases.into_iter().map(|case| Violation::of(case, &builder.store, budget)).collect::<Result<_, _>>()?;
        if atoms(&found) > MAX_ATOMS { Err(Stop::Memory.into()) } else { Ok(found) }
    };
    let first = budget.within(effort::ELIMINATION, || with_preference(true));
    // Greatest valuations may give a shorter sentence, or fewer cases. If all orders have failed, they will again.
    if matches!(first, Err(NotFound::MethodFails)) {
        return first;
    }
    match (first, budget.within(effort::SECOND_ELIMINATION, || with_preference(false))) {
        (Ok(first), Ok(second)) if atoms(&second) < atoms(&first) => Ok(second),
        (Err(_), Ok(second)) => Ok(second),
        (first, _) => first,
    }
}

fn atoms(violations: &[Violation]) -> usize {
    violations.iter().map(|violation| violation.facts.atoms()).sum()
}

fn nesting(input: &Input) -> usize {
    let mut depths = vec![0; input.store.len()];
    for id in input.store.subformulas([input.formula]) {
        depths[id.index()] = 1 + input.store[id].parts().map(|part| depths[part.index()]).max().unwrap_or(0);
    }
    depths[input.formula.index()]
}

/// That the axiom is false at x. Its nominals become the next variables.
fn supposition(axiom: &Input, builder: &mut Builder) -> Result<(Case, Vec<Name>), Stop> {
    let store = &mut builder.store;
    let copy = store.copy(&axiom.store, axiom.formula);
    let own =
        |store: &mut Store, names| Vec::from_iter(axiom.store.spellings(names).iter().map(|name| store.name(name)));
    let (propositions, nominals) = (own(store, &axiom.propositions), own(store, &axiom.nominals));
    let variables: Vec<Variable> = (0..=nominals.len()).map(Variable::nth).collect();
    let names: Vec<_> = variables.iter().map(|&variable| name_of(variable, store)).collect();
    let rename = |name| nominals.iter().position(|&nominal| nominal == name).map_or(name, |index| names[index + 1]);
    let renamed = store.substituted(copy, &|_: Node| None, &rename);
    let denial = store.nnf(renamed, false);
    Ok((
        Case { facts: vec![(names[0], builder.rebuilt(denial, None)?)], variables, valuation: Vec::new() },
        propositions,
    ))
}

/// Gives the result its sentence, its names and its proofs.
fn state_and_prove(refuter: &Refuter, result: &mut Correspondence) -> Result<(), Error> {
    let Refuter { axiom, class, style, violations, budget, .. } = *refuter;
    let found = Added::new(&Sentence::and(violations.iter().map(Violation::denial)));
    let found = found.ok_or_else(|| Error::internal("the condition of a formula gives no rule"))?;
    result.names = naming::names(&found, class, budget);

    // A condition with a name is given in the words of the table, if the valuations can be carried over to those.
    let in_the_table = if let [name] = result.names[..] { Added::of(name) } else { None };
    let refutations = |added: &Added| {
        added.rules.iter().map_while(|rule| refuter.refutation(&rule.clause)).collect::<Vec<Refutation>>()
    };
    let carried_over = in_the_table
        .map(|added| (refutations(&added), added))
        .filter(|(found, added)| found.len() == added.rules.len());
    let (refutations, condition) = carried_over.unwrap_or_else(|| (refutations(&found), found));

    (result.sentence, result.refutations) = (Some(condition.sentence.to_string()), refutations);
    let is_refuted = result.refutations.len() == condition.rules.len();
    let class = narrowed(class, (!condition.rules.is_empty()).then_some(condition));
    let mut plain = axiom.clone();
    (plain.warnings, plain.glosses) = (Vec::new(), Vec::new());
    result.proof = proof(plain, &class, style, effort::PROOF_OF_AXIOM, budget);
    if !is_refuted || result.proof.is_none() {
        result.reason =
            Some("The proof of one direction was not found within the bounds, so the sentence is not checked.".into());
    }
    Ok(())
}
