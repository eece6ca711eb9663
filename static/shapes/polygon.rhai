// A regular polygon that stands on one of its sides, with a hole in the middle.

// The least metal that is left beside the hole.
const WEB = 0.5;

Category("Polygon", "Çokgen");
Count("sides", 6, 3, 60).Label("Number of sides", "Kenar sayısı");
Length("across", 100, 5, 3000).Label("Across flats", "Anahtar ağzı")
    .Description("The diameter of the circle that touches every side.", "Bütün kenarlara teğet olan dairenin çapı.");
Length("radius", 5, 0, 1500).Label("Corner radius", "Köşe yarıçapı");

Category("Hole", "Delik");
Length("hole", 30, 0, 3000).Label("Hole diameter", "Delik çapı").Description("0 for none.", "İstenmiyorsa 0.");

fn Draw(selected) {
    if radius > across / 2 {
        Refuse("radius", "It is more than half the size across flats.", "Anahtar ağzının yarısından büyük.");
    }
    if hole / 2 + WEB > across / 2 {
        Refuse("hole", "The hole would break through the edge.", "Delik kenardan taşar.");
    }

    let half = PI / sides;
    let reach = across / 2 / cos(half);
    let corners = [];
    for index in 0..sides {
        let angle = (2 * index - 1) * half - PI / 2;
        corners.push([reach * cos(angle), reach * sin(angle), radius]);
    }
    doc.Model.Add(Outline(corners));
    doc.Model.Add(Circle(0, 0, hole / 2));

    let side = Dimension(corners[0][0], corners[0][1], corners[1][0], corners[1][1], -across / 10);
    side.String = `${sides} × <>`;
    doc.Model.Add(side.For("sides"));
    doc.Model.Add(Dimension(0, -across / 2, 0, across / 2, 1.15 * reach).For("across"));
    let centre = reach - radius / cos(half);
    let angle = 3 * half - PI / 2;
    doc.Model.Add(Radius(centre * cos(angle), centre * sin(angle), radius, angle).For("radius"));
    doc.Model.Add(Diameter(0, 0, hole / 2, ToRadian(60)).For("hole"));
}
