//! Countermodels on the flows of time, in words and in pictures.

use crate::generate::{ALL_WAYS, denial, for_all};
use crate::{prove_with, proved};
use hybrid_tableau::*;
use proptest::prelude::*;

fn exported(formula: &str, logic: Logic, format: Format) -> String {
    render(&prove_with(formula, logic, |options| options.model = ModelChoice::Smallest), format, None).unwrap()
}

fn says(formula: &str, logic: Logic, sentences: &[&str]) {
    let text = exported(formula, logic, Format::Text);
    sentences.iter().for_each(|sentence| assert!(text.contains(sentence), "{sentence} is not in\n{text}"));
}

#[test]
fn discrete_time_is_told_in_numbers() {
    says(
        "~(H false & ~p & F(H H false & p) & G(F p & F ~p))",
        Logic::N,
        &["the root is 0.", "p holds at 1, 3, 5, 7, …"],
    );
    says("~(i & H p & ~p & G ~p)", Logic::Z, &["p holds at …, −4, −3, −2, −1.", "i names 0."]);
    says("~(p & A(F p & F ~p))", Logic::Z, &["p holds at …, −2, 0, 2, …"]);
}

#[test]
fn dense_time_is_told_in_intervals() {
    says("F p & F G ~p -> F(H F p & G ~p)", Logic::Q, &["p holds throughout (−∞, √2)."]);
    says("~(i & H p & p & G ~p)", Logic::R, &["p holds throughout (−∞, 0].", "i names 0."]);
    says("~A(F p & F ~p)", Logic::R, &["(−∞, ∞) has 2 kinds of instant", "p holds at the instants of kind"]);
}

#[test]
fn a_gap_is_drawn_on_the_rationals_and_never_on_the_reals() {
    let gap = "F p & F G ~p -> F(H F p & G ~p)";
    assert!(exported(gap, Logic::Q, Format::SvgModel).contains(">gap<"));
    assert!(exported(gap, Logic::Q, Format::LatexModel).contains("\\surd 2"));
    assert!(exported(gap, Logic::Q, Format::Dot).contains("gap at √2"));
    for_all(300, 40, denial(2, 3, 4, ALL_WAYS), |formula| {
        if let Ok(picture) = render(&proved(&format!("{formula:?}"), Logic::R), Format::SvgModel, None) {
            prop_assert!(picture.contains("class=\"band\"") && !picture.contains('√'));
        }
        Ok(())
    });
}

#[test]
fn a_row_as_found_has_no_gap_that_nothing_needs() {
    let report = proved("~(i & F(~p & A(p -> Hp & Fp) & A(~p -> P~p)) & p & G(Fq & F~q))", Logic::Q);
    assert_eq!(render(&report, Format::Dot, None).unwrap().matches("gap at").count(), 1);
}

#[test]
fn the_instants_of_a_discrete_timeline_are_consecutive() {
    for_all(
        400,
        41,
        (denial(2, 3, 4, ALL_WAYS), prop::sample::select(&[Logic::N, Logic::Z][..])),
        |(formula, logic)| {
            let Ok(picture) = render(&proved(&format!("{formula:?}"), logic), Format::SvgModel, None) else {
                return Ok(());
            };
            let number =
                |label: &str| label.split(['>', '<']).nth(3).unwrap().replace('−', "-").parse::<i64>().unwrap();
            let numbers: Vec<i64> = picture.split("class=\"number").skip(1).map(number).collect();
            prop_assert!(numbers.windows(2).all(|pair| pair[1] == pair[0] + 1) && numbers.contains(&0), "{numbers:?}");
            prop_assert!(logic == Logic::Z || numbers[0] == 0);
            Ok(())
        },
    );
}

#[test]
fn pictures_and_latex_keep_the_letters_that_were_typed() {
    assert_eq!(proved("Gp -> GGp", Logic::I4).reading, "□p → □□p");
    for (formula, has_letters) in [("Gp -> GGp", true), ("[]p -> [][]p", false), ("p -> []Pp", true)] {
        let (latex, svg) =
            (exported(formula, Logic::I4, Format::Latex), exported(formula, Logic::I4, Format::SvgTableau));
        assert_eq!(
            (latex.contains("\\mathsf{F}"), latex.contains("\\Diamond")),
            (has_letters, !has_letters),
            "{formula}"
        );
        assert_eq!(svg.contains("[F]"), has_letters, "{formula}");
    }
}

#[test]
fn a_chain_without_a_beginning_is_numbered_back_from_its_end() {
    says("~(G false & P true & H P true)", Logic::I4, &["⋯ → (", ", −1)", "for n = …, −2, −1, 0"]);
}

/// A row of points and chains. Each world is the text of its propositions.
fn row(parts: &[(&[&str], bool)], root: usize) -> hybrid_tableau::Model {
    let (mut worlds, mut edges) = (Vec::new(), Vec::new());
    let id = |world: usize| format!("w{world}");
    for (members, is_chain) in parts {
        let first = worlds.len();
        for atoms in *members {
            edges.extend(worlds.len().checked_sub(1).map(|last| (id(last), id(last + 1))));
            let propositions = atoms.chars().map(String::from).collect();
            worlds.push(hybrid_tableau::World { id: id(worlds.len()), propositions, nominals: Vec::new() });
        }
        edges.extend(is_chain.then(|| (id(worlds.len() - 1), id(first))));
    }
    hybrid_tableau::Model { root: id(root), worlds, edges, clusters: None }
}

#[test]
fn a_model_is_evaluated_as_the_infinite_one_that_it_stands_for() {
    let check = |formula: &str, logic, model: &hybrid_tableau::Model| {
        hybrid_tableau::check(formula, logic, model, &crate::options(|_| {})).unwrap()
    };
    assert!(check("FPp -> Pp", Logic::N, &row(&[(&[""], false), (&["p"], true)], 0)).ok);
    assert!(check("Fp -> FFp", Logic::Z, &row(&[(&[""], true), (&["p"], false), (&[""], true)], 0)).ok);
    // Copy 0 of the second world is instant 1, and instant n is the first with n instants before it.
    let naturals = row(&[(&["p", ""], true)], 1);
    for (formula, is_true) in [("Hp", true), ("PP true", false), ("FHHp", true), ("GHp", false), ("GPP true", true)] {
        assert_eq!(check(formula, Logic::N, &naturals).ok, !is_true, "{formula}");
    }
    let deep = format!("F(p & {0}true & ~P {0}true)", "P ".repeat(200));
    let found = check(&format!("~{deep}"), Logic::N, &naturals);
    assert!(found.ok && !check(&format!("~{}", deep.replace("(p", "(~p")), Logic::N, &naturals).ok);
    // What is shown is exact, so it serves as the evidence of a result.
    let mut report = crate::proved("FPp -> Pp", Logic::N);
    report.countermodel = check("FPp -> Pp", Logic::N, &row(&[(&[""], false), (&["p"], true)], 0)).countermodel;
    assert_eq!(hybrid_tableau::verify(&report), Ok(true));
}
