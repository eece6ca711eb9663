// An involute spur gear, with an addendum of one module and a dedendum of 1.25.
// Below the base circle the flanks are radial: the undercut of a small pinion is not drawn.

// The least metal that is left between the bore and the roots.
const WEB = 0.5;
// How far the straight pieces of a flank may stray from the involute.
const ERROR = 0.005;

Category("Teeth", "Dişler");
Length("size", 4, 0.5, 25).Label("Module", "Modül")
    .Description("The pitch diameter divided by the number of teeth.", "Bölüm dairesi çapının diş sayısına oranı.");
Count("teeth", 24, 8, 200).Label("Number of teeth", "Diş sayısı")
    .Description("Fewer than 17 need an undercut, which is not drawn.", "17’den az dişte gereken alt kesme çizilmez.");
Angle("pressure", 20, 14.5, 25).Label("Pressure angle", "Kavrama açısı");
Length("backlash", 0.1, 0, 5).Label("Backlash", "Diş boşluğu")
    .Description("Taken from each tooth's thickness.", "Her dişin kalınlığından düşülür.");

Category("Hub", "Göbek");
Length("bore", 20, 0, 3000).Label("Bore", "Göbek deliği").Description("0 for none.", "İstenmiyorsa 0.");

fn Draw(selected) {
    let pitch = size * teeth / 2;
    let base = pitch * cos(ToRadian(pressure));
    let tip = pitch + size;
    let root = pitch - 1.25 * size;
    if bore / 2 + WEB > root {
        Refuse("bore", "It would break into the teeth.", "Dişlere taşar.");
    }

    // A flank as radii, each with half the angle that the tooth takes up there
    let at_base = (PI * size / 2 - backlash) / (2 * pitch) + tan(ToRadian(pressure)) - ToRadian(pressure);
    let from = Roll(max(root, base), base);
    let to = Roll(tip, base);
    let steps = ceiling((to - from) * sqrt(base * to / (8 * ERROR)));
    let flank = if root < base { [[root, at_base]] } else { [] };
    for step in 0..=steps {
        let roll = from + (to - from) * step / steps;
        flank.push([base * hypot(1, roll), at_base - roll + atan(roll)]);
    }
    if 2 * tip * flank[-1][1] < size / 10 {
        Refuse("backlash", "The teeth would come to a point.", "Dişlerin ucu sivrilir.");
    }

    let rim = Contour();
    for tooth in 0..teeth {
        let middle = 2 * PI * tooth / teeth;
        Flank(rim, flank, middle, -1);
        rim.Add(Arc(0, 0, tip, middle - flank[-1][1], middle + flank[-1][1]));
        Flank(rim, flank, middle, 1);
        rim.Add(Arc(0, 0, root, middle + flank[0][1], middle + 2 * PI / teeth - flank[0][1]));
    }
    doc.Model.Add(rim);
    doc.Model.Add(Circle(0, 0, bore / 2));

    doc.Model.Add(Dimension(-tip, 0, tip, 0, -1.2 * tip).For("teeth"));
    doc.Model.Add(Diameter(0, 0, bore / 2, ToRadian(135)).For("bore"));
    let circle = Diameter(0, 0, pitch, ToRadian(45));
    circle.String = `Ø<> (m ${round(size * 100) / 100}, ${round(pressure * 10) / 10}°)`;
    doc.Model.Add(circle.For(if selected == "pressure" { "pressure" } else { "size" }));
    if selected == "backlash" {
        let half = (PI * size / 2 - backlash) / 2;
        doc.Model.Add(Dimension(pitch, -half, pitch, half, -3 * size).For("backlash"));
    }
}

// The angle through which a string has unwound from the base circle when its end is at this radius.
fn Roll(radius, base) {
    sqrt(radius * radius - base * base) / base
}

// One side of the tooth at the angle `middle`: -1 is drawn outwards, and 1 inwards.
fn Flank(rim, flank, middle, side) {
    if side == 1 { flank.reverse(); }
    let before = [];
    for point in flank {
        let angle = middle + side * point[1];
        let at = [point[0] * cos(angle), point[0] * sin(angle)];
        if before.len() > 0 { rim.Add(Line(before[0], before[1], at[0], at[1])); }
        before = at;
    }
}
