//! A prover for hybrid logic (□, ◇, nominals and @) over ordered frames and the modal cube.
//!
//! The calculi for the orders are those of Yuki Nishimura, *Terminating Hybrid Tableaus for Ordered Models*. An answer
//! comes with a tableau, a countermodel, or both, and a separate checker has gone over them before [`prove`] returns.
//!
//! ```
//! use hybrid_tableau::{Logic, Options, Verdict, prove};
//!
//! let loeb = "[]([]p -> p) -> []p";
//! assert_eq!(prove(loeb, Logic::GL, &Options::default())?.verdict, Verdict::Valid);
//!
//! let report = prove(loeb, Logic::I4, &Options::default())?;
//! assert_eq!(report.verdict, Verdict::Invalid);
//! assert_eq!(report.finite_countermodel, Some(false));
//! assert_eq!(report.countermodel.unwrap().clusters, [["j"]]);
//! # Ok::<(), hybrid_tableau::Error>(())
//! ```

#![warn(missing_docs)]

mod base;
mod check;
mod decide;
mod exercise;
mod frames;
mod logic;
mod model;
mod present;
mod query;
mod report;
mod syntax;
mod tableau;
#[cfg(feature = "wasm")]
mod wasm;

pub use base::{Convention, Error, ErrorKind, ModelChoice, Question, Strategy, Style, Topic};
pub use check::{Answer, Fault};
pub use exercise::{Outcome, Reply, Worksheet};
pub use frames::split_logic;
pub use logic::{Condition, Logic, Rule};
pub use present::export::{Format, render_correspondence};
pub use query::inspect::Inspection;
pub use report::comparison::{Comparison, Standing};
pub use report::link::{Link, OpenedLink};
pub use report::options::Options;
pub use report::view::{Arrows, Atoms, Notation, View};
pub use report::work::{Action, Exercise, Move};
pub use report::*;
pub use syntax::{Entry, Gloss, MAX_BYTES, MAX_DEPTH, OtherMeaning, entries, name_list, used_macros};

use base::{VerdictWatcher, Watcher, now};
use query::pointed::{Given, Pointed};
use std::rc::Rc;

/// Decides a formula in a logic, with evidence.
///
/// # Errors
/// If the text is not a formula, if it or an option is out of bounds, or if the checker rejects the evidence.
///
/// ```
/// use hybrid_tableau::{Logic, Options, prove};
/// let error = prove("[]p ->", Logic::K, &Options::default()).unwrap_err();
/// assert_eq!((error.start, error.end), (4, 6));
/// ```
pub fn prove(formula: &str, logic: Logic, options: &Options) -> Result<Report, Error> {
    prove_text(formula, logic, options, None, None).map(Answer::into_report)
}

/// As [`prove`]. A few times a second, `watcher` is told in words what a long search is doing.
///
/// # Errors
/// As for [`prove`].
///
/// ```
/// use hybrid_tableau::{Logic, Options, prove_watched};
/// let report = prove_watched("[]p -> p", Logic::T, &Options::default(), |doing| eprintln!("{doing}"))?;
/// assert!(report.checked);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn prove_watched(
    formula: &str,
    logic: Logic,
    options: &Options,
    watcher: impl Fn(&str) + 'static,
) -> Result<Report, Error> {
    Answer::find(formula, logic, options, watcher).map(Answer::into_report)
}

impl Answer {
    /// As [`prove_watched`].
    ///
    /// # Errors
    /// As for [`prove`].
    pub fn find(
        formula: &str,
        logic: Logic,
        options: &Options,
        watcher: impl Fn(&str) + 'static,
    ) -> Result<Answer, Error> {
        prove_text(formula, logic, options, Some(Rc::new(watcher)), None)
    }
}

fn prove_text(
    formula: &str,
    logic: Logic,
    options: &Options,
    watcher: Option<Watcher>,
    verdict_watcher: Option<VerdictWatcher>,
) -> Result<Answer, Error> {
    let start = now();
    let (input, class) = frames::question(formula, logic, options)?;
    query::prove(input, &class, options, start, watcher, verdict_watcher)
}

/// Finds the condition on frames that a formula defines, and proves both directions. In another logic than K, or beside `conditions`, the
/// condition need be right only on those frames. Of the options, `question`, `strategy`, `evidence` and `model` do not apply.
///
/// # Errors
/// As for [`prove`], and if the logic is a flow of time. To find no condition is an answer, not an error.
///
/// ```
/// use hybrid_tableau::{Condition, Logic, Options, correspond};
/// let geach = correspond("<>[]p -> []<>p", Logic::K, &Options::default())?;
/// assert_eq!(geach.sentence.unwrap(), "∀x ∀y ∀z (xRy ∧ xRz → ∃u (yRu ∧ zRu))");
/// assert!(geach.checked && geach.names == [Condition::Convergent]);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn correspond(formula: &str, logic: Logic, options: &Options) -> Result<Correspondence, Error> {
    let budget = base::Budget::until(now() + options.timeout_ms);
    let (input, class) = frames::question(formula, logic, options)?;
    frames::correspond(input, &class, options, &budget)
}

/// As [`verify`], for what [`correspond`] returns. Returns whether both directions are proved.
///
/// # Errors
/// If any of the evidence is faulty.
pub fn verify_correspondence(result: &Correspondence) -> Result<bool, Error> {
    Ok(check::verify_correspondence(result)?.is_proved)
}

/// Tells whether a model is a countermodel of a formula, and if not, why not. Of the options, `question`, `copies`,
/// `macros`, `nominals`, `convention`, `conditions` and `timeout_ms` apply. The model's names may be spelled in any way that the formula's may.
/// `M, w ⊨ φ` asks whether φ is true at w, `M ⊨ φ` whether it is at every world, and `F ⊨ φ` whether it is valid on the frame.
///
/// # Errors
/// If the text is not a formula, or an option or the model is out of bounds. A faulty model is an answer, not an error.
///
/// ```
/// use hybrid_tableau::{Condition, Logic, Model, Options, World, check};
/// let world = World { id: "w".into(), propositions: vec![], nominals: vec![] };
/// let model = Model { root: "w".into(), worlds: vec![world], edges: vec![], clusters: None };
/// assert!(check("[]p -> p", Logic::K, &model, &Options::default())?.ok);
///
/// let fault = check("[]p -> p", Logic::D, &model, &Options::default())?.fault.unwrap();
/// assert_eq!(fault.condition, Some(Condition::Serial));
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn check(formula: &str, logic: Logic, model: &Model, options: &Options) -> Result<Inspection, Error> {
    check_given(formula, logic, Some(Given::Built(model)), options)
}

/// As [`check`], for a model in the form that [`read_model`] reads.
///
/// # Errors
/// As for [`check`], and if the text is no model.
///
/// ```
/// use hybrid_tableau::{Logic, Options, check_written};
/// assert!(check_written("M, b |= []p", Logic::K, "a -> b -> c; V(p) = {c}", &Options::default())?.ok);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn check_written(formula: &str, logic: Logic, model: &str, options: &Options) -> Result<Inspection, Error> {
    check_given(formula, logic, Some(Given::Written(model)), options)
}

/// As [`check`], for a text in which the model stands above the formula.
///
/// # Errors
/// As for [`check_written`], and if the text has no model.
///
/// ```
/// use hybrid_tableau::{Logic, Options, check_text};
/// assert!(check_text("W = {a, b}; aRb; V(p) = W\nM ⊨ p ∧ []p", Logic::K, &Options::default())?.ok);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn check_text(text: &str, logic: Logic, options: &Options) -> Result<Inspection, Error> {
    check_given(text, logic, None, options)
}

fn check_given(text: &str, logic: Logic, model: Option<Given>, options: &Options) -> Result<Inspection, Error> {
    let reader = options.reader_of_signs(logic)?;
    let pointed = Pointed::read(text, model, &reader)?;
    let (mut input, class) = frames::question(&pointed.formula, logic, options)?;
    query::inspect::inspect_pointed(&mut input, &reader, &class, &pointed, options)
}

/// Decides a formula in every logic. The time limit is for all of them together.
///
/// # Errors
/// As for [`prove`].
///
/// ```
/// use hybrid_tableau::{Logic, Options, compare};
/// assert_eq!(compare("[]p -> [][]p", &Options::default())?.weakest, [Logic::K4]);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn compare(formula: &str, options: &Options) -> Result<Comparison, Error> {
    query::compare::compare(formula, options, None)
}

/// As [`compare`], with a `watcher` as for [`prove_watched`].
///
/// # Errors
/// As for [`prove`].
pub fn compare_watched(
    formula: &str,
    options: &Options,
    watcher: impl Fn(&str) + 'static,
) -> Result<Comparison, Error> {
    query::compare::compare(formula, options, Some(Rc::new(watcher)))
}

/// Runs the checker on a report, such as one that was saved as JSON. Returns whether its evidence settles its verdict.
///
/// # Errors
/// If any of the evidence is faulty.
///
/// ```
/// use hybrid_tableau::{Logic, Options, prove, verify};
/// let mut report = prove("[]p -> p", Logic::T, &Options::default())?;
/// assert_eq!(verify(&report), Ok(true));
/// report.logic = Logic::K;
/// assert!(verify(&report).is_err());
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn verify(report: &Report) -> Result<bool, Error> {
    Ok(frames::verify(report)?.report.checked)
}

/// Writes a report in another format, with its warnings and any permalink in comments.
///
/// # Errors
/// If the report lacks what the format shows, or the checker rejects it.
///
/// ```
/// use hybrid_tableau::{Format, Logic, Options, prove, render};
/// let report = prove("~(<>p & []<>p)", Logic::I4, &Options::default())?;
/// assert!(render(&report, Format::Text, None)?.contains("i → (j, 0) {p} → (j, 1) {p} → (j, 2) {p} → ⋯"));
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn render(report: &Report, format: Format, link: Option<&str>) -> Result<String, Error> {
    render_with(report, format, link, View::default())
}

/// As [`render`], with a choice of what the picture of a model shows, and of how lines are written.
///
/// # Errors
/// As for [`render`].
///
/// ```
/// use hybrid_tableau::{Arrows, Format, Logic, Options, View, prove, render_with};
/// let mut view = View::default();
/// view.arrows = Arrows::Few;
/// let report = prove("p", Logic::T, &Options::default())?;
/// assert!(render_with(&report, Format::Dot, None, view)?.contains("Every world sees itself."));
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn render_with(report: &Report, format: Format, link: Option<&str>, view: View) -> Result<String, Error> {
    frames::verify(report)?.render(format, link, view)
}

/// How a text is read, without deciding anything. The result parses back to the same formula.
///
/// # Errors
/// If the text is not a formula.
///
/// ```
/// assert_eq!(hybrid_tableau::read(r"$\Box p \to Fp$").unwrap(), "□p → ◇p");
/// ```
pub fn read(formula: &str) -> Result<String, Error> {
    read_with(formula, &Options::default())
}

/// As [`read`], with the options `macros`, `nominals` and `convention`.
///
/// # Errors
/// If the text is not a formula, or an option is out of bounds.
///
/// ```
/// let mut options = hybrid_tableau::Options::default();
/// (options.macros, options.nominals) = (r"\def\sees#1{\Diamond #1}".into(), vec!["a".into()]);
/// assert_eq!(hybrid_tableau::read_with(r"\sees a", &options).unwrap(), "◇#a");
/// ```
pub fn read_with(formula: &str, options: &Options) -> Result<String, Error> {
    read_in(formula, Logic::K, options)
}

/// As [`read_with`], with the signs of a logic. That matters only for LTL and LTLf.
///
/// # Errors
/// As for [`read_with`].
///
/// ```
/// use hybrid_tableau::{Logic, Options, read_in};
/// assert_eq!(read_in("[](a V b) && GFXa", Logic::LTL, &Options::default()).unwrap(), "G(a R b) ∧ GFX a");
/// ```
pub fn read_in(formula: &str, logic: Logic, options: &Options) -> Result<String, Error> {
    options.reader_of_signs(logic)?.formula_alone(formula).map(|input| input.store.print(input.formula))
}
