//! An intuitionistic problem is put to the modal procedures as its Gödel translation.

use super::{BySize, Problem};
use crate::base::Stop;
use crate::check::{Added, Class, Kripke};
use crate::logic::{Condition, Logic, Relation};
use crate::syntax::Name;
use std::ops::RangeInclusive;

/// A larger model is left as it is. It still settles the verdict, but cannot be shown.
const MAX_FILTERED: usize = 16_384;

impl Problem<'_> {
    fn translated<T>(self, logic: Logic, added: &[Added], ask: impl FnOnce(Problem) -> T) -> T {
        debug_assert!(self.formula == self.input.formula, "a part is asked about only once it is translated");
        let input = &self.input.as_modal(self.logic);
        ask(Problem { input, formula: input.formula, logic, added, ..self })
    }

    pub(super) fn forcing_model(self) -> Result<Option<Kripke>, Stop> {
        // At a single point nothing lies ahead, so the formula needs no translation.
        if self.logic.has(Condition::Symmetric) {
            let found = Problem { logic: Logic::K, ..self }.model()?;
            return Ok(found.map(|model| Kripke::new(vec![model.worlds[model.root].clone()], Vec::new())));
        }
        let found = self.translated(self.logic.companion(), &[], |modal| modal.model())?;
        Ok(found.map(|model| match model.worlds.len() {
            ..=MAX_FILTERED => model.filtered(self.input, self.logic).0,
            _ => model,
        }))
    }

    /// A filtration need not keep an added condition, so this looks among the finite orders themselves.
    pub(super) fn forcing_by_size(self, sizes: RangeInclusive<usize>, steps: u64) -> BySize {
        let Class { logic, added, .. } =
            Class { logic: self.logic, added: self.added.to_vec(), asked: None }.as_modal();
        let finite = logic.finite().expect("the table has the finite partial and total orders");
        match self.translated(finite, &added, |modal| modal.by_size(sizes, steps)) {
            BySize::Found(model) => {
                let relation = model.relation(finite);
                BySize::Found(model.persistent(&relation))
            }
            other => other,
        }
    }

    pub(super) fn forcing_on(self, frame: &Relation, ids: &[Name]) -> Result<Option<Kripke>, Stop> {
        let found = self.translated(Logic::K, &[], |modal| modal.model_on(frame, ids))?;
        // The model has its root first, so its worlds are not numbered as those of the frame are.
        Ok(found.map(|model| {
            let order = model.relation(Logic::K);
            model.persistent(&order)
        }))
    }
}
