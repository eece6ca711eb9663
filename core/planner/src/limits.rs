use crate::{TICK, followers::Followers, vector::Vector};
use talas_machine::{Machine, parameters as prm};

/// The share of an axis's acceleration that the plan may use. The rest lets the bridge begin a hold
/// at any point, and its queue counts on that.
const PLANNED_SHARE: f64 = 0.997;
/// The share of that which turning may use, so that the speed can still change in a curve.
pub(crate) const TURNING_SHARE: f64 = 0.98;

/// The feed of a move, in mm/s.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    Rapid,
    Feed(f64),
}

/// What the machine can do, in millimetres and seconds.
pub(crate) struct Limits {
    pub speed: Vector,
    rapid_acceleration: Vector,
    cutting_acceleration: Vector,
    full_cutting_acceleration: Vector,
    pub jerk: Vector,
    pub corner_acceleration: f64,
    pub max_feed: f64,
    pub s_curve: bool,
}

impl Limits {
    pub fn of(machine: &Machine, followers: &Followers) -> Self {
        let parameters = &machine.parameters;
        let axes = machine.axes().len();
        // Absent axes copy X, so that they are never the weakest.
        let row = |value: &dyn Fn(usize) -> f64| {
            followers.weigh(Vector::each(|i| value(if i < axes { i } else { 0 })))
        };
        let cutting_acceleration = row(&|i| machine.cutting_acceleration(i) * PLANNED_SHARE);
        Self {
            speed: row(&|i| parameters.of_axis(prm::RAPID_SPEED, i) / 60.0),
            rapid_acceleration: row(&|i| parameters.of_axis(prm::ACCELERATION, i) * PLANNED_SHARE),
            cutting_acceleration,
            full_cutting_acceleration: cutting_acceleration,
            jerk: row(&|i| parameters.of_axis(prm::JERK, i)),
            corner_acceleration: parameters.get(prm::CORNER_ACCELERATION),
            max_feed: parameters.get(prm::MAX_FEED) / 60.0,
            s_curve: parameters.is_on(prm::RAMP_TYPE),
        }
    }

    /// In hundredths of a per cent.
    pub fn share_acceleration(&mut self, share: u16) {
        let share = f64::from(share.clamp(1, 10_000)) / 10_000.0;
        self.cutting_acceleration = Vector::each(|i| self.full_cutting_acceleration.0[i] * share);
    }

    pub fn acceleration(&self, speed: Speed) -> &Vector {
        match speed {
            Speed::Rapid => &self.rapid_acceleration,
            Speed::Feed(_) => &self.cutting_acceleration,
        }
    }

    /// A speed that is typical of the move, for choices that need no exact figure.
    pub fn typical_speed(&self, speed: Speed) -> f64 {
        match speed {
            Speed::Rapid => self.speed.0[0],
            Speed::Feed(feed) => feed.min(self.speed.0[0]),
        }
    }

    /// The part of a path tolerance that is left for blending. The bridge runs a parabola through
    /// the samples, which cuts a curve by up to a·t²/8.
    pub fn leeway(&self, tolerance: f64) -> f64 {
        let turning = self.corner_acceleration.min(self.rapid_acceleration.norm());
        (tolerance - turning * TICK * TICK / 8.0).max(tolerance / 8.0)
    }
}

impl Speed {
    pub fn slower(self, other: Self) -> Self {
        match (self, other) {
            (Self::Feed(first), Self::Feed(second)) => Self::Feed(first.min(second)),
            (Self::Rapid, speed) | (speed, Self::Rapid) => speed,
        }
    }
}
