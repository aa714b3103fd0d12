//! Checks a result that comes from outside, such as one that was saved as JSON.

use crate::base::{Error, ErrorKind};
use crate::report::spelling::respell;
use crate::report::{Report, SCHEMA};
use crate::syntax::{Input, Reader, parse_printed};

/// The result with `checked` and its names worked out anew, and the formula that it is about.
pub fn verify(saved: &Report) -> Result<(Report, Input), Error> {
    let faulty = |fault: String| Error::new(ErrorKind::Input, format!("This result is faulty: {fault}."));
    if saved.schema != SCHEMA {
        return Err(faulty(format!("its schema is {}, and only {SCHEMA} is known", saved.schema)));
    }
    let (mut input, mut report) = (parse_printed(&saved.reading)?, saved.clone());
    if let Some(model) = &mut report.countermodel {
        respell(&mut model.worlds, &input, &Reader::default())?;
    }
    // What a saved result says of itself counts for nothing.
    report.checked = super::report(&mut input, &report).map_err(faulty)?;
    report.propositions = input.store.spellings(&input.propositions);
    report.nominals = input.store.spellings(&input.nominals);
    input.store.import(&report.formulas).map_err(faulty)?;
    Ok((report, input))
}
