use crate::{Mesh, Stock};

/// It must not begin with "solid", which marks the text form.
const TITLE: &[u8] = b"Talas part, in millimetres";
const HEADER: usize = 80;

impl Stock {
    /// The whole part as binary STL: closed, and counter-clockwise seen from outside.
    pub fn stl(&self) -> Vec<u8> {
        write(self.meshes())
    }
}

/// Binary STL. It needs only the positions and the indices.
pub fn write(meshes: impl IntoIterator<Item = Mesh>) -> Vec<u8> {
    let mut bytes = TITLE.to_vec();
    bytes.resize(HEADER + size_of::<u32>(), 0);
    let mut count = 0u32;
    for mesh in meshes {
        for [a, b, c] in mesh.triangles() {
            // The last two bytes are the attribute count, which is 0.
            let mut record = [0; 50];
            let values = [(b - a).cross(c - a).normalize_or_zero(), a, b, c].map(|vector| vector.to_array());
            for (slot, value) in record.chunks_exact_mut(4).zip(values.as_flattened()) {
                slot.copy_from_slice(&value.to_le_bytes());
            }
            bytes.extend_from_slice(&record);
            count += 1;
        }
    }
    bytes[HEADER..][..size_of::<u32>()].copy_from_slice(&count.to_le_bytes());
    bytes
}
