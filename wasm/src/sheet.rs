//! The sheet in the picture: at a point of the timeline, or as the machine has left it.

use crate::bench::course;
use crate::{scope, study::Study};
use js_sys::Float32Array;
use talas_machine::{Burn, Head, Point};
use talas_messages::cutting::{Implement, Layout, SheetPicture};
use talas_messages::{Picture, Problem, Report, Span, Table};
use talas_preview::Spot;
use talas_sheet::{SheetCut, Trace, sheet_bounds};

/// A budget of a few milliseconds.
const EFFORT_AT_ONCE: u32 = 5000;
/// How far its cylinder lifts a knife or a pen, in millimetres.
const PEN_LIFT: f64 = 6.0;

/// Behind this, the code can be left out of the first load.
pub trait Cutting {
    /// Before a reading. With `carry`, the sheet is left over, unless an earlier one is.
    fn clear(&mut self, carry: Option<Vec<Span>>);
    fn new_blank(&mut self);
    /// Cuts the whole program for a slice of time. Once that is done it completes the report, and is true.
    fn survey(&mut self, study: &Study, report: &mut Report) -> bool;
    /// Cuts for a slice of time. Gives the share that is cut, or nothing once the picture is ready.
    fn work(&mut self, at: Spot, table: Option<&Table>) -> Option<f64>;
    /// Puts the sheet and the head in place of a mill's stock and tool. The program has begun unless `at` is none.
    fn complete(&mut self, picture: &mut Picture, study: &Study, at: Option<Spot>, table: Option<&Table>);
    fn stl(&self) -> Option<Vec<u8>>;
}

struct Laid {
    whole: SheetCut,
    /// What a run has made of it by leaving stretches out, while that is on show.
    skipping: Option<SheetCut>,
    warp: f64,
    /// What it is measured from, in machine coordinates.
    zero: Point,
}

#[derive(Default)]
pub struct SheetBench {
    /// Of the present reading.
    laid: Option<Laid>,
    /// Of an earlier one, with what was cut of it.
    left_over: Option<(Laid, Vec<Span>)>,
    showing_left_over: bool,
    goal: Spot,
    /// For each piece of the layout that the page has, the count of corners up to its last.
    sent: Option<Vec<u32>>,
}

impl Laid {
    fn shown(&self) -> &SheetCut {
        self.skipping.as_ref().unwrap_or(&self.whole)
    }

    /// Tells whether that changes anything.
    fn set_gaps(&mut self, gaps: &[[Spot; 2]]) -> bool {
        let is_new = !self.shown().has_gaps(gaps);
        if is_new {
            self.skipping = (!self.whole.has_gaps(gaps)).then(|| self.whole.with_gaps(gaps));
        }
        is_new
    }

    fn layout(&self, [x, y, _]: [f32; 3]) -> (Layout, Vec<u32>) {
        let (cut, mut strokes, mut looks, mut pieces) = (self.shown(), Vec::new(), Vec::new(), Vec::new());
        for stroke in cut.strokes() {
            let kind = match stroke.trace {
                Trace::Kerf => 0.0,
                Trace::Line => 1.0,
                Trace::Scan => 2.0,
            };
            strokes.extend([stroke.from[0] + x, stroke.from[1] + y, stroke.to[0] + x, stroke.to[1] + y]);
            looks.extend([stroke.width, stroke.shade, kind]);
        }
        let counts = cut.dropped(Spot::END).iter().map(|piece| {
            let (last, is_part) = (piece.after.floor() as f32, f32::from(piece.is_part));
            pieces.extend(piece.top().flat_map(|corner| [corner[0] + x, corner[1] + y, last, is_part]));
            (pieces.len() / 4) as u32
        });
        let counts = counts.collect();
        let [strokes, looks, pieces] = [strokes, looks, pieces].map(|values| Float32Array::from(&values[..]));
        (Layout { warp: self.warp, strokes, looks, pieces }, counts)
    }
}

impl SheetBench {
    fn shown(&self) -> Option<&Laid> {
        if self.showing_left_over {
            self.left_over.as_ref().map(|(laid, _)| laid)
        } else {
            self.laid.as_ref()
        }
    }
}

impl Cutting for SheetBench {
    fn clear(&mut self, carry: Option<Vec<Span>>) {
        let Self { laid, left_over, .. } = std::mem::take(self);
        self.left_over = carry.and_then(|cut| left_over.or(laid.map(|laid| (laid, cut))));
    }

    fn new_blank(&mut self) {
        self.left_over = None;
    }

    fn survey(&mut self, study: &Study, report: &mut Report) -> bool {
        if report.stock.is_none() {
            let bounds = *report.stock.insert(sheet_bounds(&study.path, study.job.stock()));
            let (warp, zero) = (study.job.machine.sheet.warp, report.zero);
            match SheetCut::new(study.path.clone(), bounds) {
                Ok(whole) => self.laid = Some(Laid { whole, skipping: None, warp, zero }),
                Err(cause) => report.problems.push(Problem { cause, place: Default::default(), alarm: true }),
            }
        }
        let Some(Laid { whole, .. }) = &mut self.laid else { return true };
        if !scope::for_a_slice(|| whole.advance(EFFORT_AT_ONCE)) {
            return false;
        }
        report.problems.extend(whole.warnings().map(|warning| Problem {
            cause: warning.cause.clone(),
            place: study.called.for_page(warning.place),
            alarm: false,
        }));
        let tally = whole.tally();
        report.parts = Some([tally.parts, tally.pierces]);
        true
    }

    fn work(&mut self, at: Spot, table: Option<&Table>) -> Option<f64> {
        self.left_over.take_if(|_| table.is_some_and(|table| !table.left_over));
        let (laid, cut) = match self.left_over.as_mut().filter(|_| table.is_some()) {
            Some((laid, cut)) => (laid, Some(&cut[..])),
            None => (self.laid.as_mut()?, table.map(|table| &table.cut[..])),
        };
        let (goal, gaps) = cut.map_or((at, Vec::new()), course);
        let is_new = laid.set_gaps(&gaps);
        let share = laid
            .skipping
            .as_mut()
            .and_then(|cut| (!scope::for_a_slice(|| cut.advance(EFFORT_AT_ONCE))).then(|| cut.progress()));
        let is_left_over = self.left_over.is_some() && table.is_some();
        if std::mem::replace(&mut self.showing_left_over, is_left_over) != is_left_over || is_new {
            self.sent = None;
        }
        self.goal = goal;
        share
    }

    fn complete(&mut self, picture: &mut Picture, study: &Study, at: Option<Spot>, table: Option<&Table>) {
        let (Some(laid), Some(work), machine) = (self.shown(), &study.path.headwork, &study.job.machine)
        else {
            return;
        };
        let shift = [0, 1, 2].map(|axis| laid.zero[axis] - machine.work_offsets[0][axis]);
        let cut = laid.shown();
        let (passed, dropped) = (cut.passed(self.goal), cut.dropped(self.goal).len());
        picture.stock = Some(cut.bounds().map(|corner| [0, 1, 2].map(|axis| corner[axis] + shift[axis])));
        let (layout, counts) = self.sent.is_none().then(|| laid.layout(shift.map(|own| own as f32))).unzip();
        let counts = self.sent.get_or_insert(counts.unwrap_or_default());
        picture.fresh = layout.is_some();

        let contour = at.and_then(|at| work.contour_during(at.index));
        let burn = at.and_then(|at| work.burns.get(at.index as usize)).copied().filter(|burn| burn.is_on());
        let strength = burn.map(|burn| f32::from(burn.level) / f32::from(Burn::FULL));
        let next = work.contours.iter().find(|own| own.moves[1] > at.map_or(0, |at| at.index));
        let implement = match work.head {
            Head::Laser => Implement::Nozzle,
            Head::Plasma => Implement::Torch,
            Head::Knife if next.is_none_or(|own| own.lighting.pierces) => Implement::Knife,
            Head::Knife => Implement::Pen,
        };
        let [x, y, z] = &mut picture.tip;
        let top = work.sheet.top(*x, *y);
        let glow = match (work.head, table) {
            (Head::Knife, _) => {
                let is_down = burn.is_some() && table.is_none_or(|table| table.lit);
                let depth = if implement == Implement::Knife { work.sheet.thickness } else { 0.0 };
                if machine.lifts_pen() {
                    *z += if is_down { top - depth } else { work.sheet.warp + PEN_LIFT };
                }
                0.0
            }
            (_, Some(table)) => f32::from(table.lit) * strength.unwrap_or(1.0),
            (_, None) => {
                // The path has the programmed Z, to which the head adds its own.
                let lift = contour.and_then(|own| own.height).map_or(0.0, |height| top + height - *z);
                let readout = &mut picture.readout;
                for value in [z, &mut readout.machine[2], &mut readout.work[2], &mut readout.tip[2]] {
                    *value += lift;
                }
                strength.unwrap_or(0.0)
            }
        };
        let position = table.map_or(picture.readout.machine, |table| table.position);
        picture.sheet = Some(SheetPicture {
            layout,
            passed,
            dropped: dropped.checked_sub(1).map_or(0, |last| counts[last]),
            implement,
            angle: machine
                .knife_axis()
                .map_or(0.0, |axis| (position[axis] - machine.work_offsets[0][axis]) as f32),
            aside: contour.map_or([0.0; 2], |own| own.offset().map(|own| own as f32)),
            glow,
        });
    }

    fn stl(&self) -> Option<Vec<u8>> {
        Some(self.shown()?.shown().stl(self.goal))
    }
}
