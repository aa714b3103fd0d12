//! What must be known of the whole text before any word is settled.

use super::letters::Operator;
use super::polish;
use crate::base::Convention;
use crate::syntax::context::Context;
use crate::syntax::signs::Lexicon;
use crate::syntax::token::{Spanned, Token};
use crate::syntax::{Name, Store};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a word's neighbours make of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Where an infix belongs.
    AfterFormula,
    /// Where it could be a prefix operator.
    BeforeFormula,
    /// Where it must be a whole formula.
    Alone,
}

#[derive(Default)]
pub struct Survey {
    /// The place of each token.
    pub places: Vec<Place>,
    pub lexicon: Lexicon,
    pub after_at: FxHashSet<Name>,
    pub after_hash: FxHashSet<Name>,
    /// The words such as `GA` that are operators run together with an atom.
    pub run_together: FxHashSet<Name>,
}

fn places(tokens: &[Spanned], store: &Store) -> Vec<Place> {
    let is_capital_v = |token: Token| matches!(token, Token::Word(name) if store.spelling(name) == "V");
    let starts = |index: usize| tokens.get(index).is_some_and(|(token, _)| token.starts_formula());
    let mut after_formula = false;
    let place = |(index, &(token, _)): (usize, &Spanned)| {
        // In `P V Q`, what follows `P` is “or”.
        let precedes_formula = starts(index + 1) && !(is_capital_v(tokens[index + 1].0) && starts(index + 2));
        let place = if after_formula {
            Place::AfterFormula
        } else if precedes_formula {
            Place::BeforeFormula
        } else {
            Place::Alone
        };
        after_formula = if matches!(token, Token::Word(_)) { place == Place::Alone } else { token.ends_formula() };
        place
    };
    tokens.iter().enumerate().map(place).collect()
}

impl Survey {
    pub fn new(tokens: &[Spanned], store: &Store, context: &Context) -> Survey {
        // 1. Under `auto`, a text that is one Polish word has that convention.
        let convention = match tokens {
            _ if context.convention != Convention::Auto || context.is_printed => context.convention,
            [(Token::Word(word), _)]
            | [(Token::Word(word), _), (Token::Stop, _)]
            | [(Token::Turnstile(_), _), (Token::Word(word), _)]
                if polish::is_a_formula(store.spelling(*word)) =>
            {
                Convention::Polish
            }
            _ => Convention::Auto,
        };
        let mut survey =
            Survey { places: places(tokens, store), lexicon: Lexicon::new(convention), ..Survey::default() };
        // 2. The nominals, and the capitals that are operators beyond doubt.
        let (mut alone, mut sure) = (FxHashSet::default(), Vec::new());
        for (&(token, _), &place) in tokens.iter().zip(&survey.places) {
            match (token, place) {
                (Token::At(name), _) => _ = survey.after_at.insert(name),
                (Token::Nom(name), _) => _ = survey.after_hash.insert(name),
                (Token::Word(name), Place::Alone) => _ = alone.insert(name),
                (Token::Word(name), _) => {
                    let operators = survey.lexicon.operators(store.spelling(name)).unwrap_or_default();
                    survey.lexicon.meet_all(&operators);
                    sure.extend(operators.into_iter().filter(|operator| !operator.agent.is_empty()).take(1));
                }
                _ => {}
            }
        }
        // 3. The words that may be names or may hold operators.
        if alone.iter().any(|&name| store.spelling(name).starts_with(|char: char| char.is_ascii_uppercase())) {
            survey.find_run_together(&alone, sure.first().copied(), store, context);
        }
        debug_assert!(survey.run_together.is_subset(&alone) && survey.run_together.is_disjoint(&survey.after_at));
        survey
    }

    /// A word comes apart if the rest of the text speaks for it: its last letter is an atom elsewhere, its agent is that
    /// of an operator, or another such word has an agent as its index too.
    fn find_run_together(
        &mut self,
        alone: &FxHashSet<Name>,
        agent: Option<Operator>,
        store: &Store,
        context: &Context,
    ) {
        // Each last letter, with the number of different words that it is or ends.
        let (mut endings, mut candidates) = (FxHashMap::<&str, usize>::default(), Vec::new());
        let mut with_index = usize::from(self.lexicon.convention == Convention::Epistemic);
        let mut company = self.lexicon.clone();
        for &name in alone.iter().chain(&self.after_at).chain(&self.after_hash) {
            let word = store.spelling(name);
            let is_named = self.after_at.contains(&name) || self.after_hash.contains(&name);
            let of_the_agent =
                self.lexicon.with_agent(word).filter(|(all, _)| agent.is_some_and(|one| all.contains(&one)));
            let mut ending = word;
            if is_named || context.is_nominal(word) {
                // A nominal is a name, whatever it looks like.
            } else if let Some((operators, atom)) = self.lexicon.joined(word) {
                company.meet_all(&operators);
                ending = atom;
            } else if !context.is_printed
                && let Some((operators, atom)) = self.lexicon.run_together(word).or(of_the_agent.clone())
            {
                let has_index = word[..word.len() - atom.len()].contains('_');
                with_index += usize::from(has_index);
                candidates.push((name, operators, atom, has_index, of_the_agent.is_some()));
                ending = atom;
            }
            *endings.entry(ending).or_default() += 1;
        }
        for (name, operators, atom, has_index, is_of_the_agent) in candidates {
            if endings[atom] > 1 || is_of_the_agent || has_index && with_index > 1 {
                self.run_together.insert(name);
                company.meet_all(&operators);
            }
        }
        self.lexicon = company;
    }
}
