//! Constant surface speed, and the feed per revolution that follows the spindle.

use super::{fanuc, lathe, pausing, started};
use crate::rig::{Rig, assert_near, estimate};
use std::f64::consts::PI;
use talas_control::State;
use talas_machine::Cause;
use talas_machine::panel::Key;

const FACING: &str = "G50 S2000\nG96 S150 M3\nG0 X100. Z0\nG1 X0 F0.3";

fn rpm_at(diameter: f64) -> f64 {
    (150_000.0 / (PI * diameter)).min(2000.0)
}

/// The seconds in which the axes move.
fn motion_of(rig: &Rig) -> f64 {
    rig.trail.array_windows().filter(|[from, to]| from != to).count() as f64 / 1000.0
}

#[test]
fn facing_takes_the_time_of_the_closed_form() {
    let clamped = 150_000.0 / (PI * 2000.0);
    let minutes =
        PI * (100.0 * 100.0 - clamped * clamped) / (4000.0 * 150.0 * 0.3) + clamped / 2.0 / (2000.0 * 0.3);
    for s_curves in [0, 1] {
        let machine = lathe("fanuc-lathe", &[(305, s_curves)]);
        let rapid = estimate(&machine, "G0 X100. Z0");
        let mut rig = Rig::loaded(machine.clone(), FACING);
        rig.press(Key::Start);
        // The two ramps of the feed take 6 ms more, or with S-curves 40.
        for seconds in [estimate(&machine, FACING), motion_of(&rig)] {
            assert_near(seconds - rapid, 60.0 * minutes, if s_curves == 1 { 0.1 } else { 0.02 });
        }
    }
}

#[test]
fn the_estimate_agrees_with_the_run_on_arcs_and_through_the_centre() {
    let text = "G50 S3000\nG96 S90 M4\nG0 X30. Z2.\nG1 Z0 F0.4\nX-4.\nX0\nG3 X40. Z-20. R20.\nG1 Z-25.\nG2 X40. Z-45. R12.\nG98 G1 X60. F900";
    let mut rig = started(text);
    rig.settle();
    assert_near(motion_of(&rig) / estimate(&fanuc(), text), 1.0, 0.005);
}

#[test]
fn spindle_and_feed_follow_the_diameter_under_any_override() {
    for (feed, spindle) in [(100, 100), (150, 120), (50, 50)] {
        let mut rig = Rig::loaded(fanuc(), FACING);
        rig.set_overrides(feed, 100, spindle);
        rig.start();
        for diameter in [90.0, 60.0, 35.0, 26.0, 10.0] {
            rig.run_until(|[x, _]| x < diameter);
            let rpm = (rpm_at(diameter) * f64::from(spindle) / 100.0).min(2000.0);
            assert_near(rig.rpm(), rpm, 2.0 + rpm * 0.003);
            assert_near(rig.feed_over(10) / rpm, 0.003 * f64::from(feed), 0.004);
            let readout = rig.control.readout();
            assert_near(readout.rpm.into(), rpm, 1.0 + rpm * 0.003);
            assert_near(readout.actual_feed / rpm, 0.003 * f64::from(feed), 0.015);
        }
    }
}

#[test]
fn a_hold_and_a_retrace_keep_the_speed_of_their_diameter() {
    let mut rig = started(FACING);
    rig.run_until(|[x, _]| x < 40.0);
    rig.press(Key::Hold);
    assert_near(rig.rpm(), rpm_at(rig.tip()[0]), 2.0);
    rig.hold(Key::Backward, 2000);
    assert!(rig.tip()[0] > 55.0);
    assert_near(rig.rpm(), rpm_at(rig.tip()[0]), 2.0);
    rig.control.cycle_start();
    rig.run(100);
    rig.run_until(|[x, _]| x < 30.0);
    assert_near(rig.rpm(), rpm_at(30.0), 5.0);
}

#[test]
fn the_spindle_speeds_up_in_a_rapid_and_the_cut_waits_for_it() {
    let mut rig = started("G50 S4000\nG96 S150 M3\nG0 Z1.\nX12.\nG1 Z-5. F0.1");
    rig.run_until(|[x, _]| x < 30.0);
    assert!((700.0..1600.0).contains(&rig.rpm()));
    rig.run_until(|[_, z]| z < 0.999);
    assert!(rig.rpm() > 0.93 * 150_000.0 / (PI * 12.0));
}

#[test]
fn g97_and_a_new_limit_take_over() {
    let mut rig = pausing(
        "G50 S2000\nG96 S150 M3\nG0 X10.\nM1\nG50 S1200\nM1\nG0 X50.\nG97\nG0 X10.\nM1\nS300\nG0 X90.\nM1",
    );
    for rpm in [2000.0, 1200.0, rpm_at(50.0), 300.0] {
        rig.press(Key::Start);
        assert_near(rig.rpm(), rpm, 2.0);
    }
}

#[test]
fn the_feed_follows_the_spindle_through_its_ramp() {
    let mut rig = started("G97 S2000 M3\nG1 W-60. F0.2");
    rig.run(500);
    let (turns, z) = (rig.sim().spindle_turns, rig.tip()[1]);
    for percent in [50, 100, 60] {
        rig.set_overrides(100, 100, percent);
        rig.run(400);
        assert_near(z - rig.tip()[1], 0.2 * (rig.sim().spindle_turns - turns), 0.01);
    }
}

#[test]
fn a_low_gear_slows_the_feed_but_refuses_a_thread() {
    let mut rig = started("M41\nG97 S2000 M3\nG1 W-5. F0.2\nG32 W-9. F1.\nG0 U2.");
    rig.run(500);
    assert_near(rig.feed_over(100), 200.0, 0.1);
    rig.settle();
    assert_eq!(rig.alarms(), [Cause::SpindleTooSlow { rpm: 2000, top: 1000 }]);
}

#[test]
fn a_program_can_be_tried_out_with_no_spindle() {
    let mut rig = Rig::loaded(fanuc(), FACING);
    rig.switch(|all| all.skip_m = true);
    rig.press(Key::Start);
    assert_eq!((rig.control.state(), rig.sim().spindle_turns), (State::Finished, 0.3));
}

#[test]
fn mdi_goes_on_with_the_surface_speed_and_the_tool_offset() {
    let mut machine = fanuc();
    machine.set("X2", "10").unwrap();
    let mut rig = Rig::loaded(machine, "");
    ["T0202", "G50 S2000", "G96 S150 M3", "G0 X60."].into_iter().for_each(|line| rig.mdi(line));
    assert_near(rig.tip()[0], 70.0, 1e-6);
    assert_near(rig.rpm(), rpm_at(60.0), 2.0);
    rig.mdi("G1 X10. F0.5");
    assert_eq!((rig.alarms(), rig.rpm()), (vec![], 2000.0));
}

#[test]
fn a_jump_counts_the_same_time_and_leaves_the_same_speed() {
    let text = "G50 S2000\nG96 S150 M3\nG1 X40. F0.3\nM1";
    let mut rig = pausing(text);
    rig.control.cycle_start();
    while !rig.control.skip_to_stop(1000) {}
    assert_near(rig.control.machine().counters.cutting, estimate(&fanuc(), text), 0.05);
    assert_near(rig.rpm(), rpm_at(40.0), 2.0);
}
