//! The pull, for a program that is a table.

use super::Interpreter;
use crate::{Result, compact5::Next};
use talas_machine::{Alarm, Cause, Event};

impl Interpreter {
    pub(crate) fn compact5_zero(&self) -> Option<[f64; 2]> {
        self.machining.lathe.compact5_zero
    }

    pub(super) fn row(&mut self) -> Result {
        let Some(table) = &mut self.table else { return Ok(()) };
        let (machining, next, last) = (&mut self.machining, table.next_place(), table.last_place());
        if !core::mem::replace(&mut table.begun, true) && !self.aside {
            table.check(machining)?;
            machining.start_by_hand(next.unwrap_or(last))?;
        }
        let Some(place) = next else {
            if self.aside {
                return self.break_off(last);
            }
            // The last block itself is sound, so what it queued stays.
            machining.finish(last)?;
            machining.output.alarm(Alarm { cause: Cause::NoEndBlock, place: last });
            self.ended = true;
            return Ok(());
        };
        if self
            .sought
            .take_if(|(file, line)| *line == place.line && file == self.calls.file_name(0))
            .is_some()
        {
            machining.event(place, Event::Reached)?;
        }
        if let Some(last) = self.last_active.as_mut().filter(|_| table.is_moving())
            && core::mem::replace(last, place).same_line(&place)
        {
            machining.event(place, Event::Again)?;
        }
        if let Some((tally, code)) = self.tally.as_mut().zip(table.next_code()) {
            tally.note_row(code, place);
        }
        match table.advance(machining)? {
            Next::End => return self.end(place),
            Next::Round if !self.for_ever => {
                machining.output.warn(Alarm { cause: Cause::JumpsForEver, place });
                return self.end(place);
            }
            Next::On | Next::Round => {}
        }
        let added = core::mem::take(&mut machining.added_moves);
        self.count_repeats(added.max(1).into(), place)?;
        self.count_idle(place)
    }
}
