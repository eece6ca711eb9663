//! A drawing's tables of points, holes and threads.

use super::{brief, unbroken};
use crate::view::Shell;
use talas_machine::Value;
use talas_messages::Brief;
use talas_task::drawing::{Contour, ContourKind, Corner, Holes, Step, Thread, Way};
use talas_texts::tidy;
use yew::prelude::*;

fn say(shell: &Shell, key: &str, values: &[(&str, f64)]) -> String {
    let values: Vec<_> = values.iter().map(|(name, value)| (*name, Value::from(*value))).collect();
    shell.texts.with(&format!("drawn.{key}"), &values)
}

/// Each row has a name, two coordinates and a remark.
fn table(shell: &Shell, caption: String, axes: [&str; 2], rows: Vec<(&String, [f64; 2], String)>) -> Html {
    let has_remarks = rows.iter().any(|row| !row.2.is_empty());
    let rows = rows.into_iter().map(|(name, at, remark)| {
        html! {
            <tr>
                <th scope="row">{name}</th><td>{tidy(at[0])}</td><td>{tidy(at[1])}</td>
                if has_remarks { <td class="way">{unbroken(&remark)}</td> }
            </tr>
        }
    });
    html! {
        <table>
            <caption>{unbroken(&caption)}</caption>
            <thead><tr>
                <th scope="col">{shell.text("drawn.point")}</th><th scope="col">{axes[0].to_owned()}</th><th scope="col">{axes[1].to_owned()}</th>
                if has_remarks { <th scope="col" class="way">{shell.text("drawn.way")}</th> }
            </tr></thead>
            <tbody>{for rows}</tbody>
        </table>
    }
}

fn contour(shell: &Shell, contour: &Contour, axes: [&str; 2]) -> Html {
    let (key, z) = match contour.kind {
        ContourKind::Wall(z) => ("wall", z),
        ContourKind::Through => ("wall-through", 0.0),
        ContourKind::WallOnSlope => ("wall-on-slope", 0.0),
        ContourKind::Beneath(z) => ("beneath", z),
        ContourKind::Edge(z) => ("edge", z),
        ContourKind::Outside => ("outside", 0.0),
        ContourKind::Inside => ("inside", 0.0),
    };
    let way = |corner: &Corner| match corner.way {
        Way::Straight => String::new(),
        Way::Circle { diameter } => say(shell, "circle", &[("diameter", diameter)]),
        Way::Arc { radius, clockwise, centre } => {
            let centre = format!("X{} {}{}", tidy(centre[0]), axes[1], tidy(centre[1]));
            shell.texts.with(
                if clockwise { "drawn.cw" } else { "drawn.ccw" },
                &[("radius", radius.into()), ("centre", centre.into())],
            )
        }
    };
    table(
        shell,
        say(shell, key, &[("z", z)]),
        axes,
        contour.points.iter().map(|own| (&own.name, own.at, way(own))).collect(),
    )
}

fn holes(shell: &Shell, holes: &Holes) -> Html {
    let steps = holes.steps.iter().map(|step| match *step {
        Step::Bore { diameter, to } => say(shell, "bore", &[("diameter", diameter), ("z", to)]),
        Step::Through { diameter } => say(shell, "through", &[("diameter", diameter)]),
        Step::Cone { diameter, angle, to } => {
            say(shell, "cone", &[("diameter", diameter), ("angle", angle), ("z", to)])
        }
        Step::Point { angle, to } => say(shell, "tip", &[("angle", angle), ("z", to)]),
        Step::Round { radius, to } => say(shell, "round", &[("radius", radius), ("z", to)]),
    });
    let below = holes.from_below.then(|| shell.text("drawn.from-below"));
    let caption = below.into_iter().chain(steps).collect::<Vec<_>>().join("; ");
    table(
        shell,
        caption,
        ["X", "Y"],
        holes.places.iter().map(|(name, at)| (name, *at, String::new())).collect(),
    )
}

fn thread(shell: &Shell, thread: &Thread) -> Html {
    let root = if thread.root[0] == thread.root[1] {
        tidy(thread.root[0])
    } else {
        thread.root.map(tidy).join(" – Ø")
    };
    let values = [
        ("side", if thread.inside { "inside" } else { "outside" }.to_owned().into()),
        ("hand", if thread.left_hand { "left" } else { "right" }.to_owned().into()),
        ("pitch", thread.pitch.into()),
        ("starts", thread.starts.into()),
        ("root", root.into()),
        ("from", thread.z[0].into()),
        ("to", thread.z[1].into()),
    ];
    html! { <p><b>{&thread.name}</b>{": "}{unbroken(&shell.texts.with("drawn.thread", &values))}</p> }
}

pub fn all(shell: &Shell, brief: &Brief) -> Html {
    let (drawing, is_lathe) = (&brief.drawing, brief::dialect(brief).is_lathe());
    let axes = if is_lathe { ["X (Ø)", "Z"] } else { ["X", "Y"] };
    let noses: Vec<_> = drawing.noses.iter().map(|radius| format!("R{}", tidy(*radius))).collect();
    html! {
        <div class="points">
            <div class="notes">
                <p class="hint">{shell.text_with("drawn.from-zero", "unit", brief::unit(shell, brief))}</p>
                {for drawing.threads.iter().map(|own| thread(shell, own))}
                if let Some(z) = drawing.parted { <p>{say(shell, "parted", &[("z", z)])}</p> }
                if !brief.setup.reclamps.is_empty() { <p>{shell.text("drawn.reclamped")}</p> }
                if !noses.is_empty() { <p class="hint">{shell.text_with("drawn.noses", "radii", noses.join(", "))}</p> }
                if drawing.partial { <p class="hint">{shell.text("drawn.partial")}</p> }
            </div>
            {for drawing.contours.iter().map(|own| contour(shell, own, axes))}
            {for drawing.holes.iter().map(|own| holes(shell, own))}
        </div>
    }
}
