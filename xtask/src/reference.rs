//! Checks against real programs and a peer. These belong to others, so they live beside the
//! checkout, in `../shared`, and the project builds and passes without them.

use crate::{announce, build, checkout, install, stl};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use talas_site::run;

const CASES: [&str; 9] = [
    "compact5-g84.case",
    "heidenhain-peck-200.case",
    "heidenhain-transformations.case",
    "lathe-g71-g70.case",
    "lathe-g90-g94.case",
    "mill-rounded-arc.case",
    "pulser3-divide-by-zero.case",
    "pulser3-g52-declares-position.case",
    "pulser3-integer-macros.case",
];
/// The programs that stop at a defect or a need of their own, with the alarm. All others run to their end.
const STOPPING: [(&str, u64); 18] = [
    ("hand-incremental-thread-helix.gcode", 433),
    ("hand-polar-bolt-circle-block-delete.nc", 439),
    ("plasmac-hand-wrench.ngc", 432),
    ("fixture-parametric-g54p1.nc", 33),
    ("while-g65-machine-test.nc", 88),
    ("work-offset-rotation-o9250.nc", 3001),
    ("fanuc3000c-g71-g70-live-tools.tap", 523),
    ("fanuc3000c-g71-g92.nc", 523),
    ("fanuc3000c-g74-g75.tap", 523),
    ("mori-bar-part-g92-thread.nc", 522),
    ("mori-millturn-packed-m98.nc", 24),
    ("mori-millturn-sub-7501.nc", 439),
    ("student-two-line-g71-g76.nc", 33),
    ("comma-drilling-200-polar.h", 720),
    ("face-spiral-caller.h", 79),
    ("face-spiral-cycle.h", 730),
    ("hand-circular-stud.h", 732),
    ("tnc640-tool-breakage.h", 751),
];
/// The programs that really crash in their fitted stock, with the lines. No other may be said to.
const CRASHING: [(&str, &[u64]); 2] = [
    // It goes from one board to the next without a retract.
    ("pcb2gcode-mach3-tiled-m98.ngc", &[29, 32]),
    // Its finishing pass goes up a shoulder at rapid, through the allowance.
    ("haas-student-valve-g71-g75.nc", &[33]),
];
pub const RELIEF: &str = "relief-tiger-long-3d.nc";
const COMPARED: [&str; 5] = [
    "cam-profile-inch.nc",
    "mastercam-outside-profile.gcode",
    "nist-circle-diamond-square.ngc",
    RELIEF,
    "vectric-grbl-profile.gcode",
];
const CUT: [&str; 4] =
    ["fusion-grbl-pocket-tile.nc", "nist-circle-diamond-square.ngc", RELIEF, "fusion-haas-motor-bracket.nc"];

const CUTTERS: [&str; 6] =
    ["pulser3-laser", "pulser3-plasma", "pulser3-knife", "grbl-laser", "fanuc-plasma", "fanuc-mill"];

pub struct Reference(PathBuf);

impl Reference {
    pub fn find() -> Result<Self> {
        let folder = checkout().join("../shared");
        ensure!(folder.join("tools").is_dir(), "the reference folder ../shared is absent");
        Ok(Self(folder))
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.0.join("corpus/mill").join(name)
    }

    /// One of its scripts, which all call on `python3`.
    pub fn tool(&self, name: &str) -> Result<Command> {
        let python = install::python_with_numpy()?;
        let path = env::var_os("PATH").unwrap_or_default();
        let folders = python.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
        let mut tool = Command::new(self.0.join("tools").join(name));
        tool.env("PATH", env::join_paths(folders)?);
        Ok(tool)
    }

    pub fn check(&self, talas: &Path) -> Result<()> {
        announce("Reference cases");
        run(self.tool("run-cases")?.arg(talas).args(CASES.map(|name| self.0.join("cases").join(name))))?;

        announce("Real programs run, or stop for a reason");
        ["mill", "cutting", "macro", "lathe", "heidenhain", "other"]
            .into_iter()
            .try_for_each(|folder| self.read(talas, folder))?;

        announce("Real drawings become programs that run");
        for entry in self.0.join("corpus/dxf").read_dir()? {
            let drawing = entry?.path();
            CUTTERS.iter().try_for_each(|machine| post(talas, &drawing, machine))?;
        }

        announce("Moves beside rs274's");
        install::rs274()?;
        let compared =
            self.tool("compare-rs274")?.arg(talas).args(COMPARED.map(|name| self.program(name))).output()?;
        let verdict = String::from_utf8_lossy(&compared.stdout);
        print!("{verdict}{}", String::from_utf8_lossy(&compared.stderr));
        // It skips a program that rs274 refuses, and each of these must be compared.
        let agreed = verdict.contains(&format!("{} passed, 0 failed", COMPARED.len()));
        ensure!(compared.status.success() && agreed, "not every program agrees with rs274");

        announce("Limits and machining times");
        run(self.tool("bench-motion")?.arg(talas))?;

        announce("Real programs leave a part");
        CUT.iter().try_for_each(|name| self.cut(talas, name))
    }

    fn read(&self, talas: &Path, folder: &str) -> Result<()> {
        for entry in self.0.join("corpus").join(folder).read_dir()? {
            let program = entry?.path();
            let checked = Command::new(talas).args(["check", "--json"]).arg(&program).output()?;
            let report: serde_json::Value = serde_json::from_slice(&checked.stdout)?;
            let last = report["problems"].as_array().and_then(|problems| problems.last());
            let alarm = last.filter(|problem| problem["severity"] == "alarm");
            let expected = STOPPING.iter().find(|(name, _)| program.ends_with(name)).map(|(_, code)| *code);
            let agrees = alarm.and_then(|alarm| alarm["code"].as_u64()) == expected;
            let ran = checked.status.success() == expected.is_none();
            ensure!(agrees && ran, "{} should end with alarm {expected:?}: {report}", program.display());

            let checked =
                Command::new(talas).args(["check", "--json", "--stock", "fitted"]).arg(&program).output()?;
            let report: serde_json::Value = serde_json::from_slice(&checked.stdout)?;
            let problems = report["problems"].as_array().into_iter().flatten();
            let crashes = problems.filter(|own| own["severity"] == "alarm" && own.get("crash").is_some());
            let lines: Vec<_> = crashes.filter_map(|own| own["line"].as_u64()).collect();
            let expected =
                CRASHING.iter().find(|(name, _)| program.ends_with(name)).map_or(&[][..], |own| own.1);
            ensure!(lines == expected, "{} should crash at lines {expected:?}: {report}", program.display());
        }
        Ok(())
    }

    fn cut(&self, talas: &Path, name: &str) -> Result<()> {
        let part = build::target().join("part.stl");
        run(Command::new(talas).arg("cut").arg(self.program(name)).arg("--stl").arg(&part))?;
        let stl::Solid { volume, box_volume } = stl::measure(&fs::read(part)?)?;
        let share = 100.0 * volume / box_volume;
        println!("{name}: {volume:.0} mm³, {share:.1}% of its box");
        ensure!(share > 10.0 && share < 99.0, "{name} left next to nothing, or an uncut block");
        Ok(())
    }
}

/// These drawings are sound, so each must close into contours, and its program must run to its end.
fn post(talas: &Path, drawing: &Path, machine: &str) -> Result<()> {
    let posted =
        Command::new(talas).args(["post", "--lang", "en", "--machine", machine]).arg(drawing).output()?;
    let notes = String::from_utf8_lossy(&posted.stderr);
    ensure!(posted.status.success() && !notes.contains("is cut on the line"), "{machine}: {notes}");
    let program = build::target().join("drawing.nc");
    fs::write(&program, posted.stdout)?;
    let checked = Command::new(talas).args(["check", "--machine", machine]).arg(program).output()?;
    let problems = String::from_utf8_lossy(&[checked.stdout, checked.stderr].concat()).into_owned();
    ensure!(checked.status.success(), "{} on {machine}: {problems}", drawing.display());
    Ok(())
}
