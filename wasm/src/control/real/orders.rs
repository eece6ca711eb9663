//! The page's orders to a real machine. Nothing here hurries, jumps or puts back, and nothing is kept for later.

use super::RealMachine;
use crate::scope;
use talas_machine::panel::{Key, Mode};
use talas_messages::{BridgeOrder, LEASE, ToControl};

/// Milliseconds between renewals of the bridge's own lease, and for homing to begin.
const RENEWAL: f64 = 40.0;
const HOMING_GRACE: f64 = 1000.0;

/// A key that counts as pressed until this real time. That of homing stays so for as long as its axis homes.
pub struct Held {
    key: Key,
    until: f64,
    renewed: f64,
    homes: bool,
}

impl RealMachine {
    pub fn obey(&mut self, order: ToControl) {
        self.side.ordered = scope::now();
        if matches!(order, ToControl::Tap(_) | ToControl::Release | ToControl::Load(_)) {
            self.let_go();
        }
        match order {
            ToControl::Change { from, to } => self.keeping.wait_with(*from, *to),
            ToControl::Load(files) => self.load(files),
            ToControl::Setup(setup) => {
                self.setup = setup;
                self.side.check.outdate();
            }
            ToControl::Panel(panel) => {
                let [old, new] = [self.control.panel(), panel]
                    .map(|own| (own.axis, own.switches.mode, own.switches.emergency));
                if old != new {
                    self.let_go();
                    self.side.check.resuming = None;
                }
                self.control.set_panel(panel);
            }
            ToControl::Crashes(crashes) => self.side.check.crashes = crashes,
            ToControl::Mdi(lines) => self.control.set_mdi(&lines),
            ToControl::Plc(order) => self.order_plc(order),
            ToControl::Watch(watching) => self.watch(watching),
            ToControl::Bridge(BridgeOrder::Enable) => self.control.enable(),
            ToControl::Bridge(BridgeOrder::Disable) => self.begin_session(),
            ToControl::Bridge(BridgeOrder::Confirm(doubts)) => self.side.check.confirmed.extend(doubts),
            ToControl::Bridge(BridgeOrder::EnterLoader) => self.control.enter_loader(),
            ToControl::Tap(Key::Hold | Key::Reset) if self.is_open() => self.press(order),
            // A key that waited for Enable would act when nobody expects it.
            order if self.is_enabled() => self.press(order),
            _ => {}
        }
        // The next order must not find a check that this one has outdated.
        self.change_machine();
        self.keep_checking();
    }

    fn press(&mut self, order: ToControl) {
        let (check, mode) = (&mut self.side.check, self.control.panel().switches.mode);
        match order {
            ToControl::Tap(Key::Start) => {
                let may_start = if mode == Mode::Mdi { check.has_files() } else { check.is_armed() };
                if may_start && check.resuming.is_none() {
                    self.control.cycle_start();
                }
            }
            ToControl::Tap(key) => {
                check.resuming = None;
                check.finished &= key != Key::Reset;
                self.control.tap(key);
            }
            ToControl::Hold(key) => self.hold(key, LEASE.into(), false),
            // In any other mode that key would jog.
            ToControl::HomeAxis if mode == Mode::Home => self.hold(Key::JogPlus, HOMING_GRACE, true),
            ToControl::Handwheel(clicks) => self.control.turn_handwheel(clicks),
            ToControl::StartFromLine { .. }
            | ToControl::StartFromContour(_)
            | ToControl::StartFromPart(_)
            | ToControl::GoToPart
                if check.is_armed() =>
            {
                self.start_from(&order);
            }
            ToControl::Resume(point) => check.resuming = Some((point, None)),
            _ => {}
        }
    }

    fn hold(&mut self, key: Key, lease: f64, homes: bool) {
        let renewed =
            self.side.held.as_ref().filter(|held| held.key == key).map_or(f64::MIN, |held| held.renewed);
        self.side.held = Some(Held { key, until: scope::now() + lease, renewed, homes });
        self.keep_holding();
    }

    pub(super) fn keep_holding(&mut self) {
        let (now, is_enabled, condition) = (scope::now(), self.is_enabled(), &self.log.readout().condition);
        let Some(held) = &mut self.side.held else { return };
        let is_homing = held.homes && condition.homing != 0;
        if is_homing {
            held.until = now;
        }
        if !is_enabled || now >= held.until && !is_homing {
            return self.let_go();
        }
        let is_its_mode = !held.homes || condition.switches.mode == Mode::Home;
        if is_its_mode && now - held.renewed >= RENEWAL && !self.control.keys_pending() {
            held.renewed = now;
            self.control.hold(held.key);
        }
    }

    fn let_go(&mut self) {
        if self.side.held.take().is_some() {
            self.control.release();
        }
    }
}
