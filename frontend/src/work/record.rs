//! A job as it is stored and exported (docs/page.md): its own keys beside those of its set-up.

use super::{Job, Origin, Unreadable};
use crate::browser;
use js_sys::Object;
use serde::{Deserialize, Serialize};
use talas_messages::{Setup, Source, Stored};
use wasm_bindgen::{JsCast, JsValue};

/// The version that added `origin`.
const WITH_ORIGIN: u32 = 3;

#[derive(Serialize, Deserialize)]
pub struct Record {
    version: u32,
    id: String,
    revision: u32,
    changed: f64,
    pub files: Vec<File>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<Origin>,
    /// Serde's `flatten` would do this with far more code.
    #[serde(skip)]
    setup: Option<Stored>,
}

#[derive(Serialize, Deserialize)]
pub struct File {
    name: String,
    /// A UTF-8 blob in the browser's store, a string in an export.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub text: JsValue,
}

/// The version is looked at first, because a newer form may differ in any other way.
pub fn check_version(value: &JsValue) -> Result<(), Unreadable> {
    match js_sys::Reflect::get(value, &"version".into()).ok().and_then(|version| version.as_f64()) {
        Some(version) if (1..=Stored::VERSION).any(|known| version == f64::from(known)) => Ok(()),
        Some(version) if version > f64::from(Stored::VERSION) => Err(Unreadable::Newer),
        _ => Err(Unreadable::Damaged),
    }
}

pub fn read(value: JsValue) -> Result<Job, Unreadable> {
    check_version(&value)?;
    let setup = serde_wasm_bindgen::from_value(value.clone()).ok();
    let record = serde_wasm_bindgen::from_value(value).ok();
    record.and_then(|record| Record { setup, ..record }.into_job()).ok_or(Unreadable::Damaged)
}

impl Record {
    pub fn of(job: &Job) -> Self {
        let file = |file: &Source| File { name: file.name.clone(), text: file.text.clone().into() };
        Self {
            version: Stored::version_for(&job.setup).max(if job.origin.is_some() { WITH_ORIGIN } else { 1 }),
            origin: job.origin.clone(),
            id: job.id.clone(),
            revision: job.revision,
            changed: job.changed,
            files: job.files.iter().map(file).collect(),
            setup: Some(Stored::of(&job.setup)),
        }
    }

    /// Maps become plain objects, which JSON can hold.
    pub fn to_value(&self) -> Result<JsValue, serde_wasm_bindgen::Error> {
        let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
        let (own, setup) = (self.serialize(&serializer)?, self.setup.serialize(&serializer)?);
        Ok(Object::assign(&own.unchecked_into::<Object>(), setup.unchecked_ref()).into())
    }

    fn into_job(self) -> Option<Job> {
        let source = |File { name, text }| {
            let text = if text.is_string() { browser::blob_of(&text).ok()? } else { text.dyn_into().ok()? };
            Some(Source { name, text })
        };
        let files: Vec<_> = self.files.into_iter().map(source).collect::<Option<_>>()?;
        let setup = self.setup?.into_setup().filter(|_| !files.is_empty())?;
        let setup = Setup { sealed: self.origin.as_ref().is_some_and(|own| own.exercise.is_some()), ..setup };
        Some(Job {
            id: self.id,
            revision: self.revision,
            changed: self.changed,
            files,
            setup,
            origin: self.origin,
        })
    }
}
