//! Every test, with whatever it needs installed first.

use crate::build::{self, BOARD_PACKAGES, Profile};
use crate::reference::Reference;
use crate::{announce, bridge, checkout, in_checkout, install};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use talas_site::{BOARD, run};

/// These are built already, in their own profile.
const CHORES: [&str; 2] = ["xtask", "talas-site"];

pub fn all() -> Result<()> {
    announce("The page");
    let site = build::site(false)?;

    announce("Rust tests");
    let others = CHORES.iter().flat_map(|name| ["--exclude", name]);
    run(build::with_site(build::cargo("test").args(build::host_packages()?).args(others), &site))?;
    run(build::cargo("test")
        .args(["--profile", "xtask"])
        .args(CHORES.iter().flat_map(|name| ["--package", name])))?;

    announce("The board's crates");
    // Nothing runs this build.
    run(build::cross("build", BOARD, &BOARD_PACKAGES)?.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0"))?;

    bridge::emulator_tests()?;

    // Cargo built it for the command's own tests.
    let talas = build::command_path(Profile::Dev);
    browser(&talas, "")?;
    match Reference::find() {
        Ok(reference) => reference.check(&talas),
        Err(absent) => {
            announce(&format!("Skipped the reference programs: {absent}"));
            Ok(())
        }
    }
}

/// Those whose names begin with `prefix`.
pub fn browser_alone(prefix: &str) -> Result<()> {
    browser(&build::command(&build::site(false)?, Profile::Dev)?, prefix)
}

fn browser(talas: &Path, prefix: &str) -> Result<()> {
    announce("Browser tests");
    // Node would take one file at a time on two cores, and a test spends much of its time waiting.
    run(node_with_browser(talas)?
        .args(["--test", "--test-concurrency=2"])
        .args(files("tests/browser", prefix)?))
}

pub fn files(folder: &str, prefix: &str) -> Result<Vec<PathBuf>> {
    let mut tests = Vec::new();
    for entry in checkout().join(folder).read_dir()? {
        let entry = entry?;
        if entry
            .file_name()
            .to_str()
            .is_some_and(|name| name.starts_with(prefix) && name.ends_with(".test.mjs"))
        {
            tests.push(entry.path());
        }
    }
    ensure!(!tests.is_empty(), "{folder} has no {prefix}*.test.mjs");
    tests.sort();
    Ok(tests)
}

/// Node, with what the scripts in `tests/browser` expect.
pub fn node_with_browser(talas: &Path) -> Result<Command> {
    let mut node = in_checkout("node");
    node.env("TALAS", talas).env("CHROMIUM", install::chromium()?).env("TALAS_FIRMWARE", bridge::image()?);
    Ok(node)
}
