//! A torch: it senses the plate, lights its arc and pierces, and keeps its height by the arc's voltage.

use super::follower::{Follower, Sighting};
use super::setup::{Gains, PlasmaSetup};
use super::{Carriage, Deeds, HEIGHT, Moment, Task, Wait, Wish, from_microns, phase_of};
use crate::{Burning, HeadAlarm};
use talas_machine::head::{Beam, HeadState, Order, Phase, Stage, Torch};
use talas_machine::signals::{self as signal, INPUTS};

/// An arc outlives a rest of so many ticks: an exact stop, or an M code that the ladder finishes at once.
const MOST_RESTING_TICKS: u32 = 50;
const MOST_STRIKING_TICKS: u32 = 3000;
/// The torch may touch for so many ticks while it backs off, and on the move.
const TOUCH_TICKS: [u32; 2] = [500, 100];
/// Below this share of 255 of the feed the voltage rises by itself, so the height is held. It is 85%.
const LEAST_SHARE: u8 = 217;
/// The loop takes a hundredth of a volt for a micron. The voltage may jump by this much with no kerf under the arc.
const NOISE: i32 = 300;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    #[default]
    Out,
    Clearing,
    Sensing,
    Rising,
    Striking,
    Piercing,
    Lowering,
    Waiting,
    Burning,
}

#[derive(Clone, Copy)]
enum Work {
    Cut(Torch),
    Mark,
}

/// From one lighting to the next.
#[derive(Default)]
struct Arc {
    step: Step,
    /// In this step.
    ticks: u32,
    /// The lift at which the torch would touch the plate. None where it lights at the height that it has.
    top: Option<i64>,
    has_moved: bool,
    resting: u32,
    missing: u32,
    follower: Option<Follower>,
}

pub(super) struct Plasma {
    setup: PlasmaSetup,
    gains: Gains,
    work: Option<Work>,
    arc: Arc,
    /// Four times the voltage, smoothed over about as many ticks.
    smoothed: i32,
    /// Ticks for which it has been dragged over the plate.
    touching: u32,
}

impl Plasma {
    pub fn new(setup: PlasmaSetup, gains: Gains) -> Self {
        Self { setup, gains, work: None, arc: Arc::default(), smoothed: 0, touching: 0 }
    }

    pub fn disarm(&mut self, state: &mut HeadState) {
        (self.work, state.beam) = Default::default();
        self.put_out();
    }

    pub fn put_out(&mut self) {
        self.arc = Arc::default();
    }

    pub fn amperes(&self) -> u16 {
        if let Some(Work::Cut(torch)) = self.work { torch.amperes } else { 0 }
    }

    fn is_on(now: &Moment, input: u8) -> bool {
        now.inputs.bit(INPUTS.nth(input.into()))
    }

    fn measure(&mut self, now: &Moment, state: &mut HeadState) {
        let word = self.setup.voltage_word;
        // An input reaches the ladder's memory only as a scan begins.
        state.counts = now
            .inputs
            .words
            .get(usize::from(word - INPUTS.word))
            .copied()
            .unwrap_or_else(|| now.memory.word(word));
        let voltage =
            i32::from(self.setup.voltage.of(state.counts.into())) + i32::from(self.setup.voltage_shift);
        self.smoothed += voltage - (self.smoothed >> 2);
        state.measured = self.smoothed >> 2;
    }

    pub fn tick(&mut self, now: &Moment, own: &mut Carriage, deeds: &mut Deeds) -> Result<(), HeadAlarm> {
        self.measure(now, &mut own.state);
        let is_low = matches!(self.work, Some(Work::Cut(_))) && !own.is_grounded;
        let is_dragged = is_low && now.speed > 0 && Self::is_on(now, self.setup.touch_input);
        self.touching = if is_dragged { self.touching.saturating_add(1) } else { 0 };
        match (now.task, self.work) {
            _ if self.touching > TOUCH_TICKS[1] => return Err(HeadAlarm::TipTouch),
            (Task::Order(Order::Off), _) => {}
            (Task::Order(Order::Ignite(torch)), _) => {
                if matches!(self.arc.step, Step::Out | Step::Burning) {
                    self.arc = Arc { step: Step::Clearing, ..Arc::default() };
                }
                self.work = Some(Work::Cut(torch));
                self.light(torch, now, own, deeds)?;
                deeds.is_done = self.arc.step == Step::Burning;
            }
            (Task::Order(order), _) => {
                self.work = if order == Order::Mark { Some(Work::Mark) } else { self.work };
                self.put_out();
                deeds.is_done = true;
            }
            (Task::Burn(_), None) if !own.is_muted => return Err(HeadAlarm::NotLit),
            (_, None) => {}
            (task, Some(Work::Mark)) => {
                own.state.phase = Phase::Marking;
                if matches!(task, Task::Burn(_)) && now.speed > 0 {
                    deeds.marks = !own.is_muted;
                    own.resume();
                }
            }
            (task, Some(Work::Cut(torch))) => self.work(task, torch, now, own, deeds)?,
        }
        if self.arc.step >= Step::Striking && !own.is_muted {
            self.keep_arc(now, own, deeds)?;
        }
        if matches!(self.work, Some(Work::Cut(_))) && self.arc.step != Step::Burning {
            deeds.wait = Wait::Burning;
        }
        deeds.signal(signal::HEIGHT_CONTROL_ON, own.state.following);
        Ok(())
    }

    fn work(
        &mut self,
        task: Task,
        torch: Torch,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<(), HeadAlarm> {
        match (task, self.arc.step) {
            (Task::Burn(burning), Step::Burning) if now.speed > 0 => {
                return self.cut(burning, torch, now, own, deeds);
            }
            (Task::Burn(_), _) if now.speed > 0 => deeds.is_caught_out = true,
            (Task::Dwell, Step::Burning) if !self.arc.has_moved => {}
            (Task::Burn(_) | Task::Dwell | Task::Rest, Step::Burning)
                if self.arc.resting < MOST_RESTING_TICKS =>
            {
                self.arc.resting += 1;
            }
            (Task::Burn(_), step) if step != Step::Burning => {
                if step == Step::Out {
                    self.arc.step = if own.is_astray() { Step::Clearing } else { Step::Striking };
                }
                return self.light(torch, now, own, deeds);
            }
            _ => {
                own.state.interrupted |= own.state.lit;
                own.state.phase = Phase::Ready;
                self.put_out();
            }
        }
        Ok(())
    }

    /// One tick on the way to a burning arc.
    fn light(
        &mut self,
        mut torch: Torch,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<(), HeadAlarm> {
        if now.orders.is_on(signal::RIP_CUT) {
            (torch.pierce_height, torch.pierce_milliseconds) = (torch.cut_height, 0);
        }
        let (setup, arc, lift) = (&self.setup, &mut self.arc, own.lifts[HEIGHT]);
        let touches = Self::is_on(now, setup.touch_input);
        arc.ticks += 1;
        let mut go_to = |height: u16| {
            own.state.beam = Beam { height, ..Beam::default() };
            let goal = arc.top.map(|top| top + from_microns(height.into()));
            deeds.wishes[HEIGHT] = goal.map_or(Wish::Stay, Wish::To);
            goal.is_none_or(|goal| lift.is_at(goal))
        };
        let (phase, next) = match arc.step {
            _ if own.is_grounded => (Phase::Ready, Some(Step::Burning)),
            Step::Clearing if now.orders.is_on(signal::FIXED_SURFACE) => {
                arc.top = Some(setup.surface - now.programmed[HEIGHT]);
                (Phase::Seeking, Some(Step::Rising))
            }
            Step::Clearing if touches && arc.ticks > TOUCH_TICKS[0] => return Err(HeadAlarm::TipTouch),
            Step::Clearing => {
                deeds.wishes[HEIGHT] =
                    if touches { Wish::At(self.gains.up.cast_signed()) } else { Wish::Stay };
                // The nozzle's contact may go through a relay, which takes its time.
                (Phase::Seeking, (!touches && lift.velocity == 0 && arc.ticks > 20).then_some(Step::Sensing))
            }
            Step::Sensing => {
                arc.top = touches.then_some(lift.offset + from_microns(setup.switch_travel.into()));
                deeds.wishes[HEIGHT] =
                    if touches { Wish::Stay } else { Wish::At(-setup.sensing_speed.cast_signed()) };
                (Phase::Seeking, touches.then_some(Step::Rising))
            }
            Step::Rising => (Phase::Seeking, go_to(torch.pierce_height).then_some(Step::Striking)),
            Step::Striking if arc.ticks > MOST_STRIKING_TICKS => return Err(HeadAlarm::NoArc),
            Step::Striking => (
                Phase::Igniting,
                (own.is_muted || Self::is_on(now, setup.arc_input)).then_some(Step::Piercing),
            ),
            Step::Piercing => {
                (Phase::Piercing, (arc.ticks >= torch.pierce_milliseconds).then_some(Step::Lowering))
            }
            Step::Lowering => (Phase::Lowering, go_to(torch.cut_height).then_some(Step::Waiting)),
            _ => (Phase::Ready, (arc.ticks > setup.start_delay).then_some(Step::Burning)),
        };
        // The plate is not where #4023 has it.
        if touches && matches!(deeds.wishes[HEIGHT], Wish::To(goal) if goal < lift.offset) {
            return Err(HeadAlarm::TipTouch);
        }
        own.state.phase = phase;
        deeds.signal(signal::NOZZLE_CONTACT, arc.step <= Step::Sensing);
        if let Some(step) = next {
            (arc.step, arc.ticks) = (step, 0);
        }
        if arc.step == Step::Burning {
            own.astray = 0;
            own.resume();
        }
        Ok(())
    }

    fn keep_arc(&mut self, now: &Moment, own: &mut Carriage, deeds: &mut Deeds) -> Result<(), HeadAlarm> {
        let is_there = Self::is_on(now, self.setup.arc_input);
        let is_missing = !is_there && self.arc.step > Step::Striking;
        self.arc.missing = if is_missing { self.arc.missing.saturating_add(1) } else { 0 };
        if self.arc.step == Step::Burning {
            own.dark = if is_missing && self.setup.minds_loss { own.dark + u64::from(now.speed) } else { 0 };
        }
        deeds.signal(signal::ARC_DROPPED, is_missing);
        if self.arc.missing > self.setup.loss_delay && self.setup.minds_loss {
            // A rip cut ends by running off the sheet.
            own.is_muted = now.orders.is_on(signal::RIP_CUT) && self.arc.has_moved;
            return if own.is_muted { Ok(()) } else { Err(HeadAlarm::ArcLost) };
        }
        deeds.fires = true;
        deeds.signal(signal::TORCH_ON, true);
        deeds.signal(signal::READY_TO_CUT, is_there);
        Ok(())
    }

    fn cut(
        &mut self,
        burning: Burning,
        torch: Torch,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<(), HeadAlarm> {
        let (setup, arc) = (&self.setup, &mut self.arc);
        (arc.ticks, arc.resting, arc.has_moved) = (arc.ticks.saturating_add(1), 0, true);
        (own.state.phase, own.astray) = (phase_of(burning.burn.stage), 0);
        let has_voltage = torch.voltage > 0 && !own.is_muted && Self::is_on(now, setup.arc_input);
        let is_at_speed = burning.share >= LEAST_SHARE && own.is_steady && !burning.nears_corner;
        let is_due = arc.ticks > setup.follow_delay && burning.burn.stage != Stage::LeadOut;
        if has_voltage && is_at_speed && is_due && !now.orders.is_on(signal::NO_HEIGHT_CONTROL) {
            let sighting = Sighting {
                error: i32::from(torch.voltage) - own.state.measured,
                margin: NOISE,
                is_far: false,
            };
            deeds.wishes[HEIGHT] = Follower::follow(&mut arc.follower, sighting, &self.gains, now, own)?;
        } else {
            arc.follower = None;
        }
        Ok(())
    }
}
