//! Measures the command and the page beside their peers, and prints Markdown tables.

mod bridge;
mod measure;
mod page;
mod plc;

use crate::build::{self, Profile};
use crate::reference::{RELIEF, Reference};
use crate::{announce, install, stl};
use anyhow::{Context, Result, ensure};
use measure::{Cost, MEBIBYTE, Tables, race};
use std::f64::consts::PI;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use talas_site::run;

const ROUNDS: usize = 5;

/// Each program of `bench-motion`, with its simulated seconds for linear ramps and for S-curves.
/// The first is what LinuxCNC 2.9's simulator takes, and the second 1.25 times that.
const MACHINING: [(&str, [f64; 2]); 3] =
    [("surface", [23.02, 28.8]), ("spiral", [21.69, 27.1]), ("corners", [57.68, 72.1])];

struct Bench {
    reference: Reference,
    talas: PathBuf,
    scratch: PathBuf,
    tables: Tables,
}

pub fn bench() -> Result<()> {
    let mut tables = Tables::default();
    plc::scan_time(&mut tables)?;
    bridge::figures(&mut tables)?;
    let mut bench = Bench::new(tables)?;
    let rs274 = bench.reading_and_stock()?;
    bench.machining_time()?;
    bench.page(rs274)?;
    verdict(&bench.tables)
}

pub fn page_alone() -> Result<()> {
    let mut bench = Bench::new(Tables::default())?;
    let [rs274] = race(ROUNDS, [&[&install::rs274()?, &"-g", &bench.surface(1_000_000)?, &"/dev/null"]])?;
    bench.page(rs274)?;
    verdict(&bench.tables)
}

fn verdict(Tables { met, missed }: &Tables) -> Result<()> {
    println!("\nTimes are medians of {ROUNDS} runs. Targets: {met} met, {missed} missed.");
    ensure!(*missed == 0, "not every target is met");
    Ok(())
}

pub fn plc_alone() -> Result<()> {
    alone(plc::scan_time)
}

pub fn bridge_alone() -> Result<()> {
    alone(bridge::figures)
}

fn alone(measure: fn(&mut Tables) -> Result<()>) -> Result<()> {
    let mut tables = Tables::default();
    measure(&mut tables)?;
    ensure!(tables.missed == 0, "not every target is met");
    Ok(())
}

impl Bench {
    fn new(tables: Tables) -> Result<Self> {
        let reference = Reference::find()
            .context("the other figures need its program generator, motion checker and relief")?;
        let site = build::site(false)?;
        let (talas, scratch) = (build::command(&site, Profile::Release)?, build::target().join("bench"));
        fs::create_dir_all(&scratch)?;
        Ok(Self { reference, talas, scratch, tables })
    }

    /// A finishing raster in so many blocks, kept from one run to the next.
    fn surface(&self, blocks: u32) -> Result<PathBuf> {
        let path = self.scratch.join(format!("surface-{blocks}.nc"));
        if !path.exists() {
            let unfinished = path.with_extension("part");
            let mut generator = self.reference.tool("make-program")?;
            run(generator.args(["surface", &blocks.to_string()]).stdout(File::create(&unfinished)?))?;
            fs::rename(unfinished, &path)?;
        }
        Ok(path)
    }

    /// Gives rs274's cost on the million blocks.
    fn reading_and_stock(&mut self) -> Result<Cost> {
        announce("Reading, planning and cutting");
        let (million, tenfold) = (self.surface(1_000_000)?, self.surface(10_000_000)?);
        let (talas, relief, part) =
            (&self.talas, self.reference.program(RELIEF), self.scratch.join("part.stl"));
        let [rs274, trace, check, long_trace, long_check, cut] = race(
            ROUNDS,
            [
                &[&install::rs274()?, &"-g", &million, &"/dev/null"],
                &[talas, &"trace", &million],
                &[talas, &"check", &million],
                &[talas, &"trace", &tenfold],
                &[talas, &"check", &tenfold],
                &[talas, &"cut", &relief, &"--tool=0:R=1.5,shape=ball", &"--cell=0.2", &"--stl", &part],
            ],
        )?;

        let (tables, bytes) = (&mut self.tables, fs::metadata(million)?.len() as f64);
        tables.begin(&format!("Reading and planning a million blocks ({:.0} MB)", bytes / 1e6));
        tables.peer("LinuxCNC's `rs274 -g FILE /dev/null`", rs274);

        tables.speed("`talas trace` to `/dev/null`", trace.seconds, ("rs274", rs274), 5.0);
        tables.speed("`talas check`", check.seconds, ("rs274", rs274), 2.0);
        let (used, allowed) = (check.mebibytes, 2.0 * bytes / MEBIBYTE + 32.0);
        let target = format!("under {allowed:.0} MiB: twice the file and 32 MiB");
        tables.row("`talas check`, peak memory", format!("{used:.0} MiB"), &target, used < allowed);
        for (name, short, long) in [("trace", trace, long_trace), ("check", check, long_check)] {
            let ratio = long.seconds / short.seconds;
            let measured = format!("{:.2} s, {ratio:.1}×, {:.0} MiB", long.seconds, long.mebibytes);
            tables.row(
                &format!("`talas {name}`, ten times the blocks"),
                measured,
                "at most 12×",
                ratio <= 12.0,
            );
        }

        tables.begin("Stock");
        let name = format!("`talas cut`: the relief, 3 mm ball, 0.2 mm cells ({:.0} MiB)", cut.mebibytes);
        tables.speed(&name, cut.seconds, ("rs274 on the million blocks", rs274), 1.0);
        self.known_volumes()?;
        Ok(rs274)
    }

    fn known_volumes(&mut self) -> Result<()> {
        let (program, part) = (self.scratch.join("volume.nc"), self.scratch.join("part.stl"));
        // Each tool has a radius of 5 and goes 5 deep; the slots run 50 mm, askew to the cells.
        for (name, shape, cut, exact) in [
            ("Flat slot", "flat", "X40 Y30", (50.0 * 10.0 + PI * 25.0) * 5.0),
            ("Ball slot", "ball", "X40 Y30", 50.0 * PI * 25.0 / 2.0 + PI * 125.0 * 2.0 / 3.0),
            ("V groove", "chamfer", "X40 Y30", 50.0 * 25.0 + PI * 125.0 / 3.0),
            ("Flat ring", "flat", "G2 I12 J12", 2.0 * PI * 12.0_f64.hypot(12.0) * 10.0 * 5.0),
        ] {
            fs::write(&program, format!("G21 G90 M3 S9000\nG0 X0 Y0 Z5\nG1 Z-5 F500\n{cut}\nG0 Z5\nM30\n"))?;
            run(Command::new(&self.talas)
                .args(["cut", "--machine=fanuc-mill", "--cell=0.2", "--stock=box:-15,-15,-10,55,45,0"])
                .arg(format!("--tool=0:R=5,shape={shape}"))
                .arg("--stl")
                .args([&part, &program]))?;
            let removed = 70.0 * 60.0 * 10.0 - stl::measure(&fs::read(&part)?)?.volume;
            let error = 100.0 * (removed / exact - 1.0);
            let (name, measured) =
                (format!("{name}, volume removed"), format!("{removed:.1} mm³, {error:+.3}%"));
            self.tables.row(&name, measured, &format!("within 1% of {exact:.1} mm³"), error.abs() <= 1.0);
        }
        Ok(())
    }

    fn machining_time(&mut self) -> Result<()> {
        announce("Machining time");
        let output = self.reference.tool("bench-motion")?.arg(&self.talas).output()?;
        let verdicts = String::from_utf8_lossy(&output.stdout);
        self.tables.begin("Machining time, in simulated seconds, with every sample within the limits");
        for (program, targets) in MACHINING {
            for (ramp, (ramps, target)) in
                ["linear ramps", "jerk 50,000 mm/s³"].iter().zip(targets).enumerate()
            {
                let heading = format!("{program}, PRM305={ramp}: ");
                let figure = || {
                    let verdict = verdicts.lines().find_map(|line| line.strip_prefix(&heading))?;
                    let (faults, figures) = verdict.split_once("; ").unwrap_or(("", verdict));
                    Some((faults, figures.strip_prefix("time ")?.split(',').next()?.parse::<f64>().ok()?))
                };
                let (faults, seconds) = figure().with_context(|| {
                    format!(
                        "bench-motion gave no time for {heading}{}",
                        String::from_utf8_lossy(&output.stderr)
                    )
                })?;
                let measured = format!("{seconds:.2} s {faults}").trim_end().to_owned();
                let met = faults.is_empty() && seconds <= target;
                self.tables.row(&format!("`{program}`, {ramps}"), measured, &format!("{target} s"), met);
            }
        }
        Ok(())
    }
}
