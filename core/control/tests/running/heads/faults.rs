//! Each way to break a cut off.

use super::{Deed, LINE, Table, laser, plasma};
use crate::rig::assert_near;
use talas_control::State;
use talas_machine::head::technology::{laser as of_laser, plasma as of_plasma};
use talas_machine::panel::Key;
use talas_machine::signals::{self as signal, INPUTS};
use talas_machine::{Cause, Machine};

fn cutting(machine: Machine) -> Table {
    let mut table = Table::started(machine, LINE);
    table.until(|tick| tick.at[0] > 25.0);
    assert!(table.now().lit);
    table
}

/// Tells how many ticks the beam has lasted.
fn break_off(table: &mut Table, mishap: Deed) -> usize {
    let from = table.ticks.len();
    mishap(table);
    table.settle();
    // A drive's fault takes half a second to be an alarm.
    table.run(500);
    let lasted = table.ticks[from..].iter().take_while(|tick| tick.lit).count();
    assert!(table.ticks[from + lasted..].iter().all(|tick| !tick.lit), "it has come on again");
    lasted
}

#[test]
fn each_stop_puts_out_beam_and_arc_and_leaves_the_height() {
    // What goes through the ladder takes up to two ticks to come.
    let stops: [(Deed, usize, State); 9] = [
        (|table| table.rig.control.feed_hold(), 1, State::Held),
        (|table| table.rig.sim().door_open = true, 0, State::Held),
        (|table| table.rig.control.force(signal::AXIS_FREE, Some(false)), 1, State::Held),
        (|table| (0..400).for_each(|_| table.tick(false)), 200, State::Held),
        (|table| table.rig.control.reset(), 2, State::Ready),
        (|table| table.rig.sim().emergency = true, 0, State::Alarm),
        (|table| table.rig.sim().slides[0].ends[0] = 0.0, 0, State::Alarm),
        (|table| table.rig.sim().drive_faults = 2, 0, State::Alarm),
        (|table| table.rig.control.force(INPUTS.nth(5), Some(true)), 2, State::Alarm),
    ];
    for (index, (mishap, within, state)) in stops.into_iter().enumerate() {
        let chiller = crate::rig::rewired(laser(&[]), "chiller_fault   X4", "chiller_fault X5");
        for (machine, height) in [(chiller, 0.8), (plasma(&[]), 1.5)] {
            let mut table = cutting(machine);
            let lasted = break_off(&mut table, mishap);
            assert!(lasted <= within, "stop {index} took {lasted} ms");
            let (readout, now) = (table.rig.control.readout(), table.now());
            assert_eq!(
                (readout.state, now.head.interrupted, now.head.gas),
                (state, true, None),
                "stop {index}"
            );
            assert_near(now.gap, height, 0.05);
            assert_near(readout.machine[2], now.at[2], 0.001);
            let burnt_to = table.cutting().last().unwrap().at[0];
            assert_near(f64::from(now.head.dark) / 1000.0, now.at[0] - burnt_to, 0.003);
        }
    }
}

#[test]
fn no_ladder_keeps_the_beam_on_with_the_door_open() {
    let mut table = cutting(laser(&[]));
    table.rig.control.force(INPUTS.nth(1), Some(true));
    assert_eq!(break_off(&mut table, |table| table.rig.sim().door_open = true), 0);
    let stood = table.now().at;
    table.rig.sim().door_open = false;
    table.run(1000);
    assert_eq!((table.rig.control.state(), table.now().at), (State::Held, stood));
}

#[test]
fn each_fault_of_the_head_is_an_alarm_after_its_delay() {
    let faults: [(Machine, Deed, usize, Cause); 5] = [
        (laser(&[]), |table| table.rig.sim().head_faults.source = true, 0, Cause::SourceNotReady),
        // The line takes 37 ms to empty to the alarm's level.
        (laser(&[]), |table| table.rig.sim().head_faults.gas_low = true, 337, Cause::GasLow),
        (laser(&[]), |table| table.rig.sim().head_faults.tip_touch = true, 100, Cause::TipTouch),
        (plasma(&[]), |table| table.rig.sim().head_faults.source = true, 50, Cause::ArcLost),
        (plasma(&[]), |table| table.rig.sim().head_faults.tip_touch = true, 100, Cause::TipTouch),
    ];
    for (machine, mishap, delay, cause) in faults {
        let mut table = cutting(machine);
        assert_near(break_off(&mut table, mishap) as f64, delay as f64, 2.0);
        assert_eq!(table.rig.alarms(), [cause]);
        let stood = table.now().at;
        table.rig.sim().head_faults = Default::default();
        table.rig.control.tap(Key::Reset);
        assert_eq!((table.settle(), table.now().at), (State::Ready, stood));
        assert_eq!(table.go_on(), State::Finished);
    }
    let mut table = cutting(plasma(&[(of_plasma::NO_ARC_ALARM, 1.0)]));
    table.rig.sim().head_faults.source = true;
    table.finish();
    assert!(table.worst_gap(1.5) < 0.05);
}

#[test]
fn a_touch_that_goes_away_is_retried_with_nothing_left_uncut() {
    let mut table = cutting(laser(&[(of_laser::TOUCH_RETRIES, 1.0)]));
    table.rig.sim().head_faults.tip_touch = true;
    table.run(250);
    assert_eq!((table.now().lit, table.now().speed), (false, 0.0));
    table.rig.sim().head_faults.tip_touch = false;
    table.until(|tick| tick.lit);
    assert_near(table.now().gap, 0.8, 0.05);
    table.finish();
    assert_eq!(table.count(|tick| !tick.lit && tick.speed > 0.0 && (11.0..59.0).contains(&tick.at[0])), 0);
}

#[test]
fn what_keeps_a_contour_from_beginning_is_an_alarm() {
    let lowered = |mut machine: Machine| {
        machine.work_offsets[0][2] = -500.0;
        machine
    };
    let limited = |mut machine: Machine, name| {
        machine.parameters.set(name, if name == "PRM90" { -500_000 } else { 10_000 }).unwrap();
        machine
    };
    let sound: Deed = |_| {};
    let range = Cause::TechnologyRange { name: "#4007".into(), value: 0, min: 1, max: 100_000 };
    let cases: [(Machine, Deed, Cause); 12] = [
        (lowered(laser(&[])), sound, Cause::SheetNotFound),
        (lowered(plasma(&[])), sound, Cause::SheetNotFound),
        (limited(laser(&[]), "PRM90"), sound, Cause::SheetNotFound),
        (limited(plasma(&[]), "PRM90"), sound, Cause::SheetNotFound),
        (limited(laser(&[]), "PRM83"), sound, Cause::HeadAtLimit { axis: 'W' }),
        (laser(&[(of_laser::GAIN_P, 0.01)]), sound, Cause::HeightUnsteady),
        (laser(&[(of_laser::FOCUS_AXIS, 3.0)]), sound, Cause::NoHeadAxis { name: "#4001".into() }),
        (plasma(&[(of_plasma::SENSING_SPEED, 0.0)]), sound, range),
        (laser(&[]), |table| table.rig.sim().head_faults.gas_low = true, Cause::GasLow),
        (laser(&[]), |table| table.rig.sim().head_faults.tip_touch = true, Cause::TipTouch),
        (plasma(&[]), |table| table.rig.sim().head_faults.tip_touch = true, Cause::TipTouch),
        (plasma(&[]), |table| table.rig.sim().head_faults.source = true, Cause::NoArcFormed),
    ];
    for (machine, mishap, cause) in cases {
        let lowest = machine.parameters.of_axis(talas_machine::parameters::LOWER_LIMIT, 2).max(-45.0 - 80.0);
        let mut table = Table::started(machine, LINE);
        mishap(&mut table);
        assert_eq!((table.settle(), table.rig.alarms()), (State::Alarm, vec![cause]));
        assert_eq!(table.cutting().count(), 0);
        assert!(table.ticks.iter().all(|tick| tick.at[2] > lowest - 1e-3) && !table.now().lit);
    }
}

#[test]
fn the_spindle_key_gives_a_laser_no_power() {
    // Not even one whose settings the bridge has not got.
    for settings in [&[][..], &[(of_laser::FOLLOW_SPEED, 0.0)]] {
        let mut table = Table::loaded(laser(settings), "");
        table.rig.press(Key::SpindleCw);
        assert_eq!((table.rig.output(0), table.rig.sim().outputs.power), (true, Some(0)));
    }
}

#[test]
fn machine_lock_in_a_contour_loses_no_height() {
    let mut table = cutting(plasma(&[]));
    break_off(&mut table, |table| table.rig.control.feed_hold());
    for on in [true, false] {
        table.rig.unchecked(|control| {
            let mut panel = control.panel();
            panel.switches.machine_lock = on;
            control.set_panel(panel);
        });
    }
    assert_near(table.rig.control.commanded()[2], table.now().at[2], 1e-3);
}

#[test]
fn nothing_burns_until_machine_lock_has_let_go() {
    let mut table = Table::loaded(laser(&[]), "G1 F3000\nM3 S1000\nX20.\nM5\nG0 Y5.\nM3\nG1 X0\nM5");
    table.rig.switch(|switches| switches.machine_lock = true);
    table.settle();
    table.rig.control.cycle_start();
    table.run(100);
    table.rig.switch(|switches| switches.machine_lock = false);
    while table.rig.control.state() == State::Running {
        table.rig.control.simulate(1);
        assert!(!table.rig.control.link().bridge.machine().outputs.lit);
    }
}
