//! Why a drawing cannot be read or planned.

use crate::Field;
use serde::{Deserialize, Serialize};
use talas_machine::Value;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    /// In the file, from 1; 0 if the fault has no place. A binary DXF's lines are counted as in its text form.
    pub line: u32,
    pub fault: Fault,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self { line: 0, fault }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fault {
    Empty,
    NotDxf,
    /// `format` is such as `DWG` or `PDF`.
    OtherFormat {
        format: String,
    },
    FileTooLarge {
        megabytes: u32,
    },
    BadGroupCode {
        found: String,
    },
    BadNumber {
        code: i32,
        found: String,
    },
    CutShort,
    /// An entity lacks a group that it needs.
    Lacks {
        kind: String,
        code: i32,
    },
    /// Its degree, knots, weights and points do not fit together.
    BadSpline,
    BlockInItself {
        name: String,
    },
    BlocksTooDeep {
        limit: u32,
    },
    TooManySegments {
        limit: u32,
    },
    TooFar {
        metres: u32,
    },
    TooIntricate,
    NothingToCut,
    OutOfRange {
        field: Field,
        value: f64,
    },
    /// The mill's safe height is above its retract height.
    Heights,
    TooManyPasses {
        limit: u32,
    },
    NewerSettings {
        version: u32,
    },
}

impl Fault {
    /// Its message has a `.remedy`, and does not tell the line.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Empty => "drawing-empty",
            Self::NotDxf => "drawing-not-dxf",
            Self::OtherFormat { .. } => "drawing-other-format",
            Self::FileTooLarge { .. } => "drawing-file-too-large",
            Self::BadGroupCode { .. } => "drawing-bad-group-code",
            Self::BadNumber { .. } => "drawing-bad-number",
            Self::CutShort => "drawing-cut-short",
            Self::Lacks { .. } => "drawing-lacks",
            Self::BadSpline => "drawing-bad-spline",
            Self::BlockInItself { .. } => "drawing-block-in-itself",
            Self::BlocksTooDeep { .. } => "drawing-blocks-too-deep",
            Self::TooManySegments { .. } => "drawing-too-many-segments",
            Self::TooFar { .. } => "drawing-too-far",
            Self::TooIntricate => "drawing-too-intricate",
            Self::NothingToCut => "drawing-nothing-to-cut",
            Self::OutOfRange { .. } => "drawing-out-of-range",
            Self::Heights => "drawing-heights",
            Self::TooManyPasses { .. } => "drawing-too-many-passes",
            Self::NewerSettings { .. } => "drawing-newer-settings",
        }
    }

    pub fn values(&self) -> Vec<(&'static str, Value)> {
        let text = |text: &str| Value::Text(text.into());
        let number = Value::Number;
        match self {
            Self::OtherFormat { format: name } | Self::BlockInItself { name } => vec![("name", text(name))],
            Self::BadGroupCode { found } => vec![("found", text(found))],
            Self::BadNumber { code, found } | Self::Lacks { code, kind: found } => {
                vec![("code", number(f64::from(*code))), ("found", text(found))]
            }
            Self::FileTooLarge { megabytes: limit }
            | Self::BlocksTooDeep { limit }
            | Self::TooManySegments { limit }
            | Self::TooFar { metres: limit }
            | Self::TooManyPasses { limit }
            | Self::NewerSettings { version: limit } => vec![("limit", number(f64::from(*limit)))],
            Self::OutOfRange { field, value } => {
                let [least, most] = field.range();
                let field = text(field.name());
                vec![
                    ("field", field),
                    ("value", number(*value)),
                    ("least", number(least)),
                    ("most", number(most)),
                ]
            }
            _ => Vec::new(),
        }
    }
}
