import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "python.md").read_text()
EXAMPLES = re.findall(r"```python\n(.*?)```\n(?:\n```printed\n(.*?)```)?", PAGE, re.DOTALL)


@pytest.mark.parametrize("number", range(7))
def test_the_manuals_examples_run_without_a_warning(number):
    assert len(EXAMPLES) == 7
    code, printed = EXAMPLES[number]
    for module in ("pandas", "sklearn", "scipy", "mealpy"):
        if module in code:
            pytest.importorskip(module)
    finished = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert "KnaplabWarning" not in finished.stderr
    assert printed in finished.stdout and "best mean" in finished.stdout
