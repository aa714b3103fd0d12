//! The classroom's rules for frame conditions, which add edges where the paper's move boxes.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::rules::Rules;
use crate::logic::Rule;
use crate::syntax::Direction;

/// Adds what follows from an edge together with the edges above it.
pub fn close(rules: &Rules, branch: &mut Branch, edge: Position, source: Nominal, target: Nominal) {
    let mut conclusions = Vec::new();
    let mut conclude =
        |from, to, rule, premises: &[Position]| conclusions.push(Line::new(from, Fact::Access(to), rule, premises));
    let earlier = |nominal: Nominal, direction| {
        let edges = branch.labels[nominal].edges(direction).iter().copied();
        edges.take_while(|&(other, _)| other <= edge).filter(|&(_, end)| !rules.is_retired(branch, end))
    };
    if rules.allows(Rule::Symmetric) {
        conclude(target, source, Rule::Symmetric, &[edge]);
    }
    if rules.allows(Rule::Transitive) {
        earlier(source, Direction::Past)
            .for_each(|(first, start)| conclude(start, target, Rule::Transitive, &[first, edge]));
        earlier(target, Direction::Future)
            .for_each(|(second, end)| conclude(source, end, Rule::Transitive, &[edge, second]));
    }
    for (other, sibling) in earlier(source, Direction::Future).filter(|_| rules.allows(Rule::Euclidean)) {
        conclude(target, sibling, Rule::Euclidean, &[edge, other]);
        conclude(sibling, target, Rule::Euclidean, &[other, edge]);
    }
    let way_back = earlier(target, Direction::Future).find(|&(_, end)| end == source && source != target);
    if let Some((back, _)) = way_back.filter(|_| rules.allows(Rule::Antisymmetric)) {
        // The newer nominal is merged into the older.
        let premises = if source > target { [edge, back] } else { [back, edge] };
        let older = branch.nominal_formula(source.min(target));
        branch.conclude(source.max(target), older, Rule::Antisymmetric, &premises);
    }
    conclusions.into_iter().for_each(|line| branch.add(line));
}
