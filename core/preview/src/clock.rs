//! Times a program's moves. It can fall behind the reading, so that a long path is drawn first.

use std::collections::VecDeque;
use talas_machine::{Machine, Move, SurfaceSpeed};
use talas_planner::Stopwatch;

/// Past this the oldest moves are timed while the reading goes on.
const MAX_WAITING_BYTES: usize = 26 << 20;
const MAX_LINES: usize = 1024;

/// What the stopwatch has yet to be told.
enum Waiting {
    Move(Box<Move>),
    /// The ends in X, Y and Z of straight moves that are otherwise like the one before.
    Lines(Vec<[f64; 3]>),
    /// With the seconds of a dwell.
    Rest(f64),
    Surface(Option<SurfaceSpeed>),
    Acceleration(u16),
}

impl Waiting {
    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Move(_) => size_of::<Move>(),
                Self::Lines(ends) => size_of_val(&ends[..]),
                Self::Rest(_) | Self::Surface(_) | Self::Acceleration(_) => 0,
            }
    }
}

pub struct Clock {
    stopwatch: Stopwatch,
    pub seconds: f64,
    /// Of each move, if they are wanted.
    pub end_times: Option<Vec<f64>>,
    pub may_wait: bool,
    waiting: VecDeque<Waiting>,
    bytes: usize,
    /// The last move that was put off, and the last that was taken up again.
    newest: Option<Move>,
    oldest: Option<Move>,
}

impl Clock {
    pub fn new(machine: &Machine) -> Self {
        Self {
            stopwatch: Stopwatch::new(machine),
            seconds: 0.0,
            end_times: None,
            may_wait: false,
            waiting: VecDeque::new(),
            bytes: 0,
            newest: None,
            oldest: None,
        }
    }

    #[inline]
    pub fn travel(&mut self, next: &Move) {
        if !self.may_wait {
            return self.time(next);
        }
        let Some(last) = self.newest.as_mut().filter(|last| goes_on(last, next)) else {
            self.newest = Some(*next);
            return self.put_off(Waiting::Move(Box::new(*next)));
        };
        let [x, y, z, ..] = next.to;
        last.to[..3].copy_from_slice(&[x, y, z]);
        match self.waiting.back_mut() {
            Some(Waiting::Lines(ends)) if ends.len() < MAX_LINES => {
                ends.push([x, y, z]);
                self.bytes += size_of::<[f64; 3]>();
            }
            _ => self.put_off(Waiting::Lines(vec![[x, y, z]])),
        }
    }

    pub fn rest(&mut self, dwell: f64) {
        self.put_off(Waiting::Rest(dwell));
    }

    pub fn set_surface(&mut self, surface: Option<SurfaceSpeed>) {
        self.put_off(Waiting::Surface(surface));
    }

    pub fn share_acceleration(&mut self, share: u16) {
        self.put_off(Waiting::Acceleration(share));
    }

    pub fn is_behind(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Takes up the oldest that waits, and gives the count of its moves.
    pub fn catch_up(&mut self) -> u32 {
        let Some(waiting) = self.waiting.pop_front() else { return 0 };
        self.bytes -= waiting.bytes();
        match waiting {
            Waiting::Move(next) => {
                self.time(&next);
                self.oldest = Some(*next);
            }
            Waiting::Lines(ends) => {
                let Some(mut line) = self.oldest else { return 0 };
                for end in &ends {
                    line.from = line.to;
                    line.to[..3].copy_from_slice(end);
                    self.time(&line);
                }
                self.oldest = Some(line);
                return ends.len() as u32;
            }
            Waiting::Rest(dwell) => {
                self.stopwatch.rest();
                self.note_times();
                self.seconds += dwell;
            }
            Waiting::Surface(surface) => self.stopwatch.set_surface(surface),
            Waiting::Acceleration(share) => self.stopwatch.share_acceleration(share),
        }
        1
    }

    fn put_off(&mut self, waiting: Waiting) {
        self.bytes += waiting.bytes();
        self.waiting.push_back(waiting);
        while self.bytes > if self.may_wait { MAX_WAITING_BYTES } else { 0 } {
            self.catch_up();
        }
    }

    fn time(&mut self, next: &Move) {
        self.stopwatch.push(next);
        self.note_times();
    }

    /// The planner settles the times of moves some way behind.
    fn note_times(&mut self) {
        while let Some(seconds) = self.stopwatch.next_move() {
            self.seconds += seconds;
            if let Some(end_times) = &mut self.end_times {
                end_times.push(self.seconds);
            }
        }
    }
}

#[inline(always)]
fn goes_on(last: &Move, next: &Move) -> bool {
    // Every field is named, so that a new one cannot be forgotten.
    let Move { place: _, from, to, arc, feed, tolerance, exact_stop } = next;
    (arc.is_none() && last.arc.is_none())
        && (*from == last.to && to[3..] == last.to[3..])
        && (feed, tolerance, exact_stop) == (&last.feed, &last.tolerance, &last.exact_stop)
}
