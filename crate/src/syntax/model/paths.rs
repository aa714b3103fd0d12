//! The edges of a model, written as paths: `a -> b {p} <-> c`, `aRb` or `Rab`.

use super::parser::{EXAMPLE, Parser, Set, refusal};
use super::words::{Role, Word, looks_like_a_world};
use crate::base::Error;
use crate::syntax::lines::Gap;

/// The longest word that is taken apart at its `R`s.
const MAX_RUN_TOGETHER: usize = 200;

impl Parser {
    /// `a -> b {p} <-> c`, `aRb`, `Rab`, or a world alone.
    pub fn path(&mut self) -> Result<(), Error> {
        let before = self.last.text.clone();
        self.split_at_relation();
        if self.peek(0) == "R" && self.is_on_this_line(1) && self.word(1).is_some_and(Word::is_name) {
            self.head(Role::Relation)?;
            let (from, to) = (self.name("a world")?, self.name("a second world")?);
            self.found.edges.push((Set::Listed(vec![from]), Set::Listed(vec![to])));
            return Ok(());
        }
        let (first, labels) = (self.word(0).cloned(), self.found.labels.len());
        let (mut here, mut is_alone) = (self.world_with_atoms()?, true);
        while let Some(is_two_way) = self.arrow()? {
            self.split_at_relation();
            let next = self.world_with_atoms()?;
            let [from, to] = [here, next.clone()].map(|world| Set::Listed(vec![world]));
            self.found.edges.push((from.clone(), to.clone()));
            if is_two_way {
                self.found.edges.push((to, from));
            }
            (here, is_alone) = (next, false);
        }
        if !is_alone {
            return Ok(());
        }
        // In `a -> b, c` and in `a, b -> c`, the arrow may be meant for both.
        let follows_an_edge = [",", "and"].contains(&&*before)
            && !self.found.edges.is_empty()
            && first.is_some_and(|word| !word.starts_line());
        let leads_to_an_edge = [",", "and"].contains(&self.peek(0))
            && self.is_on_this_line(1)
            && ["→", "↔", "R", "≤"].contains(&self.peek(2));
        if self.found.labels.len() == labels && (follows_an_edge || leads_to_an_edge) {
            return Err(refusal(
                &here,
                "could be a world by itself, or one more end of the edge",
                "Write each edge in full.",
            ));
        }
        if self.peek(0) == ":" {
            return Err(refusal(&here, "is not understood in front of a colon", EXAMPLE));
        }
        self.found.lone_worlds.push(here);
        Ok(())
    }

    /// Takes an arrow or an `R` between two worlds, and returns whether it runs both ways.
    fn arrow(&mut self) -> Result<Option<bool>, Error> {
        if self.eat("→") || self.eat("↔") {
            return Ok(Some(self.last.text == "↔"));
        }
        if self.is_on_this_line(0) && !self.has_head(0) {
            self.split_at_relation();
            if self.peek(0) == "R" || self.word(0).is_some_and(Word::is_order_sign) {
                return self.head(Role::Relation).map(|_| Some(false));
            }
        }
        Ok(None)
    }

    pub fn world_with_atoms(&mut self) -> Result<Word, Error> {
        let world = self.name("a world")?;
        if self.peek(0) == "{" && self.is_on_this_line(0) {
            let atoms = self.braced(|parser| parser.name("an atom"))?;
            self.found.labels.extend(atoms.into_iter().map(|atom| (world.clone(), atom)));
        }
        Ok(world)
    }

    fn is_world(&self, name: &str) -> bool {
        self.listed
            .as_ref()
            .map_or_else(|| looks_like_a_world(name) && !name.contains('R'), |listed| listed.contains(name))
    }

    /// If the next word is worlds and `R`s run together, as in `aRb` and `Rab`, makes a word of each.
    fn split_at_relation(&mut self) {
        let Some(word) = self.word(0).filter(|word| word.text.contains('R') && word.text.len() <= MAX_RUN_TOGETHER)
        else {
            return;
        };
        if word.text == "R" || self.is_world(&word.text) {
            return;
        }
        let mut parts: Vec<&str> =
            word.text.split('R').flat_map(|world| ["R", world]).skip(1).filter(|part| !part.is_empty()).collect();
        if let ["R", both] = parts[..]
            && !self.is_world(both)
        {
            let mut halves = both
                .char_indices()
                .skip(1)
                .map(|(at, _)| both.split_at(at))
                .filter(|(a, b)| self.is_world(a) && self.is_world(b));
            let (Some((from, to)), None) = (halves.next(), halves.next()) else { return };
            parts = vec!["R", from, to];
        }
        if parts.iter().all(|&part| part == "R" || self.is_world(part)) {
            let part = |(index, text): (usize, &&str)| Word {
                text: text.to_string(),
                gap: if index == 0 { word.gap } else { Gap::Narrow },
                ..word.clone()
            };
            let parts: Vec<Word> = parts.iter().enumerate().rev().map(part).collect();
            self.rest.pop();
            self.rest.extend(parts);
        }
    }
}
