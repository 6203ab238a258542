//! What a spreadsheet program makes of typed text, and the characters that come along unseen when text is pasted.

use std::borrow::Cow;

use icu_properties::{CodePointSetData, props::DefaultIgnorableCodePoint};

/// Soft hyphen, zero width space and word joiner. They only say where a line may break.
pub(super) const BREAK_CONTROLS: [char; 3] = ['\u{AD}', '\u{200B}', '\u{2060}'];

pub(super) fn is_invisible(c: char) -> bool {
    !c.is_ascii() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
}

/// `text` as it looks: with ordinary spaces, and without invisible characters. Other scripts keep their joiners and
/// marks of direction, and a lone character stays what it is.
pub(super) fn plain(text: &str) -> String {
    let is_ascii = text.chars().all(|c| c.is_ascii() || c.is_whitespace() || is_invisible(c));
    let is_dropped = |c: &char| if is_ascii { is_invisible(*c) } else { BREAK_CONTROLS.contains(c) };
    let kept =
        String::from_iter(text.chars().filter(|c| !is_dropped(c)).map(|c| if c.is_whitespace() { ' ' } else { c }));
    Some(kept.trim()).filter(|kept| !kept.is_empty()).unwrap_or(text).into()
}

/// Whether `text` is what a program shows for a formula that failed, in any language: `#NAME?`, `#¡REF!` or `Err:502`.
pub(super) fn is_error_value(text: &str) -> bool {
    // The others end with `!` or `?`. A shape alone would also take `#_V` and `#C/V`, which linguists write.
    const WITHOUT_MARK: &str =
        "N/A N/B N/D N/DISP N/V NV I/T Н/Д Δ/Υ YOK HIÁNYZIK NEDOSTUPNÝ NENÍ_K_DISPOZICI GETTING_DATA";
    const WORDS_FOR_ERROR: &str = "Err Error Errore Erro Eroare Fehler Fout Fel Feil Fejl Virhe Viga Błąd Chyba Hiba Hata \
        Napaka Greška Klaida Kļūda Galat Lỗi Ошибка Помилка Грешка Σφάλμα エラー 错误 錯誤 오류";
    let is_among = |words: &str, word: &str| words.split(' ').any(|own| own == word);
    let Some(word) = text.strip_prefix('#') else {
        return text.split_once([':', '：']).is_some_and(|(word, number)| {
            matches!(number.trim().parse(), Ok(500..=599)) && is_among(WORDS_FOR_ERROR, word.trim())
        });
    };
    let is_word = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && !word.contains(|c: char| c.is_lowercase() || !(c.is_alphabetic() || "/_.0".contains(c)))
    };
    // A column that is too narrow for its number shows only these signs, and CSV may be saved so.
    (word.len() > 1 && word.bytes().all(|byte| byte == b'#'))
        || is_among(WITHOUT_MARK, word)
        || word.strip_suffix(['!', '?']).is_some_and(|word| is_word(word.trim_start_matches(['¡', '¿']).trim_end()))
}

/// Whether `text` is a formula such as `=A2` or `=UPPER(B2)`, and not an alias with its marker.
pub(super) fn is_formula(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('=') else { return false };
    let after = rest.trim_start_matches(|c: char| c.is_uppercase() || "$.".contains(c));
    (rest.starts_with('"') && rest.contains('&'))
        || (after.len() < rest.len() && after.starts_with(|c: char| c == '(' || c.is_ascii_digit()))
}

pub(super) fn needs_guard(line: &str) -> bool {
    let line = line.trim_start_matches('\'');
    line.starts_with(['=', '+', '-', '@', '\t', '＝', '＋', '－', '＠']) || is_error_value(line)
}

/// Whether a spreadsheet program may make a number or a date of this text.
pub(crate) fn is_number_like(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains([' ', '\''])
}

/// Puts an apostrophe before a line that would be taken for a formula or an error value.
pub(crate) fn guard_line(line: &str) -> Cow<'_, str> {
    if needs_guard(line) { format!("'{line}").into() } else { line.into() }
}
