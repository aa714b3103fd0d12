//! The search for a trace of 1, 2, 3, … instants, with a copy of the circuit for each. One solver serves all lengths, as
//! in Heljanko, Junttila and Latvala's *Incremental and Complete Bounded Model Checking for Full PLTL*.

use super::system::System;
use crate::base::{Budget, Stop};
use crate::check::Trace;
use crate::decide::sat::circuit::{Gate, Lit};
use crate::decide::sat::cnf::{Cnf, Sat};

struct Instant {
    /// The solver's literal for each gate.
    gates: Vec<Option<Sat>>,
    starts_the_loop: Sat,
    is_in_the_loop: Sat,
    /// For each eventuality, that the loop has met it by now.
    met: Vec<Sat>,
    is_last: Sat,
}

pub struct Unrolling<'a> {
    system: &'a System,
    cnf: Cnf<'a>,
    instants: Vec<Instant>,
    /// For each duty, that the last instant asks it of the start of the loop.
    asked_again: Vec<Sat>,
    /// So many lengths are ruled out.
    ruled_out: usize,
}

impl<'a> Unrolling<'a> {
    pub fn new(system: &'a System, budget: &'a Budget) -> Self {
        let mut cnf = Cnf::new(budget);
        let asked_again = system.duties.iter().map(|_| cnf.fresh()).collect();
        Unrolling { system, cnf, instants: Vec::new(), asked_again, ruled_out: 0 }
    }

    pub fn length(&self) -> usize {
        self.instants.len()
    }

    /// A shortest trace, unless there is none of up to `most` instants. It goes on from where it was stopped.
    pub fn run(&mut self, most: usize) -> Result<Option<Trace>, Stop> {
        while self.ruled_out < most {
            self.cnf.check_bounds()?;
            if self.instants.len() == self.ruled_out {
                self.add_instant();
            }
            let is_last = self.instants[self.ruled_out].is_last;
            if self.cnf.solve(&[is_last])? {
                return Ok(Some(self.trace()));
            } else if !self.cnf.is_in_core(is_last) {
                // No trace can even begin with so many instants.
                break;
            }
            self.cnf.add([!is_last]);
            self.ruled_out += 1;
        }
        Ok(None)
    }

    fn add_instant(&mut self) {
        let (system, cnf) = (self.system, &mut self.cnf);
        let (truth, mut gates) = (cnf.variable(Lit::TRUE), vec![None; system.circuit.lit_count() / 2]);
        gates[Lit::TRUE.gate()] = Some(truth);
        let mut sat = |lit: Lit, cnf: &mut Cnf| {
            // As in the one instant of a `Cnf`, what is first asked for is first tried as false.
            gates[lit.gate()]
                .get_or_insert_with(|| cnf.fresh().apply_sign(lit.is_positive()))
                .apply_sign(lit.is_positive())
        };
        for &lit in system.lits.iter().filter(|&&lit| matches!(system.circuit.gate(lit), Gate::And(..))) {
            let (whole, parts) = (sat(lit, cnf), Vec::from_iter(system.circuit.parts(lit).map(|part| sat(part, cnf))));
            if lit.is_positive() {
                parts.into_iter().for_each(|part| cnf.add([!whole, part]));
            } else {
                cnf.add(parts.into_iter().chain([!whole]));
            }
        }
        let always = sat(system.always, cnf);
        cnf.add([always]);
        let (starts_the_loop, is_in_the_loop, is_last) = (cnf.fresh(), cnf.fresh(), cnf.fresh());
        let before = self.instants.last();
        for (number, duty) in system.duties.iter().enumerate() {
            let (body, asked) = (sat(duty.body, cnf), sat(duty.asked, cnf));
            match before {
                Some(before) => cnf.add([!before.sat(duty.asked), body]),
                None if system.initial.binary_search(&number).is_ok() => cnf.add([body]),
                None => {}
            }
            if !system.is_finite {
                cnf.add([!is_last, !asked, self.asked_again[number]]);
                cnf.add([!starts_the_loop, !self.asked_again[number], body]);
            }
        }
        // A finite trace is its own loop here, whose last instant meets the one eventuality.
        cnf.add([!is_in_the_loop, starts_the_loop].into_iter().chain(before.map(|before| before.is_in_the_loop)));
        cnf.add([!is_last, is_in_the_loop]);
        before.into_iter().for_each(|before| cnf.add([before.sat(system.goes_on)]));
        let mut met = Vec::new();
        for (number, &put_off) in system.put_off.iter().enumerate() {
            let (by_now, put_off) = (cnf.fresh(), sat(put_off, cnf));
            for reason in [is_in_the_loop, !put_off] {
                cnf.add([!by_now, reason].into_iter().chain(before.map(|before| before.met[number])));
            }
            cnf.add([!is_last, by_now]);
            met.push(by_now);
        }
        self.instants.push(Instant { gates, starts_the_loop, is_in_the_loop, met, is_last });
    }

    fn trace(&self) -> Trace {
        let true_at = |instant: &Instant| {
            let is_true = |lit: &Lit| instant.gates[lit.gate()].is_some() && self.cnf.is_true(instant.sat(*lit));
            self.system.instant(self.system.lits.iter().copied().filter(is_true))
        };
        let loop_start = self.instants.iter().position(|instant| self.cnf.is_true(instant.starts_the_loop));
        Trace {
            instants: self.instants.iter().map(true_at).collect(),
            loop_start: if self.system.is_finite { None } else { loop_start },
        }
    }
}

impl Instant {
    fn sat(&self, lit: Lit) -> Sat {
        self.gates[lit.gate()].expect("each instant has all variables").apply_sign(lit.is_positive())
    }
}
