// A plate with a row of upright slots about its middle.

// The least metal that is left beside a slot.
const WEB = 0.5;

Category("Plate", "Plaka");
Length("width", 180, 10, 3000).Label("Width", "Genişlik").Description("Along X.", "X yönünde.");
Length("height", 80, 10, 3000).Label("Height", "Yükseklik").Description("Along Y.", "Y yönünde.");
Length("radius", 8, 0, 1500).Label("Corner radius", "Köşe yarıçapı");

Category("Slots", "Kanallar");
Count("slots", 4, 1, 100).Label("Number of slots", "Kanal sayısı");
Length("length", 46, 1, 3000).Label("Slot length", "Kanal boyu")
    .Description("From end to end.", "Uçtan uca.");
Length("slot", 12, 0.5, 500).Label("Slot width", "Kanal genişliği");
Length("pitch", 42, 1, 3000).Label("Pitch", "Adım")
    .Description("From one slot's centre to the next.", "İki kanalın merkezleri arası.");

fn Draw(selected) {
    let first = (width - (slots - 1) * pitch) / 2;
    let low = (height - length) / 2;
    let high = low + length;
    let half = slot / 2;
    if radius > min(width, height) / 2 {
        Refuse("radius", "It is more than half of the shorter side.", "Kısa kenarın yarısından büyük.");
    }
    if length < slot {
        Refuse("length", "It is less than the slot's width.", "Kanal genişliğinden küçük.");
    }
    if low < WEB {
        Refuse("length", "The slots would break through the edge.", "Kanallar kenardan taşar.");
    }
    if slots > 1 && pitch < slot + WEB {
        Refuse("pitch", "The slots would run into each other.", "Kanallar birbirine girer.");
    }
    if first - half < WEB {
        Refuse("slots", "The row is longer than the plate.", "Kanal sırası plakadan uzun.");
    }
    if first < radius && low + half < radius && hypot(radius - first, radius - low - half) + half + WEB > radius {
        Refuse("radius", "The corners would cut into the slots.", "Köşeler kanallara girer.");
    }

    doc.Model.Add(Outline([[0, 0, radius], [width, 0, radius], [width, height, radius], [0, height, radius]]));
    for index in 0..slots {
        let left = first + index * pitch - half;
        let right = left + slot;
        doc.Model.Add(Outline([[left, low, half], [right, low, half], [right, high, half], [left, high, half]]));
    }

    let gap = max(width, height) / 12;
    let last = width - first;
    doc.Model.Add(Dimension(0, 0, width, 0, -gap).For("width"));
    doc.Model.Add(Dimension(0, 0, 0, height, gap).For("height"));
    doc.Model.Add(Radius(width - radius, radius, radius, ToRadian(-45)).For("radius"));
    doc.Model.Add(Dimension(last, low, last, high, -first - gap).For("length"));
    let across = Dimension(last - half, high - half, last + half, high - half, low + half + gap);
    across.String = `${slots} × <>`;
    doc.Model.Add(across.For(if selected == "slots" { "slots" } else { "slot" }));
    if slots > 1 { doc.Model.Add(Dimension(first, high, first + pitch, high, low + gap).For("pitch")); }
}
