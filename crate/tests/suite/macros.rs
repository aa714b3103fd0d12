//! The user's own LaTeX macros.

use crate::generate::for_all;
use crate::{options, project_file};
use hybrid_tableau::{Error, ErrorKind, Logic, prove, read, read_with, used_macros};
use proptest::prelude::*;

fn read_under(macros: &str, formula: &str) -> Result<String, Error> {
    read_with(formula, &options(|options| options.macros = macros.into()))
}

#[test]
fn a_whole_package_serves_and_a_link_needs_only_a_part_of_it() {
    let package = project_file("tests/cases/course.sty");
    let lines = [
        (r"\nec(\p1 \then \p2)", "□(p1 → p2)"),
        (r"\K \phi \then \K[a]\hatK\phi", "□φ → □◇φ"),
        (r"\impl{\Box\A}{\A} \AND \top", "(□A → A) ∧ ⊤"),
        (r"\sat{i_1}{\poss j}", "@i1 ◇j"),
        (r"\G\A \then \<F>\A", "□A → ◇A"),
        (r"\Box p \Entails/[K] p", "□p → p"),
        (r"\Entails p \lor q", "p ∨ q"),
        (r"p \strictif q", "□(p → q)"),
        (r"\Diamond\mine \imp \mine", "◇q ∧ q"),
        (r"\\nec \late", "□r"),
    ];
    for (typed, reading) in lines {
        assert_eq!(read_under(&package, typed).as_deref(), Ok(reading), "{typed}");
        let used = used_macros(typed, &package);
        assert_eq!(read_under(&used, typed).as_deref(), Ok(reading), "{typed} with {used}");
        assert!(!used.contains("broken") && !used.contains("secret"), "{used}");
    }
    assert_eq!(used_macros(r"\poss p", &package), r"\newcommand\poss{\ensuremath{\Diamond}\xspace}");
}

#[test]
fn a_definition_that_cannot_be_used_is_an_error_at_its_call() {
    let package = project_file("tests/cases/course.sty");
    let calls = [
        (r"\broken", "never closed"),
        (r"\drawn", r"`\tikz` is not known. It comes from the macro `\drawn`"),
        (r"\once", "one symbol over another"),
        (r"\either", "in doubt"),
        (r"\fixed", r"`\edef`"),
        (r"\impl", "lacks an argument"),
        (r"\loop", "100 deep"),
        (r"\local", "is not known"),
    ];
    for (call, words) in calls {
        let typed = format!("𝑝 ∧ {call} q");
        let error = read_under(&package, &typed).unwrap_err();
        assert!(&typed[error.bytes(&typed)] == call && error.message.contains(words), "{call}: {error:?}");
    }
}

#[test]
fn an_error_in_an_argument_points_into_the_argument() {
    let typed = r"\def\twice#1{(#1) \land (#1)} \twice{p \lor ∀ q}";
    assert_eq!(&typed[read(typed).unwrap_err().bytes(typed)], "∀");
}

#[test]
fn definitions_in_the_formula_apply_from_there_on() {
    assert_eq!(read(r"\def\a{p} \a \land \def\a{q} \a").unwrap(), "p ∧ q");
    assert_eq!(read(r"\let\t\phi \let\phi\psi \let\psi\t \phi \to \psi").unwrap(), "ψ → φ");
    assert_eq!(read_under(r"\def\a{p}", r"\renewcommand{\a}{q} \a /\a").unwrap(), "q ∧ a");
}

#[test]
fn an_argument_is_read_as_it_is_printed_and_a_split_one_earns_a_warning() {
    let answer = |call: &str| {
        let report = prove(&format!(r"\def\n#1{{\Box #1}} {call}"), Logic::K, &options(|_| {})).unwrap();
        (report.reading, report.warnings.len())
    };
    assert_eq!(answer(r"\n{p \to q}"), ("□p → q".into(), 1));
    assert_eq!(answer(r"\n{(p \to q)}"), ("□(p → q)".into(), 0));
}

#[test]
fn runaway_expansion_is_refused() {
    let doubling: String =
        ('a'..='y').map(|name| format!(r"\def\{name}{{\{0}\{0}}}", (name as u8 + 1) as char)).collect();
    for typed in
        [r"\def\a{\a}\a", r"\def\a#1{#1#1}\a\a", r"\def\a#1{\a{#1#1}}\a p", &format!(r"{doubling}\def\z{{}}\a p")]
    {
        assert_eq!(read(typed).unwrap_err().kind, ErrorKind::Limit, "{typed}");
    }
}

#[test]
fn any_preamble_reads_as_the_part_of_it_that_is_used() {
    let pieces = r"\def\a \def\b#1 \newcommand{\a} \newcommand\b[1][q] \providecommand\a \let\a \let\b \let\Box \a \b \Box \relax {\a} {\b} {p} {\Box#1} {\neg\a} { } \iffalse \fi % #1";
    let soup = |pieces: Vec<&'static str>, most| {
        prop::collection::vec(prop::sample::select(pieces), 0..most).prop_map(|all| all.join(" "))
    };
    let texts =
        (soup(pieces.split(' ').chain(["\n"]).collect(), 10), soup(vec![r"\a", r"\b", r"\Box", "p", "{q}", "&"], 4));
    for_all(5000, 13, texts, |(preamble, typed)| {
        let whole = read_under(&preamble, &typed);
        prop_assert!(whole.as_ref().err().is_none_or(|error| error.start <= error.end && error.end <= typed.len()));
        if whole.is_ok() {
            prop_assert_eq!(read_under(&used_macros(&typed, &preamble), &typed), whole);
        }
        Ok(())
    });
}
