# Şekiller, post prosesörler ve betiklerindeki hatalar.

## Şekiller

shape-plate = Plaka
shape-flange = Flanş
shape-ring = Halka ya da halka dilimi
shape-bracket = L köşebent
shape-gusset = Berkitme
shape-slotted-plate = Kanallı plaka
shape-lifting-lug = Kaldırma mapası
shape-gear = Düz dişli
shape-polygon = Çokgen
shape-hole-grid = Delikli plaka
shape-cone = Koni açınımı
shape-link = Bağlantı kolu

## Post prosesörler

post-pulser3-laser = Pulser3 lazer
post-pulser3-plasma = Pulser3 plazma
post-pulser3-knife = Pulser3 bıçak
post-grbl-laser = Grbl lazer
post-fanuc-plasma = M03 ve M05 ile plazma
post-mill = Freze

## Değerler

script-refused = { $why }
    .remedy = Ayarları ya da betiği değiştirin.
script-refused-value = { $label }: { $why }
    .remedy = Bu değeri ya da bağlı olduğu değerleri değiştirin.
script-out-of-range = { $label }: { $least } ile { $most } arasında olmalı.
    .remedy = Bu aralıkta bir değer girin.
script-count-out-of-range = { $label }: { $least } ile { $most } arasında bir tam sayı olmalı.
    .remedy = Bu aralıkta bir tam sayı girin.

## Betiğin yazımı

script-cut-short = Betik yarıda bitiyor.
    .remedy = Açılan her parantezi kapatın.
script-expected = Burada “{ $name }” eksik.
    .remedy = Hemen öncesine de bakın. Betikler C# değil Rhai dilindedir: değişken let ile, fonksiyon fn ile başlar.
script-expected-name = Burada bir ad eksik.
    .remedy = Ad; İngilizce harfler, rakamlar ve _ içerir, rakamla başlamaz.
script-expected-value = Burada bir değer eksik ya da yanlış türde.
    .remedy = İfadeyi tamamlayın.
script-unexpected = “{ $name }” burada kullanılamaz.
    .remedy = Silin ya da önünde eksik kalanı ekleyin.
script-reserved = “{ $name }” ayrılmış bir sözcük ya da işarettir.
    .remedy = Başka bir ad kullanın. Betikler C# değil Rhai dilindedir: değişken için let, fonksiyon için fn yazın; new yazmayın.
script-left-out = Betiklerde “{ $name }” kullanılamaz.
    .remedy = Betiklerde dosya, modül, ekrana yazma ve adsız fonksiyon yoktur. Adlı fonksiyonlar kullanın; bunlar betiğin başındaki değişkenleri görür.
script-open-text = Bu metin kapanmıyor.
    .remedy = Başladığı tırnak işaretiyle kapatın.
script-twice = “{ $name }” iki kez tanımlanmış.
    .remedy = Birinin adını değiştirin.
script-inner-function = Fonksiyon, başka bir fonksiyonun ya da bloğun içinde tanımlanamaz.
    .remedy = Önündeki süslü parantezleri kapatın.
script-syntax = Bu, geçerli bir Rhai yazımı değil: { $name }
    .remedy = Satırı hazır betiklerden biriyle karşılaştırın.
script-no-entry = Betikte { $name }({ $other }) fonksiyonu yok.
    .remedy = Ekleyin: fn { $name }({ $other }) {"{ … }"}

## Çalışırken

script-unknown-name = “{ $name }” bilinmiyor.
    .remedy = Yazımını ve büyük harflerini denetleyin ya da let ile tanımlayın.
script-unknown-function = { $name } diye bir fonksiyon yok.
    .remedy = Yazımını, argümanlarının sayısını ve türlerini denetleyin.
script-unknown-property = Burada “{ $name }” diye bir özellik yok.
    .remedy = Yazımını ve büyük harflerini denetleyin.
script-unwritable-property = Burada değer atanabilecek “{ $name }” diye bir özellik yok.
    .remedy = Yazımını ve büyük harflerini denetleyin.
script-wrong-type = Bunun türü { $name }; oysa { $other } gerekiyor.
    .remedy = f64 sayı, i64 tam sayı, string metin, () ise boş demektir. round(), sayıyı tam sayıya çevirir.
script-not-whole = { $name } bir tam sayı değil.
    .remedy = round(), floor() ya da ceiling() kullanın.
script-no-item = { $name } numaralı öğe yok: öğe sayısı { $other }.
    .remedy = Öğeler 0’dan başlayarak sayılır.
script-no-list = Bu bir liste değil.
    .remedy = [1, 2] gibi bir liste ya da 0..5 gibi bir aralık verin.
script-constant = “{ $name }” değiştirilemez.
    .remedy = let ile bir değişkene kopyalayıp onu değiştirin.
script-arithmetic = Bu işlemin sonucu bir sayı değil.
    .remedy = Sıfıra bölme, negatif sayının kökü ya da aşırı büyük bir sonuç arayın.
script-failed = Betik hata verdi: { $name }
    .remedy = Bu satırı denetleyin.

## Şekil betikleri ve postlar

script-property-name = “{ $name }” bir özelliğin adı olamaz.
    .remedy = İngilizce harfler, rakamlar ve _ kullanın; formda görünecek sözleri Label ile verin.
script-property-default = “{ $name }” özelliğinin varsayılanı, alabileceği bir değer değil.
    .remedy = Addan sonra varsayılanı, en küçük ve en büyük değeri verin. Count için bunlar tam sayıdır.
script-negative-radius = { $name } yarıçapı sıfırdan küçük.
    .remedy = Onu veren hesabı denetleyin.
script-corner = Köşe, iki ya da üç sayıdan oluşmalı.
    .remedy = [x, y] ya da [x, y, yarıçap] yazın.
script-rounding = { $name }. köşeyi yuvarlatacak yer yok.
    .remedy = Yarıçapını küçültün.
script-no-contour = Yalnızca bir kontura ekleme yapılabilir; konturun içine kontur eklenemez.
    .remedy = doc.Model’e ekleyin.
script-nothing-drawn = Şekil hiçbir şey çizmedi.
    .remedy = Çizgilerini, yaylarını ya da konturlarını doc.Model.Add ile ekleyin.
script-nothing-written = Post prosesör hiçbir şey yazmadı.
    .remedy = Programı post.Add ve post.AddLine ile yazın.
script-decimals = Cmd, 0 ile { $limit } arasında ondalık basamak yazar.
    .remedy = Üçüncü argümanını denetleyin.

## Sınırlar

script-time = Betik çok uzun çalıştı: { $limit } adımı aştı.
    .remedy = Burada bitmeyen bir döngü arayın.
script-memory = Betik { $limit } MB’tan fazla bellek istiyor.
    .remedy = Durmadan büyüyen liste ya da metin arayın.
script-too-deep = Çağrılar çok derine iniyor; en çok { $limit } olabilir, uzun ifadelerde daha az.
    .remedy = Kendini durmadan çağıran bir fonksiyon arayın.
script-too-intricate = Parantezler, bloklar ve işleçler { $limit } kattan derin.
    .remedy = İfadeyi bölün ya da bir bölümünü fonksiyona taşıyın.
script-nesting = İç içe listeler { $limit } kattan derin.
    .remedy = Kendi içine konan bir liste arayın.
script-too-long = Betik { $limit } KB’tan uzun.
    .remedy = Doğru dosya olduğunu denetleyin.
script-long-text = Bir metin { $limit } MB’tan uzun.
    .remedy = Programı satır satır yazın; uzun bir programı geri okumayın.
script-too-many-items = Bir listede, içindeki listelerle birlikte { $limit } öğeden fazlası var.
    .remedy = Her öğeyi üretildiği anda kullanın.
script-too-many-variables = Burada { $limit } değişkenden fazlası var.
    .remedy = Aynı türden değerleri bir listede tutun.
script-too-many-properties = Şeklin { $limit } özellikten fazlası var.
    .remedy = Birkaç şekle bölün.
script-too-many-segments = Şekilde { $limit } çizgi ve yaydan fazlası var.
    .remedy = Daha az çizin ya da parçayı dizi olarak çoğaltın.
script-too-many-dimensions = Şekilde { $limit } ölçüden fazlası var.
    .remedy = Her deliğe değil, her özelliğe bir ölçü çizin.
script-too-many-layers = Şekilde { $limit } katmandan fazlası var.
    .remedy = Her kesim türü için bir katman kullanın.
script-too-far = Buradaki bir ölçü ya da nokta { $limit } m’nin ötesinde.
    .remedy = Ölçüler milimetredir.
script-long-program = Program { $limit } MB’tan uzun.
    .remedy = Bir kerede daha az parça işleyin ya da durmadan yazan bir döngü arayın.
