"""What ezdxf finds in the DXF files."""

import ezdxf
import numpy as np
import pytest
from ezdxf.lldxf.tagger import ascii_tags_loader
from judge.files import contour


@pytest.mark.parametrize(("flags", "version", "kind"), [((), "AC1015", "LWPOLYLINE"), (("--dxf-r12",), "AC1009", "POLYLINE")])
def test_the_audit_has_nothing_to_fix(export, flags, version, kind):
    out = export("involute-undercut", "--format", "dxf", *flags)
    for name in ("pinion", "assembly"):
        drawing = ezdxf.readfile(out / f"{name}.dxf")
        audit = drawing.audit()
        assert (drawing.dxfversion, audit.errors, audit.fixes) == (version, [], [])
    assert {entity.dxf.layer for entity in drawing.modelspace()} == {"PINION", "WHEEL", "PITCH", "CENTERS"}
    bore, teeth = ezdxf.readfile(out / "pinion.dxf").modelspace()
    assert (bore.dxf.radius, teeth.dxftype(), teeth.is_closed) == (2.5, kind, True)


def test_handles_are_unique_and_every_owner_exists(export):
    with open(export("involute-undercut", "--format", "dxf") / "assembly.dxf") as file:
        seed, *tags = [tag for tag in ascii_tags_loader(file) if tag.code in (5, 105, 330, 340, 350, 390)]
    handles = [tag.value for tag in tags if tag.code in (5, 105)]
    assert len(set(handles)) == len(handles)
    assert {tag.value for tag in tags} == {"0", *handles}
    assert int(seed.value, 16) > max(int(handle, 16) for handle in handles)


@pytest.mark.parametrize("tolerance", [0.01, 0.001])
def test_arcs_are_within_a_tenth_of_the_tolerance_of_the_involute(export, tolerance):
    out = export("involute-spur", "--format", "dxf", "--set", f"tolerance={tolerance}")
    (teeth,) = ezdxf.readfile(out / "pinion.dxf").modelspace()
    points = np.array(contour(teeth, 1e-6)) @ [1, 1j]
    flank = points[(abs(points) > 18.83) & (abs(points) < 21.999)]
    base, angle = 20 * np.cos(np.radians(20)), np.radians(20)
    local = np.arccos(base / abs(flank))
    half = np.pi / 40 + np.tan(angle) - angle - (np.tan(local) - local)
    assert abs(abs(np.angle(flank**20)) / 20 - half).max() * base <= tolerance / 10
