use crate::*;
use FlawKind::{Gouge, Leftover};
use proptest::prelude::*;
use talas_gauge::{cell_for, finest_tolerance};
use talas_machine::Cause;

const POCKET: [f64; 4] = [10.0, 8.0, 40.0, 32.0];

/// Round the top of the block, this wide.
fn chamfer(width: f64, clockwise: bool) -> String {
    let corners = if clockwise { "Y41.|X61.|Y-1.|X-1." } else { "X61.|Y41.|X-1.|Y-1." };
    format!("T30 M6|G0 Z2.|X-1. Y-1.|G1 Z{:.3}|{corners}|G0 Z2.", -1.0 - width)
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn any_way_of_cutting_a_shape_passes(
        shift in (0.0..5.0, 0.0..5.0), depth in 0.1..9.0, step in 1.5..5.5, width in 0.1..1.5, cell in 0.18..0.25,
    ) {
        let own = [10.0 + shift.0, 4.0 + shift.1, 40.0 + shift.0, 28.0 + shift.1];
        let first = [pocket(10, own, depth, 7.0, false), hole(5, [52.0, 10.0], 20.0), chamfer(width, true)];
        let longhand = "T5 M6|G0 Z2.|X52. Y10.|G1 Z-8.|G0 Z2.|G1 Z-18.|G0 Z2.".to_owned();
        let second = [chamfer(width, false), longhand, pocket(6, own, depth, step, true)];
        let target = target(&part(&mill(), &first.join("|")));
        prop_assert_eq!(flaws(&part(&mill(), &second.join("|")), &target), []);
        let finer = Setup { cell: Some(cell), ..mill() };
        prop_assert_eq!(flaws(&part(&finer, &second.join("|")), &target), []);
    }

    #[test]
    fn a_wall_or_a_floor_is_judged_by_the_tolerance(shift in 0.0..5.0f64, depth in 1.0..9.0f64, error in 0.06..0.6f64) {
        let right = 40.0 + shift;
        let cut = |wall: f64, floor: f64| part(&mill(), &pocket(10, [10.0, 8.0, right + wall, 32.0], depth + floor, 7.0, false));
        let target = target(&cut(0.0, 0.0));
        for (kind, error) in [(Gouge, error), (Leftover, -error)] {
            let (wall, floor) = ([[right - 5.0, 8.0, -depth], [right + 0.6, 32.0, 0.0]], -depth - error);
            assert_flaw(&flaws(&cut(error, 0.0), &target), kind, error.abs(), wall);
            assert_flaw(&flaws(&cut(0.0, error), &target), kind, error.abs(), [[10.0, 8.0, floor], [right, 32.0, floor]]);
            // Their corner is 0.057 off, but no face is.
            prop_assert_eq!(flaws(&cut(0.04 * error.signum(), 0.04 * error.signum()), &target), []);
        }
    }

    #[test]
    fn a_fin_as_thick_as_a_cell_is_found(y in 12.0..25.0f64) {
        let slots = |gap: f64| format!("T10 M6|G0 Z2.|X-6. Y{y:.3}|G1 Z-4.|X66.|Y{:.3}|X-6.|G0 Z2.", y + 10.0 + gap);
        let target = target(&part(&mill(), &format!("{}|X-6. Y{:.3}|G1 Z-4.|X66.", slots(0.26), y + 5.0)));
        let fin = [[0.0, y + 5.0, -0.1], [60.0, y + 5.26, 0.0]];
        assert_flaw(&flaws(&part(&mill(), &slots(0.26)), &target), Leftover, 4.0, fin);
    }

    #[test]
    fn a_fin_between_the_grids_lines_is_found_and_passes_that_just_meet_leave_none(y in 12.0..25.0f64, gap in 0.02..0.1f64) {
        let slots = |gap: f64| format!("T10 M6|G0 Z2.|X-6. Y{y:.3}|G1 Z-4.|X66.|Y{:.3}|X-6.|G0 Z2.", y + 10.0 + gap);
        let found = |gap: f64| {
            let target = target(&part(&mill(), &format!("{}|X-6. Y{:.3}|G1 Z-4.|X66.", slots(gap), y + 5.0)));
            let mut workpiece = workpiece(&mill(), &slots(gap));
            while !workpiece.cut_to(Spot::END, 100_000) {}
            Comparison::of(&workpiece, &target, TOLERANCE).unwrap().finish().flaws
        };
        assert_flaw(&found(gap), Leftover, 4.0, [[0.0, y + 5.0, -0.1], [60.0, y + 5.1, 0.0]]);
        prop_assert_eq!(found(0.0), []);
    }

    #[test]
    fn a_small_hole_that_is_missing_is_found(x in 45.0..55.0f64, y in 5.0..35.0f64) {
        let rest = pocket(10, POCKET, 3.0, 7.0, false);
        let target = target(&part(&mill(), &format!("{rest}|{}", hole(1, [x, y], 5.0))));
        let found = flaws(&part(&mill(), &rest), &target);
        // Its middle is a radius from the target's wall, and within half a cell's diagonal of a sample.
        prop_assert!(matches!(found[..], [Flaw { kind: Leftover, size: 0.32..0.51, .. }]), "{found:?}");
        prop_assert!((found[0].point[0] - x).hypot(found[0].point[1] - y) < 0.2);
    }
}

#[test]
fn compensation_and_a_hand_offset_give_one_part() {
    let by_g41 = "T10 M6|G0 Z2.|X-20. Y-20.|G1 Z-5.|G41 D10 X4. Y-6.|Y36.|X56.|Y4.|X-6.|G40 X-20. Y-20.";
    let by_hand = "T20 M6|G0 Z2.|X-20. Y-6.|G1 Z-5.|X66.|Y46.|X-6.|Y-20.";
    assert_eq!(flaws(&part(&mill(), by_hand), &target(&part(&mill(), by_g41))), []);
}

#[test]
fn a_hole_is_judged_by_its_size_place_and_depth() {
    let drill = |drill, x, depth| part(&mill(), &hole(drill, [x, 20.0], depth));
    let (target, around) = (target(&drill(5, 30.0, 10.0)), [[27.3, 17.3, -10.2], [32.7, 22.7, 0.0]]);
    assert_flaw(&flaws(&drill(51, 30.0, 10.0), &target)[..1], Gouge, 0.05, around);
    // The point's flank is at 59° to the axis.
    assert_flaw(&flaws(&drill(5, 30.0, 10.1), &target), Gouge, 0.1 * 59f64.to_radians().sin(), around);
    let mut moved = flaws(&drill(5, 30.1, 10.0), &target);
    moved.retain(|flaw| flaw.size > 0.08);
    moved.sort_by_key(|flaw| flaw.kind);
    assert_flaw(&moved[..1], Gouge, 0.1, [[32.0, 19.0, -9.0], [32.7, 21.0, 0.0]]);
    assert_flaw(&moved[1..], Leftover, 0.1, [[27.3, 19.0, -9.0], [28.0, 21.0, 0.0]]);
}

#[test]
fn a_chamfer_that_is_missing_or_too_deep_is_found() {
    let target = target(&part(&mill(), &chamfer(0.5, true)));
    let block = [[0.0, 0.0, -0.7], [60.0, 40.0, 0.0]];
    assert_flaw(&flaws(&part(&mill(), &chamfer(0.6, true)), &target), Gouge, 0.1 / 2f64.sqrt(), block);
    assert_flaw(&flaws(&part(&mill(), "G0 Z2."), &target), Leftover, 0.5 / 2f64.sqrt(), block);
}

#[test]
fn another_stepover_passes_while_its_scallops_are_within_the_tolerance() {
    let raster = |step: f64| {
        let rows = (0..=(44.0 / step) as u32)
            .map(|row| format!("|Y{:.3}|X{}.", f64::from(row) * step - 2.0, [65, -5][row as usize % 2]));
        part(&mill(), &format!("T31 M6|G0 Z2.|X-5. Y-2.|G1 Z-1.{}", rows.collect::<String>()))
    };
    // A ball of R4 leaves a scallop of about step² / 32.
    let target = target(&raster(0.3));
    assert_eq!(flaws(&raster(1.0), &target), []);
    assert_near(flaws(&raster(2.0), &target)[0].size, 4.0 - 15f64.sqrt(), 0.02);
}

#[test]
fn a_slug_that_falls_out_is_no_part_of_either() {
    let round = "T6 M6|G0 Z2.|X42. Y20.|G1 Z-16.|G3 I-12.|G0 Z2.";
    let cleared = "T20 M6|G0 Z2.|X35. Y20.|G1 Z-16.|G2 I-5.|G0 Z2.";
    let [round, cleared] = [round, cleared].map(|blocks| part(&mill(), blocks));
    assert_eq!(flaws(&round, &target(&cleared)), []);
    assert_eq!(flaws(&cleared, &target(&round)), []);
    let held = part(&mill(), "T6 M6|G0 Z2.|X42. Y20.|G1 Z-14.9|G3 I-12.|G0 Z2.");
    assert_eq!(flaws(&held, &target(&round))[0].kind, Leftover);
}

#[test]
fn a_part_that_is_all_cut_away_is_a_gouge() {
    let gone = part(&mill(), "T20 M6|G0 X-20. Y5. Z-16.|G1 X80.|Y20.|X-20.|Y35.|X80.");
    assert_flaw(&flaws(&gone, &target(&part(&mill(), "G0 Z2."))), Gouge, 15.0, [[30.0, 20.0, -7.5]; 2]);
    assert_eq!(Target::of(&gone).err(), Some(Cause::NoPart));
}

#[test]
fn the_map_covers_a_flaw_in_its_shade_and_any_budget_finds_the_same() {
    let cut = |depth| part(&mill(), &pocket(10, POCKET, depth, 7.0, false));
    let (target, deep) = (target(&cut(3.0)), cut(3.1));
    let mut comparison = Comparison::new(&deep, &target, TOLERANCE).unwrap().with_map();
    assert!((0..).take_while(|_| !comparison.advance(1)).count() > 10);
    let verdict = comparison.finish();
    assert_flaw(
        &verdict.flaws,
        Gouge,
        flaws(&deep, &target)[0].size,
        [[10.0, 8.0, -3.1], [40.0, 32.0, -3.1]],
    );
    assert!(verdict.map.machined.iter().all(|shade| *shade == 0));
    let xs = verdict.map.positions.iter().step_by(3).map(|x| f64::from(*x));
    assert_near(xs.clone().fold(f64::MAX, f64::min), 10.0, 0.3);
    assert_near(xs.fold(f64::MIN, f64::max), 40.0, 0.3);
}

#[test]
fn a_tolerance_that_the_cells_cannot_hold_is_refused() {
    let coarse = part(&Setup { cell: Some(1.0), ..mill() }, "G0 Z2.");
    let refusal = |part: &Material, tolerance| Comparison::new(part, &target(&coarse), tolerance).err();
    assert_eq!(refusal(&coarse, 0.1), Some(Cause::ToleranceTooFine { tolerance: 0.1, finest: 0.2 }));
    assert_eq!(refusal(&coarse, 0.2), None);
    assert_eq!(refusal(&part(&lathe(), "G0 X40."), 0.2), Some(Cause::TargetKind));
    assert_eq!([0.05, 0.1].map(|tolerance| finest_tolerance(cell_for(tolerance))), [0.05, 0.1]);
}
