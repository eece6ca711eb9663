//! A tangential knife or a pen. It works on the finished path, after compensation and every transformation.

mod heading;
mod heights;

use crate::{Result, SoftLimits, output::NO_LENGTH};
use alloc::{boxed::Box, vec::Vec};
use heading::{Heading, Headings};
use heights::Heights;
use talas_machine::head::{Lighting, Order, Stage};
use talas_machine::parameters::{KNIFE_PLANE, KNIFE_TURN};
use talas_machine::{Action, Arc, Burn, Event, Feed, Head, Machine, Move, Place, Plane, Point};

/// A turn in the material is spread over this many millimetres, about a blade's width. Over less, it
/// would slow the cut more than the corner itself does.
const SPREAD: f64 = 2.0;
/// Degrees. A turn this slight comes of rounding, and takes the whole move.
const SLIGHT: f64 = 0.1;
const SAME_ANGLE: f64 = 1e-6;
/// Of a plunge and the events after it, while the cut that gives the angle is awaited.
const MOST_HELD: usize = 256;

pub struct Knife {
    /// None for a pen.
    axis: Option<usize>,
    /// PRM415
    has_cylinder: bool,
    /// It is over a sheet, which is drawn from its contours.
    is_on_table: bool,
    sharpest: f64,
    /// None follows the program's.
    chosen_plane: Option<Plane>,
    plane: Plane,
    limits: SoftLimits,
    /// The program itself turns the axis in the move that comes.
    is_asked: bool,
    /// The move that comes has been made already, and must stay as it is.
    is_probing: bool,
    /// The end of the last move that was given, and whether that was a feed.
    at: Point,
    is_feeding: bool,
    is_lowered: bool,
    in_contour: bool,
    headings: Headings,
    heights: Heights,
    /// For going back down after a turn.
    plunge_feed: Option<Feed>,
    held: Vec<Action>,
    pub given: Vec<Action>,
}

impl Knife {
    pub fn of(machine: &Machine, limits: SoftLimits) -> Option<Box<Self>> {
        let (axis, is_on_table) = (machine.knife_axis(), machine.head == Some(Head::Knife));
        let chosen_plane = match machine.parameters.stored(KNIFE_PLANE, 0) {
            0 if axis.is_some() => None,
            2 if axis.is_some() => Some(Plane::Zx),
            3 if axis.is_some() => Some(Plane::Yz),
            _ => Some(Plane::Xy),
        };
        let plane = chosen_plane.unwrap_or(Plane::Xy);
        let sharpest = machine.parameters.get(KNIFE_TURN) + SAME_ANGLE;
        (axis.is_some() || is_on_table || machine.lifts_pen()).then(|| {
            Box::new(Self {
                axis,
                has_cylinder: machine.lifts_pen(),
                is_on_table,
                sharpest,
                chosen_plane,
                plane,
                limits,
                is_asked: false,
                is_probing: false,
                at: machine.start,
                is_feeding: false,
                is_lowered: false,
                in_contour: false,
                headings: Headings::new(sharpest),
                heights: Heights::at(machine.start[plane.axes()[2]]),
                plunge_feed: None,
                held: Vec::new(),
                given: Vec::new(),
            })
        })
    }

    pub fn axis(&self) -> Option<usize> {
        self.axis
    }

    /// What holds for the moves that come. The program's zero is taken for the top of the material.
    pub fn brief(&mut self, plane: Plane, origin: &Point, is_asked: bool) {
        let plane = self.chosen_plane.unwrap_or(plane);
        if plane != self.plane {
            self.release();
            (self.plane, self.heights) = (plane, Heights::at(self.at[plane.axes()[2]]));
        }
        (self.heights.surface, self.is_asked) = (origin[self.normal()], is_asked);
    }

    /// Whether the path sets the angle in this move.
    pub fn is_led_by(&self, next: &Move) -> bool {
        next.feed.is_some() && self.crosses(next)
    }

    /// Leaves out an angle that the program has not asked for.
    pub fn keep_angle(&self, point: &mut Point) {
        if let Some(axis) = self.axis.filter(|_| !self.is_asked) {
            point[axis] = self.at[axis];
        }
    }

    /// Gives the point at which the move will end.
    pub fn go(&mut self, next: Move) -> Result<Point> {
        let (normal, crosses) = (self.normal(), self.crosses(&next));
        let turn = self.axis.map_or(0.0, |axis| (next.to[axis] - next.from[axis]).abs());
        let fall = next.from[normal] - next.to[normal];
        if self.is_probing {
            self.follow(next);
        } else if let Some(feed) = next.feed.filter(|_| crosses) {
            self.cut(next, feed)?;
        } else if !crosses && fall > NO_LENGTH && turn == 0.0 {
            self.hold(Action::Move(next));
            return Ok(next.to);
        } else {
            self.release();
            let is_on_the_spot = !crosses && (next.feed.is_some() || fall.abs() <= NO_LENGTH);
            if let Some(axis) = self.axis.filter(|_| is_on_the_spot && turn > self.sharpest) {
                self.turn(axis, next.to[axis], &next)?;
            }
            self.in_contour &= !crosses;
            self.follow(next);
        }
        Ok(self.at)
    }

    pub fn pass(&mut self, action: Action) {
        if self.held.is_empty() { self.give_action(action) } else { self.hold(action) }
    }

    /// No cut follows the plunge that is held, so it goes at the angle that the knife has.
    pub fn release(&mut self) {
        core::mem::take(&mut self.held).into_iter().for_each(|action| self.give_action(action));
    }

    pub fn begin_probing(&mut self, place: Place) {
        self.release();
        self.lower(true, place);
        self.is_probing = true;
    }

    pub fn end_probing(&mut self) {
        self.is_probing = false;
    }

    pub fn finish(&mut self, place: Place) {
        self.release();
        self.lower(false, place);
    }

    fn normal(&self) -> usize {
        self.plane.axes()[2]
    }

    fn crosses(&self, next: &Move) -> bool {
        let moves = |axis: &usize| (next.to[*axis] - next.from[*axis]).abs() > NO_LENGTH;
        next.arc.is_some() || self.plane.axes()[..2].iter().any(moves)
    }

    fn hold(&mut self, action: Action) {
        self.held.push(action);
        if self.held.len() == MOST_HELD {
            self.release();
        }
    }

    fn cut(&mut self, mut next: Move, feed: Feed) -> Result {
        let heading = match self.axis {
            Some(axis) => Some((axis, self.aim(axis, &next)?)),
            None => None,
        };
        let touches = self.heights.touches(&next, self.normal(), self.has_cylinder);
        if self.is_on_table && touches {
            next.feed = Some(Feed { burn: Burn::full(Stage::Cut), ..feed });
            if !self.in_contour {
                self.begin_contour(next.place);
            }
        }
        self.in_contour = touches;
        self.release();
        match heading {
            Some((axis, heading)) => self.steer(axis, next, heading),
            None => self.follow(next),
        }
        Ok(())
    }

    /// Turns the knife before any plunge, unless the cut can take the turn in its stride.
    fn aim(&mut self, axis: usize, next: &Move) -> Result<Heading> {
        let heading = self.headings.of(next, self.plane, self.at[axis], self.is_feeding)?;
        if (heading.start - self.at[axis]).abs() > if self.is_feeding { self.sharpest } else { SAME_ANGLE } {
            let place = self.held.first().and_then(Action::place).unwrap_or(next.place);
            self.turn(axis, heading.start, &Move { place, ..*next })?;
        }
        Ok(heading)
    }

    /// The contour begins with the plunge, if it has one.
    fn begin_contour(&mut self, place: Place) {
        let is_feed = |action: &Action| matches!(action, Action::Move(Move { feed: Some(_), .. }));
        let plunge = self.held.iter().position(is_feed).unwrap_or(self.held.len());
        let place = self.held.get(plunge).and_then(Action::place).unwrap_or(place);
        let lighting = Lighting { kerfs: [0; 2], pierces: self.axis.is_some(), offset: [0; 2] };
        self.held.insert(plunge, Action::Event(place, Event::Light(lighting)));
    }

    /// Lift, turn, lower. A cylinder lifts for the turn because it is a rapid.
    fn turn(&mut self, axis: usize, angle: f64, like: &Move) -> Result {
        let (normal, mut to) = (self.normal(), self.at);
        let step = |to, feed| Move { to, arc: None, feed, exact_stop: true, ..*like };
        let level = to[normal];
        if !self.has_cylinder {
            to[normal] = self.heights.clear_of(level);
            self.limits.check(&Move { from: self.at, ..step(to, None) })?;
            self.give(step(to, None));
        }
        to[axis] = angle;
        self.give(step(to, None));
        to[normal] = level;
        self.give(step(to, self.plunge_feed.or(like.feed)));
        Ok(())
    }

    /// What is left of the turn is taken up at the start of the move.
    fn steer(&mut self, axis: usize, mut next: Move, heading: Heading) {
        (next.from[axis], next.to[axis]) = (heading.start, heading.start + heading.sweep);
        let length = next.fed_length(1 << axis);
        if (heading.start - self.at[axis]).abs() > SLIGHT && length > 2.0 * SPREAD {
            let share = SPREAD / length;
            let part = |share: f64| next.arc.map(|arc| Arc { sweep: arc.sweep * share, ..arc });
            self.follow(Move { to: next.point_at(share), arc: part(share), exact_stop: false, ..next });
            next.arc = part(1.0 - share);
        }
        self.follow(next);
    }

    fn give_action(&mut self, action: Action) {
        match action {
            Action::Move(mut plunge) => {
                self.axis.into_iter().for_each(|axis| plunge.to[axis] = self.at[axis]);
                self.plunge_feed = plunge.feed.or(self.plunge_feed);
                return self.follow(plunge);
            }
            Action::Event(place, Event::Tool { .. }) => {
                self.lower(false, place);
                self.in_contour = false;
            }
            Action::Event(place, Event::Stop { optional: false }) => self.lower(false, place),
            _ => {}
        }
        self.given.push(action);
    }

    /// A move of the program's own, which tells where the air is.
    fn follow(&mut self, next: Move) {
        let next = Move { from: self.at, ..next };
        self.heights.note(&next, self.normal(), self.crosses(&next));
        self.give(next);
    }

    fn give(&mut self, next: Move) {
        let next = Move { from: self.at, ..next };
        if next.arc.is_some() || next.to.iter().zip(self.at).any(|(to, at)| (to - at).abs() > NO_LENGTH) {
            (self.at, self.is_feeding) = (next.to, next.feed.is_some());
            self.lower(self.is_feeding, next.place);
            self.given.push(Action::Move(next));
        }
    }

    /// Tells what the bridge will do.
    fn lower(&mut self, down: bool, place: Place) {
        if self.has_cylinder && core::mem::replace(&mut self.is_lowered, down) != down {
            self.given.push(Action::Event(place, Event::Head(Order::Pen { down })));
        }
    }
}
