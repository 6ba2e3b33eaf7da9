/// An integer of any size.
#[derive(Clone, Default, PartialEq)]
struct Big {
    /// The number itself if it is small, or else `ABOVE` or `BELOW`.
    small: i64,
    /// The magnitude of a large number in base `BASE`, lowest limb first.
    limbs: Vec<i64>,
}

/// A number is small if it has at most 18 digits, which is one limb.
const BASE: i64 = 1_000_000_000_000_000_000;

/// Stands for a large positive number. No sum with `ABOVE` or `BELOW` in it is small.
const ABOVE: i64 = 3 * BASE;

/// Stands for a large negative number.
const BELOW: i64 = -6 * BASE;

fn is_small(n: i64) -> bool {
    -BASE < n && n < BASE
}

impl Big {
    /// Takes an optional sign and digits.
    fn parse(text: &str) -> Self {
        let digits = text.trim_start_matches(['+', '-']).as_bytes();
        let limb = |digits: &[u8]| digits.iter().fold(0, |n, d| n * 10 + i64::from(d - b'0'));
        let sign = if text.starts_with('-') { -1 } else { 1 };
        Self::from_limbs(sign, digits.rchunks(18).map(limb).collect())
    }

    /// The nearest `i64`.
    fn count(&self) -> i64 {
        let sign = self.small.signum();
        match self.limbs[..] {
            [] => self.small,
            [low, high] => (sign * high)
                .saturating_mul(BASE)
                .saturating_add(sign * low),
            _ => self.small.saturating_mul(BASE),
        }
    }

    fn from_limbs(sign: i64, mut limbs: Vec<i64>) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        let small = match limbs.len() {
            0 | 1 => sign * limbs.pop().unwrap_or(0),
            _ if sign < 0 => BELOW,
            _ => ABOVE,
        };
        Self { small, limbs }
    }

    /// The limbs of the magnitude. Those of a small number are put in `spare`.
    fn magnitude<'a>(&'a self, spare: &'a mut [i64; 1]) -> &'a [i64] {
        *spare = [self.small.abs()];
        if self.limbs.is_empty() {
            spare
        } else {
            &self.limbs
        }
    }

    #[cold]
    #[inline(never)]
    fn add_large_int(&mut self, n: i64, sign: i64) {
        self.add_large(&Self::from(n), sign);
    }

    /// Adds `sign * other`.
    #[cold]
    #[inline(never)]
    fn add_large(&mut self, other: &Self, sign: i64) {
        let mut spare = [0];
        let theirs = other.magnitude(&mut spare);
        let mut limbs = mem::take(&mut self.limbs);
        if limbs.is_empty() {
            limbs.push(self.small.abs());
        }
        // One limb more than either has takes the last carry, or shows that the sign has turned.
        limbs.resize(limbs.len().max(theirs.len()) + 1, 0);
        let mut own_sign = if self.small < 0 { -1 } else { 1 };
        if own_sign == sign * other.small.signum() {
            add_limbs(&mut limbs, theirs);
        } else {
            limbs.iter_mut().zip(theirs).for_each(|(a, b)| *a -= b);
            carry(&mut limbs, theirs.len());
        }
        if limbs.last() < Some(&0) {
            own_sign = -own_sign;
            limbs.iter_mut().for_each(|limb| *limb = -*limb);
            carry(&mut limbs, usize::MAX);
        }
        *self = Self::from_limbs(own_sign, limbs);
    }

    #[inline(never)]
    fn mul_large(&mut self, other: &Self) {
        // Limbs are multiplied in halves, so that every step fits in 64 bits.
        const HALF: u64 = 1_000_000_000;
        let halves = |limb: i64| (limb as u64 / HALF, limb as u64 % HALF);
        let mut spares = ([0], [0]);
        let ours = self.magnitude(&mut spares.0);
        let theirs = other.magnitude(&mut spares.1);
        let mut product = vec![0; ours.len() + theirs.len()];
        for (shift, &factor) in theirs.iter().enumerate() {
            let (a, b) = halves(factor);
            let mut carried = 0;
            for (sum, &limb) in product[shift..].iter_mut().zip(ours) {
                let (c, d) = halves(limb);
                let middle = a * d + b * c;
                let low = b * d + middle % HALF * HALF + *sum as u64 + carried;
                carried = a * c + middle / HALF + low / BASE as u64;
                *sum = (low % BASE as u64) as i64;
            }
            product[shift + ours.len()] = carried as i64;
        }
        *self = Self::from_limbs(self.small.signum() * other.small.signum(), product);
    }
}

/// Each limb takes its carry straight from the sum below it, which lets the loop work on several
/// at once. The rare carry that has to travel further waits for a second pass.
fn add_limbs(limbs: &mut [i64], more: &[i64]) {
    let (mut carried, mut room) = (0, 0);
    for (limb, more) in limbs.iter_mut().zip(more) {
        let excess = *limb + more - BASE;
        *limb = excess + ((excess >> 63) & BASE) + carried;
        carried = (excess >> 63) + 1;
        room |= BASE - 1 - *limb;
    }
    limbs[more.len()] += carried;
    let start = if room < 0 { 0 } else { more.len() };
    carry(&mut limbs[start..], more.len() - start);
}

/// Brings every limb but the last into `0..BASE`. Only those up to `changed` can be outside it.
fn carry(limbs: &mut [i64], changed: usize) {
    for i in 0..limbs.len() - 1 {
        let carried = i64::from(limbs[i] >= BASE) - i64::from(limbs[i] < 0);
        if carried == 0 && i >= changed {
            break;
        }
        limbs[i] -= carried * BASE;
        limbs[i + 1] += carried;
    }
}

// provides: Big::from
impl From<i64> for Big {
    #[inline]
    fn from(n: i64) -> Self {
        if !is_small(n) {
            return Self::from_limbs(n.signum(), vec![(n % BASE).abs(), (n / BASE).abs()]);
        }
        Self {
            small: n,
            limbs: Vec::new(),
        }
    }
}

// provides: Big += Big
impl ops::AddAssign<&Big> for Big {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        match self.small.wrapping_add(other.small) {
            sum if is_small(sum) => self.small = sum,
            _ => self.add_large(other, 1),
        }
    }
}

// provides: Big += i64
impl ops::AddAssign<i64> for Big {
    #[inline]
    fn add_assign(&mut self, n: i64) {
        match self.small.wrapping_add(n) {
            sum if is_small(sum) && is_small(n) => self.small = sum,
            _ => self.add_large_int(n, 1),
        }
    }
}

// provides: Big -= Big
impl ops::SubAssign<&Big> for Big {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        match self.small - other.small {
            rest if is_small(rest) && is_small(other.small) => self.small = rest,
            _ => self.add_large(other, -1),
        }
    }
}

// provides: Big -= i64
impl ops::SubAssign<i64> for Big {
    #[inline]
    fn sub_assign(&mut self, n: i64) {
        match self.small.wrapping_sub(n) {
            rest if is_small(rest) && is_small(n) => self.small = rest,
            _ => self.add_large_int(n, -1),
        }
    }
}

// provides: Big *= Big
impl ops::MulAssign<&Big> for Big {
    #[inline]
    fn mul_assign(&mut self, other: &Self) {
        match self.small.checked_mul(other.small) {
            Some(product) if is_small(product) && is_small(self.small) => self.small = product,
            _ => self.mul_large(other),
        }
    }
}

// provides: Big *= i64
// needs: Big *= Big
impl ops::MulAssign<i64> for Big {
    #[inline]
    fn mul_assign(&mut self, n: i64) {
        *self *= &Self::from(n);
    }
}

// provides: Big == i64
impl PartialEq<i64> for Big {
    #[inline]
    fn eq(&self, &n: &i64) -> bool {
        if is_small(n) {
            return self.small == n;
        }
        self.eq(&Self::from(n))
    }
}

// provides: Big < Big
impl PartialOrd for Big {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (a, b) = match self.small {
            ABOVE if other.small == ABOVE => (&self.limbs, &other.limbs),
            BELOW if other.small == BELOW => (&other.limbs, &self.limbs),
            small => return small.partial_cmp(&other.small),
        };
        let by_limbs = || a.iter().rev().cmp(b.iter().rev());
        Some(a.len().cmp(&b.len()).then_with(by_limbs))
    }
}

// provides: Big < i64
// needs: Big < Big, Big == i64
impl PartialOrd<i64> for Big {
    #[inline]
    fn partial_cmp(&self, &n: &i64) -> Option<Ordering> {
        if is_small(n) {
            return self.small.partial_cmp(&n);
        }
        self.partial_cmp(&Self::from(n))
    }
}

// provides: Big::fmt
impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((top, rest)) = self.limbs.split_last() else {
            return write!(f, "{}", self.small);
        };
        write!(f, "{}", self.small.signum() * top)?;
        rest.iter()
            .rev()
            .try_for_each(|limb| write!(f, "{limb:018}"))
    }
}
