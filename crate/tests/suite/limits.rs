//! Very large input, on a small stack.

use crate::{prove_with, proved};
use hybrid_tableau::{ErrorKind, Format, Logic, MAX_BYTES, MAX_DEPTH, Options, Strategy, Verdict, prove, read, render};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_deepest_nesting_works_from_parsing_to_export() {
    on_small_stack(|| {
        let nested = |open: &str, close: &str, times| format!("{}p{}", open.repeat(times), close.repeat(times));
        let formulas = [
            nested("~", "", MAX_DEPTH),
            nested("[]", "", MAX_DEPTH),
            nested("<>", "", MAX_DEPTH),
            nested("@i ", "", MAX_DEPTH),
            nested("(", ")", MAX_DEPTH),
            nested("q -> ", "", MAX_DEPTH),
            nested("(q & (r | ", "))", MAX_DEPTH / 2),
            format!("{} | {}", nested("<>", "", MAX_DEPTH - 1), nested("<>", "", MAX_DEPTH - 1).replace('p', "q")),
        ];
        for formula in formulas {
            for logic in [Logic::K, Logic::PO] {
                let report = proved(&formula, logic);
                assert_eq!(report.verdict, Verdict::Invalid, "{formula:.20}");
                assert!(report.checked && (report.tableau.is_some() || report.reason.is_some()), "{formula:.20}");
                assert!(
                    [Format::Text, Format::Tptp, Format::Latex]
                        .iter()
                        .all(|&format| render(&report, format, None).is_ok())
                );
            }
        }
    });
}

#[test]
fn a_total_order_answers_a_formula_too_large_for_its_encoding() {
    let diamonds = (0..1500).map(|index| format!("<>p{index}")).collect::<Vec<_>>().join(" & ");
    let verdict = |formula: String| prove_with(&formula, Logic::STO, |options| options.evidence = false).verdict;
    assert_eq!(
        [verdict(format!("~({diamonds})")), verdict(format!("{diamonds} -> <>(p7 | q)"))],
        [Verdict::Invalid, Verdict::Valid]
    );
}

#[test]
fn making_a_model_small_stays_within_bounds() {
    let diamonds = (0..30_000).map(|index| format!("<>p{index}")).collect::<Vec<_>>().join(" & ");
    let report = proved(&format!("~({diamonds})"), Logic::K);
    assert!(report.checked && report.stats.steps < 100_000_000, "{} steps", report.stats.steps);
}

#[test]
fn one_level_more_is_refused_by_name() {
    for (open, close) in [("~", ""), ("(", ")"), ("p -> ", "")] {
        let error = read(&format!("{}p{}", open.repeat(MAX_DEPTH + 1), close.repeat(MAX_DEPTH + 1))).unwrap_err();
        assert_eq!(error.kind, ErrorKind::Limit);
        assert!(error.message.contains("20,000"));
    }
}

#[test]
fn a_chain_of_four_mebibytes_is_not_nesting() {
    on_small_stack(|| {
        let mut chain: String = (0..430_000).map(|index| format!("p{index} | ")).collect::<String>() + "~p7";
        chain += &" ".repeat(MAX_BYTES - chain.len());
        assert_eq!(proved(&chain, Logic::I4).verdict, Verdict::Valid);
        let error = read(&(chain + " ")).unwrap_err();
        assert_eq!((error.kind, error.message.contains("4 MiB")), (ErrorKind::Limit, true));
    });
}

#[test]
fn sixty_biconditionals_stay_small() {
    let chain = (0..=60).map(|index| format!("p{index}")).collect::<Vec<_>>().join(" <-> ");
    let report = proved(&chain, Logic::I4);
    assert!(report.checked && report.tableau.is_some() && report.reading.len() < 1000);
    assert!(serde_json::to_string(&report).unwrap().len() < 100_000);
    assert!(Format::ALL.iter().all(|&format| render(&report, format, None).unwrap().len() < 5_000_000));
    assert!(render(&report, Format::Text, None).unwrap().len() < 200_000);
}

fn pigeonhole(holes: usize) -> String {
    let somewhere = (0..=holes).map(|pigeon| {
        format!("({})", (0..holes).map(|hole| format!("p{pigeon}_{hole}")).collect::<Vec<_>>().join(" | "))
    });
    let apart = (0..holes)
        .flat_map(|hole| (0..=holes).flat_map(move |a| (0..a).map(move |b| format!("~(p{a}_{hole} & p{b}_{hole})"))));
    format!("~({})", somewhere.chain(apart).collect::<Vec<_>>().join(" & "))
}

#[test]
fn the_time_limit_ends_in_unknown() {
    let report = prove_with(&pigeonhole(20), Logic::K, |options| options.timeout_ms = 50.0);
    assert_eq!((report.verdict, report.checked), (Verdict::Unknown, false));
    assert_eq!(report.reason.unwrap(), "The time limit of 50 ms was reached.");
}

#[test]
fn the_bound_on_memory_ends_in_unknown() {
    let report = prove_with(&pigeonhole(7), Logic::K, |options| options.strategy = Strategy::Textbook);
    assert_eq!(report.verdict, Verdict::Unknown);
    assert!(report.reason.unwrap().contains("memory"));
}

#[test]
fn a_verdict_without_a_proof_says_so() {
    let report = proved(&pigeonhole(7), Logic::K);
    assert_eq!((report.verdict, report.checked, report.tableau), (Verdict::Valid, false, None));
    assert_eq!(report.reason.unwrap(), "No tableau of a size to show was found.");
}

#[test]
fn options_out_of_bounds_are_refused() {
    let refusal = |change: fn(&mut Options)| prove("p", Logic::K, &crate::options(change)).unwrap_err().kind;
    assert_eq!(
        [refusal(|options| options.copies = 0), refusal(|options| options.timeout_ms = f64::NAN)],
        [ErrorKind::Option; 2]
    );
}

#[test]
fn nothing_is_begun_after_the_deadline() {
    let report = prove_with("p | ~p", Logic::STO, |options| options.timeout_ms = 0.0);
    assert_eq!((report.verdict, report.stats.steps), (Verdict::Unknown, 0));
    let comparison = hybrid_tableau::compare("p | ~p", &crate::options(|options| options.timeout_ms = 0.0)).unwrap();
    assert!(comparison.results.iter().all(|result| result.verdict == Verdict::Unknown));
}

#[test]
fn the_text_cuts_a_long_reading_short() {
    let long = (0..3000).map(|index| format!("{}{index}", "p".repeat(600))).collect::<Vec<_>>().join(" & ");
    for formula in [long, "p".repeat(1 << 20)] {
        let text = render(&proved(&format!("{formula} -> q | ~q"), Logic::K), Format::Text, None).unwrap();
        assert!(text.len() < 20_000, "{} bytes", text.len());
    }
}
