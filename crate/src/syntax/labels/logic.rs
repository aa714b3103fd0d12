//! What stands before a turnstile and is no premise: a logic, a frame, or the empty set.

use super::glyphs::{MAX_LENGTH, is_absent, is_blank, occurrences, span, starts_with_turnstile, unbraced};
use super::kind::logic_named;
use crate::base::Error;
use crate::syntax::context::{Context, Draft};
use crate::syntax::lexer::formula_follows;
use crate::syntax::names::{is_letter, structure_in_words};
use crate::syntax::text::characters::{Font, Glyph, script_capital, spelled};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::is_one_of;
use crate::syntax::words;

/// What follows the logic in `S5 ⊢ φ`, or the empty set in `∅ ⊢ φ`.
pub fn after_logic<'a>(glyphs: &'a [Glyph], context: &Context, draft: &mut Draft) -> Result<&'a [Glyph], Error> {
    let start = glyphs.iter().take_while(|glyph| is_blank(glyph)).count();
    let mut positions = start..glyphs.len().min(start + MAX_LENGTH);
    let turnstile = positions.find(|&position| starts_with_turnstile(&glyphs[position..]));
    let (left, rest) = glyphs.split_at(turnstile.unwrap_or(0));
    let Some(name) = unbraced(left).filter(|name| !name.is_empty()) else { return Ok(glyphs) };
    let font = match left.iter().find(|glyph| glyph.char.is_alphabetic()) {
        Some(letter) if script_capital(letter.char).is_some() => Font::Script,
        letter => letter.map_or(Font::Plain, |letter| letter.font),
    };
    let first = name.split([',', ' ']).next().unwrap_or_default();
    if name == "∅" {
        return Ok(rest);
    }
    let unspaced = name.replace([' ', '_'], "");
    let is_a_tuple = is_one_of("(W,R) <W,R>", &unspaced);
    // Before a formula without a modality, a plain F is more likely a premise. The verdict is the same either way.
    let is_a_frame = is_letter(&unspaced, |char| char == 'F')
        && !stands_as_an_atom(&unspaced, rest)
        && (font != Font::Plain || seems_modal(rest));
    if is_a_tuple
        || is_a_frame
        || font == Font::Script && is_letter(&unspaced, char::is_alphabetic) && !has_script_letter(first, rest)
    {
        draft.explain(&unspaced, structure_in_words(if is_a_tuple { "F" } else { &unspaced }));
        return Ok(rest);
    } else if !is_absent(first, rest) {
        return Ok(glyphs);
    }
    let world = name.split_once(',').map(|(_, world)| world.trim());
    let is_a_world = |world: &str| is_letter(world, |char| "wuvstx".contains(char)) && is_absent(world, rest);
    let is_about_a_model = is_a_world(world.unwrap_or(&name)) && (world.is_none() || first.chars().count() == 1);
    let is_one_letter = name.chars().count() == 1;
    match logic_named(&name) {
        _ if font == Font::Script && is_about_a_model => {
            let problem = "This speaks of truth in a given model, not of validity.";
            return Err(Error::syntax(span(left), problem, "Write the model above it, or give the formula alone."));
        }
        Some(logic) if !is_one_letter || font != Font::Plain => {
            context.meet(logic, span(left), &mut draft.warnings)?;
            return Ok(rest);
        }
        Some(_) => draft.warnings.add(format!("`{name}` is read as a premise. For the logic, write `⊢_{name}`.")),
        None if is_about_a_model && name.starts_with(|char: char| char == 'w' || char.is_uppercase()) => {
            draft.warnings.add(format!("`{name}` is read as propositions that are assumed, not as a world."));
        }
        None if !is_one_letter && words::looks_like_a_logic(&name) => {
            draft.warnings.add(format!("`{name}` is read as a premise, since no logic here has that name."));
        }
        None if is_one_letter && name.starts_with(char::is_uppercase) => {
            draft.explain(&name, "an atom that is assumed, and not a logic or a set of formulas");
        }
        None => {}
    }
    Ok(glyphs)
}

/// Whether a capital occurs with no formula after it, and so is no operator there.
fn stands_as_an_atom(name: &str, glyphs: &[Glyph]) -> bool {
    name.len() > 1 && !is_absent(&name[..1], glyphs)
        || occurrences(name, glyphs).any(|at| !formula_follows(Cursor { glyphs, position: at + name.len() }))
}

/// Whether a script letter recurs, and so is an atom.
fn has_script_letter(name: &str, glyphs: &[Glyph]) -> bool {
    let is_script = |glyph: &Glyph| glyph.font == Font::Script || script_capital(glyph.char).is_some();
    glyphs.iter().any(|glyph| name.starts_with(glyph.char) && is_script(glyph))
}

fn seems_modal(glyphs: &[Glyph]) -> bool {
    let text = spelled(glyphs);
    let is_tense = |(place, _): (usize, &str)| {
        text[place + 1..].trim_start_matches(['G', 'F', 'H', 'P']).starts_with(|next: char| !next.is_uppercase())
    };
    ["□", "◇", "[]", "<>"].iter().any(|sign| text.contains(sign))
        || text.match_indices(['G', 'F', 'H', 'P']).any(is_tense)
}
