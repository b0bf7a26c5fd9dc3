//! CGRAM slots handed out at run time.

use super::charmap::Charmap;
use super::code::{Code, Slot};
use super::glyph::FontMode;
use super::pack::{Pack, PackGlyph};
use super::rom::Rom;

/// Maps characters to cells, and lends the eight slots to those that the ROM lacks.
///
/// Redefining a slot changes every cell that shows it, so the cache leaves a slot alone until it is told that those
/// cells are gone: by [`cleared`](Self::cleared), or by two calls of [`next_frame`](Self::next_frame).
///
/// ```
/// use cgrom::{SlotCache, pack, rom};
///
/// let mut cache = SlotCache::new(&rom::A00, &[pack::LATIN]);
/// let first = cache.cells('é').next().unwrap();
/// let (slot, rows) = first.upload().unwrap(); // Send these to CGRAM, then write `first.code()`.
/// assert_eq!((slot.index(), rows), (0, pack::LATIN.glyph('é').unwrap().to_5x8()));
/// assert_eq!(cache.cells('é').next().unwrap().upload(), None);
/// ```
#[derive(Clone, Debug)]
pub struct SlotCache<'packs> {
    charmap: &'static Charmap,
    packs: &'packs [Pack],
    loaded: [Option<&'static PackGlyph>; 8],
    // One bit per slot.
    this_frame: u8,
    last_frame: u8,
    reserved: u8,
}

/// What to send for one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    code: Code,
    upload: Option<(Slot, [u8; 8])>,
    substitute: bool,
}

impl Cell {
    /// The code to write.
    pub const fn code(&self) -> Code {
        self.code
    }

    /// The rows that must be loaded into a slot before the code is written.
    pub const fn upload(&self) -> Option<(Slot, [u8; 8])> {
        self.upload
    }

    /// Whether this is a base letter or a `?`, because no pack has the character or no slot is free.
    pub const fn is_substitute(&self) -> bool {
        self.substitute
    }
}

impl<'packs> SlotCache<'packs> {
    /// A cache with every slot free. The first pack that has a character draws it.
    // Inlined for the same reason as `Encoder::new`.
    #[inline(always)]
    pub const fn new(rom: &Rom, packs: &'packs [Pack]) -> Self {
        Self { charmap: rom.charmap, packs, loaded: [None; 8], this_frame: 0, last_frame: 0, reserved: 0 }
    }

    /// Keeps a slot for the firmware's own use.
    pub fn reserve(&mut self, slot: Slot) {
        self.reserved |= bit(slot);
        self.load(slot, None);
    }

    /// Starts a frame that will draw over all of the last one. That one's slots stay safe until this one ends.
    pub fn next_frame(&mut self) {
        self.last_frame = core::mem::take(&mut self.this_frame);
    }

    /// Frees every slot, after the display was cleared. Glyphs that are still loaded are not uploaded again.
    pub fn cleared(&mut self) {
        (self.this_frame, self.last_frame) = (0, 0);
    }

    /// The cells that show a character: one, two for voiced kana and `℃`, or none for an invisible one.
    pub fn cells(&mut self, c: char) -> impl Iterator<Item = Cell> + use<> {
        let [first, second] = self.charmap.parts(c);
        let first = first.map(|part| self.cell(part));
        // One `?` stands for the whole character.
        let second = second.filter(|_| first.is_some_and(|cell| !cell.substitute));
        first.into_iter().chain(second.map(|part| self.cell(part)))
    }

    fn cell(&mut self, c: char) -> Cell {
        if let Some(code) = self.charmap.code(c) {
            return Cell { code: Code::new(code), upload: None, substitute: false };
        }
        let glyph = self.packs.iter().find_map(|pack| pack.find(c));
        glyph.and_then(|glyph| self.lend(glyph)).unwrap_or_else(|| {
            let base = glyph.and_then(|glyph| self.charmap.code(glyph.base()));
            Cell { code: Code::new(base.unwrap_or(b'?')), upload: None, substitute: true }
        })
    }

    fn lend(&mut self, glyph: &'static PackGlyph) -> Option<Cell> {
        let low = self.charmap.low_baseline;
        let rows = glyph.rows(low);
        let busy = self.this_frame | self.last_frame | self.reserved;
        let slots = || Slot::all(FontMode::Normal).zip(self.loaded);
        let free = || slots().filter(|(slot, _)| busy & bit(*slot) == 0);

        let holding = slots().find(|(_, held)| held.is_some_and(|held| held.rows(low) == rows));
        // An empty slot goes first, since a loaded one may be wanted again.
        let (slot, _) = holding.or_else(|| free().find(|(_, held)| held.is_none())).or_else(|| free().next())?;
        self.load(slot, Some(glyph));
        self.this_frame |= bit(slot);
        Some(Cell {
            code: slot.code(FontMode::Normal),
            upload: holding.is_none().then_some((slot, rows)),
            substitute: false,
        })
    }

    fn load(&mut self, slot: Slot, glyph: Option<&'static PackGlyph>) {
        if let Some(held) = self.loaded.get_mut(usize::from(slot.index())) {
            *held = glyph;
        }
    }

    /// Forgets what a slot holds, after an upload that failed.
    pub(crate) fn forget(&mut self, slot: Slot) {
        self.load(slot, None);
    }
}

fn bit(slot: Slot) -> u8 {
    1 << (slot.index() & 7)
}
