//! Permalinks and saved results, old and new.

use crate::generate::{for_all, problem};
use crate::{options, project_file, proved, table};
use hybrid_tableau::{Link, Logic, Model, Report, World, check, prove, split_logic, verify};
use proptest::prelude::*;

fn link_to(formula: &str, logic: Logic) -> Link {
    let mut link = Link::default();
    (link.formula, link.logic) = (Some(formula.into()), Some(logic.name().into()));
    link.model = proved(formula, logic).countermodel.as_ref().map(Model::from);
    link
}

#[test]
fn released_links_still_open() {
    let rows = table("links");
    assert!(rows.len() >= 6);
    for row in rows {
        let opened = Link::open(&row["fragment"]);
        assert_eq!(opened.problems, Vec::<String>::new(), "{}", row["name"]);
        assert_eq!(opened.link, serde_json::from_str(&row["link"]).unwrap(), "{}", row["name"]);
        let link = &opened.link;
        let (logic, conditions) = split_logic(link.logic.as_deref().unwrap()).unwrap();
        let asked = options(|options| {
            options.conditions = conditions;
            (options.question, options.style) = (link.question, link.style);
            (options.macros, options.nominals) = (link.macros.clone(), link.nominals.clone());
        });
        let formula = link.formula.as_deref().unwrap();
        assert_eq!(prove(formula, logic, &asked).unwrap().verdict.name(), row["verdict"]);
        assert!(link.model.iter().all(|model| check(formula, logic, model, &asked).unwrap().ok));
    }
}

#[test]
fn released_results_still_verify() {
    let saved: Vec<Report> =
        project_file("tests/cases/saved.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(saved.len() >= 4 && saved.iter().all(|report| verify(report) == Ok(true)));
}

#[test]
fn a_link_opens_as_it_was_written_and_survives_chat() {
    for_all(300, 20, (problem(3, 3, 4), prop::sample::select(Logic::ALL)), |(formula, logic)| {
        let link = link_to(&format!("{formula:?} % (*_&#+)."), logic);
        let (sealed, opened) = (link.sealed(), Link::open(&link.sealed()));
        prop_assert!(sealed.chars().all(|char| char.is_ascii_alphanumeric() || "%&=.-".contains(char)));
        prop_assert!(sealed.ends_with(char::is_alphanumeric) && opened.problems.is_empty());
        prop_assert_eq!(opened.link.sealed(), sealed);
        prop_assert_eq!(
            opened.link.model.map(|model| (model.worlds, model.edges)),
            link.model.map(|model| (model.worlds, model.edges))
        );
        Ok(())
    });
}

#[test]
fn every_cut_and_every_changed_character_is_noticed() {
    let sealed = link_to("~(<>p & []<>p)", Logic::I4).sealed();
    for index in 1..sealed.len() {
        assert!(!Link::open(&sealed[..index]).problems.is_empty(), "cut at {index}");
        assert!(
            !Link::open(&format!("{}~{}", &sealed[..index], &sealed[index + 1..])).problems.is_empty(),
            "changed at {index}"
        );
    }
    let cut = Link::open(&sealed[..sealed.len() - 20]).link;
    assert_eq!((cut.formula.as_deref(), cut.model), (Some("~(<>p & []<>p)"), None));
}

#[test]
fn a_bare_ampersand_in_a_handwritten_link_is_reported() {
    assert!(Link::open("f=p&q&logic=K").problems[0].contains("%26"));
}

#[test]
fn unpacking_has_a_size_limit() {
    let world = |times| World { id: "w".into(), propositions: vec!["p".repeat(1000); times], nominals: Vec::new() };
    let packed =
        |times| Link::pack(&Model { root: "w".into(), worlds: vec![world(times)], edges: Vec::new(), clusters: None });
    assert!(Link::unpack(&packed(100)).is_some());
    assert!(packed(2000).len() < 5000 && Link::unpack(&packed(2000)).is_none());
}
