//! A mill's tool and holder against the blocks of its work holding.

use super::{Hit, Leg, Rig};
use glam::DVec3;
use talas_machine::{Cause, Shape, Tool};
use talas_setup::{Block, Member};
use talas_stock::Cutter;

/// The radius that is certain of a tool of no stated size.
const NEEDLE: f64 = 0.01;
/// Beyond its radius the end of a tool is taken to rise this steeply, which keeps the gap convex.
const WALL: f64 = 1e5;
/// These bring a third of the way down to a millionth.
const THIRDS: u32 = 36;

/// A round part of the tool or its holder, which goes up without end.
#[derive(Clone, Copy)]
pub struct Post {
    pub cutter: Cutter,
    pub radius: f64,
    /// From the tool's tip up to its own.
    pub lift: f64,
}

impl Post {
    /// It is smaller by `spare` all round.
    pub fn of_tool(tool: &Tool, radius: Option<f64>, spare: f64) -> Option<Self> {
        let radius = (radius.or(tool.radius)? - spare).max(NEEDLE);
        let (shape, lift) = match tool.shape {
            Shape::BullNose { corner_radius } => {
                (Shape::BullNose { corner_radius: (corner_radius - spare).clamp(0.0, radius) }, spare)
            }
            Shape::Chamfer { angle } | Shape::Drill { angle } => {
                (tool.shape, spare / libm::sin((angle / 2.0).to_radians()))
            }
            shape => (shape, spare),
        };
        Some(Self { cutter: Cutter::new(tool.number, shape, radius).ok()?, radius, lift })
    }

    pub fn flat(radius: f64, height: f64, spare: f64) -> Option<Self> {
        Self::of_tool(&Tool::default(), Some(radius), spare).map(|post| Self { lift: height + spare, ..post })
    }

    /// How far it stands above the block with the tool's tip here, and the block's nearest point.
    fn gap(&self, tip: DVec3, block: &Block) -> (f64, DVec3) {
        let [low, high] = block.bounds.map(DVec3::from);
        let nearest = tip.clamp(low, high);
        let distance = (nearest - tip).truncate().length();
        let end = self.cutter.rise(distance.min(self.radius)) + WALL * (distance - self.radius).max(0.0);
        let height = tip.z + self.lift + end;
        (height - high.z, nearest.with_z(high.z))
    }

    /// The share of the leg, up to `until`, at which it is in the block, if there is one.
    fn inside(&self, leg: &Leg, until: f64, block: &Block) -> Option<f64> {
        let ([low, high], [from, to]) = (block.bounds.map(DVec3::from), leg.ends);
        let (near, far) = (from.min(to) - self.radius, from.max(to) + self.radius);
        if from.z.min(to.z) + self.lift >= high.z || (0..2).any(|i| near[i] >= high[i] || far[i] <= low[i]) {
            return None;
        }
        let gap = |share| self.gap(leg.at(share), block).0;
        let mut ends = [0.0, until];
        for _ in 0..THIRDS {
            let [one, other] = [1.0, 2.0].map(|third| ends[0] + (ends[1] - ends[0]) * third / 3.0);
            if gap(one) < gap(other) { ends[1] = other } else { ends[0] = one }
        }
        ends.into_iter().find(|share| gap(*share) < 0.0)
    }
}

pub fn meets(post: &Post, leg: &Leg, block: &Block) -> bool {
    post.inside(leg, 1.0, block).is_some()
}

/// The parts of the holder that the set-up states.
pub fn holder_posts(rig: &Rig, tool: &Tool, spare: f64) -> impl Iterator<Item = Post> + use<> {
    let mount = rig.mount(tool.number);
    let assembly = mount.stick_out.map(|_| rig.assembly(tool));
    let nut = assembly.and_then(|own| Post::flat(own.holder, own.stick_out, spare));
    let nose = mount.holder.and(assembly).and_then(|own| Post::flat(own.nose[1], own.nose[0], spare));
    nut.into_iter().chain(nose)
}

/// The first that is hit. A leg that only draws the tool out hits nothing.
pub fn hit(
    rig: &Rig,
    tool: &Tool,
    is_guessed: bool,
    leg: &Leg,
    index: u32,
    spare: f64,
) -> Option<(Cause, Hit)> {
    let (blocks, lowest) = (rig.blocks_at(index), leg.ends[0].z.min(leg.ends[1].z));
    let is_lift = leg.run().truncate() == glam::DVec2::ZERO && leg.run().z > 0.0;
    if is_lift || leg.axis.z < 1.0 - 1e-9 || blocks.iter().all(|block| lowest >= block.bounds[1][2]) {
        return None;
    }
    let cutter = Post::of_tool(tool, is_guessed.then_some(NEEDLE), spare).map(|post| ("tool", post));
    let posts = cutter.into_iter().chain(holder_posts(rig, tool, spare).map(|post| ("holder", post)));
    let pairs = posts.flat_map(|(part, post)| blocks.iter().map(move |block| (part, post, block)));
    let hits = pairs
        .filter(|(part, _, block)| block.member != Member::Board || *part == "holder")
        .filter_map(|(part, post, block)| {
            let hit = Hit::first(|until| Some(post.gap(leg.at(post.inside(leg, until, block)?), block).1))?;
            let (tool, part) = (tool.number, part.into());
            let cause = match (block.member, rig.fixture()) {
                (Member::Table | Member::Board, _) => Cause::HitsTable { tool, part },
                (_, talas_setup::Fixture::Vice { .. }) => Cause::HitsVice { tool, part },
                _ => Cause::HitsClamp { tool, part },
            };
            Some((cause, hit))
        });
    hits.min_by(|one, other| one.1.share.total_cmp(&other.1.share))
}
