//! Where the lists of numbers stand in source, and what their declarations and calls say about them.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::list::{Array, hex_string, joined_lists, yaml_list};
use super::tokens::{Kind, Sibling, Token, escaped_bytes, siblings};

const GLYPH_LOADERS: [&str; 7] = [
    "createchar",
    "create_char",
    "custom_char",
    "upload_character",
    "set_character",
    "lcd_create_char",
    "createcustomchar",
];
const WIDE_TYPES: [&str; 14] = [
    "int", "long", "short", "float", "double", "word", "uint16_t", "int16_t", "uint32_t", "int32_t", "u16", "u32",
    "i32", "usize",
];
/// Python's calls that leave a list's numbers as they are, and those that reorder them.
const CONVERSIONS: [&str; 5] = ["bytes", "bytearray", "tuple", "list", "enumerate"];
const REORDERINGS: [&str; 3] = ["reversed", "sorted", "map"];
/// Words after which a bracket opens a value, and no call or index.
const BEFORE_VALUES: [&str; 3] = ["in", "return", "yield"];

/// One variable, or one value outside any, and all the lists in it.
#[derive(Default)]
pub struct Declaration<'a> {
    pub name: Option<&'a str>,
    pub line: usize,
    /// Set where its C declarator has several lengths, so that each of its lists is a row.
    pub is_table: bool,
    /// Set where designators such as `[2] =` put its items out of their written order.
    pub is_reordered: bool,
    /// Set where it is written in a call that is not known to load a glyph.
    pub is_argument: bool,
    /// The last length in its C declarator.
    pub inner_length: Option<usize>,
    pub has_wide_type: bool,
    /// Set where it is written in a call that loads a glyph.
    pub is_loaded: bool,
    pub arrays: Vec<Array<'a>>,
}

#[derive(Default)]
pub struct Source<'a> {
    pub declarations: Vec<Declaration<'a>>,
    /// The words in calls that load glyphs.
    pub loaded_names: HashSet<&'a str>,
    /// The variables that such calls end with, and their slot if it is always one plain number.
    pub slots: HashMap<&'a str, Option<u32>>,
    constants: HashMap<&'a str, Option<u32>>,
    /// ESPHome's `position` and `data` come in either order, so whichever is first waits here.
    position: Option<u32>,
    unplaced: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Context<'a> {
    /// Set within a value, where lists join the last declaration.
    in_value: bool,
    in_loader: bool,
    in_other_call: bool,
    /// Set where the value is only an operand.
    in_expression: bool,
    key: Option<&'a str>,
    /// The slot that the call around the value loads.
    slot: Option<u32>,
}

impl<'a> Source<'a> {
    pub fn of(tokens: &[Token<'a>]) -> Self {
        let mut source = Self { constants: constants(tokens), ..Self::default() };
        source.walk(tokens, Context::default());
        let is_loaded =
            |declaration: &Declaration| declaration.name.is_some_and(|name| source.slots.contains_key(name));
        source.declarations.retain(|declaration| !declaration.arrays.is_empty() || is_loaded(declaration));
        source
    }

    fn walk(&mut self, tokens: &[Token<'a>], context: Context<'a>) {
        let items: Vec<Sibling> = siblings(tokens).collect();
        // A declaration's head is short, and the bound keeps a long statement linear.
        const LONGEST_HEAD: usize = 24;
        let (mut start, mut next) = (0, 0);
        while let Some(&(token, inner)) = items.get(next) {
            let at = next;
            next += 1;
            let before = at.checked_sub(1).map(|at| items[at].0);
            let continues = before.is_some_and(|before| before.line == token.line || before.is("="))
                || token.is("=")
                || token.text == "{";
            start = if continues { start.max(at.saturating_sub(LONGEST_HEAD)) } else { at };
            let head = &items[start..at];
            let follows_name = before.is_some_and(|before| {
                before.line == token.line
                    && (matches!(before.kind, Kind::Group { .. })
                        || before.kind == Kind::Word && !BEFORE_VALUES.contains(&before.text))
            });
            match token.kind {
                Kind::Mark if token.is(";") || token.is(",") => start = next,
                Kind::Word if context.in_loader => drop(self.loaded_names.insert(token.text)),
                Kind::Number(value) if matches!(head, [.., (key, _), (colon, _)] if key.text.eq_ignore_ascii_case("position") && colon.is(":")) => {
                    self.place(value)
                }
                Kind::Mark if token.is("-") => (self.position, self.unplaced) = (None, None),
                Kind::Mark if token.is(":") => {
                    if let Some((array, length)) = yaml_list(&items[next..]) {
                        self.add(Array { line: token.line, ..array }, &items[start..next], context);
                        next += length;
                    }
                }
                Kind::Text { is_bytes } => {
                    let pieces = items[at..].iter().take_while(|(piece, _)| matches!(piece.kind, Kind::Text { .. }));
                    next = at + pieces.count();
                    let bytes: Option<Vec<Vec<u8>>> =
                        items[at..next].iter().map(|(piece, _)| escaped_bytes(piece.text)).collect();
                    // A string of codes that is passed to `print` has the look of a glyph, and no name.
                    let is_named = context.in_value || context.in_loader || head.iter().any(|(token, _)| token.is("="));
                    if let Some(bytes) = bytes.map(|pieces| pieces.concat())
                        && (is_bytes || bytes.len() >= 7)
                        && (is_named || !context.in_other_call)
                    {
                        let values = bytes.into_iter().map(u32::from).collect();
                        let in_expression = context.in_expression || is_operand(&items, at..next);
                        self.add(
                            Array { line: token.line, values, is_string: true, ..Array::default() },
                            head,
                            Context { in_expression, ..context },
                        );
                    }
                }
                Kind::Group { .. } if token.text == "[" && follows_name => {
                    self.walk(inner, Context { in_value: false, ..context })
                }
                Kind::Group { .. }
                    if token.text == "["
                        && context.in_value
                        && items.get(next).is_some_and(|(after, _)| after.is("=")) =>
                {
                    if let ([Token { kind: Kind::Number(place), .. }], Some(last)) =
                        (inner, self.declarations.last_mut())
                    {
                        last.is_reordered |= *place as usize != last.arrays.len();
                    }
                }
                Kind::Group { .. } if token.text == "(" && follows_name => {
                    let callee = before.map(|word| word.text).unwrap_or_default();
                    let in_expression = context.in_expression || is_operand(&items, at - 1..next);
                    self.call(&callee.to_ascii_lowercase(), inner, head, Context { in_expression, ..context });
                }
                Kind::Group { .. } => {
                    let found = joined_lists(&items[at..]);
                    next = at + found.as_ref().map_or(1, |(_, length)| *length);
                    let is_looped_over = context.in_value && before.is_some_and(|word| word.text == "in");
                    let in_expression =
                        context.in_expression || is_looped_over || token.text != "{" && is_operand(&items, at..next);
                    self.group(found.map(|(array, _)| array), items[at], head, Context { in_expression, ..context });
                    start = if token.text == "{" { next } else { start };
                }
                _ => {}
            }
        }
    }

    fn group(
        &mut self,
        found: Option<Array<'a>>,
        (open, inner): Sibling<'_, 'a>,
        head: &[Sibling<'_, 'a>],
        context: Context<'a>,
    ) {
        let in_table = context.in_value && self.declarations.last().is_some_and(|last| last.is_table);
        let blank_row = || Array { line: open.line, is_decimal: true, ..Array::default() };
        if let Some(array) = found.or_else(|| (in_table && inner.is_empty()).then(blank_row)) {
            return self.add(array, head, context);
        }
        (self.position, self.unplaced) = (None, None);
        let context = self.enter(head, context);
        self.walk(inner, context);
    }

    fn call(&mut self, callee: &str, arguments: &[Token<'a>], head: &[Sibling<'_, 'a>], mut context: Context<'a>) {
        if let Some(array) = hex_string(arguments).filter(|_| callee == "fromhex") {
            return self.add(array, head, context);
        }
        if GLYPH_LOADERS.contains(&callee) {
            context.in_loader = true;
            let slot = match arguments {
                [first, comma, ..] if comma.is(",") => first.number().or_else(|| *self.constants.get(first.text)?),
                _ => None,
            };
            context.slot = slot.filter(|slot| *slot < 8);
            if let [.., glyph @ Token { kind: Kind::Word, .. }] = arguments {
                record(&mut self.slots, glyph.text, context.slot);
            }
        }
        context.in_expression |= REORDERINGS.contains(&callee);
        context.in_other_call |= !context.in_loader && !CONVERSIONS.contains(&callee);
        let context = self.enter(head, context);
        self.walk(arguments, context);
    }

    fn place(&mut self, position: u32) {
        match self.unplaced.take().and_then(|index| self.declarations.get_mut(index)) {
            Some(data) => {
                (data.name, data.is_loaded) = (None, true);
                data.arrays.iter_mut().for_each(|array| array.position = Some(position));
            }
            None => self.position = Some(position),
        }
    }

    /// The context within a group that follows `head`. An assignment there starts a declaration.
    fn enter(&mut self, head: &[Sibling<'_, 'a>], context: Context<'a>) -> Context<'a> {
        let is_assignment = head.iter().any(|(token, _)| token.is("="));
        if context.in_value {
            let is_keyed = is_assignment || head.iter().any(|(token, _)| token.is(":"));
            let designator = match head {
                [
                    ..,
                    (Token { text: "[", .. }, [Token { kind: Kind::Word, text, .. }]),
                    (Token { text: "=", .. }, _),
                ] => Some(*text),
                _ => None,
            };
            return Context {
                key: declaration(head).name.filter(|_| is_keyed).or(designator).or(context.key),
                ..context
            };
        }
        if is_assignment {
            self.declarations.push(Declaration { is_loaded: context.in_loader, ..declaration(head) });
        }
        Context { in_value: is_assignment, ..context }
    }

    fn add(&mut self, array: Array<'a>, head: &[Sibling<'_, 'a>], context: Context<'a>) {
        let context = self.enter(head, context);
        if !context.in_value {
            self.declarations.push(Declaration {
                is_loaded: context.in_loader,
                is_argument: context.in_other_call,
                ..declaration(head)
            });
        }
        let Some(last) = self.declarations.last_mut() else { return };
        last.arrays.push(Array {
            key: context.key,
            position: context.slot,
            has_expressions: array.has_expressions || context.in_expression,
            ..array
        });
        if !context.in_value && last.name.is_some_and(|name| name.eq_ignore_ascii_case("data")) {
            self.unplaced = Some(self.declarations.len() - 1);
            self.position.take().into_iter().for_each(|position| self.place(position));
        }
    }
}

/// Keeps a name's number for as long as every mention agrees on it.
fn record<'a>(numbers: &mut HashMap<&'a str, Option<u32>>, name: &'a str, number: Option<u32>) {
    numbers.entry(name).and_modify(|known| *known = number.filter(|_| *known == number)).or_insert(number);
}

/// The numbers that `#define` or an assignment gives to names in capitals, where each name has just one.
fn constants<'a>(tokens: &[Token<'a>]) -> HashMap<&'a str, Option<u32>> {
    let mut constants = HashMap::new();
    for at in 0..tokens.len() {
        let (name, value, after) = match &tokens[at..] {
            [define, name, value, after @ ..] if define.text == "define" => (name, value, after),
            [name, equals, value, after @ ..] if equals.is("=") && !name.text.contains(char::is_lowercase) => {
                (name, value, after)
            }
            _ => continue,
        };
        let is_whole = after.first().is_none_or(|next| next.line > value.line || next.is(";") || next.is(","));
        record(&mut constants, name.text, value.number().filter(|_| is_whole));
    }
    constants
}

/// Whether an operator or an index stands beside these items, on their line.
fn is_operand(items: &[Sibling], span: Range<usize>) -> bool {
    let is_operator = |token: &Token| token.is("+") || token.is("*");
    let Some(((first, _), (last, inner))) = items.get(span.start).zip(items.get(span.end - 1)) else { return false };
    let last_line = inner.last().unwrap_or(last).line;
    items[..span.start].last().is_some_and(|(before, _)| is_operator(before) && before.line == first.line)
        || items.get(span.end).is_some_and(|(after, inner)| {
            (is_operator(after) && after.line == last_line)
                || (after.text == "[" && inner.iter().any(|token| token.is(":") || token.is("::")))
        })
}

/// What the tokens before a value declare.
fn declaration<'a>(head: &[Sibling<'_, 'a>]) -> Declaration<'a> {
    let up_to = |mark: &str| head.iter().position(|(token, _)| token.is(mark));
    let declarator = &head[..up_to("=").unwrap_or(head.len())];
    let is_index = |(token, _): &Sibling| token.text == "[" && matches!(token.kind, Kind::Group { .. });
    let typed_after = up_to(":").filter(|colon| *colon < declarator.len());
    let name_end = typed_after.or(declarator.iter().position(is_index)).unwrap_or(declarator.len());
    let is_name = |token: &Token| {
        matches!(token.kind, Kind::Word | Kind::Text { .. })
            && !token.text.eq_ignore_ascii_case("PROGMEM")
            && !token.text.starts_with("__")
    };
    let has_declarator = declarator.len() < head.len()
        || name_end < head.len()
        || head.first().is_some_and(|(word, _)| word.text == "define");
    let inner_length = match declarator.iter().rfind(|item| is_index(item)) {
        Some((_, [length])) => length.number().map(|length| length as usize),
        _ => None,
    };
    let mut words =
        declarator.iter().flat_map(|(token, inner)| [*token].into_iter().chain(inner.iter().take(3).copied()));
    Declaration {
        name: declarator[..name_end]
            .iter()
            .map(|(token, _)| token)
            .rfind(|token| is_name(token))
            .map(|token| token.text)
            .filter(|_| has_declarator),
        line: head.first().map_or(1, |(token, _)| token.line),
        is_table: typed_after.is_none() && declarator.iter().filter(|item| is_index(item)).count() > 1,
        inner_length,
        // Python's `int` says nothing about width.
        has_wide_type: words
            .any(|word| WIDE_TYPES.contains(&word.text) && (word.text != "int" || typed_after.is_none())),
        ..Declaration::default()
    }
}
