"""What a CAD system finds in the STEP files."""

import numpy as np
import pytest
from judge.files import Step
from judge.motion import read_motion
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


def children(label):
    iterator = TDF_ChildIterator(label)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def name_of(label):
    name = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def read_assembly(path):
    """Its name, and the placement of each of its bodies."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlOcaf")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    shapes = children(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))
    (whole,) = [label for label in shapes if XCAFDoc_ShapeTool.IsAssembly_s(label)]
    places = {name_of(body): XCAFDoc_ShapeTool.GetLocation_s(body).Transformation() for body in children(whole)}
    return name_of(whole), places


def test_the_assembly_holds_named_bodies_in_mesh(export):
    name, places = read_assembly(export("involute-spur", "--format", "step") / "assembly.step")
    assert (name, list(places)) == ("involute-spur", ["pinion", "wheel"])
    assert places["wheel"].TranslationPart().Coord() == pytest.approx((60, 0, 0))
    assert np.degrees(places["wheel"].GetRotation().GetRotationAngle()) == pytest.approx(175.5)


def test_crossed_gears_stand_on_their_own_axes(export):
    out = export("crossed-right-angle", "--format", "step")
    _, places = read_assembly(out / "assembly.step")
    frames = {
        body: np.array([[place.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
        for body, place in places.items()
    }
    for body, pose in read_motion(out)[0].items():
        assert frames[body] == pytest.approx(pose.matrix()[:3], abs=1e-7)
    pinion, wheel = frames["pinion"], frames["wheel"]
    common_normal = np.cross(pinion[:, 2], wheel[:, 2])
    pitch_radii = 1.5 * np.array([12, 30]) / np.cos(np.radians([60, 30])) / 2
    assert pinion[:, 2] @ wheel[:, 2] == pytest.approx(0, abs=1e-9)
    assert abs((wheel[:, 3] - pinion[:, 3]) @ common_normal) == pytest.approx(pitch_radii.sum())


def test_bore_tip_and_root_are_cylinders_with_circular_edges(export):
    solid = Step(export("involute-shifted", "--set", "pinion.bore=12") / "pinion.step")
    surfaces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in solid.children(TopAbs_FACE)]
    curves = [BRepAdaptor_Curve(TopoDS.Edge(edge)) for edge in solid.children(TopAbs_EDGE)]
    cylinders = {round(2 * it.Cylinder().Radius(), 3) for it in surfaces if it.GetType() == GeomAbs_Cylinder}
    circles = {round(2 * it.Circle().Radius(), 3) for it in curves if it.GetType() == GeomAbs_Circle}
    assert cylinders == circles == {12, 34.658, 48.154}
