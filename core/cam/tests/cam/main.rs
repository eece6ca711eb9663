//! Drawings of our own, against arithmetic.

mod contours;
mod cutting;
mod damage;
mod entities;
mod files;
mod properties;

use std::fmt::Write;
use talas_cam::{Drawing, Entity, Fault, Job, Origin, Point, Process, Segment, Settings};

/// A DXF from codes and values that are set apart by spaces.
fn dxf(groups: &str) -> String {
    groups.split_whitespace().fold(String::new(), |mut text, word| {
        writeln!(text, "{word}").unwrap();
        text
    })
}

fn file(blocks: &str, entities: &str) -> String {
    dxf(&format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"))
}

/// The defaults, with the job where it is drawn.
fn settings(process: Process) -> Settings {
    Settings { origin: Origin::AsDrawn, ..Settings::new(process) }
}

fn try_read(file: impl AsRef<[u8]>) -> Result<Drawing, (u32, Fault)> {
    talas_cam::read(file.as_ref(), &settings(Process::Laser)).map_err(|error| (error.line, error.fault))
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Drawing {
    try_read(file).unwrap()
}

/// Each entity's line is its place in the list, from 1.
fn drawing(entities: &[Vec<Segment>]) -> Drawing {
    let mut drawing = Drawing::default();
    add(&mut drawing, "0", entities);
    drawing
}

fn add(drawing: &mut Drawing, layer: &str, entities: &[Vec<Segment>]) {
    let layer = drawing.layer(layer);
    for segments in entities {
        let line = drawing.entities.len() as u32 + 1;
        drawing.entities.push(Entity { segments: segments.clone(), layer, label: String::new(), line });
    }
}

#[track_caller]
fn plan(entities: &[Vec<Segment>], settings: &Settings) -> Job {
    talas_cam::plan(&drawing(entities), settings).unwrap()
}

fn path(corners: &[Point]) -> Vec<Segment> {
    corners.windows(2).map(|pair| Segment::line(pair[0], pair[1])).collect()
}

fn polygon(corners: &[Point]) -> Vec<Segment> {
    path(&[corners, &corners[..1]].concat())
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Vec<Segment> {
    polygon(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height]])
}

fn circle(x: f64, y: f64, radius: f64) -> Vec<Segment> {
    vec![Segment::circle([x, y], radius)]
}

/// Each segment as an entity.
fn exploded(segments: &[Segment]) -> Vec<Vec<Segment>> {
    segments.iter().map(|segment| vec![*segment]).collect()
}

fn apart(one: Point, other: Point) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

fn length(segments: &[Segment]) -> f64 {
    segments.iter().map(Segment::length).sum()
}

fn points(segments: &[Segment], each: u32) -> impl Iterator<Item = Point> {
    segments.iter().flat_map(move |own| (0..=each).map(move |at| own.point(f64::from(at) / f64::from(each))))
}

fn distance(segments: &[Segment], to: Point) -> f64 {
    let of_one = |own: &Segment| {
        let share = match own.bend {
            None => {
                let along = |axis: usize| (to[axis] - own.start[axis]) * (own.end[axis] - own.start[axis]);
                (along(0) + along(1)) / own.length().powi(2)
            }
            Some(bend) => {
                let angle = |at: Point| (at[1] - bend.center[1]).atan2(at[0] - bend.center[0]);
                let turn = (angle(to) - angle(own.start)) * bend.sweep.signum();
                turn.rem_euclid(std::f64::consts::TAU) / bend.sweep.abs()
            }
        };
        apart(own.point(share.clamp(0.0, 1.0)), to).min(apart(own.start, to))
    };
    segments.iter().map(of_one).fold(f64::INFINITY, f64::min)
}

/// Positive counter-clockwise.
fn area(ring: &[Segment]) -> f64 {
    let bulge =
        |own: &Segment| own.bend.map_or(0.0, |bend| own.radius().powi(2) * (bend.sweep - bend.sweep.sin()));
    ring.iter().map(|own| own.start[0] * own.end[1] - own.start[1] * own.end[0] + bulge(own)).sum::<f64>()
        / 2.0
}

/// The findings' names.
fn told(job: &Job) -> Vec<&'static str> {
    job.findings.iter().map(|finding| &finding.key()["drawing-".len()..]).collect()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "{found} is not {expected}");
}

#[track_caller]
fn assert_at(found: Point, expected: Point) {
    assert!(apart(found, expected) < 0.002, "{found:?} is not {expected:?}");
}

/// Seeded, by SplitMix64.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.below(1 << 30) as f64 / f64::from(1 << 30)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// `ROUNDS=100` runs the seeded tests that many times as long.
fn rounds(usual: u64) -> u64 {
    usual * std::env::var("ROUNDS").map_or(1, |times| times.parse().unwrap())
}
