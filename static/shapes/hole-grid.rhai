// A plate with rows of holes about its middle.

// The least metal that is left beside a hole.
const WEB = 0.5;

Category("Plate", "Plaka");
Length("width", 160, 10, 3000).Label("Width", "Genişlik").Description("Along X.", "X yönünde.");
Length("height", 100, 10, 3000).Label("Height", "Yükseklik").Description("Along Y.", "Y yönünde.");

Category("Holes", "Delikler");
Length("hole", 12, 0.5, 500).Label("Hole diameter", "Delik çapı");
Count("columns", 6, 1, 50).Label("Holes in a row", "Sıradaki delik sayısı");
Count("rows", 4, 1, 50).Label("Rows", "Sıra sayısı");
Length("pitch_x", 24, 1, 3000).Label("Pitch along X", "X adımı");
Length("pitch_y", 22, 1, 3000).Label("Pitch along Y", "Y adımı");
Flag("staggered", false).Label("Staggered", "Şaşırtmalı")
    .Description("Every second row lies between the others, with one hole fewer.", "Her ikinci sıra, bir eksik delikle aralara gelir.");

fn Draw(selected) {
    let left = (width - (columns - 1) * pitch_x) / 2;
    let low = (height - (rows - 1) * pitch_y) / 2;
    let shift = if staggered { pitch_x / 2 } else { 0 };
    let apart = hole + WEB;
    if staggered && columns == 1 {
        Refuse("columns", "Staggered rows need two holes or more.", "Şaşırtmalı sıralar için en az iki delik gerekir.");
    }
    if columns > 1 && pitch_x < apart {
        Refuse("pitch_x", "The holes would run into each other.", "Delikler birbirine girer.");
    }
    if (rows > 1 && hypot(shift, pitch_y) < apart) || (rows > 2 && 2 * pitch_y < apart) {
        Refuse("pitch_y", "The holes would run into each other.", "Delikler birbirine girer.");
    }
    if left < hole / 2 + WEB {
        Refuse("columns", "The rows are longer than the plate.", "Sıralar plakadan uzun.");
    }
    if low < hole / 2 + WEB {
        Refuse("rows", "The rows do not fit the plate's height.", "Sıralar plakanın yüksekliğine sığmıyor.");
    }

    doc.Model.Add(Outline([[0, 0], [width, 0], [width, height], [0, height]]));
    for row in 0..rows {
        let between = if staggered { row % 2 } else { 0 };
        for column in 0..columns - between {
            doc.Model.Add(Circle(left + between * shift + column * pitch_x, low + row * pitch_y, hole / 2));
        }
    }

    let gap = max(width, height) / 12;
    doc.Model.Add(Dimension(0, height, width, height, gap).For("width"));
    doc.Model.Add(Dimension(width, 0, width, height, -gap).For("height"));
    doc.Model.Add(Diameter(width - left, low, hole / 2, ToRadian(-45)).For("hole"));
    if columns > 1 { doc.Model.Add(Dimension(left, low, left + pitch_x, low, -low - gap).For("pitch_x")); }
    if rows > 1 { doc.Model.Add(Dimension(left, low, left, low + pitch_y, left + gap).For("pitch_y")); }
    switch selected {
        "columns" => doc.Model.Add(Dimension(left, low, width - left, low, -low - 2 * gap).For(selected)),
        "rows" => doc.Model.Add(Dimension(left, low, left, height - low, left + 2 * gap).For(selected)),
        "staggered" => doc.Model.Add(Dimension(left, low + pitch_y, left + shift, low + pitch_y, 0).For(selected)),
    }
}
