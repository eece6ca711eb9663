//! The list under the picture: why there is no program, and what to know before cutting.

use super::project::Kind;
use super::settings::Msg as Set;
use super::{CamView, Msg, scripts};
use crate::view::icon::{self, icon};
use talas_cam_data::{Field, Finding, Flaw, ScriptError, Segment};
use talas_messages::cam::Failure;
use yew::prelude::*;

impl CamView {
    /// The cause and the remedy.
    pub(super) fn failure_words(&self, failure: &Failure) -> [String; 2] {
        let (key, values) = match failure {
            Failure::Unreadable => ("cam-unreadable", Vec::new()),
            Failure::Drawing(error) => (error.fault.key(), error.fault.values()),
            Failure::Shape(error) | Failure::Post(error) => {
                (error.fault.key(), error.fault.values(self.props.shell.texts.language().code()))
            }
        };
        [key.to_owned(), format!("{key}.remedy")].map(|key| self.text_with(&key, &values))
    }

    pub(super) fn findings(&self) -> Html {
        let outcome = &self.plan.outcome;
        let is_clean = outcome.totals.is_some() && outcome.failure.is_none() && outcome.findings.is_empty();
        html! {
            <div class="findings" aria-live="polite">
                <ul>
                    if let Some(failure) = &outcome.failure { {self.failure(failure)} }
                    {for outcome.findings.iter().map(|finding| self.finding(finding))}
                    if outcome.findings_left_out > 0 {
                        <li class="plain">{self.text_with("cam.more-items", &[("count", outcome.findings_left_out.into())])}</li>
                    }
                    if is_clean { <li class="plain clean">{icon(icon::CLEAN)}{self.text("cam.clean")}</li> }
                </ul>
            </div>
        }
    }

    fn failure(&self, failure: &Failure) -> Html {
        let script = match failure {
            Failure::Shape(error) => Some((Kind::Shape, error)),
            Failure::Post(error) => Some((Kind::Post, error)),
            _ => None,
        };
        let words = self.failure_words(failure);
        let Some((kind, &ScriptError { line, column, .. })) = script.filter(|(_, error)| error.line > 0)
        else {
            let line = if let Failure::Drawing(error) = failure { error.line } else { 0 };
            return html! { <li><div class="entry alarm">{entry(icon::ALARM, self.line_words(line), words)}</div></li> };
        };
        let place = self.text_with(
            &format!("cam.in-{}", kind.name()),
            &[("line", line.into()), ("column", column.into())],
        );
        html! {
            <li>
                <button class="entry alarm" onclick={self.on(move |_| scripts::Msg::GoTo(kind, line, column))}>
                    {entry(icon::ALARM, place, words)}
                </button>
            </li>
        }
    }

    fn finding(&self, finding: &Finding) -> Html {
        let (key, values, at) = (finding.key(), finding.values(), super::marks::place_of(finding));
        let words = [key.to_owned(), format!("{key}.remedy")].map(|key| self.text_with(&key, &values));
        let (class, outline) =
            if finding.is_grave() { ("warning", icon::WARNING) } else { ("remark", icon::QUESTION) };
        let mend = match finding.flaw {
            Flaw::Gap { to } => {
                // To the next hundredth, so that the gap is below it.
                let join = ((Segment::line(finding.at, to).length() * 100.0 + 1e-6).floor() + 1.0) / 100.0;
                let is_file =
                    self.project().is_some_and(|own| own.shape.is_none() && own.cutting.settings.join < join);
                let label = self.text_with("cam.close-gaps", &[("length", join.into())]);
                (is_file && join <= Field::Join.range()[1])
                    .then(|| (label, self.on(move |_| Set::Number(Field::Join, join))))
            }
            Flaw::MayBeFrame => Some((
                self.text("cam.leave-out"),
                self.on(|_| Set::General(Box::new(|own| own.skip_frame = true))),
            )),
            _ => None,
        };
        html! {
            <li>
                <button class={classes!("entry", class)} onclick={self.on(move |_| Msg::LookAt(at))}>
                    {entry(outline, self.line_words(finding.line), words)}
                </button>
                if let Some((label, onclick)) = mend { <button class="button" {onclick}>{label}</button> }
            </li>
        }
    }

    fn line_words(&self, line: u32) -> String {
        if line == 0 { String::new() } else { self.text_with("cam.line", &[("line", line.into())]) }
    }
}

fn entry(outline: &'static str, place: String, [cause, remedy]: [String; 2]) -> Html {
    html! {
        <>
            {icon(outline)}
            <span>
                if !place.is_empty() { <span class="chip">{place}</span>{" "} }
                {cause}{" "}<span class="hint">{remedy}</span>
            </span>
        </>
    }
}
