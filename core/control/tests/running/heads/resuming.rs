//! Going on after a hold, a reset or from a chosen contour leaves nothing uncut.

use super::{Table, laser, plasma, warped};
use talas_control::State;
use talas_machine::head::technology::laser::{ACCELERATION, WANTED_PART};
use talas_machine::head::{HeadSwitch, Phase};
use talas_machine::panel::Key;
use talas_machine::{Cause, Machine};

/// 40 mm along X, then half a circle of radius 10.
const HOOK: &str = "G0 X10. Y10.\nG70\nG1 X30. F6000.\nX31.\nX50.\nG3 Y30. J10.\nG71";
const NEST: &str = "N5\nG0 X10. Y10.\nG70\nG1 X20.\nG71\nG0 Y20.\nG70\nG1 X10.\nG71\n\
                    N8\nG0 Y30.\nG70\nG1 X20.\nG71\nG0 Y40.\nG70\nG1 X10.\nG71";

fn both() -> [Machine; 2] {
    [laser(&[]), plasma(&[])]
}

/// The longest stretch of the hook in which the beam was never on, in mm.
fn longest_gap(table: &Table) -> f64 {
    let along = |[x, y]: [f64; 2]| {
        if x <= 50.0 && y < 20.0 { x - 10.0 } else { 40.0 + 10.0 * (x - 50.0).max(0.0).atan2(20.0 - y) }
    };
    let mut lit: Vec<_> = table.cutting().map(|tick| along([tick.at[0], tick.at[1]])).collect();
    lit.extend([0.0, 40.0 + 10.0 * std::f64::consts::PI]);
    lit.sort_by(f64::total_cmp);
    lit.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max)
}

/// The Y of each line that was cut.
fn lines_cut(table: &Table) -> Vec<f64> {
    let mut lines: Vec<_> = table.cutting().map(|tick| tick.at[1].round()).collect();
    lines.dedup();
    lines
}

#[test]
fn the_way_of_braking_is_cut_afterwards() {
    // At 100 mm/s a tick is 0.1 mm, and braking takes 5 mm.
    let stops: [fn(&mut Table); 4] = [
        |table| table.rig.control.tap(Key::Hold),
        |table| table.rig.switch(|switches| switches.single_block = true),
        |table| (0..700).for_each(|_| table.tick(false)),
        |table| table.rig.control.tap(Key::Reset),
    ];
    for machine in both() {
        for (kind, stop) in stops.into_iter().enumerate() {
            for x in [20.0, 28.0, 53.0] {
                let mut table = Table::started(warped(machine.clone(), 2.0), HOOK);
                table.until(|tick| tick.lit && tick.at[0] > x);
                stop(&mut table);
                table.run(400);
                table.settle();
                table.rig.switch(|switches| switches.single_block = false);
                if kind == 3 {
                    table.rig.control.tap(Key::Resume);
                    table.settle();
                }
                if table.rig.control.state() != State::Finished {
                    table.go_on();
                }
                table.finish();
                let gap = longest_gap(&table);
                assert!(gap < 0.15, "{gap} mm: {:?}, stop {kind} at {x}", machine.head);
            }
        }
    }
}

#[test]
fn a_hold_on_the_way_back_loses_nothing() {
    let mut table = Table::started(laser(&[]), HOOK);
    table.until(|tick| tick.at[0] > 28.0);
    table.rig.control.tap(Key::Hold);
    table.settle();
    let stopped = table.now().at[0];
    table.rig.control.cycle_start();
    table.until(|tick| tick.at[0] < stopped - 0.3);
    table.rig.control.tap(Key::Hold);
    assert_eq!(table.settle(), State::Held);
    assert!(table.now().at[0] > 29.0 && !table.now().lit);
    table.go_on();
    table.finish();
    assert!(longest_gap(&table) < 0.15);
}

#[test]
fn a_restart_begins_at_the_chosen_contour_or_part() {
    for machine in both() {
        let mut table = Table::loaded(machine.clone(), NEST);
        assert!(table.rig.control.start_from_contour(1));
        table.settle();
        table.go_on();
        assert_eq!(lines_cut(&table), [20.0, 30.0, 40.0]);
        let condition = table.rig.control.readout().condition;
        assert_eq!((condition.contours, condition.part), (4, Some(8)));

        let mut table = Table::loaded(machine, NEST);
        assert!(table.rig.control.start_from_part(8));
        table.settle();
        table.go_on();
        assert_eq!(lines_cut(&table), [30.0, 40.0]);
    }
    let mut table = Table::loaded(laser(&[]), NEST);
    table.rig.control.start_from_contour(4);
    table.settle();
    assert_eq!(table.rig.alarms(), [Cause::NoSuchContourNumber { number: 5, count: 4 }]);
}

#[test]
fn the_ladder_asks_for_a_part() {
    for (part, lines, alarms) in
        [(8.0, &[30.0, 40.0][..], vec![]), (6.0, &[], vec![Cause::NotAtPart { number: 6 }])]
    {
        let mut table = Table::loaded(laser(&[(WANTED_PART, part)]), NEST);
        table.flip(HeadSwitch::GoToPart);
        table.settle();
        table.go_on();
        assert_eq!((&lines_cut(&table)[..], table.rig.alarms()), (lines, alarms));
    }
}

#[test]
fn the_pointer_runs_the_drawing_with_nothing_lit() {
    let mut table = Table::loaded(plasma(&[]), NEST);
    table.flip(HeadSwitch::Pointer);
    table.go_on();
    // The preset's pointer is 45 mm to the right of the torch, and 20 mm before it.
    assert_eq!(table.count(|tick| tick.lit), 0);
    assert_eq!([0, 1].map(|axis| table.now().at[axis].round()), [10.0 - 45.0, 40.0 + 20.0]);
}

#[test]
fn a_block_takes_its_share_of_the_acceleration() {
    // To 100 mm/s and back to rest over 40 mm takes 0.4 s and one ramp's time.
    for (percent, ticks) in [(100.0, 500), (50.0, 600)] {
        let table = Table::finished(laser(&[(ACCELERATION, percent)]), "G70\nG1 X40. F6000.\nG71");
        assert!(table.cutting().count().abs_diff(ticks) < 8, "{}", table.cutting().count());
    }
}

#[test]
fn an_instant_run_ends_with_the_head_home_and_can_go_on_in_real_time() {
    for machine in both() {
        for budget in [7, 30, 10_000] {
            let mut table = Table::started(warped(machine.clone(), 5.0), NEST);
            while table.rig.control.readout().condition.contours < 3
                && !table.rig.control.skip_to_stop(budget)
            {}
            table.rig.unchecked(|_| {});
            let readout = table.rig.control.readout();
            assert_eq!(
                (readout.state, readout.alarm, readout.condition.head.phase),
                (State::Finished, None, Phase::Off)
            );
            assert_eq!([0, 1, 2].map(|axis| (readout.work[axis] * 1e3).round() / 1e3), [10.0, 40.0, 15.0]);
        }
    }
}
