//! The worker that turns a drawing or a shape into a picture and a program.
//!
//! It is a module of its own, so that none of it weighs on the first load.
#![cfg(target_arch = "wasm32")]

mod pen;
mod picture;
mod planning;

use talas_cam_data::{POSTS, SHAPES};
use talas_messages::cam::{FromCam, ToCam};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn answer(request: JsValue) -> Result<JsValue, JsValue> {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let reply = match serde_wasm_bindgen::from_value(request)? {
        ToCam::Shipped => FromCam::Shipped([
            shipped(&SHAPES, talas_scripts::shipped_shape),
            shipped(&POSTS, talas_scripts::shipped_post),
        ]),
        ToCam::Thumbnails(scripts) => {
            let thumbnail = |script: &str| picture::thumbnail(&talas_scripts::draw(script, &[], "").ok()?);
            let drawn = scripts.into_iter().map(|(id, script)| (id, thumbnail(&script).unwrap_or_default()));
            FromCam::Thumbnails(drawn.collect())
        }
        ToCam::Plan(order) => FromCam::Planned(Box::new(planning::carry_out(&order))),
    };
    Ok(serde_wasm_bindgen::to_value(&reply)?)
}

fn shipped(names: &[&str], script: fn(&str) -> Option<&'static str>) -> Vec<(String, String)> {
    names.iter().filter_map(|name| Some(((*name).into(), script(name)?.into()))).collect()
}
