//! Keeps the repeats of one fault from flooding the list.

use super::{Crash, Hit};
use crate::{Spot, Toolpath};
use talas_machine::Cause;

/// After this many the search ends.
const MOST_CRASHES: usize = 50;
/// Of one cause with one tool.
const MOST_ALIKE: usize = 5;
const MOST_REPEATS: u32 = 999;
/// Hits that are no more moves apart are one fault, such as a forgotten G01.
const NEAR_MOVES: u32 = 2;

#[derive(Default)]
pub struct Log {
    crashes: Vec<Crash>,
    /// For each, the last move that was counted with it.
    latest: Vec<u32>,
}

/// Such a fault lies in the set-up or in one missing word, and lasts until the next tool.
fn lasts(cause: &Cause) -> bool {
    cause.number() != Cause::RapidIntoStock { tool: 0 }.number() && cause.number() < FIRST_OF_HOLDING
}

/// The number of the first cause that tells of the work holding.
const FIRST_OF_HOLDING: u16 = 610;

impl Log {
    pub fn crashes(&self) -> &[Crash] {
        &self.crashes
    }

    pub fn is_full(&self) -> bool {
        self.crashes.len() >= MOST_CRASHES
    }

    /// Whether another of this cause would tell anything new.
    pub fn wants(&self, cause: &Cause, path: &Toolpath, index: u32) -> bool {
        let call = |index| path.tools.partition_point(|mark| mark.before <= index);
        self.crashes.iter().rfind(|own| own.cause == *cause).is_none_or(|last| match lasts(cause) {
            true => last.is_sure() && call(last.spot.index) != call(index),
            false => last.repeats < MOST_REPEATS,
        })
    }

    /// `shares` are those of the move at the ends of the leg.
    pub(super) fn note(
        &mut self,
        path: &Toolpath,
        index: u32,
        shares: [f64; 2],
        mut found: Vec<(Cause, Hit)>,
    ) {
        found.sort_by(|one, other| one.1.share.total_cmp(&other.1.share));
        for (cause, hit) in found {
            let place = path.place(index).unwrap_or_default();
            let alike: Vec<_> =
                (0..self.crashes.len()).filter(|at| self.crashes[*at].cause == cause).collect();
            let same_line = alike.iter().find(|at| self.crashes[**at].place == place);
            let follows = |at: &&usize| index - self.latest[**at] <= NEAR_MOVES || alike.len() >= MOST_ALIKE;
            if let Some(&at) = same_line.or(alike.last().filter(follows)) {
                self.crashes[at].repeats +=
                    u32::from(std::mem::replace(&mut self.latest[at], index) != index);
            } else {
                let spot = Spot { index, share: shares[0] + (shares[1] - shares[0]) * hit.share };
                self.crashes.push(Crash { cause, place, spot, point: hit.point.to_array(), repeats: 0 });
                self.latest.push(index);
            }
        }
    }
}
