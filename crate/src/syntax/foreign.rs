//! Notation from other logics, each refused under its own name.

use super::spellings::keyword;
use super::text::characters::STRIKE;
use super::text::is_one_of;
use super::text::latex::RAISED;
use crate::base::{Error, Span, Topic};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Foreign {
    Quantifier,
    Predicate,
    Binder,
    Difference,
    Temporal,
    Path,
    Bounded,
    Regular,
    Group,
    Iteration,
    FixedPoint,
    Other,
}

impl Foreign {
    /// What it is, and what to do instead.
    pub fn description(self) -> (&'static str, &'static str) {
        match self {
            Foreign::Quantifier => ("a quantifier", "The logic is propositional: □ and ◇ range over successors."),
            Foreign::Predicate => {
                ("a predicate", "Propositions take no arguments: write `p`, or `@i p` for “p holds at i”.")
            }
            Foreign::Binder => ("the ↓ binder", "Name the world with a nominal instead, as in `i -> <>i`."),
            Foreign::Difference => ("the difference modality", "Write `~i` for “not the world i”."),
            Foreign::Temporal => ("a next, until or since operator", "Choose the logic LTL."),
            Foreign::Bounded => ("a bounded operator", "Write the steps out: `F[0,2] p` is `p | X p | X X p`."),
            Foreign::Regular => ("part of a regular expression", "Write a sequence with X, and a repetition with U."),
            Foreign::Path => ("a path quantifier of CTL", "On one line of time, leave it out."),
            Foreign::Group => ("what a group knows", "There is one agent."),
            Foreign::Iteration => ("the iteration of a relation", "For one preorder, write `[]p` and choose S4."),
            Foreign::FixedPoint => ("a fixed point", "For all that can be reached, write `[]p` and choose S4."),
            Foreign::Other => (
                "an unknown operator",
                "The capitals that are operators are G F H P A E L M K B O. Start a name in lower case.",
            ),
        }
    }

    pub fn refuse(self, shown: &str, span: Span) -> Error {
        let (what, help) = self.description();
        if self == Foreign::Temporal {
            return Error::syntax(span, format!("`{shown}` reads as {what}, which only LTL has."), help)
                .suggesting("LTL");
        }
        Error::syntax(span, format!("`{shown}` reads as {what}, which this prover does not have."), help)
            .about(Topic::Unsupported)
    }

    /// What a word usually means in front of a formula.
    pub fn word(word: &str) -> Option<Foreign> {
        if matches!(keyword(word), Some('∀' | '∃')) {
            return Some(Foreign::Quantifier);
        }
        let words = [
            (Foreign::Binder, "down downarrow bind"),
            (Foreign::Temporal, "next previously yesterday until since"),
            (Foreign::FixedPoint, "μ ν mu nu"),
        ];
        words.into_iter().find(|(_, list)| is_one_of(list, &word.to_ascii_lowercase())).map(|(foreign, _)| foreign)
    }
}

/// Why a character that starts no token is refused.
pub fn stray(char: char, span: Span) -> Error {
    let shown = char.to_string();
    let (problem, help) = match char {
        '∀' | '∃' | '∄' => return Foreign::Quantifier.refuse(&shown, span),
        '↓' => return Foreign::Binder.refuse(&shown, span),
        '♦' => ("`♦` could be the past diamond, or a ◇ that a PDF has garbled.", "Write `P` or `<>`."),
        '○' | '◯' | '∘' | '⊖' => return Foreign::Temporal.refuse(&shown, span),
        '←' => {
            ("A backward arrow is not an operator here.", "Swap the sides and write `q -> p`, or write `p <-> q`.")
        }
        '=' => ("`=` could mean “if and only if” or “the same world”.", "Write `p <-> q`, or `@i j` for nominals."),
        '≠' => ("Inequality is not an operator here.", "Write `@i ~j` for two different worlds."),
        STRIKE => {
            ("A struck-out symbol is not an operator here.", "Write `~` for “not”, or ask whether `A |= B` holds.")
        }
        '≺' => {
            ("Counterfactuals and order signs are not operators here.", "For strict implication, write `\\strictif`.")
        }
        '⊕' | '⊻' => ("Exclusive “or” is not an operator here.", "Write `~(p <-> q)`."),
        '·' | '⋅' | '•' | '*' | '×' | '+' => ("Arithmetic signs are not operators here.", "Write `&` or `|`."),
        '…' | '⋯' => ("A formula cannot leave parts out.", "Write each part."),
        '<' => ("This angle bracket is not part of an operator.", "Write `<>`, `->` or `<->`, without spaces."),
        '0'..='9' => ("A name cannot start with a digit.", "Write `p1` for a proposition, or `true` or `false`."),
        RAISED | '²' | '³' | '¹' | '⁰'..='ⁿ' => {
            ("Superscripts are read only after □ or ◇.", "Write `p2` for an index.")
        }
        '_' | '\'' => ("This index or prime belongs to no name.", "Put it right after the name, as in `p_1` or `i'`."),
        ':' => ("A colon must follow a nominal.", "Write `i: p` or `@i p`."),
        '\u{304}' | '\u{305}' => ("A bar could be part of the name or a negation.", "Write `~p` for “not p”."),
        '\u{fffd}' | '\u{e000}'..='\u{f8ff}' => {
            ("This character was lost or garbled in copying.", "Type the symbol again, such as `[]` or `<>`.")
        }
        _ => {
            let shown = if char.is_control() { String::new() } else { format!("`{char}` ") };
            let problem = format!("The character {shown}(U+{:04X}) has no meaning in a formula.", char as u32);
            return Error::syntax(span, problem, "The operators are `~ & | -> <-> [] <> @i`.");
        }
    };
    Error::syntax(span, problem, help)
}
