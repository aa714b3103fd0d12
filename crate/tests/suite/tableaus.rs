//! The shape of tableaus and models.

use crate::{prove_with, proved, table};
use hybrid_tableau::{Blocked, Format, GraphNode, LeafState, Logic, Report, Rule, Strategy, Verdict, render};
use std::collections::{BTreeSet, HashSet};

fn pairs(edges: &[(String, String)]) -> Vec<String> {
    edges.iter().map(|(a, b)| format!("{a}>{b}")).collect()
}

fn known(name: &str, logic: Logic) -> Report {
    proved(&table("known").into_iter().find(|row| row["name"] == name).unwrap()["formula"], logic)
}

#[test]
fn the_textbook_strategy_gives_the_papers_branch_and_model() {
    let report = prove_with("~(<>p & []<>p)", Logic::I4, |options| options.strategy = Strategy::Textbook);
    let text = render(&report, Format::Text, None).unwrap();
    let lines: Vec<&str> =
        text.lines().filter_map(|line| Some(line.split_once(". @")?.1.split('[').next()?.trim())).collect();
    let paper = "i (◇p ∧ □◇p); i i; i □¬i; i ◇p; i □◇p; i ◇j*; j p; j j; j □¬j; j ¬i; j □¬i; j ◇p; j □◇p; j ◇k*; k p; k k; \
                 k □¬k; k ¬j; k □¬j; k ¬i; k □¬i; k ◇p; k □◇p";
    assert_eq!(lines.join("; "), paper);
    assert_eq!(report.tableau.unwrap().blocked, [Blocked { nominal: "k".into(), twin: "j".into() }]);
    let model = report.countermodel.unwrap();
    assert_eq!(pairs(&model.edges), ["i>j", "j>j"]);
    assert_eq!(pairs(&model.graph.edges), ["i>j.0", "j.0>j.1", "j.1>j.2", "j.2>j.more"]);
}

#[test]
fn an_accessibility_formula_clashes_like_any_other() {
    let report = proved("~(<><>~r & [][][]j & <><>i & [][](~~j & []~j) & <>[]@k ~p & []~p)", Logic::STO);
    assert_eq!((report.verdict, report.checked), (Verdict::Invalid, true));
    assert_eq!(proved("@i <>i", Logic::T).tableau.unwrap().lines.len(), 3);
}

#[test]
fn seriality_terminates() {
    let report = prove_with("p", Logic::I4D, |options| options.strategy = Strategy::Textbook);
    assert_eq!(report.countermodel.unwrap().clusters, [["j"]]);
}

#[test]
fn proofs_are_as_short_as_a_teacher_would_write_them() {
    let length = |name, logic| known(name, logic).tableau.unwrap().lines.len();
    assert_eq!(
        [length("bridge", Logic::K), length("D", Logic::I4D), length("T", Logic::PO), length("4", Logic::I4)],
        [7, 6, 5, 6]
    );
}

#[test]
fn a_proof_has_no_line_that_its_clashes_do_not_need() {
    for row in table("random") {
        let report = proved(&row["formula"], Logic::STO);
        let tableau = report.tableau.unwrap();
        let cited =
            tableau.lines.iter().flat_map(|line| &line.from).chain(tableau.leaves.iter().flat_map(|leaf| &leaf.clash));
        let cited: HashSet<usize> = cited.copied().collect();
        // A line that brings a nominal in may be needed for that alone.
        let is_needed = |line: &hybrid_tableau::Line| cited.contains(&line.id) || line.access && line.rule == Rule::Dia;
        assert!(report.verdict == Verdict::Invalid || tableau.lines.iter().all(is_needed), "{}", row["name"]);
    }
}

#[test]
fn a_blocked_nominal_has_the_formulas_of_its_twin() {
    let mut blocked = 0;
    for (row, &logic) in table("random").iter().zip(Logic::ALL.iter().filter(|logic| !logic.is_flow()).cycle()) {
        let tableau = proved(&row["formula"], logic).tableau.unwrap();
        let open =
            tableau.leaves.iter().find(|leaf| leaf.state == LeafState::Open).map(|leaf| &tableau.lines[leaf.line - 1]);
        let branch = || std::iter::successors(open, |line| line.parent.map(|parent| &tableau.lines[parent - 1]));
        let formulas = |at: &str| {
            branch().filter(|line| line.at == at && !line.access).map(|line| line.formula).collect::<BTreeSet<_>>()
        };
        tableau
            .blocked
            .iter()
            .for_each(|pair| assert_eq!(formulas(&pair.nominal), formulas(&pair.twin), "{}", row["name"]));
        blocked += tableau.blocked.len();
    }
    assert!(blocked > 20);
}

#[test]
fn fresh_nominals_avoid_those_of_the_input() {
    let tableau = proved("~(<>p & <>~p & @i q & @k q)", Logic::K).tableau.unwrap();
    assert_eq!(
        tableau.lines.iter().map(|line| line.at.as_str()).collect::<BTreeSet<_>>(),
        ["i", "i1", "j", "k", "l"].into()
    );
    assert_eq!(tableau.lines[0].at, "j");
}

#[test]
fn chains_have_periods_and_may_be_followed() {
    let cycle = known("three-cycle", Logic::I4).countermodel.unwrap();
    assert_eq!(cycle.clusters.iter().map(Vec::len).collect::<Vec<_>>(), [3]);
    assert_eq!(known("parallel-chains", Logic::I4).countermodel.unwrap().clusters.len(), 2);
    for name in ["two-chains", "chain-between-names", "chain-before-root"] {
        let graph = known(name, Logic::STO).countermodel.unwrap().graph;
        let is_followed = |node: &GraphNode| matches!(node, GraphNode::Ellipsis { id, .. } if graph.edges.iter().any(|(from, _)| from == id));
        assert!(graph.nodes.iter().any(is_followed), "{name}");
    }
}

#[test]
fn copies_sets_the_length_of_the_prefix() {
    let nodes = |copies| {
        prove_with("~(<>p & []<>p)", Logic::I4, |options| options.copies = copies)
            .countermodel
            .unwrap()
            .graph
            .nodes
            .len()
    };
    assert_eq!([nodes(1), nodes(5)], [3, 7]);
}

#[test]
fn a_finite_model_is_not_drawn_as_an_endless_one() {
    assert!(proved("~(p & <>(p & <>p))", Logic::I4).countermodel.unwrap().clusters.is_empty());
}
