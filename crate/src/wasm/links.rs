//! Bindings for permalinks, and for the models that they pin.

use super::{Js, from_js, model_from, to_js};
use crate::{Error, ErrorKind, Link};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = openLink, unchecked_return_type = "OpenedLink")]
pub fn open_link(fragment: &str) -> Js {
    to_js(&Link::open(fragment))
}

#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(#[wasm_bindgen(unchecked_param_type = "Link")] link: JsValue, sealed: bool) -> Result<String, Error> {
    let link: Link = from_js(link, ErrorKind::Input, "link")?;
    Ok(if sealed { link.sealed() } else { link.fragment() })
}

#[wasm_bindgen(js_name = packModel)]
pub fn pack_model(#[wasm_bindgen(unchecked_param_type = "Model")] model: JsValue) -> Result<String, Error> {
    Ok(Link::pack(&model_from(model)?))
}

#[wasm_bindgen(js_name = unpackModel, unchecked_return_type = "Model | null")]
pub fn unpack_model(text: &str) -> Js {
    to_js(&Link::unpack(text))
}
