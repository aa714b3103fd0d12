//! A picture tells the truth about its model and its tableau.

use crate::generate::{for_all, problem};
use crate::{prove_with, proved};
use hybrid_tableau::*;
use proptest::prelude::*;
use std::collections::BTreeSet;

fn exported(report: &Report, format: Format, arrows: Arrows) -> String {
    let mut view = View::default();
    view.arrows = arrows;
    render_with(report, format, None, view).unwrap()
}

/// Whether the literals of the open branch hold at the worlds that have their prefixes as names.
fn agrees(report: &Report, model: &Countermodel) -> bool {
    let tableau = report.tableau.as_ref().unwrap();
    let open =
        tableau.leaves.iter().find(|leaf| leaf.state == LeafState::Open).map(|leaf| &tableau.lines[leaf.line - 1]);
    std::iter::successors(open, |line| line.parent.map(|parent| &tableau.lines[parent - 1])).all(|line| {
        let formula = &report.formulas[line.formula];
        let atom = if formula.op == Op::Not { &report.formulas[formula.args[0]] } else { formula };
        let mut worlds = model.worlds.iter().filter(|world| world.id == line.at && atom.op == Op::Prop);
        worlds.all(|world| world.propositions.contains(atom.name.as_ref().unwrap()) == (formula.op == Op::Prop))
    })
}

#[test]
fn a_name_means_one_world_in_a_result_and_in_its_export() {
    for_all(600, 30, (problem(2, 3, 4), prop::sample::select(Logic::ALL)), |(formula, logic)| {
        let text = format!("{formula:?}");
        let (own, smallest) =
            (proved(&text, logic), prove_with(&text, logic, |asked| asked.model = ModelChoice::Smallest));
        let (Some(tableau), Some(model), Some(small)) = (&own.tableau, &own.countermodel, &smallest.countermodel)
        else {
            return Ok(());
        };
        prop_assert!(agrees(&own, model));
        prop_assert!(small.worlds.iter().all(|world| tableau.lines.iter().all(|line| line.at != world.id)));

        // A saved result may have another model under the branch's names.
        let mut saved = own.clone();
        saved.tableau.as_mut().unwrap().worlds.clear();
        let written = render(&saved, Format::Text, None).unwrap();
        let is_a_prefix = |world: &World| written.contains(&format!("@{} ", world.id));
        prop_assert!(model.worlds.iter().all(|world| own.nominals.contains(&world.id) || !is_a_prefix(world)));
        Ok(())
    });
}

/// The pairs that the arrows of a DOT file stand for.
fn arrows(dot: &str) -> BTreeSet<(String, String)> {
    let edges =
        dot.lines().filter(|line| line.contains("\" -> \"")).map(|line| (line.split('"').collect::<Vec<_>>(), line));
    let pairs = edges.flat_map(|(parts, line)| {
        [Some((parts[1], parts[3])), line.contains("dir=both").then(|| (parts[3], parts[1]))]
    });
    pairs.flatten().map(|(a, b)| (a.to_owned(), b.to_owned())).collect()
}

#[test]
fn all_arrows_are_the_relation_and_an_export_with_fewer_says_so() {
    for_all(600, 31, (problem(2, 3, 4), prop::sample::select(Logic::ALL)), |(formula, logic)| {
        let report = proved(&format!("{formula:?}"), logic);
        let Some(model) =
            report.countermodel.as_ref().filter(|model| model.clusters.is_empty() && model.worlds.len() < 12)
        else {
            return Ok(());
        };
        // With a nominal for each world, a formula can describe the arrows, and the checker can hold it against the model.
        let all = arrows(&exported(&report, Format::Dot, Arrows::All));
        let mut named = Model::from(model);
        named.worlds.iter_mut().zip(0..).for_each(|(world, number)| world.nominals = vec![format!("n{number}")]);
        let pairs = named.worlds.iter().flat_map(|a| named.worlds.iter().map(move |b| (a, b)));
        let fact = |(a, b): (&World, &World)| {
            let sign = if all.contains(&(a.id.clone(), b.id.clone())) { "" } else { "~" };
            format!("{sign}@{} <>{}", a.nominals[0], b.nominals[0])
        };
        let description = pairs.map(fact).collect::<Vec<_>>().join(" & ");
        let denial = format!("~({description})");
        let found = check(&denial, logic, &named, &crate::options(|_| {}));
        prop_assert!(found.unwrap().ok);

        let leaves_out = arrows(&exported(&report, Format::Dot, Arrows::Few)) != all;
        for format in [Format::Dot, Format::SvgModel, Format::Svg, Format::LatexModel, Format::Latex, Format::Text] {
            let written = exported(&report, format, Arrows::Few);
            let says_so = ["are not drawn", "see each other"].iter().any(|words| written.contains(words));
            prop_assert_eq!(says_so, leaves_out, "{:?}", format);
        }
        Ok(())
    });
}

#[test]
fn the_text_states_a_small_relation_whole_and_an_infinite_order_first() {
    let text = |formula, logic| render(&proved(formula, logic), Format::Text, None).unwrap();
    assert!(text("p -> []p", Logic::S5).contains("R = {(i, i), (i, j), (j, i), (j, j)}"));
    let endless = text("~(<>p & []<>p)", Logic::I4);
    assert!(endless.find("(j, n) < (j, n + 1)").unwrap() < endless.find("(j, j)").unwrap());
}

#[test]
fn a_proof_opens_with_the_step_from_the_input() {
    let report = proved("~<>p -> []~p", Logic::K);
    let text = render(&report, Format::Text, None).unwrap();
    assert!(text.contains("false at i:\n     @i ¬(¬◇p → □¬p)\n     Rewrite →, and move ¬ inwards:\n  1. @i"), "{text}");
    for format in [Format::LatexTableau, Format::SvgTableau, Format::Dot] {
        assert!(render(&report, format, None).unwrap().contains("inwards"), "{format:?}");
    }
}
