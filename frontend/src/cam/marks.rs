//! What is drawn in pixels over and under the picture, and so keeps its size: grid, numbers, dimensions and findings.

use super::camera::Camera;
use talas_cam_data::{Dimension, Finding, Flaw, Measure, Point, Segment};
use talas_messages::cam::{Picture, Sign};
use talas_texts::tidy;
use yew::prelude::*;

/// The least pixels between two lines of the grid.
const GRID: f64 = 56.0;
const MAX_SIGNS: usize = 150;
/// A contour of fewer pixels gets no arrow.
const ARROWED: f64 = 90.0;

fn step([x, y]: Point, [along_x, along_y]: Point, pixels: f64) -> Point {
    [x + along_x * pixels, y + along_y * pixels]
}

fn line([x, y]: Point, [to_x, to_y]: Point) -> String {
    format!("M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}")
}

/// Its tip is `at`, and it points along `way`.
fn arrow(at: Point, way: Point) -> String {
    let [one, [x, y]] = [2.8, -2.8].map(|aside| step(step(at, way, -9.0), [way[1], -way[0]], aside));
    format!("{}L{x:.1} {y:.1}z", line(at, one))
}

fn label(class: &'static str, [x, y]: Point, degrees: f64, text: &str) -> Html {
    html! { <text {class} transform={format!("translate({x:.1} {y:.1})rotate({degrees:.1})")}>{text}</text> }
}

pub fn grid(camera: &Camera) -> Html {
    let least = GRID / camera.scale;
    let decade = 10_f64.powf(least.log10().floor());
    let pitch = [1.0, 2.0, 5.0]
        .map(|own| own * decade)
        .into_iter()
        .find(|own| *own >= least)
        .unwrap_or(10.0 * decade);
    let ([width, height], mut lines, mut numbers) = (camera.size, String::new(), Vec::new());
    let (low, high) = (camera.point([0.0, height]), camera.point([width, 0.0]));
    for axis in 0..2 {
        for count in (low[axis] / pitch).ceil() as i64..=(high[axis] / pitch).floor() as i64 {
            let value = count as f64 * pitch;
            let [x, y] = camera.pixel([value; 2]);
            lines += &if axis == 0 {
                line([x.round() + 0.5, 0.0], [x.round() + 0.5, height])
            } else {
                line([0.0, y.round() + 0.5], [width, y.round() + 0.5])
            };
            numbers.push(label(
                "scale",
                if axis == 0 { [x + 4.0, height - 7.0] } else { [4.0, y - 7.0] },
                0.0,
                &tidy(value),
            ));
        }
    }
    let zero = camera.pixel([0.0; 2]);
    let axis = |class: &'static str, way: Point| {
        let tip = step(zero, way, 34.0);
        html! { <g class={classes!("axis", class)}><path d={line(zero, tip) + &arrow(tip, way)} />{label("", step(tip, way, 8.0), 0.0, class)}</g> }
    };
    html! {
        <g>
            <path class="ruling" d={lines} />
            <g>{for numbers}</g>
            if camera.sees([0.0; 2]) { {axis("X", [1.0, 0.0])}{axis("Y", [0.0, -1.0])} }
        </g>
    }
}

/// The order numbers and the arrows, as far as there is room for them.
pub fn signs(camera: &Camera, signs: &[Sign]) -> Html {
    let (mut numbers, mut taken) = (Vec::new(), Vec::<Point>::new());
    for (index, sign) in signs.iter().enumerate().filter(|(_, own)| camera.sees(own.pierce)) {
        let at = step(camera.pixel(sign.pierce), [0.8, -1.0], 10.0);
        if !taken.iter().any(|own| (own[0] - at[0]).abs() < 22.0 && (own[1] - at[1]).abs() < 14.0) {
            taken.push(at);
            numbers.push(label("order", at, 0.0, &(index + 1).to_string()));
        }
        if numbers.len() > MAX_SIGNS {
            numbers.clear();
            break;
        }
    }
    let arrowed = signs.iter().filter(|own| own.length * camera.scale > ARROWED && camera.sees(own.arrow));
    let arrows = arrowed.take(MAX_SIGNS).map(|sign| {
        let (sin, cos) = sign.heading.to_radians().sin_cos();
        arrow(step(camera.pixel(sign.arrow), [cos, -sin], 4.5), [cos, -sin])
    });
    html! { <g><path class="way" d={arrows.collect::<String>()} /><g>{for numbers}</g></g> }
}

/// Those of `field` come last, so that they lie on top.
pub fn dimensions(camera: &Camera, picture: &Picture, field: &str) -> Html {
    let (chosen, rest): (Vec<_>, Vec<_>) =
        picture.dimensions.iter().partition(|own| !field.is_empty() && own.field == field);
    html! {
        <g>
            <g>{for picture.notes.iter().map(|note| label("", camera.pixel(note.at), 0.0, &note.text))}</g>
            <g class="dimensions">{for rest.into_iter().map(|own| dimension(camera, own))}</g>
            <g class="dimensions chosen">{for chosen.into_iter().map(|own| dimension(camera, own))}</g>
        </g>
    }
}

fn dimension(camera: &Camera, dimension: &Dimension) -> Html {
    let [from, to] = [dimension.from, dimension.to].map(|point| camera.pixel(point));
    let length = Segment::line(from, to).length();
    let way = if length > 0.0 { [0, 1].map(|axis| (to[axis] - from[axis]) / length) } else { [1.0, 0.0] };
    let (back, left) = (way.map(|own| -own), [way[1], -way[0]]);
    let half_text = 4.0 * dimension.text.chars().count() as f64;
    let (lines, arrows, text) = if dimension.measure == Measure::Length {
        let (aside, side) = (dimension.offset * camera.scale, dimension.offset.signum());
        let [start, end] = [from, to].map(|point| step(point, left, aside));
        let guides = line(from, step(start, left, 5.0 * side)) + &line(to, step(end, left, 5.0 * side));
        // Arrows that have no room between the guides stand outside them.
        let (beyond, arrows) = if length < 24.0 {
            (15.0, arrow(start, way) + &arrow(end, back))
        } else {
            (0.0, arrow(start, back) + &arrow(end, way))
        };
        let at = step(step(start, way, length / 2.0), left, 10.0 * side);
        let degrees = (way[1].atan2(way[0]).to_degrees() + 450.001).rem_euclid(180.0) - 90.001;
        (
            guides + &line(step(start, back, beyond), step(end, way, beyond)),
            arrows,
            label("", at, degrees, &dimension.text),
        )
    } else {
        let is_diameter = dimension.measure == Measure::Diameter;
        let start = step(from, back, if is_diameter { length } else { 0.0 });
        let (knee, side) = (step(to, way, 22.0), [if way[0] < 0.0 { -1.0 } else { 1.0 }, 0.0]);
        let lines = line(start, knee) + &line(knee, step(knee, side, 6.0));
        (lines, arrow(to, back), label("", step(knee, side, 9.0 + half_text), 0.0, &dimension.text))
    };
    html! { <g><path d={lines} /><path class="solid" d={arrows} />{text}</g> }
}

/// A gap's is between its ends.
pub fn place_of(finding: &Finding) -> Point {
    if let Flaw::Gap { to } = finding.flaw { Segment::line(finding.at, to).point(0.5) } else { finding.at }
}

pub fn findings(camera: &Camera, findings: &[Finding], chosen: Option<Point>) -> Html {
    let ring = |finding: &Finding| {
        let ([x, y], start) = (camera.pixel(place_of(finding)), camera.pixel(finding.at));
        let gap =
            if let Flaw::Gap { to } = finding.flaw { Some(line(start, camera.pixel(to))) } else { None };
        let class = classes!(
            "flaw",
            finding.is_grave().then_some("grave"),
            (chosen == Some(place_of(finding))).then_some("chosen")
        );
        let radius = Segment::line(start, [x, y]).length().min(40.0) + 11.0;
        html! { <g {class}><circle cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={format!("{radius:.1}")} /><path d={gap} /></g> }
    };
    html! { <g>{for findings.iter().rev().filter(|own| camera.sees(place_of(own))).map(ring)}</g> }
}
