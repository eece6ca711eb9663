//! Each kind of entity lands where the format says.

use crate::*;
use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

/// Half of the default tolerance.
const FIT: f64 = 0.0101;

fn segments(blocks: &str, entities: &str) -> Vec<Segment> {
    read(file(blocks, entities)).entities.into_iter().flat_map(|entity| entity.segments).collect()
}

/// The start, the middle and the end.
#[track_caller]
fn assert_runs(segment: &Segment, expected: [Point; 3]) {
    points(&[*segment], 2).zip(expected).for_each(|(found, expected)| assert_at(found, expected));
    assert_at(segment.end, expected[2]);
}

/// Both ways: each point of the curve is near the segments, and they are no longer than it.
#[track_caller]
fn assert_follows(segments: &[Segment], curve: impl Fn(f64) -> Point) {
    let expected: Vec<_> = (0..=400).map(|at| curve(f64::from(at) / 400.0)).collect();
    expected.iter().for_each(|point| assert_near(distance(segments, *point), 0.0, FIT));
    assert_near(length(segments), length(&path(&expected)), 0.05);
    assert!(segments.len() < 60 && segments.windows(2).all(|pair| apart(pair[0].end, pair[1].start) < 1e-6));
}

#[test]
fn arcs_run_counter_clockwise_about_their_extrusion() {
    let arc = |rest: &str| segments("", &format!("0 ARC 10 10 20 0 40 2 {rest}"))[0];
    assert_runs(&arc("50 270 51 90"), [[10.0, -2.0], [12.0, 0.0], [10.0, 2.0]]);
    assert_runs(&arc("50 270 51 90 230 -1"), [[-10.0, -2.0], [-12.0, 0.0], [-10.0, 2.0]]);
    assert_runs(&arc("50 0 51 360"), [[12.0, 0.0], [8.0, 0.0], [12.0, 0.0]]);
    // Tilted about X by the angle whose cosine is 0.8, and 5 above its plane.
    let tilted = segments("", "0 CIRCLE 10 0 20 0 30 5 40 10 210 0 220 -3 230 4");
    assert_follows(&tilted, |t| [10.0 * (TAU * t).cos(), 8.0 * (TAU * t).sin() - 3.0]);
}

#[test]
fn polylines_old_and_new_have_bulges() {
    let new = "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 42 1 10 10 20 6 10 10 20 6 10 0 20 6 42 -1";
    let old =
        "0 POLYLINE 70 1 10 0 20 0 0 VERTEX 10 0 20 0 0 VERTEX 10 10 20 0 42 1 0 VERTEX 10 99 20 99 70 16
               0 VERTEX 10 10 20 6 70 8 0 VERTEX 10 0 20 6 42 -1 0 SEQEND";
    let sides = segments("", new);
    assert_eq!((sides.len(), &sides), (4, &segments("", old)));
    assert_runs(&sides[1], [[10.0, 0.0], [13.0, 3.0], [10.0, 6.0]]);
    assert_runs(&sides[3], [[0.0, 6.0], [3.0, 3.0], [0.0, 0.0]]);
    assert_runs(&segments("", &format!("{new} 230 -1"))[1], [[-10.0, 0.0], [-13.0, 3.0], [-10.0, 6.0]]);
    let in_space = "0 POLYLINE 70 8 230 -1 0 VERTEX 10 1 20 2 30 3 0 VERTEX 10 4 20 5 30 6 0 SEQEND";
    assert_eq!(segments("", in_space), path(&[[1.0, 2.0], [4.0, 5.0]]));
}

#[test]
fn ellipses_are_fitted_with_arcs() {
    let ellipse = |rest: &str| segments("", &format!("0 ELLIPSE 10 5 20 0 11 0 21 30 40 0.2 {rest}"));
    let at = |angle: f64, side: f64| [5.0 - side * 6.0 * angle.sin(), 30.0 * angle.cos()];
    assert_follows(&ellipse("41 0 42 6.283185"), |t| at(TAU * t, 1.0));
    assert_follows(&ellipse("41 5 42 1 230 -1"), |t| at(5.0 + (TAU - 4.0) * t, -1.0));
}

#[test]
fn splines_of_every_form() {
    let spline = |rest: &str| segments("", &format!("0 SPLINE {rest}"));
    let cubic =
        spline("71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 0 20 0 10 10 20 40 10 20 20 -40 10 30 20 0");
    assert_follows(&cubic, |t| [30.0 * t, 120.0 * t * (1.0 - t) * (1.0 - 2.0 * t)]);

    let weights = format!("41 1 41 {FRAC_1_SQRT_2} 41 1");
    let quarter =
        spline(&format!("71 2 40 0 40 0 40 0 40 2 40 2 40 2 {weights} 10 9 20 0 10 9 20 9 10 0 20 9"));
    assert_eq!(quarter.len(), 1);
    assert_follows(&quarter, |t| [9.0 * (t * PI / 2.0).cos(), 9.0 * (t * PI / 2.0).sin()]);

    let cornered = spline("71 1 40 0 40 0 40 1 40 2 40 2 10 0 20 0 10 5 20 5 10 10 20 0");
    assert_eq!(cornered, path(&[[0.0, 0.0], [5.0, 5.0], [10.0, 0.0]]));

    // A closed quadratic touches the middles of its polygon's sides, and has 5/6 of its area.
    let closed = spline("70 3 71 2 40 0 40 1 40 2 40 3 40 4 10 0 20 0 10 12 20 0 10 12 20 12 10 0 20 12");
    assert_near(area(&closed), 120.0, 0.2);

    // Through three points with straight ends: y = 3 t / 2 - t³ / 2 up to the middle one.
    let through = spline("11 0 21 0 11 20 21 10 11 40 21 0");
    let half = |t: f64| 10.0 * (1.5 * t - 0.5 * t.powi(3));
    assert_follows(&through, |t| [40.0 * t, half(1.0 - (2.0 * t - 1.0).abs())]);

    // Round a square, by symmetry, each side bulges by 3/16 of itself.
    let round = spline("70 1 11 0 21 0 11 16 21 0 11 16 21 16 11 0 21 16");
    [[8.0, -3.0], [19.0, 8.0], [-3.0, 8.0]]
        .iter()
        .for_each(|at| assert_near(distance(&round, *at), 0.0, FIT));
}

const HOOK: &str = "0 BLOCK 2 Hook 10 1 20 0 0 ARC 10 3 20 0 40 2 50 0 51 180 0 ENDBLK
                    0 BLOCK 2 Pair 10 0 20 0 0 INSERT 2 HOOK 10 0 20 10 50 90 0 ENDBLK";

#[test]
fn blocks_are_shifted_turned_mirrored_and_scaled() {
    let insert = |rest: &str| segments(HOOK, &format!("0 INSERT 10 100 20 0 {rest}"));
    assert_runs(&insert("2 hook")[0], [[104.0, 0.0], [102.0, 2.0], [100.0, 0.0]]);
    assert_runs(&insert("2 hook 41 -2 42 2 50 90")[0], [[100.0, -8.0], [96.0, -4.0], [100.0, 0.0]]);
    assert_runs(&insert("2 hook 230 -1")[0], [[-104.0, 0.0], [-102.0, 2.0], [-100.0, 0.0]]);
    assert_runs(&insert("2 pair 42 -1")[0], [[100.0, -14.0], [98.0, -12.0], [100.0, -10.0]]);
    assert_follows(&insert("2 pair 41 3"), |t| [100.0 - 6.0 * (PI * t).sin(), 12.0 + 2.0 * (PI * t).cos()]);
    // The grid turns with the block, and is not scaled with it.
    let grid = insert("2 hook 41 2 42 2 50 90 70 3 71 2 44 10 45 20");
    assert_eq!(grid.len(), 6);
    assert_at(grid[5].end, [80.0, 20.0]);
}
