//! Plays the queue: how fast, when it waits, and what the items between the segments do.

use crate::executor::Executor;
use crate::head::Wait;
use crate::orders::Orders;
use crate::pen::Pen;
use crate::protocol::{Bond, Burning, Ending, Gate, Item, Lead, Pace, Segment, Surface};
use crate::queue::{FULL_RATE, Queue};
use crate::spindle::Spindle;
use crate::strobe::Handshake;
use crate::thread::{Astray, Follower};
use crate::{Fault, Setup, State};
use talas_machine::head::Order;
use talas_machine::panel::Overrides;
use talas_machine::{Spindle as Turn, Strobe, Waiting, signals as signal};

/// The ticks of plan that a click of the handwheel runs, by the step size.
const TICKS_A_CLICK: [i64; 4] = [1, 5, 20, 50];
/// With this much left the plan runs at full rate. No more than twice this is kept, so it stops with the hand.
const HANDWHEEL_LEAD: i64 = 100;

/// What the rest of the bridge has to act on.
pub(crate) enum Deed {
    Strobing(Strobe),
    Strobed { strobe: Strobe, skipped: bool },
    Stopped { optional: bool },
    Ended(Ending),
    NoEncoder,
    SpindleAstray,
    NewSurface,
}

#[derive(Default)]
pub(crate) struct Player {
    pub queue: Queue,
    pub executor: Executor,
    pub handshake: Handshake,
    pub pen: Pen,
    pub state: State,
    pub fault: Option<Fault>,
    pub gate: Gate,
    pub waiting: Option<Waiting>,
    /// The run ends as soon as the axes stand still.
    pub breaking_off: bool,
    pub stale: bool,
    pub tapping: bool,
    tap_due: bool,
    /// Of a rigid tap that is under way, or that waits for the spindle to stop.
    pub lead: Option<Lead>,
    /// The same for a thread.
    follower: Option<Follower>,
    pub signal: bool,
    pub surface: Option<Surface>,
    /// The host is in the middle of filling the queue.
    pub filling: bool,
    /// The operator may have started the spindle a moment before.
    just_started: bool,
    dwelt_ticks: u32,
    /// In plan ticks, times [`FULL_RATE`].
    handwheel: i64,

    pub has_head: bool,
    pub head_wait: Wait,
    /// The head moves an axis, so the run cannot stop yet.
    pub is_lifting: bool,
    /// For the head: the pace that the axes move at in this tick, or would if it let them.
    pub in_hand: Option<Pace>,
    /// A contour has ended since the run began or last stopped.
    has_cut: bool,
    is_in_contour: bool,
    /// With M02 or M30.
    pub has_ended_program: bool,
}

impl Player {
    pub fn is_moving(&self) -> bool {
        matches!(self.state, State::Running | State::Holding)
    }

    pub fn start(&mut self, gate: Gate) {
        self.has_cut &= !matches!(self.state, State::Idle | State::Stopped);
        self.is_in_contour &= self.state != State::Idle;
        self.has_ended_program = false;
        (self.state, self.fault, self.gate, self.just_started) = (State::Running, None, gate, true);
    }

    pub fn hold(&mut self) {
        if self.state == State::Running {
            self.state = State::Holding;
        }
    }

    pub fn hold_for(&mut self, fault: Fault) {
        self.fault = self.fault.max(Some(fault));
        self.hold();
    }

    /// Ends the run once the axes have stopped, and unless it is urgent, once a tap is out.
    pub fn break_off(&mut self, urgent: bool) {
        self.breaking_off = self.state != State::Idle;
        self.tapping &= !urgent;
        self.hold();
        self.settle();
    }

    pub fn flush(&mut self) {
        self.queue.clear();
        self.drop_plan();
        self.stale = false;
    }

    fn drop_plan(&mut self) {
        self.surface = None;
        (self.executor, self.handshake, self.lead, self.tap_due, self.waiting) = Default::default();
        (self.dwelt_ticks, self.tapping, self.handwheel, self.follower, self.filling) = Default::default();
    }

    pub fn turn_handwheel(&mut self, clicks: i32, orders: &Orders) {
        let added =
            i64::from(clicks.clamp(0, 1000)) * TICKS_A_CLICK[usize::from(orders.switches.step)] * FULL_RATE;
        let is_used = orders.switches.handwheel_run && self.state == State::Running;
        self.handwheel =
            if is_used { (self.handwheel + added).min(2 * HANDWHEEL_LEAD * FULL_RATE) } else { 0 };
    }

    pub fn tick(&mut self, orders: &Orders, setup: &Setup, spindle: &Spindle) -> Option<Deed> {
        (self.waiting, self.in_hand) = (None, None);
        self.just_started &= spindle.is_running_up();
        self.pen.follow(setup.general.lifts_pen, self.state, self.queue.front(), self.gate == Gate::Backward);
        if self.state == State::Idle {
            return None;
        }
        let starved = self.queue.is_starved();
        if starved && self.state == State::Running && !self.executor.is_resting() && self.executor.is_moving()
        {
            self.hold_for(Fault::Underrun);
        }
        let gate_open = match self.gate {
            Gate::None => true,
            Gate::Forward => orders.is_on(signal::FORWARD),
            Gate::Backward => orders.is_on(signal::BACKWARD),
        };
        if !gate_open {
            self.hold();
        }

        let going = self.state == State::Running || self.tapping;
        let segment = self.queue.segment(0).copied();
        // A plan that starts at once needs its whole first ramp in the queue.
        let is_filling = self.filling && self.executor.is_resting() && !self.tapping;
        let rate = match segment {
            Some(segment) if going && !starved && !is_filling => {
                self.wanted_rate(&segment, orders, setup, spindle)
            }
            _ => 0,
        };
        let rate =
            segment.filter(|_| self.has_head).map_or(rate, |segment| self.defer_to_head(&segment, rate));
        let in_step = self.play_in_step(rate, segment, spindle, setup);
        self.handwheel = (self.handwheel - self.executor.rate).max(0);
        // The ladder may finish a strobe during a hold.
        let acts = segment.is_none() && (going || self.handshake.is_under_way());
        let deed = if acts { self.run_item(orders, setup, spindle) } else { None };
        self.settle();
        in_step.err().map(|Astray| Deed::SpindleAstray).or(deed)
    }

    #[inline(never)]
    fn defer_to_head(&mut self, segment: &Segment, rate: i64) -> i64 {
        if self.executor.is_resting() && segment.is_rest() {
            return rate;
        }
        self.in_hand = (rate > 0 || self.executor.is_moving()).then_some(segment.pace);
        let waits = match self.head_wait {
            Wait::None => false,
            Wait::Burning => matches!(segment.pace, Pace::Burning(_)),
            Wait::All => true,
        };
        if waits && self.gate == Gate::None { 0 } else { rate }
    }

    /// The head has done what the first item asks.
    pub fn finish_order(&mut self, orders: &Orders) {
        if matches!(self.queue.front(), Some(Item::Head(Order::Off)))
            && core::mem::take(&mut self.is_in_contour)
        {
            self.has_cut = true;
            if orders.is_on(signal::SINGLE_CUT) {
                self.state = State::Stopped;
            }
        } else {
            self.is_in_contour |= matches!(
                self.queue.front(),
                Some(Item::Head(Order::Arm { .. } | Order::Ignite(_) | Order::Mark))
            );
        }
        self.queue.advance();
    }

    /// In a thread the spindle sets the rate.
    fn play_in_step(
        &mut self,
        rate: i64,
        segment: Option<Segment>,
        spindle: &Spindle,
        setup: &Setup,
    ) -> Result<(), Astray> {
        self.follower.iter_mut().for_each(|follower| follower.watch(spindle.turning(&setup.spindles[0])));
        match (&mut self.follower, segment.map(|segment| segment.pace)) {
            (Some(follower), Some(Pace::Thread { angle })) if self.tapping => {
                let rate = follower.rate(angle);
                self.executor.tick(*rate.as_ref().unwrap_or(&0), &mut self.queue, setup);
                follower.advance(self.executor.rate, angle);
                rate.map(drop)
            }
            (follower, _) => {
                follower.iter_mut().for_each(Follower::unlock);
                self.executor.tick(rate, &mut self.queue, setup);
                Ok(())
            }
        }
    }

    /// Whether the tap or the thread can begin.
    #[inline(never)]
    fn bind(&mut self, bond: Bond, orders: &Orders, setup: &Setup, spindle: &Spindle) -> Result<bool, Deed> {
        let is_rigid = orders.is_on(signal::RIGID_TAPPING);
        // One that is only being tried out, with the spindle off, is tied to nothing.
        let is_trial =
            spindle.ordered == Turn::Stopped && (orders.switches.skip_m || orders.switches.machine_lock);
        match bond {
            Bond::Tap(lead) if is_rigid => self.lead = Some(lead),
            Bond::Thread { start } if !is_trial => {
                _ = self.follower.get_or_insert_with(|| Follower::new(start))
            }
            _ => {}
        }
        if setup.spindles[0].pulses == 0 && !is_trial && (self.lead.is_some() || self.follower.is_some()) {
            return Err(Deed::NoEncoder);
        }
        // The spindle first stops for a rigid tap, and otherwise leaves its override.
        let mut is_ready = core::mem::replace(&mut self.tap_due, true) && spindle.arrived;
        if let (true, Some(follower), Some(Pace::Thread { angle })) =
            (is_ready, &self.follower, self.queue.next_pace())
        {
            is_ready = follower.is_ready(angle).map_err(|Astray| Deed::SpindleAstray)?;
        }
        self.waiting = match () {
            () if !is_ready => Some(Waiting::Spindle),
            () => (orders.interlocked() & self.queue.moving_axes() != 0).then_some(Waiting::Interlock),
        };
        Ok(self.waiting.is_none())
    }

    fn run_item(&mut self, orders: &Orders, setup: &Setup, spindle: &Spindle) -> Option<Deed> {
        let (item, switches) = (*self.queue.front()?, orders.switches);
        let mut deed = None;
        match item {
            Item::Segment(_) => return None,
            Item::End(_) | Item::Stop { .. } | Item::BlockEnd | Item::Part if self.is_lifting => return None,
            Item::End(Ending::Pause) => self.state = State::Held,
            Item::Surface(surface) => (self.surface, deed) = (surface, Some(Deed::NewSurface)),
            Item::BlockEnd if self.gate != Gate::None => {}
            _ if self.gate != Gate::None => {
                self.state = if self.is_lifting { State::Holding } else { State::Held };
                return None;
            }
            Item::BlockEnd if switches.single_block => self.state = State::Stopped,
            Item::Part if self.has_cut && orders.is_on(signal::SINGLE_PART) => self.state = State::Stopped,
            Item::BlockEnd | Item::Part => {}
            Item::Head(_) if self.has_head => return None,
            Item::Head(_) => {}
            Item::Dwell { milliseconds } => {
                self.dwelt_ticks += 1;
                if self.dwelt_ticks < milliseconds {
                    return None;
                }
                self.dwelt_ticks = 0;
            }
            Item::Strobe(Strobe { changes_tool: true, .. })
                if self.pen.awaited().is_some() && !self.handshake.is_under_way() =>
            {
                self.waiting = self.pen.awaited();
                return None;
            }
            Item::Strobe(strobe)
                if switches.skip_m && !self.handshake.is_under_way() && is_only_m(strobe) =>
            {
                deed = Some(Deed::Strobed { strobe, skipped: true });
            }
            Item::Strobe(strobe) => {
                self.waiting = Some(Waiting::Ladder(strobe.m));
                if !self.handshake.is_under_way() {
                    self.handshake.begin(Strobe { m: strobe.m.filter(|_| !switches.skip_m), ..strobe });
                    return Some(Deed::Strobing(strobe));
                } else if !self.handshake.tick(orders, setup.general.fin_delay) {
                    return None;
                }
                (deed, self.waiting) = (Some(Deed::Strobed { strobe, skipped: switches.skip_m }), None);
            }
            Item::TapBegin(_) if self.queue.lacks_retract() => return None,
            Item::TapBegin(bond) => match self.bind(bond, orders, setup, spindle) {
                Ok(true) => (self.tapping, self.tap_due) = (true, false),
                unbound => return unbound.err(),
            },
            Item::TapEnd => (self.tapping, self.lead, self.follower) = (false, None, None),
            Item::Signal(on) => self.signal = on,
            Item::Stop { optional: true } if !switches.optional_stop => {}
            Item::Stop { optional } => {
                (self.state, deed) = (State::Stopped, Some(Deed::Stopped { optional }))
            }
            Item::End(ending) => {
                (self.state, deed) = (State::Idle, Some(Deed::Ended(ending)));
                self.has_ended_program = ending != Ending::Quiet;
            }
        }
        self.queue.advance();
        deed
    }

    /// A tap's feed and speed belong together, so no override applies in one.
    pub fn overrides(&self, orders: &Orders) -> Overrides {
        if self.tapping || self.tap_due { Overrides::default() } else { orders.switches.overrides }
    }

    fn wanted_rate(&mut self, segment: &Segment, orders: &Orders, setup: &Setup, spindle: &Spindle) -> i64 {
        let Overrides { feed, rapid, spindle: percent } = self.overrides(orders);
        let by_hand = orders.switches.handwheel_run && self.gate == Gate::None;
        let is_rapid = matches!(segment.pace, Pace::Rapid);
        // A rest takes its tick, so that what follows a move never waits for an override.
        let at_end = segment.is_rest() && self.executor.is_resting();
        self.waiting = match () {
            () if self.tapping || at_end => return FULL_RATE,
            // Braking must begin before the axis does.
            () if orders.interlocked() & self.queue.moving_axes() != 0 => Some(Waiting::Interlock),
            () if is_rapid && orders.is_on(signal::RAPID_LOCK) => Some(Waiting::Interlock),
            () if self.pen.awaited().is_some() => self.pen.awaited(),
            () if self.just_started => Some(Waiting::Spindle),
            () if setup.general.lathe && !is_rapid && self.awaits(spindle, segment) => Some(Waiting::Spindle),
            () if feed == 0 => Some(Waiting::FeedOverride),
            () if by_hand && self.handwheel == 0 => Some(Waiting::Handwheel),
            () if !is_rapid && setup.general.await_speed && !orders.is_on(signal::SPEED_ARRIVED) => {
                Some(Waiting::Spindle)
            }
            () => None,
        };
        let (wanted, planned): (i64, i64) = match segment.pace {
            _ if self.waiting.is_some() => return 0,
            Pace::Rapid if rapid == 0 => (
                setup.general.crawl.into(),
                segment.step.iter().map(|step| step.abs()).max().unwrap_or(0).into(),
            ),
            Pace::Rapid => (rapid.into(), 100),
            // Its thread has been broken off.
            Pace::Thread { .. } => return 0,
            Pace::PerMinute { planned } | Pace::Burning(Burning { planned, .. }) => {
                (feed.into(), planned.into())
            }
            Pace::PerRevolution { planned } => {
                (i64::from(feed) * i64::from(percent), i64::from(planned) * 100)
            }
            Pace::Turning { speed } => (i64::from(feed) * spindle.cutting_speed() / 100, speed.into()),
        };
        let rate = if wanted >= planned { FULL_RATE } else { wanted * FULL_RATE / planned };
        if by_hand {
            rate.min((self.handwheel / HANDWHEEL_LEAD).max(FULL_RATE / 64).min(self.handwheel))
        } else {
            rate
        }
    }

    /// A lathe's cut begins only near its speed, and a feed per revolution ends with the spindle.
    #[inline(never)]
    fn awaits(&self, spindle: &Spindle, segment: &Segment) -> bool {
        (self.executor.is_resting() && spindle.is_far_from_speed())
            || (matches!(segment.pace, Pace::Turning { .. }) && spindle.cutting_speed() == 0)
    }

    /// Completes what had to wait for the axes to stand still.
    fn settle(&mut self) {
        if self.state == State::Running || self.tapping || self.is_lifting || self.executor.is_moving() {
            return;
        }
        // A tap that has not begun leaves the spindle to itself.
        (self.lead, self.tap_due, self.follower) = (None, false, None);
        if core::mem::take(&mut self.breaking_off) {
            self.drop_plan();
            (self.state, self.fault, self.stale, self.signal) = (State::Idle, None, true, false);
        } else if self.state == State::Holding {
            self.state = State::Held;
        }
    }
}

/// With its M code skipped, it leaves the ladder nothing to do.
fn is_only_m(strobe: Strobe) -> bool {
    (strobe.s, strobe.t, strobe.b) == (None, None, None)
}
