//! Polish notation, in which a connective stands before its arguments. It is turned into brackets and infixes.

use crate::base::{Convention, Error, Span};
use crate::syntax::signs::Lexicon;
use crate::syntax::token::{Spanned, Token};

/// A shorter word, such as `Cat`, is more likely a name.
const LEAST_LETTERS: usize = 4;

/// The capitals and the atoms of a word such as `CKp1qp1`. Each small letter starts an atom.
pub fn letters(word: &str) -> Vec<&str> {
    let mut starts: Vec<usize> = word.match_indices(char::is_alphabetic).map(|(at, _)| at).collect();
    starts.retain(|&at| !word[..at].ends_with('_'));
    starts.push(word.len());
    starts.windows(2).map(|pair| &word[pair[0]..pair[1]]).collect()
}

/// Whether a word is one whole formula with a connective, and too long to be taken for anything else.
pub fn is_a_formula(word: &str) -> bool {
    let (lexicon, letters) = (Lexicon::new(Convention::Polish), letters(word));
    let (mut wanted, mut has_connective) = (1usize, false);
    for letter in &letters {
        let token = lexicon.meaning(letter).map(|meaning| meaning.tokens[0]);
        has_connective |= token.is_some_and(|token| token.direction().is_none());
        wanted = match token {
            _ if wanted == 0 => return false,
            Some(token) => wanted + usize::from(token.is_infix()),
            None if letter.starts_with(char::is_lowercase) => wanted - 1,
            None => return false,
        };
    }
    wanted == 0 && has_connective && letters.len() >= LEAST_LETTERS
}

enum Open {
    /// A connective that waits for its first argument, or for its second.
    First(Spanned),
    Second(Span),
    Bracket,
}

/// Moves each connective that stands where a formula should start to between the two formulas after it.
pub fn to_infix(tokens: Vec<Spanned>) -> Result<Vec<Spanned>, Error> {
    let lacking =
        |span| Error::syntax(span, "A connective here lacks an argument.", "C, K, A and E each take two, as in `Cpq`.");
    let (mut output, mut open) = (Vec::<Spanned>::new(), Vec::new());
    for (token, span) in tokens {
        let awaits_formula = output.last().is_none_or(|(last, _)| !last.ends_formula());
        match token {
            Token::And | Token::Or | Token::Imp | Token::Iff if awaits_formula => {
                open.push(Open::First((token, span)));
                output.push((Token::Open('('), span));
                continue;
            }
            Token::Open(_) => open.push(Open::Bracket),
            Token::Close(_) => {
                if let Some(Open::First((_, span)) | Open::Second(span)) = open.pop() {
                    return Err(lacking(span));
                }
            }
            _ => {}
        }
        output.push((token, span));
        // A formula has ended, and with it each one whose second argument it is.
        if token.ends_formula() {
            while let Some(Open::Second(span)) = open.pop_if(|last| matches!(last, Open::Second(_))) {
                output.push((Token::Close(')'), span));
            }
            if let Some(Open::First(connective)) = open.pop_if(|last| matches!(last, Open::First(_))) {
                output.push(connective);
                open.push(Open::Second(connective.1));
            }
        }
    }
    match open.pop() {
        Some(Open::First((_, span)) | Open::Second(span)) => Err(lacking(span)),
        _ => Ok(output),
    }
}
