"""Every boolean argument of the public interface refuses text, and takes what stands for one."""

import inspect
from collections.abc import Iterator

import numpy as np
import pytest
from sage.rings.integer import Integer

import sage_heffter
from sage_heffter import biembedding, heffter_array

H = heffter_array(3, 3)
E = H.biembedding()
#: A value for each argument that has no default. A new public function may need one more.
REQUIRED = {"m": 3, "n": 3, "c": 3, "v": 9, "k": 3, "r": 2, "G": 5, "other": E, "group": 7}
REQUIRED |= dict.fromkeys(("first", "second"), E.faces("row"))
REQUIRED["rows"] = [[abs(x) for x in row] for row in H.rows()]


def boolean_arguments():
    functions = [getattr(sage_heffter, name) for name in sage_heffter.__all__]
    for thing in (H, E, H.current_graph(), sage_heffter.heffter_space(9, 3, 2)):
        functions += [getattr(thing, name) for name in dir(type(thing)) if name[0] != "_"]
    for function in filter(inspect.isroutine, functions):
        if (function.__module__ or "").startswith("sage_heffter"):
            for name, parameter in inspect.signature(function).parameters.items():
                if "bool" in str(parameter.annotation):
                    yield pytest.param(function, name, id=f"{function.__name__}-{name}")


@pytest.mark.parametrize(("function", "name"), list(boolean_arguments()))
def test_text_is_refused(function, name):
    parameters = inspect.signature(function).parameters.values()
    needed = [x for x in parameters if x.default is x.empty and x.kind is not x.VAR_KEYWORD]
    arguments = [REQUIRED[x.name] for x in needed]

    def call():
        result = function(*arguments, **{name: "False"})
        return next(result) if isinstance(result, Iterator) else result

    with pytest.raises(TypeError, match=f"{name} must be True or False, not 'False'"):
        call()


@pytest.mark.parametrize("kind", [int, Integer, np.bool_, np.int64])
def test_what_stands_for_a_boolean(kind):
    assert biembedding(3, 3, orientable=kind(1)).is_orientable()
    assert not biembedding(3, 3, orientable=kind(0)).is_orientable()
    assert heffter_array(3, 4, existence=kind(1), check=None) is True
