//! A condition as books draw it: solid arrows for what is supposed, and dashed ones for what must then exist.

use super::detour::Router;
use super::geometry::{Edge, Point, distance};
use super::node::Node;
use super::scene::Scene;
use super::typeset::Run;
use crate::check::Added;
use crate::syntax::{self, Assertion, Name, Schema};

const MAX_PANELS: usize = 4;
const MAX_WORLDS: usize = 8;
/// The distances between layers, between the worlds of a layer, and between panels.
const ACROSS: i32 = 104;
const DOWN: i32 = 104;
const BETWEEN: i32 = 130;
const RADIUS: i32 = 18;

/// The premises of a rule with one of its alternatives.
struct Panel<'a> {
    schema: &'a Schema,
    alternative: &'a [Assertion],
    /// What joins it to the panel before it.
    word: &'static str,
}

/// The picture and its legend, unless the condition says more than which edges there are and which worlds are one.
pub fn lay_out(condition: &Added) -> Option<(Scene<'_>, String)> {
    let mut panels = Vec::new();
    for schema in condition.rules.iter().map(|rule| &rule.on_edges) {
        let words = ["and"].into_iter().chain(std::iter::repeat("or"));
        panels.extend(schema.alternatives.iter().zip(words).map(|(alternative, word)| Panel {
            schema,
            alternative,
            word,
        }));
    }
    let mixes_words = condition.rules.len() > 1 && panels.len() > condition.rules.len();
    if panels.is_empty() || panels.len() > MAX_PANELS || mixes_words {
        return None;
    }
    let (mut scene, mut left) = (Scene::default(), 0);
    for panel in &panels {
        scene.notes.extend((left > 0).then_some((panel.word, (left - BETWEEN / 2, 5))));
        left = panel.add_to(&mut scene, left)? + BETWEEN;
    }
    scene.crop(false);
    let legend = match (scene.edges.is_empty(), panels.iter().all(Panel::is_forbidden)) {
        (_, true) => "No worlds lie like this.",
        (true, _) => "For any such worlds, what is dashed must exist.",
        (false, _) => "Wherever the solid arrows are, what is dashed must be too.",
    };
    Some((scene, format!("{legend} Two letters may stand for one world.")))
}

impl<'a> Panel<'a> {
    fn is_forbidden(&self) -> bool {
        matches!(self.alternative, [line] if self.schema.store[line.formula] == syntax::Node::Bot)
    }

    /// Draws it from `left` on, and returns where it ends.
    fn add_to(&self, scene: &mut Scene<'a>, left: i32) -> Option<i32> {
        let schema = self.schema;
        let edges = |lines: &[Assertion]| Vec::from_iter(lines.iter().filter_map(|&line| schema.edge(line)));
        let (solid, dashed) = (edges(&schema.premises), edges(self.alternative));
        let equal: Vec<(Name, Name)> = self.alternative.iter().filter_map(|&line| schema.equality(line)).collect();
        let mut worlds: Vec<Name> =
            [&solid[..], &dashed, &equal].concat().into_iter().flat_map(<[Name; 2]>::from).collect();
        worlds.sort_unstable();
        worlds.dedup();
        let is_drawable = dashed.len() + equal.len() == self.alternative.len() || self.is_forbidden();
        if !is_drawable || worlds.is_empty() || worlds.len() > MAX_WORLDS {
            return None;
        }
        let number = |(a, b): &(Name, Name)| {
            (worlds.partition_point(|world| world < a), worlds.partition_point(|world| world < b))
        };
        // An edge between two given worlds must not move them, or the panels of one rule would differ.
        let shaping =
            solid.iter().chain(dashed.iter().filter(|(a, b)| schema.new.contains(a) || schema.new.contains(b)));
        let centres = centres(worlds.len(), &shaping.map(number).collect::<Vec<_>>(), left);
        let nodes: Vec<Node> = worlds
            .iter()
            .zip(&centres)
            .map(|(&world, &centre)| Node::bare(schema.store.spelling(world), centre, RADIUS))
            .collect();

        let mut router = Router::new(&nodes, &[]);
        let mut route = |edges: &[(Name, Name)]| -> Vec<Edge> {
            edges
                .iter()
                .map(number)
                .flat_map(|(a, b)| if a == b { router.round(a, 270) } else { router.arrow(a, b, false) })
                .collect()
        };
        scene.edges.extend(route(&solid));
        scene.dashed.extend(route(&dashed));
        for (a, b) in equal.iter().map(number).map(|(a, b)| (centres[a], centres[b])).filter(|(a, b)| a != b) {
            add_equality(
                scene,
                a,
                b,
                &nodes,
                &solid.iter().map(number).map(|(a, b)| [centres[a], centres[b]]).collect::<Vec<_>>(),
            )?;
        }
        let (right, bottom) =
            (centres.iter().map(|centre| centre.0).max()?, centres.iter().map(|centre| centre.1).max()?);
        scene.notes.extend(self.is_forbidden().then_some(("never", ((left + right) / 2, bottom + RADIUS + 34))));
        scene.nodes.extend(nodes);
        Some(right)
    }
}

/// A dashed line with an equals sign. Where an edge or a world is in its way, it runs below them.
fn add_equality(scene: &mut Scene, a: Point, b: Point, nodes: &[Node], edges: &[[Point; 2]]) -> Option<()> {
    let (length, middle) = (distance(a, b), ((a.0 + b.0) / 2, (a.1 + b.1) / 2));
    let along = |from: Point, to: Point, by: i32| {
        (from.0 + (to.0 - from.0) * by / length, from.1 + (to.1 - from.1) * by / length)
    };
    let is_in_the_way =
        edges.contains(&[a, b]) || edges.contains(&[b, a]) || nodes.iter().any(|node| node.gap_to(middle) < RADIUS);
    let (sign, lines) = match is_in_the_way {
        false => (
            middle,
            vec![
                [along(a, b, RADIUS), along(a, b, length / 2 - 12)],
                [along(b, a, RADIUS), along(b, a, length / 2 - 12)],
            ],
        ),
        true if a.1 == b.1 => {
            let (below, gap) = (a.1 + RADIUS + 22, 12 * (b.0 - a.0).signum());
            let half = |end: Point, gap: i32| {
                [[(end.0, end.1 + RADIUS), (end.0, below)], [(end.0, below), (middle.0 - gap, below)]]
            };
            ((middle.0, below), [half(a, gap), half(b, -gap)].concat())
        }
        true => return None,
    };
    scene.lines.extend(lines.into_iter().map(|ends| (ends, true)));
    scene.numbers.push((vec![Run::sign("=")], (sign.0, sign.1 + 5)));
    Some(())
}

/// Each world lies to the right of those that see it, as far as cycles allow, and each layer is centred.
fn centres(worlds: usize, edges: &[(usize, usize)], left: i32) -> Vec<Point> {
    let mut layers: Vec<i32> = (0..worlds as i32).map(|world| if edges.is_empty() { world } else { 0 }).collect();
    let mut kept: Vec<(usize, usize)> = Vec::new();
    for &edge in edges {
        let mut tried = layers.clone();
        kept.push(edge);
        for &(a, b) in kept.iter().cycle().take(worlds * kept.len()) {
            tried[b] = tried[b].max(tried[a] + 1);
        }
        if kept.iter().all(|&(a, b)| tried[a] < tried[b]) {
            layers = tried;
        } else {
            kept.pop();
        }
    }
    let place = |world: usize| {
        let beside = |some: &[i32]| some.iter().filter(|&&layer| layer == layers[world]).count() as i32;
        (left + ACROSS * layers[world], DOWN * beside(&layers[..world]) - DOWN * (beside(&layers) - 1) / 2)
    };
    (0..worlds).map(place).collect()
}
