//! Turned and extruded shapes, gathered into one solid.

use super::solid::Solid;
use std::f32::consts::TAU;
use three_d::{Context, InnerSpace, Mat3, Rad, Vec2, Vec3, vec3};

/// Those of shaders/turned.frag. A turned part has 0 to 2.
#[derive(Clone, Copy)]
pub enum Finish {
    Cast = 3,
    Ground,
    CutThrough,
    Blackened,
    Coated,
}

impl From<Finish> for u8 {
    fn from(finish: Finish) -> Self {
        finish as Self
    }
}

#[derive(Default)]
pub struct Shapes {
    positions: Vec<[f32; 3]>,
    normals: Vec<[f32; 3]>,
    finishes: Vec<u8>,
    indices: Vec<u32>,
}

impl Shapes {
    /// A convex face, counter-clockwise seen from outside, with a normal at each corner.
    fn face(&mut self, corners: impl IntoIterator<Item = (Vec3, Vec3)>, finish: u8) {
        let first = self.positions.len() as u32;
        for (position, normal) in corners {
            self.positions.push(position.into());
            self.normals.push(normal.into());
            self.finishes.push(finish);
        }
        self.indices
            .extend((first + 2..self.positions.len() as u32).flat_map(|corner| [first, corner - 1, corner]));
    }

    /// Takes an outline of radii and heights round a line along Z at this X. With few sides they are flat.
    pub fn turned(&mut self, outline: &[Vec2], sides: u32, x: f32, finish: impl Into<u8>) {
        let finish = finish.into();
        for edge in outline.windows(2).filter(|edge| edge[0] != edge[1]) {
            let along = (edge[1] - edge[0]).normalize();
            for side in 0..sides {
                let angle = |step: f32| (TAU * (side as f32 + step - 0.5) / sides as f32).sin_cos();
                let corner = |(end, step): (usize, f32)| {
                    let ((sin, cos), (out_sin, out_cos)) =
                        (angle(step), angle(if sides > 16 { step } else { 0.5 }));
                    let point = vec3(x + edge[end].x * cos, edge[end].x * sin, edge[end].y);
                    (point, vec3(along.y * out_cos, along.y * out_sin, -along.x))
                };
                self.face([(0, 0.0), (0, 1.0), (1, 1.0), (1, 0.0)].map(corner), finish);
            }
        }
    }

    /// A convex outline of Z and X, counter-clockwise, at this Y and facing +Y.
    pub fn sheet(&mut self, outline: &[[f32; 2]], y: f32, finish: Finish) {
        self.face(outline.iter().map(|&[z, x]| (vec3(x, y, z), Vec3::unit_y())), finish.into());
    }

    /// The same between two values of Y, and then turned about Z.
    pub fn prism(&mut self, outline: &[[f32; 2]], [back, front]: [f32; 2], angle: f32, finish: Finish) {
        let finish = finish.into();
        let turn = Mat3::from_angle_z(Rad(angle));
        let at = |[z, x]: [f32; 2], y, normal: Vec3| (turn * vec3(x, y, z), turn * normal);
        self.face(outline.iter().map(|&corner| at(corner, front, Vec3::unit_y())), finish);
        self.face(outline.iter().rev().map(|&corner| at(corner, back, -Vec3::unit_y())), finish);
        for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)).filter(|(from, to)| from != to)
        {
            let normal = vec3(from[0] - to[0], 0.0, to[1] - from[1]).normalize();
            self.face(
                [(from, back), (to, back), (to, front), (from, front)].map(|(own, y)| at(own, y, normal)),
                finish,
            );
        }
    }

    /// A box whose upper edges are broken.
    pub fn bevelled(&mut self, [low, high]: [Vec3; 2], finish: u8) {
        let size = high - low;
        let bevel = (0.12 * size.x.min(size.y).min(size.z)).min(1.5);
        let ring = |inset: f32, z: f32| {
            let (left, right, front, back) = (low.x + inset, high.x - inset, low.y + inset, high.y - inset);
            [vec3(left, front, z), vec3(right, front, z), vec3(right, back, z), vec3(left, back, z)]
        };
        let rings = [ring(0.0, low.z), ring(0.0, high.z - bevel), ring(bevel, high.z)];
        let sides = rings.windows(2).flat_map(|pair| {
            (0..4)
                .map(|side| [pair[0][side], pair[0][(side + 1) % 4], pair[1][(side + 1) % 4], pair[1][side]])
        });
        for corners in sides.chain([rings[2], [3, 2, 1, 0].map(|corner| rings[0][corner])]) {
            let normal = (corners[1] - corners[0]).cross(corners[3] - corners[0]).normalize();
            self.face(corners.map(|corner| (corner, normal)), finish);
        }
    }

    /// Moves all that it has so far.
    pub fn shift(&mut self, by: Vec3) {
        self.positions.iter_mut().for_each(|position| *position = (Vec3::from(*position) + by).into());
    }

    pub fn solid(&self, context: &Context) -> Solid {
        Solid::new(context, &self.positions, &self.normals, &self.finishes, &self.indices)
    }
}

/// As [`Shapes::prism`] takes it, from any two values of Z and of X.
pub fn rectangle([z0, z1]: [f32; 2], [x0, x1]: [f32; 2]) -> [[f32; 2]; 4] {
    let ([left, right], [low, high]) = ([z0.min(z1), z0.max(z1)], [x0.min(x1), x0.max(x1)]);
    [[left, low], [right, low], [right, high], [left, high]]
}
