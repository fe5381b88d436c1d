//! What finishes a part: its bore, hub, holes and chamfers, and the checks that they do not collide.

mod bore;
mod chamfer;
mod core;
mod holes;
mod hub;

use bore::Bore;
use holes::Drilling;

pub use self::core::{Core, Mark};
use crate::assembly::{Notes, Part, Wall};
use crate::design::keys::part::CHAMFER;
use crate::fault::{Fault, steps};
use crate::geometry::Curve;

/// Adds what the keys of its `core` ask for to `part`. Bores and holes are larger by `allowance`.
pub fn finish(part: &mut Part, mut core: Core, allowance: f64, notes: &mut Notes) -> Result<(), Fault> {
    if core.keys.chamfer > 0.0 {
        add_chamfers(part, &mut core)?;
    }
    let bore = Bore::of(&core.keys, allowance)?;
    if let Some(bore) = &bore {
        bore.check_rim(&core, notes)?;
    }
    let solid = if core.spans.is_empty() { vec![part.span()] } else { core.spans.clone() };
    let hub = hub::add(part, &core, bore.as_ref(), &solid)?;
    Drilling { core: &core, bore: bore.as_ref(), hub: hub.as_ref(), solid: &solid }.drill(part, allowance)?;
    if let Some(bore) = bore {
        for span in hub.map_or(solid, |hub| hub.solid) {
            part.walls.push(Wall::prism(Curve::backwards(&bore.outline), span));
        }
        part.figures.extend(bore.figures);
    }
    Ok(())
}

/// The chamfers run through the roots too, so they take their size off the `core`.
fn add_chamfers(part: &mut Part, core: &mut Core) -> Result<(), Fault> {
    let size = core.keys.chamfer;
    if chamfer::cut(part, size).is_none() {
        let key = core.keys.key(CHAMFER);
        let message = format!("the chamfer is too large for the {}'s teeth", part.name);
        let fault = Fault::of(&[key], message, "it would take off a whole face");
        return Err(fault.trying(key, steps(size.min(core.module), 0.0)));
    }
    // The section that is cut should be the teeth's own, not that of the chamfer.
    part.section_z = part.section_z.max(size);
    if core.inner > 0.0 {
        core.inner += size;
    } else {
        core.radius -= size;
    }
    Ok(())
}
