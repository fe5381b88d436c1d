"""What a CAD system finds in the STEP files."""

import numpy as np
import pytest
from judge.files import Step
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


def test_the_assembly_holds_named_bodies_in_mesh(export):
    path = export("involute-spur", "--format", "step") / "assembly.step"
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlOcaf")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    shapes = children(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))
    (whole,) = [label for label in shapes if XCAFDoc_ShapeTool.IsAssembly_s(label)]
    places = {name_of(body): XCAFDoc_ShapeTool.GetLocation_s(body).Transformation() for body in children(whole)}
    assert (name_of(whole), list(places)) == ("involute-spur", ["pinion", "wheel"])
    assert places["wheel"].TranslationPart().Coord() == pytest.approx((60, 0, 0))
    assert np.degrees(places["wheel"].GetRotation().GetRotationAngle()) == pytest.approx(175.5)


def test_bore_tip_and_root_are_cylinders_with_circular_edges(export):
    solid = Step(export("involute-shifted", "--set", "pinion.bore=12") / "pinion.step")
    surfaces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in solid.children(TopAbs_FACE)]
    curves = [BRepAdaptor_Curve(TopoDS.Edge(edge)) for edge in solid.children(TopAbs_EDGE)]
    cylinders = {round(2 * it.Cylinder().Radius(), 3) for it in surfaces if it.GetType() == GeomAbs_Cylinder}
    circles = {round(2 * it.Circle().Radius(), 3) for it in curves if it.GetType() == GeomAbs_Circle}
    assert cylinders == circles == {12, 34.658, 48.154}
