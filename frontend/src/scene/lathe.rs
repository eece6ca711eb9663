//! What stands around a turned part: chuck, tailstock, turret and tool.

use super::shapes::{Finish, Shapes, rectangle};
use super::solid::{Metal, Solid};
use super::{Side, stage::Frame};
use std::f32::consts::TAU;
use talas_messages::Turning;
use talas_messages::lathe::{Stance, span};
use three_d::*;

const ROUND: u32 = 64;
const STATIONS: u32 = 12;

/// All that the solids depend on.
#[derive(PartialEq)]
pub struct Plan {
    pub bar: [Vec3; 2],
    pub turning: Turning,
}

pub struct Lathe {
    pub plan: Plan,
    chuck: Solid,
    /// All three, and the two that a drawing shows in its section.
    jaws: [Solid; 2],
    tailstock: Option<Solid>,
    /// About the tip.
    turret: Solid,
}

fn single(outline: &[[f64; 2]]) -> Vec<[f32; 2]> {
    outline.iter().map(|corner| corner.map(|own| own as f32)).collect()
}

fn reach(outline: &[[f64; 2]], axis: usize) -> [f32; 2] {
    span(outline, axis).map(|own| own as f32)
}

/// Turns an outline of Z and X about the line at this X.
fn ring(shapes: &mut Shapes, outline: &[[f32; 2]], axis: f32, finish: Finish) {
    let closed: Vec<_> =
        outline.iter().chain(&outline[..1]).rev().map(|&[z, x]| vec2((x - axis).max(0.0), z)).collect();
    shapes.turned(&closed, ROUND, axis, finish);
}

impl Plan {
    /// The height of each of a jaw's three steps.
    fn step(&self) -> f32 {
        self.turning.bed.step() as f32
    }

    fn chuck(&self) -> Shapes {
        let mut shapes = Shapes::default();
        for (outline, finish) in self.turning.bed.chuck().iter().zip([Finish::Cast, Finish::Blackened]) {
            let outline = single(outline);
            ring(&mut shapes, &outline, 0.0, finish);
            shapes.sheet(&outline, 0.0, Finish::CutThrough);
            shapes.sheet(
                &outline.iter().rev().map(|&[z, x]| [z, -x]).collect::<Vec<_>>(),
                0.0,
                Finish::CutThrough,
            );
        }
        shapes
    }

    fn jaws(&self, count: u8) -> Shapes {
        let (bed, mut shapes) = (self.turning.bed, Shapes::default());
        let half = (0.7 * self.step()).min(0.3 * bed.bar.diameter as f32);
        for (jaw, outline) in
            (0..count).flat_map(|jaw| bed.jaw().into_iter().map(move |own| (jaw, single(&own))))
        {
            shapes.prism(&outline, [-half, half], TAU * f32::from(jaw) / f32::from(count), Finish::Ground);
            if jaw == 0 && count == 3 {
                shapes.sheet(&outline, 0.0, Finish::CutThrough);
            }
        }
        shapes
    }

    fn tailstock(&self, forward: bool) -> Shapes {
        let (unit, parts) = (self.turning.bed.unit() as f32, self.turning.bed.tailstock(forward));
        let mut shapes = Shapes::default();
        for (outline, finish) in
            parts.iter().zip([Finish::Ground, Finish::Ground, Finish::Ground, Finish::Cast])
        {
            ring(&mut shapes, &single(outline), 0.0, finish);
        }
        let [front, back] = reach(&parts[3], 0);
        let foot = rectangle([front + unit, back - unit], [0.0, -7.0 * unit]);
        shapes.prism(&foot, [-1.8 * unit, 1.8 * unit], 0.0, Finish::Cast);
        shapes
    }

    fn turret(&self) -> Shapes {
        let Turning { insert, holder, bed, .. } = &self.turning;
        let (unit, z, x) = (bed.unit() as f32, reach(insert, 0), reach(insert, 1));
        let (middle, thickness) = ([(z[0] + z[1]) / 2.0, (x[0] + x[1]) / 2.0], 0.3 * unit.min(x[1] - x[0]));
        let (insert, mut shapes) = (single(insert), Shapes::default());
        if holder.stance != Stance::Drilling {
            let seat: Vec<_> =
                insert.iter().map(|own| [0, 1].map(|i| middle[i] + 0.85 * (own[i] - middle[i]))).collect();
            shapes.prism(&insert, [-thickness, 0.1], 0.0, Finish::Coated);
            shapes.prism(&seat, [-3.0 * thickness, -thickness], 0.0, Finish::Blackened);
        }
        let ([left, _], [low, high]) = (reach(&holder.block, 0), reach(&holder.block, 1));
        let front = match holder.stance {
            Stance::Turning | Stance::Blade => {
                shapes.prism(&single(&holder.shank), [-1.5 * unit, -0.05], 0.0, Finish::Blackened);
                0.9 * unit
            }
            Stance::Boring => {
                let [near, far] = reach(&holder.shank, 1);
                ring(&mut shapes, &single(&holder.shank), (near + far) / 2.0, Finish::Blackened);
                (1.7 * unit).max(0.7 * (far - near))
            }
            Stance::Drilling => 1.7 * unit,
        };
        shapes.prism(&single(&holder.block), [-front.max(1.7 * unit), front], 0.0, Finish::Ground);
        // The turret lies beyond the side of the block that is further from the tip.
        let (rim, way) = if high > -low { (high, 1.0) } else { (low, -1.0) };
        let (radius, axis, face) = (6.0 * unit, rim + way * 5.6 * unit, left + 0.3 * unit);
        let disc = [(0.0, 0.0), (0.94, 0.0), (1.0, 0.06), (1.0, 0.5), (0.94, 0.56), (0.0, 0.56)];
        let hub = [(0.0, -0.04), (0.4, -0.04), (0.43, 0.0), (0.65, 0.56), (0.65, 1.2), (0.0, 1.2)];
        let at = |(out, along): (f32, f32)| vec2(out * radius, face + along * radius);
        shapes.turned(&disc.map(at), STATIONS, axis, Finish::Cast);
        shapes.turned(&hub.map(at), ROUND, axis, Finish::Blackened);
        shapes
    }
}

impl Lathe {
    pub fn new(context: &Context, plan: Plan) -> Self {
        Self {
            chuck: plan.chuck().solid(context),
            jaws: [3, 2].map(|count| plan.jaws(count).solid(context)),
            tailstock: plan.turning.tailstock.map(|forward| plan.tailstock(forward).solid(context)),
            turret: plan.turret().solid(context),
            plan,
        }
    }

    /// The bar with its jaws, some room for the tool, and what has been parted off.
    pub fn sight(&self) -> [Vec3; 2] {
        let ([low, high], step) = (self.plan.bar, self.plan.step());
        let below = (self.plan.turning.fall.unwrap_or(0.0) as f32).max(step);
        [low - vec3(below, 0.0, 0.0), high + vec3(step, 0.0, step)]
    }

    pub fn draw<'a>(&self, metal: &Metal, frame: &Frame, part: impl Iterator<Item = &'a Solid>, tip: Vec3) {
        let (side, [low, high]) = (frame.orbit.side, self.plan.bar);
        let axis = ((low + high) / 2.0).truncate().extend(0.0);
        let halve = |is_halved: bool| metal.program.use_uniform("halved", f32::from(u8::from(is_halved)));
        metal.program.use_uniform("plane", axis.y);
        metal.program.use_uniform("hatch", 9.0 * frame.orbit.scale);
        halve(side != Side::Whole);
        metal.draw(frame, Vec3::zero(), part);
        metal.draw(frame, axis, [&self.chuck]);
        halve(side == Side::CutAway);
        metal.draw(frame, axis, [&self.jaws[usize::from(side == Side::Section)]]);
        halve(false);
        metal.draw(frame, axis, &self.tailstock);
        metal.draw(frame, tip, [&self.turret]);
    }
}
