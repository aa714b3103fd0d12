//! The condition that a formula defines, as text, LaTeX and SVG. All three write the same parts in the same order.

use super::{latex, latex_math as math, svg, text, tikz};
use crate::check::Answer;
use crate::present::diagram::Diagram;
use crate::present::explain::frames::{IF_IT_FAILS, IF_IT_HOLDS, Lecture};
use crate::present::explain::{MAX_SYMBOLS, Verified, model_as_text};
use crate::present::figure::{Outline, Scene, condition, draw_model, draw_scene, draw_tableau};
use crate::report::Tableau;
use crate::report::view::View;
use crate::syntax::plain;
use std::fmt::{self, Write};

pub enum Part<'a> {
    Heading(&'static str),
    Words(String),
    Sentence(&'a str),
    Condition(Box<Scene<'a>>, String),
    Proof(Box<Verified>),
    Model(Box<Diagram<'a>>),
}

/// With `is_complete`, the tableaus of the refutations are among them.
pub fn parts<'a>(lecture: &'a Lecture, view: View, is_complete: bool) -> Vec<Part<'a>> {
    let proof = |answer: &Answer| {
        let verified = Verified::new(answer.clone()).in_notation(view.notation);
        Part::Proof(verified.with_letters(lecture.axiom().store.in_letters).into())
    };
    let mut parts = Vec::from_iter(lecture.result.sentence.as_deref().map(Part::Sentence));
    parts.extend(
        lecture
            .checked
            .condition
            .as_ref()
            .and_then(condition::lay_out)
            .map(|(scene, legend)| Part::Condition(scene.into(), legend)),
    );
    if let Some(answer) = &lecture.checked.proof {
        parts.extend([Part::Heading(IF_IT_HOLDS), proof(answer)]);
    }
    if !lecture.result.refutations.is_empty() {
        parts.push(Part::Heading(IF_IT_FAILS));
    }
    for (refutation, (answer, _)) in lecture.refutations(view).into_iter().zip(&lecture.checked.refutations) {
        parts.push(Part::Words(refutation.recipe));
        if let Some(diagram) = refutation.frame {
            parts.extend([Part::Model(diagram.into()), Part::Words(refutation.caption)]);
        }
        if is_complete {
            parts.push(proof(answer));
        }
    }
    for (heading, diagrams) in [true, false].into_iter().filter_map(|valid| lecture.samples(valid, view)) {
        parts.push(Part::Heading(heading));
        parts.extend(diagrams.into_iter().map(|diagram| Part::Model(diagram.into())));
    }
    parts
}

fn tableau(verified: &Verified) -> Result<&Tableau, fmt::Error> {
    verified.report.tableau.as_ref().ok_or(fmt::Error)
}

fn formula(lecture: &Lecture) -> String {
    text::shortened(plain(&lecture.axiom().store.pieces(lecture.axiom().formula, MAX_SYMBOLS)))
}

pub fn as_text(lecture: &Lecture, parts: &[Part], out: &mut String) -> fmt::Result {
    writeln!(out, "{}\n{} {}", formula(lecture), lecture.headline(), lecture.grounds())?;
    lecture.result.glosses.iter().try_for_each(|gloss| writeln!(out, "Sign {gloss}."))?;
    lecture.result.warnings.iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))?;
    parts.iter().try_for_each(|part| match part {
        Part::Heading(heading) => writeln!(out, "\n{heading}"),
        Part::Words(words) => writeln!(out, "  {words}"),
        Part::Sentence(sentence) => writeln!(out, "\n  {sentence}"),
        Part::Condition(..) => Ok(()),
        Part::Proof(verified) => text::write_tableau(verified, tableau(verified)?, out),
        Part::Model(diagram) => {
            let lines = model_as_text(diagram);
            writeln!(out, "    {}", lines.trim_end().replace('\n', "; "))
        }
    })
}

pub fn as_latex(lecture: &Lecture, parts: &[Part], out: &mut String) -> fmt::Result {
    latex::in_document(out, |out| {
        latex::heading(lecture.axiom(), [&lecture.headline(), &lecture.grounds()], &lecture.result.warnings, out)?;
        parts.iter().try_for_each(|part| match part {
            Part::Heading(heading) => latex::paragraph(&format!("\\bigskip\\textbf{{{heading}}}"), out),
            Part::Words(words) => latex::paragraph(&math::prose(words), out),
            Part::Sentence(sentence) => latex::paragraph(&format!("${}$", math::sentence(sentence)), out),
            Part::Condition(scene, legend) => latex::block(out, |out| tikz::scene_with_legend(scene, legend, out)),
            Part::Proof(verified) => latex::block(out, |out| latex::forest(verified, tableau(verified)?, out)),
            Part::Model(diagram) => latex::block(out, |out| tikz::picture(diagram, out)),
        })
    })
}

pub fn as_svg(lecture: &Lecture, parts: &[Part], out: &mut String) -> fmt::Result {
    let verdict = format!("{} {}", lecture.headline(), lecture.grounds());
    let mut drawings =
        vec![svg::note(&formula(lecture), svg::LARGE, svg::WRAP)?, svg::note(&verdict, svg::SMALL, svg::WRAP)?];
    for part in parts {
        match part {
            Part::Heading(text) | Part::Sentence(text) => drawings.push(svg::note(text, svg::LARGE, svg::WRAP)?),
            Part::Words(words) => drawings.push(svg::note(words, svg::SMALL, svg::WRAP)?),
            Part::Condition(scene, legend) => {
                drawings.extend(svg::with_legend(draw_scene(scene, false, None)?, legend)?)
            }
            Part::Proof(verified) => drawings.push(draw_tableau(
                verified,
                &Outline::new(tableau(verified)?),
                &Default::default(),
                svg::WRAP,
                false,
            )?),
            Part::Model(diagram) => {
                drawings.extend(svg::with_legend(draw_model(diagram, false, false)?, &diagram.legend())?)
            }
        }
    }
    svg::stack(drawings, &format!("{}: {}", formula(lecture), lecture.headline()), None, &lecture.result.warnings, out)
}
