"""Settings and fixtures that all tests share."""

import pytest
from hypothesis import HealthCheck, settings

import sage_heffter  # noqa: F401 - starts Sage, before any test imports a part of it

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
