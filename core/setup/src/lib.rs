//! A job's set-up, and the form in which programs, exercises and links keep it.

mod fixture;
pub mod lathe;
mod mount;
mod placing;
pub mod sheet;
mod stored;

pub use fixture::{Block, Fixture, Member};
pub use mount::{Assembly, Manner, Mount};
pub use placing::{Model, Reclamp, Turn, turned_axes};
pub use stored::Stored;

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use talas_machine::setting::{NOSE, Setting};
use talas_machine::{Billet, Cause, Insert, Machine, Milling, Options, Shape, Tool};

/// The lowest and the highest corner of a box, in millimetres from part zero.
pub type Bounds = [[f64; 3]; 2];

/// What the user has chosen. All that is absent follows from the program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub preset: Option<String>,
    pub stock: Option<Bounds>,
    /// The size of the stock model's cells.
    pub cell: Option<f64>,
    /// A lathe's stock, and whether a centre supports it.
    pub bar: Option<Billet>,
    pub tailstock: bool,
    /// The stock's shape, if it is no plain block or bar. `stock` or `bar` tells where it lies.
    pub model: Option<Model>,
    pub reclamps: Vec<Reclamp>,
    pub fixture: Option<Fixture>,
    pub tools: Vec<Tool>,
    pub mounts: Vec<Mount>,
    /// Options, parameters and retained variables, as `Machine::set` takes them.
    pub settings: BTreeMap<String, String>,
    /// It is an exercise's: no comment adds a tool to it. This is not stored.
    pub sealed: bool,
}

/// What a set-up may hold, in millimetres and degrees.
pub mod limits {
    use std::ops::RangeInclusive;

    pub const COORDINATE: RangeInclusive<f64> = -10_000.0..=10_000.0;
    pub const THINNEST_STOCK: f64 = 0.01;
    pub const CELL: RangeInclusive<f64> = 0.02..=10.0;
    pub const DIAMETER: RangeInclusive<f64> = 0.01..=500.0;
    pub const LENGTH: RangeInclusive<f64> = -1000.0..=1000.0;
    pub const ANGLE: RangeInclusive<f64> = 5.0..=175.0;
    pub const BAR_DIAMETER: RangeInclusive<f64> = 0.1..=5000.0;
    pub const BAR_LENGTH: RangeInclusive<f64> = 0.1..=10_000.0;
    pub const THINNEST_WALL: f64 = 0.05;
    pub const GRIP: RangeInclusive<f64> = 0.1..=1000.0;
    pub const REACH: RangeInclusive<f64> = 0.1..=1000.0;
    pub const TURN: RangeInclusive<f64> = -360.0..=360.0;
    pub const RECLAMPS: usize = 16;
    pub const WIDTH: RangeInclusive<f64> = 0.1..=100.0;
}

impl Setup {
    /// Gives the machine the settings that suit it, and tells why the others do not.
    pub fn adjust(&self, machine: &mut Machine) -> Vec<Cause> {
        machine.adjust(&self.settings)
    }

    /// What is left of it on the real machine of this preset: how the text is read, and what is drawn.
    /// Parameters, offsets, variables and tool lengths are that machine's own.
    pub fn for_real(&self, preset: &str) -> Self {
        let mut own = Self { preset: Some(preset.into()), ..self.clone() };
        let table = Machine::preset(preset).filter(|machine| machine.head.is_some());
        own.settings.retain(|name, _| {
            let setting = table.as_ref().and_then(|table| table.setting(name).ok());
            matches!(setting, Some(Setting::Language | Setting::SheetThickness | Setting::SheetWarp))
                || Options::ALL.iter().any(|(option, _)| option.eq_ignore_ascii_case(name))
        });
        own.tools.iter_mut().for_each(|tool| (tool.length, tool.turning.length_x) = (0.0, 0.0));
        own
    }

    /// Whether every value is within [`limits`].
    pub fn is_sound(&self) -> bool {
        let stock = self.stock.is_none_or(|[low, high]| {
            low.iter().chain(&high).all(|value| limits::COORDINATE.contains(value))
                && low.iter().zip(&high).all(|(low, high)| low < high)
        });
        let tools = self.tools.iter().all(|tool| {
            let shape = match tool.shape {
                Shape::Flat | Shape::Ball => true,
                Shape::BullNose { corner_radius } => {
                    (0.0..=limits::DIAMETER.end() / 2.0).contains(&corner_radius)
                }
                Shape::Chamfer { angle } | Shape::Drill { angle } => limits::ANGLE.contains(&angle),
            };
            let size = |radius: f64| limits::DIAMETER.contains(&(2.0 * radius)) || NOSE.contains(&radius);
            let insert = tool.turning.insert.is_none_or(|insert| match insert {
                Insert::Point { angle } | Insert::Thread { angle } => limits::ANGLE.contains(&angle),
                Insert::Blade { width } => limits::WIDTH.contains(&width),
            });
            let lengths = [tool.length, tool.turning.length_x].iter().all(|own| limits::LENGTH.contains(own));
            shape
                && insert
                && lengths
                && Milling::RAMP_ANGLE.contains(&tool.milling.ramp_angle)
                && Milling::CUTTING_LENGTH.contains(&tool.milling.cutting_length)
                && Milling::TEETH.contains(&tool.milling.teeth.into())
                && tool.radius.is_none_or(size)
                && tool.turning.tip.is_none_or(|tip| tip <= 9)
        });
        let bar = self.bar.is_none_or(|bar| {
            limits::BAR_DIAMETER.contains(&bar.diameter)
                && limits::BAR_LENGTH.contains(&bar.length)
                && limits::COORDINATE.contains(&bar.face)
                && (0.0..bar.diameter).contains(&bar.bore)
        });
        let held = self.fixture.is_none_or(Fixture::is_sound) && self.mounts.iter().all(Mount::is_sound);
        let placed = self.model.as_ref().is_none_or(Model::is_sound)
            && self.reclamps.len() <= limits::RECLAMPS
            && self.reclamps.iter().all(Reclamp::is_sound);
        stock && bar && tools && held && placed && self.cell.is_none_or(|cell| limits::CELL.contains(&cell))
    }
}
