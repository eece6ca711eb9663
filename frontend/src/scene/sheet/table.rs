//! The sheet, what falls out of it, and the light on it.

use super::{Drawing, Showing, gear, mask::Mask};
use crate::browser;
use crate::scene::solid::{Metal, Solid};
use crate::scene::stage::{Frame, OVER, SQUARE};
use talas_machine::Sheet;
use talas_messages::cutting::Implement;
use three_d::*;

/// A part sinks by this share of the sheet's thickness. shaders/sheet.frag counts on it.
const SINKING: f32 = 0.5;
/// How long a slug is seen to fall, in milliseconds, and how many falls are drawn at once.
const FALL: f64 = 550.0;
const MOST_FALLS: usize = 6;
/// A falling slug is drawn as so many slices.
const SLICES: u32 = 6;
/// The side of the facets of a warped sheet, in millimetres, and the most along one of its edges.
const FACET: f32 = 20.0;
const MOST_FACETS: f32 = 160.0;

/// What the head was built for.
type HeadPlan = (Implement, f32, [f32; 2]);

pub struct Table {
    context: Context,
    mask: Mask,
    sheet_metal: Metal,
    gear_metal: Metal,
    falling: Program,
    light: Program,
    corners: VertexBuffer<[f32; 2]>,
    sheet: Sheet,
    /// The sheet, and the slats with their frame.
    solids: Option<[Solid; 2]>,
    head: Option<(HeadPlan, [Solid; 2])>,
    tip: Vec3,
    glow: f32,
    /// Ranges of the pieces' corners, each with the time at which it dropped.
    falls: Vec<([u32; 2], f64)>,
}

impl Table {
    pub fn new(context: &Context) -> Option<Self> {
        let program = |vertex, fragment| Program::from_source(context, vertex, fragment).ok();
        Some(Self {
            context: context.clone(),
            mask: Mask::new(context)?,
            sheet_metal: Metal::new(context, include_str!("../shaders/sheet.frag"))?,
            gear_metal: Metal::new(context, include_str!("../shaders/gear.frag"))?,
            falling: program(include_str!("../shaders/slug.vert"), include_str!("../shaders/slug.frag"))?,
            light: program(include_str!("../shaders/light.vert"), include_str!("../shaders/light.frag"))?,
            corners: VertexBuffer::new_with_data(context, &SQUARE),
            sheet: Sheet::default(),
            solids: None,
            head: None,
            tip: Vec3::zero(),
            glow: 0.0,
            falls: Vec::new(),
        })
    }

    fn top(&self, at: Vec2) -> f32 {
        self.sheet.top(at.x.into(), at.y.into()) as f32
    }

    /// From Z0 to the slats, on which the parts lie.
    fn relief(&self) -> f32 {
        self.sheet.warp as f32 + (1.0 + SINKING) * self.sheet.thickness as f32
    }

    /// Its two faces, and its rim, which is marked as bright.
    fn blank(&self, [low, high]: [Vec3; 2]) -> Solid {
        let (size, thickness) = ((high - low).truncate(), high.z - low.z);
        let facets =
            size.map(|side| if self.sheet.warp > 0.0 { (side / FACET).ceil().min(MOST_FACETS) } else { 1.0 });
        let (mut positions, mut normals, mut rim, mut indices) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut face = |corners: [(u32, u32, f32); 4], outwards: Vec3| {
            let first = positions.len() as u32;
            indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
            for (column, row, down) in corners {
                let at =
                    low.truncate() + vec2(size.x * column as f32 / facets.x, size.y * row as f32 / facets.y);
                let rise = |way: Vec2| self.top(at + way / 2.0) - self.top(at - way / 2.0);
                let upwards = vec3(-rise(Vec2::unit_x()), -rise(Vec2::unit_y()), 1.0);
                positions.push(at.extend(high.z + self.top(at) - down * thickness).into());
                normals.push((if outwards.z == 0.0 { outwards } else { upwards * outwards.z }).into());
                rim.push(u8::from(outwards.z == 0.0));
            }
        };
        let (columns, rows) = (facets.x as u32, facets.y as u32);
        for (x, y) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))) {
            let around = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
            face(around.map(|(x, y)| (x, y, 0.0)), Vec3::unit_z());
            face([3, 2, 1, 0].map(|at| (around[at].0, around[at].1, 1.0)), -Vec3::unit_z());
            let outwards = [-Vec3::unit_y(), Vec3::unit_x(), Vec3::unit_y(), -Vec3::unit_x()];
            let is_edge = [y == 0, x + 1 == columns, y + 1 == rows, x == 0];
            for side in (0..4).filter(|side| is_edge[*side]) {
                let (from, to) = (around[side], around[(side + 1) % 4]);
                face(
                    [(from.0, from.1, 1.0), (to.0, to.1, 1.0), (to.0, to.1, 0.0), (from.0, from.1, 0.0)],
                    outwards[side],
                );
            }
        }
        Solid::new(&self.context, &positions, &normals, &rim, &indices)
    }

    fn draw_falls(&self, frame: &Frame) {
        let (program, now, [low, high]) = (&self.falling, browser::now(), frame.subject);
        for ([from, to], since) in self.falls.iter().filter(|(_, since)| now - since < FALL) {
            program.use_uniform("matrix", frame.matrix);
            program.use_uniform("first", *from as i32);
            program.use_uniform("share", ((now - since) / FALL) as f32);
            program.use_uniform(
                "heights",
                vec2(high.z + self.top(self.tip.truncate()), (high.z - low.z) / SLICES as f32),
            );
            program.use_vertex_attribute("corner", &self.mask.pieces);
            program.draw_arrays_instanced(RenderStates::default(), frame.viewport, *to, SLICES);
        }
    }
}

impl Drawing for Table {
    fn show(&mut self, Showing { picture, bounds, tip, is_live }: Showing) {
        let now = browser::now();
        let goes_on = is_live && picture.layout.is_none() && picture.dropped >= self.mask.dropped;
        self.falls.retain(|(_, since)| goes_on && now - since < FALL);
        if goes_on && picture.dropped > self.mask.dropped && self.falls.len() < MOST_FALLS {
            self.falls.push(([self.mask.dropped, picture.dropped], now));
        }
        if let Some(layout) = &picture.layout {
            self.mask.lay(layout);
            self.sheet = Sheet { thickness: (bounds[1].z - bounds[0].z).into(), warp: layout.warp };
            self.solids = Some([self.blank(bounds), gear::slats(bounds, self.relief()).solid(&self.context)]);
        }
        let form = (picture.implement, picture.angle, picture.aside);
        if self.head.as_ref().is_none_or(|(present, _)| *present != form) {
            self.head = Some((form, gear::head(form.0, form.1, form.2).map(|own| own.solid(&self.context))));
        }
        (self.mask.passed, self.mask.dropped) = (picture.passed, picture.dropped);
        (self.tip, self.glow) = (tip, picture.glow);
    }

    fn draw_sheet(&self, frame: &Frame) {
        let Some([sheet, slats]) = &self.solids else { return };
        let (program, back) = (&self.sheet_metal.program, frame.orbit.basis()[2]);
        // From below they would hide the sheet.
        if back.z > -0.02 {
            self.gear_metal.draw(frame, Vec3::zero(), [slats]);
            self.draw_falls(frame);
        }
        self.mask.draw_for(program, frame, self.relief() + frame.subject[1].z.abs());
        program.use_uniform("slant", -back.truncate() * self.sheet.thickness as f32 / back.z.abs().max(0.05));
        let is_ink =
            self.head.as_ref().is_some_and(|(form, _)| matches!(form.0, Implement::Knife | Implement::Pen));
        program.use_uniform("ink", if is_ink { vec3(0.05, 0.12, 0.5) } else { vec3(0.1, 0.06, 0.03) });
        let states = RenderStates { cull: Cull::Back, blend: OVER, ..Default::default() };
        self.sheet_metal.draw_with(frame, Vec3::zero(), [sheet], states);
    }

    fn draw_head(&self, frame: &Frame) {
        let Some(((implement, _, aside), solids)) = &self.head else { return };
        // From above, all but the very tip would hide the cut.
        let is_bare = frame.orbit.basis()[2].z > 0.95;
        self.gear_metal.draw(frame, self.tip, &solids[..if is_bare { 1 } else { 2 }]);
        if self.glow > 0.0 {
            let (program, from) = (&self.light, self.tip + Vec2::from(*aside).extend(0.0));
            let is_arc = *implement == Implement::Torch;
            let (colour, reach) =
                if is_arc { (vec3(0.4, 0.6, 1.0), 9.0) } else { (vec3(1.0, 0.42, 0.08), 5.0) };
            let to = from.truncate().extend(frame.subject[1].z + self.top(from.truncate()));
            program.use_uniform("size", frame.orbit.size);
            program.use_uniform("from", frame.orbit.pixel_of(from));
            program.use_uniform("to", frame.orbit.pixel_of(to));
            program.use_uniform("reach", (reach / frame.orbit.scale).clamp(16.0, 70.0));
            program.use_uniform("colour", colour.extend(0.45 + 0.55 * self.glow));
            program.use_vertex_attribute("corner", &self.corners);
            let states = RenderStates {
                write_mask: WriteMask::COLOR,
                depth_test: DepthTest::Always,
                blend: OVER,
                ..Default::default()
            };
            program.draw_arrays(states, frame.viewport, 6);
        }
    }

    fn is_moving(&self) -> bool {
        self.falls.last().is_some_and(|(_, since)| browser::now() - since < FALL)
    }
}
