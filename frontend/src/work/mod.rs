//! The user's work: programs with their set-ups, kept in the browser and in export files.

pub mod archive;
pub mod left;
mod origin;
mod record;
pub mod restart;
pub mod store;

pub use origin::{Origin, Role};

use talas_machine::Dialect;
use talas_messages::{Setup, Source};

/// The sample programs in static/samples, with the keys of their titles. The page opens on the first.
pub const SAMPLES: [(&str, &str); 12] = [
    ("flange.nc", "samples.flange"),
    ("dish.nc", "samples.dish"),
    ("sign.nc", "samples.sign"),
    ("gear.nc", "samples.gear"),
    ("plate.nc", "samples.plate"),
    ("housing.h", "samples.housing"),
    ("shaft.nc", "samples.shaft"),
    ("bush.nc", "samples.bush"),
    ("bell.cnc", "samples.bell"),
    ("nest.nc", "samples.nest"),
    ("lug.nc", "samples.lug"),
    ("coaster.nc", "samples.coaster"),
];

/// A program, its subprograms and its set-up.
#[derive(Clone, PartialEq)]
pub struct Job {
    pub id: String,
    /// Counts the saves, so that one tab notices another's. 0 is never saved.
    pub revision: u32,
    /// Milliseconds since 1970.
    pub changed: f64,
    /// The main program comes first.
    pub files: Vec<Source>,
    pub setup: Setup,
    pub origin: Option<Origin>,
}

impl Job {
    pub fn new(files: Vec<Source>) -> Self {
        Self {
            id: fresh_id(),
            revision: 0,
            changed: js_sys::Date::now(),
            files,
            setup: Setup::default(),
            origin: None,
        }
    }

    /// As its file has it.
    pub fn exercise(&self) -> Option<&str> {
        self.origin.as_ref()?.exercise.as_deref()
    }

    pub fn role(&self) -> Option<Role> {
        self.origin.as_ref().map(|origin| origin.role)
    }

    pub fn name(&self) -> &str {
        self.files.first().map_or("", |file| &file.name)
    }
}

/// With the ending that the dialect's controls look for.
pub fn program_name(stem: &str, dialect: Dialect) -> String {
    format!("{stem}.{}", if dialect == Dialect::Itnc530 { "h" } else { "nc" })
}

pub fn fresh_id() -> String {
    format!("{:x}-{:08x}", js_sys::Date::now() as u64, (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}

/// Why a stored record or an export file was not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Newer,
    Damaged,
}
