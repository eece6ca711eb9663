//! The tool in its holder, turned from its outline.

use super::shapes::Shapes;
use super::solid::{Metal, Solid};
use super::stage::Frame;
use std::f32::consts::FRAC_PI_2;
use talas_machine::Shape;
use talas_messages::Assembly;
use three_d::{Context, Vec2, Vec3, vec2};

const SIDES: u32 = 40;
const CORNER_STEPS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Outline {
    pub shape: Shape,
    pub radius: f32,
    pub assembly: Assembly,
}

/// The cutter, its holder, and the nose of a mill's spindle.
pub struct Solids([Solid; 3]);

impl Outline {
    pub fn solids(&self, context: &Context) -> Solids {
        let Assembly { flutes, shank, stick_out, holder, nose: [foot, nose] } = self.assembly;
        let points = |points: &[(f64, f64)]| -> Vec<Vec2> {
            points.iter().map(|&(across, up)| vec2(across as f32, up as f32)).collect()
        };
        let mut cutter = tip_outline(self.shape, self.radius);
        cutter.extend(points(&[
            (self.radius.into(), flutes),
            (shank, flutes),
            (shank, stick_out),
            (0.0, stick_out),
        ]));
        let nut = [
            (0.0, 0.0),
            (0.92, 0.0),
            (1.0, 0.03),
            (1.0, 0.4),
            (0.88, 0.43),
            (0.88, 0.55),
            (1.0, 0.6),
            (1.0, 1.0),
        ];
        let nut = nut.map(|(across, up)| (across * holder, stick_out + up * (foot - stick_out)));
        let spindle = [
            (0.0, 0.0),
            (0.94, 0.0),
            (1.0, 0.06),
            (1.0, 0.2),
            (0.9, 0.28),
            (1.0, 0.36),
            (1.0, 0.5),
            (0.8, 0.5),
            (0.8, 0.58),
            (1.0, 0.64),
            (1.0, 2.6),
            (0.9, 2.7),
            (0.0, 2.7),
        ];
        let spindle = spindle.map(|(across, up)| (across * nose, foot + up * nose));
        Solids([
            turn(context, &cutter, true),
            turn(context, &points(&nut), false),
            turn(context, &points(&spindle), true),
        ])
    }

    pub fn draw(&self, metal: &Metal, solids: &Solids, frame: &Frame, tip: Vec3) {
        metal.program.use_uniform("radius", self.radius);
        metal.program.use_uniform("flutesEnd", self.assembly.flutes as f32);
        // From above, the holder would hide the cut. A lathe's drill sits in the turret.
        let is_bare = frame.orbit.basis()[2].z > 0.95 || frame.orbit.side.is_lathe();
        metal.draw(frame, tip, &solids.0[..if is_bare { 1 } else { 3 }]);
    }
}

/// Radius and height, from the centre of the tip out to the full diameter.
fn tip_outline(shape: Shape, radius: f32) -> Vec<Vec2> {
    let corner = match shape {
        Shape::Flat => 0.0,
        Shape::Ball => radius,
        Shape::BullNose { corner_radius } => (corner_radius as f32).min(radius),
        Shape::Chamfer { angle } | Shape::Drill { angle } => {
            return vec![vec2(0.0, 0.0), vec2(radius, radius / (angle as f32 / 2.0).to_radians().tan())];
        }
    };
    let arc = (0..=CORNER_STEPS).map(|step| {
        let (sin, cos) = (FRAC_PI_2 * step as f32 / CORNER_STEPS as f32).sin_cos();
        vec2(radius - corner + corner * sin, corner - corner * cos)
    });
    std::iter::once(vec2(0.0, 0.0)).chain(arc).collect()
}

fn turn(context: &Context, outline: &[Vec2], bright: bool) -> Solid {
    let mut shapes = Shapes::default();
    shapes.turned(outline, SIDES, 0.0, u8::from(bright));
    shapes.solid(context)
}
