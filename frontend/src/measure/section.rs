//! The plane that the part is cut open along.

use super::Props;
use crate::app::measuring::Msg;
use crate::view::figures::filled;
use crate::view::{Shell, setup::field::Field};
use talas_findings::Section;
use talas_messages::Bounds;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const STEPS: f64 = 400.0;

pub fn view(shell: &Shell, props: &Props, [low, high]: Bounds) -> Html {
    let (section, is_lathe) = (props.sheet.section, props.x_scale.is_some());
    let choice = |axis: Option<usize>| {
        let label = axis.map_or_else(|| shell.text("section.off"), |axis| ["X", "Y", "Z"][axis].into());
        shell.choice(label, section.map(|own| own.axis) == axis, move || {
            // The side that is nearer the eye at first goes.
            Msg::Section(axis.map(|axis| Section {
                axis,
                at: low[axis].midpoint(high[axis]),
                keeps_low: axis != 1 || is_lathe,
            }))
        })
    };
    html! {
        <div>
            <div class="line">
                <span class="caption" id="section-name">{shell.text("section")}</span>
                <div class="segments" role="group" aria-labelledby="section-name">{for [None, Some(0), Some(1), Some(2)].map(choice)}</div>
            </div>
            if let Some(section) = section { {place(shell, props, section, [low[section.axis], high[section.axis]])} }
        </div>
    }
}

fn place(shell: &Shell, props: &Props, section: Section, [low, high]: [f64; 2]) -> Html {
    let (unit, share, label) = (props.unit(), (section.at - low) / (high - low), shell.text("section.at"));
    let slide = shell.on(move |event: InputEvent| {
        let step = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        Msg::Section(Some(Section {
            at: ((low + (high - low) * step / STEPS) * 100.0).round() / 100.0,
            ..section
        }))
    });
    html! {
        <div class="line">
            <input type="range" min="0" max={STEPS.to_string()} value={(share * STEPS).round().to_string()} style={filled(share)}
                aria-label={label.clone()} aria-valuetext={props.length(section.at)} oninput={slide} />
            <Field id="section-at" {label} value={section.at / unit} range={low / unit..=high / unit}
                on_change={shell.on(move |at| Msg::Section(Some(Section { at: at * unit, ..section })))} />
            <button class="button" title={shell.text("section.flip-hint")}
                onclick={shell.on(move |_| Msg::Section(Some(Section { keeps_low: !section.keeps_low, ..section })))}>
                {shell.text("section.flip")}
            </button>
        </div>
    }
}
