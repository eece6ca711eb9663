//! Stock from an STL file, and what is done with the part at a program stop.

use super::{Options, in_option, number};
use crate::console::Refusal;
use crate::sources::read_bytes;
use std::path::Path;
use talas_machine::Machine;
use talas_machine_file::values::{by_name, pairs};
use talas_preview::{MOST_STL_BYTES, check_stl_size, read_model};
use talas_setup::{Reclamp, Setup, limits};

pub fn is_stl(stock: &str) -> bool {
    Path::new(stock).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("stl"))
}

/// A set-up that has only the re-clampings, and the model with its place.
pub fn placing(options: &Options, machine: &Machine) -> Result<Setup, Refusal> {
    let (mut setup, is_lathe) = (Setup::default(), machine.dialect.is_lathe());
    for text in &options.reclamps {
        let own = reclamp(text, is_lathe).map_err(in_option("reclamp", text))?;
        setup.reclamps.retain(|earlier| earlier.stop != own.stop);
        setup.reclamps.push(own);
    }
    let Some(file) = options.stock.as_deref().filter(|stock| is_stl(stock)) else {
        return match &options.place {
            Some(text) => Err(in_option("place", text)(Refusal::new("place-without-stl"))),
            None => Ok(setup),
        };
    };
    let bytes = read_bytes(Path::new(file), MOST_STL_BYTES, check_stl_size)?;
    let mut model = read_model(file, &bytes, is_lathe).map_err(|cause| Refusal::from(cause).at(file))?;
    let mut shift = [0.0; 3];
    if let Some(text) = &options.place {
        let (motion, inches) = motion(text, is_lathe, true).map_err(in_option("place", text))?;
        (model.turn, model.inches, shift) = (motion.turn, inches, motion.shift);
        if !model.is_sound() {
            return Err(in_option("place", text)(Refusal::new("turn-form")));
        }
    }
    match is_lathe {
        true => setup.bar = Some(model.bar(shift[2])),
        false => setup.stock = Some(model.bounds().map(|corner| [0, 1, 2].map(|i| corner[i] + shift[i]))),
    }
    Ok(Setup { model: Some(model), ..setup })
}

fn reclamp(text: &str, is_lathe: bool) -> Result<Reclamp, Refusal> {
    let (stop, entries) = text.split_once(':').unwrap_or_default();
    let stop = stop.trim().parse().ok().filter(|stop| *stop > 0).ok_or(Refusal::new("reclamp-form"))?;
    let reclamp = Reclamp { stop, ..motion(entries, is_lathe, false)?.0 };
    if reclamp.is_sound() { Ok(reclamp) } else { Err(Refusal::new("turn-form")) }
}

/// A, B and C turn about X, Y and Z, as rotary axes are named. Also tells whether the unit is the inch.
fn motion(text: &str, is_lathe: bool, has_unit: bool) -> Result<(Reclamp, bool), Refusal> {
    let names = if is_lathe { &["unit", "A", "Z"][..] } else { &["unit", "A", "B", "C", "X", "Y", "Z"] };
    let names = &names[usize::from(!has_unit)..];
    let given = by_name(names, &pairs(text)?)?;
    let value = |name: &str| given[names.iter().position(|own| *own == name)?];
    let three = |[a, b, c]: [&str; 3], range: std::ops::RangeInclusive<f64>| {
        let one = |name| value(name).map_or(Ok(0.0), |text| number(text, range.clone()));
        Ok::<_, Refusal>([one(a)?, one(b)?, one(c)?])
    };
    let (turn, shift) = (three(["A", "B", "C"], limits::TURN)?, three(["X", "Y", "Z"], limits::LENGTH)?);
    if is_lathe && turn[0] % 180.0 != 0.0 {
        return Err(Refusal::new("turn-form"));
    }
    match value("unit").unwrap_or("mm") {
        unit @ ("mm" | "inch") => Ok((Reclamp { stop: 0, turn, shift }, unit == "inch")),
        _ => Err(Refusal::new("unit-form")),
    }
}
