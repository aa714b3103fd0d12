//! What a reader must be told about a picture, in order not to take it for another model.

use super::diagram::{Arrow, Diagram, Group, Shape};
use super::explain::{implying_conditions, kinds};
use super::timeline::Timeline;
use crate::base::enumerate;
use crate::logic::Condition;

fn those_that_apply<const N: usize>(sentences: [(bool, &str); N]) -> Vec<String> {
    sentences.into_iter().filter(|(applies, _)| *applies).map(|(_, sentence)| sentence.to_owned()).collect()
}

/// How a picture marks a repeated part and a dense stretch.
#[derive(Clone, Copy)]
pub struct Marks {
    repetition: &'static str,
    stretch: &'static str,
}

impl Marks {
    pub const OURS: Marks = Marks { repetition: "A bracketed part repeats for ever.", stretch: "band" };
    /// Graphviz has no brackets and no bands.
    pub const GRAPHVIZ: Marks = Marks { repetition: GOES_ON, stretch: "frame" };
}

const GOES_ON: &str = "A chain goes on like this for ever.";

impl Diagram<'_> {
    /// Which edges only all arrows would show.
    pub fn implied_in_words(&self) -> Vec<String> {
        if !self.has_implied_edges {
            return Vec::new();
        }
        let conditions = implying_conditions(self.logic).filter(|condition| *condition != Condition::Symmetric);
        let nouns: Vec<&str> = conditions.map(Condition::noun).collect();
        let loops = self.logic.has(Condition::Reflexive).then(|| "Every world sees itself.".to_owned());
        loops.into_iter().chain([format!("Edges that follow by {} are not drawn.", enumerate(nouns))]).collect()
    }

    fn left_out(&self) -> Vec<String> {
        if self.has_all_arrows { Vec::new() } else { self.implied_in_words() }
    }

    /// The legend of our own pictures.
    pub fn legend(&self) -> String {
        self.legend_for(Marks::OURS).join(" ")
    }

    pub fn legend_for(&self, marks: Marks) -> Vec<String> {
        if self.is_hasse() {
            return those_that_apply([
                (!self.links.is_empty(), "Later worlds stand higher."),
                (!self.propositions.is_empty(), "Beside each world are the atoms that it forces."),
            ]);
        }
        let mut sentences = match &self.timeline {
            Some(timeline) => timeline_legend(timeline, marks),
            None => self.graph_legend(marks),
        };
        if let Some(timeline) = &self.timeline
            && timeline.is_dense
        {
            // One band is enough to show how that can be.
            let example = (0..timeline.parts.len()).find_map(|part| kinds(timeline, self.worlds(), part));
            sentences.extend(example.map(|how| format!("For example, {how}")));
        }
        let has_unlisted = !self.has_false_atoms && !self.propositions.is_empty();
        sentences.extend(has_unlisted.then(|| "Atoms that are not listed are false.".to_owned()));
        sentences
    }

    fn graph_legend(&self, Marks { repetition, stretch }: Marks) -> Vec<String> {
        let is_one_cluster = matches!(self.groups[..], [Group { shape: Shape::Cluster, is_dense: false, .. }]);
        let has = |shape: Shape| self.groups.iter().any(|group| group.shape == shape && !group.is_dense);
        let dense = || self.groups.iter().filter(|group| group.is_dense);
        let (has_cluster, has_chain) = (has(Shape::Cluster), has(Shape::Chain));
        let meets_cluster = |link: &Arrow| self.is_in_cluster(link.from) || self.is_in_cluster(link.to);
        let is_ellipsis = |vertex: usize| self.vertices[vertex].shows.is_none();
        let mut sentences = if is_one_cluster { Vec::new() } else { self.left_out() };
        sentences.extend(those_that_apply([
            (has_cluster && !self.has_all_arrows, "In a dashed frame, all worlds see each other and themselves."),
            (
                dense().count() > 0,
                &format!("A {stretch} stands for endlessly many copies of its worlds, ordered like the rationals."),
            ),
            (dense().any(|group| group.members.len() > 1), "The copies of each world are dense in it."),
            (dense().count() > 0 && !self.links.is_empty(), &format!("An arrow at a {stretch} counts for all of it.")),
            (
                has_cluster && self.links_frames() && self.links.iter().any(meets_cluster),
                "An arrow at a frame counts for each world in it.",
            ),
            (has_cluster && self.logic.is_order(), "Bulldozing unrolls each cluster into an endless chain."),
            (has_chain && self.has_all_arrows, GOES_ON),
            (has_chain && !self.has_all_arrows, repetition),
            (self.links.iter().any(|link| is_ellipsis(link.from)), "What follows an ellipsis comes after all copies."),
            (self.links.iter().any(|link| is_ellipsis(link.to)), "What leads to an ellipsis comes before all copies."),
        ]));
        sentences
    }

    /// The legend, with what a reader of the page may not know yet.
    pub fn caption(&self) -> String {
        let root = if self.logic.is_temporal() {
            "The formula is read at the double ring."
        } else {
            "The double ring is the root."
        };
        let mut sentences = those_that_apply([(self.has_root, root)]);
        let among =
            if self.vertices.iter().any(|vertex| vertex.shows.is_none()) { " between these worlds" } else { "" };
        sentences.extend(
            (self.left_out().is_empty() && self.timeline.is_none() && !self.is_hasse())
                .then(|| format!("Every edge{among} is drawn.")),
        );
        sentences.extend(self.legend_for(Marks::OURS));
        sentences.join(" ")
    }
}

fn timeline_legend(timeline: &Timeline, Marks { repetition, stretch }: Marks) -> Vec<String> {
    those_that_apply([
        (!timeline.is_dense && !timeline.has_an_end(), repetition),
        (timeline.has_an_end(), "The trace ends at the last instant that is drawn."),
        (timeline.is_dense, &format!("A {stretch} is an open interval.")),
        (
            timeline.is_dense && timeline.parts.iter().any(|part| part.worlds.len() > 1),
            &format!("The kinds of instant in a {stretch} are mixed: between any two instants lies one of each kind."),
        ),
        (timeline.has_gap(), "No instant lies at a gap."),
    ])
}
