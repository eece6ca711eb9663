use super::*;
use talas_task::drawing::{Contour, ContourKind, Step, Way};

fn points(contour: &Contour) -> Vec<([f64; 2], f64)> {
    let radius = |way| if let Way::Arc { radius, .. } = way { radius } else { 0.0 };
    contour.points.iter().map(|corner| (corner.at, radius(corner.way))).collect()
}

#[test]
fn a_compensated_contour_comes_out_as_it_was_programmed() {
    let moves = "(T2 D=20 flat end mill)\nT2 M6\nM3\nG0 X-20. Y-20. Z-3.\nG1 G41 D2 X2. Y-10. F500.\nY12.\nX8. Y18.\nX33.5\n\
                 G2 X38. Y13.5 R4.5\nG1 Y2.25\nX-15.\nG40 X-20. Y-20.";
    let drawing = make(task(), &block(), &milling(moves)).drawing();
    let [contour] = &drawing.contours[..] else { panic!("{:?}", drawing.contours) };
    assert_eq!((contour.kind, drawing.partial), (ContourKind::Wall(-3.0), false));
    let corners =
        [[2.0, 2.25], [38.0, 2.25], [38.0, 13.5], [33.5, 18.0], [8.0, 18.0], [2.0, 12.0], [2.0, 2.25]];
    let radii = [0.0, 0.0, 0.0, 4.5, 0.0, 0.0, 0.0];
    assert_eq!(points(contour), Vec::from_iter(corners.into_iter().zip(radii)));
    for (view, text) in [(0, ">40<"), (0, ">20<"), (0, ">R4.5<"), (0, ">Z-3<"), (1, ">Z-15<"), (1, ">15<")] {
        assert!(drawing.views[view].svg.contains(text), "{text}");
    }
}

#[test]
fn holes_are_told_by_form_wherever_the_grid_meets_them() {
    let moves = "G0 X8. Y10. Z2.\nG1 Z-3. F100.\nG0 Z2.\n(T2 D=4.2 drill)\nT2 M6\nM3\nG81 X8. Y10. Z-18. R2. F100.\n\
                 X20.1 Y5.3 Z-8.\nX26.37 Y14.\nX33. Y7.77\nG80";
    let drawing = make(task(), &block(), &milling(moves)).drawing();
    let [blind, through] = &drawing.holes[..] else { panic!("{:?}", drawing.holes) };
    assert_eq!(through.steps, [Step::Bore { diameter: 6.0, to: -3.0 }, Step::Through { diameter: 4.2 }]);
    // The point of a drill of 118° is 2.1 / tan 59° = 1.26 long.
    assert_eq!(
        blind.steps,
        [Step::Bore { diameter: 4.2, to: -6.74 }, Step::Point { angle: 118.0, to: -8.0 }]
    );
    assert_eq!(
        Vec::from_iter(blind.places.iter().map(|own| own.1)),
        [[20.1, 5.3], [33.0, 7.77], [26.37, 14.0]]
    );
    assert!(drawing.contours.is_empty());
}

#[test]
fn a_turned_part_has_its_diameters_lengths_radii_and_thread() {
    let moves = "G0 X22. Z2.\nG71 U1. R0.5\nG71 P1 Q2 U0.4 W0.1 F0.2\nN1 G42 G0 X6.\nG1 X12. Z-1.\nZ-15.\nX14.\nX16. Z-22.\nZ-26.\n\
                 G2 X20. Z-28. R2.\nN2 G1 X22.\nG70 P1 Q2\nG40 G0 X60. Z20.\n(T4 THREAD 60 DEG)\nT0404\nG0 X14. Z4.\n\
                 G92 X11.4 Z-11. F1.\nX10.8";
    let drawing = make(task(), &bar(), &turning(moves)).drawing();
    let corners =
        [[0, 0], [10, 0], [12, -1], [12, -15], [14, -15], [16, -22], [16, -26], [20, -28], [20, -60]];
    let expected = corners.map(|at| (at.map(f64::from), if at == [20, -28] { 2.0 } else { 0.0 }));
    assert_eq!(points(&drawing.contours[0]), expected);
    assert_eq!(drawing.noses, [0.4]);
    let [thread] = &drawing.threads[..] else { panic!("{:?}", drawing.threads) };
    assert_eq!((&*thread.name, thread.root, thread.left_hand), ("M12×1", [10.8; 2], false));
    for text in [">Ø12<", ">Ø16<", ">Ø20<", ">1×45°<", ">8.1°<", ">R2<", ">Z-22<", ">60<"] {
        assert!(drawing.views[0].svg.contains(text), "{text}");
    }
}

#[test]
fn an_inch_program_is_drawn_in_inches() {
    let text = "G20 (T1 D=0.25 flat end mill)\nT1 M6\nS900 M3\nG0 X0.5 Y0.375 Z0.1\nG1 Z-0.125 F10.\nX1.25\nG0 Z1.\nM30";
    let drawing = make(task(), &block(), &[file("a.nc", text)]).drawing();
    assert_eq!(drawing.contours[0].kind, ContourKind::Wall(-0.125));
    let centre = |way| if let Way::Arc { centre, .. } = way { Some(centre) } else { None };
    let centres: Vec<_> = drawing.contours[0].points.iter().filter_map(|corner| centre(corner.way)).collect();
    assert_eq!(centres, [[0.5, 0.375], [1.25, 0.375]]);
}

#[test]
fn a_part_that_is_cut_off_says_where() {
    let parting =
        format!("{STEP}\nG0 X60. Z20.\n(T3 3MM GROOVE)\nT0303\nG0 X24. Z-23.\nG1 X-0.4 F0.05\nG0 X24.");
    assert_eq!(
        [STEP, &parting].map(|moves| make(task(), &bar(), &turning(moves)).drawing().parted),
        [None, Some(-20.0)]
    );
}
