//! A mill's table and work holding.

use super::shapes::Shapes;
use super::solid::{Metal, Solid};
use super::stage::{Frame, corners};
use talas_messages::{Block, Member};
use three_d::*;

/// The finishes of shaders/holding.frag.
const TABLE: u8 = 0;
const HARDENED: u8 = 1;
const PAINTED: u8 = 2;
const BLACKENED: u8 = 3;
const GROUND: u8 = 4;
const BOARD: u8 = 5;

const SLOTS: u8 = 3;

pub struct Holding {
    pub blocks: Vec<Block>,
    solid: Solid,
}

impl Holding {
    pub fn new(context: &Context, blocks: Vec<Block>) -> Self {
        let mut shapes = Shapes::default();
        for block in &blocks {
            let bounds = corners(block.bounds);
            match block.member {
                Member::Table => table(&mut shapes, bounds),
                Member::Jaw | Member::Parallel => shapes.bevelled(bounds, HARDENED),
                Member::ViceBody => shapes.bevelled(bounds, PAINTED),
                Member::Clamp => shapes.bevelled(bounds, BLACKENED),
                Member::Bolt => shapes.bevelled(bounds, GROUND),
                Member::Board => shapes.bevelled(bounds, BOARD),
            }
        }
        Self { blocks, solid: shapes.solid(context) }
    }

    /// From below it would hide the part.
    pub fn is_seen(frame: &Frame) -> bool {
        frame.orbit.basis()[2].z > -0.02
    }

    pub fn draw(&self, metal: &Metal, frame: &Frame) {
        let [low, high] = frame.subject.map(Vec3::truncate);
        metal.program.use_uniform("around", ((low + high) / 2.0).extend(low.distance(high) + 20.0));
        metal.draw(frame, Vec3::zero(), [&self.solid]);
    }
}

/// With T-slots along X. What is on top comes first, so that less is painted over.
fn table(shapes: &mut Shapes, [low, high]: [Vec3; 2]) {
    let (pitch, depth) = ((high.y - low.y) / f32::from(SLOTS + 1), high.z - low.z);
    let slot = (0.07 * pitch).min(0.3 * depth);
    let at = |y: f32, z: f32, corner: Vec3| vec3(corner.x, y, high.z - z * depth);
    for land in 0..=SLOTS {
        let (from, to) = (low.y + pitch * f32::from(land), low.y + pitch * f32::from(land + 1));
        for (gap, [under, over]) in [(slot, [0.3, 0.0]), (1.8 * slot, [0.62, 0.3])] {
            let (from, to) =
                (if land > 0 { from + gap } else { from }, if land < SLOTS { to - gap } else { to });
            shapes.bevelled([at(from, under, low), at(to, over, high)], TABLE);
        }
    }
    shapes.bevelled([low, at(high.y, 0.6, high)], TABLE);
}
