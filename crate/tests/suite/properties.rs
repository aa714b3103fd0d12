//! What must hold for every formula.

use crate::brute_force::fewest_worlds;
use crate::generate::{ALL_WAYS, Formula, denial, for_all, problem};
use crate::{options, prove_with, proved};
use hybrid_tableau::{Condition, Logic, Model, ModelChoice, Report, Strategy, Verdict, check, prove, verify};
use proptest::prelude::{TestCaseError, prop_assert, prop_assert_eq};
use proptest::sample::select;
use std::cell::Cell;

#[test]
fn the_strategies_agree_wherever_both_finish() {
    let finished = Cell::new(0);
    for_all(2000, 1, (problem(2, 2, 3), select(Logic::ALL)), |(formula, logic)| {
        let text = format!("{formula:?}");
        let textbook = prove_with(&text, logic, |options| options.strategy = Strategy::Textbook);
        finished.set(finished.get() + usize::from(textbook.checked));
        prop_assert!([Verdict::Unknown, proved(&text, logic).verdict].contains(&textbook.verdict));
        Ok(())
    });
    assert!(finished.get() > 1800);
}

/// Whether the formula is valid, and whether it has all its evidence. On a flow a countermodel needs no tableau.
fn agree(formula: &Formula, logic: Logic) -> Result<(bool, bool), TestCaseError> {
    let text = format!("{formula:?}");
    let run = |evidence| {
        prove(&text, logic, &options(|options| options.evidence = evidence))
            .map_err(|error| TestCaseError::fail(error.message))
    };
    let (with_tableau, decided) = (run(true)?, run(false)?);
    prop_assert_eq!(with_tableau.verdict, decided.verdict, "in {}", logic);
    let needs_none = logic.is_flow() && with_tableau.countermodel.is_some();
    Ok((decided.verdict == Verdict::Valid, with_tableau.checked && (with_tableau.tableau.is_some() || needs_none)))
}

fn count_agreements(cases: u32, seed: u8) -> (u32, u32) {
    let (valid, with_tableau) = (Cell::new(0), Cell::new(0));
    for_all(cases, seed, (problem(3, 4, 7), select(Logic::ALL)), |(formula, logic)| {
        let (is_valid, has_tableau) = agree(&formula, logic)?;
        if !has_tableau {
            println!("no tableau in {logic}: {formula:?}");
        }
        valid.set(valid.get() + u32::from(is_valid));
        with_tableau.set(with_tableau.get() + u32::from(has_tableau));
        Ok(())
    });
    (valid.get(), with_tableau.get())
}

#[test]
fn the_decision_procedure_agrees_with_the_tableau() {
    let (valid, with_tableau) = count_agreements(6000, 2);
    assert!((1000..5000).contains(&valid), "{valid} are valid");
    assert!(with_tableau > 5990, "{with_tableau} have a tableau");
}

#[test]
#[ignore = "a million formulas: run it with --release"]
fn the_decision_procedure_agrees_with_the_tableau_at_length() {
    let (valid, with_tableau) = count_agreements(1_000_000, 3);
    println!("{valid} valid, {with_tableau} with a checked tableau");
    assert!(with_tableau > 999_000);
}

#[test]
fn validity_is_inherited_by_smaller_frame_classes() {
    for_all(150, 4, problem(2, 3, 4), |formula| {
        let is_valid = |&logic: &Logic| proved(&format!("{formula:?}"), logic).verdict == Verdict::Valid;
        let (valid, invalid): (Vec<Logic>, Vec<Logic>) = Logic::ALL.iter().copied().partition(is_valid);
        prop_assert!(valid.iter().all(|&weak| invalid.iter().all(|strong| !strong.includes(weak))), "{valid:?}");
        Ok(())
    });
}

#[test]
fn a_formula_and_its_mirror_image_have_one_verdict_where_time_can_be_turned_round() {
    let is_reversible = |logic: &Logic| {
        let has = |condition| logic.has(condition);
        let ends_match = has(Condition::Serial) == (has(Condition::Reflexive) || has(Condition::Beginningless));
        has(Condition::Symmetric) || ends_match && !has(Condition::Euclidean) && *logic != Logic::S42
    };
    let logics: Vec<Logic> = Logic::ALL.iter().copied().filter(is_reversible).collect();
    assert_eq!(logics.len(), 22);
    for_all(3000, 8, (denial(2, 3, 5, ALL_WAYS), select(logics)), |(formula, logic)| {
        let text = format!("{formula:?}");
        let turned = |char: char| {
            ["□H", "◇P", "H□", "P◇"]
                .iter()
                .find_map(|pair| pair.strip_prefix(char))
                .map_or(char.to_string(), |other| format!("{other} "))
        };
        let mirrored: String = text.chars().map(turned).collect();
        prop_assert_eq!(proved(&text, logic).verdict, proved(&mirrored, logic).verdict, "in {}", logic);
        Ok(())
    });
}

#[test]
fn brute_force_refutes_no_proof_and_finds_no_smaller_countermodel() {
    for_all(1500, 5, (problem(2, 3, 4), select(Logic::ALL)), |(formula, logic)| {
        // The oracle does not know when a chain may have an end.
        if logic.has(Condition::Discrete) {
            return Ok(());
        }
        let report = prove_with(&format!("{formula:?}"), logic, |options| options.model = ModelChoice::Smallest);
        let finite = fewest_worlds(&formula, logic, false);
        let with_clusters = || fewest_worlds(&formula, logic, !logic.has(Condition::Finite));
        let Some(model) = report.countermodel else {
            prop_assert_eq!((report.verdict, with_clusters()), (Verdict::Valid, None));
            return Ok(());
        };
        let size = Some(model.worlds.len()).filter(|&size| size <= 3);
        prop_assert_eq!((report.minimal, report.finite_countermodel), (Some(true), Some(model.clusters.is_empty())));
        prop_assert_eq!(finite, size.filter(|_| model.clusters.is_empty()));
        prop_assert!(model.clusters.is_empty() || with_clusters() == size);
        Ok(())
    });
}

#[test]
fn the_smallest_model_has_no_needless_edge_or_proposition() {
    for_all(400, 6, problem(2, 3, 3), |formula| {
        let text = format!("{formula:?}");
        let Some(model) = prove_with(&text, Logic::K, |options| options.model = ModelChoice::Smallest).countermodel
        else {
            return Ok(());
        };
        let still_refutes = |change: &dyn Fn(&mut Model)| {
            let mut smaller = Model::from(&model);
            change(&mut smaller);
            check(&text, Logic::K, &smaller, &options(|_| {})).unwrap().ok
        };
        prop_assert!((0..model.edges.len()).all(|edge| !still_refutes(&|smaller| _ = smaller.edges.remove(edge))));
        for (index, world) in model.worlds.iter().enumerate() {
            prop_assert!(
                (0..world.propositions.len())
                    .all(|name| !still_refutes(&|smaller| _ = smaller.worlds[index].propositions.remove(name)))
            );
        }
        Ok(())
    });
}

#[test]
fn results_repeat_and_survive_json() {
    for_all(300, 7, (problem(3, 3, 5), select(Logic::ALL)), |(formula, logic)| {
        let (first, mut second) = (proved(&format!("{formula:?}"), logic), proved(&format!("{formula:?}"), logic));
        second.stats.microseconds = first.stats.microseconds;
        let saved: Report = serde_json::from_str(&serde_json::to_string(&second).unwrap()).unwrap();
        prop_assert_eq!(&saved, &first);
        prop_assert_eq!(verify(&saved), Ok(first.checked));
        Ok(())
    });
}
