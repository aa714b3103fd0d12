//! A name must not mean one world in a tableau and another in the model beside it.

use crate::report::{Op, Report};
use rustc_hash::FxHashSet;

/// The ids of the result's model, unless that is the model of its tableau's open branch.
pub fn foreign_worlds(report: &Report) -> Vec<String> {
    let (Some(tableau), Some(model)) = (&report.tableau, &report.countermodel) else { return Vec::new() };
    let of_branch: FxHashSet<&str> = tableau.worlds.iter().map(|naming| naming.world.as_str()).collect();
    let ids = model.worlds.iter().map(|world| &world.id);
    let is_own = of_branch.len() == model.worlds.len() && ids.clone().all(|id| of_branch.contains(id.as_str()));
    if is_own { Vec::new() } else { ids.cloned().collect() }
}

/// Puts primes on the tableau's own nominals, if one of them is among the worlds of another model. Returns
/// whether it did.
pub fn rename_apart(report: &mut Report, worlds: &[String]) -> bool {
    let (Some(tableau), [_, ..]) = (&mut report.tableau, worlds) else { return false };
    let given: FxHashSet<&str> = report.nominals.iter().map(String::as_str).collect();
    let taken: FxHashSet<&str> = worlds.iter().map(String::as_str).collect();
    let in_formulas = report.formulas.iter_mut().filter(|row| row.op == Op::Nom).flat_map(|row| &mut row.name);
    let blocked = tableau.blocked.iter_mut().flat_map(|pair| [&mut pair.nominal, &mut pair.twin]);
    let all = tableau.lines.iter_mut().map(|line| &mut line.at).chain(in_formulas).chain(blocked);
    let mut own: Vec<&mut String> = all.filter(|name| !given.contains(name.as_str())).collect();
    let mut has_primes = false;
    while own.iter().any(|name| taken.contains(name.as_str()) || given.contains(name.as_str())) {
        own.iter_mut().for_each(|name| name.push('\''));
        has_primes = true;
    }
    tableau.worlds.clear();
    has_primes
}
