//! Ratio laws that close.

use std::f64::consts::TAU;

use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::design::{Asymmetry, Fault, Law, MAX_LOBES, Noncircular, short, steps};
use crate::geometry::fourier::Series;
use crate::geometry::quadrature::gauss;
use crate::geometry::roots::{least, root};

/// A law whose mean is within this share of the one that closes is scaled; one further off is refused.
const MAX_SCALING: f64 = 0.05;
/// How closely a series must follow a formula, as a share of the mean ratio.
const SMOOTH: f64 = 1e-6;

/// The speed ratio ω2/ω1 over the pinion's angle. Its mean is exactly that of the lobe counts.
#[derive(Clone, Debug)]
pub struct Ratio {
    /// Over one lobe.
    series: Series,
    /// Of the pinion and of the wheel.
    pub lobes: [usize; 2],
}

impl Ratio {
    /// The ratio and its first two derivatives.
    pub fn at(&self, angle: f64) -> [f64; 3] {
        let lobes = self.lobes[0] as f64;
        let [value, slope, bend] = self.series.at(lobes * angle);
        [value, lobes * slope, lobes * lobes * bend]
    }

    /// The angle through which the wheel has turned.
    pub fn wheel_angle(&self, angle: f64) -> f64 {
        self.series.integral(self.lobes[0] as f64 * angle) / self.lobes[0] as f64
    }

    /// The pinion's angle over one lobe.
    pub fn period(&self) -> f64 {
        TAU / self.lobes[0] as f64
    }

    /// A number of steps over one lobe that resolves every ripple.
    pub fn resolution(&self) -> usize {
        (6 * self.series.harmonics()).max(48)
    }

    /// The least and the greatest value of `f` over a lobe.
    pub fn range_of(&self, f: impl Fn(f64) -> f64) -> [f64; 2] {
        // Starting a step early lets an extreme at 0 be polished from both sides.
        let from = -self.period() / self.resolution() as f64;
        [1.0, -1.0].map(|sign| sign * least(|angle| sign * f(angle), from, self.period(), self.resolution() + 1).1)
    }
}

/// The key that sets how far the law strays from a constant ratio, and milder values of it.
pub fn milder(law: &Law) -> (&'static str, Vec<f64>) {
    match *law {
        Law::Ellipsoidal { eccentricity } => ("eccentricity", steps(eccentricity, 0.0)),
        Law::Asymmetric(Asymmetry::Amplitude(amplitude)) => ("amplitude", steps(amplitude, 0.0)),
        Law::Asymmetric(Asymmetry::Irregularity(irregularity)) => ("irregularity", steps(irregularity, 0.0)),
        Law::Formula(_) => ("formula", Vec::new()),
        Law::Table(_) => ("table", Vec::new()),
    }
}

/// The closed law of `design`, and what the report says of how it was found.
pub fn close(design: &Noncircular, notes: &mut Notes) -> Result<(Ratio, Figures), Fault> {
    let (key, values) = milder(&design.law);
    let refusal = |message: &str, help: String| Fault::new(&[key], message, help).trying(key, &values);
    let distance = design.center_distance;
    let mut figures = Figures::new();
    let (series, lobes) = match design.law {
        Law::Ellipsoidal { eccentricity } => {
            let (lobes, share) =
                (lobe_counts(design, design.lobes.unwrap_or(1), design.ratio)?, 2.0 * eccentricity / distance);
            if share > 0.9 {
                let help = format!(
                    "the wheel would stop at half the centre distance; the limit is {} mm",
                    short(0.45 * distance)
                );
                return Err(
                    Fault::new(&[key], "the eccentricity is too large", help).trying(key, steps(0.3 * distance, 0.0))
                );
            }
            let law =
                |angle: f64| mean_of(lobes) * (1.0 - share * share) / (1.0 + share * share - 2.0 * share * angle.cos());
            (Series::following(law, 1e-12).0, lobes)
        }
        Law::Asymmetric(asymmetry) => {
            let lobes = lobe_counts(design, design.lobes.unwrap_or(1), design.ratio)?;
            let help = "the pinion's centrode would reach one of the axes".to_owned();
            let [radius, amplitude] =
                asymmetric(asymmetry, distance, mean_of(lobes)).ok_or(refusal("the ratio varies too much", help))?;
            figures = figures! { "mean_radius": Figure::length(radius), "amplitude": Figure::length(amplitude) };
            (Series::following(|angle| karpov(radius, amplitude, distance, angle), 1e-12).0, lobes)
        }
        Law::Formula(ref formula) => {
            let (angle, lowest) =
                least(|angle| if formula.at(angle).is_finite() { formula.at(angle) } else { f64::MIN }, 0.0, TAU, 720);
            if lowest <= 0.0 {
                let help = format!(
                    "it is {} at phi = {}; one such as \"1 + 0.16*cos(2*phi)\" works",
                    short(formula.at(angle)),
                    short(angle)
                );
                return Err(refusal("the ratio must be positive and finite", help));
            }
            let (series, error) = Series::following(|angle| formula.at(angle), 1e-11 * formula.at(0.0));
            if error > SMOOTH * series.mean {
                let help = "it must repeat after a turn, without a jump or a kink, such as \"1 + \
                    0.16*cos(2*phi)\"; a `table` is smoothed";
                return Err(refusal("the formula is not smooth and periodic", help.to_owned()));
            }
            per_lobe(design, &series, SMOOTH)?
        }
        Law::Table(ref rows) => {
            let fold = design.lobes.unwrap_or(1);
            let points: Vec<_> = rows.iter().map(|row| [row[0].to_radians() * fold as f64, row[1]]).collect();
            let span = rows[rows.len() - 1][0] - rows[0][0];
            let (series, residual) =
                Series::through(&points).filter(|_| span * fold as f64 > 239.0).ok_or_else(|| {
                    let help = format!(
                        "its rows span {}°; they must cover a turn, or one lobe if `lobes` is given",
                        short(span)
                    );
                    refusal("the table leaves too wide a gap", help).trying("lobes", [(360.0 / span + 1e-6) as usize])
                })?;
            let share = residual / series.mean;
            if share > MAX_SCALING {
                let help = format!("the best smooth law with {fold} lobes misses a row by {}%", short(100.0 * share));
                let fault = Fault::new(&["lobes", key], "no smooth law follows the table", help);
                return Err(fault.trying("lobes", [1]));
            } else if share > 0.005 {
                let message = format!("the smooth law misses a row of the table by {}%", short(100.0 * share));
                notes.warn(Concern::ChangedLaw, message);
            }
            figures = figures! { "fit_error": Figure::ratio(residual) };
            match design.lobes {
                Some(lobes) => (series.clone(), lobe_counts(design, lobes, 1.0 / series.mean)?),
                None => per_lobe(design, &series, share.max(SMOOTH))?,
            }
        }
    };
    let scale = mean_of(lobes) / series.mean;
    if (scale - 1.0).abs() > 1e-4 {
        let message = format!("the law is scaled by {scale:.5} so that the pair closes");
        notes.warn(Concern::ChangedLaw, message);
    }
    let ratio = Ratio { series: series.scaled(scale), lobes };
    if ratio.range_of(|angle| ratio.at(angle)[0])[0] < 1e-3 * mean_of(lobes) {
        return Err(refusal("the ratio must be positive and finite", "the smooth law falls to zero".to_owned()));
    }
    figures.extend(figures! { "scale": Figure::ratio(scale), "pinion_lobes": lobes[0], "wheel_lobes": lobes[1] });
    Ok((ratio, figures))
}

fn mean_of(lobes: [usize; 2]) -> f64 {
    lobes[0] as f64 / lobes[1] as f64
}

/// `series` over one lobe. Unless the design gives their number, it has as many as leave out no
/// more than the share `noise`.
fn per_lobe(design: &Noncircular, series: &Series, noise: f64) -> Result<(Series, [usize; 2]), Fault> {
    let repeats = |lobes: &usize| series.repeating(*lobes).1 <= noise * series.mean;
    let own = (1..=MAX_LOBES.min(series.harmonics())).rfind(repeats).unwrap_or(1);
    let lobes = design.lobes.unwrap_or(own);
    if !repeats(&lobes) {
        let fault = Fault::new(&["lobes"], "the law does not repeat that often", format!("it has {own} in a turn"));
        return Err(fault.trying("lobes", [own]));
    }
    // A law with two lobes also has one, so a smaller count need not stand in the way of closing.
    let lobes = if own % lobes == 0 { own } else { lobes };
    Ok((series.repeating(lobes).0, lobe_counts(design, lobes, 1.0 / series.mean)?))
}

/// The lobes of both parts, if the design's ratio makes the wheel's a whole number and is close
/// to the `natural` one of the law.
fn lobe_counts(design: &Noncircular, lobes: usize, natural: f64) -> Result<[usize; 2], Fault> {
    let whole = |ratio: f64, lobes: usize| {
        let count = ratio * lobes as f64;
        Some(count.round()).filter(|nearest| *nearest >= 1.0 && (count - nearest).abs() < 0.005 * lobes as f64)
    };
    let nearest = (natural * lobes as f64).round().max(1.0) / lobes as f64;
    let refusal = |help: String| {
        let mut fault = Fault::new(&["ratio", "teeth", milder(&design.law).0], "the pair cannot close", help);
        if let Law::Ellipsoidal { .. } | Law::Asymmetric(_) = design.law {
            fault = fault.trying("lobes", (1..=6).filter(|&lobes| whole(design.ratio, lobes).is_some()));
        }
        fault.trying("ratio", [(nearest * 1e4).round() / 1e4])
    };
    let Some(wheel) = whole(design.ratio, lobes) else {
        let count = short(design.ratio * lobes as f64);
        return Err(refusal(format!(
            "the wheel would have {count} lobes, `ratio` times `lobes`; the nearest `ratio` that closes is {}",
            short(nearest)
        )));
    };
    if (natural / design.ratio - 1.0).abs() > MAX_SCALING {
        return Err(refusal(format!(
            "the law's mean is {}, and `ratio = {}` needs {}; the nearest `ratio` that closes is {}, for a mean of {}",
            short(1.0 / natural),
            short(design.ratio),
            short(1.0 / design.ratio),
            short(nearest),
            short(1.0 / nearest),
        )));
    }
    Ok([lobes, wheel as usize])
}

/// Karpov's asymmetric law.
fn karpov(radius: f64, amplitude: f64, distance: f64, angle: f64) -> f64 {
    let pinion = radius + amplitude * angle.sin() / (2.0 + angle.cos());
    pinion / (distance - pinion)
}

/// The mean radius at which Karpov's law has this `mean` ratio, and its amplitude.
fn asymmetric(asymmetry: Asymmetry, distance: f64, mean: f64) -> Option<[f64; 2]> {
    // The pinion's radius swings by the amplitude over √3 to either side.
    let swing = |radius: f64| match asymmetry {
        Asymmetry::Amplitude(amplitude) => amplitude / 3f64.sqrt(),
        Asymmetry::Irregularity(irregularity) => {
            let (range, wheel) = (irregularity * mean, distance - radius);
            range * wheel * wheel / (distance.hypot(range * wheel) + distance)
        }
    };
    let amplitude = |radius: f64| swing(radius) * 3f64.sqrt();
    let excess = |radius: f64| {
        gauss(0.0, TAU, 48)
            .map(|(angle, weight)| weight * karpov(radius, amplitude(radius), distance, angle))
            .sum::<f64>()
            / TAU
            - mean
    };
    let round = distance * mean / (1.0 + mean);
    let radius = root(excess, 0.0, (round + 1e-9 * distance).min(0.99 * distance - swing(round)).max(0.0), 1e-13)?;
    (radius - swing(radius) > 0.02 * round).then(|| [radius, amplitude(radius)])
}
