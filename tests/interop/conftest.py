import os
import subprocess
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[2] / "fixtures"


def run_export(design, folder, *arguments):
    result = subprocess.run([os.environ["GEARWRIGHT"], "export", design, "-o", folder, *arguments], capture_output=True)
    assert result.returncode == 0, result.stderr.decode()


@pytest.fixture
def export(tmp_path):
    """Exports a fixture with further arguments, and gives the folder."""

    def run(name, *arguments):
        run_export(FIXTURES / f"{name}.toml", tmp_path, *arguments)
        return tmp_path

    return run
