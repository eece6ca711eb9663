//! G10, polar coordinates, rotation, scaling and mirroring.

use crate::bench::{check, fanuc, pulser3};

#[test]
fn g10_sets_work_offsets_and_adds_under_g91() {
    check("G10 L2 P2 X10 Y20\nG91 G10 L2 P2 X1\nG90 G55 X0 Y0", "rapid X11 Y20");
    check("G10 L2 P1 X5\nX0\nG10 L2 P0 X2\nX0", "rapid X5, rapid X7");
    pulser3().check("G10 L2 P10 Y4\nG59.4 Y1", "rapid Y5");
    fanuc().check("G10 L20 P48 X6\nG54.1 P48 X1\nG154 P47 X1", "rapid X7, rapid X1");
    fanuc().check("G10 L20 P20 X6\nG129 X1\nG110 X1", "rapid X7, rapid X1");
    fanuc().option("g10-l20", "position").check("X30\nG10 L20 P0 X5\nX0", "rapid X30, rapid X25");
}

#[test]
fn g10_sets_tool_offsets_and_their_wear() {
    let contour = "G43 H2 Z0\nG41 D2 G1 X20 F9\nX40";
    let expected = "tool 2, rapid Z30.25, line X20 Y3.9, line X40";
    let entries = "G10 L1 P2 R30.5\nG10 L1 P202 R-.25\nG10 L1 P102 R4\nG10 L1 P302 R-.1";
    pulser3().check(&format!("T2 M6\n{entries}\n{contour}"), expected);
    let entries = "G10 L10 P2 R30.5\nG10 L11 P2 R-.25\nG91 G10 L12 P2 R1\nG90 G10 L13 P2 R-.1";
    fanuc().check(&format!("T2 M6\n{entries}\n{contour}"), expected);
}

#[test]
fn a_pulser3_takes_its_technology_and_stock_from_g10() {
    assert_eq!(pulser3().variable("G10 L3 P7", "#4360"), Some(7.0));
    let mut run = pulser3().start("G10 L4 X120 Y80 Z15\n#1 = #3901\nM30\n");
    while run.step_block().is_some() {}
    assert_eq!((run.declared_stock(), run.variables()[0].value), (Some([120.0, 80.0, 15.0]), 800_000.0));
}

#[test]
fn a_drill_group_shifts_all_three_axes() {
    let program = "#4503 = 320000\n#4504 = -10000\n#4505 = 50000\nG43 H52 X0 Y0 Z0\nG49 X0 Y0 Z0";
    pulser3().set("PRM336", 1).check(program, "warning DrillElsewhere, rapid X32 Y-1 Z5, rapid X0 Y0 Z0");
    pulser3().check(program, "rapid Z0");
}

#[test]
fn polar_words_are_a_radius_and_an_angle() {
    check("G16 X10 Y90\nY180\nX20\nG15 X1", "rapid Y10, rapid X-10 Y0, rapid X-20, rapid X1");
    check("G16 X0 Y90\nX5", "rapid Y5");
    check("G18 G16 Z10 X90", "rapid X10 Z0");
    check("G16 X10 Y0\nG3 Y90 R10 F9", "rapid X10, ccw X0 Y10 (90° about X0 Y0)");
    fanuc().check("G20 G16 X1 Y90", "rapid Y25.4");
}

#[test]
fn an_incremental_angle_steps_round_a_bolt_circle() {
    let hole = "line Z-1, rapid Z10";
    let expected = format!("rapid X10, {hole}, rapid X-5 Y8.66, {hole}, rapid Y-8.66, {hole}");
    check("G16 G81 X10 Y0 Z-1 R10 F9\nG91 Y120 L2", &expected);
}

#[test]
fn an_incremental_radius_starts_from_the_tool_only_on_a_fanuc() {
    let program = "X10\nG16 G91 X5 Y90";
    pulser3().check(program, "rapid X10, rapid X0 Y15");
    fanuc().check(program, "rapid X10, rapid Y5");
}

#[test]
fn rotation_turns_lines_arcs_and_holes_about_program_zero() {
    let (on_pulser3, on_fanuc) = ("G68 R90", "G68 X0 Y0 R90");
    for (bench, rotation) in [(pulser3(), on_pulser3), (fanuc(), on_fanuc)] {
        let check = |blocks: &str, expected| {
            bench.check(
                &format!("G10 L2 P1 X100\nX0\n{rotation}\n{blocks}"),
                &format!("rapid X100, {expected}"),
            )
        };
        check("X10\nZ3\nG91 Y2\nG90 G69 X0 Y0", "rapid Y10, rapid Z3, rapid X98, rapid X100 Y0");
        check("G2 X10 I5 F9", "cw Y10 (180° about X100 Y5)");
        check("G91 G81 X4 Z-1 R0 F9 K2", "rapid Y4, line Z9, rapid Z10, rapid Y8, line Z9, rapid Z10");
        check("G41 D1 G1 X20 F9\nX40", "line X95 Y20, line Y40");
    }
}

#[test]
fn a_fanuc_rotates_about_any_point_and_adds_angles_under_g91() {
    fanuc().check("G68 X10 Y0 R180\nX0 Y1", "rapid X20 Y-1");
    fanuc().check("X10\nG68 R-90\nX15", "rapid X10, rapid Y-5");
    fanuc().check(
        "G68 X0 Y0 R30\nG91 G68 X0 Y0 R60\nG90 X10 Y0\n#1=#5001\nG69 X#1 Y0",
        "rapid Y10, rapid X10 Y0",
    );
}

#[test]
fn scaling_changes_the_part_but_not_the_tool() {
    fanuc().check("G51 X10 Y0 Z10 P2000\nX20 Y1 Z9\nG50 X20", "rapid X30 Y2 Z8, rapid X20");
    fanuc().check(
        "G51 X0 Y0 P.5\nG2 X10 R5 F9\nG3 X0 I-5",
        "cw X5 (180° about X2.5 Y0), ccw X0 (180° about X2.5 Y0)",
    );
    fanuc().check("G51 X0 Y0 I2. J3.\nG41 D1 G1 X10 F9\nX20", "line X20 Y5, line X40");
    fanuc().check("G51 Z0 P2.\nG81 Z-3 R1 F9", "rapid Z2, line Z-6, rapid Z10");
    fanuc().check("G51 X0 Y0 P2.\nG68 X10 Y0 R90\nX15 Y0", "rapid X20 Y10");
}

#[test]
fn a_mirror_swaps_the_ways_of_arcs_compensation_and_rotation() {
    for mirror in ["G51.1 X0", "G101 X0", "G51 X0 I-1000 J1000"] {
        let check = |blocks: &str, expected| fanuc().check(&format!("{mirror}\n{blocks}"), expected);
        check("G2 X10 R5 F9", "ccw X-10 (180° about X-5 Y0)");
        check("G3 X5 Y5 J5 F9", "cw X-5 Y5 (90° about X0 Y5)");
        check("G41 D1 G1 X20 F9\nX40", "line X-20 Y5, line X-40");
        check("G68 X0 Y0 R30\nX10 Y0", "rapid X-8.66 Y5");
    }
    fanuc().check("G51.1 X5 Y0\nX0 Y1\nG50.1 X0\nX0 Y2\nG50.1\nY2", "rapid X10 Y-1, rapid X0 Y-2, rapid Y2");
}

#[test]
fn machine_coordinates_are_never_transformed() {
    fanuc().check("G68 X0 Y0 R45\nG51.1 X9\nG53 X3\nG91 G28 Z0", "rapid X3, rapid Z200");
}
