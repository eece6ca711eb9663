//! What a post is told. The shipped posts' programs are run in the command's tests.

use std::f64::consts::PI;
use talas_cam_data::{Comp, Cut, Job, JobLayer, LayerSettings, Process, Segment};
use talas_interp::{guess_preset, tools_in_comments};

fn job(layer_names: &[&str], cuts: Vec<Cut>) -> Job {
    let layer = |name: &&str| JobLayer { name: (*name).into(), settings: LayerSettings::new(Process::Mill) };
    Job { process: Process::Mill, layers: layer_names.iter().map(layer).collect(), cuts, ..Job::default() }
}

fn line(layer: usize, from: f64, to: f64) -> Cut {
    Cut { layer, contour: vec![Segment::line([from, 0.0], [to, 0.0])], depths: vec![0.0], ..Cut::default() }
}

fn lines(body: &str, job: &Job, name: &str) -> Vec<String> {
    let program = talas_scripts::post(&format!("fn PostProCmd(cmd) {{ {body} }}"), job, name, "fanuc-mill");
    program.unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn the_nine_events_come_in_order() {
    let arc = Cut { contour: vec![Segment::arc([0.0; 2], 5.0, 0.0, PI)], ..line(0, 0.0, 1.0) };
    let job = job(&["A", "B"], vec![line(0, 0.0, 1.0), arc, line(1, 0.0, 1.0)]);
    assert_eq!(
        lines("post.Add(`${cmd}:${post.LayerName} `);", &job, "")[0],
        "Init:A Comment:A BeginLayer:A StartDistance:A Line:A EndDistance:A StartDistance:A Arc:A EndDistance:A \
         EndLayer:A BeginLayer:B StartDistance:B Line:B EndDistance:B EndLayer:B Finish:B "
    );
}

#[test]
fn moves_tell_their_stage_side_and_height() {
    let along = |from, to| line(0, from, to).contour;
    let cut = Cut {
        comp: Comp::Right,
        lead_in: along(0.0, 1.0),
        contour: [along(1.0, 2.0), along(2.0, 3.0)].concat(),
        lead_out: along(3.0, 4.0),
        depths: vec![-1.0, -3.0],
        tabs: vec![1],
        tab_top: -2.0,
        ..Cut::default()
    };
    let body = "if cmd == \"Line\" { post.AddLine(`${post.Stage} ${post.CompSide} ${post.StartX}>${post.EndX} \
        ${post.StartZ}>${post.EndZ} ${post.ZCutPos}`); }";
    let told = lines(body, &job(&["0"], vec![cut]), "").join("\n").replace(".0", "");
    assert_eq!(
        told,
        "lead-in 2 0>1 -1>-1 -1\ncut 2 1>2 -1>-1 -1\ncut 2 2>3 -1>-1 -1\nlead-out 0 3>4 -1>-1 -1\n\
         lead-in 2 0>1 -3>-3 -3\ncut 2 1>2 -3>-3 -3\ncut 2 2>2 -3>-2 -3\ncut 2 2>3 -2>-2 -3\n\
         lead-out 2 3>3 -2>-3 -3\nlead-out 0 3>4 -3>-3 -3"
    );
}

#[test]
fn every_name_of_the_manual_can_be_read_and_set() {
    let names = "Tolerance CompSide StartX StartY StartZ EndX EndY EndZ ArcCenterX ArcCenterY ArcRadius ArcDir \
        ZRetract ZSafePos ZCutPos Tool Feed ZFeed SpindleDir SpindleSpeed Comment LayerName Label Output";
    let copies: String = names.split(' ').map(|name| format!("post.{name} = post.{name};")).collect();
    let body = format!(
        "{copies} if cmd == \"Arc\" {{ post.AddLine(`${{[post.ArcCenterX, post.ArcCenterY, post.ArcRadius, post.ArcDir]}} \
         ${{[post.Tool, post.Feed, post.ZFeed, post.SpindleDir, post.SpindleSpeed, post.ZSafePos, post.ZRetract]}}`); }}"
    );
    let arc = Cut { contour: vec![Segment::arc([1.0, 2.0], 5.0, 0.0, -PI)], ..line(0, 0.0, 1.0) };
    assert_eq!(
        lines(&body, &job(&["0"], vec![arc]), ""),
        ["[1.0, 2.0, 5.0, true] [1, 600.0, 200.0, 1, 6000, 2.0, 10.0]"]
    );
}

#[test]
fn a_setting_that_the_script_changes_holds_for_its_layer() {
    let body = "if cmd == \"BeginLayer\" && post.LayerName == \"A\" { post.Feed = 100; } \
        if cmd == \"Line\" { post.AddLine(post.Cmd(\"F\", post.Feed, 0)); }";
    let job = job(&["A", "B"], [0, 0, 1].map(|layer| line(layer, 0.0, 1.0)).into());
    assert_eq!(lines(body, &job, ""), ["F100", "F100", "F600"]);
}

#[test]
fn words_have_a_point_and_no_minus_before_zero() {
    let body = "for x in [10, 100.0, -0.0004, -1.23456, 0.5, 1e-7] { post.AddLine(post.Cmd(\"X\", x, 3)); } \
        post.AddLine(post.Cmd('S', 1199.6, 0));";
    assert_eq!(
        lines(body, &Job::default(), "")[..7],
        ["X10.", "X100.", "X0.", "X-1.235", "X0.5", "X0.", "S1200"]
    );
}

#[test]
fn a_long_job_is_not_taken_for_an_endless_script() {
    // More steps in all than any one call may take
    let body = "if cmd == \"Line\" { for i in 0..900 {} post.AddLine(\"G01\"); }";
    let contour = vec![Segment::line([0.0; 2], [1.0; 2]); 3500];
    assert_eq!(lines(body, &job(&["0"], vec![Cut { contour, ..line(0, 0.0, 1.0) }]), "").len(), 3500);
}

#[test]
fn no_name_breaks_out_of_a_comment() {
    let body = "if cmd == \"Line\" { for name in [post.LayerName, post.Label, post.Comment] { \
        post.AddLine(`(${name})`); post.AddLine(`(LAYER ${name})`); post.AddLine(`; ${name.to_upper()}`); } }";
    let comments =
        |name: &str| lines(body, &job(&[name], vec![Cut { label: name.into(), ..line(0, 0.0, 1.0) }]), name);
    for name in [
        ") G00 Z-50. (",
        "a\nM03\rM04\u{85}\u{2028}",
        "%;/*#1=[2]\0\x18\x1a!?~",
        "MSG, ${x} `",
        "T1 D=50 ball end mill",
        "T1 BALL",
        "6mm drill",
        "takım 4 Ø8,5 matkap",
        "TOOL DIA 6",
        "MACHINE pulser3-plasma",
        &"T1 D9 ".repeat(99),
    ] {
        let lines = comments(name);
        assert_eq!(lines.len(), 9, "{name}");
        for line in &lines {
            let inside = line.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&line[1..]);
            assert!(
                inside.bytes().all(|own| own.is_ascii_alphanumeric() || b" _-.".contains(&own)),
                "{line}"
            );
            assert!(line.len() <= 63, "{line}");
        }
        let program = lines.join("\n") + "\n(MACHINE fanuc-mill)\n(T1 D=6 FLAT END MILL)\nT1 M06\n";
        assert_eq!(
            tools_in_comments(&program),
            tools_in_comments("(T1 D=6 FLAT END MILL)\nT1 M06\n"),
            "{name}"
        );
        assert_eq!(guess_preset("", &program), "fanuc-mill", "{name}");
    }
    // A post can still tell layers by their names.
    for name in ["0", "DRILL", "Cut 2", "Layer_1", "Border", "10mm holes", "part-12.dxf"] {
        assert_eq!(comments(name)[0], format!("({name})"));
    }
    assert_eq!(comments("Dış ÇİZGİ")[0], "(Dis CIZGI)");
}
