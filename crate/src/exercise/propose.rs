//! What a rule would write for the lines and worlds that were picked. This only proposes; the checker decides.

use super::sheet::Sheet;
use crate::base::{Direction, Style};
use crate::check::{Step, fits, successor};
use crate::logic::{Condition, Rule};
use crate::syntax::{Id, Name, Node, Store};

/// The lines of each alternative. A rule that does not split has one alternative.
pub type Conclusions = Vec<Vec<Step>>;

/// A line without its justification: the world, the formula, and whether it is an accessibility formula.
type Claim = (Name, Id, bool);

/// The conclusions of a rule at the end of a branch, if the checker accepts them. The premises have the rule's forms.
pub fn conclusions(sheet: &mut Sheet, end: usize, rule: Rule, lines: &[usize], worlds: &[Name]) -> Option<Conclusions> {
    let (mut from, mut worlds) = (lines.to_vec(), worlds.to_vec());
    match rule.unturned().0 {
        // Each use after the first cites that, and leads to the same world.
        Rule::Dir => {
            from.extend(sheet.branch(end).into_iter().find(|&line| sheet.step(line).rule == Rule::Dir));
            let top = from.first().and_then(|&first| successor(&sheet.input.store, sheet.step(first)));
            worlds.extend(top.or(sheet.worlds_and_new(end).last().copied()));
        }
        // A diamond may stand twice on a branch, and either copy may be picked.
        Rule::Lob | Rule::Grz => from[0] = sheet.find(&sheet.step(lines[1]).from, sheet.step(lines[0]))?,
        _ => {}
    }
    let premises: Vec<Step> = from.iter().map(|&line| sheet.step(line).clone()).collect();
    let justified = |(at, formula, access): Claim| Step {
        at,
        formula,
        access,
        rule: rule.pattern().unwrap_or(rule),
        written: rule,
        from: from.clone(),
    };
    let claims = claims(sheet, rule, &premises, &worlds)?;
    let proposed: Conclusions = claims.into_iter().map(|claims| claims.into_iter().map(justified).collect()).collect();
    are_accepted(sheet, end, &proposed, &premises).then_some(proposed)
}

fn are_accepted(sheet: &mut Sheet, end: usize, proposed: &Conclusions, premises: &[Step]) -> bool {
    let (above, known, calculus) = (sheet.step(end).clone(), sheet.worlds(end).to_vec(), sheet.calculus);
    let (store, premises) = (&mut sheet.input.store, premises.iter().collect::<Vec<_>>());
    let firsts: Vec<&Step> = proposed.iter().map(|alternative| &alternative[0]).collect();
    fits(store, calculus, &firsts, &premises, &above, &|name| known.contains(&name))
        && proposed.iter().flat_map(|alternative| alternative.windows(2)).all(|pair| {
            let brought_in = [Some(pair[0].at), successor(store, &pair[0])];
            let is_used = |name| known.contains(&name) || brought_in.contains(&Some(name));
            fits(store, calculus, &[&pair[1]], &premises, &pair[0], &is_used)
        })
}

fn edge(store: &mut Store, near: Name, direction: Direction, far: Name) -> Claim {
    let (earlier, later) = direction.ends(near, far);
    let later = store.add(Node::Nom(later));
    (earlier, store.add(Node::Dia(Direction::Future, later)), true)
}

fn equality(store: &mut Store, at: Name, other: Name) -> Claim {
    (at, store.add(Node::Nom(other)), false)
}

fn claims(sheet: &mut Sheet, rule: Rule, premises: &[Step], worlds: &[Name]) -> Option<Vec<Vec<Claim>>> {
    let (kind, direction) = rule.pattern().unwrap_or(rule).unturned();
    let (store, calculus) = (&mut sheet.input.store, sheet.calculus);
    let (Some(first), Some(last)) = (premises.first(), premises.last()) else {
        return Some(about_worlds(store, calculus.style, kind, direction, worlds));
    };
    let (at, node) = (first.at, store.one_step(first.formula));
    let parts: Vec<Id> = node.parts().collect();
    let here = |&formula: &Id| (at, formula, false);
    let ends = |store: &Store, step: &Step| successor(store, step).map(|later| direction.ends(step.at, later));
    let (first_edge, last_edge) = (ends(store, first), ends(store, last));
    let named = store[last.formula].name();
    let mut lines = match kind {
        Rule::Or => return Some(parts.iter().map(|side| vec![here(side)]).collect()),
        Rule::Iff => {
            return Some(parts.iter().map(|&both| store[both].parts().map(|side| here(&side)).collect()).collect());
        }
        Rule::Z | Rule::Sup => {
            let fates = store.recurs_or_ends(first.formula, direction, kind == Rule::Sup, calculus.style)?;
            return Some(fates.iter().map(|fate| vec![here(fate)]).collect());
        }
        Rule::And => parts.iter().map(here).collect(),
        Rule::At => vec![(node.name()?, parts[0], false)],
        Rule::Dia | Rule::Box if direction == Direction::Global => vec![(worlds[0], parts[0], false)],
        Rule::Dia => vec![edge(store, at, direction, worlds[0]), (worlds[0], parts[0], false)],
        Rule::Box => vec![(last_edge?.1, parts[0], false)],
        Rule::Trs => vec![(last_edge?.1, first.formula, false)],
        Rule::Sym => vec![(last.at, parts[0], false)],
        Rule::Euc => vec![(last.at, first.formula, false)],
        Rule::Nest => {
            let nested = store.add(Node::Box(direction, first.formula));
            vec![(last.at, nested, false), here(&nested)]
        }
        Rule::SymPast | Rule::EucPast => {
            let passes_itself = kind == Rule::EucPast && calculus.logic.has(Condition::Transitive);
            let bodies = [parts[0]].into_iter().chain(passes_itself.then_some(first.formula));
            bodies.map(|body| here(&store.add(Node::Box(direction, body)))).collect()
        }
        Rule::Dir => vec![edge(store, worlds[0], direction, worlds[1])],
        Rule::Id => vec![(named?, first.formula, false)],
        Rule::Neg => vec![(store[parts[0]].name()?, parts[0], false)],
        Rule::Bridge => vec![edge(store, first_edge?.0, direction, named?)],
        Rule::Lob => vec![(last_edge?.1, store.never_again(direction, parts[0], calculus.style), false)],
        Rule::Grz => vec![(last_edge?.1, store.no_return(direction, parts[0], calculus.style), false)],
        Rule::Dense => vec![edge(store, at, direction, worlds[0]), edge(store, worlds[0], direction, first_edge?.1)],
        Rule::Symmetric => vec![edge(store, first_edge?.1, direction, at)],
        Rule::Transitive => vec![edge(store, at, direction, last_edge?.1)],
        Rule::Euclidean => vec![edge(store, first_edge?.1, direction, last_edge?.1)],
        Rule::Antisymmetric => vec![equality(store, at, first_edge?.1)],
        _ => return None,
    };
    lines.dedup();
    Some(vec![lines])
}

/// The rules without premises.
fn about_worlds(store: &mut Store, style: Style, kind: Rule, direction: Direction, worlds: &[Name]) -> Vec<Vec<Claim>> {
    let (at, other) = (worlds[0], worlds[worlds.len() - 1]);
    let name = store.add(Node::Nom(at));
    let (forth, back) = (edge(store, at, direction, other), edge(store, other, direction, at));
    let alternatives = match kind {
        Rule::Eq => vec![(at, name, false)],
        Rule::Irr => vec![(at, store.never_again(direction, name, style), false)],
        Rule::Asym => vec![(at, store.no_return(direction, name, style), false)],
        Rule::Tot => vec![forth, back],
        Rule::Tri => vec![forth, equality(store, other, at), back],
        _ => vec![forth],
    };
    alternatives.into_iter().map(|claim| vec![claim]).collect()
}
