// A flat L bracket, with a hole in its corner and at the end of each leg.

// The least metal that is left beside a hole.
const WEB = 0.5;

Category("Bracket", "Köşebent");
Length("width", 140, 10, 3000).Label("Width", "Genişlik").Description("Along X.", "X yönünde.");
Length("height", 100, 10, 3000).Label("Height", "Yükseklik").Description("Along Y.", "Y yönünde.");
Length("leg", 36, 3, 1000).Label("Width of the legs", "Kol genişliği");
Length("fillet", 12, 0, 1000).Label("Inside radius", "İç köşe yarıçapı");
Length("radius", 6, 0, 500).Label("Outside radii", "Dış köşe yarıçapları");

Category("Holes", "Delikler");
Length("hole", 11, 0, 500).Label("Hole diameter", "Delik çapı")
    .Description("0 for no holes.", "Delik istenmiyorsa 0.");

fn Draw(selected) {
    let free = min(width, height) - leg;
    if free < 1 {
        Refuse("leg", "It must be less than the width and the height.", "Genişlikten ve yükseklikten küçük olmalı.");
    }
    if radius > leg / 2 || radius > free {
        Refuse("radius", "It does not fit the end of a leg.", "Kolun ucuna sığmıyor.");
    }
    if fillet + radius > free {
        Refuse("fillet", "It is longer than the inside of a leg.", "Kolun iç kenarından uzun.");
    }
    doc.Model.Add(Outline([
        [0, 0, radius], [width, 0, radius], [width, leg, radius],
        [leg, leg, fillet], [leg, height, radius], [0, height, radius],
    ]));

    let middle = leg / 2;
    if hole > 0 {
        if hole / 2 + WEB > middle {
            Refuse("hole", "The holes would break through the edge.", "Delikler kenardan taşar.");
        }
        if hole + WEB > free {
            Refuse("hole", "The holes would run into each other.", "Delikler birbirine girer.");
        }
        for at in [[middle, middle], [width - middle, middle], [middle, height - middle]] {
            doc.Model.Add(Circle(at[0], at[1], hole / 2));
        }
    }

    let gap = max(width, height) / 12;
    doc.Model.Add(Dimension(0, 0, width, 0, -gap).For("width"));
    doc.Model.Add(Dimension(0, 0, 0, height, gap).For("height"));
    doc.Model.Add(Dimension(0, height, leg, height, gap).For("leg"));
    doc.Model.Add(Radius(leg + fillet, leg + fillet, fillet, ToRadian(225)).For("fillet"));
    doc.Model.Add(Radius(width - radius, leg - radius, radius, ToRadian(45)).For("radius"));
    doc.Model.Add(Diameter(middle, middle, hole / 2, ToRadian(0)).For("hole"));
}
