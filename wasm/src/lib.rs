//! The page's workers: one runs the control, one the preview and the stock, and one marks exercises.
//!
//! frontend/script/worker.ts hands over the messages (`talas_messages`) and calls for work in
//! slices, so that a new message never waits long.
#![cfg(target_arch = "wasm32")]

mod bench;
mod blocks;
mod class;
mod control;
mod gauge;
mod job;
mod later;
mod library;
mod picking;
mod preview;
mod replay;
mod scope;
mod search;
mod study;
mod telling;
mod tracer;

use talas_messages::{ToGauge, ToPreview};
use wasm_bindgen::prelude::*;

enum Kind {
    Class(later::Marker),
    Control(Box<control::Operator>),
    Preview(Box<preview::Previewer>),
}

#[wasm_bindgen]
pub struct Worker(Kind);

#[wasm_bindgen]
impl Worker {
    pub async fn start(name: String) -> Result<Self, JsError> {
        std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
        Ok(Self(if name == talas_messages::CONTROL {
            Kind::Control(Box::default())
        } else if name == talas_messages::CLASS {
            Kind::Class(later::marker().await?)
        } else {
            Kind::Preview(Box::default())
        }))
    }

    /// False if the message needs [`Self::fetch_gauge`] first, and must then be given again.
    pub fn receive(&mut self, message: JsValue) -> Result<bool, JsValue> {
        match &mut self.0 {
            Kind::Class(class) => _ = class(Some(message))?,
            Kind::Control(control) => {
                let (ticket, order) = serde_wasm_bindgen::from_value(message)?;
                control.receive(ticket, order)?;
            }
            Kind::Preview(preview) => {
                let (ticket, request) = serde_wasm_bindgen::from_value(message)?;
                let measures = matches!(&request, ToPreview::Gauge(own) if !matches!(**own, ToGauge::Cancel));
                if measures && preview.gauge.is_none() {
                    return Ok(false);
                }
                preview.receive(ticket, request)?;
            }
        }
        Ok(true)
    }

    /// Nothing else may be called until it is done.
    pub async fn fetch_gauge(&mut self) -> Result<(), JsError> {
        if let Kind::Preview(preview) = &mut self.0 {
            preview.gauge = Some(later::gauge().await?);
        }
        Ok(())
    }

    /// Does a slice of work, and gives the milliseconds until the next, or nothing when idle.
    pub fn work(&mut self) -> Result<Option<u32>, JsValue> {
        match &mut self.0 {
            Kind::Class(class) => Ok(class(None)?.then_some(0)),
            Kind::Control(control) => control.work(),
            Kind::Preview(preview) => Ok(preview.work()?.then_some(0)),
        }
    }

    /// The serial number of the bridge whose port is wanted, if any is.
    pub fn bridge(&mut self) -> Option<String> {
        self.real().map(|real| real.serial().to_owned())
    }

    pub fn plug(&mut self, state: JsValue) -> Result<(), JsValue> {
        let plug = serde_wasm_bindgen::from_value(state)?;
        self.real().into_iter().for_each(|real| real.on_plug(plug));
        Ok(())
    }

    pub fn arrive(&mut self, bytes: &[u8]) {
        self.real().into_iter().for_each(|real| real.arrive(bytes));
    }

    pub fn outgoing(&mut self) -> Vec<u8> {
        self.real().map(|real| real.outgoing()).unwrap_or_default()
    }

    fn real(&mut self) -> Option<&mut control::RealMachine> {
        match &mut self.0 {
            Kind::Control(control) => control.real(),
            _ => None,
        }
    }
}
