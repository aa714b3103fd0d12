//! Formulas that are large enough for the decision procedures to change their tactics.

use crate::generate::for_all;
use crate::{options, prove_with};
use hybrid_tableau::{Logic, Question, Verdict, prove_watched};
use proptest::prelude::*;
use std::cell::RefCell;
use std::rc::Rc;

fn joined(sign: &str, parts: impl IntoIterator<Item = String>) -> String {
    format!("({})", parts.into_iter().collect::<Vec<_>>().join(sign))
}

/// Whether the formula has a model, by the decision procedure alone. A model of a few hundred worlds is checked.
fn is_satisfiable(formula: &str, logic: Logic) -> bool {
    let report =
        prove_with(formula, logic, |options| (options.question, options.evidence) = (Question::Satisfiable, false));
    assert_ne!(report.verdict, Verdict::Unknown);
    report.verdict == Verdict::Satisfiable
}

#[test]
fn boxed_clauses_agree_with_a_listing_of_all_worlds() {
    const ATOMS: usize = 6;
    let clause = (prop::sample::subsequence(Vec::from_iter(0..ATOMS), 3), any::<[bool; 3]>());
    let formula = prop::collection::vec(prop::collection::vec((any::<bool>(), clause), 3), 120..190);
    let verdicts = RefCell::new(Vec::new());
    for_all(12, 40, formula, |formula| {
        let not = |is_plain: bool| if is_plain { "" } else { "~" };
        let write = |boxed: &dyn Fn(Vec<(usize, bool)>) -> String| {
            let literal = |(sign, (atoms, signs)): &(bool, (Vec<usize>, [bool; 3]))| {
                format!("{}{}", not(*sign), boxed(atoms.iter().copied().zip(*signs).collect()))
            };
            joined(" & ", formula.iter().map(|literals| joined(" | ", literals.iter().map(literal))))
        };
        let modal = write(&|clause| {
            format!("[]{}", joined(" | ", clause.iter().map(|(atom, sign)| format!("{}p{atom}", not(*sign)))))
        });
        // A box says that the root sees no valuation that makes its clause false.
        let listed = write(&|clause| {
            let falsifies = |world: &usize| clause.iter().all(|&(atom, sign)| (world >> atom & 1 == 1) != sign);
            joined(" & ", (0..1 << ATOMS).filter(falsifies).map(|world| format!("~seen{world}")))
        });
        let expected = is_satisfiable(&listed, Logic::K);
        verdicts.borrow_mut().push(expected);
        for logic in [Logic::K, Logic::K45] {
            prop_assert_eq!(is_satisfiable(&modal, logic), expected);
        }
        Ok(())
    });
    assert!(verdicts.borrow().contains(&true) && verdicts.borrow().contains(&false));
}

#[test]
fn some_of_many_instants_is_the_first_and_some_the_last() {
    for (logic, diamond) in [(Logic::STO, "F"), (Logic::STO, "P"), (Logic::TO, "F"), (Logic::Q, "P")] {
        let is_first =
            |i: usize| joined(" & ", (0..36).filter(|&j| j != i).map(|j| format!("@i{i} (i{j} | {diamond} i{j})")));
        let none_is_first_from = |start: usize| format!("~{}", joined(" | ", (start..36).map(is_first)));
        assert!(!is_satisfiable(&none_is_first_from(0), logic), "{logic}");
        assert!(is_satisfiable(&none_is_first_from(1), logic), "{logic}");
    }
}

/// Atoms in a ring alternate, each with a way out that a Euclidean frame closes.
fn ring(length: usize) -> String {
    let either = |sign: &str, a: usize| format!("({sign}p{a} | []a{a} & <>[]b{a} & <><>~(a{a} & b{a}))");
    let alternate = |a: usize, b: usize| {
        format!("[]({} & {} | {} & {})", either("", a), either("~", b), either("~", a), either("", b))
    };
    format!("<>true & {}", joined(" & ", (0..length).map(|a| alternate(a, (a + 1) % length))))
}

#[test]
fn only_an_even_ring_alternates_in_a_euclidean_frame() {
    for logic in [Logic::K5, Logic::D5, Logic::K45, Logic::D45, Logic::S5] {
        assert!(is_satisfiable(&ring(16), logic) && !is_satisfiable(&ring(17), logic), "{logic}");
        assert!(!is_satisfiable(&format!("i & {} & @j P q", ring(17)), logic), "{logic}");
    }
    assert!(is_satisfiable(&ring(17), Logic::K));
}

#[test]
fn a_long_search_says_what_it_is_doing() {
    let somewhere = (0..14).map(|a| joined(" | ", (0..13).map(|hole| format!("p{a}_{hole}"))));
    let pairs = (0..13)
        .flat_map(|hole| (0..14).flat_map(move |a| (0..a).map(move |b| format!("~(p{a}_{hole} & p{b}_{hole})"))));
    let (pigeonhole, said) = (format!("~{}", joined(" & ", somewhere.chain(pairs))), Rc::new(RefCell::new(Vec::new())));
    let asked = options(|options| (options.timeout_ms, options.evidence) = (2000.0, false));
    let heard = said.clone();
    prove_watched(&pigeonhole, Logic::K, &asked, move |doing| heard.borrow_mut().push(doing.to_owned())).unwrap();
    assert!(
        said.borrow()
            .last()
            .is_some_and(|last| last.starts_with("Searching for a model.") && last.contains("Dead ends"))
    );
}
