//! A planned job: what a post-processor walks.

use crate::segment::distance;
use crate::{Extent, Finding, LayerSettings, Point, Process, Segment};
use serde::{Deserialize, Serialize};

/// Its coordinates are the program's. Those of its cuts are whole thousandths of a millimetre; no segment is
/// of no length, and no arc is over half a turn or so short that rounding could make it a circle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Job {
    pub process: Process,
    pub tolerance: f64,
    /// The drawing's layers in their order, each with the settings that applied.
    pub layers: Vec<JobLayer>,
    /// In the order of cutting. A part's cuts follow each other, except round parts that lie in its holes.
    pub cuts: Vec<Cut>,
    pub parts: u32,
    /// What is added to the drawing's coordinates, for each copy in the grid.
    pub shifts: Vec<Point>,
    /// Of the cuts with their leads.
    pub extent: Extent,
    /// Each is told once, at its place in the first copy. The gravest come first.
    pub findings: Vec<Finding>,
    /// How many more there were than the list holds.
    pub findings_left_out: u32,
}

impl Job {
    pub fn settings(&self, cut: &Cut) -> &LayerSettings {
        &self.layers[cut.layer].settings
    }

    /// Of all passes, with the leads.
    pub fn cut_length(&self) -> f64 {
        self.cuts
            .iter()
            .map(|cut| cut.path().map(Segment::length).sum::<f64>() * cut.depths.len() as f64)
            .sum()
    }

    /// From X0 Y0 to the first cut, and between the cuts.
    pub fn travel_length(&self) -> f64 {
        let ends = std::iter::once([0.0; 2]).chain(self.cuts.iter().map(Cut::end));
        ends.zip(&self.cuts).map(|(end, next)| distance(end, next.pierce())).sum()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JobLayer {
    pub name: String,
    pub settings: LayerSettings,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    /// From 1, in the order in which the parts are begun.
    pub part: u32,
    /// An index into the job's layers. That layer's operation says whether this cuts or marks.
    pub layer: usize,
    pub label: String,
    pub kind: CutKind,
    /// Unless it is off, the contour is as drawn, the lead-in begins with a line on which to switch the
    /// compensation on, and the lead-out ends with one on which to switch it off.
    pub comp: Comp,
    /// May be empty.
    pub lead_in: Vec<Segment>,
    /// With its overcut. Never empty.
    pub contour: Vec<Segment>,
    /// May be empty.
    pub lead_out: Vec<Segment>,
    /// The Z of each pass, falling; only 0 except on a mill. Each pass runs from the pierce point to the end.
    pub depths: Vec<f64>,
    /// Indices, rising, of the contour's segments over which a mill stays up at `tab_top`.
    pub tabs: Vec<usize>,
    pub tab_top: f64,
}

impl Cut {
    pub fn path(&self) -> impl DoubleEndedIterator<Item = &Segment> {
        self.lead_in.iter().chain(&self.contour).chain(&self.lead_out)
    }

    pub fn pierce(&self) -> Point {
        self.path().next().map_or([0.0; 2], |first| first.start)
    }

    pub fn end(&self) -> Point {
        self.path().next_back().map_or([0.0; 2], |last| last.end)
    }

    /// The Z of the contour's segment `index` in the pass at `depth`.
    pub fn z(&self, depth: f64, index: usize) -> f64 {
        if self.tabs.binary_search(&index).is_ok() { depth.max(self.tab_top) } else { depth }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CutKind {
    #[default]
    Outline,
    Hole,
    Open,
    /// Open or closed, on a layer that is marked.
    Mark,
}

/// The side of the contour on which the control keeps the tool. Its number is the post's `CompSide`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Comp {
    #[default]
    Off = 0,
    Left = 1,
    Right = 2,
}
