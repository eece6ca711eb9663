//! Names as the CAD program showed them. Before 2007 a DXF is in a Windows code page.

/// The letters from 0x80 on. Western and Turkish files need no table, as programs are read that way too.
const PAGES: [(&[u8], &str); 4] = [
    (
        b"1250",
        "€�‚�„…†‡�‰Š‹ŚŤŽŹ�‘’“”•–—�™š›śťžź ˇ˘Ł¤Ą¦§¨©Ş«¬-®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż\
         ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙",
    ),
    (
        b"1251",
        "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—�™љ›њќћџ ЎўЈ¤Ґ¦§Ё©Є«¬-®Ї°±Ііґµ¶·ё№є»јЅѕї\
         АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя",
    ),
    (
        b"1253",
        "€�‚ƒ„…†‡�‰�‹�����‘’“”•–—�™�›���� ΅Ά£¤¥¦§¨©�«¬-®―°±²³΄µ¶·ΈΉΊ»Ό½ΎΏ\
         ΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ�ΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ�",
    ),
    (
        b"1257",
        "€�‚�„…†‡�‰�‹�¨ˇ¸�‘’“”•–—�™�›�¯˛� �¢£¤�¦§Ø©Ŗ«¬-®Æ°±²³´µ¶·ø¹ŗ»¼½¾æ\
         ĄĮĀĆÄÅĘĒČÉŹĖĢĶĪĻŠŃŅÓŌÕÖ×ŲŁŚŪÜŻŽßąįāćäåęēčéźėģķīļšńņóōõö÷ųłśūüżž˙",
    ),
];

/// The table of the page that the header names.
pub fn of(bytes: &[u8]) -> Option<&'static str> {
    let head = &bytes[..bytes.len().min(4096)];
    let named = head.windows(9).find(|own| own[..5].eq_ignore_ascii_case(b"ANSI_"))?;
    PAGES.iter().find(|(number, _)| named.ends_with(number)).map(|(_, letters)| *letters)
}

/// UTF-8 is taken as that whatever the page. None if it is not text.
pub fn decode(bytes: &[u8], page: Option<&str>) -> Option<String> {
    let bytes = match page.filter(|_| str::from_utf8(bytes).is_err()) {
        Some(page) => {
            let letters: Vec<_> = (0..128u8).map(char::from).chain(page.chars()).collect();
            bytes.iter().map(|byte| letters[usize::from(*byte)]).collect::<String>().into_bytes()
        }
        None => bytes.to_vec(),
    };
    talas_texts::decode(bytes).ok()
}

/// With the letters that `\U+015F` and the like stand for.
pub fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\U+");
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        match piece
            .split_at_checked(4)
            .and_then(|(hex, rest)| Some((u16::from_str_radix(hex, 16).ok()?, rest)))
        {
            Some((unit, rest)) => units.extend([unit].into_iter().chain(rest.encode_utf16())),
            None => units.extend("\\U+".encode_utf16().chain(piece.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units)
}
