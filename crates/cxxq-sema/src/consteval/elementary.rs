//! The functions of `<math.h>` whose results must be rounded: `exp`, `sin`, `pow` and the like, as GCC evaluates them.
//!
//! Each is computed in binary128, to about 100 bits, and rounded once to a format of at most 64. So it is the correctly
//! rounded result, unless that lies within about 2^-36 of a unit in the last place from a tie.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use cxxq_base::FloatFormat;
use rustc_apfloat::ieee::Quad;
use rustc_apfloat::{Float, Round};

use super::float::{self, in_format};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Wide(Quad);

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<T: Into<Wide>> $name<T> for Wide {
            type Output = Self;
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.into().0).value)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl From<i32> for Wide {
    fn from(value: i32) -> Self {
        Self(Quad::from_i128(value.into()).value)
    }
}

const NAN: Wide = Wide(Quad::NAN);

fn wide(value: i32) -> Wide {
    value.into()
}

fn parsed(digits: &str) -> Wide {
    Wide(digits.parse().expect("a decimal number"))
}

static LN_2: LazyLock<Wide> = LazyLock::new(|| odd_series(wide(1) / 3, 1) * 2);
static HALF_PI: LazyLock<Wide> = LazyLock::new(|| parsed("1.5707963267948966192313216916397514420985847"));
/// What rounding takes from `HALF_PI`.
static HALF_PI_REST: LazyLock<Wide> = LazyLock::new(|| parsed("4.3359050650618905123985220130216759843812e-35"));

/// An argument of `exp` or `tgamma` beyond this gives a result that no format holds.
const HUGE: i32 = 12_000;

impl Wide {
    fn abs(self) -> Self {
        Self(self.0.abs())
    }

    fn with_sign_of(self, other: Self) -> Self {
        Self(self.0.copy_sign(other.0))
    }

    fn scaled(self, exponent: i32) -> Self {
        Self(self.0.scalbn(exponent))
    }

    fn nearest_integer(self) -> Self {
        Self(self.0.round_to_integral(Round::NearestTiesToEven).value)
    }

    fn truncated(self) -> i128 {
        self.0.to_i128(128).value
    }

    fn is_integer(self) -> bool {
        self == self.nearest_integer()
    }
}

/// The sum of terms that come to shrink, from `first` on. `next` takes a term and the index of the one after it.
fn series(first: Wide, mut next: impl FnMut(Wide, i32) -> Wide) -> Wide {
    let (mut sum, mut term) = (first, first);
    for index in 1..1000 {
        term = next(term, index);
        if (sum + term).partial_cmp(&sum).is_none_or(Ordering::is_eq) {
            break;
        }
        sum = sum + term;
    }
    sum
}

/// `atanh` for the `sign` 1, and `atan` for -1, of a small `x`.
fn odd_series(x: Wide, sign: i32) -> Wide {
    series(x, |term, n| term * x * x * (sign * (2 * n - 1)) / (2 * n + 1))
}

fn sqrt(x: Wide) -> Wide {
    if x <= wide(0) || !x.0.is_finite() {
        return if x < wide(0) { NAN } else { x };
    }
    let half = x.0.ilogb() / 2;
    let x = x.scaled(-2 * half);
    (0..8).fold(wide(1), |root, _| (root + x / root) / 2).scaled(half)
}

fn exp(x: Wide) -> Wide {
    let x = if x.abs() > wide(HUGE) { wide(HUGE).with_sign_of(x) } else { x };
    let doublings = (x / *LN_2).nearest_integer();
    let rest = x - doublings * *LN_2;
    series(wide(1), |term, n| term * rest / n).scaled(doublings.truncated() as i32)
}

fn expm1(x: Wide) -> Wide {
    if x.abs() < wide(1) { series(x, |term, n| term * x / (n + 1)) } else { exp(x) - 1 }
}

fn log(x: Wide) -> Wide {
    if x <= wide(0) || !x.0.is_finite() {
        return if x < wide(0) {
            NAN
        } else if x == wide(0) {
            -Wide(Quad::INFINITY)
        } else {
            x
        };
    }
    let exponent = (x * 3 / 4).0.ilogb() + 1;
    let near_one = x.scaled(-exponent);
    odd_series((near_one - 1) / (near_one + 1), 1) * 2 + *LN_2 * exponent
}

fn log1p(x: Wide) -> Wide {
    if x.abs() * 2 < wide(1) { odd_series(x / (x + 2), 1) * 2 } else { log(x + 1) }
}

fn pow(base: Wide, exponent: Wide) -> Wide {
    if !exponent.is_integer() {
        return exp(exponent * log(base));
    }
    let is_odd = !(exponent / 2).is_integer();
    if exponent.abs() > wide(1024) {
        let magnitude = exp(exponent * log(base.abs()));
        return if is_odd { magnitude.with_sign_of(base) } else { magnitude };
    }
    // Multiplying keeps a result exact where it can be.
    let count = exponent.truncated().unsigned_abs();
    let power = (0..11).rev().fold(wide(1), |it, bit| if count >> bit & 1 == 1 { it * it * base } else { it * it });
    if exponent < wide(0) { wide(1) / power } else { power }
}

/// The sine of `x` plus that many right angles.
fn sine(x: Wide, quarters: i128) -> Wide {
    let turns = (x / *HALF_PI).nearest_integer();
    let rest =
        if turns == wide(0) { x } else { Wide((-turns.0).mul_add(HALF_PI.0, x.0).value) - turns * *HALF_PI_REST };
    let quadrant = (turns.truncated() + quarters).rem_euclid(4);
    let (first, power) = if quadrant % 2 == 0 { (rest, 1) } else { (wide(1), 0) };
    let value = series(first, |term, n| -term * rest * rest / ((2 * n + power) * (2 * n + power - 1)));
    if quadrant < 2 { value } else { -value }
}

fn atan(x: Wide) -> Wide {
    if x.abs() > wide(1) {
        return HALF_PI.with_sign_of(x) - atan(wide(1) / x);
    }
    let halved = |x: Wide| x / (sqrt(x * x + 1) + 1);
    odd_series(halved(halved(x)), -1) * 4
}

fn atan2(y: Wide, x: Wide) -> Wide {
    let angle = if y == wide(0) { y } else { atan(y / x.abs()) };
    if x.0.is_negative() { (*HALF_PI * 2).with_sign_of(y) - angle } else { angle }
}

fn hypot(x: Wide, y: Wide) -> Wide {
    let exponent = if x == wide(0) && y == wide(0) { 0 } else { x.0.ilogb().max(y.0.ilogb()) };
    let (x, y) = (x.scaled(-exponent), y.scaled(-exponent));
    sqrt(x * x + y * y).scaled(exponent)
}

fn erfc(x: Wide) -> Wide {
    if x < wide(3) {
        return wide(1) - erf(x);
    }
    let fraction = (1..300).rev().fold(x, |below, n| x + wide(n) / 2 / below);
    exp(-x * x) / sqrt(*HALF_PI * 2) / fraction
}

fn erf(x: Wide) -> Wide {
    if x.abs() >= wide(3) {
        return (wide(1) - erfc(x.abs())).with_sign_of(x);
    }
    series(x, |term, n| term * x * x * 2 / (2 * n + 1)) * exp(-x * x) * 2 / sqrt(*HALF_PI * 2)
}

/// Between 1 and 2 it is an incomplete gamma function whose tail is below the precision.
fn tgamma(x: Wide) -> Wide {
    const CUT: i32 = 85;
    if x.abs() > wide(HUGE) || x <= wide(0) && x.is_integer() {
        return NAN;
    }
    let (mut x, mut factor) = (x, wide(1));
    while x >= wide(2) {
        x = x - 1;
        factor = factor * x;
    }
    while x < wide(1) {
        factor = factor / x;
        x = x + 1;
    }
    if x == wide(1) {
        return factor;
    }
    factor * exp(x * log(wide(CUT)) - CUT) * series(wide(1) / x, |term, n| term * CUT / (x + n))
}

fn cosine_of_sine(x: Wide) -> Wide {
    sqrt((wide(1) - x) * (x + 1))
}

fn exponent_of(x: Wide) -> Wide {
    if x == wide(0) { NAN } else { wide(x.0.ilogb()) }
}

type Table<F> = &'static [(&'static str, F)];

/// Reducing an argument by right angles is precise only below 2^40.
const PERIODIC: Table<fn(Wide) -> Wide> =
    &[("sin", |x| sine(x, 0)), ("cos", |x| sine(x, 1)), ("tan", |x| sine(x, 0) / sine(x, 1))];

const UNARY: Table<fn(Wide) -> Wide> = &[
    ("sqrt", sqrt),
    ("cbrt", |x| exp(log(x.abs()) / 3).with_sign_of(x)),
    ("exp", exp),
    ("exp2", |x| pow(wide(2), x)),
    ("exp10", |x| pow(wide(10), x)),
    ("expm1", expm1),
    ("log", log),
    ("log2", |x| log(x) / *LN_2),
    ("log10", |x| log(x) / log(wide(10))),
    ("log1p", log1p),
    ("logb", exponent_of),
    ("ilogb", exponent_of),
    ("asin", |x| atan2(x, cosine_of_sine(x))),
    ("acos", |x| atan2(cosine_of_sine(x), x)),
    ("atan", atan),
    ("sinh", |x| (expm1(x) - expm1(-x)) / 2),
    ("cosh", |x| (exp(x) + exp(-x)) / 2),
    ("tanh", |x| (-expm1(x.abs() * -2) / (expm1(x.abs() * -2) + 2)).with_sign_of(x)),
    ("asinh", |x| log1p(x.abs() + x.abs() / (hypot(x, wide(1)) + 1) * x.abs()).with_sign_of(x)),
    ("acosh", |x| log1p(x - 1 + sqrt(x - 1) * sqrt(x + 1))),
    ("atanh", |x| (log1p(x) - log1p(-x)) / 2),
    ("erf", erf),
    ("erfc", erfc),
    ("tgamma", tgamma),
];

const BINARY: Table<fn(Wide, Wide) -> Wide> =
    &[("pow", pow), ("atan2", atan2), ("hypot", hypot), ("fdim", |x, y| if x > y { x - y } else { wide(0) })];

/// The builtin function `name` of operands in `format`. It is not a number where that is undefined or an operand is not
/// finite, and `None` where it cannot be computed precisely enough.
pub(super) fn evaluate(name: &str, operands: &[u128], format: FloatFormat) -> Option<u128> {
    let name = name.strip_prefix("__builtin_")?;
    let is_called = |stem: &str| {
        name.strip_prefix(stem)
            .is_some_and(|rest| matches!(rest, "" | "f" | "l" | "q" | "f16" | "f32" | "f64" | "f128" | "f32x" | "f64x"))
    };
    let values: Vec<_> = operands.iter().map(|&bits| Wide(float::widen(bits, format))).collect();
    let result = match values[..] {
        _ if values.iter().any(|value| !value.0.is_finite()) => NAN,
        [x, y] if is_called("nextafter") => {
            return Some(in_format!(format, F => match x.partial_cmp(&y) {
                Some(Ordering::Less) => F::from_bits(operands[0]).next_up().value.to_bits(),
                Some(Ordering::Greater) => F::from_bits(operands[0]).next_down().value.to_bits(),
                _ => operands[1],
            }));
        }
        _ if format == FloatFormat::Quad => return None,
        [x] if let Some((_, function)) = PERIODIC.iter().find(|it| is_called(it.0)) => {
            (x.abs() < wide(1).scaled(40)).then(|| function(x))?
        }
        [x] => UNARY.iter().find(|it| is_called(it.0))?.1(x),
        [x, y] => BINARY.iter().find(|it| is_called(it.0))?.1(x, y),
        _ => return None,
    };
    Some(float::narrow(result.0, format))
}
