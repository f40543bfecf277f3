"""``check --invariants``."""

import json

from net_samples import NAMED

from sage_heffter import write_embeddings


def test_one_surface(run):
    NAMED["Petersen"].export("petersen.rot")
    line = "edge-width: 5, face-width: 3, polyhedral: yes, regular: yes"
    assert line in run("check petersen.rot --invariants")[1].splitlines()
    assert "width" not in run("check petersen.rot")[1]


def test_several_surfaces(run):
    write_embeddings([NAMED["K_7"], NAMED["tetrahedron"]], "two.pc")
    torus, sphere, _ = run("check two.pc --invariants")[1].splitlines()
    assert torus.endswith("edge-width: 3, face-width: 3, polyhedral: yes, regular: no")
    assert sphere.endswith("face-width: infinite, polyhedral: yes, regular: yes")
    facts = json.loads(run("check two.pc --invariants --json")[1])["surfaces"]
    assert [(x["face_width"], x["regular"]) for x in facts] == [(3, False), (None, True)]
