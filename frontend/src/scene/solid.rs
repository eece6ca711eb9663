//! Triangle meshes, lit as metal.

use super::stage::Frame;
use three_d::*;

pub struct Solid {
    positions: VertexBuffer<[f32; 3]>,
    normals: VertexBuffer<[f32; 3]>,
    /// 1 at the vertices of bright metal, 0 at those of dull.
    bright: VertexBuffer<u8>,
    indices: ElementBuffer<u32>,
}

impl Solid {
    pub fn new(
        context: &Context,
        positions: &[[f32; 3]],
        normals: &[[f32; 3]],
        bright: &[u8],
        indices: &[u32],
    ) -> Self {
        Self {
            positions: VertexBuffer::new_with_data(context, positions),
            normals: VertexBuffer::new_with_data(context, normals),
            bright: VertexBuffer::new_with_data(context, bright),
            indices: ElementBuffer::new_with_data(context, indices),
        }
    }
}

pub struct Metal {
    pub program: Program,
}

impl Metal {
    /// `surface` is the fragment shader, which may call `metal`.
    pub fn new(context: &Context, surface: &str) -> Option<Self> {
        let fragment = [include_str!("shaders/metal.glsl"), surface].concat();
        Some(Self {
            program: Program::from_source(context, include_str!("shaders/solid.vert"), &fragment).ok()?,
        })
    }

    pub fn draw<'a>(&self, frame: &Frame, offset: Vec3, solids: impl IntoIterator<Item = &'a Solid>) {
        self.draw_sides(frame, offset, solids, Cull::Back);
    }

    pub fn draw_sides<'a>(
        &self,
        frame: &Frame,
        offset: Vec3,
        solids: impl IntoIterator<Item = &'a Solid>,
        cull: Cull,
    ) {
        self.draw_with(frame, offset, solids, RenderStates { cull, ..RenderStates::default() });
    }

    pub fn draw_with<'a>(
        &self,
        frame: &Frame,
        offset: Vec3,
        solids: impl IntoIterator<Item = &'a Solid>,
        states: RenderStates,
    ) {
        let ([right, up, back], [low, high]) = (frame.orbit.basis(), frame.subject);
        self.program.use_uniform("matrix", frame.matrix);
        self.program.use_uniform("offset", offset);
        self.program.use_uniform("basis", Mat3::from_cols(right, up, back));
        self.program.use_uniform("eye", (low + high) / 2.0 + back * (1.1 * low.distance(high) + 1.0));
        for solid in solids {
            self.program.use_vertex_attribute("position", &solid.positions);
            self.program.use_vertex_attribute("normal", &solid.normals);
            self.program.use_vertex_attribute("bright", &solid.bright);
            self.program.draw_elements(states, frame.viewport, &solid.indices);
        }
    }
}
