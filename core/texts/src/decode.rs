//! From a file's bytes to text, however an editor, a post-processor or a serial line left them.

use crate::check_size;
use talas_machine::Cause;

/// A file's kind is judged by this many bytes at its start.
const SAMPLE: usize = 4096;

/// The file as text with `\n` line ends. UTF-8 is not copied.
///
/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and otherwise Windows-1254.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, Cause> {
    check_size(bytes.len() as u64)?;
    if let Some(unit) = utf16_order(&bytes) {
        let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
        bytes = char::decode_utf16(units).collect::<Result<String, _>>().map_err(|_| Cause::NotText)?.into();
    }
    if is_binary(&bytes) {
        return Err(Cause::NotText);
    }
    if bytes.starts_with("\u{FEFF}".as_bytes()) {
        bytes.drain(..3);
    }
    if has(&bytes, is_padding) {
        strip_padding(&mut bytes);
        if is_binary(&bytes) || bytes.contains(&0) {
            return Err(Cause::NotText);
        }
    }
    if has(&bytes, |byte| *byte == b'\r') {
        unify_line_ends(&mut bytes);
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| not_utf8(error.as_bytes())))
}

/// Without an early exit this is done many bytes at a time.
fn has(bytes: &[u8], is_wanted: impl Fn(&u8) -> bool) -> bool {
    bytes.iter().fold(0, |found, byte| found | u8::from(is_wanted(byte))) != 0
}

/// Windows-1254, unless most of its letters are UTF-8: then another editor has added the rest.
fn not_utf8(bytes: &[u8]) -> String {
    let letters = |text: &str| text.chars().filter(|letter| !letter.is_ascii()).count() as i64;
    let lead: i64 =
        bytes.utf8_chunks().map(|chunk| letters(chunk.valid()) - chunk.invalid().len() as i64).sum();
    if lead <= 0 {
        return bytes.iter().map(windows_1254).collect();
    }
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(windows_1254))).collect()
}

fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    // Without a mark it shows by the zero that comes with each ASCII character.
    let pairs = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let filled = pairs.iter().filter(|pair| **pair != [0, 0]).count();
    let mostly_zero = |side: usize| {
        let count = pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
        count > 1 && count * 2 > filled
    };
    if bytes.starts_with(&[0xFF, 0xFE]) || mostly_zero(1) {
        Some(u16::from_le_bytes)
    } else if bytes.starts_with(&[0xFE, 0xFF]) || mostly_zero(0) {
        Some(u16::from_be_bytes)
    } else {
        None
    }
}

/// A tape's blank feed, the punch's on and off codes, and DOS's end-of-file mark.
fn is_padding(byte: &u8) -> bool {
    (*byte == 0) | (byte.wrapping_sub(0x11) < 4) | (*byte == 0x1A)
}

/// Removes the padding around lines. Within a line, padding may stand for a lost digit, so it stays.
fn strip_padding(bytes: &mut Vec<u8>) {
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let tail = bytes.iter().rposition(|byte| !is_padding(byte) && !byte.is_ascii_whitespace());
    let tail = tail.map_or(0, |last| last + 1);
    bytes.truncate(tail + bytes[tail..].iter().take_while(|byte| !is_padding(byte)).count());
    let (mut read, mut written) = (0, 0);
    while let Some(first) = bytes.get(read) {
        let padding = is_padding(first);
        let end = read + bytes[read..].iter().take_while(|byte| is_padding(byte) == padding).count();
        let between_lines =
            bytes[..written].last().is_none_or(is_break) || bytes.get(end).is_none_or(is_break);
        if !(padding && between_lines) {
            bytes.copy_within(read..end, written);
            written += end - read;
        }
        read = end;
    }
    bytes.truncate(written);
}

/// Compressed data has a control code in every ninth byte; text has a stray one at most.
fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace() && !is_padding(byte);
    sample.iter().filter(is_odd).count() > 4 + sample.len() / 20
}

/// CRs beside an LF belong to it (controls punch LF CR CR); any other CR ends a line.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    let (mut read, mut written) = (0, 0);
    while let Some(&byte) = bytes.get(read) {
        if byte != b'\r' {
            bytes[written] = byte;
            (read, written) = (read + 1, written + 1);
            continue;
        }
        let returns = bytes[read..].iter().take_while(|byte| **byte == b'\r').count();
        read += returns;
        if bytes[..written].last() != Some(&b'\n') && bytes.get(read) != Some(&b'\n') {
            bytes[written..][..returns].fill(b'\n');
            written += returns;
        }
    }
    bytes.truncate(written);
}

/// This also reads Windows-1252, but for six Icelandic letters that give way to Turkish ones.
/// A general decoder would bring the Asian tables into the page.
fn windows_1254(byte: &u8) -> char {
    const FROM_0X80: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    match *byte {
        0x80..=0x9F => FROM_0X80.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::REPLACEMENT_CHARACTER),
        0xD0 => 'Ğ',
        0xDD => 'İ',
        0xDE => 'Ş',
        0xF0 => 'ğ',
        0xFD => 'ı',
        0xFE => 'ş',
        latin_1 => char::from(latin_1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "(Talaş Ø6)\nG0 X1\n\nM30\n";

    fn decoded(bytes: &[u8]) -> String {
        decode(bytes.to_vec()).unwrap()
    }

    #[test]
    fn utf8_stays_where_it_is() {
        for file in [PROGRAM.to_owned(), format!("\u{FEFF}{}", PROGRAM.replace('\n', "\r\n"))] {
            let address = file.as_ptr();
            let text = decode(file.into_bytes()).unwrap();
            assert_eq!((text.as_str(), text.as_ptr()), (PROGRAM, address));
        }
    }

    #[test]
    fn utf16_in_both_orders_with_and_without_a_mark() {
        for mark in ["", "\u{FEFF}"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = format!("{mark}{PROGRAM}").encode_utf16().flat_map(order).collect();
                assert_eq!(decoded(&bytes), PROGRAM);
            }
        }
    }

    #[test]
    fn windows_code_pages() {
        assert_eq!(decoded(b"(\xD0\xDD\xDE\xF0\xFD\xFE \xC7\xD6\xDC)"), "(ĞİŞğış ÇÖÜ)");
        assert_eq!(decoded(b"(\x80 \x93Fr\xE4ser\x94 \x96 90\xB0 \x9F)"), "(€ “Fräser” – 90° Ÿ)");
    }

    #[test]
    fn a_stray_byte_does_not_spoil_utf8() {
        assert_eq!(decoded(&[PROGRAM.as_bytes(), b"(d\xFCz)"].concat()), format!("{PROGRAM}(düz)"));
        // The first two bytes happen to be a UTF-8 letter.
        assert_eq!(decoded(b"(\xC7\xB0 \xFE)"), "(Ç° ş)");
    }

    #[test]
    fn every_line_end_keeps_the_line_numbers() {
        for end in ["\r\n", "\r", "\n\r\r", "\r\r\n"] {
            assert_eq!(decoded(PROGRAM.replace('\n', end).as_bytes()), PROGRAM, "{end:?}");
        }
    }

    #[test]
    fn padding_goes() {
        for (before, after) in [("", "\x1A"), ("", "\x1A\r\n"), ("", "\x1A\0\0\0"), ("\0\0\x12", "\x14\0\0")]
        {
            assert_eq!(decoded(format!("{before}{PROGRAM}{after}").as_bytes()), PROGRAM);
        }
        for nothing in [&b""[..], b"\0\0\0", b"\xEF\xBB\xBF", b"\xFF\xFE"] {
            assert_eq!(decoded(nothing), "");
        }
    }

    #[test]
    fn padding_between_lines_goes_and_keeps_the_line_numbers() {
        for end in
            ["\n\0", "\0\n", "\r\n\0\0\0\0\0\0", "\r\0\n", "\r\0", "\n\x1A", "\x1A\r\n", "\n\r\r\0\x13\x11"]
        {
            let file = PROGRAM.replace('\n', end);
            assert_eq!(decoded(file.as_bytes()).trim_end(), PROGRAM.trim_end(), "{end:?}");
        }
        let leader = "\0".repeat(2 * SAMPLE);
        assert_eq!(decoded(format!("{leader}%\n{leader}{PROGRAM}").as_bytes()), format!("%\n{PROGRAM}"));
    }

    #[test]
    fn padding_within_a_line_is_never_closed_up() {
        assert_eq!(decode(b"G0 X1\x000\nM30\n".to_vec()), Err(Cause::NotText));
        assert_eq!(decoded(b"G0 X1\x1A0\nM30\n"), "G0 X1\x1A0\nM30\n");
    }

    #[test]
    fn every_encoding_with_every_line_end_and_padding() {
        const CLEAN: &str = "(ĞİŞ ğış ÇÖÜ)\n\tg0\u{A0}x–1\n\nM30\n";
        let in_1254 = |letter| (0..=255).find(|byte| windows_1254(byte) == letter).unwrap();
        for end in ["\n", "\r\n", "\r", "\r\n\0\0"] {
            for trailer in ["", "\x1A", "\0\0\0"] {
                let text = CLEAN.replace('\n', end) + trailer;
                let mut files: Vec<Vec<u8>> = vec![text.chars().map(in_1254).collect()];
                for text in [text.clone(), format!("\u{FEFF}{text}")] {
                    files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                    files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                    files.push(text.into());
                }
                files.iter().for_each(|file| assert_eq!(decoded(file), CLEAN, "{file:?}"));
            }
        }
    }

    #[test]
    fn binary_and_huge_files_are_refused() {
        assert_eq!(
            decode(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x40\0\0\0\x40\x08\x06".to_vec()),
            Err(Cause::NotText)
        );
        assert_eq!(decode((1..=255).collect()), Err(Cause::NotText));
        // A binary STL, and an archive that is mostly padding.
        assert_eq!(
            decode([&b"solid"[..], &[0; 75], &[1, 0, 0, 0], &1f32.to_le_bytes()].concat()),
            Err(Cause::NotText)
        );
        assert_eq!(
            decode([&[0; 5000][..], b"a.nc", &[0; 96], b"0000644\0G0\n"].concat()),
            Err(Cause::NotText)
        );
        assert_eq!(check_size(256 << 20), Ok(()));
        assert_eq!(decode(vec![0; (256 << 20) + 1]), Err(Cause::FileTooLarge { megabytes: 256 }));
    }
}
