//! Which constants an instruction can hold, and how to build the others.

use super::instructions::{mov, movk, movn, movz};
use crate::targets::languages::Selected::{Arg, Immediate, Operation, Shifted};

/// For `add`, `sub` and `cmp`: 12 bits, which may be shifted left by 12.
pub fn is_arithmetic(n: i64) -> bool {
    n & !0xfff == 0 || n & !0xff_f000 == 0
}

/// For `and` and `tst`: a repeated element of 2 to 64 bits, which is one rotated run of ones.
pub fn is_logical(n: i64) -> bool {
    let bits = n.cast_unsigned();
    let edges = (bits ^ bits.rotate_right(1)).count_ones();
    // A run has two edges.
    let repeats = |size: u32| bits == bits.rotate_right(size) && edges == 2 * (64 / size);
    [2, 4, 8, 16, 32, 64].into_iter().any(repeats)
}

/// For an access of `size` bytes: 9 bits with a sign, or 12 that count in that size.
pub fn is_offset(offset: i64, size: i64) -> bool {
    (-256..256).contains(&offset) || offset % size == 0 && (0..4096).contains(&(offset / size))
}

/// Starts from all zeroes or all ones, and sets each 16 bits that differ. The first operation writes
/// `target`, and the others know that register as `again`.
pub fn constant(target: Arg, again: &Arg, n: i64) -> Vec<Operation> {
    let parts = [0_u8, 16, 32, 48].map(|shift| (shift, n >> shift & 0xffff));
    let count = |value: i64| parts.iter().filter(|part| part.1 == value).count();
    let blank = if count(0xffff) > count(0) { 0xffff } else { 0 };
    if count(blank) >= 3 || is_logical(n) {
        return vec![mov(target, Immediate(n))];
    }
    let needed = parts.into_iter().filter(|part| part.1 != blank).enumerate();
    let operations = needed.map(|(index, (shift, part))| match (index, blank) {
        (0, 0) => movz(target.clone(), Shifted(part, shift)),
        (0, _) => movn(target.clone(), Shifted(part ^ 0xffff, shift)),
        _ => movk(again.clone(), Shifted(part, shift)),
    });
    operations.collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::is_logical;

    #[test]
    fn logical_immediates_are_those_that_can_be_encoded() {
        let mut encodable = HashSet::new();
        for size in [2, 4, 8, 16, 32, 64] {
            for ones in 1..size {
                let element = (1u64 << ones) - 1;
                let bits: u64 = (0..64).step_by(size).map(|shift| element << shift).sum();
                encodable.extend((0..64).map(|turn| bits.rotate_right(turn).cast_signed()));
            }
        }
        assert_eq!(encodable.len(), 5334);
        for &n in encodable.iter().chain(&[0, -1]) {
            for near in (0..64).map(|bit| n ^ 1 << bit).chain([n]) {
                assert_eq!(is_logical(near), encodable.contains(&near), "{near:#x}");
            }
        }
    }
}
