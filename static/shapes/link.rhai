// A link or lever: two round ends, each about a hole, joined by straight flanks.

// The least metal that is left beside a hole.
const WEB = 0.5;

Category("Link", "Kol");
Length("centres", 130, 5, 3000).Label("Distance between centres", "Merkezler arası uzaklık");

Category("Left end", "Sol uç");
Length("left", 60, 3, 1000).Label("Outside diameter, left", "Sol dış çap");
Length("left_hole", 25, 0, 1000).Label("Hole, left", "Sol delik").Description("0 for none.", "İstenmiyorsa 0.");

Category("Right end", "Sağ uç");
Length("right", 36, 3, 1000).Label("Outside diameter, right", "Sağ dış çap");
Length("right_hole", 14, 0, 1000).Label("Hole, right", "Sağ delik").Description("0 for none.", "İstenmiyorsa 0.");

fn Draw(selected) {
    if abs(left - right) / 2 + 1 > centres {
        Refuse("centres", "One end would lie within the other.", "Bir uç ötekinin içinde kalır.");
    }
    if left_hole + 2 * WEB > left {
        Refuse("left_hole", "The hole would break through the edge.", "Delik kenardan taşar.");
    }
    if right_hole + 2 * WEB > right {
        Refuse("right_hole", "The hole would break through the edge.", "Delik kenardan taşar.");
    }
    if left_hole > 0 && right_hole > 0 && (left_hole + right_hole) / 2 + WEB > centres {
        Refuse("centres", "The holes would run into each other.", "Delikler birbirine girer.");
    }

    // Where the upper flank touches both ends
    let touch = acos((left - right) / 2 / centres);
    let x = cos(touch) / 2;
    let y = sin(touch) / 2;
    let edge = Contour();
    edge.Add(Arc(0, 0, left / 2, touch, -touch));
    edge.Add(Line(left * x, -left * y, centres + right * x, -right * y));
    edge.Add(Arc(centres, 0, right / 2, -touch, touch));
    edge.Add(Line(centres + right * x, right * y, left * x, left * y));
    doc.Model.Add(edge);
    doc.Model.Add(Circle(0, 0, left_hole / 2));
    doc.Model.Add(Circle(centres, 0, right_hole / 2));

    let gap = (centres + max(left, right)) / 12;
    doc.Model.Add(Dimension(0, 0, centres, 0, -max(left, right) / 2 - gap).For("centres"));
    doc.Model.Add(Dimension(0, -left / 2, 0, left / 2, left / 2 + gap).For("left"));
    doc.Model.Add(Dimension(centres, -right / 2, centres, right / 2, -right / 2 - gap).For("right"));
    doc.Model.Add(Diameter(0, 0, left_hole / 2, ToRadian(45)).For("left_hole"));
    doc.Model.Add(Diameter(centres, 0, right_hole / 2, ToRadian(135)).For("right_hole"));
}
