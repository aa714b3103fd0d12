//! How a word such as `GFp` or `K_aK_aφ` comes apart into capitals and an atom.

use crate::syntax::names::is_letter;
use crate::syntax::signs::{Family, Lexicon, Meaning};
use crate::syntax::text::characters::HAT;

/// A capital in front of a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Operator<'a> {
    pub sign: &'a str,
    pub has_hat: bool,
    pub agent: &'a str,
}

impl Operator<'_> {
    pub fn meaning(self, lexicon: &Lexicon) -> Option<Meaning> {
        lexicon.meaning(self.sign).map(|meaning| if self.has_hat { meaning.dual() } else { meaning })
    }

    fn has_agents(self, lexicon: &Lexicon) -> bool {
        self.meaning(lexicon).is_some_and(|meaning| meaning.family.has_agents())
    }

    pub fn shown(self) -> String {
        let index = if self.agent.is_empty() { "" } else { "_" };
        format!("{}{}{index}{}", self.sign, String::from_iter(self.has_hat.then_some(HAT)), self.agent)
    }
}

/// Whether an operator of knowledge or belief takes the index after it for its agent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Indices {
    AreAgents,
    AreLeft,
}

impl Lexicon {
    pub fn meet_all(&mut self, operators: &[Operator]) {
        operators.iter().flat_map(|operator| operator.sign.chars()).for_each(|capital| self.meet(capital));
    }

    /// The operator at the start of a word, and the rest.
    fn first_operator<'a>(&self, word: &'a str, indices: Indices) -> Option<(Operator<'a>, &'a str)> {
        let (sign, mut rest) = word.starts_with(|char: char| char.is_ascii_uppercase()).then(|| word.split_at(1))?;
        let mut operator = Operator { sign, has_hat: false, agent: "" };
        if operator.has_agents(self) {
            operator.has_hat = rest.starts_with(HAT) && "KB".contains(sign);
            rest = &rest[if operator.has_hat { HAT.len_utf8() } else { 0 }..];
            let index = rest.strip_prefix('_');
            let length = match index.unwrap_or(rest).chars().next() {
                _ if indices != Indices::AreAgents => return Some((operator, rest)),
                Some('0'..='9') => index.unwrap_or(rest).bytes().take_while(u8::is_ascii_digit).count(),
                Some(agent) if index.is_some() || ('a'..='j').contains(&agent) => agent.len_utf8(),
                _ => return Some((operator, rest)),
            };
            (operator.agent, rest) = index.unwrap_or(rest).split_at(length);
        }
        Some((operator, rest))
    }

    /// Takes as many operators off the front of a word as leave a rest that `is_wanted` accepts.
    fn split<'a>(&self, word: &'a str, indices: Indices, is_wanted: impl Fn(&str) -> bool) -> Option<Parts<'a>> {
        let (mut operators, mut rest, mut best) = (Vec::new(), word, None);
        while let Some((operator, shorter)) = self.first_operator(rest, indices) {
            operators.push(operator);
            rest = shorter;
            if is_wanted(rest) {
                best = Some((operators.len(), rest));
            }
        }
        let (count, rest) = best?;
        operators.truncate(count);
        Some((operators, rest))
    }

    /// The word as nothing but operators, such as `GF`, `K_aK_a` or `K_Ann`.
    pub fn operators<'a>(&self, word: &'a str) -> Option<Vec<Operator<'a>>> {
        let with_long_agent = || {
            let (operator, rest) = self.first_operator(word, Indices::AreLeft)?;
            let agent = rest.strip_prefix('_')?;
            operator.has_agents(self).then(|| vec![Operator { agent, ..operator }])
        };
        self.split(word, Indices::AreAgents, str::is_empty).map(|(operators, _)| operators).or_else(with_long_agent)
    }

    /// Capitals joined to one small letter, such as `GFp`. No name looks like that.
    pub fn joined<'a>(&self, word: &'a str) -> Option<Parts<'a>> {
        self.split(word, Indices::AreLeft, |rest| is_letter(rest, char::is_lowercase))
    }

    /// Operators of one relation run together with an atom, such as `GGA` or `Kaφ`. A name may look like that.
    pub fn run_together<'a>(&self, word: &'a str) -> Option<Parts<'a>> {
        let is_usual = |char: char| char.is_ascii_uppercase() || "pqr".contains(char) || ('Α'..='ω').contains(&char);
        let mut lexicon = self.clone();
        lexicon.meet_all(&self.split(word, Indices::AreAgents, |_| true)?.0);
        let (operators, atom) = lexicon.split(word, Indices::AreAgents, |rest| is_letter(rest, is_usual))?;
        // The last capital may be the atom, which is no company.
        let mut lexicon = self.clone();
        lexicon.meet_all(&operators);
        let families: Vec<Family> =
            operators.iter().map(|operator| Some(operator.meaning(&lexicon)?.family)).collect::<Option<_>>()?;
        let is_one_relation = families.iter().all(|family| family.relation(&lexicon) == families[0].relation(&lexicon));
        // Otherwise `MAP` and `LAMA` would come apart.
        let is_a_word = families.contains(&Family::Necessity) && families.contains(&Family::Everywhere);
        (is_one_relation && !is_a_word).then_some((operators, atom))
    }

    /// An operator with an agent, run together with any one letter, such as `K_as`.
    pub fn with_agent<'a>(&self, word: &'a str) -> Option<Parts<'a>> {
        let parts = self.split(word, Indices::AreAgents, |rest| is_letter(rest, char::is_alphabetic));
        parts.filter(|(operators, _)| operators.last().is_some_and(|last| !last.agent.is_empty()))
    }
}

/// The operators of a word, and its atom.
pub type Parts<'a> = (Vec<Operator<'a>>, &'a str);

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(parts: Option<Parts>) -> Option<String> {
        parts.map(|(operators, atom)| operators.iter().map(|each| each.shown() + " ").collect::<String>() + atom)
    }

    #[test]
    fn a_word_comes_apart_only_in_the_ways_that_its_shape_allows() {
        let lexicon = Lexicon::default();
        assert_eq!(shown(lexicon.joined("GFp1")).unwrap(), "G F p1");
        assert_eq!(shown(lexicon.run_together("K_aK_aφ")).unwrap(), "K_a K_a φ");
        assert_eq!(shown(lexicon.run_together("OPA")).unwrap(), "O P A");
        assert_eq!(["Fred", "MAP", "GOA"].map(|word| shown(lexicon.run_together(word))), [None, None, None]);
    }
}
