//! A test bench: builds paths, samples them and measures the samples.

use talas_machine::{Arc, Feed, FeedUnit, MAX_AXES, Machine, Move, Place, Plane, Point};
use talas_planner::{Sample, Sampler, Stopwatch, TICK};

/// Every axis at 200 mm/s, 1000 mm/s² and 50,000 mm/s³.
pub fn machine(s_curve: bool) -> Machine {
    let mut machine = Machine::preset("fanuc-mill").unwrap();
    for axis in 0..3 {
        set(&mut machine, 48 + axis, 12_000);
        set(&mut machine, 64 + axis, 50_000);
    }
    set(&mut machine, 305, s_curve.into());
    machine
}

pub fn set(machine: &mut Machine, number: usize, value: i32) {
    machine.parameters.set(&format!("PRM{number}"), value).unwrap();
}

/// A path from the origin. `feed` is in mm/s.
pub struct Route {
    pub moves: Vec<Move>,
    pub feed: Option<f64>,
    pub tolerance: f64,
}

impl Route {
    pub fn new(feed: f64, tolerance: f64) -> Self {
        Self { moves: Vec::new(), feed: Some(feed), tolerance }
    }

    pub fn end(&self) -> Point {
        self.moves.last().map_or([0.0; MAX_AXES], |last| last.to)
    }

    pub fn line(&mut self, to: &[f64]) -> &mut Self {
        self.push(to, None)
    }

    pub fn arc(&mut self, to: &[f64], plane: Plane, center: [f64; 2], sweep: f64) -> &mut Self {
        self.push(to, Some(Arc { plane, center, sweep }))
    }

    pub fn exact_stop(&mut self) -> &mut Self {
        if let Some(last) = self.moves.last_mut() {
            last.exact_stop = true;
        }
        self
    }

    fn push(&mut self, target: &[f64], arc: Option<Arc>) -> &mut Self {
        let (from, mut to) = (self.end(), self.end());
        to[..target.len()].copy_from_slice(target);
        let feed = self.feed.map(|feed| Feed::new(feed * 60.0, feed * 60.0, FeedUnit::PerMinute));
        if from != to || arc.is_some() {
            let (place, tolerance) = (Place::default(), self.tolerance);
            self.moves.push(Move { place, from, to, arc, feed, tolerance, exact_stop: false });
        }
        self
    }

    /// Samples as a control would: a move goes in only when no sample can come out.
    pub fn sample(&self, machine: &Machine, mut meddle: impl FnMut(usize, &mut Sampler)) -> Vec<Sample> {
        let (mut sampler, mut samples) = (Sampler::new(machine), Vec::new());
        for next in self.moves.iter().map(Some).chain([None]) {
            match next {
                Some(next) => sampler.push(next),
                None => sampler.rest(),
            }
            while let Some(sample) = sampler.next_sample() {
                samples.push(sample);
                meddle(samples.len(), &mut sampler);
            }
        }
        samples
    }

    pub fn seconds_of_each(&self, machine: &Machine) -> Vec<f64> {
        let mut stopwatch = Stopwatch::new(machine);
        self.moves.iter().for_each(|next| stopwatch.push(next));
        stopwatch.rest();
        std::iter::from_fn(|| stopwatch.next_move()).collect()
    }

    pub fn seconds(&self, machine: &Machine) -> f64 {
        self.seconds_of_each(machine).iter().sum()
    }

    /// The farthest that any sample is from the programmed point that it claims to be at. That is
    /// stricter than its distance from the path, and also shows that no part is skipped.
    pub fn worst_deviation(&self, samples: &[Sample]) -> f64 {
        let off = |sample: &Sample| {
            distance(&self.moves[sample.move_index as usize].point_at(sample.share), &sample.position)
        };
        samples.iter().map(off).fold(0.0, f64::max)
    }
}

pub fn distance(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// An axis's highest speed, acceleration and jerk, from rest at the origin to rest at the end.
pub fn peaks(samples: &[Sample], axis: usize) -> [f64; 3] {
    let mut values = vec![0.0; 3];
    values.extend(samples.iter().map(|sample| sample.position[axis]));
    values.extend([values[values.len() - 1]; 3]);
    [(); 3].map(|()| {
        values = values.windows(2).map(|pair| (pair[1] - pair[0]) / TICK).collect();
        values.iter().fold(0.0, |peak, value| value.abs().max(peak))
    })
}
