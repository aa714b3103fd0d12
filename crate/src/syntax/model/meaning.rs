//! From statements to the model that they describe.

use super::parser::{EXAMPLE, Equation, Set, Statements, refusal, statements};
use super::trace::{WrittenTrace, leading_trace};
use super::valuation::{Way, looks_like_an_atom, ways};
use super::words::{MAX_WORLDS, Word, looks_like_a_world, words};
use crate::base::{Error, ErrorKind};
use crate::logic::{Condition, Logic, Relation};
use crate::syntax::names::is_nominal_by_shape;
use crate::syntax::{MAX_BYTES, Reader};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most edges, and the most pairs of a world and an atom. `W` is short, and stands for many.
const MAX_PAIRS: usize = 1 << 20;

/// A model as a text describes it.
pub struct WrittenModel {
    pub worlds: Vec<String>,
    pub root: usize,
    /// With all that a closure in the text adds.
    pub edges: Vec<(usize, usize)>,
    /// Each world with an atom that is true there, and whether that is marked or shaped as a nominal.
    pub facts: Vec<(usize, String, bool)>,
    /// Whether the relation is given as a whole, by `R = …`.
    pub has_whole_relation: bool,
    /// Whether it is written as a word, so that its worlds are instants.
    pub is_a_trace: bool,
    /// What the text calls the model, and its frame.
    pub names: [Option<String>; 2],
}

struct Worlds {
    ids: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

fn too_large() -> Error {
    let problem = format!("A model may have {MAX_WORLDS} worlds, a million edges and true atoms, and 4 MiB.");
    Error::new(ErrorKind::Limit, problem)
}

impl WrittenModel {
    pub fn read(reader: &Reader, text: &str) -> Result<WrittenModel, Error> {
        if text.len() > MAX_BYTES {
            return Err(too_large());
        }
        WrittenModel::of(words(reader, text)?)
    }

    pub(super) fn of(words: Vec<Word>) -> Result<WrittenModel, Error> {
        let Some(as_a_trace) = leading_trace(&words) else { return WrittenModel::of_statements(words) };
        let as_a_trace = as_a_trace.and_then(|(trace, end)| match &words[end..] {
            [] => Ok(WrittenModel::of_trace(trace)),
            [stop] if [".", ",", ";"].contains(&&*stop.text) => Ok(WrittenModel::of_trace(trace)),
            [stray, ..] => Err(refusal(stray, "is no part of the trace", "Write a trace as `{p} ∅ ({q} {p})^ω`.")),
        });
        // A valuation may be called π too.
        as_a_trace.or_else(|refusal| WrittenModel::of_statements(words).map_err(|_| refusal))
    }

    fn of_trace(WrittenTrace { letters, loop_start, name }: WrittenTrace) -> WrittenModel {
        let last = letters.len() - 1;
        let edges =
            (0..last).map(|instant| (instant, instant + 1)).chain(loop_start.map(|start| (last, start))).collect();
        let fact =
            |instant: usize, atom: &String| (instant, atom.trim_start_matches('#').to_owned(), atom.starts_with('#'));
        let facts =
            letters.iter().enumerate().flat_map(|(instant, atoms)| atoms.iter().map(move |atom| fact(instant, atom)));
        WrittenModel {
            worlds: (0..=last).map(|instant| instant.to_string()).collect(),
            root: 0,
            edges,
            facts: facts.collect(),
            has_whole_relation: false,
            is_a_trace: true,
            names: [name, None],
        }
    }

    fn of_statements(words: Vec<Word>) -> Result<WrittenModel, Error> {
        let found = statements(words)?;
        let known: FxHashSet<&str> = match &found.worlds {
            Some(listed) => listed.iter().map(|world| &*world.text).collect(),
            None => evident_worlds(&found).map(|world| &*world.text).collect(),
        };
        let is_world = |word: &Word| known.contains(&*word.text);
        let ways = ways(&found.equations, &is_world)?;
        let values: Vec<(&Word, &Word, bool)> = found
            .values
            .iter()
            .map(|(pair, value)| {
                let [world, atom] = world_first(pair, &is_world);
                (world, atom, *value)
            })
            .collect();
        let worlds = Worlds::of(&found, &ways, &values)?;

        let mut edges = Vec::new();
        for (from, to) in &found.edges {
            let (from, to) = (worlds.members(from)?, worlds.members(to)?);
            if edges.len() + from.len() * to.len() > MAX_PAIRS {
                return Err(too_large());
            }
            edges.extend(from.iter().flat_map(|&a| to.iter().map(move |&b| (a, b))));
        }
        if !found.closure.is_empty() {
            edges = closed(&edges, worlds.ids.len(), &found.closure)?;
        }
        Ok(WrittenModel {
            root: found.root.as_ref().map_or(Ok(0), |root| worlds.number(root))?,
            edges,
            facts: facts(&found, &ways, &values, &worlds)?,
            has_whole_relation: found.has_whole_relation,
            is_a_trace: false,
            worlds: worlds.ids,
            names: [found.model_name.clone(), found.frame_name.clone()],
        })
    }
}

fn listed(set: &Set) -> &[Word] {
    if let Set::Listed(words) = set { words } else { &[] }
}

/// The names that are worlds by their place in an edge, before atoms, or as the root.
fn evident_worlds(found: &Statements) -> impl Iterator<Item = &Word> {
    let ends = found.edges.iter().flat_map(|(from, to)| listed(from).iter().chain(listed(to)));
    ends.chain(found.labels.iter().map(|(world, _)| world)).chain(&found.root)
}

/// The two arguments of `V(p, a)` or `V(a, p)`.
fn world_first<'a>([first, second]: &'a [Word; 2], is_world: &dyn Fn(&Word) -> bool) -> [&'a Word; 2] {
    let is_in_order = match (is_world(first), is_world(second)) {
        (true, false) => true,
        (false, true) => false,
        _ => looks_like_an_atom(second) && !looks_like_an_atom(first),
    };
    if is_in_order { [first, second] } else { [second, first] }
}

impl Worlds {
    /// Those of W, or else all that are mentioned, in the order of the text.
    fn of(found: &Statements, ways: &[Way], values: &[(&Word, &Word, bool)]) -> Result<Worlds, Error> {
        let mut mentioned: Vec<&Word> = evident_worlds(found).chain(values.iter().map(|(world, ..)| *world)).collect();
        for (equation, way) in found.equations.iter().zip(ways) {
            match way {
                Way::ByAtom => mentioned.extend(listed(&equation.values)),
                Way::ByWorld => mentioned.push(&equation.argument),
            }
        }
        let introduced: FxHashSet<&str> =
            mentioned.iter().copied().chain(found.worlds.iter().flatten()).map(|word| &*word.text).collect();
        if let Some(stray) =
            found.lone_worlds.iter().find(|word| !looks_like_a_world(&word.text) && !introduced.contains(&*word.text))
        {
            return Err(refusal(stray, "is not understood: it is no world of the model, and no statement", EXAMPLE));
        }
        mentioned.extend(&found.lone_worlds);
        mentioned.sort_by_key(|word| word.span.start);

        let mut worlds = Worlds { ids: Vec::new(), numbers: FxHashMap::default() };
        for word in found.worlds.as_ref().map_or(mentioned.clone(), |listed| listed.iter().collect()) {
            if !worlds.numbers.contains_key(&word.text) {
                worlds.numbers.insert(word.text.clone(), worlds.ids.len());
                worlds.ids.push(word.text.clone());
            }
        }
        mentioned.into_iter().try_for_each(|word| worlds.number(word).map(drop))?;
        match worlds.ids.len() {
            0 => {
                Err(Error::new(ErrorKind::Syntax, "The model has no world.").with_help("Write, for example, `a -> b`."))
            }
            1..=MAX_WORLDS => Ok(worlds),
            _ => Err(too_large()),
        }
    }

    fn number(&self, world: &Word) -> Result<usize, Error> {
        self.numbers
            .get(&world.text)
            .copied()
            .ok_or_else(|| refusal(world, "is not in W", "Add it there, or leave W out."))
    }

    fn members(&self, set: &Set) -> Result<Vec<usize>, Error> {
        match set {
            Set::All => Ok((0..self.ids.len()).collect()),
            Set::Listed(worlds) => worlds.iter().map(|world| self.number(world)).collect(),
        }
    }
}

/// Each true atom of each world, once. An equation says where an atom is false too, so no statement may go against one.
fn facts(
    found: &Statements,
    ways: &[Way],
    values: &[(&Word, &Word, bool)],
    worlds: &Worlds,
) -> Result<Vec<(usize, String, bool)>, Error> {
    let bare = |atom: &'_ Word| atom.text.trim_start_matches('#').to_owned();
    let (mut true_at, mut false_at) = (Vec::new(), FxHashSet::default());
    // The worlds that an equation gives an atom, and the atoms that one gives a world.
    let (mut of_atom, mut of_world) = (FxHashMap::default(), FxHashMap::default());
    for (Equation { argument, values, .. }, way) in found.equations.iter().zip(ways) {
        let agrees = if *way == Way::ByAtom {
            let members = worlds.members(values)?;
            true_at.extend(members.iter().map(|&world| (world, argument)));
            let members = FxHashSet::from_iter(members);
            *of_atom.entry(bare(argument)).or_insert_with(|| members.clone()) == members
        } else {
            let world = worlds.number(argument)?;
            true_at.extend(listed(values).iter().map(|atom| (world, atom)));
            let atoms: FxHashSet<String> = listed(values).iter().map(bare).collect();
            *of_world.entry(world).or_insert_with(|| atoms.clone()) == atoms
        };
        if !agrees {
            return Err(refusal(argument, "is given two values", "Give it one set."));
        } else if true_at.len() > MAX_PAIRS {
            return Err(too_large());
        }
    }
    for (world, atom, value) in
        found.labels.iter().map(|(world, atom)| (world, atom, true)).chain(values.iter().copied())
    {
        if value {
            true_at.push((worlds.number(world)?, atom));
        } else {
            false_at.insert((worlds.number(world)?, bare(atom)));
        }
    }
    true_at.sort_by_key(|(_, atom)| atom.span.start);

    let (mut facts, mut seen) = (Vec::new(), FxHashSet::default());
    for (world, word) in true_at {
        let atom = bare(word);
        let is_nominal = word.text.starts_with('#') || is_nominal_by_shape(&atom);
        if atom.starts_with(|char: char| char.is_ascii_digit()) {
            return Err(refusal(word, "cannot be an atom", "An atom starts with a letter, as `p` does."));
        }
        // A valuation by worlds often lists only their propositions.
        let is_denied = false_at.contains(&(world, atom.clone()))
            || of_atom.get(&atom).is_some_and(|members| !members.contains(&world))
            || !is_nominal && of_world.get(&world).is_some_and(|atoms| !atoms.contains(&atom));
        if is_denied {
            let problem = format!("is made true at {} here, and false by another statement", worlds.ids[world]);
            return Err(refusal(word, &problem, "Say in one place where it is true."));
        }
        if seen.insert((world, atom.clone())) {
            facts.push((world, atom, is_nominal));
        }
    }
    Ok(facts)
}

/// The least relation that has the edges and meets the conditions.
fn closed(edges: &[(usize, usize)], worlds: usize, conditions: &[Condition]) -> Result<Vec<(usize, usize)>, Error> {
    let logic =
        Logic::with(conditions).expect("the modal cube has each choice of the conditions that close a relation");
    let pairs = Vec::from_iter(Relation::closure(worlds, edges, logic).pairs().take(MAX_PAIRS + 1));
    if pairs.len() > MAX_PAIRS { Err(too_large()) } else { Ok(pairs) }
}
