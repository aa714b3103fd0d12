//! Bindings for the table of logics.

use super::{Js, from_js, to_js};
use crate::logic::{Calculus, Language};
use crate::{Condition, Error, ErrorKind, Logic, Rule, Style};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// A row of the table of logics.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct LogicInfo {
    name: &'static str,
    aliases: Vec<&'static str>,
    frames: &'static str,
    /// Its frames again, or for an intuitionistic logic what books call it.
    title: &'static str,
    /// Whether formulas are read by forcing, and have no modality.
    is_intuitionistic: bool,
    /// Whether formulas are read on a trace, with next and until.
    is_temporal: bool,
    /// The defining conditions.
    conditions: Vec<Condition>,
    /// The label and the schema of each rule.
    rules: Vec<(&'static str, String)>,
    /// The same for the classroom calculus.
    classroom_rules: Vec<(&'static str, String)>,
    /// The logic of the finite ones among these frames.
    finite: Option<&'static str>,
    /// Whether the frames are orders.
    is_order: bool,
    /// The heading that it is listed under.
    family: &'static str,
}

fn rules(logic: Logic, style: Style) -> Vec<(&'static str, String)> {
    let calculus = Calculus::new(logic, style, Language::OfThePaper);
    let allowed = Rule::ALL.iter().filter(|&&rule| calculus.allows(rule) && !rule.supposes());
    let (operators, others): (Vec<Rule>, Vec<Rule>) =
        allowed.partition(|rule| rule.pattern().is_some() || rule.is_signed());
    let closing = calculus.closes_on_loops().then(|| ("Irr", "a branch closes on @i ◇i".to_owned()));
    operators.into_iter().chain(others).map(|rule| (rule.label(), calculus.schema(rule))).chain(closing).collect()
}

fn info(logic: Logic) -> LogicInfo {
    LogicInfo {
        name: logic.name(),
        aliases: logic.aliases().to_vec(),
        frames: logic.frames(),
        title: logic.title(),
        is_intuitionistic: logic.is_intuitionistic(),
        is_temporal: logic.is_temporal(),
        conditions: logic.conditions().to_vec(),
        rules: rules(logic, Style::Paper),
        classroom_rules: rules(logic, Style::Classroom),
        finite: logic.finite().map(Logic::name),
        is_order: logic.is_order(),
        family: logic.family(),
    }
}

#[wasm_bindgen(unchecked_return_type = "LogicInfo[]")]
pub fn logics() -> Js {
    to_js(&Logic::ALL.iter().copied().map(info).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = intuitionisticLogics, unchecked_return_type = "LogicInfo[]")]
pub fn intuitionistic_logics() -> Js {
    to_js(&Logic::INTUITIONISTIC.iter().copied().map(info).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = temporalLogics, unchecked_return_type = "LogicInfo[]")]
pub fn temporal_logics() -> Js {
    to_js(&Logic::TEMPORAL.iter().copied().map(info).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = logicNamed, unchecked_return_type = "LogicInfo")]
pub fn logic_named(name: &str) -> Js {
    to_js(&info(name.parse()?))
}

#[wasm_bindgen(js_name = logicWith)]
pub fn logic_with(
    #[wasm_bindgen(unchecked_param_type = "Condition[]")] conditions: JsValue,
) -> Result<Option<String>, Error> {
    let conditions: Vec<Condition> = from_js(conditions, ErrorKind::Option, "conditions")?;
    Ok(Logic::with(&conditions).map(|logic| logic.name().to_owned()))
}
