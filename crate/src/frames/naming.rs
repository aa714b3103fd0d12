//! The fewest named conditions that say what a sentence says.

use super::entail::{entails, narrowed};
use crate::base::{Budget, effort};
use crate::check::{Added, Class, small};
use crate::logic::Condition;

const MAX_NAMES: usize = 3;

/// On the frames of the class, the names and the sentence prove each other. There are none for ⊤ and ⊥.
pub fn names(condition: &Added, class: &Class, budget: &Budget) -> Vec<Condition> {
    if let Some(named) = condition.named {
        return vec![named];
    }
    budget.within(effort::NAMING, || search(condition, class, budget)).unwrap_or_default()
}

fn search(condition: &Added, class: &Class, budget: &Budget) -> Option<Vec<Condition>> {
    let among = class.small_frames(budget).ok()?;
    let frames = small::meeting(&condition.sentence, among, budget).ok()?;
    if condition.sentence.atoms() == 0 {
        return None;
    }
    let is_plausible = |&name: &Condition| {
        name.axiom().is_some() && !class.logic.has(name) && frames & !small::of_conditions(&[name]) == 0
    };
    let mut plausible: Vec<Condition> = Condition::ALL.iter().copied().filter(is_plausible).collect();
    // Of two lists that will do, the one that speaks of successors is the more familiar.
    plausible
        .sort_by_key(|name| matches!(name, Condition::TreeLike | Condition::LeftLinear | Condition::Beginningless));
    let with_sentence = narrowed(class, [condition.clone()]);
    // What is proved of each plausible name, once that is asked.
    let mut follows: Vec<Option<bool>> = vec![None; plausible.len()];
    let mut lists: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in 0..MAX_NAMES {
        let longer = |list: &Vec<usize>| {
            Vec::from_iter(
                (list.last().map_or(0, |last| last + 1)..plausible.len()).map(|next| [&list[..], &[next]].concat()),
            )
        };
        lists = lists.iter().flat_map(longer).collect();
        for list in &lists {
            let names: Vec<Condition> = list.iter().map(|&index| plausible[index]).collect();
            if small::of_conditions(&names) & among != frames || budget.spend(1).is_err() {
                continue;
            }
            let added: Vec<Added> = names.iter().flat_map(|&name| Added::of(name)).collect();
            let all_follow = list
                .iter()
                .zip(&added)
                .all(|(&index, added)| *follows[index].get_or_insert_with(|| entails(&with_sentence, added, budget)));
            if all_follow && entails(&narrowed(class, added), condition, budget) {
                return Some(names);
            }
        }
    }
    None
}
