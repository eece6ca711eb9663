//! `talas check`: what a program would do, without running it tick by tick.

use crate::console::{Console, Severity, printable};
use crate::crashes::{Findings, Rigging, examine};
use crate::job::Job;
use crate::setup::{Options, Shown, shown_axes, spell_stock, spell_tool, tool_entries};
use crate::{Stop, output};
use serde_json::{Map, Value as Json, json};
use std::path::{Path, PathBuf};
use talas_machine::{Alarm, Dialect, Point, Tool, Value};
use talas_preview::{Blank, Crash, Summary};
use talas_sheet::{SheetCut, Tally};

/// Goes through every file, and ends as the worst of them did.
pub fn check(
    files: &[PathBuf],
    options: &Options,
    rigging: &Rigging,
    json: bool,
    console: &Console,
) -> Result<(), Stop> {
    let mut worst = Ok(());
    for file in files {
        match check_one(file, options, rigging, json, console) {
            Ok(()) => {}
            Err(Stop::Alarm) => worst = worst.and(Err(Stop::Alarm)),
            Err(Stop::Refused(refusal)) => {
                console.refusal(&refusal);
                if json {
                    let error = refusal.cause(&console.texts);
                    output::line(&json!({"file": file.to_string_lossy(), "error": error}).to_string())?;
                }
                worst = Err(Stop::Explained);
            }
            Err(stop) => return worst.and(Err(stop)),
        }
    }
    worst
}

fn check_one(
    file: &Path,
    options: &Options,
    rigging: &Rigging,
    json: bool,
    console: &Console,
) -> Result<(), Stop> {
    let job = Job::open(file, options, console)?;
    let Findings { summary, crashes, overtravel, sheet } = examine(&job, rigging)?;
    if let Some(refusal) = job.sources.take_unreadable() {
        return Err(refusal.into());
    }
    let report = Report { job: &job, summary: &summary, crashes, overtravel, sheet };
    if json {
        output::line(&report.json().to_string())?;
    } else {
        job.warn_of(&summary);
        for alarm in report.crashes(false).map(|(crash, _)| crash.alarm()) {
            job.warn(&alarm, report.file_of(&alarm));
        }
        output::line(&report.text())?;
    }
    if summary.alarm.is_some() || report.crashes(true).next().is_some() { Err(Stop::Alarm) } else { Ok(()) }
}

struct Report<'a> {
    job: &'a Job<'a>,
    summary: &'a Summary,
    crashes: Option<Vec<(Crash, f64)>>,
    overtravel: Option<(Crash, f64)>,
    sheet: Option<SheetCut>,
}

impl Report<'_> {
    fn file_of(&self, alarm: &Alarm) -> &str {
        &self.summary.files[usize::from(alarm.place.file)]
    }

    fn warning_count(&self) -> u64 {
        self.summary.warnings.len() as u64
            + self.summary.warnings_left_out
            + self.crashes(false).count() as u64
    }

    /// Those that are sure, or else those that only warn.
    fn crashes(&self, sure: bool) -> impl Iterator<Item = &(Crash, f64)> {
        self.crashes.iter().flatten().filter(move |(crash, _)| crash.is_sure() == sure)
    }

    /// Where the two meet, by axis.
    fn point_of(&self, crash: &Crash) -> impl Iterator<Item = (char, f64)> {
        let shown = shown_axes(&self.job.setup.machine).into_iter();
        shown.filter_map(|own| {
            Some((own.letter, (crash.point.get(own.axis)? * own.scale * 1e3).round() / 1e3 + 0.0))
        })
    }

    fn describe(&self, (crash, seconds): &(Crash, f64)) -> String {
        let point: Vec<_> = self.point_of(crash).map(|(axis, value)| format!("{axis}{value}")).collect();
        let values = [
            ("point", point.join(" ").into()),
            ("time", clock(*seconds).into()),
            ("repeats", crash.repeats.into()),
        ];
        let (alarm, spot) = (crash.alarm(), self.job.console.texts.with("check-spot", &values));
        format!(
            "{}\n  {}",
            self.job.describe(Severity::Alarm, &alarm, self.file_of(&alarm)),
            printable(&spot)
        )
    }

    fn tools(&self) -> impl Iterator<Item = Tool> {
        let tool = |&number| {
            self.job.setup.machine.tool(number).copied().unwrap_or(Tool { number, ..Tool::default() })
        };
        self.summary.tools.iter().filter(|_| self.job.setup.machine.head.is_none()).map(tool)
    }

    /// Each axis's letter with its lowest and highest value.
    fn spans(&self, [low, high]: [Point; 2]) -> impl Iterator<Item = (char, f64, f64)> {
        let span = move |Shown { axis, letter, scale }| (letter, low[axis] * scale, high[axis] * scale);
        shown_axes(&self.job.setup.machine).into_iter().map(span)
    }

    fn text(&self) -> String {
        let (summary, texts) = (self.summary, &self.job.console.texts);
        let say = |key, values: &[(&str, Value)]| printable(&texts.with(key, values));
        let spans = |extents| {
            let span = |(axis, low, high): (char, f64, f64)| {
                say("check-span", &[("axis", axis.into()), ("low", low.into()), ("high", high.into())])
            };
            self.spans(extents).map(span).collect::<Vec<_>>().join(", ")
        };
        let mut rows = vec![("check-machine", self.job.setup.preset.clone())];
        rows.extend(summary.extents.map(|extents| ("check-extents", spans(extents))));
        rows.extend(summary.cut_extents.map(|extents| ("check-cut-extents", spans(extents))));
        rows.extend(
            self.tools().map(|tool| ("check-tool", spell_tool(&tool, self.job.setup.machine.dialect))),
        );
        if let Some(sheet) = &self.sheet {
            let ([low, high], Tally { parts, slugs, pierces, area }) = (sheet.bounds(), sheet.tally());
            let counts = [
                ("parts", parts.into()),
                ("slugs", slugs.into()),
                ("pierces", pierces.into()),
                ("area", area.round().into()),
            ];
            rows.push(("check-sheet", spell_stock(&Blank::Box { low, high })));
            rows.push(("check-parts", say("check-tally", &counts)));
        }
        let distances = [
            ("moves", (summary.moves as f64).into()),
            ("cutting", summary.cutting_distance.round().into()),
            ("rapid", summary.rapid_distance.round().into()),
        ];
        rows.push(("check-moves", say("check-distances", &distances)));
        rows.push(("check-time", clock(summary.seconds)));

        let crashes = self.crashes(true).count();
        rows.extend(self.crashes.as_ref().map(|_| ("check-crashes", crashes.to_string())));

        let verdict = match (&summary.alarm, crashes) {
            (Some(_), _) => "check-stops",
            (None, 0) => "check-runs",
            (None, _) => "check-would-crash",
        };
        let heading = [
            ("file", self.job.sources.main.name.clone().into()),
            ("warnings", (self.warning_count() as f64).into()),
        ];
        let plain = summary.alarm.iter().filter(|_| self.overtravel.is_none());
        let alarm = (self.crashes(true).chain(&self.overtravel).map(|crash| self.describe(crash)))
            .chain(plain.map(|alarm| self.job.describe(Severity::Alarm, alarm, self.file_of(alarm))));
        let rows = rows.iter().map(|(label, value)| format!("  {:<16}{value}", texts.get(label)));
        alarm.chain([say(verdict, &heading)]).chain(rows).collect::<Vec<_>>().join("\n")
    }

    fn json(&self) -> Json {
        let (summary, texts) = (self.summary, &self.job.console.texts);
        let problem = |severity: Severity, alarm: &Alarm| {
            json!({
                "severity": severity.name(),
                "code": alarm.cause.number(),
                "file": self.file_of(alarm),
                "line": alarm.place.line,
                "column": alarm.place.column,
                "message": texts.cause(&alarm.cause),
                "remedy": texts.remedy(&alarm.cause),
            })
        };
        let warnings = summary.warnings.iter().map(|warning| problem(Severity::Warning, warning));
        let crash = |(crash, seconds): &(Crash, f64)| {
            let mut json =
                problem(if crash.is_sure() { Severity::Alarm } else { Severity::Warning }, &crash.alarm());
            let point: Map<_, _> =
                self.point_of(crash).map(|(axis, value)| (axis.into(), value.into())).collect();
            json["crash"] = json!({"at": point, "seconds": rounded(*seconds), "repeats": crash.repeats});
            json
        };
        let crashes = self.crashes(false).chain(self.crashes(true)).chain(&self.overtravel).map(crash);
        let plain = summary.alarm.iter().filter(|_| self.overtravel.is_none());
        let problems: Vec<_> =
            warnings.chain(crashes).chain(plain.map(|alarm| problem(Severity::Alarm, alarm))).collect();
        let spans = |extents| -> Map<_, _> {
            self.spans(extents)
                .map(|(axis, low, high)| (axis.into(), json!([rounded(low), rounded(high)])))
                .collect()
        };
        let mut report = json!({
            "file": self.job.sources.main.name,
            "machine": self.job.setup.preset,
            "problems": problems,
            "warnings": self.warning_count(),
            "extents": summary.extents.map(spans),
            "cut_extents": summary.cut_extents.map(spans),
            "tools": self.tools().map(|tool| tool_json(&tool, self.job.setup.machine.dialect)).collect::<Vec<_>>(),
            "moves": summary.moves,
            "seconds": rounded(summary.seconds),
        });
        if let Some(sheet) = &self.sheet {
            let Tally { parts, slugs, pierces, area } = sheet.tally();
            report["sheet"] = json!({"box": sheet.bounds(), "parts": parts, "slugs": slugs, "pierces": pierces, "area": rounded(area)});
        }
        if self.crashes.is_some() {
            report["crashes"] = self.crashes(true).count().into();
        }
        report
    }
}

/// With the keys of `--tool`.
fn tool_json(tool: &Tool, dialect: Dialect) -> Json {
    let mut json = json!({"number": tool.number, "R": null});
    for (key, value) in tool_entries(tool, dialect) {
        json[key] = match (value.parse::<u8>(), value.parse()) {
            (Ok(tip), _) if matches!(key, "tip" | "CUT") => tip.into(),
            (_, Ok(number)) => rounded(number).into(),
            _ => value.into(),
        };
    }
    json
}

/// Six decimals, as in a trace, and no sign on a zero.
fn rounded(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

/// As `1:02:03.4`.
fn clock(seconds: f64) -> String {
    let tenths = (seconds * 10.0).round() as u64;
    format!("{}:{:02}:{:02}.{}", tenths / 36_000, tenths / 600 % 60, tenths / 10 % 60, tenths % 10)
}
