//! What each word is: an operator, a nominal, a proposition, or something that could be misread.

use super::foreign::Foreign;
use super::latex::is_one_of;
use super::token::{Spanned, Token};
use super::{Name, Store};
use crate::error::{Error, Span};
use rustc_hash::FxHashSet;

const MAX_WARNINGS: usize = 5;

pub fn keyword(word: &str) -> Option<Token> {
    if word == "v" {
        return Some(Token::Or);
    }
    if word.len() > 11 || word.ends_with(|char: char| char.is_ascii_digit()) {
        return None;
    }
    Some(match word.to_ascii_lowercase().as_str() {
        "not" | "neg" => Token::Not,
        "and" => Token::And,
        "or" => Token::Or,
        "implies" | "imp" => Token::Imp,
        "iff" => Token::Iff,
        "box" | "necessarily" => Token::Box,
        "dia" | "diamond" | "possibly" => Token::Dia,
        "true" | "top" | "verum" => Token::Top,
        "false" | "bot" | "bottom" | "falsum" => Token::Bot,
        _ => return None,
    })
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `name` is one letter that `wanted` accepts, with any index and primes.
fn is_letter(name: &str, wanted: impl Fn(char) -> bool) -> bool {
    let index = |rest: &str| {
        let rest = rest.trim_start_matches(|char: char| char.is_ascii_digit());
        rest.starts_with('_') || rest.trim_start_matches('\'').is_empty()
    };
    name.strip_prefix(wanted).is_some_and(index)
}

/// Whether a name is a nominal without any `#` or `@`.
pub fn is_nominal_by_shape(name: &str) -> bool {
    is_letter(name, |char| "ijkl".contains(char))
        || name.strip_prefix(['n', 'N']).is_some_and(|rest| is_number(rest.trim_end_matches('\'')))
}

/// Whether `[label]` in front of a formula is surely meant as a box.
pub fn is_relation_label(label: &str) -> bool {
    is_number(label) || is_letter(label, |char| char.is_ascii_uppercase() || "rabcijα*∀∃".contains(char))
}

/// A spaced spelling of a word such as `pvq` or `boxp`, which is most likely operators and names run together.
fn spaced(word: &str) -> Option<String> {
    let usual = |part: &str| is_letter(part, |char| "pqrsφψχ".contains(char) || char.is_ascii_uppercase());
    let single = |part: &str| usual(part) || is_letter(part, |char| "abcijkl".contains(char));
    let joins = |operator: &str, is_operand: &dyn Fn(&str) -> bool| {
        let joined = word.contains(operator) && !word.contains('_') && word.split(operator).all(is_operand);
        joined.then(|| word.replace(operator, &format!(" {operator} ")))
    };
    let starts = |operator: &str| {
        let rest = word.get(operator.len()..).filter(|_| word[..operator.len()].eq_ignore_ascii_case(operator))?;
        is_letter(rest, |char| "pqrφψ".contains(char)).then(|| format!("{operator} {rest}"))
    };
    if word.len() < 3 || is_number(word.get(1..).unwrap_or_default()) {
        return None;
    }
    (joins("v", &single).or_else(|| joins("and", &usual)).or_else(|| joins("or", &usual)))
        .or_else(|| ["box", "dia", "diamond", "not"].into_iter().find_map(starts))
}

/// A warning for a proposition that may have been meant as something else.
fn doubt(word: &str) -> Option<String> {
    if word == "T" {
        return Some("`T` is read as a proposition. For the constant, write `true`.".into());
    }
    let operand = word.trim_start_matches(['G', 'L', 'F', 'M']);
    let operators = &word[..word.len() - operand.len()];
    let looks_modal =
        !operators.is_empty() && (is_letter(operand, |char| char.is_ascii_uppercase()) || keyword(operand).is_some());
    looks_modal.then(|| format!("`{word}` is read as one name. For a modality, write `{operators} {operand}`."))
}

struct Resolver<'a> {
    store: &'a mut Store,
    after_at: FxHashSet<Name>,
    after_hash: FxHashSet<Name>,
    output: Vec<Spanned>,
    warnings: &'a mut Vec<String>,
}

/// Replaces each [`Token::Word`] by what it stands for.
pub fn resolve(tokens: &[Spanned], store: &mut Store, warnings: &mut Vec<String>) -> Result<Vec<Spanned>, Error> {
    let (mut after_at, mut after_hash) = (FxHashSet::default(), FxHashSet::default());
    for (token, _) in tokens {
        match *token {
            Token::At(name) => _ = after_at.insert(name),
            Token::Nom(name) => _ = after_hash.insert(name),
            _ => {}
        }
    }
    let mut resolver = Resolver { store, after_at, after_hash, output: Vec::with_capacity(tokens.len()), warnings };
    for (index, &(token, span)) in tokens.iter().enumerate() {
        match token {
            Token::Word(name) => resolver.word(name, span, &tokens[index + 1..])?,
            _ => resolver.output.push((token, span)),
        }
    }
    Ok(resolver.output)
}

impl Resolver<'_> {
    fn word(&mut self, name: Name, span: Span, rest: &[Spanned]) -> Result<(), Error> {
        let word = self.store.spelling(name).to_owned();
        let is_capital_v = |token: Token| matches!(token, Token::Word(name) if self.store.spelling(name) == "V");
        let starts = |index: usize| rest.get(index).is_some_and(|(token, _)| token.starts_formula());
        let formula_follows = starts(0) && !(is_capital_v(rest[0].0) && starts(1));
        if self.output.last().is_some_and(|(token, _)| token.ends_formula()) {
            return match word.as_str() {
                "V" => {
                    self.output.push((Token::Or, span));
                    Ok(())
                }
                _ if is_one_of("U S W R until since", &word) => Err(Foreign::Temporal.refuse(&word, span)),
                // Two formulas meet here, which the grammar reports.
                _ => self.atom(name, span),
            };
        }
        let capitals = word.len() - word.trim_start_matches(|char: char| char.is_ascii_uppercase()).len();
        let (operators, operand) = word.split_at(capitals);
        let joined = capitals > 0 && is_letter(operand, char::is_lowercase) && !self.after_at.contains(&name);
        if formula_follows && let Some(foreign) = self.foreign(&word, operators, span, rest) {
            return Err(foreign);
        }
        if !(joined || formula_follows && operand.is_empty()) {
            return self.atom(name, span);
        }
        for letter in operators.chars() {
            let token = match letter {
                'G' | 'L' => Token::Box,
                'F' | 'M' => Token::Dia,
                _ => return Err(Foreign::capital(letter).refuse(&letter.to_string(), span)),
            };
            self.output.push((token, span));
        }
        if operand == "v" {
            return Err(Error::syntax(span, "`v` means “or”, and cannot be a name.", "Choose another letter."));
        }
        if joined {
            let operand = self.store.name(operand);
            self.atom(operand, span)?;
        }
        Ok(())
    }

    /// The error for a word in front of a formula, if the word belongs to another logic.
    fn foreign(&self, word: &str, capitals: &str, span: Span, rest: &[Spanned]) -> Option<Error> {
        if let Some(foreign) = Foreign::word(word) {
            return Some(foreign.refuse(word, span));
        }
        let is_modality = word.chars().all(|letter| "GLFM".contains(letter));
        let argument = match rest {
            [(Token::Open('('), _), (Token::Word(_), _), (Token::Separator, _), ..] => Some("…"),
            _ if is_modality => None,
            [(Token::Open('('), _), (Token::Word(name), _), (Token::Close(_), _), ..] => {
                Some(self.store.spelling(*name))
            }
            _ => None,
        };
        // `P(p)` is more likely the past operator, and `P(x)` a predicate.
        if let Some(argument) = argument.filter(|name| capitals != word || !name.starts_with(['p', 'q', 'r', 'φ'])) {
            return Some(Foreign::Predicate.refuse(&format!("{word}({argument})"), span.to(rest[2].1)));
        }
        let indexed_capital = capitals.len() == 1 && word != capitals && is_letter(word, |char| "KB".contains(char));
        indexed_capital.then(|| Foreign::Epistemic.refuse(word, span))
    }

    fn atom(&mut self, name: Name, span: Span) -> Result<(), Error> {
        let word = self.store.spelling(name);
        if is_nominal_by_shape(word) || self.after_at.contains(&name) {
            self.output.push((Token::Nom(name), span));
            return Ok(());
        }
        if self.after_hash.contains(&name) {
            let problem = format!("`{word}` could be the nominal `#{word}` or a proposition.");
            return Err(Error::syntax(span, problem, format!("Write `#{word}` each time, or rename one of them.")));
        }
        if let Some(spaced) = spaced(word) {
            let problem = format!("`{word}` could be one name, or an operator and names run together.");
            return Err(Error::syntax(span, problem, format!("Write `{spaced}`, or choose another name.")));
        }
        if let Some(warning) =
            doubt(word).filter(|warning| self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(warning))
        {
            self.warnings.push(warning);
        }
        self.output.push((Token::Prop(name), span));
        Ok(())
    }
}
