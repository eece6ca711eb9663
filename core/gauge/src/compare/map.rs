//! The colour map: small patches that lie on the part wherever it is off.

use glam::{DVec2, DVec3};
use std::f64::consts::TAU;
use talas_findings::{FlawKind, SHADES};
use talas_preview::Mesh;
use talas_stock::Sample;

/// As many as a turned part is drawn with.
const SIDES: usize = 96;
/// How deep a flaw is marked in its section, in millimetres.
const BAND: f64 = 0.8;
/// In cells. Patches overlap, as those of two directions do not meet edge to edge.
const HALF_PATCH: f64 = 0.62;

/// Samples side by side on one plane.
#[derive(Clone, Copy)]
struct Strip {
    first: Sample,
    last: DVec3,
    shade: u8,
}

pub struct Map {
    limit: f64,
    mesh: Mesh,
    pitch: DVec3,
    /// The one that is still growing, for each of the six directions.
    strips: [Option<Strip>; 6],
    /// The same on a turned part: the ends of a straight stretch of its section, and its shade.
    ring: Option<([DVec2; 2], u8)>,
    /// How far below the centre line that part is drawn.
    pub fall: f64,
}

impl Map {
    pub fn new(limit: f64) -> Self {
        Self { limit, mesh: Mesh::default(), pitch: DVec3::ZERO, strips: [None; 6], ring: None, fall: 0.0 }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.limit);
    }

    fn shade(&self, kind: FlawKind, size: f64) -> u8 {
        let step = SHADES[1..].iter().filter(|from| size >= *from * self.limit).count();
        (kind as usize * SHADES.len() + step) as u8
    }

    pub fn add_sample(&mut self, sample: Sample, pitch: DVec3, kind: FlawKind, size: f64) {
        let (normal, shade) = (sample.normal(), self.shade(kind, size));
        // The lines that meet a face most squarely cover it.
        if normal[sample.axis].abs() < 0.9 * normal.abs().max_element() || normal == DVec3::ZERO {
            return;
        }
        self.pitch = pitch;
        let (slot, along) =
            (2 * sample.axis + usize::from(sample.leaving), if sample.axis == 2 { 0 } else { 2 });
        let is_next = |strip: &&mut Strip| {
            let step = sample.point - strip.last;
            (strip.shade, strip.first.normal()) == (shade, normal)
                && step.abs_diff_eq(DVec3::AXES[along] * pitch[along], 1e-4)
        };
        if let Some(strip) = self.strips[slot].as_mut().filter(is_next) {
            strip.last = sample.point;
        } else if let Some(strip) =
            self.strips[slot].replace(Strip { first: sample, last: sample.point, shade })
        {
            self.lay(strip);
        }
    }

    fn lay(&mut self, Strip { first, last, shade }: Strip) {
        let (normal, axis) = (first.normal(), first.axis);
        let [u, v] = [1, 2].map(|next| (axis + next) % 3).map(|other| {
            (DVec3::AXES[other] - DVec3::AXES[axis] * normal[other] / normal[axis])
                * self.pitch[other]
                * HALF_PATCH
        });
        let corners = [-u - v, u - v, u + v, v - u]
            .map(|out| out + if out.dot(last - first.point) > 0.0 { last } else { first.point });
        self.quad(corners, [normal; 2], shade);
    }

    /// A dot for a fin that the picture cannot show.
    pub fn add_crest(&mut self, point: DVec3, size: f64) {
        let corners = [DVec3::X, DVec3::Y, -DVec3::X, -DVec3::Y].map(|out| point + out * BAND / 2.0);
        self.quad(corners, [DVec3::Z; 2], self.shade(FlawKind::Leftover, size));
    }

    /// A short stretch of a turned part's section, with the material on its left.
    pub fn add_ring(&mut self, [from, to]: [DVec2; 2], kind: FlawKind, size: f64) {
        let shade = self.shade(kind, size);
        let goes_on = |([start, end], own): &&mut ([DVec2; 2], u8)| {
            *own == shade
                && end.distance(from) < 1e-6
                && (*end - *start).normalize().dot((to - from).normalize()) > 1.0 - 1e-9
        };
        if let Some(([_, end], _)) = self.ring.as_mut().filter(goes_on) {
            *end = to;
        } else if let Some(ring) = self.ring.replace(([from, to], shade)) {
            self.turn(ring);
        }
    }

    fn turn(&mut self, ([from, to], shade): ([DVec2; 2], u8)) {
        let normal = -(to - from).perp().normalize_or_zero();
        // Within the material, where a section along the axis lays it open.
        let band = [from, to, to - normal * BAND, from - normal * BAND];
        for side in [1.0, -1.0] {
            self.quad(
                band.map(|own| DVec3::new(side * own.y.max(0.0) - self.fall, 0.0, own.x)),
                [DVec3::Y; 2],
                shade,
            );
        }
        for side in 0..SIDES {
            let at = |point: DVec2, next: usize| {
                let (sin, cos) = libm::sincos(TAU * (side + next) as f64 / SIDES as f64);
                DVec3::new(point.y * cos, point.y * sin, point.x)
            };
            let corners =
                [at(from, 0), at(to, 0), at(to, 1), at(from, 1)].map(|own| own - DVec3::X * self.fall);
            self.quad(corners, [at(normal, 0), at(normal, 1)], shade);
        }
    }

    fn quad(&mut self, corners: [DVec3; 4], normals: [DVec3; 2], shade: u8) {
        let first = self.mesh.machined.len() as u32;
        for (at, corner) in corners.into_iter().enumerate() {
            self.mesh.positions.extend(corner.as_vec3().to_array());
            self.mesh.normals.extend(normals[at / 2].as_vec3().to_array());
            self.mesh.machined.push(shade);
        }
        let faces_out = (corners[2] - corners[0]).cross(corners[3] - corners[1]).dot(normals[0]) > 0.0;
        let order = if faces_out { [0, 1, 2, 0, 2, 3] } else { [0, 2, 1, 0, 3, 2] };
        self.mesh.indices.extend(order.map(|corner| first + corner));
    }

    pub fn finish(mut self) -> Mesh {
        self.strips.into_iter().flatten().for_each(|strip| self.lay(strip));
        self.ring.into_iter().for_each(|ring| self.turn(ring));
        self.mesh
    }
}
