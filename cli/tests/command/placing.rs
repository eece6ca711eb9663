use crate::Folder;
use crate::cut::volume;
use std::fs;

/// Takes 2 mm off a strip of 50 × 5 along the front, and after the stop goes the same way again.
const STRIP: &str =
    "T1 M6\nM3 S1000\nG0 X-10. Y0. Z-2.\nG1 X60. F300.\nG0 Z5.\nM0\nM3\nG0 X-10.\nZ-2.\nG1 X60.\nM30\n";
const OPTIONS: &str = "--machine fanuc-mill --tool 1:R=5";

fn cut(folder: &Folder, stl: &str, options: &str) -> f64 {
    folder.run(&format!("cut part.nc --stl {stl} --cell 0.5 {OPTIONS} {options}")).ended(0);
    volume(&fs::read(folder.0.path().join(stl)).unwrap()).round()
}

#[test]
fn a_part_is_turned_over_at_a_stop_or_taken_from_a_file() {
    let (folder, block) = (Folder::with(STRIP), "--stock box:0,0,-10,50,20,0");
    assert_eq!(cut(&folder, "first.stl", block), 9500.0);
    assert_eq!(cut(&folder, "both.stl", &format!("{block} --reclamp 1:A=180")), 9000.0);
    assert_eq!(cut(&folder, "deeper.stl", &format!("{block} --reclamp 1:Z=1")), 9250.0);
    assert_eq!(cut(&folder, "again.stl", "--stock first.stl"), 9500.0);
    assert_eq!(cut(&folder, "second.stl", "--stock first.stl --place A=180,Y=20,Z=-10"), 9000.0);
    folder.run(&format!("check part.nc {OPTIONS} --stock first.stl")).ended(0);
    folder.run(&format!("check part.nc {OPTIONS} {block} --reclamp 1:A=180,X=-30")).ended(1);
}

#[test]
fn a_bad_file_or_option_is_refused() {
    let folder = Folder::with(STRIP).and("text.stl", STRIP);
    for (options, words) in [
        ("--stock text.stl", "text.stl: error 640"),
        ("--stock absent.stl", "absent.stl: error"),
        ("--place unit=inch", "--place unit=inch: error"),
        ("--reclamp A=180", "--reclamp A=180: error"),
        ("--reclamp 1:A=45", "--reclamp 1:A=45: error"),
        ("--reclamp 2:A=180", "error 649"),
    ] {
        folder.run(&format!("cut part.nc --stl out.stl {OPTIONS} {options}")).ended(2).said(words);
    }
}
