//! The search for crashes, which goes on behind the pictures once the path is drawn.

use crate::{scope, study::Study};
use talas_messages::{Crash, Crashes, Cursor, Problem};
use talas_preview::{self as core, CrashCheck};

/// A budget of a few milliseconds.
const EFFORT_AT_ONCE: u32 = 5000;
/// Milliseconds between reports. A run goes no further than the last one.
const REPORT_INTERVAL: f64 = 400.0;

pub struct Search {
    /// Of the reading.
    pub ticket: u32,
    /// Made at the first turn; there is none without a stock.
    check: Option<Option<CrashCheck>>,
    reported: f64,
}

impl Search {
    pub fn new(ticket: u32) -> Self {
        Self { ticket, check: None, reported: f64::MIN }
    }

    /// Works for a slice of time, and gives a report if one is due. The last has nothing unchecked.
    pub fn work(&mut self, study: &Study) -> Option<Crashes> {
        let rig = study.rig.as_ref().map(|rig| (***rig).clone());
        let check = self.check.get_or_insert_with(|| CrashCheck::new(rig.clone()?).ok());
        let is_done = check.as_mut().is_none_or(|check| scope::for_a_slice(|| check.advance(EFFORT_AT_ONCE)));
        if !is_done && scope::now() - self.reported < REPORT_INTERVAL {
            return None;
        }
        self.reported = scope::now();
        let found = check.iter().flat_map(CrashCheck::crashes).chain(&study.overtravel);
        Some(Crashes {
            list: found.map(|crash| for_page(study, crash)).collect(),
            unchecked: check.as_ref().filter(|_| !is_done).map(CrashCheck::checked),
            fixture: rig.map(|rig| rig.fixture()),
        })
    }
}

fn for_page(study: &Study, crash: &core::Crash) -> Crash {
    let core::Crash { cause, place, spot, point, repeats } = crash.clone();
    Crash {
        problem: Problem { cause, place: study.called.for_page(place), alarm: crash.is_sure() },
        cursor: Cursor { index: spot.index, share: spot.share },
        seconds: study.path.time_at(spot),
        point,
        repeats,
    }
}
