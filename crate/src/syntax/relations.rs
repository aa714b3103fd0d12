//! The prover has one relation, so all the modalities of a text must be of one.

use super::Warnings;
use super::signs::Family;
use super::token::Token;
use crate::base::{Direction, Error, Span, Topic};
use rustc_hash::FxHashSet;

struct Modality {
    /// Its label or agent, such as `a` or `K_a`. Plain □ and ◇ have the empty one.
    relation: String,
    /// Its notation, unless it looks at the past, which goes with any.
    notation: Option<Family>,
    shown: String,
    span: Span,
}

#[derive(Default)]
pub struct Relations {
    /// The first modality of each relation and notation. A few are enough to tell that they differ.
    firsts: Vec<Modality>,
    /// The index of the first `◇_a`, which beside `K_a` or `B_a` is its dual.
    diamond_index: Option<String>,
    /// The relations that a box has.
    labelled_boxes: FxHashSet<String>,
}

impl Relations {
    pub fn add(&mut self, token: Token, relation: &str, family: Family, span: Span, shown: impl FnOnce() -> String) {
        let notation = match (token.direction(), family) {
            (None | Some(Direction::Global), _) => return,
            (Some(Direction::Past), _) => None,
            (_, Family::Time | Family::Necessity) => Some(family),
            _ => Some(Family::Plain),
        };
        if matches!(token, Token::Box(_)) && !relation.is_empty() {
            self.labelled_boxes.insert(relation.to_owned());
        }
        let is_known = self.firsts.iter().any(|first| first.relation == relation && first.notation == notation);
        if !is_known && self.firsts.len() < 8 {
            self.firsts.push(Modality { relation: relation.to_owned(), notation, shown: shown(), span });
        }
    }

    pub fn may_be_an_agent(&mut self, index: &str) {
        if !index.is_empty() {
            self.diamond_index.get_or_insert_with(|| index.to_owned());
        }
    }

    pub fn has_tense_letters(&self) -> bool {
        self.firsts.iter().any(|first| first.notation == Some(Family::Time))
    }

    pub fn check(mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.firsts.sort_by_key(|modality| modality.span.start);
        if let Some(agent) = &self.diamond_index {
            let is_of_agent = |relation: &str| {
                relation.strip_prefix(['K', 'B']).is_some_and(|rest| rest.trim_start_matches('_') == agent)
            };
            if self.firsts.iter().any(|modality| is_of_agent(&modality.relation))
                && !self.labelled_boxes.contains(agent)
            {
                self.firsts.retain(|modality| modality.relation != *agent);
            }
        }
        let [first, others @ ..] = self.firsts.as_slice() else { return Ok(()) };
        if let Some(second) = others.iter().find(|other| other.relation != first.relation) {
            let (first, shown) = (&first.shown, &second.shown);
            let problem =
                format!("`{shown}` brings in a second relation beside that of `{first}`, and this prover has one.");
            let help = "If they are one, write both in the same way. If one is a label, put it in round brackets.";
            return Err(Error::syntax(second.span, problem, help).about(Topic::Conventions));
        }
        let mut forward = self.firsts.iter().filter(|modality| modality.notation.is_some());
        if let (Some(first), Some(second)) = (forward.next(), forward.next()) {
            warnings.add(format!(
                "`{}` and `{}` are read with one relation, though some books mean two. Use one notation if you mean one.",
                first.shown, second.shown
            ));
        }
        Ok(())
    }
}
