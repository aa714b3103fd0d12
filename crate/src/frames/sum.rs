//! Reads a logic with added conditions.

use super::entail::{entails, extended, is_empty};
use super::known;
use super::recognise::recognise;
use super::terms::{Reading, axiom, tied, written_condition};
use crate::base::{Budget, Error, ErrorKind, Span, now};
use crate::check::{Added, Class, MAX_ADDED, MAX_CONDITIONS};
use crate::logic::{Condition, Logic};
use crate::report::options::Options;
use crate::report::{Asked, Term};
use crate::syntax::sum::summands;
use crate::syntax::{Input, Reader};

const NO_FRAME: &str = "No frame meets these conditions, so the answer says nothing about the formula.";
const MCKINSEY_IS_FINAL: &str = "McKinsey's axiom is read as `final`, which is its condition on transitive frames. \
                                 That is known, and not checked here.";

/// Reading the conditions gets this long even under a shorter time limit, since without them there is no question.
const LEAST_MS: f64 = 250.0;

/// The names that stand for a sum. K4.2 has the weak form of convergence, as is usual.
const SHORT_LOGICS: [(&str, &str, &[&str]); 4] = [
    ("S4.1", "S4", &["final"]),
    ("K4.2", "K4", &["∀x ∀y ∀z (xRy ∧ xRz → y = z ∨ ∃u (yRu ∧ zRu))"]),
    ("Triv", "T", &["∀x ∀y (xRy → x = y)"]),
    ("Ver", "K", &["empty"]),
];

/// Takes a text such as `K4 + convergent` apart, into the logic and the value for [`Options::conditions`].
///
/// # Errors
/// If it does not start with the name of a logic. The conditions are read only when they are used.
///
/// ```
/// use hybrid_tableau::{Logic, Options, Verdict, prove, split_logic};
/// let mut options = Options::default();
/// let logic;
/// (logic, options.conditions) = split_logic("I4 + dense")?;
/// assert_eq!(logic, Logic::I4);
/// assert_eq!(prove("[][]p -> []p", logic, &options)?.verdict, Verdict::Valid);
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
pub fn split_logic(text: &str) -> Result<(Logic, Vec<String>), Error> {
    let parts = summands(text);
    if parts[1..].contains(&"") {
        let end = text.trim_end().encode_utf16().count() as u32;
        let span = Span { start: if parts.last() == Some(&"") { end - 1 } else { 0 }, end };
        return Err(Error::syntax(
            span,
            "A condition is missing beside a `+`.",
            "Write, for example, `K4 + convergent`.",
        )
        .in_text(text));
    }
    let name = plain_name(parts[0]);
    let short = SHORT_LOGICS.into_iter().find(|(short, ..)| short.eq_ignore_ascii_case(&Logic::without_tense(&name)));
    let (name, implied) = short.map_or((&*name, &[][..]), |(_, logic, conditions)| (logic, conditions));
    Ok((name.parse()?, implied.iter().chain(&parts[1..]).map(|&condition| condition.to_owned()).collect()))
}

/// The name as it prints, without its font, and with an index moved up: `\mathbf{S}_{4}` is `S4`.
fn plain_name(typed: &str) -> String {
    let printed = Reader::default().printed(typed).unwrap_or_else(|_| typed.to_owned());
    printed.replace(['_', '{', '}'], "").trim().to_owned()
}

/// Reads a formula, and the frames that it is asked about.
pub fn question(formula: &str, logic: Logic, options: &Options) -> Result<(Input, Class), Error> {
    let (class, warnings) = class(logic, options)?;
    let mut input = options.reader(Some(class.logic))?.formula_alone(formula)?;
    input.warnings.extend(warnings);
    Ok((input, class))
}

/// The frames of a logic that meet the conditions of the options, and the warnings about those.
fn class(logic: Logic, options: &Options) -> Result<(Class, Vec<String>), Error> {
    if options.conditions.is_empty() {
        return Ok((logic.into(), Vec::new()));
    }
    if let Some(extra) = options.conditions.get(MAX_CONDITIONS) {
        return Err(
            Error::new(ErrorKind::Limit, format!("A logic takes at most {MAX_CONDITIONS} conditions.")).in_text(extra)
        );
    }
    if logic.is_temporal() {
        return Err(Error::new(ErrorKind::Logic, format!("{logic} takes no conditions."))
            .with_help("Write an assumption as a premise, as in `G(p -> X p), p |= G p`.")
            .in_text(&options.conditions[0]));
    } else if logic.is_flow() {
        let problem = format!("{logic} is the logic of one frame, {}, and takes no conditions.", logic.frames());
        return Err(Error::new(ErrorKind::Logic, problem)
            .with_help("Add them to STO, the logic of all strict total orders.")
            .in_text(&options.conditions[0]));
    }
    let (budget, reader) = (
        Budget::until(now() + options.timeout_ms.max(LEAST_MS)),
        options.reader(logic.is_intuitionistic().then_some(logic))?,
    );
    let (readings, mut warnings) = read_all(&options.conditions, logic, &reader, &budget)?;
    // What no sentence says is the one thing that can still be refused.
    let is_unsaid = |reading: &Reading| reading.terms.iter().any(|term| term.sentence().is_none());
    let blamed = &options.conditions[readings.iter().position(is_unsaid).unwrap_or(0)];
    let (mut terms, mut added) = (Vec::<Term>::new(), Vec::new());
    for reading in readings {
        terms.extend(reading.terms);
        added.extend(reading.added);
    }
    let (class, empty) = assembled(logic, &terms, added, &budget).map_err(|error| error.in_text(blamed))?;
    budget.recorded_fault()?;
    if empty {
        warnings.push(NO_FRAME.into());
    }
    Ok((Class { asked: Some(Asked { logic, terms, empty }), ..class }, warnings))
}

/// One reading for each text, and the warnings about them.
fn read_all(
    texts: &[String],
    logic: Logic,
    reader: &Reader,
    budget: &Budget,
) -> Result<(Vec<Reading>, Vec<String>), Error> {
    let (mut readings, mut warnings) = (Vec::new(), Vec::new());
    // McKinsey's axiom is refused after all unless the other terms make the frames transitive.
    let mut pending_refusal = None;
    for text in texts {
        let in_text = |error: Error| error.in_text(text);
        if let Some(reading) = written_condition(text, reader).map_err(in_text)? {
            readings.push(reading);
            continue;
        }
        let axiom = axiom(text, logic, reader).map_err(in_text)?;
        warnings.extend(axiom.warnings.iter().map(|warning| format!("In the axiom: {warning}")));
        match tied(&axiom, logic, budget).map_err(in_text) {
            Err(refusal) if known::is_mckinsey(&axiom, budget) => {
                readings.push(Reading::of_names(&[Condition::Final]));
                pending_refusal = Some(refusal);
            }
            reading => readings.push(reading?),
        }
    }
    if let Some(refusal) = pending_refusal {
        let all = readings.iter().flat_map(|reading| &reading.added);
        let others = extended(logic, all.filter(|added| added.named != Some(Condition::Final)).cloned().collect());
        if !Added::of(Condition::Transitive).is_some_and(|transitive| entails(&others, &transitive, budget)) {
            return Err(refusal);
        }
        warnings.push(MCKINSEY_IS_FINAL.into());
    }
    Ok((readings, warnings))
}

/// The class in which a sum is answered, and whether it is proved to have no frame. `added` stands for the terms.
pub fn assembled(logic: Logic, terms: &[Term], added: Vec<Added>, budget: &Budget) -> Result<(Class, bool), Error> {
    let mut distinct: Vec<Added> = Vec::new();
    for condition in added {
        if distinct.iter().all(|earlier| earlier.sentence != condition.sentence) {
            distinct.push(condition);
        }
    }
    if distinct.len() >= MAX_ADDED {
        return Err(Error::new(ErrorKind::Limit, "These terms stand for too many conditions."));
    }
    let given = extended(logic, distinct);
    // Every logic can be recognised in a class without frames, and none of them would tell the reader anything.
    if is_empty(&given, budget) {
        return Ok((given, true));
    }
    let class = recognise(given, budget);
    let unsaid: Vec<Condition> = terms.iter().filter_map(Term::beyond_first_order).collect();
    if unsaid.is_empty() {
        return Ok((class, false));
    }
    let class = beyond_first_order(class, &unsaid, budget)?;
    let empty = is_empty(&class, budget);
    Ok((class, empty))
}

/// Finiteness, discreteness and completeness have no rule of their own, so the table must have a logic with them.
fn beyond_first_order(class: Class, unsaid: &[Condition], budget: &Budget) -> Result<Class, Error> {
    if class.logic.is_intuitionistic() {
        let problem =
            format!("No first-order sentence says `{}`, so it cannot be added to {}.", unsaid[0].name(), class.logic);
        return Err(
            Error::new(ErrorKind::Logic, problem).with_help("Leave it out. Every countermodel is finite anyway.")
        );
    }
    let own = [class.logic.conditions(), unsaid].concat();
    let named: Option<Vec<Condition>> = class.added.iter().map(|added| added.named).collect();
    if let Some(logic) = named.and_then(|named| Logic::with(&[&own[..], &named].concat())) {
        return Ok(logic.into());
    }
    let logic = Logic::with(&own).filter(|logic| !logic.is_flow()).ok_or_else(|| {
        let problem =
            format!("No first-order sentence says `{}`, and no logic of the table is this sum.", unsaid[0].name());
        let help = "The finite orders are GL, Grz, GL.3 and Grz.3, and the flows of time are N, Z, Q and R.";
        Error::new(ErrorKind::Logic, problem).with_help(help)
    })?;
    Ok(recognise(extended(logic, class.added), budget))
}
