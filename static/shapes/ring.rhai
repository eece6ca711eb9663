// A ring or washer, or a segment of one.

// The narrowest ring, and the narrowest opening between a segment's ends.
const WEB = 0.5;

Category("Ring", "Halka");
Length("outer", 120, 3, 6000).Label("Outside diameter", "Dış çap");
Length("inner", 70, 1, 6000).Label("Inside diameter", "İç çap");
Angle("angle", 360, 5, 360).Label("Angle", "Açı")
    .Description("Less than 360 makes a segment.", "360’tan küçük değer halka dilimi verir.");

fn Draw(selected) {
    let big = outer / 2;
    let small = inner / 2;
    let end = ToRadian(angle);
    if small + WEB > big {
        Refuse("inner", "It must be smaller than the outside diameter.", "Dış çaptan küçük olmalı.");
    }
    if angle == 360 {
        doc.Model.Add(Circle(0, 0, big));
        doc.Model.Add(Circle(0, 0, small));
    } else {
        if (angle > 180 && inner * sin(end / 2) < WEB) || small * end < WEB {
            Refuse("angle", "The ends would touch each other.", "Uçlar birbirine değer.");
        }
        let segment = Contour();
        segment.Add(Line(small, 0, big, 0));
        segment.Add(Arc(0, 0, big, 0, end));
        segment.Add(Line(big * cos(end), big * sin(end), small * cos(end), small * sin(end)));
        segment.Add(Arc(0, 0, small, 0, end));
        doc.Model.Add(segment);
    }

    doc.Model.Add(Diameter(0, 0, big, end / 8).For("outer"));
    doc.Model.Add(Diameter(0, 0, small, end * 3 / 8).For("inner"));
    if angle < 360 || selected == "angle" {
        let side = Dimension(0, 0, big * cos(end), big * sin(end), 0).For("angle");
        side.String = `${round(angle * 100) / 100}°`;
        doc.Model.Add(side);
    }
}
