//! There is one box and one diamond, each with a direction.

/// Where a box or a diamond looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// At the successors: □ and ◇.
    Future,
    /// At the predecessors: H and P.
    Past,
    /// At all worlds: A and E.
    Global,
}

impl Direction {
    /// The two that follow edges.
    pub const BOTH: [Direction; 2] = [Direction::Future, Direction::Past];

    pub fn opposite(self) -> Direction {
        [Direction::Past, Direction::Future, Direction::Global][self as usize]
    }

    /// The earlier and the later end of an edge that leads this way from `near` to `far`. It also turns them back.
    pub fn ends<T>(self, near: T, far: T) -> (T, T) {
        if self == Direction::Past { (far, near) } else { (near, far) }
    }
}
