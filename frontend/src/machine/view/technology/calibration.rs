//! The height sensor's calibration: its points, their curve, and the key that measures them.

use super::{Desk, entry};
use crate::app::panel;
use talas_machine::head::technology::laser::{CALIBRATION, POINT_COUNT, POINT_COUNTS, POINT_HEIGHT};
use talas_texts::tidy;
use yew::prelude::*;

/// The curve's area within a drawing of 320 by 240: left, top, right and bottom.
const FRAME: [f64; 4] = [44.0, 12.0, 306.0, 204.0];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub desk: Desk,
    pub counts: Option<u16>,
}

#[component]
pub fn Calibration(Props { desk, counts }: &Props) -> Html {
    let Desk { control, words, .. } = desk;
    let (fields, count) =
        ([POINT_HEIGHT, POINT_COUNTS], (desk.value(POINT_COUNT) as u32).min(CALIBRATION.rows));
    let points: Vec<_> = (0..count).map(|row| fields.map(|field| desk.value(field.in_row(row)))).collect();
    let rises = |axis: usize| points.is_sorted_by(|one, next| one[axis] < next[axis]);
    let rows = (0..count).map(|row| {
        let name = words.row(&CALIBRATION, row);
        let cells = fields.map(|field| field.in_row(row)).map(|field| {
            html! { <td>{entry(control, field, format!("{name}, {}", words.name(field)), desk.differs(field))}</td> }
        });
        html! { <tr><th scope="row">{row + 1}</th>{for cells}</tr> }
    });
    let calibrate = control.shell.on(|_| panel::Msg::Trial("G72".into()));
    html! {
        <div class="calibration">
            <table class="numbers" aria-label={words.text("table-calibration")}>
                <thead>
                    <tr>
                        <td />
                        {for fields.map(|field| html! { <th scope="col" title={words.hint(field)}>{words.name(field)}if field == POINT_HEIGHT { {", mm"} }</th> })}
                    </tr>
                </thead>
                <tbody>{for rows}</tbody>
            </table>
            <section>
                {curve(desk, &points)}
                if !rises(0) || !rises(1) { <p class="fault" role="alert">{words.text("table-calibration.not-rising")}</p> }
                <div class="row">
                    if control.machine.dialect.is_pulser3() {
                        <button class="button main" disabled={!control.at_rest} onclick={calibrate}>{words.text("table-calibration.run")}</button>
                    } else {
                        <p class="hint">{words.text("table-calibration.unused")}</p>
                    }
                    if let Some(counts) = counts {
                        <p class="hint">{words.texts.with("table-calibration.now", &[("counts", (*counts).into())])}</p>
                    }
                </div>
            </section>
        </div>
    }
}

fn curve(Desk { words, .. }: &Desk, points: &[[f64; 2]]) -> Html {
    let [left, top, right, bottom] = FRAME;
    let [(lowest, highest), (least, most)] = [0, 1].map(|axis| {
        points.iter().fold((0.0, 1.0), |(low, high), point| (point[axis].min(low), point[axis].max(high)))
    });
    let place = |[height, counts]: &[f64; 2]| {
        let (across, up) = ((height - lowest) / (highest - lowest), (counts - least) / (most - least));
        (left + across * (right - left), bottom + up * (top - bottom))
    };
    let line: Vec<_> = points.iter().map(place).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    let label = |x: f64, y: f64, anchor: &'static str, text: String| {
        html! { <text x={tidy(x)} y={tidy(y)} text-anchor={anchor}>{text}</text> }
    };
    html! {
        <svg class="curve" viewBox="0 0 320 240" role="img" aria-label={words.text("table-calibration.curve")}>
            <path d={format!("M{left} {top}V{bottom}H{right}")} />
            <polyline points={line.join(" ")} />
            {for points.iter().map(place).map(|(x, y)| html! { <circle cx={tidy(x)} cy={tidy(y)} r="3" /> })}
            {label(left - 6.0, top + 4.0, "end", tidy(most))}
            {label(left - 6.0, bottom, "end", tidy(least))}
            {label(left, bottom + 15.0, "middle", tidy(lowest))}
            {label(right, bottom + 15.0, "middle", tidy(highest))}
            {label((left + right) / 2.0, bottom + 26.0, "middle", format!("{}, mm", words.name(POINT_HEIGHT)))}
        </svg>
    }
}
