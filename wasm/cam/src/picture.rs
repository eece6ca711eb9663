//! What the page draws of a drawing and its job.

use crate::pen::Pen;
use talas_cam_data::{
    BORDER, Comp, Cut, CutKind, Dimension, Drawing, Extent, Job, Measure, Note, Operation, Point, Segment,
    Settings,
};
use talas_messages::cam::{Picture, Sign, THUMBNAIL};

/// Up to so many segments are drawn as they are. Of more, none is shorter than `GRAIN` of the picture.
const MAX_SEGMENTS: usize = 20_000;
const GRAIN: f64 = 1.0 / 1500.0;
/// The bytes of one path: more would make the browser slow to pan.
const ROOM: usize = 600_000;
const MAX_SIGNS: usize = 5000;
const MAX_DIMENSIONS: usize = 200;
const IN_PLACE: Point = [0.0; 2];

pub fn of(drawing: &Drawing, settings: &Settings, job: Option<&Job>) -> Option<Picture> {
    let shifts = job.map_or(&[IN_PLACE][..], |job| &job.shifts);
    let (extent, first) = (drawing.extent()?, *shifts.first()?);
    let moved = |point: Point, by: Point| [point[0] + by[0], point[1] + by[1]];
    let dimensions: Vec<_> = (drawing.dimensions.iter().take(MAX_DIMENSIONS))
        .map(|own| Dimension { from: moved(own.from, first), to: moved(own.to, first), ..own.clone() })
        .collect();
    let notes: Vec<_> = (drawing.notes.iter().take(MAX_DIMENSIONS))
        .map(|own| Note { at: moved(own.at, first), text: own.text.clone() })
        .collect();
    let corners = shifts.iter().flat_map(|by| [moved(extent.low, *by), moved(extent.high, *by)]);
    let points = corners.chain(dimensions.iter().flat_map(reach)).chain(notes.iter().map(|note| note.at));
    let frame = points.map(Extent::at).chain(job.map(|job| job.extent)).reduce(Extent::join)?;

    let segments: usize = drawing.entities.iter().map(|entity| entity.segments.len()).sum();
    let is_coarse = segments.saturating_mul(shifts.len()) > MAX_SEGMENTS;
    let grain = if is_coarse { frame.size()[0].max(frame.size()[1]) * GRAIN } else { 0.0 };
    let pen = Pen::new(frame.low, 1.0, grain, if is_coarse { ROOM } else { usize::MAX });

    let (mut layers, mut border, mut written) = (vec![pen.clone(); drawing.layers.len()], pen.clone(), 0);
    for (entity, shift) in shifts.iter().flat_map(|by| drawing.entities.iter().map(move |own| (own, *by))) {
        let pen = if entity.label == BORDER { &mut border } else { &mut layers[entity.layer] };
        let before = pen.path.len();
        pen.run(&entity.segments, shift);
        written += pen.path.len() - before;
        if is_coarse && written > 4 * ROOM {
            break;
        }
    }
    let is_on = drawing.layers.iter().map(|layer| settings.of(layer).operation != Operation::Off);
    let layers = layers.into_iter().map(|pen| pen.path).zip(is_on).collect();
    let mut picture =
        Picture { frame, layers, border: border.path, dimensions, notes, is_coarse, ..Picture::default() };
    if let Some(job) = job {
        add_cuts(&mut picture, job, &pen);
    }
    Some(picture)
}

/// The ends of a dimension's line.
fn reach(&Dimension { measure, from, to, offset, .. }: &Dimension) -> [Point; 2] {
    let length = Segment::line(from, to).length();
    let aside = if measure == Measure::Length && length > 0.0 { offset / length } else { 0.0 };
    [from, to].map(|[x, y]| [x - (to[1] - from[1]) * aside, y + (to[0] - from[0]) * aside])
}

fn add_cuts(picture: &mut Picture, job: &Job, pen: &Pen) {
    let [mut parts, mut leads, mut travel, mut pierces] = [(); 4].map(|()| pen.clone());
    let (mut cuts, mut at) = (Vec::<(CutKind, f64, Pen)>::new(), IN_PLACE);
    for cut in &job.cuts {
        let has_kerf = cut.comp == Comp::Off && cut.kind != CutKind::Mark;
        let kerf = if has_kerf { job.settings(cut).kerf } else { 0.0 };
        let index = cuts.iter().position(|own| (own.0, own.1) == (cut.kind, kerf)).unwrap_or_else(|| {
            cuts.push((cut.kind, kerf, pen.clone()));
            cuts.len() - 1
        });
        cuts[index].2.run(&cut.contour, IN_PLACE);
        if matches!(cut.kind, CutKind::Outline | CutKind::Hole) {
            parts.run(once_round(&cut.contour), IN_PLACE);
        }
        leads.run(&cut.lead_in, IN_PLACE);
        leads.run(&cut.lead_out, IN_PLACE);
        travel.run(&[Segment::line(at, cut.pierce())], IN_PLACE);
        pierces.dot(cut.pierce());
        at = cut.end();
    }
    // Holes without their outlines would be filled as parts.
    picture.parts = if parts.is_full() { String::new() } else { parts.path };
    (picture.leads, picture.travel, picture.pierces) = (leads.path, travel.path, pierces.path);
    picture.cuts = cuts.into_iter().map(|(kind, kerf, pen)| (kind, kerf, pen.path)).collect();
    picture.signs = job.cuts.iter().take(MAX_SIGNS).map_while(sign).collect();
}

/// Without the overcut.
fn once_round(contour: &[Segment]) -> &[Segment] {
    contour.iter().position(|own| own.end == contour[0].start).map_or(contour, |last| &contour[..=last])
}

fn sign(cut: &Cut) -> Option<Sign> {
    let longest = cut.contour.iter().max_by(|one, other| one.length().total_cmp(&other.length()))?;
    let [before, arrow, after] = [0.49, 0.5, 0.51].map(|share| longest.point(share));
    let heading = (after[1] - before[1]).atan2(after[0] - before[0]).to_degrees();
    Some(Sign { pierce: cut.pierce(), arrow, heading, length: cut.contour.iter().map(Segment::length).sum() })
}

/// As it would be cut, so that its lines are joined up and can be filled.
pub fn thumbnail(drawing: &Drawing) -> Option<String> {
    let mut settings = Settings::new(talas_cam_data::Process::Knife);
    settings.all.overcut = 0.0;
    let job = talas_cam::plan(drawing, &settings).ok()?;
    let size = job.extent.size();
    let side = size[0].max(size[1]);
    let origin = [0, 1].map(|axis| job.extent.low[axis] - (side - size[axis]) / 2.0);
    let mut pen = Pen::new(origin, THUMBNAIL / side, side / 1000.0, ROOM / 10);
    job.cuts.iter().filter(|cut| cut.kind != CutKind::Mark).for_each(|cut| pen.run(&cut.contour, IN_PLACE));
    Some(pen.path)
}
