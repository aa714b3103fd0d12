//! A model from the text that a book would have, and back.

use super::{MAX_WORLDS, Model, World};
use crate::base::{Error, ErrorKind, Span};
use crate::logic::Condition;
use crate::syntax::MAX_BYTES;
use crate::syntax::model::{Statements, statements};

/// The closure of more worlds than this is not written out.
const MAX_CLOSED: usize = 128;

/// Reads a model such as `W = {a, b}; R = {(a, b)}; V(p) = {b}`, or `a -> b {p}`. Its root is the first world, unless it
/// says `with root b`. An atom is a nominal if it looks like one, or is among the `nominals`.
///
/// # Errors
/// If the text is no model. The error's `text` is that text.
///
/// ```
/// let model = hybrid_tableau::read_model("w1 -> w2 -> w3; V(p) = {w1, w3}, V(i) = {w2}", &[])?;
/// assert_eq!((&*model.root, model.edges.len(), &*model.worlds[1].nominals[0]), ("w1", 2, "i"));
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn read_model(text: &str, nominals: &[String]) -> Result<Model, Error> {
    let too_large = || {
        Error::new(
            ErrorKind::Limit,
            format!("A model may have {MAX_WORLDS} worlds, {MAX_CLOSED} if it is given as a closure, and 4 MiB."),
        )
    };
    let read = || {
        let found = if text.len() > MAX_BYTES { Err(too_large()) } else { statements(text) }?;
        let Statements { worlds: listed, root, edges, closure, facts, mentioned } = found;
        let mut worlds: Vec<World> = Vec::new();
        for (id, _) in listed.as_ref().unwrap_or(&mentioned) {
            if worlds.iter().all(|world| world.id != *id) {
                worlds.push(World { id: id.clone(), propositions: Vec::new(), nominals: Vec::new() });
            }
            if worlds.len() > if closure.is_empty() { MAX_WORLDS } else { MAX_CLOSED } {
                return Err(too_large());
            }
        }
        let ids: Vec<String> = worlds.iter().map(|world| world.id.clone()).collect();
        let number = |(id, span): &(String, Span)| {
            ids.iter()
                .position(|known| known == id)
                .ok_or_else(|| Error::syntax(*span, format!("`{id}` is not in W."), "Add it there, or leave W out."))
        };
        let mut pairs: Vec<(usize, usize)> =
            edges.iter().map(|[a, b]| Ok((number(a)?, number(b)?))).collect::<Result<_, Error>>()?;
        close(&mut pairs, ids.len(), &closure);
        for (atom, is_nominal, world) in facts {
            let world = &mut worlds[number(&world)?];
            let atoms =
                if is_nominal || nominals.contains(&atom) { &mut world.nominals } else { &mut world.propositions };
            atoms.extend((!atoms.contains(&atom)).then_some(atom));
        }
        let root = root.as_ref().map_or(Ok(0), number)?;
        let root = ids.get(root).ok_or_else(|| {
            Error::new(ErrorKind::Syntax, "The model has no world.").with_help("Write, for example, `a -> b`.")
        })?;
        let edges = pairs.into_iter().map(|(a, b)| (ids[a].clone(), ids[b].clone())).collect();
        Ok(Model { root: root.clone(), worlds, edges, clusters: None })
    };
    read().map_err(|error: Error| error.in_text(text))
}

/// Adds what the conditions demand, since the model may be asked about in a logic that lacks them.
fn close(pairs: &mut Vec<(usize, usize)>, worlds: usize, conditions: &[Condition]) {
    if conditions.is_empty() {
        return;
    }
    let (has, mut sees) = (|condition| conditions.contains(&condition), vec![vec![false; worlds]; worlds]);
    let loops = if has(Condition::Reflexive) { 0..worlds } else { 0..0 };
    let mut todo: Vec<(usize, usize)> = loops.map(|a| (a, a)).chain(pairs.drain(..).rev()).collect();
    while let Some((a, b)) = todo.pop() {
        if std::mem::replace(&mut sees[a][b], true) {
            continue;
        }
        pairs.push((a, b));
        todo.extend(has(Condition::Symmetric).then_some((b, a)));
        for c in 0..worlds {
            let (transitive, euclidean) = (has(Condition::Transitive), has(Condition::Euclidean) && sees[a][c]);
            let demanded = [
                (transitive && sees[b][c], a, c),
                (transitive && sees[c][a], c, b),
                (euclidean, b, c),
                (euclidean, c, b),
            ];
            todo.extend(
                demanded
                    .into_iter()
                    .filter(|&(applies, from, to)| applies && !sees[from][to])
                    .map(|(_, from, to)| (from, to)),
            );
        }
    }
}

impl Model {
    /// The text that [`read_model`] reads as this model, unless its names cannot be written there.
    pub fn to_text(&self) -> Option<String> {
        let set = |items: Vec<String>| format!("{{{}}}", items.join(", "));
        // The order of W is that of each chain.
        let mut worlds = self.worlds.clone();
        for cluster in self.clusters.iter().flatten() {
            let places: Vec<usize> = (0..worlds.len()).filter(|&place| cluster.contains(&worlds[place].id)).collect();
            for (place, id) in places.into_iter().zip(cluster) {
                worlds[place] = self.worlds.iter().find(|world| world.id == *id)?.clone();
            }
        }
        let root = if worlds.first()?.id == self.root { String::new() } else { format!(", with root {}", self.root) };
        let mut lines = vec![format!("W = {}{root}", set(worlds.iter().map(|world| world.id.clone()).collect()))];
        lines.push(format!("R = {}", set(self.edges.iter().map(|(a, b)| format!("({a}, {b})")).collect())));
        let atoms = |world: &World| [world.propositions.clone(), world.nominals.clone()].concat();
        for atom in worlds.iter().flat_map(atoms) {
            let true_at = worlds.iter().filter(|world| atoms(world).contains(&atom)).map(|world| world.id.clone());
            let line = format!("V({atom}) = {}", set(true_at.collect()));
            lines.extend((!lines.contains(&line)).then_some(line));
        }
        let (text, nominals) =
            (lines.join("\n"), Vec::from_iter(worlds.iter().flat_map(|world| world.nominals.clone())));
        let read = read_model(&text, &nominals).ok()?;
        let is_alike = |(a, b): (&World, &World)| {
            a.id == b.id
                && atoms(a).len() == atoms(b).len()
                && b.propositions.iter().all(|atom| a.propositions.contains(atom))
        };
        (read.edges == self.edges && read.worlds.len() == worlds.len() && read.worlds.iter().zip(&worlds).all(is_alike))
            .then_some(text)
    }
}
