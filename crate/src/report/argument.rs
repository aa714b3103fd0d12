//! In a result, the root of an argument is its negation as one formula. Readers see the tableau from the premises on.

use super::{Line, Tableau};
use crate::logic::Rule;

impl Tableau {
    fn renumber(&mut self, new: fn(usize) -> usize) {
        for line in &mut self.lines {
            line.from.iter_mut().chain(&mut line.parent).chain([&mut line.id]).for_each(|id| *id = new(*id));
        }
        for leaf in &mut self.leaves {
            leaf.clash.iter_mut().chain([&mut leaf.line]).for_each(|id| *id = new(*id));
        }
    }

    pub(crate) fn put_root_above_argument(&mut self, formula: usize) {
        self.renumber(|id| id + 1);
        self.lines.iter_mut().filter(|line| line.rule.supposes()).for_each(|line| line.from = vec![1]);
        self.lines[0].parent = Some(1);
        let at = self.lines[0].at.clone();
        self.lines.insert(
            0,
            Line {
                id: 1,
                parent: None,
                at,
                formula,
                rule: Rule::Root,
                condition: None,
                from: Vec::new(),
                access: false,
                forced: None,
            },
        );
    }

    /// Takes the root away, if it serves only to give the premises and the negated conclusion. Returns whether it did.
    pub(crate) fn start_from_premises(&mut self) -> bool {
        let is_needed =
            self.lines.iter().any(|line| (line.from.contains(&1) || line.parent == Some(1)) && !line.rule.supposes())
                || self.leaves.iter().any(|leaf| leaf.line == 1 || leaf.clash.contains(&1));
        if !is_needed {
            self.lines.remove(0);
            self.renumber(|id| id - 1);
            self.lines.iter_mut().filter(|line| line.rule.supposes()).for_each(|line| line.from.clear());
            self.lines[0].parent = None;
        }
        !is_needed
    }
}
