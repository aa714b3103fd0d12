//! What a formula without a model can do without, and still have none.

use super::Problem;
use crate::logic::Logic;
use crate::syntax::{Id, Node};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The end of a conjunction from which its conjuncts are given up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Left,
    Right,
}

impl Problem<'_> {
    /// Whether so many steps show that there is no model, even if these conjuncts count as true.
    pub fn is_refuted_without(self, needless: &FxHashSet<Id>, steps: u64) -> bool {
        let is_refuted = || {
            if self.logic.is_temporal() {
                matches!(self.trace(needless), Ok(None))
            } else {
                matches!(self.model_ignoring(needless), Ok(None))
            }
        };
        self.budget.spend(0).is_ok() && self.budget.within(steps, is_refuted)
    }

    /// The first of these logics in which there is no model either. Each gets so many steps.
    pub fn first_refuting(
        self,
        logics: impl IntoIterator<Item = Logic>,
        needless: &FxHashSet<Id>,
        steps: u64,
    ) -> Option<Logic> {
        logics
            .into_iter()
            .find(|&logic| Problem { logic: logic.companion(), ..self }.is_refuted_without(needless, steps))
    }

    /// Adds to `needless` as many of these conjuncts as can go, with the first ones going first. Most can, so they are
    /// tried by halves.
    pub fn do_without(self, conjuncts: &[Id], needless: &mut FxHashSet<Id>, steps: u64) {
        let mut todo = vec![conjuncts];
        while let Some(some) = todo.pop() {
            let dropped: Vec<Id> = some.iter().copied().filter(|&conjunct| needless.insert(conjunct)).collect();
            if dropped.is_empty() || self.is_refuted_without(needless, steps) {
                continue;
            }
            for conjunct in &dropped {
                needless.remove(conjunct);
            }
            if some.len() > 1 && self.budget.spend(some.len()).is_ok() {
                let (first, second) = some.split_at(some.len() / 2);
                todo.extend([second, first]);
            }
        }
    }

    /// The conjuncts at any depth that can go, of a formula in NNF. The outer ones are tried first.
    pub fn needless_conjuncts(self, end: End, steps: u64) -> FxHashSet<Id> {
        let store = &self.input.store;
        let (mut needless, mut seen) = (FxHashSet::default(), FxHashSet::default());
        let mut todo = VecDeque::from([self.formula]);
        while let Some(whole) = todo.pop_front()
            && self.budget.spend(1).is_ok()
        {
            if !matches!(store[whole], Node::And(..)) {
                todo.extend(store[whole].parts().filter(|&part| seen.insert(part)));
                continue;
            }
            let (mut conjuncts, mut links, mut met) = (Vec::new(), vec![whole], FxHashSet::default());
            while let Some(link) = links.pop() {
                match store[link] {
                    Node::And(a, b) => links.extend([b, a].into_iter().filter(|&side| met.insert(side))),
                    _ => conjuncts.push(link),
                }
            }
            if end == End::Right {
                conjuncts.reverse();
            }
            self.do_without(&conjuncts, &mut needless, steps);
            todo.extend(
                conjuncts.into_iter().filter(|conjunct| !needless.contains(conjunct) && seen.insert(*conjunct)),
            );
        }
        needless
    }
}
