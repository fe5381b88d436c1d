"""The models, stepped in MuJoCo."""

import json
import xml.etree.ElementTree as ET

import mujoco
import numpy as np
import pytest
import trimesh


def drive(path, driver, turns, speed=6.0, brake=None):
    """Joint positions, by name, as the driver is made to turn at a steady speed."""
    model = mujoco.MjModel.from_xml_path(str(path))
    data, history = mujoco.MjData(model), []
    model.opt.gravity = 0
    dof = model.joint(driver).dofadr[0]
    mujoco.mj_forward(model, data)
    model.dof_armature[dof] = 1e4 * model.dof_M0.max()  # A flywheel holds the speed.
    if brake:
        model.dof_damping[model.joint(brake).dofadr[0]] = 300 * model.dof_M0[model.joint(brake).dofadr[0]]
    mujoco.mj_setConst(model, data)
    while data.qpos[dof] < turns * 2 * np.pi:
        data.qvel[dof] = speed
        mujoco.mj_step(model, data)
        history.append(data.qpos.copy())
    assert not any(warning.number for warning in data.warning)
    return {model.joint(i).name: column for i, column in enumerate(np.array(history).T)}


@pytest.mark.parametrize(
    ("name", "driver", "driven", "ratio"),
    [
        ("involute-helical", "pinion", "wheel", -1 / 2),
        ("set-internal", "pinion", "ring", 2 / 5),
        ("eccentric-4-29", "pinion", "wheel", -4 / 29),
        ("moment-helical", "pinion", "wheel", -1 / 2),
        ("moment-cam", "pinion", "wheel", -2),
        ("pin-nominal", "wheel", "lantern", -2),
        ("lock-two-rows", "pinion", "wheel", -2 / 3),
        ("set-rack", "pinion", "rack", 0.018 / np.cos(np.radians(20))),
        ("set-planetary", "sun", "carrier", 18 / 111),
        ("set-cycloidal-drive", "eccentric", "output", -1 / 10),
    ],
)
def test_coupled_joints_keep_the_ratio(export, name, driver, driven, ratio):
    joints = drive(export(name, "--format", "mjcf", "--set", "tolerance=0.05") / "assembly.xml", driver, 0.5)
    assert joints[driven][-1] / joints[driver][-1] == pytest.approx(ratio, rel=1e-3)


def test_spur_teeth_drive_by_contact(export):
    out = export("involute-spur", "--format", "mjcf", "--contact", "--set", "backlash=0.1")
    assert not ET.parse(out / "assembly.xml").findall("equality/*")
    joints = drive(out / "assembly.xml", "pinion", 0.5, brake="wheel")
    assert abs(joints["wheel"] + joints["pinion"] / 2).max() < 0.005


def test_ellipses_drive_by_contact(export):
    out = export("noncircular-ellipse-spur", "--format", "mjcf", "--set", "backlash=0.1")
    joints = drive(out / "assembly.xml", "pinion", 1, brake="wheel")
    half = joints["pinion"] / 2
    assert abs(joints["wheel"] + 2 * np.unwrap(np.arctan2(1.5 * np.sin(half), np.cos(half)))).max() < 0.01


def test_urdf_and_sdf_hold_the_inertias_and_the_ratio(export):
    out = export("shop-printed-pair", "--format", "urdf,sdf", "--set", "density=1240", "--set", "tolerance=0.002")
    robot, model = ET.parse(out / "assembly.urdf"), ET.parse(out / "assembly.sdf")
    assert float(robot.find("joint[@name='wheel']/mimic").get("multiplier")) == pytest.approx(-17 / 43)
    assert float(model.findtext("model/joint[@name='wheel']/axis/mimic/multiplier")) == pytest.approx(-17 / 43)
    mesh = trimesh.load_mesh(out / model.findtext("model/link[@name='wheel-link']/visual/geometry/mesh/uri"))
    mesh.apply_scale(1e-3)
    mesh.density = 1240
    wheel = mujoco.MjModel.from_xml_path(str(out / "assembly.urdf")).body("wheel")
    assert len(mesh.faces) <= 200_000
    assert wheel.mass[0] == pytest.approx(mesh.mass, rel=1e-3)
    assert wheel.ipos == pytest.approx(mesh.center_mass, abs=1e-6)
    assert sorted(wheel.inertia) == pytest.approx(sorted(mesh.principal_inertia_components), rel=2e-3)
    assert json.loads((out / "report.json").read_text())["parts"]["wheel"]["mass"] == pytest.approx(mesh.mass, rel=1e-3)
