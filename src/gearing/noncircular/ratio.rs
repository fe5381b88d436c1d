//! A speed ratio that varies over a turn.

use std::f64::consts::TAU;

use crate::gearing::pair::PinionAndWheel;
use crate::geometry::Interval;
use crate::geometry::extremes::{greatest, least};
use crate::geometry::fourier::{Series, Varying};

/// The steps that resolve one wave of a series, and the fewest for a whole lobe.
const STEPS_PER_WAVE: usize = 6;
const FEWEST_STEPS: usize = 48;

/// The lobes of each gear: how often its centrode repeats in a turn.
pub type Lobes = PinionAndWheel<usize>;

/// The mean ratio at which a pair with these `lobes` closes.
pub fn mean_ratio(lobes: Lobes) -> f64 {
    lobes.pinion as f64 / lobes.wheel as f64
}

/// The ratio ω2/ω1 over the pinion's angle. Its mean is exactly that of the lobe counts.
#[derive(Clone, Debug)]
pub struct SpeedRatio {
    /// Over one lobe.
    pub series: Series,
    pub lobes: Lobes,
}

impl SpeedRatio {
    pub fn at(&self, angle: f64) -> Varying {
        let lobes = self.lobes.pinion as f64;
        let Varying { value, slope, bend } = self.series.at(lobes * angle);
        Varying { value, slope: lobes * slope, bend: lobes * lobes * bend }
    }

    /// The angle through which the wheel has turned.
    pub fn wheel_angle(&self, angle: f64) -> f64 {
        let lobes = self.lobes.pinion as f64;
        self.series.integral(lobes * angle) / lobes
    }

    /// The pinion's angle over one lobe.
    pub fn period(&self) -> f64 {
        TAU / self.lobes.pinion as f64
    }

    /// A number of steps over one lobe that resolves every ripple.
    pub fn resolution(&self) -> usize {
        (STEPS_PER_WAVE * self.series.harmonics()).max(FEWEST_STEPS)
    }

    /// Its least and its greatest value.
    pub fn range(&self) -> Interval {
        self.range_of(|angle| self.at(angle).value)
    }

    /// The least and the greatest value of `f` over a lobe.
    pub fn range_of(&self, f: impl Fn(f64) -> f64) -> Interval {
        // Starting a step early lets an extreme at 0 be polished from both sides.
        let from = -self.period() / self.resolution() as f64;
        let lowest = least(&f, from, self.period(), self.resolution() + 1).value;
        let highest = greatest(&f, from, self.period(), self.resolution() + 1).value;
        Interval { low: lowest, high: highest }
    }
}
