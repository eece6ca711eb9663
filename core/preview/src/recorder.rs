//! Writes actions down as a toolpath.

use crate::probe::Track;
use crate::rotary::{MAX_TURN_DEGREES, Rotaries};
use crate::{Headwork, Mark, Toolpath};
use glam::DVec3;
use talas_machine::{
    Action, Alarm, Cause, Dialect, Event, FeedUnit, Machine, Modes, Move, Place, Spindle, Strobe, TipFrame,
};

/// A straight move needs one point, and an arc one for each chord. An event counts as one too.
pub const MAX_POINTS: u32 = 6_000_000;
/// A modal state takes as much memory as this many moves.
const POINTS_PER_STATE: u32 = 16;
/// A program switches among a few modal states, so the recent ones are used again.
const RECENT_STATES: usize = 16;

/// Chords leave an arc by no more than this, in millimetres: far less than a cell or a pixel.
const SAGITTA: f64 = 0.004;
/// A turned part has no cells, and shows every chord.
const LATHE_SAGITTA: f64 = 0.0002;
/// Small arcs stay round when the view is zoomed in.
const MAX_CHORD_DEGREES: f64 = 15.0;
/// What makers use to start a spindle with its coolant, a second spindle or a live tool, and to stop one.
const OTHER_STARTS: [u16; 6] = [13, 14, 33, 34, 133, 134];
const OTHER_STOPS: [u16; 4] = [5, 15, 35, 135];
const TAILSTOCK_FORWARD: u16 = 78;
const TAILSTOCK_BACK: u16 = 79;

pub struct Recorder {
    path: Toolpath,
    rotaries: Rotaries,
    track: Track,
    room: u32,
    sagitta: f64,
    /// Where the spindle stands in a thread, in turns from its index.
    turns: f64,
    /// Of the last move or event.
    place: Place,
}

impl Recorder {
    /// With room for so many moves.
    pub fn new(machine: &Machine, moves: usize) -> Self {
        let (axes, [x, y, z, ..]) = (machine.axes(), machine.work_offsets[0]);
        Self {
            rotaries: if machine.head.is_some() { Rotaries::default() } else { Rotaries::new(&axes) },
            path: Toolpath {
                axes,
                zero: [x, y, z],
                lathe: Some(machine.dialect).filter(|dialect| dialect.is_lathe()),
                headwork: Headwork::new(machine),
                bar_beside: machine.bar_beside,
                overhangs: machine.overhangs.iter().map(|(tool, [_, z])| (*tool, *z)).collect(),
                first_tool: machine.tool_in_spindle,
                points: Vec::with_capacity(3 * moves),
                last_points: Vec::with_capacity(moves),
                files: Vec::with_capacity(moves),
                lines: Vec::with_capacity(moves),
                feeds: Vec::with_capacity(moves),

                ..Toolpath::default()
            },
            track: Track::default(),
            room: MAX_POINTS,
            sagitta: if machine.dialect.is_lathe() { LATHE_SAGITTA } else { SAGITTA },
            turns: 0.0,
            place: Place { file: 0, line: 1, column: 1 },
        }
    }

    /// Gives the number of points that it took.
    pub fn record(&mut self, action: &Action, frame: &TipFrame, probing: bool) -> Result<u32, Alarm> {
        let room = self.room;
        match action {
            Action::Move(next) => self.add_move(next, frame, probing)?,
            Action::Event(place, event) => self.add_event(*place, *event)?,
            Action::Modes(modes) => self.add_modes(modes)?,
        }
        Ok(room - self.room)
    }

    pub fn path(&self) -> &Toolpath {
        &self.path
    }

    pub fn finish(self) -> Toolpath {
        let mut path = self.path;
        path.points.shrink_to_fit();
        path.further_axes.shrink_to_fit();
        path.last_points.shrink_to_fit();
        path.files.shrink_to_fit();
        path.lines.shrink_to_fit();
        path.feeds.shrink_to_fit();

        path
    }

    fn reserve(&mut self, points: u32) -> Result<(), Alarm> {
        let full = || Alarm { cause: Cause::PathTooLong { points: MAX_POINTS }, place: self.place };
        self.room = self.room.checked_sub(points).ok_or_else(full)?;
        Ok(())
    }

    fn add_move(&mut self, next: &Move, frame: &TipFrame, probing: bool) -> Result<(), Alarm> {
        self.place = next.place;
        let pieces = self.pieces(next);
        let index = self.path.move_count();
        let own_start = index == 0 || self.path.tools.last().is_some_and(|mark| mark.before == index);
        self.reserve(pieces.saturating_add(own_start.into()))?;

        let path = &mut self.path;
        for piece in u32::from(!own_start)..pieces + 1 {
            let between = (piece < pieces).then(|| next.point_at(f64::from(piece) / f64::from(pieces)));
            let axes = frame.tip(between.as_ref().unwrap_or(&next.to));
            let mut tip = DVec3::from_slice(&axes);
            if path.axes.len() > 3 {
                tip = self.rotaries.turn(&axes) * tip;
                path.further_axes.extend(axes[3..path.axes.len()].iter().map(|&value| value as f32));
            }
            path.points.extend_from_slice(&tip.as_vec3().to_array());
        }
        path.last_points.push((path.points.len() / 3 - 1) as u32);
        if let Some(work) = &mut path.headwork {
            let first = path.points.len() / 3 - 1 - pieces as usize;
            work.add_move(next.feed.map(|feed| feed.burn).unwrap_or_default(), &path.points, first);
        }
        let idle = self.track.idle_share(next, probing);
        if idle > 0.0 {
            path.idle.push((index, idle as f32));
        }
        if path.lathe.is_some()
            && let Some(feed) = next.feed.filter(|feed| feed.unit == FeedUnit::Thread)
        {
            // The pitch counts along the axis that travels further.
            let [x, z] = [0, 2].map(|axis| (next.to[axis] - next.from[axis]).abs());
            let is_reversed =
                path.spindle.last().is_some_and(|mark| mark.value.0 == Spindle::CounterClockwise);
            let turns = [self.turns, self.turns + x.max(z) / feed.programmed];
            path.threads.push((index, turns.map(|turns| if is_reversed { -turns } else { turns })));
            self.turns = turns[1];
        }
        path.files.push(next.place.file);
        path.lines.push(next.place.line);
        path.feeds.push(next.feed.map_or(0.0, |feed| feed.per_minute as f32));
        Ok(())
    }

    fn pieces(&self, next: &Move) -> u32 {
        let mut pieces = self.rotaries.travel(&next.from, &next.to) / MAX_TURN_DEGREES;
        if let Some(arc) = &next.arc {
            let chord_angle = (8.0 * self.sagitta / arc.polar(&next.from).0).sqrt();
            pieces = pieces.max(arc.sweep.abs() / chord_angle.min(MAX_CHORD_DEGREES.to_radians()));
        }
        if pieces > 1.0 { pieces.ceil() as u32 } else { 1 }
    }

    fn add_event(&mut self, place: Place, event: Event) -> Result<(), Alarm> {
        self.place = place;
        self.reserve(1)?;
        let path = &mut self.path;
        let before = path.move_count();
        path.headwork.iter_mut().for_each(|work| work.add_event(place, event));
        if let Event::Strobe(Strobe { m, s, changes_tool, .. }) = event {
            path.works_spindle |= s.is_some_and(|rpm| rpm > 0) || changes_tool;
            let starts = m.is_some_and(|code| OTHER_STARTS.contains(&code));
            let stops = changes_tool
                || m.is_some_and(|code| OTHER_STOPS.contains(&code) && (code != 5 || path.lathe.is_none()));
            if starts || stops && !path.driven.is_empty() {
                set(&mut path.driven, before, starts);
            }
        }
        match event {
            Event::TapBegin | Event::TapEnd => set(&mut path.taps, before, event == Event::TapBegin),
            Event::Tool { number } => set(&mut path.tools, before, number),
            Event::Stop { optional } => path.stops.push(Mark { before, value: optional }),
            Event::Dwell { milliseconds } => {
                let earlier =
                    path.dwells.last().filter(|mark| mark.before == before).map_or(0.0, |mark| mark.value);
                set(&mut path.dwells, before, earlier + f64::from(milliseconds) / 1000.0);
            }
            Event::Spindle { turn, rpm } => set(&mut path.spindle, before, (turn, rpm)),
            Event::Coolant { mist, flood } => set(&mut path.coolant, before, (mist, flood)),
            Event::Thread { millidegrees } => self.turns = f64::from(millidegrees) / 360_000.0,
            Event::Strobe(Strobe { m: Some(code @ (TAILSTOCK_FORWARD | TAILSTOCK_BACK)), .. })
                if path.lathe == Some(Dialect::FanucLathe) =>
            {
                set(&mut path.tailstock, before, code == TAILSTOCK_FORWARD);
            }
            Event::End => {
                set(&mut path.spindle, before, (Spindle::Stopped, 0));
                set(&mut path.coolant, before, (false, false));
            }
            _ => {}
        }
        Ok(())
    }

    fn add_modes(&mut self, modes: &Modes) -> Result<(), Alarm> {
        let states = &self.path.modal_states;
        let known = (0..states.len()).rev().take(RECENT_STATES).find(|&state| states[state] == *modes);
        if known.is_none() {
            self.reserve(POINTS_PER_STATE)?;
            self.path.modal_states.push(modes.clone());
        }
        let (before, state) = (self.path.move_count(), known.unwrap_or(self.path.modal_states.len() - 1));
        set(&mut self.path.modes, before, state as u32);
        Ok(())
    }
}

/// Only the last value before a move is kept.
fn set<T>(marks: &mut Vec<Mark<T>>, before: u32, value: T) {
    marks.pop_if(|last| last.before == before);
    marks.push(Mark { before, value });
}
