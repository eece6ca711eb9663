use super::{Deed, LINE, TRAVEL_HEIGHT, Table, laser, preset, warped};
use crate::rig::assert_near;
use talas_control::State;
use talas_machine::Cause;
use talas_machine::head::technology::laser::*;
use talas_machine::head::{Gas, HeadSwitch, Phase};
use talas_machine::panel::{Key, Mode};
use talas_sim::Hole;

const SQUARE: &str = "G0 X20. Y20.\nG70\nG70.2\nG1 X320.\nY170.\nX20. Y20.\nG71";

#[test]
fn a_contour_is_pierced_in_stages_and_cut_at_its_height() {
    let program = "G0 X10. Y10.\nG70\nG70.1\nG1 X15.\nG70.2\nG1 X60.\nG70.3\nG1 X62.\nG71";
    let table = Table::finished(laser(&[]), program);
    let mut phases: Vec<_> = table.ticks.iter().filter(|tick| tick.lit).map(|tick| tick.head.phase).collect();
    phases.dedup();
    assert_eq!(phases, [Phase::Piercing, Phase::LeadIn, Phase::Cutting, Phase::LeadOut]);

    // The presets' two stages last 150 and 200 ms, and go from 6 mm to 4 and on to 2.
    let pierce: Vec<_> = table.ticks.iter().filter(|tick| tick.lit && tick.speed == 0.0).collect();
    assert_eq!(pierce.len(), 350);
    for (at, gap, watts, duty) in [(0, 6.0, 1000.0, 0.3), (74, 5.0, 1250.0, 0.4), (349, 2.0, 1500.0, 0.8)] {
        assert_near(pierce[at].gap, gap, 0.2);
        assert_near(pierce[at].power, watts / 1500.0 * duty, 0.005);
    }
    assert_near(table.count(|tick| tick.head.phase == Phase::Purging) as f64, 500.0, 5.0);
    assert!(table.worst_gap(0.8) < 0.05, "{}", table.worst_gap(0.8));
    let middle = table.cutting().find(|tick| tick.at[0] > 40.0).unwrap();
    assert_eq!((middle.head.gas, middle.head.pressure, middle.power), (Some(Gas::Oxygen), 80, 1.0));
    assert_near(middle.at[3], 2.0, 1e-3);

    let end = table.now();
    assert_eq!((end.head.gas, end.head.phase), (None, Phase::Off));
    assert_near(end.gap, TRAVEL_HEIGHT, 1e-3);
    assert_near(end.at[3], 0.0, 1e-3);
}

#[test]
fn the_gap_is_held_on_a_warped_sheet() {
    // Blocks 0 and 5 cut at 3000 and 14,000 mm/min.
    for (block, height, warp, within) in [(0, 0.8, 3.0, 0.05), (5, 0.6, 3.0, 0.07), (5, 0.6, 10.0, 0.15)] {
        let table = Table::finished(warped(laser(&[]), warp), &format!("G10 L3 P{block}\n{SQUARE}"));
        let heights = || table.cutting().map(|tick| tick.at[2]);
        assert!(heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min) > 1.8 * warp);
        println!("block {block}, warp {warp}: within {:.3} mm", table.worst_gap(height));
        assert!(table.worst_gap(height) < within);
    }
    let mut fixed = Table::started(warped(laser(&[(FIXED_HEIGHT, 1.0)]), 3.0), SQUARE);
    fixed.settle();
    assert_eq!(fixed.rig.alarms(), [Cause::TipTouch]);
}

#[test]
fn the_nozzle_does_not_dive_into_holes_or_off_the_edge() {
    let mut table = Table::started(laser(&[]), "G0 X10. Y10.\nG70\nG70.2\nG1 X300.\nG71");
    let holes = [(20.0, 0.2), (30.0, 1.0), (45.0, 3.0), (80.0, 15.0), (1120.0, 1000.0)];
    table.rig.sim().holes = holes.map(|(x, radius)| Hole { center: [x, 10.0], radius }).into();
    table.finish();
    println!("over holes: within {:.3} mm", table.worst_gap(0.8));
    assert!(table.worst_gap(0.8) < 0.25);

    // Along an edge it sees something, but nothing to go by.
    let mut table = Table::started(laser(&[]), "G0 X10. Y10.\nG70\nG70.2\nG1 X300.\nG71");
    table.rig.sim().holes =
        (6..60).map(|at| Hole { center: [5.0 * f64::from(at), 10.0], radius: 8.0 }).collect();
    table.settle();
    assert_eq!(table.rig.alarms(), [Cause::SheetLost]);
}

#[test]
fn power_follows_the_real_speed() {
    // Block 0 cuts at 50 mm/s with 1500 W and 100%, and at 10 mm/s has half of that and 60%.
    for percent in [100, 60, 10, 150] {
        let mut table = Table::loaded(laser(&[]), "G0 X10. Y10.\nG70\nG70.2\nG1 X20.\nY15.\nG71");
        table.rig.set_overrides(percent, 100, 100);
        table.go_on();
        assert!(table.cutting().count() > 200);
        for tick in table.cutting() {
            let share = ((tick.speed - 10.0) / 40.0).clamp(0.0, 1.0);
            assert_near(tick.head.beam.watts.into(), 750.0 + 750.0 * share, 25.0);
            assert_near(tick.head.beam.duty.into(), 60.0 + 40.0 * share, 2.0);
            assert_near(tick.head.beam.hertz.into(), 1000.0 + 4000.0 * share, 130.0);
        }
    }
}

#[test]
fn a_raster_changes_its_power_without_a_stop() {
    let pixels: String =
        (1..=80).map(|at| format!("G1 X{:.2} S{}\n", 0.25 * f64::from(at), at % 4 * 250)).collect();
    for (code, is_dynamic) in [(3, false), (4, true)] {
        let table =
            Table::finished(preset("grbl-laser", &[]), &format!("F3000 M{code} S0\n{pixels}G0 X0\nM5"));
        let forth = |pair: &&[super::Tick]| pair[1].at[0] > pair[0].at[0];
        for pair in table.ticks.windows(2).filter(forth) {
            let (x, tick) = (f64::midpoint(pair[0].at[0], pair[1].at[0]), pair[1]);
            assert!(!(2.0..18.0).contains(&x) || tick.speed > 49.9, "{tick:?}");
            // A tick at the edge of a pixel may go either way.
            if (0.02..0.98).contains(&(x * 4.0).fract()) {
                let wanted = (x * 4.0).ceil() % 4.0 / 4.0 * if is_dynamic { tick.speed / 50.0 } else { 1.0 };
                assert_near(tick.power, wanted, 0.015);
            }
        }
        assert!(table.ticks.windows(2).all(|pair| forth(&pair) || !pair[1].lit));
        assert!(table.ticks.iter().all(|tick| tick.at[2] == table.ticks[0].at[2] && tick.head.gas.is_none()));
    }
}

#[test]
fn g72_measures_the_sensor_and_the_machine_keeps_it() {
    let spoilt: Vec<_> = (0..9).map(|point| (POINT_COUNTS.in_row(point), 500.0)).collect();
    let mut table = Table::started(laser(&spoilt), LINE);
    table.settle();
    assert_eq!(table.rig.alarms(), [Cause::BadSensorCurve]);

    let table = Table::finished(laser(&spoilt), &format!("G72\n{LINE}"));
    assert!(table.worst_gap(0.8) < 0.06);
    let variables = &table.rig.control.machine().variables;
    for point in 0..9 {
        let height = POINT_HEIGHT.in_row(point).get(variables).unwrap();
        let counts = POINT_COUNTS.in_row(point).get(variables).unwrap();
        assert_near(5.0 * counts / (4000.0 - counts), height, 0.025);
    }
}

#[test]
fn a_test_shot_lasts_its_time_and_a_gas_test_until_a_reset() {
    let mut table = Table::loaded(laser(&[]), "");
    table.rig.choose(Mode::Mdi, 0);
    table.rig.control.set_mdi("G72.1 P120 Q750 R50\nG72.2 Q1 R5.");
    table.go_on();
    table.run(300);
    assert_eq!(table.count(|tick| tick.lit && (tick.power - 0.25).abs() < 0.001), 120);
    assert_eq!((table.now().head.gas, table.now().head.pressure), (Some(Gas::Nitrogen), 500));
    assert!(table.rig.output(13));
    table.rig.press(Key::Reset);
    assert!(!table.rig.output(13));
}

#[test]
fn trials_do_without_the_beam() {
    let trials: [(Deed, bool); 5] = [
        (|table| table.flip(HeadSwitch::Test), true),
        (|table| table.flip(HeadSwitch::Simulation), false),
        (|table| table.rig.switch(|own| own.dry_run = true), false),
        (|table| table.rig.switch(|own| own.skip_m = true), false),
        (|table| table.rig.switch(|own| own.machine_lock = true), false),
    ];
    for (choose, has_height) in trials {
        let mut table = Table::loaded(laser(&[]), LINE);
        choose(&mut table);
        assert_eq!(table.go_on(), State::Finished);
        assert_eq!(table.count(|tick| tick.lit || tick.head.gas.is_some()), 0);
        assert_eq!(table.count(|tick| tick.gap < TRAVEL_HEIGHT - 0.001) > 0, has_height);
    }
    // The beam does not come on in the middle of a contour that has not been pierced.
    let mut table = Table::loaded(laser(&[]), &format!("{LINE}\n{LINE}"));
    table.flip(HeadSwitch::Test);
    table.rig.control.cycle_start();
    table.until(|tick| tick.at[0] > 20.0);
    table.flip(HeadSwitch::Test);
    table.until(|tick| tick.lit);
    assert_eq!(table.now().head.phase, Phase::Piercing);
}

#[test]
fn single_cut_and_single_part_stop_between_contours() {
    let program = format!("N1\n{LINE}\n{LINE}\nN2\n{LINE}");
    for (switch, stops) in [(HeadSwitch::SingleCut, &[1, 2, 3][..]), (HeadSwitch::SinglePart, &[2])] {
        let mut table = Table::loaded(laser(&[]), &program);
        table.flip(switch);
        for contours in stops {
            assert_eq!(
                (table.go_on(), table.rig.control.readout().condition.contours),
                (State::Stopped, *contours)
            );
            assert_near(table.now().gap, TRAVEL_HEIGHT, 1e-3);
        }
        assert_eq!(table.go_on(), State::Finished);
    }
}

#[test]
fn a_hold_in_a_pierce_repeats_its_stage() {
    let mut table = Table::started(laser(&[]), LINE);
    table.until(|tick| tick.lit && tick.gap < 3.0);
    table.rig.control.feed_hold();
    assert_eq!(table.settle(), State::Held);
    assert_eq!(table.now().head.gas, None);
    table.ticks.drain(..table.ticks.len() - 1);
    assert_eq!(table.go_on(), State::Finished);
    assert_eq!(table.count(|tick| tick.lit && tick.speed == 0.0), 200);
    let first = table.ticks.iter().position(|tick| tick.lit).unwrap();
    assert!(first > 500, "the gas has flowed for only {first} ms");
    // The sensor's curve is straight from 3 mm to 5, which is off by 0.11 in the middle.
    assert_near(table.ticks[first].gap, 4.0, 0.15);
}

#[test]
fn skipping_ends_where_running_does() {
    let mut table = Table::started(warped(laser(&[]), 5.0), &format!("{SQUARE}\n{LINE}"));
    // So small a budget ends jumps in the middle of contours.
    table.rig.unchecked(|control| while !control.skip_to_stop(1) {});
    assert_eq!(table.rig.alarms(), []);
    table.rig.assert_at(State::Finished, [60.0, 10.0, -45.0]);
}
