//! One pass of a whole path over a sheet.

use crate::piece::sort_out;
use crate::ring::Reach;
use crate::skeleton::Skeleton;
use crate::stroke::strokes;
use crate::{Piece, Stroke, Trace, solid};
use glam::DVec2;
use std::rc::Rc;
use talas_machine::{Alarm, Cause};
use talas_preview::{Blank, MAX_WARNINGS, Spot, Toolpath};

/// So many strokes of a contour are taken away at first, and then as many as before, lest its kerf be gone over too often.
const BATCH: usize = 400;
/// What a corner takes from a budget, and how many boxes can be compared for one unit.
const CORNER_EFFORT: usize = 2;
const BOXES_A_UNIT: usize = 100;

pub struct SheetCut {
    path: Rc<Toolpath>,
    bounds: [[f64; 3]; 2],
    gaps: Vec<[f64; 2]>,
    /// For each contour, whether it cuts a hole. That is known after a first pass.
    holes: Option<Vec<bool>>,
    strokes: Vec<Stroke>,
    /// The count of strokes that have been dealt with, and the last pierce among them.
    done: usize,
    pierce: Option<Stroke>,
    skeleton: Skeleton,
    pieces: Vec<Piece>,
    /// Each with its contour.
    warnings: Vec<(u32, Alarm)>,
    is_finished: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub parts: u32,
    pub slugs: u32,
    /// Contours that go through the sheet.
    pub pierces: u32,
    /// Of all parts, in mm².
    pub area: f64,
}

fn reach(bounds: [[f64; 3]; 2]) -> Reach {
    Reach::of(bounds.map(|[x, y, _]| DVec2::new(x, y)))
}

/// The strokes after so many that can be dealt with together.
fn batch(strokes: &[Stroke], done: usize) -> &[Stroke] {
    let (earlier, strokes) = strokes.split_at(done);
    let Some(first) = strokes.first() else { return strokes };
    let before = done - earlier.partition_point(|own| own.contour < first.contour);
    let most = if first.trace == Trace::Kerf { BATCH.max(before) } else { BATCH };
    let kind = |stroke: &Stroke| (stroke.contour, stroke.trace == Trace::Kerf);
    &strokes[..strokes.iter().take(most).take_while(|own| kind(own) == kind(first)).count()]
}

impl SheetCut {
    /// `bounds` come from [`crate::sheet_bounds`].
    pub fn new(path: Rc<Toolpath>, bounds: [[f64; 3]; 2]) -> Result<Self, Cause> {
        Blank::Box { low: bounds[0], high: bounds[1] }.validate()?;
        Ok(Self::begin(path, bounds, Vec::new(), None))
    }

    fn begin(
        path: Rc<Toolpath>,
        bounds: [[f64; 3]; 2],
        gaps: Vec<[f64; 2]>,
        holes: Option<Vec<bool>>,
    ) -> Self {
        Self {
            strokes: strokes(&path, &gaps, holes.as_deref().unwrap_or_default()),
            skeleton: Skeleton::new(reach(bounds)),
            path,
            bounds,
            gaps,
            holes,
            done: 0,
            pierce: None,
            pieces: Vec::new(),
            warnings: Vec::new(),
            is_finished: false,
        }
    }

    /// The same sheet with these stretches of the path left uncut. They are in order.
    pub fn with_gaps(&self, gaps: &[[Spot; 2]]) -> Self {
        Self::begin(self.path.clone(), self.bounds, self.path.stretches(gaps), self.holes.clone())
    }

    pub fn has_gaps(&self, gaps: &[[Spot; 2]]) -> bool {
        self.path.stretches(gaps) == self.gaps
    }

    /// True once the whole path is cut, which all that is asked of it needs. A unit is very roughly a microsecond.
    pub fn advance(&mut self, budget: u32) -> bool {
        let mut left = budget as usize;
        while !self.is_finished && left > 0 {
            if self.done < self.strokes.len() {
                left = left.saturating_sub(self.cut_batch());
            } else {
                self.finish();
            }
        }
        self.is_finished
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.done as f64 / self.strokes.len().max(1) as f64
    }

    /// Gives the effort that it took.
    fn cut_batch(&mut self) -> usize {
        let strokes = batch(&self.strokes, self.done).to_vec();
        let mut effort = strokes.len() + self.pieces.len() / BOXES_A_UNIT + self.look_for_faults(&strokes);
        if strokes[0].trace == Trace::Kerf {
            self.pierce = strokes.first().copied().filter(Stroke::is_pierce).or(self.pierce);
            let pierce = self.pierce.as_ref().filter(|own| own.contour == strokes[0].contour);
            let ((free, corners), known) = (self.skeleton.cut(&strokes), self.pieces.len());
            self.pieces.extend(free.into_iter().map(|shape| Piece::new(shape, &strokes, self.done, pierce)));
            self.pieces[known..].sort_by(|one, other| one.after.total_cmp(&other.after));
            effort += CORNER_EFFORT * corners;
        }
        self.done += strokes.len();
        effort
    }

    fn look_for_faults(&mut self, strokes: &[Stroke]) -> usize {
        let contour = strokes[0].contour;
        if self.warnings.len() >= MAX_WARNINGS || self.warnings.last().is_some_and(|(own, _)| *own == contour)
        {
            return 0;
        }
        let (around, sheet) = (Reach::of(strokes.iter().flat_map(Stroke::ends)), reach(self.bounds));
        let gone: Vec<_> = self
            .pieces
            .iter()
            .filter(|piece| piece.contour != contour && piece.reach.meets(around))
            .collect();
        let fault = strokes.iter().find_map(|stroke| {
            // A cut may begin and end just off the edge.
            let slack = 1.0 + f64::from(stroke.width);
            if !Reach(sheet.0 - slack, sheet.1 + slack).holds(Reach::of(stroke.ends())) {
                return Some((stroke, Cause::OffTheSheet));
            }
            gone.iter().any(|piece| piece.is_met_by(stroke)).then_some((stroke, Cause::PieceHasDropped))
        });
        let warning = fault.and_then(|(stroke, cause)| {
            let index = self.path.last_points.partition_point(|&last| f64::from(last) <= stroke.along[0]);
            let place = match stroke.is_pierce() {
                true => self.path.headwork.as_ref()?.contours[contour as usize].place,
                false => self.path.place(index as u32)?,
            };
            Some((contour, Alarm { cause, place }))
        });
        self.warnings.extend(warning);
        strokes.len() * gone.len()
    }

    fn finish(&mut self) {
        sort_out(&mut self.pieces);
        if self.holes.is_none() {
            let contours = self.path.headwork.as_ref().map_or(&[][..], |work| &work.contours);
            let mut holes = vec![false; contours.len()];
            for freed in self.pieces.chunk_by(|one, other| one.contour == other.contour) {
                holes[freed[0].contour as usize] = freed.iter().all(|piece| !piece.is_part);
            }
            let mut kerfs = contours.iter().map(|contour| contour.lighting.kerfs).zip(&holes);
            if kerfs.any(|([outer, inner], is_hole)| *is_hole && outer != inner) {
                *self = Self::begin(self.path.clone(), self.bounds, self.gaps.clone(), Some(holes));
                return;
            }
            self.holes = Some(holes);
        }
        // Where a run has left out the outline, its holes are holes all the same.
        for piece in &mut self.pieces {
            piece.is_part &= self.holes.as_ref().is_none_or(|holes| !holes[piece.contour as usize]);
        }
        self.is_finished = true;
    }

    pub fn bounds(&self) -> [[f64; 3]; 2] {
        self.bounds
    }

    /// In the order in which they are made.
    pub fn strokes(&self) -> &[Stroke] {
        &self.strokes
    }

    /// The count of strokes that are made by a spot, with a share of the next.
    pub fn passed(&self, spot: Spot) -> f64 {
        let along = if spot.index < self.path.move_count() { self.path.along(spot) } else { f64::INFINITY };
        let whole = self.strokes.partition_point(|stroke| stroke.along[1] <= along);
        let share = |Stroke { along: [from, to], .. }: &Stroke| ((along - from) / (to - from)).max(0.0);
        whole as f64 + self.strokes.get(whole).map_or(0.0, share)
    }

    /// The pieces that have dropped out by a spot, in that order.
    pub fn dropped(&self, spot: Spot) -> &[Piece] {
        let passed = self.passed(spot);
        &self.pieces[..self
            .pieces
            .partition_point(|piece| piece.after < passed || passed == self.strokes.len() as f64)]
    }

    /// At most one for each contour, and no more than [`MAX_WARNINGS`].
    pub fn warnings(&self) -> impl Iterator<Item = &Alarm> {
        self.warnings.iter().map(|(_, warning)| warning)
    }

    pub fn tally(&self) -> Tally {
        let parts = self.pieces.iter().filter(|piece| piece.is_part);
        Tally {
            parts: parts.clone().count() as u32,
            slugs: self.pieces.iter().filter(|piece| !piece.is_part).count() as u32,
            pierces: self.strokes.iter().filter(|stroke| stroke.is_pierce()).count() as u32,
            area: parts.fold(0.0, |sum, piece| sum + piece.area),
        }
    }

    /// Binary STL of the parts that have dropped by a spot, or of the sheet as it is then if there are none.
    pub fn stl(&self, spot: Spot) -> Vec<u8> {
        let mut shapes: Vec<_> = self
            .dropped(spot)
            .iter()
            .filter(|piece| piece.is_part)
            .map(|piece| piece.shape.clone())
            .collect();
        if shapes.is_empty() {
            let mut skeleton = Skeleton::new(reach(self.bounds));
            let (made, mut done) = (&self.strokes[..self.passed(spot) as usize], 0);
            while let strokes @ [first, ..] = batch(made, done) {
                if first.trace == Trace::Kerf {
                    skeleton.cut(strokes);
                }
                done += strokes.len();
            }
            shapes.push(skeleton.shape());
        }
        talas_stock::write_stl(shapes.iter().map(|shape| solid::plate(shape, self.bounds[0][2] as f32)))
    }
}
