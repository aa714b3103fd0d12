//! Tableau search: one set of rules, and two strategies that choose among them.

mod branch;
mod frame;
mod guide;
mod lean;
mod lookahead;
mod rules;
mod search;
mod standing;
mod textbook;
mod tree;

pub use guide::Guide;
pub use lean::Style;
pub use tree::Finished;

use crate::budget::{Budget, Stop};
use crate::logic::Logic;
use crate::logic::Rule;
use crate::syntax::{Direction, Id, Input, Node};
use rustc_hash::FxHashSet;

/// What to refute, and within what bounds.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// The root formula, in NNF.
    pub goal: Id,
    pub logic: Logic,
    pub budget: &'a Budget,
    /// The most lines that the tableau may have.
    pub max_lines: usize,
}

/// The paper's calculus to the letter.
pub fn textbook(input: &mut Input, task: Task) -> Result<Finished, Stop> {
    let ignored = FxHashSet::default();
    let rules = rules(input, task, true, &ignored);
    search::run(input, task, &rules, textbook::Textbook)
}

/// The default search. It leaves out the `ignored` conjuncts, and follows the guide if there is one.
pub fn lean(
    input: &mut Input,
    task: Task,
    style: Style,
    ignored: &FxHashSet<Id>,
    guide: Option<Guide>,
) -> Result<Finished, Stop> {
    let rules = rules(input, task, false, ignored);
    search::run(input, task, &rules, lean::Lean::new(style, guide))
}

fn rules<'a>(input: &mut Input, task: Task, to_the_letter: bool, ignored: &'a FxHashSet<Id>) -> rules::Rules<'a> {
    let (logic, store) = (task.logic, &mut input.store);
    let parts = if logic.allows(Rule::Nest) || logic.is_flow() { store.subformulas([task.goal]) } else { Vec::new() };
    let modality = |id: Id| match store[id] {
        // [Euc⁻] turns Hφ into □φ.
        Node::Box(Direction::Past, body) => Some(store.add(Node::Box(Direction::Future, body))),
        node => node.direction().map(|_| id),
    };
    let root_modalities = parts.into_iter().filter_map(modality).collect();
    rules::Rules { logic, to_the_letter, ignored, is_extended: input.has_past || input.has_global, root_modalities }
}
