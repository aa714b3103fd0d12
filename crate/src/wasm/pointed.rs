//! Bindings for a text that has a model above its formula. They are not part of the package's public surface.

use super::{Js, from_js, model_from, options_from, to_js};
use crate::query::pointed::{AddedEdges, Form, Given, Pointed};
use crate::syntax::model::{Layout, Scope};
use crate::{Error, ErrorKind, Logic, Model};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The formula and the model in a text, or beside it.
#[derive(Serialize, Tsify)]
struct Parted {
    formula: String,
    model: Option<Model>,
    form: Form,
    /// Where the formula is said to be true or false, if it is.
    scope: Option<Scope>,
}

#[wasm_bindgen(js_name = hasModel)]
pub fn has_model(
    text: &str,
    logic: &str,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
) -> Result<bool, Error> {
    Ok(Layout::of(&options_from(options)?.reader_of_signs(base_of(logic))?, text).has_model())
}

/// What to tell of the edges that a logic of the table adds to a written model, if it adds any.
#[wasm_bindgen(js_name = addedEdges)]
pub fn added_edges(
    #[wasm_bindgen(unchecked_param_type = "Model")] model: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Form")] form: JsValue,
    logic: &str,
) -> Result<Option<String>, Error> {
    let added = match from_js(form, ErrorKind::Input, "form")? {
        Form::Built => return Ok(None),
        form => AddedEdges::to(&model_from(model)?, logic.parse()?).map(|added| (added, form)),
    };
    Ok(added.map(|(added, form)| match form {
        Form::WholeRelation => added.warning(),
        _ => format!("R is {}.", added.gloss()),
    }))
}

#[wasm_bindgen(unchecked_return_type = "Parted")]
pub fn pointed(
    text: &str,
    logic: &str,
    #[wasm_bindgen(unchecked_param_type = "Model | string | null")] model: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
) -> Js {
    let written = model.as_string();
    let built = (written.is_none() && !model.is_null()).then(|| model_from(model)).transpose()?;
    let given = written.as_deref().map(Given::Written).or(built.as_ref().map(Given::Built));
    let (logic, options) = (base_of(logic), options_from(options)?);
    let Pointed { formula, model, form, thesis, .. } = Pointed::read(text, given, &options.reader_of_signs(logic)?)?;
    // On a trace, only `check` finds the instant that is meant, as it finds the worst world of a model.
    let scope = thesis.map(|thesis| if logic.is_temporal() { Scope::Model } else { thesis.scope });
    to_js(&Parted { formula, model, form, scope })
}

/// The logic in front of a sum, for the sake of its signs. A faulty sum is refused with the question itself.
fn base_of(sum: &str) -> Logic {
    crate::split_logic(sum).map_or(Logic::K, |(logic, _)| logic)
}
