//! The tangential knife, its cylinder and the extruder, through the control.

use crate::rig::{Rig, assert_near, machine, preset};
use talas_control::State;
use talas_machine::panel::{Key, Mode};
use talas_machine::{Machine, Point, Waiting, parameters as prm};

const C: usize = 3;
/// Two sides of a square at 50 mm/s, with a rapid before and after.
const CORNER: &str = "G0 X10 Y10\nG1 Y60 F3000\nX-40\nG0 X-80";

/// A rig that also checks the fourth axis's limits, and keeps the ticks in which the knife cut.
struct Table {
    rig: Rig,
    machine: Machine,
    cuts: Vec<[Point; 2]>,
}

impl Table {
    fn of(machine: Machine, text: &str) -> Self {
        let mut table = Self { rig: Rig::loaded(machine.clone(), text), machine, cuts: Vec::new() };
        table.rig.control.cycle_start();
        table
    }

    fn started(text: &str) -> Self {
        Self::of(preset("pulser3-knife", &[]), text)
    }

    /// Up, and down. Seen without stirring the bridge.
    fn ends(&mut self) -> (bool, bool) {
        let cylinder = self.rig.control.link().bridge.machine().cylinder.as_ref();
        cylinder.map_or((true, false), |own| (own.is_up(), own.is_down()))
    }

    fn tick(&mut self) {
        self.rig.run(1);
        let [before, last, now] = *self.rig.trail.last_chunk().unwrap();
        let limit = |parameter| self.machine.parameters.of_axis(parameter, C);
        assert!((now[C] - last[C]).abs() * 6e4 <= limit(prm::RAPID_SPEED) + 0.1);
        assert!((now[C] - 2.0 * last[C] + before[C]).abs() * 1e6 <= limit(prm::ACCELERATION) + 0.3);
        let (up, down) = self.ends();
        if now != last {
            assert!(up || down, "it moves at {now:?} with the knife half way");
            self.cuts.extend(down.then_some([last, now]));
        }
    }

    fn run_until(&mut self, there: impl Fn([f64; 3]) -> bool) {
        while !there(self.rig.position()) {
            assert!(self.rig.trail.len() < 100_000);
            self.tick();
        }
    }

    /// Tells how many ticks that took.
    fn settle(&mut self) -> usize {
        let begun = self.rig.trail.len();
        while self.rig.control.is_busy() {
            assert!(self.rig.trail.len() < 100_000);
            self.tick();
        }
        self.rig.trail.len() - begun
    }

    fn press(&mut self, key: Key) {
        self.rig.control.tap(key);
        self.settle();
    }

    #[track_caller]
    fn assert_up(&mut self) {
        self.rig.run(100);
        assert_eq!(self.ends(), (true, false));
    }

    /// The length cut, and the most that the blade was off the way that it went, in degrees.
    fn cut(&self) -> (f64, f64) {
        self.cuts.iter().fold((0.0, 0.0), |(length, worst), [from, to]| {
            let (x, y) = (to[0] - from[0], to[1] - from[1]);
            let off = (from[C] + to[C]) / 2.0 - y.atan2(x).to_degrees();
            let off = if x.hypot(y) < 1e-4 { 0.0 } else { (off + 180.0).rem_euclid(360.0) - 180.0 };
            (length + x.hypot(y), off.abs().max(worst))
        })
    }

    #[track_caller]
    fn assert_corner_cut(&self, length: f64) {
        self.rig.assert_at(State::Finished, [-80.0, 60.0, 0.0]);
        let (cut, off) = self.cut();
        assert_near(cut, length, 0.1);
        assert_near(off, 0.0, 0.01);
    }
}

#[test]
fn the_knife_is_down_for_the_cuts_and_for_nothing_else() {
    let mut table = Table::started(CORNER);
    table.settle();
    table.assert_corner_cut(100.0);
    table.assert_up();

    let mut locked = Table { rig: Rig::loaded(table.machine.clone(), CORNER), cuts: Vec::new(), ..table };
    locked.rig.switch(|switches| switches.machine_lock = true);
    locked.settle();
    locked.press(Key::Start);
    locked.assert_corner_cut(0.0);
}

#[test]
fn the_feed_is_along_the_cut_until_the_knife_cannot_turn_any_faster() {
    // 100 mm/s round a radius of 20 is 286°/s. Round one of 2, the axis's 1000°/s allow 34.9 mm/s.
    for (radius, speed) in [(20.0, 100.0), (2.0, 34.9)] {
        let mut table = Table::started(&format!("G1 X30 F6000\nG3 J{radius}\nG1 X60"));
        table.run_until(|[_, y, _]| y > 1.999 * radius);
        assert_near(table.rig.speed(), speed, speed / 100.0);
        table.settle();
        let fastest = table.cuts.iter().map(|[from, to]| (to[0] - from[0]).hypot(to[1] - from[1]));
        assert_near(fastest.fold(0.0, f64::max) * 1e3, 100.0, 1.0);
        assert_near(table.cut().1, 0.0, 2.0);
        assert_near(table.rig.trail.last().unwrap()[C], 360.0, 1e-6);
    }
}

#[test]
fn a_circle_of_chords_is_cut_without_a_stop() {
    for chords in [36, 120, 2000] {
        let corner = |index: u32| {
            let (sin, cos) = (f64::from(index) / f64::from(chords) * std::f64::consts::TAU).sin_cos();
            format!("\nX{:.3} Y{:.3}", 30.0 * sin, 30.0 - 30.0 * cos)
        };
        let mut table = Table::started(&format!("G1 F3000{}", (1..=chords).map(corner).collect::<String>()));
        table.settle();
        // 188 mm at 50 mm/s, and 0.05 s to get up to speed
        assert_near(table.cuts.len() as f64 / 1000.0, 3.82, 0.1);
        assert!(table.cut().1 <= 360.0 / f64::from(chords) + 2.0, "{:?}", table.cut());
    }
}

#[test]
fn a_hold_lifts_the_knife_once_it_stands_and_a_start_lowers_it_first() {
    let mut table = Table::started(CORNER);
    table.run_until(|[_, y, _]| y > 30.0);
    assert!(table.rig.control.readout().condition.head.lit);
    table.press(Key::Hold);
    table.assert_up();
    assert!(!table.rig.control.readout().condition.head.lit);
    table.press(Key::Start);
    table.assert_corner_cut(100.0);
}

#[test]
fn a_retrace_goes_back_round_the_corner_with_the_knife_up() {
    let mut table = Table::started(CORNER);
    table.run_until(|[x, y, _]| y > 59.0 && x < 0.0);
    table.press(Key::Hold);
    let (cut, _) = table.cut();
    while table.rig.position()[1] > 40.0 {
        table.rig.control.hold(Key::Backward);
        (0..20).for_each(|_| table.tick());
    }
    table.rig.control.release();
    table.settle();
    assert_eq!(table.cut().0, cut);
    let back_at = table.rig.position()[1];
    table.press(Key::Start);
    table.assert_corner_cut(cut + 60.0 - back_at + 50.0);
}

#[test]
fn reset_emergency_and_a_lost_host_lift_the_knife() {
    let stops: [fn(&mut Rig); 3] =
        [|rig| rig.press(Key::Reset), |rig| rig.sim().emergency = true, |rig| rig.freeze(1500)];
    for stop in stops {
        let mut table = Table::started("G1 X500 F3000");
        table.run_until(|[x, ..]| x > 5.0);
        stop(&mut table.rig);
        table.rig.freeze(200);
        assert_eq!((table.ends(), table.rig.speed()), ((true, false), 0.0));
    }
}

#[test]
fn a_restart_in_mid_contour_comes_back_up_and_at_the_angle() {
    let mut table = Table::started(CORNER);
    table.run_until(|[_, y, _]| y > 30.0);
    table.press(Key::Hold);
    for axis in [0, 3] {
        table.rig.choose(Mode::Jog, axis);
        table.rig.hold(Key::JogPlus, 1000);
    }
    table.rig.choose(Mode::Auto, 0);
    assert!(table.rig.position()[0] > 11.0 && table.rig.trail.last().unwrap()[C] > 91.0);
    table.press(Key::Start);
    assert!(table.rig.control.approach().is_some());
    table.press(Key::Start);
    table.assert_corner_cut(100.0);
}

#[test]
fn a_restart_makes_up_for_neither_whole_turns_nor_filament() {
    let (machine, circles) = (preset("pulser3-knife", &[]), "\nG3 J5".repeat(20));
    let rig = Rig::loaded(machine.clone(), &format!("G1 F3000{circles}\nG1 Y-9\nX9"));
    let mut table = Table { rig, machine, cuts: Vec::new() };
    assert!(table.rig.control.start_from_line("test.nc", 23));
    table.settle();
    assert_eq!(table.rig.control.approach().unwrap().goal.place.line, 23);
    table.press(Key::Start);
    table.rig.assert_at(State::Finished, [9.0, -9.0, 0.0]);
    assert!(table.rig.trail.iter().all(|at| (-90.001..0.001).contains(&at[C])));
    assert_near(table.cut().0, 9.0, 0.01);

    let mut rig = Rig::loaded(crate::rig::machine(&[(503, 19)]), "G90\nG1 X10 E500 F3000\nX20 E502");
    assert!(rig.control.start_from_line("test.nc", 3));
    rig.settle();
    rig.press(Key::Start);
    rig.assert_at(State::Finished, [20.0, 0.0, 0.0]);
    assert_near(rig.trail.last().unwrap()[C], 2.0, 1e-6);
}

#[test]
fn a_knife_that_z_lifts_comes_down_at_the_angle_of_its_contour() {
    let program = "G0 Z5\nG1 Z-1 F600\nX9 F3000\nG0 Z5\nX20\nG1 Z-1 F600\nY30 F3000\nX0\nG0 Z5";
    let mut rig = Rig::loaded(preset("pulser3-knife", &[(415, 0)]), program);
    assert!(rig.control.start_from_contour(1));
    rig.settle();
    rig.press(Key::Start);
    rig.assert_at(State::Finished, [0.0, 30.0, 5.0]);
    // Off the corner, where it goes up at one angle and comes down at the other.
    for at in rig.trail.iter().filter(|at| at[2] < -0.001) {
        let is_at = |angle: f64| (at[C] - angle).abs() < 0.01;
        assert!((at[0] > 19.9 && is_at(90.0)) || (at[1] > 29.9 && is_at(180.0)), "{at:?}");
    }
}

#[test]
fn single_block_and_a_tool_change_find_the_knife_up() {
    let mut table = Table::started("G1 X20 F3000\nT2 M6\nG1 X40");
    while table.rig.control.is_busy() {
        table.tick();
        assert!(!table.rig.output(3) || table.ends().0);
    }
    assert_eq!((table.rig.control.tool(), table.cut().0.round()), (2, 40.0));

    let mut table = Table { rig: Rig::loaded(table.machine.clone(), CORNER), cuts: Vec::new(), ..table };
    table.rig.switch(|switches| switches.single_block = true);
    for _ in 0..5 {
        table.press(Key::Start);
        table.assert_up();
    }
    table.assert_corner_cut(100.0);
}

#[test]
fn a_jammed_cylinder_holds_the_axes_and_then_raises_an_alarm() {
    for (down, from) in [(true, 5.0), (false, 30.0)] {
        let mut table = Table::started(CORNER);
        table.run_until(|[_, y, _]| y > from);
        table.rig.sim().cylinder.as_mut().unwrap().jammed = true;
        table.rig.run(1500);
        assert_eq!(table.rig.control.readout().condition.waiting, Some(Waiting::Pen { down }));
        table.settle();
        assert_eq!(table.rig.alarms().iter().map(|cause| cause.number()).collect::<Vec<_>>(), [259]);
        assert_near(table.rig.position()[1], if down { 10.0 } else { 60.0 }, 1e-6);
        assert_near(table.rig.trail.last().unwrap()[C], 90.0, 1e-6);
    }
}

#[test]
fn an_extruder_leaves_the_feed_to_the_path_unless_it_moves_alone() {
    let mut table = Table::of(machine(&[(503, 19)]), "G1 X30 E40 F1200\nE20");
    table.run_until(|[x, ..]| x > 15.0);
    assert_near(table.rig.speed(), 20.0, 0.01);
    assert_near(table.rig.control.readout().actual_feed, 1200.0, 1.0);
    table.run_until(|[x, ..]| x > 29.9999);
    table.rig.run(300);
    let [last, now] = table.rig.trail.last_chunk().unwrap();
    assert_near((now[C] - last[C]) * 1e3, -20.0, 0.01);
    assert_near(table.rig.control.readout().actual_feed, 1200.0, 1.0);
}
