//! LaTeX source as TeX sees it: its groups, its spaces, and what it passes over.

use crate::syntax::text::characters::{Glyph, spelled};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::is_one_of;
use rustc_hash::FxHashMap;

/// The environments whose content TeX does not run.
pub const UNREAD: &str = "comment verbatim verbatim* Verbatim lstlisting minted filecontents filecontents*";

pub fn is_space(char: char) -> bool {
    matches!(char, ' ' | '\n')
}

/// Takes a command, if one starts here, and returns its name.
pub fn command(input: &mut Cursor) -> Option<String> {
    if !input.eat("\\") {
        return None;
    }
    let name = input.take_while(|char| char.is_ascii_alphabetic() || char == '@');
    Some(if name.is_empty() { input.take().to_string() } else { name })
}

/// The name in braces after `\begin` or `\end`.
fn environment(mut input: Cursor) -> String {
    input.skip_spaces();
    if input.eat("{") { input.take_while(|char| char.is_ascii_alphabetic() || char == '*') } else { String::new() }
}

/// Puts spaces in place of these environments. One that is never ended runs to the end of the text.
pub fn blank_environments(glyphs: &mut [Glyph], names: &str) {
    let (mut input, mut found) = (Cursor::new(glyphs), Vec::new());
    while !input.at_end() {
        let start = input.position;
        match command(&mut input).as_deref() {
            Some("begin") if is_one_of(names, &environment(input)) => {
                let end = format!("\\end{{{}}}", environment(input));
                while !input.at_end() && !input.eat(&end) {
                    input.take();
                }
                found.push(start..input.position);
            }
            Some(_) => {}
            None => _ = input.take(),
        }
    }
    found.into_iter().flatten().for_each(|index| glyphs[index].char = ' ');
}

/// For each `{`, `\begingroup` and `\begin` that is closed, the position of what closes it.
pub fn groups(glyphs: &[Glyph]) -> FxHashMap<usize, usize> {
    let (mut input, mut open, mut closers) = (Cursor::new(glyphs), Vec::<usize>::new(), FxHashMap::default());
    let is_brace = |position: &mut usize| glyphs[*position].char == '{';
    while !input.at_end() {
        let here = input.position;
        match command(&mut input).as_deref() {
            Some("begin" | "end") if environment(input) == "document" => {}
            Some("begingroup" | "bgroup" | "begin") => open.push(here),
            Some("endgroup" | "egroup" | "end") => {
                closers.extend(open.pop_if(|last| !is_brace(last)).map(|start| (start, here)))
            }
            Some(_) => {}
            None => match input.take() {
                '{' => open.push(here),
                '}' => {
                    // The body of a macro may begin a group that another one ends.
                    while open.pop_if(|last| !is_brace(last)).is_some() {}
                    closers.extend(open.pop().map(|start| (start, here)));
                }
                _ => {}
            },
        }
    }
    closers
}

/// The text with one space for each run of spaces, and with none after the name of a command or after a comment.
pub fn with_tex_spaces(glyphs: &[Glyph]) -> String {
    let (mut input, mut text) = (Cursor::new(glyphs), String::new());
    while !input.at_end() {
        let here = input.position;
        // A comment has left no glyphs, but a gap in their places.
        let follows_a_comment =
            input.peek(0) == '\n' && here > 0 && glyphs[here - 1].span.end < glyphs[here].span.start;
        match command(&mut input) {
            Some(name) if name.starts_with(char::is_alphabetic) => {
                text += &spelled(&glyphs[here..input.position]);
                input.skip_spaces();
                text.extend(input.peek(0).is_alphabetic().then_some(' '));
            }
            Some(_) => text += &spelled(&glyphs[here..input.position]),
            None if is_space(input.peek(0)) => {
                input.skip_spaces();
                text.extend((!follows_a_comment).then_some(' '));
            }
            None => text.push(input.take()),
        }
    }
    text
}

/// TeX drops the braces of a delimited argument that is one group.
pub fn unbraced<T>(text: &[T], char: impl Fn(&T) -> char) -> &[T] {
    let (mut depth, mut is_escaped) = (0, false);
    let end = text.iter().map(&char).position(|char| {
        depth += if is_escaped { 0 } else { i32::from(char == '{') - i32::from(char == '}') };
        is_escaped = char == '\\' && !is_escaped;
        depth <= 0
    });
    match text {
        [first, inside @ .., _] if char(first) == '{' && end == Some(text.len() - 1) => inside,
        _ => text,
    }
}
