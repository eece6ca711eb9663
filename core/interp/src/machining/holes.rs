//! The moves of the hole cycles, made a stroke at a time so that any number of holes and pecks fits in memory.

use super::{Machining, target::Words};
use crate::{Result, block::AXIS_LETTERS, code::Cycle};
use talas_machine::parameters::{CHIP_BREAK_RETRACT, PECK_CLEARANCE, TAP_REVERSE_DWELL};
use talas_machine::{Event, Feed, Move, Place, Point, Spindle};

/// The holes of one block. Levels are machine coordinates on the drilling axis.
#[derive(Clone, Copy)]
pub struct Holes {
    pub cycle: Cycle,
    pub place: Place,
    pub axis: usize,
    pub first: Point,
    /// The words that lead from one hole to the next.
    pub spacing: Words,
    pub count: u32,
    pub r_level: f64,
    pub bottom: f64,
    /// Where the tool ends up: the initial level or R.
    pub clear_level: f64,
    pub peck: f64,
    pub shift: Point,
    pub dwell: u32,
    pub feed: Feed,
    /// Of a reamer or a boring bar, on its way out.
    pub feed_out: Feed,
    pub done: u32,
    pub pecks_done: u64,
}

impl Holes {
    pub fn pecks(&self) -> u64 {
        match self.cycle {
            // The margin keeps a depth that is a whole number of pecks from gaining an empty one.
            Cycle::ChipBreak | Cycle::Peck => {
                libm::ceil((self.r_level - self.bottom - 1e-7) / self.peck).max(1.0) as u64
            }
            _ => 1,
        }
    }
}

impl Machining {
    /// How many moves the block's holes will take, at four for each time down and up.
    pub fn strokes(&self) -> f64 {
        self.holes.as_ref().map_or(0.0, |holes| 4.0 * f64::from(holes.count) * holes.pecks() as f64)
    }

    /// Makes the next hole, or the next peck of it.
    pub fn drill(&mut self) -> Result {
        let Some(mut holes) = self.holes.take() else { return Ok(()) };
        if holes.pecks_done == 0 {
            let mut above = if holes.done == 0 { holes.first } else { self.target_of(holes.spacing) };
            above[holes.axis] = self.position[holes.axis];
            self.stroke(&holes, above, None)?;
            if holes.cycle != Cycle::BackBore {
                self.rapid_to(&holes, holes.r_level)?;
            }
        }
        holes.pecks_done += 1;
        if holes.pecks_done < holes.pecks() {
            self.peck(&holes)?;
        } else {
            self.finish_hole(&holes)?;
            (holes.done, holes.pecks_done) = (holes.done + 1, 0);
        }
        self.holes = Some(holes).filter(|holes| holes.done < holes.count);
        Ok(())
    }

    fn peck(&mut self, holes: &Holes) -> Result {
        let depth = holes.r_level - holes.peck * holes.pecks_done as f64;
        self.feed_to(holes, depth)?;
        let back_off = if holes.cycle == Cycle::Peck {
            self.rapid_to(holes, holes.r_level)?;
            PECK_CLEARANCE
        } else {
            CHIP_BREAK_RETRACT
        };
        self.rapid_to(holes, (depth + self.machine.parameters.get(back_off)).min(holes.r_level))
    }

    fn finish_hole(&mut self, holes: &Holes) -> Result {
        let (place, turn) = (holes.place, self.functions.turn);
        match holes.cycle {
            Cycle::Tap => self.tap(holes, Spindle::Clockwise, Spindle::CounterClockwise)?,
            Cycle::LeftTap => self.tap(holes, Spindle::CounterClockwise, Spindle::Clockwise)?,
            Cycle::ChipBreak | Cycle::Peck | Cycle::Drill | Cycle::Counterbore => {
                self.cut_to_bottom(holes)?
            }
            Cycle::Ream | Cycle::ReamAndDwell => {
                self.cut_to_bottom(holes)?;
                self.stroke(holes, self.at_level(holes, holes.r_level), Some(holes.feed_out))?;
            }
            Cycle::Bore | Cycle::ManualBore => {
                self.cut_to_bottom(holes)?;
                self.turn_spindle(place, Spindle::Stopped)?;
                if holes.cycle == Cycle::ManualBore {
                    self.event(place, Event::Stop { optional: false })?;
                }
            }
            Cycle::FineBore => {
                self.cut_to_bottom(holes)?;
                self.pass_off_center(holes, holes.clear_level)?;
            }
            Cycle::BackBore => {
                self.pass_off_center(holes, holes.r_level)?;
                self.turn_spindle(place, turn)?;
                self.cut_to_bottom(holes)?;
                self.pass_off_center(holes, holes.clear_level)?;
            }
        }
        self.rapid_to(holes, holes.clear_level)?;
        self.turn_spindle(place, turn)
    }

    fn tap(&mut self, holes: &Holes, inwards: Spindle, outwards: Spindle) -> Result {
        let place = holes.place;
        self.turn_spindle(place, inwards)?;
        self.event(place, Event::TapBegin)?;
        self.feed_to(holes, holes.bottom)?;
        self.pause(place, holes.dwell + self.machine.parameters.get(TAP_REVERSE_DWELL) as u32)?;
        self.turn_spindle(place, outwards)?;
        self.feed_to(holes, holes.r_level)?;
        self.event(place, Event::TapEnd)
    }

    /// Moves along the hole with the spindle oriented and the edge clear of the wall.
    fn pass_off_center(&mut self, holes: &Holes, level: f64) -> Result {
        let mut center = self.position;
        self.turn_spindle(holes.place, Spindle::Oriented)?;
        self.stroke(holes, core::array::from_fn(|i| center[i] + holes.shift[i]), None)?;
        self.rapid_to(holes, level)?;
        center[holes.axis] = level;
        self.stroke(holes, center, None)
    }

    fn cut_to_bottom(&mut self, holes: &Holes) -> Result {
        self.feed_to(holes, holes.bottom)?;
        self.pause(holes.place, holes.dwell)
    }

    fn pause(&mut self, place: Place, milliseconds: u32) -> Result {
        if milliseconds == 0 { Ok(()) } else { self.event(place, Event::Dwell { milliseconds }) }
    }

    fn feed_to(&mut self, holes: &Holes, level: f64) -> Result {
        self.stroke(holes, self.at_level(holes, level), Some(holes.feed))
    }

    fn rapid_to(&mut self, holes: &Holes, level: f64) -> Result {
        self.stroke(holes, self.at_level(holes, level), None)
    }

    fn at_level(&self, holes: &Holes, level: f64) -> Point {
        let mut point = self.position;
        point[holes.axis] = level;
        point
    }

    /// Every stroke ends at rest: a blended corner would bend the way into or out of the hole.
    fn stroke(&mut self, holes: &Holes, to: Point, feed: Option<Feed>) -> Result {
        self.send(Move { exact_stop: true, ..self.line(holes.place, to, feed) }, AXIS_LETTERS)
    }
}
