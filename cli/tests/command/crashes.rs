use crate::Folder;
use serde_json::json;
use std::{fs, path::Path};

const STOCK: &str = "--stock box:0,0,-20,100,60,0 --tool 1:R=3";
const PLUNGE: &str = "G21\nT1 M6\nS1000 M3\nG0 X20. Y30. Z5.\nZ-5.\nG1 X40. F100.\nG0 Z5.\nM30\n";

#[test]
fn a_crash_is_an_alarm_with_its_line_and_spot() {
    let folder = Folder::with(PLUNGE);
    let text = folder.run(&format!("check part.nc {STOCK}")).ended(1).stdout;
    assert!(
        text.starts_with("part.nc:5:1: alarm 600: A rapid move") && text.contains("would crash"),
        "{text}"
    );
    let report = &folder.run(&format!("check part.nc --json {STOCK}")).ended(1).json()[0];
    let problem = &report["problems"][0];
    assert_eq!(
        [&report["crashes"], &problem["severity"], &problem["line"]],
        [&json!(1), &json!("alarm"), &json!(5)]
    );
    assert_eq!(problem["crash"]["at"]["Z"], 0.0);
}

#[test]
fn crashes_are_looked_for_only_in_stock_that_is_given_declared_or_asked_for() {
    let folder = Folder::with(PLUNGE).and("declared.nc", format!("G10 L4 X100. Y60. Z20.\n{PLUNGE}"));
    assert_eq!(folder.run("check part.nc --json").ended(0).json()[0].get("crashes"), None);
    folder.run("check part.nc --holding table").ended(0).said("no --stock");
    folder.run("check part.nc --stock fitted").ended(1);
    folder.run("check declared.nc --machine pulser3-mill").ended(1);
    Folder::with(&PLUNGE.replace("Z-5.", "G1 Z-5. F50.")).run(&format!("check part.nc {STOCK}")).ended(0);
}

#[test]
fn options_state_the_holding_and_the_mounts() {
    let folder = Folder::with(&PLUNGE.replace("Z-5.", "G1 Z-21. F50."));
    let code = |options: &str| {
        folder.run(&format!("check part.nc --json {STOCK} {options}")).json()[0]["problems"][0]["code"]
            .clone()
    };
    assert_eq!(code("--holding spoilboard:3"), json!(null));
    assert_eq!(code("--holding table"), 612);
    assert_eq!(code("--mount 1:flutes=15"), 603);
    assert_eq!(code("--mount 1:stickout=20,holder=25"), 604);
    assert_eq!(code("--mount 1:spindle=M04"), 602);
    for bad in [
        "--holding chuck:10",
        "--holding table:3",
        "--holding vice:-1",
        "--mount 1",
        "--mount 1:reach=3",
        "--tailstock",
    ] {
        folder.run(&format!("check part.nc {STOCK} {bad}")).ended(2).said(bad);
    }
}

#[test]
fn overtravel_is_told_once_with_where_the_tool_stops() {
    let folder = Folder::with("G21\nS1000 M3\nG0 X20. Y30. Z5.\nX500.\nM30\n");
    let report = &folder.run(&format!("check part.nc --json {STOCK} --set PRM80=400000")).ended(1).json()[0];
    assert_eq!(report["problems"].as_array().unwrap().len(), 1);
    assert_eq!(
        (&report["problems"][0]["code"], &report["problems"][0]["crash"]["at"]),
        (&json!(230), &json!({"X": 20.0, "Y": 30.0, "Z": 5.0}))
    );
}

#[test]
fn no_sample_crashes_in_its_stock_whether_that_is_fitted_or_given() {
    const ON_SHEET: [(&str, u32); 3] = [("nest.nc", 5), ("lug.nc", 3), ("coaster.nc", 0)];
    for sample in Path::new(env!("CARGO_MANIFEST_DIR")).join("../static/samples").read_dir().unwrap() {
        let sample = sample.unwrap();
        let name = sample.file_name().into_string().unwrap();
        let folder = Folder::with("").and(&name, fs::read(sample.path()).unwrap());
        // Nothing crashes into a sheet, but a cut may stray into a part that has dropped.
        if let Some((_, parts)) = ON_SHEET.into_iter().find(|(own, _)| *own == name) {
            let report = &folder.run(&format!("check {name} --json")).ended(0).json()[0];
            assert_eq!(
                (&report["problems"], &report["sheet"]["parts"]),
                (&json!([]), &json!(parts)),
                "{name}"
            );
            continue;
        }
        let said = folder.run(&format!("cut {name} --stl part.stl --cell 5")).ended(0).stderr;
        let given = said.split_once("--stock ").unwrap().1.split_whitespace().next().unwrap();
        for stock in ["fitted", given] {
            let report = &folder.run(&format!("check {name} --json --stock {stock}")).ended(0).json()[0];
            assert_eq!(report["crashes"], 0, "{name}");
        }
    }
}
