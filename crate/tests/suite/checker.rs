//! The checker rejects each way of damaging a proof or a model.

use crate::classroom::in_class;
use crate::{options, prove_with, proved};
use hybrid_tableau::*;

fn rejects(mut report: Report, expected: &str, damage: impl FnOnce(&mut Report)) {
    assert_eq!(verify(&report), Ok(true));
    damage(&mut report);
    let message = verify(&report).expect_err("the damage went unnoticed").message;
    assert!(message.contains(expected), "{message}");
}

macro_rules! damage {
    ($prove:ident; $($name:ident: $formula:expr, $logic:ident, $expected:literal, $damage:expr;)*) => {
        $(#[test] fn $name() { rejects($prove($formula, Logic::$logic), $expected, $damage) })*
    };
}

fn tableau(report: &mut Report) -> &mut Tableau {
    report.tableau.as_mut().unwrap()
}

fn by(report: &mut Report, rule: Rule) -> &mut Line {
    tableau(report).lines.iter_mut().find(|line| line.rule == rule).unwrap()
}

fn model(report: &mut Report) -> &mut Countermodel {
    report.countermodel.as_mut().unwrap()
}

/// Renames a nominal throughout the tableau.
pub fn rename(report: &mut Report, from: &str, to: &str) {
    let names = report.formulas.iter_mut().filter_map(|formula| formula.name.as_mut());
    let prefixes = report.tableau.as_mut().unwrap().lines.iter_mut().map(|line| &mut line.at);
    names.chain(prefixes).filter(|name| *name == from).for_each(|name| *name = to.into());
}

/// Cuts off the last alternative of the last split by this rule, with all below it.
pub fn drop_alternative(report: &mut Report, rule: Rule) {
    let tableau = tableau(report);
    let last = tableau.lines.iter().rfind(|line| line.rule == rule).unwrap().id;
    tableau.lines.truncate(last - 1);
    tableau.leaves.retain(|leaf| leaf.line < last);
}

const K: &str = "[](p -> q) -> []p -> []q";
const FOUR: &str = "[]p -> [][]p";
const TRICHOTOMY: &str = "@i <>j | @i j | @j <>i";
const ENDLESS: &str = "~(~p & <>p & []<>p)";
const GAP: &str = "F p & F G ~p -> F(H F p & G ~p)";
const NAMED: &str = "~(<>(j & p) & ~p)";

damage! { proved;
    another_root_formula: K, K, "the root is not", |r| r.reading = "□p → p".into();
    a_root_nominal_from_the_input: "<>j & @j p -> <>p", K, "root's nominal", |r| tableau(r).lines[0].at = "j".into();
    a_rule_of_another_logic: FOUR, K4, "no rule of K", |r| r.logic = Logic::K;
    a_last_witness_in_an_infinite_order: "[]([]p -> p) -> []p", GL, "no rule of I4", |r| r.logic = Logic::I4;
    a_line_out_of_sequence: K, K, "out of sequence", |r| tableau(r).lines[2].id = 9;
    a_second_root: K, K, "no earlier line", |r| tableau(r).lines[2].parent = None;
    a_formula_outside_the_table: K, K, "no formula", |r| tableau(r).lines[2].formula = 999;
    a_circular_formula: K, K, "malformed", |r| r.formulas.last_mut().unwrap().args = vec![999];
    a_premise_from_below: K, K, "not above it", |r| by(r, Rule::And).from = vec![5];
    a_clash_from_another_branch: K, K, "not above it", |r| tableau(r).leaves[1].clash = tableau(r).leaves[0].clash.clone();
    a_wrong_conjunct: K, K, "follow by [∧]", |r| by(r, Rule::And).formula = 0;
    a_box_at_the_wrong_world: K, K, "follow by [□]", |r| by(r, Rule::Box).at = "i".into();
    a_box_that_is_passed_on_as_its_body: FOUR, K4, "follow by [□]", |r| by(r, Rule::Trs).rule = Rule::Box;
    a_witness_that_is_not_new: FOUR, K4, "follow by [◇]", |r| rename(r, "j", "i");
    a_successor_that_is_not_new: "[]p -> <>p", D, "follow by [Ser]", |r| rename(r, "j", "i");
    an_unmarked_accessibility_formula: K, K, "follow by [◇]", |r| by(r, Rule::Dia).access = false;
    a_jump_to_the_wrong_world: "i & p -> @i p", K, "follow by [@]", |r| by(r, Rule::At).at = "j".into();
    a_copy_without_an_equality: "i & p -> @i p", K, "follow by [Id]", |r| by(r, Rule::Id).from[1] = 1;
    a_wrong_equality: "@i i", I4, "follow by [Eq]", |r| by(r, Rule::Eq).at = "j".into();
    a_wrong_denied_nominal: "@i i", K, "follow by [¬]", |r| by(r, Rule::Neg).from = vec![1];
    irreflexivity_at_another_world: "i -> ~<>i", I4, "follow by [Irr]", |r| by(r, Rule::Irr).at = "j".into();
    antisymmetry_at_another_world: "i -> [](<>i -> i)", PO, "follow by [A-sym]", |r| by(r, Rule::Asym).at = "j".into();
    reflexivity_toward_another_world: "@j ([]p -> p)", T, "follow by [Ref]", |r| by(r, Rule::Ref).at = "i".into();
    symmetry_the_wrong_way: K, KB, "follow by [Sym]", |r| by(r, Rule::Box).rule = Rule::Sym;
    a_euclidean_step_the_wrong_way: FOUR, K45, "follow by [Euc]", |r| by(r, Rule::Trs).rule = Rule::Euc;
    a_nested_box_that_is_not_nested: "<>[]p -> []p", K5, "follow by [Nest]", |r| by(r, Rule::Euc).rule = Rule::Nest;
    a_bridge_without_an_equality: "<>(j & p) & @j []q -> q", KB, "follow by [Bridge]", |r| by(r, Rule::Bridge).from[1] = 1;
    a_last_witness_of_nothing: "[]([]p -> p) -> []p", GL, "follow by [Löb]", |r| by(r, Rule::Lob).formula = 0;
    a_last_witness_without_its_edge: "[]<>p -> <>[]p", GRZ, "follow by [Grz]", |r| by(r, Rule::Grz).from[1] = 1;
    a_missing_disjunct: K, K, "follow by [∨]", |r| drop_alternative(r, Rule::Or);
    a_missing_order: "@i <>j | @j <>i", TO, "follow by [Tot]", |r| drop_alternative(r, Rule::Tot);
    a_missing_third_case: TRICHOTOMY, STO, "follow by [Tri]", |r| drop_alternative(r, Rule::Tri);
    lines_that_do_not_clash: K, K, "does not end as it claims", |r| tableau(r).leaves[0].clash[0] = 1;
    a_single_line_that_is_not_falsum: K, K, "does not end as it claims", |r| tableau(r).leaves[0].clash.truncate(1);
    a_branch_without_an_end: K, K, "is no leaf", |r| _ = tableau(r).leaves.pop();
    a_closed_branch_called_open: FOUR, K4, "does not end as it claims", |r| {
        tableau(r).leaves[0].state = LeafState::Open;
        tableau(r).leaves[0].clash.clear();
    };
    an_untried_branch_in_a_proof: K, K, "not closed", |r| {
        tableau(r).leaves[0].state = LeafState::Unexplored;
        tableau(r).leaves[0].clash.clear();
    };
    a_flipped_verdict: K, K, "against the verdict", |r| r.verdict = Verdict::Invalid;
    a_verdict_on_another_question: K, K, "another question", |r| r.verdict = Verdict::Unsatisfiable;

    a_past_witness_that_is_not_new: "H p -> H(p | q)", K, "follow by [P]", |r| rename(r, "j", "i");
    a_past_witness_on_the_wrong_side: "H p -> H(p | q)", K, "follow by [◇]", |r| by(r, Rule::Past).rule = Rule::Dia;
    a_past_box_that_looks_ahead: K, K, "follow by [H]", |r| by(r, Rule::Box).rule = Rule::Hist;
    a_past_box_at_the_wrong_end: "p -> G P p", K, "follow by [H]", |r| by(r, Rule::Hist).at = "j".into();
    a_global_witness_that_is_not_new: "A p -> A(p | q)", K, "follow by [E]", |r| rename(r, "j", "i");
    a_global_box_at_an_unknown_world: "A p -> p", K, "follow by [A]", |r| by(r, Rule::All).at = "z".into();
    a_box_taken_for_a_global_one: K, K, "follow by [A]", |r| {
        by(r, Rule::Box).from.truncate(1);
        by(r, Rule::Box).rule = Rule::All;
    };
    a_past_box_passed_forward: FOUR, K4, "follow by [Trs⁻]", |r| by(r, Rule::Trs).rule = Rule::TrsPast;
    a_predecessor_that_is_not_new: "H p -> P p", Z, "follow by [Ser⁻]", |r| rename(r, "j", "i");
    a_predecessor_of_the_first_instant: "H p -> P p", Z, "no rule of N", |r| r.logic = Logic::N;
    a_past_box_turned_at_another_world: "H p -> []p", KB, "follow by [Sym⁻]", |r| by(r, Rule::SymPast).at = "j".into();
    a_euclidean_past_without_a_predecessor: "[](H p -> []p)", K5, "follow by [Euc⁻]", |r| by(r, Rule::EucPast).at = "i".into();
    a_past_bridge_without_an_equality: "P j & @j []p -> p", K, "follow by [Bridge⁻]", |r| by(r, Rule::BridgePast).from[1] = 1;
    a_first_witness_of_nothing: "H(H p -> p) -> H p", N, "follow by [Löb⁻]", |r| by(r, Rule::LobPast).formula = 0;
    a_first_witness_in_the_integers: "H(H p -> p) -> H p", N, "no rule of Z", |r| r.logic = Logic::Z;
    a_first_witness_without_its_edge: "H P p -> P H p", GRZ, "follow by [Grz⁻]", |r| by(r, Rule::GrzPast).from[1] = 1;
    a_meeting_point_that_is_not_new: "<>[]p -> []<>p", S42, "follow by [Dir]", |r| rename(r, "l", "i");
    a_meeting_point_from_another_line: "<>[]p -> []<>p", S42, "follow by [Dir]", |r| {
        let witness = by(r, Rule::Dia).id;
        tableau(r).lines.iter_mut().rfind(|line| line.rule == Rule::Dir).unwrap().from = vec![witness];
    };
    a_middle_that_is_not_new: "F p -> F F p", Q, "follow by [Dense]", |r| rename(r, "k", "i");
    a_middle_in_discrete_time: "F p -> F F p", Q, "no rule of Z", |r| r.logic = Logic::Z;
    a_last_time_that_must_come: "F p & F G ~p -> F(p & G ~p)", Z, "follow by [Z]", |r| drop_alternative(r, Rule::Z);
    a_first_time_that_must_come: "P p & P H ~p -> P(p & H ~p)", Z, "follow by [Z⁻]", |r| drop_alternative(r, Rule::ZPast);
    a_last_time_for_a_bound: "F p & F G ~p -> F(p & G ~p)", Z, "follow by [Sup]", |r| {
        r.logic = Logic::R;
        tableau(r).lines.iter_mut().filter(|line| line.rule == Rule::Z).for_each(|line| line.rule = Rule::Sup);
    };
    a_bound_among_the_rationals: GAP, R, "no rule of Q", |r| r.logic = Logic::Q;
    a_lower_bound_that_must_come: "P p & P H ~p -> P(G P p & H ~p)", R, "follow by [Sup⁻]", |r| drop_alternative(r, Rule::SupPast);

    a_first_copy_without_a_past: "~A P true", I4, "lack a witness in the past", |r| model(r).chains.fill(Chain::Forward);
    a_last_copy_without_a_future: ENDLESS, I4, "lack a witness in the future", |r| model(r).chains.fill(Chain::Backward);
    a_dense_chain_in_the_integers: "p", Z, "dense where time is", |r| model(r).chains.fill(Chain::Dense);
    a_discrete_chain_in_the_rationals: "p", Q, "dense where time is", |r| model(r).chains.fill(Chain::Both);
    naturals_without_a_beginning: "p", Z, "no first instant", |r| r.logic = Logic::N;
    integers_with_a_beginning: "p", N, "has a first instant", |r| r.logic = Logic::Z;
    an_infinite_wait_in_the_integers: "~i", Z, "infinitely many instants", |r| model(r).chains.fill(Chain::Both);
    a_gap_in_the_reals: GAP, Q, "there is a gap", |r| r.logic = Logic::R;
    neighbours_in_the_rationals: "~(i & F j & G(j | P j))", Z, "nothing lies between", |r| r.logic = Logic::Q;
    two_futures_that_never_meet: "<>[]p -> []<>p", S4, "not directed", |r| r.logic = Logic::S42;
    a_graph_without_its_earlier_ellipsis: "p", Z, "whole copies", |r| _ = model(r).graph.nodes.remove(0);

    another_input_row: K, K, "not the row", |r| r.input = Some(0);
    a_finite_model_of_a_valid_formula: K, K, "there can be none", |r| r.finite_countermodel = Some(true);
    a_finite_unbounded_order: ENDLESS, I4D, "there can be none", |r| r.finite_countermodel = Some(true);
    a_finite_model_denied: NAMED, I4, "but there is one", |r| r.finite_countermodel = Some(false);
    a_proposition_in_another_spelling: "p1", K, "true at the root", |r| model(r).worlds[0].propositions.push("p_1".into());

    a_flipped_proposition: ENDLESS, I4, "true at the root", |r| model(r).worlds[1].propositions.clear();
    another_root_world: ENDLESS, I4, "true at the root", |r| model(r).root = "j".into();
    a_root_that_is_no_world: ENDLESS, I4, "no world called", |r| model(r).root = "x".into();
    an_edge_to_nowhere: ENDLESS, I4, "no world called", |r| model(r).edges[0].1 = "x".into();
    two_worlds_of_one_name: ENDLESS, I4, "two worlds", |r| model(r).worlds[1].id = "i".into();
    a_chain_cut_to_its_prefix: ENDLESS, I4, "true at the root", |r| {
        model(r).edges.pop();
        model(r).clusters.clear();
        model(r).chains.clear();
    };
    an_unlisted_cluster: ENDLESS, I4, "not irreflexive", |r| model(r).clusters.clear();
    an_invented_cluster: ENDLESS, I4, "no cluster to bulldoze", |r| model(r).clusters.push(vec!["i".into()]);
    a_cluster_in_a_finite_order: ENDLESS, I4, "infinite", |r| r.logic = Logic::GL;
    a_nominal_without_a_world: NAMED, K, "names 0 worlds", |r| model(r).worlds[1].nominals.clear();
    a_nominal_with_two_worlds: NAMED, K, "names 2 worlds", |r| model(r).worlds[0].nominals.push("j".into());
    a_named_world_in_a_cluster: NAMED, I4, "cannot copy", |r| model(r).edges.push(("j".into(), "j".into()));
    a_named_world_in_a_proper_cluster: NAMED, PO, "not antisymmetric", |r| model(r).edges.push(("j".into(), "i".into()));
    a_dead_end_in_a_serial_frame: NAMED, I4, "not serial", |r| r.logic = Logic::I4D;
    a_fork_in_a_total_order: "~(<>p & <>~p)", I4, "not total", |r| r.logic = Logic::STO;
    a_graph_without_its_ellipsis: ENDLESS, I4, "whole copies", |r| _ = model(r).graph.nodes.pop();
    a_graph_without_an_edge: ENDLESS, I4, "do not give the relation", |r| _ = model(r).graph.edges.pop();
    a_graph_with_a_way_back: ENDLESS, I4, "do not give the relation", |r| model(r).graph.edges.push(("j.1".into(), "j.0".into()));
}

const ARGUMENT: &str = "[]p, [](p -> q) |= []q";
const SWAP: &str = "(p <-> q) -> (q <-> p)";

damage! { in_class;
    a_classroom_proof_called_the_papers: K, K, "is no rule of", |r| r.style = Style::Paper;
    a_box_moved_in_class: FOUR, K4, "no rule of K4", |r| by(r, Rule::Box).rule = Rule::Trs;
    an_edge_rule_of_another_logic: FOUR, K4, "no rule of KB", |r| r.logic = Logic::KB;
    a_rule_under_the_name_of_its_dual: K, K, "follow by [¬∨]", |r| by(r, Rule::NotImp).rule = Rule::NotOr;
    a_denied_implication_with_the_wrong_side: K, K, "follow by [¬→]", |r| by(r, Rule::NotImp).formula = 0;
    a_denied_box_at_an_old_world: FOUR, K4, "follow by [¬□]", |r| rename(r, "w1", "w0");
    a_denied_diamond_against_its_edge: "[]p -> <>p", D, "follow by [¬◇]", |r| by(r, Rule::NotDia).at = "w0".into();
    a_double_negation_kept: "~~(p & q) -> p", K, "follow by [¬¬]", |r| by(r, Rule::NotNot).formula = by(r, Rule::Root).formula;
    an_implication_with_one_case: K, K, "follow by [→]", |r| drop_alternative(r, Rule::Imp);
    a_denied_conjunction_with_one_case: "p -> q -> p & q", K, "follow by [¬∧]", |r| drop_alternative(r, Rule::NotAnd);
    an_equivalence_split_as_its_denial: SWAP, K, "follow by [¬↔]", |r| {
        tableau(r).lines.iter_mut().filter(|line| line.rule == Rule::Iff).for_each(|line| line.rule = Rule::NotIff);
    };
    an_equivalence_whose_sides_differ: "(p <-> q) & p -> q", K, "follow by [↔]", |r| {
        let first = by(r, Rule::Iff).id;
        let denial = tableau(r).lines.iter().rfind(|line| line.rule == Rule::NotImp).unwrap().formula;
        tableau(r).lines[first].formula = denial;
    };
    transitivity_with_its_premises_swapped: FOUR, K4, "follow by [Trans]", |r| by(r, Rule::Transitive).from.reverse();
    symmetry_that_repeats_the_edge: "p -> []<>p", KB, "follow by [Sym]", |r| by(r, Rule::Symmetric).at = "w0".into();
    a_euclidean_edge_the_wrong_way: "<>p -> []<>p", K5, "follow by [Euc]", |r| by(r, Rule::Euclidean).from.reverse();
    antisymmetry_from_one_edge: "i -> [](<>i -> i)", PO, "follow by [Antisym]", |r| {
        let line = by(r, Rule::Antisymmetric);
        line.from[1] = line.from[0];
    };
    a_loop_where_loops_are_allowed: "i -> ~<>i", I4, "does not end as it claims", |r| r.logic = Logic::K4;
    a_clash_only_in_normal_form: "~<>p -> []~p", K, "does not end as it claims", |r| tableau(r).leaves[0].clash = vec![2, 3];
    a_premise_that_was_not_given: ARGUMENT, K, "follow by [premise]", |r| tableau(r).lines[1].formula = 0;
    a_premise_at_another_world: ARGUMENT, K, "follow by [premise]", |r| tableau(r).lines[1].at = "w1".into();
    a_conclusion_that_is_not_denied: ARGUMENT, K, "follow by [conclusion]", |r| by(r, Rule::Conclusion).formula = 0;
    more_premises_than_there_are: ARGUMENT, K, "no such premises", |r| r.premises = Some(3);
}

#[test]
fn check_works_out_the_clusters_of_a_model_that_lists_none() {
    let json = r#"{"root": "a", "worlds": [{"id": "a"}, {"id": "b", "propositions": ["p"]}], "edges": [["a", "b"], ["b", "b"]]}"#;
    let found = check(ENDLESS, Logic::I4, &serde_json::from_str(json).unwrap(), &options(|_| {})).unwrap();
    assert!(found.ok);
    assert_eq!(found.countermodel.unwrap().clusters, [["b"]]);
}

#[test]
fn size_alone_never_makes_check_deny_a_countermodel() {
    let ring = |size: usize| Model {
        root: "0".into(),
        worlds: (0..size).map(|id| World { id: id.to_string(), propositions: vec![], nominals: vec![] }).collect(),
        edges: (0..size).map(|id| (id.to_string(), ((id + 1) % size).to_string())).collect(),
        clusters: None,
    };
    let many_copies = options(|options| options.copies = 100);
    assert!(check("p", Logic::I4, &ring(50), &many_copies).unwrap().ok);
    assert_eq!(check("p", Logic::I4, &ring(3000), &many_copies).unwrap_err().kind, ErrorKind::Limit);
}

#[test]
fn check_follows_the_question() {
    let asking = |options: &mut Options| options.question = Question::Satisfiable;
    let model = Model::from(&prove_with("<>p", Logic::K, asking).countermodel.unwrap());
    assert!(check("<>p", Logic::K, &model, &options(asking)).unwrap().ok);
    let reason = check("<>p", Logic::K, &model, &options(|_| {})).unwrap().reason;
    assert_eq!(reason.unwrap(), "This is not a countermodel: the formula is true at the root, i.");
}

#[test]
fn an_export_says_only_what_the_checker_found() {
    let mut report = proved("[]p -> p", Logic::K);
    (report.verdict, report.tableau, report.countermodel) = (Verdict::Valid, None, None);
    report.finite_countermodel = Some(false);
    assert_eq!((report.checked, verify(&report)), (true, Ok(false)));
    for format in [Format::Text, Format::Latex] {
        let written = render(&report, format, None).unwrap();
        assert!(written.contains("This was not checked") && !written.contains("was checked"), "{written}");
    }
}

/// What `check` says of a model of one world, with these further keys in the world and in the model.
fn one_world(formula: &str, in_world: &str, in_model: &str) -> Result<Inspection, String> {
    let json = format!(r#"{{"root": "w", "worlds": [{{"id": "w" {in_world}}}] {in_model}}}"#);
    let model: Model = serde_json::from_str(&json).map_err(|error| error.to_string())?;
    check(formula, Logic::K, &model, &options(|_| {})).map_err(|error| error.message)
}

#[test]
fn check_reads_the_names_of_a_model_as_those_of_the_formula() {
    for (formula, name) in
        [("p_1", "p_1"), ("p1", "p₁"), ("φ'", r"\\varphi′"), ("café", "cafe\u{301}"), ("begin P1 end", "P1")]
    {
        assert!(!one_world(formula, &format!(r#", "propositions": ["{name}"]"#), "").unwrap().ok, "{name}");
    }
    assert!(one_world("~i1 | ~#home", r##", "nominals": ["i_1", "#home", "home"]"##, "").unwrap().ok);
    assert!(one_world("p", r#", "propositions": ["P", "~p"]"#, "").unwrap().warnings[0].contains("`P`, `~p`"));
    assert!(one_world("p", r#", "propositions": ["q, p"]"#, "").unwrap_err().contains("not one name"));
    assert!(one_world("p", r#", "nominals": ["p"]"#, "").unwrap_err().contains("List it under `propositions`"));
}

#[test]
fn check_refuses_a_key_that_stands_for_a_missing_one_and_passes_over_others() {
    let stand_ins = [
        (r#", "props": ["p"]"#, "", "`propositions` is missing"),
        (r#", "p": true"#, "", "`propositions` is missing"),
        (r#", "atoms": "p""#, "", "`propositions` is missing"),
        (r#", "noms": ["i"]"#, "", "`nominals` is missing"),
        (r#", "propositions": [], "successors": ["w"]"#, "", "`edges` is missing"),
        ("", r#", "relation": [["w", "w"]]"#, "`edges` is missing"),
        ("", r#", "edges": [], "valuation": {"p": ["w"]}"#, "`propositions` is missing"),
    ];
    for (in_world, in_model, words) in stand_ins {
        assert!(one_world("p", in_world, in_model).unwrap_err().contains(words), "{in_world}{in_model}");
    }
    assert!(
        one_world("p", r#", "label": "start", "x": -1.5, "position": [1, 2]"#, r#", "title": null, "graph": {}"#)
            .unwrap()
            .ok
    );
    assert!(
        one_world("p", r#", "propositions": [], "tags": ["p"]"#, r#", "edges": [], "notes": {"a": [1]}"#).unwrap().ok
    );
}
