### Bir sınıfın sonuçları: sayfada ve CSV'de.

marks = Sonuçlar
    .student = Öğrenci
    .file = Dosya
    .result = Sonuç
    .crashes = Çarpma
    .gouge = Fazla kesim (mm)
    .leftover = Kalan talaş (mm)
    .seconds = İşleme süresi (sn)
    .faults = Hatalar
    .remarks = Notlar
    .passed = Geçti
    .failed = Geçemedi
    .unmarked = Değerlendirilmedi
    .at-line = Satır { $line }: { $cause }
    .duplicate = { $file } dosyasının kopyası.
    .again = Bu öğrenci { $file } dosyasını da teslim etmiş.
