//! Bindings for the page's views of a model. They are not part of the package's public surface.

use super::figures::ResultFigure;
use super::{Js, from_js, model_from, options_from, to_js, view_from};
use crate::check::{Class, Evaluation, Kripke};
use crate::present::diagram::{Clusters, Diagram};
use crate::present::explain;
use crate::present::explain::why::{Claim, Explainer};
use crate::present::figure::typeset::Run;
use crate::present::figure::{draw_model, typeset};
use crate::present::timeline::{Timeline, signed};
use crate::present::values::Table;
use crate::query::inspect::{Inspected, inspect};
use crate::syntax::{Id, Input, Reader, parse_printed_in, plain};
use crate::{Chain, Condition, Countermodel, Error, ErrorKind, FrameCondition, Inspection, Logic, View};
use wasm_bindgen::prelude::*;

/// How many subformulas the page offers.
const MAX_SUBFORMULAS: usize = 200;

/// What knows the values in a model, and the reasons for them.
enum Truths {
    AtWorlds(Explainer),
    OnATrace(Table),
}

/// The table under a trace.
#[derive(serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
struct ValueTable {
    /// Each subformula, as it is set, with its value at each instant.
    rows: Vec<(u32, Vec<Run>, Vec<bool>)>,
    repeats_from: Option<usize>,
    legend: String,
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
    truths: Option<Truths>,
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
        let (mut input, class) =
            (parse_printed_in(logic, reading)?, Class::read(logic, &frames).map_err(Error::internal)?);
        input.store.in_letters |= tense;
        options.validate()?;
        let given = model_from(model)?;
        let Inspected { inspection, model, given, is_a_model } =
            inspect(&mut input, &Reader::default(), &class, &given, None, &options)?;
        let truths = match &model {
            Some(model) if logic.is_temporal() => Table::of(model, &input).map(Truths::OnATrace),
            Some(model) if is_a_model => Some(Truths::AtWorlds(Explainer::new(Evaluation::new(model, &input, logic)))),
            _ => None,
        };
        let view = view_from(view)?;
        Ok(ModelFigure { input, logic, view, has_root: true, inspection, model, given, shows_given: false, truths })
    }

    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspection(&self) -> Js {
        to_js(&self.inspection)
    }

    /// How a timeline of this logic is built, if it is a flow.
    #[wasm_bindgen(
        unchecked_return_type = "\"naturals\" | \"integers\" | \"dense\" | \"trace\" | \"finite trace\" | undefined"
    )]
    pub fn time(&self) -> JsValue {
        if self.logic.is_temporal() {
            return if self.logic.has(Condition::Finite) { "finite trace" } else { "trace" }.into();
        }
        let kinds =
            [(Condition::Dense, "dense"), (Condition::Beginning, "naturals"), (Condition::Discrete, "integers")];
        kinds.into_iter().find(|&(condition, _)| self.logic.has(condition)).map(|(_, kind)| kind).into()
    }

    #[wasm_bindgen(js_name = isForcing)]
    pub fn is_forcing(&self) -> bool {
        self.logic.is_intuitionistic()
    }

    #[wasm_bindgen(js_name = isTrace)]
    pub fn is_trace(&self) -> bool {
        self.logic.is_temporal()
    }

    #[wasm_bindgen(unchecked_return_type = "ValueTable | null")]
    pub fn table(&self) -> Js {
        let Some(Truths::OnATrace(table)) = &self.truths else { return Ok(JsValue::NULL) };
        let row = |&formula: &Id| {
            let values = (0..table.columns()).map(|instant| table.holds(formula, instant)).collect();
            (formula.0, typeset::runs(&table.label(&self.input.store, formula)), values)
        };
        let rows = table.rows.iter().map(row).collect();
        to_js(&ValueTable { rows, repeats_from: table.repeats_from(), legend: table.legend("shaded") })
    }

    /// The model as it was given. A trace has its worlds in the order of time.
    #[wasm_bindgen(unchecked_return_type = "Model | null")]
    pub fn given(&self) -> Js {
        to_js(&self.given.as_ref().map(|given| given.to_model(&self.input)))
    }

    #[wasm_bindgen(js_name = isFlow)]
    pub fn is_flow(&self) -> bool {
        self.logic.is_flow()
    }

    pub(super) fn diagram(&self, bulldozed: bool) -> Result<Diagram<'_>, Error> {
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
        match &self.truths {
            Some(Truths::AtWorlds(explainer)) => explainer.where_true(Id(formula)),
            Some(Truths::OnATrace(table)) => {
                (0..table.trace.instants.len()).filter(|&instant| table.holds(Id(formula), instant)).collect()
            }
            None => Vec::new(),
        }
    }

    /// The same in words.
    #[wasm_bindgen(js_name = whereTrueInWords)]
    pub fn where_true_in_words(&self, formula: u32) -> Result<String, Error> {
        Ok(match &self.truths {
            Some(Truths::AtWorlds(explainer)) => explainer.where_true_in_words(Id(formula)),
            Some(Truths::OnATrace(table)) => {
                let (diagram, holds) = (self.diagram(true)?, |instant| table.holds(Id(formula), instant));
                diagram
                    .timeline
                    .iter()
                    .map(|timeline| explain::when(timeline, diagram.worlds(), "It", &holds))
                    .collect()
            }
            None => String::new(),
        })
    }

    /// For each given world, the indices of the given worlds that it sees, implied edges included.
    #[wasm_bindgen(unchecked_return_type = "number[][]")]
    pub fn successors(&self) -> Js {
        let rows = self.given.as_ref().map(|given| given.relation(self.logic).rows).unwrap_or_default();
        to_js(&rows.iter().map(|row| row.ones().collect()).collect::<Vec<Vec<usize>>>())
    }

    /// In dense time, the number or the interval that the picture gives each world. It is empty if the worlds form no timeline.
    #[wasm_bindgen(js_name = placesInTime)]
    pub fn places_in_time(&self) -> Vec<String> {
        let Some(model) = &self.model else { return Vec::new() };
        let Some(timeline) = Timeline::of(&Evaluation::new(model, &self.input, self.logic)) else { return Vec::new() };
        let place = |world: usize| match timeline.find(world).0 {
            part if timeline.parts[part].chain == Some(Chain::Dense) => timeline.interval(part, part),
            _ => signed(timeline.instant(world, 0)),
        };
        (0..model.worlds.len()).map(place).collect()
    }

    #[wasm_bindgen(js_name = linesAt)]
    pub fn lines_at(&mut self, result: &ResultFigure, world: usize, is_from_branch: bool) -> Vec<usize> {
        let Some(Truths::AtWorlds(explainer)) = &mut self.truths else { return Vec::new() };
        explainer.lines_at(&result.verified, &mut self.input.store, world, is_from_branch)
    }

    /// The whole formula at the root, unless the model cannot be evaluated.
    #[wasm_bindgen(js_name = rootClaim, unchecked_return_type = "Claim | null")]
    pub fn root_claim(&self) -> Js {
        let model = if self.truths.is_some() { self.model.as_ref() } else { None };
        to_js(&model.map(|model| Claim { formula: self.input.formula.0, world: model.root, copy: 0 }))
    }

    #[wasm_bindgen(unchecked_return_type = "Reason")]
    pub fn why(&self, #[wasm_bindgen(unchecked_param_type = "Claim")] claim: JsValue) -> Js {
        let claim = from_js(claim, ErrorKind::Input, "claim")?;
        to_js(&self.truths.as_ref().map(|truths| match truths {
            Truths::AtWorlds(explainer) if self.is_forcing() => explainer.why_forced(&self.input.store, claim),
            Truths::AtWorlds(explainer) => explainer.why(&self.input.store, claim),
            Truths::OnATrace(table) => table.why(&self.input.store, claim),
        }))
    }
}
