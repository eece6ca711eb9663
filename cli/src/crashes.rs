//! The search for crashes in `talas check`, and the options that only it has.

use crate::console::Refusal;
use crate::job::Job;
use crate::setup::{in_option, number};
use crate::sheet;
use std::rc::Rc;
use talas_machine::{Cause, Machine};
use talas_machine_file::values::{by_name, pairs};
use talas_preview::{Crash, CrashCheck, Preview, Rig, Summary, Toolpath, fit_stock, sized_tools};
use talas_setup::{Fixture, Mount, Setup, limits};
use talas_sheet::SheetCut;

/// About a fifth of a second's work.
const BUDGET: u32 = 200_000;

/// As typed.
pub struct Rigging {
    pub holding: Option<String>,
    pub tailstock: bool,
    pub mounts: Vec<String>,
}

pub struct Findings {
    pub summary: Summary,
    /// Each with its time in seconds; none if they were not looked for.
    pub crashes: Option<Vec<(Crash, f64)>>,
    /// The spot of the summary's alarm, if that is one of overtravel.
    pub overtravel: Option<(Crash, f64)>,
    /// On a machine with a head, in place of crashes.
    pub sheet: Option<SheetCut>,
}

impl Rigging {
    fn setup(&self, machine: &Machine) -> Result<Setup, Refusal> {
        let is_lathe = machine.dialect.is_lathe();
        if self.tailstock && !is_lathe {
            return Err(Refusal::new("tailstock-on-mill").at("--tailstock"));
        }
        let holding =
            self.holding.as_ref().map(|text| fixture(text, is_lathe).map_err(in_option("holding", text)));
        // `Mount::of` takes the first of a number, and the last option wins.
        let mounts = self.mounts.iter().rev().map(|text| mount(text).map_err(in_option("mount", text)));
        Ok(Setup {
            fixture: holding.transpose()?,
            tailstock: self.tailstock,
            mounts: mounts.collect::<Result<_, _>>()?,
            ..Setup::default()
        })
    }
}

fn fixture(text: &str, is_lathe: bool) -> Result<Fixture, Refusal> {
    let (name, measure) = text.split_once(':').map_or((text, None), |(name, measure)| (name, Some(measure)));
    let measure = measure.map(|text| number(text, limits::GRIP)).transpose()?;
    let refusal = Refusal::new(if is_lathe { "lathe-holding-form" } else { "mill-holding-form" });
    Fixture::named(name.trim(), measure).filter(|fixture| fixture.suits(is_lathe)).ok_or(refusal)
}

fn mount(text: &str) -> Result<Mount, Refusal> {
    let form = || Refusal::new("mount-form");
    let (tool, entries) = text.split_once(':').ok_or_else(form)?;
    let given = by_name(&["flutes", "stickout", "holder", "spindle"], &pairs(entries)?)?;
    let length = |at: usize| given[at].map(|text| number(text, limits::REACH)).transpose();
    let reversed = given[3].map(|code| match &*code.to_ascii_uppercase() {
        "M3" | "M03" => Ok(false),
        "M4" | "M04" => Ok(true),
        _ => Err(form()),
    });
    Ok(Mount {
        number: tool.trim().parse().map_err(|_| form())?,
        flutes: length(0)?,
        stick_out: length(1)?,
        holder: length(2)?,
        reversed: reversed.transpose()?,
    })
}

/// Keeps no path unless there is a stock to try it on.
pub fn examine(job: &Job, rigging: &Rigging) -> Result<Findings, Refusal> {
    if job.setup.machine.head.is_some() {
        return examine_sheet(job, rigging);
    }
    let setup = rigging.setup(&job.setup.machine)?;
    if job.setup.stock.is_none() && !job.setup.fits_stock {
        let (summary, path) = job.preview(Preview::new);
        if path.declared.is_none() {
            if setup != Setup::default() {
                job.console.note("no-crash-check", &[]);
            }
            return Ok(Findings { summary, crashes: None, overtravel: None, sheet: None });
        }
    }
    let (mut summary, path) = job.preview(Preview::with_toolpath);
    if let Some(alarm) =
        summary.alarm.as_ref().filter(|alarm| matches!(alarm.cause, Cause::PathTooLong { .. }))
    {
        job.console.note("short-crash-check", &[("line", alarm.place.line.into())]);
        summary = job.preview(Preview::new).0;
    }
    job.check_placing(&summary, &path)?;
    let Setup { model, reclamps, .. } = job.setup.placing.clone();
    let (path, setup) = (Rc::new(path), Setup { model, reclamps, ..setup });
    let timed = |crash: Crash| {
        let seconds = path.time_at(crash.spot);
        (crash, seconds)
    };
    let overtravel =
        summary.alarm.as_ref().and_then(|alarm| Crash::of_overtravel(alarm, &path, &job.setup.machine));
    let crashes = search(job, &setup, path.clone())?.into_iter().map(timed).collect();
    Ok(Findings { crashes: Some(crashes), overtravel: overtravel.map(timed), summary, sheet: None })
}

fn examine_sheet(job: &Job, rigging: &Rigging) -> Result<Findings, Refusal> {
    let Rigging { holding, tailstock, mounts } = rigging;
    let given =
        [("--holding", holding.is_some()), ("--tailstock", *tailstock), ("--mount", !mounts.is_empty())];
    sheet::refuse_options(job, &given)?;
    let (mut summary, path) = job.preview(Preview::with_toolpath);
    let sheet =
        if summary.alarm.as_ref().is_some_and(|alarm| matches!(alarm.cause, Cause::PathTooLong { .. })) {
            job.console.note("no-sheet-check", &[]);
            summary = job.preview(Preview::new).0;
            None
        } else {
            Some(sheet::cut(job, &mut summary, Rc::new(path))?)
        };
    Ok(Findings { summary, crashes: None, overtravel: None, sheet })
}

/// In the job's own stock, or else the one that is declared or fitted.
pub fn begin(job: &Job, setup: &Setup, path: Rc<Toolpath>) -> Result<CrashCheck, Cause> {
    let (machine, own) = (&job.setup.machine, job.setup.stock);
    let (tools, is_given) = (sized_tools(machine, &path), own.is_some());
    let blank = own.unwrap_or_else(|| fit_stock(&path, &tools));
    CrashCheck::new(Rc::new(Rig::new(path, machine, setup, tools, blank, is_given)))
}

fn search(job: &Job, setup: &Setup, path: Rc<Toolpath>) -> Result<Vec<Crash>, Cause> {
    let mut check = begin(job, setup, path)?;
    while !check.advance(BUDGET) {
        job.console.progress("searching", check.progress());
    }
    job.console.clear_progress();
    Ok(check.crashes().to_vec())
}
