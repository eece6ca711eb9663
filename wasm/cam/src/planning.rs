//! From an order to a program, keeping what each step gives.

use crate::picture;
use js_sys::{Array, Uint8Array};
use std::{cell::RefCell, rc::Rc};
use talas_cam_data::{BORDER, Drawing, Extent, Job, Settings, Unit};
use talas_machine::Machine;
use talas_messages::cam::{Failure, Order, Outcome, Program, Subject, Summary, Totals};
use web_sys::{Blob, FileReaderSync};

/// The page shows so many lines of a program.
const LINES_SHOWN: usize = 5000;

/// The file's id, and the settings that reading uses.
type Reading = (String, Option<Unit>, f64);

thread_local! {
    static LAST_READ: RefCell<Option<(Reading, Rc<Drawing>)>> = const { RefCell::new(None) };
}

fn usual_post(order: &Order) -> &'static str {
    let machine = Machine::preset(&order.preset).map(|machine| Machine { dialect: order.dialect, ..machine });
    machine.as_ref().and_then(talas_scripts::post_for).map_or("", |(name, _)| name)
}

/// There is a job unless the outcome has a failure.
pub fn plan(order: &Order) -> (Outcome, Option<Job>) {
    let mut outcome = Outcome { usual_post: usual_post(order).into(), ..Outcome::default() };
    let job = steps(order, &mut outcome).map_err(|failure| outcome.failure = Some(failure)).ok();
    (outcome, job)
}

pub fn post(order: &Order, job: &Job) -> Result<Program, Failure> {
    let script = order.post.as_deref().or(talas_scripts::shipped_post(usual_post(order))).unwrap_or_default();
    let text = talas_scripts::post(script, job, &order.name, &order.preset).map_err(Failure::Post)?;
    program(&text.replace("\r\n", "\n")).ok_or(Failure::Unreadable)
}

fn steps(order: &Order, outcome: &mut Outcome) -> Result<Job, Failure> {
    let drawing = match &order.subject {
        Subject::File { id, file } => read(id, file, &order.settings)?,
        Subject::Shape { script, values, selected } => {
            let form = outcome.form.insert(talas_scripts::form(script).map_err(Failure::Shape)?);
            // An edit to the script may have taken a field away.
            let has = |name: &str| form.properties.iter().any(|property| property.name == name);
            let values: Vec<_> = values.iter().filter(|(name, _)| has(name)).cloned().collect();
            let mut drawing = talas_scripts::draw(script, &values, "").map_err(Failure::Shape)?;
            // The field in hand may change the dimensions, but never what is cut.
            if has(selected) {
                let Drawing { dimensions, notes, .. } =
                    talas_scripts::draw(script, &values, selected).map_err(Failure::Shape)?;
                (drawing.dimensions, drawing.notes) = (dimensions, notes);
            }
            Rc::new(drawing)
        }
    };
    outcome.summary = Some(summary(&drawing));
    let job = talas_cam::plan(&drawing, &order.settings);
    outcome.picture = picture::of(&drawing, &order.settings, job.as_ref().ok());
    let job = job.map_err(Failure::Drawing)?;
    outcome.totals = Some(totals(&job));
    (outcome.findings, outcome.findings_left_out) = (job.findings.clone(), job.findings_left_out);
    Ok(job)
}

fn read(id: &str, file: &Blob, settings: &Settings) -> Result<Rc<Drawing>, Failure> {
    let reading = (id.to_owned(), settings.unit, settings.tolerance);
    let drawing = match LAST_READ.take().filter(|(last, _)| *last == reading) {
        Some((_, drawing)) => drawing,
        None => {
            talas_cam::check_size(file.size() as u64).map_err(Failure::Drawing)?;
            let bytes = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
            let bytes = Uint8Array::new(&bytes.map_err(|_| Failure::Unreadable)?.into()).to_vec();
            Rc::new(talas_cam::read(&bytes, settings).map_err(Failure::Drawing)?)
        }
    };
    LAST_READ.set(Some((reading, drawing.clone())));
    Ok(drawing)
}

fn summary(drawing: &Drawing) -> Summary {
    let mut layers: Vec<_> = drawing.layers.iter().map(|layer| (layer.clone(), 0)).collect();
    let entities = drawing.entities.iter().filter(|entity| entity.label != BORDER);
    entities.clone().for_each(|entity| layers[entity.layer].1 += 1);
    Summary {
        layers,
        unit: drawing.unit,
        unit_source: drawing.unit_source,
        skipped: drawing.skipped.clone(),
        size: Extent::of(entities.flat_map(|entity| &entity.segments)).unwrap_or_default().size(),
    }
}

fn totals(job: &Job) -> Totals {
    Totals {
        parts: job.parts,
        cuts: job.cuts.len() as u32,
        cut_length: job.cut_length(),
        travel_length: job.travel_length(),
        size: job.extent.size(),
    }
}

fn program(text: &str) -> Option<Program> {
    let lines = text.lines().count();
    Some(Program {
        text: Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(text.as_bytes()))).ok()?,
        shown: text.split_inclusive('\n').take(LINES_SHOWN).collect(),
        lines: lines as u32,
        lines_shown: lines.min(LINES_SHOWN) as u32,
    })
}
