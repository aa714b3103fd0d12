//! What a rule would write for the lines and worlds that were picked. This only proposes; the checker decides.

use super::sheet::Sheet;
use super::tool::Tool;
use crate::check::{Step, fits, instance, successor};
use crate::logic::Rule;
use crate::syntax::{Assertion, Binding, Denial, Name, Node, Store};

/// The lines of each alternative. A rule that does not split has one alternative.
pub type Conclusions = Vec<Vec<Step>>;

/// Whether a line has the form of a premise. If so, the binding is extended to say how.
pub fn suits(store: &mut Store, tool: &Tool, premise: Assertion, step: &Step, binding: &mut Binding) -> bool {
    let Tool { rule, schema, .. } = *tool;
    let has_the_form = match schema.store[premise.formula] {
        _ if schema.edge(premise).is_some() => schema.matches_formula(premise.formula, store, step.formula, binding),
        _ if step.access => false,
        // To a rule such as [Löb], a denied box is a diamond.
        Node::Dia(..) if rule.pattern().is_none() => {
            let diamond = store.one_step(step.formula);
            binding.keep(premise.formula, step.formula);
            schema.matches(premise.formula, store, diamond, binding)
        }
        _ => schema.matches_formula(premise.formula, store, step.formula, binding),
    };
    // [Id] copies a line of either sign.
    let is_copied = rule == Rule::Id && premise == schema.premises[0];
    has_the_form && (step.forced == premise.forced || is_copied) && binding.bind(premise.at, step.at)
}

/// The conclusions of a rule at the end of a branch, if the checker accepts them.
pub fn conclusions(
    sheet: &mut Sheet,
    end: usize,
    tool: &Tool,
    lines: &[usize],
    worlds: &[Name],
) -> Option<Conclusions> {
    let (rule, mut from, mut worlds) = (tool.rule, lines.to_vec(), worlds.to_vec());
    match rule.unturned().0 {
        // Each use after the first cites that, and leads to the same world.
        Rule::Dir => {
            from.extend(sheet.branch(end).into_iter().find(|&line| sheet.step(line).rule == Rule::Dir));
            let top = from.first().and_then(|&first| successor(&sheet.input.store, sheet.step(first)));
            worlds.extend(top.or(sheet.worlds_and_new(end).last().copied()));
        }
        // A diamond may stand twice on a branch, and either copy may be picked.
        Rule::Lob | Rule::Grz => from[0] = sheet.find(&sheet.step(lines[1]).from, sheet.step(lines[0]))?,
        _ => {}
    }
    let premises: Vec<Step> = from.iter().map(|&line| sheet.step(line).clone()).collect();
    let justified = |Assertion { at, formula, access, forced }| Step {
        at,
        forced: if rule == Rule::Id { premises[0].forced } else { forced },
        formula,
        access,
        rule: rule.pattern().unwrap_or(rule),
        written: rule,
        condition: tool.condition,
        from: from.clone(),
    };
    let assertions = assertions(sheet, end, tool, &premises, &worlds)?;
    let proposed: Conclusions =
        assertions.into_iter().map(|assertions| assertions.into_iter().map(justified).collect()).collect();
    if !tool.states_a_condition() {
        return accepted(sheet, end, proposed, &premises);
    }
    let runs: Vec<Vec<&Step>> = proposed.iter().map(|lines| lines.iter().collect()).collect();
    let premises: Vec<&Step> = premises.iter().collect();
    let (lengths, _) =
        instance(tool.schema, &sheet.input.store, &premises, &runs, &|name| sheet.worlds(end).contains(&name))?;
    lengths.into_iter().eq(proposed.iter().map(Vec::len)).then_some(proposed)
}

/// The rule's alternatives, filled in from the premises and then from the worlds.
fn assertions(
    sheet: &mut Sheet,
    end: usize,
    tool: &Tool,
    premises: &[Step],
    worlds: &[Name],
) -> Option<Vec<Vec<Assertion>>> {
    let (schema, known, mut binding) = (tool.schema, sheet.worlds(end).len(), Binding::default());
    let (names, store) = (sheet.worlds_and(end, schema.new.len()).to_vec(), &mut sheet.input.store);
    let fit = schema
        .premises
        .iter()
        .zip(premises)
        .all(|(&premise, step)| suits(store, tool, premise, step, &mut binding))
        && schema.any.iter().chain(&schema.new).zip(worlds).all(|(&variable, &world)| binding.bind(variable, world));
    let denial = if tool.rule.pattern().is_some() { Denial::Literal } else { Denial::Of(sheet.calculus.style) };
    let fill = |patterns: &Vec<Assertion>| {
        let mut binding = binding.clone();
        for (variable, &name) in schema.brought_in(patterns).into_iter().zip(&names[known..]) {
            binding.bind(variable, name);
        }
        let mut lines: Vec<Assertion> =
            patterns.iter().map(|&pattern| schema.fill(pattern, &binding, denial, store)).collect::<Option<_>>()?;
        // An equality leads from the newer world to the older, as the search has it.
        for line in &mut lines {
            let age = |name| names.iter().position(|&known| known == name);
            if tool.condition.is_some()
                && let Some(other) = store.nominal(line.formula)
                && age(other) > age(line.at)
            {
                (line.at, line.formula) = (other, store.add(Node::Nom(line.at)));
            }
        }
        // A rule that splits shows each line of each alternative, even if two are the same.
        if schema.alternatives.len() == 1 && !tool.states_a_condition() {
            lines.dedup();
        }
        Some(lines)
    };
    fit.then(|| schema.alternatives.iter().map(fill).collect())?
}

/// Each alternative as far as the checker accepts it, provided that it accepts the first line of all.
fn accepted(sheet: &mut Sheet, end: usize, mut proposed: Conclusions, premises: &[Step]) -> Option<Conclusions> {
    let (above, known, calculus) = (sheet.step(end).clone(), sheet.worlds(end).to_vec(), sheet.calculus);
    let (store, premises) = (&mut sheet.input.store, premises.iter().collect::<Vec<_>>());
    let firsts: Vec<&Step> = proposed.iter().map(|alternative| &alternative[0]).collect();
    if !fits(store, calculus, &firsts, &premises, &above, &|name| known.contains(&name)) {
        return None;
    }
    for alternative in &mut proposed {
        let goes_on = |pair: &&[Step]| {
            let brought_in = [Some(pair[0].at), successor(store, &pair[0])];
            let is_used = |name| known.contains(&name) || brought_in.contains(&Some(name));
            fits(store, calculus, &[&pair[1]], &premises, &pair[0], &is_used)
        };
        let length = 1 + alternative.windows(2).take_while(goes_on).count();
        alternative.truncate(length);
    }
    Some(proposed)
}
