//! A script under way: keeps the bridge's queue filled, and knows how far the tool has got.

use crate::feeder::Feeder;
use crate::script::{Progress, Script};
use crate::wire::Wire;
use std::collections::VecDeque;
use talas_machine::panel::Switches;
use talas_machine::{Alarm, Cause, Machine, Waiting};
use talas_realtime::{Command, Item, Link, QUEUE_LENGTH, Setup, State, Status};

/// Ticks that are kept queued at least. More would ride out a longer stall of the host, but make a
/// raised override slower to act.
const LEAD_TICKS: u64 = 400;
/// At least this many of them lie beyond those that the bridge needs to brake.
const SPARE_TICKS: u64 = 250;
/// Ticks added in one poll while the bridge asks for more.
const HELPING_TICKS: u64 = 100;

/// An item in the bridge's queue.
struct Queued {
    /// 0 for all but segments.
    ticks: u16,
    dwells: bool,
    /// Once it is done.
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Program,
    Mdi,
    /// These two lead into the program, which waits meanwhile.
    Approach,
    Retrace,
    /// What PRM402 does after a hold.
    Stopping,
    /// One move, for whose touch the program or MDI waits.
    Probing,
}

impl Kind {
    /// Another run follows without a key.
    pub fn leads_on(self) -> bool {
        matches!(self, Self::Approach | Self::Retrace | Self::Probing)
    }
}

pub(crate) struct Run {
    pub kind: Kind,
    pub script: Script,
    pub feeder: Feeder,
    /// The plan is to be made again as soon as the axes stand still.
    pub replan: bool,
    /// Those that it was made for.
    pub switches: Switches,
    queued: VecDeque<Queued>,
    queued_ticks: u64,
    setup: Setup,
    /// From the speed of the last item queued.
    ticks_to_brake: u64,
    items_done: u32,
    /// The bridge has been told that more is on its way.
    is_filling: bool,
    /// The progress at the start of the first queued item.
    reached: Progress,
}

impl Run {
    /// The bridge's queue is empty, and the axes rest at the machine's start.
    pub fn new(kind: Kind, machine: &Machine, script: Script, switches: Switches) -> Self {
        let (feeder, reached) = (Feeder::new(machine, &script, kind), script.progress);
        Self {
            kind,
            switches,
            script,
            feeder,
            replan: false,
            queued: VecDeque::new(),
            queued_ticks: 0,
            setup: Setup::of(machine),
            ticks_to_brake: 0,
            items_done: 0,
            is_filling: false,
            reached,
        }
    }

    pub fn follow(&mut self, status: &Status) {
        while self.items_done != status.items_done
            && let Some(done) = self.queued.pop_front()
        {
            self.items_done = self.items_done.wrapping_add(1);
            self.queued_ticks -= u64::from(done.ticks);
            self.reached = done.progress;
        }
        let progress = match self.queued.front() {
            Some(&Queued { ticks, progress: end, .. }) if status.ticks_done > 0 => {
                let begun = if end.serial == self.reached.serial { self.reached.share } else { 0.0 };
                Progress {
                    share: begun + (end.share - begun) * f64::from(status.ticks_done) / f64::from(ticks),
                    ..end
                }
            }
            // The line of a dwell or a strobe is in hand while it lasts.
            Some(&Queued { dwells, progress: end, .. })
                if (dwells && status.state == State::Running)
                    || matches!(status.waiting, Some(Waiting::Ladder(_))) =>
            {
                Progress { serial: end.serial - 1, share: 0.5 }
            }
            _ => self.reached,
        };
        // A hold does not take back what has begun.
        if progress > self.script.progress {
            self.script.reach(progress);
        }
        if status.state == State::Stopped {
            self.script.situation.block = None;
        }
    }

    pub fn items_queued(&self) -> usize {
        self.queued.len()
    }

    /// The bridge has done its last item.
    pub fn is_over(&self) -> bool {
        self.feeder.is_done() && self.queued.is_empty()
    }

    /// Where the bridge has refused a thread because its retract would not fit.
    pub fn oversized_thread(&self) -> Option<Alarm> {
        let place = self.script.next_tap().filter(|_| self.queued.len() == QUEUE_LENGTH)?;
        Some(Alarm { cause: Cause::ThreadTooLong, place })
    }

    pub fn top_up(&mut self, wire: &mut Wire<impl Link>) {
        let done = u64::from(wire.status.ticks_done);
        let helping = if wire.status.hungry { self.queued_ticks + HELPING_TICKS } else { 0 };
        let wanted = |ticks_to_brake: u64| helping.max(done + LEAD_TICKS.max(ticks_to_brake + SPARE_TICKS));
        let is_low = self.queued_ticks < LEAD_TICKS / 2;
        while self.queued_ticks < wanted(self.ticks_to_brake) && self.queued.len() < QUEUE_LENGTH {
            if !wire.has_room() {
                return;
            }
            let Some((item, progress)) = self.feeder.next_item(&mut self.script, &wire.status) else { break };
            if is_low && !std::mem::replace(&mut self.is_filling, true) {
                wire.send(&Command::Filling(true));
            }
            let segment = if let Item::Segment(segment) = item { Some(segment) } else { None };
            let ticks = segment.map_or(0, |segment| segment.ticks);
            self.ticks_to_brake = segment.map_or(0, |segment| self.setup.ticks_to_brake(&segment));
            let dwells = matches!(item, Item::Dwell { milliseconds: 1.. } | Item::Head(_));
            self.queued.push_back(Queued { ticks, dwells, progress });
            self.queued_ticks += u64::from(ticks);
            wire.send(&Command::Queue(item));
        }
        if std::mem::take(&mut self.is_filling) {
            wire.send(&Command::Filling(false));
        }
    }
}
