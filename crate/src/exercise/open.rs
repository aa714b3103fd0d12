//! The claim that a branch is open.
//!
//! The branch is read as a model: its worlds, its edges and its atoms, with or without twins. The claim is right if every
//! rule has been used, each line is true there, the checker accepts the model, and no use of the rules could close the branch after all.

use super::reply::Reply;
use super::sheet::{Found, Sheet};
use super::{branch, saturation};
use crate::base::{Budget, Direction, Error, now};
use crate::check::Kripke;
use crate::check::{self, Evaluation, Fault, Truth};
use crate::decide::Problem;
use crate::logic::Condition;
use crate::query::countermodel::drawn;
use crate::query::inspect::best_chains;
use crate::query::smallest::without_needless_instants;
use crate::report::MAX_WORLDS;
use crate::syntax::{Id, Node};
use crate::tableau::{self, Given, Reading};

const TOO_LARGE: &str = "This branch is too large to be checked here.";

pub fn claim(sheet: &mut Sheet, end: usize) -> Result<Found, Reply> {
    if let Some(clash) = sheet.clash(end) {
        return Err(Reply::wrong(
            format!("This branch is not open. Look at line {}.", clash[clash.len() - 1]),
            &clash[clash.len() - 1..],
        ));
    }
    let (budget, start) = (Budget::until(now() + sheet.options.timeout_ms), sheet.start.clone());
    let (steps, task) = (branch::steps(sheet, end), branch::task(sheet, &start, &budget));
    let readings = tableau::readings(&mut sheet.input, task, Given { steps: &steps, named: 0 });
    let mut refusal = Reply::note(TOO_LARGE);
    for reading in readings.unwrap_or_default() {
        match judge(sheet, end, &reading, &budget) {
            Ok(misshapen) => return confirm(sheet, end, reading, misshapen, &budget),
            Err(reply) => refusal = reply,
        }
    }
    Err(refusal)
}

fn unfit(fault: &Fault) -> Reply {
    Reply::wrong(format!("The branch gives no model yet, since {}.", fault.message), &[])
}

/// Checks the lines and the frame. A row of worlds may fall short of a flow's shape, and that fault is returned.
fn judge(sheet: &mut Sheet, end: usize, reading: &Reading, budget: &Budget) -> Result<Option<Fault>, Reply> {
    if reading.model.worlds.len() > MAX_WORLDS {
        return Err(Reply::note(TOO_LARGE));
    }
    let said: Vec<(usize, Id)> = sheet.branch(end).into_iter().map(|line| (line, sheet.says(line))).collect();
    let (input, class) = (sheet.input.clone(), sheet.class.clone());
    // A twin may close a cycle in an intuitionistic model, which `confirm` collapses. That could break an added condition.
    let logic = if class.added.is_empty() { class.logic.companion() } else { class.logic };
    let model = reading.model.clone().tidied(&input, logic);
    let evaluation = Evaluation::new(&model, &input, logic).with(&class.added);
    let truth = Truth::new(&model, &evaluation.relation, &input.store, Id(input.store.len() as u32 - 1));
    let is_false = |&(line, formula): &(usize, Id)| {
        let step = sheet.step(line);
        let world = reading.world_of.get(&step.at).copied();
        !step.access && world.is_some_and(|world| !truth.holds(formula, world)) && !names_a_new_world(sheet, formula)
    };
    // The last such line is one that no later line explains.
    if let Some((line, _)) = said.into_iter().rfind(is_false) {
        return Err(unsatisfied(sheet, line));
    }
    if !sheet.is_restoring
        && let Some(reply) = saturation::unused(sheet, end, reading, &evaluation.relation)
    {
        return Err(reply);
    }
    evaluation.check_frame_and_nominals().map_err(|fault| unfit(&fault))?;
    if let (_, Some(fault)) = best_chains(&evaluation, budget).map_err(|_| Reply::note(TOO_LARGE))? {
        return Err(unfit(&fault));
    }
    match evaluation.check_chains(&evaluation.suitable_chains()) {
        Err(fault) if matches!(fault.condition, Some(Condition::Serial | Condition::Beginningless)) => {
            Err(unfit(&fault))
        }
        outcome => Ok(outcome.err()),
    }
}

/// Such a line, as that of [Irr], is about one copy of a world, and says nothing of the model before bulldozing.
fn names_a_new_world(sheet: &Sheet, formula: Id) -> bool {
    let store = &sheet.input.store;
    let is_new = |id: Id| matches!(store[id], Node::Nom(name) if !sheet.input.nominals.contains(&name));
    store.subformulas([formula]).into_iter().any(is_new)
}

fn unsatisfied(sheet: &mut Sheet, line: usize) -> Reply {
    let (step, said) = (sheet.step(line).clone(), sheet.says(line));
    let (node, at) = (sheet.input.store.one_step(said), sheet.spell(step.at));
    let why = match node {
        Node::Prop(_) if step.forced.is_some() => format!("it has not persisted to every world above {at}"),
        Node::Box(..) if step.forced.is_some() => format!("it has not been used at every world at or above {at}"),
        Node::And(..) | Node::Or(..) if step.forced.is_some() => "it has not been taken apart".to_owned(),
        Node::Dia(..) => "it has no witness on this branch".to_owned(),
        Node::Box(Direction::Future, _) => format!("it has not reached every world that {at} sees"),
        Node::Box(Direction::Past, _) => format!("it has not reached every world that sees {at}"),
        Node::Box(..) => "it has not reached every world".to_owned(),
        _ => format!("in the model that the branch describes, it is false at {at}"),
    };
    Reply::wrong(format!("Line {line} is not yet satisfied: {why}."), &[line])
}

/// Makes sure that the branch cannot be closed. A row of worlds that is no flow yet is placed on the flow, and
/// then shortened.
fn confirm(
    sheet: &mut Sheet,
    end: usize,
    reading: Reading,
    misshapen: Option<Fault>,
    budget: &Budget,
) -> Result<Found, Reply> {
    let (all, logic) = (branch::as_formula(sheet, end), sheet.calculus.logic);
    let problem = branch::problem(sheet, &all, budget);
    let question = sheet.options.question;
    let own = Problem { added: &sheet.class.added, ..Problem::new(&sheet.input, logic, question, budget) };
    let Reading { model, blocked, mut worlds, .. } = reading;
    let model = match (branch::model(problem), misshapen) {
        (Ok(None), Some(fault)) if fault.condition.is_some() => return Err(unfit(&fault)),
        (Ok(None), _) => {
            let message =
                format!("Its lines cannot all be true on {}, so this branch can still be closed.", logic.frames());
            return Err(Reply::wrong(message, &[]));
        }
        (_, None) if sheet.calculus.is_signed() && !model.relation(logic).clusters_to_bulldoze(logic).is_empty() => {
            tableau::filtered(model, &mut worlds, &sheet.input, sheet.calculus)
        }
        (_, None) => model,
        (Ok(Some(placed)), Some(_)) => {
            worlds.clear();
            without_needless_instants(own, question, without_new_names(sheet, placed))
        }
        (Err(_), Some(_)) => return Err(Reply::note(TOO_LARGE)),
    };
    let model = drawn(own, model, sheet.options.copies).map_err(|why| Reply::note(&why.to_string()))?;
    check::countermodel(&mut sheet.input, &sheet.class, question, &model)
        .map_err(|fault| Reply::note(&Error::internal(fault).message))?;
    Ok(Found { model, blocked, worlds })
}

fn without_new_names(sheet: &Sheet, mut model: Kripke) -> Kripke {
    model.worlds.iter_mut().for_each(|world| world.nominals.retain(|name| sheet.input.nominals.contains(name)));
    model
}
