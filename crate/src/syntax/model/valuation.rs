//! Which way a valuation is written: `V(p) = {a}` lists the worlds of an atom, and `V(a) = {p}` the atoms of a world.

use super::parser::{Equation, Set, refusal};
use super::words::Word;
use crate::base::Error;
use crate::syntax::names::{is_letter, is_nominal_by_shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    ByAtom,
    ByWorld,
}

pub fn looks_like_an_atom(word: &Word) -> bool {
    word.text.starts_with('#')
        || is_letter(&word.text, |char| "pqrPQ".contains(char))
        || is_nominal_by_shape(&word.text)
}

/// What the worlds that are known from elsewhere say about an equation.
fn evident_way(Equation { argument, values, .. }: &Equation, is_world: &dyn Fn(&Word) -> bool) -> Option<Way> {
    match values {
        Set::All => Some(Way::ByAtom),
        Set::Listed(values) if values.iter().any(is_world) => Some(Way::ByAtom),
        Set::Listed(values) if !values.is_empty() && is_world(argument) => Some(Way::ByWorld),
        Set::Listed(_) => None,
    }
}

/// The way of each equation. One that does not show its own follows the others, and else the shapes of its names.
pub fn ways(equations: &[Equation], is_world: &dyn Fn(&Word) -> bool) -> Result<Vec<Way>, Error> {
    let evident: Vec<Option<Way>> = equations.iter().map(|equation| evident_way(equation, is_world)).collect();
    let [some_by_atom, some_by_world] = [Way::ByAtom, Way::ByWorld].map(|way| evident.contains(&Some(way)));
    let mut ways = Vec::new();
    for (Equation { function, argument, values, is_bare }, evident) in equations.iter().zip(evident) {
        let listed = if let Set::Listed(listed) = values { &listed[..] } else { &[] };
        let has_atoms = !listed.is_empty() && listed.iter().all(looks_like_an_atom);
        let way = match evident {
            Some(way) => way,
            None if is_world(argument) => Way::ByWorld,
            None if looks_like_an_atom(argument) => Way::ByAtom,
            None if some_by_atom && some_by_world => {
                return Err(refusal(argument, "could be a world or an atom", "List the worlds, as in `W = {a, b}`."));
            }
            None if some_by_world || !some_by_atom && (has_atoms || function.letter() == Some('L')) => Way::ByWorld,
            None => Way::ByAtom,
        };
        // Without braces, `V(p) = 1` may be a truth value, and `V(a) = 1` is one.
        let is_name = |value: &Word| match way {
            Way::ByAtom => is_world(value) || is_nominal_by_shape(&argument.text) || argument.text.starts_with('#'),
            Way::ByWorld => looks_like_an_atom(value),
        };
        if *is_bare && !is_name(&listed[0]) {
            return Err(refusal(&listed[0], "is no set", "Write `V(p) = {a}`, or `V(p, a) = 1` for a truth value."));
        }
        ways.push(way);
    }
    Ok(ways)
}
