//! From the refuted instants to numbered lines. An instant is written out where a branch first reaches it.

use super::tree::{Piece, Written};
use super::{Proof, Refuted, Use};
use crate::base::Stop;
use crate::logic::Rule;
use crate::report::{Leaf, LeafState, Line, Tableau};
use crate::syntax::{Id, Store};
use rustc_hash::{FxHashMap, FxHashSet};

/// An instant that clashes within so many lines is written again, which is plainer than to repeat it.
const SHORT: usize = 1;

struct Writer<'a> {
    store: &'a Store,
    letter: &'a str,
    tableau: Tableau,
    uses: Vec<Use>,
    /// How many instants have a name.
    instants: usize,
    /// For each refuted instant, the names under which it is written out, with what it was given there.
    written: FxHashMap<usize, Vec<(String, Vec<Id>)>>,
}

/// `first` is the number of the first instant, which is given the `root`.
pub fn write(
    store: &Store,
    refuted: &[Refuted],
    (first, root): (usize, Id),
    letter: &str,
    max_lines: usize,
) -> Result<Proof, Stop> {
    let tableau = Tableau { lines: Vec::new(), leaves: Vec::new(), blocked: Vec::new(), worlds: Vec::new() };
    let mut writer = Writer { store, letter, tableau, uses: Vec::new(), instants: 0, written: FxHashMap::default() };
    let name = writer.new_instant();
    let mut last = writer.line(None, &name, root, Rule::Root, None);
    for &formula in refuted[first].given.iter().filter(|&&formula| formula != root) {
        last = writer.line(Some(last), &name, formula, Rule::First, None);
        writer.uses.push((formula, formula));
    }
    writer.written.insert(first, vec![(name, refuted[first].given.clone())]);
    let mut todo = vec![(first, refuted[first].tree.top, last)];
    while let Some((instant, piece, above)) = todo.pop() {
        if writer.tableau.lines.len() > max_lines {
            return Err(Stop::Memory);
        }
        match refuted[instant].tree.pieces[piece] {
            Piece::Line(written, below) => todo.push((instant, below, writer.by_rule(above, written))),
            Piece::Split([left, right]) => todo.extend([(instant, right, above), (instant, left, above)]),
            Piece::Clash(ref formulas) => {
                let mut clash: Vec<usize> = formulas.iter().map(|&formula| writer.find(above, formula)).collect();
                clash.sort_unstable();
                writer.tableau.leaves.push(Leaf { line: above, state: LeafState::Closed, clash, repeats: None });
            }
            Piece::Exit(target, ref premises) => {
                let goes_on = writer.pass(above, premises, target, &refuted[target]);
                todo.extend(goes_on.map(|last| (target, refuted[target].tree.top, last)));
            }
        }
    }
    let mut met = FxHashSet::default();
    writer.uses.retain(|&used| met.insert(used));
    Ok(Proof { tableau: writer.tableau, uses: writer.uses })
}

impl Writer<'_> {
    fn new_instant(&mut self) -> String {
        self.instants += 1;
        format!("{}{}", self.letter, self.instants - 1)
    }

    /// Until the result gets its table, a line has the id of its formula.
    fn line(&mut self, parent: Option<usize>, at: &str, formula: Id, rule: Rule, premise: Option<usize>) -> usize {
        let (id, from) = (self.tableau.lines.len() + 1, Vec::from_iter(premise));
        let line = Line {
            id,
            parent,
            at: at.to_owned(),
            formula: formula.index(),
            rule,
            condition: None,
            from,
            access: false,
            forced: None,
        };
        self.tableau.lines.push(line);
        id
    }

    /// The nearest line with this formula, from `last` up.
    fn find(&self, last: usize, formula: Id) -> usize {
        let mut above = std::iter::successors(Some(last), |&id| self.tableau.lines[id - 1].parent);
        above
            .find(|&id| self.tableau.lines[id - 1].formula == formula.index())
            .expect("what a line needs stands above it")
    }

    fn by_rule(&mut self, above: usize, Written { rule, used }: Written) -> usize {
        let premise = (rule != Rule::Recall).then(|| self.find(above, used.0));
        self.uses.push(used);
        self.line(Some(above), &self.tableau.lines[above - 1].at.clone(), used.1, rule, premise)
    }

    /// Opens the next instant. Returns its last line, unless it repeats another and so ends the branch.
    fn pass(&mut self, above: usize, premises: &[Id], target: usize, refuted: &Refuted) -> Option<usize> {
        let (name, mut last, mut given) = (self.new_instant(), above, Vec::new());
        for (index, &premise) in premises.iter().enumerate() {
            let body = self.store[premise].parts().next().expect("a next formula has a body");
            // The target may have come to need less since this exit was found.
            if (index == 0 || refuted.given.contains(&body)) && !given.contains(&body) {
                last = self.line(Some(last), &name, body, Rule::Next, Some(self.find(above, premise)));
                given.push(body);
            }
        }
        let pieces = &refuted.tree.pieces;
        let mut below = std::iter::successors(Some(&pieces[refuted.tree.top]), |piece| match piece {
            Piece::Line(_, below) => Some(&pieces[*below]),
            _ => None,
        });
        let is_short = below.by_ref().take(SHORT + 1).any(|piece| matches!(piece, Piece::Clash(_)));
        let earlier = self.written.entry(target).or_default();
        match earlier.iter().find(|(_, then)| then.iter().all(|formula| given.contains(formula))) {
            Some((repeated, _)) if !is_short => {
                let repeats = Some(repeated.clone());
                self.tableau.leaves.push(Leaf { line: last, state: LeafState::Closed, clash: Vec::new(), repeats });
                None
            }
            _ => {
                earlier.push((name, given));
                Some(last)
            }
        }
    }
}
