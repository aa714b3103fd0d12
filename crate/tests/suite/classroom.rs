//! Proofs as a course writes them.

use crate::generate::{for_all, problem};
use crate::{options, prove_with, proved};
use hybrid_tableau::*;
use proptest::prelude::{prop_assert, prop_assert_eq};
use proptest::sample::select;
use std::collections::BTreeSet;

pub fn in_class(formula: &str, logic: Logic) -> Report {
    prove_with(formula, logic, |options| options.style = Style::Classroom)
}

/// The lines as the text export has them, without their numbers.
fn written(formula: &str, logic: Logic) -> Vec<String> {
    let text = render(&in_class(formula, logic), Format::Text, None).unwrap();
    let rows = text.lines().skip_while(|row| *row != "Tableau").skip(2).take_while(|row| !row.is_empty());
    rows.map(|row| row.split_once(". ").map_or(row, |(_, rest)| rest).split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn branch(tableau: &Tableau, last: usize) -> Vec<&Line> {
    std::iter::successors(Some(&tableau.lines[last - 1]), |line| line.parent.map(|id| &tableau.lines[id - 1])).collect()
}

#[test]
fn the_six_axioms_take_no_more_lines_than_by_hand_in_any_logic_that_has_them() {
    let axioms = [
        ("[](p -> q) -> []p -> []q", Logic::K, 11),
        ("[]p -> p", Logic::T, 5),
        ("[]p -> [][]p", Logic::K4, 9),
        ("p -> []<>p", Logic::KB, 7),
        ("<>p -> []<>p", Logic::K5, 9),
        ("[]p -> <>p", Logic::D, 6),
    ];
    for (axiom, weakest, by_hand) in axioms {
        for &logic in Logic::ALL.iter().filter(|logic| logic.includes(weakest)) {
            let lines = in_class(axiom, logic).tableau.unwrap().lines.len();
            assert!(lines <= by_hand, "{axiom} in {logic} takes {lines}");
        }
    }
}

#[test]
fn transitivity_adds_an_edge_and_moves_no_box() {
    let expected = [
        "¬(□p → □□p), w0",
        "□p, w0 [¬→] 1",
        "¬□□p, w0 [¬→] 1",
        "w0 R w1 [¬□] 3",
        "¬□p, w1 [¬□] 3",
        "w1 R w2 [¬□] 5",
        "¬p, w2 [¬□] 5",
        "w0 R w2 [Trans] 4, 6",
        "p, w2 [□] 2, 8",
        "✕ 7, 9",
    ];
    assert_eq!(written("[]p -> [][]p", Logic::K4), expected);
}

#[test]
fn a_duality_is_worked_out_and_a_compound_clash_closes_at_once() {
    assert_eq!(written("~<>p -> []~p", Logic::K).len(), 7);
    assert_eq!(written("[](p & q) -> [](p & q)", Logic::K).last().unwrap(), "✕ 2, 3");
    assert!(written("i -> ~<>i", Logic::I4).last().unwrap().ends_with("[Irr]"));
}

#[test]
fn an_argument_starts_from_its_premises() {
    assert_eq!(written("[]p, [](p -> q) |= []q", Logic::K)[..3], ["□p, w0", "□(p → q), w0", "¬□q, w0"]);
    let lines = in_class("p, q |= p & q", Logic::K).tableau.unwrap().lines;
    assert_eq!(
        lines[..4].iter().map(|line| line.rule).collect::<Vec<_>>(),
        [Rule::Root, Rule::Premise, Rule::Premise, Rule::Conclusion]
    );
    assert_eq!(written("p & q, r |= p", Logic::K)[..3], ["p ∧ q, w0", "r, w0", "¬p, w0"]);
    assert_eq!(written("p, q |=_g []p", Logic::K)[..2], ["A(p ∧ q), w0", "¬□p, w0"]);
    assert_eq!(written("p, ~p |= q", Logic::K), ["p, w0", "¬p, w0", "✕ 1, 2"]);
}

#[test]
fn an_open_branch_says_where_it_repeats_and_names_the_worlds_of_its_model() {
    let report = in_class("~(<>p & []<>p)", Logic::K4);
    assert!(render(&report, Format::Text, None).unwrap().contains("w2 repeats w1, and so on"));
    assert_eq!(report.countermodel.unwrap().worlds.iter().map(|world| &world.id).collect::<Vec<_>>(), ["w0", "w1"]);
    assert_eq!(in_class("~(<><>p & <>(q & <>p))", Logic::K).tableau.unwrap().blocked, []);
}

#[test]
fn either_notation_can_be_asked_for() {
    let with = |formula, notation| {
        let mut view = View::default();
        view.notation = notation;
        render_with(&in_class(formula, Logic::T), Format::Text, None, view).unwrap()
    };
    assert!(with("[]p -> p", Notation::At).contains("@w0 ◇w0*"));
    assert!(with("@i ([]p -> p)", Notation::Auto).contains("@i ◇i*"));
    assert!(with("@i ([]p -> p)", Notation::Labels).contains("i R i"));
}

#[test]
fn both_calculi_and_both_strategies_agree() {
    for_all(3000, 50, (problem(3, 3, 5), select(Logic::ALL)), |(formula, logic)| {
        let text = format!("{formula:?}");
        let report = in_class(&text, logic);
        prop_assert_eq!(
            (report.verdict, report.checked, report.style),
            (proved(&text, logic).verdict, true, Style::Classroom)
        );
        prop_assert!(render(&report, Format::Latex, None).is_ok());
        Ok(())
    });
    for_all(500, 51, (problem(2, 2, 2), select(Logic::ALL)), |(formula, logic)| {
        let text = format!("{formula:?}");
        let saturated = prove_with(&text, logic, |options| {
            (options.style, options.strategy) = (Style::Classroom, Strategy::Textbook)
        });
        prop_assert!([Verdict::Unknown, proved(&text, logic).verdict].contains(&saturated.verdict));
        Ok(())
    });
}

#[test]
fn a_proof_uses_every_line_and_in_the_cube_only_parts_of_the_input() {
    let cube: Vec<Logic> = Logic::ALL.iter().copied().filter(|&logic| Logic::S5.includes(logic)).collect();
    for_all(2000, 52, (problem(2, 3, 5), select(cube)), |(formula, logic)| {
        let report = in_class(&format!("{formula:?}"), logic);
        let (tableau, formulas) = (report.tableau.as_ref().unwrap(), &report.formulas);
        let mut parts = BTreeSet::from([report.input.unwrap()]);
        (0..formulas.len())
            .rev()
            .for_each(|row| parts.extend(parts.contains(&row).then_some(&formulas[row].args).into_iter().flatten()));
        for line in &tableau.lines {
            let row = &formulas[line.formula];
            prop_assert!(
                line.access
                    || row.op == Op::Nom
                    || parts.contains(&line.formula)
                    || row.op == Op::Not && parts.contains(&row.args[0])
            );
        }
        let cited =
            tableau.lines.iter().flat_map(|line| &line.from).chain(tableau.leaves.iter().flat_map(|leaf| &leaf.clash));
        let cited: BTreeSet<usize> = cited.copied().collect();
        // A line may also be needed for the world that it brings in, or as the head of an alternative of ↔.
        let is_used = |line: &Line| {
            let brings_a_world = [Rule::Some, Rule::NotAll].contains(&line.rule) || line.access && line.from.len() < 2;
            cited.contains(&line.id) || brings_a_world || [Rule::Iff, Rule::NotIff].contains(&line.rule)
        };
        prop_assert!(report.verdict != Verdict::Valid || tableau.lines.iter().all(is_used));
        Ok(())
    });
}

#[test]
fn an_open_branch_is_complete_up_to_where_it_repeats() {
    let logics = [Logic::K, Logic::D, Logic::T, Logic::KB, Logic::K4, Logic::K5, Logic::S4, Logic::S5, Logic::I4];
    for_all(2000, 53, (problem(2, 3, 4), select(logics.to_vec())), |(formula, logic)| {
        let text = format!("{formula:?}").replace(['i', 'j'], "r").replace("@r", "");
        let report = in_class(&text, logic);
        let (tableau, formulas) = (report.tableau.as_ref().unwrap(), &report.formulas);
        let Some(open) = tableau.leaves.iter().find(|leaf| leaf.state == LeafState::Open) else { return Ok(()) };
        let lines = branch(tableau, open.line);
        let signed = |row: usize| {
            if formulas[row].op == Op::Not {
                vec![(row, true), (formulas[row].args[0], false)]
            } else {
                vec![(row, true)]
            }
        };
        let has = |at: &str, row: usize, value: bool| {
            lines.iter().any(|line| line.at == at && signed(line.formula).contains(&(row, value)))
        };
        let target = |line: &Line| formulas[formulas[line.formula].args[0]].name.clone().unwrap();
        let edges: BTreeSet<(String, String)> =
            lines.iter().filter(|line| line.access).map(|line| (line.at.clone(), target(line))).collect();
        let is_world = |at: &str| tableau.worlds.iter().any(|naming| naming.nominal == at && naming.world == at);
        for line in lines.iter().filter(|line| !line.access && is_world(&line.at)) {
            let (row, value) = signed(line.formula).pop().unwrap();
            let part = |index: usize, value: bool| has(&line.at, formulas[row].args[index], value);
            let mut seen =
                edges.iter().filter(|(from, _)| *from == line.at).map(|(_, to)| has(to, formulas[row].args[0], value));
            let is_met = match (formulas[row].op, value) {
                (Op::Not, _) => part(0, true),
                (Op::And, true) | (Op::Or, false) => part(0, value) && part(1, value),
                (Op::And | Op::Or, _) => part(0, value) || part(1, value),
                (Op::Imp, _) => (part(0, false) || part(1, true)) && value || part(0, true) && part(1, false) && !value,
                (Op::Iff, _) => part(0, true) && part(1, value) || part(0, false) && part(1, !value),
                (Op::Box, true) | (Op::Dia, false) => seen.all(|holds| holds),
                (Op::Box | Op::Dia, _) => seen.any(|holds| holds),
                _ => true,
            };
            prop_assert!(is_met, "line {} of {text} in {logic}", line.id);
        }
        for ((a, b), (c, d)) in edges.iter().flat_map(|first| edges.iter().map(move |second| (first, second))) {
            prop_assert!(!logic.has(Condition::Transitive) || b != c || edges.contains(&(a.clone(), d.clone())));
        }
        Ok(())
    });
}

#[test]
fn a_proof_that_is_too_large_for_the_classroom_keeps_its_checked_verdict() {
    // The paper closes this at line 3, since both sides have one normal form. Here each `↔` must be taken apart.
    let chain = |atom: &str| (0..40).map(|index| format!("{atom}p{index}")).collect::<Vec<_>>().join(" <-> ");
    let asked = options(|options| options.style = Style::Classroom);
    let report = prove(&format!("({}) -> ({})", chain(""), chain("~~")), Logic::K, &asked).unwrap();
    assert_eq!((report.verdict, report.checked, report.style), (Verdict::Valid, true, Style::Paper));
    assert!(report.reason.unwrap().contains("classroom tableau would be too large"));
}
