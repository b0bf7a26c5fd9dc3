//! Language codes, and the language that a file's name or a column's heading gives.

use std::path::Path;

/// ISO 639-1, then the languages without two letters that software is commonly translated into.
const LANGUAGES: &str = "aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv \
    dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu \
    iw ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd \
    ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su \
    sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu \
    ast ceb ckb cnr dsb fil fur gsw haw hsb kab nds szl yue";
/// Countries' codes that people use for a language, each with the language's own.
const COUNTRIES_AS_LANGUAGES: [(&str, &str); 9] = [
    ("by", "be"),
    ("cn", "zh"),
    ("cz", "cs"),
    ("dk", "da"),
    ("gr", "el"),
    ("jp", "ja"),
    ("kz", "kk"),
    ("ua", "uk"),
    ("vn", "vi"),
];
/// The countries of ISO 3166-1 that follow a language in common use. In capitals, any two letters will do.
const REGIONS: &str = "ae am ar at au az ba bd be bg bo br by ca ch cl cn co cr cy cz de dk do dz ec ee eg es fi fr gb ge gr gt \
    hk hr hu id ie il in ir is it jp kr kz li lt lu lv ma md me mk mn mo mt mx my ni nl no nz pa pe ph pk pl pr pt py ro rs \
    ru sa se sg si sk sv th tr tw ua uk us uy uz ve vn za";
const SCRIPTS: [&str; 6] = ["arab", "cyrl", "hans", "hant", "kana", "latn"];
/// At the start of a name such as `my_de`, these are words and not languages.
const WORDS: [&str; 11] = ["an", "as", "id", "io", "my", "or", "os", "so", "st", "to", "tr"];
/// Headings that name a language in English or in itself, each after its code.
const NAMES: &str = "ar:arabic:العربية az:azerbaijani be:belarusian:беларуская bg:bulgarian:български ca:catalan:català \
    cs:czech:čeština:česky da:danish:dansk de:german:deutsch el:greek:ελληνικά en:english es:spanish:español et:estonian:eesti \
    fa:persian:فارسی fi:finnish:suomi fr:french:français he:hebrew:עברית hr:croatian:hrvatski hu:hungarian:magyar \
    id:indonesian is:icelandic:íslenska it:italian:italiano ja:japanese:日本語 kk:kazakh ko:korean:한국어 \
    lt:lithuanian:lietuvių lv:latvian:latviešu mk:macedonian:македонски mn:mongolian nl:dutch:nederlands no:norwegian:norsk \
    pl:polish:polski pt:portuguese:português ro:romanian:română ru:russian:русский sk:slovak:slovenčina \
    sl:slovenian:slovenščina sq:albanian:shqip sr:serbian:српски sv:swedish:svenska tr:turkish:türkçe \
    uk:ukrainian:українська vi:vietnamese zh:chinese:中文";

fn is_listed(list: &str, code: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(code))
}

/// The first part of a code in small letters, and put right if it is a country's.
fn language_of(code: &str) -> String {
    let first = code.split(['_', '-', '@', '.']).next().unwrap_or_default().to_ascii_lowercase();
    COUNTRIES_AS_LANGUAGES
        .iter()
        .find(|(country, _)| *country == first)
        .map_or(first, |(_, language)| (*language).into())
}

/// Whether this is `de`, `pt_BR`, `pt-br`, `es-419`, `zh-Hant` or `sr@latin`, or the same in capitals.
pub fn is_locale(text: &str) -> bool {
    let mut parts = text.split('@').next().unwrap_or_default().split(['_', '-']);
    let language = parts.next().unwrap_or_default();
    let is_one_case = !(language.contains(char::is_lowercase) && language.contains(char::is_uppercase));
    is_one_case
        && !language.contains('.')
        && is_listed(LANGUAGES, &language_of(language))
        && parts.all(is_region_or_script)
}

fn is_region_or_script(part: &str) -> bool {
    let is_capitals = part.len() == 2 && part.bytes().all(|letter| letter.is_ascii_uppercase());
    let is_area = part.len() == 3 && part.bytes().all(|digit| digit.is_ascii_digit());
    is_capitals || is_area || is_listed(REGIONS, part) || SCRIPTS.iter().any(|script| script.eq_ignore_ascii_case(part))
}

/// Whether two spellings name one language and region.
pub fn same_locale(a: &str, b: &str) -> bool {
    a.replace('-', "_").eq_ignore_ascii_case(&b.replace('-', "_"))
}

/// Whether two codes differ at most in their region.
pub fn same_language(a: &str, b: &str) -> bool {
    language_of(a) == language_of(b)
}

/// The code of `German` or `Deutsch`.
pub fn code_of_name(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let mut entries = NAMES.split(' ').filter_map(|entry| entry.split_once(':'));
    entries.find(|(_, names)| names.split(':').any(|known| known == name)).map(|(code, _)| code)
}

/// The language that ends a file's name, as in `cs.po` or `menu_pt_br.po`, or else that names its folder.
pub fn in_path(path: &Path) -> Option<String> {
    let stem = path.file_stem()?.to_str()?;
    let starts = [0].into_iter().chain(stem.match_indices(['_', '-', '.']).map(|(at, _)| at + 1));
    let mut folders = path.ancestors().skip(1).filter_map(|folder| folder.file_name()?.to_str());
    let folder = folders.find(|name| *name != "LC_MESSAGES");
    starts
        .map(|start| &stem[start..])
        .chain(folder)
        .find(|name| is_locale(name) && !starts_with_word(name))
        .map(str::to_owned)
}

fn starts_with_word(name: &str) -> bool {
    name.split_once(['_', '-'])
        .is_some_and(|(first, rest)| WORDS.contains(&first) && !rest.eq_ignore_ascii_case(first) && is_locale(rest))
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn the_language_in_a_path() {
        for (path, locale) in [
            ("pt_br.json", Some("pt_br")),
            ("menu-zh-Hant.po", Some("zh-Hant")),
            ("ui_de.po", Some("de")),
            ("my_de.po", Some("de")),
            ("tr_TR.po", Some("tr_TR")),
            ("lang_cz.json", Some("cz")),
            ("locale/cs/LC_MESSAGES/app.po", Some("cs")),
            ("po/fw.po", None),
            ("ui/texts.json", None),
        ] {
            assert_eq!(super::in_path(Path::new(path)).as_deref(), locale, "{path}");
        }
    }
}
