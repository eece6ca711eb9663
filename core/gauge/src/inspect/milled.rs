//! What kind of surface a point of a milled part lies on.

use super::Inspector;
use super::circle::{Dot, Search};
use glam::{DVec2, DVec3};
use talas_findings::{Feature, Form};
use talas_stock::{Sample, Stock};

/// The chords of a path's arc are up to 0.004 inside it, and more at the wall of a small hole.
const ROUNDNESS: f64 = 0.006;
/// The cosine of 0.3°, three times what normals are rounded to.
const PARALLEL: f64 = 0.999_986;
/// A wall's length is sounded this far to either side of it.
const BESIDE: f64 = 0.03;

impl Inspector {
    /// `point` and `facing` are the mesh's.
    pub(super) fn milled(&self, stock: &Stock, point: DVec3, facing: DVec3) -> Feature {
        let cell = stock.pitch().max_element();
        // Those that are level with it along some axis: all that a circle through it can use.
        let mut samples = Vec::new();
        for tile in 0..stock.tile_count() {
            stock.samples(tile, |sample| {
                samples.extend(((sample.point - point).abs().min_element() < 2.0 * cell).then_some(sample))
            });
        }
        let is_near =
            |sample: &&Sample| sample.point.distance(point) < 2.0 * cell && sample.normal().dot(facing) > 0.9;
        let near: Vec<_> = samples.iter().filter(is_near).collect();
        let Some(&nearest) = near
            .iter()
            .min_by(|one, other| one.point.distance(point).total_cmp(&other.point.distance(point)))
        else {
            return Feature { point: point.into(), fall: 0.0, normal: facing.into(), form: Form::Point };
        };
        let normal = nearest.normal();
        let point = point - normal * normal.dot(point - nearest.point);
        let mut axes = [2, 0, 1].into_iter().filter(|axis| normal[*axis].abs() < 0.004);
        axes.find_map(|axis| self.round(&samples, nearest, point, axis, stock.pitch())).unwrap_or_else(|| {
            let form = match near.iter().all(|sample| sample.normal().dot(normal) > PARALLEL) {
                true => Form::Flat {
                    depth: (normal.z > PARALLEL).then(|| (self.bounds[1].z - point.z).max(0.0)),
                    thickness: self.to_opposite(point, -normal),
                    gap: self.to_opposite(point, normal),
                },
                false => Form::Point,
            };
            Feature { point: point.into(), fall: 0.0, normal: normal.into(), form }
        })
    }

    fn round(
        &self,
        samples: &[Sample],
        nearest: &Sample,
        point: DVec3,
        axis: usize,
        pitch: DVec3,
    ) -> Option<Feature> {
        let (along, [u, v]) = (DVec3::AXES[axis], [1, 2].map(|next| DVec3::AXES[(axis + next) % 3]));
        let flat = |own: DVec3| DVec2::new(own.dot(u), own.dot(v));
        let dot = |sample: &Sample| -> Dot { (flat(sample.point), flat(sample.normal())) };
        let is_level = |sample: &&Sample| {
            (sample.point - nearest.point)[axis].abs() < 0.1 * pitch[axis]
                && sample.normal()[axis].abs() < 0.004
        };
        let dots: Vec<_> = samples.iter().filter(is_level).map(dot).collect();
        let circle =
            Search { dots: &dots, start: dot(nearest), gap: 2.5 * pitch.max_element(), error: ROUNDNESS }
                .circle()?;
        let centre = u * circle.centre.x + v * circle.centre.y + along * point[axis];
        let out = (point - centre).normalize();
        let (point, normal) = (centre + out * circle.radius, if circle.hollow { -out } else { out });
        // The wall ends where the material behind it does, or where the air before it does.
        let sound = |side: f64, way: DVec3| {
            self.tree.cast(point + normal * side * BESIDE, way).map(|near| near.distance)
        };
        let ends =
            [along, -along].map(|way| sound(-1.0, way).into_iter().chain(sound(1.0, way)).reduce(f64::min));
        let form = Form::Round {
            axis,
            centre: centre.into(),
            diameter: 2.0 * circle.radius,
            hollow: circle.hollow,
            degrees: circle.degrees,
            length: ends.into_iter().flatten().sum(),
            through: circle.hollow
                && [along, -along].iter().all(|way| self.tree.cast(centre, *way).is_none()),
        };
        Some(Feature { point: point.into(), fall: 0.0, normal: normal.into(), form })
    }
}
