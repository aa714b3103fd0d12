//! What layered placement works on: straight tracks, and the routes of edges through them.

#[derive(Clone, Default)]
pub struct Track {
    pub length: usize,
    /// The room it needs on each side of its line.
    pub before: i32,
    pub after: i32,
    /// Its first layer.
    pub layer: usize,
    /// Where its line runs.
    pub across: i32,
}

/// An edge, as the tracks that it passes from an earlier layer to a later one.
pub struct Route {
    pub tracks: Vec<usize>,
    /// Whether the edge itself points the other way.
    pub is_reversed: bool,
}

pub fn neighbours(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); count];
    edges.for_each(|(a, b)| lists[a].push(b));
    lists
}
