//! Display modules: the size, colours and speed of real glass.

use std::str::FromStr;

use crate::controller::Timing;
use crate::support::diagnostic::Error;
use crate::support::wording::choose;

/// How a display looks, and how fast its controller is. `cgrom list modules` names them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Module {
    id: &'static str,
    about: &'static str,
    /// Sizes are in mm, width by height, for 16x2 cells of 5x8 dots.
    pub(crate) dot: [f32; 2],
    pub(crate) dot_pitch: [f32; 2],
    pub(crate) cell_pitch: [f32; 2],
    pub(crate) viewing_area: [f32; 2],
    /// Glass, unlit dots and lit dots, chosen by a model from the datasheet's words.
    pub(crate) colours: [u32; 3],
    timing: Timing,
}

const GREEN: Module = Module {
    id: "green",
    about: "generic: dark dots on a yellow-green backlight",
    dot: [0.55, 0.65],
    dot_pitch: [0.60, 0.70],
    cell_pitch: [3.55, 5.95],
    viewing_area: [64.5, 16.0],
    colours: [0x9CC41C, 0x8FB618, 0x1B2A10],
    timing: Timing::HD44780,
};

// Two datasheets give no cell pitch. Theirs leaves a gap of about one dot, as the others' does.
const MODULES: [Module; 8] = [
    GREEN,
    Module {
        id: "blue",
        about: "generic: white dots on a blue backlight",
        colours: [0x1F45E0, 0x1A3BC6, 0xEAF2FF],
        ..GREEN
    },
    Module { id: "oled", about: "generic: yellow dots on black", colours: [0x08090A, 0x151614, 0xFFD93B], ..GREEN },
    Module {
        id: "bc-1602d",
        about: "grey STN, dark dots, 569 nm light",
        dot: [0.55, 0.60],
        dot_pitch: [0.60, 0.66],
        cell_pitch: [3.55, 5.88],
        viewing_area: [61.0, 15.7],
        colours: [0xAFC05A, 0xA2B354, 0x232B3C],
        timing: Timing::from_micros(1640, 40, 40),
    },
    Module {
        id: "pc1602or",
        about: "grey TN, dark dots, orange light",
        dot: [0.56, 0.66],
        dot_pitch: [0.60, 0.70],
        cell_pitch: [3.55, 5.94],
        viewing_area: [61.0, 15.8],
        colours: [0xF09A32, 0xE3902E, 0x2A1A0E],
        timing: Timing::from_micros(1520, 37, 43),
    },
    Module {
        id: "lt-1602f3",
        about: "yellow-green STN, dark dots",
        dot: [0.56, 0.66],
        dot_pitch: [0.60, 0.70],
        cell_pitch: [3.55, 5.94],
        viewing_area: [64.5, 16.0],
        colours: [0xA9C22E, 0x9BB429, 0x1C2A1A],
        timing: Timing::from_micros(1530, 39, 43),
    },
    Module {
        id: "lcm1602h",
        about: "yellow-green STN, dark dots, no light",
        dot: [0.56, 0.61],
        dot_pitch: [0.60, 0.65],
        cell_pitch: [3.55, 5.75],
        viewing_area: [66.0, 16.0],
        colours: [0x8B9A48, 0x818F43, 0x1E2724],
        timing: Timing::from_micros(1520, 38, 38),
    },
    Module {
        id: "wp1602a",
        about: "PLED, green dots on black",
        dot: [0.51, 0.60],
        dot_pitch: [0.54, 0.63],
        cell_pitch: [3.20, 5.35],
        viewing_area: [66.0, 16.0],
        colours: [0x060806, 0x111611, 0x8CF04A],
        timing: Timing::from_micros(1520, 37, 37),
    },
];

impl Module {
    /// Every module, the generic looks first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        MODULES.into_iter()
    }

    /// The name that `--module` takes.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// Its glass, in a few words.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The width and height of a dot, in mm.
    pub fn dot_size(&self) -> [f32; 2] {
        self.dot
    }

    /// How long its instructions take.
    pub fn timing(&self) -> Timing {
        self.timing
    }
}

/// The generic green one, with Hitachi's timing.
impl Default for Module {
    fn default() -> Self {
        GREEN
    }
}

impl FromStr for Module {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        choose("module", name, &MODULES.map(|module| (module.id, module)))
    }
}
