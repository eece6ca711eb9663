// A round flange with a bore and a circle of bolt holes.

// The least metal that is left beside a hole.
const WEB = 0.5;

Category("Flange", "Flanş");
Length("outer", 160, 10, 3000).Label("Outside diameter", "Dış çap");
Length("bore", 60, 0, 3000).Label("Bore", "İç çap")
    .Description("0 for a blind flange.", "Kör flanş için 0.");

Category("Bolt holes", "Cıvata delikleri");
Length("circle", 125, 5, 3000).Label("Bolt circle", "Delik dairesi çapı")
    .Description("The diameter through the holes' centres.", "Delik merkezlerinden geçen dairenin çapı.");
Count("holes", 6, 1, 120).Label("Number of holes", "Delik sayısı");
Length("hole", 14, 0.5, 500).Label("Hole diameter", "Delik çapı");
Angle("start", 0, -360, 360).Label("Angle of the first hole", "İlk deliğin açısı")
    .Description("Counter-clockwise from X.", "X ekseninden, saat yönünün tersine.");

fn Draw(selected) {
    if bore + 2 * WEB > outer {
        Refuse("bore", "It must be smaller than the outside diameter.", "Dış çaptan küçük olmalı.");
    }
    if circle + hole + 2 * WEB > outer {
        Refuse("circle", "The holes would break through the rim.", "Delikler dış kenardan taşar.");
    }
    if bore > 0 && circle - hole - 2 * WEB < bore {
        Refuse("circle", "The holes would break into the bore.", "Delikler iç çapa girer.");
    }
    if holes > 1 && circle * sin(PI / holes) < hole + WEB {
        Refuse("holes", "The holes would run into each other.", "Delikler birbirine girer.");
    }

    doc.Model.Add(Circle(0, 0, outer / 2));
    doc.Model.Add(Circle(0, 0, bore / 2));
    for index in 0..holes {
        let angle = ToRadian(start + 360 * index / holes);
        let x = circle / 2 * cos(angle);
        let y = circle / 2 * sin(angle);
        doc.Model.Add(Circle(x, y, hole / 2));
        if index == 0 { FirstHole(x, y, selected); }
    }
    doc.Model.Add(Dimension(-outer / 2, 0, outer / 2, 0, -0.6 * outer).For("outer"));
    doc.Model.Add(Diameter(0, 0, bore / 2, ToRadian(start + 90)).For("bore"));
    doc.Model.Add(Diameter(0, 0, circle / 2, ToRadian(start + 180 / holes)).For("circle"));
}

fn FirstHole(x, y, selected) {
    let size = Diameter(x, y, hole / 2, ToRadian(start - 45));
    size.String = `${holes} × Ø<>`;
    doc.Model.Add(size.For(if selected == "holes" { "holes" } else { "hole" }));
    if selected == "start" {
        let ray = Dimension(0, 0, x, y, 0).For("start");
        ray.String = `${round(start * 100) / 100}°`;
        doc.Model.Add(ray);
    }
}
