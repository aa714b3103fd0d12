//! Capitals as operators: the table, and how a word such as `GFp` or `K_aK_aφ` comes apart.

use crate::base::Direction;
use crate::syntax::foreign::Foreign;
use crate::syntax::names::is_letter;
use crate::syntax::relations::Notation;
use crate::syntax::text::characters::HAT;
use crate::syntax::token::Token;

/// Letters of one family may be run together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Tense,
    Past,
    Polish,
    Global,
    Knowledge,
    Belief,
    Obligation,
}

/// Each letter, with its family and its meaning.
const LETTERS: &[(char, Family, Token)] = &[
    ('G', Family::Tense, Token::BOX),
    ('F', Family::Tense, Token::DIA),
    ('H', Family::Past, Token::Box(Direction::Past)),
    ('P', Family::Past, Token::Dia(Direction::Past)),
    ('L', Family::Polish, Token::BOX),
    ('M', Family::Polish, Token::DIA),
    ('A', Family::Global, Token::Box(Direction::Global)),
    ('E', Family::Global, Token::Dia(Direction::Global)),
    ('K', Family::Knowledge, Token::BOX),
    ('B', Family::Belief, Token::BOX),
    ('O', Family::Obligation, Token::BOX),
];

impl Family {
    /// The relation that its letters speak of, and their notation.
    pub fn relation(self) -> (&'static str, Notation) {
        match self {
            Family::Tense => ("", Notation::Tense),
            Family::Past | Family::Global => ("", Notation::Converse),
            Family::Polish => ("", Notation::Polish),
            Family::Knowledge => ("K", Notation::Symbols),
            Family::Belief => ("B", Notation::Symbols),
            Family::Obligation => ("O", Notation::Symbols),
        }
    }

    fn has_agents(self) -> bool {
        matches!(self, Family::Knowledge | Family::Belief)
    }
}

/// A capital in front of a formula.
#[derive(Clone, Copy)]
pub struct Operator<'a> {
    pub letter: char,
    has_hat: bool,
    pub agent: &'a str,
}

impl Operator<'_> {
    /// `P` is permission where there is obligation, and else the past.
    pub fn meaning(self, has_obligation: bool) -> Result<(Token, Family), Foreign> {
        match LETTERS.iter().find(|(letter, ..)| *letter == self.letter) {
            Some(('P', ..)) if has_obligation => Ok((Token::DIA, Family::Obligation)),
            Some(&(_, family, token)) => Ok((if self.has_hat { Token::DIA } else { token }, family)),
            None => Err(Foreign::capital(self.letter)),
        }
    }

    fn family(self) -> Option<Family> {
        LETTERS.iter().find(|(letter, ..)| *letter == self.letter).map(|(_, family, _)| *family)
    }
}

/// The operator at the start of a word, and the rest. With `agents`, a `K` or `B` takes the index after it.
fn first_operator(word: &str, agents: bool) -> Option<(Operator<'_>, &str)> {
    let letter = word.chars().next().filter(char::is_ascii_uppercase)?;
    let (mut operator, mut rest) = (Operator { letter, has_hat: false, agent: "" }, &word[1..]);
    if operator.family().is_some_and(Family::has_agents) {
        operator.has_hat = rest.starts_with(HAT);
        rest = rest.strip_prefix(HAT).unwrap_or(rest);
        let index = rest.strip_prefix('_');
        let length = match index.unwrap_or(rest).chars().next().filter(|_| agents) {
            Some('0'..='9') => rest.len() - rest.trim_start_matches(|char: char| char.is_ascii_digit()).len(),
            Some(agent) if index.is_some() || ('a'..='j').contains(&agent) => agent.len_utf8(),
            _ => return Some((operator, rest)),
        };
        (operator.agent, rest) = index.unwrap_or(rest).split_at(length);
    }
    Some((operator, rest))
}

/// Takes as many operators off the front of a word as leave a rest that `is_wanted` accepts.
fn split(word: &str, agents: bool, is_wanted: impl Fn(&str) -> bool) -> Option<(Vec<Operator<'_>>, &str)> {
    let (mut operators, mut rest, mut best) = (Vec::new(), word, None);
    while let Some((operator, shorter)) = first_operator(rest, agents) {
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
pub fn operators(word: &str) -> Option<Vec<Operator<'_>>> {
    let with_long_agent = || {
        let (operator, rest) = first_operator(word, false)?;
        let agent = rest.strip_prefix('_').filter(|_| operator.family().is_some_and(Family::has_agents))?;
        Some(vec![Operator { agent, ..operator }])
    };
    split(word, true, str::is_empty).map(|(operators, _)| operators).or_else(with_long_agent)
}

/// Capitals joined to one small letter, such as `GFp`. No name looks like that.
pub fn joined(word: &str) -> Option<(Vec<Operator<'_>>, &str)> {
    split(word, false, |rest| is_letter(rest, char::is_lowercase))
}

/// Operators run together with an atom, such as `GGA` or `Kaφ`. A name may look like that.
pub fn run_together(word: &str) -> Option<(Vec<Operator<'_>>, &str)> {
    let is_atom =
        |rest: &str| is_letter(rest, |char| char.is_ascii_uppercase() || "pqr".contains(char) || is_greek(char));
    let (operators, atom) = split(word, true, is_atom)?;
    let has_obligation = operators.iter().any(|operator| operator.letter == 'O');
    let family = |operator: &Operator| match operator.letter {
        'P' if has_obligation => Some(Family::Obligation),
        _ => operator.family(),
    };
    let families: Vec<Family> = operators.iter().map(family).collect::<Option<_>>()?;
    let has = |family| families.contains(&family);
    let is_one_relation = families.iter().all(|family| family.relation().0 == families[0].relation().0);
    (is_one_relation && !(has(Family::Polish) && has(Family::Global))).then_some((operators, atom))
}

fn is_greek(char: char) -> bool {
    ('Α'..='ω').contains(&char)
}

/// Whether a name of this shape is likely enough to be operators to earn a warning.
pub fn is_likely_modal(operators: &[Operator]) -> bool {
    operators.iter().all(|operator| operator.family() != Some(Family::Global))
}
