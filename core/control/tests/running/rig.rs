//! A control with a virtual machine, which checks the axes' limits at every tick.

use std::rc::Rc;
use talas_control::{Control, State};
use talas_interp::{Library, NoLibrary, Program};
use talas_machine::panel::{Key, Mode, Overrides, Switches};
use talas_machine::signals::{Bit, OUTPUTS};
use talas_machine::{Cause, Head, Machine, Point, parameters as prm};
use talas_realtime::frame::Reader;
use talas_realtime::{Command, Link, Position, Request, Simulator, from_position};
use talas_sim::{VirtualBridge, VirtualMachine};

pub const FLOOD: usize = 1;

/// A link that can lose queued items while it passes everything else.
pub struct Valve {
    pub bridge: VirtualBridge,
    pub choked: bool,
    /// Where the axes stand, seen even when the host does not ask.
    position: Point,
}

impl Link for Valve {
    fn send(&mut self, bytes: &[u8]) {
        let request = || Reader::default().read(&mut { bytes }).unwrap().unwrap().1;
        if !(self.choked && matches!(request(), Request::Command(Command::Queue(_)))) {
            self.bridge.send(bytes);
        }
    }

    fn receive(&mut self, take: &mut dyn FnMut(&[u8])) {
        self.bridge.receive(take);
    }

    fn describe(&mut self, machine: &Machine) {
        self.bridge.describe(machine);
    }
}

impl Simulator for Valve {
    fn tick(&mut self) {
        self.bridge.tick();
        self.position = from_position(&self.bridge.commanded());
    }

    fn jump(&mut self, position: Position) {
        self.bridge.jump(position);
    }

    fn mount(&mut self, tool: u16) {
        self.bridge.mount(tool);
    }
}

pub struct Rig {
    pub control: Control<Valve>,
    machine: Machine,
    /// The position at each tick, after two of rest.
    pub trail: Vec<Point>,
}

/// Part zero is the machine's zero, and the tool starts there. Settings from 500 on are SPRM.
pub fn machine(settings: &[(usize, i32)]) -> Machine {
    preset("fanuc-mill", settings)
}

pub fn preset(name: &str, settings: &[(usize, i32)]) -> Machine {
    let mut machine = Machine::preset(name).unwrap();
    machine.work_offsets = Default::default();
    for (number, value) in settings {
        let name = if *number < 500 { format!("PRM{number}") } else { format!("SPRM{}", number - 500) };
        machine.parameters.set(&name, *value).unwrap();
    }
    machine
}

/// With further rungs after the preset's.
pub fn with_rungs(mut machine: Machine, rungs: &str) -> Machine {
    machine.ladder = format!("{}\n{rungs}\n", machine.ladder).into();
    machine
}

/// With a rung of the preset's replaced.
pub fn rewired(mut machine: Machine, rung: &str, by: &str) -> Machine {
    assert_eq!(machine.ladder.matches(rung).count(), 1, "{rung}");
    machine.ladder = machine.ladder.replace(rung, by).into();
    machine
}

pub fn program(text: &str) -> Program {
    Program { name: "test.nc".into(), text: Rc::new(format!("{text}\nM30\n")) }
}

/// Subprograms by their numbers.
pub struct Shelf(pub Vec<(u32, &'static str)>);

impl Library for Shelf {
    fn find(&mut self, number: u32) -> Option<Program> {
        let (_, text) = self.0.iter().find(|(own, _)| *own == number)?;
        Some(Program { name: format!("O{number}"), text: Rc::new(format!("{text}\nM99\n")) })
    }
}

impl Rig {
    pub fn loaded(machine: Machine, text: &str) -> Self {
        let (bridge, position) = (VirtualBridge::new(&machine), machine.start);
        let valve = Valve { bridge, choked: false, position };
        let mut control = Control::new(&machine, valve);
        control.load(program(text), Box::new(NoLibrary));
        let mut rig = Self { control, machine, trail: vec![position; 2] };
        rig.settle();
        rig
    }

    pub fn started(text: &str) -> Self {
        let mut rig = Self::loaded(machine(&[]), text);
        rig.start();
        rig
    }

    /// Presses Cycle start, and returns at the last tick before an axis moves, or when none will.
    pub fn start(&mut self) {
        self.control.cycle_start();
        let from = self.position();
        while self.position() == from && self.control.is_busy() {
            self.run(1);
        }
    }

    /// Presses a key, and waits for all that comes of it.
    pub fn press(&mut self, key: Key) {
        self.control.tap(key);
        self.settle();
    }

    /// Holds a key down for so many ticks, as a page does, and waits for the axes to stop.
    pub fn hold(&mut self, key: Key, ticks: u32) {
        for done in (0..ticks).step_by(100) {
            self.control.hold(key);
            self.run((ticks - done).min(100));
        }
        self.control.release();
        self.settle();
    }

    pub fn switch(&mut self, change: impl FnOnce(&mut Switches)) {
        let mut panel = self.control.panel();
        change(&mut panel.switches);
        self.control.set_panel(panel);
    }

    pub fn set_overrides(&mut self, feed: u8, rapid: u8, spindle: u8) {
        self.switch(|switches| switches.overrides = Overrides { feed, rapid, spindle });
    }

    pub fn choose(&mut self, mode: Mode, axis: u8) {
        let mut panel = self.control.panel();
        (panel.switches.mode, panel.axis) = (mode, axis);
        self.control.set_panel(panel);
        self.settle();
    }

    pub fn mdi(&mut self, lines: &str) {
        self.choose(Mode::Mdi, 0);
        self.control.set_mdi(lines);
        self.press(Key::Start);
    }

    pub fn sim(&mut self) -> &mut VirtualMachine {
        self.control.link().bridge.machine_mut()
    }

    /// As the machine turns, positive clockwise.
    pub fn rpm(&mut self) -> f64 {
        self.control.link().bridge.machine().spindle_rpm().round()
    }

    pub fn output(&mut self, number: usize) -> bool {
        self.control.link().bridge.machine().outputs.bit(OUTPUTS.nth(number))
    }

    pub fn bit(&mut self, bit: Bit) -> bool {
        self.control.snapshot().bit(bit)
    }

    pub fn alarms(&self) -> Vec<Cause> {
        self.control.readout().condition.alarms.into_iter().map(|alarm| alarm.cause).collect()
    }

    /// For a test in which the readout is set anew, as by homing.
    pub fn unchecked(&mut self, act: impl FnOnce(&mut Control<Valve>)) {
        act(&mut self.control);
        assert!(self.control.simulate(600_000) < 600_000);
        self.trail = vec![self.control.commanded(); 2];
    }

    /// Time passes with the host frozen.
    pub fn freeze(&mut self, ticks: u32) {
        for _ in 0..ticks {
            self.control.link().tick();
            self.trail.push(self.control.link().position);
            let [before, last, now] = self.trail.last_chunk().unwrap();
            // Z takes over what a head has added when a run is broken off, so the heads' tests watch its motor.
            let has_height = matches!(self.machine.head, Some(Head::Laser | Head::Plasma));
            for axis in 0..if has_height { 2 } else { 3 } {
                let limit = |parameter| self.machine.parameters.of_axis(parameter, axis);
                let speed = (now[axis] - last[axis]).abs() * 1e3;
                let acceleration = (now[axis] - 2.0 * last[axis] + before[axis]).abs() * 1e6;
                // Four units of rounding are a quarter of a mm/s².
                assert!(speed <= limit(prm::RAPID_SPEED) / 60.0 + 0.001, "axis {axis} at {speed} mm/s");
                assert!(
                    acceleration <= limit(prm::ACCELERATION) + 0.3,
                    "axis {axis} at {acceleration} mm/s²"
                );
            }
        }
    }

    pub fn run(&mut self, ticks: u32) {
        for _ in 0..ticks {
            self.freeze(1);
            self.control.poll();
        }
    }

    /// Runs until the machine waits for the operator, and tells for how many ticks a program ran.
    pub fn settle(&mut self) -> u32 {
        let (mut ticks, mut running) = (0, 0);
        while self.control.is_busy() {
            running += u32::from(matches!(self.control.state(), State::Running | State::Holding));
            self.run(1);
            ticks += 1;
            assert!(ticks < 3_000_000, "it never stops: {:?}", self.control.readout());
        }
        running
    }

    pub fn position(&self) -> [f64; 3] {
        *self.trail.last().unwrap().first_chunk().unwrap()
    }

    /// mm/s
    pub fn speed(&self) -> f64 {
        let [last, now] = self.trail.last_chunk().unwrap();
        (0..3).map(|i| (now[i] - last[i]).powi(2)).sum::<f64>().sqrt() * 1e3
    }

    #[track_caller]
    pub fn assert_at(&self, state: State, position: [f64; 3]) {
        let readout = self.control.readout();
        assert_eq!(readout.state, state, "{readout:?}");
        assert!((0..3).all(|i| (readout.machine[i] - position[i]).abs() < 1e-6), "at {:?}", readout.machine);
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual} instead of {expected}");
}

/// The preview's machining time.
pub fn estimate(machine: &Machine, text: &str) -> f64 {
    let mut preview = talas_preview::Preview::new(machine, program(text), Box::new(talas_interp::NoLibrary));
    while !preview.advance(1000) {}
    let summary = preview.finish().0;
    assert_eq!(summary.alarm, None);
    summary.seconds
}
