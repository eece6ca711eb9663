//! Puts the cuts of one copy on the sheet, as often as the grid asks.

use super::rounding::on_grid;
use crate::MAX_SEGMENTS;
use crate::curves::{center_of, grown, point, vector};
use crate::work::Result;
use talas_cam_data::{Bend, Cut, CutKind, Extent, Fault, Flaw, Grid, Job, Origin, Point, Segment, Settings};
use talas_milling::Vector;

pub struct Layout<'a> {
    /// Of the drawing's lines that count, before any offset or lead.
    pub drawn: Extent,
    /// The point of the drawing that was zero while it was planned.
    pub origin: Vector,
    pub settings: &'a Settings,
}

impl Layout<'_> {
    /// Where the first copy's cuts are begun from.
    pub fn start(&self) -> Vector {
        self.zero(Vector::default())
    }

    /// The point that comes to X0 Y0, if the last copy lies `span` from the first.
    fn zero(&self, span: Vector) -> Vector {
        let (Extent { low, high }, margin) = (self.drawn, self.settings.margin);
        on_grid(match self.settings.origin {
            Origin::LowerLeft => Vector(low[0] - margin, low[1] - margin),
            Origin::UpperLeft => Vector(low[0] - margin, high[1] + span.1 + margin),
            Origin::Center => center_of(self.drawn) + span * 0.5,
            Origin::AsDrawn => self.origin * -1.0,
        })
    }

    pub fn lay(&self, mut job: Job) -> Result<Job> {
        let Grid { columns, rows, gap } = self.settings.grid;
        let moves = job.cuts.iter().map(|cut| (cut.path().count() * cut.depths.len()) as u64).sum::<u64>();
        if moves * u64::from(columns * rows) > MAX_SEGMENTS.into() {
            return Err(Fault::TooManySegments { limit: MAX_SEGMENTS });
        }
        let swept = |cut: &Cut| {
            let half = if cut.kind == CutKind::Mark { 0.0 } else { job.settings(cut).kerf / 2.0 };
            let drawn_beside = if cut.comp == talas_cam_data::Comp::Off { 0.0 } else { half };
            Extent::of(cut.path()).map(|extent| grown(extent, half + drawn_beside))
        };
        let size = job.cuts.iter().filter_map(swept).fold(self.drawn, Extent::join).size();
        let pitch = on_grid(vector(size) + Vector(gap, gap));
        let step = |column: u32, row: u32| Vector(pitch.0 * f64::from(column), pitch.1 * f64::from(row));
        let zero = self.zero(step(columns - 1, rows - 1));
        let (cuts, mut first) = (std::mem::take(&mut job.cuts), None);
        let parts = cuts.last().map_or(0, |last| last.part);
        // To and fro, from the row nearest the origin.
        for line in 0..rows {
            let row = if self.settings.origin == Origin::UpperLeft { rows - 1 - line } else { line };
            for column in (0..columns).map(|at| if line % 2 == 0 { at } else { columns - 1 - at }) {
                let shift = step(column, row) - zero;
                job.cuts
                    .extend(cuts.iter().map(|cut| Cut { part: job.parts + cut.part, ..shifted(cut, shift) }));
                job.shifts.push(point(on_grid(shift - self.origin)));
                job.parts += parts;
                first.get_or_insert(shift);
            }
        }
        for finding in &mut job.findings {
            finding.at = moved(finding.at, first.unwrap_or_default());
            if let Flaw::Gap { to } = &mut finding.flaw {
                *to = moved(*to, first.unwrap_or_default());
            }
        }
        job.extent = Extent::of(job.cuts.iter().flat_map(Cut::path)).unwrap_or_default();
        Ok(job)
    }
}

fn moved(at: Point, by: Vector) -> Point {
    point(on_grid(vector(at) + by))
}

fn shifted(cut: &Cut, by: Vector) -> Cut {
    let mut cut = cut.clone();
    for own in cut.lead_in.iter_mut().chain(&mut cut.contour).chain(&mut cut.lead_out) {
        let bend = own.bend.map(|bend| Bend { center: moved(bend.center, by), ..bend });
        *own = Segment { start: moved(own.start, by), end: moved(own.end, by), bend };
    }
    cut
}
