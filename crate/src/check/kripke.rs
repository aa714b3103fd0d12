//! The one form that a model has inside: searches make it, the checker judges it, and pictures show it. Only
//! [`Kripke::read`] turns names into numbers, and only [`Kripke::spelled`] turns them back.

use super::Fault;
use crate::logic::{Logic, Relation};
use crate::report::{Chain, Countermodel, MAX_WORLDS, Model, World};
use crate::syntax::{Input, Name, Store};
use rustc_hash::FxHashMap;

/// A finite model, before bulldozing. It holds nothing that can be worked out, so there is nothing in it to trust.
///
/// The invariants: the root, the ends of the edges and the listed worlds are indices into `worlds`; no two worlds have one
/// id; and all names are in the store of the input that it is about.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Kripke {
    pub worlds: Vec<KripkeWorld>,
    pub root: usize,
    /// In a logic, the relation is their closure.
    pub edges: Vec<(usize, usize)>,
    /// The clusters as a user or a result lists them, each in the order of its chain.
    pub listed_clusters: Option<Vec<Vec<usize>>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct KripkeWorld {
    /// What a user or a tableau calls it. Otherwise it is called by its number.
    pub id: Option<Name>,
    pub propositions: Vec<Name>,
    pub nominals: Vec<Name>,
    /// What its cluster becomes, once that is chosen.
    pub chain: Option<Chain>,
}

impl Kripke {
    /// The root is the first world.
    pub fn new(worlds: Vec<KripkeWorld>, edges: Vec<(usize, usize)>) -> Kripke {
        Kripke { worlds, root: 0, edges, listed_clusters: None }
    }

    /// A frame on which no atom is true.
    pub fn bare(frame: &Relation) -> Kripke {
        Kripke::new(vec![KripkeWorld::default(); frame.rows.len()], frame.pairs().collect())
    }

    /// Numbers the worlds of a model from outside, in their order.
    pub fn read(model: &Model, store: &mut Store) -> Result<Kripke, Fault> {
        if model.worlds.len() > MAX_WORLDS {
            return Err(Fault::plain(format!("it has {} worlds, and the limit is {MAX_WORLDS}", model.worlds.len())));
        }
        let (mut numbers, mut worlds) = (FxHashMap::default(), Vec::new());
        for World { id, propositions, nominals } in &model.worlds {
            if numbers.insert(id, worlds.len()).is_some() {
                return Err(Fault::plain(format!("two worlds are called {id}")));
            }
            let [propositions, nominals] =
                [propositions, nominals].map(|atoms| atoms.iter().map(|atom| store.name(atom)).collect());
            worlds.push(KripkeWorld { id: Some(store.name(id)), propositions, nominals, chain: None });
        }
        let number = |id: &String| {
            numbers.get(id).copied().ok_or_else(|| Fault::plain(format!("there is no world called {id}")))
        };
        let all = |clusters: &Vec<Vec<String>>| clusters.iter().map(|ids| ids.iter().map(number).collect()).collect();
        Ok(Kripke {
            worlds,
            root: number(&model.root)?,
            edges: model.edges.iter().map(|(a, b)| Ok((number(a)?, number(b)?))).collect::<Result<_, _>>()?,
            listed_clusters: model.clusters.as_ref().map(all).transpose()?,
        })
    }

    /// The same for the model of a result, which also says what its clusters become.
    pub fn read_with_chains(shown: &Countermodel, store: &mut Store) -> Result<Kripke, Fault> {
        let model = Kripke::read(&shown.into(), store)?;
        let clusters = model.listed_clusters.clone().unwrap_or_default();
        let chains: Vec<Chain> = (0..clusters.len()).map(|cluster| shown.chain(cluster)).collect();
        Ok(model.with_chains(clusters, &chains))
    }

    /// The model in which these clusters become these chains.
    pub fn with_chains(mut self, clusters: Vec<Vec<usize>>, chains: &[Chain]) -> Kripke {
        for (cluster, &chain) in clusters.iter().zip(chains) {
            cluster.iter().for_each(|&world| self.worlds[world].chain = Some(chain));
        }
        Kripke { listed_clusters: Some(clusters), ..self }
    }

    pub fn relation(&self, logic: Logic) -> Relation {
        Relation::closure(self.worlds.len(), &self.edges, logic)
    }

    /// The worlds with their names written out.
    pub fn spelled(&self, input: &Input) -> Vec<World> {
        let (store, letter) = (&input.store, input.letter_for_worlds());
        let spell = |(number, world): (usize, &KripkeWorld)| World {
            id: world.id.map_or_else(|| format!("{letter}{number}"), |id| store.spelling(id).to_owned()),
            propositions: store.spellings(&world.propositions),
            nominals: store.spellings(&world.nominals),
        };
        self.worlds.iter().enumerate().map(spell).collect()
    }

    /// The model as a user would write it.
    pub fn to_model(&self, input: &Input) -> Model {
        let worlds = self.spelled(input);
        let id = |&world: &usize| worlds[world].id.clone();
        let all =
            |clusters: &Vec<Vec<usize>>| clusters.iter().map(|cluster| cluster.iter().map(id).collect()).collect();
        let edges = self.edges.iter().map(|(a, b)| (id(a), id(b))).collect();
        Model { root: id(&self.root), edges, clusters: self.listed_clusters.as_ref().map(all), worlds }
    }
}
