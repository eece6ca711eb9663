//! What drops out, when, and how large it is.

use super::*;
use std::f64::consts::PI;
use talas_machine::Cause;
use talas_preview::Spot;

fn counts(cut: &SheetCut) -> [u32; 2] {
    [cut.tally().parts, cut.tally().slugs]
}

fn warnings(cut: &SheetCut) -> Vec<(Cause, u32)> {
    cut.warnings().map(|warning| (warning.cause.clone(), warning.place.line)).collect()
}

#[test]
fn a_part_is_half_a_kerf_within_its_path_and_a_hole_half_a_kerf_beyond() {
    let cut = laser(&(hole([30.0, 20.0], 8.0) + &rectangle([0.0; 2], [60.0, 40.0])));
    assert_eq!((counts(&cut), cut.tally().pierces), ([1, 1], 2));
    // The circle's chords lie 0.004 mm within it at most.
    assert_near(cut.tally().area, (60.0 - KERF) * (40.0 - KERF) - PI * (8.0 + KERF / 2.0).powi(2), 0.2);
    assert_eq!(cut.bounds(), [[-15.0, -10.0, -3.0], [70.0, 50.0, 0.0]]);
    assert_eq!(warnings(&cut), []);
}

#[test]
fn a_hole_is_cut_with_the_inner_kerf() {
    let blocks = hole([30.0, 20.0], 8.0) + &rectangle([0.0; 2], [60.0, 40.0]);
    let cut = cut_from(&read(&machine("pulser3-laser", &[("#4412", "8000")]), &blocks), None);
    assert_near(cut.tally().area, (60.0 - KERF) * (40.0 - KERF) - PI * 8.4 * 8.4, 0.2);
}

#[test]
fn a_pierce_on_the_outline_bites_into_the_part() {
    let square = [[20.0, 0.0], [40.0, 0.0], [40.0, 40.0], [0.0, 40.0], [0.0, 0.0], [20.0, 0.0]];
    let (radius, angle) = (PIERCE / 2.0, 2.0 * (KERF / PIERCE).acos());
    let bite = radius * radius * (angle - angle.sin()) / 2.0;
    assert_near(laser(&contour(&square)).tally().area, (40.0 - KERF).powi(2) - bite, 0.005);
}

#[test]
fn a_contour_that_does_not_close_leaves_its_part_in_the_sheet() {
    let with_gap =
        |gap| counts(&laser(&contour(&[[-3.0, 0.0], [40.0, 0.0], [40.0, 40.0], [0.0, 40.0], [0.0, gap]])));
    assert_eq!(with_gap(KERF + 0.02), [0, 0]);
    assert_eq!(with_gap(KERF - 0.02), [1, 0]);
}

#[test]
fn a_part_drops_where_its_contour_closes_and_not_where_that_ends() {
    // The last side crosses the lead-in after 40 of its 50 mm, and a second lap follows the first side.
    let points = [[-3.0, 0.0], [40.0, 0.0], [40.0, 40.0], [0.0, 40.0], [0.0, -10.0], [0.0, 0.0], [30.0, 0.0]];
    let path = read(&machine("pulser3-laser", &[]), &contour(&points));
    let (cut, index) = (cut_from(&path, None), path.moves_of_line(0, 7).next().unwrap());
    let dropped = |millimetres: f64| cut.dropped(Spot { index, share: millimetres / 50.0 }).len();
    assert_eq!([dropped(39.7), dropped(40.0)], [0, 1]);
}

#[test]
fn parts_with_common_lines_drop_one_by_one() {
    let mut blocks: String =
        (0..=2).map(|row| f64::from(row) * 20.0).map(|y| contour(&[[-2.0, y], [92.0, y]])).collect();
    blocks.extend((0..=3).map(|column| f64::from(column) * 30.0).map(|x| contour(&[[x, -2.0], [x, 42.0]])));
    let path = read(&machine("pulser3-laser", &[]), &blocks);
    let cut = cut_from(&path, None);
    assert_eq!(counts(&cut), [6, 0]);
    assert_near(cut.tally().area, 6.0 * (30.0 - KERF) * (20.0 - KERF), 0.01);
    let last = (0..path.move_count()).rfind(|index| path.feeds[*index as usize] > 0.0).unwrap();
    assert_eq!([0.4, 0.6, 1.0].map(|share| cut.dropped(Spot { index: last, share }).len()), [4, 5, 6]);
    assert_eq!(warnings(&cut), []);
}

#[test]
fn a_part_in_a_hole_is_a_part_and_a_hole_alone_is_scrap() {
    let ring = contour(&[[24.0, 20.0], [20.0, 20.0], [20.0, 80.0], [80.0, 80.0], [80.0, 20.0], [20.0, 20.0]]);
    let nest =
        hole([50.0; 2], 4.0) + &rectangle([40.0; 2], [20.0; 2]) + &ring + &rectangle([0.0; 2], [100.0; 2]);
    let kinds: Vec<_> = laser(&nest).dropped(Spot::END).iter().map(|piece| piece.is_part).collect();
    assert_eq!(kinds, [false, true, false, true]);
    assert_eq!(counts(&laser(&hole([50.0; 2], 4.0))), [0, 1]);
}

#[test]
fn a_cut_into_a_part_that_has_dropped_does_nothing_and_is_warned_of() {
    let outline = rectangle([0.0; 2], [60.0, 40.0]);
    let cut = laser(&(outline.clone() + &hole([30.0, 20.0], 8.0)));
    assert_eq!((counts(&cut), warnings(&cut)), ([1, 0], vec![(Cause::PieceHasDropped, 10)]));
    assert_near(cut.tally().area, (60.0 - KERF) * (40.0 - KERF), 0.01);
    // A second pass runs in the kerf of the first.
    assert_eq!(warnings(&laser(&outline.repeat(2))), []);
}

#[test]
fn a_corner_is_cut_off_a_given_sheet_with_its_holes() {
    let sheet = Some(Blank::Box { low: [0.0, 0.0, -50.0], high: [1500.0, 3000.0, 7.0] });
    let on_sheet = |blocks: &str| cut_from(&read(&machine("pulser3-laser", &[]), blocks), sheet);
    let cut = on_sheet(
        &(hole([20.0; 2], 5.0)
            + &contour(&[[-1.0, 100.0], [101.0, 100.0]])
            + &contour(&[[100.0, 101.0], [100.0, -1.0]])),
    );
    assert_eq!((cut.bounds(), warnings(&cut)), ([[0.0, 0.0, -3.0], [1500.0, 3000.0, 0.0]], vec![]));
    assert_near(cut.tally().area, (100.0 - KERF / 2.0).powi(2) - PI * (5.0 + KERF / 2.0).powi(2), 0.15);
    assert_eq!(warnings(&on_sheet(&contour(&[[10.0, 10.0], [-10.0, 10.0]]))), [(Cause::OffTheSheet, 4)]);
}

#[test]
fn what_a_run_skips_stays_in_the_sheet() {
    let blocks =
        hole([30.0, 20.0], 8.0) + &rectangle([0.0; 2], [60.0, 40.0]) + &rectangle([70.0, 0.0], [10.0; 2]);
    let path = read(&machine("pulser3-laser", &[]), &blocks);
    let (whole, at) = (cut_from(&path, None), |line, share| Spot {
        index: path.moves_of_line(0, line).next().unwrap(),
        share,
    });
    let without_hole = finished(whole.with_gaps(&[[Spot::START, at(7, 1.0)]]));
    assert_eq!((counts(&without_hole), without_hole.tally().pierces), ([2, 0], 2));
    assert_near(without_hole.tally().area, (60.0 - KERF) * (40.0 - KERF) + (10.0 - KERF).powi(2), 0.01);
    // A stretch of the outline is left, and the cut begins anew after it.
    let hanging = finished(whole.with_gaps(&[[at(11, 0.2), at(11, 0.4)]]));
    assert_eq!((counts(&hanging), hanging.tally().pierces), ([1, 1], 4));
}

#[test]
fn a_torch_cuts_with_its_own_kerf_in_either_language() {
    // Half of this kerf is not on the grid, which may move each side by 0.00025 mm.
    let blocks = "G0 X-5. Y0|M3|G1 X60. F3000.|Y40.|X0|Y-2.|M5";
    for preset in ["pulser3-plasma", "fanuc-plasma"] {
        assert_near(cut_from(&read(&machine(preset, &[]), blocks), None).tally().area, 58.6 * 38.6, 0.05);
    }
}

#[test]
fn a_full_sheet_of_small_parts_is_cut_exactly() {
    let places =
        (0..15).flat_map(|column| (0..30).map(move |row| [f64::from(column) * 60.0, f64::from(row) * 30.0]));
    let blocks: String =
        places.map(|[x, y]| hole([x + 10.0, y + 10.0], 3.0) + &rectangle([x, y], [50.0, 20.0])).collect();
    let cut = laser(&blocks);
    assert_eq!(counts(&cut), [450, 450]);
    assert_near(
        cut.tally().area / 450.0,
        (50.0 - KERF) * (20.0 - KERF) - PI * (3.0 + KERF / 2.0).powi(2),
        0.08,
    );
}

#[test]
fn a_knife_that_lifts_at_each_corner_cuts_one_contour() {
    for settings in [&[][..], &[("PRM415", "0")]] {
        let blocks = "G0 Z3|X10 Y10|G1 Z-1 F900|X50|Y40|X10|Y10|G0 Z3";
        let cut = cut_from(&read(&machine("pulser3-knife", settings), blocks), None);
        assert_eq!((counts(&cut), cut.tally().pierces), ([1, 0], 1));
        assert_near(cut.tally().area, 40.0 * 30.0, 2.0);
    }
}

#[test]
fn a_knife_cuts_a_hairline_through_its_lifts_and_a_pen_only_draws() {
    let blocks = "G0 X20. Y0|G1 X40. F3000.|Y30.|X0|Y0|X20.|G0 X50.";
    let path = read(&machine("pulser3-knife", &[]), blocks);
    let (cut, index) = (cut_from(&path, None), path.moves_of_line(0, 6).last().unwrap());
    assert_near(cut.tally().area, 39.98 * 29.98, 0.04);
    assert_eq!([0.99, 1.0].map(|share| cut.dropped(Spot { index, share }).len()), [0, 1]);
    let drawn = cut_from(&read(&machine("pulser3-knife", &[("SPRM3", "0")]), blocks), None);
    assert_eq!((counts(&drawn), drawn.strokes().len()), ([0, 0], 5));
}

#[test]
fn an_outline_of_many_short_moves_drops_at_its_last() {
    let corners = 5000;
    let step = 2.0 * PI / f64::from(corners);
    let round =
        (0..=corners).map(|at| [500.0 * (step * f64::from(at)).cos(), 500.0 * (step * f64::from(at)).sin()]);
    let path = read(
        &machine("pulser3-laser", &[]),
        &contour(&[[505.0, 0.0]].into_iter().chain(round).collect::<Vec<_>>()),
    );
    let (cut, index) = (cut_from(&path, None), path.move_count() - 1);
    assert_near(cut.tally().area, PI * (500.0 - KERF / 2.0).powi(2), 1.0);
    assert_eq!([0.0, 1.0].map(|share| cut.dropped(Spot { index, share }).len()), [0, 1]);
}
