//! What a student hands in: a name and a program, and no mark that could be forged.

use crate::files::{self, File};
use crate::{Json, parcel};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use talas_interp::Program;
use talas_machine::Cause;
use talas_task::{Mark, Row, limits, plain};

const FORMAT: &str = "talas-hand-in";
const VERSION: u32 = 1;

/// It is read first, because a newer form may differ in any other way.
#[derive(Deserialize)]
struct Label {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    exercise: String,
    title: String,
    student: String,
    files: Vec<File>,
}

/// The text of the file. `exercise` is the id.
pub fn hand_in<J: Json>(
    exercise: &str,
    title: &str,
    student: &str,
    programs: &[Program],
) -> Result<String, Cause> {
    let (format, exercise, title, student) = (FORMAT.into(), exercise.into(), title.into(), student.into());
    let stored =
        Stored { format, version: VERSION, exercise, title, student, files: files::stored(programs)? };
    let text = J::write(&stored).ok_or(Cause::ParcelDamaged)? + "\n";
    files::check_size(text.len() as u64)?;
    Ok(text)
}

/// A file that a teacher was given, before it is marked.
pub struct Entry {
    file: String,
    student: String,
    /// Or why there is none to mark.
    pub programs: Result<Vec<Program>, Cause>,
}

impl Entry {
    /// A hand-in for the exercise of this id, or a plain program.
    pub fn read<J: Json>(file: &str, content: Result<Vec<u8>, Cause>, exercise: &str) -> Self {
        let (file, mut student) = (plain(file, 1000), String::new());
        let programs = content.and_then(|bytes| {
            files::check_size(bytes.len() as u64)?;
            let text = talas_texts::decode(bytes).map_err(|_| Cause::NotAHandIn)?;
            if text.trim().is_empty() || parcel::find(&text).is_some() {
                return Err(Cause::NotAHandIn);
            } else if !text.trim_start().starts_with('{') && !text.contains(&format!("\"{FORMAT}\"")) {
                return Ok(vec![Program { name: file.clone(), text: Rc::new(text) }]);
            }
            let unread = if text.contains(FORMAT) { Cause::ParcelDamaged } else { Cause::NotAHandIn };
            let label = J::read::<Label>(&text).filter(|label| label.format == FORMAT).ok_or(unread)?;
            parcel::check_version(label.version, VERSION)?;
            let stored = J::read::<Stored>(&text).ok_or(Cause::ParcelDamaged)?;
            student = plain(&stored.student, limits::NAME);
            if stored.exercise != exercise {
                return Err(Cause::OtherExercise { title: plain(&stored.title, limits::NAME) });
            }
            files::programs(stored.files)
        });
        Self { file, student, programs }
    }

    /// `mark` is that of its programs, if it has any.
    pub fn row(&self, mark: Option<Mark>) -> Row {
        let programs = self.programs.as_deref().unwrap_or_default();
        let texts = programs.iter().flat_map(|program| program.text.bytes().chain([0]));
        Row {
            file: self.file.clone(),
            student: self.student.clone(),
            mark: mark.ok_or_else(|| self.programs.as_ref().err().cloned().unwrap_or(Cause::TooLongToMark)),
            programs: programs.iter().map(|program| program.name.clone()).collect(),
            digest: self.programs.is_ok().then(|| files::digest(texts)),
        }
    }
}
