//! The stages of reading, in their order, and what they need to know beside the text.

use super::context::{Context, Draft, Surroundings};
use super::lines::Lines;
use super::model::Layout;
use super::sentence::{self, Limits, Sentence};
use super::specification;
use super::text::characters::{Glyph, glyphs, spelled};
use super::text::dialect::{self, Dialect};
use super::text::latex;
use super::text::macros::{Expansion, Macros};
use super::token::{Spanned, Token};
use super::{Id, Input, MAX_BYTES, Name, Store, Warnings, labels, lexer, names, parser, punctuation, tptp, words};
use crate::base::{Convention, Direction, Error, ErrorKind, Span, excerpt};
use crate::logic::Logic;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

#[derive(Default)]
pub struct Reader<'a> {
    context: Context,
    preamble: &'a str,
    /// Read from the preamble when a text first has a backslash.
    macros: OnceCell<Macros>,
}

/// What the later stages know of the text.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    dialect: Dialect,
    surroundings: Surroundings,
    /// The places of the macros' arguments.
    arguments: &'a [Span],
}

impl Source<'_> {
    fn may_try_again(&self, error: &Error) -> bool {
        error.kind == ErrorKind::Syntax
            && self.dialect == Dialect::Plain
            && self.surroundings == Surroundings::AsInACourse
    }
}

/// Reads the `reading` of a result, which may be longer than what was typed.
pub fn parse_printed(text: &str) -> Result<Input, Error> {
    parse_printed_in(Logic::K, text)
}

/// The same for a result in any logic. Only the temporal ones print in a way of their own.
pub fn parse_printed_in(logic: Logic, text: &str) -> Result<Input, Error> {
    let context = Context { is_printed: true, logic: logic.is_temporal().then_some(logic), ..Context::default() };
    Reader { context, ..Reader::default() }.read(text, Surroundings::AsInACourse)
}

/// Reads a sentence of a result, or of the table of conditions.
pub fn parse_printed_sentence(text: &str) -> Result<Sentence, Error> {
    check_length(text, "sentence")?;
    sentence::parse(&glyphs(text, false), Limits::PRINTED)?
        .ok_or_else(|| Error::new(ErrorKind::Syntax, "The sentence is empty."))
}

/// The definitions that a formula uses out of a preamble, one to a line. The formula reads the same with these alone.
///
/// ```
/// let preamble = r"\usepackage{amssymb} \let\B\Box \def\R{\mathbb{R}} \newcommand{\nec}{\B}";
/// assert_eq!(hybrid_tableau::used_macros(r"\nec p", preamble), "\\let\\B\\Box\n\\newcommand{\\nec}{\\B}");
/// ```
pub fn used_macros(formula: &str, macros: &str) -> String {
    if macros.is_empty() || !formula.contains('\\') { String::new() } else { Macros::new(macros).used_by(formula) }
}

fn check_length(text: &str, what: &str) -> Result<(), Error> {
    if text.len() <= MAX_BYTES {
        return Ok(());
    }
    let problem = format!("The {what} has {} bytes, and the limit is 4 MiB.", text.len());
    Err(Error::new(ErrorKind::Limit, problem).with_help("Split it into smaller parts."))
}

impl<'a> Reader<'a> {
    pub fn new(
        logic: Option<Logic>,
        macros: &'a str,
        nominals: &[String],
        convention: Convention,
    ) -> Result<Self, Error> {
        check_length(macros, "preamble")?;
        let mut reader = Reader {
            context: Context { logic, convention, ..Context::default() },
            preamble: macros,
            ..Reader::default()
        };
        for typed in nominals.iter().filter(|typed| !typed.trim().is_empty()) {
            let name = reader.name(typed).ok_or_else(|| {
                let shown = excerpt(typed);
                Error::new(ErrorKind::Option, format!("`{shown}` cannot be a nominal."))
                    .with_help("List single names, such as `a` or `w_1`.")
            })?;
            reader.context.nominals.insert(name);
        }
        Ok(reader)
    }

    pub fn formula(&self, text: &str) -> Result<Input, Error> {
        check_length(text, "input")?;
        if !tptp::is_problem(text) {
            return self.read(text, Surroundings::AsInACourse);
        }
        let mut input = tptp::read(text)?;
        input.store.traces = self.context.logic.and_then(Logic::traces);
        Ok(input)
    }

    pub fn is_temporal(&self) -> bool {
        self.context.is_temporal()
    }

    /// A formula, where a model above it has no part in the question.
    pub fn formula_alone(&self, text: &str) -> Result<Input, Error> {
        if tptp::is_problem(text) {
            return self.formula(text);
        }
        let layout = Layout::of(self, text);
        let Some(model) = layout.model()? else { return self.formula(text) };
        if let Some(thesis) = layout.thesis(self, &model.vocabulary())? {
            let problem = "This speaks of truth in the model above, not of validity.";
            return Err(Error::syntax(thesis.span, problem, "Put it to `check`, or give the formula alone."));
        }
        let mut input = self.formula(&layout.formula(None))?;
        input.warnings.push(
            "The model above the formula has no part in this answer. `check` evaluates the formula in it.".into(),
        );
        Ok(input)
    }

    /// A formula with nothing around it.
    pub fn axiom(&self, text: &str) -> Result<Input, Error> {
        check_length(text, "condition")?;
        self.read(text, Surroundings::None)
    }

    /// The characters that a text prints.
    pub(super) fn typeset(&self, text: &str) -> Result<Vec<Glyph>, Error> {
        let expansion = self.expand(glyphs(text, false))?;
        latex::typeset(&expansion.glyphs, &mut Warnings::default()).map_err(|error| expansion.blame(error))
    }

    /// The same as a string, with one space between two words.
    pub fn printed(&self, text: &str) -> Result<String, Error> {
        check_length(text, "condition")?;
        Ok(Vec::from_iter(spelled(&self.typeset(text)?).split_whitespace()).join(" "))
    }

    /// A first-order sentence, or `None` if the text is rather a modal formula.
    pub fn sentence(&self, text: &str) -> Result<Option<Sentence>, Error> {
        check_length(text, "condition")?;
        let expansion = self.expand(glyphs(text, false))?;
        let read = latex::typeset(&expansion.glyphs, &mut Warnings::default())
            .and_then(|glyphs| sentence::parse(&glyphs, Limits::TYPED));
        read.map_err(|error| expansion.blame(error))
    }

    /// The one spelling of a name, or `None` if the text is not a single name.
    pub fn name(&self, text: &str) -> Option<String> {
        lexer::single_name(&self.typeset(text).ok()?, &self.context)
    }

    /// The same, as a formula that has been read spells it.
    pub fn name_in(&self, input: &Input, text: &str) -> Option<String> {
        match input.dialect {
            Dialect::Plain => self.name(text),
            Dialect::Theory => self.name(text).map(names::folded),
            Dialect::Ksp => self.name(text).map(|_| text.trim().to_lowercase()),
        }
    }

    fn expand(&self, glyphs: Vec<Glyph>) -> Result<Expansion, Error> {
        if glyphs.iter().any(|glyph| glyph.char == '\\') {
            return self.macros.get_or_init(|| Macros::new(self.preamble)).expand(&glyphs);
        }
        let mut unchanged = Expansion::default();
        unchanged.glyphs = glyphs;
        Ok(unchanged)
    }

    fn read(&self, text: &str, surroundings: Surroundings) -> Result<Input, Error> {
        let mut glyphs = dialect::glyphs(text);
        let (dialect, body) = dialect::body(&mut glyphs)?;
        glyphs.truncate(body.end);
        glyphs.drain(..body.start);
        let mut expansion = self.expand(glyphs)?;
        let glyphs = std::mem::take(&mut expansion.glyphs);
        let source = Source { text, dialect, surroundings, arguments: &expansion.arguments };
        self.read_expanded(source, glyphs).map_err(|error| expansion.blame(error))
    }

    /// Only a text that is no formula as it stands may lose what merely looks like a remark or a label.
    fn read_expanded(&self, source: Source, mut glyphs: Vec<Glyph>) -> Result<Input, Error> {
        let refusal = match self.read_without_remark(source, &glyphs, Draft::default()) {
            Err(error) if source.may_try_again(&error) => error,
            outcome => return outcome,
        };
        let Some(remark) = labels::closing_remark(&glyphs) else { return Err(refusal) };
        let (start, mut draft) = (glyphs[remark.start].span.start as usize, Draft::default());
        draft.explain(
            &excerpt(&String::from_iter(glyphs.drain(remark).map(|glyph| glyph.char))),
            "a remark, which is dropped",
        );
        self.read_without_remark(source, &glyphs, draft)
            .map_err(|second| if refusal.start >= start { second } else { refusal })
    }

    fn read_without_remark(&self, source: Source, glyphs: &[Glyph], mut draft: Draft) -> Result<Input, Error> {
        let glyphs = latex::typeset(glyphs, &mut draft.warnings)?;
        let mut second_draft =
            Draft { warnings: draft.warnings.clone(), glosses: draft.glosses.clone(), ..Draft::default() };
        let refusal = match self.read_typeset(source, &glyphs, draft) {
            Err(error) if source.may_try_again(&error) => error,
            outcome => return outcome,
        };
        let Some(rest) = labels::after_likely_label(&glyphs, &mut second_draft) else { return Err(refusal) };
        self.read_typeset(source, rest, second_draft)
            .map_err(|second| if second.start > refusal.end { second } else { refusal })
    }

    fn read_typeset(&self, source: Source, glyphs: &[Glyph], mut draft: Draft) -> Result<Input, Error> {
        let Source { text, dialect, arguments, .. } = source;
        let (context, lines) = (&self.context, Lines::new(text));
        let formula = match dialect {
            Dialect::Plain if !context.is_printed => {
                let claim = if context.is_temporal() { specification::claim(glyphs, &mut draft)? } else { glyphs };
                labels::strip(claim, context, &mut draft)?
            }
            _ => glyphs,
        };
        if source.surroundings == Surroundings::None {
            labels::refuse_any(glyphs, formula)?;
        }
        let mut tokens = lexer::tokens(formula, context, dialect, &mut draft)?;
        tokens = lines.separate_premises(punctuation::drop_layout(&tokens, &mut draft.warnings)?);
        tokens = if context.is_temporal() {
            words::resolve_in_ltl(&tokens, context, &lines, &mut draft)?
        } else {
            words::resolve(&tokens, context, dialect, &lines, &mut draft)?
        };
        context.admit(&tokens, &lines)?;
        let Draft { mut store, mut warnings, relations, glosses } = draft;
        let has_tense_letters = relations.has_tense_letters();
        relations.check(&mut warnings)?;
        punctuation::trim(&mut tokens);
        punctuation::check_brackets(&tokens)?;
        punctuation::group_arrows(&mut tokens, dialect, &mut warnings);
        let formula = parser::parse(text, &tokens, dialect, &mut store)?;
        punctuation::check_arguments(&tokens, arguments, &mut warnings);
        labels::doubt_definition(&tokens, &store, &lines, &mut warnings);
        let premises = punctuation::count_premises(&tokens);

        let [propositions, nominals] = atoms(&tokens, &store)?;

        let has = |direction| (0..store.len() as u32).any(|id| store[Id(id)].direction() == Some(direction));
        let (has_past, has_global) = (has(Direction::Past), has(Direction::Global));
        // Without the past, a reading has □ and ◇ however they were typed.
        store.in_letters = has_past || context.is_temporal();
        store.traces = context.logic.and_then(Logic::traces);
        let (warnings, is_tense) = (warnings.0, has_past || has_tense_letters);
        Ok(Input {
            store,
            formula,
            propositions,
            nominals,
            warnings,
            glosses,
            has_past,
            has_global,
            is_tense,
            premises,
            dialect,
        })
    }
}

/// The propositions and the nominals, each in the order of the text. A result and a model know an atom only by its name.
fn atoms(tokens: &[Spanned], store: &Store) -> Result<[Vec<Name>; 2], Error> {
    let (mut atoms, mut sorts) = ([Vec::new(), Vec::new()], FxHashMap::default());
    for &(token, span) in tokens {
        let (name, is_nominal) = match token {
            Token::Prop(name) => (name, false),
            Token::Nom(name) | Token::At(name) => (name, true),
            _ => continue,
        };
        match sorts.insert(name, is_nominal) {
            None => atoms[usize::from(is_nominal)].push(name),
            Some(was_nominal) if was_nominal == is_nominal => {}
            Some(_) => {
                let problem = format!("`{}` is both a proposition and a nominal.", excerpt(store.spelling(name)));
                return Err(Error::syntax(span, problem, "Rename one of them."));
            }
        }
    }
    Ok(atoms)
}
