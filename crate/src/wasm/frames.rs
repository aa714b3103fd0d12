//! Bindings for conditions, and for the condition that a formula defines. They are not part of the package's public surface.

use super::{Js, from_js, to_js, view_from};
use crate::check::Added;
use crate::present::diagram::Diagram;
use crate::present::explain::frames::{Counterexample, IF_IT_FAILS, IF_IT_HOLDS, Lecture};
use crate::present::explain::{Wording, condition_label, model_as_text, schema_in_words};
use crate::present::figure::{Drawing, condition, draw_model, draw_scene};
use crate::syntax::{parse_printed_sentence, sum};
use crate::{Condition, Correspondence, Error, ErrorKind, FrameCondition, Style};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// A picture that is only looked at.
#[derive(Serialize, Tsify)]
pub struct Still {
    drawing: Drawing,
    caption: String,
    /// All that it shows, in words.
    label: String,
}

impl Still {
    pub fn of(diagram: &Diagram, opening: &str) -> Result<Still, Error> {
        let drawing = draw_model(diagram, false, false).map_err(Error::internal)?;
        let caption = format!("{opening} {}", diagram.legend()).trim().to_owned();
        Ok(Still { drawing, caption, label: model_as_text(diagram) })
    }
}

/// The words and the pictures for a [`Correspondence`].
#[derive(Serialize, Tsify)]
struct Exposition {
    headline: Wording,
    grounds: Wording,
    picture: Option<Still>,
    /// Those of the two directions.
    headings: (&'static str, &'static str),
    refutations: Vec<(String, Option<Still>)>,
    samples: Vec<(&'static str, Vec<Still>)>,
}

pub fn correspondence_from(result: JsValue) -> Result<Correspondence, Error> {
    from_js(result, ErrorKind::Input, "result")
}

#[wasm_bindgen(unchecked_return_type = "Exposition")]
pub fn expound(
    #[wasm_bindgen(unchecked_param_type = "Correspondence")] result: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Js {
    let (result, view) = (correspondence_from(result)?, view_from(view)?);
    let (lecture, mut refutations, mut samples) = (Lecture::new(&result)?, Vec::new(), Vec::new());
    let picture = lecture.checked.condition.as_ref().and_then(condition::lay_out).and_then(|(scene, caption)| {
        Some(Still { drawing: draw_scene(&scene, false, None).ok()?, caption, label: result.sentence.clone()? })
    });
    for Counterexample { recipe, frame, caption } in lecture.refutations(view) {
        refutations.push((recipe, frame.map(|frame| Still::of(&frame, &caption)).transpose()?));
    }
    for (heading, diagrams) in [true, false].into_iter().filter_map(|valid| lecture.samples(valid, view)) {
        samples.push((heading, diagrams.iter().map(|diagram| Still::of(diagram, "")).collect::<Result<_, _>>()?));
    }
    let headings = (IF_IT_HOLDS, IF_IT_FAILS);
    to_js(&Exposition {
        headline: lecture.headline(),
        grounds: lecture.grounds(),
        picture,
        headings,
        refutations,
        samples,
    })
}

#[wasm_bindgen(js_name = verifyCorrespondence)]
pub fn verify_correspondence(
    #[wasm_bindgen(unchecked_param_type = "Correspondence")] result: JsValue,
) -> Result<bool, Error> {
    crate::verify_correspondence(&correspondence_from(result)?)
}

#[wasm_bindgen(js_name = renderCorrespondence)]
pub fn render_correspondence(
    #[wasm_bindgen(unchecked_param_type = "Correspondence")] result: JsValue,
    format: &str,
    link: Option<String>,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<String, Error> {
    crate::render_correspondence(&correspondence_from(result)?, format.parse()?, link.as_deref(), view_from(view)?)
}

/// The main name of the logic, and its conditions.
#[wasm_bindgen(js_name = splitLogic, unchecked_return_type = "[string, string[]]")]
pub fn split_logic(text: &str) -> Js {
    to_js(&crate::split_logic(text)?)
}

/// The name in front of a sum, all that follows its first `+`, and the terms of that. The sum may be unfinished.
#[wasm_bindgen(js_name = partsOfSum, unchecked_return_type = "[string, string, string[]]")]
pub fn parts_of_sum(text: &str) -> Js {
    let (name, added) = sum::split_once(text).unwrap_or((text, ""));
    to_js(&(name.trim(), added.trim_start(), &sum::summands(text)[1..]))
}

#[wasm_bindgen(js_name = joinSum)]
pub fn join_sum(logic: &str, terms: Vec<String>) -> String {
    sum::join_sum(logic, terms.iter().map(String::as_str))
}

/// Each condition with its adjective, and its sentence or else a few words.
#[wasm_bindgen(unchecked_return_type = "[Condition, string, string][]")]
pub fn conditions() -> Js {
    let row =
        |condition: &Condition| (*condition, condition.name(), condition.sentence().unwrap_or(condition.meaning()));
    to_js(&Condition::ALL.iter().map(row).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = conditionNamed, unchecked_return_type = "Condition | null")]
pub fn condition_named(name: &str) -> Js {
    to_js(&Condition::named(name))
}

/// The label and the schema of each rule of a result's `frames`.
#[wasm_bindgen(js_name = frameRules, unchecked_return_type = "[string, string][]")]
pub fn frame_rules(
    #[wasm_bindgen(unchecked_param_type = "FrameCondition[]")] frames: JsValue,
    is_classroom: bool,
) -> Js {
    let (frames, mut rules): (Vec<FrameCondition>, _) = (from_js(frames, ErrorKind::Input, "conditions")?, Vec::new());
    let style = if is_classroom { Style::Classroom } else { Style::Paper };
    for (index, written) in frames.iter().enumerate() {
        let added = Added::new(&parse_printed_sentence(&written.sentence)?);
        let schemas = added.iter().flat_map(|added| added.schemas(style));
        rules.extend(schemas.map(|schema| (condition_label(written.name, index), schema_in_words(schema, style))));
    }
    to_js(&rules)
}
