# Makine görünümü
machine-view = Tezgâh
    .pages = Makine sayfaları
    .offsets = Ofsetler
    .tools = Takımlar
    .technology = Teknoloji
    .parameters = Parametreler
    .alarms = Alarmlar
    .counters = Sayaçlar
    .memory = Bellek
    .machines = Makineler
    .moving = Kontrol bunu yalnızca dururken kabul eder. Programın bitmesini bekleyin ya da Sıfırla'ya basın; JOG tuşlarını bırakın.
    .overridden = Bu programın Hazırlık sayfası { $name } için kendi değerini veriyor. Oradan değiştirin ya da kaldırın.
    .not-a-number = { $min } ile { $max } arasında bir sayı verin.
    .not-whole = { $min } ile { $max } arasında bir tam sayı verin.
    .unsuited = Saklanan bir ayar bu makineye uymadığı için kullanılmıyor:
    .nothing-found = Eşleşen bir şey yok.
machine-notice =
    .not-saved = Makinedeki değişiklikler bu tarayıcıya kaydedilemedi; deposu dolmuş olabilir. Siz ayrılana kadar geçerlidir: saklamak için makineyi dışa aktarın.
    .forked = Başka bir sekme de ladder'ı değiştirmiş. İkisi de saklandı: o, “{ $name }” makinesinde.
    .newer = Buradaki bir makine daha yeni bir Talaş ile kaydedilmiş. Olduğu gibi bırakıldı; açmak için yeni sayfayı kullanın.
    .damaged = Burada saklanan bir makine bozulmuş. Olduğu gibi bırakıldı.
    .other-preset = Makine, { $name } üzerinde çalışan programlar için eklendi. Kullanmak için Hazırlık'ta onu seçin.

## Ofsetler

zeros = İş ofsetleri
    .hint = Referanstan mm olarak. G92, etkin olana eklenir.
    .offset = Ofset
    .active = etkin
    .choose = { $name } için sıfır al
touch = { $name } için sıfır alma
    .axis = Sıfırı alınacak eksen
    .side = Takımın değdiği yan
    .below = − yandan
    .centre = Merkez
    .above = + yandan
    .radius = Takım yarıçapı
    .length = H{ $number } = { $length } mm hesaba katılır
    .no-length = İş milinde takım olmadığından boy hesaba katılmaz.
    .value = Bu nokta { $axis }
    .set = Ayarla
    .half = İki yanın ortası
    .first = İlk yanı al
    .second = Ortayı sıfırla
    .taken = İlk yan: { $at }
    .done = { $name } artık { $value }.
    .same-side = Eksen ilk yandan beri yer değiştirmedi. Önce öteki yana sürün.
    .unhomed = { $axis } referans almadı; konumu referanstan sonra yanlış olur. Önce referans alın.
    .locked = Makine kilidi açıkken gösterge eksenlerin yerini vermez. Önce kilidi kapatın.

## Takımlar

tool-table = Takım ofsetleri
    .hint = mm olarak; D yarıçaptır, aşınma üzerine eklenir. Boş H ya da D, takımın Hazırlık'taki gerçek ölçüsünü izler.
    .number = No
    .Length = Boy H
    .LengthWear = Boy aşınması
    .Radius = Yarıçap D
    .RadiusWear = Yarıçap aşınması
    .L = Boy L
    .R = Yarıçap R
    .DL = Boy payı DL
    .DR = Yarıçap payı DR
    .x = X geometri Ø
    .z = Z geometri
    .x-wear = X aşınma Ø
    .z-wear = Z aşınma
    .nose = Uç yarıçapı
    .tip = Uç yönü
    .lathe-hint = mm olarak; X çap üzerindendir. Bir çap 0,04 büyük çıkarsa X aşınmasına −0,04 ekleyin. Uç yönü 3 dış tornalama, 2 delik içindir. Boş alan, Hazırlık'taki takımı izler.
    .none = Bu makinede takım ofseti tablosu yok. Programları ofseti G26 ile verir.
    .in-spindle = iş milinde
    .clear = { $number }. takımın ofsetlerini sil
    .add = Ofset numarası ekle
    .more = Yalnızca ilk { $count } tanesi gösteriliyor. Satırını görmek için numarayı ekleyin.
    .from-file = Bu makinenin dosyasında { $count } takımın gerçek ölçüleri var.
    .use = Bu programda kullan
measure = Boy ölçme
    .hint = { $number }. takımın ucunu parçaya ya da üzerindeki mastara değdirin.
    .no-tool = İş milinde takım yok. MDI'da T1 M6 ile bir takım yükleyin.
    .value = { $name } içinde ucun yeri Z
    .set = H{ $number } ölç
skim = Takım ölçme
    .hint = { $number } numaralı ofsetin geometrisini ayarlar. Bir çaptan paso alın, yalnızca Z yönünde çıkıp ölçün; sonra alına değdirin.
    .zero-hint = { $number } numaralı ofset hesaba katılır. Alına değdirin; X'i yalnızca merkez kaydıysa ayarlayın.
    .no-offset = Takım çağrılmadığından ofset hesaba katılmaz. Alına değdirin ya da bir çaptan paso alıp ölçün.
    .no-tool = Takım çağrılmadı. MDI'da T ile bir takım çağırın.
    .diameter = Ucun bulunduğu çap
    .radius = Ucun bulunduğu yarıçap
    .face = Ucun yeri Z
    .set = { $axis } ayarla

## Parametreler

parameter-list = Parametreler
    .search = Parametre ara
    .group = Grup
    .all = Tüm gruplar
    .changed = Yalnızca değişenler
    .stored-only = yalnızca saklanır
    .stored-hint = Talaş bu değeri saklar, programlar okuyabilir; ancak bir etkisi yoktur.
    .range = { $min } ile { $max } arası
    .default = varsayılan { $value }
    .restore = { $name } için varsayılana dön
    .in-setup = Hazırlık'ta verilmiş

## Alarmlar

alarm-list = Alarmlar
    .standing = Şu an etkin
    .none = Etkin alarm yok.
    .show = Alarm listesi
    .history = Geçmiş
    .all = Tüm alarmlar
    .no-history = Bu makineyi henüz hiçbir alarm durdurmadı.
    .kept = Son { $count } alarm saklanır.
    .clear = Geçmişi sil
    .search = Alarm ara
    .never = Talaş'ta verilmez
    .never-hint = Bu alarmı yalnızca gerçek bir Pulser3 verir.
    .place = { $file }, satır { $line }

## Sayaçlar

counter = Sayaçlar
    .clocks = Saatler
    .parts = Yapılan parça
    .parts-hint = M02 ve M30 bir ekler.
    .parts-wanted = İstenen parça
    .parts-wanted-hint = Sayı dolunca alarm verilir; 0 ise sınır yoktur.
    .tool-life = Takımın kestiği yol
    .life-off = Sayılmıyor. PRM326 ile açılır.
    .life-endless = PRM327'de sınır yok.
    .life-of = 252 numaralı alarm { $metres } m'de gelir (PRM327).
    .cycle = Bu çevrim
    .time-on = Açık
    .time-running = Program çalışırken
    .time-cutting = Kesimde
    .time-in-alarm = Alarmda
    .clear = Sil
    .clear-named = Sil: { $name }

## Bellek

memory = Bellek haritası
    .search = Ad, sözcük ya da #değişken ara
    .area = Alan
    .named = Adı olan her şey
    .word = Sözcük
    .variable = Değişken
    .name = Ad
    .read = Okuma
    .write = Yazma
    .value = Değer
    .value-of = { $word }. sözcüğün değeri
    .legend = G: G kodu, H: HMI (bu sayfa), P: PLC. Çizgi, Talaş'ın burada tutmadığı bir değerdir.
    .pulser3 = Bunlar Pulser3'ün değişken numaralarıdır; Fanuc programlarınınki farklıdır.
    .shown = { $first }–{ $last } / { $count }
    .previous = Önceki
    .next = Sonraki
    .denied = Bu sözcüğe buradan yazılamaz.

## Makineler

machine-list = Makineleriniz
    .hint = { $name } için yazılmış her program kullanımdaki makinede çalışır.
    .use = { $name } makinesini kullan
    .settings = Değişen ayar: { $count }
    .ladder = kendi ladder'ı
    .copy = Kopyala
    .rename = Yeniden adlandır
    .export = Dışa aktar
    .import = İçe aktar…
    .reset = Hazır makineye dön
    .delete = { $name } makinesini sil
    .copy-name = { $name } (kopya)
    .fork = { $name } (öteki sekme)
    .name-question = Makinenin adı:
    .reset-question = { $name } hazır makineye döndürülsün mü? Parametreleri, ofsetleri, değişkenleri, sayaçları ve ladder'ı silinir.
    .delete-question = { $name }, ofsetleri ve ladder'ıyla birlikte silinsin mi?
    .refused = Dosya reddedildi; makine olduğu gibi kaldı.
simulated = Simülasyon
    .realistic = Gerçekçi açılış
    .realistic-hint = Kontrol, gerçeği gibi acil stopta ve referanssız açılır.
    .overtravel = Limit anahtarlarının yazılım limitlerine uzaklığı, mm
