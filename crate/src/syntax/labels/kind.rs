//! What sort of label a word could be.

use crate::logic::Logic;
use crate::syntax::text::is_one_of;
use crate::syntax::words;

const AXIOMS: &str = "K T D B M E G L W H C 4 5 CD C4 Triv Ver Dum Zem Lem Alt McK Löb Lob Loeb Geach Brouwer McKinsey \
    Grzegorczyk Dual DUAL dual Df Def Nec Ref Refl Sym Trans Ser Eucl Lin Den Agree Intro Back Nom Bridge Selfdual GP HF \
    distribution duality reflexivity irreflexivity seriality symmetry antisymmetry transitivity linearity density";
const HEADINGS: &str = "axiom ax schema theorem thm lemma proposition corollary claim fact exercise ex example problem";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `4`, `2.1`, `Axiom T`, or a bullet. No formula looks like it.
    Number,
    /// `a` or `iv`.
    Item,
    /// `T`, `K◇`, `Löb`, or the name of a logic.
    Axiom,
    /// Any other word.
    Word,
}

/// The logic with exactly this name, or this name in capitals. So `to` and `k4` stay atoms.
pub fn logic_named(name: &str) -> Option<Logic> {
    let name = name.replace([' ', '_'], "");
    name.parse().ok().filter(|logic: &Logic| logic.is_spelled(&name))
}

pub fn kind(label: &str) -> Option<Kind> {
    let word = label.replace(' ', "");
    if word.is_empty() || !word.chars().all(|char| char.is_alphanumeric() || ".-_'*□◇@".contains(char)) {
        return None;
    }
    // `T◇`, `K_G` and `Alt1` are variants of an axiom, and `Ax3` is a heading with its number.
    let stem = word.split('_').next().unwrap_or_default().trim_matches(['□', '◇', '@', '\'', '*']);
    let unnumbered = stem.trim_end_matches(|char: char| char.is_ascii_digit() || char == '.');
    let is_heading = |word: &str| is_one_of(HEADINGS, &word.trim_end_matches('.').to_ascii_lowercase());
    let is_axiom =
        |name: &str| is_one_of(AXIOMS, name) || name.len() > 6 && is_one_of(AXIOMS, &name.to_ascii_lowercase());
    let is_roman = word.len() <= 5 && word.chars().all(|char| "ivx".contains(char));
    let is_number = word.trim_start_matches('.').starts_with(|char: char| char.is_ascii_digit()) && word.len() <= 10;
    let is_lone_heading = unnumbered.starts_with(char::is_uppercase) && is_heading(unnumbered);
    if is_number || label.contains(' ') && label.split(' ').any(is_heading) {
        Some(Kind::Number)
    } else if is_axiom(stem) || is_lone_heading || logic_named(stem).or(logic_named(&word)).is_some() {
        Some(Kind::Axiom)
    } else if is_roman || word.len() == 1 && ("a"..="h").contains(&word.as_str()) {
        Some(Kind::Item)
    } else {
        let is_word = !label.contains(' ') && word.starts_with(char::is_alphabetic);
        (is_word && !words::looks_like_a_formula(&word)).then_some(Kind::Word)
    }
}
