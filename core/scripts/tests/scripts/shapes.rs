//! What a shape's script can declare and draw.

use crate::told;
use std::f64::consts::PI;
use talas_cam_data::{BORDER, Drawing, PropertyKind, ScriptError, Segment};
use talas_scripts::{draw, form};

const TAB: &str = r#"
Category("Size", "Boyut");
Length("side", 40, 10, 100).Label("Side", "Kenar").Description("Of the square");
Count("nicks", 1, 0, 3);
let half = side / 2;
fn Draw(selected) {
    let edge = Contour();
    doc.Model.Add(edge);
    edge.Add(Line(0, 0, half, 0));
    edge.Add(Arc(half, half, half, ToRadian(270), ToRadian(0)));
    let blank = Line(0, side, side, side);
    doc.Model.Add(blank);
    blank.Label = "Border";
    edge.Layer = "mark";
    edge.Add(Dimension(0, 0, 0, side, 5));
    if selected == "side" {
        let across = Dimension(0, 0, side / 3, 0, 5);
        across.String = "Third: <>";
        edge.Add(across);
    }
}"#;

fn drawn(body: &str) -> Result<Drawing, ScriptError> {
    draw(&format!("fn Draw(selected) {{\n{body}\n}}"), &[], "")
}

#[test]
fn properties_become_a_form() {
    let [side, nicks] = &form(TAB).unwrap().properties[..] else { panic!() };
    assert_eq!((side.kind, side.default, side.range), (PropertyKind::Length, 40.0, [10.0, 100.0]));
    assert_eq!(
        [&side.category, &side.label, &side.description].map(|own| own.get("tr")),
        ["Boyut", "Kenar", "Of the square"]
    );
    assert_eq!(
        (nicks.kind, nicks.label.get("en"), nicks.category.get("en")),
        (PropertyKind::Count, "nicks", "Size")
    );
}

#[test]
fn objects_are_references_and_arcs_run_counter_clockwise() {
    let drawing = draw(TAB, &[("side".into(), 50.0)], "side").unwrap();
    let [edge, blank] = &drawing.entities[..] else { panic!() };
    assert!((edge.segments.iter().map(Segment::length).sum::<f64>() - (25.0 + 12.5 * PI)).abs() < 1e-9);
    assert_eq!((&*drawing.layers[edge.layer].name, edge.line, &*blank.label), ("mark", 9, BORDER));
    // The dimension that is drawn only for the selected property belongs to it.
    let shown: Vec<_> = drawing.dimensions.iter().map(|own| (&*own.text, &*own.field)).collect();
    assert_eq!(shown, [("50", ""), ("Third: 16.67", "side")]);
    let circle = drawn("doc.Model.Add(Arc(0, 0, 1, ToRadian(33), ToRadian(393)));").unwrap();
    assert_eq!(circle.entities[0].segments[0].length(), 2.0 * PI);
}

#[test]
fn a_value_out_of_range_is_refused_by_its_label() {
    let refusal = |name: &str, value| told(&draw(TAB, &[(name.into(), value)], "").unwrap_err());
    assert_eq!(refusal("side", 101.0), "0:0 Side: It must be from 10 to 100.");
    assert_eq!(refusal("side", f64::NAN), "0:0 Side: It must be from 10 to 100.");
    assert_eq!(refusal("nicks", 1.5), "0:0 nicks: It must be a whole number from 0 to 3.");
}

#[test]
fn faults_of_shapes() {
    for (body, key) in [
        ("Length(\"çap\", 1, 0, 2);", "script-property-name"),
        ("Length(\"a\", 3, 0, 2);", "script-property-default"),
        ("Flag(\"a\", true); Flag(\"a\", true);", "script-twice"),
        ("for i in 0..200 { Flag(`a${i}`, true); }", "script-too-many-properties"),
        ("Refuse(\"absent\", \"Why\");", "script-unknown-name"),
        ("Circle(0, 0, -1);", "script-negative-radius"),
        ("Line(0, 0, 1e9, 0);", "script-too-far"),
        ("Line(0, 0, \"1\", 0);", "script-wrong-type"),
        ("Outline([[0, 0], [1]]);", "script-corner"),
        ("Outline([[0, 0, 9], [5, 0], [5, 5]]);", "script-rounding"),
        ("let c = Contour(); c.Add(c);", "script-no-contour"),
        ("doc.Model.Add(Line(1, 1, 1, 1));", "script-nothing-drawn"),
        ("for i in 0..201 { doc.Model.Add(Radius(0, 0, 1, 0)); }", "script-too-many-dimensions"),
        (
            "for i in 0..101 { let c = Circle(0, 0, 1); c.Layer = `${i}`; doc.Model.Add(c); }",
            "script-too-many-layers",
        ),
        (
            "let c = Contour(); for i in 0..999 { c.Add(Circle(0, 0, 1)); doc.Model.Add(c); }",
            "script-too-many-segments",
        ),
    ] {
        let error = drawn(body).unwrap_err();
        assert_eq!((error.line, error.fault.key()), (2, key), "{}", told(&error));
    }
}
