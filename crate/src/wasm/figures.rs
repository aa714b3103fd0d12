//! Bindings for the page's views of a result. They are not part of the package's public surface.

use super::{Js, from_js, report_from, to_js, view_from};
use crate::check::Answer;
use crate::frames::verify;
use crate::present::explain::{self, Verified};
use crate::present::figure::{Outline, draw_tableau, folds_that_fit, logics_svg, typeset};
use crate::syntax::Input;
use crate::syntax::sum::join_sum;
use crate::{Condition, Error, ErrorKind, FrameCondition, Notation, Verdict};
use wasm_bindgen::prelude::*;

/// A result's sentences and its tableau.
#[wasm_bindgen]
pub struct ResultFigure {
    /// A reader's tableau has none.
    answer: Option<Answer>,
    pub(super) verified: Verified,
    outline: Option<Outline>,
}

impl ResultFigure {
    pub(super) fn of(verified: Verified, notation: Notation) -> ResultFigure {
        let verified = verified.in_its_own_signs().in_notation(notation);
        ResultFigure { answer: None, outline: verified.report.tableau.as_ref().map(Outline::new), verified }
    }
}

#[wasm_bindgen]
impl ResultFigure {
    /// The result has come through JavaScript, so it is checked here, once.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Report")] report: JsValue,
        #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    ) -> Result<ResultFigure, Error> {
        let answer = verify(&report_from(report)?)?;
        let figure = ResultFigure::of(Verified::beside(answer.clone(), &[]), view_from(view)?.notation);
        Ok(ResultFigure { answer: Some(answer), ..figure })
    }

    /// From now on the tableau stands beside a model with these worlds, which is not that of its branch.
    #[wasm_bindgen(js_name = standBeside)]
    pub fn stand_beside(&mut self, worlds: Vec<String>) {
        let Some(answer) = self.answer.clone() else { return };
        let has_labels = self.verified.has_labels;
        self.verified = Verified::beside(answer, &worlds).in_its_own_signs();
        self.verified.has_labels = has_labels;
    }

    /// The finite ones among the result's frames, as a sum, if the table has a logic for them.
    #[wasm_bindgen(js_name = finiteClass)]
    pub fn finite_class(&self) -> Option<String> {
        let report = &self.verified.report;
        Some(join_sum(report.logic.finite()?.name(), report.frames.iter().map(FrameCondition::text)))
    }

    /// In an intuitionistic logic, the Gödel translation of the formula, and the modal logic in which it has the same verdict.
    #[wasm_bindgen(unchecked_return_type = "[string, Run[], string] | null")]
    pub fn translation(&self) -> Js {
        let crate::Report { logic, frames, .. } = &self.verified.report;
        to_js(&logic.is_intuitionistic().then(|| {
            let Input { store, formula, .. } = self.verified.input.as_modal(*logic);
            let (order, further) = logic.on_its_frames();
            let companion = match frames[..] {
                [] => logic.companion().name().to_owned(),
                _ => join_sum(
                    order.name(),
                    further.map(Condition::name).into_iter().chain(frames.iter().map(FrameCondition::text)),
                ),
            };
            (store.print(formula), typeset::runs(&store.pieces(formula, explain::MAX_SYMBOLS)), companion)
        }))
    }

    /// The same with G and F, or with □ and ◇.
    #[wasm_bindgen(js_name = withLetters)]
    pub fn with_letters(self, in_letters: bool) -> ResultFigure {
        ResultFigure { verified: self.verified.with_letters(in_letters), ..self }
    }

    #[wasm_bindgen(js_name = isSigned)]
    pub fn is_signed(&self) -> bool {
        self.verified.report.logic.is_intuitionistic()
    }

    #[wasm_bindgen(js_name = hasLabels)]
    pub fn has_labels(&self) -> bool {
        self.verified.has_labels
    }

    /// The tableau as it is shown.
    #[wasm_bindgen(unchecked_return_type = "Tableau | null")]
    pub fn tableau(&self) -> Js {
        to_js(&self.verified.report.tableau)
    }

    /// Why its worlds have primes, if they have.
    pub fn primes(&self) -> String {
        if self.verified.has_primes { explain::PRIMES.to_owned() } else { String::new() }
    }

    #[wasm_bindgen(unchecked_return_type = "Wording")]
    pub fn headline(&self) -> Js {
        to_js(&explain::headline(&self.verified.report))
    }

    /// What each axiom became, and each added condition.
    #[wasm_bindgen(unchecked_return_type = "[string, string][]")]
    pub fn conditions(&self) -> Js {
        to_js(&explain::conditions_in_words(&self.verified.report))
    }

    /// What the verdict rests on, and what its proof uses.
    #[wasm_bindgen(unchecked_return_type = "Wording")]
    pub fn grounds(&self) -> Js {
        let mut grounds = self.verified.grounds();
        grounds.say(&self.verified.uses_in_words().unwrap_or_default());
        to_js(&grounds)
    }

    /// In LTL, why no trace goes round the circles of the proof.
    pub fn circles(&self) -> String {
        self.verified.circles_in_words().join(" ")
    }

    /// Each condition that the proof uses, with the class that lacks it.
    #[wasm_bindgen(js_name = classesWithout, unchecked_return_type = "[string, string][]")]
    pub fn classes_without(&self) -> Js {
        to_js(&self.verified.classes_without())
    }

    /// The runs of each symbol, with the name that it is, if it is one, and whether the proof leaves it unused.
    #[wasm_bindgen(unchecked_return_type = "[string | null, Run[], boolean][]")]
    pub fn reading(&self) -> Js {
        let symbols = self.verified.marked_reading().into_iter();
        to_js(&Vec::from_iter(symbols.map(|(piece, is_unused)| (piece.name(), typeset::runs(&[piece]), is_unused))))
    }

    /// The lines to fold so that about `shown` lines under `top` are in view.
    pub fn folds(&self, top: usize, shown: usize) -> Vec<usize> {
        self.outline.iter().flat_map(|outline| outline.folds(top, 0, shown)).collect()
    }

    /// The lines to fold so that the way to `focus`, and up to `shown` other lines, are in view in a picture of this size.
    #[wasm_bindgen(js_name = foldsThatFit)]
    pub fn folds_that_fit(&self, focus: usize, shown: usize, wrap: i32, width: i32, height: i32) -> Vec<usize> {
        let fit = |outline| folds_that_fit(&self.verified, outline, (focus, shown), wrap, (width, height));
        self.outline.iter().flat_map(fit).flatten().collect()
    }

    /// The formula of a line, with its prefix.
    #[wasm_bindgen(unchecked_return_type = "Run[]")]
    pub fn line(&self, id: usize) -> Js {
        to_js(&typeset::runs(&self.verified.pieces(&self.verified.lines()[id - 1])))
    }

    #[wasm_bindgen(unchecked_return_type = "Drawing")]
    pub fn draw(&self, folded: Vec<usize>, wrap: i32) -> Js {
        let Some(outline) = &self.outline else { return Ok(JsValue::NULL) };
        to_js(
            &draw_tableau(&self.verified, outline, &folded.into_iter().collect(), wrap, true)
                .map_err(Error::internal)?,
        )
    }
}

/// What a verdict is called while its evidence is still being sought.
#[wasm_bindgen(js_name = earlyHeadline)]
pub fn early_headline(
    #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
    has_model: bool,
    logic: &str,
) -> Result<String, Error> {
    let verdict = Verdict::of(from_js(question, ErrorKind::Option, "question")?, has_model);
    Ok(format!("{} in {logic}.", explain::verdict::verdict_words(verdict)))
}

/// The figures of the families of logics, each with its title.
#[wasm_bindgen(js_name = drawLogics, unchecked_return_type = "[string, Drawing][]")]
pub fn draw_logics(
    #[wasm_bindgen(unchecked_param_type = "Comparison")] comparison: JsValue,
    all: bool,
    current: &str,
) -> Js {
    let (comparison, current) = (from_js(comparison, ErrorKind::Input, "comparison")?, crate::split_logic(current)?.0);
    to_js(&logics_svg::draw_families(&comparison, all, current).map_err(Error::internal)?)
}
