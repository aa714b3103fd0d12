//! Layered placement, after Sugiyama, Tagawa and Toda, of straight tracks that may span several layers.
//!
//! A chain is one track, and so is the stretch of an edge that crosses layers. Tracks never share room in a layer, and
//! edges bend only between layers, so no edge runs through a world.

use super::lanes::spread;
use super::track::{Route, Track, neighbours};

/// Places the tracks, and adds one for each edge that crosses a layer. Cycles are broken away from `root`.
pub fn place(tracks: &mut Vec<Track>, edges: &[(usize, usize)], root: usize) -> Vec<Route> {
    let order = reverse_postorder(tracks.len(), edges, root);
    let mut rank = vec![0; tracks.len()];
    order.iter().enumerate().for_each(|(index, &track)| rank[track] = index);
    let forward = |&(a, b): &(usize, usize)| if rank[a] < rank[b] { (a, b) } else { (b, a) };
    assign_layers(tracks, &order, &edges.iter().map(forward).collect::<Vec<_>>());

    let mut route = |edge: &(usize, usize)| {
        let (a, b) = forward(edge);
        let layer = tracks[a].layer + tracks[a].length;
        let mut passed = vec![a, b];
        if layer < tracks[b].layer {
            passed.insert(1, tracks.len());
            tracks.push(Track { length: tracks[b].layer - layer, before: 4, after: 4, layer, across: 0 });
        }
        Route { tracks: passed, is_reversed: a != edge.0 }
    };
    let routes: Vec<Route> = edges.iter().map(&mut route).collect();
    spread(tracks, &routes);
    routes
}

fn reverse_postorder(count: usize, edges: &[(usize, usize)], root: usize) -> Vec<usize> {
    let mut unvisited = neighbours(count, edges.iter().rev().copied());
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    for start in std::iter::once(root).chain(0..count) {
        let mut path = if std::mem::replace(&mut seen[start], true) { Vec::new() } else { vec![start] };
        while let Some(&track) = path.last() {
            match unvisited[track].pop() {
                Some(next) => path.extend((!std::mem::replace(&mut seen[next], true)).then_some(next)),
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

fn assign_layers(tracks: &mut [Track], order: &[usize], edges: &[(usize, usize)]) {
    let later = neighbours(tracks.len(), edges.iter().copied());
    for &track in order {
        let end = tracks[track].layer + tracks[track].length;
        later[track].iter().for_each(|&next| tracks[next].layer = tracks[next].layer.max(end));
    }
    // A track that nothing leads to moves up to what it leads to.
    for &track in order {
        if tracks[track].layer == 0
            && let Some(nearest) = later[track].iter().map(|&next| tracks[next].layer).min()
        {
            tracks[track].layer = nearest - tracks[track].length;
        }
    }
}
