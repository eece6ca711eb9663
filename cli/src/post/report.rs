//! What `talas post` says on standard error.

use super::Script;
use crate::Stop;
use crate::console::Console;
use talas_cam::{Drawing, Error, Job, ScriptError, ScriptFault, UnitSource};
use talas_machine::Value;

pub struct Report<'a> {
    pub console: &'a Console,
    /// The drawing's.
    pub file: String,
}

impl Report<'_> {
    /// In the form that editors jump to. `line` is 0 where there is none.
    fn place(&self, line: u32) -> String {
        if line == 0 { self.file.clone() } else { format!("{}:{line}", self.file) }
    }

    /// `source` is the line at fault, with its number and the column.
    fn tell(
        &self,
        place: &str,
        severity: &str,
        key: &str,
        values: &[(&str, Value)],
        source: Option<(&str, u32, u32)>,
    ) {
        let texts = &self.console.texts;
        let heading = format!("{place}: {}: {}", texts.get(severity), texts.with(key, values));
        self.console.say(&Console::pointed(heading, source, &texts.with(&format!("{key}.remedy"), values)));
    }

    pub fn fault(&self, error: &Error, stop: Stop) -> Stop {
        self.tell(&self.place(error.line), "error", error.fault.key(), &error.fault.values(), None);
        stop
    }

    pub fn script(&self, script: &Script, ScriptError { line, column, fault }: &ScriptError) -> Stop {
        let source = script.source.lines().nth(line.saturating_sub(1) as usize);
        let values = fault.values(self.console.texts.language().code());
        let place = format!("{}:{line}:{column}", script.name);
        self.tell(&place, "error", fault.key(), &values, source.map(|source| (source, *line, *column)));
        Stop::Alarm
    }

    /// The values make no part, which is no fault of the script's.
    pub fn unsound(&self, fault: &ScriptFault) -> Stop {
        let place = fault.property().map_or_else(|| self.file.clone(), |name| format!("--value {name}"));
        self.tell(&place, "error", fault.key(), &fault.values(self.console.texts.language().code()), None);
        Stop::Explained
    }

    pub fn drawing(&self, drawing: &Drawing) {
        for skipped in &drawing.skipped {
            let values = [
                ("place", self.place(skipped.first_line).into()),
                ("count", skipped.count.into()),
                ("kind", skipped.kind.clone().into()),
                ("why", self.console.texts.get(skipped.why.key()).into()),
            ];
            self.console.note("entities-skipped", &values);
        }
        if drawing.unit_source == UnitSource::Assumed {
            let values =
                [("file", self.file.clone().into()), ("unit", drawing.unit.symbol().to_owned().into())];
            self.console.note("unit-assumed", &values);
        }
    }

    pub fn findings(&self, job: &Job) {
        for layer in job.layers.iter().filter(|layer| layer.settings.operation != talas_cam::Operation::Cut) {
            let key = format!("layer-{}", layer.settings.operation.name());
            self.console
                .note(&key, &[("file", self.file.clone().into()), ("name", layer.name.clone().into())]);
        }
        for finding in &job.findings {
            self.tell(&self.place(finding.line), "warning", finding.key(), &finding.values(), None);
        }
        if job.findings_left_out > 0 {
            self.console.note("more-warnings", &[]);
        }
    }

    pub fn summary(&self, job: &Job, post: &str) {
        let [width, height] = job.extent.size().map(|size| (size * 10.0).round() / 10.0);
        let values = [
            ("file", self.file.clone().into()),
            ("parts", job.parts.into()),
            ("contours", (job.cuts.len() as f64).into()),
            ("width", width.into()),
            ("height", height.into()),
            ("post", post.to_owned().into()),
        ];
        self.console.note("posted", &values);
    }
}
