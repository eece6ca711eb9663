//! A sheet on its slats, under a laser, a torch or a knife. The code is fetched with the first picture of one.

mod gear;
mod mask;
mod table;

use super::stage::Frame;
use talas_messages::cutting::SheetPicture;
use three_d::{Context, Vec3};
use wasm_split_helpers::{SplitLoaderError, wasm_split};

pub struct Showing {
    pub picture: SheetPicture,
    pub bounds: [Vec3; 2],
    pub tip: Vec3,
    /// It follows the last picture in a run, so what has dropped since then is seen to fall.
    pub is_live: bool,
}

pub trait Drawing {
    fn show(&mut self, showing: Showing);
    fn draw_sheet(&self, frame: &Frame);
    fn draw_head(&self, frame: &Frame);
    /// The next frame will differ, even if nothing is changed.
    fn is_moving(&self) -> bool;
}

pub type Maker = fn(&Context) -> Option<Box<dyn Drawing>>;

#[wasm_split(sheet_view, fallible)]
pub fn maker() -> Result<Maker, SplitLoaderError> {
    Ok(|context| Some(Box::new(table::Table::new(context)?)))
}

#[derive(Default)]
pub struct Slot {
    drawing: Option<Box<dyn Drawing>>,
    /// For the code.
    waiting: Option<Showing>,
    pub is_on: bool,
}

impl Slot {
    pub fn show(&mut self, showing: Option<Showing>) {
        let (earlier, is_on) = (self.waiting.take(), showing.is_some());
        match (&mut self.drawing, showing) {
            (Some(drawing), Some(showing)) => drawing.show(showing),
            (None, Some(mut showing)) => {
                showing.picture.layout =
                    showing.picture.layout.or(earlier.and_then(|own| own.picture.layout));
                self.waiting = Some(showing);
            }
            (_, None) => {}
        }
        self.is_on = is_on;
    }

    pub fn lacks_code(&self) -> bool {
        self.waiting.is_some()
    }

    pub fn equip(&mut self, make: Maker, context: &Context) {
        self.drawing = make(context);
        let waiting = self.waiting.take();
        self.show(waiting);
    }

    pub fn drawing(&self) -> Option<&dyn Drawing> {
        self.drawing.as_deref().filter(|_| self.is_on)
    }
}
