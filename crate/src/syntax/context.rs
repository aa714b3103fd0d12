//! What the stages of reading know beside the text, and what they build up together.

use super::lines::Lines;
use super::names::is_nominal_by_shape;
use super::relations::Relations;
use super::token::{Scope, Spanned, Token};
use super::{Gloss, Store, Warnings};
use crate::base::{Convention, Error, ErrorKind, Span, excerpt};
use crate::logic::Logic;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Context {
    /// The chosen logic, if the question is about one.
    pub logic: Option<Logic>,
    /// The names that the user has declared to be nominals.
    pub nominals: FxHashSet<String>,
    /// In our own printed text each word is a name, whatever it looks like.
    pub is_printed: bool,
    pub convention: Convention,
}

/// What may stand around a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Surroundings {
    /// Labels, names and remarks, which are dropped.
    AsInACourse,
    /// Nothing, as in a logic's axiom, where a word that is dropped may have been meant as a condition.
    None,
}

#[derive(Default)]
pub struct Draft {
    pub store: Store,
    pub warnings: Warnings,
    pub relations: Relations,
    pub glosses: Vec<Gloss>,
}

/// There are fewer signs than this, so only a text with many labels or agents, which is refused, has more.
const MAX_GLOSSES: usize = 40;

impl Draft {
    /// Notes how a sign was read, unless that is known.
    pub fn gloss(&mut self, text: &str, gloss: impl FnOnce() -> Gloss) {
        if self.glosses.len() < MAX_GLOSSES && self.glosses.iter().all(|known| known.text != text) {
            self.glosses.push(gloss());
        }
    }

    pub fn explain(&mut self, text: &str, meaning: &str) {
        self.gloss(text, || Gloss::new(text, meaning));
    }
}

impl Context {
    pub fn is_nominal(&self, name: &str) -> bool {
        let goes_by_shape = !self.is_temporal() && !self.is_intuitionistic();
        goes_by_shape && is_nominal_by_shape(name) || self.nominals.contains(name)
    }

    pub fn is_intuitionistic(&self) -> bool {
        self.logic.is_some_and(Logic::is_intuitionistic)
    }

    pub fn is_temporal(&self) -> bool {
        self.logic.is_some_and(Logic::is_temporal)
    }

    /// Refuses the first sign that the chosen logic does not have.
    pub fn admit(&self, tokens: &[Spanned], lines: &Lines) -> Result<(), Error> {
        let Some(logic) = self.logic.filter(|logic| logic.is_intuitionistic()) else { return Ok(()) };
        for &(token, span) in tokens {
            let what = match token {
                Token::Box(_) | Token::Dia(_) | Token::DottedBox(_) | Token::DottedDia(_) | Token::Strict => "modality",
                Token::Nom(_) | Token::At(_) => "nominal",
                Token::Turnstile(Scope::Global) => "global consequence",
                _ => continue,
            };
            let problem = format!("`{}` is read as a {what}, and {logic} has none.", excerpt(&lines.typed(span)));
            return Err(Error::syntax(span, problem, "Use atoms, ¬, ∧, ∨, →, ↔, ⊤ and ⊥, or choose a modal logic.")
                .suggesting("S4"));
        }
        Ok(())
    }

    /// Notes a logic that the text names at its turnstile.
    pub fn meet(&self, named: Logic, span: Span, warnings: &mut Warnings) -> Result<(), Error> {
        match self.logic {
            Some(chosen) if chosen != named => {
                let problem = format!("The turnstile names the logic {named}, but {chosen} is chosen.");
                let error = Error::new(ErrorKind::Logic, problem).at(span).suggesting(named.name());
                return Err(error.with_help(format!("Choose {named}, or leave the name out.")));
            }
            Some(_) => {}
            None => warnings.add(format!("The turnstile names the logic {named}, which is passed over here.")),
        }
        Ok(())
    }
}
