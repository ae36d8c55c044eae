//! Plain ASCII for terminals and fonts that lack the mathematical and box-drawing characters.

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";
const ON_THE_LINE: &[u8] = b"0123456789+-";

fn lowered(alphabet: &str, symbol: char) -> Option<char> {
    alphabet.chars().position(|known| known == symbol).map(|index| char::from(ON_THE_LINE[index]))
}

/// Respells text before it is laid out, so a symbol may become a word: `Φ(C2²)` is `Phi(C2^2)`.
pub(super) fn respell(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let mut raised = false;
    for symbol in text.chars() {
        let exponent = lowered(SUPERSCRIPTS, symbol);
        if exponent.is_some() && !raised {
            result.push('^');
        }
        raised = exponent.is_some();
        match word(symbol) {
            Some(word) => result.push_str(word),
            None => result.push(exponent.unwrap_or_else(|| glyph(symbol))),
        }
    }
    result
}

fn word(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        'Φ' => "Phi",
        'φ' => "phi",
        'Υ' => "Upsilon",
        'Ω' => "Omega",
        'π' => "pi",
        'α' => "alpha",
        'δ' => "delta",
        'ε' => "epsilon",
        'θ' => "theta",
        'λ' => "lambda",
        'σ' => "sigma",
        'ψ' => "psi",
        '½' => "1/2",
        '±' => "+-",
        'ⁿ' => "^n",
        'ᵖ' => "^p",
        '≀' => "wr",
        '⊕' => "(+)",
        '≡' => "==",
        '√' => "sqrt ",
        '≅' => "~=",
        '≇' => "!~=",
        '≠' => "!=",
        '≤' => "<=",
        '≥' => ">=",
        '↦' => "->",
        '…' => "...",
        '∩' => "meet",
        _ => return None,
    })
}

/// One character for one, for what is already laid out.
pub(super) fn glyph(symbol: char) -> char {
    match symbol {
        _ if symbol.is_ascii() => symbol,
        '─' | '╌' | '–' | '—' | '−' => '-',
        '━' | '═' => '=',
        '│' | '┃' | '┊' => '|',
        '┌'..='╋' | '╭'..='╰' | '✓' => '+',
        '⋊' | '⋉' => ':',
        '×' | '✗' => 'x',
        '·' | '░' | '▁' | '▂' => '.',
        '▒' | '▃' | '▄' | '▅' => ':',
        '▓' | '•' | '●' | '◆' => '*',
        '▀'..='▐' | '║' => '#',
        '○' | '∘' | 'ö' => 'o',
        '›' | '▸' | '→' | '⟩' => '>',
        '‹' | '◂' | '←' | '⟨' => '<',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '′' | '’' | '‘' => '\'',
        '“' | '”' => '"',
        'µ' | 'μ' => 'u',
        '…' | '≈' => '~',
        'ℓ' => 'l',
        'ℤ' => 'Z',
        'é' => 'e',
        'ø' => 'o',
        '\u{2800}'..='\u{28ff}' => '.',
        _ => lowered(SUBSCRIPTS, symbol).or_else(|| lowered(SUPERSCRIPTS, symbol)).unwrap_or('?'),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn mathematics_stays_readable() {
        assert_eq!(super::respell("G/Φ ≅ C2¹² ⋊ S3 × x⁻¹"), "G/Phi ~= C2^12 : S3 x x^-1");
    }
}
