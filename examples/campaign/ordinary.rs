//! Designs that a gear engineer would call ordinary: standard modules, usual tooth counts, and faces, bores and
//! backlash in their usual proportions to those. Nothing here asks gearwright what it accepts.

use crate::dice::{Dice, typed};

pub const MODULES: [f64; 12] = [0.5, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];

/// The `KEY=VALUE` settings of one such design, with teeth of this `module`.
pub fn design(family: &str, module: f64, dice: &mut Dice) -> Vec<String> {
    // A cam has one working side, and so no backlash.
    let backlash = if family == "constant-moment-cam" || dice.chance(0.2) {
        0.0
    } else {
        dice.between(0.02 * module, 0.06 * module)
    };
    let mut draft = Draft { module, dice };
    let own = match family {
        "involute" => draft.involute(),
        "rack" => draft.rack(),
        "planetary" => draft.planetary(),
        "crossed-helical" => draft.crossed_helical(),
        "cycloid" => draft.cycloid(),
        "eccentric-cycloidal" => draft.eccentric(),
        "cycloidal-drive" => draft.cycloidal_drive(),
        "noncircular" => draft.noncircular(),
        "constant-moment" => draft.crowned(),
        "constant-moment-cam" => draft.cam(),
        "pin" => draft.pin(),
        "lock" => draft.lock(),
        "bevel" => draft.bevel(),
        "worm" => draft.worm(),
        "face" => draft.face(),
        "train" => draft.train(),
        _ => panic!("the campaign has no ordinary design of the family {family}"),
    };
    let tolerance = typed(0.01 * module);
    let words = format!("family={family} backlash={backlash} tolerance={tolerance} {own}");
    words.split_whitespace().map(str::to_owned).collect()
}

/// Its methods give settings with spaces between them.
struct Draft<'a> {
    module: f64,
    dice: &'a mut Dice,
}

impl Draft<'_> {
    /// A length from `low` to `high` modules.
    fn modules(&mut self, low: f64, high: f64) -> f64 {
        self.dice.between(low * self.module, high * self.module)
    }

    fn pitch(&self) -> String {
        format!("module={}", self.module)
    }

    /// A pinion of at least the `fewest` teeth, and a wheel up to five times as large.
    fn teeth(&mut self, fewest: u32) -> (u32, u32) {
        let pinion = self.dice.count(fewest..=30);
        (pinion, self.dice.count(pinion..=5 * pinion))
    }

    fn hand(&mut self) -> String {
        format!("hand={}", self.dice.pick(&["right", "left"]))
    }

    /// The width of cylindrical teeth, which are straight, helical or herringbone.
    fn face_width(&mut self) -> String {
        let width = format!("width={}", self.modules(5.0, 12.0));
        if self.dice.chance(0.5) {
            return width;
        }
        let angle = self.dice.between(8.0, 30.0);
        format!("{width} helix_angle={angle} {} herringbone={}", self.hand(), self.dice.chance(0.2))
    }

    /// Half of all gears have one.
    fn bore(&mut self, part: &str, teeth: u32) -> String {
        let bore = self.modules(0.2 * f64::from(teeth), 0.4 * f64::from(teeth));
        let keyway = if (8.0..200.0).contains(&bore) && self.dice.chance(0.3) { "keyway=true" } else { "keyway=false" };
        if self.dice.chance(0.5) { format!("{part}.bore={bore} {part}.{keyway}") } else { String::new() }
    }

    /// The module, the teeth and the bores of a pair.
    fn pair(&mut self, (pinion, wheel): (u32, u32)) -> String {
        let bores = [self.bore("pinion", pinion), self.bore("wheel", wheel)].join(" ");
        format!("{} teeth={pinion},{wheel} {bores}", self.pitch())
    }

    fn centre_distance(&self, teeth: u32) -> f64 {
        self.module * f64::from(teeth) / 2.0
    }

    fn involute(&mut self) -> String {
        let face = self.face_width();
        if self.dice.chance(0.2) {
            let pinion = self.dice.count(20..=35);
            let ring = pinion + self.dice.count(20..=80);
            return format!("{} internal=true teeth={pinion},{ring} {face}", self.pitch());
        }
        let teeth = self.teeth(12);
        let angle = self.dice.pick(&[20, 20, 20, 25]);
        let shift = self.dice.pick(&["0", "auto", "0.3,-0.3", "0.3,0.1"]);
        format!("{} {face} pressure_angle={angle} shift={shift}", self.pair(teeth))
    }

    fn rack(&mut self) -> String {
        let pinion = self.dice.count(14..=40);
        let rack = self.dice.count(10..=60);
        format!("{} teeth={pinion},{rack} {} {}", self.pitch(), self.face_width(), self.bore("pinion", pinion))
    }

    /// Three planets can be evenly spaced if the sun and a planet have a multiple of three teeth between them.
    fn planetary(&mut self) -> String {
        let sun = self.dice.count(17..=36);
        let planet = (sun + self.dice.count(18..=36)).next_multiple_of(3) - sun;
        format!("{} teeth={sun},{planet},{} planets=3 {}", self.pitch(), sun + 2 * planet, self.face_width())
    }

    fn crossed_helical(&mut self) -> String {
        let teeth = self.teeth(12);
        let first = self.dice.count(35..=55);
        let width = self.modules(6.0, 10.0);
        format!("{} helix_angle={first},{} {} width={width}", self.pair(teeth), 90 - first, self.hand())
    }

    fn cycloid(&mut self) -> String {
        let pinion = self.dice.count(8..=20);
        let wheel = self.dice.count(2 * pinion..=8 * pinion);
        format!("{} teeth={pinion},{wheel} width={}", self.pitch(), self.modules(3.0, 8.0))
    }

    fn eccentric(&mut self) -> String {
        let pinion = self.dice.count(1..=8);
        let wheel = self.dice.count(15..=60);
        let distance = self.centre_distance(pinion + wheel);
        format!("teeth={pinion},{wheel} center_distance={distance} width={} {}", self.modules(6.0, 12.0), self.hand())
    }

    fn cycloidal_drive(&mut self) -> String {
        let pins = self.dice.count(10..=40);
        // The eccentricity must stay below half a module, and a pin's radius below one and a half.
        let circle = 2.0 * self.centre_distance(pins);
        let sizes = format!("pin_radius={} eccentricity={}", self.modules(0.4, 0.7), self.modules(0.25, 0.36));
        format!("pins={pins} pin_circle_diameter={circle} {sizes} width={}", self.modules(2.0, 5.0))
    }

    fn noncircular(&mut self) -> String {
        let teeth = 2 * self.dice.count(12..=25) + 1;
        let distance = self.centre_distance(2 * teeth);
        let law = match self.dice.count(0..=2) {
            0 => format!("law=ellipsoidal eccentricity={}", self.dice.between(0.02 * distance, 0.15 * distance)),
            1 => format!("law=asymmetric irregularity={}", self.dice.between(0.05, 0.25)),
            _ => format!("law=formula formula=1+{}*cos(2*phi)", self.dice.between(0.05, 0.2)),
        };
        format!("{law} teeth={teeth} center_distance={distance} width={}", self.modules(3.0, 8.0))
    }

    fn crowned(&mut self) -> String {
        let teeth = self.teeth(17);
        let angle = if self.dice.chance(0.5) { 0.0 } else { self.dice.between(8.0, 25.0) };
        let sizes = format!("width={} crowning={}", self.modules(6.0, 12.0), self.modules(0.004, 0.015));
        format!("{} helix_angle={angle} {sizes}", self.pair(teeth))
    }

    /// No handbook has such cams, so these keep near the proportions of Khatetovski's.
    fn cam(&mut self) -> String {
        let moments = format!("{},{}", self.modules(13.0, 16.0), self.modules(6.5, 8.5));
        let ranges = [2.5, 10.0, 22.5, 35.0].map(|modules| typed(modules * self.module));
        let [t_low, t_high, z_low, z_high] = ranges;
        let distance = self.modules(59.0, 64.0);
        format!("moments={moments} center_distance={distance} t_range={t_low},{t_high} z_range={z_low},{z_high}")
    }

    fn pin(&mut self) -> String {
        let teeth = self.dice.count(16..=80);
        let pins = self.dice.count(8..=20);
        let sizes = format!("pin_radius={} width={}", self.modules(0.55, 0.75), self.modules(3.0, 6.0));
        format!("teeth={teeth} pins={pins} center_distance={} {sizes}", self.centre_distance(teeth + pins))
    }

    fn lock(&mut self) -> String {
        let pinion = self.dice.count(12..=20);
        let wheel = self.dice.count(pinion..=30);
        let sizes = format!("insert_radius={} width={}", self.modules(2.0, 3.0), self.modules(6.0, 10.0));
        format!("inserts={pinion},{wheel} rows=2 {sizes}")
    }

    fn bevel(&mut self) -> String {
        let (pinion, wheel) = self.teeth(14);
        let cone_distance = f64::from(pinion).hypot(f64::from(wheel)) / 2.0;
        let widest = (0.3 * cone_distance).min(10.0);
        let width = self.modules(0.6 * widest, widest);
        let spiral = if self.dice.chance(0.4) { format!("spiral_angle=35 {}", self.hand()) } else { String::new() };
        let angle = self.dice.pick(&[90, 90, 90, 60, 75]);
        format!("{} width={width} shaft_angle={angle} {spiral}", self.pair((pinion, wheel)))
    }

    fn worm(&mut self) -> String {
        let starts = self.dice.pick(&[1, 1, 2, 2, 3, 4]);
        let wheel = self.dice.count(28..=70);
        let thread =
            format!("flank={} diameter_factor={}", self.dice.pick(&["ZI", "ZA", "ZN"]), self.dice.count(8..=14));
        format!("{} teeth={starts},{wheel} {thread} {} {}", self.pitch(), self.hand(), self.bore("wheel", wheel))
    }

    fn face(&mut self) -> String {
        let pinion = self.dice.count(17..=28);
        let wheel = self.dice.count(3 * pinion..=6 * pinion);
        self.pair((pinion, wheel))
    }

    /// Each stage has larger teeth than the one before, as it carries more torque.
    fn train(&mut self) -> String {
        let mut words = String::new();
        for stage in 0..self.dice.count(2..=3) {
            let pinion = self.dice.count(17..=25);
            let wheel = self.dice.count(2 * pinion..=3 * pinion);
            let own = format!("{} teeth={pinion},{wheel} {}", self.pitch(), self.face_width());
            words.extend(own.split_whitespace().map(|setting| format!("stage.{stage}.{setting} ")));
            self.module = typed(1.25 * self.module);
        }
        words
    }
}
