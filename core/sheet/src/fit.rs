//! Where the sheet lies.

use crate::stroke::strokes;
use glam::DVec2;
use talas_preview::{Blank, Toolpath};

/// A fitted sheet has at least so much round the cuts, and its edges lie on multiples of the step.
const MARGIN: f64 = 10.0;
const STEP: f64 = 5.0;
/// For a program that cuts nothing.
const OFFCUT: [DVec2; 2] = [DVec2::ZERO, DVec2::new(300.0, 200.0)];

/// X and Y are those of the user's stock, or else of the declared one, or else they fit the cuts.
/// The top is always Z0, and the thickness the machine's.
pub fn sheet_bounds(path: &Toolpath, own: Option<Blank>) -> [[f64; 3]; 2] {
    let stated = own.or(path.declared).map(|blank| blank.bounds().map(|[x, y, _]| DVec2::new(x, y)));
    let [low, high] = stated.unwrap_or_else(|| fitted(path));
    let thickness = path.headwork.as_ref().map_or(0.0, |work| work.sheet.thickness);
    [low.extend(-thickness).into(), high.extend(0.0).into()]
}

fn fitted(path: &Toolpath) -> [DVec2; 2] {
    let reaches = strokes(path, &[], &[]).into_iter().map(|stroke| {
        let [from, to] = stroke.ends();
        // A wide kerf must not eat the margin.
        let margin = MARGIN.max(stroke.width.into());
        [from.min(to) - margin, from.max(to) + margin]
    });
    let reach = reaches.reduce(|all, own| [all[0].min(own[0]), all[1].max(own[1])]);
    // The points are f32, which must not tip an edge over to the next step.
    reach.map_or(OFFCUT, |[low, high]| {
        [(low / STEP + 1e-3).floor() * STEP, (high / STEP - 1e-3).ceil() * STEP]
    })
}
