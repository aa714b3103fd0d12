//! One branch, kept as a trail of lines that is undone and never copied.
//!
//! All else here is an index of the lines. Each list is in their order, so taking back the last line removes at most the
//! last entry of each. `pop` undoes exactly what `push` did.

use crate::base::Direction;
use crate::logic::{Calculus, Formulas, Rule};
use crate::model::FreshNames;
use crate::syntax::{Id, Input, Name, Node, Store};
use rustc_hash::FxHashMap;

/// A nominal's index on the branch: the input's come first, then the root's, then the generated ones.
pub type Nominal = usize;
/// A line's distance from the root.
pub type Position = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact {
    Formula(Id),
    /// The accessibility formula `◇j`.
    Access(Nominal),
}

#[derive(Clone, Copy)]
pub struct Line {
    pub at: Nominal,
    pub fact: Fact,
    pub rule: Rule,
    pub from: [Option<u32>; 2],
    /// Whether the line brings a new nominal in.
    pub is_origin: bool,
    /// For an alternative of `↔`, the formula of its second line.
    pub second: Option<Id>,
    /// For a line of an [`Instance`], its index, and that of the alternative.
    pub instance: Option<(u32, u16)>,
}

/// One use of a condition's rule. Its lines are written, kept and dropped together.
pub struct Instance {
    /// The index of the condition, if it is an added one.
    pub condition: Option<usize>,
    pub premises: Vec<Position>,
    /// The old nominals that it speaks of.
    pub nominals: Vec<Nominal>,
    pub alternatives: Vec<Vec<Line>>,
    /// The position of its first line.
    pub start: Position,
}

impl Line {
    pub fn new(at: Nominal, fact: Fact, rule: Rule, from: &[Position]) -> Line {
        let from = [0, 1].map(|index| from.get(index).map(|&position| position as u32));
        Line { at, fact, rule, from, is_origin: false, second: None, instance: None }
    }

    /// The accessibility formula for a step from `near` to `far` in this direction.
    pub fn edge(near: Nominal, direction: Direction, far: Nominal, rule: Rule, from: &[Position]) -> Line {
        let (earlier, later) = direction.ends(near, far);
        Line::new(earlier, Fact::Access(later), rule.toward(direction), from)
    }

    /// The line's prefix, and the other end if it is an accessibility formula.
    pub fn nominals(&self) -> [Nominal; 2] {
        [self.at, if let Fact::Access(target) = self.fact { target } else { self.at }]
    }

    /// Whether it is written even if the branch has it, since an alternative shows all its lines.
    pub fn may_repeat(&self) -> bool {
        self.second.is_some() || self.instance.is_some()
    }

    /// The premises, unless it is a line of an instance.
    pub fn premises(&self) -> impl Iterator<Item = Position> + use<> {
        self.from.into_iter().flatten().map(|position| position as Position)
    }
}

/// What the branch says about one nominal. Each list is in the order of the lines.
#[derive(Default)]
pub struct Label {
    /// The line that brought the nominal in.
    pub origin: Option<Position>,
    pub parent: Option<Nominal>,
    pub formulas: Vec<(Position, Id)>,
    boxes: [Vec<(Position, Id)>; 2],
    edges: [Vec<(Position, Nominal)>; 2],
    /// The nominals that this one generated.
    pub children: Vec<Nominal>,
    /// The lines `@i j` along which [Id] copies this nominal's formulas.
    pub aliases: Vec<(Position, Nominal)>,
    /// A hash of the paper's set T(i): the formulas that mention no generated nominal. It tells most non-twins apart.
    pub fingerprint: u64,
}

impl Label {
    /// The □s, or the Hs.
    pub fn boxes(&self, direction: Direction) -> &[(Position, Id)] {
        &self.boxes[direction as usize]
    }

    pub fn has_boxes(&self) -> bool {
        self.boxes.iter().any(|boxes| !boxes.is_empty())
    }

    /// The edges to successors, or to predecessors.
    pub fn edges(&self, direction: Direction) -> &[(Position, Nominal)] {
        &self.edges[direction as usize]
    }
}

pub struct Branch<'a> {
    pub store: &'a mut Store,
    pub calculus: Calculus,
    pub lines: Vec<Line>,
    /// The formula of each line as its rule sees it.
    shapes: Vec<Node>,
    pub labels: Vec<Label>,
    pub disjunctions: Vec<Position>,
    pub diamonds: Vec<Position>,
    /// The first line with each `Aφ`, and its φ.
    pub universals: Vec<(Position, Id)>,
    /// The generated nominals that have no parent: those of [E], of [Dir] and of instances.
    pub anchors: Vec<Nominal>,
    /// The first line `@i ⊥`, or the first pair `@i φ` and `@i ¬φ`.
    pub clash: Option<[Option<Position>; 2]>,
    /// Every use of a condition's rule that any branch has had.
    pub instances: Vec<Instance>,
    /// Whether a formula that its parts make true may be left as it is. A reader's branch must show every step.
    pub skips_the_evident: bool,
    pub root: Nominal,
    /// The nominals below this index are named ones, which are never blocked.
    pub named: usize,
    /// The name of each index that any branch has used so far.
    pub names: Vec<Name>,
    indices: FxHashMap<Name, Nominal>,
    positions: FxHashMap<(u32, u32), u32>,
    fresh: FreshNames,
}

#[inline]
fn key(at: Nominal, fact: Fact) -> (u32, u32) {
    match fact {
        Fact::Formula(id) => (at as u32, id.0),
        Fact::Access(target) => (at as u32, !(target as u32)),
    }
}

impl<'a> Branch<'a> {
    pub fn new(input: &'a mut Input, calculus: Calculus) -> Self {
        let (fresh, names) = (FreshNames::avoiding(input, calculus.style), input.nominals.clone());
        let mut branch = Branch {
            store: &mut input.store,
            calculus,
            lines: Vec::new(),
            shapes: Vec::new(),
            labels: names.iter().map(|_| Label::default()).collect(),
            disjunctions: Vec::new(),
            diamonds: Vec::new(),
            universals: Vec::new(),
            anchors: Vec::new(),
            clash: None,
            instances: Vec::new(),
            skips_the_evident: calculus.formulas() == Formulas::Normal,
            root: names.len(),
            // A condition may tell the copies of a world apart, so beside one no world is bulldozed.
            named: if calculus.allows(Rule::Frame) { usize::MAX } else { names.len() },
            indices: names.iter().copied().zip(0..).collect(),
            names,
            positions: FxHashMap::default(),
            fresh,
        };
        branch.new_nominal(None, None);
        branch
    }

    /// The name of a nominal, which need not have occurred yet.
    pub fn name(&mut self, nominal: Nominal) -> Name {
        for next in self.names.len()..=nominal {
            self.names.push(self.store.name(&self.fresh.take()));
            self.indices.insert(self.names[next], next);
        }
        self.names[nominal]
    }

    fn new_nominal(&mut self, origin: Option<Position>, parent: Option<Nominal>) -> Nominal {
        let nominal = self.labels.len();
        self.name(nominal);
        self.labels.push(Label { origin, parent, ..Label::default() });
        nominal
    }

    /// Adds the first line about a new nominal.
    pub fn generate(&mut self, parent: Option<Nominal>, line: impl FnOnce(Nominal) -> Line) -> Nominal {
        let child = self.new_nominal(Some(self.lines.len()), parent);
        self.children(parent).push(child);
        self.add(Line { is_origin: true, ..line(child) });
        child
    }

    fn children(&mut self, parent: Option<Nominal>) -> &mut Vec<Nominal> {
        parent.map_or(&mut self.anchors, |parent| &mut self.labels[parent].children)
    }

    /// The line that brought a nominal in, if it is a generated one.
    pub fn origin(&self, nominal: Nominal) -> Option<Line> {
        self.labels[nominal].origin.map(|origin| self.lines[origin])
    }

    pub fn index(&self, name: Name) -> Nominal {
        self.indices[&name]
    }

    /// The index of a name, if it occurs on the branch.
    pub fn known(&self, name: Name) -> Option<Nominal> {
        self.indices.get(&name).copied().filter(|&nominal| nominal < self.labels.len())
    }

    /// The nominal that `formula` is, if it is one.
    pub fn as_nominal(&self, formula: Id) -> Option<Nominal> {
        if let Node::Nom(name) = self.store[formula] { Some(self.index(name)) } else { None }
    }

    pub fn nominal_formula(&mut self, nominal: Nominal) -> Id {
        self.store.add(Node::Nom(self.names[nominal]))
    }

    pub fn find(&self, at: Nominal, fact: Fact) -> Option<Position> {
        self.positions.get(&key(at, fact)).map(|&position| position as Position)
    }

    pub fn has(&self, at: Nominal, formula: Id) -> bool {
        self.positions.contains_key(&key(at, Fact::Formula(formula)))
    }

    /// The `j` of a line `@i ◇j`, whether or not it is an accessibility formula.
    pub fn edge_target(&self, fact: Fact) -> Option<Nominal> {
        match fact {
            Fact::Access(target) => Some(target),
            Fact::Formula(id) => {
                if let Node::Dia(Direction::Future, body) = self.store[id] {
                    self.as_nominal(body)
                } else {
                    None
                }
            }
        }
    }

    /// The nominal, formula and parts of a line that is known to hold a formula.
    pub fn read(&self, position: Position) -> (Nominal, Node) {
        (self.lines[position].at, self.shapes[position])
    }

    /// Whether the branch has all that this alternative of a split would add.
    pub fn has_taken(&self, alternative: &Line) -> bool {
        self.find(alternative.at, alternative.fact).is_some()
            && alternative.second.is_none_or(|second| self.has(alternative.at, second))
    }

    pub fn instance(&self, line: &Line) -> Option<&Instance> {
        line.instance.map(|(index, _)| &self.instances[index as usize])
    }

    pub fn premises(&self, line: &Line) -> impl Iterator<Item = Position> {
        line.premises().chain(self.instance(line).into_iter().flat_map(|instance| instance.premises.iter().copied()))
    }

    /// Takes the alternative that starts with this line, which is written even if the branch has it.
    pub fn take(&mut self, first: Line) {
        let Some((instance, alternative)) = first.instance else {
            self.write(first);
            return first
                .second
                .into_iter()
                .for_each(|second| self.add(Line { fact: Fact::Formula(second), second: None, ..first }));
        };
        for line in self.instances[instance as usize].alternatives[usize::from(alternative)].clone() {
            if line.is_origin {
                let new = self.new_nominal(Some(self.lines.len()), None);
                self.anchors.push(new);
            }
            self.write(line);
        }
    }

    fn write(&mut self, line: Line) {
        if self.find(line.at, line.fact).is_none() {
            self.push(line);
        } else {
            self.lines.push(line);
            self.shapes.push(Node::Top);
        }
    }

    pub fn conclude(&mut self, at: Nominal, formula: Id, rule: Rule, from: &[Position]) {
        self.add(Line::new(at, Fact::Formula(formula), rule, from));
    }

    /// Adds a line, unless the branch has it already or is closed.
    pub fn add(&mut self, line: Line) {
        if self.clash.is_none() && self.find(line.at, line.fact).is_none() {
            self.push(line);
        }
    }

    fn push(&mut self, line: Line) {
        debug_assert!(self.find(line.at, line.fact).is_none(), "the indices have each fact once");
        debug_assert!(line.nominals().iter().all(|&nominal| nominal < self.labels.len()), "its nominals have occurred");
        debug_assert!(line.premises().all(|premise| premise < self.lines.len()), "its premises are above it");
        let (position, at) = (self.lines.len(), line.at);
        let shape = if let Fact::Formula(formula) = line.fact { self.store.one_step(formula) } else { Node::Top };
        self.lines.push(line);
        self.shapes.push(shape);
        self.positions.insert(key(at, line.fact), position as u32);
        if let Some(target) = self.edge_target(line.fact) {
            self.labels[at].edges[Direction::Future as usize].push((position, target));
            self.labels[target].edges[Direction::Past as usize].push((position, at));
            if target == at && self.calculus.closes_on_loops() {
                self.clash = Some([Some(position), None]);
            }
        }
        if let Some(opposite) = self.opposite(at, line.fact) {
            self.clash = Some([Some(opposite), Some(position)]);
        }
        let Fact::Formula(formula) = line.fact else { return };
        self.labels[at].formulas.push((position, formula));
        self.labels[at].fingerprint ^= self.hash(formula);
        match shape {
            Node::Box(Direction::Global, body) if self.universals.iter().any(|&(_, known)| known == body) => {}
            Node::Box(Direction::Global, body) => self.universals.push((position, body)),
            Node::Box(direction, _) => self.labels[at].boxes[direction as usize].push((position, formula)),
            Node::Or(..) => self.disjunctions.push(position),
            Node::Dia(..) => self.diamonds.push(position),
            Node::Bot => self.clash = Some([Some(position), None]),
            _ => {}
        }
    }

    /// The line that contradicts this one. An accessibility formula `◇j` clashes with `□¬j` like any other.
    pub fn opposite(&mut self, at: Nominal, fact: Fact) -> Option<Position> {
        let formula = match fact {
            Fact::Formula(formula) => formula,
            Fact::Access(target) => {
                let target = self.nominal_formula(target);
                self.store.add(Node::Dia(Direction::Future, target))
            }
        };
        let negation = Fact::Formula(self.store.negation(formula, self.calculus.style));
        let found = self.find(at, negation).or_else(|| self.find(at, Fact::Access(self.edge_target(negation)?)));
        // In the classroom ¬φ clashes with ¬¬φ as well as with φ.
        found.or_else(|| {
            let denial =
                (self.calculus.formulas() == Formulas::AsWritten).then(|| self.store.add(Node::Not(formula)))?;
            self.find(at, Fact::Formula(denial))
        })
    }

    /// Takes the last line back.
    pub fn pop(&mut self) -> Option<Line> {
        let line = self.lines.pop()?;
        let position = self.lines.len();
        self.shapes.pop();
        self.clash = None;
        // A line that `take` has repeated is in no index.
        if line.may_repeat() && self.find(line.at, line.fact) != Some(position) {
            return Some(line);
        }
        self.positions.remove(&key(line.at, line.fact));
        if let Fact::Formula(formula) = line.fact {
            self.labels[line.at].fingerprint ^= self.hash(formula);
            let label = &mut self.labels[line.at];
            label.formulas.pop();
            for boxes in label.boxes.iter_mut().chain([&mut self.universals]) {
                boxes.pop_if(|(last, _)| *last == position);
            }
            label.aliases.pop_if(|(last, _)| *last == position);
            self.disjunctions.pop_if(|last| *last == position);
            self.diamonds.pop_if(|last| *last == position);
        }
        if let Some(target) = self.edge_target(line.fact) {
            self.labels[line.at].edges[Direction::Future as usize].pop();
            self.labels[target].edges[Direction::Past as usize].pop();
        }
        if line.is_origin {
            let Label { parent, origin, formulas, .. } = self.labels.pop()?;
            debug_assert!(
                origin == Some(position) && formulas.is_empty(),
                "nominals go in the reverse order of coming"
            );
            self.children(parent).pop();
        }
        Some(line)
    }

    /// Whether a formula counts for the loop check, as those do that mention no generated nominal.
    pub fn tells_twins_apart(&self, formula: Id) -> bool {
        // A generated nominal j occurs only leftmost in the parts of □¬j and □(j ∨ □¬j).
        let mut leftmost = std::iter::successors(Some(formula), |&id| self.store[id].parts().next()).take(3);
        !leftmost.any(|id| self.as_nominal(id).is_some_and(|nominal| nominal > self.root && nominal >= self.named))
    }

    /// What `formula` adds to a fingerprint.
    fn hash(&self, formula: Id) -> u64 {
        if self.tells_twins_apart(formula) { mixed(formula) } else { 0 }
    }
}

/// A formula's share of the hash of a set. The mixing is that of SplitMix64.
pub fn mixed(formula: Id) -> u64 {
    let mut hash = (u64::from(formula.0) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash = (hash ^ (hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ (hash >> 31)
}
