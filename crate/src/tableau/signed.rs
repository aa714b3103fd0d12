//! Writes what the search has found as a signed tableau.
//!
//! The search holds each signed formula as its Gödel translation, and takes it apart as `syntax/forcing.rs` says. Its
//! lines are those of the signed rules, but for one: `T φ → ψ` first passes "F φ or T ψ" along an edge, and splits then.

use super::tree::Finished;
use crate::check::Kripke;
use crate::logic::{Calculus, Rule};
use crate::report::{Line, Naming, Tableau};
use crate::syntax::{Id, Input, Store};
use rustc_hash::FxHashMap;

pub fn with_signs(Finished { tableau, model }: Finished, input: &Input, calculus: Calculus) -> Finished {
    let mut tableau = signed_lines(tableau, &input.store);
    // Blocking may have left clusters. Beside added conditions nothing is blocked, and the frame must stay as it is.
    let model = match model {
        Some(model) if !calculus.allows(Rule::Frame) => Some(filtered(model, &mut tableau.worlds, input, calculus)),
        other => other,
    };
    Finished { tableau, model }
}

/// The filtration of a branch's model, with each nominal at the image of its world.
pub fn filtered(model: Kripke, namings: &mut Vec<Naming>, input: &Input, calculus: Calculus) -> Kripke {
    let numbers: FxHashMap<String, usize> = model.spelled(input).into_iter().map(|world| world.id).zip(0..).collect();
    let (filtered, images) = model.filtered(input, calculus.logic);
    let worlds = filtered.spelled(input);
    namings.retain_mut(|naming| {
        let image = images[numbers[&naming.world]];
        image.inspect(|&image| naming.world.clone_from(&worlds[image].id)).is_some()
    });
    filtered
}

fn signed_lines(mut tableau: Tableau, store: &Store) -> Tableau {
    let old = std::mem::take(&mut tableau.lines);
    let mut signs: Vec<Option<(bool, Id)>> = vec![None; old.len() + 1];
    // For each line that only waits for a split: the `T φ → ψ` and the edge that it came from.
    let mut waiting: Vec<Option<Vec<usize>>> = vec![None; old.len() + 1];
    // For each old line its new number, or if it is left out, that of the line above it.
    let mut numbers = vec![0; old.len() + 1];
    for line in &old {
        let from = line.from.first().and_then(|&first| waiting[first].clone()).unwrap_or_else(|| line.from.clone());
        let source = from.first().and_then(|&first| signs[first]);
        // A ⊥ or ⊤ that comes from the frame looks like a signed one, so the premise decides.
        if !line.access && (source.is_some() || line.rule == Rule::Root) {
            signs[line.id] = store.sign_of(Id(line.formula as u32));
        }
        let (sign, parent) = (signs[line.id], line.parent.map(|parent| numbers[parent]));
        if source.is_some() && sign.is_none() && !line.access {
            debug_assert!(line.rule != Rule::Id, "a line that waits is made anew, and never copied");
            (waiting[line.id], numbers[line.id]) = (Some(from), parent.unwrap_or(0));
            continue;
        }
        let rule = match source {
            Some((forced, whole)) if line.rule.pattern().is_some() => {
                store.signed_rule(forced, whole).unwrap_or(line.rule)
            }
            _ => line.rule,
        };
        numbers[line.id] = tableau.lines.len() + 1;
        tableau.lines.push(Line {
            id: numbers[line.id],
            parent,
            formula: sign.map_or(line.formula, |(_, formula)| formula.index()),
            forced: sign.map(|(forced, _)| forced),
            rule,
            from: from.into_iter().map(|premise| numbers[premise]).collect(),
            ..line.clone()
        });
    }
    for leaf in &mut tableau.leaves {
        leaf.clash.iter_mut().chain([&mut leaf.line]).for_each(|id| *id = numbers[*id]);
    }
    tableau
}
