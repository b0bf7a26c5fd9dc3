//! Fills in the files of `templates/`.

/// Keeps the lines between `@if part` and `@end` for the parts that are wanted, and puts a value at each `@key@`.
///
/// It makes one pass, so the user's text in a value is never taken for a key.
pub fn fill(template: &str, parts: &[(&str, bool)], values: &[(&str, String)]) -> String {
    let mut filled = String::new();
    let mut is_kept = true;
    for line in template.split_inclusive('\n') {
        if let Some(part) = line.strip_prefix("@if ") {
            is_kept = parts.contains(&(part.trim_end(), true));
        } else if line.trim_end() == "@end" {
            is_kept = true;
        } else if is_kept {
            for (index, piece) in line.split('@').enumerate() {
                let value = values.iter().find(|(key, _)| index % 2 == 1 && *key == piece);
                filled += value.map_or(piece, |(_, value)| value);
            }
        }
    }
    filled
}
