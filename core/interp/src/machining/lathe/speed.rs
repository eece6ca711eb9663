//! G96, G97 and the limit on the rpm.

use super::super::Machining;
use crate::code::{Code, OneShot};
use crate::{Result, block::Block, dialect::Macros};
use talas_machine::{Cause, Event, Move, Place, Strobe, SurfaceSpeed};

pub(in crate::machining) const FOOT: f64 = 0.3048;

impl Machining {
    /// Also while a thread holds the rpm.
    fn programmed_surface(&self) -> Option<SurfaceSpeed> {
        let (turning, own) = (&self.modes.turning, self.machine.top_rpm());
        (turning.surface && turning.metres_a_minute > 0.0).then(|| SurfaceSpeed {
            metres_a_minute: turning.metres_a_minute,
            center: self.frames.origin[0],
            top_rpm: turning.top_rpm.map_or(own, |limit| limit.min(own)),
        })
    }

    pub(in crate::machining) fn surface(&self) -> Option<SurfaceSpeed> {
        self.programmed_surface().filter(|_| !self.modes.turning.held)
    }

    fn rpm_here(&self) -> Option<u32> {
        Some((libm::round(self.programmed_surface()?.rpm_at(self.position[0])) as u32).max(1))
    }

    pub(super) fn set_speed_mode(&mut self, block: &Block) -> Result {
        let leaves = block.holds(Code::Surface(false));
        self.lathe.last_rpm = self.rpm_here().filter(|_| leaves);
        let (asks, mut given) =
            (block.holds(Code::Surface(true)), block.get(b'S').filter(|_| !self.starts_live_tool(block)));
        let (turning, fanuc) = (&mut self.modes.turning, self.rules.macros == Macros::Fanuc);
        turning.surface = asks || (turning.surface && !leaves);
        if let Some(limit) = given.take_if(|_| sets_limit(block)) {
            turning.top_rpm = (limit >= 1.0).then(|| libm::round(limit) as u32);
        }
        if let Some(speed) = given.filter(|speed| turning.surface && *speed >= 0.0) {
            turning.metres_a_minute = speed * if self.modes.inches { FOOT } else { 1.0 };
        }
        // A Fanuc remembers the speed of its last G96, and needs none while the spindle stands.
        let is_needed =
            !fanuc || given.is_some() || starts_spindle(block) || self.functions.turning_rpm() != 0;
        if turning.surface
            && ((turning.metres_a_minute == 0.0 && is_needed) || (asks && given.is_none() && !fanuc))
        {
            return Err(block.fault(b'S', Cause::NoSurfaceSpeed));
        }
        Ok(())
    }

    /// Then the block's S is the live tool's.
    pub(in crate::machining) fn starts_live_tool(&self, block: &Block) -> bool {
        self.is_fanuc_lathe() && block.function(33).or(block.function(34)).is_some() && !starts_spindle(block)
    }

    /// The rpm that a block asks for, given its S word.
    pub(in crate::machining) fn asked_rpm(&mut self, block: &Block, word: Option<u32>) -> Option<u32> {
        let starts = starts_spindle(block);
        match self.rpm_here() {
            Some(rpm) => (word.is_some() || starts || block.holds(Code::Surface(true))).then_some(rpm),
            None => word.filter(|_| !sets_limit(block)).or(self.lathe.last_rpm.take()),
        }
    }

    /// The highest on a move.
    pub(in crate::machining) fn rpm_on(&mut self, next: &Move) -> f64 {
        let rpm = self.functions.turning_rpm();
        let Some(surface) = self.surface().filter(|_| rpm != 0) else { return rpm.into() };
        if self.modes.turning.top_rpm.is_none() {
            let cause = Cause::NoSpeedLimit { rpm: surface.top_rpm };
            self.output.warn(talas_machine::Alarm { cause, place: next.place });
        }
        let [low, high] = next.extents();
        surface.rpm_at(surface.center.clamp(low[0], high[0]))
    }

    /// The axes lag behind a spindle whose speed changes, so a thread is cut at the speed of its start.
    pub(in crate::machining) fn hold_speed(&mut self, block: &Block) -> Result {
        let Some(rpm) = self.rpm_here().filter(|_| !self.modes.turning.held) else { return Ok(()) };
        self.output.warn(block.fault_at(1, Cause::ThreadUnderG96));
        (self.modes.turning.held, self.functions.rpm) = (true, rpm);
        self.announce(block.place)?;
        self.note_spindle(block.place, self.functions.turn)?;
        self.event(block.place, Event::Strobe(Strobe { s: Some(rpm), ..Strobe::default() }))
    }

    pub(in crate::machining) fn release_speed(&mut self, place: Place) -> Result {
        if core::mem::take(&mut self.modes.turning.held) { self.announce(place) } else { Ok(()) }
    }
}

fn sets_limit(block: &Block) -> bool {
    block.holds(Code::OneShot(OneShot::SetPosition))
}

fn starts_spindle(block: &Block) -> bool {
    [3, 4, 63, 64].into_iter().any(|code| block.function(code).is_some())
}
