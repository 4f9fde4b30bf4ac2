//! Chooses `Order` values, so that an edit changes as few of them as it can.

use crate::Order;

/// The distance between two items of the library. The user's items lie in these gaps.
const GAP: u64 = 1 << 38;
/// The greatest distance between two new items, which leaves room after them for more.
const STEP: u64 = 1 << 26;

pub(crate) fn of_library_item(index: usize) -> Order {
    Order((index as u64 + 1) * GAP)
}

/// Increasing values for the items that follow `library_items` items of the library. As many as possible keep
/// their `previous` ones.
pub(crate) fn assign(library_items: usize, previous: &[Option<Order>]) -> Vec<Order> {
    let low = library_items as u64 * GAP;
    let kept = longest_increasing(previous, |order| low < order.0 && order.0 < low + GAP);
    fill(low, previous, &kept)
        .or_else(|| fill(low, previous, &[]))
        .expect("a gap has more values than a unit has tokens")
}

/// Spreads the other items between those that are `kept`, if there is room.
fn fill(low: u64, previous: &[Option<Order>], kept: &[usize]) -> Option<Vec<Order>> {
    let mut orders = Vec::with_capacity(previous.len() + 1);
    let fixed = kept.iter().filter_map(|&index| Some((index, previous[index]?.0)));
    let mut last = low;
    for (index, value) in fixed.chain([(previous.len(), low + GAP)]) {
        let count = (index - orders.len()) as u64;
        if count > 0 {
            let step = Some(STEP.min((value - last) / (count + 1))).filter(|&step| step > 0)?;
            orders.extend((1..=count).map(|number| Order(last + number * step)));
        }
        orders.push(Order(value));
        last = value;
    }
    orders.pop();
    Some(orders)
}

/// The indices of a longest increasing subsequence of the usable values.
fn longest_increasing(values: &[Option<Order>], is_usable: impl Fn(Order) -> bool) -> Vec<usize> {
    // For each length, the subsequence of that length with the least last value ends at `ends[length - 1]`.
    let (mut ends, mut predecessors) = (Vec::<usize>::new(), vec![None; values.len()]);
    for (index, value) in values.iter().enumerate().filter(|(_, value)| value.is_some_and(&is_usable)) {
        let extends_longest = ends.last().is_none_or(|&end| values[end] < *value);
        let length = if extends_longest { ends.len() } else { ends.partition_point(|&end| values[end] < *value) };
        predecessors[index] = ends[..length].last().copied();
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let mut indices: Vec<_> = std::iter::successors(ends.last().copied(), |&index| predecessors[index]).collect();
    indices.reverse();
    indices
}
