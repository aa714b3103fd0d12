//! The words of a file for KSP. They have no letter case and no indices, and none is a nominal.

use super::{Lexer, continues_name};
use crate::base::Error;
use crate::syntax::foreign::stray;
use crate::syntax::text::characters::composed;
use crate::syntax::token::Token;

impl Lexer<'_> {
    pub(super) fn ksp_word(&mut self, first: usize) -> Result<Token, Error> {
        let typed = self.input.take_while(|char| continues_name(char) || char == '_');
        let word = composed(typed.to_lowercase());
        let modality = match word.as_str() {
            "box" | "nec" | "necessary" => Token::BOX,
            "dia" | "diamond" | "pos" | "possible" => Token::DIA,
            _ if typed == "L" => Token::BOX,
            _ if typed == "M" => Token::DIA,
            "not" | "neg" => return Ok(Token::Not),
            "and" => return Ok(Token::And),
            "or" | "v" => return Ok(Token::Or),
            "imp" | "imply" | "implies" => return Ok(Token::Imp),
            "iff" => return Ok(Token::Iff),
            "true" => return Ok(Token::Top),
            "false" => return Ok(Token::Bot),
            "onlyif" => return Err(stray('←', self.input.span_from(first))),
            "start" => {
                return self.refuse(first, "`start` names the root in KSP's clauses.", "Write the formula alone.");
            }
            _ => return Ok(Token::Prop(self.draft.store.name(&word))),
        };
        // In `box 1 p` the number is the agent.
        let mut ahead = self.input;
        ahead.skip_spaces();
        let agent = ahead.take_while(|char| char.is_ascii_digit());
        if !agent.is_empty() {
            self.input = ahead;
        }
        self.modality(modality, &agent, first)
    }
}
