//! Reads one term of a sum: names of conditions, a first-order sentence, or an axiom.

use super::correspond::correspond;
use super::entail::is_valid;
use super::known;
use crate::base::{Budget, Error, ErrorKind, Span, enumerate, excerpt};
use crate::check::Added;
use crate::logic::Condition::{self, *};
use crate::logic::Logic;
use crate::report::options::Options;
use crate::report::{Correspondence, Term};
use crate::syntax::{Input, Reader, parse_printed_sentence};

/// The usual names that stand for several conditions, or for an axiom with a known one.
const COMPOUND_NAMES: [(&[&str], &[Condition]); 13] = [
    (&["functional", "functionality", "function", "total function"], &[Serial, Unique]),
    (&["coreflexive", "coreflexivity"], &[Symmetric, Antisymmetric]),
    (&["identity", "identity relation"], &[Reflexive, Symmetric, Antisymmetric]),
    (&["equivalence relation", "equivalence"], &[Reflexive, Symmetric, Transitive]),
    (&["partial equivalence relation"], &[Symmetric, Transitive]),
    (&["preorder", "quasi-order"], &[Reflexive, Transitive]),
    (&["total preorder"], &[Reflexive, Transitive, Connected]),
    (&["partial order", "poset"], &[Reflexive, Antisymmetric, Transitive]),
    (&["strict partial order", "strict order"], &[Irreflexive, Transitive]),
    (&["total order", "linear order"], &[Reflexive, Antisymmetric, Transitive, Connected]),
    (&["strict total order", "strict linear order"], &[Irreflexive, Transitive, Connected]),
    (&[".2"], &[Convergent]),
    (&[".3"], &[RightLinear]),
];

/// What a text says, as the result will report it and as the conditions that stand for it.
pub struct Reading {
    pub terms: Vec<Term>,
    pub added: Vec<Added>,
}

impl Reading {
    pub fn of_names(names: &[Condition]) -> Reading {
        let (terms, added) = (names.iter().copied().map(Term::Name), names.iter().copied().flat_map(Added::of));
        Reading { terms: terms.collect(), added: added.collect() }
    }
}

/// The conditions that stand for a term of a result.
pub fn conditions_of(term: &Term) -> Result<Vec<Added>, Error> {
    match (term, term.sentence()) {
        (Term::Name(name), _) => Ok(Vec::from_iter(Added::of(*name))),
        (Term::Axiom(tie), _) if !tie.names.is_empty() => Ok(Reading::of_names(&tie.names).added),
        (_, sentence) => {
            Ok(vec![Added::new(&parse_printed_sentence(sentence.unwrap_or_default())?).ok_or_else(no_rule)?])
        }
    }
}

/// Names or a sentence. Nothing if the text is rather an axiom.
pub fn written_condition(text: &str, reader: &Reader) -> Result<Option<Reading>, Error> {
    if let Some(names) = names(text, reader)? {
        return Ok(Some(Reading::of_names(&names)));
    }
    let Some(sentence) = reader.sentence(text)? else { return Ok(None) };
    let added = vec![Added::new(&sentence).ok_or_else(no_rule)?];
    Ok(Some(Reading { terms: vec![Term::Sentence(sentence.to_string())], added }))
}

/// The conditions of one name, which may stand in brackets.
fn named(name: &str) -> Option<Vec<Condition>> {
    let name = name.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(name).trim();
    let letters = |name: &str| name.replace([' ', '-'], "").to_lowercase();
    let is_spelled = |known: &&str| [letters(known), letters(known) + "s"].contains(&letters(name));
    let compound = COMPOUND_NAMES.iter().find(|(spellings, _)| spellings.iter().any(is_spelled));
    Condition::named(name).map(|condition| vec![condition]).or(compound.map(|(_, conditions)| conditions.to_vec()))
}

/// Names with `and`, `&` or a comma between two. Nothing unless the text has at least one.
fn names(text: &str, reader: &Reader) -> Result<Option<Vec<Condition>>, Error> {
    if let Some(conditions) = named(text.trim()) {
        return Ok(Some(conditions));
    }
    let Ok(printed) = reader.printed(text) else { return Ok(None) };
    let listed = [", and ", " and ", "&&", "&", "∧", "/\\"].iter().fold(printed, |list, sign| list.replace(sign, ","));
    let items: Vec<&str> = listed.split(',').map(str::trim).collect();
    match items.iter().find(|item| named(item).is_none()) {
        None => Ok(Some(items.into_iter().filter_map(named).flatten().collect())),
        Some(other) if is_prose(other) && items.iter().any(|item| item.len() > 1 && named(item).is_some()) => {
            Err(no_such_name(other, text))
        }
        Some(_) => Ok(None),
    }
}

fn is_prose(text: &str) -> bool {
    text.chars().all(|char| char.is_alphabetic() || " -".contains(char))
}

/// A modal formula. Any word can be read as an atom, so this refuses what was more likely meant as a name.
pub fn axiom(text: &str, logic: Logic, reader: &Reader) -> Result<Input, Error> {
    let word = text.trim();
    if [".1", "(.1)"].contains(&word) && !logic.is_intuitionistic() {
        return reader.axiom(known::MCKINSEY);
    }
    let is_a_word = word.chars().all(|char| char.is_alphanumeric() || "-.".contains(char));
    let axiom = match reader.axiom(text) {
        Ok(axiom) if axiom.store.len() == 1 && !axiom.propositions.is_empty() => return Err(no_such_name(word, text)),
        Ok(axiom) if !is_a_word || axiom.store.len() > 1 && !word.contains('-') && !axiom.has_global => axiom,
        Err(error) if !is_a_word && !is_prose(word) => return Err(error),
        _ => return Err(no_such_name(word, text)),
    };
    for atom in axiom.propositions.iter().map(|&atom| axiom.store.spelling(atom)) {
        let is_a_word = atom.chars().take_while(|char| char.is_alphabetic()).count() > 1;
        // An intuitionistic axiom never has a modality, and its atoms are often capitals.
        if logic.is_intuitionistic() && !is_a_word {
            continue;
        }
        if named(atom).is_some() && (is_a_word || !axiom.has_modality()) {
            let problem = format!("`{atom}` is the name of a condition, and cannot be part of a formula.");
            let help = "Join names with `and` or `+`. Anything else can be said in a sentence, such as `∃x ¬xRx`.";
            return Err(Error::new(ErrorKind::Logic, problem).with_help(help).at(place(atom, text)));
        }
        // Capitals such as M, G and W are the names of axioms too, though not of the same ones in each book.
        let could_be_a_name = is_a_word || atom.starts_with(char::is_uppercase) && !is_tautology(&axiom);
        if could_be_a_name && !axiom.has_modality() {
            return Err(no_such_name(atom, text));
        }
    }
    Ok(axiom)
}

fn is_tautology(axiom: &Input) -> bool {
    !axiom.has_modality() && is_valid(axiom, &Logic::K.into(), &Budget::unlimited())
}

/// The condition that an axiom defines on all frames, or failing that on those of the logic.
pub fn tied(axiom: &Input, logic: Logic, budget: &Budget) -> Result<Reading, Error> {
    let tie_in = |logic: Logic| correspond(axiom.clone(), &logic.into(), &Options::default(), budget);
    let weakest = if logic.is_intuitionistic() { Logic::IPC } else { Logic::K };
    let mut tie: Correspondence = tie_in(weakest)?;
    if !tie.checked && logic != weakest {
        tie = tie_in(logic)?;
    }
    if !tie.checked {
        let problem = format!("This axiom cannot be added. {}", tie.reason.unwrap_or_default());
        return Err(known::with_advice(Error::new(ErrorKind::Logic, problem), axiom, logic, budget));
    }
    let term = Term::Axiom(tie.into());
    Ok(Reading { added: conditions_of(&term)?, terms: vec![term] })
}

fn no_rule() -> Error {
    Error::new(ErrorKind::Logic, "This sentence gives no tableau rule.").with_help(
        "Give it the form `edges → alternatives`. Below an ∃, each ∀ must reach its variable by one edge, as in \
         `∀x ∃y (xRy ∧ ∀z (yRz → xRz))`.",
    )
}

fn no_such_name(word: &str, text: &str) -> Error {
    let problem = match word {
        "" => "A name is missing in this list of conditions.".to_owned(),
        _ => format!("There is no condition called `{}`.", excerpt(word)),
    };
    let compounds = COMPOUND_NAMES.iter().map(|(spellings, _)| spellings[0]).filter(|name| is_prose(name));
    let names = enumerate(Condition::ALL.iter().map(|condition| condition.name()).chain(compounds));
    Error::new(ErrorKind::Logic, problem)
        .with_help(format!("The conditions are {names}. A first-order sentence or an axiom may stand there too."))
        .at(place(word, text))
}

/// Where a word stands in a text, or else all of the text.
fn place(word: &str, text: &str) -> Span {
    let length = |text: &str| text.encode_utf16().count() as u32;
    match text.split_once(word) {
        Some((before, _)) if !word.is_empty() => Span { start: length(before), end: length(before) + length(word) },
        _ => Span { start: 0, end: length(text) },
    }
}
