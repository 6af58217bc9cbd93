import gc

import pytest

from sage_wprm.applications.tables import tasks
from sage_wprm.hamming.theory import Theory


@pytest.fixture
def computed(monkeypatch):
    """The tasks of tables that are computed during the test."""
    found, compute = [], tasks.compute

    def recording(request):
        found.append(request.task)
        return compute(request)

    monkeypatch.setattr(tasks, "compute", recording)
    return found


@pytest.fixture
def no_theory(monkeypatch):
    """Take the lower bounds away, so that short codes need a search however good the theory is."""
    monkeypatch.setattr(Theory, "_bounds", lambda theory: iter(()))
    monkeypatch.setattr("sage_wprm.hamming.theory.designed_distance", lambda *arguments: None)


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    gc.disable()  # The cluster's threads in this process must not be the ones that free PARI's objects.
    try:
        with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **options) as running:
            yield running
    finally:
        gc.enable()
