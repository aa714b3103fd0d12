//! What the spelling of a word says about it.

use super::polish;
use crate::base::Direction;
use crate::syntax::names::{is_letter, is_nominal_by_shape, is_number};
use crate::syntax::signs::{self, Family, Lexicon};
use crate::syntax::spellings;
use crate::syntax::text::is_one_of;
use crate::syntax::token::Token;

pub fn keyword(word: &str) -> Option<Token> {
    if word == "v" {
        return Some(Token::Or);
    }
    Some(match spellings::keyword(word)? {
        '¬' => Token::Not,
        '∧' => Token::And,
        '∨' => Token::Or,
        '→' => Token::Imp,
        '↔' => Token::Iff,
        '□' => Token::BOX,
        '◇' => Token::DIA,
        '⊤' => Token::Top,
        '⊥' => Token::Bot,
        _ => return None,
    })
}

/// A word that is an operator in front of a formula, and a name elsewhere.
pub fn prefix_word(word: &str) -> Option<Token> {
    let words = [
        (Token::BOX, "nec necessary"),
        (Token::DIA, "diam pos poss possible"),
        (Token::Box(Direction::Global), "everywhere"),
        (Token::Dia(Direction::Global), "somewhere"),
    ];
    words.into_iter().find(|(_, list)| is_one_of(list, &word.to_ascii_lowercase())).map(|(token, _)| token)
}

/// Whether a proposition's name is read as that proposition. One that was written with `§`, or in another prover's file, may not be.
pub fn reads_as_itself(name: &str) -> bool {
    keyword(name).is_none()
        && !is_nominal_by_shape(name)
        && Lexicon::default().joined(name).is_none()
        && is_one_name(name)
}

/// What a name must be like in every logic, in order to be read as it stands.
pub fn is_one_name(name: &str) -> bool {
    // `p_1` is read as `p1`, and an index is never empty.
    let keeps_its_mark = |(at, _): (usize, &str)| {
        let (before, after) = (&name[..at], &name[at + 1..]);
        after.starts_with(|char: char| {
            char != '_' && (!char.is_ascii_digit() || before.ends_with(|last: char| last.is_ascii_digit()))
        })
    };
    !has_raised_label(name) && spaced(name).is_none() && name.match_indices('_').all(keeps_its_mark)
}

/// Whether `[label]` in front of a formula is surely meant as a box.
pub fn is_relation_label(label: &str) -> bool {
    is_number(label) || is_letter(label, |char| char.is_ascii_uppercase() || "rabcijα*∀∃.".contains(char))
}

/// Whether a word is a small atom, a constant, or operators joined to an atom.
pub fn looks_like_a_formula(word: &str) -> bool {
    is_letter(word, char::is_lowercase) || keyword(word).is_some() || Lexicon::default().joined(word).is_some()
}

/// Such as `S3`, `KD45n` or `PL`.
pub fn looks_like_a_logic(word: &str) -> bool {
    let is_numbered = word.starts_with(['S', 'K']) && word.contains(|char: char| char.is_ascii_digit());
    let is_initials = word.len() > 1 && word.chars().all(|char| char.is_ascii_uppercase());
    (is_numbered || is_initials) && word.chars().all(|char| char.is_ascii_alphanumeric() || char == '.')
}

/// Whether a word would be an operator if a formula followed it. Beside □ and ◇, only `G`, `F`, `L` and `M` are likely.
pub fn takes_a_formula(word: &str, beside_symbols: bool) -> bool {
    let is_likely = |letter: &str| "GFLM".contains(letter) || !beside_symbols && "HPAEKBO".contains(letter);
    word == "V"
        || signs::is_listed_word(word)
        || keyword(word).or(prefix_word(word)).is_some_and(|token| !token.ends_formula())
        || Lexicon::default()
            .operators(word)
            .is_some_and(|all| all.iter().all(|one| is_likely(one.sign) && one.agent.len() < 2))
}

/// Whether a word is capitals that are operators, with an index, as `K_1` and `G1` are.
pub fn could_be_an_operator(word: &str) -> bool {
    let stem = word.split(|char: char| char == '_' || char.is_ascii_digit()).next().unwrap_or_default();
    !word.ends_with('.') && stem.chars().all(|capital| Lexicon::default().has_operator(capital))
}

/// Whether a word is like the `ᵃp` of `□ᵃp`, or like `Gⁿp`. Unicode counts raised letters as letters of a name.
pub fn has_raised_label(word: &str) -> bool {
    let is_raised = |char| matches!(char, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    let after_capitals = word.trim_start_matches(|char: char| char.is_ascii_uppercase());
    let has_an_operand = after_capitals.trim_start_matches(is_raised).starts_with(char::is_alphabetic);
    word.starts_with(is_raised) || after_capitals.starts_with(is_raised) && has_an_operand
}

/// A spaced spelling of a word such as `pvq` or `boxp`, which is most likely operators and names run together.
pub fn spaced(word: &str) -> Option<String> {
    let usual = |part: &str| is_letter(part, |char| "pqrsφψχ".contains(char) || char.is_ascii_uppercase());
    let single = |part: &str| usual(part) || is_letter(part, |char| "abcijkl".contains(char));
    let joins = |operator: &str, is_operand: &dyn Fn(&str) -> bool| {
        let joined = word.contains(operator) && !word.contains('_') && word.split(operator).all(is_operand);
        joined.then(|| word.replace(operator, &format!(" {operator} ")))
    };
    let starts = |operator: &str| {
        let (start, rest) = word.split_at_checked(operator.len())?;
        (start.eq_ignore_ascii_case(operator) && is_letter(rest, |char| "pqrφψ".contains(char)))
            .then(|| format!("{operator} {rest}"))
    };
    if word.len() < 3 || is_number(word.get(1..).unwrap_or_default()) {
        return None;
    }
    (joins("v", &single).or_else(|| joins("and", &usual)).or_else(|| joins("or", &usual)))
        .or_else(|| ["box", "dia", "diamond", "not"].into_iter().find_map(starts))
}

/// A warning for a proposition that may have been meant as something else.
pub fn doubt(word: &str) -> Option<String> {
    if word == "T" {
        return Some("`T` is read as a proposition. For the constant, write `true`.".into());
    }
    if word.starts_with(char::is_uppercase) && polish::is_a_formula(word) {
        return Some(format!("`{word}` is read as one name. For Polish notation, choose the convention `polish`."));
    }
    let lexicon = Lexicon::default();
    let operand = match lexicon.run_together(word) {
        // Many names start with A or E.
        Some((operators, _))
            if operators
                .iter()
                .filter_map(|each| each.meaning(&lexicon))
                .any(|meaning| meaning.family == Family::Everywhere) =>
        {
            return None;
        }
        Some((_, atom)) => atom,
        None => Some(word.trim_start_matches(['G', 'L', 'F', 'M'])).filter(|rest| keyword(rest).is_some())?,
    };
    let operators = word.strip_suffix(operand).filter(|operators| !operators.is_empty())?;
    Some(format!("`{word}` is read as one name. For a modality, write `{operators} {operand}`."))
}
