//! A model as a result has it, and as a user brings it.

use super::written::{ModelKeys, WorldKeys, Written};
use crate::base::Direction;
use serde::{Deserialize, Serialize};

/// A finite model, and the picture of the model that bulldozing makes of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Countermodel {
    /// The world where the input is false; in a cluster, its copy 0.
    pub root: String,
    /// The worlds before bulldozing.
    pub worlds: Vec<World>,
    /// The relation is their closure under the logic's reflexive, symmetric, transitive and Euclidean conditions.
    pub edges: Vec<(String, String)>,
    /// The clusters to bulldoze, each in its chain's order.
    pub clusters: Vec<Vec<String>>,
    /// What each cluster becomes. If it is empty, all are forward chains.
    #[serde(default)]
    pub chains: Vec<Chain>,
    /// What to draw.
    pub graph: Graph,
}

/// How bulldozing repeats a cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Chain {
    /// From a first copy on.
    Forward,
    /// Up to a last copy.
    Backward,
    /// Without beginning or end.
    Both,
    /// With each of its worlds dense in an open interval.
    Dense,
}

/// A world with what is true there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(try_from = "Written<WorldKeys>")]
pub struct World {
    /// Its name.
    pub id: String,
    /// The propositions that are true here.
    pub propositions: Vec<String>,
    /// The input's nominals that name it.
    pub nominals: Vec<String>,
}

/// A finite prefix of the bulldozed model, with an ellipsis for the rest of each chain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Graph {
    /// The worlds, their copies, and the ellipses.
    pub nodes: Vec<GraphNode>,
    /// For an order, the covering relation.
    pub edges: Vec<(String, String)>,
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum GraphNode {
    /// A world, or one copy of it.
    World {
        /// The id of the node.
        id: String,
        /// The id of the world.
        world: String,
        /// Which copy it is, for a world of a cluster.
        copy: Option<usize>,
    },
    /// All further copies of a cluster. Of two for one cluster, the first stands for the earlier copies.
    Ellipsis {
        /// The id of the node.
        id: String,
        /// The index of the cluster.
        cluster: usize,
    },
}

/// A model that a user brings. A [`Countermodel`] converts into one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(try_from = "Written<ModelKeys>")]
pub struct Model {
    /// The world where the formula should be false.
    pub root: String,
    /// The worlds before bulldozing.
    pub worlds: Vec<World>,
    /// The relation is their closure under the logic's reflexive, symmetric, transitive and Euclidean conditions.
    #[serde(default)]
    pub edges: Vec<(String, String)>,
    /// The clusters to bulldoze. If left out, they are worked out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub clusters: Option<Vec<Vec<String>>>,
}

impl From<&Countermodel> for Model {
    fn from(model: &Countermodel) -> Model {
        let Countermodel { root, worlds, edges, clusters, .. } = model.clone();
        Model { root, worlds, edges, clusters: Some(clusters) }
    }
}

impl Countermodel {
    /// What the cluster with this index becomes.
    pub fn chain(&self, cluster: usize) -> Chain {
        self.chains.get(cluster).copied().unwrap_or(Chain::Forward)
    }

    /// How often the graph repeats each cluster.
    pub(crate) fn copies(&self) -> usize {
        let copy = |node: &GraphNode| if let GraphNode::World { copy, .. } = node { *copy } else { None };
        self.graph.nodes.iter().filter_map(copy).max().unwrap_or(0).min(self.graph.nodes.len()) + 1
    }
}

impl Chain {
    pub(crate) const ALL: [Chain; 4] = [Chain::Forward, Chain::Backward, Chain::Both, Chain::Dense];

    /// Whether it goes on for ever that way.
    pub(crate) fn is_endless(self, direction: Direction) -> bool {
        self != if direction == Direction::Past { Chain::Forward } else { Chain::Backward }
    }
}

impl GraphNode {
    /// The id that the graph's edges use.
    pub fn id(&self) -> &str {
        let (GraphNode::World { id, .. } | GraphNode::Ellipsis { id, .. }) = self;
        id
    }
}
