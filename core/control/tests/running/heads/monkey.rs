//! Any keys, switches and faults at any time. The table checks the beam at every tick.

use super::{Table, laser, plasma, preset, warped};
use crate::rig::assert_near;
use talas_machine::head::HeadFaults;
use talas_machine::panel::Key;

const CONTOURS: &str = "N1\nG0 X10. Y10.\nG70\nG70.1\nG1 X14.\nG70.2\nG2 I6.\nG1 X30. Y20.\nM1\nG4 P100\nY10.\nG71\n\
    N2\nG0 X40. Y10.\nG70\nG70.2\nG1 X60.\nG70.3\nY12.\nG71";
const RASTER: &str =
    "G0 X10. Y10.\nM4 S500\nG1 X15. F3000\nX20. S0\nX25. S900\nG0 X10. Y12.\nM3\nG1 X25.\nG4 P0.1\nX30.\nM5";

fn meddle(table: &mut Table, random: &mut fastrand::Rng) {
    match random.u8(..24) {
        0..=2 => table.rig.control.feed_hold(),
        3 => table.rig.control.reset(),
        4 => table.rig.sim().door_open = true,
        5 => table.rig.sim().emergency = true,
        6 => {
            let [source, gas_low, tip_touch] = [(); 3].map(|()| random.u8(..3) == 0);
            table.rig.sim().head_faults = HeadFaults { source, gas_low, tip_touch };
        }
        7 => table.rig.set_overrides(10 * random.u8(..=15), 100, 100),
        8 => table.rig.switch(|own| own.single_block = random.u8(..3) == 0),
        9 => table.rig.switch(|own| (own.dry_run, own.optional_stop) = (random.u8(..4) == 0, random.bool())),
        10 => {
            let mut panel = table.rig.control.panel();
            panel.head = random.u8(..) & random.u8(..) & 0x1F;
            table.rig.control.set_panel(panel);
        }
        11 => {
            (0..random.u32(150..400)).for_each(|tick| {
                table.tick(false);
                assert!(tick < 200 || !table.now().lit, "the host is lost");
            });
        }
        12 | 13 => {
            table.rig.control.feed_hold();
            table.run(200);
            if table.rig.control.state() == talas_control::State::Held {
                table.rig.control.hold(if random.bool() { Key::Backward } else { Key::Forward });
                let from = table.ticks.len();
                table.run(200);
                assert!(table.ticks[from..].iter().all(|tick| !tick.lit), "it burns in a retrace");
                table.rig.control.release();
            }
        }
        _ => {
            let sim = table.rig.sim();
            (sim.door_open, sim.emergency, sim.head_faults) = Default::default();
            if !table.rig.alarms().is_empty() {
                table.rig.control.reset();
                table.run(300);
            }
            table.rig.control.cycle_start();
            table.run(random.u32(..1500));
        }
    }
    table.run(random.u32(1..200));
}

#[test]
fn nothing_lights_the_beam_at_the_wrong_time() {
    let cases = std::env::var("PROPTEST_CASES").map_or(3, |cases| cases.parse().unwrap());
    let mut burnt = 0;
    for seed in 0..cases {
        println!("seed {seed}");
        let (machine, text) = match seed % 3 {
            0 => (laser(&[]), CONTOURS),
            1 => (plasma(&[]), CONTOURS),
            _ => (preset("grbl-laser", &[]), RASTER),
        };
        let (mut table, mut random) =
            (Table::started(warped(machine, 2.0), text), fastrand::Rng::with_seed(seed));
        (0..60).for_each(|_| meddle(&mut table, &mut random));
        burnt += table.cutting().count();
        table.rig.control.reset();
        table.run(1000);
        // Whatever the head has done, the control knows where the motors are.
        let (known, real) = (table.rig.control.commanded(), table.now().at);
        (0..4).for_each(|axis| assert_near(known[axis], real[axis], 1e-3));
    }
    assert!(burnt > 500 * cases as usize, "it has cut for only {burnt} ms");
}
