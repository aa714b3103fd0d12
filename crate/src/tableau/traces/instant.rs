//! The tableau of one instant. A branch closes on a clash, or where it has all that a known exit needs. Only the lines
//! that this rests on are kept, and a split that one of its sides does not use is left out.

use super::Allowed;
use super::tree::{Exit, Piece, Tree, Written};
use crate::base::{Budget, Stop};
use crate::logic::Rule;
use crate::syntax::{Id, Node, Shift, Store};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

const STEPS_PER_LINE: usize = 6;

pub enum Expansion {
    Closed(Tree),
    /// A branch stays open and needs a next instant, which is given these formulas. `put_off` is in ascending order.
    Open {
        next: Vec<Id>,
        put_off: Vec<Id>,
    },
    /// A branch stays open and needs no next instant.
    Ends,
}

/// Where [recall] is used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Recalls {
    /// For the past operators that the next instant will have.
    Demanded,
    /// Also wherever it has been of use before.
    AllUseful,
}

/// A formula of the branch.
#[derive(Clone, Copy)]
struct Entry {
    formula: Id,
    /// Nothing if it is given.
    written: Option<Written>,
    /// The place of its premise, if it has one.
    premise: Option<usize>,
    puts_off: Option<Id>,
}

/// A rule as it applies to one premise: what it writes in any case, and what on either side of a split.
struct Unfolding {
    rule: Rule,
    sure: Vec<Id>,
    sides: Option<[Vec<Id>; 2]>,
}

struct Split {
    premise: Option<usize>,
    /// The premise, or for [recall] its second side.
    key: Id,
    unfolding: Rc<Unfolding>,
    /// The length of the branch above it.
    start: usize,
    /// What its first side has come to.
    first_side: Option<Closed>,
}

/// A closed piece, with the places of the entries above it that it rests on, in ascending order.
struct Closed {
    piece: usize,
    needs: Vec<usize>,
}

pub struct Expander<'a> {
    pub store: &'a mut Store,
    allowed: Allowed<'a>,
    max_pieces: usize,
    budget: &'a Budget,
    unfoldings: FxHashMap<Id, Option<Rc<Unfolding>>>,
    past: FxHashMap<Id, Vec<Id>>,
    /// For each premise, when its split was last of use. The latest is tried first.
    last_use: FxHashMap<Id, u64>,
    /// The uses of [recall] that have helped to close a branch, each with its second side.
    useful_recalls: Vec<(Id, Rc<Unfolding>)>,
    branch: Vec<Entry>,
    /// The first place of each formula of the branch.
    places: FxHashMap<Id, usize>,
    splits: Vec<Split>,
    pieces: Vec<Piece>,
}

impl<'a> Expander<'a> {
    pub fn new(store: &'a mut Store, allowed: Allowed<'a>, max_lines: usize, budget: &'a Budget) -> Self {
        let (unfoldings, past, last_use, useful_recalls, branch, places, splits, pieces) = Default::default();
        Expander {
            store,
            allowed,
            max_pieces: 8 * max_lines,
            budget,
            unfoldings,
            past,
            last_use,
            useful_recalls,
            branch,
            places,
            splits,
            pieces,
        }
    }

    pub fn allows(&self, premise: Id, formula: Id) -> bool {
        match self.allowed {
            Allowed::Without(needless) => !matches!(self.store[premise], Node::And(..)) || !needless.contains(&formula),
            Allowed::Only(uses) => uses.contains(&(premise, formula)),
        }
    }

    fn unfolding(&mut self, formula: Id) -> Option<Rc<Unfolding>> {
        if let Some(known) = self.unfoldings.get(&formula) {
            return known.clone();
        }
        let unfolding = self.store.unfolded(formula).map(|(rule, mut alternatives)| {
            alternatives.iter_mut().for_each(|parts| parts.retain(|&part| self.allows(formula, part)));
            let is_shared = |part: &Id| alternatives.iter().all(|parts| parts.contains(part));
            let sure: Vec<Id> = alternatives[0].iter().copied().filter(is_shared).collect();
            alternatives.iter_mut().for_each(|parts| parts.retain(|part| !sure.contains(part)));
            let sides =
                <[Vec<Id>; 2]>::try_from(alternatives).ok().filter(|sides| sides.iter().all(|side| !side.is_empty()));
            Rc::new(Unfolding { rule, sure, sides })
        });
        self.unfoldings.insert(formula, unfolding.clone());
        unfolding
    }

    /// The formulas `Yφ` and `Zφ` that the rules can get out of a formula, at any instant.
    pub fn past_of(&mut self, formula: Id) -> Result<Vec<Id>, Stop> {
        if let Some(known) = self.past.get(&formula) {
            return Ok(known.clone());
        }
        let (mut past, mut todo, mut met) = (Vec::new(), vec![formula], FxHashSet::from_iter([formula]));
        while let Some(id) = todo.pop() {
            self.budget.spend(STEPS_PER_LINE)?;
            let parts = match (self.store[id], self.unfolding(id)) {
                (Node::Shift(shift, body), _) => {
                    past.extend(shift.looks_back().then_some(id));
                    vec![body]
                }
                (_, Some(unfolding)) => {
                    unfolding.sides.iter().flatten().flatten().chain(&unfolding.sure).copied().collect()
                }
                (_, None) => Vec::new(),
            };
            todo.extend(parts.into_iter().filter(|&part| met.insert(part)));
        }
        self.past.insert(formula, past.clone());
        Ok(past)
    }

    /// Builds the tableau until it is closed, or has an open branch. The exits are tried in their order.
    pub fn expand(&mut self, given: &[Id], exits: &[&[Exit]]) -> Result<Expansion, Stop> {
        self.build(given, exits, Recalls::Demanded)
    }

    /// The same where an earlier tableau has closed with no more than these formulas, and with exits that ask for no less.
    ///
    /// A branch on which every split of that tableau has been made holds one of its branches, and so closes. A [recall] has
    /// no premise, so the formula that demanded it then may be missing now. Hence all that have been of use are tried.
    pub fn close_again(&mut self, given: &[Id], exits: &[&[Exit]]) -> Result<Tree, Stop> {
        match self.build(given, exits, Recalls::AllUseful)? {
            Expansion::Closed(tree) => Ok(tree),
            _ => unreachable!("it holds a tableau that is closed"),
        }
    }

    fn build(&mut self, given: &[Id], exits: &[&[Exit]], recalls: Recalls) -> Result<Expansion, Stop> {
        self.budget.count_world();
        self.cut_to(0);
        self.splits.clear();
        self.pieces.clear();
        given.iter().for_each(|&formula| self.push(Entry { formula, written: None, premise: None, puts_off: None }));
        let mut fresh = 0;
        loop {
            if self.pieces.len() > self.max_pieces {
                return Err(Stop::Memory);
            }
            let Some(closed) = self.saturate(fresh)?.or_else(|| self.by_an_exit(exits)) else {
                let mut split = self.next_split()?;
                if split.is_none() && recalls == Recalls::AllUseful {
                    let useful = self.useful_recalls.iter().map(|(key, recall)| (None, *key, recall.clone()));
                    split = self.best_of(useful.collect());
                }
                let Some(split) = split else { return Ok(self.open_branch()) };
                fresh = split.start;
                self.splits.push(split);
                self.take_side(0);
                continue;
            };
            if let Some(Closed { piece, needs }) = self.back_up(closed) {
                let needs = needs.into_iter().map(|place| given[place]).collect();
                return Ok(Expansion::Closed(Tree { pieces: std::mem::take(&mut self.pieces), top: piece, needs }));
            }
            fresh = self.branch.len();
            self.take_side(1);
        }
    }

    fn push(&mut self, entry: Entry) {
        self.places.entry(entry.formula).or_insert(self.branch.len());
        self.branch.push(entry);
    }

    fn cut_to(&mut self, length: usize) {
        for (entry, place) in self.branch.drain(length..).zip(length..) {
            if self.places.get(&entry.formula) == Some(&place) {
                self.places.remove(&entry.formula);
            }
        }
    }

    fn add(&mut self, piece: Piece) -> usize {
        self.pieces.push(piece);
        self.pieces.len() - 1
    }

    /// The place of what contradicts a formula. ⊥ needs nothing.
    fn denial(&mut self, formula: Id) -> Option<Option<usize>> {
        let negation = self.store.nnf(formula, false);
        if self.store[formula] == Node::Bot { Some(None) } else { self.places.get(&negation).map(|&place| Some(place)) }
    }

    /// Uses the rules that do not split on all entries from `fresh` on, until there is a clash.
    fn saturate(&mut self, fresh: usize) -> Result<Option<Closed>, Stop> {
        let mut place = fresh;
        while let Some(&Entry { formula, .. }) = self.branch.get(place) {
            self.budget.spend(STEPS_PER_LINE)?;
            if let Some(other) = self.denial(formula) {
                self.budget.count_dead_end();
                let mut needs = Vec::from_iter(other.into_iter().chain([place]));
                needs.sort_unstable();
                let clash = needs.iter().map(|&place| self.branch[place].formula).collect();
                return Ok(Some(Closed { piece: self.add(Piece::Clash(clash)), needs }));
            }
            if let Some(unfolding) = self.unfolding(formula) {
                for &part in &unfolding.sure {
                    if !self.places.contains_key(&part) {
                        let written = Some(Written { rule: unfolding.rule, used: (formula, part) });
                        self.push(Entry { formula: part, written, premise: Some(place), puts_off: None });
                    }
                }
            }
            place += 1;
        }
        Ok(None)
    }

    /// The places of the next formulas, each with its body and whether it is weak.
    fn next_formulas(&self) -> impl Iterator<Item = (usize, Id, bool)> {
        self.branch.iter().enumerate().filter_map(|(place, entry)| match self.store[entry.formula] {
            Node::Shift(shift @ (Shift::Next | Shift::WeakNext), body) => Some((place, body, shift.is_weak())),
            _ => None,
        })
    }

    fn by_an_exit(&mut self, exits: &[&[Exit]]) -> Option<Closed> {
        self.budget.spend(self.branch.len() + exits.iter().map(|exits| exits.len()).sum::<usize>()).ok();
        let any_strong = self.next_formulas().find(|(.., is_weak)| !is_weak)?.0;
        let mut asked: FxHashMap<Id, (bool, usize)> = FxHashMap::default();
        for (place, body, is_weak) in self.next_formulas() {
            let best = asked.entry(body).or_insert((is_weak, place));
            *best = (*best).min((is_weak, place));
        }
        let putting_off = |eventuality: &Id| self.branch.iter().position(|entry| entry.puts_off == Some(*eventuality));
        let is_taken = |exit: &&Exit| {
            exit.given.iter().all(|body| asked.contains_key(body))
                && exit.put_off.iter().all(|one| putting_off(one).is_some())
        };
        let exit = exits.iter().copied().flatten().find(is_taken)?;
        let mut places: Vec<usize> = exit.given.iter().map(|body| asked[body].1).collect();
        let put_off: Vec<usize> = exit.put_off.iter().filter_map(putting_off).collect();
        match exit.given.iter().position(|body| !asked[body].0) {
            Some(strong) => places[..=strong].rotate_right(1),
            None => places.insert(0, put_off.first().copied().unwrap_or(any_strong)),
        }
        let piece = Piece::Exit(exit.target, places.iter().map(|&place| self.branch[place].formula).collect());
        let needs = merged(places, &put_off);
        Some(Closed { piece: self.add(piece), needs })
    }

    /// A split with a side that clashes at once if there is one, and else the one that was last of use. [recall] comes last.
    fn next_split(&mut self) -> Result<Option<Split>, Stop> {
        self.budget.spend(STEPS_PER_LINE * self.branch.len())?;
        let is_split: FxHashSet<Id> = self.splits.iter().map(|split| split.key).collect();
        let mut candidates = Vec::new();
        for place in 0..self.branch.len() {
            let key = self.branch[place].formula;
            if let Some(unfolding) = self.unfolding(key)
                && !is_split.contains(&key)
            {
                candidates.push((Some(place), key, unfolding));
            }
        }
        if let Some(split) = self.best_of(candidates) {
            return Ok(Some(split));
        }
        let is_a_demand = |&(place, ..): &(usize, Id, bool)| {
            self.branch[place]
                .written
                .is_none_or(|written| written.rule != Rule::Recall || written.used.0 != written.used.1)
        };
        let (mut recalls, mut met) = (Vec::new(), FxHashSet::default());
        for (_, body, _) in Vec::from_iter(self.next_formulas().filter(is_a_demand)) {
            for past in self.past_of(body)?.into_iter().filter(|&past| met.insert(past)) {
                let Node::Shift(shift, body) = self.store[past] else { unreachable!("it is Yφ or Zφ") };
                let [now, failure] = self.store.recalled(shift, body);
                if self.allows(failure, failure) {
                    let sides = Some([vec![now], vec![failure]]);
                    recalls.push((None, failure, Rc::new(Unfolding { rule: Rule::Recall, sure: Vec::new(), sides })));
                }
            }
        }
        Ok(self.best_of(recalls))
    }

    fn best_of(&mut self, candidates: Vec<(Option<usize>, Id, Rc<Unfolding>)>) -> Option<Split> {
        let mut best: Option<((usize, u64), Split)> = None;
        for (premise, key, unfolding) in candidates {
            let Some(sides) = &unfolding.sides else { continue };
            // That an eventuality is also asked of the next instant is no reason not to meet it now.
            let settling = if self.store[key].awaited().is_some() { &sides[..1] } else { sides };
            if settling.iter().any(|side| side.iter().all(|part| self.places.contains_key(part))) {
                continue;
            }
            let clashing = sides.iter().filter(|side| side.iter().any(|&part| self.denial(part).is_some())).count();
            let merit = (clashing, self.last_use.get(&key).copied().unwrap_or(0));
            if best.as_ref().is_none_or(|(most, _)| merit > *most) {
                best = Some((merit, Split { premise, key, unfolding, start: self.branch.len(), first_side: None }));
            }
        }
        best.map(|(_, split)| split)
    }

    /// Writes one side of the latest split.
    fn take_side(&mut self, side: usize) {
        let Split { premise, key, unfolding, .. } = self.splits.last().expect("there is a split");
        let (premise, key, unfolding) = (*premise, *key, unfolding.clone());
        let formulas = &unfolding.sides.as_ref().expect("a split has sides")[side];
        for (&formula, rest) in formulas.iter().zip((0..formulas.len()).rev()) {
            let puts_off = (side == 1 && rest == 0 && self.store[key].awaited().is_some()).then_some(key);
            self.push(Entry {
                formula,
                written: Some(Written { rule: unfolding.rule, used: (key, formula) }),
                premise,
                puts_off,
            });
        }
    }

    fn open_branch(&self) -> Expansion {
        if self.next_formulas().all(|(.., is_weak)| is_weak) {
            return Expansion::Ends;
        }
        let mut met = FxHashSet::default();
        let next = self.next_formulas().map(|(_, body, _)| body).filter(|&body| met.insert(body)).collect();
        let mut put_off: Vec<Id> = self.branch.iter().filter_map(|entry| entry.puts_off).collect();
        put_off.sort_unstable();
        Expansion::Open { next, put_off }
    }

    /// Puts above a closed piece the lines from `start` on that it needs. Returns whether there were any.
    fn put_lines_above(&mut self, closed: &mut Closed, start: usize) -> bool {
        let bottom = closed.piece;
        while let Some(&place) = closed.needs.last()
            && let Entry { written: Some(written), premise, .. } = self.branch[place]
            && place >= start
        {
            closed.needs.pop();
            closed.piece = self.add(Piece::Line(written, closed.piece));
            if let Some(premise) = premise
                && let Err(index) = closed.needs.binary_search(&premise)
            {
                closed.needs.insert(index, premise);
            }
        }
        closed.piece != bottom
    }

    /// Goes up to the nearest split whose second side is still to be tried. If there is none, returns the whole tree.
    fn back_up(&mut self, mut closed: Closed) -> Option<Closed> {
        while let Some(mut split) = self.splits.pop() {
            // All that was written below a split comes from its side, so the top line is one of that.
            let uses_the_split = self.put_lines_above(&mut closed, split.start);
            self.cut_to(split.start);
            if !uses_the_split {
                continue;
            }
            let Some(first) = split.first_side.take() else {
                self.splits.push(Split { first_side: Some(closed), ..split });
                return None;
            };
            self.last_use.insert(split.key, self.budget.steps());
            if split.premise.is_none() && self.useful_recalls.iter().all(|(key, _)| *key != split.key) {
                self.useful_recalls.push((split.key, split.unfolding));
            }
            closed = Closed {
                piece: self.add(Piece::Split([first.piece, closed.piece])),
                needs: merged(first.needs, &closed.needs),
            };
        }
        self.put_lines_above(&mut closed, 0);
        Some(closed)
    }
}

/// The union, in ascending order.
fn merged(mut places: Vec<usize>, others: &[usize]) -> Vec<usize> {
    places.extend(others);
    places.sort_unstable();
    places.dedup();
    places
}
