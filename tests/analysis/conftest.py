import pytest


@pytest.fixture
def without_figures(desk, monkeypatch):
    """Drawing takes nine tenths of a small report's time."""
    monkeypatch.setattr("analysis.sections.outline._figures", lambda *_: [])
    monkeypatch.setattr("analysis.sections.sureness.rank_curves", lambda *_: [])
