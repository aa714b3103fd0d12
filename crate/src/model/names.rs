//! Readable names for new nominals: i, j, k, l, i1, i2, …

use crate::syntax::Input;
use rustc_hash::FxHashSet;

pub struct FreshNames {
    taken: FxHashSet<String>,
    next: usize,
}

impl FreshNames {
    /// Only nominals are in the way: no proposition can have a name of this shape.
    pub fn avoiding(input: &Input) -> FreshNames {
        FreshNames {
            taken: input.nominals.iter().map(|&name| input.store.spelling(name).to_owned()).collect(),
            next: 0,
        }
    }

    pub fn take(&mut self) -> String {
        loop {
            let name = "ijkl".get(self.next..=self.next).map_or_else(|| format!("i{}", self.next - 3), str::to_owned);
            self.next += 1;
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}
