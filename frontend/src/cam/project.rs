//! A drawing with the way to cut it, and a script. Both are also the stored records.

use crate::work::fresh_id;
use serde::{Deserialize, Serialize};
use talas_cam_data::{Layer, LayerSettings, Operation, Process, Settings, Side};
use talas_machine::Machine;
use talas_machine::head::Head;
use wasm_bindgen::JsValue;

pub const VERSION: u32 = 1;

/// The machines that a post is shipped for.
pub const PRESETS: [&str; 7] = [
    "pulser3-laser",
    "pulser3-plasma",
    "pulser3-knife",
    "grbl-laser",
    "fanuc-plasma",
    "pulser3-mill",
    "fanuc-mill",
];

#[derive(Clone, Serialize, Deserialize)]
pub struct Project {
    pub version: u32,
    pub id: String,
    /// Milliseconds since 1970.
    pub changed: f64,
    /// The file's. A shape goes by its script's.
    pub name: String,
    /// A blob, unless it is a shape.
    #[serde(with = "serde_wasm_bindgen::preserve", default)]
    pub file: JsValue,
    /// A script's id, and the fields that were changed.
    pub shape: Option<String>,
    pub values: Vec<(String, f64)>,
    pub cutting: Cutting,
    /// On the machines that were chosen before.
    pub earlier: Vec<Cutting>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Cutting {
    pub preset: String,
    /// A script's id, in place of the machine's usual post.
    pub post: Option<String>,
    pub settings: Settings,
    /// The layers whose kerf is the user's and not the technology's. None stands for all without settings of their own.
    pub typed_kerfs: Vec<Option<String>>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Shape,
    Post,
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["shape", "post"][self as usize]
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Script {
    pub version: u32,
    /// A shipped one's is its name.
    pub id: String,
    pub kind: Kind,
    /// Empty for a shipped one, which is never stored.
    pub name: String,
    /// The shipped one that it began as.
    pub base: Option<String>,
    pub text: String,
    /// The text that this tab last saw in the store.
    #[serde(skip)]
    pub stored: String,
}

impl Script {
    pub fn new(kind: Kind, name: String, text: String) -> Self {
        Self { version: VERSION, id: fresh_id(), kind, name, base: None, text, stored: String::new() }
    }

    pub fn is_shipped(&self) -> bool {
        self.name.is_empty()
    }
}

impl Project {
    /// It is cut as the one `before` was, but for what belongs to that drawing.
    pub fn new(before: Option<&Self>, preset: &str) -> Self {
        let earlier = before.iter().flat_map(|own| [&own.cutting].into_iter().chain(&own.earlier));
        let mut earlier: Vec<_> = earlier.map(Cutting::for_another_drawing).collect();
        let known = earlier.iter().position(|own| own.preset == preset);
        Self {
            version: VERSION,
            id: fresh_id(),
            changed: 0.0,
            name: String::new(),
            file: JsValue::UNDEFINED,
            shape: None,
            values: Vec::new(),
            cutting: known.map_or_else(|| Cutting::new(preset), |at| earlier.remove(at)),
            earlier,
        }
    }

    /// What belongs to the drawing goes along, and what belongs to the machine is as it last was there.
    pub fn move_to(&mut self, preset: &str) {
        if self.cutting.preset == preset {
            return;
        }
        let known = self.earlier.iter().position(|own| own.preset == preset);
        let next = known.map_or_else(|| Cutting::new(preset), |at| self.earlier.remove(at));
        let last = std::mem::replace(&mut self.cutting, next);
        let (to, from) = (&mut self.cutting.settings, &last.settings);
        (to.unit, to.tolerance, to.join) = (from.unit, from.tolerance, from.join);
        (to.origin, to.skip_frame, to.all.side) = (from.origin, from.skip_frame, from.all.side);
        (to.grid.columns, to.grid.rows) = (from.grid.columns, from.grid.rows);
        to.layers.retain(|(name, _)| from.layers.iter().any(|(own, _)| own == name));
        for (name, own) in &from.layers {
            let layer = Layer { name: name.clone(), hidden: false };
            self.cutting.set_operation(&layer, own.operation);
            self.cutting.own(&layer).side = own.side;
        }
        self.earlier.push(last);
    }

    pub fn is_sound(&self) -> bool {
        let is_known = |own: &Cutting| process_of(&own.preset) == Some(own.settings.process);
        is_known(&self.cutting) && self.earlier.iter().all(is_known)
    }

    /// Uses the script `to` wherever it used `from`, and tells whether it did.
    pub fn swap_script(&mut self, from: &str, to: Option<&str>) -> bool {
        let posts = self.earlier.iter_mut().chain([&mut self.cutting]).map(|own| &mut own.post);
        let uses = posts.chain([&mut self.shape]).filter(|id| id.as_deref() == Some(from));
        uses.map(|id| *id = to.map(str::to_owned)).count() > 0
    }
}

fn process_of(preset: &str) -> Option<Process> {
    Some(match Machine::preset(preset).filter(|_| PRESETS.contains(&preset))?.head {
        Some(Head::Laser) => Process::Laser,
        Some(Head::Plasma) => Process::Plasma,
        Some(Head::Knife) => Process::Knife,
        None => Process::Mill,
    })
}

/// None on a mill, and where the table is faulty.
pub fn usual_kerf(machine: &Machine, layer: &LayerSettings) -> Option<f64> {
    let kerfs = machine.head?.kerfs(&machine.variables, Some(layer.technology)).ok()?;
    Some(kerfs[usize::from(layer.side == Side::Inside)])
}

impl Cutting {
    fn new(preset: &str) -> Self {
        let settings = Settings::new(process_of(preset).unwrap_or_default());
        Self { preset: preset.into(), post: None, settings, typed_kerfs: Vec::new() }
    }

    fn for_another_drawing(&self) -> Self {
        let mut own = self.clone();
        let usual = Settings::new(own.settings.process);
        let Settings { all, tolerance, margin, .. } = own.settings;
        own.settings =
            Settings { all: LayerSettings { side: Side::Auto, ..all }, tolerance, margin, ..usual };
        own.typed_kerfs.retain(Option::is_none);
        own
    }

    pub fn has_own(&self, layer: &str) -> bool {
        self.settings.layers.iter().any(|(name, _)| name == layer)
    }

    /// The layer's own settings, to change.
    pub fn own(&mut self, layer: &Layer) -> &mut LayerSettings {
        if !self.has_own(&layer.name) {
            self.note_kerf(Some(&layer.name), self.typed_kerfs.contains(&None));
        }
        self.settings.of_mut(layer)
    }

    pub fn set_operation(&mut self, layer: &Layer, operation: Operation) {
        let process = self.settings.process;
        let own = self.own(layer);
        *own = own.doing(operation, process);
    }

    pub fn note_kerf(&mut self, layer: Option<&str>, is_typed: bool) {
        self.typed_kerfs.retain(|own| own.as_deref() != layer);
        self.typed_kerfs.extend(is_typed.then(|| layer.map(str::to_owned)));
    }

    /// With the machine's kerfs as they are now.
    pub fn in_force(&self, machine: &Machine) -> Settings {
        let mut settings = self.settings.clone();
        let named = settings.layers.iter_mut().map(|(name, own)| (Some(name.clone()), own));
        for (name, layer) in named.chain([(None, &mut settings.all)]) {
            if !self.typed_kerfs.contains(&name) {
                layer.kerf = usual_kerf(machine, layer).unwrap_or(layer.kerf);
            }
        }
        settings
    }
}
