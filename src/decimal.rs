//! Numbers from text and back. Nearly all in a file have at most 15 digits, which a double holds exactly, so one
//! division or product is right for them. The standard library serves all others, at several times the cost.

use std::fmt::Write;

const MOST_DIGITS: usize = 15;
/// Each is exact as a double.
static POWERS: [f64; 23] = {
    let (mut powers, mut exponent) = ([1.0; 23], 1);
    while exponent < powers.len() {
        powers[exponent] = 10.0 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// The value of a number whose figures and whose power of ten a double both holds exactly.
pub(crate) fn read_short(token: &[u8]) -> Option<f64> {
    const MOST_IN_A_WORD: usize = 19;
    let figures = token.strip_prefix(b"-").unwrap_or(token);
    let (mut digits, mut point, mut end) = (0_u64, None, 0);
    while let Some(&byte) = figures.get(end) {
        match byte {
            b'0'..=b'9' => digits = digits.wrapping_mul(10).wrapping_add(u64::from(byte - b'0')),
            b'.' if point.is_none() && end > 0 => point = Some(end),
            _ => break,
        }
        end += 1;
    }
    let count = Some(end - usize::from(point.is_some())).filter(|count| (1..=MOST_IN_A_WORD).contains(count))?;
    let mut power = exponent(&figures[end..])? - (count - point.unwrap_or(count)) as i32;
    while digits >> f64::MANTISSA_DIGITS > 0 {
        (digits, power) = (digits.is_multiple_of(10).then_some(digits / 10)?, power + 1);
    }
    let (digits, scale) = (digits as i64 as f64, POWERS.get(power.unsigned_abs() as usize)?);
    let size = if power > 0 { digits * scale } else { digits / scale };
    Some(if figures.len() < token.len() { -size } else { size })
}

#[inline(always)]
fn exponent(rest: &[u8]) -> Option<i32> {
    let (sign, figures) = match rest {
        [] => return Some(0),
        [b'E', b'-', figures @ ..] => (-1, figures),
        [b'E', b'+', figures @ ..] | [b'E', figures @ ..] => (1, figures),
        _ => return None,
    };
    let (tens, ones) = match *figures {
        [ones] => (b'0', ones),
        [tens, ones] | [b'0', tens, ones] => (tens, ones),
        _ => return None,
    };
    (tens.is_ascii_digit() && ones.is_ascii_digit()).then(|| sign * i32::from(10 * (tens - b'0') + (ones - b'0')))
}

/// Adds the shortest text that reads back as this number.
pub(crate) fn write(text: &mut String, value: f64) {
    if value != 0.0 && !(1e-6..1e15).contains(&value.abs()) {
        _ = write!(text, "{value:e}");
    } else if let Some((digits, decimals)) = short_form(value.abs()) {
        if value < 0.0 {
            text.push('-');
        }
        write_digits(text, digits, decimals);
    } else {
        _ = write!(text, "{value}");
    }
}

/// The digits, and how many of them follow the point.
fn short_form(size: f64) -> Option<(u64, usize)> {
    let whole = size as u64;
    if whole as f64 == size {
        return Some((whole, 0));
    }
    let mut decimals = MOST_DIGITS - POWERS.iter().take_while(|&&power| power <= size).count();
    let scaled = (size * POWERS[decimals]).round_ties_even();
    let mut digits = (scaled / POWERS[decimals] == size).then_some(scaled as u64)?;
    while digits.is_multiple_of(10) {
        (digits, decimals) = (digits / 10, decimals - 1);
    }
    Some((digits, decimals))
}

fn write_digits(text: &mut String, mut digits: u64, decimals: usize) {
    let mut figures = [b'.'; MOST_DIGITS + 2];
    let (mut start, point) = (figures.len(), figures.len() - 1 - decimals);
    while digits > 0 || start >= point + usize::from(decimals == 0) {
        start -= 1;
        if start != point || decimals == 0 {
            figures[start] = b'0' + (digits % 10) as u8;
            digits /= 10;
        }
    }
    text.push_str(std::str::from_utf8(&figures[start..]).unwrap_or_default());
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::{read_short, write};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn written(value: f64) -> String {
        let mut text = String::new();
        write(&mut text, value);
        text
    }

    #[test]
    fn numbers_at_the_edges_are_written_as_people_do() {
        let edges = [
            (-0.0, "0"),
            (1e-6, "0.000001"),
            (9e-7, "9e-7"),
            (0.1 + 0.2, "0.30000000000000004"),
            (-10.5, "-10.5"),
            (99_999_999_999_999.9, "99999999999999.9"),
            (999_999_999_999_999.9, "999999999999999.9"),
            (999_999_999_999_999.0, "999999999999999"),
            (1e15, "1e15"),
        ];
        for (value, text) in edges {
            assert_eq!(written(value), text);
        }
    }

    #[test]
    fn the_long_forms_that_writers_use_are_short_numbers() {
        for (token, value) in [("7.000000000000000E+1", 70.0), ("-12.50000000000000000", -12.5), ("1.E-007", 1e-7)] {
            assert_eq!(read_short(token.as_bytes()), Some(value));
        }
    }

    #[test]
    fn what_is_no_short_number_is_left_to_the_library() {
        for token in ["", "-", ".", ".5", "1..", "1.E", "1.E+", "1.E23", "1.E1x", "+1", "1\n2", "9007199254740993"] {
            assert_eq!(read_short(token.as_bytes()), None, "{token}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(10303),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn both_ways_agree_with_the_library(token in r"-?(0|9{1,16}|[0-9]{1,16})(\.0{0,6}(9{0,16}|[0-9]{0,16}))?") {
            let value: f64 = token.parse().unwrap();
            let is_short = token.bytes().filter(u8::is_ascii_digit).count() <= 15;
            let read = read_short(token.as_bytes());
            prop_assert!(read.map_or(!is_short, |read| read.to_bits() == value.to_bits()));
            if (1e-6..1e15).contains(&value.abs()) {
                prop_assert_eq!(written(value), value.to_string());
            }
        }

        #[test]
        fn exponents_and_trailing_zeros_agree_with_the_library(
            token in r"-?[0-9]{1,4}\.[0-9]{0,17}0{0,18}(E[+-]?0?[0-2]?[0-9])?"
        ) {
            if let Some(read) = read_short(token.as_bytes()) {
                prop_assert_eq!(read.to_bits(), token.parse::<f64>().unwrap().to_bits());
            }
        }
    }
}
