//! The lengths, in mm, on which the guarantee rests. Each must stay between its neighbours.

/// No point of one body lies deeper than this in another, if the check passes.
pub const MAX_OVERLAP: f64 = 1e-3;

/// Tiles that are further apart than this cannot be the nearest to a point at a forbidden depth,
/// since that depth is passed on the way to any greater one.
pub const NEAR: f64 = MAX_OVERLAP;

/// The search proves that no gap is less than the least that it has found by more than this.
/// The remainder of [`MAX_OVERLAP`] covers the slope of a tile (8% of this), the fit of both
/// surfaces (0.07 µm, and half as much again for a thread) and that of the motion (0.01 µm).
pub const SLACK: f64 = 8e-4;

/// A gap that is open is proved to within this share of it besides. That decides as well, at far less cost.
pub const SLACK_SHARE: f64 = 0.1;

/// At a corner an open gap is followed as closely as it is reported,
pub const CORNER_SLACK: f64 = 1.5 * RESOLUTION;

/// unless it is wider than this. The search would creep down from there in steps of that slack.
pub const WIDE_GAP: f64 = 2.0;

/// A contact on the fitted surfaces that is deeper than this is put to the exact ones.
pub const SUSPECT_DEPTH: f64 = 2e-4;

/// A point of one exact surface that is deeper than this in another body refuses the design. It is
/// the accuracy promised for flanks, and the step in which gaps are reported.
pub const RESOLUTION: f64 = 1e-4;

/// Cells smaller than this are settled by their middle point.
pub const TINY: f64 = 5e-5;
