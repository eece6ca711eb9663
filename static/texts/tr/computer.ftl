## Bu bilgisayardaki sayfa

computer = Bu bilgisayar
    .install = Uygulama olarak yükle
    .update = Şimdi güncelle
    .clear = Bu bilgisayarı temizle…
    .clear-question = Talaş'ın bu tarayıcıda sakladığı bütün programlar, makineler, alıştırmalar ve ders ilerlemesi silinsin mi? Açık olan diğer Talaş sekmeleri de temizlenir. Geri alınamaz: saklamak istediklerinizi önce dışa aktarın.
    .cleared = Talaş'ın bu tarayıcıda sakladığı her şey silindi. İndirilenler klasöründeki dosyalar duruyor.
    .not-cleared = Tarayıcı her şeyin silinmesine izin vermedi. Bu sitenin verilerini tarayıcı ayarlarından temizleyin.
    .connected = Bu sekmede ya da başka bir sekmede gerçek bir makine bağlı. Önce bağlantıyı kesin.
    .not-fetched = Sayfanın bir bölümü indirilemedi. Bağlantıyı denetleyip yeniden deneyin ya da sayfayı yeniden yükleyin.
offline =
    .insecure = Çevrimdışı kullanım, yükleme ve USB için https adresi ya da localhost gerekir.
    .fetching = Sayfa, çevrimdışı kullanım için indiriliyor…
    .ready = Sayfa burada çevrimdışı da çalışır.
    .outdated = Talaş'ın yeni sürümü hazır. Güncelleme sayfayı yeniden yükler; çalışmalarınız korunur.
    .failed = Bu tarayıcı sayfayı çevrimdışı kullanım için saklamadı. Sonraki ziyarette yeniden dener.
