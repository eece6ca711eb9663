// A triangular stiffener, with blunt toes and a clipped corner that clears the weld.

Category("Gusset", "Berkitme");
Length("width", 150, 10, 3000).Label("Width", "Genişlik").Description("Along X.", "X yönünde.");
Length("height", 120, 10, 3000).Label("Height", "Yükseklik").Description("Along Y.", "Y yönünde.");
Length("toe", 20, 0, 1000).Label("Toes", "Uç yüksekliği")
    .Description("The short edge at each tip; 0 leaves them pointed.", "Her uçtaki kısa kenar; 0, uçları sivri bırakır.");

Category("Corner", "Köşe");
Length("clip", 15, 0, 1000).Label("Clip", "Köşe boşaltması")
    .Description("It clears the weld in the corner.", "Köşedeki kaynak dikişine yer açar.");
Flag("scallop", false).Label("Round clip", "Yuvarlak boşaltma")
    .Description("A quarter circle in place of a straight cut.", "Düz pah yerine çeyrek daire.");

fn Draw(selected) {
    if toe + 1 > min(width, height) {
        Refuse("toe", "It must be less than the width and the height.", "Genişlikten ve yükseklikten küçük olmalı.");
    }
    // From the corner to the sloping edge
    let depth = (width * height - toe * toe) / hypot(width - toe, height - toe);
    if clip + 1 > min(min(width, height), depth) {
        Refuse("clip", "It would cut the gusset through.", "Berkitmeyi ikiye böler.");
    }

    let edge = Contour();
    edge.Add(Line(clip, 0, width, 0));
    edge.Add(Line(width, 0, width, toe));
    edge.Add(Line(width, toe, toe, height));
    edge.Add(Line(toe, height, 0, height));
    edge.Add(Line(0, height, 0, clip));
    edge.Add(if scallop { Arc(0, 0, clip, 0, ToRadian(90)) } else { Line(0, clip, clip, 0) });
    doc.Model.Add(edge);

    let gap = max(width, height) / 12;
    doc.Model.Add(Dimension(0, 0, width, 0, -2 * gap).For("width"));
    doc.Model.Add(Dimension(0, 0, 0, height, gap).For("height"));
    doc.Model.Add(Dimension(width, 0, width, toe, -gap).For("toe"));
    doc.Model.Add(Dimension(0, 0, clip, 0, -gap).For(if selected == "scallop" { "scallop" } else { "clip" }));
}
