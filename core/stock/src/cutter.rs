//! The end of a tool, as its height above the tip at each distance from its axis.

use glam::DVec2;
use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;
use talas_machine::{Cause, Shape};

const RADII: RangeInclusive<f64> = 0.001..=1000.0;
const ANGLES: RangeInclusive<f64> = 1.0..=180.0;
/// Stands for the slope of a vertical surface.
pub const STEEPEST: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Profile {
    Flat,
    Ball,
    Bull { corner: f64 },
    Cone { slope: f64 },
}

/// A tool that cuts with its end and with the whole of its side, however long.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cutter {
    pub(crate) radius: f64,
    profile: Profile,
}

impl Cutter {
    /// `tool` is the number for the alarm. Chamfer mills and drills come to a point.
    pub fn new(tool: u16, shape: Shape, radius: f64) -> Result<Self, Cause> {
        if !RADII.contains(&radius) {
            return Err(Cause::CutterRadius { tool, radius, min: *RADII.start(), max: *RADII.end() });
        }
        let profile = match shape {
            Shape::Flat | Shape::BullNose { corner_radius: 0.0 } => Profile::Flat,
            Shape::Ball => Profile::Ball,
            // Comments round the corner and the diameter separately.
            Shape::BullNose { corner_radius } if (corner_radius / radius - 1.0).abs() < 0.01 => Profile::Ball,
            Shape::BullNose { corner_radius: corner } if (0.0..radius).contains(&corner) => {
                Profile::Bull { corner }
            }
            Shape::Chamfer { angle } | Shape::Drill { angle } if ANGLES.contains(&angle) => {
                Profile::Cone { slope: libm::tan((90.0 - angle / 2.0).to_radians()) }
            }
            _ => return Err(Cause::CutterShape { tool }),
        };
        Ok(Self { radius, profile })
    }

    /// The height of the end at a distance from the axis, which is given squared.
    #[inline(always)]
    pub(crate) fn height(&self, squared: f64) -> f64 {
        let rounding = |radius: f64, squared: f64| radius - root(radius * radius - squared);
        match self.profile {
            Profile::Flat => 0.0,
            Profile::Ball => rounding(self.radius, squared),
            Profile::Bull { corner } => {
                let beyond_flat = (squared.sqrt() - (self.radius - corner)).max(0.0);
                rounding(corner, beyond_flat * beyond_flat)
            }
            Profile::Cone { slope } => slope * squared.sqrt(),
        }
    }

    /// The height of the end at a distance from the axis.
    pub fn rise(&self, distance: f64) -> f64 {
        self.height(distance * distance)
    }

    /// The outline is straight from the tip, then round: the straight part's direction and length,
    /// and the radius of the rest.
    fn parts(&self) -> (DVec2, f64, f64) {
        match self.profile {
            Profile::Flat => (DVec2::X, self.radius, 0.0),
            Profile::Ball => (DVec2::X, 0.0, self.radius),
            Profile::Bull { corner } => (DVec2::X, self.radius - corner, corner),
            Profile::Cone { slope } => {
                let flank = DVec2::new(1.0, slope);
                (flank.normalize(), self.radius * flank.length(), 0.0)
            }
        }
    }

    /// Along the outline, from the tip to the shank.
    pub(crate) fn end_length(&self) -> f64 {
        let (_, straight, corner) = self.parts();
        straight + corner * FRAC_PI_2
    }

    /// The point that far along the outline, out from the axis and up from the tip, and its normal.
    pub(crate) fn outline(&self, along: f64) -> (DVec2, DVec2) {
        let (direction, straight, corner) = self.parts();
        let beyond = along - self.end_length();
        if beyond >= 0.0 {
            (DVec2::new(self.radius, direction.y * straight + corner + beyond), DVec2::X)
        } else if along <= straight {
            (direction * along, -direction.perp())
        } else {
            let (sin, cos) = libm::sincos((along - straight) / corner);
            (DVec2::new(straight + corner * sin, corner * (1.0 - cos)), DVec2::new(sin, -cos))
        }
    }

    pub(crate) fn slope(&self, distance: f64) -> f64 {
        let rounding = |radius: f64, out: f64| (out / root(radius * radius - out * out)).min(STEEPEST);
        match self.profile {
            Profile::Flat => 0.0,
            Profile::Ball => rounding(self.radius, distance),
            Profile::Bull { corner } => rounding(corner, (distance - (self.radius - corner)).max(0.0)),
            Profile::Cone { slope } => slope,
        }
    }

    /// How far ahead of the axis a climbing tool cuts deepest, on a line `aside` of its path.
    /// That is where its section along the line is as steep as the climb, or else at its rim,
    /// which lies `rim` ahead.
    #[inline(always)]
    pub(crate) fn lead(&self, climb: Climb, aside: f64, rim: f64) -> f64 {
        match self.profile {
            Profile::Ball => rim * climb.sine,
            Profile::Cone { slope } if climb.slope < slope => {
                (aside.abs() * climb.slope / (slope * slope - climb.slope * climb.slope).sqrt()).min(rim)
            }
            Profile::Bull { .. } if climb.slope == 0.0 => 0.0,
            Profile::Bull { corner } => torus_lead(self.radius - corner, corner, climb, aside.abs()).min(rim),
            Profile::Flat | Profile::Cone { .. } => rim,
        }
    }
}

/// How steeply a move rises along the tool's axis; never negative.
#[derive(Clone, Copy, Debug)]
pub struct Climb {
    pub slope: f64,
    sine: f64,
}

impl Climb {
    pub fn new(slope: f64) -> Self {
        Self { slope, sine: slope / (1.0 + slope * slope).sqrt() }
    }
}

/// The square root of a value that rounding may have taken below zero.
#[inline(always)]
fn root(value: f64) -> f64 {
    if value > 0.0 { value.sqrt() } else { 0.0 }
}

/// The contact lies at `flat + corner·s` from the axis, where s is the sine of the torus's slope
/// there. Its section is as steep as the climb m when s²(1 − aside²/distance²) = m²(1 − s²).
/// The difference of the two sides rises with s, so Newton's method can be kept in a bracket.
fn torus_lead(flat: f64, corner: f64, climb: Climb, aside: f64) -> f64 {
    let m2 = climb.slope * climb.slope;
    let (mut low, mut high) = (climb.sine.max((aside - flat) / corner).min(1.0), 1.0);
    let mut sine = low;
    for _ in 0..40 {
        let inverse = (flat + corner * sine).recip();
        let sideways = aside * aside * inverse * inverse;
        let excess = sine * sine * (1.0 - sideways + m2) - m2;
        let rate = 2.0 * sine * (1.0 - sideways + m2 + sine * sideways * corner * inverse);
        *(if excess > 0.0 { &mut high } else { &mut low }) = sine;
        let next = sine - excess / rate;
        let before = sine;
        sine = if (low..=high).contains(&next) { next } else { (low + high) / 2.0 };
        if (sine - before).abs() < 1e-9 {
            break;
        }
    }
    let distance = flat + corner * sine;
    root(distance * distance - aside * aside)
}
