//! A formula beside a model: the model may stand above it, and `M, w ⊨ φ` asks for its truth at a world.

use crate::base::{Error, Question};
use crate::report::options::Options;
use crate::report::{Model, read_model};
use crate::syntax::model::{model_above, pointer};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Pointed {
    /// The text with blanks in place of all but the formula, so that errors keep their places.
    pub formula: String,
    pub model: Option<Model>,
    /// If a world is pointed at, which is then the root: whether the formula is said to be true there, or false.
    pub claim: Option<bool>,
}

/// A model as it is given beside the formula.
pub enum Given<'a> {
    Built(&'a Model),
    Written(&'a str),
}

fn blanked(text: &str, units: usize) -> String {
    let (mut used, mut blanked) = (0, String::new());
    for char in text.chars() {
        blanked.extend(if used < units && char != '\n' { vec![' '; char.len_utf16()] } else { vec![char] });
        used += char.len_utf16();
    }
    blanked
}

impl Pointed {
    pub fn read(text: &str, given: Option<Given>, options: &Options) -> Result<Pointed, Error> {
        let above = &text[..model_above(text)];
        let mut formula = blanked(text, above.encode_utf16().count());
        let pointer = if above.is_empty() && given.is_none() { None } else { pointer(&formula) };
        formula = blanked(&formula, pointer.as_ref().map_or(0, |(.., end)| *end));
        let nominals = || {
            let input = options.reader(None).and_then(|reader| reader.formula(&formula));
            input.map(|input| input.store.spellings(&input.nominals)).unwrap_or_default()
        };
        let mut model = match given {
            Some(Given::Built(model)) => Some(model.clone()),
            Some(Given::Written(text)) => Some(read_model(text, &nominals())?),
            None if above.is_empty() => None,
            None => Some(read_model(above, &nominals()).map_err(|error| Error { text: None, ..error })?),
        };
        if let (Some(model), Some(((world, span), ..))) = (&mut model, &pointer) {
            if model.worlds.iter().all(|known| known.id != *world) {
                return Err(Error::syntax(
                    *span,
                    format!("The model has no world `{world}`."),
                    "Name one of its worlds.",
                ));
            }
            model.root.clone_from(world);
        }
        Ok(Pointed { formula, model, claim: pointer.map(|(_, is_true, _)| is_true) })
    }

    /// What a check of the model is to ask.
    pub fn question(&self, otherwise: Question) -> Question {
        self.claim.map_or(otherwise, |is_true| if is_true { Question::Satisfiable } else { Question::Valid })
    }
}
