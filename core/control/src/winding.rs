//! A knife's whole turns and an extruder's filament only add up, so a restart does not make up for them.
//! The rest of the program is moved along those axes instead.

use talas_machine::{Action, Machine, Modes, Move, Point};

#[derive(Clone, Copy, Default)]
pub(crate) struct Winding(Point);

impl Winding {
    /// What brings a goal as near as can be to where those axes stand.
    pub fn between(goal: &Point, here: &Point, machine: &Machine) -> Self {
        let mut shift = Point::default();
        if let Some(axis) = machine.knife_axis() {
            shift[axis] = 360.0 * ((here[axis] - goal[axis]) / 360.0).round();
        }
        if let Some(axis) = machine.extruder_axis() {
            shift[axis] = here[axis] - goal[axis];
        }
        Self(shift)
    }

    pub fn point(&self, point: Point) -> Point {
        std::array::from_fn(|axis| point[axis] + self.0[axis])
    }

    pub fn travel(&self, next: Move) -> Move {
        Move { from: self.point(next.from), to: self.point(next.to), ..next }
    }

    /// The readout goes on showing the program's own values.
    pub fn modes(&self, modes: &mut Modes) {
        modes.origin = self.point(modes.origin);
    }

    pub fn action(&self, action: &mut Action) {
        match action {
            Action::Move(next) => *next = self.travel(*next),
            Action::Modes(modes) => self.modes(modes),
            Action::Event(..) => {}
        }
    }
}
