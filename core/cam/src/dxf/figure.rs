//! What an entity's record draws.

use super::Result;
use super::groups::Record;
use super::space::{self, Frame, Point, UP};
use super::spline::Spline;
use std::f64::consts::TAU;
use talas_cam_data::{Error, Fault, Why};

pub enum Figure {
    /// Each corner has the bulge of the side that leaves it.
    Polyline {
        extrusion: Point,
        corners: Vec<(Point, f64)>,
        is_closed: bool,
    },
    /// `center + major cos t + minor sin t`, in the system of its extrusion. Circles and arcs too.
    Ellipse {
        extrusion: Point,
        center: Point,
        major: Point,
        minor: Point,
        from: f64,
        sweep: f64,
    },
    Spline(Spline),
    Insert(Box<Insert>),
    Skipped(Why),
}

pub struct Insert {
    pub block: String,
    /// At the insertion point, turned but not scaled.
    pub frame: Frame,
    pub scale: Point,
    /// Columns and rows.
    pub counts: [u32; 2],
    pub spacing: [f64; 2],
}

/// `vertices` are the records that follow a POLYLINE.
pub fn read(record: &Record, vertices: &[Record]) -> Result<Figure> {
    let extrusion = || record.point_or(210, UP);
    Ok(match record.kind.as_str() {
        _ if record.flags(67)? == 1 => Figure::Skipped(Why::PaperSpace),
        _ if record.flags(60)? == 1 => Figure::Skipped(Why::Invisible),
        "LINE" | "3DLINE" => {
            let corners = vec![(record.point(10)?, 0.0), (record.point(11)?, 0.0)];
            Figure::Polyline { extrusion: UP, corners, is_closed: false }
        }
        "CIRCLE" => round(record, 0.0, TAU)?,
        "ARC" => {
            let (from, till) = (record.number(50)?.to_radians(), record.number(51)?.to_radians());
            round(record, from, sweep(from, till))?
        }
        "ELLIPSE" => {
            let (major, ratio) = (record.point(11)?, record.number(40)?);
            let minor = space::cross(space::unit(extrusion()?), major).map(|own| own * ratio);
            let (from, till) = (record.number_or(41, 0.0)?, record.number_or(42, TAU)?);
            let sweep = if from == till { TAU } else { sweep(from, till) };
            Figure::Ellipse { extrusion: UP, center: record.point(10)?, major, minor, from, sweep }
        }
        "LWPOLYLINE" => {
            let (mut corners, elevation) = (record.points(10, Some(42))?, record.number_or(38, 0.0)?);
            corners.iter_mut().for_each(|(corner, _)| corner[2] = elevation);
            Figure::Polyline { extrusion: extrusion()?, corners, is_closed: record.flags(70)? & 1 != 0 }
        }
        "POLYLINE" => polyline(record, vertices)?,
        "SPLINE" => spline(record)?,
        "INSERT" | "MINSERT" => {
            let frame = Frame::facing(extrusion()?).holding(&Frame::shifted(record.point_or(10, [0.0; 3])?));
            let spacing = [record.number_or(44, 0.0)?, record.number_or(45, 0.0)?];
            let count =
                |code, step: f64| record.flags(code).map(|own| if step == 0.0 { 1 } else { own.max(1) });
            // CAD programs take a scale of zero for one.
            let scale = |code| record.number_or(code, 1.0).map(|own| if own == 0.0 { 1.0 } else { own });
            Figure::Insert(Box::new(Insert {
                block: record.name(2).ok_or_else(|| record.lacks(2))?,
                frame: frame.holding(&Frame::turned(record.number_or(50, 0.0)?)),
                scale: [scale(41)?, scale(42)?, scale(43)?],
                counts: [count(70, spacing[0])?, count(71, spacing[1])?],
                spacing,
            }))
        }
        _ => Figure::Skipped(Why::Kind),
    })
}

/// Counter-clockwise from one angle to the other. A whole turn is often written with few decimals.
fn sweep(from: f64, till: f64) -> f64 {
    if (TAU - 1e-6..TAU + 1e-2).contains(&(till - from)) {
        return TAU;
    }
    match (till - from).rem_euclid(TAU) {
        sweep if sweep < 1e-9 && (till - from).abs() > 1.0 => TAU,
        sweep => sweep,
    }
}

fn round(record: &Record, from: f64, sweep: f64) -> Result<Figure> {
    let (extrusion, center, radius) =
        (record.point_or(210, UP)?, record.point(10)?, record.number(40)?.abs());
    Ok(Figure::Ellipse {
        extrusion,
        center,
        major: [radius, 0.0, 0.0],
        minor: [0.0, radius, 0.0],
        from,
        sweep,
    })
}

fn polyline(record: &Record, vertices: &[Record]) -> Result<Figure> {
    const IN_SPACE: u32 = 8;
    const MESHES: u32 = 16 | 64;
    const CONTROL_POINT: u32 = 16;
    let (flags, elevation) = (record.flags(70)?, record.number_or(30, 0.0)?);
    if flags & MESHES != 0 {
        return Ok(Figure::Skipped(Why::Kind));
    }
    let mut corners = Vec::new();
    for vertex in vertices {
        // A smoothed polyline keeps the points that steered it among those that are drawn.
        if vertex.flags(70)? & CONTROL_POINT == 0 {
            let [x, y, z] = vertex.point(10)?;
            let is_flat = flags & IN_SPACE == 0;
            corners.push(if is_flat {
                ([x, y, elevation], vertex.number_or(42, 0.0)?)
            } else {
                ([x, y, z], 0.0)
            });
        }
    }
    let extrusion = if flags & IN_SPACE == 0 { record.point_or(210, UP)? } else { UP };
    Ok(Figure::Polyline { extrusion, corners, is_closed: flags & 1 != 0 })
}

fn spline(record: &Record) -> Result<Figure> {
    let points =
        |code| record.points(code, None).map(|all| all.into_iter().map(|own| own.0).collect::<Vec<_>>());
    let (controls, is_closed) = (points(10)?, record.flags(70)? & 3 != 0);
    let fitted = if controls.is_empty() { points(11)? } else { Vec::new() };
    if controls.windows(2).chain(fitted.windows(2)).all(|pair| pair[0] == pair[1]) {
        return Ok(Figure::Skipped(Why::NoSize));
    }
    let spline = if controls.is_empty() {
        let tangent =
            |code| record.point_or(code, [0.0; 3]).map(|own| (own != [0.0; 3]).then(|| space::unit(own)));
        Spline::through(fitted, [tangent(12)?, tangent(13)?], is_closed)
    } else {
        let degree = record.number_or(71, 3.0)? as usize;
        Spline::new(degree, controls, record.numbers(41)?, record.numbers(40)?, is_closed)
    };
    spline.map(Figure::Spline).ok_or(Error { line: record.line, fault: Fault::BadSpline })
}
