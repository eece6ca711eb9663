//! An STL file's unit, turn and place: as the stock in Set-up, or as a target.

use crate::app::{desk, measuring::Msg};
use crate::view::bar::take_files;
use crate::view::icon::{self, icon};
use crate::view::setup::{Choice, field::Field};
use crate::view::{Shell, use_shell};
use talas_messages::limits::COORDINATE;
use talas_messages::{Model, Setup};
use talas_texts::tidy;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

/// A file that is smaller than this all round may well be in inches.
const SMALL: f64 = 13.0;

/// The highest corner of its box at first: where the file has it, or on a lathe with its face at Z0.
pub fn lay(model: &Model) -> [f64; 3] {
    let [x, y, z] = model.bounds()[1];
    [x, y, if model.round { 0.0 } else { z }]
}

fn size(model: &Model) -> [f64; 3] {
    let [low, high] = model.bounds();
    [0, 1, 2].map(|axis| high[axis] - low[axis])
}

/// Leaves the set-up as it is, and tells so, if that stock would be beyond its limits.
pub fn put_stock(setup: &mut Setup, model: Model, high: [f64; 3]) -> bool {
    let (mut next, size) = (setup.clone(), size(&model));
    match model.round {
        true => next.bar = Some(model.bar(high[2])),
        false => next.stock = Some([[0, 1, 2].map(|axis| high[axis] - size[axis]), high]),
    }
    next.model = Some(model);
    next.is_sound() && {
        *setup = next;
        true
    }
}

/// The set-up's, if it is for this kind of machine, with the highest corner of its box.
pub fn stock_model(setup: &Setup, is_lathe: bool) -> Option<(&Model, [f64; 3])> {
    let model = setup.model.as_ref().filter(|model| model.round == is_lathe)?;
    let high =
        if is_lathe { setup.bar.map(|bar| [0.0, 0.0, bar.face]) } else { setup.stock.map(|[_, high]| high) };
    Some((model, high.unwrap_or_else(|| lay(model))))
}

/// The rows of Set-up's stock section that tell of its model.
pub fn stock_rows(shell: &Shell, model: &Model, high: [f64; 3]) -> Html {
    let put = |(model, high)| desk::Msg::Setup(Box::new(move |setup| _ = put_stock(setup, model, high)));
    html! {
        <>
            <p class="hint">{shell.text_with("model.shape", "name", model.name.clone())}</p>
            {controls(shell, model, high, shell.on(put))}
        </>
    }
}

pub fn stock_button(shell: &Shell, loading: bool) -> Html {
    html! {
        <div class="row">
            <FileButton id="stock-file" label={shell.text("model.open")} stl=true {loading}
                on_choose={shell.on(|mut files: Vec<File>| Msg::StockFile(files.pop()))} />
        </div>
    }
}

pub fn controls(
    shell: &Shell,
    model: &Model,
    high: [f64; 3],
    on_change: Callback<(Model, [f64; 3])>,
) -> Html {
    let (size, texts) =
        (size(model), |keys: &[&str]| keys.iter().map(|key| shell.text(key)).collect::<Vec<_>>());
    // Another unit or turn is another shape, which begins where the file has it.
    let reshape = |apply: fn(&mut Model, usize, usize), axis: usize| {
        let model = model.clone();
        on_change.reform(move |chosen: usize| {
            let mut model = model.clone();
            apply(&mut model, axis, chosen);
            let high = lay(&model);
            (model, high)
        })
    };
    let turn = |axis: usize| {
        let (id, letter) = (format!("model-turn-{axis}"), ["X", "Y", "Z"][axis]);
        let (label, options, step, on_choose) = match model.round {
            true => (
                shell.text("model.end"),
                texts(&["model.this-end", "model.other-end"]),
                180.0,
                reshape(|own, axis, at| own.turn[axis] = 180.0 * at as f64, axis),
            ),
            false => (
                shell.text_with("model.turn", "axis", letter.to_owned()),
                ["0°", "90°", "180°", "270°"].map(String::from).to_vec(),
                90.0,
                reshape(|own, axis, at| own.turn[axis] = 90.0 * at as f64, axis),
            ),
        };
        let chosen = (model.turn[axis].rem_euclid(360.0) / step) as usize;
        html! { <><label for={id.clone()}>{label}</label><Choice {id} {options} {chosen} {on_choose} /></> }
    };
    // X and Y are told by the low side, as a stock's zero mostly is, and Z by the top.
    let corner = |axis: usize| {
        let (id, model, back) =
            (format!("model-at-{axis}"), model.clone(), if axis == 2 { 0.0 } else { size[axis] });
        let label = shell.text(if model.round {
            "model.face"
        } else {
            ["model.left", "model.front", "model.top"][axis]
        });
        let on_change = on_change.reform(move |value: f64| {
            (model.clone(), std::array::from_fn(|own| if own == axis { value + back } else { high[own] }))
        });
        html! { <><label for={id.clone()}>{&label}</label><div><Field {id} {label} value={high[axis] - back} range={COORDINATE} {on_change} /></div></> }
    };
    let zeros = [lay(model), [size[0], size[1], 0.0], [size[0] / 2.0, size[1] / 2.0, 0.0], size, high];
    let zero =
        zeros.iter().position(|own| (0..3).all(|axis| (own[axis] - high[axis]).abs() < 1e-6)).unwrap_or(0);
    let (own, axes) = (model.clone(), if model.round { 2..3 } else { 0..3 });
    let sizes = if model.round {
        format!("Ø{} × {}", tidy(model.bar(0.0).diameter), tidy(size[2]))
    } else {
        size.map(tidy).join(" × ")
    };
    let names =
        ["model.as-saved", "model.top-corner", "model.top-middle", "model.bottom-corner", "model.elsewhere"];
    html! {
        <div class="placing">
            <label for="model-unit">{shell.text("model.unit")}</label>
            <Choice id="model-unit" options={texts(&["measuring.mm", "measuring.inch"])} chosen={usize::from(model.inches)}
                on_choose={reshape(|own, _, at| own.inches = at == 1, 0)} />
            {for (0..axes.len()).map(turn)}
            if !model.round {
                <label for="model-zero">{shell.text("model.zero")}</label>
                <Choice id="model-zero" options={texts(&names[..4.max(zero + 1)])} chosen={zero}
                    on_choose={on_change.reform(move |at: usize| (own.clone(), zeros[at]))} />
            }
            {for axes.map(corner)}
            <p class="hint">
                {shell.text_with("model.size", "size", sizes)}
                if !model.inches && size.iter().all(|own| *own < SMALL) { {" "}{shell.text("model.small")} }
            </p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct FileProps {
    pub id: &'static str,
    pub label: String,
    /// It takes one STL file, and nothing else.
    pub stl: bool,
    pub loading: bool,
    pub on_choose: Callback<Vec<File>>,
}

#[component]
pub fn FileButton(props: &FileProps) -> Html {
    let (shell, input) = (use_shell(), use_node_ref());
    let own = input.clone();
    html! {
        <>
            <button class="button" aria-busy={props.loading.to_string()}
                onclick={move |_| own.cast::<HtmlInputElement>().iter().for_each(|input| input.click())}>
                {icon(icon::OPEN)}{if props.loading { shell.text("model.loading") } else { props.label.clone() }}
            </button>
            <input id={props.id} type="file" hidden=true ref={input} multiple={!props.stl} accept={props.stl.then_some(".stl")}
                onchange={props.on_choose.reform(|event| take_files(&event))} />
        </>
    }
}
