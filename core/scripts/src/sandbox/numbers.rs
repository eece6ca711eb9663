//! Arithmetic in which whole and decimal numbers mix as on paper, and which never yields what is no number.

use super::faults::broken;
use super::{Arguments, Outcome, Sandbox, any, of};
use rhai::Dynamic;

type Function = fn(f64) -> f64;

/// From `libm`, so that the page and the command draw the same shape.
const FUNCTIONS: [(&str, Function); 13] = [
    ("sqrt", libm::sqrt),
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("exp", libm::exp),
    ("ln", libm::log),
    ("to_radians", f64::to_radians),
    ("to_degrees", f64::to_degrees),
    ("ToRadian", f64::to_radians),
    ("to_float", |value| value),
];
const ROUNDINGS: [(&str, Function); 4] =
    [("round", libm::round), ("floor", libm::floor), ("ceiling", libm::ceil), ("to_int", libm::trunc)];

pub fn finite(value: f64) -> Outcome<f64> {
    if value.is_finite() { Ok(value) } else { Err(broken("script-arithmetic", "", "")) }
}

/// Two whole numbers give a whole one only where nothing is left over.
fn quotient(given: &Arguments) -> Outcome {
    if let (Ok(above), Ok(below)) = (given.values[0].as_int(), given.values[1].as_int())
        && above.checked_rem(below) == Some(0)
    {
        return Ok((above / below).into());
    }
    Ok(finite(given.number(0)? / given.number(1)?)?.into())
}

pub fn define(sandbox: &mut Sandbox) {
    sandbox.share("PI", std::f64::consts::PI.into());
    let kinds = [of::<i64>(), of::<f64>()];
    // A function for the very types comes before Rhai's own.
    for kind in kinds {
        for (name, function) in FUNCTIONS {
            sandbox.define(name, &[kind], move |given| Ok(finite(function(given.number(0)?))?.into()));
        }
        for (name, round) in ROUNDINGS {
            sandbox.define(name, &[kind], move |given| Ok((round(given.number(0)?) as i64).into()));
        }
        for pair in kinds.map(|other| [kind, other]) {
            sandbox.define("/", &pair, |given| quotient(given));
            sandbox.define("/=", &pair, |given| {
                *given.values[0] = quotient(given)?;
                Ok(Dynamic::UNIT)
            });
            sandbox.define("atan", &pair, |given| Ok(libm::atan2(given.number(0)?, given.number(1)?).into()));
            sandbox.define(
                "hypot",
                &pair,
                |given| Ok(libm::hypot(given.number(0)?, given.number(1)?).into()),
            );
        }
    }
    for pair in [[any(), of::<f64>()], [of::<f64>(), any()]] {
        sandbox.define("..", &pair, |given| Ok(Dynamic::from(given.whole(0)?..given.whole(1)?)));
        sandbox.define("..=", &pair, |given| Ok(Dynamic::from(given.whole(0)?..=given.whole(1)?)));
    }
}
