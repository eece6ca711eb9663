//! The preview's machining time against the run's.

use super::{Table, laser, plasma, warped};
use crate::rig::{assert_near, estimate};
use talas_machine::Machine;

#[test]
fn the_estimate_holds_the_time_that_a_head_takes() {
    let contour = |x| format!("G0 X{x}. Y10.\nG70\nG70.2\nG91 G1 X8.\nY8.\nG90 G71\n");
    let text = [10, 50, 90, 130].map(contour).concat();
    let grbl =
        (Machine::preset("grbl-laser").unwrap(), "M4 S500\nG1 X20. F3000.\nM5\nG0 X0\nM3\nG1 Y20.\nM5");
    let tables = [laser(&[]), warped(laser(&[]), 3.0), plasma(&[]), warped(plasma(&[]), 3.0)];
    for (machine, text) in tables.map(|machine| (machine, text.as_str())).into_iter().chain([grbl]) {
        let estimate = estimate(&machine, text);
        let run = Table::finished(machine, text).rig.control.readout().condition.cycle_seconds;
        assert_near(estimate, run, 0.03 * run + 0.05);
    }
}
