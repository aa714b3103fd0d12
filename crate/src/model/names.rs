//! Readable names: i, j, k, l, i1, i2, … for new nominals, and w0, w1, … for those of a classroom proof
//! without nominals.

use crate::base::Style;
use crate::syntax::Input;
use rustc_hash::FxHashSet;

#[derive(Clone)]
pub struct FreshNames {
    taken: FxHashSet<String>,
    next: usize,
    /// The letter of `w0`, `w1`, …, if the names are to be those.
    letter: Option<String>,
}

impl FreshNames {
    /// Only nominals are in the way of i, j, k: no proposition can have a name of this shape.
    pub fn avoiding(input: &Input, style: Style) -> FreshNames {
        FreshNames {
            taken: input.nominals.iter().map(|&name| input.store.spelling(name).to_owned()).collect(),
            next: 0,
            letter: (style == Style::Classroom && input.nominals.is_empty()).then(|| input.letter_for_worlds()),
        }
    }

    pub fn take(&mut self) -> String {
        loop {
            let name = match &self.letter {
                Some(letter) => format!("{letter}{}", self.next),
                None => "ijkl".get(self.next..=self.next).map_or_else(|| format!("i{}", self.next - 3), str::to_owned),
            };
            self.next += 1;
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}
