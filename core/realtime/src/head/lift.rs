//! The travel that a head adds to one axis, within that axis's speed, acceleration and soft limits.

use crate::axes::Aim;
use crate::setup::{AxisSetup, STEP_SHIFT};

/// A head goes no further than 80 mm from where the program has it, whatever its sensor says.
const REACH: i64 = 80 << 32;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Wish {
    #[default]
    Stay,
    /// To this offset, as fast as the axis goes.
    To(i64),
    /// On at this step.
    At(i32),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Lift {
    pub offset: i64,
    pub velocity: i64,
    /// The program's travel of this axis in the last tick.
    planned: i64,
}

impl Lift {
    pub fn is_home(&self) -> bool {
        self.is_at(0)
    }

    pub fn is_at(&self, offset: i64) -> bool {
        self.offset == offset && self.velocity == 0
    }

    pub fn microns(&self) -> i32 {
        ((self.offset * 125 + (1 << 28)) >> 29) as i32
    }

    /// `room` is from the programmed position to the plus and the minus soft limit. Tells the side on which
    /// it stands at the end of its way and would go on.
    pub fn tick(
        &mut self,
        wish: Wish,
        planned: i64,
        room: Option<[i64; 2]>,
        axis: &AxisSetup,
    ) -> Option<usize> {
        let planned_change = planned - core::mem::replace(&mut self.planned, planned);
        // The program may use all of the axis's speed.
        let wish = if planned == 0 { wish } else { Wish::Stay };
        let [plus, minus] = room.unwrap_or([REACH; 2]).map(|room| room.min(REACH));
        let room = [plus - self.offset, minus + self.offset];
        let acceleration = axis.rapid_acceleration;
        let mut aim = match wish {
            Wish::Stay => Aim { distance: 0, speed: 0, acceleration },
            Wish::To(goal) => Aim { distance: goal - self.offset, speed: axis.speed, acceleration },
            Wish::At(step) => Aim::onward(step.clamp(-axis.speed, axis.speed), acceleration),
        };
        let side = usize::from(aim.distance < 0);
        let is_blocked = aim.distance != 0 && room[side] <= 0 && self.velocity == 0;
        aim.distance = aim.distance.signum() * aim.distance.abs().min(room[side].max(0));

        let most = i64::from(acceleration) << STEP_SHIFT;
        let wanted = match wish {
            // Far from its limits this comes to the same, and a board divides slowly.
            Wish::At(_) if is_clear(aim, self.velocity) => {
                aim.distance.signum() * (i64::from(aim.speed) << STEP_SHIFT)
            }
            _ => aim.next(self.velocity),
        };
        let change = (wanted - self.velocity).clamp(-most, most);
        self.velocity += change.clamp((-most - planned_change).min(0), (most - planned_change).max(0));
        self.offset += self.velocity;

        // A move of the program's that the lift takes past a soft limit.
        let side_planned = usize::from(planned < 0);
        let overshoots = planned != 0 && self.offset != 0 && room[side_planned] < 0;
        is_blocked.then_some(side).or(overshoots.then_some(side_planned))
    }
}

/// Whether the way is more than twice what it takes to brake.
fn is_clear(aim: Aim, velocity: i64) -> bool {
    let speed = i64::from(aim.speed).max(velocity.abs() >> STEP_SHIFT) + i64::from(aim.acceleration);
    speed * speed < (aim.distance.abs() >> STEP_SHIFT) * i64::from(aim.acceleration)
}
