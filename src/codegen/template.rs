//! Fills in the fixed parts of generated source, which are the `.in` files beside each language's writer.
//!
//! `@key@` takes a value, and `@@` is an at sign. The lines between `@if part` and `@end` are kept if the part is
//! wanted. An `@if` may have an `@else`, and may hold others.

use crate::support::diagnostic::{Diagnostic, Error};

/// The values and parts that one template is filled with.
#[derive(Default)]
pub struct Blanks {
    values: Vec<(&'static str, String)>,
    parts: Vec<(&'static str, bool)>,
}

impl Blanks {
    #[must_use]
    pub fn value(mut self, key: &'static str, value: impl ToString) -> Self {
        self.values.push((key, value.to_string()));
        self
    }

    #[must_use]
    pub fn part(mut self, name: &'static str, is_wanted: bool) -> Self {
        self.parts.push((name, is_wanted));
        self
    }

    /// Makes one pass, so the user's text in a value is never taken for a key.
    ///
    /// An unknown key or part fails even in lines that are left out, so that any test of a template checks all of it.
    pub fn fill(&self, template: &str) -> Result<String, Error> {
        let mut filled = String::new();
        let mut open_parts: Vec<bool> = Vec::new();
        for line in template.split_inclusive('\n') {
            if let Some(name) = line.strip_prefix("@if ") {
                open_parts.push(*look_up(&self.parts, name.trim_end())?);
            } else if line.trim_end() == "@else" {
                let is_wanted = open_parts.last_mut().ok_or_else(|| fault("an @else with no @if"))?;
                *is_wanted = !*is_wanted;
            } else if line.trim_end() == "@end" {
                open_parts.pop().ok_or_else(|| fault("an @end with no @if"))?;
            } else {
                let pieces = self.pieces(line)?;
                if !open_parts.contains(&false) {
                    filled.extend(pieces);
                }
            }
        }
        if open_parts.is_empty() { Ok(filled) } else { Err(fault("an @if with no @end")) }
    }

    fn pieces<'a>(&'a self, mut line: &'a str) -> Result<Vec<&'a str>, Error> {
        let mut pieces = Vec::new();
        while let Some((before, rest)) = line.split_once('@') {
            let (key, after) = rest.split_once('@').ok_or_else(|| fault("a lone @"))?;
            pieces.push(before);
            pieces.push(if key.is_empty() { "@" } else { look_up(&self.values, key)? });
            line = after;
        }
        pieces.push(line);
        Ok(pieces)
    }
}

fn look_up<'a, T>(known: &'a [(&str, T)], name: &str) -> Result<&'a T, Error> {
    let found = known.iter().find(|(key, _)| *key == name);
    found.map(|(_, value)| value).ok_or_else(|| fault(&format!("the unknown name `{name}`")))
}

fn fault(what: &str) -> Error {
    Diagnostic::error("internal", format!("a template has {what}")).with_help("this is a bug in cgrom").into()
}

#[cfg(test)]
mod tests {
    use super::Blanks;

    fn blanks() -> Blanks {
        Blanks::default().value("who", "@who@").part("yes", true).part("no", false)
    }

    #[test]
    fn parts_nest_and_values_stay_text() {
        let template = "@if yes\n@if no\nA\n@else\n@who@ @@\n@end\n@else\nB\n@end\n";
        assert_eq!(blanks().fill(template).unwrap(), "@who@ @\n");
    }

    #[test]
    fn a_slip_fails_even_where_it_is_left_out() {
        for slip in ["@whom@\n", "@who\n", "@if maybe\n@end\n", "@if yes\n", "@end\n"] {
            assert!(blanks().fill(&format!("@if no\n{slip}@end\n")).is_err(), "{slip}");
        }
    }
}
