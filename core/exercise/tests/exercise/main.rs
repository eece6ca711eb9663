//! Expected marks come from the arithmetic of each part.

mod drawings;
mod making;
mod marking;
mod parcels;

use std::rc::Rc;
use talas_exercise::{Exercise, Making, Mark, Marking, Program, Task};
use talas_machine::Billet;
use talas_setup::Setup;

/// A slot 6 wide and 2 deep, between X10 and X30.
const SLOT: &str = "G0 X10. Y10. Z2.\nG1 Z-2. F300.\nX30.";
/// A step of Ø16 × 10 on a bar of Ø20.
const STEP: &str = "G0 X16. Z2.\nG1 Z-10. F0.2\nX24.";

fn file(name: &str, text: &str) -> Program {
    Program { name: name.into(), text: Rc::new(text.into()) }
}

/// The moves begin on line 4, here and in the next.
fn milling(moves: &str) -> [Program; 1] {
    [file("a.nc", &format!("(T1 D=6 flat end mill)\nT1 M6\nS5000 M3\n{moves}\nG0 Z5.\nM30\n"))]
}

fn turning(moves: &str) -> [Program; 1] {
    let tools = "(T1 CNMG120404 TIP 3)";
    [file("a.nc", &format!("{tools}\nT0101\nG97 S900 M3\n{moves}\nG0 X60. Z20.\nM30\n"))]
}

fn block() -> Setup {
    Setup { stock: Some([[0.0, 0.0, -15.0], [40.0, 20.0, 0.0]]), cell: Some(0.25), ..Setup::default() }
}

fn bar() -> Setup {
    let bar = Some(Billet { diameter: 20.0, bore: 0.0, length: 60.0, face: 0.0 });
    Setup { preset: Some("fanuc-lathe".into()), bar, ..Setup::default() }
}

fn task() -> Task {
    Task { title: "Part".into(), ..Task::default() }
}

#[track_caller]
fn make(task: Task, setup: &Setup, reference: &[Program]) -> Rc<Exercise> {
    Rc::new(Making::new(task, setup, &[], reference).unwrap().finish().unwrap())
}

fn mark(exercise: &Rc<Exercise>, programs: &[Program]) -> Mark {
    Marking::new(exercise.clone(), programs).finish()
}

/// The name of each cause, with its line or 0.
fn faults(mark: &Mark) -> Vec<(&'static str, u32)> {
    mark.faults.iter().map(|fault| (fault.cause.name(), fault.place.map_or(0, |place| place.line))).collect()
}
