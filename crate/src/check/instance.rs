//! One use of a condition's rule, be it [Trans], [Tri], [Irr] or that of a sentence which the user has typed.
//!
//! The condition holds of the worlds that the old nominals name, so one of the alternatives is true of some worlds. The
//! branch says nothing of the new nominals, so they can name those.

use super::rules::Step;
use crate::syntax::{Assertion, Binding, Name, Schema, Store};

/// How many lines of each run belong to one use of the rule, and what its old nominals are. A run is the start of an alternative, and what follows it.
/// `is_used` tells which nominals occur above the use.
pub fn instance(
    schema: &Schema,
    store: &Store,
    premises: &[&Step],
    runs: &[Vec<&Step>],
    is_used: &dyn Fn(Name) -> bool,
) -> Option<(Vec<usize>, Binding)> {
    let mut binding = Binding::default();
    let fit = premises.len() == schema.premises.len()
        && runs.len() == schema.alternatives.len()
        && schema
            .premises
            .iter()
            .zip(premises)
            .all(|(&pattern, premise)| matches(schema, store, pattern, premise, &mut binding));
    // An equality can be read both ways, so there may be several bindings. They all serve the lines so far.
    let (mut bindings, mut lengths) = (fit.then(|| vec![binding])?, Vec::new());
    for (patterns, run) in schema.alternatives.iter().zip(runs) {
        let mut length = 0;
        for (&pattern, step) in patterns.iter().zip(run) {
            let extended = bindings.iter().flat_map(|binding| readings(schema, store, pattern, step, binding));
            let extended: Vec<Binding> = extended.filter(|binding| keeps_provisos(schema, binding, is_used)).collect();
            if extended.is_empty() {
                break;
            }
            (bindings, length) = (extended, length + 1);
        }
        lengths.push(Some(length).filter(|&length| length > 0)?);
        bindings.iter_mut().for_each(|binding| binding.forget(&schema.new));
    }
    Some((lengths, bindings.remove(0)))
}

fn matches(schema: &Schema, store: &Store, pattern: Assertion, step: &Step, binding: &mut Binding) -> bool {
    step.forced == pattern.forced
        && binding.bind(pattern.at, step.at)
        && schema.matches_formula(pattern.formula, store, step.formula, binding)
}

/// The extensions of a binding under which the line is this conclusion.
fn readings(schema: &Schema, store: &Store, pattern: Assertion, step: &Step, binding: &Binding) -> Vec<Binding> {
    let (mut straight, mut turned) = (binding.clone(), binding.clone());
    let is_straight = step.access == pattern.access && matches(schema, store, pattern, step, &mut straight);
    let is_turned = match (schema.equality(pattern), store.nominal(step.formula)) {
        (Some((left, right)), Some(other)) if other != step.at && left != right => {
            !step.access && step.forced.is_none() && turned.bind(right, step.at) && turned.bind(left, other)
        }
        _ => false,
    };
    [is_straight.then_some(straight), is_turned.then_some(turned)].into_iter().flatten().collect()
}

/// The new nominals have not occurred and differ from each other, and the others have occurred.
fn keeps_provisos(schema: &Schema, binding: &Binding, is_used: &dyn Fn(Name) -> bool) -> bool {
    binding.worlds().iter().all(|&(variable, world)| {
        if schema.new.contains(&variable) {
            !is_used(world) && binding.worlds().iter().all(|&other| other.1 != world || other.0 == variable)
        } else {
            is_used(world)
        }
    })
}
