//! Seeded programs whose outcome follows from arithmetic.

use super::{bar, block, crashes, found, lathe};
use crate::mill;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use talas_machine::{Machine, Shape};
use talas_setup::Setup;

/// How deep a move goes in: it stays clear or only touches, or it is a real hit.
fn depth() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), -1.0..0.02, Just(0.2), 0.2..1.5]
}

fn shape() -> impl Strategy<Value = Shape> {
    prop::sample::select(vec![Shape::Flat, Shape::Ball, Shape::BullNose { corner_radius: 1.0 }])
}

fn milling(shape: Shape, radius: f64) -> Machine {
    let mut machine = mill(&[(0, radius)]);
    machine.tools[0].shape = shape;
    machine
}

fn coarse(cell: f64) -> Setup {
    Setup { cell: Some(cell), ..block() }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_rapid_down_into_a_slot_hits_its_wall_or_floor_by_what_it_is_out(
        (shape, radius, cell) in (shape(), 2.0..6.0, 0.3..0.9),
        (angle, aside, below) in (0.0..std::f64::consts::TAU, depth(), depth()),
    ) {
        let (sin, cos) = angle.sin_cos();
        let at = |along: f64, aside: f64| format!("X{:.4} Y{:.4}", 50.0 + along * cos - aside * sin, 30.0 + along * sin + aside * cos);
        let slot = format!("G0 {} Z2. | G1 Z-10. F100. | {} | G0 Z2.", at(-15.0, 0.0), at(15.0, 0.0));
        let is_hit = |then: String| !found(&milling(shape, radius), &coarse(cell), &format!("{slot} | {then}")).is_empty();
        prop_assert_eq!(is_hit(format!("{} | Z-10.", at(1.0, aside.max(0.0)))), aside > 0.1);
        prop_assert_eq!(is_hit(format!("{} | Z{:.4}", at(1.0, 0.0), -10.0 - below)), below > 0.1);
    }

    #[test]
    fn a_rapid_from_the_side_first_touches_one_radius_before_the_face(radius in 1.0..10.0, y in 15.0..45.0, depth in 0.2..10.0) {
        let all = crashes(&mill(&[(0, radius)]), &coarse(0.5), &format!("G0 X-30. Y{y:.4} Z5. | Z-{depth:.4} | X20."));
        prop_assert_eq!(all.len(), 1);
        prop_assert!((50.0 * all[0].spot.share - (30.0 - radius)).abs() < 0.1, "{:?}", all);
    }

    #[test]
    fn any_path_can_be_gone_over_again_at_rapid(
        (shape, radius, cell) in (shape(), 1.5..6.0, 0.5..1.5),
        points in prop::collection::vec((-5.0..105.0, -5.0..65.0, -12.0..1.0), 2..8),
    ) {
        let words: Vec<_> = points.iter().map(|(x, y, z)| format!("X{x:.3} Y{y:.3} Z{z:.3}")).collect();
        let back: Vec<_> = words.iter().rev().cloned().collect();
        let blocks = format!("G1 F100. {} | G0 {}", words.join(" | "), back.join(" | "));
        prop_assert_eq!(found(&milling(shape, radius), &coarse(cell), &blocks), []);
    }

    #[test]
    fn a_rapid_along_a_turned_step_hits_its_side_or_shoulder_by_what_it_is_out(
        (radius, length, stated) in (8.0..17.0, 5.0..50.0_f64, any::<bool>()),
        (inward, onward) in (depth(), depth()),
    ) {
        let machine = if stated { lathe("fanuc-lathe") } else { Machine::preset("fanuc-lathe").unwrap() };
        let step = format!("T0101 | G0 X{:.4} Z2. | G1 Z-{length:.4} F0.2 | X42. | G0 Z2.", 2.0 * radius);
        let is_hit = |x: f64, z: f64| !found(&machine, &bar(), &format!("{step} | X{:.4} | Z{z:.4}", 2.0 * x)).is_empty();
        prop_assert_eq!(is_hit(radius - inward, -length), inward > 0.1);
        prop_assert_eq!(is_hit(radius + 1.0, -length - onward), onward > 0.1);
    }
}
