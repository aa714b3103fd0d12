//! Random formulas, from a fixed seed.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestRng, TestRunner};
use std::fmt;

#[derive(Clone)]
pub enum Formula {
    Prop(usize),
    Nom(usize),
    Constant(bool),
    /// ¬, or a box or a diamond.
    Unary(char, Box<Formula>),
    At(usize, Box<Formula>),
    /// ∧, ∨, → or ↔.
    Binary(char, Box<Formula>, Box<Formula>),
}

pub const PROPOSITIONS: [&str; 3] = ["p", "q", "r"];
pub const NOMINALS: [&str; 3] = ["i", "j", "k"];

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Formula::Prop(index) => out.write_str(PROPOSITIONS[*index]),
            Formula::Nom(index) => out.write_str(NOMINALS[*index]),
            Formula::Constant(value) => write!(out, "{value}"),
            Formula::Unary(op @ 'A'..='Z', a) => write!(out, "{op} {a:?}"),
            Formula::Unary(op, a) => write!(out, "{op}{a:?}"),
            Formula::At(index, a) => write!(out, "@{} {a:?}", NOMINALS[*index]),
            Formula::Binary(op, a, b) => write!(out, "({a:?} {op} {b:?})"),
        }
    }
}

/// The modalities to draw from.
pub const FUTURE: &[char] = &['□', '◇'];
pub const ALL_WAYS: &[char] = &['□', '◇', 'H', 'P', '□', '◇', 'H', 'P', 'A', 'E'];

/// Formulas over the first `names` propositions and nominals.
pub fn formula(names: usize, depth: u32, modalities: &'static [char]) -> impl Strategy<Value = Formula> + Clone {
    let atom = prop_oneof![6 => (0..names).prop_map(Formula::Prop), 4 => (0..names).prop_map(Formula::Nom), 1 => any::<bool>().prop_map(Formula::Constant)];
    let literal = (atom, any::<bool>())
        .prop_map(|(atom, positive)| if positive { atom } else { Formula::Unary('¬', Box::new(atom)) });
    literal.prop_recursive(depth, 64, 2, move |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            1 => inner.clone().prop_map(|a| Formula::Unary('¬', a)),
            5 => (proptest::sample::select(modalities), inner.clone()).prop_map(|(op, a)| Formula::Unary(op, a)),
            1 => (0..names, inner.clone()).prop_map(|(name, a)| Formula::At(name, a)),
            4 => (proptest::sample::select(&['∧', '∧', '∧', '∨', '∨', '→', '↔'][..]), inner.clone(), inner).prop_map(|(op, a, b)| Formula::Binary(op, a, b)),
        ]
    })
}

/// Half of these speak of the future alone.
pub fn problem(names: usize, depth: u32, most_claims: usize) -> impl Strategy<Value = Formula> {
    prop_oneof![denial(names, depth, most_claims, FUTURE), denial(names, depth, most_claims, ALL_WAYS)]
}

/// The denial of several modal claims at once, which is valid far more often than a plain random formula.
pub fn denial(
    names: usize,
    depth: u32,
    most_claims: usize,
    modalities: &'static [char],
) -> impl Strategy<Value = Formula> {
    let claim = (
        formula(names, depth, modalities),
        proptest::sample::select(modalities),
        proptest::option::weighted(0.3, 0..names),
    )
        .prop_map(|(body, op, at)| {
            let modal = Formula::Unary(op, Box::new(body));
            at.map_or(modal.clone(), |name| Formula::At(name, Box::new(modal)))
        });
    (formula(names, depth, modalities), proptest::collection::vec(claim, 0..=most_claims)).prop_map(
        |(first, claims)| {
            Formula::Unary(
                '¬',
                Box::new(
                    claims.into_iter().fold(first, |all, claim| Formula::Binary('∧', Box::new(all), Box::new(claim))),
                ),
            )
        },
    )
}

pub fn for_all<S: Strategy>(cases: u32, seed: u8, strategy: S, test: impl Fn(S::Value) -> Result<(), TestCaseError>) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let outcome =
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32])).run(&strategy, test);
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
