import os
import subprocess
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.fixture
def export(tmp_path):
    """Exports a fixture with further arguments, and gives the folder."""

    def run(name, *arguments):
        command = [os.environ["GEARWRIGHT"], "export", FIXTURES / f"{name}.toml", "-o", tmp_path, *arguments]
        subprocess.run(command, check=True, capture_output=True)
        return tmp_path

    return run
