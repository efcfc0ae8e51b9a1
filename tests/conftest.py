import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

SHARED_MECHANISMS = Path(__file__).resolve().parents[2] / "shared" / "data" / "mechanisms"


@pytest.fixture(scope="session")
def published():
    """The folder of published CHEMKIN mechanisms, which is kept outside the project."""
    if not SHARED_MECHANISMS.is_dir():
        pytest.skip("the published mechanisms are not in ../shared/data")
    return SHARED_MECHANISMS


@pytest.fixture(scope="session")
def cantera_data():
    import cantera

    return Path(cantera.__file__).parent / "data"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("KINETIX_SKIPS_FAIL"):
        report.outcome = "failed"
        report.longrepr = f"a skip counts as a failure here: {report.longrepr}"
    return report
