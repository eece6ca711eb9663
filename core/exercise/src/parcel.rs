//! Exercises and programs as the fragment of a link (docs/sharing.md). An exercise's file holds the same text.

use crate::files::{self, File, MOST_BYTES, too_large};
use crate::{Exercise, Json};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use talas_gauge::Target;
use talas_interp::Program;
use talas_machine::Cause;
use talas_setup::{Setup, Stored};
use talas_task::{Task, limits, plain};

const VERSION: u32 = 1;
const EXERCISE: &str = "exercise=";
const PROGRAM: &str = "program=";
/// Browsers open no address over 2 MB.
const MOST_PACKED: usize = 1_500_000;
const MOST_TOOLS: usize = 200;
const MOST_SETTINGS: usize = 2000;

pub enum Parcel {
    Exercise(Box<Exercise>),
    Program(Vec<Program>, Box<Setup>),
}

/// What a link or a file held.
pub struct Opened {
    pub parcel: Parcel,
    /// The same for the same content.
    pub id: String,
    /// Without what stood around it.
    pub packed: String,
}

/// Any change to it needs a new version.
#[derive(Serialize, Deserialize)]
struct Head {
    setup: Stored,
    #[serde(skip_serializing_if = "Option::is_none")]
    files: Option<Vec<File>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    task: Option<Task>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inches: Option<bool>,
}

impl Exercise {
    /// The text of its file, and of its link after the `#`.
    pub fn pack<J: Json>(&self) -> Result<String, Cause> {
        let (task, inches) = (Some(self.task.clone()), Some(self.inches));
        let head = Head { setup: Stored::of(&self.setup), files: None, task, inches };
        wrap(EXERCISE, &self.setup, J::write(&head), &self.shape)
    }
}

/// The text of a program's link after the `#`.
pub fn pack_program<J: Json>(files: &[Program], setup: &Setup) -> Result<String, Cause> {
    let head =
        Head { setup: Stored::of(setup), files: Some(files::stored(files)?), task: None, inches: None };
    wrap(PROGRAM, setup, J::write(&head), &[])
}

fn wrap(kind: &str, setup: &Setup, head: Option<String>, shape: &[u8]) -> Result<String, Cause> {
    let head = head.ok_or(Cause::ParcelDamaged)?;
    let content = [&[Stored::version_for(setup) as u8], head.as_bytes(), &[0], shape].concat();
    files::check_size(content.len() as u64)?;
    let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&content, 9));
    if packed.len() > MOST_PACKED {
        return Err(too_large(MOST_PACKED));
    }
    Ok(format!("{kind}{VERSION}.{packed}"))
}

/// The kind of parcel that a text holds, and what follows its name.
pub(crate) fn find(text: &str) -> Option<(&'static str, &str)> {
    let fragment = text.split_once('#').map_or(text, |(_, fragment)| fragment).trim_start();
    [EXERCISE, PROGRAM].into_iter().find_map(|kind| Some((kind, fragment.strip_prefix(kind)?)))
}

/// Reads a whole link, its fragment, or a file's text. Mail may have broken it into lines.
pub fn unpack<J: Json>(text: &str) -> Result<Opened, Cause> {
    let (kind, rest) = find(text).ok_or(Cause::NotAnExercise)?;
    let (version, data) = rest.split_once('.').ok_or(Cause::ParcelDamaged)?;
    check_version(version.parse().unwrap_or(0), VERSION)?;
    let is_data = |own: &char| own.is_ascii_alphanumeric() || matches!(own, '-' | '_');
    let data: String = data.chars().filter(|own| !own.is_whitespace()).take_while(is_data).collect();
    if data.len() > MOST_PACKED {
        return Err(too_large(MOST_PACKED));
    }
    let packed = URL_SAFE_NO_PAD.decode(&data).map_err(|_| Cause::ParcelDamaged)?;
    // The stream ends with a checksum of what it unpacks to.
    let content =
        decompress_to_vec_zlib_with_limit(&packed, MOST_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => too_large(MOST_BYTES),
            _ => Cause::ParcelDamaged,
        })?;
    let (setup_version, body) = content.split_first().ok_or(Cause::ParcelDamaged)?;
    check_version((*setup_version).into(), Stored::VERSION)?;
    let end = body.iter().position(|byte| *byte == 0).ok_or(Cause::ParcelDamaged)?;
    let head = str::from_utf8(&body[..end]).ok().and_then(J::read).ok_or(Cause::ParcelDamaged)?;
    let parcel = read(kind, head, &body[end + 1..])?;
    Ok(Opened { parcel, id: files::digest(content), packed: format!("{kind}{version}.{data}") })
}

pub(crate) fn check_version(version: u32, known: u32) -> Result<(), Cause> {
    match version {
        0 => Err(Cause::ParcelDamaged),
        _ if version > known => Err(Cause::ParcelNewer),
        _ => Ok(()),
    }
}

fn read(kind: &str, Head { setup, files, task, inches }: Head, shape: &[u8]) -> Result<Parcel, Cause> {
    let is_modest = |own: &Setup| {
        own.tools.len().max(own.mounts.len()) <= MOST_TOOLS && own.settings.len() <= MOST_SETTINGS
    };
    let setup = setup.into_setup().filter(is_modest).ok_or(Cause::ParcelDamaged)?;
    match (kind, files, task) {
        (PROGRAM, Some(files), None) => Ok(Parcel::Program(files::programs(files)?, setup.into())),
        (EXERCISE, None, Some(task)) => {
            let task = Task { title: plain(&task.title, limits::NAME), ..task };
            let exercise =
                Exercise::new(task, setup, Target::from_bytes(shape)?, shape.to_vec(), inches == Some(true));
            Ok(Parcel::Exercise(Box::new(exercise.ok_or(Cause::ParcelDamaged)?)))
        }
        _ => Err(Cause::ParcelDamaged),
    }
}
