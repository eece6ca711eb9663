//! The picture of a drawing and its cuts, with pan and zoom.

use super::camera::Camera;
use super::marks;
use crate::view::Shared;
use crate::view::icon::{self, icon};
use talas_cam_data::{CutKind, Finding, Point, Segment};
use talas_messages::cam::Picture;
use talas_texts::Texts;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The style sheet has so many for layers.
pub const COLOURS: usize = 6;
const KEY_STEP: f64 = 40.0;
/// A finding is shown with at least so many pixels to a millimetre.
const CLOSE_UP: f64 = 24.0;
/// Dashes are left out of a picture that is wider than so many pixels: there would be too many to draw.
const WIDEST_DASHED: f64 = 20_000.0;
/// With more cuts in sight, their starts would hide them.
const CROWD: usize = 600;
/// A kerf of fewer pixels is hidden by its line.
const THINNEST_KERF: f64 = 2.0;
const KINDS: [&str; 4] = ["outline", "hole", "open", "marking"];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub picture: Shared<Picture>,
    pub words: Shared<Texts>,
    /// Another one is fitted anew.
    pub project: String,
    pub findings: Vec<Finding>,
    pub spot: Option<(Point, u32)>,
    pub field: String,
    pub layer: Option<usize>,
}

pub enum Msg {
    Resized,
    Pointer(PointerEvent),
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    Zoom(f64),
    Fit,
    ShowCuts(bool),
}

pub struct Plot {
    node: NodeRef,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
    size: Point,
    /// Until the user moves it, it is fitted to each new picture.
    camera: Option<Camera>,
    pointers: Vec<(i32, Point)>,
    shows_cuts: bool,
}

impl Component for Plot {
    type Message = Msg;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self {
            node: NodeRef::default(),
            observer: None,
            size: [0.0; 2],
            camera: None,
            pointers: Vec::new(),
            shows_cuts: true,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        if props.project != old.project || props.spot.is_none() && old.spot.is_some() {
            self.camera = None;
        } else if let Some((center, _)) = props.spot.filter(|_| props.spot != old.spot) {
            let camera = self.camera(&props.picture);
            self.camera = Some(Camera { center, scale: camera.scale.max(CLOSE_UP), ..camera });
        } else if let Some(camera) = self.camera {
            // Another unit or origin has taken the drawing elsewhere.
            let [now, before] = [props, old].map(|own| Camera::fitted(&own.picture.frame, self.size));
            let is_near = (0.5..2.0).contains(&(now.scale / before.scale)) && before.sees(now.center);
            self.camera = is_near.then_some(camera);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Msg) -> bool {
        let (camera, middle) = (self.camera(&context.props().picture), self.size.map(|size| size / 2.0));
        let Some(element) = self.node.cast::<Element>() else { return false };
        let pixel = |event: &MouseEvent| {
            let corner = element.get_bounding_client_rect();
            [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
        };
        match message {
            Msg::Resized => self.size = [element.client_width(), element.client_height()].map(f64::from),
            Msg::Pointer(event) => return self.on_pointer(&event, pixel(&event), camera, &element),
            Msg::Wheel(event) => {
                let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 100.0 } else { 3.0 };
                let notches = (event.delta_y() / unit).clamp(-3.0, 3.0);
                self.camera = Some(camera.zoomed(0.8_f64.powf(notches), pixel(&event)));
            }
            Msg::Key(event) => self.camera = steered(&event, camera).unwrap_or(self.camera),
            Msg::Zoom(factor) => self.camera = Some(camera.zoomed(factor, middle)),
            Msg::Fit => self.camera = None,
            Msg::ShowCuts(shown) => self.shows_cuts = shown,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { picture, words, findings, spot, field, layer, .. }, link) =
            (context.props(), context.link());
        let camera = self.camera(picture);
        let ([x, y], scale) = (camera.pixel(picture.frame.low), camera.scale);
        let (has_cuts, shows_cuts) = (!picture.cuts.is_empty(), self.shows_cuts && !picture.cuts.is_empty());
        let is_crowded = picture.signs.iter().filter(|own| camera.sees(own.pierce)).count() > CROWD;
        let shows_kerfs = !picture.is_coarse && picture.cuts.iter().any(|own| own.1 * scale > THINNEST_KERF);
        let is_dashed = !picture.is_coarse
            && picture.signs.len() <= CROWD
            && picture.frame.size().iter().all(|size| size * scale < WIDEST_DASHED);
        let kinds = (0..KINDS.len()).filter(|kind| picture.cuts.iter().any(|own| own.0 as usize == *kind));
        let legend = kinds
            .map(|kind| KINDS[kind])
            .chain((!picture.leads.is_empty()).then_some("lead"))
            .chain(["pierce", "travel"]);
        let pointer = link.callback(Msg::Pointer);
        let onwheel = link.callback(|event: WheelEvent| {
            event.prevent_default();
            Msg::Wheel(event)
        });
        let onkeydown = link.callback(move |event: KeyboardEvent| {
            steered(&event, camera).inspect(|_| event.prevent_default());
            Msg::Key(event)
        });
        let zoom = |key, outline, factor| {
            html! { <button aria-label={words.get(key)} title={words.get(key)} onclick={link.callback(move |_| Msg::Zoom(factor))}>{icon(outline)}</button> }
        };
        html! {
            <>
                <div class="plot" ref={&self.node} tabindex="0" role="img" aria-label={words.get("cam-plot")} {onwheel} {onkeydown}
                    onpointerdown={&pointer} onpointermove={&pointer} onpointerup={&pointer} onpointercancel={&pointer}
                    ondblclick={link.callback(|_| Msg::Fit)}>
                    if self.size[0] > 0.0 {
                        <svg class={classes!(shows_cuts.then_some("with-cuts"), is_dashed.then_some("dashed"), is_crowded.then_some("crowded"))}>
                            {marks::grid(&camera)}
                            <g class="plane" transform={format!("matrix({scale} 0 0 {} {x} {y})", -scale)}>
                                <Lines picture={picture.clone()} {shows_cuts} {shows_kerfs} layer={*layer} />
                            </g>
                            if shows_cuts { {marks::signs(&camera, &picture.signs)} }
                            {marks::dimensions(&camera, picture, field)}
                            {marks::findings(&camera, findings, spot.map(|(at, _)| at))}
                        </svg>
                    }
                </div>
                <div class="scene-top">
                    <div class="segments">
                        <button title={words.get("cam-plot")} onclick={link.callback(|_| Msg::Fit)}>{icon(icon::FIT)}{words.get("cam-plot.fit")}</button>
                        {zoom("cam-plot.in", icon::PLUS, 1.6)}{zoom("cam-plot.out", "M5 12h14", 1.0 / 1.6)}
                    </div>
                    <div class="segments" hidden={!has_cuts}>
                        <button aria-pressed={shows_cuts.to_string()} onclick={link.callback(move |_| Msg::ShowCuts(!shows_cuts))}>
                            {icon(icon::PATH)}{words.get("cam-plot.cuts")}
                        </button>
                    </div>
                </div>
                <div class="scene-bottom">
                    if picture.is_coarse { <p class="legend">{words.get("cam-plot.coarse")}</p> }
                    if shows_cuts {
                        <ul class="legend">for name in legend { <li class={name}>{words.get(&format!("cam-plot.{name}"))}</li> }</ul>
                    }
                </div>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(element) = self.node.cast::<Element>().filter(|_| is_first) else { return };
        let link = context.link().clone();
        let resized = Closure::<dyn Fn()>::new(move || link.send_message(Msg::Resized));
        self.observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok().map(|own| (own, resized));
        self.observer.iter().for_each(|(observer, _)| observer.observe(&element));
        context.link().send_message(Msg::Resized);
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.observer.iter().for_each(|(observer, _)| observer.disconnect());
    }
}

impl Plot {
    fn camera(&self, picture: &Picture) -> Camera {
        self.camera.map_or_else(
            || Camera::fitted(&picture.frame, self.size),
            |own| Camera { size: self.size, ..own },
        )
    }

    /// Tells whether the picture has moved.
    fn on_pointer(&mut self, event: &PointerEvent, to: Point, camera: Camera, element: &Element) -> bool {
        let (id, kind) = (event.pointer_id(), event.type_());
        let from = self.pointers.iter().position(|(own, _)| *own == id).map(|at| self.pointers.remove(at).1);
        let other = self.pointers.first().map(|(_, at)| *at);
        let from = from.filter(|_| kind == "pointermove");
        if from.is_some() || kind == "pointerdown" && element.set_pointer_capture(id).is_ok() {
            self.pointers.push((id, to));
        }
        let Some(from) = from.filter(|from| *from != to) else { return false };
        let step = [to[0] - from[0], to[1] - from[1]];
        self.camera = Some(other.map_or(camera.panned(step), |other| {
            let span = |finger| Segment::line(finger, other).length().max(1.0);
            let between = [0, 1].map(|axis| (to[axis] + other[axis]) / 2.0);
            camera.panned(step.map(|own| own / 2.0)).zoomed(span(to) / span(from), between)
        }));
        true
    }
}

/// Nothing for a key that is not the picture's. Otherwise the camera, or none for the fitted one.
fn steered(event: &KeyboardEvent, camera: Camera) -> Option<Option<Camera>> {
    let middle = camera.size.map(|size| size / 2.0);
    Some(Some(match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
        "ArrowLeft" => camera.panned([KEY_STEP, 0.0]),
        "ArrowRight" => camera.panned([-KEY_STEP, 0.0]),
        "ArrowUp" => camera.panned([0.0, KEY_STEP]),
        "ArrowDown" => camera.panned([0.0, -KEY_STEP]),
        "+" | "=" => camera.zoomed(1.25, middle),
        "-" => camera.zoomed(0.8, middle),
        "f" | "F" | "Home" => return Some(None),
        _ => return None,
    }))
}

#[derive(Properties, PartialEq)]
struct LinesProps {
    picture: Shared<Picture>,
    shows_cuts: bool,
    shows_kerfs: bool,
    layer: Option<usize>,
}

/// Apart, so that its long paths are not looked at again while the picture moves.
#[component]
fn Lines(LinesProps { picture, shows_cuts, shows_kerfs, layer }: &LinesProps) -> Html {
    let path =
        |class: Classes, path: &String| html! { if !path.is_empty() { <path {class} d={path.clone()} /> } };
    let kind = |kind: &CutKind| KINDS[*kind as usize];
    let layers = picture.layers.iter().enumerate().map(|(index, (lines, is_on))| {
        let marks = [(!is_on).then_some("off"), (*layer == Some(index)).then_some("chosen")];
        path(classes!("drawn", format!("layer-{}", index % COLOURS), marks[0], marks[1]), lines)
    });
    html! {
        <>
            {path("parts".into(), &picture.parts)}
            {path("border".into(), &picture.border)}
            <g>{for layers}</g>
            if *shows_cuts {
                {path("travel".into(), &picture.travel)}
                for (own, kerf, lines) in &picture.cuts {
                    <g class={kind(own)}>
                        if *kerf > 0.0 && *shows_kerfs { <path class="kerf" stroke-width={kerf.to_string()} d={lines.clone()} /> }
                        {path("cut".into(), lines)}
                    </g>
                }
                {path("lead".into(), &picture.leads)}
                {path("pierce".into(), &picture.pierces)}
            }
        </>
    }
}
