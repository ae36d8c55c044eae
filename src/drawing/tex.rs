//! Labels as LaTeX, in ASCII. A label is only ever set, and never run as a command.

const SUPERSCRIPTS: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁺', '⁻'];

fn lowered(symbol: char) -> Option<char> {
    SUPERSCRIPTS.iter().zip("0123456789+-".chars()).find(|pair| *pair.0 == symbol).map(|pair| pair.1)
}

/// A symbol that is not a letter or a digit, as it is written in a formula.
fn sign(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '×' => r"\times ",
        '⋊' => r"\rtimes ",
        '≀' => r"\wr ",
        '∘' => r"\circ ",
        '·' => r"\cdot ",
        '…' => r"\ldots ",
        '↦' => r"\mapsto ",
        '′' => r"{}^{\prime}",
        '½' => r"\frac{1}{2}",
        'Φ' => r"\Phi ",
        'Γ' => r"\Gamma ",
        'Σ' => r"\Sigma ",
        'Ω' => r"\Omega ",
        'φ' => r"\varphi ",
        'µ' => r"\mu ",
        '✓' => r"\checkmark ",
        '✗' => r"\times ",
        '▲' => r"\blacktriangle ",
        '\\' => r"\backslash ",
        '^' => r"{}^{\wedge}",
        '~' => r"\sim ",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        _ => return None,
    })
}

/// Text that is not mathematics. A character that LaTeX may have no glyph for becomes its code point.
pub(super) fn prose(text: &str) -> String {
    let symbols: Vec<char> = text.chars().collect();
    let run = |run: &[char]| match (run[0], sign(run[0])) {
        (first, _) if lowered(first).is_some() => {
            format!("${{}}^{{{}}}$", run.iter().copied().filter_map(lowered).collect::<String>())
        }
        (_, Some(sign)) => format!("${}$", sign.trim_end()),
        (special @ ('#' | '$' | '%' | '&' | '_' | '{' | '}'), _) => format!("\\{special}"),
        (plain, _) if plain.is_ascii() => plain.to_string(),
        (other, _) => format!("U+{:04X}", u32::from(other)),
    };
    symbols.chunk_by(|&x, &y| lowered(x).and(lowered(y)).is_some()).map(run).collect()
}

/// The name of a group: `C2² ⋊ S3` is `$\mathrm{C}_{2}^{2} \rtimes \mathrm{S}_{3}$`.
pub(super) fn formula(name: &str) -> String {
    let kind = |symbol: char| {
        [symbol.is_ascii_alphabetic(), symbol.is_ascii_digit(), lowered(symbol).is_some()].iter().position(|&is| is)
    };
    let symbols: Vec<char> = name.chars().collect();
    let (mut set, mut follows_letter) = (String::new(), false);
    for run in symbols.chunk_by(|&x, &y| kind(x).is_some() && kind(x) == kind(y)) {
        let text: String = run.iter().map(|&symbol| lowered(symbol).unwrap_or(symbol)).collect();
        set += &match run[0] {
            'a'..='z' | 'A'..='Z' => format!(r"\mathrm{{{text}}}"),
            '0'..='9' if follows_letter => format!("_{{{text}}}"),
            first if lowered(first).is_some() => format!("^{{{text}}}"),
            '0'..='9' | ' ' | '(' | ')' | '[' | ']' | ',' | '.' | ':' | '+' | '-' | '/' | '=' | '*' => text,
            '′' => "'".into(),
            other => sign(other).map_or_else(|| format!(r"\mbox{{{}}}", prose(&text)), str::to_owned),
        };
        follows_letter = run[0].is_ascii_alphabetic();
    }
    format!("${set}$")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_formulas_and_commands_are_text() {
        assert_eq!(formula("C2¹² ⋊ SL(2,3)"), r"$\mathrm{C}_{2}^{12} \rtimes  \mathrm{SL}(2,3)$");
        assert_eq!(prose(r"\input{a_b}% 2¹⁰ 群"), r"$\backslash$input\{a\_b\}\% 2${}^{10}$ U+7FA4");
    }
}
