//! `talas grade`: a class's files, marked by the same code as in the page.

use crate::console::{Console, Refusal};
use crate::{Stop, output};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use talas_exercise::{Entry, MOST_BYTES, Marking, NativeJson, Opened, Parcel, check_size, csv, unpack};
use talas_machine::Cause;

/// About a fifth of a second's work.
const BUDGET: u32 = 200_000;

/// A file that cannot be read is told of, and the others are still marked.
pub fn grade(exercise: &Path, files: &[PathBuf], console: &Console) -> Result<(), Stop> {
    let at_exercise =
        |cause| Refusal::from(cause).at(exercise.display().to_string().chars().take(80).collect::<String>());
    let text = match exercise.to_str().filter(|link| link.contains("#exercise=") && !exercise.exists()) {
        Some(link) => link.to_owned(),
        None => {
            let bytes = read(exercise)?;
            check_size(bytes.len() as u64).map_err(at_exercise)?;
            talas_texts::decode(bytes).map_err(|_| at_exercise(Cause::NotAnExercise))?
        }
    };
    let Opened { parcel: Parcel::Exercise(exercise), id, .. } =
        unpack::<NativeJson>(&text).map_err(at_exercise)?
    else {
        return Err(at_exercise(Cause::NotAnExercise).into());
    };
    let (exercise, mut rows, mut all_read) = (Rc::from(exercise), Vec::new(), true);
    for (done, file) in files.iter().enumerate() {
        let content =
            read(file).inspect_err(|refusal| console.refusal(refusal)).map_err(|_| Cause::NotAHandIn);
        all_read &= content.is_ok();
        let entry = Entry::read::<NativeJson>(&file.display().to_string(), content, &id);
        let mark = entry.programs.as_ref().ok().map(|programs| {
            let mut marking = Marking::new(Rc::clone(&exercise), programs);
            loop {
                console.progress("marking", (done as f64 + marking.progress()) / files.len() as f64);
                if let Some(mark) = marking.advance(BUDGET) {
                    break mark;
                }
            }
        });
        rows.push(entry.row(mark));
    }
    console.clear_progress();
    output::flush(&mut csv(&rows, &console.texts).into_bytes())?;
    if all_read { Ok(()) } else { Err(Stop::Explained) }
}

/// No more than shows that it is too large.
fn read(path: &Path) -> Result<Vec<u8>, Refusal> {
    let unreadable =
        |error: io::Error| Refusal::new("unreadable").with("reason", error.to_string()).at(path.display());
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    Ok(bytes)
}
