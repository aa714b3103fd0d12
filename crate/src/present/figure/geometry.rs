//! Points, boxes and curves, in whole pixels. No result depends on a platform's trigonometry.

pub type Point = (i32, i32);

pub fn plus(a: Point, b: Point) -> Point {
    (a.0 + b.0, a.1 + b.1)
}

pub fn distance(a: Point, b: Point) -> i32 {
    (i64::from(a.0 - b.0).pow(2) + i64::from(a.1 - b.1).pow(2)).isqrt() as i32
}

/// The point at this angle and distance from the origin. 0° is to the right, and 90° is down.
pub fn polar(degrees: i32, length: i32) -> Point {
    // Bhaskara's approximation, which is off by less than 1 in 500.
    let sine = |degrees: i32| {
        let (half, sign) = (degrees.rem_euclid(180), if degrees.rem_euclid(360) < 180 { 1 } else { -1 });
        let (product, length) = (i64::from(half * (180 - half)), i64::from(length));
        sign * ((8 * product * length / (40_500 - product) + 1) / 2) as i32
    };
    (sine(degrees + 90), sine(degrees))
}

#[derive(Clone, Copy, Default)]
pub struct Rect {
    pub least: Point,
    pub most: Point,
}

impl Rect {
    pub fn around(centre: Point, (x, y): Point) -> Rect {
        Rect { least: plus(centre, (-x, -y)), most: plus(centre, (x, y)) }
    }

    pub fn union(self, other: Rect) -> Rect {
        let (least, most) = (self.least, self.most);
        Rect {
            least: (least.0.min(other.least.0), least.1.min(other.least.1)),
            most: (most.0.max(other.most.0), most.1.max(other.most.1)),
        }
    }

    pub fn grown(self, by: i32) -> Rect {
        Rect { least: plus(self.least, (-by, -by)), most: plus(self.most, (by, by)) }
    }

    pub fn size(self) -> Point {
        (self.most.0 - self.least.0, self.most.1 - self.least.1)
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.least.0..self.most.0).contains(&x) && (self.least.1..self.most.1).contains(&y)
    }
}

/// A path of cubic curves with an arrowhead at its end.
pub struct Edge {
    pub start: Point,
    pub curves: Vec<[Point; 3]>,
    pub is_two_way: bool,
}

impl Edge {
    /// Points along it, a few pixels apart.
    pub fn samples(&self) -> Vec<Point> {
        let (mut samples, mut start) = (Vec::new(), self.start);
        for &[a, b, end] in &self.curves {
            let count = i64::from((distance(start, a) + distance(a, b) + distance(b, end)) / 6).clamp(2, 200);
            samples.extend((0..=count).map(|step| {
                let rest = count - step;
                let weights = [rest.pow(3), 3 * rest * rest * step, 3 * rest * step * step, step.pow(3)];
                let mix = |values: [i32; 4]| {
                    (values.iter().zip(weights).map(|(&value, weight)| i64::from(value) * weight).sum::<i64>()
                        / count.pow(3)) as i32
                };
                (mix([start.0, a.0, b.0, end.0]), mix([start.1, a.1, b.1, end.1]))
            }));
            start = end;
        }
        samples
    }
}
