//! From entities to outlines, holes and open paths.

use crate::*;
use std::f64::consts::{PI, TAU};
use talas_cam::CutKind::{self, Hole, Mark, Open, Outline};
use talas_cam::Flaw;

/// With no kerf, leads or overcut, so that the cuts are the contours.
fn bare() -> Settings {
    let mut settings = settings(Process::Knife);
    settings.all.overcut = 0.0;
    settings
}

fn kinds(job: &Job) -> Vec<CutKind> {
    job.cuts.iter().map(|cut| cut.kind).collect()
}

#[test]
fn ends_that_all_but_meet_make_a_true_corner() {
    let sides = [
        [[0.05, 0.0], [40.06, 0.0]],
        [[40.0, 20.0], [40.0, -0.04]],
        [[20.0, 20.0], [39.95, 20.0]],
        [[19.93, 20.0], [0.0, 20.0]],
        [[0.0, 0.05], [0.0, 20.0]],
    ];
    let job = plan(&sides.map(|side| path(&side)), &bare());
    assert_eq!((kinds(&job), told(&job), job.cuts[0].contour.len()), (vec![Outline], vec![], 4));
    assert_near(area(&job.cuts[0].contour), -800.0, 1e-6);
}

#[test]
fn sides_shorter_than_the_distance_for_joining_are_kept() {
    let mut dice = Dice(1);
    let mut corner = |at: u32| {
        let (sin, cos) = (TAU * f64::from(at) / 600.0).sin_cos();
        [cos, sin].map(|own| 3.0 * own + dice.between(-0.002, 0.002))
    };
    let sides: Vec<_> = (0..600).map(|at| path(&[corner(at), corner(at + 1)])).collect();
    let job = plan(&sides, &bare());
    assert_eq!((kinds(&job), told(&job)), (vec![Outline], vec![]));
    assert_near(area(&job.cuts[0].contour), -9.0 * PI, 0.1);
}

#[test]
fn an_outline_with_a_gap_is_shown_and_still_has_holes() {
    let outline = path(&[[11.0, 0.0], [40.0, 0.0], [40.0, 20.0], [0.0, 20.0], [0.0, 0.0], [10.5, 0.0]]);
    let entities = [outline, circle(20.0, 10.0, 5.0)];
    let job = plan(&entities, &bare());
    assert_eq!(kinds(&job), [Hole, Open]);
    let gaps: Vec<_> = job.findings.iter().map(|own| (own.at, own.flaw, own.line)).collect();
    assert_eq!(gaps, [([10.5, 0.0], Flaw::Gap { to: [11.0, 0.0] }, 1)]);
    assert_eq!(kinds(&plan(&entities, &Settings { join: 0.5, ..bare() })), [Hole, Outline]);
}

#[test]
fn slits_side_by_side_or_in_a_row_have_no_gaps() {
    let slit = |at: u32| [0.0, 52.0].map(|y| path(&[[f64::from(at), y], [f64::from(at), y + 50.0]]));
    let job = plan(&(0..4).flat_map(slit).collect::<Vec<_>>(), &bare());
    assert_eq!((kinds(&job), told(&job)), (vec![Open; 8], vec!["open"; 8]));
}

#[test]
fn what_is_drawn_twice_is_cut_once() {
    let plate = rectangle(0.0, 0.0, 40.0, 20.0);
    let halves = [0.5, 0.5 + PI].map(|from| vec![Segment::arc([20.0, 10.0], 5.0, from, PI)]);
    let overlapping =
        [path(&[[0.0, 0.0], [30.0, 0.0]]), path(&[[40.0, 0.0], [10.0, 0.0]]), plate[1..].to_vec()];
    for (entities, twice) in [
        (vec![plate.clone(), plate.clone()], 120.0),
        ([exploded(&plate), vec![plate.clone()]].concat(), 120.0),
        ([exploded(&plate), exploded(&plate)].concat(), 120.0),
        (vec![plate.repeat(2)], 120.0),
        (overlapping.to_vec(), 20.0),
        ([&halves[..], std::slice::from_ref(&plate)].concat(), 10.0 * PI),
    ] {
        let job = plan(&[entities, vec![circle(20.0, 10.0, 5.0)]].concat(), &bare());
        assert_eq!(kinds(&job), [Hole, Outline]);
        assert_near(job.cut_length(), 120.0 + 10.0 * PI, 0.01);
        let of = |flaw| if let Flaw::Duplicate { length } = flaw { length } else { f64::NAN };
        assert_near(job.findings.iter().map(|finding| of(finding.flaw)).sum(), twice, 0.01);
    }
}

#[test]
fn branches_do_not_break_an_outline() {
    let plate = exploded(&rectangle(0.0, 0.0, 40.0, 20.0));
    let overshooting = path(&[[-2.0, 0.0], [40.0, 0.0]]);
    for entities in [
        [&plate[..], &[path(&[[0.0, 0.0], [40.0, 20.0]])]].concat(),
        [&plate[..], &[path(&[[20.0, 0.03], [20.0, 20.0]])]].concat(),
        [&plate[..], &[path(&[[40.0, 20.0], [45.0, 25.0]])]].concat(),
        [&plate[1..], &[overshooting]].concat(),
    ] {
        let job = plan(&entities, &bare());
        assert_eq!((kinds(&job), told(&job)), (vec![Open, Outline], vec!["open"]));
        assert_near(area(&job.cuts[1].contour), -800.0, 1e-6);
    }
}

#[test]
fn closed_entities_that_share_an_edge_stay_two_parts() {
    let pair = [rectangle(0.0, 0.0, 20.0, 20.0), rectangle(20.0, 0.0, 20.0, 20.0)];
    let job = plan(&pair, &bare());
    assert_eq!((kinds(&job), told(&job), job.parts), (vec![Outline; 2], vec![], 2));
    assert_eq!(told(&plan(&pair, &settings(Process::Laser))), ["too-close"; 2]);
}

#[test]
fn a_contour_may_run_over_layers_with_the_same_settings() {
    let plate = rectangle(0.0, 0.0, 40.0, 20.0);
    let mut drawing = drawing(&[plate[..2].to_vec()]);
    add(&mut drawing, "other", &[plate[2..].to_vec()]);
    assert_eq!(kinds(&talas_cam::plan(&drawing, &bare()).unwrap()), [Outline]);
}

#[test]
fn parts_in_holes_come_first_and_then_marks_slits_holes_and_the_outline() {
    let mut drawing = drawing(&[40.0, 10.0, 30.0, 20.0].map(|radius| circle(0.0, 0.0, radius)));
    add(&mut drawing, "0", &[path(&[[33.0, 0.0], [37.0, 0.0]])]);
    add(&mut drawing, "Markalama", &[circle(-35.0, 0.0, 2.0)]);
    let job = talas_cam::plan(&drawing, &bare()).unwrap();
    let cuts: Vec<_> =
        job.cuts.iter().map(|cut| (cut.part, cut.kind, cut.contour[0].radius().round())).collect();
    let expected = [
        (1, Hole, 10.0),
        (1, Outline, 20.0),
        (2, Mark, 2.0),
        (2, Open, 0.0),
        (2, Hole, 30.0),
        (2, Outline, 40.0),
    ];
    assert_eq!(
        (&cuts[..], job.settings(&job.cuts[2]).operation),
        (&expected[..], talas_cam::Operation::Mark)
    );
}

#[test]
fn crossings_are_shown_where_they_are() {
    let job =
        plan(&[polygon(&[[0.0, 0.0], [20.0, 20.0], [20.0, 0.0], [0.0, 20.0]])], &settings(Process::Laser));
    assert_eq!(
        (kinds(&job), told(&job), job.findings[0].at),
        (vec![Open], vec!["crosses-itself"], [10.0; 2])
    );
    let job = plan(&[rectangle(0.0, 0.0, 20.0, 20.0), circle(20.0, 10.0, 4.0)], &bare());
    assert_eq!((told(&job), job.findings[0].at[0], job.findings[0].line), (vec!["overlap"], 20.0, 2));
}

#[test]
fn a_frame_is_suspected_and_left_out_on_request() {
    let sheet = [rectangle(0.0, 0.0, 200.0, 100.0), circle(50.0, 50.0, 30.0), circle(50.0, 50.0, 10.0)];
    assert_eq!(told(&plan(&sheet, &bare())), ["may-be-frame"]);
    assert_eq!(told(&plan(&sheet[..2], &bare())), [""; 0]);
    let job = plan(&sheet, &Settings { skip_frame: true, ..bare() });
    assert_eq!((kinds(&job), told(&job)), (vec![Hole, Outline], vec!["frame-left-out"]));
}

#[test]
fn the_lines_between_tiles_make_no_hole_but_one_line_to_a_hole_leaves_it_one() {
    let tile = |at: u32| exploded(&rectangle(f64::from(at % 3) * 10.0, f64::from(at / 3) * 10.0, 10.0, 10.0));
    let job = plan(&(0..9).flat_map(tile).collect::<Vec<_>>(), &bare());
    assert!(!kinds(&job).contains(&Hole) && kinds(&job).last() == Some(&Outline));
    assert_near(job.cut_length(), 240.0, 1e-6);
    let tied =
        [rectangle(0.0, 0.0, 30.0, 30.0), rectangle(10.0, 10.0, 10.0, 10.0), path(&[[0.0; 2], [10.0; 2]])];
    assert_eq!(kinds(&plan(&exploded(&tied.concat()), &bare())), [Open, Hole, Outline]);
}
