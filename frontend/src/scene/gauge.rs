//! The part alone, to be measured: with its section, its colour map, and the pins that stand on it.

use super::solid::{Metal, Solid};
use super::{Side, orbit::Orbit, stage::Frame};
use talas_findings::Section;
use talas_messages::Pointer;
use three_d::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// A click in a section takes an edge from this many pixels away.
const REACH: f32 = 7.0;
const HATCH_PIXELS: f32 = 10.0;
/// The map is drawn nearer the eye than the part: by a mesh's error in millimetres, and by some pixels.
const LIFT: [f32; 2] = [0.08, 1.5];

pub struct Gauge {
    metal: Metal,
    pub section: Option<Section>,
    pub map: Option<Solid>,
}

impl Gauge {
    pub fn new(context: &Context) -> Option<Self> {
        Some(Self {
            metal: Metal::new(context, include_str!("shaders/gauge.frag"))?,
            section: None,
            map: None,
        })
    }

    /// Two of a lathe's views are sections already.
    fn section(&self, side: Side) -> Option<Section> {
        let halved = matches!(side, Side::Section | Side::CutAway);
        self.section.or(halved.then_some(Section { axis: 1, at: 0.0, keeps_low: true }))
    }

    /// `reach` is around all that is shown.
    pub fn pointer(&self, orbit: &Orbit, pixel: Vec2, [low, high]: [Vec3; 2]) -> Pointer {
        let ([right, up, back], offset) = (orbit.basis(), (pixel - orbit.size / 2.0) * orbit.scale);
        let clear = (high - orbit.target).magnitude() + 2.0 * (high - low).magnitude();
        let origin = orbit.target + right * offset.x - up * offset.y + back * clear;
        let [origin, direction] = [origin, -back].map(|own| own.map(f64::from).into());
        Pointer::Ray {
            origin,
            direction,
            section: self.section(orbit.side),
            reach: (REACH * orbit.scale).into(),
        }
    }

    pub fn draw<'a>(&self, frame: &Frame, part: impl Iterator<Item = &'a Solid> + Clone) {
        let (program, section, [low, high]) =
            (&self.metal.program, self.section(frame.orbit.side), frame.subject);
        let plane = section.map_or(vec4(0.0, 0.0, 0.0, -1.0), |Section { axis, at, keeps_low }| {
            let mut plane = vec4(0.0, 0.0, 0.0, -at as f32);
            plane[axis] = 1.0;
            // A face that lies in the plane stays.
            plane * if keeps_low { 1.0 } else { -1.0 } - vec4(0.0, 0.0, 0.0, 1e-3)
        });
        program.use_uniform("plane", plane);
        program.use_uniform("hatch", HATCH_PIXELS * frame.viewport.width as f32 / frame.orbit.size.x);
        program.use_uniform(
            "heights",
            if frame.orbit.side.is_lathe() { vec2(-2e6, -1e6) } else { vec2(low.z, high.z) },
        );
        program.use_uniform("layer", 0.0);
        self.metal.draw(frame, Vec3::zero(), part.clone());
        if section.is_some() {
            // Only through the cut does one see the far side from within, so that is drawn as the cut face.
            program.use_uniform("layer", 1.0);
            self.metal.draw_sides(frame, Vec3::zero(), part, Cull::Front);
        }
        let lift = frame.orbit.basis()[2] * (LIFT[0] + LIFT[1] * frame.orbit.scale);
        program.use_uniform("plane", plane - vec4(0.0, 0.0, 0.0, plane.truncate().dot(lift)));
        program.use_uniform("layer", 2.0);
        self.metal.draw(frame, lift, &self.map);
    }
}

/// Moves each pin to the point in its `data-at`. One with a second point there is a line.
pub fn place_pins(pane: Option<Element>, orbit: &Orbit) -> Option<()> {
    let pins = pane?.query_selector(".pins").ok()??;
    for pin in std::iter::successors(pins.first_element_child(), Element::next_element_sibling) {
        let numbers: Vec<f32> =
            pin.get_attribute("data-at")?.split(' ').filter_map(|own| own.parse().ok()).collect();
        let mut points = numbers.as_chunks().0.iter().map(|point: &[f32; 3]| orbit.pixel_of((*point).into()));
        let (from, style) = (points.next()?, pin.unchecked_ref::<HtmlElement>().style());
        style.set_property("translate", &format!("{:.1}px {:.1}px", from.x, from.y)).ok();
        if let Some(run) = points.next().map(|to| to - from) {
            style.set_property("width", &format!("{:.1}px", run.magnitude())).ok();
            style.set_property("rotate", &format!("{:.4}rad", run.y.atan2(run.x))).ok();
        }
    }
    Some(())
}
