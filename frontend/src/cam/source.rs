//! The pane for what is cut: a file's unit, layers and skipped entities, or a shape's form.

use super::controls::{Choice, row, switch};
use super::project::{Kind, Project};
use super::settings::Msg as Set;
use super::{CamView, Msg, scripts};
use crate::view::icon::{self, icon};
use crate::view::setup::field;
use talas_cam_data::{Field, Layer, Operation, Property, PropertyKind, Skipped, Unit, UnitSource};
use talas_messages::cam::{Failure, Summary};
use yew::prelude::*;

/// The list of layers is no longer than this.
const MAX_LAYERS: usize = 300;

impl CamView {
    pub(super) fn source_pane(&self, project: &Project) -> Html {
        let summary = self.plan.summary.as_ref();
        html! {
            <section class="pane cam-source" aria-label={self.text("cam.source")}>
                <header>
                    <h2 class="clipped" title={self.title(project)}>{self.title(project)}</h2>
                    <button class="button" title={self.text("cam.change-hint")} onclick={self.on(|_| Msg::Gallery(true))}>
                        {icon(icon::GRID)}{self.text("cam.change")}
                    </button>
                </header>
                <div class="scrolled">
                    if project.shape.is_some() { {self.form(project)} } else { {self.file_settings(project)} }
                    if let Some(summary) = summary {
                        if project.shape.is_none() || summary.layers.len() > 1 { {self.layers(project, summary)} }
                        if !summary.skipped.is_empty() { {self.skipped(&summary.skipped)} }
                    }
                </div>
            </section>
        }
    }

    fn form(&self, project: &Project) -> Html {
        let language = self.props.shell.texts.language().code();
        let in_hand = self.plan.form.properties.iter().find(|own| own.name == self.field);
        let groups = self.plan.form.properties.chunk_by(|one, next| one.category == next.category);
        html! {
            <>
                <div>
                    for group in groups {
                        <div class="group numbers">
                            if !group[0].category.get(language).is_empty() { <h3 class="caption">{group[0].category.get(language)}</h3> }
                            {for group.iter().map(|property| self.property(project, property, language))}
                        </div>
                    }
                </div>
                <div class="group actions">
                    <button class="button plain" onclick={self.on(|_| scripts::Msg::Edit(Some(Kind::Shape)))}>{icon(icon::PEN)}{self.text("cam.edit-shape")}</button>
                    <button class="button plain" disabled={project.values.is_empty()} onclick={self.on(|_| Msg::ResetValues)}>{icon(icon::RESET)}{self.text("cam.reset")}</button>
                </div>
                if let Some(own) = in_hand.filter(|own| !own.description.get(language).is_empty()) {
                    <p class="group hint"><b>{own.label.get(language)}</b>{own.description.get(language)}</p>
                }
            </>
        }
    }

    fn property(&self, project: &Project, property: &Property, language: &str) -> Html {
        let Property { name, kind, range: [least, most], .. } = property;
        let value =
            project.values.iter().find(|(own, _)| own == name).map_or(property.default, |(_, own)| *own);
        let (id, label) = (format!("cam-field-{name}"), property.label.get(language).to_owned());
        let (changed, focused) = (name.clone(), name.clone());
        let on_change = self.on(move |value| Msg::Value(changed.clone(), value));
        let failure = &self.plan.outcome.failure;
        let wrong = matches!(failure, Some(Failure::Shape(error)) if error.fault.property() == Some(name));
        let unit = match kind {
            PropertyKind::Length => self.props.shell.text("unit.mm"),
            PropertyKind::Angle => "°".into(),
            _ => String::new(),
        };
        let control = if *kind == PropertyKind::Flag {
            switch(label, value != 0.0, on_change.reform(|on| f64::from(u8::from(on))))
        } else {
            row(
                &id,
                &label,
                &unit,
                html! {
                    <field::Field id={id.clone()} label={label.clone()} {value} range={*least..=*most} {on_change}
                        whole={*kind == PropertyKind::Count} live=true {wrong} />
                },
            )
        };
        let description = Some(property.description.get(language).to_owned()).filter(|own| !own.is_empty());
        html! { <div key={id} title={description} onfocusin={self.on(move |_| Msg::Field(focused.clone()))}>{control}</div> }
    }

    fn file_settings(&self, project: &Project) -> Html {
        let settings = &project.cutting.settings;
        let summary = self.plan.summary.as_ref();
        let own = match summary.filter(|own| own.unit_source != UnitSource::Chosen) {
            Some(own) => self.text_with("cam-unit.found", &[("unit", own.unit.symbol().to_owned().into())]),
            None => self.text("cam-unit.own"),
        };
        let units = Unit::COMMON.map(|unit| (unit.symbol().to_owned(), unit.symbol().to_owned()));
        let options = [(String::new(), own)].into_iter().chain(units).collect();
        let on_unit = self.on(|symbol: String| {
            Set::General(Box::new(move |own| {
                own.unit = Unit::COMMON.into_iter().find(|unit| unit.symbol() == symbol)
            }))
        });
        html! {
            <div class="group">
                {self.choice_row("unit", options, settings.unit.map_or("", Unit::symbol), on_unit)}
                if summary.is_some_and(|own| own.unit_source == UnitSource::Assumed) {
                    <p class="hint caution">{self.text("cam-unit.assumed")}</p>
                }
                {self.number_row(settings, &settings.all, Field::Join)}
                {self.number_row(settings, &settings.all, Field::Tolerance)}
                {switch(self.text("cam.skip-frame"), settings.skip_frame, self.on(|on| Set::General(Box::new(move |own| own.skip_frame = on))))}
            </div>
        }
    }

    fn layers(&self, project: &Project, summary: &Summary) -> Html {
        let chosen = self.chosen_layer().map(|(index, _)| index);
        let item = |(index, (layer, count)): (usize, &(Layer, u32))| {
            let (name, changed) = (layer.name.clone(), layer.clone());
            let label = self.text_with("cam-operation", &[("name", name.clone().into())]);
            let operation = project.cutting.settings.of(layer).operation;
            let on_change = self.on(move |own: String| {
                Set::Operation(changed.clone(), Operation::named(&own).unwrap_or(operation))
            });
            html! {
                <li class={format!("layer-{}", index % super::plot::COLOURS)}>
                    <button class="menu-item" aria-pressed={(chosen == Some(index)).to_string()} title={name.clone()}
                        onclick={self.on(move |_| Set::Layer(Some(name.clone())))}>
                        <i class="swatch" /><span class="clipped">{&layer.name}</span><small>{count}</small>
                    </button>
                    <Choice {label} options={self.options("operation", Operation::ALL, Operation::name)} value={operation.name().to_owned()} {on_change} />
                </li>
            }
        };
        let more = summary.layers.len().saturating_sub(MAX_LAYERS) as u32;
        html! {
            <div class="group layers">
                <h3 class="caption">{self.text("cam-layers")}</h3>
                <ul>
                    <li>
                        <button class="menu-item" aria-pressed={chosen.is_none().to_string()} onclick={self.on(|_| Set::Layer(None))}>
                            {self.text("cam-layers.all")}
                        </button>
                    </li>
                    {for summary.layers.iter().take(MAX_LAYERS).enumerate().map(item)}
                </ul>
                if more > 0 { <p class="hint">{self.text_with("cam.more-items", &[("count", more.into())])}</p> }
            </div>
        }
    }

    fn skipped(&self, skipped: &[Skipped]) -> Html {
        let count: u32 = skipped.iter().map(|own| own.count).sum();
        html! {
            <div class="group skipped">
                <h3 class="caption">{self.text_with("cam.skipped", &[("count", count.into())])}</h3>
                <ul>
                    for own in skipped.iter().take(MAX_LAYERS) {
                        <li>
                            <b>{format!("{} × {}", own.count, own.kind)}</b>
                            <span class="hint">{self.text_with("cam.skipped-why", &[("why", self.text(own.why.key()).into()), ("line", own.first_line.into())])}</span>
                        </li>
                    }
                </ul>
            </div>
        }
    }
}
