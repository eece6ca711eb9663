//! Choices of this browser's user that are needed before anything is drawn, and cheap to lose.

use gloo::utils::window;
use js_sys::JSON;
use serde::{Serialize, de::DeserializeOwned};
use talas_texts::Language;
use web_sys::Storage;

#[derive(Clone, Copy)]
pub enum Preference {
    Language,
    Theme,
    /// The id of a kept program, or the file name of a sample.
    Program,
    /// Set once it has been taken or skipped.
    Tour,
}

impl Preference {
    /// The number is the version of the value's format.
    fn key(self) -> &'static str {
        match self {
            Self::Language => "talas.1.language",
            Self::Theme => "talas.1.theme",
            Self::Tour => "talas.1.tour",
            Self::Program => "talas.1.program",
        }
    }

    pub fn get(self) -> Option<String> {
        storage()?.get_item(self.key()).ok()?
    }

    pub fn set(self, value: &str) {
        storage().and_then(|storage| storage.set_item(self.key(), value).ok());
    }
}

pub fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// It outlasts a reload, and no other tab sees it.
pub fn of_tab() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn load<T: DeserializeOwned>(key: &str) -> Option<T> {
    load_from(storage(), key)
}

/// A record that was saved as JSON. A damaged one is none.
pub fn load_from<T: DeserializeOwned>(storage: Option<Storage>, key: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(JSON::parse(&storage?.get_item(key).ok()??).ok()?).ok()
}

pub fn save(key: &str, record: &impl Serialize) -> bool {
    save_in(storage(), key, record)
}

/// Whether the browser took it.
pub fn save_in(storage: Option<Storage>, key: &str, record: &impl Serialize) -> bool {
    let text = serde_wasm_bindgen::to_value(record).ok().and_then(|value| JSON::stringify(&value).ok());
    text.and_then(|text| storage?.set_item(key, &String::from(text)).ok()).is_some()
}

pub fn remove(key: &str) {
    storage().and_then(|storage| storage.remove_item(key).ok());
}

pub fn language() -> Language {
    let browser =
        window().navigator().languages().iter().filter_map(|tag| tag.as_string()).collect::<Vec<_>>();
    Preference::Language
        .get()
        .iter()
        .chain(&browser)
        .find_map(|tag| Language::from_locale(tag))
        .unwrap_or_default()
}

pub fn dark() -> bool {
    match Preference::Theme.get() {
        Some(theme) => theme == "dark",
        None => {
            matches!(window().match_media("(prefers-color-scheme: dark)"), Ok(Some(query)) if query.matches())
        }
    }
}
