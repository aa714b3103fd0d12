//! What each word is: operators, a nominal, a proposition, or something that could be misread.
//!
//! `survey` looks at the whole text first. Each word is then settled by its place, and its capitals get their meanings
//! from the table of signs.

mod letters;
mod polish;
mod shapes;
mod survey;
mod temporal;

pub use shapes::*;
pub use temporal::{
    explain_in_ltl, is_infix_in_ltl, is_operator_in_ltl, prefixes_in_ltl, reads_as_itself_in_ltl, resolve_in_ltl,
};

use super::Name;
use super::context::{Context, Draft};
use super::foreign::Foreign;
use super::lines::{Gap, Lines};
use super::names::{is_letter, is_number};
use super::signs::{self, Family};
use super::text::dialect::Dialect;
use super::text::is_one_of;
use super::token::{Spanned, Token};
use crate::base::{Convention, Error, Span};
use letters::Operator;
use survey::{Place, Survey};

struct Resolver<'a> {
    context: &'a Context,
    dialect: Dialect,
    lines: &'a Lines<'a>,
    draft: &'a mut Draft,
    survey: Survey,
    output: Vec<Spanned>,
}

/// Replaces each [`Token::Word`] by what it stands for.
pub fn resolve(
    tokens: &[Spanned],
    context: &Context,
    dialect: Dialect,
    lines: &Lines,
    draft: &mut Draft,
) -> Result<Vec<Spanned>, Error> {
    let survey = Survey::new(tokens, &draft.store, context);
    let is_polish = survey.lexicon.convention == Convention::Polish;
    let mut resolver = Resolver { context, dialect, lines, draft, survey, output: Vec::with_capacity(tokens.len()) };
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let Token::Word(name) = token else {
            resolver.output.push((token, span));
            continue;
        };
        let (word, rest) = (resolver.draft.store.spelling(name).to_owned(), &tokens[index + 1..]);
        match resolver.survey.places[index] {
            _ if is_polish && !signs::is_listed_word(&word) => resolver.polish(&word, name, span)?,
            Place::AfterFormula if word == "V" => resolver.output.push((Token::Or, span)),
            Place::AfterFormula if is_one_of("U S W R until since release 𝒰", &word) => {
                return Err(Foreign::Temporal.refuse(&word, span));
            }
            // Two formulas meet here, which the grammar reports.
            Place::AfterFormula => resolver.output.push((Token::Prop(name), span)),
            Place::BeforeFormula => resolver.before_formula(&word, name, span, rest)?,
            Place::Alone if is_fixed_point(&word, rest) => return Err(Foreign::FixedPoint.refuse(&word, span)),
            Place::Alone => resolver.alone(&word, name, span)?,
        }
    }
    debug_assert!(resolver.output.iter().all(|(token, _)| !matches!(token, Token::Word(_))));
    if is_polish { polish::to_infix(resolver.output) } else { Ok(resolver.output) }
}

/// As in `μX. □X`.
fn is_fixed_point(word: &str, rest: &[Spanned]) -> bool {
    word.starts_with(['μ', 'ν']) && matches!(rest, [(Token::Stop, _), (next, _), ..] if next.starts_formula())
}

impl Resolver<'_> {
    fn polish(&mut self, word: &str, name: Name, span: Span) -> Result<(), Error> {
        if self.survey.after_at.contains(&name) || self.context.nominals.contains(word) {
            return self.atom(name, span);
        }
        for letter in polish::letters(word) {
            if letter.starts_with(char::is_uppercase) {
                self.operators(&[Operator { sign: letter, has_hat: false, agent: "" }], span)?;
            } else {
                self.letter(letter, span)?;
            }
        }
        Ok(())
    }

    fn before_formula(&mut self, word: &str, name: Name, span: Span, rest: &[Spanned]) -> Result<(), Error> {
        if signs::is_listed_word(word) {
            return self.operators(&[Operator { sign: &word.to_ascii_lowercase(), has_hat: false, agent: "" }], span);
        }
        if let Some(token) = prefix_word(word) {
            self.draft.relations.add(token, "", Family::Plain, span, || word.to_owned());
            self.output.push((token, span));
            return Ok(());
        }
        if let Some(foreign) = Foreign::word(word) {
            return Err(foreign.refuse(word, span));
        }
        let operators = self.survey.lexicon.operators(word);
        if word.len() == 1 && operators.is_some() && self.lines.gap(span, rest[0].1) == Gap::Line {
            let problem = format!("`{word}` ends a line, so it could be an atom, or an operator on the next line.");
            return Err(Error::syntax(
                span,
                problem,
                "Join two formulas with `&` or `,`, or put the two lines on one.",
            ));
        }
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
                (!is_operator || is_term && !self.context.is_nominal(argument)).then_some(argument)
            }
            _ => None,
        }
    }

    fn alone(&mut self, word: &str, name: Name, span: Span) -> Result<(), Error> {
        let (lexicon, is_run_together) = (&self.survey.lexicon, self.survey.run_together.contains(&name));
        let parts = if is_run_together {
            lexicon.run_together(word).or_else(|| lexicon.with_agent(word))
        } else {
            lexicon.joined(word)
        };
        let is_nominal = self.survey.after_at.contains(&name) || self.context.is_nominal(word);
        let (Some((operators, atom)), false) = (parts, is_nominal) else { return self.atom(name, span) };
        self.operators(&operators, span)?;
        // `Ok` and `By` are words too, and `Ba` may be a predicate.
        let is_unusual = !word.starts_with(['G', 'F', 'L', 'M'])
            && atom.starts_with(|char| matches!(char, 'a'..='h' | 'k'..='o' | 't'..='z'));
        if is_run_together || is_unusual {
            let spaced = format!("{} {atom}", &word[..word.len() - atom.len()]);
            self.draft.warnings.add(format!("`{word}` is read as `{spaced}`. If it is one name, rename it."));
        }
        self.letter(atom, span)
    }

    /// An atom that was part of a word.
    fn letter(&mut self, atom: &str, span: Span) -> Result<(), Error> {
        if atom == "v" && !self.context.is_nominal(atom) {
            return Err(Error::syntax(span, "`v` means “or”, and cannot be a name.", "Choose another letter."));
        }
        let name = self.draft.store.name(atom);
        self.atom(name, span)
    }

    fn operators(&mut self, operators: &[Operator], span: Span) -> Result<(), Error> {
        let looks_like_ctl = |pair: &[Operator]| matches!((pair[0].sign, pair[1].sign), ("A" | "E", "G" | "F"));
        if operators.windows(2).any(looks_like_ctl) {
            self.draft.warnings.add("`A` and `E` range over all worlds here, and not over paths as in CTL.");
        }
        let lexicon = &self.survey.lexicon;
        for &operator in operators {
            let (Operator { sign, agent, .. }, shown) = (operator, operator.shown());
            let meaning = operator.meaning(lexicon).ok_or_else(|| lexicon.refuse(sign, &shown, span))?;
            let relation = meaning.family.relation(lexicon);
            if self.dialect == Dialect::Theory && !relation.is_empty() {
                // To HTab, `B` is the dual of `D`.
                return Err(if relation == "B" { Foreign::Difference } else { Foreign::Other }.refuse(&shown, span));
            }
            // The lexer spells the label of `[K_1]` as it spells names.
            let index = if agent.is_empty() || is_number(agent) { "" } else { "_" };
            self.draft.relations.add(
                meaning.tokens[0],
                &format!("{relation}{index}{agent}"),
                meaning.family,
                span,
                || shown.clone(),
            );
            self.draft.gloss(&shown, || lexicon.gloss(sign, &shown, meaning, self.context.logic));
            self.output.extend(meaning.tokens.iter().map(|&token| (token, span)));
        }
        Ok(())
    }

    fn atom(&mut self, name: Name, span: Span) -> Result<(), Error> {
        let word = self.draft.store.spelling(name);
        if self.context.is_nominal(word) || self.survey.after_at.contains(&name) {
            self.output.push((Token::Nom(name), span));
            return Ok(());
        }
        check_proposition(word, self.survey.after_hash.contains(&name), self.context, span)?;
        if let Some(warning) = doubt(word) {
            self.draft.warnings.add(warning);
        }
        self.output.push((Token::Prop(name), span));
        Ok(())
    }
}

/// Refuses a word that could also be read as something other than a proposition.
fn check_proposition(word: &str, occurs_after_hash: bool, context: &Context, span: Span) -> Result<(), Error> {
    // The reading of a saved result may have such a name.
    if has_raised_label(word) && !context.is_printed {
        let problem = format!("The raised letter in `{word}` could be the power or the label of a modality.");
        return Err(Error::syntax(span, problem, "Write a power as a number, as in `[]^3 p`, or leave the label out."));
    }
    if occurs_after_hash {
        let problem = format!("`{word}` could be the nominal `#{word}` or a proposition.");
        return Err(Error::syntax(span, problem, format!("Write `#{word}` each time, or rename one of them.")));
    }
    if let Some(spaced) = spaced(word) {
        let problem = format!("`{word}` could be one name, or an operator and names run together.");
        return Err(Error::syntax(span, problem, format!("Write `{spaced}`, or choose another name.")));
    }
    Ok(())
}
