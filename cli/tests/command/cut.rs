use crate::Folder;
use std::f64::consts::PI;
use std::fs;

/// A slot 30 mm long and 4 mm deep.
const SLOT: &str = "T1 M6\nM3 S1000\nG0 X10. Y10. Z5.\nG1 Z-4. F300.\nX40.\nG0 Z5.\nM30\n";

/// By the divergence theorem: each triangle's area seen from above, times its mean height.
pub fn volume(stl: &[u8]) -> f64 {
    assert_eq!(stl.len(), 84 + 50 * u32::from_le_bytes(stl[80..84].try_into().unwrap()) as usize);
    let prism = |triangle: &[u8]| {
        let [ax, ay, az, bx, by, bz, cx, cy, cz] =
            std::array::from_fn(|i| f64::from(f32::from_le_bytes(triangle[12..].as_chunks().0[i])));
        ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * (az + bz + cz) / 6.0
    };
    stl[84..].chunks(50).map(prism).sum()
}

#[test]
fn each_shape_removes_its_volume() {
    let folder = Folder::with(SLOT);
    // The section times the length, and the tool's own volume for the two ends.
    let bull_end = PI * (16.0 * 2.0 + 4.0 * 2.0 + PI * 2.0 * 4.0 / 2.0 + 8.0 * 2.0 / 3.0);
    for (shape, exact) in [
        ("flat", 30.0 * 32.0 + PI * 64.0),
        ("ball", 30.0 * PI * 8.0 + PI * 64.0 * 2.0 / 3.0),
        ("chamfer,angle=90", 30.0 * 16.0 + PI * 64.0 / 3.0),
        ("bull-nose,corner=2", 30.0 * (32.0 - 8.0 + 2.0 * PI) + bull_end),
    ] {
        let options = format!("--stock box:50,0,0,0,20,-10 --cell 0.25 --tool 1:R=4,shape={shape}");
        assert_eq!(folder.run(&format!("cut part.nc --stl part.stl {options}")).ended(0).stdout, "");
        let removed = 10_000.0 - volume(&fs::read(folder.0.path().join("part.stl")).unwrap());
        assert!((removed / exact - 1.0).abs() < 0.01, "{shape}: {removed} for {exact}");
    }
}

#[test]
fn what_is_assumed_is_said_as_options_that_give_the_same_part() {
    let folder = Folder::with(&SLOT.replace("T1 M6\n", ""));
    let said =
        folder.run("cut part.nc --stl first.stl --cell 1").ended(0).said("--tool 0:R=").said("--stock box:");
    let options: Vec<_> = said.stderr.lines().skip(1).map(|line| &line[line.find("--").unwrap()..]).collect();
    let call = format!("cut part.nc --stl second.stl --cell 1 --machine fanuc-mill {}", options.join(" "));
    assert_eq!(folder.run(&call).ended(0).stderr, "");
    let [first, second] =
        ["first.stl", "second.stl"].map(|name| fs::read(folder.0.path().join(name)).unwrap());
    assert!(first == second && volume(&first) > 0.0);
}

#[test]
fn nothing_is_written_after_an_alarm_or_a_bad_call() {
    let folder = Folder::with(SLOT).and("bad.nc", SLOT.replace("X40.", "G199"));
    folder.run("cut bad.nc --stl part.stl").ended(1).said("bad.nc:5:1: alarm");
    folder.run("cut part.nc --stl part.stl --cell -1").ended(2).said("--cell -1: error");
    folder.run("cut part.nc --stl part.stl --cell 0.001").ended(2).said("error 414");
    folder.run("cut part.nc --stl absent/part.stl --cell 1").ended(2).said("cannot be written");
    folder.run("cut part.nc --stl ./part.nc").ended(2).said("over the program");
    assert!(!folder.0.path().join("part.stl").exists());
    assert_eq!(fs::read_to_string(folder.0.path().join("part.nc")).unwrap(), SLOT);
}
