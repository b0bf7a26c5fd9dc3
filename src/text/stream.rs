//! Plans a text that is too long to hold as a Screen, and passes it on in parts.

use super::mapper::Mapper;
use super::planner::{Lines, Planner};
use super::segment::lines_of;
use super::tokens::{Percent, Token, Tokeniser};
use crate::model::screen::Screen;
use crate::support::diagnostic::{Error, Report};
use crate::support::limits::MAX_FINDINGS;

const LINES_IN_A_PART: usize = 4096;

/// Text that is cut into tokens afresh each time, since they take ten times its room.
struct Uncut<'t>(&'t str);

impl Lines for Uncut<'_> {
    fn walk(&self, mapper: &mut Mapper, each: &mut dyn FnMut(&mut Mapper, &[Token])) {
        let mut tokeniser = Tokeniser::new(Percent::Text, 1);
        for line in lines_of(self.0) {
            let tokens = tokeniser.line(line, mapper, &mut Report::new());
            each(mapper, &tokens);
        }
    }
}

impl Planner {
    /// Plans the text as one screen of any size, and passes `each` some of its lines at a time, with all its slots.
    ///
    /// No part is passed on once there is an error. The result has the slots, and no lines.
    pub fn plan_in_parts(
        &mut self,
        text: &str,
        report: &mut Report,
        mut each: impl FnMut(&Screen) -> Result<(), Error>,
    ) -> Result<Screen, Error> {
        let mut draft = self.draft(&Uncut(text));
        let (mut tokeniser, mut lines) = (Tokeniser::new(Percent::Text, 1), lines_of(text).zip(1..).peekable());
        while lines.peek().is_some() && draft.causes.len() < MAX_FINDINGS {
            for (line, number) in lines.by_ref().take(LINES_IN_A_PART) {
                let tokens = tokeniser.line(line, self.mapper(), report);
                self.add_line(&mut draft, &tokens, number, report);
                draft.screen.notes.clear();
                draft.screen.fields.clear();
            }
            if !draft.will_fail() {
                each(&draft.screen)?;
            }
            draft.screen.lines.clear();
        }
        tokeniser.end_pictures(self.mapper(), report);
        Error::check(draft.causes).map(|()| draft.screen)
    }
}
