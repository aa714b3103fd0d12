//! Reads a logic with added conditions.

use super::correspond::correspond;
use super::entail::{extended, is_empty};
use super::known;
use super::recognise::{recognise, small_frames};
use crate::base::{Budget, Error, ErrorKind, Span, enumerate, excerpt, now};
use crate::check::{Added, Class, MAX_CONDITIONS};
use crate::logic::{Condition, Logic};
use crate::report::options::Options;
use crate::report::{Asked, Term};
use crate::syntax::sum::summands;
use crate::syntax::{Input, Reader, Sentence, parse_printed_sentence};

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
    let short = SHORT_LOGICS.into_iter().find(|(name, ..)| name.eq_ignore_ascii_case(parts[0]));
    let (name, implied) = short.map_or((parts[0], &[][..]), |(_, logic, conditions)| (logic, conditions));
    Ok((name.parse()?, implied.iter().chain(&parts[1..]).map(|&condition| condition.to_owned()).collect()))
}

/// Reads a formula, and the frames that it is asked about.
pub fn question(formula: &str, logic: Logic, options: &Options) -> Result<(Input, Class), Error> {
    let (class, warnings) = class(logic, options)?;
    let mut input = options.reader(Some(class.logic))?.formula(formula)?;
    input.warnings.extend(warnings);
    Ok((input, class))
}

/// The frames of a logic that meet the conditions of the options, and a warning if there are none.
fn class(logic: Logic, options: &Options) -> Result<(Class, Vec<String>), Error> {
    if options.conditions.is_empty() {
        return Ok((logic.into(), Vec::new()));
    }
    if let Some(extra) = options.conditions.get(MAX_CONDITIONS) {
        return Err(
            Error::new(ErrorKind::Limit, format!("A logic takes at most {MAX_CONDITIONS} conditions.")).in_text(extra)
        );
    }
    if logic.is_flow() {
        let problem = format!("{logic} is the logic of one frame, {}, and takes no conditions.", logic.frames());
        return Err(Error::new(ErrorKind::Logic, problem)
            .with_help("Add them to STO, the logic of all strict total orders.")
            .in_text(&options.conditions[0]));
    }
    let (budget, reader) = (Budget::until(now() + options.timeout_ms.max(LEAST_MS)), options.reader(None)?);
    let (mut terms, mut added, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for text in &options.conditions {
        let (term, conditions) = read(text, logic, &reader, &budget).map_err(|error| error.in_text(text))?;
        if let Term::Axiom(tie) = &term {
            warnings.extend(tie.warnings.iter().map(|warning| format!("In the axiom: {warning}")));
        }
        terms.push(term);
        added.extend(conditions);
    }
    let class = recognise(extended(logic, added), &budget);
    let class = beyond_first_order(class, &terms, options, &budget)?;
    if !class.added.is_empty() && small_frames(&class, &budget) == Some(0) && is_empty(&class, &budget) {
        warnings.push("No frame meets these conditions, so every formula is valid and none is satisfiable.".into());
    }
    Ok((Class { asked: Some(Asked { logic, terms }), ..class }, warnings))
}

/// A name or a sentence, with the conditions that stand for it. Nothing if the text is rather an axiom.
pub fn written_condition(text: &str, reader: &Reader) -> Result<Option<(Term, Vec<Added>)>, Error> {
    if let Some(condition) = Condition::named(text.trim()) {
        return Ok(Some((Term::Name(condition), Vec::from_iter(Added::of(condition)))));
    }
    if text.trim().eq_ignore_ascii_case("functional") {
        let both = [Condition::Serial, Condition::Unique];
        let sentences: Vec<&str> = both.into_iter().flat_map(Condition::sentence).collect();
        return Ok(Some((Term::Sentence(sentences.join(" ∧ ")), both.into_iter().flat_map(Added::of).collect())));
    }
    let with_rules = |sentence: Sentence| {
        Ok((Term::Sentence(sentence.to_string()), vec![Added::new(&sentence).ok_or_else(no_rule)?]))
    };
    reader.sentence(text)?.map(with_rules).transpose()
}

/// One condition as it was given, and as the conditions that stand for it.
fn read(text: &str, logic: Logic, reader: &Reader, budget: &Budget) -> Result<(Term, Vec<Added>), Error> {
    if let Some(written) = written_condition(text, reader)? {
        return Ok(written);
    }
    // A misspelled name would be read as an atom, which is valid on no frame.
    let word = text.trim();
    let is_a_word = word.chars().all(|char| char.is_alphanumeric() || "-.".contains(char));
    let is_prose = word.chars().all(|char| char.is_alphabetic() || " -".contains(char));
    let axiom = match reader.formula(text) {
        Ok(axiom) if !is_a_word || axiom.store.len() > 1 && !word.contains('-') && !axiom.has_global => axiom,
        Err(error) if !is_a_word && !is_prose => return Err(error),
        _ => return Err(no_such_name(word)),
    };
    let tie = correspond(axiom.clone(), Logic::K, &Options::default(), budget)?;
    let (Some(sentence), true) = (&tie.sentence, tie.checked) else {
        let problem = format!("This axiom cannot be added. {}", tie.reason.unwrap_or_default());
        return Err(known::with_advice(Error::new(ErrorKind::Logic, problem), &axiom, logic, budget));
    };
    let conditions = match tie.names[..] {
        [] => vec![Added::new(&parse_printed_sentence(sentence)?).ok_or_else(no_rule)?],
        _ => tie.names.iter().flat_map(|&name| Added::of(name)).collect(),
    };
    Ok((Term::Axiom(tie.into()), conditions))
}

fn no_rule() -> Error {
    Error::new(ErrorKind::Logic, "This sentence gives no tableau rule.").with_help(
        "Give it the form `edges → alternatives`. Below an ∃, each ∀ must reach its variable by one edge, as in \
         `∀x ∃y (xRy ∧ ∀z (yRz → xRz))`.",
    )
}

fn no_such_name(word: &str) -> Error {
    let names: Vec<&str> = Condition::ALL.iter().map(|condition| condition.name()).chain(["functional"]).collect();
    Error::new(ErrorKind::Logic, format!("There is no condition called `{}`.", excerpt(word))).with_help(format!(
        "The conditions are {}. A first-order sentence or an axiom may stand there too.",
        enumerate(names)
    ))
}

/// Finiteness, discreteness and completeness have no rule of their own, so the table must have a logic with them.
fn beyond_first_order(class: Class, terms: &[Term], options: &Options, budget: &Budget) -> Result<Class, Error> {
    let wanted =
        |term: &Term| if let Term::Name(name) = term { name.sentence().is_none().then_some(*name) } else { None };
    let Some(first) = terms.iter().position(|term| wanted(term).is_some()) else { return Ok(class) };
    let own: Vec<Condition> = class.logic.conditions().iter().copied().chain(terms.iter().filter_map(wanted)).collect();
    let named: Option<Vec<Condition>> = class.added.iter().map(|added| added.named).collect();
    if let Some(logic) = named.and_then(|named| Logic::with(&[&own[..], &named].concat())) {
        return Ok(logic.into());
    }
    let logic = Logic::with(&own).filter(|logic| !logic.is_flow()).ok_or_else(|| {
        let problem =
            format!("No first-order sentence says `{}`, and no logic of the table is this sum.", terms[first].text());
        let help = "The finite orders are GL, Grz, GL.3 and Grz.3, and the flows of time are N, Z, Q and R.";
        Error::new(ErrorKind::Logic, problem).with_help(help).in_text(&options.conditions[first])
    })?;
    Ok(recognise(extended(logic, class.added), budget))
}
