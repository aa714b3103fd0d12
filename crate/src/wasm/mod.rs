//! Bindings for JavaScript. `www/api` wraps them.

mod exercise;
mod figures;
mod frames;
mod links;
mod logics;
mod model;
mod passages;
mod pointed;

use crate::{Error, ErrorKind, Logic, Model, Options, Question, Report, View};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

type Js = Result<JsValue, Error>;

impl From<Error> for JsValue {
    fn from(error: Error) -> JsValue {
        let thrown = js_sys::Error::new(&error.message);
        js_sys::Object::assign(&thrown, to_js(&error).unwrap_or_default().unchecked_ref()).into()
    }
}

/// A panic would end in a bare trap, so it is thrown as an internal error that says what it was.
#[wasm_bindgen(start)]
fn explain_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_val(Error::internal(panic).into())));
}

fn to_js(value: &impl Serialize) -> Js {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).map_err(Error::internal)
}

fn from_js<T: DeserializeOwned>(value: JsValue, kind: ErrorKind, what: &str) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|cause| {
        let cause = cause.to_string();
        Error::new(kind, format!("Cannot read the {what}: {}.", cause.trim_start_matches("Error: ")))
    })
}

fn options_from(options: JsValue) -> Result<Options, Error> {
    from_js(options, ErrorKind::Option, "options")
}

/// Asks something in a logic that may have conditions. An error in one of those points into the whole text.
fn in_logic<T>(
    text: &str,
    options: JsValue,
    ask: impl FnOnce(Logic, &Options) -> Result<T, Error>,
) -> Result<T, Error> {
    let ((logic, mut conditions), mut options) = (crate::split_logic(text)?, options_from(options)?);
    conditions.append(&mut options.conditions);
    ask(logic, &Options { conditions, ..options }).map_err(|error| error.placed_in(text))
}

fn view_from(view: JsValue) -> Result<View, Error> {
    from_js(view, ErrorKind::Option, "choice of arrows, atoms and notation")
}

fn model_from(model: JsValue) -> Result<Model, Error> {
    from_js(model, ErrorKind::Input, "model")
}

fn report_from(report: JsValue) -> Result<Report, Error> {
    from_js(report, ErrorKind::Input, "result")
}

fn telling(watcher: Option<js_sys::Function>) -> impl Fn(&str) {
    move |doing| tell(watcher.as_ref(), doing.into())
}

/// What a watcher throws is no concern of the search.
fn tell(watcher: Option<&js_sys::Function>, news: JsValue) {
    if let Some(watcher) = watcher {
        watcher.call1(&JsValue::NULL, &news).ok();
    }
}

#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn prove(
    formula: &str,
    logic: &str,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    watcher: Option<js_sys::Function>,
    verdict_watcher: Option<js_sys::Function>,
) -> Js {
    let announce = move |has_model: bool| tell(verdict_watcher.as_ref(), has_model.into());
    let answer = in_logic(logic, options, |logic, options| {
        crate::prove_text(formula, logic, options, Some(Rc::new(telling(watcher))), Some(Box::new(announce)))
    })?;
    to_js(&answer.into_report())
}

#[wasm_bindgen(unchecked_return_type = "Correspondence")]
pub fn correspond(
    formula: &str,
    logic: &str,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
) -> Js {
    to_js(&in_logic(logic, options, |logic, options| crate::correspond(formula, logic, options))?)
}

#[wasm_bindgen(unchecked_return_type = "Inspection")]
pub fn check(
    formula: &str,
    logic: &str,
    #[wasm_bindgen(unchecked_param_type = "Model | string | null")] model: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
) -> Js {
    to_js(&in_logic(logic, options, |logic, options| match model.as_string() {
        Some(text) => crate::check_written(formula, logic, &text, options),
        None if model.is_null() || model.is_undefined() => crate::check_text(formula, logic, options),
        None => crate::check(formula, logic, &model_from(model)?, options),
    })?)
}

#[wasm_bindgen(js_name = modelText)]
pub fn model_text(#[wasm_bindgen(unchecked_param_type = "Model")] model: JsValue) -> Result<Option<String>, Error> {
    Ok(model_from(model)?.to_text())
}

#[wasm_bindgen(unchecked_return_type = "Comparison")]
pub fn compare(
    formula: &str,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    watcher: Option<js_sys::Function>,
) -> Js {
    to_js(&crate::compare_watched(formula, &options_from(options)?, telling(watcher))?)
}

#[wasm_bindgen]
pub fn verify(#[wasm_bindgen(unchecked_param_type = "Report")] report: JsValue) -> Result<bool, Error> {
    crate::verify(&report_from(report)?)
}

#[wasm_bindgen]
pub fn render(
    #[wasm_bindgen(unchecked_param_type = "Report")] report: JsValue,
    format: &str,
    link: Option<String>,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<String, Error> {
    crate::render_with(&report_from(report)?, format.parse()?, link.as_deref(), view_from(view)?)
}

#[wasm_bindgen]
pub fn read(
    formula: &str,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    logic: Option<String>,
) -> Result<String, Error> {
    let logic = logic.map_or(Ok(Logic::K), |sum| crate::split_logic(&sum).map(|(logic, _)| logic))?;
    crate::read_in(formula, logic, &options_from(options)?)
}

#[wasm_bindgen(js_name = usedMacros)]
pub fn used_macros(formula: &str, macros: &str) -> String {
    crate::used_macros(formula, macros)
}

#[wasm_bindgen(js_name = modelNoun)]
pub fn model_noun(#[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue) -> Result<String, Error> {
    Ok(from_js::<Question>(question, ErrorKind::Option, "question")?.model_noun().to_owned())
}

#[wasm_bindgen(js_name = nameList)]
pub fn name_list(text: &str) -> Vec<String> {
    crate::name_list(text)
}
