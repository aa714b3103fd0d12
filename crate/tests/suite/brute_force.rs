//! An oracle that shares nothing with the prover: it tries every model with up to three worlds.

use crate::generate::Formula;
use hybrid_tableau::{Condition, Logic};

/// Sets of worlds are bits. There are two propositions and two nominals.
struct Model<'a> {
    sees: &'a [u8],
    propositions: [u8; 2],
    nominals: [usize; 2],
}

impl Model<'_> {
    fn truth(&self, formula: &Formula) -> u8 {
        let all = (1 << self.sees.len()) - 1;
        let seeing = |set: u8| {
            (0..self.sees.len()).filter(|&world| self.sees[world] & set != 0).map(|world| 1 << world).sum::<u8>()
        };
        let seen_from = |set: u8| {
            (0..self.sees.len()).filter(|world| set >> world & 1 == 1).fold(0, |seen, world| seen | self.sees[world])
        };
        all & match formula {
            Formula::Prop(index) => self.propositions[*index],
            Formula::Nom(index) => 1 << self.nominals[*index],
            Formula::Constant(value) => all * u8::from(*value),
            Formula::Unary('¬', a) => !self.truth(a),
            Formula::Unary('◇', a) => seeing(self.truth(a)),
            Formula::Unary('P', a) => seen_from(self.truth(a)),
            Formula::Unary('H', a) => !seen_from(!self.truth(a)),
            Formula::Unary('E', a) => all * u8::from(self.truth(a) != 0),
            Formula::Unary('A', a) => all * u8::from(self.truth(a) == all),
            Formula::Unary(_, a) => !seeing(!self.truth(a)),
            Formula::At(index, a) => all * (self.truth(a) >> self.nominals[*index] & 1),
            Formula::Binary('∧', a, b) => self.truth(a) & self.truth(b),
            Formula::Binary('∨', a, b) => self.truth(a) | self.truth(b),
            Formula::Binary('→', a, b) => !self.truth(a) | self.truth(b),
            Formula::Binary(_, a, b) => !(self.truth(a) ^ self.truth(b)),
        }
    }
}

/// Whether a formula with two propositions and two nominals is valid on the frame.
pub fn is_valid_on(formula: &Formula, sees: &[u8]) -> bool {
    let (size, sets) = (sees.len(), 1usize << sees.len());
    (0..size * size).all(|named| {
        (0..sets * sets).all(|both| {
            let model = Model {
                sees,
                propositions: [(both / sets) as u8, (both % sets) as u8],
                nominals: [named / size, named % size],
            };
            usize::from(model.truth(formula)) == sets - 1
        })
    })
}

/// Whether the condition holds, with `a` ranging over the given worlds only.
fn meets(sees: &[u8], condition: Condition, mut worlds: impl Iterator<Item = usize>) -> bool {
    let r = |a: usize, b: usize| sees[a] >> b & 1 == 1;
    let pairs = || (0..sees.len()).flat_map(|b| (0..sees.len()).map(move |c| (b, c)));
    worlds.all(|a| {
        pairs().all(|(b, c)| match condition {
            Condition::Serial => sees[a] != 0,
            Condition::Reflexive => r(a, a),
            Condition::Irreflexive => !r(a, a),
            Condition::Symmetric => !r(a, b) || r(b, a),
            Condition::Antisymmetric => a == b || !(r(a, b) && r(b, a)),
            Condition::Transitive => !(r(a, b) && r(b, c)) || r(a, c),
            Condition::Euclidean => !(r(a, b) && r(a, c)) || r(b, c),
            Condition::Connected => a == b || r(a, b) || r(b, a),
            Condition::Directed => sees[a] & sees[b] != 0,
            Condition::Beginningless => (0..sees.len()).any(|earlier| r(earlier, a)),
            Condition::Dense => !r(a, b) || (0..sees.len()).any(|middle| r(a, middle) && r(middle, b)),
            Condition::Complete => {
                !(r(a, a) && r(b, b) && !r(b, a))
                    || (0..sees.len()).any(|point| r(a, point) && r(point, b) && !r(point, point))
            }
            _ => true,
        })
    })
}

/// The fewest worlds of a countermodel, if three are enough. With `clusters`, only named worlds must be outside them.
pub fn fewest_worlds(formula: &Formula, logic: Logic, clusters: bool) -> Option<usize> {
    let text = format!("{formula:?}");
    let is_local =
        |condition: &Condition| clusters && matches!(condition, Condition::Irreflexive | Condition::Antisymmetric);
    let (local, global): (Vec<Condition>, Vec<Condition>) = logic.conditions().iter().copied().partition(is_local);
    (1..=3usize).find(|&size| {
        let sets = 1usize << size;
        (0..sets.pow(size as u32)).any(|relation| {
            let sees: Vec<u8> = (0..size).map(|world| ((relation >> (size * world)) % sets) as u8).collect();
            global.iter().all(|&condition| meets(&sees, condition, 0..size))
                && (0..size * size).map(|both| [both / size, both % size]).any(|nominals| {
                    let named = || {
                        nominals
                            .into_iter()
                            .zip(['i', 'j'])
                            .filter(|(_, name)| text.contains(*name))
                            .map(|(world, _)| world)
                    };
                    local.iter().all(|&condition| meets(&sees, condition, named()))
                        && (0..sets * sets).any(|both| {
                            let model = Model {
                                sees: &sees,
                                propositions: [(both / sets) as u8, (both % sets) as u8],
                                nominals,
                            };
                            usize::from(model.truth(formula)) != sets - 1
                        })
                })
        })
    })
}
