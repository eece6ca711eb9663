//! Measures a part where it is pointed at.
//!
//! The mesh only finds the place. The figures come from a milled part's exact samples, and from a turned
//! part's section.

mod between;
mod circle;
mod milled;
mod turned;

pub use between::between;

use glam::DVec3;
use talas_findings::{Feature, Form, Section};
use talas_mesh::{Tree, Triangle};
use talas_preview::{Material, Mesh};
use talas_stock::turning::TurnedMesher;

/// The mark of a mesh's corner that lies in a turned part's section.
const IN_SECTION: u8 = 2;
/// A ray starts this far from the surface that it leaves.
const CLEAR: f64 = 0.01;

pub struct Inspector {
    material: Material,
    /// Of the part as it is drawn.
    tree: Tree,
    bounds: [DVec3; 2],
}

impl Inspector {
    pub fn new(material: &Material) -> Self {
        let meshes: Vec<Mesh> = match material {
            Material::Milled(stock) => stock.meshes().collect(),
            Material::Turned(bar) => TurnedMesher::default().update(bar),
        };
        let faces = meshes.iter().flat_map(|mesh| {
            let corner =
                |index: u32| DVec3::from(mesh.positions.as_chunks().0[index as usize].map(f64::from));
            let outer = mesh
                .indices
                .as_chunks()
                .0
                .iter()
                .filter(|own: &&[u32; 3]| mesh.machined[own[0] as usize] != IN_SECTION);
            outer.map(move |corners| Triangle::new(corners.map(corner)))
        });
        let tree = Tree::new(faces);
        let widen = |[low, high]: [DVec3; 2], [from, to]: [DVec3; 2]| [low.min(from), high.max(to)];
        let bounds =
            tree.faces().iter().map(Triangle::bounds).fold([DVec3::INFINITY, DVec3::NEG_INFINITY], widen);
        Self { material: material.clone(), tree, bounds }
    }

    /// What a ray from outside the part first meets. Within a section's cut face, and just beside it, an
    /// edge is taken that is no further than `reach`.
    pub fn pick(
        &self,
        origin: [f64; 3],
        direction: [f64; 3],
        section: Option<Section>,
        reach: f64,
    ) -> Option<Feature> {
        let (mut origin, direction) = (DVec3::from(origin), DVec3::from(direction).try_normalize()?);
        let beyond = |point: DVec3| {
            section.map_or(-1.0, |own| (point[own.axis] - own.at) * if own.keeps_low { 1.0 } else { -1.0 })
        };
        if let Some(Section { axis, at, keeps_low }) = section.filter(|_| beyond(origin) > 0.0) {
            let distance = (at - origin[axis]) / direction[axis];
            if !(0.0..f64::MAX).contains(&distance) {
                return None;
            }
            origin += direction * distance;
            if let Some(edge) = self.edge_near(origin, axis, reach) {
                return self.at(edge.into());
            } else if self.tree.contains(origin) {
                let normal = DVec3::AXES[axis] * if keeps_low { 1.0 } else { -1.0 };
                return Some(Feature {
                    point: origin.into(),
                    fall: 0.0,
                    normal: normal.into(),
                    form: Form::Point,
                });
            }
        }
        let point = origin + direction * self.tree.cast(origin, direction)?.distance;
        self.at(point.into()).filter(|_| beyond(point) <= CLEAR)
    }

    /// The nearest point of the part to one that is typed, in it or not. None if nothing is left.
    pub fn at(&self, point: [f64; 3]) -> Option<Feature> {
        let face = self.tree.faces()[self.tree.nearest_within(point.into(), 1e9)?.face];
        match &self.material {
            Material::Milled(stock) => Some(self.milled(stock, face.nearest(point.into()), face.normal)),
            Material::Turned(bar) => turned::feature(bar, point.into()),
        }
    }

    /// The nearest point of the cut face's outline, as found along the plane's two axes and their diagonals.
    fn edge_near(&self, point: DVec3, axis: usize, reach: f64) -> Option<DVec3> {
        let [u, v] = [1, 2].map(|next| DVec3::AXES[(axis + next) % 3]);
        let ways = [u, v, (u + v).normalize(), (u - v).normalize()].into_iter().flat_map(|way| [way, -way]);
        let met = ways.filter_map(|way| Some((self.tree.cast(point, way)?.distance, way)));
        let (distance, way) = met.min_by(|one, other| one.0.total_cmp(&other.0))?;
        (distance <= reach).then(|| point + way * distance)
    }

    /// How far it is from a surface to the next, if that faces squarely along the way.
    fn to_opposite(&self, point: DVec3, way: DVec3) -> Option<f64> {
        let near = self.tree.cast(point + way * CLEAR, way)?;
        (self.tree.faces()[near.face].normal.dot(way).abs() > 0.9999).then_some(near.distance + CLEAR)
    }
}
