//! Where a program's run was broken off, kept through a closed tab (docs/page.md).
//!
//! It lies in `localStorage`, which is written at once: a tab that closes does not wait for a database.

use crate::preferences;
use serde::{Deserialize, Serialize};
use talas_machine::head::Implement;
use talas_machine::{Place, Point, RestartPoint, Stand};
use talas_messages::{Cursor, Span};

const VERSION: u32 = 1;

#[derive(Clone, PartialEq)]
pub struct Restart {
    pub point: RestartPoint,
    pub file: String,
    /// Of the text that was running.
    pub digest: String,
    pub cut: Vec<Span>,
}

/// Independent of the core's types. Any change to it needs a new version.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    digest: String,
    file: String,
    call: u16,
    line: u32,
    actions: u64,
    moves: u64,
    share: f64,
    start: Point,
    tool: u16,
    block_delete: bool,
    #[serde(default)]
    implement: Implement,
    #[serde(default)]
    flat_hops: bool,
    cut: Vec<[(u32, f64); 2]>,
}

fn key(program: &str) -> String {
    format!("talas.1.restart.{program}")
}

impl Restart {
    /// `program` is the id of a kept program, or the file name of a sample.
    pub fn load(program: &str) -> Option<Self> {
        let record = preferences::load::<Record>(&key(program)).filter(|record| record.version == VERSION)?;
        let Record {
            digest,
            file,
            call,
            line,
            actions,
            moves,
            share,
            start,
            tool,
            block_delete,
            implement,
            flat_hops,
            cut,
            ..
        } = record;
        let cut: Vec<Span> =
            cut.iter().map(|ends| ends.map(|(index, share)| Cursor { index, share })).collect();
        let ends = cut.as_flattened();
        let sound = ends.is_sorted()
            && ends.iter().map(|end| end.share).chain([share]).all(|own| (0.0..=1.0).contains(&own));
        let (stand, place) = (
            Stand { position: start, tool, block_delete, implement, flat_hops },
            Place { file: call, line, column: 1 },
        );
        sound.then_some(Self {
            point: RestartPoint { stand, actions, moves, share, place },
            file,
            digest,
            cut,
        })
    }

    /// Whether the browser took it.
    pub fn save(&self, program: &str) -> bool {
        let RestartPoint { stand, actions, moves, share, place } = self.point;
        let record = Record {
            version: VERSION,
            digest: self.digest.clone(),
            file: self.file.clone(),
            call: place.file,
            line: place.line,
            actions,
            moves,
            share,
            start: stand.position,
            tool: stand.tool,
            block_delete: stand.block_delete,
            implement: stand.implement,
            flat_hops: stand.flat_hops,
            cut: self.cut.iter().map(|ends| ends.map(|end| (end.index, end.share))).collect(),
        };
        preferences::save(&key(program), &record)
    }

    pub fn forget(program: &str) {
        preferences::remove(&key(program));
    }

    pub fn cursor(&self) -> Cursor {
        Cursor::of(&self.point)
    }
}
