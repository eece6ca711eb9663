//! How far a program has come among the parts and contours of a sheet.

use talas_machine::Event;
use talas_machine::head::Order;

#[derive(Clone, Default)]
pub(crate) struct Contours {
    /// Those that have begun.
    pub count: u32,
    pub part: Option<u32>,
    /// What the head has been told since the contour in hand began. None between two.
    told: Option<Vec<Order>>,
    /// The last `Event::Acceleration`.
    pub acceleration: Option<u16>,
}

impl Contours {
    pub fn note(&mut self, event: Event) {
        match event {
            Event::Part { number } => self.part = Some(number),
            Event::Light(_) => (self.count, self.told) = (self.count + 1, Some(Vec::new())),
            Event::Head(Order::Off | Order::Pen { down: false }) => self.told = None,

            Event::Head(order) => self.told.iter_mut().for_each(|told| told.push(order)),
            Event::Acceleration { share } => self.acceleration = Some(share),
            _ => {}
        }
    }

    pub fn is_open(&self) -> bool {
        self.told.is_some()
    }

    /// What makes a laser or a torch in any state ready to go on from here.
    pub fn orders_anew(&self) -> impl Iterator<Item = Order> {
        [Order::Off].into_iter().chain(self.told.iter().flatten().copied())
    }
}
