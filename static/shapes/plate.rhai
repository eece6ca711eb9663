// A rectangular plate with rounded corners and a hole in each.

// The least metal that is left beside a hole.
const WEB = 0.5;

Category("Plate", "Plaka");
Length("width", 200, 5, 3000).Label("Width", "Genişlik").Description("Along X.", "X yönünde.");
Length("height", 120, 5, 3000).Label("Height", "Yükseklik").Description("Along Y.", "Y yönünde.");
Length("radius", 12, 0, 1500).Label("Corner radius", "Köşe yarıçapı")
    .Description("0 leaves the corners sharp.", "0, köşeleri keskin bırakır.");

Category("Holes", "Delikler");
Length("hole", 10, 0, 500).Label("Hole diameter", "Delik çapı")
    .Description("0 for no holes.", "Delik istenmiyorsa 0.");
Length("inset", 20, 1, 1500).Label("Distance from the edges", "Kenarlardan uzaklık")
    .Description("To the centre of each hole.", "Her deliğin merkezine kadar.");

fn Draw(selected) {
    let side = min(width, height);
    if radius > side / 2 {
        Refuse("radius", "It is more than half of the shorter side.", "Kısa kenarın yarısından büyük.");
    }
    doc.Model.Add(Outline([[0, 0, radius], [width, 0, radius], [width, height, radius], [0, height, radius]]));

    let gap = max(width, height) / 12;
    doc.Model.Add(Dimension(0, 0, width, 0, -gap).For("width"));
    doc.Model.Add(Dimension(0, 0, 0, height, gap).For("height"));
    doc.Model.Add(Radius(width - radius, height - radius, radius, ToRadian(45)).For("radius"));
    if hole > 0 { Holes(side, gap); }
}

fn Holes(side, gap) {
    let room = if inset < radius { radius - (radius - inset) * sqrt(2) } else { inset };
    if hole / 2 + WEB > room {
        Refuse("inset", "The holes would break through the edge.", "Delikler kenardan taşar.");
    }
    if 2 * inset + hole + WEB > side {
        Refuse("inset", "The holes would run into each other.", "Delikler birbirine girer.");
    }
    for x in [inset, width - inset] {
        for y in [inset, height - inset] { doc.Model.Add(Circle(x, y, hole / 2)); }
    }
    doc.Model.Add(Diameter(inset, inset, hole / 2, ToRadian(45)).For("hole"));
    doc.Model.Add(Dimension(0, height - inset, inset, height - inset, inset + gap).For("inset"));
}
