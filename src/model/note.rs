//! What was done about a character that is not simply in the ROM.

use std::fmt;
use std::sync::Arc;

use crate::support::unicode::Likeness;

/// A character that is not simply in the ROM, and what was done about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) text: Arc<str>,
    pub(crate) kind: NoteKind,
}

impl Note {
    /// The screen's line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The place in the text, from 1, in characters as a reader counts them.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The character, composed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What was done.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }
}

/// How a character is shown. It prints as its name in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// By a glyph in a slot.
    Cgram,
    /// By another character of the ROM that looks the same.
    LookAlike,
    /// By the nearest katakana.
    Kana,
    /// By its capital.
    Upper,
    /// By a transliteration.
    Ascii,
    /// By a `?`.
    Replace,
    /// By nothing, since it is a format character.
    Invisible,
}

impl NoteKind {
    pub(crate) const NAMES: [(&str, Self); 7] = [
        ("cgram", Self::Cgram),
        ("look-alike", Self::LookAlike),
        ("kana", Self::Kana),
        ("upper", Self::Upper),
        ("ascii", Self::Ascii),
        ("replace", Self::Replace),
        ("invisible", Self::Invisible),
    ];

    /// The note that a respelling calls for, if any.
    pub(crate) fn of(likeness: Likeness) -> Option<Self> {
        match likeness {
            Likeness::Same => None,
            Likeness::NearestKana => Some(Self::Kana),
            Likeness::LookAlike => Some(Self::LookAlike),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, kind)| *kind == self).map_or("", |(name, _)| name)
    }
}

impl fmt::Display for NoteKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
