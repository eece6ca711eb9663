// A pad eye: a round head about a hole, on a wider foot. Only its shape is drawn; its strength is not worked out.

// The least metal that is left beside the hole.
const WEB = 0.5;

Category("Foot", "Taban");
Length("width", 140, 10, 2000).Label("Width of the foot", "Taban genişliği");
Length("shoulder", 15, 0, 1000).Label("Shoulder", "Omuz yüksekliği")
    .Description("The upright edge at each end of the foot.", "Tabanın iki ucundaki dik kenar.");

Category("Eye", "Göz");
Length("height", 70, 5, 2000).Label("Height of the eye", "Göz yüksekliği")
    .Description("From the foot to the hole's centre.", "Tabandan delik merkezine kadar.");
Length("radius", 40, 3, 1000).Label("Radius of the head", "Baş yarıçapı");
Length("hole", 32, 1, 1000).Label("Hole diameter", "Delik çapı")
    .Description("The lug's strength is not checked here.", "Mapanın dayanımı burada denetlenmez.");

fn Draw(selected) {
    let half = width / 2;
    if radius > half {
        Refuse("radius", "The head would be wider than the foot.", "Baş, tabandan geniş olur.");
    }
    if shoulder + 1 > height {
        Refuse("shoulder", "It must end below the eye.", "Gözün altında kalmalı.");
    }
    if hole / 2 + WEB > min(radius, height) {
        Refuse("hole", "The hole would break through the edge.", "Delik kenardan taşar.");
    }

    // Where the flank from the right shoulder touches the head
    let touch = atan(shoulder - height, half) + acos(radius / hypot(half, height - shoulder));
    let x = radius * cos(touch);
    let y = height + radius * sin(touch);
    let edge = Contour();
    edge.Add(Line(-half, 0, half, 0));
    edge.Add(Line(half, 0, half, shoulder));
    edge.Add(Line(half, shoulder, x, y));
    edge.Add(Arc(0, height, radius, touch, PI - touch));
    edge.Add(Line(-x, y, -half, shoulder));
    edge.Add(Line(-half, shoulder, -half, 0));
    doc.Model.Add(edge);
    doc.Model.Add(Circle(0, height, hole / 2));

    let gap = max(width, height + radius) / 12;
    doc.Model.Add(Dimension(-half, 0, half, 0, -gap).For("width"));
    doc.Model.Add(Dimension(half, 0, half, shoulder, -gap).For("shoulder"));
    doc.Model.Add(Dimension(0, 0, 0, height, half + gap).For("height"));
    doc.Model.Add(Radius(0, height, radius, ToRadian(110)).For("radius"));
    doc.Model.Add(Diameter(0, height, hole / 2, ToRadian(20)).For("hole"));
}
