//! Projects and scripts in IndexedDB, a record each.

use super::project::{Project, Script, VERSION};
use crate::work::store::{DRAWINGS, Refused, with_store};
use crate::work::{Unreadable, fresh_id};
use base64::prelude::{BASE64_STANDARD, Engine};
use js_sys::{Array, Reflect, Uint8Array};
use rexie::TransactionMode;
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

pub enum Record {
    Project(Box<Project>),
    Script(Script),
}

/// From the store or from an export.
pub fn read(value: JsValue) -> Result<Record, Unreadable> {
    let field = |name: &str| Reflect::get(&value, &name.into()).unwrap_or_default();
    if field("version").as_f64().is_some_and(|version| version > f64::from(VERSION)) {
        return Err(Unreadable::Newer);
    }
    let record = if field("kind").is_undefined() { project(value) } else { script(value) };
    record.ok_or(Unreadable::Damaged)
}

fn project(value: JsValue) -> Option<Record> {
    let mut project: Project = from_value(value).ok()?;
    if let Some(packed) = project.file.as_string() {
        let bytes = Uint8Array::from(&BASE64_STANDARD.decode(packed).ok()?[..]);
        project.file = Blob::new_with_u8_array_sequence(&Array::of1(&bytes)).ok()?.into();
    }
    let has_one_source = project.file.is_instance_of::<Blob>() != project.shape.is_some();
    (has_one_source && project.is_sound()).then(|| Record::Project(project.into()))
}

fn script(value: JsValue) -> Option<Record> {
    let script = from_value::<Script>(value).ok().filter(|script| !script.is_shipped())?;
    Some(Record::Script(Script { stored: script.text.clone(), ..script }))
}

/// An id without a record is deleted. Gives the copies that keep what another tab had written into a script.
pub async fn write(records: &[(String, Option<Record>)]) -> Result<Vec<Script>, Refused> {
    with_store(DRAWINGS, TransactionMode::ReadWrite, async |store| {
        let mut forks = Vec::new();
        for (id, record) in records {
            let key = JsValue::from(id);
            let value = match record {
                None => {
                    store.delete(key).await?;
                    continue;
                }
                Some(Record::Project(project)) => to_value(project),
                Some(Record::Script(script)) => {
                    if let Some(Ok(Record::Script(theirs))) = store.get(key.clone()).await?.map(read)
                        && ![&script.stored, &script.text].contains(&&theirs.text)
                    {
                        let fork = Script { id: fresh_id(), name: format!("{} 2", theirs.name), ..theirs };
                        store.put(&to_value(&fork).map_err(|_| Refused)?, Some(&(&fork.id).into())).await?;
                        forks.push(fork);
                    }
                    to_value(script)
                }
            };
            store.put(&value.map_err(|_| Refused)?, Some(&key)).await?;
        }
        Ok(forks)
    })
    .await
}
