//! The values of integer and character literals in a condition. `None` stands for one that is not valid there.

use cxxq_syntax::TokenKind::Number;
use cxxq_syntax::lexer::named_character;

use super::{Signedness, Value};
use crate::token::PpToken;

/// [lex.icon]
pub(super) fn integer(spelling: &str) -> Option<Value> {
    let number = spelling.trim_end_matches(['u', 'U', 'l', 'L', 'z', 'Z']);
    let suffix = &spelling[number.len()..];
    let size = suffix.strip_prefix(['u', 'U']).or_else(|| suffix.strip_suffix(['u', 'U']));
    if !matches!(size.unwrap_or(suffix), "" | "l" | "L" | "ll" | "LL" | "z" | "Z") {
        return None;
    }
    let (radix, digits) = match number.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (16, &number[2..]),
        [b'0', b'b' | b'B', _, ..] => (2, &number[2..]),
        [b'0', ..] => (8, number),
        _ => (10, number),
    };
    let mut digits = digits.chars().filter(|&digit| digit != '\'');
    let bits = digits
        .try_fold(0u64, |bits, digit| bits.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into()))?;
    Some(Value { bits, is_unsigned: size.is_some() || i64::try_from(bits).is_err() })
}

/// The value of an integer literal, for a pragma.
pub(crate) fn integer_value(token: PpToken) -> Option<u64> {
    (token.kind == Number).then(|| integer(token.text.as_str()))?.map(|value| value.bits)
}

/// [lex.ccon]
pub(super) fn character(spelling: &str, signedness: Signedness) -> Option<Value> {
    let (prefix, mut rest) = spelling.strip_suffix('\'')?.split_once('\'')?;
    let mut units = Vec::new();
    while !rest.is_empty() {
        let (unit, is_code_point) = c_char(&mut rest)?;
        if is_code_point && matches!(prefix, "" | "u8") {
            units.extend(char::from_u32(unit)?.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
        } else {
            units.push(unit);
        }
    }
    let unsigned = |unit: u32| Value { bits: unit.into(), is_unsigned: true };
    Some(match (prefix, &units[..]) {
        ("", &[unit]) if signedness.char_is_unsigned => unsigned(unit & 0xff),
        ("", &[unit]) => Value::signed(unit as i8),
        ("", [_, ..]) => Value::signed(units.iter().fold(0, |value, unit| value << 8 | unit & 0xff) as i32),
        ("L", &[unit]) if !signedness.wchar_is_unsigned => Value::signed(unit as i32),
        (_, &[unit]) => unsigned(unit),
        _ => return None,
    })
}

/// Reads one character or escape sequence, and tells whether its value is a code point rather than a code unit.
fn c_char(rest: &mut &str) -> Option<(u32, bool)> {
    let mut characters = rest.chars();
    let first = characters.next()?;
    let escape = characters.as_str();
    let letter = if first == '\\' { characters.next() } else { None };
    *rest = characters.as_str();
    let (radix, longest) = match letter {
        None => return Some((first.into(), true)),
        Some('0'..='7') => {
            *rest = escape;
            (8, 3)
        }
        Some('o') => (8, 0),
        Some('x') => (16, usize::MAX),
        Some('u') => (16, 4),
        Some('U') => (16, 8),
        Some('N') if rest.starts_with('{') => {
            let name;
            (name, *rest) = rest[1..].split_once('}')?;
            return Some((named_character(name)?.into(), true));
        }
        Some(letter) => {
            let control = "abefnrtv".find(letter).map(|index| b"\x07\x08\x1b\x0c\n\r\t\x0b"[index].into());
            return Some((control.unwrap_or(letter.into()), true));
        }
    };
    let digits;
    (digits, *rest) = match rest.strip_prefix('{') {
        Some(delimited) => delimited.split_once('}')?,
        None => rest.split_at(rest.chars().take(longest).take_while(|digit| digit.is_digit(radix)).count()),
    };
    Some((u32::from_str_radix(digits, radix).ok()?, matches!(letter, Some('u' | 'U'))))
}
