//! Checks a result that comes from outside, such as one that was saved as JSON.

use super::class::{Added, Class};
use super::evidence::{self, STEPS_TO_EVALUATE};
use super::small;
use super::tie::{Recipe, refuting_claim};
use crate::base::{Budget, Error, ErrorKind, Question};
use crate::logic::{Condition, Logic};
use crate::report::spelling::respell;
use crate::report::{Asked, Correspondence, Refutation, Report, SCHEMA, Term, Verdict};
use crate::syntax::{Input, Reader, parse_printed, parse_printed_sentence};

fn faulty(fault: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Input, format!("This result is faulty: {fault}."))
}

fn require(holds: bool, fault: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(faulty(fault)) }
}

fn check_schema(schema: u32) -> Result<(), Error> {
    require(schema == SCHEMA, &format!("its schema is {schema}, and only {SCHEMA} is known"))
}

/// The result with `checked` and its names worked out anew, and the formula that it is about.
pub fn verify(saved: &Report) -> Result<(Report, Input), Error> {
    check_schema(saved.schema)?;
    let (mut input, mut report) = (parse_printed(&saved.reading)?, saved.clone());
    if let Some(model) = &mut report.countermodel {
        respell(&mut model.worlds, &input, &Reader::default())?;
    }
    // What a saved result says of itself counts for nothing.
    report.checked = evidence::report(&mut input, &report).map_err(faulty)?;
    report.asked.iter().try_for_each(|asked| check_asked(asked, saved))?;
    report.propositions = input.store.spellings(&input.propositions);
    report.nominals = input.store.spellings(&input.nominals);
    input.store.import(&report.formulas).map_err(faulty)?;
    Ok((report, input))
}

/// The small frames that meet all of these.
fn small_frames<'a>(
    conditions: &[Condition],
    sentences: impl Iterator<Item = &'a str>,
) -> Result<small::Frames, Error> {
    let (mut frames, budget) = (small::of_conditions(conditions), Budget::unlimited());
    for text in sentences {
        let sentence = parse_printed_sentence(text)?;
        let meeting = budget.within(STEPS_TO_EVALUATE, || small::meeting(&sentence, frames, &budget));
        frames = meeting.map_err(|_| faulty("a sentence is too long to evaluate"))?;
    }
    Ok(frames)
}

/// Replays the proofs for each axiom. That the sum is the result's class is tried on the small frames only.
fn check_asked(asked: &Asked, report: &Report) -> Result<(), Error> {
    for term in &asked.terms {
        if let Term::Axiom(tie) = term {
            let is_tied = asked.logic.includes(tie.logic) && verify_correspondence(tie)?;
            require(is_tied, "an axiom is not tied to its condition")?;
        }
    }
    let as_asked = small_frames(asked.logic.conditions(), asked.terms.iter().filter_map(Term::sentence))?;
    let as_answered = small_frames(report.logic.conditions(), report.frames.iter().map(|added| &*added.sentence))?;
    require(as_asked == as_answered, "it answers for other frames than were asked about")
}

/// Whether both directions are proved. That the names say what the sentence says is tried on the small frames only.
pub fn verify_correspondence(saved: &Correspondence) -> Result<bool, Error> {
    check_schema(saved.schema)?;
    let (axiom, logic) = (parse_printed(&saved.reading)?, saved.logic);
    let samples = saved.samples.iter().filter(|sample| !sample.valid).map(|sample| &sample.model);
    for model in samples.chain(saved.refutations.iter().flat_map(|refutation| &refutation.model)) {
        evidence::countermodel(&axiom, &logic.into(), Question::Valid, model).map_err(faulty)?;
    }
    let Some(text) = &saved.sentence else {
        return require(
            saved.proof.is_none() && saved.refutations.is_empty() && saved.names.is_empty(),
            "it has no sentence",
        )
        .map(|()| false);
    };
    if !saved.names.is_empty() {
        let named = small::of_conditions(&[logic.conditions(), &saved.names].concat());
        require(
            named == small_frames(logic.conditions(), [&**text].into_iter())?,
            "the names do not say what the sentence says",
        )?;
    }
    let added = Added::new(&parse_printed_sentence(text)?).ok_or_else(|| faulty("its sentence gives no rule"))?;
    saved.proof.iter().try_for_each(|proof| check_proof(proof, &saved.reading, logic, Some(&added)))?;
    require(saved.refutations.len() <= added.rules.len(), "it has more refutations than rules")?;
    for (Refutation { root, valuation, nominals, proof, .. }, rule) in saved.refutations.iter().zip(&added.rules) {
        let claim = refuting_claim(&axiom, &rule.clause, &Recipe { root, valuation, nominals });
        let claim = claim.ok_or_else(|| faulty("a valuation cannot be read"))?;
        check_proof(proof, &claim.store.print(claim.formula), logic, None)?;
    }
    Ok(saved.proof.is_some() && saved.refutations.len() == added.rules.len())
}

/// Checks that a report proves this formula, and assumes no more than the logic and the one condition.
fn check_proof(proof: &Report, reading: &str, logic: Logic, assumed: Option<&Added>) -> Result<(), Error> {
    require(proof.asked.is_none() && proof.reading == reading, "a proof is of another formula")?;
    require(proof.verdict == Verdict::Valid && verify(proof)?.0.checked, "a proof is missing")?;
    let is_given = |added: &Added| {
        added.named.is_some_and(|named| logic.has(named))
            || assumed.is_some_and(|assumed| assumed.sentence == added.sentence)
    };
    let class = Class::read(proof.logic, &proof.frames).map_err(faulty)?;
    require(logic.includes(proof.logic) && class.added.iter().all(is_given), "a proof assumes too much")
}
