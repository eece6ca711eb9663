//! What the picked points lie on, and how far apart they are.

use super::Props;
use crate::app::measuring::Msg;
use crate::view::figures::fixed;
use crate::view::{Shell, use_shell};
use talas_findings::{Between, Feature, Form};
use talas_messages::Pointer;
use talas_messages::limits::COORDINATE;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// An arc of more is told by its diameter, as on a drawing.
const HALF_ROUND: f64 = 200.0;

/// A key in `sizes`, and its figure.
type Row = (&'static str, Option<String>);

pub fn view(shell: &Shell, props: &Props) -> Html {
    let sheet = &props.sheet;
    let hint = match sheet.points.len() {
        _ if sheet.missed => "sizes.missed",
        0 => "sizes.first",
        1 => "sizes.second",
        _ => "sizes.again",
    };
    html! {
        <>
            <div class="sized" aria-live="polite">
                {for sheet.points.iter().zip(["A", "B"]).map(|(own, name)| feature(shell, props, own, name))}
                if let Some(own) = &sheet.between { {between(shell, props, own)} }
                <p class="hint">{shell.text(hint)}</p>
            </div>
            <Typed unit={props.unit()} x_scale={props.x_scale} />
            if !sheet.points.is_empty() {
                <button class="button" onclick={shell.on(|_| Msg::Clear)}>{shell.text("sizes.clear")}</button>
            }
        </>
    }
}

/// The first row is the one that was most likely asked for.
fn card(shell: &Shell, name: &'static str, title: String, place: String, rows: Vec<Row>) -> Html {
    let row = |(key, figure): Row| {
        Some(
            html! { <div data-size={key}><dt>{shell.text(&format!("sizes.{key}"))}</dt><dd>{figure?}</dd></div> },
        )
    };
    html! {
        <article class="finding" data-finding={name}>
            <h3><b>{name}</b>{title}</h3>
            <dl>{for rows.into_iter().filter_map(row)}</dl>
            <p class="place">{place}</p>
        </article>
    }
}

fn degrees(angle: f64) -> Option<String> {
    Some(format!("{}°", fixed(angle, 1)))
}

fn feature(shell: &Shell, props: &Props, feature: &Feature, name: &'static str) -> Html {
    let (is_lathe, [x, y, z]) = (props.x_scale.is_some(), feature.point);
    let maybe = |own: Option<f64>| own.map(|own| props.length(own));
    let length = |own: f64| maybe(Some(own));
    let diameter = |own: f64| Some(format!("Ø{}", props.length(own)));
    let radius = |own: f64| Some(format!("R{}", props.length(own)));
    let mut place = props.place([x + feature.fall, y, z]);
    let (title, rows): (&str, Vec<Row>) = match feature.form {
        Form::Flat { depth, thickness, gap } => {
            let from = if is_lathe { "from-face" } else { "depth" };
            ("flat", vec![(from, maybe(depth)), ("gap", maybe(gap)), ("thickness", maybe(thickness))])
        }
        Form::Round { centre, diameter: size, hollow, degrees, length: long, through, .. } => {
            if !is_lathe {
                place = shell.text_with("sizes.centre", "place", props.place(centre));
            }
            let (title, along) = match (hollow, degrees > HALF_ROUND) {
                (true, false) => ("inner-arc", "height"),
                (false, false) => ("outer-arc", "height"),
                (true, _) if is_lathe => ("bore", "length"),
                (false, _) if is_lathe => ("step", "length"),
                (true, _) => (if through { "through-hole" } else { "hole" }, "wall"),
                (false, _) => ("boss", "height"),
            };
            let size = if degrees > HALF_ROUND {
                ("diameter", diameter(size))
            } else {
                ("radius", radius(size / 2.0))
            };
            (title, vec![size, (along, length(long))])
        }
        Form::Taper { degrees: angle, ends, length: long } => (
            "taper",
            vec![
                ("to-axis", degrees(angle)),
                ("front", diameter(ends[0])),
                ("back", diameter(ends[1])),
                ("length", length(long)),
            ],
        ),
        Form::Arc { radius: size, hollow } => {
            (if hollow { "inner-arc" } else { "outer-arc" }, vec![("radius", radius(size))])
        }
        Form::Thread { pitch, starts, right_hand, major, minor, length: long } => {
            let starts = ("starts", (starts > 1).then(|| starts.to_string()));
            let rows = vec![
                ("pitch", length(pitch)),
                starts,
                ("major", diameter(major)),
                ("minor", diameter(minor)),
                ("length", length(long)),
            ];
            (if right_hand { "right-thread" } else { "left-thread" }, rows)
        }
        Form::Point => ("point", Vec::new()),
    };
    card(shell, name, shell.text(&format!("sizes.{title}")), place, rows)
}

fn between(shell: &Shell, props: &Props, between: &Between) -> Html {
    let [x, y, z] = between.delta;
    let deltas = match props.x_scale {
        Some(scale) => format!("ΔX {}  ΔZ {}", props.length(scale * x), props.length(z)),
        None => format!("ΔX {}  ΔY {}  ΔZ {}", props.length(x), props.length(y), props.length(z)),
    };
    let rows = vec![
        ("square", between.square.map(|own| props.length(own))),
        ("distance", Some(props.length(between.distance))),
        ("angle", between.degrees.and_then(degrees)),
    ];
    card(shell, "A–B", shell.text("sizes.between"), deltas, rows)
}

#[derive(Properties, PartialEq)]
struct TypedProps {
    unit: f64,
    x_scale: Option<f64>,
}

#[component]
fn Typed(&TypedProps { unit, x_scale }: &TypedProps) -> Html {
    let (shell, wrong) = (use_shell(), use_state_eq(|| None::<usize>));
    let inputs = [use_node_ref(), use_node_ref(), use_node_ref()];
    let axes = if x_scale.is_some() { &[0, 2][..] } else { &[0, 1, 2] };
    let onsubmit = {
        let (shell, inputs, wrong) = (shell.clone(), inputs.clone(), wrong.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            let typed = inputs.each_ref().map(|input| {
                let text = input.cast::<HtmlInputElement>().map_or("0".into(), |input| input.value());
                text.trim().replace(',', ".").parse().ok().filter(|number| COORDINATE.contains(number))
            });
            wrong.set(typed.iter().position(Option::is_none));
            if let [Some(x), Some(y), Some(z)] = typed {
                shell.send(Msg::Point(Pointer::Typed(
                    [x / x_scale.unwrap_or(1.0), y, z].map(|own| own * unit),
                )));
            }
        }
    };
    let field = |&axis: &usize| {
        html! {
            <label>
                {["X", "Y", "Z"][axis]}
                <input type="text" ref={&inputs[axis]} autocomplete="off" spellcheck="false" aria-invalid={(*wrong == Some(axis)).to_string()} />
            </label>
        }
    };
    html! {
        <form class="typed" aria-label={shell.text("sizes.typed")} {onsubmit}>
            <p class="caption">{shell.text("sizes.typed")}</p>
            <div class="line">{for axes.iter().map(field)}</div>
            if wrong.is_some() { <p class="fault" role="alert">{shell.text("sizes.numbers")}</p> }
            <button class="button">{shell.text("sizes.nearest")}</button>
        </form>
    }
}
