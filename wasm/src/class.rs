//! The class worker: makes, opens and marks exercises, so that none of it holds up the preview.

use crate::job::{self, Refusal};
use crate::scope;
use js_sys::JSON;
use serde::{Serialize, de::DeserializeOwned};
use std::rc::Rc;
use talas_exercise::{Entry, Exercise, Json, Making, Marking, Opened, Parcel, check_size, unpack};
use talas_interp::Program;
use talas_machine::Cause;
use talas_messages::{Brief, FromClass, Source, ToClass};
use wasm_bindgen::JsValue;
use web_sys::Blob;

/// A budget of a few milliseconds.
const EFFORT_AT_ONCE: u32 = 20_000;
/// Milliseconds between reports of progress.
const PROGRESS_INTERVAL: f64 = 400.0;

struct Browser;

impl Json for Browser {
    fn write<T: Serialize>(value: &T) -> Option<String> {
        let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
        JSON::stringify(&value.serialize(&serializer).ok()?).ok()?.as_string()
    }

    fn read<T: DeserializeOwned>(text: &str) -> Option<T> {
        serde_wasm_bindgen::from_value(JSON::parse(text).ok()?).ok()
    }
}

enum Work {
    Making(Box<Making>),
    /// With the file that it is for, if a teacher has asked.
    Marking(Box<Marking>, Option<Entry>),
}

#[derive(Clone)]
struct Known {
    packed: Rc<str>,
    id: String,
    exercise: Rc<Exercise>,
}

#[derive(Default)]
pub struct Marker {
    /// The exercise that was last asked about.
    known: Option<Known>,
    work: Option<Work>,
    reported: f64,
}

fn bytes(blob: &Blob) -> Result<Vec<u8>, Cause> {
    check_size(blob.size() as u64)?;
    scope::read(blob).map_err(|_| Cause::ParcelDamaged)
}

fn programs(files: &[Source]) -> Result<Vec<Program>, Cause> {
    check_size(files.iter().map(|file| file.text.size() as u64).sum())?;
    job::read(files).map_err(|Refusal(_, cause)| cause.unwrap_or(Cause::ParcelDamaged))
}

fn sources(programs: &[Program]) -> Vec<Source> {
    let source =
        |own: &Program| Some(Source { name: own.name.clone(), text: scope::blob(own.text.as_bytes()).ok()? });
    programs.iter().map(source).collect::<Option<_>>().unwrap_or_default()
}

fn graded(entry: &Entry, mark: Option<talas_exercise::Mark>) -> FromClass {
    FromClass::Graded(entry.row(mark), sources(entry.programs.as_deref().unwrap_or_default()))
}

/// For the colour map, which the preview's worker draws.
pub fn target(packed: &str) -> Result<talas_gauge::Target, Cause> {
    Ok(Marker::default().know(packed)?.exercise.target().clone())
}

fn answer(reply: Result<FromClass, Cause>) -> Result<(), JsValue> {
    scope::post(&reply.unwrap_or_else(|cause| FromClass::Refused(vec![cause.into()])), [])
}

impl Marker {
    pub fn receive(&mut self, request: ToClass) -> Result<(), JsValue> {
        self.reported = scope::now();
        self.begin(request).transpose().map_or(Ok(()), answer)
    }

    /// Gives the answer if there is no long work to do first.
    fn begin(&mut self, request: ToClass) -> Result<Option<FromClass>, Cause> {
        self.work = Some(match request {
            ToClass::Make { task, files, setup, machines } => {
                Work::Making(Box::new(Making::new(task, &setup, &machines, &programs(&files)?)?))
            }
            ToClass::Mark { exercise, files } => Work::Marking(
                Box::new(Marking::new(self.know(&exercise)?.exercise, &programs(&files)?)),
                None,
            ),
            ToClass::Grade { exercise, file } => {
                let Known { id, exercise, .. } = self.know(&exercise)?;
                let entry = Entry::read::<Browser>(&file.name, bytes(&file.text), &id);
                let Ok(programs) = &entry.programs else { return Ok(Some(graded(&entry, None))) };
                Work::Marking(Box::new(Marking::new(exercise, programs)), Some(entry))
            }
            ToClass::Open(content) => {
                let text = talas_texts::decode(bytes(&content)?).map_err(|_| Cause::NotAnExercise)?;
                return self.open(&text).map(Some);
            }
            ToClass::Share { files, setup } => {
                return Ok(Some(FromClass::Packed(talas_exercise::pack_program::<Browser>(
                    &programs(&files)?,
                    &setup,
                )?)));
            }
            ToClass::HandIn { exercise, student, files } => {
                let Known { id, exercise, .. } = self.know(&exercise)?;
                let text = talas_exercise::hand_in::<Browser>(
                    &id,
                    &exercise.task().title,
                    &student,
                    &programs(&files)?,
                )?;
                return Ok(Some(FromClass::Packed(text)));
            }
        });
        Ok(None)
    }

    fn know(&mut self, packed: &str) -> Result<Known, Cause> {
        if let Some(known) = self.known.as_ref().filter(|known| *known.packed == *packed) {
            return Ok(known.clone());
        }
        let Opened { parcel: Parcel::Exercise(exercise), id, .. } = unpack::<Browser>(packed)? else {
            return Err(Cause::NotAnExercise);
        };
        Ok(self.known.insert(Known { packed: packed.into(), id, exercise: exercise.into() }).clone())
    }

    fn open(&mut self, text: &str) -> Result<FromClass, Cause> {
        let Opened { parcel, id, packed } = unpack::<Browser>(text)?;
        Ok(match parcel {
            Parcel::Program(files, setup) => FromClass::Program { id, files: sources(&files), setup },
            Parcel::Exercise(exercise) => {
                let (task, setup) = (exercise.task().clone(), exercise.setup().clone());
                let brief =
                    Brief { id, packed, task, setup, inches: exercise.inches(), drawing: exercise.drawing() };
                self.known = Some(Known {
                    packed: brief.packed.as_str().into(),
                    id: brief.id.clone(),
                    exercise: exercise.into(),
                });
                FromClass::Exercise(Box::new(brief))
            }
        })
    }

    /// Whether there is more to do.
    pub fn work(&mut self) -> Result<bool, JsValue> {
        let (mut made, mut mark) = (None, None);
        let share = match &mut self.work {
            None => return Ok(false),
            Some(Work::Making(making)) => {
                scope::for_a_slice(|| making.advance(EFFORT_AT_ONCE).map(|done| made = Some(done)).is_some());
                making.progress()
            }
            Some(Work::Marking(marking, _)) => {
                scope::for_a_slice(|| {
                    marking.advance(EFFORT_AT_ONCE).map(|done| mark = Some(done)).is_some()
                });
                marking.progress()
            }
        };
        let reply = match (made, mark, &self.work) {
            (Some(Ok(exercise)), ..) => exercise.pack::<Browser>().and_then(|packed| self.open(&packed)),
            (Some(Err(faults)), ..) => Ok(FromClass::Refused(faults)),
            (_, Some(mark), Some(Work::Marking(_, Some(entry)))) => Ok(graded(entry, Some(mark))),
            (_, Some(mark), _) => Ok(FromClass::Marked(mark)),
            _ if scope::now() - self.reported < PROGRESS_INTERVAL => return Ok(true),
            _ => {
                self.reported = scope::now();
                return answer(Ok(FromClass::Working(share))).map(|()| true);
            }
        };
        self.work = None;
        answer(reply).map(|()| false)
    }
}
