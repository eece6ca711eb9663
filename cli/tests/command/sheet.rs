use crate::Folder;
use crate::cut::volume;
use serde_json::json;
use std::fs;

/// With a kerf of 1.4 mm it leaves 40 × 20 mm.
const PLATE: &str = "G21 G90 G0 X-5. Y0\nG70\nG1 X41.4\nY21.4\nX0\nY0\nG71\n";

#[test]
fn a_table_is_checked_and_cut_by_its_parts() {
    let folder = Folder::with(&format!("{PLATE}G0 X20. Y10.\nG70\nG71\nM30\n"));
    let options = "part.nc --machine pulser3-plasma --set sheet-thickness=2";
    let report = &folder.run(&format!("check {options} --json")).ended(0).json()[0];
    assert_eq!([&report["sheet"]["parts"], &report["sheet"]["pierces"]], [1, 2]);
    assert_eq!(report["sheet"]["box"], json!([[-15.0, -10.0, -2.0], [55.0, 35.0, 0.0]]));
    assert_eq!([&report["problems"][0]["code"], &report["problems"][0]["line"]], [865, 9]);

    folder.run(&format!("cut {options} --stl part.stl")).ended(0).said("already dropped").said("Parts: 1");
    assert!((volume(&fs::read(folder.0.path().join("part.stl")).unwrap()) - 1600.0).abs() < 0.1);
}

#[test]
fn what_a_table_has_no_use_for_is_refused() {
    let folder = Folder::with(&format!("{PLATE}M30\n"));
    for call in ["cut --stl part.stl --cell 1", "check --holding vice", "check --mount 1:flutes=5"] {
        folder.run(&format!("{call} part.nc --machine pulser3-plasma")).ended(2).said("no use for this");
    }
}
