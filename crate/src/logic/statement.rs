//! A rule as it is written down.

use crate::base::enumerate;
use std::fmt;

/// Each line is `@i φ`, with a star after it if it is an accessibility formula. A signed rule has `T φ, i` and `i ≤ j`.
pub struct Statement<'a> {
    pub premises: &'a [&'a str],
    pub alternatives: &'a [&'a [&'a str]],
    /// The nominals that may be any of the branch, though no premise has them.
    pub any: &'a [&'a str],
    /// The nominals that must not have occurred on the branch.
    pub new: &'a [&'a str],
    pub remark: &'a str,
}

impl<'a> Statement<'a> {
    pub const fn new(premises: &'a [&'a str], alternatives: &'a [&'a [&'a str]]) -> Self {
        Statement { premises, alternatives, any: &[], new: &[], remark: "" }
    }

    pub const fn for_any(self, any: &'a [&'a str]) -> Self {
        Statement { any, ..self }
    }

    pub const fn with_new(self, new: &'a [&'a str]) -> Self {
        Statement { new, ..self }
    }

    pub const fn remarking(self, remark: &'a str) -> Self {
        Statement { remark, ..self }
    }
}

/// The comma of `T φ, i` would be taken for one of the list.
fn in_a_list(line: &&str) -> String {
    line.replace(", ", " at ")
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.alternatives.is_empty() {
            return out.write_str(self.remark);
        }
        // A premise has a star only where it must be the edge that the premise before it has made.
        let premise =
            |line: &&str| format!("{}{}", if line.ends_with('*') { "its witness " } else { "" }, in_a_list(line));
        let any = (!self.any.is_empty()).then(|| format!("for any {}", enumerate(self.any)));
        let (opening, any) = match self.premises {
            [] => (any.unwrap_or_else(|| "at any time".to_owned()), None),
            premises => (format!("from {}", enumerate(premises.iter().map(premise))), any),
        };
        let alternatives: Vec<String> =
            self.alternatives.iter().map(|lines| enumerate(lines.iter().map(in_a_list))).collect();
        write!(out, "{opening}: {}", alternatives.join(", or "))?;
        let new = (!self.new.is_empty()).then(|| format!("with {} new", enumerate(self.new)));
        let remark = (!self.remark.is_empty()).then(|| self.remark.to_owned());
        [any, new, remark].into_iter().flatten().try_for_each(|proviso| write!(out, ", {proviso}"))
    }
}

#[cfg(test)]
mod tests {
    use crate::logic::Rule;

    #[test]
    fn a_schema_is_worded_from_its_row() {
        assert_eq!(Rule::Dia.schema(), "from @i ◇φ: @i ◇j* and @j φ, with j new");
        assert_eq!(Rule::All.schema(), "from @i Aφ: @j φ, for any j");
        assert_eq!(Rule::Tri.schema(), "for any i and j: @i ◇j*, or @j i, or @j ◇i*");
        assert_eq!(Rule::Lob.schema(), "from @i ◇φ and its witness @i ◇j*: @j □¬φ");
    }
}
