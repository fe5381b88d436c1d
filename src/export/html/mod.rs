//! `report.html`: one page that works offline. Its data is JSON, which the script shows as text only.

mod scene;
mod sheet;

use serde_json::json;

use super::job::Job;
use super::output::Output;
use super::xml;
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// Each uses only what stands before it.
const SCRIPTS: [&str; 6] = [
    include_str!("common.js"),
    include_str!("sheet.js"),
    include_str!("poses.js"),
    include_str!("solid_view.js"),
    include_str!("section_view.js"),
    include_str!("player.js"),
];

pub fn write(job: &Job, solids: &[Solid], meshes: &[Mesh], output: &dyn Output) -> Result<(), Failure> {
    let data = json!({ "scene": scene::data(job, solids, meshes)?, "report": sheet::data(job.report) });
    // Without a `<`, no text in the data can end its element.
    let data = data.to_string().replace('<', "\\u003c");

    // The template is filled in one pass, so that a name which looks like a field stays a name.
    let mut page = String::new();
    for piece in include_str!("page.html").split("@@") {
        match piece {
            "title" => page += &xml::escaped(job.name),
            "data" => page += &data,
            "script" => page += &SCRIPTS.join("\n"),
            markup => page += markup,
        }
    }
    Ok(output.put("report.html", page.as_bytes())?)
}
