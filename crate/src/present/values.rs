//! The table that a course draws under a trace: a row for each subformula, and a column for each instant.

use crate::check::{Kripke, Trace, Values};
use crate::model::is_checkable;
use crate::syntax::{Id, Input, Node, Piece, Store};

/// A larger table shows its first columns, and of its rows the atoms and the largest formulas.
const MAX_COLUMNS: usize = 32;
const MAX_ROWS: usize = 40;
/// The formula of a row is cut off after so many symbols.
const MAX_SYMBOLS: usize = 60;

pub struct Table {
    /// Written out until every row repeats.
    pub trace: Trace,
    values: Values,
    /// The atoms first, and then parts before wholes.
    pub rows: Vec<Id>,
    hidden_rows: usize,
}

impl Kripke {
    /// A checked trace, with its loop written out until every part of the formula repeats, unless that is too long.
    pub fn settled(self, input: &Input) -> Kripke {
        match Table::of(&self, input) {
            Some(Table { trace, .. })
                if trace.instants.len() > self.worlds.len() && is_checkable(trace.instants.len(), input) =>
            {
                trace.to_model().unnamed()
            }
            _ => self,
        }
    }
}

impl Table {
    /// Nothing unless the model is a trace of the input's logic.
    pub fn of(model: &Kripke, input: &Input) -> Option<Table> {
        let (store, _) = (&input.store, input.store.traces?);
        let (trace, _) = Trace::along(model, input).ok()?;
        let values = Values::new(&trace, store, input.formula);
        let is_shown = |&id: &Id| id == input.formula || !matches!(store[id], Node::Top | Node::Bot);
        let (mut rows, compound): (Vec<Id>, Vec<Id>) = store
            .subformulas([input.formula])
            .into_iter()
            .filter(is_shown)
            .partition(|&id| store[id].parts().next().is_none());
        let all = rows.len() + compound.len();
        rows.truncate((MAX_ROWS / 2).max(MAX_ROWS.saturating_sub(compound.len())));
        rows.extend(&compound[compound.len().saturating_sub(MAX_ROWS - rows.len())..]);
        Some(Table { trace: trace.unrolled_to(values.length()), values, hidden_rows: all - rows.len(), rows })
    }

    pub fn holds(&self, formula: Id, instant: usize) -> bool {
        self.values.holds(formula, instant)
    }

    pub fn columns(&self) -> usize {
        self.trace.instants.len().min(MAX_COLUMNS)
    }

    /// The first of the columns that repeat for ever, if they are all shown.
    pub fn repeats_from(&self) -> Option<usize> {
        if self.trace.instants.len() <= MAX_COLUMNS { self.trace.loop_start } else { None }
    }

    pub fn label<'a>(&self, store: &'a Store, formula: Id) -> Vec<Piece<'a>> {
        store.pieces(formula, MAX_SYMBOLS)
    }

    /// What a reader must be told about it. `marked` is how the picture marks the columns that repeat.
    pub fn legend(&self, marked: &str) -> String {
        let mut sentences = vec!["1 is true, and 0 false.".to_owned()];
        match (self.repeats_from(), self.trace.period()) {
            (Some(_), 1) => sentences.push(format!("The {marked} column repeats for ever.")),
            (Some(_), _) => sentences.push(format!("The {marked} columns repeat for ever.")),
            _ if self.trace.instants.len() > MAX_COLUMNS => {
                sentences.push(format!("Only the first {MAX_COLUMNS} instants are shown."))
            }
            _ => {}
        }
        if self.hidden_rows > 0 {
            sentences.push(format!("Of the subformulas, {} are left out.", self.hidden_rows));
        }
        sentences.join(" ")
    }
}
