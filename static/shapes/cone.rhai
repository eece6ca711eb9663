// The flat development of a cone or a reducer, to be rolled. Diameters are those of the middle of the sheet.

Category("Cone", "Koni");
Length("large", 160, 10, 3000).Label("Large diameter", "Büyük çap")
    .Description("At the middle of the sheet's thickness.", "Sac kalınlığının ortasından ölçülür.");
Length("small", 80, 0, 3000).Label("Small diameter", "Küçük çap")
    .Description("0 for a pointed cone.", "Sivri koni için 0.");
Length("height", 90, 1, 3000).Label("Height", "Yükseklik")
    .Description("Along the axis of the rolled cone.", "Kıvrılmış koninin ekseni boyunca.");

fn Draw(selected) {
    let slant = hypot(height, (large - small) / 2);
    if (large - small) * 20000 < slant * large {
        Refuse("small", "It must be well below the large diameter.", "Büyük çaptan belirgin ölçüde küçük olmalı.");
    }
    let outer = slant * large / (large - small);
    let inner = outer - slant;
    // Half of the sector's angle
    let half = PI * large / outer / 2;
    if half > ToRadian(175) {
        Refuse("height", "The cone is so flat that its edges would touch.", "Koni o kadar basık ki kenarları birbirine değer.");
    }
    if small > 0 && (inner * half < 0.5 || inner * sin(half) < 0.25) {
        Refuse("small", "It is too small to cut. Give 0 for a pointed cone.", "Kesilemeyecek kadar küçük. Sivri koni için 0 girin.");
    }

    let x = sin(half);
    let y = cos(half);
    let edge = Contour();
    edge.Add(Line(inner * x, inner * y, outer * x, outer * y));
    edge.Add(Arc(0, 0, outer, PI / 2 - half, PI / 2 + half));
    edge.Add(Line(-outer * x, outer * y, -inner * x, inner * y));
    edge.Add(Arc(0, 0, inner, PI / 2 - half, PI / 2 + half));
    doc.Model.Add(edge);

    // The flat part shows the cone's sizes only as its radii and its slant height.
    doc.Model.Add(Radius(0, 0, outer, PI / 2 + half / 3).For("large"));
    doc.Model.Add(Radius(0, 0, inner, PI / 2 - half / 3).For("small"));
    doc.Model.Add(Dimension(inner * x, inner * y, outer * x, outer * y, -slant / 6).For("height"));
}
