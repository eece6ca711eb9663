//! Programs from drawings, run by the interpreter and measured against the drawing.

use crate::Folder;
use serde_json::Value;
use std::f64::consts::{PI, SQRT_2, TAU};

/// A plate of 100 × 60 with corners of R10 and a hole of Ø20 at X30 Y30, a line to mark, and a text.
fn plate(layer: &str) -> Folder {
    let bulge = SQRT_2 - 1.0;
    let corners =
        [(10, 0), (90, 0), (100, 10), (100, 50), (90, 60), (10, 60), (0, 50), (0, 10)].iter().zip(0..);
    let outline: String =
        corners.map(|((x, y), at)| format!("10|{x}|20|{y}|42|{}|", bulge * f64::from(at % 2))).collect();
    drawing(&format!(
        "0|LWPOLYLINE|8|{layer}|90|8|70|1|{outline}0|CIRCLE|8|HOLES|10|30|20|30|40|10|\
         0|LINE|8|MARK|10|60|20|30|11|80|21|30|0|TEXT|8|0|10|0|20|0|1|A|"
    ))
}

fn drawing(entities: &str) -> Folder {
    let groups = format!(
        "0|SECTION|2|HEADER|9|$INSUNITS|70|4|0|ENDSEC|0|SECTION|2|ENTITIES|{entities}0|ENDSEC|0|EOF|"
    );
    Folder::with("").and("plate.dxf", groups.replace('|', "\n"))
}

/// How far a point is from the plate's metal; negative within it.
fn clearance([x, y]: [f64; 2]) -> f64 {
    let (wide, high) = ((x - 50.0).abs() - 40.0, (y - 30.0).abs() - 20.0);
    let outside = wide.max(0.0).hypot(high.max(0.0)) + wide.max(high).min(0.0) - 10.0;
    outside.max(10.0 - (x - 30.0).hypot(y - 30.0))
}

/// A move that has a length in X and Y.
struct Stroke {
    /// Its ends, and points between.
    points: Vec<[f64; 2]>,
    length: f64,
    z: f64,
    step: Value,
}

impl Stroke {
    fn is_feed(&self) -> bool {
        self.step["op"] != "rapid"
    }

    /// `aside` is how far the traced point stands to the right of what marks.
    fn is_mark(&self, aside: f64) -> bool {
        self.points.iter().all(|[x, y]| *y == 30.0 && (60.0..=80.0).contains(&(x - aside)))
    }
}

struct Cut {
    program: String,
    steps: Vec<Value>,
    strokes: Vec<Stroke>,
}

fn cut(folder: Folder, arguments: &str, machine: &str) -> Cut {
    let program = folder.run(&format!("post {arguments} --machine {machine}")).ended(0).stdout;
    traced(program, machine)
}

/// Runs a program strictly on the machine that it names.
fn traced(program: String, machine: &str) -> Cut {
    let traced = Folder::with(&program).run("trace part.nc --strict").ended(0).said(machine);
    assert_eq!(traced.stderr.lines().count(), 1, "{}{program}", traced.stderr);
    let (steps, mut strokes, mut from) = (traced.json(), Vec::new(), [0.0; 2]);
    let point = |value: &Value| ["X", "Y"].map(|axis| value[axis].as_f64().unwrap());
    for step in steps.iter().filter(|step| step.get("to").is_some()) {
        let (to, shares) = (point(&step["to"]), (0..=16).map(|at| f64::from(at) / 16.0));
        let (points, length) = if let Some([x, y]) = step.get("center").map(point) {
            let (angle, radius) =
                (|at: [f64; 2]| (at[1] - y).atan2(at[0] - x), (from[0] - x).hypot(from[1] - y));
            let way = if step["dir"] == "ccw" { 1.0 } else { -1.0 };
            let sweep = if from == to { TAU } else { (way * (angle(to) - angle(from))).rem_euclid(TAU) };
            let angles = shares.map(|share| angle(from) + way * sweep * share);
            (angles.map(|at| [x + radius * at.cos(), y + radius * at.sin()]).collect(), radius * sweep)
        } else {
            let along = |share| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share);
            (shares.map(along).collect(), (to[0] - from[0]).hypot(to[1] - from[1]))
        };
        let z = step["to"]["Z"].as_f64().unwrap();
        strokes.extend((length > 0.0).then(|| Stroke { points, length, z, step: step.clone() }));
        from = to;
    }
    Cut { program, steps, strokes }
}

impl Cut {
    fn feeds(&self) -> impl Iterator<Item = &Stroke> {
        self.strokes.iter().filter(|stroke| stroke.is_feed())
    }

    fn count(&self, op: &str) -> usize {
        self.steps.iter().filter(|step| step["op"] == op).count()
    }

    /// Nothing is taken from the plate, each edge is followed once in each pass, and the line is marked.
    #[track_caller]
    fn makes_the_plate(&self, kerf: f64, passes: f64) {
        let (mut followed, mut marked) = (0.0, 0.0);
        for stroke in self.feeds() {
            let errors = || stroke.points.iter().map(|point| clearance(*point) - kerf / 2.0);
            // A plasma table's marker is beside its torch.
            if stroke.is_mark(if self.program.contains("M81") { 60.0 } else { 0.0 }) {
                marked += stroke.length;
            } else if errors().all(|error| error.abs() < 0.005) {
                followed += stroke.length;
            } else {
                assert!(errors().all(|error| error > -0.005), "{}\n{}", stroke.step, self.program);
            }
        }
        // What the outline gains by the kerf, the hole loses.
        let edges = passes * (240.0 + 40.0 * PI);
        assert!((followed - edges).abs() < 0.05 && marked == 20.0, "{followed} {marked}\n{}", self.program);
    }
}

#[test]
fn each_table_cuts_the_drawing_with_its_own_kerf() {
    for (machine, kerf, offset_by) in [
        ("pulser3-laser", 0.25, "post"),
        ("pulser3-laser", 0.25, "control"),
        ("pulser3-plasma", 1.4, "post"),
        ("pulser3-plasma", 1.4, "control"),
        ("fanuc-plasma", 1.4, "post"),
        ("fanuc-plasma", 1.4, "control"),
        ("grbl-laser", 0.25, "post"),
    ] {
        let cut =
            cut(plate("CUT"), &format!("plate.dxf --cut origin=as-drawn,offset-by={offset_by}"), machine);
        cut.makes_the_plate(kerf, 1.0);
        assert!(cut.feeds().all(|stroke| stroke.step["power"].as_f64() > Some(0.0)), "{}", cut.program);
        let pierces: Vec<_> = cut.steps.iter().filter_map(|step| step["pierce"].as_bool()).collect();
        assert_eq!(pierces, [false, machine != "grbl-laser", machine != "grbl-laser"], "{machine}");
        assert_eq!((cut.count("part"), cut.program.contains("G40 G01")), (1, offset_by == "control"));
    }
    cut(plate("CUT"), "plate.dxf --cut origin=as-drawn,overcut=0", "pulser3-knife").makes_the_plate(0.0, 1.0);
}

#[test]
fn a_mill_goes_down_in_passes_and_travels_above_the_stock() {
    for machine in ["fanuc-mill", "pulser3-mill"] {
        for more in
            ["offset-by=post", "offset-by=control", "lead-in-kind=none,lead-out-kind=none,spindle=ccw"]
        {
            let settings =
                format!("--cut origin=as-drawn,kerf=4,depth=6,step-down=2,{more} --layer MARK:tool=2,kerf=1");
            let cut = cut(plate("CUT"), &format!("plate.dxf {settings}"), machine);
            cut.makes_the_plate(4.0, 3.0);
            let mut depths: Vec<_> = cut.feeds().map(|stroke| stroke.z).collect();
            depths.dedup();
            assert_eq!(
                (&depths[..], cut.count("tool")),
                (&[-0.2, -2.0, -4.0, -6.0, -2.0, -4.0, -6.0][..], 2)
            );
            let mut rapids = cut.strokes.iter().filter(|stroke| !stroke.is_feed());
            assert!(rapids.all(|stroke| stroke.z >= 10.0), "{}", cut.program);
            let checked = Folder::with(&cut.program).run("check part.nc").ended(0).stdout;
            assert!(checked.contains("1:R=2,") && checked.contains("2:R=0.5,"), "{checked}");
        }
    }
}

#[test]
fn a_mill_lifts_over_tabs() {
    let settings = "origin=as-drawn,kerf=4,depth=3,step-down=3,tabs=3,tab-width=5,tab-height=1";
    let cut = cut(plate("CUT"), &format!("plate.dxf --cut {settings}"), "pulser3-mill");
    cut.makes_the_plate(4.0, 1.0);
    let lifted: f64 = cut.feeds().filter(|stroke| stroke.z == -2.0).map(|stroke| stroke.length).sum();
    assert!((lifted - 3.0 * (5.0 + 4.0)).abs() < 0.05, "{lifted}");
}

#[test]
fn tiny_arcs_do_not_become_circles_and_far_ones_fit_a_block() {
    // A square whose first side begins with a sliver of an arc of R50, a circle of Ø0.1, and a flat arc
    let entities = "0|LWPOLYLINE|8|0|90|5|70|1|10|-900|20|-900|42|0.000002|10|-899.9996|20|-900|10|-850|20|-900|\
        42|0.0002|10|-850|20|-850|10|-900|20|-850|0|CIRCLE|8|0|10|-870.1234|20|-870.5678|40|0.05|";
    for machine in ["pulser3-laser", "pulser3-mill"] {
        let settings = "origin=as-drawn,side=on,lead-in-kind=none,lead-out-kind=none,step-down=3,join=0.001";
        let cut = cut(drawing(entities), &format!("plate.dxf --cut {settings}"), machine);
        let length: f64 = cut.feeds().map(|stroke| stroke.length).sum();
        assert!((length - 200.0 - 0.1 * PI).abs() < 0.05, "{length}\n{}", cut.program);
    }
}

#[test]
fn a_shape_takes_values_and_is_repeated() {
    let arguments = "flange --value outer=100,bore=20 --value circle=70,holes=4,hole=10 --grid 3x2 \
        --cut technology=4,lead-in-kind=none";
    let cut = cut(Folder::with(""), arguments, "pulser3-laser");
    assert_eq!((cut.count("part"), cut.count("contour")), (6, 36));
    // The fifth block's kerf is 0.4 mm, and its speed 1100 mm/min.
    let length: f64 = cut.feeds().map(|stroke| stroke.length).sum();
    assert!((length - 6.0 * PI * (100.4 + 19.6 + 4.0 * 9.6)).abs() < 0.2, "{length}");
    assert!(cut.feeds().all(|stroke| stroke.step["feed"] == 1100));
}

#[test]
fn a_layers_name_stays_in_its_comment() {
    for name in [") G00 X999. (", "T1 D=50 end mill", "a;b%c"] {
        cut(plate(name), "plate.dxf --cut origin=as-drawn,offset-by=control", "fanuc-mill")
            .makes_the_plate(6.0, 2.0);
    }
}

#[test]
fn the_machine_and_the_post_follow_each_other() {
    let folder = plate("CUT");
    let first_line = |more: &str| {
        folder.run(&format!("post plate.dxf {more}")).ended(0).stdout.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line(""), "(MACHINE pulser3-laser)");
    assert_eq!(first_line("--post mill"), "(MACHINE fanuc-mill)");
    assert_eq!(first_line("--machine pulser3-plasma --set language=fanuc-mill"), "(MACHINE fanuc-plasma)");
    folder
        .run("post plate.dxf --post mill --machine pulser3-laser")
        .ended(1)
        .said("This post is for a mill.");
    folder.run("post plate.dxf --machine fanuc-lathe").ended(2).said("cannot be posted");
    folder.run("post plate.dxf --post mill --layer HOLES:kerf=3").ended(1).said("T1 different diameters");
}

#[test]
fn what_is_not_cut_is_told() {
    let outcome = plate("CUT").run("post plate.dxf --layer holes:operation=off --cut depth=2").ended(0);
    let outcome =
        outcome.said("warning: 1 TEXT skipped").said("\"HOLES\" is left out").said("\"MARK\" is marked");
    outcome.said("depth has no effect").said("1 part and 2 contours");
    let open = "0|LWPOLYLINE|8|0|90|5|70|0|10|0|20|0|10|50|20|0|10|50|20|50|10|0|20|50|10|0|20|0.5|";
    drawing(open).run("post plate.dxf").ended(0).said("warning: A contour has a gap of 0.5 mm");
    drawing("0|TEXT|8|0|1|A|").run("post plate.dxf").ended(1).said("1 TEXT skipped").said("nothing to cut");
}

#[test]
fn users_scripts_run_and_their_faults_have_a_place() {
    let disc = "Length(\"size\", 10, 1, 99);\r\nfn Draw(selected) { doc.Model.Add(Circle(0, 0, size / 2)); }";
    let radii =
        "fn PostProCmd(cmd) {\n  if cmd == \"Arc\" { post.Add(post.Cmd(\"R\", post.ArcRadius, 1)); }\n}";
    let folder = Folder::with("").and("disc.rhai", disc).and("radii.rhai", radii);
    let folder = folder.and("bad.rhai", radii.replace("ArcRadius", "Radius"));
    let call = "post disc.rhai --value size=25 --cut kerf=0,lead-in=0 --post";
    assert!(folder.run(&format!("{call} radii.rhai")).ended(0).stdout.starts_with("R12.5R12.5"));
    let failed =
        folder.run(&format!("{call} bad.rhai")).ended(1).said("bad.rhai:2:49: error: There is no property");
    assert_eq!(failed.stdout, "");
    folder.run(&format!("{call} bad.rhai --lang tr")).ended(1).said("diye bir özellik yok");
    folder.run("post radii.rhai").ended(1).said("no function Draw(selected)");
}

#[test]
fn the_examples_in_the_docs_work_together() {
    let mut examples = include_str!("../../../docs/scripts.md").split("```rhai").skip(1);
    let mut next = || examples.next().and_then(|rest| rest.split("```").next()).unwrap();
    let folder = Folder::with("").and("washer.rhai", next()).and("own.rhai", next());
    let arguments = "washer.rhai --post own.rhai --cut kerf=0,lead-in=0,lead-out=0";
    let program = folder.run(&format!("post {arguments} --machine fanuc-plasma")).ended(0).stdout;
    let cut = traced(format!("(MACHINE fanuc-plasma)\n{program}"), "fanuc-plasma");
    let length: f64 = cut.feeds().map(|stroke| stroke.length).sum();
    assert!((length - PI * (30.0 + 13.0)).abs() < 0.05, "{length}");
}

#[test]
fn bad_calls_and_files_are_refused() {
    let folder =
        plate("CUT").and("broken.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nabc\n0\nENDSEC\n0\nEOF\n");
    for (call, words) in [
        ("broken.dxf", "broken.dxf:8: error"),
        ("absent.dxf", "cannot be read"),
        ("flang", "plate, flange"),
        (
            "flange --value holes=40",
            "--value holes: error: Number of holes: The holes would run into each other.",
        ),
        ("flange --value holes=2.5", "whole number"),
        ("flange --value size=1", "outer, bore"),
        ("plate.dxf --value size=1", "Only a shape"),
        ("plate.dxf --post fanuk", "pulser3-laser, pulser3-plasma"),
        ("plate.dxf --cut kerf=-1", "from 0 to 100"),
        ("plate.dxf --cut side=left", "auto, outside"),
        ("plate.dxf --cut safe-height=20", "above the retract height"),
        ("plate.dxf --layer NONE:kerf=1", "CUT, HOLES, MARK"),
        ("plate.dxf --layer kerf=1", "names no layer"),
        ("plate.dxf --grid 3", "no grid"),
    ] {
        assert_eq!(folder.run(&format!("post {call}")).ended(2).said(words).stdout, "");
    }
}
