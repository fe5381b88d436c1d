//! From a tooth count and caliper readings to the standard gears that could have given them.

mod fit;

use std::fmt;

use fit::{Fit, Form};

use super::pitches::{OTHER_DIAMETRAL_PITCHES, OTHER_MODULES, PREFERRED_MODULES, USUAL_DIAMETRAL_PITCHES};
use super::{check_range, with_settings};
use crate::design::keys::common::{MAX_DIAMETER, MAX_TEETH, TEETH, WIDTH};
use crate::design::keys::cutting::{DIAMETRAL_PITCH, MODULE, PRESSURE_ANGLE};
use crate::design::keys::gear::SHIFT;
use crate::design::keys::helix::HELIX_ANGLE;
use crate::design::keys::involute;
use crate::design::{Design, FAMILY_KEY, INCH};
use crate::error::{DesignError, Error};
use crate::fault::{roughly, short};
use crate::model::Model;

/// In degrees, with how common each is beside 20°: on a module, and on a diametral pitch.
const PRESSURE_ANGLES: [(f64, f64, f64); 7] = [
    (20.0, 1.0, 1.0),
    (14.5, 0.04, 0.6),
    (25.0, 0.08, 0.15),
    (15.0, 0.03, 0.003),
    (17.5, 0.01, 0.005),
    (22.5, 0.01, 0.01),
    (30.0, 0.01, 0.01),
];
/// How common a second choice of size is beside a preferred one.
const SECOND_CHOICE: f64 = 0.3;
/// A gear whose readings are further off than this many standard deviations is not listed.
const MOST_DEVIATIONS: f64 = 5.0;
const MAX_READINGS: usize = 50;
const MAX_LISTED: usize = 8;
/// Beyond the first few, a gear is listed only if it has this share of the first one's likelihood.
const ALWAYS_LISTED: usize = 3;
const LEAST_LIKELIHOOD: f64 = 0.01;
/// Two readings that are this many standard deviations apart are told apart as well as any.
const CLEARLY_APART: f64 = 6.0;
/// In modules.
const USUAL_WIDTH: f64 = 10.0;

/// Something that a caliper measures on an external gear. It displays as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gauge {
    /// Over the tips.
    TipDiameter,
    /// Between the roots.
    RootDiameter,
    /// The base tangent length over so many teeth.
    Span(usize),
}

impl fmt::Display for Gauge {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TipDiameter => out.write_str("tip diameter"),
            Self::RootDiameter => out.write_str("root diameter"),
            Self::Span(teeth) => write!(out, "span over {teeth} teeth"),
        }
    }
}

/// What was counted and measured on an external involute gear with full-depth teeth.
///
/// ```
/// use gearwright::{Gauge, Readings};
/// let found = Readings::new(37).with(Gauge::TipDiameter, 41.3).with(Gauge::Span(5), 14.6).identify()?;
/// assert_eq!((found[0].diametral_pitch, found[0].pressure_angle), (Some(24.0), 20.0));
/// # Ok::<(), gearwright::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Readings {
    teeth: usize,
    taken: Vec<(Gauge, f64)>,
    helix_angle: f64,
    width: Option<f64>,
}

/// A gear that could have given the readings. It has been built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identity {
    /// Normal, in mm.
    pub module: f64,
    /// If that is its standard size.
    pub diametral_pitch: Option<f64>,
    /// In degrees.
    pub pressure_angle: f64,
    /// In modules.
    pub shift: f64,
    /// The furthest that a reading is from this gear's without backlash, in mm.
    pub misfit: f64,
    /// Its share of the chance among those that are listed, from the readings and from how common such gears are.
    pub likelihood: f64,
    /// The further reading that best tells the first gear from the others, and what it would be on this one, in mm.
    /// `None` if it has no rival, or the jaws would miss its flanks.
    pub next_reading: Option<(Gauge, f64)>,
    /// Of this gear alone.
    pub design: Design,
}

struct Candidate {
    form: Form,
    diametral_pitch: Option<f64>,
    fit: Fit,
}

impl Readings {
    /// Of a spur gear with so many `teeth`.
    pub fn new(teeth: usize) -> Self {
        Self { teeth, taken: Vec::new(), helix_angle: 0.0, width: None }
    }

    /// Adds the `length` that a `gauge` reads, in mm.
    #[must_use]
    pub fn with(mut self, gauge: Gauge, length: f64) -> Self {
        self.taken.push((gauge, length));
        self
    }

    /// The angle of its teeth on the reference cylinder, in degrees.
    #[must_use]
    pub fn helix_angle(self, helix_angle: f64) -> Self {
        Self { helix_angle, ..self }
    }

    /// The width of the designs, in mm, instead of ten modules.
    #[must_use]
    pub fn width(self, width: f64) -> Self {
        Self { width: Some(width), ..self }
    }

    /// The gears that fit, the likeliest first.
    ///
    /// # Errors
    /// [`Error::Design`] if a reading is out of range, or no standard gear fits.
    pub fn identify(&self) -> Result<Vec<Identity>, Error> {
        self.check()?;
        let mut candidates = self.candidates();
        candidates.retain(|candidate| candidate.fit.deviations <= MOST_DEVIATIONS);
        candidates.sort_by(|a, b| b.fit.likelihood.total_cmp(&a.fit.likelihood));
        let least = candidates.first().map_or(0.0, |first| LEAST_LIKELIHOOD * first.fit.likelihood);
        candidates
            .truncate(candidates.partition_point(|candidate| candidate.fit.likelihood >= least).max(ALWAYS_LISTED));
        let built = |candidate: Candidate| {
            let design = self.design(&candidate).ok()?;
            Model::build_without_remedy(&design).is_ok().then_some((candidate, design))
        };
        let (listed, designs): (Vec<_>, Vec<_>) = candidates.into_iter().filter_map(built).take(MAX_LISTED).unzip();
        if listed.is_empty() {
            let place =
                self.taken.iter().map(|(gauge, length)| format!("{gauge} {length}")).collect::<Vec<_>>().join(", ");
            let help = "count `--teeth` and `--span-teeth` again, give lengths in mm, \
                        and give a helical gear's `--helix-angle`";
            return Err(DesignError::new("no standard gear has these readings", place, help).into());
        }
        let total: f64 = listed.iter().map(|candidate| candidate.fit.likelihood).sum();
        let next = self.next_gauge(&listed);
        let identity = |(Candidate { form, diametral_pitch, fit }, design)| Identity {
            module: form.module,
            diametral_pitch,
            pressure_angle: short(form.pressure_angle.to_degrees()),
            shift: short(fit.shift),
            misfit: short(fit.misfit),
            likelihood: fit.likelihood / total,
            next_reading: next.and_then(|gauge| Some((gauge, short(form.reading(gauge, &fit)?)))),
            design,
        };
        Ok(listed.into_iter().zip(designs).map(identity).collect())
    }

    fn check(&self) -> Result<(), Error> {
        check_range("--teeth", self.teeth as f64, 4.0..=MAX_TEETH as f64)?;
        check_range("--helix-angle", self.helix_angle, 0.0..=60.0)?;
        check_range("--width", self.width.unwrap_or(1.0), 0.01..=10_000.0)?;
        if self.taken.is_empty() {
            return Err(
                DesignError::new("there is no reading", "--tip-diameter", "measure over the tips, in mm").into()
            );
        }
        if self.taken.len() > MAX_READINGS {
            let help = format!("give up to {MAX_READINGS}; take the mean of those that repeat each other");
            return Err(DesignError::new("there are too many readings", "--span", help).into());
        }
        for &(gauge, length) in &self.taken {
            let option = match gauge {
                Gauge::TipDiameter => "--tip-diameter",
                Gauge::RootDiameter => "--root-diameter",
                Gauge::Span(teeth) => {
                    check_range("--span-teeth", teeth as f64, 1.0..=(self.teeth / 2) as f64).map(|()| "--span")?
                }
            };
            check_range(option, length, 0.1..=MAX_DIAMETER)?;
        }
        Ok(())
    }

    /// Every standard size with every pressure angle. Their likelihoods include how common they are.
    fn candidates(&self) -> Vec<Candidate> {
        let modules = |modules: &'static [f64], weight: f64| modules.iter().map(move |&module| (module, None, weight));
        let pitches = |pitches: &'static [f64], weight: f64| {
            pitches.iter().map(move |&pitch| (INCH / pitch, Some(pitch), weight))
        };
        let sizes = (modules(&PREFERRED_MODULES, 1.0).chain(modules(&OTHER_MODULES, SECOND_CHOICE)))
            .chain(pitches(&USUAL_DIAMETRAL_PITCHES, 1.0).chain(pitches(&OTHER_DIAMETRAL_PITCHES, SECOND_CHOICE)));
        let mut candidates = Vec::new();
        for (module, diametral_pitch, of_size) in sizes {
            for (degrees, on_module, on_pitch) in PRESSURE_ANGLES {
                let weight = of_size * if diametral_pitch.is_some() { on_pitch } else { on_module };
                let [pressure_angle, helix_angle] = [degrees, self.helix_angle].map(f64::to_radians);
                let form = Form { teeth: self.teeth as f64, module, pressure_angle, helix_angle };
                let fit = form.fit(self).map(|fit| Fit { likelihood: weight * fit.likelihood, ..fit });
                candidates.extend(fit.map(|fit| Candidate { form, diametral_pitch, fit }));
            }
        }
        candidates
    }

    fn design(&self, Candidate { form, diametral_pitch, fit }: &Candidate) -> Result<Design, Error> {
        let mut settings = vec![
            format!("{FAMILY_KEY}={}", involute::FAMILY.name),
            diametral_pitch.map_or(format!("{MODULE}={}", form.module), |pitch| format!("{DIAMETRAL_PITCH}={pitch}")),
            format!("{TEETH}={}", self.teeth),
            format!("{PRESSURE_ANGLE}={}", short(form.pressure_angle.to_degrees())),
            format!("{SHIFT}={}", short(fit.shift)),
            format!("{WIDTH}={}", self.width.unwrap_or(roughly(USUAL_WIDTH * form.module))),
        ];
        settings.extend((self.helix_angle > 0.0).then(|| format!("{HELIX_ANGLE}={}", self.helix_angle)));
        with_settings(&Design::new(), settings)
    }

    /// The reading, not yet taken, on which the first of the `listed` differs most from its likely rivals.
    fn next_gauge(&self, listed: &[Candidate]) -> Option<Gauge> {
        let (first, rivals) = listed.split_first().filter(|(_, rivals)| !rivals.is_empty())?;
        let usual = first.form.span_teeth();
        let spans = [usual, usual + 1, usual - 1, usual.saturating_sub(2)]
            .into_iter()
            .filter(|teeth| (2..=self.teeth / 2).contains(teeth))
            .map(Gauge::Span);
        let gauges = spans.chain([Gauge::TipDiameter, Gauge::RootDiameter]);
        let worth = |gauge: Gauge| {
            let told = |rival: &Candidate| {
                let apart = rival.form.reading(gauge, &rival.fit)? - first.form.reading(gauge, &first.fit)?;
                Some(rival.fit.likelihood * (apart.abs() / first.form.error(gauge)).min(CLEARLY_APART))
            };
            rivals.iter().filter_map(told).sum::<f64>()
        };
        let open = gauges.filter(|gauge| self.taken.iter().all(|(taken, _)| taken != gauge));
        open.min_by(|&a, &b| worth(b).total_cmp(&worth(a)))
    }
}
