//! `--cut`, `--layer` and `--grid`.

use super::Order;
use crate::console::Refusal;
use crate::setup::{in_option, number};
use talas_cam::{
    Direction, Drawing, Field, Layer, LayerSettings, LeadKind, OffsetBy, Operation, Origin, Process,
    Settings, Side, Spindle, Unit,
};
use talas_machine::Machine;
use talas_machine_file::values::{Pair, by_name, pairs, unknown_name};

const OF_JOB: [&str; 7] = ["tolerance", "join", "unit", "origin", "margin", "gap", "skip-frame"];
/// The operation is first, because it changes the defaults of others.
const OF_LAYER: [&str; 12] = [
    "operation",
    "side",
    "kerf",
    "offset-by",
    "direction",
    "lead-in",
    "lead-in-kind",
    "lead-out",
    "lead-out-kind",
    "overcut",
    "technology",
    "feed",
];
const OF_MILL: [&str; 11] = [
    "depth",
    "step-down",
    "tabs",
    "tab-width",
    "tab-height",
    "tool",
    "speed",
    "spindle",
    "plunge-feed",
    "safe-height",
    "retract-height",
];

pub struct Wishes<'a> {
    pub settings: Settings,
    /// Those of `--cut`.
    for_all: Vec<Pair<'a>>,
    for_layers: Vec<(String, Pair<'a>)>,
}

fn choice<T: Copy>(text: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, Refusal> {
    let found = all.iter().copied().find(|own| name(*own).eq_ignore_ascii_case(text));
    found.ok_or_else(|| unknown_name(text, &all.iter().map(|own| name(*own)).collect::<Vec<_>>().join(", ")))
}

pub fn flag(text: &str) -> Result<bool, Refusal> {
    choice(text, &[false, true], |is_on| if is_on { "on" } else { "off" })
}

fn measure(field: Field, text: &str) -> Result<f64, Refusal> {
    number(text, field.range()[0]..=field.range()[1])
}

fn count(field: Field, text: &str) -> Result<u32, Refusal> {
    let value = Some(measure(field, text)?).filter(|value| value.fract() == 0.0);
    value.map(|value| value as u32).ok_or_else(|| Refusal::new("not-a-count").with("text", text.to_owned()))
}

/// The entries of an option, under their own spellings and in the order of `keys`.
fn entries<'a>(text: &'a str, keys: &[&'static str]) -> Result<Vec<Pair<'a>>, Refusal> {
    let given = by_name(keys, &pairs(text)?)?;
    Ok(keys.iter().zip(given).filter_map(|(key, value)| Some((*key, value?))).collect())
}

fn set_job(settings: &mut Settings, (key, text): Pair) -> Result<(), Refusal> {
    match key {
        "tolerance" => settings.tolerance = measure(Field::Tolerance, text)?,
        "join" => settings.join = measure(Field::Join, text)?,
        "unit" => settings.unit = Some(choice(text, &Unit::COMMON, Unit::symbol)?),
        "origin" => settings.origin = choice(text, Origin::ALL, Origin::name)?,
        "margin" => settings.margin = measure(Field::Margin, text)?,
        "gap" => settings.grid.gap = measure(Field::Gap, text)?,
        "skip-frame" => settings.skip_frame = flag(text)?,
        _ => set_layer(&mut settings.all, settings.process, (key, text))?,
    }
    Ok(())
}

fn set_layer(own: &mut LayerSettings, process: Process, (key, text): Pair) -> Result<(), Refusal> {
    let mill = &mut own.mill;
    match key {
        "operation" => *own = own.doing(choice(text, Operation::ALL, Operation::name)?, process),
        "side" => own.side = choice(text, Side::ALL, Side::name)?,
        "kerf" => own.kerf = measure(Field::Kerf, text)?,
        "offset-by" => own.offset_by = choice(text, OffsetBy::ALL, OffsetBy::name)?,
        "direction" => own.direction = choice(text, Direction::ALL, Direction::name)?,
        "lead-in" => own.lead_in.length = measure(Field::LeadIn, text)?,
        "lead-out" => own.lead_out.length = measure(Field::LeadOut, text)?,
        "lead-in-kind" => own.lead_in.kind = choice(text, LeadKind::ALL, LeadKind::name)?,
        "lead-out-kind" => own.lead_out.kind = choice(text, LeadKind::ALL, LeadKind::name)?,
        "overcut" => own.overcut = measure(Field::Overcut, text)?,
        "technology" => own.technology = count(Field::Technology, text)?,
        "feed" => own.feed = measure(Field::Feed, text)?,
        "depth" => mill.depth = measure(Field::Depth, text)?,
        "step-down" => mill.step_down = measure(Field::StepDown, text)?,
        "tabs" => mill.tabs = count(Field::Tabs, text)?,
        "tab-width" => mill.tab_width = measure(Field::TabWidth, text)?,
        "tab-height" => mill.tab_height = measure(Field::TabHeight, text)?,
        "tool" => mill.tool = count(Field::Tool, text)?,
        "speed" => mill.speed = measure(Field::Speed, text)?,
        "spindle" => mill.spindle = choice(text, Spindle::ALL, Spindle::name)?,
        "plunge-feed" => mill.plunge_feed = measure(Field::PlungeFeed, text)?,
        "safe-height" => mill.safe_height = measure(Field::SafeHeight, text)?,
        "retract-height" => mill.retract_height = measure(Field::RetractHeight, text)?,
        _ => return Err(unknown_name(key, &OF_LAYER.join(", "))),
    }
    // Whoever gives a lead's length wants one, and its kind comes after if they care.
    for (name, lead) in [("lead-in", &mut own.lead_in), ("lead-out", &mut own.lead_out)] {
        if key == name && lead.kind == LeadKind::None && lead.length > 0.0 {
            lead.kind = LeadKind::Arc;
        }
    }
    Ok(())
}

fn layer<'a>(drawing: &'a Drawing, name: &str) -> Result<&'a Layer, Refusal> {
    let layers = || drawing.layers.iter();
    let found = layers()
        .find(|own| own.name == name)
        .or_else(|| layers().find(|own| own.name.eq_ignore_ascii_case(name)));
    found.ok_or_else(|| unknown_name(name, &layers().map(|own| &*own.name).collect::<Vec<_>>().join(", ")))
}

/// The width of the cut that the machine itself would allow for, if it states one.
fn own_kerf(machine: &Machine, layer: &LayerSettings) -> Result<Option<f64>, Refusal> {
    Ok(match machine.head {
        Some(head) => Some(head.kerfs(&machine.variables, Some(layer.technology))?[0]),
        None => machine.tool(layer.mill.tool as u16).and_then(|tool| tool.radius).map(|radius| 2.0 * radius),
    })
}

impl<'a> Wishes<'a> {
    /// What holds for the whole drawing, which its reader needs.
    pub fn read(order: &'a Order, process: Process) -> Result<Self, Refusal> {
        let mut wishes =
            Self { settings: Settings::new(process), for_all: Vec::new(), for_layers: Vec::new() };
        for text in &order.cuts {
            for entry in
                entries(text, &[&OF_JOB[..], &OF_LAYER, &OF_MILL].concat()).map_err(in_option("cut", text))?
            {
                set_job(&mut wishes.settings, entry).map_err(in_option("cut", text))?;
                wishes.for_all.push(entry);
            }
        }
        if let Some(text) = &order.grid {
            let counts = text.split_once(['x', 'X', '×']).ok_or_else(|| Refusal::new("grid-form"));
            let counts = counts
                .and_then(|(columns, rows)| Ok((count(Field::Columns, columns)?, count(Field::Rows, rows)?)));
            (wishes.settings.grid.columns, wishes.settings.grid.rows) =
                counts.map_err(in_option("grid", text))?;
        }
        Ok(wishes)
    }

    /// Adds what is said of single layers, and the machine's kerf wherever none is given.
    pub fn fit(&mut self, order: &'a Order, drawing: &Drawing, machine: &Machine) -> Result<(), Refusal> {
        for text in &order.layers {
            self.fit_layer(text, drawing).map_err(in_option("layer", text))?;
        }
        if self.for_all.iter().any(|(key, _)| *key == "kerf") {
            return Ok(());
        }
        self.settings.all.kerf = own_kerf(machine, &self.settings.all)?.unwrap_or(self.settings.all.kerf);
        for layer in &drawing.layers {
            let own = self.settings.of(layer);
            let is_given =
                self.for_layers.iter().any(|(name, (key, _))| *name == layer.name && *key == "kerf");
            if let Some(kerf) = own_kerf(machine, &own)?.filter(|kerf| !is_given && *kerf != own.kerf) {
                self.settings.of_mut(layer).kerf = kerf;
            }
        }
        Ok(())
    }

    fn fit_layer(&mut self, text: &'a str, drawing: &Drawing) -> Result<(), Refusal> {
        let (name, rest) = text.rsplit_once(':').ok_or_else(|| Refusal::new("layer-form"))?;
        let (layer, process) = (layer(drawing, name)?, self.settings.process);
        for entry in entries(rest, &[&OF_LAYER[..], &OF_MILL].concat())? {
            set_layer(self.settings.of_mut(layer), process, entry)?;
            self.for_layers.push((layer.name.clone(), entry));
        }
        Ok(())
    }

    /// The keys that were given, and of which this shipped post makes nothing.
    pub fn unused_by(&self, post: &str) -> impl Iterator<Item = &'static str> {
        let is_unused = move |key: &&str| match *key {
            "feed" => matches!(post, "pulser3-laser" | "pulser3-plasma"),
            "technology" => self.settings.process != Process::Laser,
            key => OF_MILL.contains(&key) && post != "mill",
        };
        let given = || self.for_all.iter().chain(self.for_layers.iter().map(|(_, entry)| entry));
        OF_LAYER
            .into_iter()
            .chain(OF_MILL)
            .filter(is_unused)
            .filter(move |key| given().any(|entry| entry.0 == *key))
    }
}
