"""motion.csv: turn a part by `angle` about its own Z, then by the quaternion if there is one, then move it."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation


@dataclass(frozen=True)
class Pose:
    part: str
    x: float
    y: float
    z: float
    angle: float  # degrees
    tilt: Rotation | None  # Only where the axes are not parallel.

    def matrix(self) -> np.ndarray:
        """4 x 4, from the part's frame to the assembly's."""
        turn = Rotation.from_euler("z", self.angle, degrees=True)
        matrix = np.eye(4)
        matrix[:3, :3] = (turn if self.tilt is None else self.tilt * turn).as_matrix()
        matrix[:3, 3] = self.x, self.y, self.z
        return matrix


def pose_of(row: dict[str, str]) -> Pose:
    tilt = Rotation.from_quat([float(row[key]) for key in ("qx", "qy", "qz", "qw")]) if "qw" in row else None
    return Pose(row["part"], float(row["x"]), float(row["y"]), float(row["z"]), float(row["angle"]), tilt)


def read_motion(folder: Path) -> list[dict[str, Pose]]:
    """For each step, the pose of each body."""
    steps: dict[int, dict[str, Pose]] = defaultdict(dict)
    with open(folder / "motion.csv", newline="") as table:
        for row in csv.DictReader(table):
            steps[int(row["step"])][row["body"]] = pose_of(row)
    return [steps[number] for number in sorted(steps)]
