//! `talas post`: a drawing or a shape as a program.

mod report;
mod settings;

use crate::console::{Console, Refusal};
use crate::setup::{self, in_option};
use crate::sources::{read_bytes, read_text};
use crate::{Stop, output};
use report::Report;
use settings::Wishes;
use std::path::{Path, PathBuf};
use talas_cam::{Drawing, POSTS, PropertyKind, SHAPES, ScriptFault, Settings};
use talas_machine::Machine;
use talas_machine_file::values::{by_name, pairs};
use talas_scripts::{post_for, shipped_post, shipped_shape};

/// The options, as typed.
pub struct Order {
    pub drawing: PathBuf,
    pub machine: Option<PathBuf>,
    pub settings: Vec<String>,
    pub post: Option<PathBuf>,
    pub values: Vec<String>,
    pub cuts: Vec<String>,
    pub layers: Vec<String>,
    pub grid: Option<String>,
}

struct Script {
    name: String,
    source: String,
}

impl Script {
    /// The one of this name that is shipped, unless there is such a file.
    fn shipped(name: &Path, find: fn(&str) -> Option<&'static str>) -> Option<Self> {
        let source = name.to_str().and_then(find).filter(|_| !name.is_file())?;
        Some(Self { name: name.display().to_string(), source: source.to_owned() })
    }

    fn read(path: &Path) -> Result<Self, Refusal> {
        Ok(Self { name: path.display().to_string(), source: read_text(path)? })
    }
}

pub fn post(order: &Order, console: &Console) -> Result<(), Stop> {
    let named_post = order.post.as_ref().and_then(|name| Script::shipped(name, shipped_post));
    let usual_machine = match named_post.as_ref().map(|post| post.name.as_str()) {
        None => "pulser3-laser",
        Some(name) if Machine::PRESETS.contains(&name) => name,
        Some(_) => "fanuc-mill",
    };
    let machine_name = order.machine.clone().unwrap_or_else(|| usual_machine.into());
    let (preset, machine) = setup::machine(&machine_name, &order.settings, console)?;
    let (usual_post, process) =
        post_for(&machine).ok_or_else(|| Refusal::new("no-profiles").at("--machine"))?;
    let (post, is_shipped) = match (named_post, &order.post) {
        (Some(post), _) => (post, true),
        (None, Some(path)) if path.exists() => (Script::read(path)?, false),
        (None, Some(path)) => {
            let refusal = Refusal::new("no-post").with("posts", POSTS.join(", "));
            return Err(in_option("post", &path.to_string_lossy())(refusal).into());
        }
        (None, None) => {
            let source = shipped_post(usual_post).unwrap_or_default().to_owned();
            (Script { name: usual_post.to_owned(), source }, true)
        }
    };

    let report = Report { console, file: order.drawing.display().to_string() };
    let mut wishes = Wishes::read(order, process)?;
    let drawing = drawing(order, &wishes.settings, &report)?;
    report.drawing(&drawing);
    wishes.fit(order, &drawing, &machine)?;
    for key in wishes.unused_by(&post.name).filter(|_| is_shipped) {
        console
            .note("unused-by-post", &[("name", key.to_owned().into()), ("post", post.name.clone().into())]);
    }
    wishes.settings.check().map_err(|fault| report.fault(&fault.into(), Stop::Explained))?;
    let job =
        talas_cam::plan(&drawing, &wishes.settings).map_err(|error| report.fault(&error, Stop::Alarm))?;
    report.findings(&job);

    let name = order.drawing.file_name().unwrap_or_default().to_string_lossy();
    let program = talas_scripts::post(&post.source, &job, &name, &preset);
    let program = program.map_err(|error| report.script(&post, &error))?;
    report.summary(&job, &post.name);
    output::flush(&mut program.into_bytes())
}

fn drawing(order: &Order, settings: &Settings, report: &Report) -> Result<Drawing, Stop> {
    let path = &order.drawing;
    if let Some(script) = Script::shipped(path, shipped_shape) {
        return shape(&script, &order.values, report);
    } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("rhai")) {
        return shape(&Script::read(path)?, &order.values, report);
    } else if path.extension().is_none() && !path.exists() {
        return Err(Refusal::new("no-drawing").with("shapes", SHAPES.join(", ")).at(path.display()).into());
    } else if !order.values.is_empty() {
        return Err(Refusal::new("values-of-drawing").at("--value").into());
    }
    let bytes = read_bytes(path, talas_cam::MAX_FILE_BYTES, talas_texts::check_size)?;
    talas_cam::read(&bytes, settings).map_err(|error| report.fault(&error, Stop::Explained))
}

fn shape(script: &Script, options: &[String], report: &Report) -> Result<Drawing, Stop> {
    let form = talas_scripts::form(&script.source).map_err(|error| report.script(script, &error))?;
    let names: Vec<_> = form.properties.iter().map(|property| property.name.as_str()).collect();
    let mut values = Vec::new();
    for option in options {
        let given =
            pairs(option).and_then(|given| by_name(&names, &given)).map_err(in_option("value", option))?;
        for (property, text) in form.properties.iter().zip(given).filter_map(|(own, text)| Some((own, text?)))
        {
            let value = match property.kind {
                PropertyKind::Flag => settings::flag(text).map(f64::from),
                _ => setup::number(text, property.range[0]..=property.range[1]),
            };
            values.push((
                property.name.clone(),
                value.map_err(in_option("value", &format!("{}={text}", property.name)))?,
            ));
        }
    }
    talas_scripts::draw(&script.source, &values, "").map_err(|error| match error.fault {
        ScriptFault::Broken { .. } => report.script(script, &error),
        _ => report.unsound(&error.fault),
    })
}
