//! A surface in few bytes, which deflate further.
//!
//! Each triangle is built on an edge that is still open, and mostly its third corner is new or closes
//! the next open edge. A new corner is told by its offset from an end of that edge, each axis in a
//! stream of its own, so that level faces give runs of zeros.

use crate::stl::FARTHEST;
use crate::surface::{scale, whole};
use crate::{Reader, Surface, Writer};
use glam::DVec3;
use std::collections::BTreeSet;
use talas_machine::Cause;

pub const MOST_PACKED_TRIANGLES: usize = 100_000;
const VERSION: usize = 1;
/// Times the area of its box. More is no part, and would take very long to make stock of.
const MOST_AREA: f64 = 40.0;

/// What a corner is. The next two numbers are for a new one, by its offset from either end of the edge.
const NEW: [usize; 2] = [0, 1];
const AHEAD: usize = 2;
const BEHIND: usize = 3;
const EARLIER: usize = 4;
/// The edge has no triangle.
const NONE: usize = 5;

/// The edges that wait for a triangle, which both sides keep alike.
#[derive(Default)]
struct Front {
    stack: Vec<[u32; 2]>,
    open: BTreeSet<[u32; 2]>,
    reversed: BTreeSet<[u32; 2]>,
}

impl Front {
    fn add(&mut self, [a, b, c]: [u32; 3]) {
        for [from, to] in [[a, b], [b, c], [c, a]] {
            if !self.close([from, to]) {
                self.open.insert([to, from]);
                self.reversed.insert([from, to]);
                self.stack.push([to, from]);
            }
        }
    }

    fn close(&mut self, [from, to]: [u32; 2]) -> bool {
        self.open.remove(&[from, to]) && self.reversed.remove(&[to, from])
    }

    fn next(&mut self) -> Option<[u32; 2]> {
        std::iter::from_fn(|| self.stack.pop()).find(|edge| self.open.contains(edge))
    }

    /// The far ends of the open edges that go on from this one, and that lead to it.
    fn beside(&self, [from, to]: [u32; 2]) -> [Option<u32>; 2] {
        [(&self.open, to), (&self.reversed, from)]
            .map(|(edges, end)| edges.range([end, 0]..=[end, u32::MAX]).next().map(|edge| edge[1]))
    }
}

struct Packer<'a> {
    surface: &'a Surface,
    scale: f64,
    /// For each point its number in the stream, and the other way round.
    numbers: Vec<Option<u32>>,
    order: Vec<u32>,
    streams: [Writer; 4],
}

impl Packer<'_> {
    fn corner(&mut self, point: u32, edge: Option<[u32; 2]>, beside: [Option<u32>; 2]) -> u32 {
        let [codes, axes @ ..] = &mut self.streams;
        if let Some(number) = self.numbers[point as usize] {
            match beside.iter().position(|other| *other == Some(number)) {
                Some(side) => codes.count(AHEAD + side),
                None => [EARLIER, self.order.len() - 1 - number as usize]
                    .into_iter()
                    .for_each(|own| codes.count(own)),
            }
            return number;
        }
        let place = |point: u32| whole(self.surface.points[point as usize], self.scale);
        let bases = edge.map_or([[0; 3]; 2], |ends| ends.map(|end| place(self.order[end as usize])));
        let offsets = bases.map(|base| [0, 1, 2].map(|axis| place(point)[axis] - base[axis]));
        let bits =
            |offset: [i64; 3]| offset.iter().map(|own| 64 - own.unsigned_abs().leading_zeros()).sum::<u32>();
        let end = usize::from(bits(offsets[1]) < bits(offsets[0]));
        codes.count(NEW[end]);
        axes.iter_mut().zip(offsets[end]).for_each(|(axis, offset)| axis.signed(offset));
        self.order.push(point);
        *self.numbers[point as usize].insert(self.order.len() as u32 - 1)
    }
}

impl Surface {
    /// Points are rounded to so many decimals, at most 6.
    pub fn pack(&self, decimals: u8) -> Result<Vec<u8>, Cause> {
        if self.triangles.len() > MOST_PACKED_TRIANGLES {
            return Err(Cause::StlTooFine {
                triangles: self.triangles.len() as u32,
                most: MOST_PACKED_TRIANGLES as u32,
            });
        }
        let turns = |(index, &[a, b, c]): (usize, &[u32; 3])| {
            [([a, b], index, c), ([b, c], index, a), ([c, a], index, b)]
        };
        let mut edges: Vec<_> = self.triangles.iter().enumerate().flat_map(turns).collect();
        edges.sort_unstable();
        let (numbers, mut front) = (vec![None; self.points.len()], Front::default());
        let mut packer = Packer {
            surface: self,
            scale: scale(decimals),
            numbers,
            order: Vec::new(),
            streams: Default::default(),
        };
        let (mut packed, mut left) = (vec![false; self.triangles.len()], self.triangles.len());
        for seed in 0..self.triangles.len() {
            if std::mem::replace(&mut packed[seed], true) {
                continue;
            }
            front.add(self.triangles[seed].map(|point| packer.corner(point, None, [None; 2])));
            left -= 1;
            while let Some(edge) = front.next().filter(|_| left > 0) {
                let ends = edge.map(|end| packer.order[end as usize]);
                let mut on_it =
                    edges[edges.partition_point(|own| own.0 < ends)..].iter().take_while(|own| own.0 == ends);
                if let Some(&(_, index, third)) = on_it.find(|own| !packed[own.1]) {
                    (packed[index], left) = (true, left - 1);
                    front.add([edge[0], edge[1], packer.corner(third, Some(edge), front.beside(edge))]);
                } else {
                    packer.streams[0].count(NONE);
                    front.close(edge);
                }
            }
        }
        let mut bytes = Writer::default();
        [VERSION, decimals.into(), self.triangles.len()].into_iter().for_each(|count| bytes.count(count));
        for Writer(stream) in packer.streams {
            bytes.count(stream.len());
            bytes.0.extend(stream);
        }
        Ok(bytes.0)
    }

    /// The bytes may be anyone's.
    pub fn unpack(bytes: &[u8]) -> Result<Self, Cause> {
        let mut bytes = Reader(bytes);
        if bytes.count(VERSION)? != VERSION {
            return Err(Cause::ShapeDamaged);
        }
        let (scale, count) = (scale(bytes.count(6)? as u8), bytes.count(MOST_PACKED_TRIANGLES)?);
        let mut stream = || bytes.count(usize::MAX).and_then(|length| bytes.take(length)).map(Reader);
        let (mut codes, mut axes) = (stream()?, [stream()?, stream()?, stream()?]);
        let mut points: Vec<DVec3> = Vec::new();
        let mut corner = |edge: Option<[u32; 2]>, beside: [Option<u32>; 2]| match codes.count(NONE)? {
            code @ (AHEAD | BEHIND) => beside[code - AHEAD].map(Some).ok_or(Cause::ShapeDamaged),
            EARLIER => {
                let last = points.len().checked_sub(1).ok_or(Cause::ShapeDamaged)?;
                Ok(Some((last - codes.count(last)?) as u32))
            }
            NONE => Ok(None),
            end => {
                let offset = [axes[0].signed()?, axes[1].signed()?, axes[2].signed()?].map(|own| own as f64);
                points
                    .push(edge.map_or(DVec3::ZERO, |ends| points[ends[end] as usize]) + DVec3::from(offset));
                Ok(Some(points.len() as u32 - 1))
            }
        };
        let (mut triangles, mut front) = (Vec::new(), Front::default());
        while triangles.len() < count {
            if let Some(edge) = front.next() {
                match corner(Some(edge), front.beside(edge))? {
                    Some(third) => front.add(*triangles.push_mut([edge[0], edge[1], third])),
                    None => _ = front.close(edge),
                }
            } else {
                let mut next = || corner(None, [None; 2])?.ok_or(Cause::ShapeDamaged);
                front.add(*triangles.push_mut([next()?, next()?, next()?]));
            }
        }
        [bytes, codes].into_iter().chain(axes).try_for_each(Reader::finish)?;
        let surface = Self { points, triangles }.moved(|steps| steps / scale);
        let [low, high] = surface.bounds();
        let (size, area) = (high - low, surface.faces().map(|face| face.area).sum::<f64>());
        let box_area = 2.0 * (size.x * size.y + size.y * size.z + size.z * size.x);
        let is_sound = size.min_element() > 0.0 && low.min(-high).min_element() >= -FARTHEST;
        if is_sound && area > 0.0 && area <= MOST_AREA * box_area {
            Ok(surface)
        } else {
            Err(Cause::ShapeDamaged)
        }
    }
}
