//! The lists of numbers in source, with what their declarations say about them.

use std::collections::HashSet;

use super::tokens::{Kind, Token, escaped_bytes, siblings};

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
/// Words after which a bracket opens a value, and no call or index.
const BEFORE_VALUES: [&str; 3] = ["in", "return", "yield"];

type Sibling<'t, 'a> = (Token<'a>, &'t [Token<'a>]);

/// A list of numbers.
#[derive(Default)]
pub struct Array<'a> {
    pub line: usize,
    pub values: Vec<u32>,
    /// Set where some items are expressions, which `values` then lacks.
    pub has_expressions: bool,
    pub is_decimal: bool,
    /// The key that it has within its declaration, as in a dictionary.
    pub key: Option<&'a str>,
    pub label: Option<&'a str>,
    /// ESPHome's `position`.
    pub position: Option<u32>,
}

/// One variable, or one value outside any, and all the lists in it.
#[derive(Default)]
pub struct Declaration<'a> {
    pub name: Option<&'a str>,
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
    position: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Context<'a> {
    /// Set within a value, where lists join the last declaration.
    in_value: bool,
    in_loader: bool,
    key: Option<&'a str>,
}

impl<'a> Source<'a> {
    pub fn of(tokens: &[Token<'a>]) -> Self {
        let mut source = Self::default();
        source.walk(tokens, Context::default());
        source.declarations.retain(|declaration| !declaration.arrays.is_empty());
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
                Kind::Number(value) if matches!(head, [.., (key, _), (colon, _)] if key.text.eq_ignore_ascii_case("position") && colon.is(":")) =>
                {
                    self.position = Some(value);
                }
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
                    if let Some(values) =
                        bytes.map(|pieces| pieces.concat()).filter(|bytes| is_bytes || bytes.len() >= 7)
                    {
                        self.add(
                            Array {
                                line: token.line,
                                values: values.into_iter().map(u32::from).collect(),
                                ..Array::default()
                            },
                            head,
                            context,
                        );
                    }
                }
                Kind::Group { .. } if token.text == "[" && follows_name => {
                    self.walk(inner, Context { in_value: false, ..context })
                }
                Kind::Group { .. } if token.text == "(" && follows_name => {
                    let callee = before.map(|word| word.text.to_ascii_lowercase()).unwrap_or_default();
                    let context =
                        Context { in_loader: context.in_loader || GLYPH_LOADERS.contains(&&*callee), ..context };
                    let context = self.enter(head, context);
                    self.walk(inner, context);
                }
                Kind::Group { .. } => {
                    match list(token, inner) {
                        Some(array) => self.add(array, head, context),
                        None => {
                            let context = self.enter(head, context);
                            self.walk(inner, context);
                        }
                    }
                    start = if token.text == "{" { next } else { start };
                }
                _ => {}
            }
        }
    }

    /// The context within a group that follows `head`. An assignment there starts a declaration.
    fn enter(&mut self, head: &[Sibling<'_, 'a>], context: Context<'a>) -> Context<'a> {
        let is_assignment = head.iter().any(|(token, _)| token.is("="));
        if context.in_value {
            let is_keyed = is_assignment || head.iter().any(|(token, _)| token.is(":"));
            return Context { key: declaration(head).name.filter(|_| is_keyed).or(context.key), ..context };
        }
        if is_assignment {
            self.declarations.push(Declaration { is_loaded: context.in_loader, ..declaration(head) });
        }
        Context { in_value: is_assignment, ..context }
    }

    fn add(&mut self, mut array: Array<'a>, head: &[Sibling<'_, 'a>], context: Context<'a>) {
        let context = self.enter(head, context);
        if !context.in_value {
            let mut declaration = Declaration { is_loaded: context.in_loader, ..declaration(head) };
            if declaration.name.is_some_and(|name| name.eq_ignore_ascii_case("data")) && self.position.is_some() {
                (declaration.name, declaration.is_loaded, array.position) = (None, true, self.position.take());
            }
            self.declarations.push(declaration);
        }
        if let Some(declaration) = self.declarations.last_mut() {
            declaration.arrays.push(Array { key: context.key, ..array });
        }
    }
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
        inner_length,
        // Python's `int` says nothing about width.
        has_wide_type: words
            .any(|word| WIDE_TYPES.contains(&word.text) && (word.text != "int" || typed_after.is_none())),
        ..Declaration::default()
    }
}

fn is_decimal(token: &Token) -> bool {
    token.text.bytes().all(|digit| digit.is_ascii_digit())
}

/// The numbers of a group, if it is mostly a list of them.
fn list<'a>(open: Token, inner: &[Token<'a>]) -> Option<Array<'a>> {
    let mut array = Array { line: open.line, is_decimal: true, ..Array::default() };
    array.label = inner.first().filter(|token| token.kind == Kind::Label).map(|token| token.text);
    let items: Vec<Sibling> = siblings(inner).filter(|(token, _)| token.kind != Kind::Label).collect();
    if let [(value, _), (semicolon, _), (times, _)] = items[..]
        && let (Some(row), true, Some(times @ 0..=16)) = (value.number(), semicolon.is(";"), times.number())
    {
        return Some(Array { values: vec![row; times as usize], is_decimal: is_decimal(&value), ..array });
    }
    let mut others = 0;
    for item in items.split(|(token, _)| token.is(",")).filter(|item| !item.is_empty()) {
        let number = match item {
            [(number, _)] | [(Token { text: "(", .. }, [Token { kind: Kind::Word, .. }]), (number, _)] => Some(number),
            [(number, _), (Token { text: "as", .. }, _), _] => Some(number),
            [(Token { text: "byte" | "uint8_t", .. }, _), (_, [number])] => Some(number),
            _ => None,
        };
        match number.and_then(|token| Some((token, token.number()?))) {
            Some((token, value)) => {
                array.values.push(value);
                array.is_decimal &= is_decimal(token);
            }
            None if item.iter().any(|(token, inner)| token.text != "(" && inner.len() > 4) => return None,
            None => others += 1,
        }
    }
    array.has_expressions = others > 0;
    let is_list =
        if others == 0 { open.text != "(" || array.values.len() > 1 } else { array.values.len() + others >= 7 };
    (is_list && !array.values.is_empty()).then_some(array)
}

/// A YAML block list of numbers at the start of `items`, and how many items it takes.
fn yaml_list<'a>(items: &[Sibling<'_, 'a>]) -> Option<(Array<'a>, usize)> {
    let label = items.first().map(|(token, _)| token).filter(|token| token.kind == Kind::Label);
    let skipped = usize::from(label.is_some());
    let pairs = items[skipped..].as_chunks::<2>().0.iter();
    let numbers: Vec<&Token> =
        pairs.map_while(|[(dash, _), (item, _)]| (dash.is("-") && item.number().is_some()).then_some(item)).collect();
    let values: Vec<u32> = numbers.iter().filter_map(|token| token.number()).collect();
    let array = Array {
        values,
        is_decimal: numbers.iter().all(|token| is_decimal(token)),
        label: label.map(|token| token.text),
        ..Array::default()
    };
    (numbers.len() > 1).then_some((array, skipped + 2 * numbers.len()))
}
