//! The signs that books use in more than one way, and what each means under each convention.
//!
//! The choice of a meaning, its gloss, the refusals and the table in the manual all come from here.

use super::foreign::Foreign;
use super::gloss::{Gloss, OtherMeaning};
use super::text::is_one_of;
use super::token::Token;
use crate::base::Direction::{Future, Global, Past};
use crate::base::{Convention, Error, Span, Topic, enumerate};
use crate::logic::{Condition, Logic};

/// What an operator speaks of. Those of one family may be run together, as in `GF`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// Nothing in particular, as with □ or a connective.
    Plain,
    /// Time, in which the present counts only if the logic is reflexive.
    Time,
    Everywhere,
    Necessity,
    Knowledge,
    Belief,
    /// The dual of whichever of those two the text has.
    Dual,
    Duty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Meaning {
    pub tokens: &'static [Token],
    pub family: Family,
    words: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Read(Meaning),
    Refused(Foreign),
    Unused,
}

const fn read(tokens: &'static [Token], family: Family, words: &'static str) -> Sense {
    Sense::Read(Meaning { tokens, family, words })
}

const ALL_LATER: Sense = read(&[Token::BOX], Family::Time, "at all later times");
const LATER: Sense = read(&[Token::DIA], Family::Time, "at some later time");
const ALL_EARLIER: Sense = read(&[Token::Box(Past)], Family::Time, "at all earlier times");
const EARLIER: Sense = read(&[Token::Dia(Past)], Family::Time, "at some earlier time");
const FROM_NOW: Sense = read(&[Token::DottedBox(Future)], Family::Plain, "now and at all later times");
const BY_THEN: Sense = read(&[Token::DottedDia(Future)], Family::Plain, "now or at some later time");
const SO_FAR: Sense = read(&[Token::DottedBox(Past)], Family::Plain, "now and at all earlier times");
const BY_NOW: Sense = read(&[Token::DottedDia(Past)], Family::Plain, "now or at some earlier time");
const EVERYWHERE: Sense = read(&[Token::Box(Global)], Family::Everywhere, "at every world of the model");
const SOMEWHERE: Sense = read(&[Token::Dia(Global)], Family::Everywhere, "at some world of the model");
const NECESSARY: Sense = read(&[Token::BOX], Family::Necessity, "necessarily");
const POSSIBLE: Sense = read(&[Token::DIA], Family::Necessity, "possibly");
const KNOWN: Sense = read(&[Token::BOX], Family::Knowledge, "the agent knows");
const BELIEVED: Sense = read(&[Token::BOX], Family::Belief, "the agent believes");
const OPEN: Sense = read(&[Token::DIA], Family::Dual, "the agent cannot rule out");
const OBLIGATORY: Sense = read(&[Token::BOX], Family::Duty, "it is obligatory");
const PERMITTED: Sense = read(&[Token::DIA], Family::Duty, "it is permitted");
const FORBIDDEN: Sense = read(&[Token::BOX, Token::Not], Family::Duty, "it is forbidden");
const IF: Sense = read(&[Token::Imp], Family::Plain, "if … then");
const AND: Sense = read(&[Token::And], Family::Plain, "both … and");
const OR: Sense = read(&[Token::Or], Family::Plain, "either … or");
const IFF: Sense = read(&[Token::Iff], Family::Plain, "if and only if");
const NOT: Sense = read(&[Token::Not], Family::Plain, "not");
const GROUP: Sense = Sense::Refused(Foreign::Group);
const PATH: Sense = Sense::Refused(Foreign::Path);
const STEP: Sense = Sense::Refused(Foreign::Temporal);
const ELSEWHERE: Sense = Sense::Refused(Foreign::Difference);
const __: Sense = Sense::Unused;

/// Each row has some signs, and their sense under each of [`Convention::ALL`].
#[rustfmt::skip]
const SIGNS: &[(&str, [Sense; Convention::ALL.len()])] = &[
    //                 auto         tense        deontic     epistemic  ltl       polish
    ("G always",      [ALL_LATER,   ALL_LATER,   __,         __,        FROM_NOW, ALL_LATER]),
    ("F",             [LATER,       LATER,       FORBIDDEN,  __,        BY_THEN,  LATER]),
    ("eventually",    [LATER,       LATER,       __,         __,        BY_THEN,  LATER]),
    ("H historically",[ALL_EARLIER, ALL_EARLIER, __,         __,        SO_FAR,   ALL_EARLIER]),
    ("P",             [EARLIER,     EARLIER,     PERMITTED,  __,        __,       EARLIER]),
    ("once",          [EARLIER,     EARLIER,     __,         __,        BY_NOW,   EARLIER]),
    ("O",             [OBLIGATORY,  __,          OBLIGATORY, __,        BY_NOW,   __]),
    ("A",             [EVERYWHERE,  EVERYWHERE,  __,         __,        PATH,     OR]),
    ("E",             [SOMEWHERE,   SOMEWHERE,   __,         GROUP,     PATH,     IFF]),
    ("L",             [NECESSARY,   __,          __,         OPEN,      __,       NECESSARY]),
    ("M",             [POSSIBLE,    __,          __,         OPEN,      __,       POSSIBLE]),
    ("K",             [KNOWN,       __,          __,         KNOWN,     __,       AND]),
    ("B",             [BELIEVED,    __,          __,         BELIEVED,  __,       __]),
    ("C",             [__,          __,          __,         GROUP,     __,       IF]),
    ("N",             [__,          __,          __,         __,        __,       NOT]),
    ("D",             [ELSEWHERE,   ELSEWHERE,   __,         GROUP,     __,       __]),
    ("X Y U S W",     [STEP,        STEP,        __,         __,        STEP,     __]),
];

/// Under `auto`, the first signs follow this convention in a text that has one of the second as an operator.
const BY_COMPANY: [(&str, &str, Convention); 3] =
    [("P", "O", Convention::Deontic), ("M", "KB", Convention::Epistemic), ("E C D", "K", Convention::Epistemic)];

impl Family {
    /// The relation that it speaks of. Time and necessity are taken to speak of that of □.
    pub fn relation(self, lexicon: &Lexicon) -> &'static str {
        match self {
            Family::Dual if lexicon.company.contains('B') => "B",
            Family::Knowledge | Family::Dual => "K",
            Family::Belief => "B",
            Family::Duty => "O",
            _ => "",
        }
    }

    pub fn has_agents(self) -> bool {
        matches!(self, Family::Knowledge | Family::Belief | Family::Dual)
    }
}

/// What signs mean in one text.
#[derive(Clone, Default)]
pub struct Lexicon {
    pub convention: Convention,
    /// The capitals that the text has as operators.
    company: String,
}

fn senses(sign: &str) -> [Sense; Convention::ALL.len()] {
    SIGNS.iter().find(|(signs, _)| is_one_of(signs, sign)).map_or([__; Convention::ALL.len()], |(_, senses)| *senses)
}

/// Whether a word is in the table, in any letter case.
pub fn is_listed_word(word: &str) -> bool {
    word.len() > 1 && senses(&word.to_ascii_lowercase()).iter().any(|sense| *sense != __)
}

impl Lexicon {
    pub fn new(convention: Convention) -> Lexicon {
        Lexicon { convention, company: String::new() }
    }

    pub fn meet(&mut self, capital: char) {
        self.company.extend((!self.company.contains(capital)).then_some(capital));
    }

    fn sense(&self, sign: &str) -> Sense {
        let applies = |(signs, company, _): &&(&str, &str, Convention)| {
            self.convention == Convention::Auto
                && is_one_of(signs, sign)
                && self.company.contains(|c| company.contains(c))
        };
        senses(sign)[BY_COMPANY.iter().find(applies).map_or(self.convention, |row| row.2) as usize]
    }

    pub fn meaning(&self, sign: &str) -> Option<Meaning> {
        if let Sense::Read(meaning) = self.sense(sign) { Some(meaning) } else { None }
    }

    /// Whether a capital is an operator, be it one that is refused.
    pub fn has_operator(&self, capital: char) -> bool {
        self.sense(capital.encode_utf8(&mut [0; 4])) != Sense::Unused
    }

    /// The conventions under which a sign is read, but not as it is here.
    fn others(&self, sign: &str) -> Vec<(Convention, Meaning)> {
        let own = self.meaning(sign).map(|meaning| meaning.words);
        let mut others: Vec<(Convention, Meaning)> = Vec::new();
        for &convention in &Convention::ALL[1..] {
            let is_new = |other: &Meaning| own != Some(other.words) && others.iter().all(|(_, known)| known != other);
            others.extend(Lexicon::new(convention).meaning(sign).filter(is_new).map(|other| (convention, other)));
        }
        others
    }

    /// Why a sign that has no meaning here is refused.
    pub fn refuse(&self, sign: &str, shown: &str, span: Span) -> Error {
        let choices = self
            .others(sign)
            .into_iter()
            .map(|(other, meaning)| format!("`{}` has it for “{}”", other.name(), meaning.words));
        match (self.sense(sign), enumerate(choices)) {
            (Sense::Refused(foreign), choices) if choices.is_empty() => foreign.refuse(shown, span),
            (Sense::Refused(foreign), choices) => {
                Error::syntax(span, foreign.refuse(shown, span).problem(), format!("The convention {choices}."))
                    .about(Topic::Conventions)
            }
            (_, choices) if choices.is_empty() => Foreign::Other.refuse(shown, span),
            (_, choices) => {
                let problem =
                    format!("`{shown}` is an unknown operator under the convention `{}`.", self.convention.name());
                Error::syntax(span, problem, format!("The convention {choices}.")).about(Topic::Conventions)
            }
        }
    }

    pub fn gloss(&self, sign: &str, shown: &str, meaning: Meaning, logic: Option<Logic>) -> Gloss {
        let other =
            |(convention, meaning): (Convention, Meaning)| OtherMeaning { convention, meaning: meaning.words.into() };
        Gloss {
            others: self.others(sign).into_iter().map(other).collect(),
            logic: (logic == Some(Logic::N) && meaning.family == Family::Time && sign != "P").then_some(Logic::LTL),
            ..Gloss::new(shown, &meaning.in_words(logic))
        }
    }
}

impl Meaning {
    /// What a hat makes of K or B.
    pub fn dual(self) -> Meaning {
        let Sense::Read(open) = OPEN else { unreachable!("the dual is read") };
        Meaning { family: self.family, ..open }
    }

    /// The operator of time that a box or a diamond in another notation stands for, as ■ does for H.
    pub fn of_time(token: Token) -> Option<Meaning> {
        let meanings = ["G", "F", "H", "P"].into_iter().filter_map(|sign| Lexicon::default().meaning(sign));
        meanings.into_iter().find(|meaning| meaning.tokens == [token])
    }

    pub fn in_words(self, logic: Option<Logic>) -> String {
        let present = match logic {
            _ if self.family != Family::Time => "",
            Some(logic) if logic.has(Condition::Irreflexive) => ", with the present left out",
            Some(logic) if logic.has(Condition::Reflexive) => ", with the present counted",
            _ => "",
        };
        format!("{}{present}", self.words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_has_this_table() {
        let cell = |sense: &Sense| match sense {
            Sense::Read(meaning) => format!(" {} |", meaning.words),
            Sense::Refused(foreign) => format!(" refused as {} |", foreign.description().0),
            Sense::Unused => " |".to_owned(),
        };
        let row = |(signs, senses): &(&str, [Sense; 6])| {
            format!("| `{signs}` |{}\n", String::from_iter(senses.iter().map(cell)))
        };
        let table: String = SIGNS.iter().map(row).collect();
        let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/syntax.md")).unwrap();
        assert!(manual.contains(&table), "docs/syntax.md should have:\n{table}");
    }
}
