### “Bu satırı açıkla”. Cümleleri ve değerlerini yorumlayıcı seçer.

explain = Bu satırı açıkla
    .hint = İmlecin bulunduğu satırın burada ne yaptığı, yalın bir dille (F2)
    .modes = Satırdan sonra geçerli
    .waiting = Program bu satıra kadar okunuyor…
    .pass = Geçiş { $pass } / { $passes }
    .pass-open = Geçiş { $pass } / en az { $passes }
    .earlier = Önceki geçiş
    .later = Sonraki geçiş
    .follows = Açıklaması için başka bir satıra tıklayın.

in-unit = { $unit ->
        [inch] inç
       *[mm] mm
    }
in-feed = { $feed } { in-unit }/{ $per ->
        [turn] dev
       *[minute] dk
    }
in-surface = { $speed } { $unit ->
        [inch] ft/dk
       *[mm] m/dk
    }
in-turn = { $turn ->
        [counter] saat yönünün tersine
       *[clockwise] saat yönünde
    }
in-side = { $side ->
        [left] solunda
       *[right] sağında
    }
in-place = { $named ->
        [0] {""}
       *[1] { $file } dosyasında{" "}
    }{ $line }. satır
in-given = { $given ->
        [earlier] {" "}(önceki bir satırdan geliyor)
       *[here] {""}
    }

line-does =
    .never = Program bu satıra hiç gelmez: satır bir blok değildir, program sonundan sonradır, üzerinden atlanır ya da çağrılmayan bir alt programdadır.
    .after-alarm = Takım buraya kadar gelemez: { in-place }daki alarm programı daha önce durdurur.
    .refused = Kontrol bu satırı kabul etmez; program satırın hareketinden önce durur.
    .comment = Burada hiçbir şey olmaz. Açıklamalar, boş satırlar ve satır numaraları okuyan kişi ya da atlamalar içindir.
    .no-effect = Burada hiçbir şey değişmez.
    .tape-mark = % işareti program metninin başını ya da sonunu gösterir. Hareket olmaz.
    .text-ends = Program metni burada bittiği için program sona erer.
    .program = Bu, { $number } numaralı programdır. Başka programlar onu bu numarayla çağırabilir.
    .deleted = Satır “/” ile başlıyor ve Satır atla açık; bu yüzden atlanır.
    .not-deleted = “/” işareti, operatörün bu satırı Satır atla ile geçebilmesini sağlar. Burada satır çalışır.
    .computed = Değişkenler ve ifadeler hesaplanınca: { $words }.
    .millimetres = Buradan sonra ölçüler milimetredir.
    .inches = Buradan sonra ölçüler inçtir.
    .absolute = Buradan sonra eksen değerleri, parça sıfırından ölçülen konumlardır (mutlak).
    .incremental = Buradan sonra eksen değerleri, takımın bulunduğu yerden ölçülen mesafelerdir (artımlı).
    .per-minute = Buradan sonra F, bir dakikada alınan yoldur.
    .per-turn = Buradan sonra F, iş milinin bir devrinde alınan yoldur.
    .back-to-r = Delikler arasında takım yalnızca R düzlemine çıkar.
    .back-to-start = Delikler arasında takım, çevrimin başladığı yüksekliğe çıkar.
    .surface-on = Buradan sonra S kesme hızıdır: çap küçüldükçe devir artar.
    .surface-off = Buradan sonra S sabit devir sayısıdır.
    .cycle-off = Delik çevrimi biter; sonraki konumlarda delik delinmez.
    .cycle-not-on = Delik çevrimini iptal eder. Burada açık bir çevrim yok; önlem olarak yazılmış.
    .side-off = Telafi biter. Takım sonraki hareketiyle programlanan yola döner.
    .side-not-on = Telafiyi iptal eder. Burada telafi açık değil; önlem olarak yazılmış.
    .side-on = Yarıçap telafisi: takım merkezi, gidiş yönüne göre programlanan konturun { $radius } { in-unit } { in-side } kalır.
    .nose-on = Uç yarıçapı telafisi: { $radius } { in-unit } yarıçaplı uç, gidiş yönüne göre programlanan konturun { in-side } kalır.
    .radius-number = G41 ve G42 için { $number } numaralı yarıçap ofsetini seçer. Değeri { $radius } { in-unit }.
    .length-added = { $number } numaralı boy ofsetini ({ $length } { in-unit }) ekler; böylece Z, takımın ucunu gösterir.
    .length-subtracted = { $number } numaralı boy ofsetini ({ $length } { in-unit }) çıkarır.
    .length-number = { $number } numaralı boy ofsetini ({ $length } { in-unit }) seçer. Yalnızca G43 ya da G44 ile etkili olur.
    .work-offset = Konumlar { $code } iş sıfırından ölçülür. Bu sıfır, tezgâh referansına göre { $zero } noktasındadır.
    .top-speed = G96 ile iş mili { $rpm } dev/dk üstüne çıkmaz.
    .declared = Hareket olmaz; takımın bulunduğu nokta bundan sonra { $at } sayılır.
    .shifted = Hareket olmaz. Programın sıfırı artık iş sıfırından { $shift } ötededir.
    .rotated = Sonraki hareketler G69’a kadar { $centre } çevresinde { $degrees }° döndürülür.
    .tool-chosen = { $tool } numaralı takımı hazırlar. Takım ancak sonraki M06 ile iş miline takılır.
    .tool-change = { $tool } numaralı takımı takar{ $diameter ->
            [0] {""}
           *[other] ; çapı { $diameter } { in-unit }
        }. Bunun için iş mili durdurulur.
    .tool-stays = Başka bir takım seçilmediği için takım değişmez.
    .turret = Tareti { $tool } numaralı takıma döndürür ve { $offset } numaralı ofseti kullanır.
    .turret-stays = { $tool } numaralı takım zaten yerinde. Buradan sonra { $offset } numaralı ofset geçerlidir; 0, ofset yok demektir.
    .spindle-on = İş milini { in-turn } { $rpm } dev/dk ile döndürür.
    .spindle-surface = İş milini { in-turn }, { in-surface } kesme hızıyla döndürür. Takımın satır sonundaki yerinde bu { $rpm } dev/dk eder; sınır { $top }.
    .speed = İş mili devrini { $rpm } dev/dk yapar.{ $turn ->
            [stopped] {" "}Mil, M03 ya da M04 verilmeden dönmez.
           *[other] {""}
        }
    .head-off = Konturu bitirir. Işın ya da ark söner, kafa programlanan yüksekliğe döner.
    .beam-steady = Bundan sonra ilerleme hareketleri her hızda aynı güçle yakar. Hızlı hareketler yakmaz.
    .beam-dynamic = Bundan sonra ilerleme hareketleri, eksenler yavaşladıkça azalan bir güçle yakar. Hızlı hareketler yakmaz.
    .beam-power = M03 ya da M04 ile ışın, teknoloji bloğundaki gücün %{ $percent } kadarını alır.
    .extrusion-absolute = Bundan sonra E, G91 etkin değilse ekstrüderin konumudur.
    .extrusion-relative = Bundan sonra E, bloğun sürdüğü uzunluktur.
    .no-power = Torç akımını teknoloji tablosundan alır; S bir şeyi değiştirmez.
    .lead-in = Sonraki hareketler patlatma noktasından kontura girer; hız { $feed } { $unit }/dak.
    .head-cuts = Sonraki hareketler konturu keser; hız { $feed } { $unit }/dak.
    .lead-out = Sonraki hareketler konturdan çıkar. Parça düşebileceği için yükseklik sabit tutulur.
    .laser-pierces = Sacı bulur ve patlatma yapar. Kesim, { $block } numaralı teknoloji bloğunun ayarlarıyla sürer.
    .torch-pierces = Sacı bulur, arkı yakar, patlatma yapar ve kesim yüksekliğine iner.
    .torch-aside = Markalama ucu ya da işaretçiyle bir kontura başlar. Torç yanmaz.
    .speed-surface = Kesme hızını { in-surface } yapar. Takımın satır sonundaki yerinde bu { $rpm } dev/dk eder; sınır { $top }.
    .inherited = Satırda hareket kodu yok; önceki bir satırda verilen bu kod hâlâ geçerli.
    .mode-only = Sonraki satırlar için bu hareket türünü seçer. Henüz hareket olmaz.
    .rapid = Takım { $from } noktasından { $to } noktasına hızlı hareketle gider.
    .line = Takım { $from } noktasından { $to } noktasına doğrusal olarak ilerler.
    .thread = Takım { $from } noktasından { $to } noktasına, iş miliyle eş zamanlı olarak diş çeker.
    .arc = Takım { $from } noktasından { $to } noktasına { in-turn } bir yayla ilerler. Yayın yarıçapı { $radius } { in-unit }, merkezi { $centre }, açısı { $degrees }°.
    .helix = Aynı anda yay düzlemine dik de ilerler; yol bir helistir.
    .there = Takım zaten { $at } noktasında; hareket olmaz.
    .step = Eksenlerdeki değişim: { $step }.
    .step-given = Satır konum değil mesafe veriyor: değişim { $step }.
    .diameter = X çap olduğu için takımın kendisi enine { $travel } { in-unit } yol alır.
    .hundredths = Bu tezgâhta sayılar { $unit ->
            [inch] inçin binde biridir. Yukarıdaki noktalar göstergedeki gibi inç
           *[mm] milimetrenin yüzde biridir. Yukarıdaki noktalar göstergedeki gibi milimetre
        } cinsindendir.
    .feed = İlerleme { in-feed }{ in-given }.
    .feed-turn = İlerleme { in-feed }{ in-given }. Bu devirde { $rate } { in-unit }/dk eder.
    .feed-degrees = Yalnızca döner eksenler hareket ettiği için ilerleme dakikada { $feed } derecedir.
    .feed-set = Sonraki kesmeler için ilerlemeyi { in-feed } yapar.
    .pitch = Adım { $feed } { in-unit }: takım her devirde bu kadar yol alır.
    .aside = Bunlar parça konturunun noktalarıdır. Takım merkezi konturun { $radius } { in-unit } { in-side } kalır.
    .nose-aside = Bunlar parça konturunun noktalarıdır. { $radius } { in-unit } yarıçaplı uç konturun { in-side } kalır.
    .transformed = Yol ölçeklenmiş, döndürülmüş ya da aynalanmış; bu yüzden hareket parça üzerinde { $to } noktasında biter.
    .corner-chamfer = Takım { $to } noktasındaki köşeye doğru ilerler ve köşeye { $size } { in-unit } pah kırar. Yönü sonraki satır belirler.
    .corner-radius = Takım { $to } noktasındaki köşeye doğru ilerler ve köşeyi { $size } { in-unit } yarıçapla yuvarlatır. Yönü sonraki satır belirler.
    .moves = Toplam { $count } hareket yapılır; { $cuts } tanesi ilerleme hızındadır. Takım { $to } noktasında durur.
    .reach = Kesmeler { $low } ile { $high } arasındadır.
    .dwell = Eksenler { $seconds } s bekler.
    .rest = Eksenler durur ve hemen devam eder.
    .hole = { $at } konumunda bir delik işler. Takım oraya, sonra da R düzlemine ({ $r }) hızlı hareketle gider.
    .drill = { $bottom } derinliğine ilerler ve hızlı hareketle çıkar.
    .chip-break = { $bottom } derinliğine { $pecks } kademede ilerler; her kademe { $peck } { in-unit }. Talaşı kırmak için her seferinde biraz geri çekilir.
    .peck = { $bottom } derinliğine { $pecks } kademede ilerler; her kademe { $peck } { in-unit }. Talaşı boşaltmak için her seferinde delikten çıkar.
    .tap = { $bottom } derinliğine kılavuz çeker, iş milini ters çevirir ve geri çıkar. İlerleme ile devrin verdiği adım { $pitch } { in-unit }.
    .ream = { $bottom } derinliğine ilerler ve yine ilerleme hızıyla çıkar.
    .bore = Kesme { $bottom } düzeyinde biter.
    .hole-dwell = Dipte { $seconds } s bekler.
    .hole-end = Sonunda { $level } düzeyinde durur.
    .hole-row = Her biri bir adım ötede, böyle { $count } delik işler.
    .hole-again = Bunu aynı yerde { $count } kez yapar.
    .box-turn = Tek bir boyuna tornalama pasosu: dalar, boyuna keser, çıkar ve başladığı yere döner.
    .box-face = Tek bir alın pasosu: yanaşır, alnı keser, uzaklaşır ve başladığı yere döner.
    .box-thread = Tek bir diş pasosu: dalar, dişi çeker, çıkar ve başladığı yere döner.
    .roughing-set = Kaba işlemeyi ayarlar: paso derinliği { $depth } { in-unit }, her pasodan sonra geri kaçma { $escape } { in-unit }. Henüz hareket olmaz.
    .repeat-set = Yarıçapta { $x } { in-unit }, Z’de { $z } { in-unit } talaş için { $passes } paso ayarlar. Henüz hareket olmaz.
    .groove-set = Takım her kademeden sonra { $back } { in-unit } geri çekilecek. Henüz hareket olmaz.
    .thread-set = { $degrees }° uçla diş çekmeyi ayarlar: en küçük paso { $least } { in-unit }, finiş payı { $allowance } { in-unit }, { $passes } finiş pasosu, diş çıkışı adımın { $pull } katı. Henüz hareket olmaz.
    .roughing = N{ $first } – N{ $last } satırlarındaki kontura kadar, { $axis } boyunca { $depth } { in-unit } derinlikte pasolarla kaba işler.
    .repeating = N{ $first } – N{ $last } satırlarındaki konturu, her seferinde yaklaşarak { $passes } kez izler.
    .finishing = Finiş: takım N{ $first } – N{ $last } satırlarını kendi ilerlemeleriyle bir kez izler ve buraya döner.
    .allowance = Finiş için çapta { $x } { in-unit }, Z’de { $z } { in-unit } pay bırakır.
    .profile = Burada bir kaba işleme çevrimi bu satırı yalnızca parçanın biçimi için okur. Aşağıdaki hareket o biçimdir; takım şimdi bu hareketi yapmaz. Satırdaki F, G41 ve G42 yalnızca G70 onu çalıştırırken geçerlidir.
    .groove = { $axis } boyunca { $peck ->
            [0] tek seferde
           *[other] { $peck } { in-unit } derinlikte kademelerle
        } dalar ve başladığı yere döner.
    .groove-step = Kanal tek dalıştan genişse { $step } { in-unit } yana kayarak sürdürür.
    .threading = Dişin tamamını { $passes } pasoda çeker. İlk paso { $first }, son paso { $last } çapındadır.
    .call = Bir alt program çağırır. Program { in-place }dan sürer ve M99’dan sonra geri döner.
    .call-runs = Alt program { $count } kez çalışır.
    .arguments = Makroya verilen değerler: { $arguments }.
    .handed-over = Satırın diğer sözcükleri burada yürütülmez; o alt programa aktarılır.
    .goes-on = Program { in-place }dan sürer.
    .jump = Program { in-place }a atlar.
    .assign = { $name } değişkeni { $value } olur.
    .assign-empty = { $name } değişkeni boşaltılır.
    .assign-was = Önceki değeri: { $value }.
    .assign-many = Ondan sonrakiler de aynı değeri alır; toplam { $count } değişken.
    .loop-on = Koşul sağlanıyor; END’e kadar olan satırlar yürütülür.
    .loop-over = Koşul sağlanmıyor; döngü biter ve program END’den sonra sürer.
    .loop-end = Döngünün gövdesi burada biter. Program { in-place }dan sürer.
    .condition-fails = Hiçbir şey olmaz: koşul sağlanmıyor ya da bu komutun simülasyonda etkisi yok.
    .blank-form = Benzetim için ham parçanın bir köşesini verir: 0.1 en alttakini, 0.2 en üsttekini. Hiçbir şey hareket etmez.
    .tool-defined = Bu program için takımın boyunu (L) ve yarıçapını (R) verir. Takım iş miline ancak TOOL CALL ile takılır.
    .tool-fetched = Magazine takımı hazırlatır. Takım iş miline ancak TOOL CALL ile takılır.
    .tool-called = Buradan sonra { $tool } numaralı takımla{ $diameter ->
            [0] {""}
           *[other] {" "}(çap { $diameter } { in-unit })
        } çalışılır ve boyu hesaba katılır. Takım değişimi iş milini durdurur.
    .pole = Hiçbir şey hareket etmez. { $at }, C ve CP için merkez, kutupsal koordinatlar için kutuptur.
    .rounding = Önceki ve sonraki satır arasındaki köşeyi { $size } { in-unit } yarıçapla yuvarlatır.
    .chamfer = Önceki ve sonraki doğru arasındaki köşeye, her birinden { $size } { in-unit } alarak pah kırar.
    .free-pole = FK bloklarındaki kutupsal koordinatların ölçüldüğü kutbu belirler. Hareket olmaz.
    .free-choice = Buraya kadarki FK bloklarına uyan çözümlerden birini seçer.
    .free-waits = Bir doğrunun ya da yayın bilinen ölçülerini verir. Takım, sonraki bloklar gerisini belirleyene kadar bekler.
    .approach = Takımı bir yardımcı nokta üzerinden konturun ilk noktasına ({ $to }) yanaştırır. Yönü sonraki satır belirler.
    .departure = Takımı konturdan uzaklaştırır ve yarıçap telafisini bitirir. Takım merkezi { $to } noktasında durur.
    .stop = Program burada başlatma tuşunu bekler.
    .label = CALL LBL ya da atlama için bir yer işaretler. LBL 0, çalışan bir alt program varsa onu bitirir.
    .repeat = Satırlar bir kez daha işlenir. Başlangıç: { in-place }.
    .repeats-over = Bütün tekrarlar bitti; program devam eder.
    .call-label = Bir alt program çağırır; LBL 0’dan sonra geri dönülür. Devam yeri: { in-place }.
    .call-program = Başka bir programı çağırır; onun END PGM satırında geri dönülür. Başlangıç: { in-place }.
    .no-jump = Koşul sağlanmıyor; program sonraki satırla devam eder.
    .assign-text = Metni dizgi parametresinde saklar.
    .cycle-defined = Döngü { $cycle } tanımlanır. CYCL CALL ya da M99 çağırana dek hiçbir şey hareket etmez.
    .cycle-acts = Döngü { $cycle } tanımlandığı andan itibaren etkilidir; çağrılması gerekmez.
    .cycle-value = Döngü { $cycle } için değeri { $value }. Anlamını görmek için adının üzerine gelin.
    .cycle-call = Döngü { $cycle } bu konumda çalıştırılır.
    .cycle-on-pattern = Döngü { $cycle } desenin her noktasında çalıştırılır.
    .global-values = PREDEF yazılan döngü parametreleri için değerleri saklar.
    .pattern = CYCL CALL PAT için noktaları tanımlar. Henüz hiçbir şey hareket etmez.
    .contours-chosen = SL döngüleri için konturları adlandırır ya da birleştirir. Henüz hiçbir şey hareket etmez.
    .selected = Sonraki satırlar için dosyayı seçer. Henüz hiçbir şey hareket etmez.
    .datum = Hiçbir şey hareket etmez. Bu satırdan sonra sıfır noktası referans noktasına göre { $shift } konumundadır.
    .mirror = Sonraki hareketler sıfır noktasına göre { $axes } ekseninde aynalanır.
    .mirror-off = Bu satırdan sonra hiçbir eksen aynalanmış değildir.
    .rotation = Bu satırdan sonra hareketler sıfır noktası çevresinde { $degrees }° döndürülür.
    .scaling = Bu satırdan sonra X, Y ve Z yönündeki uzunluklar { $factors } ile çarpılır.
    .preset = Buradan sonra konumlar, kaydırma olmadan { $number } numaralı referans noktasından ölçülür.

line-under =
    .shifted = sıfır kaydırılmış
    .defined-cycle = döngü { $cycle } tanımlı
    .rapid = hızlı hareket
    .line = doğrusal kesme
    .arc = yay
    .thread = diş
    .cycle = tek pasolu çevrim
    .holes = delik çevrimi
    .zero = iş sıfırı
    .millimetres = milimetre
    .inches = inç
    .absolute = mutlak
    .incremental = artımlı
    .plane = { $plane } düzlemi
    .tool = takım { $tool }
    .length = boy ofseti { $number }
    .side = konturun { $radius } { in-unit } { in-side }
    .stopped = iş mili duruyor
    .spindle = { $rpm } dev/dk, { in-turn }
    .surface = { in-surface }, { in-turn }
    .feed = { in-feed }
    .no-feed = ilerleme verilmedi
    .coolant = soğutma açık
    .polar = kutupsal
    .scaled = ölçekli
    .rotated = döndürülmüş
    .mirrored = aynalanmış
    .modal-call = G66 ile makro çağrısı

## Ayar föyü

setup-sheet = Ayar föyü
    .print = Yazdır
    .waiting = Föy hazırlanıyor…
    .guess = tahmin
    .unit = Birim
    .zero = Parça sıfırı
    .zero-on-block = Kütüğün sol yüzü X{ $x }, ön yüzü Y{ $y }, üst yüzü Z{ $z }
    .zero-on-bar = Dönme ekseninde; çubuğun alnı Z{ $z }
    .holding = Bağlama
    .vice = Mengene; sıkma yüksekliği { $size }
    .clamps = Pabuç; bindirme { $size }
    .table = Doğrudan tabla üzerinde
    .spoilboard = { $size } kalınlıkta altlık üzerinde
    .chuck = Ayna; sıkma boyu { $size }
    .none = Belirtilmedi
    .tailstock = punta destekli
    .stick-out = çıkma boyu { $size }
    .model = Biçimi
    .reclamp = Parça: { $way }. Z çevresinde dönme: { $degrees }°. Kaydırma: { $shift }.
    .cuts = Kesme alanı
    .finished = Program sonunda parça
    .unfinished = Süren çalışmada parça
    .alarm = Bu programda alarm ya da çarpma var. Çalıştırmadan önce düzeltin: aşağıdaki değerler yalnızca ilk bölümüne ait olabilir.
    .number = No.
    .tool = Takım
    .offset-numbers = Ofset
    .speed = Hız
    .feed = İlerleme
    .depth = En derin
    .reach = En küçük X, Z
    .coolant = Soğutma
    .time = Süre
    .wet = Açık
    .dry = Kapalı
    .surface = { $unit ->
            [inch] ft/dk
           *[mm] m/dk
        }
    .per-turn = { in-unit }/dev
    .pitch = { in-unit } adım
    .offsets = İş sıfırları
    .offset = tezgâh referansına göre { $home }: parça sıfırı
    .offset-aside = tezgâh referansına göre { $home }, parça sıfırına göre { $shift }
    .stops = Duruşlar
    .no-stops = Programda M00 ya da M01 yok.
    .more = Listelenmeyen kayıt sayısı: { $count }
    .note = “Tahmin” işaretli bilgiler Hazırlık’ta girilmedi, programdan çıkarıldı: denetleyin. Konumlar takım ucunun parça sıfırına göre yeridir. Süreler %100 oranlarda planlanan sürelerdir; takım değişimi ve duruşlar dahil değildir.
    .set-by = Hazırlayan
    .checked-by = Kontrol eden

## Tanıtım turu

tour = Tanıtım turu
    .welcome = İlk kez mi geliyorsunuz?
    .offer = “Çevrimi başlat”a basın, bu örnek işlensin. Burada hiçbir şey kırılmaz.
    .take = Turu başlat
    .next = Sonraki durak
    .done = Turu bitir
    .skip = Turu geç
tour-title =
    .program = Program
    .scene = Parça
    .start = Kontrol ünitesi
    .explain = Bir satırı anlamazsanız
    .setup = Kütük ve takımlar
    .lessons = Kendi programınızı yazın
tour-text =
    .program = Solda program var: her satırı tezgâha bir komut. Bir sayıyı değiştirin; takım yolu siz yazarken güncellenir.
    .scene = Mavi çizgiler kesme, kesikli turuncu çizgiler boşta hızlı harekettir. Parçayı sürükleyerek döndürün. Yoldaki bir çizgiye tıklayınca satırı bulunur.
    .start = Gerçek tezgâhtaki gibi: “Çevrimi başlat” programı çalıştırır, “Beklet” duraklatır, “Sıfırla” bitirir. Şimdi başlatmayı deneyin.
    .explain = Hatalar ve çarpmalar, satırlarıyla birlikte aşağıda listelenir. “Bu satırı açıkla” ya da F2, her satırın ne yaptığını yalın bir dille anlatır.
    .setup = Hazırlık’ta tezgâhı, kütüğü ve takımları belirler, ayar föyünü yazdırırsınız.
    .lessons = Dersler frezede ve tornada ilk hareketten diş çekmeye kadar götürür. Bu turu oradan yeniden başlatabilirsiniz.
