//! The standard translation into first-order logic, in the TPTP's FOF syntax.

use crate::base::{Direction, Question};
use crate::logic::{Condition, Logic, Rule};
use crate::present::explain::Verified;
use crate::syntax::{Id, Name, Node, Store};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

fn axiom(condition: Condition) -> Option<(&'static str, &'static str)> {
    Some(match condition {
        Condition::Serial => ("serial", "![X]: ?[Y]: r(X,Y)"),
        Condition::Reflexive => ("reflexive", "![X]: r(X,X)"),
        Condition::Irreflexive => ("irreflexive", "![X]: ~r(X,X)"),
        Condition::Symmetric => ("symmetric", "![X,Y]: (r(X,Y) => r(Y,X))"),
        Condition::Antisymmetric => ("antisymmetric", "![X,Y]: ((r(X,Y) & r(Y,X)) => X = Y)"),
        Condition::Transitive => ("transitive", "![X,Y,Z]: ((r(X,Y) & r(Y,Z)) => r(X,Z))"),
        Condition::Euclidean => ("euclidean", "![X,Y,Z]: ((r(X,Y) & r(X,Z)) => r(Y,Z))"),
        Condition::Connected => ("connected", "![X,Y]: (r(X,Y) | X = Y | r(Y,X))"),
        Condition::Directed => ("directed", "![X,Y]: ?[Z]: (r(X,Z) & r(Y,Z))"),
        Condition::Beginningless => ("beginningless", "![Y]: ?[X]: r(X,Y)"),
        Condition::Beginning => ("beginning", "?[X]: ![Y]: (X = Y | r(X,Y))"),
        Condition::Dense => ("dense", "![X,Z]: (r(X,Z) => ?[Y]: (r(X,Y) & r(Y,Z)))"),
        Condition::Finite | Condition::Discrete | Condition::Complete => return None,
    })
}

/// What cannot be said of the frame in first-order logic, and what is said instead.
fn caveat(logic: Logic) -> Option<&'static str> {
    let caveats = [
        (
            Condition::Finite,
            "Finiteness is not first-order. It is enough that each modality's witnesses include a last one.",
        ),
        (
            Condition::Discrete,
            "This order cannot be defined in first-order logic. It is enough that each modality's witnesses have a farthest one if they are bounded.",
        ),
        (
            Condition::Complete,
            "The reals cannot be defined in first-order logic. It is enough that each modality's witnesses have a nearest bound if they have any.",
        ),
    ];
    caveats.into_iter().find(|&(condition, _)| logic.has(condition)).map(|(_, caveat)| caveat)
}

/// That the worlds where `witness` holds have a farthest one in this direction, or a bound, as far as the logic says so.
fn ending(logic: Logic, direction: Direction, witness: &str) -> String {
    let beyond = |near: &str, far: &str| {
        let (earlier, later) = direction.ends(near, far);
        format!("r({earlier},{later})")
    };
    let (xy, yz) = (beyond("X", "Y"), beyond("Y", "Z"));
    let last = format!("?[Y]: ((X = Y | {xy}) & {witness}(Y) & ![Z]: (({yz} & {witness}(Z)) => Z = Y))");
    let goes_on = |from: &str| format!("?[Z]: ({} & {witness}(Z))", beyond(from, "Z"));
    let until_then = match logic {
        _ if logic.allows(Rule::Sup) => format!("![U]: ({} => {})", beyond("U", "Y"), goes_on("U")),
        _ if logic.allows(Rule::Z.toward(direction)) => format!("{witness}(Y)"),
        _ => return format!("![X]: ({witness}(X) => {last})"),
    };
    format!("![X]: ({} => (![Y]: ({xy} => {1}) | ?[Y]: ({xy} & {until_then} & ~{1})))", goes_on("X"), goes_on("Y"))
}

pub fn problem(verified: &Verified, out: &mut String) -> fmt::Result {
    let (report, store, formula) = (&verified.report, &verified.input.store, verified.input.formula);
    let (answer, sign) = if report.question == Question::Valid { ("valid", "") } else { ("unsatisfiable", "~") };
    writeln!(
        out,
        "% The conjecture is a theorem exactly if the formula is {answer} on {} ({}).",
        report.logic.frames(),
        report.logic
    )?;
    for (name, axiom) in report.logic.conditions().iter().filter_map(|&condition| axiom(condition)) {
        writeln!(out, "fof({name}, axiom, {axiom}).")?;
    }
    let mut translator = Translator { store, defined: FxHashSet::default() };
    if let Some(caveat) = caveat(report.logic) {
        writeln!(out, "% {caveat}")?;
        for id in store.subformulas([formula]) {
            let (Node::Box(direction, body) | Node::Dia(direction, body)) = store[id] else { continue };
            if direction == Direction::Global {
                continue;
            }
            if !translator.defined.contains(&body) {
                write!(out, "fof(body_{0}, axiom, ![W0]: (body_{0}(W0) <=> ", body.0)?;
                translator.write(body, out)?;
                writeln!(out, ")).")?;
                translator.defined.insert(body);
            }
            let witness = format!("{}body_{}", if matches!(store[id], Node::Box(..)) { "~" } else { "" }, body.0);
            writeln!(out, "fof(last_{}, axiom, {}).", id.0, ending(report.logic, direction, &witness))?;
        }
    }
    write!(out, "fof(formula, conjecture, ![W0]: {sign}")?;
    translator.write(formula, out)?;
    writeln!(out, ").")
}

struct Translator<'a> {
    store: &'a Store,
    /// The formulas that have a predicate of their own.
    defined: FxHashSet<Id>,
}

#[derive(Clone, Copy)]
enum Term {
    Variable(usize),
    Constant(Name),
}

enum Task {
    /// A formula, the world it speaks of, and the number of variables in scope.
    Formula(Id, Term, usize),
    Text(&'static str),
}

impl Translator<'_> {
    /// A name in ASCII letters, digits and `_`, with different names kept different.
    fn symbol(&self, prefix: &str, name: Name) -> String {
        let spell =
            |char: char| if char.is_ascii_alphanumeric() { char.to_string() } else { format!("_{:x}_", char as u32) };
        format!("{prefix}_{}", self.store.spelling(name).chars().map(spell).collect::<String>())
    }

    fn write(&self, formula: Id, out: &mut String) -> fmt::Result {
        let mut todo = vec![Task::Formula(formula, Term::Variable(0), 1)];
        while let Some(task) = todo.pop() {
            let (id, term, depth) = match task {
                Task::Formula(id, term, depth) => (id, term, depth),
                Task::Text(text) => {
                    out.write_str(text)?;
                    continue;
                }
            };
            let world = match term {
                Term::Variable(number) => format!("W{number}"),
                Term::Constant(name) => self.symbol("n", name),
            };
            let here = |part| Task::Formula(part, term, depth);
            let next = |body| vec![Task::Text("))"), Task::Formula(body, Term::Variable(depth), depth + 1)];
            let infix = |a, sign, b| ("(".to_owned(), vec![Task::Text(")"), here(b), Task::Text(sign), here(a)]);
            let guard = |direction, sign| match direction {
                Direction::Future => format!("r({world},W{depth}){sign}"),
                Direction::Past => format!("r(W{depth},{world}){sign}"),
                Direction::Global => String::new(),
            };
            let (opening, rest) = match self.store[id] {
                _ if self.defined.contains(&id) => (format!("body_{}({world})", id.0), vec![]),
                Node::Prop(name) => (format!("{}({world})", self.symbol("p", name)), vec![]),
                Node::Nom(name) => (format!("({world} = {})", self.symbol("n", name)), vec![]),
                Node::Top => ("$true".into(), vec![]),
                Node::Bot => ("$false".into(), vec![]),
                Node::Not(a) => ("(~".into(), vec![Task::Text(")"), here(a)]),
                Node::And(a, b) => infix(a, " & ", b),
                Node::Or(a, b) => infix(a, " | ", b),
                Node::Imp(a, b) => infix(a, " => ", b),
                Node::Iff(a, b) => infix(a, " <=> ", b),
                Node::Box(way, a) => (format!("(![W{depth}]: ({}", guard(way, " => ")), next(a)),
                Node::Dia(way, a) => (format!("(?[W{depth}]: ({}", guard(way, " & ")), next(a)),
                Node::At(name, a) => (String::new(), vec![Task::Formula(a, Term::Constant(name), depth)]),
            };
            out.write_str(&opening)?;
            todo.extend(rest);
        }
        Ok(())
    }
}
