//! A student's progress, in this browser and in the export of all work.

use crate::preferences;
use crate::work::Unreadable;
use js_sys::JSON;
use serde::Serialize;
use talas_course::Progress;
use wasm_bindgen::JsValue;

const KEY: &str = "talas.1.course";

pub fn read(value: JsValue) -> Result<Progress, Unreadable> {
    let version = js_sys::Reflect::get(&value, &"version".into()).ok().and_then(|version| version.as_f64());
    if version.is_some_and(|version| version > f64::from(Progress::VERSION)) {
        return Err(Unreadable::Newer);
    }
    serde_wasm_bindgen::from_value(value).map_err(|_| Unreadable::Damaged)
}

pub fn to_value(progress: &Progress) -> Result<JsValue, serde_wasm_bindgen::Error> {
    progress.serialize(&serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true))
}

fn stored() -> Option<Result<Progress, Unreadable>> {
    Some(read(JSON::parse(&preferences::storage()?.get_item(KEY).ok()??).ok()?))
}

pub fn load() -> Progress {
    stored().and_then(Result::ok).unwrap_or_default()
}

/// It first takes in what another tab has stored. What a newer page has stored is left alone.
pub fn save(progress: &mut Progress) -> Option<()> {
    match stored() {
        Some(Ok(stored)) => progress.merge(stored),
        Some(Err(Unreadable::Newer)) => return None,
        _ => {}
    }
    let text = JSON::stringify(&to_value(progress).ok()?).ok()?;
    preferences::storage()?.set_item(KEY, &String::from(text)).ok()
}
