//! A model from the text that a book would have, and back.

use super::{Model, World};
use crate::base::Error;
use crate::syntax::Reader;
use crate::syntax::model::{Vocabulary, WrittenModel};
use rustc_hash::{FxHashMap, FxHashSet};

/// Reads a model such as `W = {a, b}; R = {(a, b)}; V(p) = {b}`, `a -> b {p}`, or the trace `{p} ({q})^ω`. Its root is the first world, unless it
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
    let written = WrittenModel::read(&Reader::default(), text).map_err(|error| error.in_text(text))?;
    Ok(Model::from_written(&written, nominals))
}

impl Model {
    pub(crate) fn from_written(written: &WrittenModel, nominals: &[String]) -> Model {
        let (ids, nominals): (_, FxHashSet<&String>) = (&written.worlds, nominals.iter().collect());
        let mut worlds: Vec<World> =
            ids.iter().map(|id| World { id: id.clone(), propositions: Vec::new(), nominals: Vec::new() }).collect();
        for (world, atom, is_nominal) in &written.facts {
            let world = &mut worlds[*world];
            if *is_nominal || nominals.contains(atom) { &mut world.nominals } else { &mut world.propositions }
                .push(atom.clone());
        }
        let edges = written.edges.iter().map(|&(a, b)| (ids[a].clone(), ids[b].clone())).collect();
        Model { root: ids[written.root].clone(), worlds, edges, clusters: None }
    }

    pub(crate) fn vocabulary(&self) -> Vocabulary<'_> {
        let atoms = self.worlds.iter().flat_map(|world| world.propositions.iter().chain(&world.nominals));
        Vocabulary {
            worlds: self.worlds.iter().map(|world| &*world.id).collect(),
            atoms: atoms.map(String::as_str).collect(),
            names: [None; 2],
            is_a_trace: false,
        }
    }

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
        let (mut order, mut true_at) = (Vec::new(), FxHashMap::<&String, Vec<String>>::default());
        for world in &worlds {
            for atom in world.propositions.iter().chain(&world.nominals) {
                if !true_at.contains_key(atom) {
                    order.push(atom);
                }
                true_at.entry(atom).or_default().push(world.id.clone());
            }
        }
        lines.extend(order.into_iter().map(|atom| format!("V({atom}) = {}", set(true_at[atom].clone()))));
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
