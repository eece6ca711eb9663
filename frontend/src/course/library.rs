//! Fetches the files in static/lessons.

use crate::browser;
use js_sys::{Array, Object, Promise, Reflect};
use serde::de::DeserializeOwned;
use std::pin::Pin;
use talas_course::{Course, Lesson, Track, VERSION};
use toml::de::{DeTable, DeValue};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use wasm_split_helpers::{SplitLoaderError, wasm_split};

pub struct Library {
    pub tracks: Vec<Track>,
    /// By name, in the tracks' order.
    lessons: Vec<(String, Lesson)>,
}

/// This keeps the reader of TOML out of the first load.
#[wasm_split(views, fallible)]
fn fetching() -> Result<Pin<Box<dyn Future<Output = Option<Library>>>>, SplitLoaderError> {
    Ok(Box::pin(Library::fetch_files()))
}

impl Library {
    pub async fn fetch() -> Option<Self> {
        fetching().await.ok()?.await
    }

    async fn fetch_files() -> Option<Self> {
        let course =
            read::<Course>(&text_of("course".into()).await.ok()?).filter(|own| own.version == VERSION)?;
        let names: Vec<_> = course.tracks.iter().flat_map(|track| track.lessons.clone()).collect();
        let asked: Array = names.iter().map(|name| future_to_promise(text_of(name.clone()))).collect();
        let texts: Array = JsFuture::from(Promise::all(&asked)).await.ok()?.unchecked_into();
        let lesson = |(name, text)| Some((name, read::<Lesson>(&text).filter(|own| own.version == VERSION)?));
        let lessons = names.into_iter().zip(texts).map(lesson).collect::<Option<_>>()?;
        Some(Self { tracks: course.tracks, lessons })
    }

    pub fn lesson(&self, name: &str) -> Option<&Lesson> {
        self.lessons.iter().find(|(own, _)| own == name).map(|(_, lesson)| lesson)
    }

    /// Its track, and its place there.
    pub fn place(&self, name: &str) -> Option<(&Track, usize)> {
        self.tracks.iter().find_map(|track| Some((track, track.lessons.iter().position(|own| own == name)?)))
    }
}

async fn text_of(name: String) -> Result<JsValue, JsValue> {
    JsFuture::from(browser::fetch(&format!("lessons/{name}.toml")).await?.text()).await
}

/// By way of the browser's values, whose reader the page has already.
fn read<T: DeserializeOwned>(text: &JsValue) -> Option<T> {
    let text = text.as_string()?;
    serde_wasm_bindgen::from_value(value_of(&DeValue::Table(DeTable::parse(&text).ok()?.into_inner()))?).ok()
}

fn value_of(value: &DeValue) -> Option<JsValue> {
    Some(match value {
        DeValue::String(text) => JsValue::from_str(text),
        DeValue::Integer(number) => i32::from_str_radix(number.as_str(), number.radix()).ok()?.into(),
        DeValue::Float(number) => number.as_str().parse::<f64>().ok()?.into(),
        DeValue::Boolean(on) => (*on).into(),
        DeValue::Datetime(_) => return None,
        DeValue::Array(items) => {
            items.iter().map(|own| value_of(own.get_ref())).collect::<Option<Array>>()?.into()
        }
        DeValue::Table(table) => {
            let object = Object::new();
            for (key, own) in table {
                Reflect::set(&object, &JsValue::from_str(key.get_ref()), &value_of(own.get_ref())?).ok()?;
            }
            object.into()
        }
    })
}
