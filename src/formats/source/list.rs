//! One list of numbers, in any of the ways that it is written.

use super::tokens::{Kind, Sibling, Token, siblings};

/// A list of numbers.
#[derive(Default)]
pub struct Array<'a> {
    pub line: usize,
    pub values: Vec<u32>,
    /// Set where some items are expressions, which `values` then lacks.
    pub has_expressions: bool,
    pub is_decimal: bool,
    pub is_string: bool,
    /// The numbers on each line, where there are several lines and they have the same.
    pub to_a_line: Option<usize>,
    /// The key that it has within its declaration, as in a dictionary.
    pub key: Option<&'a str>,
    pub label: Option<&'a str>,
    /// The slot that ESPHome's `position`, or the call around it, gives it.
    pub position: Option<u32>,
}

impl Array<'_> {
    pub fn bytes(&self) -> Vec<u8> {
        self.values.iter().map(|&value| value.try_into().unwrap_or(u8::MAX)).collect()
    }
}

fn is_decimal(token: &Token) -> bool {
    token.text.bytes().all(|digit| digit.is_ascii_digit())
}

/// The numbers of a group, if it is mostly a list of them.
pub fn list<'a>(open: Token, inner: &[Token<'a>]) -> Option<Array<'a>> {
    let mut array = Array { line: open.line, is_decimal: true, ..Array::default() };
    array.label = inner.first().filter(|token| token.kind == Kind::Label).map(|token| token.text);
    let items: Vec<Sibling> = siblings(inner).filter(|(token, _)| token.kind != Kind::Label).collect();
    if let [(value, _), (semicolon, _), (times, _)] = items[..]
        && let (Some(row), true, Some(times @ 0..=16)) = (value.number(), semicolon.is(";"), times.number())
    {
        return Some(Array { values: vec![row; times as usize], is_decimal: is_decimal(&value), ..array });
    }
    let (mut others, mut lines) = (0, Vec::new());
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
                lines.push(token.line);
                array.is_decimal &= is_decimal(token);
            }
            None if item.iter().any(|(token, inner)| token.text != "(" && inner.len() > 4) => return None,
            None => others += 1,
        }
    }
    array.has_expressions = others > 0;
    let mut lengths = lines.chunk_by(|a, b| a == b).map(<[usize]>::len);
    array.to_a_line = lengths.next().filter(|&first| first < lines.len() && lengths.all(|length| length == first));
    let is_list =
        if others == 0 { open.text != "(" || array.values.len() > 1 } else { array.values.len() + others >= 7 };
    (is_list && !array.values.is_empty()).then_some(array)
}

/// A YAML block list of numbers at the start of `items`, and how many items it takes.
pub fn yaml_list<'a>(items: &[Sibling<'_, 'a>]) -> Option<(Array<'a>, usize)> {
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

/// A list at the start of `items`, with Python's `* 7` and `+ [31]` after it, and how many items it takes.
pub fn joined_lists<'a>(items: &[Sibling<'_, 'a>]) -> Option<(Array<'a>, usize)> {
    let term = |items: &[Sibling<'_, 'a>]| {
        let (open, inner) = items.first().filter(|(open, _)| matches!(open.kind, Kind::Group { .. }))?;
        let array = list(*open, inner)?;
        Some(match items {
            [_, (star, _), (Token { kind: Kind::Number(times @ 1..=16), .. }, _), ..]
                if star.is("*") && array.values.len() <= 16 =>
            {
                (Array { values: array.values.repeat(*times as usize), to_a_line: None, ..array }, 3)
            }
            _ => (array, 1),
        })
    };
    let (mut whole, mut length) = term(items)?;
    while let [(plus, _), rest @ ..] = &items[length..]
        && plus.is("+")
        && let Some((more, taken)) = term(rest)
    {
        whole.values.extend(more.values);
        whole.has_expressions |= more.has_expressions;
        (whole.is_decimal, whole.to_a_line) = (whole.is_decimal && more.is_decimal, None);
        length += 1 + taken;
    }
    Some((whole, length))
}

/// The argument of Python's `bytes.fromhex`.
pub fn hex_string<'a>(inner: &[Token]) -> Option<Array<'a>> {
    let [text @ Token { kind: Kind::Text { .. }, .. }] = inner else { return None };
    let digits: Vec<u32> =
        text.text.split_whitespace().flat_map(str::chars).map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let (pairs, []) = digits.as_chunks::<2>() else { return None };
    Some(Array {
        line: text.line,
        values: pairs.iter().map(|[high, low]| high << 4 | low).collect(),
        ..Array::default()
    })
}
