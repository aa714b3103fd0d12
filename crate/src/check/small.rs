//! All frames of up to three worlds. Two conditions that differ on one of them are not equivalent.

use super::class::{Class, sentence_of};
use super::frame::Frame;
use crate::base::{Budget, Stop};
use crate::logic::{Condition, Logic, Relation};
use crate::syntax::Sentence;
use std::sync::{LazyLock, OnceLock};

/// A set of small frames, with one bit for each.
pub type Frames = u128;

/// One of each shape, with those of fewer worlds and fewer edges first.
pub static FRAMES: LazyLock<Vec<Relation>> = LazyLock::new(|| {
    let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let mut frames = Vec::new();
    for (worlds, renamings) in [(1, 1), (2, 2), (3, 6)] {
        let edges = |code: usize| {
            (0..worlds * worlds).filter(move |bit| code >> bit & 1 == 1).map(move |bit| (bit / worlds, bit % worlds))
        };
        let renamed = |code: usize, order: &[usize; 3]| {
            edges(code).map(|(a, b)| 1 << (order[a] * worlds + order[b])).sum::<usize>()
        };
        let is_least = |&code: &usize| orders[..renamings].iter().all(|order| code <= renamed(code, order));
        let mut codes: Vec<usize> = (0..1 << (worlds * worlds)).filter(is_least).collect();
        codes.sort_by_key(|code| code.count_ones());
        frames.extend(
            codes.into_iter().map(|code| Relation::closure(worlds, &edges(code).collect::<Vec<_>>(), Logic::K)),
        );
    }
    frames
});

/// The frames of a set, each with its bit.
pub fn each(among: Frames) -> impl Iterator<Item = (usize, &'static Relation)> {
    FRAMES.iter().enumerate().filter(move |(index, _)| among >> index & 1 == 1)
}

/// Those of the given frames that meet a sentence.
pub fn meeting(sentence: &Sentence, among: Frames, budget: &Budget) -> Result<Frames, Stop> {
    let mut found = 0;
    for (index, relation) in each(among) {
        found |= Frames::from(Frame::finite(relation).satisfies(sentence, budget)?) << index;
    }
    Ok(found)
}

/// Whether just the `expected` ones of the given frames meet a sentence.  It tries the smallest first.
pub fn agrees(sentence: &Sentence, among: Frames, expected: Frames, budget: &Budget) -> bool {
    let agrees_on = |frame: Frames| meeting(sentence, frame, budget) == Ok(expected & frame);
    [0xfff, 0xff_ffff_f000, !0xff_ffff_ffff].into_iter().all(|some: Frames| agrees_on(among & some))
}

/// Those that meet all of the conditions. The ones that are not first-order hold of any finite frame.
pub fn of_conditions(conditions: &[Condition]) -> Frames {
    static KNOWN: [OnceLock<Frames>; Condition::ALL.len()] = [const { OnceLock::new() }; Condition::ALL.len()];
    let all = (1 << FRAMES.len()) - 1;
    let evaluate = |condition| meeting(sentence_of(condition)?, all, &Budget::unlimited()).ok();
    let of_one = |&condition: &Condition| *KNOWN[condition as usize].get_or_init(|| evaluate(condition).unwrap_or(all));
    conditions.iter().map(of_one).fold(all, |so_far, frames| so_far & frames)
}

impl Class {
    /// Its frames of up to three worlds.
    pub fn small_frames(&self, budget: &Budget) -> Result<Frames, Stop> {
        let among = of_conditions(self.logic.conditions());
        self.added.iter().try_fold(among, |among, added| meeting(&added.sentence, among, budget))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frames_are_as_many_as_the_literature_counts() {
        assert_eq!(FRAMES.len(), 2 + 10 + 104);
        assert_eq!(of_conditions(Logic::PO.conditions()).count_ones(), 1 + 2 + 5);
        assert_eq!(of_conditions(Logic::S5.conditions()).count_ones(), 1 + 2 + 3);
    }
}
