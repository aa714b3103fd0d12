//! Where tracks run across their layers: straight where they can, with few crossings and short edges.

use super::track::{Route, Track, neighbours};

/// The least space between two lanes, in pixels.
const GAP: i32 = 14;
const SWEEPS: usize = 6;
const SETTLING_ROUNDS: usize = 12;
/// Up to this many lanes and edges, crossings are also fought by swapping lanes, from several starts.
const MAX_SWAPPED: usize = 48;
const STARTS: i64 = 8;
/// A crossing counts as much as this many pixels of slant.
const CROSSING: i32 = 160;
/// A slant smaller than this is made straight if there is room.
const JOG: i32 = 20;

/// A lane is a run of tracks that follow one another with no fork or join.
struct Lanes {
    lanes: Vec<Track>,
    steps: Vec<(usize, usize)>,
    earlier: Vec<Vec<usize>>,
    later: Vec<Vec<usize>>,
}

/// Sets `across` for each track.
pub fn spread(tracks: &mut [Track], routes: &[Route]) {
    let steps: Vec<(usize, usize)> =
        routes.iter().flat_map(|route| route.tracks.windows(2)).map(|pair| (pair[0], pair[1])).collect();
    let later = neighbours(tracks.len(), steps.iter().copied());
    let earlier = neighbours(tracks.len(), steps.iter().map(|&(a, b)| (b, a)));
    let (mut lanes, mut lane_of) = (Vec::<Track>::new(), vec![0; tracks.len()]);
    let mut by_layer: Vec<usize> = (0..tracks.len()).collect();
    by_layer.sort_by_key(|&index| tracks[index].layer);
    for index in by_layer {
        let track = &tracks[index];
        if let [only] = earlier[index][..]
            && later[only].len() == 1
        {
            lane_of[index] = lane_of[only];
            let lane = &mut lanes[lane_of[only]];
            (lane.length, lane.before, lane.after) =
                (lane.length + track.length, lane.before.max(track.before), lane.after.max(track.after));
        } else {
            lane_of[index] = lanes.len();
            lanes.push(track.clone());
        }
    }
    let steps: Vec<(usize, usize)> =
        steps.into_iter().map(|(a, b)| (lane_of[a], lane_of[b])).filter(|(a, b)| a != b).collect();
    let later = neighbours(lanes.len(), steps.iter().copied());
    let earlier = neighbours(lanes.len(), steps.iter().map(|&(a, b)| (b, a)));
    let places = Lanes { lanes, steps, earlier, later }.places();
    tracks.iter_mut().zip(lane_of).for_each(|(track, lane)| track.across = places[lane]);
}

fn mean<'a>(places: &[i32], lanes: impl Iterator<Item = &'a usize>) -> Option<i32> {
    let (sum, count) = lanes.fold((0, 0), |(sum, count), &lane| (sum + i64::from(places[lane]), count + 1));
    sum.checked_div(count).map(|mean| mean as i32)
}

impl Lanes {
    fn places(&self) -> Vec<i32> {
        let is_small = self.steps.len() <= MAX_SWAPPED && self.lanes.len() <= MAX_SWAPPED;
        let mut best = self.settle(&self.barycentre_order(0));
        for start in 0..STARTS {
            if is_small && self.crossings(&best) > 0 {
                let tried = self.improve(self.barycentre_order(start));
                best = std::cmp::min_by_key(best, tried, |places| self.cost(places));
            }
        }
        self.straighten(&mut best);
        best
    }

    /// Swaps two lanes for as long as that helps.
    fn improve(&self, mut order: Vec<usize>) -> Vec<i32> {
        let mut places = self.settle(&order);
        let (mut least, mut is_improving) = (self.cost(&places), true);
        while std::mem::take(&mut is_improving) {
            for (a, b) in (0..order.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                if self.overlap(order[a], order[b]) {
                    order.swap(a, b);
                    let tried = self.settle(&order);
                    match self.cost(&tried) {
                        cost if cost + GAP < least => (least, places, is_improving) = (cost, tried, true),
                        _ => order.swap(a, b),
                    }
                }
            }
        }
        places
    }

    fn overlap(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.lanes[a], &self.lanes[b]);
        a.layer < b.layer + b.length && b.layer < a.layer + a.length
    }

    /// Sorts the lanes by the mean of their neighbours, looking back and ahead in turn.
    fn barycentre_order(&self, start: i64) -> Vec<usize> {
        // Start 0 is the given order, and each other start scrambles it in its own way.
        let mut order: Vec<usize> = (0..self.lanes.len()).collect();
        order.sort_by_key(|&lane| lane as i64 * start * 37 % 101);
        let mut places = self.separate(&order, &vec![0; order.len()]);
        for sweep in 0..=SWEEPS {
            let others = if sweep % 2 == 0 { &self.earlier } else { &self.later };
            let wanted: Vec<i32> =
                others.iter().zip(&places).map(|(others, &own)| mean(&places, others.iter()).unwrap_or(own)).collect();
            order.sort_by_key(|&lane| (wanted[lane], places[lane], lane));
            places = self.separate(&order, &wanted);
        }
        order
    }

    /// Places for lanes in this order, each near its neighbours.
    fn settle(&self, order: &[usize]) -> Vec<i32> {
        (0..SETTLING_ROUNDS).fold(self.separate(order, &vec![0; order.len()]), |mut places, _| {
            for lane in 0..places.len() {
                places[lane] =
                    mean(&places, self.earlier[lane].iter().chain(&self.later[lane])).unwrap_or(places[lane]);
            }
            self.separate(order, &places)
        })
    }

    /// Pushes overlapping lanes apart once in each direction, and takes the mean, which keeps them apart too.
    fn separate(&self, order: &[usize], wanted: &[i32]) -> Vec<i32> {
        let layers = self.lanes.iter().map(|lane| lane.layer + lane.length).max().unwrap_or(0);
        let mut sums = vec![0; order.len()];
        for sign in [1, -1] {
            let mut fronts = vec![i32::MIN / 2; layers];
            for rank in 0..order.len() {
                let index = order[if sign == 1 { rank } else { order.len() - 1 - rank }];
                let lane = &self.lanes[index];
                let (near, far) = if sign == 1 { (lane.before, lane.after) } else { (lane.after, lane.before) };
                let front = &mut fronts[lane.layer..lane.layer + lane.length];
                let place = front.iter().map(|edge| edge + GAP + near).fold(sign * wanted[index], i32::max);
                front.fill(place + far);
                sums[index] += sign * place;
            }
        }
        sums.into_iter().map(|sum: i32| sum.div_euclid(2)).collect()
    }

    fn crossings(&self, places: &[i32]) -> usize {
        let with_earlier = |(index, &(a, b)): (usize, &(usize, usize))| {
            let crosses = |&&(c, d): &&(usize, usize)| {
                self.lanes[b].layer == self.lanes[d].layer
                    && (places[a] - places[c]).signum() * (places[b] - places[d]).signum() < 0
            };
            self.steps[..index].iter().filter(crosses).count()
        };
        self.steps.iter().enumerate().map(with_earlier).sum()
    }

    fn cost(&self, places: &[i32]) -> i32 {
        self.steps.iter().map(|&(a, b)| (places[a] - places[b]).abs()).sum::<i32>()
            + CROSSING * self.crossings(places) as i32
    }

    fn straighten(&self, places: &mut [i32]) {
        for lane in 0..places.len() {
            let nearest = self.earlier[lane]
                .iter()
                .chain(&self.later[lane])
                .map(|&other| places[other])
                .min_by_key(|place| (place - places[lane]).abs());
            let Some(place) = nearest.filter(|place| (1..JOG).contains(&(place - places[lane]).abs())) else {
                continue;
            };
            let (own, is_apart) = (&self.lanes[lane], |gap: i32| gap >= GAP / 2);
            let is_clear = |(other, track): (usize, &Track)| {
                other == lane
                    || !self.overlap(lane, other)
                    || is_apart(places[other] - track.before - place - own.after)
                    || is_apart(place - own.before - places[other] - track.after)
            };
            if self.lanes.iter().enumerate().all(is_clear) {
                places[lane] = place;
            }
        }
    }
}
