//! The closed tableau of one instant, before its lines have numbers.

use crate::logic::Rule;
use crate::syntax::Id;

/// A rule's premise with a formula that it writes. [recall] and [first] have that formula for their premise.
pub type Use = (Id, Id);

/// A way to an instant that is given these formulas, on a branch that has put off these eventualities.
pub struct Exit {
    pub target: usize,
    pub given: Vec<Id>,
    pub put_off: Vec<Id>,
}

#[derive(Clone, Copy)]
pub struct Written {
    pub rule: Rule,
    pub used: Use,
}

/// A piece of a tableau. The numbers are those of the pieces below it.
pub enum Piece {
    Clash(Vec<Id>),
    /// The number of the target, and the next formulas that give it what it needs. The first of them is an X.
    Exit(usize, Vec<Id>),
    Line(Written, usize),
    /// Each side starts with a line.
    Split([usize; 2]),
}

pub struct Tree {
    pub pieces: Vec<Piece>,
    pub top: usize,
    /// The given formulas that it uses.
    pub needs: Vec<Id>,
}
