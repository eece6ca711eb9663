//! Measures the part that the page shows, and compares it with a target.

mod reference;

use crate::bench::tile;
use crate::{scope, study::Study};
use glam::DVec3;
use reference::{Reference, Refused};
use std::collections::VecDeque;
use talas_findings::{Feature, FlawKind, Form};
use talas_gauge::{Comparison, Inspector, between, finest_tolerance};
use talas_machine::Cause;
use talas_messages::{Compared, FromGauge, Pointer, Source, ToGauge};
use talas_preview::{Material, Workpiece, check_stl_size, read_model};

const USUAL_TOLERANCE: f64 = 0.05;
const MOST_FLAWS: usize = 30;
/// A budget of a few milliseconds.
const EFFORT_AT_ONCE: u32 = 10_000;

/// The part, and how far from its own zero it is drawn.
pub type Shown<'a> = Option<(&'a Workpiece, [f64; 3])>;

struct Comparing {
    ticket: u32,
    tolerance: Option<f64>,
    comparison: Option<Comparison>,
}

#[derive(Default)]
pub struct Gauge {
    inspector: Option<Inspector>,
    pointers: VecDeque<(u32, Pointer, Option<Feature>)>,
    /// It outlasts a reading, so that an edit does not have it cut again.
    reference: Option<Reference>,
    comparing: Option<Comparing>,
}

/// The preview knows a gauge only by this, so that its code can stay out of the first load.
pub trait Gauging {
    /// Gives the answer, if it does not wait for the part.
    fn receive(&mut self, ticket: u32, request: ToGauge) -> Option<FromGauge>;
    /// The part is another now.
    fn outdate(&mut self);
    fn is_busy(&self) -> bool;
    /// Works for a slice of time.
    fn work(&mut self, study: &Study, shown: Shown) -> Option<(u32, FromGauge)>;
}

impl Gauging for Gauge {
    fn receive(&mut self, ticket: u32, request: ToGauge) -> Option<FromGauge> {
        match request {
            ToGauge::Model { file, round } => return Some(model(&file, round)),
            ToGauge::Measure { pointer, from } => self.pointers.push_back((ticket, pointer, from)),
            ToGauge::Compare { aim, edition, tolerance, machines } => {
                self.reference.take_if(|reference| !reference.is(edition, &machines));
                self.reference.get_or_insert_with(|| Reference::new(aim, edition, machines));
                self.comparing = Some(Comparing { ticket, tolerance, comparison: None });
            }
            ToGauge::Cancel => self.comparing = None,
        }
        None
    }

    fn outdate(&mut self) {
        self.inspector = None;
        self.comparing.iter_mut().for_each(|comparing| comparing.comparison = None);
    }

    fn is_busy(&self) -> bool {
        self.comparing.is_some() || !self.pointers.is_empty()
    }

    fn work(&mut self, study: &Study, shown: Shown) -> Option<(u32, FromGauge)> {
        if let Some((ticket, pointer, from)) = self.pointers.pop_front() {
            let feature = shown.and_then(|(part, shift)| self.measure(part.stock(), shift.into(), pointer));
            let span = from.zip(feature).map(|(from, to)| between(&from, &to, study.path.lathe.is_some()));
            return Some((ticket, FromGauge::Measured(feature, span)));
        }
        let ticket = self.comparing.as_ref()?.ticket;
        let answer =
            self.compare(study, shown).unwrap_or_else(|(cause, line)| FromGauge::Refused(cause, line));
        self.comparing.take_if(|_| !matches!(answer, FromGauge::Comparing(_)));
        Some((ticket, answer))
    }
}

impl Gauge {
    fn measure(&mut self, part: &Material, shift: DVec3, pointer: Pointer) -> Option<Feature> {
        let inspector = self.inspector.get_or_insert_with(|| Inspector::new(part));
        let mut feature = match pointer {
            Pointer::Typed(point) => inspector.at(moved(point, -shift)),
            Pointer::Ray { origin, direction, mut section, reach } => {
                section.iter_mut().for_each(|section| section.at -= shift[section.axis]);
                inspector.pick(moved(origin, -shift), direction, section, reach)
            }
        }?;
        feature.point = moved(feature.point, shift);
        if let Form::Round { centre, .. } = &mut feature.form {
            *centre = moved(*centre, shift);
        }
        Some(feature)
    }

    fn compare(&mut self, study: &Study, shown: Shown) -> Result<FromGauge, Refused> {
        let refused = |cause| (Some(cause), None);
        let (Some((part, shift)), Some(reference), Some(comparing), Some(stock)) =
            (shown, &mut self.reference, &mut self.comparing, study.stock)
        else {
            return Err(refused(Cause::NoPart));
        };
        let Some(target) = reference.work(study, stock)? else {
            return Ok(FromGauge::Comparing(reference.progress() / 2.0));
        };
        let cell = part.stock().milled().map_or(0.0, |stock| stock.pitch().max_element()).max(target.cell());
        let tolerance = comparing
            .tolerance
            .unwrap_or(USUAL_TOLERANCE.max((100.0 * finest_tolerance(cell)).ceil() / 100.0));
        let mut comparison = match comparing.comparison.take() {
            Some(comparison) => comparison,
            None => Comparison::of(part, &target, tolerance).map_err(refused)?.with_map(),
        };
        if !scope::for_a_slice(|| comparison.advance(EFFORT_AT_ONCE)) {
            return Ok(FromGauge::Comparing(
                (1.0 + comparing.comparison.insert(comparison).progress()) / 2.0,
            ));
        }
        let mut verdict = comparison.finish();
        let count = |kind| verdict.flaws.iter().filter(|flaw| flaw.kind == kind).count() as u32;
        let counts = [FlawKind::Gouge, FlawKind::Leftover].map(count);
        verdict.flaws.truncate(MOST_FLAWS);
        verdict.flaws.iter_mut().for_each(|flaw| flaw.point = moved(flaw.point, shift.into()));
        let fall = part.stock().turned().map_or(0.0, |bar| bar.profile().fall);
        Ok(FromGauge::Compared(
            Compared { tolerance, flaws: verdict.flaws, counts, fall },
            tile(verdict.map, shift),
        ))
    }
}

fn moved(point: [f64; 3], by: DVec3) -> [f64; 3] {
    (DVec3::from(point) + by).into()
}

fn model(file: &Source, round: bool) -> FromGauge {
    let read = || {
        check_stl_size(file.text.size() as u64).map_err(Some)?;
        read_model(&file.name, &scope::read(&file.text).map_err(|_| None)?, round).map_err(Some)
    };
    read().map_or_else(|cause| FromGauge::Refused(cause, None), FromGauge::Model)
}
