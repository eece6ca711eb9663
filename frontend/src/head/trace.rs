//! A strip chart of what the height loop measures, against its target.

use std::collections::VecDeque;
use yew::prelude::*;

/// Four seconds of news.
const LENGTH: usize = 120;
/// The strip's height stands for at least half a millimetre, or five volts, so that a steady loop looks steady.
const LEAST_SPAN: f64 = 500.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Measured and wanted, in microns or hundredths of a volt.
    pub sample: Option<[i32; 2]>,
    /// The run's clock.
    pub at: f64,
    pub label: String,
}

#[component]
pub fn Trace(Props { sample, at, label }: &Props) -> Html {
    let kept = use_mut_ref(|| (0.0, VecDeque::<[i32; 2]>::new()));
    let (last, samples) = &mut *kept.borrow_mut();
    if at < last {
        samples.clear();
    }
    if std::mem::replace(last, *at) != *at {
        samples.extend(*sample);
        samples.drain(..samples.len().saturating_sub(LENGTH));
    }
    let values = || samples.iter().flatten().copied();
    let [low, high] = [values().min(), values().max()].map(|end| f64::from(end.unwrap_or(0)));
    let (middle, span) = ((low + high) / 2.0, (high - low).max(LEAST_SPAN));
    let line = |which: usize| {
        let point = |(x, own): (usize, &[i32; 2])| {
            format!("{x},{:.1} ", 50.0 + 80.0 * (middle - f64::from(own[which])) / span)
        };
        (LENGTH + 1 - samples.len()..).zip(samples.iter()).map(point).collect::<String>()
    };
    html! {
        <div class="head-trace" role="img" aria-label={label.clone()} title={label.clone()}>
            if samples.is_empty() {
                <span>{label}</span>
            } else {
                <svg viewBox={format!("0 0 {LENGTH} 100")} preserveAspectRatio="none">
                    <polyline class="wanted" points={line(1)} /><polyline points={line(0)} />
                </svg>
            }
        </div>
    }
}
