//! The first pass: look-alike characters become one, invisible ones and comments go, and each keeps its place.

use crate::base::{Error, Span};

/// The combining marks of `K̂` and of `⊭`.
pub const HAT: char = '\u{302}';
pub const STRIKE: char = '\u{338}';

/// The line under the premises of a rule. No typed text has it, since full-width forms are folded.
pub const RULE: char = '＝';

/// A font never makes another name. It only tells the logic **K** from the proposition *K*.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Font {
    Plain,
    /// Bold, roman or sans-serif.
    Upright,
    /// Calligraphic or Fraktur, as models and frames are set.
    Script,
    DoubleStruck,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub char: char,
    pub span: Span,
    pub font: Font,
}

impl Glyph {
    pub fn new(char: char, span: Span) -> Glyph {
        Glyph { char, span, font: Font::Plain }
    }
}

pub fn spelled(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.char).collect()
}

/// The text with one spelling for each symbol. A run of subscript characters becomes `_{…}`.
/// With `braces_shield`, a `%` between braces starts no comment.
pub fn glyphs(text: &str, braces_shield: bool) -> Vec<Glyph> {
    let mut open_braces = 0usize;
    let mut glyphs: Vec<Glyph> = Vec::with_capacity(text.len());
    let (mut offset, mut in_comment, mut in_subscript, mut escaped) = (0, false, false, false);
    for typed in text.chars() {
        let span = Span { start: offset, end: offset + typed.len_utf16() as u32 };
        offset = span.end;
        let char = if typed.is_ascii_graphic() { typed } else { fold(typed) };
        in_comment = if in_comment { char != '\n' } else { char == '%' && !escaped && open_braces == 0 };
        if in_comment || is_invisible(char) {
            continue;
        }
        escaped = char == '\\' && !escaped;
        if braces_shield {
            open_braces = (open_braces + usize::from(char == '{')).saturating_sub(usize::from(char == '}'));
        }
        let lowered = subscript(char);
        if lowered.is_some() && in_subscript {
            glyphs.pop();
        }
        let is_bold_or_sans = matches!(typed, '𝐀'..='𝐳' | '𝖠'..='𝘇');
        let font = if is_bold_or_sans { Font::Upright } else { Font::Plain };
        let mut push = |char| glyphs.push(Glyph { char, span, font });
        match (lowered, char) {
            (Some(inner), _) if in_subscript => [inner, '}'].into_iter().for_each(push),
            (Some(inner), _) => ['_', '{', inner, '}'].into_iter().for_each(push),
            (None, '″') => "''".chars().for_each(push),
            (None, '‴') => "'''".chars().for_each(push),
            (None, 'ﬀ'..='ﬄ') => {
                ["ff", "fi", "fl", "ffi", "ffl"][char as usize - 'ﬀ' as usize].chars().for_each(push)
            }
            (None, _) => push(char),
        }
        in_subscript = lowered.is_some();
    }
    glyphs
}

/// Blanks the `{…}` comments of a HyLoRes file.
pub fn blank_braced_comments(glyphs: &mut [Glyph]) -> Result<(), Error> {
    let mut open = Vec::new();
    for glyph in glyphs {
        let was_inside = !open.is_empty();
        match glyph.char {
            '{' => open.push(glyph.span),
            '}' => _ = open.pop(),
            _ => {}
        }
        if was_inside || !open.is_empty() {
            glyph.char = ' ';
        }
    }
    open.pop().map_or(Ok(()), |span| Err(Error::syntax(span, "This comment is never closed.", "End it with `}`.")))
}

fn is_invisible(char: char) -> bool {
    matches!(char, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{1a}')
}

fn subscript(char: char) -> Option<char> {
    if char.is_ascii() {
        return None;
    }
    let position = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".chars().position(|small| small == char)?;
    Some(b"0123456789aehijklmnoprstuvx"[position] as char)
}

pub fn fold(char: char) -> char {
    match char {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ if char.is_whitespace() => ' ',
        '！'..='～' => char::from_u32(char as u32 - 0xfee0).unwrap_or(char),
        '◻' | '☐' | '◽' | '⬜' | '▫' | '▢' | '⃞' | '⌷' | '⎕' | '❏' | '❐' | '❑' | '❒' | '⧠' | '🔲' | '🞎' => {
            '□'
        }
        '◊' | '⋄' | '♢' | '⬦' | '⬨' | '⟠' | '⬫' | '🔷' | '🔹' | '🔶' | '🔸' => '◇',
        '◼' | '⬛' | '◾' | '▪' | '⊟' => '■',
        '⧫' | '⬥' => '◆',
        '￢' | '∼' | '˜' | '⁓' | '〜' | '⌐' | '∽' => '¬',
        '⋀' | '˄' | '⟑' | '⋏' => '∧',
        '⋁' | '˅' | '⟇' | '⋎' => '∨',
        '⇒' | '⟶' | '⟹' | '⊃' | '➝' | '➔' | '➜' | '➞' | '➙' | '➡' | '⇨' | '⇾' | '⭢' | '⮕' | '￫' | '🡒' | '🡢' => {
            '→'
        }
        '⟛' | '⟚' | '⇔' | '⟷' | '⟺' | '≡' | '⇿' | '⬌' | '⬄' | '⭤' | '🡘' => '↔',
        '⇐' | '⟵' | '⟸' | '⊂' | '⬅' => '←',
        '⊢' | '⊧' | '⊦' | '⊩' | '⊫' | '⟝' | '├' | '╞' | '∴' => '⊨',
        '⫤' | '⫣' => '⊣',
        '⊬' | '⊮' | '⊯' => '⊭',
        '⟙' => '⊤',
        '⟂' | '⟘' => '⊥',
        '−' | '‐'..='―' | '﹣' | '─' | '➖' => '-',
        '∣' | '│' | '¦' | '‖' | '∥' => '|',
        '′' | '’' | '\u{374}' | 'ʹ' | 'ʼ' | '´' => '\'',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '⟮' | '❨' => '(',
        '⟯' | '❩' => ')',
        '∶' => ':',
        '⩴' | '≝' | '≜' => '≔',
        '\u{387}' => '·',
        '、' => ',',
        '。' => '.',
        '\u{37e}' => ';',
        'ˆ' => '^',
        'ℎ' => 'h',
        'ℓ' => 'l',
        'ϕ' => 'φ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        'µ' => 'μ',
        '\u{1d400}'..='\u{1d7ff}' => mathematical(char as usize).unwrap_or(char),
        _ => char,
    }
}

/// The plain letter behind a bold, italic, sans-serif or typewriter one. Script and Fraktur letters stay apart.
fn mathematical(code: usize) -> Option<char> {
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    match code {
        0x1d400..0x1d49c | 0x1d5a0..0x1d6a4 => LATIN.chars().nth((code - 0x1d400) % 52),
        0x1d6a8..0x1d7ca => GREEK.chars().nth((code - 0x1d6a8) % 58),
        0x1d7ce.. => char::from_digit(((code - 0x1d7ce) % 10) as u32, 10),
        _ => None,
    }
}

/// The capital behind a script or Fraktur one.
pub fn script_capital(char: char) -> Option<char> {
    let index = match char {
        '\u{1d49c}'..'\u{1d538}' | '\u{1d56c}'..'\u{1d5a0}' => (char as usize - 0x1d49c) % 52,
        _ => {
            return "ℬℰℱℋℐℒℳℛℭℌℑℜℨ".chars().zip("BEFHILMRCHIRZ".chars()).find(|pair| pair.0 == char).map(|pair| pair.1);
        }
    };
    ('A'..='Z').nth(index)
}

/// A name in Unicode's composed form, so that `é` is one name however it was typed.
pub fn composed(name: String) -> String {
    if name.is_ascii() {
        return name;
    }
    // The host has these tables already, which keeps them out of the download.
    #[cfg(target_arch = "wasm32")]
    return js_sys::JsString::from(name).normalize("NFC").into();
    #[cfg(not(target_arch = "wasm32"))]
    unicode_normalization::UnicodeNormalization::nfc(name.as_str()).collect()
}
