//! From a teacher's program to an exercise: all that was guessed is written down, the part becomes the
//! target, and the program must pass what it has made.

use crate::trial::{Cutting, Read, Reading, STEP};
use crate::{Exercise, Marking};
use std::rc::Rc;
use talas_gauge::{Target, cell_for};
use talas_interp::{Program, g_codes, guess_preset, m_codes};
use talas_machine::{Cause, Changes, Machine, Setting};
use talas_preview::{Blank, Rig, Stock, fit_stock, own_stock, radius_of, sized_tools};
use talas_setup::Setup;
use talas_task::{Fault, Task, limits, plain};

/// The drawing is measured on the target, which is therefore kept at least as finely as this tolerance needs.
const DRAWN_TO: f64 = 0.04;
/// In mm³. A program that takes less away leaves nothing to be made.
const LEAST_CUT: f64 = 0.1;
/// Paths that are closer are the same.
const SAME: f32 = 0.002;

enum Stage {
    Guessing(Box<Reading>),
    /// With the path as the teacher has seen it.
    Reading(Box<Reading>, Box<Read>),
    /// With the volume of the blank.
    Cutting(Box<(Read, Cutting)>, f64),
    Marking(Box<Marking>, Rc<Exercise>),
}

pub struct Making {
    task: Task,
    setup: Setup,
    /// With the set-up's settings.
    machine: Machine,
    programs: Vec<Program>,
    stage: Option<Stage>,
}

/// As against what a machine has counted, or is wired to.
fn shapes_a_path(setting: Setting) -> bool {
    use Setting::*;
    !matches!(setting, Word(_) | Counter(_) | Pin(_) | Realistic)
}

impl Making {
    /// `machines` are the teacher's own: what they change in the preset goes into the exercise.
    pub fn new(task: Task, setup: &Setup, machines: &[Changes], programs: &[Program]) -> Result<Self, Cause> {
        let task = Task { title: plain(&task.title, limits::NAME + 1), ..task };
        let main = programs.first().filter(|_| task.is_sound()).ok_or(Cause::TaskUnsound)?;
        let preset = setup.preset.as_deref().unwrap_or_else(|| guess_preset(&main.name, &main.text));
        let untouched = Machine::preset(preset).ok_or(Cause::ParcelDamaged)?;
        let known = [g_codes(untouched.dialect), m_codes(untouched.dialect)].concat();
        // A machine may have M codes of its own.
        if let Some(code) = task.codes.iter().find(|code| code.starts_with('G') && !known.contains(code)) {
            return Err(Cause::NoSuchCode { code: code.clone() });
        }
        let mut machine = untouched.clone();
        machines.iter().filter(|own| own.preset == preset).for_each(|own| _ = machine.adjust(&own.settings));
        // Earlier runs have left them there, perhaps of this very program.
        machine.variables.clear();
        setup.adjust(&mut machine);
        let kept = machine.differing(&untouched).into_iter();
        let kept = kept.filter(|own| shapes_a_path(*own));
        let settings = kept.map(|own| (own.to_string(), machine.get(own))).collect();
        let setup = Setup { preset: Some(preset.into()), settings, ..setup.clone() };
        let mut machine = untouched;
        setup.adjust(&mut machine);
        let stage = Some(Stage::Guessing(Box::new(Reading::new(machine.clone(), &setup, programs))));
        Ok(Self { task, setup, machine, programs: programs.to_vec(), stage })
    }

    /// Gives the exercise once there is one, or why there can be none.
    pub fn advance(&mut self, budget: u32) -> Option<Result<Exercise, Vec<Fault>>> {
        for _ in 0..budget.div_ceil(STEP) {
            match self.stage.take()? {
                Stage::Marking(mut marking, exercise) => {
                    let Some(mark) = marking.advance(STEP) else {
                        self.stage = Some(Stage::Marking(marking, exercise));
                        continue;
                    };
                    drop(marking);
                    return Some(Rc::into_inner(exercise).filter(|_| mark.passed()).ok_or(mark.faults));
                }
                stage => match self.step(stage) {
                    Ok(next) => self.stage = Some(next),
                    Err(fault) => return Some(Err(vec![fault])),
                },
            }
        }
        None
    }

    pub fn finish(mut self) -> Result<Exercise, Vec<Fault>> {
        self.advance(u32::MAX).unwrap_or_else(|| Err(vec![Cause::TooLongToMark.into()]))
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        match &self.stage {
            Some(Stage::Cutting(run, _)) => 0.4 * run.1.progress(),
            Some(Stage::Marking(marking, _)) => 0.5 + 0.5 * marking.progress(),
            _ => 0.0,
        }
    }

    fn step(&mut self, stage: Stage) -> Result<Stage, Fault> {
        Ok(match stage {
            Stage::Guessing(mut reading) => match reading.step().transpose()? {
                None => Stage::Guessing(reading),
                Some(seen) => {
                    self.write_down(&seen)?;
                    let reading = Reading::new(self.machine.clone(), &self.setup, &self.programs);
                    Stage::Reading(Box::new(reading), Box::new(seen))
                }
            },
            Stage::Reading(mut reading, seen) => match reading.step().transpose()? {
                None => Stage::Reading(reading, seen),
                // A guessed tool compensates by 0, and a probe passes through guessed stock.
                Some(read) if !is_same_path(&read, &seen) => return Err(Cause::SetupInDoubt.into()),
                Some(read) => {
                    let cutting = Cutting::new(&read, &self.setup)?;
                    let blank = cutting.volume();
                    Stage::Cutting(Box::new((read, cutting)), blank)
                }
            },
            Stage::Cutting(mut run, blank) => match run.1.step()? {
                false => Stage::Cutting(run, blank),
                true if run.1.volume() > blank - LEAST_CUT => return Err(Cause::PartUncut.into()),
                true => {
                    let exercise = Rc::new(self.exercise(&run.0, &run.1)?);
                    Stage::Marking(Box::new(Marking::new(exercise.clone(), &self.programs)), exercise)
                }
            },
            marking @ Stage::Marking(..) => marking,
        })
    }

    fn write_down(&mut self, Read { machine, summary, path, .. }: &Read) -> Result<(), Cause> {
        machine.head.map_or(Ok(()), |_| Err(Cause::NotForSheet))?;
        summary.cut_extents.ok_or(Cause::PartUncut)?;
        let (setup, sized) = (&mut self.setup, sized_tools(machine, path));
        let own = own_stock(setup, machine);
        let blank = own.unwrap_or_else(|| fit_stock(path, &sized));
        setup.fixture =
            Some(Rig::new(path.clone(), machine, setup, sized.clone(), blank, own.is_some()).fixture());
        match blank {
            _ if own.is_some() => {}
            Blank::Box { low, high } => setup.stock = Some([low, high]),
            Blank::Billet(bar) => setup.bar = Some(bar),
            _ => return Err(Cause::StockNotStated),
        }
        // Those that are only stated stay on offer. Tool 0 is none, unless the program cuts with it.
        let mut tools: Vec<_> =
            sized.into_iter().filter(|tool| summary.tools.contains(&tool.number)).collect();
        for tool in machine.tools.iter().filter(|tool| tool.number != 0 && tool.radius.is_some()) {
            if let Err(at) = tools.binary_search_by_key(&tool.number, |own| own.number) {
                tools.insert(at, *tool);
            }
        }
        if !machine.dialect.is_lathe() {
            let smallest = tools.iter().map(radius_of).fold(f64::INFINITY, f64::min);
            let cell = setup.cell.unwrap_or_else(|| Stock::automatic_cell(&blank, smallest));
            setup.cell =
                Some(cell.min(cell_for(self.task.tolerance)).max(*talas_setup::limits::CELL.start()));
        }
        (setup.tools, setup.sealed) = (tools, true);
        if setup.is_sound() { Ok(()) } else { Err(Cause::SetupInDoubt) }
    }

    /// It is judged as students will get it: from its bytes.
    fn exercise(&self, read: &Read, cutting: &Cutting) -> Result<Exercise, Cause> {
        let part = Target::of(cutting.check.workpiece().stock())?;
        let packed = |tolerance| part.thinned(tolerance).to_bytes();
        let shape = packed(self.task.tolerance.min(DRAWN_TO)).or_else(|_| packed(self.task.tolerance))?;
        let first_cut = (0..read.path.move_count()).find(|index| read.path.feeds[*index as usize] > 0.0);
        let inches =
            first_cut.and_then(|index| read.path.modes_during(index)).is_some_and(|modes| modes.inches);
        let target = Target::from_bytes(&shape)?;
        Exercise::new(self.task.clone(), self.setup.clone(), target, shape, inches)
            .ok_or(Cause::StockNotStated)
    }
}

fn is_same_path(one: &Read, other: &Read) -> bool {
    let (one, other) = (&one.path.points, &other.path.points);
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| (one - other).abs() < SAME)
}
