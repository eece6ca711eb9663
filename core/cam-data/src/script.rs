//! A shape's form, and what goes wrong in scripts. `talas-scripts` runs them:
//!
//! ```text
//! form(source: &str) -> Result<Form, ScriptError>
//! draw(source: &str, values: &[(String, f64)], selected: &str) -> Result<Drawing, ScriptError>
//! post(source: &str, job: &Job, drawing_name: &str, preset: &str) -> Result<String, ScriptError>
//! post_for(machine: &Machine) -> Option<(&'static str, Process)>
//! shipped_shape(name: &str), shipped_post(name: &str) -> Option<&'static str>
//! ```
//!
//! The keys here name messages in `static/texts/*/scripts.ftl`.

use serde::{Deserialize, Serialize};
use talas_machine::Value;

/// Each is `static/shapes/NAME.rhai`, and has its title under the key `shape-NAME`.
pub const SHAPES: [&str; 12] = [
    "plate",
    "flange",
    "ring",
    "bracket",
    "gusset",
    "slotted-plate",
    "lifting-lug",
    "gear",
    "polygon",
    "hole-grid",
    "cone",
    "link",
];

/// Each is `static/posts/NAME.rhai`, and has its title under the key `post-NAME`.
pub const POSTS: [&str; 6] =
    ["pulser3-laser", "pulser3-plasma", "pulser3-knife", "grbl-laser", "fanuc-plasma", "mill"];

/// A script's own text in both languages. Where it gives only one, both are that.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Words {
    pub en: String,
    pub tr: String,
}

impl Words {
    /// `language` is `en` or `tr`.
    pub fn get(&self, language: &str) -> &str {
        if language == "tr" { &self.tr } else { &self.en }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    /// In the script's order.
    pub properties: Vec<Property>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Property {
    /// Its name in the script, among the values, and as a dimension's `field`.
    pub name: String,
    /// May be empty, as may the description.
    pub category: Words,
    pub label: Words,
    pub description: Words,
    pub kind: PropertyKind,
    pub default: f64,
    /// The least and the most that it may be.
    pub range: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PropertyKind {
    /// In millimetres.
    Length,
    /// In degrees.
    Angle,
    /// A whole number.
    Count,
    Number,
    /// 0 or 1.
    Flag,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScriptError {
    /// From 1, as the column is. Both are 0 where the values are at fault and not the script.
    pub line: u32,
    pub column: u32,
    pub fault: ScriptFault,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ScriptFault {
    /// The script will not work with these values. `property` is a name in its form, or empty.
    Refused { property: String, label: Words, why: Box<Words> },
    /// A value that its property does not allow.
    OutOfRange { property: String, label: Words, range: [f64; 2], whole: bool },
    /// Any other fault. Its message has `$name` and `$other`, which may be empty, and `$limit`.
    Broken { key: String, name: String, other: String, limit: f64 },
}

impl ScriptFault {
    /// Its message has a `.remedy`, and does not tell the place.
    pub fn key(&self) -> &str {
        match self {
            Self::Refused { property, .. } if property.is_empty() => "script-refused",
            Self::Refused { .. } => "script-refused-value",
            Self::OutOfRange { whole: true, .. } => "script-count-out-of-range",
            Self::OutOfRange { .. } => "script-out-of-range",
            Self::Broken { key, .. } => key,
        }
    }

    /// `language` is `en` or `tr`.
    pub fn values(&self, language: &str) -> Vec<(&'static str, Value)> {
        let text = |text: &str| Value::Text(text.into());
        match self {
            Self::Refused { label, why, .. } => {
                vec![("label", text(label.get(language))), ("why", text(why.get(language)))]
            }
            Self::OutOfRange { label, range: [least, most], .. } => vec![
                ("label", text(label.get(language))),
                ("least", Value::Number(*least)),
                ("most", Value::Number(*most)),
            ],
            Self::Broken { name, other, limit, .. } => {
                vec![("name", text(name)), ("other", text(other)), ("limit", Value::Number(*limit))]
            }
        }
    }

    /// The form's field to mark.
    pub fn property(&self) -> Option<&str> {
        match self {
            Self::Refused { property, .. } | Self::OutOfRange { property, .. } => {
                Some(property.as_str()).filter(|name| !name.is_empty())
            }
            Self::Broken { .. } => None,
        }
    }
}
