//! The slats under a sheet, and the head over it. Sizes are in millimetres.

use crate::scene::shapes::{Finish, Shapes, rectangle};
use talas_messages::cutting::Implement;
use three_d::{Vec2, Vec3, vec2, vec3};

/// The finishes of shaders/gear.frag, which also has those of [`Finish`] that a blade uses.
const PIT: u8 = 0;
const SLAT: u8 = 1;
const PAINTED: u8 = 2;
const COPPER: u8 = 3;
const GROUND: u8 = Finish::Ground as u8;
const CERAMIC: u8 = 5;
const BLACKENED: u8 = Finish::Blackened as u8;

const SLAT_PITCH: f32 = 35.0;
const MOST_SLATS: f32 = 200.0;
const SLAT_THICKNESS: f32 = 2.0;
const SLAT_HEIGHT: f32 = 16.0;
/// From the sheet's edge to the frame, and across that.
const CLEARANCE: f32 = 7.0;
const RAIL: f32 = 5.0;
const SIDES: u32 = 32;

/// Radius and height, from the tip up.
type Outline = (&'static [(f32, f32)], u8);

const NOZZLE: [Outline; 4] = [
    (&[(0.0, 0.0), (1.0, 0.0), (2.2, 2.0), (0.0, 2.0)], COPPER),
    (&[(2.2, 2.0), (6.0, 8.5), (6.0, 11.0), (0.0, 11.0)], COPPER),
    (&[(0.0, 11.0), (6.8, 11.0), (6.8, 16.0), (0.0, 16.0)], CERAMIC),
    (&[(0.0, 16.0), (7.4, 16.0), (7.4, 19.0), (10.0, 32.0), (10.0, 48.0), (9.0, 49.0), (0.0, 49.0)], GROUND),
];
const TORCH: [Outline; 4] = [
    (&[(0.0, 0.0), (2.4, 0.0), (3.4, 1.4), (0.0, 1.4)], COPPER),
    (&[(3.4, 1.4), (7.0, 7.0), (7.0, 12.0), (0.0, 12.0)], COPPER),
    (&[(0.0, 12.0), (8.0, 12.0), (10.0, 18.0), (10.0, 30.0), (0.0, 30.0)], BLACKENED),
    (&[(0.0, 30.0), (9.0, 30.0), (9.0, 60.0), (8.0, 61.0), (0.0, 61.0)], PAINTED),
];
/// A plasma table's marker is drawn as one too.
const PEN: [Outline; 2] = [
    (&[(0.0, 0.0), (0.4, 0.2), (1.6, 5.0), (0.0, 5.0)], GROUND),
    (&[(1.6, 5.0), (4.5, 13.0), (4.5, 50.0), (3.5, 51.0), (0.0, 51.0)], PAINTED),
];
const KNIFE_HOLDER: Outline =
    (&[(0.0, 18.0), (5.0, 18.0), (7.0, 21.0), (7.0, 50.0), (6.0, 51.0), (0.0, 51.0)], PAINTED);
/// Z and X. Its point is on the axis, and its edge leads.
const BLADE: [[f32; 2]; 4] = [[0.0, 0.0], [18.0, 0.0], [18.0, 5.0], [9.0, 5.0]];

/// They run along Y, with their tops `relief` below the sheet's.
pub fn slats([low, high]: [Vec3; 2], relief: f32) -> Shapes {
    let (mut shapes, top) = (Shapes::default(), high.z - relief);
    let [from, to] =
        [(low, -CLEARANCE), (high, CLEARANCE)].map(|(corner, by)| corner.truncate() + vec2(by, by));
    let mut block = |from: Vec2, to: Vec2, [under, over]: [f32; 2], finish| {
        shapes.bevelled([from.extend(under), to.extend(over)], finish);
    };
    let (floor, rail) = (top - SLAT_HEIGHT, vec2(RAIL, RAIL));
    let count = ((to.x - from.x) / SLAT_PITCH).round().clamp(3.0, MOST_SLATS);
    for slat in 0..count as u32 {
        let x = from.x + (to.x - from.x) * (slat as f32 + 0.5) / count - SLAT_THICKNESS / 2.0;
        block(vec2(x, from.y), vec2(x + SLAT_THICKNESS, to.y), [floor, top], SLAT);
    }
    let (outer, heights) = ([from - rail, to + rail], [floor - 1.0, top]);
    block(outer[0], vec2(outer[1].x, from.y), heights, PAINTED);
    block(vec2(outer[0].x, to.y), outer[1], heights, PAINTED);
    block(vec2(outer[0].x, from.y), vec2(from.x, to.y), heights, PAINTED);
    block(vec2(to.x, from.y), vec2(outer[1].x, to.y), heights, PAINTED);
    block(from, to, [floor - 1.0, floor], PIT);
    shapes
}

/// The very tip, and the rest. A knife is turned by so many degrees, and a marker stands `aside`.
pub fn head(implement: Implement, degrees: f32, aside: [f32; 2]) -> [Shapes; 2] {
    let mut shapes = [Shapes::default(), Shapes::default()];
    let turn = |shapes: &mut [Shapes; 2], outlines: &[Outline], first: usize| {
        for (at, (outline, finish)) in (first..).zip(outlines) {
            let outline: Vec<Vec2> = outline.iter().copied().map(Into::into).collect();
            shapes[at.min(1)].turned(&outline, SIDES, 0.0, *finish);
        }
    };
    if aside != [0.0; 2] {
        turn(&mut shapes, &PEN, 0);
        shapes.iter_mut().for_each(|own| own.shift(vec3(aside[0], aside[1], 0.0)));
    }
    match implement {
        Implement::Nozzle => turn(&mut shapes, &NOZZLE, 0),
        Implement::Torch => turn(&mut shapes, &TORCH, 0),
        Implement::Pen => turn(&mut shapes, &PEN, 0),
        Implement::Knife => {
            shapes[0].prism(&BLADE, [-0.3, 0.3], degrees.to_radians(), Finish::Ground);
            // The clamp shows which way the knife points, also where the blade is too small to see.
            shapes[1].prism(
                &rectangle([13.0, 22.0], [-2.0, 8.0]),
                [-1.6, 1.6],
                degrees.to_radians(),
                Finish::Blackened,
            );
            turn(&mut shapes, &[KNIFE_HOLDER], 1);
        }
    }
    shapes
}
