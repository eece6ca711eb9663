//! Shapes: the top level of the script declares a form, and its `Draw(selected)` fills `doc.Model`.

mod document;
mod outline;
mod properties;

use crate::sandbox::Sandbox;
use document::Document;
use properties::Properties;
use talas_cam_data::{Drawing, Form, ScriptError};

const ENTRY: &str = "Draw";

fn load(source: &str, values: &[(String, f64)]) -> Result<(Sandbox, Properties, Document), ScriptError> {
    let mut sandbox = Sandbox::new();
    let (properties, document) = (Properties::define(&mut sandbox, values), Document::define(&mut sandbox));
    sandbox.load(source, ENTRY, "selected")?;
    Ok((sandbox, properties, document))
}

pub fn form(source: &str) -> Result<Form, ScriptError> {
    Ok(load(source, &[])?.1.form())
}

/// A property without a value has its default, and a value without a property is passed over.
/// `selected` is the name of the property that the user is at, or empty.
pub fn draw(source: &str, values: &[(String, f64)], selected: &str) -> Result<Drawing, ScriptError> {
    let (sandbox, properties, document) = load(source, values)?;
    properties.check()?;
    sandbox.call(ENTRY, selected)?;
    let mut drawing = document.drawing().map_err(|fault| sandbox.at_end(fault))?;
    // The Pulser3's shapes name no property in a dimension, but draw it only while that one is selected.
    if !selected.is_empty() && drawing.dimensions.iter().any(|dimension| dimension.field.is_empty()) {
        let always = draw(source, values, "")?.dimensions;
        for own in drawing.dimensions.iter_mut().filter(|own| own.field.is_empty() && !always.contains(own)) {
            own.field = selected.to_owned();
        }
    }
    Ok(drawing)
}
