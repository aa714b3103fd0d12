//! Printing a sentence as books do. A quantifier binds as tightly as ¬.

use super::tree::Sentence::{self, *};
use super::tree::Variable;
use std::fmt;

impl fmt::Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let letter = usize::from(self.letter);
        out.write_str(&Variable::LETTERS[letter..=letter])?;
        self.number.map_or(Ok(()), |number| write!(out, "{number}"))
    }
}

/// A part after ¬ or a quantifier goes without brackets from this tightness on.
const PREFIX: u8 = 4;

fn tightness(sentence: &Sentence) -> u8 {
    match sentence {
        Imp(_) | Iff(_) => 1,
        And(_) | Or(_) => 2,
        Same(..) => 3,
        Not(body) if matches!(**body, Same(..)) => 3,
        _ => PREFIX,
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (opening, between) = match self {
            Constant(value) => return out.write_str(if *value { "⊤" } else { "⊥" }),
            Sees(a, b) => return write!(out, "{a}R{b}"),
            Same(a, b) => return write!(out, "{a} = {b}"),
            Not(body) => match **body {
                Same(a, b) => return write!(out, "{a} ≠ {b}"),
                _ => ("¬".to_owned(), ""),
            },
            All(variable, _) => (format!("∀{variable} "), ""),
            Exists(variable, _) => (format!("∃{variable} "), ""),
            And(_) => (String::new(), " ∧ "),
            Or(_) => (String::new(), " ∨ "),
            Imp(_) => (String::new(), " → "),
            Iff(_) => (String::new(), " ↔ "),
        };
        let least = PREFIX.min(tightness(self) + 1);
        for (index, part) in self.parts().iter().enumerate() {
            out.write_str(if index == 0 { &opening } else { between })?;
            if tightness(part) < least { write!(out, "({part})")? } else { write!(out, "{part}")? }
        }
        Ok(())
    }
}
