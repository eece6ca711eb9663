//! What a laser, a torch or a knife does along a path.

use serde::{Deserialize, Serialize};
use talas_machine::head::{Following, Lighting, Order, Use};
use talas_machine::{Burn, Event, Head, Machine, Place, Sheet};

const MICRONS: f64 = 1000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Headwork {
    pub head: Head,
    pub sheet: Sheet,
    /// One for each move.
    pub burns: Vec<Burn>,
    pub contours: Vec<Contour>,
    /// The path's points as they are shown: what burns lies on the sheet, under the implement at work.
    pub(crate) drawn: Vec<f32>,
    /// The programmed Z that stands for the sheet's top in `drawn`: that of the last point which burned.
    level: Option<f32>,
}

/// From lighting the head to putting it out. A knife's goes on through its lifts at corners.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contour {
    pub lighting: Lighting,
    pub place: Place,
    /// Its first move, and the one after its last.
    pub moves: [u32; 2],
    /// How far above the sheet the head keeps itself, unless that is left to the program.
    pub height: Option<f64>,
}

impl Contour {
    /// From the torch to what marks.
    pub fn offset(&self) -> [f64; 2] {
        self.lighting.offset.map(|microns| f64::from(microns) / MICRONS)
    }
}

impl Headwork {
    pub(crate) fn new(machine: &Machine) -> Option<Self> {
        let (burns, contours, drawn, level) = Default::default();
        Some(Self { head: machine.head?, sheet: machine.sheet, burns, contours, drawn, level })
    }

    pub fn contour_during(&self, index: u32) -> Option<&Contour> {
        let begun = &self.contours[..self.contours.partition_point(|own| own.moves[0] <= index)];
        begun.last().filter(|own| index < own.moves[1])
    }

    fn open_contour(&mut self) -> Option<&mut Contour> {
        self.contours.last_mut().filter(|own| own.moves[1] == u32::MAX)
    }

    pub(crate) fn add_event(&mut self, place: Place, event: Event) {
        let next = self.burns.len() as u32;
        if let Some(open) = self.open_contour() {
            let height = |microns: u16| Some(f64::from(microns) / MICRONS);
            match event {
                Event::Light(_) | Event::End | Event::Head(Order::Off) => {
                    open.moves[1] = next;
                }
                Event::Head(Order::Tune(Use::Cut, beam)) => open.height = height(beam.height),
                Event::Head(Order::Arm { following: Following::None, .. }) => open.height = None,
                Event::Head(Order::Ignite(torch)) => open.height = height(torch.cut_height),
                _ => {}
            }
            // It may have come down to its travel height since it was announced.
            if let Event::Head(Order::Arm { .. } | Order::Ignite(_)) = event
                && let Some(open) = self.contours.last_mut()
                && self.burns[open.moves[0] as usize..].iter().all(|burn| !burn.is_on())
            {
                open.moves[0] = next;
            }
        }
        if let Event::Light(lighting) = event {
            self.contours.push(Contour { lighting, place, moves: [next, u32::MAX], height: None });
        }
    }

    /// `points` are the whole path's, and the move runs from `first` to the last of them.
    pub(crate) fn add_move(&mut self, burn: Burn, points: &[f32], first: usize) {
        let offset = self.open_contour().map_or([0.0; 2], |open| open.offset()).map(|own| own as f32);
        self.burns.push(burn);
        if burn.is_on() {
            self.drawn.truncate(3 * first);
        }
        for &[x, y, z] in points[self.drawn.len()..].as_chunks().0 {
            self.level = if burn.is_on() { Some(z) } else { self.level };
            let (x, y) = (x + offset[0], y + offset[1]);
            let over = |level: f32| self.sheet.top(x.into(), y.into()) as f32 + (z - level).max(0.0);
            self.drawn.extend([x, y, self.level.map_or(z, over)]);
        }
    }
}
