//! Bindings for the page's views. They are not part of the package's public surface.

use super::{Js, from_js, model_from, options_from, report_from, to_js, view_from};
use crate::check::{Answer, Class, Evaluation, Kripke};
use crate::frames::verify;
use crate::present::diagram::{Clusters, Diagram};
use crate::present::explain::why::{Claim, Explainer};
use crate::present::explain::{self, Verified};
use crate::present::figure::{Outline, draw_model, draw_tableau, folds_that_fit, logics_svg, typeset};
use crate::query::inspect::{Inspected, inspect};
use crate::syntax::sum::join_sum;
use crate::syntax::{Id, Input, Reader, parse_printed, plain};
use crate::{Condition, Countermodel, Error, ErrorKind, FrameCondition, Inspection, Logic, Notation, View};
use wasm_bindgen::prelude::*;

/// How many subformulas the page offers.
const MAX_SUBFORMULAS: usize = 200;

/// A result's sentences and its tableau.
#[wasm_bindgen]
pub struct ResultFigure {
    /// A reader's tableau has none.
    answer: Option<Answer>,
    verified: Verified,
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

    pub fn headline(&self) -> String {
        explain::headline(&self.verified.report)
    }

    /// What each axiom became, and each added condition.
    #[wasm_bindgen(unchecked_return_type = "[string, string][]")]
    pub fn conditions(&self) -> Js {
        to_js(&explain::conditions_in_words(&self.verified.report))
    }

    pub fn grounds(&self) -> String {
        self.verified.grounds()
    }

    /// What the proof uses, in words.
    pub fn uses(&self) -> Option<String> {
        self.verified.uses_in_words()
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

/// What the picture of a model shows. A choice that would make no difference is missing.
#[derive(serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
struct Showing {
    caption: String,
    legend: String,
    all_arrows: Option<bool>,
    false_atoms: Option<bool>,
}

/// The part of a result that says which frames it is about.
#[derive(serde::Deserialize, tsify::Tsify)]
struct Frames {
    #[tsify(type = "string")]
    logic: Logic,
    #[serde(default)]
    frames: Vec<FrameCondition>,
}

/// A model as the checker sees it, whether or not it is a countermodel.
#[wasm_bindgen]
pub struct ModelFigure {
    input: Input,
    logic: Logic,
    view: View,
    has_root: bool,
    inspection: Inspection,
    /// The model that was evaluated, and the one before any round of a chain was written out. A malformed one has neither.
    model: Option<Kripke>,
    given: Option<Kripke>,
    /// Whether the picture of the clusters shows the second.
    shows_given: bool,
    /// Missing if the model is not one of the logic, since truth in it would then mean nothing.
    explainer: Option<Explainer>,
}

#[wasm_bindgen]
impl ModelFigure {
    #[wasm_bindgen(constructor)]
    pub fn new(
        reading: &str,
        #[wasm_bindgen(unchecked_param_type = "Frames")] frames: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Model")] model: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
        tense: bool,
    ) -> Result<ModelFigure, Error> {
        let (Frames { logic, frames }, options) = (from_js(frames, ErrorKind::Logic, "logic")?, options_from(options)?);
        let (mut input, class) = (parse_printed(reading)?, Class::read(logic, &frames).map_err(Error::internal)?);
        input.store.in_letters |= tense;
        options.validate()?;
        let given = model_from(model)?;
        let Inspected { inspection, model, given, is_a_model } =
            inspect(&mut input, &Reader::default(), &class, &given, None, &options)?;
        let explainer = match &model {
            Some(model) if is_a_model => Some(Explainer::new(Evaluation::new(model, &input, logic))),
            _ => None,
        };
        let view = view_from(view)?;
        Ok(ModelFigure { input, logic, view, has_root: true, inspection, model, given, shows_given: false, explainer })
    }

    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspection(&self) -> Js {
        to_js(&self.inspection)
    }

    /// How a timeline of this logic is built, if it is a flow.
    #[wasm_bindgen(unchecked_return_type = "\"naturals\" | \"integers\" | \"dense\" | undefined")]
    pub fn time(&self) -> JsValue {
        let kinds =
            [(Condition::Dense, "dense"), (Condition::Beginning, "naturals"), (Condition::Discrete, "integers")];
        kinds.into_iter().find(|&(condition, _)| self.logic.has(condition)).map(|(_, kind)| kind).into()
    }

    #[wasm_bindgen(js_name = isForcing)]
    pub fn is_forcing(&self) -> bool {
        self.logic.is_intuitionistic()
    }

    #[wasm_bindgen(js_name = isFlow)]
    pub fn is_flow(&self) -> bool {
        self.logic.is_flow()
    }

    fn diagram(&self, bulldozed: bool) -> Result<Diagram<'_>, Error> {
        let model = if self.shows_given && !bulldozed { &self.given } else { &self.model };
        let model = model.as_ref().ok_or_else(|| Error::new(ErrorKind::Input, "The model is malformed."))?;
        let copies = self.inspection.countermodel.as_ref().map_or(1, Countermodel::copies);
        let clusters = if bulldozed { Clusters::Bulldozed(copies) } else { Clusters::Whole };
        let diagram = Diagram::new(Evaluation::new(model, &self.input, self.logic), clusters, self.view);
        Ok(Diagram { has_root: self.has_root, ..diagram })
    }

    /// From now on, the clusters are drawn with just the worlds that were given, so that they can be edited there.
    #[wasm_bindgen(js_name = keepAsGiven)]
    pub fn keep_as_given(&mut self) {
        self.shows_given = true;
    }

    #[wasm_bindgen(js_name = hideRoot)]
    pub fn hide_root(&mut self) {
        self.has_root = false;
    }

    #[wasm_bindgen(unchecked_return_type = "Drawing")]
    pub fn draw(&self, bulldozed: bool, vertical: bool) -> Js {
        to_js(&draw_model(&self.diagram(bulldozed)?, vertical, true).map_err(Error::internal)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Showing")]
    pub fn showing(&self, bulldozed: bool) -> Js {
        let diagram = self.diagram(bulldozed)?;
        to_js(&Showing {
            caption: diagram.caption(),
            legend: diagram.legend(),
            all_arrows: (diagram.has_implied_edges && diagram.could_have_all_arrows).then_some(diagram.has_all_arrows),
            false_atoms: (!diagram.propositions.is_empty() && !diagram.is_hasse()).then_some(diagram.has_false_atoms),
        })
    }

    pub fn text(&self) -> Result<String, Error> {
        Ok(explain::model_as_text(&self.diagram(true)?))
    }

    /// The largest subformulas, from the whole down.
    #[wasm_bindgen(unchecked_return_type = "[number, string][]")]
    pub fn subformulas(&self) -> Js {
        let store = &self.input.store;
        let parts = store.subformulas([self.input.formula]).into_iter().rev().take(MAX_SUBFORMULAS);
        to_js(&parts.map(|id| (id.0, plain(&store.pieces(id, 60)))).collect::<Vec<_>>())
    }

    #[wasm_bindgen(unchecked_return_type = "Run[]")]
    pub fn typeset(&self, formula: u32) -> Js {
        to_js(&typeset::runs(&self.input.store.pieces(Id(formula), 60)))
    }

    /// The indices of the worlds where a subformula is true.
    #[wasm_bindgen(js_name = whereTrue)]
    pub fn where_true(&self, formula: u32) -> Vec<usize> {
        self.explainer.iter().flat_map(|explainer| explainer.where_true(Id(formula))).collect()
    }

    /// The same in words.
    #[wasm_bindgen(js_name = whereTrueInWords)]
    pub fn where_true_in_words(&self, formula: u32) -> String {
        self.explainer.iter().map(|explainer| explainer.where_true_in_words(Id(formula))).collect()
    }

    /// For each given world, the indices of the given worlds that it sees, implied edges included.
    #[wasm_bindgen(unchecked_return_type = "number[][]")]
    pub fn successors(&self) -> Js {
        let rows = self.given.as_ref().map(|given| given.relation(self.logic).rows).unwrap_or_default();
        to_js(&rows.iter().map(|row| row.ones().collect()).collect::<Vec<Vec<usize>>>())
    }

    #[wasm_bindgen(js_name = linesAt)]
    pub fn lines_at(&mut self, result: &ResultFigure, world: usize, is_from_branch: bool) -> Vec<usize> {
        let Some(explainer) = &mut self.explainer else { return Vec::new() };
        explainer.lines_at(&result.verified, &mut self.input.store, world, is_from_branch)
    }

    /// The whole formula at the root, unless the model cannot be evaluated.
    #[wasm_bindgen(js_name = rootClaim, unchecked_return_type = "Claim | null")]
    pub fn root_claim(&self) -> Js {
        to_js(&self.explainer.as_ref().map(|explainer| Claim {
            formula: self.input.formula.0,
            world: explainer.root,
            copy: 0,
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Reason")]
    pub fn why(&self, #[wasm_bindgen(unchecked_param_type = "Claim")] claim: JsValue) -> Js {
        let claim = from_js(claim, ErrorKind::Input, "claim")?;
        to_js(&self.explainer.as_ref().map(|explainer| explainer.why(&self.input.store, claim)))
    }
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
