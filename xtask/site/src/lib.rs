//! Builds the page into a folder of static files.
//!
//! `xtask` and the command's build script both call this. It installs no system packages and
//! writes only to the folders that it is given.

mod edition;
mod files;
mod firmware;
mod modules;
mod npm;
mod toolchain;

pub use files::{Files, read_folder, write_folder};
pub use firmware::{Firmware, IMAGE};
pub use modules::PACKAGES;
pub use npm::{NODE_VERSION, Npm, has_node};
pub use toolchain::{BOARD, DEBIAN_PACKAGES, Toolchain, WASM, debian_is_forced};

use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::process::Command;

/// What the page is made from, relative to the checkout.
pub const SOURCES: [&str; 9] = [
    "bridge-firmware",
    "core",
    "frontend",
    "wasm",
    "static",
    "Cargo.toml",
    "Cargo.lock",
    "package.json",
    "package-lock.json",
];

pub struct Site<'a> {
    pub checkout: &'a Path,
    /// Intermediate files are kept here from one build to the next.
    pub scratch: &'a Path,
    pub toolchain: Toolchain,
    /// For the firmware. Without one the site does not offer it.
    pub board: Option<Toolchain>,
    pub npm: &'a Npm,
    /// Trades size and speed of the page for a short rebuild.
    pub quick: bool,
}

impl Site<'_> {
    /// Makes `folder` hold the page and nothing else.
    pub fn build(&self, folder: &Path) -> Result<()> {
        let mut code = self.scripts()?;
        let service_worker = code.remove("service-worker.js").context("there is no service-worker.ts")?;
        code.extend(modules::build(self)?);
        let mut files = edition::arrange(read_folder(&self.checkout.join("static"))?, code);
        if let Some(toolchain) = self.board {
            let firmware = Firmware { checkout: self.checkout, scratch: self.scratch, toolchain };
            // A quick build does not wait for the firmware's libraries.
            if !self.quick || firmware.elf().exists() {
                files.insert(IMAGE.to_owned(), firmware.build()?);
            }
        }
        edition::add_service_worker(&mut files, &service_worker);
        write_folder(folder, &files)
    }

    /// Each top-level TypeScript file is the entry of one ES module.
    fn scripts(&self) -> Result<Files> {
        let source = self.checkout.join("frontend/script");
        let mut entries = Vec::new();
        for entry in source.read_dir().with_context(|| format!("cannot read {}", source.display()))? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            if name.ends_with(".ts") && !name.ends_with(".d.ts") {
                entries.push(name);
            }
        }
        let bundles = self.scratch.join("scripts");
        write_folder(&bundles, &Files::new())?;
        run(self
            .npm
            .tool("esbuild")
            .current_dir(source)
            .args(entries)
            .args(["--bundle", "--format=esm", "--target=es2022", "--log-level=warning"])
            .args(PACKAGES.map(|package| format!("--external:./{}.js", package.replace('-', "_"))))
            .args((!self.quick).then_some("--minify"))
            .arg(format!("--outdir={}", bundles.display())))?;
        read_folder(&bundles)
    }
}

/// Runs a command to its end. Any exit status but 0 is an error that names it.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start `{}`", spelled(command)))?;
    ensure!(status.success(), "`{}` failed ({status})", spelled(command));
    Ok(())
}

/// What a command prints, if it can be started and succeeds.
pub fn printed(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn spelled(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}
