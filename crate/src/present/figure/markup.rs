//! Writing SVG. Whatever a user typed goes through [`Escaped`].

use super::typeset::{FONT_SIZE, Face, Run};
use serde::Serialize;
use std::fmt::{self, Display, Formatter, Write};

/// The inside of an `<svg>`, in pixels from the top left. Looks come from `figure.css`.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Drawing {
    pub width: i32,
    pub height: i32,
    pub markup: String,
}

pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|char| match char {
            '&' | '<' | '>' | '"' => write!(out, "&#{};", char as u32),
            ..' ' | '\u{fffe}' | '\u{ffff}' => out.write_char(' '),
            _ => out.write_char(char),
        })
    }
}

/// Runs as the content of a `<text>`.
pub struct Spans<'a>(pub &'a [Run]);

impl Display for Spans<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut baseline = 0;
        for run in self.0 {
            // `dy` works in every renderer, which `baseline-shift` does not.
            let wanted = if run.lowered { FONT_SIZE / 4 } else { 0 };
            let shift = wanted - std::mem::replace(&mut baseline, wanted);
            let classes = [
                (run.is_italic(), "name"),
                (run.face == Face::Nominal, "nominal"),
                (run.face == Face::Modal, "modal"),
                (run.lowered, "lowered"),
            ];
            let classes: Vec<&str> =
                classes.into_iter().filter_map(|(applies, class)| applies.then_some(class)).collect();
            out.write_str("<tspan")?;
            if !classes.is_empty() {
                write!(out, r#" class="{}""#, classes.join(" "))?;
            }
            if shift != 0 {
                write!(out, r#" dy="{shift}""#)?;
            }
            write!(out, ">{}</tspan>", Escaped(&run.text.replace(' ', "\u{a0}")))?;
        }
        Ok(())
    }
}
