//! Makes the target: of an STL file's shape, or by cutting a reference program.

use super::EFFORT_AT_ONCE;
use crate::job::{self, Job, Refusal};
use crate::{scope, study::Study};
use glam::DVec3;
use std::rc::Rc;
use talas_gauge::Target;
use talas_machine::{Cause, Changes, Stand};
use talas_messages::{Aim, Setup};
use talas_preview::{Blank, Preview, Spot, Workpiece, model_surface, sized_tools};

const MOVES_AT_ONCE: u32 = 5000;

/// As [`talas_messages::FromGauge::Refused`] has it.
pub type Refused = (Option<Cause>, Option<u32>);

/// The set-up, the blank and the cell that a reference is cut with.
type Basis = (Setup, (Blank, f64));

enum Stage {
    Reading(Box<Job>, Box<Preview>),
    Cutting(Box<Workpiece>),
    Made(Target),
}

pub struct Reference {
    aim: Aim,
    edition: u32,
    machines: Vec<Changes>,
    /// With the part's set-up, stock and cell, on which it depends.
    stage: Option<(Basis, Stage)>,
}

fn refused(cause: Cause) -> Refused {
    (Some(cause), None)
}

impl Reference {
    pub fn new(aim: Aim, edition: u32, machines: Vec<Changes>) -> Self {
        Self { aim, edition, machines, stage: None }
    }

    pub fn is(&self, edition: u32, machines: &[Changes]) -> bool {
        self.edition == edition && self.machines == machines
    }

    pub fn progress(&self) -> f64 {
        match &self.stage {
            Some((_, Stage::Cutting(workpiece))) => workpiece.progress(Spot::END),
            Some((_, Stage::Made(_))) => 1.0,
            _ => 0.0,
        }
    }

    /// Works for a slice of time, and gives the target once it is made. `stock` is the part's blank and cell.
    pub fn work(&mut self, study: &Study, stock: (Blank, f64)) -> Result<Option<Target>, Refused> {
        let holds =
            |((setup, own), _): &((Setup, (Blank, f64)), Stage)| *setup == study.job.setup && *own == stock;
        let (basis, stage) = match self.stage.take().filter(holds) {
            Some((basis, stage)) => (basis, advance(stage, stock)?),
            None => ((study.job.setup.clone(), stock), self.begin(study, stock)?),
        };
        Ok(match self.stage.insert((basis, stage)) {
            (_, Stage::Made(target)) => Some(target.clone()),
            _ => None,
        })
    }

    fn begin(&self, study: &Study, (blank, _): (Blank, f64)) -> Result<Stage, Refused> {
        let (files, own) = match &self.aim {
            Aim::Model(model, high) => {
                let shift = DVec3::from(*high) - DVec3::from(model.bounds()[1]);
                let shift = if model.round { shift * DVec3::Z } else { shift };
                let surface = model_surface(model).map_err(refused)?.moved(|point| point + shift);
                return Ok(Stage::Made(Target::of_model(surface, model.round)));
            }
            Aim::Exercise(packed) => return Ok(Stage::Made(crate::class::target(packed).map_err(refused)?)),
            Aim::Program(files, own) => (files, own.as_deref()),
        };
        let programs =
            if own.is_some() { job::read(files) } else { job::decode(files.clone()).map(|own| own.1) };
        let (part, machine) = (&study.job.setup, &study.job.machine);
        let mut setup = own.unwrap_or(part).clone();
        if setup.stock.is_none() && setup.bar.is_none() {
            setup.model.clone_from(&part.model);
        }
        let stand = Stand::of(machine);
        let job = programs.and_then(|own| Job::new(own, Vec::new(), setup, &self.machines, stand));
        let job = job.map_err(|Refusal(_, cause)| (cause, None))?;
        if job.machine.dialect.is_lathe() != machine.dialect.is_lathe() {
            return Err(refused(Cause::TargetKind));
        }
        let preview = Preview::with_toolpath(&job.machine, job.main.clone(), job.library().0)
            .with_stock(job.stock().or(Some(blank)));
        Ok(Stage::Reading(Box::new(job), Box::new(preview)))
    }
}

/// A reference with no stock of its own is cut from the part's, so that only the cuts differ.
fn advance(stage: Stage, (blank, cell): (Blank, f64)) -> Result<Stage, Refused> {
    Ok(match stage {
        Stage::Reading(job, mut preview) => {
            if !scope::for_a_slice(|| preview.advance(MOVES_AT_ONCE)) {
                return Ok(Stage::Reading(job, preview));
            }
            let (summary, path) = preview.finish();
            if let Some(alarm) = summary.alarm {
                return Err((Some(alarm.cause), Some(alarm.place.line)));
            }
            let (tools, setup) =
                (sized_tools(&job.machine, &path), Setup { cell: Some(cell), ..job.setup.clone() });
            let workpiece = Workpiece::for_setup(Rc::new(path), &tools, job.stock().unwrap_or(blank), &setup);
            Stage::Cutting(Box::new(workpiece.map_err(refused)?))
        }
        Stage::Cutting(mut workpiece) => {
            match scope::for_a_slice(|| workpiece.cut_to(Spot::END, EFFORT_AT_ONCE)) {
                true => Stage::Made(Target::of(workpiece.stock()).map_err(refused)?),
                false => Stage::Cutting(workpiece),
            }
        }
        made => made,
    })
}
