//! Takes from the drawing what is to be cut, and brings it near zero, where arithmetic is finest.

use super::{Planner, SAME, Trail};
use crate::curves::{curve, halved, point, sag, vector};
use crate::work::Work;
use crate::{MAX_METRES, MAX_SEGMENTS};
use talas_cam_data::{BORDER, Entity, Error, Extent, Fault, LayerSettings, Operation, Segment};
use talas_milling::{Curve, Vector};

pub struct Gathered {
    /// Layers with the same settings are one class. A contour may run over several of them.
    pub classes: Vec<Vec<Trail>>,
    pub border: Option<Extent>,
    /// The point of the drawing that is zero while the job is planned.
    pub origin: Vector,
}

pub fn gather(planner: &Planner) -> Result<Gathered, Error> {
    let is_on = |(_, entity): &(usize, &Entity)| {
        planner.layers.get(entity.layer).is_some_and(|layer| layer.settings.operation != Operation::Off)
    };
    let entities = || planner.drawing.entities.iter().enumerate().filter(is_on);
    let extent = extent(entities().map(|(_, entity)| entity))?;
    let origin = crate::curves::center_of(extent);
    let origin = Vector(origin.0.round(), origin.1.round());
    let shift = |segment: &Segment| segment.shifted(point(origin * -1.0));
    let (mut kinds, mut classes) = (Vec::<&LayerSettings>::new(), Vec::<Vec<Trail>>::new());
    let mut border = Vec::new();
    for (at, entity) in entities() {
        if entity.label == BORDER {
            border.extend(entity.segments.iter().map(shift));
            continue;
        }
        planner.work.spend(kinds.len() * Work::POINT)?;
        let class = kinds.iter().position(|kind| *kind == planner.settings_of(at)).unwrap_or_else(|| {
            kinds.push(planner.settings_of(at));
            classes.push(Vec::new());
            kinds.len() - 1
        });
        let curves =
            entity.segments.iter().map(|own| curve(&shift(own))).filter(|own| own.length > SAME / 100.0);
        let straightened =
            |own: Curve| if sag(&own) < 5.0 * SAME { Curve::line(own.start, own.end) } else { own };
        let curves: Vec<_> = curves.flat_map(halved).map(straightened).collect();
        let runs = curves.chunk_by(|one, next| one.end.distance(next.start) < SAME);
        classes[class].extend(runs.map(|run| Trail { curves: run.to_vec(), entity: at }));
    }
    Ok(Gathered { classes, border: Extent::of(&border), origin })
}

/// Refuses the first entity that takes the drawing past a limit.
fn extent<'a>(entities: impl Iterator<Item = &'a Entity>) -> Result<Extent, Error> {
    let (mut all, mut count) = (None::<Extent>, 0);
    for entity in entities {
        for segment in &entity.segments {
            let all = *all.insert(all.map_or(segment.extent(), |all| all.join(segment.extent())));
            let is_sound = (segment.length() + vector(segment.end).length()).is_finite();
            count += 1;
            if !is_sound || all.size().iter().any(|size| *size > 1000.0 * f64::from(MAX_METRES)) {
                return Err(Error { line: entity.line, fault: Fault::TooFar { metres: MAX_METRES } });
            } else if count > MAX_SEGMENTS {
                return Err(Error {
                    line: entity.line,
                    fault: Fault::TooManySegments { limit: MAX_SEGMENTS },
                });
            }
        }
    }
    Ok(all.ok_or(Fault::NothingToCut)?)
}
