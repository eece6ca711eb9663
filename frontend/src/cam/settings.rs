//! The pane for the machine, the post and the cut settings.

use super::controls::{Picker, row};
use super::project::{Cutting, Kind, PRESETS, Project, usual_kerf};
use super::{CamView, scripts};
use crate::view::icon::{self, icon};
use crate::view::setup::field;
use talas_cam_data::{
    Direction, Field, Layer, LayerSettings, LeadKind, OffsetBy, Operation, Origin, Process, Settings, Side,
    Spindle,
};
use talas_machine::{Dialect, Machine};
use yew::prelude::*;

pub enum Msg {
    Machine(String),
    Post(String),
    /// Shows the settings of this layer, or of all.
    Layer(Option<String>),
    Operation(Layer, Operation),
    General(Box<dyn Fn(&mut Settings)>),
    /// The rest act on the layer that shows.
    Number(Field, f64),
    Choice(Box<dyn Fn(&mut LayerSettings)>),
    UsualKerf,
    LikeTheRest,
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Settings(message)
    }
}

/// Defines `get` and `set` for the numbers of a kind of settings.
macro_rules! numbers {
    ($get:ident, $set:ident, $kind:ty { $($field:ident: $($path:ident).+),+ $(,)? }) => {
        fn $get(settings: &$kind, field: Field) -> Option<f64> {
            match field {
                $(Field::$field => Some(settings.$($path).+.into()),)+
                _ => None,
            }
        }

        fn $set(settings: &mut $kind, field: Field, value: f64) {
            match field {
                $(Field::$field => settings.$($path).+ = value as _,)+
                _ => {}
            }
        }
    };
}

numbers!(
    of_job,
    set_in_job,
    Settings {
        Tolerance: tolerance,
        Join: join,
        Margin: margin,
        Columns: grid.columns,
        Rows: grid.rows,
        Gap: grid.gap,
    }
);
numbers!(
    of_layer,
    set_in_layer,
    LayerSettings {
        Kerf: kerf,
        LeadIn: lead_in.length,
        LeadOut: lead_out.length,
        Overcut: overcut,
        Technology: technology,
        Feed: feed,
        Depth: mill.depth,
        StepDown: mill.step_down,
        Tabs: mill.tabs,
        TabWidth: mill.tab_width,
        TabHeight: mill.tab_height,
        Tool: mill.tool,
        Speed: mill.speed,
        PlungeFeed: mill.plunge_feed,
        SafeHeight: mill.safe_height,
        RetractHeight: mill.retract_height,
    }
);

/// A row for one of a layer's choices.
macro_rules! choice {
    ($view:ident, $name:literal, $kind:ident, $layer:ident.$($path:ident).+) => {
        $view.choice_row(
            $name,
            $view.options($name, $kind::ALL, $kind::name),
            $layer.$($path).+.name(),
            $view.on(|name: String| {
                Msg::Choice(Box::new(move |own| own.$($path).+ = $kind::named(&name).unwrap_or(own.$($path).+)))
            }),
        )
    };
}

/// Changes one layer, or else all. `spares_marks` leaves what makes a mark a mark.
fn change_layers(
    cutting: &mut Cutting,
    layer: Option<&Layer>,
    spares_marks: bool,
    change: impl Fn(&mut LayerSettings),
) {
    if let Some(layer) = layer {
        return change(cutting.own(layer));
    }
    let Settings { all, layers, .. } = &mut cutting.settings;
    let own = layers.iter_mut().map(|(_, own)| own);
    own.filter(|own| !(spares_marks && own.operation == Operation::Mark)).chain([all]).for_each(change);
}

fn note_kerfs(cutting: &mut Cutting, layer: Option<&Layer>, is_typed: bool) {
    match layer {
        Some(layer) => {
            cutting.own(layer);
            cutting.note_kerf(Some(&layer.name), is_typed);
        }
        None => {
            let names = cutting.settings.layers.iter().map(|(name, _)| Some(name.clone()));
            cutting.typed_kerfs = names.chain([None]).filter(|_| is_typed).collect();
        }
    }
}

impl CamView {
    pub(super) fn on_settings(&mut self, message: Msg) {
        let chosen = self.chosen_layer().map(|(_, layer)| layer.clone());
        let layer = chosen.as_ref();
        match message {
            Msg::Machine(preset) => self.change(|project| project.move_to(&preset)),
            Msg::Post(id) => self.use_script(Kind::Post, id),
            Msg::Layer(name) => self.layer = name,
            Msg::Operation(layer, operation) => {
                self.change(|own| own.cutting.set_operation(&layer, operation))
            }
            Msg::General(change) => self.change(|project| change(&mut project.cutting.settings)),
            Msg::Number(field, value) => self.change(|Project { cutting, .. }| {
                if of_job(&cutting.settings, field).is_some() {
                    return set_in_job(&mut cutting.settings, field, value);
                }
                let spares_marks = matches!(field, Field::Technology | Field::Depth);
                change_layers(cutting, layer, spares_marks, |own| set_in_layer(own, field, value));
                if field == Field::Kerf {
                    note_kerfs(cutting, layer, true);
                }
            }),
            Msg::Choice(change) => self.change(|own| change_layers(&mut own.cutting, layer, false, change)),
            Msg::UsualKerf => self.change(|own| note_kerfs(&mut own.cutting, layer, false)),
            Msg::LikeTheRest => self.change(|Project { cutting, .. }| {
                let Some(layer) = layer else { return };
                let operation = cutting.settings.of(layer).operation;
                cutting.settings.layers.retain(|(name, _)| *name != layer.name);
                if cutting.settings.of(layer).operation != operation {
                    cutting.set_operation(layer, operation);
                }
            }),
        }
    }

    /// With its index.
    pub(super) fn chosen_layer(&self) -> Option<(usize, &Layer)> {
        let layers = self.plan.summary.as_ref()?.layers.iter().map(|(layer, _)| layer);
        layers.enumerate().find(|(_, layer)| Some(&layer.name) == self.layer.as_ref())
    }

    pub(super) fn number_row(&self, settings: &Settings, layer: &LayerSettings, field: Field) -> Html {
        use Field::*;
        let is_diameter = field == Kerf && settings.process == Process::Mill;
        let label = self.text(&format!("cam-number.{}", if is_diameter { "diameter" } else { field.name() }));
        let unit = match field {
            Columns | Rows | Technology | Tabs | Tool => String::new(),
            Feed | PlungeFeed => self.props.shell.text("unit.mm-feed"),
            Speed => self.props.shell.text("unit.rpm"),
            _ => self.props.shell.text("unit.mm"),
        };
        let (id, [least, most]) = (format!("cam-number-{}", field.name()), field.range());
        let value = of_job(settings, field).or(of_layer(layer, field));
        row(
            &id,
            &label,
            &unit,
            html! {
                <field::Field id={id.clone()} label={label.clone()} {value} range={least..=most} whole={unit.is_empty()}
                    on_change={self.on(move |value| Msg::Number(field, value))} />
            },
        )
    }

    pub(super) fn settings_pane(&self, project: &Project, machine: &Machine) -> Html {
        let (shell, cutting) = (&self.props.shell, &project.cutting);
        let settings = cutting.in_force(machine);
        let presets = PRESETS.map(|own| (own.to_owned(), shell.text(&format!("presets.{own}"))));
        let posts = self.scripts.iter().filter(|own| own.kind == Kind::Post);
        let posts = posts.map(|own| (own.id.clone(), self.script_title(own))).collect();
        let post = self.script_in_use(Kind::Post).map_or("", |own| &own.id);
        let number = |field| self.number_row(&settings, &settings.all, field);
        let on_origin = self.on(|name: String| {
            Msg::General(Box::new(move |own| own.origin = Origin::named(&name).unwrap_or(own.origin)))
        });
        html! {
            <section class="pane cam-settings" aria-label={self.text("cam.settings")}>
                <div class="group wide">
                    {self.choice_row("machine", presets.into(), &cutting.preset, self.on(Msg::Machine))}
                    {self.choice_row("post", posts, post, self.on(Msg::Post))}
                    if self.is_for_another_machine() { <p class="fault" role="alert">{self.text("cam-machine.other")}</p> }
                    <div class="actions">
                        <button class="button plain" onclick={self.on(|_| scripts::Msg::Edit(Some(Kind::Post)))}>
                            {icon(icon::PEN)}{self.text("cam-post.edit")}
                        </button>
                        <Picker id="import-post" class="button plain" accept=".rhai" outline={icon::UPLOAD} label={self.text("cam-post.import")}
                            on_files={self.on(|files| scripts::Msg::Import(Some(Kind::Post), files))} />
                    </div>
                </div>
                {self.layer_settings(cutting, &settings, machine)}
                <div class="group">
                    <h3 class="caption">{self.text("cam.sheet")}</h3>
                    {number(Field::Columns)}{number(Field::Rows)}
                    if settings.grid.columns.max(settings.grid.rows) > 1 { {number(Field::Gap)} }
                    {self.choice_row("origin", self.options("origin", Origin::ALL, Origin::name), settings.origin.name(), on_origin)}
                    if matches!(settings.origin, Origin::LowerLeft | Origin::UpperLeft) { {number(Field::Margin)} }
                </div>
            </section>
        }
    }

    fn layer_settings(&self, cutting: &Cutting, settings: &Settings, machine: &Machine) -> Html {
        use Field::*;
        let chosen = self.chosen_layer().map(|(_, layer)| layer);
        let layer = chosen.map_or(settings.all, |layer| settings.of(layer));
        let number = |field| self.number_row(settings, &layer, field);
        let (process, is_cut) = (settings.process, layer.operation == Operation::Cut);
        let (is_mill, has_kerf) = (process == Process::Mill, is_cut && process != Process::Knife);
        // The user's own post may want either.
        let is_any = cutting.post.is_some() && !is_mill;
        let has_table =
            machine.dialect == Dialect::Pulser3Mill && matches!(process, Process::Laser | Process::Plasma);
        let usual = usual_kerf(machine, &layer).filter(|usual| *usual != layer.kerf);
        let title = chosen.map_or_else(
            || self.text("cam-layers.every"),
            |own| self.text_with("cam-layers.one", &[("name", own.name.clone().into())]),
        );
        html! {
            <div class="group">
                <h3 class={classes!("caption", "clipped", chosen.map(|_| "named"))}>{title}</h3>
                <div class="rows" key={format!("{} {:?}", cutting.preset, self.layer)}>
                    if layer.operation == Operation::Off {
                        <p class="hint">{self.text("cam-layers.off")}</p>
                    } else {
                        if process == Process::Laser || is_any { {number(Technology)} }
                        if is_mill { {number(Tool)} }
                        if has_kerf || is_mill { {number(Kerf)} }
                        if let Some(kerf) = usual.filter(|_| has_kerf) {
                            <button class="button plain" onclick={self.on(|_| Msg::UsualKerf)}>
                                {icon(icon::RESET)}{self.text_with("cam.usual-kerf", &[("kerf", kerf.into())])}
                            </button>
                        }
                        if !has_table || is_any { {number(Feed)} }
                        if is_mill { {number(PlungeFeed)}{number(Speed)}{number(Depth)}{number(StepDown)} }
                        if has_kerf { {choice!(self, "side", Side, layer.side)} }
                        if is_cut {
                            {choice!(self, "lead-in", LeadKind, layer.lead_in.kind)}
                            if layer.lead_in.kind != LeadKind::None { {number(LeadIn)} }
                            {choice!(self, "lead-out", LeadKind, layer.lead_out.kind)}
                            if layer.lead_out.kind != LeadKind::None { {number(LeadOut)} }
                        }
                        if is_cut && is_mill {
                            {number(Tabs)}
                            if layer.mill.tabs > 0 { {number(TabWidth)}{number(TabHeight)} }
                        }
                        if is_cut || is_mill {
                            <details>
                                <summary>{self.text("cam.more")}</summary>
                                <div class="rows">
                                    if is_cut { {number(Overcut)}{choice!(self, "direction", Direction, layer.direction)} }
                                    if has_kerf { {choice!(self, "offset-by", OffsetBy, layer.offset_by)} }
                                    if has_kerf && layer.offset_by == OffsetBy::Control { <p class="hint">{self.text("cam-offset-by.hint")}</p> }
                                    if is_mill { {choice!(self, "spindle", Spindle, layer.mill.spindle)}{number(SafeHeight)}{number(RetractHeight)} }
                                </div>
                            </details>
                        }
                    }
                    if chosen.is_some_and(|own| cutting.has_own(&own.name)) && layer != settings.all.doing(layer.operation, process) {
                        <button class="button plain" onclick={self.on(|_| Msg::LikeTheRest)}>{icon(icon::RESET)}{self.text("cam-layers.like-rest")}</button>
                    }
                </div>
            </div>
        }
    }
}
