//! A drawing, read from a DXF file or made by a shape's script.

use crate::{Extent, Point, Segment};
use serde::{Deserialize, Serialize};

/// The label of lines that show a shape's blank. They place the job and are not cut.
pub const BORDER: &str = "Border";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    /// Those that have entities.
    pub layers: Vec<Layer>,
    pub entities: Vec<Entity>,
    /// Shown in a shape's preview, never cut.
    pub dimensions: Vec<Dimension>,
    pub notes: Vec<Note>,
    /// What the file's numbers were taken for. The entities are in millimetres whatever it is.
    pub unit: Unit,
    pub unit_source: UnitSource,
    pub skipped: Vec<Skipped>,
}

impl Drawing {
    /// The index of the layer of this name, which is added if there is none.
    pub fn layer(&mut self, name: &str) -> usize {
        self.layers.iter().position(|layer| layer.name == name).unwrap_or_else(|| {
            self.layers.push(Layer { name: name.to_owned(), hidden: false });
            self.layers.len() - 1
        })
    }

    /// Of the entities on all layers.
    pub fn extent(&self) -> Option<Extent> {
        Extent::of(self.entities.iter().flat_map(|entity| &entity.segments))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    /// Any text at all: a post must make it fit for a comment.
    pub name: String,
    /// Off, frozen or never plotted in the CAD program. It is cut only if the settings name it.
    pub hidden: bool,
}

/// Segments, each of which starts where the one before it ends.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entity {
    pub segments: Vec<Segment>,
    /// An index into the drawing's layers.
    pub layer: usize,
    pub label: String,
    /// In the file or script, from 1; 0 if not known.
    pub line: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dimension {
    pub measure: Measure,
    pub from: Point,
    pub to: Point,
    /// How far the line of a length stands to the left of the way from `from` to `to`.
    pub offset: f64,
    /// Ready to show, with its value.
    pub text: String,
    /// The name of the form's field that it shows, or empty.
    pub field: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    #[default]
    Length,
    /// `from` is the centre and `to` is on the arc.
    Radius,
    /// `from` is the centre and `to` is on the circle.
    Diameter,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub at: Point,
    pub text: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    #[default]
    Millimetre,
    Centimetre,
    Decimetre,
    Metre,
    Micrometre,
    Inch,
    Foot,
    Yard,
    Mil,
    Microinch,
}

impl Unit {
    /// Those worth offering as a choice.
    pub const COMMON: [Self; 5] = [Self::Millimetre, Self::Centimetre, Self::Metre, Self::Inch, Self::Foot];

    pub fn millimetres(self) -> f64 {
        [1.0, 10.0, 100.0, 1000.0, 0.001, 25.4, 304.8, 914.4, 0.0254, 0.000_025_4][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["mm", "cm", "dm", "m", "µm", "in", "ft", "yd", "mil", "µin"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum UnitSource {
    /// The file names its unit.
    #[default]
    Stated,
    /// It does not, so the user should check the size.
    Assumed,
    /// The settings name it.
    Chosen,
}

/// Entities of one kind that are not in the drawing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Skipped {
    /// As in the file: `TEXT`, `HATCH`.
    pub kind: String,
    pub why: Why,
    pub count: u32,
    pub first_line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Why {
    /// Not a kind that can be cut.
    Kind,
    PaperSpace,
    Invisible,
    /// It has no length when seen from above.
    NoSize,
    /// It inserts a block that is in another file, or nowhere.
    NoBlock,
}

impl Why {
    /// A few words, with no values.
    pub fn key(self) -> &'static str {
        match self {
            Self::Kind => "drawing-skipped-kind",
            Self::PaperSpace => "drawing-skipped-paper-space",
            Self::Invisible => "drawing-skipped-invisible",
            Self::NoSize => "drawing-skipped-no-size",
            Self::NoBlock => "drawing-skipped-no-block",
        }
    }
}
