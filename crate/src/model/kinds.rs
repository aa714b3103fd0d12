//! Which kind of chain each cluster becomes.

use crate::base::{Budget, Stop};
use crate::check::Evaluation;
use crate::report::Chain;

/// The most ways to give kinds to the clusters that are tried. That is all of them for up to five clusters.
const MAX_TRIED: usize = 1024;

/// The kinds that suit the formula. Only the past or a flow can call for another kind than the paper's.
pub fn usual_chains(evaluation: &Evaluation) -> Vec<Chain> {
    if evaluation.input.has_past || evaluation.logic.is_flow() {
        evaluation.suitable_chains()
    } else {
        vec![Chain::Forward; evaluation.clusters.len()]
    }
}

/// Exact kinds under which the frame meets the added conditions, if there are any such. Where the plainest will not do,
/// those that a search has chosen come next.
pub fn chains(evaluation: &Evaluation, budget: &Budget) -> Result<Option<Vec<Chain>>, Stop> {
    let (usual, chosen, clusters) = (usual_chains(evaluation), evaluation.chosen_chains(), &evaluation.clusters);
    if evaluation.added.is_empty() {
        return Ok(Some(usual));
    }
    let exact_kinds =
        |cluster: &Vec<usize>| Chain::ALL.into_iter().filter(|&kind| evaluation.is_exact(cluster, kind)).collect();
    let exact: Vec<Vec<Chain>> = clusters.iter().map(exact_kinds).collect();
    let ways = exact.iter().fold(1, |ways: usize, kinds| ways.saturating_mul(kinds.len()));
    let nth_way = |mut index: usize| {
        let digit = |kinds: &Vec<Chain>| {
            let kind = kinds[index % kinds.len()];
            index /= kinds.len();
            kind
        };
        exact.iter().map(digit).collect::<Vec<Chain>>()
    };
    let uniform = Chain::ALL.map(|kind| vec![kind; clusters.len()]);
    let mut tried = Vec::new();
    for kinds in [usual].into_iter().chain(uniform).chain(chosen).chain((0..ways.min(MAX_TRIED)).map(nth_way)) {
        let is_worth_trying =
            kinds.iter().zip(&exact).all(|(kind, exact)| exact.contains(kind)) && !tried.contains(&kinds);
        if is_worth_trying && evaluation.unmet(&kinds, budget)?.is_none() {
            return Ok(Some(kinds));
        }
        tried.push(kinds);
    }
    if ways > MAX_TRIED { Err(Stop::Memory) } else { Ok(None) }
}
