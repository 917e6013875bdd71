//! LaTeX that sets the very characters of a text.

/// A line may break after this many characters with no space: anywhere, and in a sheet's prose.
const UNBROKEN: usize = 10;
const UNBROKEN_PROSE: usize = 20;

/// The commands for α to ω, in the order of their code points.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
                     mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";

/// `text` as running text.
pub(super) fn escape(text: &str) -> String {
    each(text, UNBROKEN, |c, _| symbol(c).map(|name| format!("$\\{name}$")))
}

/// `text` for a sheet, which keeps every space, knows more signs, and gives each one column if
/// `is_code`.
pub(crate) fn on_sheet(text: &str, is_code: bool) -> String {
    let most = if is_code { UNBROKEN } else { UNBROKEN_PROSE };
    each(text, most, |c, previous| match (c, symbol(c).or_else(|| rarer_symbol(c))) {
        (' ', _) if is_code && previous.is_none_or(|it| it == ' ') => Some("\\ ".into()),
        ('…', _) if is_code => Some("\\secddots{}".into()),
        (_, Some(name)) if is_code => Some(format!("\\secdsign{{\\{name}}}")),
        (_, name) => name.map(|name| format!("$\\{name}$")),
    })
}

/// `special` has the first say on each character, and is told the one before it.
fn each(text: &str, most: usize, special: impl Fn(char, Option<char>) -> Option<String>) -> String {
    let (mut latex, mut unbroken, mut previous) = (String::new(), 0, None);
    for c in text.chars() {
        unbroken = if c == ' ' { 0 } else { unbroken + 1 };
        if unbroken > most {
            latex.push_str("\\penalty100{}");
        }
        latex += &special(c, previous.replace(c)).unwrap_or_else(|| match c {
            '#' | '%' | '&' => format!("\\{c}"),
            '\\' | '$' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                format!("\\texttt{{\\char{}}}", u32::from(c))
            }
            // Keeps `--` and `''` from becoming one sign.
            '-' | '\'' => format!("{c}{{}}"),
            '—' => "\\textrm{---}".into(),
            ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => c.into(),
            _ => format!("\\codepoint{{{:x}}}", u32::from(c)),
        });
    }
    latex
}

/// The command that sets `c` in mathematics.
fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'α'..='ω' => GREEK.split(' ').nth(c as usize - 'α' as usize)?,
        '⟨' => "langle",
        '⟩' => "rangle",
        '…' => "ldots",
        '·' => "cdot",
        '∧' => "wedge",
        '∨' => "vee",
        '×' => "times",
        '÷' => "div",
        _ => return None,
    })
}

fn rarer_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'Ω' => "Omega",
        '≤' => "leq",
        '≥' => "geq",
        '≠' => "neq",
        '¬' => "neg",
        '→' => "rightarrow",
        _ => return None,
    })
}
