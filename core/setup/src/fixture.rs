//! What holds the stock. The same measures are drawn and checked for crashes.

use crate::{Bounds, limits};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// A vice holds its stock this far above its bed, on parallels.
const PARALLEL_HEIGHT: f64 = 20.0;
const WIDEST_JAW: f64 = 200.0;

/// Its measures are in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fixture {
    /// Nothing is drawn or checked.
    Nothing,
    /// The jaws take this much of the stock's height, at its front and back.
    Vice {
        grip: f64,
    },
    /// Straps at the left and right reach this far over the stock, which lies on the table.
    Clamps {
        overlap: f64,
    },
    Table,
    /// Tools may cut into it.
    Spoilboard {
        thickness: f64,
    },
    /// A lathe's jaws take this much of the bar's length.
    Chuck {
        grip: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Member {
    Jaw,
    Parallel,
    ViceBody,
    Clamp,
    Bolt,
    Board,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub member: Member,
    pub bounds: Bounds,
}

impl Fixture {
    /// With usual measures.
    pub const OF_MILLS: [Self; 5] = [
        Self::Vice { grip: 5.0 },
        Self::Clamps { overlap: 6.0 },
        Self::Table,
        Self::Spoilboard { thickness: 12.0 },
        Self::Nothing,
    ];
    pub const OF_LATHES: [Self; 2] = [Self::Chuck { grip: 15.0 }, Self::Nothing];

    /// As it is stored, and as the command takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nothing => "none",
            Self::Vice { .. } => "vice",
            Self::Clamps { .. } => "clamps",
            Self::Table => "table",
            Self::Spoilboard { .. } => "spoilboard",
            Self::Chuck { .. } => "chuck",
        }
    }

    /// None if there is no such kind, or the measure does not suit it.
    pub fn named(name: &str, measure: Option<f64>) -> Option<Self> {
        let usual = Self::OF_MILLS.into_iter().chain(Self::OF_LATHES).find(|own| own.name() == name)?;
        let fixture = measure.map_or(usual, |measure| usual.with(measure));
        (fixture.is_sound() && (measure.is_none() || usual.measure().is_some())).then_some(fixture)
    }

    pub fn measure(self) -> Option<f64> {
        match self {
            Self::Vice { grip: own }
            | Self::Clamps { overlap: own }
            | Self::Spoilboard { thickness: own }
            | Self::Chuck { grip: own } => Some(own),
            Self::Nothing | Self::Table => None,
        }
    }

    pub fn with(self, measure: f64) -> Self {
        match self {
            Self::Vice { .. } => Self::Vice { grip: measure },
            Self::Clamps { .. } => Self::Clamps { overlap: measure },
            Self::Spoilboard { .. } => Self::Spoilboard { thickness: measure },
            Self::Chuck { .. } => Self::Chuck { grip: measure },
            Self::Nothing | Self::Table => self,
        }
    }

    pub fn suits(self, lathe: bool) -> bool {
        self == Self::Nothing || matches!(self, Self::Chuck { .. }) == lathe
    }

    pub(crate) fn is_sound(self) -> bool {
        self.measure().is_none_or(|own| limits::GRIP.contains(&own))
    }

    /// What stands around a mill's stock of these bounds. The table comes last.
    pub fn blocks(self, stock: Bounds) -> Vec<Block> {
        let [low, high] = stock;
        let span = (high[0] - low[0]).max(high[1] - low[1]);
        let (mut blocks, under) = match self {
            Self::Nothing | Self::Chuck { .. } => return Vec::new(),
            Self::Vice { grip } => vice(stock, grip, span),
            Self::Clamps { overlap } => (clamps(stock, overlap, span), low[2]),
            Self::Table => (Vec::new(), low[2]),
            Self::Spoilboard { thickness } => {
                let [x, y] = around(stock, 0.1 * span + 4.0);
                (vec![block(Member::Board, x, y, low[2] - thickness..=low[2])], low[2] - thickness)
            }
        };
        let all = blocks.iter().fold(stock, |[low, high], own| {
            [
                [0, 1, 2].map(|i| low[i].min(own.bounds[0][i])),
                [0, 1, 2].map(|i| high[i].max(own.bounds[1][i])),
            ]
        });
        let ([x, _], [_, y]) = (around(all, 0.55 * span + 20.0), around(all, 0.16 * span + 8.0));
        blocks.push(block(Member::Table, x, y, under - (0.12 * span).clamp(6.0, 60.0)..=under));
        blocks
    }
}

type Range = RangeInclusive<f64>;

/// The ends of a range may come in either order.
fn block(member: Member, x: Range, y: Range, z: Range) -> Block {
    let ranges = [x, y, z].map(Range::into_inner);
    Block { member, bounds: [ranges.map(|(one, two)| one.min(two)), ranges.map(|(one, two)| one.max(two))] }
}

fn around([low, high]: Bounds, margin: f64) -> [Range; 2] {
    [0, 1].map(|axis| low[axis] - margin..=high[axis] + margin)
}

/// With the height of its underside.
fn vice([low, high]: Bounds, grip: f64, span: f64) -> (Vec<Block>, f64) {
    let (middle, half) =
        ((low[0] + high[0]) / 2.0, (0.56 * (high[0] - low[0])).clamp(15.0, WIDEST_JAW / 2.0));
    let x = |share: f64| middle - share * half..=middle + share * half;
    let (top, bed) = (low[2] + grip.min(high[2] - low[2]), low[2] - PARALLEL_HEIGHT);
    let (plate, body) = ((0.06 * span).clamp(3.0, 12.0), (0.2 * span).clamp(10.0, 45.0));
    let (parallel, under) = (((high[1] - low[1]) / 4.0).min(3.0), bed - 0.6 * body);
    let mut blocks = Vec::new();
    for (face, out) in [(low[1], -1.0), (high[1], 1.0)] {
        let y = |from: f64, to: f64| face + out * from..=face + out * to;
        blocks.extend([
            block(Member::Jaw, x(1.0), y(0.0, plate), bed..=top),
            block(Member::ViceBody, x(0.96), y(plate, plate + body), bed..=top - 0.25 * plate),
            block(Member::Parallel, x(0.9), y(-parallel, 0.0), bed..=low[2]),
        ]);
    }
    let length = low[1] - plate - 1.5 * body..=high[1] + plate + body;
    blocks.push(block(Member::ViceBody, x(0.9), length, under..=bed));
    (blocks, under)
}

/// Each is a strap on a heel, with a nut on top. A wide stock has two at each end.
fn clamps([low, high]: Bounds, overlap: f64, span: f64) -> Vec<Block> {
    let width = high[1] - low[1];
    let (half, shares) =
        ((0.07 * span).clamp(4.0, 15.0), if width > 60.0 { &[0.2, 0.8][..] } else { &[0.5] });
    let (top, overlap) = (high[2] + half, overlap.min((high[0] - low[0]) / 2.0));
    let mut blocks = Vec::new();
    for (face, out) in [(low[0], -1.0), (high[0], 1.0)] {
        let x = |from: f64, to: f64| face + out * from..=face + out * to;
        for middle in shares.iter().map(|share| low[1] + share * width) {
            let y = |share: f64| middle - share * half..=middle + share * half;
            blocks.extend([
                block(Member::Clamp, x(-overlap, 4.5 * half), y(1.0), high[2]..=top),
                block(Member::ViceBody, x(3.2 * half, 4.7 * half), y(1.1), low[2]..=high[2]),
                block(Member::Bolt, x(0.9 * half, 1.7 * half), y(0.4), low[2]..=top + 1.1 * half),
                block(Member::Bolt, x(0.6 * half, 2.0 * half), y(0.7), top..=top + 0.7 * half),
            ]);
        }
    }
    blocks
}
