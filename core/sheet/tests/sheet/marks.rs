//! What stays on the surface.

use super::*;
use talas_sheet::{Stroke, Trace};

fn grbl(blocks: &str) -> SheetCut {
    cut_from(&read(&machine("grbl-laser", &[]), blocks), None)
}

#[test]
fn a_contour_with_no_pierce_marks() {
    let cut = laser("G0 X0 Y0|G70.2|G1 X20.|Y20.|X0|Y0|G71");
    assert_eq!(cut.strokes().iter().map(|stroke| stroke.trace).collect::<Vec<_>>(), [Trace::Line; 4]);
    assert_eq!((cut.tally().parts, cut.tally().pierces), (0, 0));
}

#[test]
fn engraving_is_darker_with_more_power_or_less_feed_and_frees_nothing() {
    let cut = grbl("G0 X0 Y0|M4 S200|G1 X20. F3000.|Y20. S1000|X0 F100.|Y10. S0|Y0 S1000|M5");
    let [faint, full, slow, _] = cut.strokes() else { panic!("the move at S0 must leave nothing") };
    assert!(0.1 < faint.shade && faint.shade < full.shade && full.shade < slow.shade && slow.shade <= 1.0);
    assert_eq!(grbl("G0 X0 Y0|M3 S1000|G1 X20. F10.|Y20.|X0|Y0|M5").tally().parts, 0);
}

#[test]
fn the_lines_of_a_raster_are_as_wide_as_their_pitch() {
    let cut =
        grbl(&format!("G0 X0 Y0|M4|G91 F3000.|{}M5", "G1 X5. S500|Y0.1 S0|X-5. S500|Y0.1 S0|".repeat(3)));
    assert_eq!(cut.strokes().len(), 6);
    assert!(
        cut.strokes().iter().all(|stroke| stroke.trace == Trace::Scan && (stroke.width - 0.1).abs() < 1e-4)
    );
}

#[test]
fn a_markers_line_lies_where_it_is_programmed_and_is_drawn_on_the_sheet() {
    let plasma = machine("pulser3-plasma", &[("sheet-warp", "2")]);
    let path = read(&plasma, "M81|G0 X100. Y0|G70|G1 X300.|G71|M82|G0 X0|G70|G1 X50. F1000.|G71");
    let cut = cut_from(&path, None);
    let [Stroke { from, to, trace, .. }] = cut.strokes() else { panic!("the pointer must leave nothing") };
    assert_eq!((*from, *to, *trace), ([100.0, 0.0], [300.0, 0.0], Trace::Line));
    // A crest, and a trough.
    let first = *path.points_of(path.moves_of_line(0, 4).next().unwrap()).start();
    assert_eq!(path.drawn_points()[3 * first..][..6], [100.0, 0.0, 2.0, 300.0, 0.0, -2.0]);
}

#[test]
fn a_torch_touches_off_on_the_warped_sheet() {
    let path = read(&machine("fanuc-plasma", &[("sheet-warp", "2")]), "G0 X100. Y0|G31 Z-50. F500.");
    assert_near(path.pose(talas_preview::Spot::END).unwrap().tip[2], 2.0, 1e-4);
}
