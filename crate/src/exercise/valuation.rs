//! The exercise in which the frame is given, and the reader makes the formula false on it.

use crate::base::{Budget, Error, ErrorKind, now};
use crate::check::Kripke;
use crate::decide::Problem;
use crate::frames::question;
use crate::logic::Logic;
use crate::query::thesis::refuting_valuation;
use crate::report::Model;
use crate::report::options::Options;

/// The frame with a root and a valuation that refute the formula, or `None` if it is valid there.
pub fn refute_on(formula: &str, logic: Logic, frame: &Model, options: &Options) -> Result<Option<Model>, Error> {
    let ((mut input, class), budget) = (question(formula, logic, options)?, Budget::until(now() + options.timeout_ms));
    let given = Kripke::read(frame, &mut input.store).map_err(|fault| Error::new(ErrorKind::Input, fault.message))?;
    let found = refuting_valuation(&given, Problem::new(&input, class.logic, options.question, &budget))?;
    Ok(found.map(|model| Model { edges: frame.edges.clone(), ..model.to_model(&input) }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::read_model;

    #[test]
    fn a_refutation_keeps_the_frame_and_its_names() {
        let refuted = |formula, frame| {
            refute_on(formula, Logic::K, &read_model(frame, &[]).unwrap(), &Options::patient()).unwrap()
        };
        let found = refuted("[]p -> [][]p", "W = {c, b, a}; a -> b -> c").unwrap();
        let with_p: Vec<&str> =
            found.worlds.iter().filter(|world| !world.propositions.is_empty()).map(|world| &*world.id).collect();
        assert_eq!((&*found.root, with_p), ("a", vec!["b"]));
        assert_eq!(refuted("[]p -> [][]p", "a -> b -> c; a -> c"), None);
    }
}
