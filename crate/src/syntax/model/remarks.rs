//! The sentences that we print beside a model. Each is read for what it says, so that a printed model reads back.

use super::parser::{Parser, Set};
use crate::base::Error;
use crate::logic::Condition;

/// These say only what holds of every written model.
const EVIDENT: [&str; 3] =
    ["Every edge is drawn", "Atoms that are not listed are false", "V is ∅ for each other proposition"];
const SIZES: [&str; 2] = ["( the smallest )", "( the smallest found , not proved minimal )"];
const CLOSING: [Condition; 4] =
    [Condition::Reflexive, Condition::Symmetric, Condition::Transitive, Condition::Euclidean];

impl Parser {
    /// Takes one such sentence, if it comes next.
    pub fn remark(&mut self) -> Result<bool, Error> {
        let is_heading = ["Countermodel", "Model"].contains(&self.peek(0))
            && (!self.is_on_this_line(1) || ["(", ":"].contains(&self.peek(1)));
        if is_heading {
            self.take();
            _ = SIZES.iter().any(|size| self.eat(size));
            self.eat(":");
        } else if self.eat("Every world sees itself") {
            self.found.closure.push(Condition::Reflexive);
        } else if self.eat("Edges that follow by") {
            self.closing_conditions("are not drawn")?;
        } else if self.eat("A cluster , in which all see each other and themselves :") {
            let mut members = vec![self.world_with_atoms()?];
            while self.is_on_this_line(1) && (self.eat(",") || self.eat("and")) {
                members.push(self.world_with_atoms()?);
            }
            self.found.edges.push((Set::Listed(members.clone()), Set::Listed(members)));
        } else {
            return Ok(EVIDENT.iter().any(|sentence| self.eat(sentence)));
        }
        Ok(true)
    }

    /// Takes a list of the conditions that a relation can be closed under, and the words that end it.
    pub fn closing_conditions(&mut self, end: &str) -> Result<(), Error> {
        while !self.eat(end) {
            let condition = match Condition::named(self.peek(0)) {
                _ if self.eat("the Euclidean condition") => Condition::Euclidean,
                Some(named) if CLOSING.contains(&named) && self.peek(0).len() > 1 => {
                    self.take();
                    named
                }
                _ => return Err(self.needs(&format!("`reflexive`, `symmetric`, `transitive`, `Euclidean` or `{end}`"))),
            };
            self.found.closure.push(condition);
            // A hyphen, as in `reflexive-transitive`, is the sign for “not” too.
            while self.eat(",") || self.eat("and") || self.is_hyphen() && self.eat("¬") {}
        }
        Ok(())
    }
}
