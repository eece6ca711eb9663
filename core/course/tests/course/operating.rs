//! A student at the keys of a control with a virtual machine.

use crate::read;
use std::rc::Rc;
use talas_control::Control;
use talas_course::{Checklist, Lesson, Sight};
use talas_interp::{NoLibrary, Program};
use talas_machine::Machine;
use talas_machine::panel::{Key, Mode, Panel};
use talas_machine::signals::OUTPUTS;
use talas_sim::VirtualBridge;

/// The page hears of the machine about this often, in milliseconds.
const GLANCE: u32 = 50;

struct Student {
    lesson: Lesson,
    control: Control<VirtualBridge>,
    list: Checklist,
}

impl Student {
    fn begin(name: &str) -> Self {
        let lesson: Lesson = read(name);
        let setup = lesson.setup.clone();
        let mut machine = Machine::preset(setup.preset.as_deref().unwrap()).unwrap();
        assert_eq!(machine.adjust(&lesson.machine), []);
        machine.tools = setup.tools;
        let mut control = Control::new(&machine, VirtualBridge::new(&machine));
        control.load(Program { name: name.into(), text: Rc::new(lesson.model()) }, Box::new(NoLibrary));
        let mut student = Self { lesson, control, list: Checklist::default() };
        student.settle();
        assert_eq!(student.list, Checklist::default());
        student
    }

    fn wait(&mut self, milliseconds: u32) {
        for _ in 0..milliseconds / GLANCE {
            let spent = self.control.simulate(GLANCE);
            self.control.idle(GLANCE - spent);
            let (plc, readout) = (self.control.snapshot(), self.control.readout());
            let sight = Sight {
                machine: self.control.machine(),
                condition: &readout.condition,
                state: &format!("{:?}", readout.state).to_lowercase(),
                tool: readout.tool,
                spindle: (readout.spindle, readout.rpm),
                line: if readout.condition.aside { 0 } else { readout.place.line },
                plc: Some(&plc),
            };
            self.list.watch(&self.lesson, &sight);
        }
    }

    fn settle(&mut self) {
        self.wait(GLANCE);
        while self.control.is_busy() {
            self.wait(GLANCE);
        }
    }

    fn set(&mut self, change: impl FnOnce(&mut Panel)) {
        let mut panel = self.control.panel();
        change(&mut panel);
        self.control.set_panel(panel);
        self.settle();
    }

    fn choose(&mut self, mode: Mode, axis: u8) {
        self.set(|panel| (panel.switches.mode, panel.axis) = (mode, axis));
    }

    fn press(&mut self, key: Key) {
        self.control.tap(key);
        self.settle();
    }

    fn jog(&mut self, axis: u8, key: Key, seconds: u32) {
        self.choose(Mode::Jog, axis);
        for _ in 0..seconds * 10 {
            self.control.hold(key);
            self.wait(100);
        }
        self.control.release();
        self.settle();
    }

    fn mdi(&mut self, line: &str) {
        self.choose(Mode::Mdi, 0);
        self.control.set_mdi(line);
        self.press(Key::Start);
    }

    fn change(&mut self, change: impl FnOnce(&mut Machine)) {
        let mut machine = self.control.machine().clone();
        change(&mut machine);
        assert!(self.control.set_machine(&machine));
        self.settle();
    }

    fn download(&mut self, rung: &str) {
        self.change(|machine| machine.ladder = format!("{}\n{rung}\n", machine.ladder).into());
    }

    fn gap(&self) -> f64 {
        self.lesson.steps.iter().find_map(|step| step.gap(&self.control.readout().condition)).unwrap()
    }

    #[track_caller]
    fn has_done(&self, done: usize) {
        assert_eq!(self.list, Checklist { done, mishap: None }, "{:?}", self.control.readout());
    }
}

/// Jogging goes at 10 mm/s, and the block's top is 72.4 below home.
fn above_the_block() -> Student {
    let mut student = Student::begin("control-setting-up");
    student.set(|panel| panel.switches.emergency = false);
    student.press(Key::Reset);
    student.has_done(1);
    student.choose(Mode::Home, 0);
    student.press(Key::Home);
    student.mdi("T1 M06");
    student.has_done(3);
    student.jog(0, Key::JogPlus, 6);
    student.jog(2, Key::JogMinus, 7);
    student.has_done(5);
    student
}

fn touch_off(student: &mut Student) {
    let z = student.control.readout().machine[2];
    student.change(|machine| machine.work_offsets[0][2] = z);
}

#[test]
fn touching_off() {
    let mut student = above_the_block();
    student.set(|panel| (panel.switches.mode, panel.switches.step) = (Mode::Mpg, 2));
    while student.gap() > 0.1 {
        student.press(Key::JogMinus);
    }
    touch_off(&mut student);
    student.has_done(7);
    student.jog(2, Key::JogPlus, 2);
    assert!(student.list.is_done(&student.lesson));
}

#[test]
fn a_zero_set_in_the_air_does_not_count_and_jogging_into_the_block_is_a_mishap() {
    let mut student = above_the_block();
    touch_off(&mut student);
    student.has_done(5);
    student.jog(2, Key::JogMinus, 1);
    assert_eq!(student.list, Checklist { done: 5, mishap: Some(0) });
}

fn ready_to_prove() -> Student {
    let mut student = Student::begin("control-first-run");
    student.mdi("S1000 M04");
    student.has_done(0);
    student.mdi("S1000 M03");
    student.mdi("M05");
    student.choose(Mode::Auto, 0);
    student.set(|panel| (panel.switches.single_block, panel.switches.overrides.feed) = (true, 50));
    student.has_done(3);
    student
}

#[test]
fn proving_a_program() {
    let mut student = ready_to_prove();
    for _ in 0..5 {
        if student.list.done == 3 {
            student.press(Key::Start);
        }
    }
    student.has_done(4);
    student.set(|panel| panel.switches.single_block = false);
    student.control.tap(Key::Start);
    student.wait(5000);
    student.press(Key::Hold);
    student.has_done(5);
    student.set(|panel| panel.switches.overrides.feed = 100);
    student.press(Key::Start);
    assert!(student.list.is_done(&student.lesson));
}

#[test]
fn running_straight_through_proves_nothing() {
    let mut student = ready_to_prove();
    student.set(|panel| (panel.switches.single_block, panel.switches.overrides.feed) = (false, 100));
    student.press(Key::Start);
    student.has_done(3);
}

fn with_rung(rung: &str) -> Student {
    let mut student = Student::begin("control-ladder");
    student.download(rung);
    student.mdi("M08");
    student.mdi("M50");
    student
}

#[test]
fn a_rung_of_ones_own() {
    let mut student = with_rung("LD c_MF, EQ c_MCODE 50, SET Y12");
    student.mdi("M51");
    student.has_done(3);
    student.download("LD c_MF, EQ c_MCODE 51, RESET Y12");
    student.mdi("M51");
    assert!(student.list.is_done(&student.lesson));
}

#[test]
fn a_missing_comparison_a_plain_coil_and_a_forced_output_do_not_count() {
    with_rung("LD c_MF, SET Y12").has_done(1);
    let mut student = with_rung("LD c_MF, EQ c_MCODE 50, ST Y12");
    student.has_done(2);
    student.control.force(OUTPUTS.nth(12), Some(true));
    student.mdi("M50");
    student.has_done(2);
}
