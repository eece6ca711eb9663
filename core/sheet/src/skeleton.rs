//! What is left of the sheet.

use crate::ring::{Reach, Ring, Shape, area, holds, off_grid, on_grid};
use crate::{Stroke, kerf};
use glam::DVec2;
use i_triangle::i_overlay::core::overlay::{Overlay, ShapeType};
use i_triangle::i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};

pub struct Skeleton {
    /// Empty once nothing is left.
    outline: Ring,
    /// Kerfs, and the holes that pieces have left. They are kept apart, so that a cut works only with those near it.
    voids: Vec<(Reach, Ring)>,
}

impl Skeleton {
    pub fn new(Reach(low, high): Reach) -> Self {
        let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
        Self { outline: corners.map(on_grid).into(), voids: Vec::new() }
    }

    pub fn shape(&self) -> Shape {
        [&self.outline].into_iter().chain(self.voids.iter().map(|(_, ring)| ring)).cloned().collect()
    }

    /// Gives what the strokes set free, and the count of corners that it has worked with.
    pub fn cut(&mut self, strokes: &[Stroke]) -> (Vec<Shape>, usize) {
        let kerfs = kerf::outlines(strokes);
        let reach = Reach::of(kerfs.iter().flatten().copied().map(off_grid));
        let mut near = vec![std::mem::take(&mut self.outline)];
        near.extend(self.voids.extract_if(.., |(own, _)| own.meets(reach)).map(|(_, ring)| ring));
        let corners = near.iter().chain(&kerfs).map(Vec::len).sum();
        let mut overlay = Overlay::new(corners);
        overlay.add_source(&near, ShapeType::Subject);
        overlay.add_source(&kerfs, ShapeType::Clip);
        let mut free = overlay.overlay(OverlayRule::Difference, FillRule::NonZero);

        // What spans the most stays, be it only a frame round a larger part.
        let size = |shape: &Shape| {
            let Reach(low, high) = Reach::of_ring(&shape[0]);
            ((high - low).element_product(), area(shape))
        };
        let sizes = free.iter().map(size).enumerate();
        let held = sizes.reduce(|most, own| if own.1 > most.1 { own } else { most });
        let mut held = held.map_or_else(Shape::new, |(at, _)| free.remove(at)).into_iter();
        for shape in &mut free {
            let reach = Reach::of_ring(&shape[0]);
            let is_within =
                |(own, ring): &mut (Reach, Ring)| reach.holds(*own) && holds(shape, off_grid(ring[0]));
            let within: Vec<_> = self.voids.extract_if(.., is_within).map(|(_, ring)| ring).collect();
            shape.extend(within);
        }
        self.outline = held.next().unwrap_or_default();
        self.voids.extend(held.map(|ring| (Reach::of_ring(&ring), ring)));
        (free, corners)
    }
}
