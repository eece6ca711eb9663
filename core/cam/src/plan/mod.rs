//! Plans a job: entities are cleared of duplicates and chained into contours, which are nested, offset,
//! put in order, given leads and laid out on the sheet.

mod chaining;
mod cuts;
mod duplicates;
mod gaps;
mod gather;
mod junctions;
mod kerf;
mod layout;
mod leads;
mod mending;
mod nesting;
mod order;
mod ring;
mod rounding;
mod tour;

use crate::curves::point;
use crate::work::Work;
use std::cell::RefCell;
use talas_cam_data::{Drawing, Error, Fault, Finding, Flaw, Job, JobLayer, LayerSettings, Settings};
use talas_milling::area::chain;
use talas_milling::{Curve, Vector};

const MAX_FINDINGS: usize = 500;
/// Points that are nearer are the same point.
const SAME: f64 = 1e-4;

/// Curves that follow on from each other. Never empty.
#[derive(Clone)]
struct Trail {
    curves: Vec<Curve>,
    /// One that it came from, which gives it its layer, label and line.
    entity: usize,
}

impl Trail {
    fn ends(&self) -> [Vector; 2] {
        [self.curves[0].start, self.curves[self.curves.len() - 1].end]
    }

    fn length(&self) -> f64 {
        chain::length(&self.curves)
    }

    fn is_closed(&self) -> bool {
        let [start, end] = self.ends();
        start.distance(end) <= 2.0 * SAME && self.curves.len() > 1
    }

    /// The curve at its start (0) or its end (1), running towards that.
    fn tip(&self, end: usize) -> Curve {
        if end == 0 { self.curves[0].reversed() } else { self.curves[self.curves.len() - 1] }
    }
}

/// What all the steps share.
struct Planner<'a> {
    drawing: &'a Drawing,
    settings: &'a Settings,
    layers: Vec<JobLayer>,
    work: Work,
    findings: RefCell<Vec<Finding>>,
}

impl Planner<'_> {
    fn layer(&self, entity: usize) -> usize {
        self.drawing.entities[entity].layer
    }

    fn settings_of(&self, entity: usize) -> &LayerSettings {
        &self.layers[self.layer(entity)].settings
    }

    fn tell(&self, flaw: Flaw, at: Vector, entity: usize) {
        let (layer, line) = (self.layer(entity), self.drawing.entities[entity].line);
        self.findings.borrow_mut().push(Finding { flaw, at: point(at), layer, line });
    }
}

/// The cuts that make the drawing's parts. What is amiss but can be cut all the same is in the job's findings.
pub fn plan(drawing: &Drawing, settings: &Settings) -> Result<Job, Error> {
    settings.check()?;
    let layers =
        drawing.layers.iter().map(|own| JobLayer { name: own.name.clone(), settings: settings.of(own) });
    let planner = Planner {
        drawing,
        settings,
        layers: layers.collect(),
        work: Work::new(),
        findings: RefCell::default(),
    };
    let gathered = gather::gather(&planner)?;
    let (mut contours, mut strokes) = (Vec::new(), Vec::new());
    for trails in gathered.classes {
        let (rings, open) = chaining::chain(duplicates::remove(trails, &planner)?, &planner)?;
        gaps::sort(rings, open, &mut contours, &mut strokes, &planner)?;
    }
    let nest = nesting::Nest::new(contours, strokes, &planner)?;
    let drawn = nest.extent().into_iter().chain(gathered.border).reduce(talas_cam_data::Extent::join);
    let layout =
        layout::Layout { drawn: drawn.ok_or(Fault::NothingToCut)?, origin: gathered.origin, settings };
    let cuts = order::cuts(&nest, layout.start(), &planner)?;
    let mut findings = planner.findings.into_inner();
    findings.sort_by_key(|own| (!own.is_grave(), matches!(own.flaw, Flaw::LeadShortened { .. })));
    if cuts.is_empty() {
        let too_small = findings.iter().find(|own| own.flaw == Flaw::TooSmall);
        return Err(Error { line: too_small.map_or(0, |own| own.line), fault: Fault::NothingToCut });
    }
    let findings_left_out = findings.len().saturating_sub(MAX_FINDINGS) as u32;
    findings.truncate(MAX_FINDINGS);
    let (process, tolerance, layers) = (settings.process, settings.tolerance, planner.layers);
    Ok(layout.lay(Job { process, tolerance, layers, cuts, findings, findings_left_out, ..Job::default() })?)
}
