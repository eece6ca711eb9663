//! Statements, calls and returns: all that decides where a program goes on.

use super::Interpreter;
use crate::calls::{Kind, Request};
use crate::code::{Code, OneShot};
use crate::variables::Statement;
use crate::{Result, block::letters, dialect::Macros, machining::Flow, pulser3};
use alloc::vec::Vec;
use talas_machine::parameters::{ALIASES, G_ALIAS, M_ALIAS, OPEN_MODE, OPEN_MODE_PROGRAM, TOOL_CHANGE_CALLS};
use talas_machine::{Alarm, Cause};

const TOOL_CHANGE_PROGRAM: u32 = 9001;
const FIRST_G_ALIAS_PROGRAM: u32 = 9010;
const FIRST_M_ALIAS_PROGRAM: u32 = 9020;

/// What G66 has set up.
pub struct ModalCall {
    request: Request,
    arguments: Vec<(u8, f64)>,
}

impl Interpreter {
    pub(super) fn obey(&mut self, statement: Statement) -> Result {
        let place = self.block.place;
        if self.machining.heard.is_some() {
            self.machining.hear_statement(&statement);
        }
        let done = match statement {
            Statement::Assign { name, value, count } => {
                return self.machining.assign(&name, value, count, place);
            }
            Statement::GoTo(label) => self.calls.go_to(label).map(drop),
            Statement::Skip(lines) => {
                self.calls.skip(lines);
                Ok(())
            }
            Statement::While { number, holds } => self.calls.open_loop(number, holds),
            Statement::End(number) => self.calls.close_loop(number),
            Statement::Alarm(cause) => Err(cause),
            Statement::Nothing => Ok(()),
        };
        done.map_err(|cause| Alarm { cause, place })
    }

    /// Deals with a block that is a call and nothing else, and tells whether it was one.
    pub(super) fn divert(&mut self) -> Result<bool> {
        if self.block.holds(Code::ModalCallOff) {
            self.set_modal_call(None);
        }
        let diverted = match self.rules.macros {
            Macros::Fanuc => self.call_macro()?,
            Macros::Pulser3 => self.hand_over()?,
        };
        if diverted {
            (self.block.letters, self.machining.has_moved_axes) = (0, false);
            self.block.functions.clear();
        }
        Ok(diverted)
    }

    fn set_modal_call(&mut self, call: Option<ModalCall>) {
        self.machining.show_modal_call(call.is_some());
        self.modal_call = call;
    }

    fn start_modal_call(&mut self, max: u32) -> Result {
        if self.modal_call.is_some() {
            return Err(self.block.fault(b'G', Cause::ModalCallOn));
        }
        let request = Request::read(&self.block, "G66", max)?;
        self.set_modal_call(Some(ModalCall { request, arguments: self.block.arguments.clone() }));
        self.machining.announce(self.block.place)
    }

    /// A Fanuc's G65 and G66.
    fn call_macro(&mut self) -> Result<bool> {
        let block = &self.block;
        if !block.calls_macro {
            return Ok(false);
        }
        // Arguments follow the code, so any other word came before it.
        if let Some(letter) = block.first_of(!letters(b"GLNP")) {
            return Err(block.fault(letter, Cause::UnusedWord { letter: letter.into() }));
        }
        self.machining.set_modes(block)?;
        self.machining.announce(block.place)?;
        if block.holds(Code::OneShot(OneShot::ModalCall)) {
            self.start_modal_call(self.rules.programs)?;
        } else {
            self.calls.call(block, Request::read(block, "G65", self.rules.programs)?, Kind::Macro)?;
            self.machining.memory.enter(&block.arguments);
        }
        Ok(true)
    }

    /// A Pulser3 hands a calling block's words to the subprogram instead of carrying them out (6.1).
    fn hand_over(&mut self) -> Result<bool> {
        let destination = self.destination()?;
        if destination.is_some() || self.block.has(b'L') {
            pulser3::refuse_negatives(&self.block)?;
        }
        let Some((request, kind)) = destination else {
            if self.block.holds(Code::OneShot(OneShot::Macro)) {
                let statement = pulser3::from_words(&mut self.block);
                self.tell_notes()?;
                self.obey(statement?)?;
            } else if self.block.holds(Code::OneShot(OneShot::ModalCall)) {
                if let Some(letter) = self.block.first_of(!letters(b"GNP")) {
                    return Err(self.block.fault(letter, Cause::UnusedWord { letter: letter.into() }));
                }
                self.start_modal_call(self.rules.programs)?;
            } else {
                return Ok(false);
            }
            return Ok(true);
        };
        self.calls.call(&self.block, request, kind)?;
        self.machining.hand_over(&self.block, kind == Kind::ToolChange)?;
        Ok(true)
    }

    fn destination(&mut self) -> Result<Option<(Request, Kind)>> {
        let (block, parameters) = (&self.block, &self.machining.machine.parameters);
        let ends = block.function(30).or(block.function(99)).is_some();
        let is_own = ends
            || block.calls_macro
            || block.holds(Code::ModalCallOff)
            || block.letters & !letters(b"NO") == 0;
        let open = parameters
            .is_on(OPEN_MODE)
            .then(|| Request::once(parameters.stored(OPEN_MODE_PROGRAM, 0) as u32));
        if let Some(request) = self.modal_call.as_ref().map(|call| call.request).or(open)
            && !is_own
            && !self.calls.is_within(Kind::Modal)
        {
            return Ok(Some((request, Kind::Modal)));
        }
        let alias = |table, first: u32, code: u32| {
            (0..ALIASES)
                .find(|&slot| parameters.stored(table, slot) == code as i32)
                .map(|slot| first + slot as u32)
        };
        let by_g = block.codes.iter().find_map(|word| alias(G_ALIAS, FIRST_G_ALIAS_PROGRAM, word.tenths));
        let by_m = || {
            block.functions.iter().find_map(|word| alias(M_ALIAS, FIRST_M_ALIAS_PROGRAM, word.code.into()))
        };
        if let Some(number) = by_g.or_else(by_m) {
            return Ok(Some((Request::once(number), Kind::Subprogram)));
        }
        if block.function(98).is_some() {
            return Ok(Some((Request::read(block, "M98", self.rules.programs)?, Kind::Subprogram)));
        }
        // A machine without the subprogram, and the subprogram itself, have the built-in change.
        let changes = block.function(6).is_some() && parameters.is_on(TOOL_CHANGE_CALLS);
        let by_program =
            changes && !self.calls.is_within(Kind::ToolChange) && self.calls.exists(TOOL_CHANGE_PROGRAM);
        Ok(by_program.then_some((Request::once(TOOL_CHANGE_PROGRAM), Kind::ToolChange)))
    }

    /// What follows a block's motion.
    pub(super) fn go_on(&mut self) -> Result {
        let moved = core::mem::take(&mut self.machining.has_moved_axes)
            && !self.calls.is_within(Kind::Modal)
            && !self.calls.in_profile();
        match self.machining.functions_after_motion(&self.block)? {
            Flow::Next => {}
            Flow::Call => self.calls.call(&self.block, crate::fanuc::call(&self.block)?, Kind::Subprogram)?,
            Flow::Return => self.come_back()?,
            Flow::End => self.end(self.block.place)?,
        }
        // A Fanuc's G66 is opened last, so that it runs before the program goes on elsewhere.
        let is_due = moved && !self.ended && self.rules.macros == Macros::Fanuc;
        if let Some(call) = self.modal_call.as_ref().filter(|_| is_due) {
            self.calls.call(&self.block, call.request, Kind::Modal)?;
            self.machining.memory.enter(&call.arguments);
        }
        Ok(())
    }

    /// M99, which on a Fanuc may name the block to go on at.
    fn come_back(&mut self) -> Result {
        let block = &self.block;
        let label = block.whole(b'P', self.rules.programs, Cause::NumberRange { letter: 'P' })?;
        let label = label.filter(|_| self.rules.macros == Macros::Fanuc);
        if self.calls.in_main() && self.aside && label.is_none() {
            return self.break_off(block.place);
        } else if self.calls.in_main() {
            let loops = match label {
                Some(label) => self.calls.go_to(label).map_err(|cause| block.fault(b'P', cause))?,
                None => self.calls.finish_run().is_none(),
            };
            if loops && !self.for_ever {
                self.machining.output.warn(block.fault(b'M', Cause::OnePassOnly));
                return self.end(block.place);
            }
            return Ok(());
        }
        match self.calls.finish_run() {
            None => return Ok(()),
            Some(Kind::Macro | Kind::Modal) if self.rules.macros == Macros::Fanuc => {
                self.machining.memory.leave()
            }
            Some(Kind::ToolChange) => self.machining.finish_tool_change(self.calls.place())?,
            Some(_) => {}
        }
        label
            .map_or(Ok(false), |label| self.calls.go_to(label))
            .map(drop)
            .map_err(|cause| block.fault(b'P', cause))
    }
}
