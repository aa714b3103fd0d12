//! What each word is: operators, a nominal, a proposition, or something that could be misread.

mod letters;
mod shapes;

pub use shapes::*;

use super::context::{Context, Draft};
use super::foreign::Foreign;
use super::names::{is_letter, is_number};
use super::relations::Notation;
use super::text::dialect::Dialect;
use super::text::is_one_of;
use super::token::{Spanned, Token};
use super::{Name, Store};
use crate::base::{Error, Span};
use letters::Operator;
use rustc_hash::{FxHashMap, FxHashSet};

/// What a word's neighbours make of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    AfterFormula,
    BeforeFormula,
    Alone,
}

/// What must be known of the whole text before any word is settled.
#[derive(Default)]
struct Survey {
    after_at: FxHashSet<Name>,
    after_hash: FxHashSet<Name>,
    /// The words such as `GA` that are operators run together with an atom.
    run_together: FxHashSet<Name>,
    has_obligation: bool,
}

fn places(tokens: &[Spanned], store: &Store) -> Vec<Place> {
    let is_capital_v = |token: Token| matches!(token, Token::Word(name) if store.spelling(name) == "V");
    let starts = |index: usize| tokens.get(index).is_some_and(|(token, _)| token.starts_formula());
    let mut after_formula = false;
    let place = |(index, &(token, _)): (usize, &Spanned)| {
        let place = match starts(index + 1) && !(is_capital_v(tokens[index + 1].0) && starts(index + 2)) {
            _ if after_formula => Place::AfterFormula,
            true => Place::BeforeFormula,
            false => Place::Alone,
        };
        after_formula = if matches!(token, Token::Word(_)) { place == Place::Alone } else { token.ends_formula() };
        place
    };
    tokens.iter().enumerate().map(place).collect()
}

impl Survey {
    fn new(tokens: &[Spanned], places: &[Place], store: &Store, context: &Context) -> Survey {
        let (mut survey, mut alone) = (Survey::default(), FxHashSet::default());
        let has_o = |operators: &[Operator]| operators.iter().any(|operator| operator.letter == 'O');
        for (&(token, _), &place) in tokens.iter().zip(places) {
            match (token, place) {
                (Token::At(name), _) => _ = survey.after_at.insert(name),
                (Token::Nom(name), _) => _ = survey.after_hash.insert(name),
                (Token::Word(name), Place::Alone) => _ = alone.insert(name),
                (Token::Word(name), _) => {
                    survey.has_obligation |= letters::operators(store.spelling(name)).is_some_and(|all| has_o(&all));
                }
                _ => {}
            }
        }
        if !alone.iter().any(|&name| store.spelling(name).starts_with(|char: char| char.is_ascii_uppercase())) {
            return survey;
        }
        // Each last letter, with the number of different words that it is or ends.
        let (mut endings, mut candidates) = (FxHashMap::<&str, usize>::default(), Vec::new());
        for &name in alone.iter().chain(&survey.after_at).chain(&survey.after_hash) {
            let word = store.spelling(name);
            let is_named = survey.after_at.contains(&name) || survey.after_hash.contains(&name);
            let mut ending = word;
            if is_named || context.is_nominal(word) {
                // A nominal is a name, whatever it looks like.
            } else if let Some((operators, atom)) = letters::joined(word) {
                survey.has_obligation |= has_o(&operators);
                ending = atom;
            } else if let Some((operators, atom)) = letters::run_together(word).filter(|_| !context.is_printed) {
                candidates.push((name, atom, has_o(&operators)));
                ending = atom;
            }
            *endings.entry(ending).or_default() += 1;
        }
        for (name, _, has_o) in candidates.into_iter().filter(|(_, atom, _)| endings[atom] > 1) {
            survey.run_together.insert(name);
            survey.has_obligation |= has_o;
        }
        survey
    }
}

struct Resolver<'a> {
    context: &'a Context,
    dialect: Dialect,
    draft: &'a mut Draft,
    survey: Survey,
    output: Vec<Spanned>,
}

/// Replaces each [`Token::Word`] by what it stands for.
pub fn resolve(
    tokens: &[Spanned],
    context: &Context,
    dialect: Dialect,
    draft: &mut Draft,
) -> Result<Vec<Spanned>, Error> {
    let places = places(tokens, &draft.store);
    let survey = Survey::new(tokens, &places, &draft.store, context);
    let mut resolver = Resolver { context, dialect, draft, survey, output: Vec::with_capacity(tokens.len()) };
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let Token::Word(name) = token else {
            resolver.output.push((token, span));
            continue;
        };
        let word = resolver.draft.store.spelling(name).to_owned();
        match places[index] {
            Place::AfterFormula if word == "V" => resolver.output.push((Token::Or, span)),
            Place::AfterFormula if is_one_of("U S W R until since", &word) => {
                return Err(Foreign::Temporal.refuse(&word, span));
            }
            // Two formulas meet here, which the grammar reports.
            Place::AfterFormula => resolver.output.push((Token::Prop(name), span)),
            Place::BeforeFormula => resolver.before_formula(&word, name, span, &tokens[index + 1..])?,
            Place::Alone => resolver.alone(&word, name, span)?,
        }
    }
    Ok(resolver.output)
}

impl Resolver<'_> {
    fn before_formula(&mut self, word: &str, name: Name, span: Span, rest: &[Spanned]) -> Result<(), Error> {
        if let Some(token) = prefix_word(word) {
            self.draft.relations.add(token, "", Notation::Symbols, span, || word.to_owned());
            self.output.push((token, span));
            return Ok(());
        }
        if let Some(foreign) = Foreign::word(word) {
            return Err(foreign.refuse(word, span));
        }
        let operators = letters::operators(word);
        if let Some(argument) = self.predicate_argument(word, operators.is_some(), rest) {
            return Err(Foreign::Predicate.refuse(&format!("{word}({argument})"), span.to(rest[2].1)));
        }
        match operators {
            // `B vC` lacks a space, and is no belief in `vC`.
            Some(_)
                if !self.context.is_printed
                    && !word.starts_with(['G', 'F', 'L', 'M'])
                    && self.is_or_with_an_atom(rest[0].0) =>
            {
                self.atom(name, span)
            }
            Some(operators) => self.operators(&operators, span),
            None => self.alone(word, name, span),
        }
    }

    fn is_or_with_an_atom(&self, token: Token) -> bool {
        let Token::Word(name) = token else { return false };
        let atom = self.draft.store.spelling(name).strip_prefix(['v', 'V']);
        atom.is_some_and(|atom| is_letter(atom, char::is_alphabetic))
    }

    /// `P(x)` is a predicate, but `K(p)` is an operator, and so is `F` before anything.
    fn predicate_argument(&self, word: &str, is_operator: bool, rest: &[Spanned]) -> Option<&str> {
        match rest {
            [(Token::Open('('), _), (Token::Word(_), _), (Token::Separator, _), ..] => Some("…"),
            _ if word.chars().all(|letter| "GLFM".contains(letter)) => None,
            [(Token::Open('('), _), (Token::Word(name), _), (Token::Close(_), _), ..] => {
                let argument = self.draft.store.spelling(*name);
                let is_term = is_letter(argument, |char| char.is_ascii_lowercase() && !"pqrsijkl".contains(char));
                Some(argument).filter(|_| !is_operator || is_term && !self.context.is_nominal(argument))
            }
            _ => None,
        }
    }

    fn alone(&mut self, word: &str, name: Name, span: Span) -> Result<(), Error> {
        let is_run_together = self.survey.run_together.contains(&name);
        let parts = if is_run_together { letters::run_together(word) } else { letters::joined(word) };
        let is_nominal = self.survey.after_at.contains(&name) || self.context.is_nominal(word);
        if self.dialect == Dialect::Ksp && (is_nominal || parts.is_some()) {
            let problem = format!("`{word}` is a proposition to KSP, but a nominal or an operator here.");
            return Err(Error::syntax(span, problem, "Rename it."));
        }
        let Some((operators, atom)) = parts.filter(|_| !is_nominal) else { return self.atom(name, span) };
        self.operators(&operators, span)?;
        if atom == "v" && !self.context.is_nominal(atom) {
            return Err(Error::syntax(span, "`v` means “or”, and cannot be a name.", "Choose another letter."));
        }
        // `Ok` and `By` are words too, and `Ba` may be a predicate.
        let is_unusual = !word.starts_with(['G', 'F', 'L', 'M'])
            && atom.starts_with(|char| matches!(char, 'a'..='h' | 'k'..='o' | 't'..='z'));
        if is_run_together || is_unusual {
            let spaced = format!("{} {atom}", &word[..word.len() - atom.len()]);
            self.draft.warnings.add(format!("`{word}` is read as `{spaced}`. If it is one name, rename it."));
        }
        let atom = self.draft.store.name(atom);
        self.atom(atom, span)
    }

    fn operators(&mut self, operators: &[Operator], span: Span) -> Result<(), Error> {
        let looks_like_ctl = |pair: &[Operator]| matches!((pair[0].letter, pair[1].letter), ('A' | 'E', 'G' | 'F'));
        if operators.windows(2).any(looks_like_ctl) {
            self.draft.warnings.add("`A` and `E` range over all worlds here, and not over paths as in CTL.");
        }
        for operator in operators {
            let index = if operator.agent.is_empty() { String::new() } else { format!("_{}", operator.agent) };
            let shown = || format!("{}{index}", operator.letter);
            let meaning = operator.meaning(self.survey.has_obligation);
            let (token, family) = meaning.map_err(|foreign| foreign.refuse(&shown(), span))?;
            let (relation, notation) = family.relation();
            if self.dialect == Dialect::Theory && !relation.is_empty() {
                // To HTab, `B` is the dual of `D`.
                return Err(if relation == "B" { Foreign::Difference } else { Foreign::Other }.refuse(&shown(), span));
            }
            // The lexer spells the label of `[K_1]` as it spells names.
            let agent = if is_number(operator.agent) { operator.agent } else { &index };
            self.draft.relations.add(token, &format!("{relation}{agent}"), notation, span, shown);
            self.output.push((token, span));
        }
        Ok(())
    }

    fn atom(&mut self, name: Name, span: Span) -> Result<(), Error> {
        let word = self.draft.store.spelling(name);
        if self.context.is_nominal(word) || self.survey.after_at.contains(&name) {
            self.output.push((Token::Nom(name), span));
            return Ok(());
        }
        if self.survey.after_hash.contains(&name) {
            let problem = format!("`{word}` could be the nominal `#{word}` or a proposition.");
            return Err(Error::syntax(span, problem, format!("Write `#{word}` each time, or rename one of them.")));
        }
        if let Some(spaced) = spaced(word) {
            let problem = format!("`{word}` could be one name, or an operator and names run together.");
            return Err(Error::syntax(span, problem, format!("Write `{spaced}`, or choose another name.")));
        }
        if let Some(warning) = doubt(word) {
            self.draft.warnings.add(warning);
        }
        self.output.push((Token::Prop(name), span));
        Ok(())
    }
}
