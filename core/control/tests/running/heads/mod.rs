//! Lasers and torches on a simulated table, which checks the beam's rules and the height axis at every tick.

mod estimates;
mod faults;
mod laser;
mod monkey;
mod plasma;
mod resuming;

use crate::rig::Rig;
use talas_control::State;
use talas_machine::head::technology::Field;
use talas_machine::head::{HeadState, HeadSwitch, Phase};
use talas_machine::{Head, Machine, Point};

/// Of the presets, over the sheet.
const TRAVEL_HEIGHT: f64 = 15.0;
const LINE: &str = "G0 X10. Y10.\nG70\nG70.2\nG1 X60.\nG71";

type Deed = fn(&mut Table);

fn laser(settings: &[(Field, f64)]) -> Machine {
    preset("pulser3-laser", settings)
}

fn plasma(settings: &[(Field, f64)]) -> Machine {
    preset("pulser3-plasma", settings)
}

fn preset(name: &str, settings: &[(Field, f64)]) -> Machine {
    let mut machine = Machine::preset(name).unwrap();
    machine
        .variables
        .extend(settings.iter().map(|(field, value)| (field.variable, (value * field.scale()).round())));
    machine
}

fn warped(mut machine: Machine, warp: f64) -> Machine {
    machine.sheet.warp = warp;
    machine
}

/// As the machine has it, and what the head says.
#[derive(Clone, Copy, Debug)]
struct Tick {
    at: Point,
    gap: f64,
    /// mm/s
    speed: f64,
    lit: bool,
    marking: bool,
    /// As a share of the source's.
    power: f64,
    head: HeadState,
}

struct Table {
    rig: Rig,
    ticks: Vec<Tick>,
    /// For which the beam has been on at rest, with nothing to pierce.
    resting: u32,
}

impl Table {
    fn loaded(machine: Machine, text: &str) -> Self {
        let mut table = Self { rig: Rig::loaded(machine, text), ticks: Vec::new(), resting: 0 };
        table.run(1);
        table
    }

    fn started(machine: Machine, text: &str) -> Self {
        let mut table = Self::loaded(machine, text);
        table.rig.control.cycle_start();
        table
    }

    fn finished(machine: Machine, text: &str) -> Self {
        let mut table = Self::started(machine, text);
        table.finish();
        table
    }

    fn now(&self) -> Tick {
        *self.ticks.last().unwrap()
    }

    fn flip(&mut self, switch: HeadSwitch) {
        let mut panel = self.rig.control.panel();
        panel.flip(switch);
        self.rig.control.set_panel(panel);
        self.run(20);
    }

    /// With the host frozen, the readout is an old one.
    fn tick(&mut self, is_polled: bool) {
        if is_polled {
            self.rig.run(1)
        } else {
            self.rig.freeze(1)
        }
        let (readout, speed) = (self.rig.control.readout(), self.rig.speed());
        let is_torch = self.rig.control.machine().head == Some(Head::Plasma);
        let sim = self.rig.control.link().bridge.machine();
        let (outputs, head) = (&sim.outputs, readout.condition.head);
        let power = f64::from(outputs.power.unwrap_or(0)) / f64::from(u16::MAX);
        let tick = Tick {
            at: sim.position(),
            gap: sim.gap(),
            speed,
            lit: outputs.lit,
            marking: outputs.marking,
            power,
            head,
        };
        self.ticks.push(tick);

        assert!(tick.lit || power == 0.0, "{tick:?}");
        if tick.lit || tick.marking {
            assert!(!sim.door_open && !sim.emergency, "{tick:?}");
        }
        if (tick.lit || tick.marking) && is_polled {
            assert!(readout.state == State::Running && readout.alarm.is_none(), "{readout:?}");
            assert!(
                speed == 0.0
                    || matches!(head.phase, Phase::LeadIn | Phase::Cutting | Phase::LeadOut | Phase::Marking)
            );
        }
        let has_cut = matches!(head.phase, Phase::LeadIn | Phase::Cutting | Phase::LeadOut | Phase::Marking);
        let may_rest =
            matches!(head.phase, Phase::Piercing | Phase::TestShot) || (is_torch && !has_cut) || !is_polled;
        self.resting =
            if (tick.lit || tick.marking) && speed == 0.0 && !may_rest { self.resting + 1 } else { 0 };
        assert!(self.resting <= if is_torch { 50 } else { 0 }, "{tick:?}");

        // Over four ticks, a pulse's rounding is 13 mm/s².
        if let Some([before, _, _, _, middle, .., last]) = self.ticks.last_chunk::<9>() {
            for axis in [2, 3] {
                let acceleration = (last.at[axis] - 2.0 * middle.at[axis] + before.at[axis]).abs() / 16e-6;
                assert!(acceleration < 1015.0, "axis {axis} at {acceleration} mm/s²: {tick:?}");
            }
        }
    }

    fn run(&mut self, ticks: u32) {
        (0..ticks).for_each(|_| self.tick(true));
    }

    #[track_caller]
    fn until(&mut self, holds: impl Fn(&Tick) -> bool) {
        while !holds(&self.now()) {
            assert!(self.rig.control.is_busy(), "it has stopped: {:?}", self.rig.control.readout());
            self.tick(true);
        }
    }

    fn settle(&mut self) -> State {
        let limit = self.ticks.len() + 100_000;
        while self.rig.control.is_busy() {
            assert!(self.ticks.len() < limit, "it never stops: {:?}", self.rig.control.readout());
            self.tick(true);
        }
        self.rig.control.state()
    }

    #[track_caller]
    fn finish(&mut self) {
        assert_eq!((self.settle(), self.rig.alarms()), (State::Finished, vec![]), "{:?}", self.now());
    }

    fn go_on(&mut self) -> State {
        self.rig.control.cycle_start();
        self.settle()
    }

    fn cutting(&self) -> impl Iterator<Item = &Tick> {
        self.ticks.iter().filter(|tick| tick.lit && tick.speed > 0.0)
    }

    fn count(&self, holds: impl Fn(&Tick) -> bool) -> usize {
        self.ticks.iter().filter(|tick| holds(tick)).count()
    }

    /// The furthest that the gap has been from this in a cut.
    fn worst_gap(&self, wanted: f64) -> f64 {
        self.cutting().map(|tick| (tick.gap - wanted).abs()).reduce(f64::max).unwrap()
    }
}
