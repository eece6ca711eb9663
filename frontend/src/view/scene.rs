//! The 3D view's pane: its canvas, buttons and legend, and the progress of long work.

use super::icon::{self, icon};
use super::use_shell;
use crate::app::preview::{self, Phase};
use crate::app::{Msg, measuring, panel};
use crate::scene::{Scene, Side};
use yew::prelude::*;

const SIDES: [(Side, &str); 4] = [
    (Side::Corner, "scene.corner"),
    (Side::Top, "scene.top"),
    (Side::Front, "scene.front"),
    (Side::Right, "scene.right"),
];

const LATHE_SIDES: [(Side, &str); 3] =
    [(Side::Whole, "scene.corner"), (Side::CutAway, "scene.cut-away"), (Side::Section, "scene.section")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub phase: Phase,
    pub lathe: bool,
    pub cutting: Option<f64>,
    pub path_shown: bool,
    pub marked: bool,
    pub approaching: bool,
    /// Whether the part is being measured; none while it cannot be.
    pub measuring: Option<bool>,
    pub pins: Html,
    /// Cards, which lie over the picture.
    pub children: Html,
}

#[component]
pub fn SceneView(props: &Props) -> Html {
    let (shell, canvas, failed) = (use_shell(), use_node_ref(), use_state(|| false));
    let (labels, marker) = ([use_node_ref(), use_node_ref(), use_node_ref()], use_node_ref());
    {
        let marker = marker.clone();
        let (shell, canvas, [x, y, z], failed) =
            (shell.clone(), canvas.clone(), labels.clone(), failed.setter());
        use_effect_with((), move |()| {
            let start = || {
                Scene::new(
                    canvas.cast()?,
                    [x.cast()?, y.cast()?, z.cast()?],
                    marker.cast()?,
                    shell.on(preview::Msg::Scene),
                )
            };
            let scene = start();
            failed.set(scene.is_none());
            shell.send(Msg::Scene(scene));
        });
    }
    let (path_shown, is_measuring) = (props.path_shown, props.measuring == Some(true));
    let (sides, chosen) =
        (if props.lathe { &LATHE_SIDES[..] } else { &SIDES }, use_state_eq(|| Side::Corner));
    let look = {
        let (shell, chosen) = (shell.clone(), chosen.setter());
        Callback::from(move |side| {
            chosen.set(side);
            shell.send(Msg::LookFrom(side));
        })
    };
    let first = look.clone();
    use_effect_with(sides[0].0, move |side| first.emit(*side));
    // A lathe's views stay cut however they are turned, so the button tells which is on.
    let sides = sides.iter().map(|&(side, key)| html! {
        <button aria-pressed={props.lathe.then(|| (*chosen == side).to_string())} onclick={look.reform(move |_| side)}>{shell.text(key)}</button>
    });
    let labels = labels.into_iter().zip(["X", "Y", "Z"]).map(|(label, letter)| {
        html! { <span class={classes!("axis-label", letter)} ref={label} aria-hidden="true" hidden=true>{letter}</span> }
    });
    let work = match props.phase {
        Phase::Reading(share) => Some(("progress.reading", share)),
        Phase::Ready => props.cutting.map(|share| ("progress.cutting", share)),
        Phase::Cancelled => None,
    };
    html! {
        <section class="pane scene" aria-label={shell.text("scene")}>
            <canvas ref={canvas} tabindex="0" role="application" aria-label={shell.text("scene.help")} hidden={*failed} />
            {for labels}
            <span class="crash-marker" ref={marker} aria-hidden="true" hidden=true />
            {props.pins.clone()}
            <div class="scene-top">
                <div class="segments" hidden={*failed} role="group" aria-label={shell.text("scene.sides")}>
                    {for sides}
                    <button title={shell.text("scene.help")} onclick={shell.on(|_| Msg::Fit)}>
                        {icon(icon::FIT)}{shell.text("scene.fit")}
                    </button>
                </div>
                <div class="segments">
                    <button title={shell.text("fresh-stock.hint")} onclick={shell.on(|_| panel::Msg::FreshStock)}>
                        {icon(icon::PART)}{shell.text("fresh-stock")}
                    </button>
                    <button hidden={*failed || is_measuring} aria-pressed={path_shown.to_string()} onclick={shell.on(move |_| Msg::ShowPath(!path_shown))}>
                        {icon(icon::PATH)}{shell.text("scene.path")}
                    </button>
                    <button hidden={props.measuring.is_none()} aria-pressed={is_measuring.to_string()} title={shell.text("measuring.hint")}
                        onclick={shell.on(move |_| measuring::Msg::Open(!is_measuring))}>
                        {icon(icon::RULE)}{shell.text("measuring")}
                    </button>
                </div>
            </div>
            <div class="scene-bottom">
                {props.children.clone()}
                <ul class="legend" hidden={*failed || !path_shown || is_measuring}>
                    <li>{shell.text("scene.cut")}</li>
                    <li class="rapid">{shell.text("scene.rapid")}</li>
                    if props.marked { <li class="chosen">{shell.text("scene.chosen")}</li> }
                    if props.approaching { <li class="approach">{shell.text("approach")}</li> }
                </ul>
                if let Some((key, share)) = work {
                    <div class="progress">
                        <label for="progress">{shell.text(key)}</label>
                        <progress id="progress" value={share.to_string()} />
                        <button class="button plain" onclick={shell.on(|_| preview::Msg::Cancel)}>{shell.text("progress.cancel")}</button>
                    </div>
                }
            </div>
            if *failed || props.phase == Phase::Cancelled {
                <div class="scene-note" role="status">
                    if *failed { <p>{shell.text("scene.no-webgl")}</p> }
                    if props.phase == Phase::Cancelled {
                        <p>{shell.text("progress.cancelled")}</p>
                        <button class="button" onclick={shell.on(|_| preview::Msg::ReadAgain)}>{shell.text("progress.again")}</button>
                    }
                </div>
            }
        </section>
    }
}
