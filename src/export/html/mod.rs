//! `report.html`: one page that works offline. Its data is JSON, which the script shows as text only.

mod sheet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use super::{Job, Output, contours, svg, xml};
use crate::assembly::Pose;
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// The most triangles of one part on the page.
const MAX_FACES: usize = 60_000;

pub fn write(job: &Job, solids: &[Solid], meshes: &[Mesh], output: &Output) -> Result<(), Failure> {
    let (assembly, accuracy) = (job.assembly, contours::accuracy(job.common.tolerance.max(0.02)));
    let (mut parts, mut sections) = (Vec::new(), Vec::new());
    for ((solid, mesh), part) in solids.iter().zip(meshes).zip(&assembly.parts) {
        let coarser = mesh.at_most(MAX_FACES, solid, job.common.tolerance)?;
        let mesh = coarser.as_ref().unwrap_or(mesh);
        let points: Vec<_> = mesh.points.as_flattened().iter().flat_map(|value| value.to_le_bytes()).collect();
        let triangles: Vec<_> = mesh.triangles.as_flattened().iter().flat_map(|index| index.to_le_bytes()).collect();
        parts.push(json!({ "points": STANDARD.encode(points), "triangles": STANDARD.encode(triangles) }));
        sections.push(contours::section(part, part.section_z, accuracy)?);
    }
    let cuts = contours::assembled(assembly, &sections, accuracy)?;
    let bodies = assembly
        .bodies
        .iter()
        .zip(&cuts)
        .map(|(body, cut)| json!({ "part": body.part, "carrier": body.parent, "section": svg::path(cut) }));
    let pose =
        |pose: &Pose| [pose.position.x, pose.position.y, pose.position.z, pose.angle].map(super::report::rounded);
    let step = |time: f64| assembly.poses(time).iter().map(pose).collect::<Vec<_>>();
    let data = json!({
        "parts": parts,
        "bodies": bodies.collect::<Vec<_>>(),
        "steps": assembly.motion.times().into_iter().map(step).collect::<Vec<_>>(),
        "endless": assembly.motion.is_endless,
        "report": sheet::data(job.report),
    });
    let fields = [
        ("title", xml::escaped(job.name)),
        ("data", data.to_string().replace('<', "\\u003c")),
        ("script", [include_str!("sheet.js"), include_str!("viewer.js")].concat()),
    ];
    let fill = |(index, piece): (usize, &'static str)| {
        fields.iter().find(|field| index % 2 == 1 && field.0 == piece).map_or(piece, |field| &field.1)
    };
    let page: String = include_str!("page.html").split("@@").enumerate().map(fill).collect();
    Ok(output.put("report.html", page.as_bytes())?)
}
