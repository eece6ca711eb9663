use serde::{Serialize, de::DeserializeOwned};

/// A way to read and write JSON. The page lends the browser's, so that its code need not hold another.
pub trait Json {
    fn write<T: Serialize>(value: &T) -> Option<String>;
    fn read<T: DeserializeOwned>(text: &str) -> Option<T>;
}

#[cfg(not(target_arch = "wasm32"))]
pub struct NativeJson;

#[cfg(not(target_arch = "wasm32"))]
impl Json for NativeJson {
    fn write<T: Serialize>(value: &T) -> Option<String> {
        serde_json::to_string(value).ok()
    }

    fn read<T: DeserializeOwned>(text: &str) -> Option<T> {
        serde_json::from_str(text).ok()
    }
}
