//! One bounded pass through a program: reading it, and then cutting it.

use crate::files::OwnFiles;
use std::rc::Rc;
use talas_interp::Program;
use talas_machine::{Alarm, Cause, Machine, Place};
use talas_preview::{CrashCheck, Preview, Spot, Summary, Toolpath, equip, own_stock};
use talas_setup::Setup;
use talas_task::{Fault, Sight};

/// Work is done in steps of this much whatever the caller's budget, so that page and command give up alike.
pub const STEP: u32 = 20_000;
/// Of reading, in moves, and of each kind of work after it.
const MOST_READING: u32 = 50;
pub const MOST_STEPS: u32 = 1500;

pub struct Reading {
    machine: Machine,
    files: OwnFiles,
    preview: Option<Preview>,
    steps: u32,
}

/// A program that has run to its end.
pub struct Read {
    pub machine: Machine,
    pub summary: Summary,
    pub path: Rc<Toolpath>,
    pub codes: Vec<(String, Place)>,
    files: OwnFiles,
}

impl Reading {
    /// `machine` has the set-up's settings already. There must be a main program.
    pub fn new(mut machine: Machine, setup: &Setup, programs: &[Program]) -> Self {
        equip(&mut machine, setup, programs);
        let files = OwnFiles::new(programs);
        let main = programs.first().cloned().unwrap_or(Program { name: String::new(), text: Rc::default() });
        let preview = Preview::with_toolpath(&machine, main, Box::new(files.clone()));
        let preview = Some(preview.with_stock(own_stock(setup, &machine)).with_codes());
        Self { machine, files, preview, steps: 0 }
    }

    pub fn step(&mut self) -> Option<Result<Read, Fault>> {
        self.steps += 1;
        let Some(preview) = self.preview.take_if(|preview| preview.advance(STEP)) else {
            return (self.steps > MOST_READING).then(|| Err(Cause::TooLongToMark.into()));
        };
        let codes = preview.codes_used();
        let (summary, path) = preview.finish();
        let endless =
            summary.warnings.iter().find(|own| matches!(own.cause, Cause::OnePassOnly | Cause::JumpsForEver));
        let stop =
            summary.alarm.clone().or(endless.map(|own| Alarm { cause: Cause::NeverEnds, place: own.place }));
        let read = Read {
            machine: self.machine.clone(),
            summary,
            path: Rc::new(path),
            codes,
            files: self.files.clone(),
        };
        Some(match stop {
            Some(Alarm { cause, place }) => Err(read.fault(cause, place)),
            None => Ok(read),
        })
    }
}

impl Read {
    pub fn fault(&self, cause: Cause, place: Place) -> Fault {
        Fault { place: Some(self.files.place(place)), ..cause.into() }
    }

    /// On the line of a move.
    pub fn fault_at(&self, cause: Cause, index: Option<u32>) -> Fault {
        Fault {
            place: index.and_then(|index| self.path.place(index)).map(|place| self.files.place(place)),
            ..cause.into()
        }
    }
}

pub struct Cutting {
    pub check: CrashCheck,
    steps: u32,
}

impl Cutting {
    pub fn new(read: &Read, setup: &Setup) -> Result<Self, Cause> {
        Ok(Self { check: CrashCheck::for_setup(read.path.clone(), &read.machine, setup)?, steps: 0 })
    }

    /// True once the part is finished.
    pub fn step(&mut self) -> Result<bool, Cause> {
        self.steps += 1;
        if self.steps > MOST_STEPS { Err(Cause::TooLongToMark) } else { Ok(self.check.advance_to_part(STEP)) }
    }

    pub fn progress(&self) -> f64 {
        self.check.progress().midpoint(self.check.workpiece().progress(Spot::END))
    }

    pub fn volume(&self) -> f64 {
        self.check.workpiece().stock().volume()
    }

    pub fn crashes(&self, read: &Read) -> Vec<Fault> {
        let faults = self.check.crashes().iter().map(|crash| Fault {
            sight: Some(Sight::Crash { index: crash.spot.index, share: crash.spot.share }),
            ..read.fault(crash.cause.clone(), crash.place)
        });
        faults.collect()
    }
}
