//! Runs a program on an exercise's machine, and judges what it does: never what it says.

use crate::Exercise;
use crate::trial::{Cutting, MOST_STEPS, Read, Reading, STEP};
use std::rc::Rc;
use talas_gauge::{Comparison, Flaw, FlawKind};
use talas_interp::Program;
use talas_machine::Cause;
use talas_preview::{Spot, Toolpath};
use talas_task::{Fault, Mark, Sight, clock};
use talas_texts::tidy;

const INCH: f64 = 25.4;
/// Of crashes, and of the part's flaws. Mending these mostly mends the rest.
const MOST_OF_A_KIND: usize = 6;
/// A surface this close to the tool's tip along an axis lies at that coordinate.
const LEVEL: f64 = 0.02;
/// A thicker leftover is a missing cut, and no fault of the move that made its surface.
const THIN_LEFTOVER: f64 = 1.5;

enum Stage {
    Reading(Box<Reading>),
    Cutting(Box<(Read, Cutting)>),
    Comparing(Box<(Read, Cutting)>, Box<Comparison>, u32),
    Done(Mark),
}

pub struct Marking {
    exercise: Rc<Exercise>,
    stage: Stage,
}

fn stopped(fault: impl Into<Fault>) -> Stage {
    Stage::Done(Mark { faults: vec![fault.into()], ..Mark::default() })
}

impl Marking {
    /// The main program comes first. It can call the others, and nothing else.
    pub fn new(exercise: Rc<Exercise>, programs: &[Program]) -> Self {
        let reading = Reading::new(exercise.machine.clone(), &exercise.setup, programs);
        Self { exercise, stage: Stage::Reading(Box::new(reading)) }
    }

    /// Gives the mark once there is one.
    pub fn advance(&mut self, budget: u32) -> Option<Mark> {
        for _ in 0..budget.div_ceil(STEP) {
            let stage = std::mem::replace(&mut self.stage, Stage::Done(Mark::default()));
            self.stage = self.step(stage).unwrap_or_else(stopped);
            if let Stage::Done(mark) = &self.stage {
                return Some(mark.clone());
            }
        }
        None
    }

    pub fn finish(mut self) -> Mark {
        loop {
            if let Some(mark) = self.advance(u32::MAX) {
                return mark;
            }
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        match &self.stage {
            Stage::Reading(_) => 0.0,
            Stage::Cutting(run) => 0.6 * run.1.progress(),
            Stage::Comparing(_, comparison, _) => 0.6 + 0.4 * comparison.progress(),
            Stage::Done(_) => 1.0,
        }
    }

    fn step(&self, stage: Stage) -> Result<Stage, Fault> {
        let Exercise { task, setup, target, .. } = &*self.exercise;
        Ok(match stage {
            Stage::Reading(mut reading) => match reading.step().transpose()? {
                None => Stage::Reading(reading),
                Some(read) => {
                    // What such a tool would cut is only a guess.
                    self.foreign_tool(&read).map_or(Ok(()), Err)?;
                    let cutting = Cutting::new(&read, setup)?;
                    Stage::Cutting(Box::new((read, cutting)))
                }
            },
            Stage::Cutting(mut run) => match run.1.step()? {
                false => Stage::Cutting(run),
                true => {
                    let comparison = Comparison::of(run.1.check.workpiece(), target, task.tolerance)?;
                    Stage::Comparing(run, Box::new(comparison), 0)
                }
            },
            Stage::Comparing(_, _, MOST_STEPS) => stopped(Cause::TooLongToMark),
            Stage::Comparing(run, mut comparison, steps) => match comparison.advance(STEP) {
                false => Stage::Comparing(run, comparison, steps + 1),
                true => Stage::Done(self.mark(&run.0, &run.1, &comparison.finish().flaws)),
            },
            done @ Stage::Done(_) => done,
        })
    }

    fn foreign_tool(&self, read: &Read) -> Option<Fault> {
        let path = &read.path;
        let is_given = |number| self.exercise.setup.tools.iter().any(|tool| tool.number == number);
        let feeds = (0..path.move_count()).filter(|index| path.feeds[*index as usize] > 0.0);
        let (index, number) =
            feeds.map(|index| (index, path.tool_during(index))).find(|own| !is_given(own.1))?;
        let cause = if number == 0 { Cause::NoToolCalled } else { Cause::ToolNotGiven { number } };
        Some(read.fault_at(cause, Some(index)))
    }

    fn mark(&self, read: &Read, cutting: &Cutting, flaws: &[Flaw]) -> Mark {
        let (task, seconds) = (&self.exercise.task, read.summary.seconds);
        let mut faults = cutting.crashes(read);
        let crashes = faults.len() as u32;
        faults.truncate(MOST_OF_A_KIND);
        let of_kind = |kind| flaws.iter().filter(move |flaw: &&Flaw| flaw.kind == kind);
        let kinds = [FlawKind::Gouge, FlawKind::Leftover];
        if !flaws.is_empty() && read.summary.cut_extents.is_none() && crashes == 0 {
            faults.push(Cause::PartUncut.into());
        } else {
            faults.extend(
                flaws
                    .iter()
                    .take(MOST_OF_A_KIND)
                    .zip(0..)
                    .map(|(flaw, rank)| self.fault(read, cutting, flaw, rank)),
            );
        }
        let barred = read.codes.iter().filter(|(code, _)| !task.allows(code, read.machine.dialect));
        faults.extend(
            barred.map(|(code, place)| read.fault(Cause::CodeNotAllowed { code: code.clone() }, *place)),
        );
        // To the second, as the page shows both.
        if let Some(limit) = task.seconds.filter(|limit| seconds.round() > limit.round()) {
            faults.push(Cause::OverTime { taken: clock(seconds), limit: clock(limit) }.into());
        }
        let [gouge, leftover] =
            kinds.map(|kind| Some(of_kind(kind).map(|flaw| flaw.size).fold(0.0, f64::max)));
        Mark { faults, seconds: Some(seconds), crashes: Some(crashes), gouge, leftover }
    }

    /// In the terms of the drawing.
    fn fault(&self, read: &Read, cutting: &Cutting, flaw: &Flaw, rank: u32) -> Fault {
        let (unit, steps, name) =
            if self.exercise.inches { (INCH, 1000.0, "in") } else { (1.0, 100.0, "mm") };
        let shown = |value: f64| (value / unit * steps).round() / steps;
        let [x, y, z] = flaw.point;
        let at = if read.machine.dialect.is_lathe() {
            format!("X{} Z{}", tidy(shown(2.0 * x.hypot(y))), tidy(shown(z)))
        } else {
            format!("X{} Y{} Z{}", tidy(shown(x)), tidy(shown(y)), tidy(shown(z)))
        };
        let (depth, unit, is_gouge) = (shown(flaw.size), name.into(), flaw.kind == FlawKind::Gouge);
        let cause = match () {
            () if flaw.in_thread => Cause::PartThreadWrong {
                at: format!("{at} ({}{} {unit})", if is_gouge { '-' } else { '+' }, tidy(depth)),
            },
            () if is_gouge => Cause::PartGouged { depth, unit, at },
            () => Cause::PartUnfinished { depth, unit, at },
        };
        let maker = match () {
            () if flaw.in_thread => last_thread_over(&read.path, z),
            () if !is_gouge && flaw.size > THIN_LEFTOVER => None,
            () => cutting
                .check
                .workpiece()
                .maker_of(flaw.point)
                .map(|spot| setter(&read.path, spot.index, flaw.point)),
        };
        Fault {
            sight: Some(Sight::Flaw { rank, is_gouge, point: flaw.point }),
            ..read.fault_at(cause, maker)
        }
    }
}

fn ends(path: &Toolpath, index: u32) -> [[f64; 3]; 2] {
    [0.0, 1.0].map(|share| path.pose(Spot { index, share }).map(|pose| pose.tip).unwrap_or_default())
}

/// A move that cuts a floor, a diameter or a face only keeps the coordinate that an earlier one has gone to,
/// and it is that line which must be mended.
fn setter(path: &Toolpath, index: u32, [x, y, z]: [f64; 3]) -> u32 {
    let keeps = |index: u32, axis: usize, value: f64| {
        ends(path, index).iter().all(|tip| (tip[axis] - value).abs() < LEVEL)
    };
    let kept = [(2, z)]
        .into_iter()
        .chain(path.lathe.map(|_| (0, x.hypot(y))))
        .find(|(axis, at)| keeps(index, *axis, *at));
    kept.and_then(|(axis, at)| (0..index).rev().find(|earlier| !keeps(*earlier, axis, at))).unwrap_or(index)
}

fn last_thread_over(path: &Toolpath, z: f64) -> Option<u32> {
    let passes = |index: &u32| ends(path, *index).iter().map(|tip| tip[2] - z).product::<f64>() <= 0.0;
    path.threads.iter().rev().map(|(index, _)| *index).find(passes)
}
