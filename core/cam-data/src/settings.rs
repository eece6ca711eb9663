//! How a drawing is to be cut. `Settings` is also the stored form, so a change to it needs a new version.

use crate::{Fault, Layer, Unit};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
const MAX_PASSES: u32 = 500;

/// Declares a choice, with `ALL` and the `name()` under which each is stored.
macro_rules! choice {
    ($(#[$doc:meta])* $kind:ident { $($(#[$own:meta])* $variant:ident = $name:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $kind {
            $($(#[$own])* #[serde(rename = $name)] $variant),+
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }

            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|own| own.name() == name)
            }
        }
    };
}

choice!(
    /// The kind of machine.
    #[derive(Default)]
    Process { #[default] Laser = "laser", Plasma = "plasma", Knife = "knife", Mill = "mill" }
);
choice!(
    /// The point of what is cut that comes to X0 Y0. At a corner, `margin` is left to both axes.
    Origin { LowerLeft = "lower-left", UpperLeft = "upper-left", Center = "center", AsDrawn = "as-drawn" }
);
choice!(Operation { Off = "off", Cut = "cut", Mark = "mark" });
choice!(
    /// Where the kerf lies. `Auto` is outside outlines and inside holes. Open paths and marks are on the line.
    Side { Auto = "auto", Outside = "outside", Inside = "inside", On = "on" }
);
choice!(
    /// Who offsets for the kerf: the program's own coordinates, or G41 and G42.
    OffsetBy { Post = "post", Control = "control" }
);
choice!(
    /// `Climb` has the part on the right: outlines clockwise, holes counter-clockwise. A plasma's square edge
    /// is on that side too. A mill whose spindle runs backwards goes the other way round.
    Direction { Climb = "climb", Conventional = "conventional" }
);
choice!(LeadKind { None = "none", Line = "line", Arc = "arc" });
choice!(Spindle { Clockwise = "cw", CounterClockwise = "ccw" });
choice!(
    /// A number among the settings.
    Field {
        Tolerance = "tolerance", Join = "join", Margin = "margin", Columns = "columns", Rows = "rows",
        Gap = "gap", Kerf = "kerf", LeadIn = "lead-in", LeadOut = "lead-out", Overcut = "overcut",
        Technology = "technology", Feed = "feed", Depth = "depth", StepDown = "step-down", Tabs = "tabs",
        TabWidth = "tab-width", TabHeight = "tab-height", Tool = "tool", Speed = "speed",
        PlungeFeed = "plunge-feed", SafeHeight = "safe-height", RetractHeight = "retract-height",
    }
);

impl Field {
    /// The least and the most that it may be.
    pub fn range(self) -> [f64; 2] {
        match self {
            Self::Tolerance => [0.005, 1.0],
            Self::Join => [0.001, 5.0],
            Self::Margin | Self::Gap => [0.0, 1000.0],
            Self::Columns | Self::Rows => [1.0, 200.0],
            Self::Kerf | Self::LeadIn | Self::LeadOut => [0.0, 100.0],
            Self::Overcut => [-10.0, 100.0],
            Self::Technology => [0.0, 9.0],
            Self::Feed | Self::PlungeFeed => [1.0, 200_000.0],
            Self::Depth | Self::StepDown | Self::SafeHeight | Self::RetractHeight => [0.01, 500.0],
            Self::Tabs => [0.0, 50.0],
            Self::TabWidth | Self::TabHeight => [0.1, 100.0],
            Self::Tool => [1.0, 99.0],
            Self::Speed => [1.0, 100_000.0],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub version: u32,
    pub process: Process,
    /// How far the path may stray from a curve of the drawing.
    pub tolerance: f64,
    /// Ends that are nearer than this are joined.
    pub join: f64,
    /// In place of the file's own.
    pub unit: Option<Unit>,
    pub origin: Origin,
    pub margin: f64,
    /// Leaves out a rectangle that lies round everything else.
    pub skip_frame: bool,
    pub grid: Grid,
    /// For the layers that `layers` does not name.
    pub all: LayerSettings,
    pub layers: Vec<(String, LayerSettings)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Grid {
    pub columns: u32,
    pub rows: u32,
    /// The web that is left between the cuts of two copies, leads included.
    pub gap: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LayerSettings {
    pub operation: Operation,
    pub side: Side,
    /// The cut's whole width: on a mill, the tool's diameter.
    pub kerf: f64,
    pub offset_by: OffsetBy,
    pub direction: Direction,
    pub lead_in: Lead,
    pub lead_out: Lead,
    /// How far a closed cut runs on past its start. Below zero it leaves a bridge that wide to hold the part.
    pub overcut: f64,
    /// The head's technology block.
    pub technology: u32,
    /// For machines that do not take it from the technology block.
    pub feed: f64,
    pub mill: Milling,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lead {
    pub kind: LeadKind,
    /// Of a line; the radius of an arc.
    pub length: f64,
}

/// Heights are above the stock's top, which is Z0. A knife's post may use them too.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Milling {
    /// Positive.
    pub depth: f64,
    pub step_down: f64,
    /// On each outline.
    pub tabs: u32,
    pub tab_width: f64,
    pub tab_height: f64,
    pub tool: u32,
    pub speed: f64,
    pub spindle: Spindle,
    pub plunge_feed: f64,
    /// Where the plunge at feed begins.
    pub safe_height: f64,
    /// For travel.
    pub retract_height: f64,
}

impl Settings {
    pub fn new(process: Process) -> Self {
        let (margin, gap) = match process {
            Process::Laser | Process::Knife => (10.0, 3.0),
            Process::Plasma => (15.0, 6.0),
            Process::Mill => (10.0, 5.0),
        };
        Self {
            version: VERSION,
            process,
            tolerance: 0.02,
            join: 0.1,
            unit: None,
            origin: Origin::LowerLeft,
            margin,
            skip_frame: false,
            grid: Grid { columns: 1, rows: 1, gap },
            all: LayerSettings::new(process),
            layers: Vec::new(),
        }
    }

    /// A layer's own settings, or else `all`: off if it is hidden, and marking if its name says so.
    pub fn of(&self, layer: &Layer) -> LayerSettings {
        const MARKS: [&str; 7] = ["mark", "engrav", "etch", "scribe", "score", "grav", "kazi"];
        let says_mark = |word: &str| {
            MARKS.iter().any(|mark| word.get(..mark.len()).is_some_and(|own| own.eq_ignore_ascii_case(mark)))
        };
        match self.layers.iter().find(|(name, _)| *name == layer.name) {
            Some((_, own)) => *own,
            None if layer.hidden || self.all.operation == Operation::Off => {
                LayerSettings { operation: Operation::Off, ..self.all }
            }
            None if layer.name.replace('ı', "i").split(|own: char| !own.is_alphabetic()).any(says_mark) => {
                self.all.doing(Operation::Mark, self.process)
            }
            None => self.all,
        }
    }

    /// The layer's own settings to change, which begin as what applied to it.
    pub fn of_mut(&mut self, layer: &Layer) -> &mut LayerSettings {
        let at = self.layers.iter().position(|(name, _)| *name == layer.name).unwrap_or_else(|| {
            self.layers.push((layer.name.clone(), self.of(layer)));
            self.layers.len() - 1
        });
        &mut self.layers[at].1
    }

    pub fn check(&self) -> Result<(), Fault> {
        if self.version > VERSION {
            return Err(Fault::NewerSettings { version: self.version });
        }
        in_range(&[
            (Field::Tolerance, self.tolerance),
            (Field::Join, self.join),
            (Field::Margin, self.margin),
            (Field::Columns, self.grid.columns.into()),
            (Field::Rows, self.grid.rows.into()),
            (Field::Gap, self.grid.gap),
        ])?;
        self.layers.iter().map(|(_, own)| own).chain([&self.all]).try_for_each(LayerSettings::check)
    }
}

impl LayerSettings {
    pub fn new(process: Process) -> Self {
        let lead = |kind, length| Lead { kind, length };
        let (none, arc) = (LeadKind::None, LeadKind::Arc);
        let (kerf, lead_in, lead_out, overcut, feed) = match process {
            Process::Laser => (0.2, lead(arc, 2.0), lead(none, 1.0), 0.0, 3000.0),
            Process::Plasma => (1.5, lead(arc, 4.0), lead(arc, 2.0), 0.0, 2500.0),
            Process::Knife => (0.0, lead(none, 2.0), lead(none, 2.0), 1.0, 6000.0),
            Process::Mill => (6.0, lead(arc, 3.0), lead(arc, 3.0), 0.0, 600.0),
        };
        Self {
            operation: Operation::Cut,
            side: Side::Auto,
            kerf,
            offset_by: OffsetBy::Post,
            direction: Direction::Climb,
            lead_in,
            lead_out,
            overcut,
            technology: 0,
            feed,
            mill: Milling {
                depth: if process == Process::Knife { 1.0 } else { 3.0 },
                step_down: 1.5,
                tabs: 0,
                tab_width: 5.0,
                tab_height: 1.0,
                tool: 1,
                speed: 6000.0,
                spindle: Spindle::Clockwise,
                plunge_feed: 200.0,
                safe_height: 2.0,
                retract_height: 10.0,
            },
        }
    }

    /// With another operation. Going to or from marking also changes the technology block and a mill's depth.
    pub fn doing(mut self, operation: Operation, process: Process) -> Self {
        let usual = Self::new(process);
        match (self.operation == Operation::Mark, operation == Operation::Mark) {
            (false, true) => {
                self.technology = if process == Process::Laser { 9 } else { self.technology };
                self.mill.depth = 0.2;
            }
            (true, false) => (self.technology, self.mill.depth) = (usual.technology, usual.mill.depth),
            _ => {}
        }
        Self { operation, ..self }
    }

    fn check(&self) -> Result<(), Fault> {
        let mill = &self.mill;
        in_range(&[
            (Field::Kerf, self.kerf),
            (Field::LeadIn, self.lead_in.length),
            (Field::LeadOut, self.lead_out.length),
            (Field::Overcut, self.overcut),
            (Field::Technology, self.technology.into()),
            (Field::Feed, self.feed),
            (Field::Depth, mill.depth),
            (Field::StepDown, mill.step_down),
            (Field::Tabs, mill.tabs.into()),
            (Field::TabWidth, mill.tab_width),
            (Field::TabHeight, mill.tab_height),
            (Field::Tool, mill.tool.into()),
            (Field::Speed, mill.speed),
            (Field::PlungeFeed, mill.plunge_feed),
            (Field::SafeHeight, mill.safe_height),
            (Field::RetractHeight, mill.retract_height),
        ])?;
        if mill.safe_height > mill.retract_height {
            return Err(Fault::Heights);
        }
        if mill.depth / mill.step_down > f64::from(MAX_PASSES) {
            return Err(Fault::TooManyPasses { limit: MAX_PASSES });
        }
        Ok(())
    }
}

fn in_range(values: &[(Field, f64)]) -> Result<(), Fault> {
    let wrong = values.iter().find(|(field, value)| !(field.range()[0]..=field.range()[1]).contains(value));
    wrong.map_or(Ok(()), |&(field, value)| Err(Fault::OutOfRange { field, value }))
}
