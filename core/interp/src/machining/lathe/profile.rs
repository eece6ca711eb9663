//! G70 to G73: the cycles that work from the blocks between P and Q.
//!
//! Those blocks are read like any others, macros included. For G70 they move the tool; for the roughing cycles
//! their moves are only noted.

use super::super::{Machining, modes::Modal, motion::FeedWord};
use super::roughing::Roughing;
use super::words::{cycle_name, missing};
use crate::Result;
use crate::block::{Block, letters};
use crate::code::{Canned, Code, Motion, OneShot, spell};
use crate::compensation::Vector;
use alloc::{format, vec::Vec};
use talas_machine::{Alarm, Arc, Cause, Feed, Move, Place, Point};

const MOST_MOVES: usize = 2000;
const MOST_PASSES: u32 = 999;
/// Until a program gives its own.
pub(super) const ESCAPE: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct ProfileCall {
    pub first: u32,
    pub last: u32,
    pub roughs: bool,
}

/// A move of the profile.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub path: Move,
    pub cuts: bool,
    /// Its block has both X and Z.
    pub names_both: bool,
}

pub struct Profile {
    pub(super) work: Work,
    place: Place,
    start: Vector,
    /// As the cycle found them.
    before: (Point, Motion, Modal, FeedWord),
    stretches: Vec<Stretch>,
}

#[derive(Clone, Copy)]
pub(super) enum Work {
    Finish,
    Levels(Roughing),
    Repeat { allowance: Vector, stock: Vector, passes: u32 },
}

impl Machining {
    pub(super) fn begin_profile(&mut self, block: &Block, cycle: Canned) -> Result {
        if cycle != Canned::Finish && block.letters & letters(b"PQ") == 0 {
            return self.keep_first_block(block, cycle);
        }
        let label = |letter: u8| {
            let number =
                block.whole(letter, self.rules.programs, Cause::NumberRange { letter: letter.into() })?;
            number.ok_or_else(|| missing(block, letter))
        };
        let call = ProfileCall { first: label(b'P')?, last: label(b'Q')?, roughs: cycle != Canned::Finish };
        if let Some(word) = block.functions.iter().find(|word| matches!(word.code, 97..=99)) {
            let cause = Cause::CodesClash { first: cycle_name(block), second: format!("M{}", word.code) };
            return Err(block.fault_at(word.column, cause));
        }
        let (work, start) = (self.work(block, cycle)?, self.cycle_start(block)?);
        let before = (self.position, self.motion, self.modes, self.feed);
        if call.roughs {
            // A fault of the feed is the cycle's own, and is told before any of the profile's.
            let rpm = self.functions.turning_rpm().min(1);
            self.cutting_feed(block, rpm.into(), 1.0)?;
            (self.position, self.frames.length_due) = (self.in_plane(start), Default::default());
        }
        // Block P starts nose compensation anew.
        self.uncompensated(|_| Ok(()))?;
        self.modes.cycle = None;
        self.lathe.profile = Some(Profile { work, place: block.place, start, before, stretches: Vec::new() });
        self.lathe.call = Some(call);
        Ok(())
    }

    fn keep_first_block(&mut self, block: &Block, cycle: Canned) -> Result {
        let mut kept = self.lathe.kept;
        if cycle == Canned::Repeat {
            let [z, x] = [b'W', b'U'].map(|letter| self.length(block, letter));
            kept.stock = Vector(z.unwrap_or(kept.stock.0), x.unwrap_or(kept.stock.1));
            kept.passes = passes(block, b'R')?.or(kept.passes);
        } else {
            let letter = if cycle == Canned::Turn { b'U' } else { b'W' };
            kept.depth = self.size(block, letter)?.or(kept.depth);
            kept.escape = self.size(block, b'R')?.or(kept.escape);
            if kept.depth == Some(0.0) {
                return Err(missing(block, letter));
            }
        }
        self.lathe.kept = kept;
        Ok(())
    }

    /// The one-block form has the depth or the passes in D, and further stock in I and K.
    fn work(&self, block: &Block, cycle: Canned) -> Result<Work> {
        let (kept, of) = (self.lathe.kept, |letter| self.length(block, letter).unwrap_or(0.0));
        let (allowance, further) =
            (Vector(of(b'W'), of(b'U') / self.machine.x_scale()), Vector(of(b'K'), of(b'I')));
        let no_first_block = || block.fault(b'G', Cause::NoDepthOfCut { code: cycle_name(block) });
        Ok(match cycle {
            Canned::Turn | Canned::Face => Work::Levels(Roughing {
                faces: cycle == Canned::Face,
                depth: self
                    .fine_length(block, b'D')?
                    .or(kept.depth)
                    .filter(|depth| *depth > 0.0)
                    .ok_or_else(no_first_block)?,
                escape: kept.escape.unwrap_or(ESCAPE),
                allowance,
                further,
            }),
            Canned::Repeat => Work::Repeat {
                allowance,
                stock: if block.letters & letters(b"IK") != 0 { further } else { kept.stock },
                passes: passes(block, b'D')?.or(kept.passes).ok_or_else(no_first_block)?,
            },
            _ => Work::Finish,
        })
    }

    /// A profile is lines and arcs, and stays in its program.
    pub fn check_profile_block(&self, block: &Block) -> Result {
        let is_foreign = |code| match code {
            Code::Motion(motion) => matches!(motion, Motion::Thread(_) | Motion::Box(_)),
            Code::OneShot(kind) => kind != OneShot::Dwell,
            Code::Cycle(cycle) => cycle.is_some(),
            Code::Inches(inches) => inches != self.modes.inches,
            Code::WorkOffset(index) => index != self.modes.work_offset,
            _ => false,
        };
        let by_g = block
            .codes
            .iter()
            .find(|word| is_foreign(word.code))
            .map(|word| (word.column, spell(word.tenths)));
        let by_m = block.functions.iter().find(|word| matches!(word.code, 2 | 30 | 97..=99));
        let inherited = || {
            let goes = block.letters & letters(b"UWXZ") != 0 && block.one_shot().is_none();
            let has_own = block.codes.iter().any(|word| matches!(word.code, Code::Motion(_)));
            let tenths =
                self.lathe_code_of(1).filter(|_| goes && !has_own && is_foreign(Code::Motion(self.motion)));
            tenths.map(|tenths| (1, spell(tenths)))
        };
        match by_g.or(by_m.map(|word| (word.column, format!("M{:02}", word.code)))).or_else(inherited) {
            Some((column, code)) => Err(block.fault_at(column, Cause::CodeInProfile { code })),
            None => Ok(()),
        }
    }

    #[inline]
    pub fn is_noting_profile(&self) -> bool {
        self.lathe.profile.as_ref().is_some_and(|profile| !matches!(profile.work, Work::Finish))
    }

    /// Roughing takes only the shape from a block.
    pub(super) fn keep_to_shape(&self, block: &mut Block) {
        if !self.is_noting_profile() {
            return;
        } else if block.one_shot().is_some() {
            block.letters = 0;
        }
        block.letters &= !letters(b"FMST");
        block.functions.clear();
        block.codes.retain(|word| matches!(word.code, Code::Motion(_) | Code::Incremental(_)));
    }

    pub(in crate::machining) fn note_stretch(&mut self, block: &Block, path: Move, cuts: bool) -> Result {
        self.position = path.to;
        if let Some(heard) = &mut self.heard {
            // It has no feed of its own yet, and must not be told as a rapid.
            let feed = Feed::a_minute(0.0);
            heard.take_move(&Move { feed: cuts.then_some(feed), ..path });
        }
        let Some(profile) = &mut self.lathe.profile else { return Ok(()) };
        if profile.stretches.len() == MOST_MOVES {
            return Err(block.fault_at(1, Cause::ProfileTooLong { moves: MOST_MOVES as u32 }));
        }
        profile.stretches.push(Stretch { path, cuts, names_both: block.has(b'X') && block.has(b'Z') });
        Ok(())
    }

    /// Block Q has been read. Gives the cycle's place.
    pub fn end_profile(&mut self) -> Result<Place> {
        self.refuse_open_corner()?;
        let Some(Profile { work, place, start, before, stretches }) = self.lathe.profile.take() else {
            return Ok(Place::default());
        };
        let block = &Block::at(place);
        self.motion = before.1;
        if !matches!(work, Work::Finish) {
            (self.position, _, self.modes, self.feed) = before;
            if stretches.len() < 2 {
                return Err(Alarm { cause: Cause::ProfileEmpty, place });
            }
        }
        self.uncompensated(|machining| {
            match work {
                Work::Finish => {}
                Work::Levels(roughing) => machining.rough(block, &roughing, start, &stretches)?,
                Work::Repeat { allowance, stock, passes } => {
                    for left in (0..passes).rev() {
                        let shift = allowance + stock * (f64::from(left) / f64::from((passes - 1).max(1)));
                        machining.rapid(block, start + shift)?;
                        stretches.iter().try_for_each(|stretch| machining.repeat(block, stretch, shift))?;
                    }
                }
            }
            machining.rapid(block, start)
        })?;
        Ok(place)
    }

    fn repeat(&mut self, block: &Block, Stretch { path, cuts, .. }: &Stretch, shift: Vector) -> Result {
        let arc =
            path.arc.map(|arc| Arc { center: [arc.center[0] + shift.0, arc.center[1] + shift.1], ..arc });
        self.stroke_to(block, Vector(path.to[2], path.to[0]) + shift, arc, *cuts)
    }
}

fn passes(block: &Block, letter: u8) -> Result<Option<u32>> {
    match block.whole(letter, MOST_PASSES, Cause::NumberRange { letter: letter.into() })? {
        Some(0) => Err(missing(block, letter)),
        passes => Ok(passes),
    }
}
