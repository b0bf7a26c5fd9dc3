//! Bars and big digits, from pieces that the caller supplies.

use super::canvas::{Canvas, Look, Span};

/// The characters of big text, in the order of their pieces. Each has two lines of three.
pub const BIG_CHARACTERS: &str = "0123456789- :.";
pub const BIG_WIDTH: usize = 3;
const BIG_SPACE: usize = 11;

/// Where something stands in cells that it does not fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// The spare cells follow it.
    Left,
    /// An odd spare cell follows it.
    Center,
    /// The spare cells come first.
    Right,
}

impl Align {
    /// How many of the spare cells come first.
    pub(crate) const fn lead(self, spare: usize) -> usize {
        spare * self as usize / 2
    }
}

/// `value` out of `max`, as the nearest of `steps`.
pub fn scaled(value: u16, max: u16, steps: usize) -> usize {
    let (value, max) = (u64::from(value.min(max)), u64::from(max));
    (value * steps as u64 + max / 2).checked_div(max).unwrap_or(0) as usize
}

/// `piece` gives the cell with 0 to 5 columns lit. The result says whether every cell had a slot.
pub fn bar(canvas: &mut Canvas, span: Span, value: u16, max: u16, piece: impl Fn(usize) -> Look) -> bool {
    let lit = scaled(value, max, 5 * span.width);
    let mut is_whole = true;
    for column in 0..span.visible {
        is_whole &= canvas.paint(span, column, piece(lit.saturating_sub(5 * column).min(5)));
    }
    is_whole
}

/// One of the two lines of big text, or `#` signs if it is too wide or has other characters.
///
/// `piece` takes an index into the cells of all the [`BIG_CHARACTERS`].
pub fn big(
    canvas: &mut Canvas,
    span: Span,
    line: usize,
    align: Align,
    text: impl Iterator<Item = u8> + Clone,
    piece: impl Fn(usize) -> Look,
) -> bool {
    // Digits stand a cell apart, where there is room for that.
    let fitting = [1, 0].into_iter().find_map(|gap| {
        let width = lay_out_big(text.clone(), gap, |_, _, _| {})?;
        Some((gap, align.lead(span.width.checked_sub(width)?)))
    });
    let Some((gap, lead)) = fitting else {
        canvas.fill(span, b'#');
        return false;
    };
    let mut is_whole = true;
    lay_out_big(text, gap, |column, character, part| {
        is_whole &= canvas.paint(span, lead + column, piece((2 * character + line) * BIG_WIDTH + part));
    });
    is_whole
}

/// Calls `each` with every column, its character's index and which third of that it is. Gives the width.
fn lay_out_big(text: impl Iterator<Item = u8>, gap: usize, mut each: impl FnMut(usize, usize, usize)) -> Option<usize> {
    let mut text = text.peekable();
    let (mut column, mut follows_wide, mut follows_digit) = (0usize, false, false);
    while let Some(byte) = text.next() {
        let character = BIG_CHARACTERS.bytes().position(|known| known == byte)?;
        // A space between digits is as narrow as a colon, so that the colon can blink.
        let is_between_digits = follows_digit && text.peek().is_some_and(u8::is_ascii_digit);
        let is_wide = character < BIG_SPACE || character == BIG_SPACE && !is_between_digits;
        if is_wide && follows_wide {
            column = column.saturating_add(gap);
        }
        for part in 0..if is_wide { BIG_WIDTH } else { 1 } {
            each(column, character, part);
            column = column.saturating_add(1);
        }
        (follows_wide, follows_digit) = (is_wide, byte.is_ascii_digit());
    }
    Some(column)
}
