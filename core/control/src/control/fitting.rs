//! A laser's or a torch's settings on their way to the bridge, and G72's results on their way back.

use super::Control;
use talas_machine::head::technology::laser::POINT_COUNTS;
use talas_machine::signals::{
    Bit, LASER_SIMULATION, LASER_TEST, PLASMA_SIMULATION, PLASMA_TEST, POINTER_CHOSEN,
};
use talas_machine::{Head, Point};
use talas_realtime::{Command, HeadSetup, Link, Setting, State};

impl<L: Link> Control<L> {
    /// Settings that will not do give no head, and a program's first order for it tells why.
    fn head_setup(&self) -> Option<HeadSetup> {
        let setup = HeadSetup::of(&self.machine).ok()??;
        Some(if self.wire.link.is_real() { setup.wired(&self.machine.pins) } else { setup })
    }

    pub(super) fn fit_head(&mut self) {
        self.head = self.head_setup();
        self.wire.send(&Command::Configure(Setting::Head(self.head)));
    }

    /// The operator or a program may have changed them since. The bridge takes them only between two runs.
    pub(super) fn refit_head(&mut self) {
        if self.head != self.head_setup() {
            self.fit_head();
        }
    }

    /// The bridge tells them until the run is over, because its end brings back the variables that it began with.
    pub(super) fn keep_calibration(&mut self) {
        let Some(counts) = self.wire.status.calibration else { return };
        for (point, counts) in (0..).zip(counts).filter(|(_, counts)| *counts > 0) {
            self.machine.variables.insert(POINT_COUNTS.in_row(point).variable, counts.into());
        }
        if self.wire.status.state == State::Idle && self.run.is_none() {
            self.fit_head();
        } else {
            self.head = self.head_setup();
        }
    }

    /// Whether a switch keeps the beam or the arc out, so that a run leaves the sheet as it is.
    pub fn runs_unlit(&self) -> bool {
        let own: &[Bit] = match self.machine.head {
            Some(Head::Laser) => &[LASER_TEST, LASER_SIMULATION],
            Some(Head::Plasma) => &[PLASMA_TEST, PLASMA_SIMULATION, POINTER_CHOSEN],
            _ => return false,
        };
        let switches = self.wire.status.switches;
        switches.dry_run || switches.skip_m || own.iter().any(|switch| self.is_switched(*switch))
    }

    /// With what the head has added.
    pub(super) fn lifted(&self, mut position: Point) -> Point {
        let (status, axes) = (&self.wire.status, self.head.map(|head| head.axes).unwrap_or_default());
        for (axis, microns) in axes.into_iter().zip([status.head.lift, status.focus_lift]) {
            axis.into_iter().for_each(|axis| position[usize::from(axis)] += f64::from(microns) / 1000.0);
        }
        position
    }
}
