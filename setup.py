"""Build sage_heffter, with its kernels compiled if there is a C compiler."""

import os
import re
from pathlib import Path

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

HERE = Path(__file__).parent
VERSION = re.search(r'__version__ = "(.+)"', (HERE / "sage_heffter/_version.py").read_text())[1]

MINIMAL = ["passagemath-graphs>=10.6", "passagemath-repl>=10.6"]
MINIMAL += ["numpy>=1.24", "scipy>=1.10", "networkx>=2.8"]
FULL = MINIMAL + [
    f"passagemath-{part}>=10.6"
    for part in ("modules", "polyhedra", "groups", "plot", "planarity", "pari")
]
# Python 3.10 gets passagemath 10.6, which needs this for homology over GF(3).
FULL += ['passagemath-linbox>=10.6; python_version < "3.11"']

DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; the C types are in the .pxd files
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}


def kernels():
    """Return an extension for each module that has a .pxd file, or none without Cython 3."""
    try:
        import Cython
        from Cython.Build import cythonize
    except ImportError:
        return []
    if Cython.__version__.startswith("0."):
        return []
    extensions = [
        Extension(
            ".".join(types.with_suffix("").parts),
            [str(types.with_suffix(".py"))],
            extra_compile_args=["-O3", "-g0", "-w", "-ffp-contract=off"],
        )
        for types in sorted(Path("sage_heffter").rglob("*.pxd"))
    ]
    return cythonize(extensions, build_dir="build/c", compiler_directives=DIRECTIVES, quiet=True)


class BuildAllKernelsOrNone(build_ext):
    """A compiled kernel cannot call a plain one, so one failure leaves them all plain."""

    def run(self):
        self.parallel = os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            self.warn(f"the kernels stay plain Python, and searches will be slow: {error}")
            for built in Path(self.build_lib).rglob("*.so"):
                built.unlink()
            self.extensions = []


setup(
    name="sage_heffter",
    version=VERSION,
    description="Heffter arrays, their biembeddings, and graphs on surfaces, for SageMath",
    long_description=(HERE / "README.rst").read_text(encoding="utf-8"),
    long_description_content_type="text/x-rst",
    author="The sage_heffter developers",
    license="GPL-2.0-or-later",
    classifiers=[
        "Intended Audience :: Science/Research",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
    ],
    python_requires=">=3.10",
    packages=find_packages(include=["sage_heffter*"]),
    package_data={"sage_heffter": ["py.typed"], "": ["*.pxd"]},
    ext_modules=kernels(),
    cmdclass={"build_ext": BuildAllKernelsOrNone},
    scripts=["bin/sage-heffter"],
    # Every Sage brings NumPy, SciPy and networkx, and pip must never replace any part of it.
    install_requires=[],
    extras_require={
        "passagemath": FULL,
        "passagemath-minimal": MINIMAL,
        "test": [
            "pytest",
            "pytest-xdist",
            "hypothesis",
            "igraph",
            "pygraphviz>=2",
            "pydot",
            "shapely",
            "dask[distributed]",
        ],
        "plantri": ["passagemath-plantri"],
        "lint": ["ruff~=0.17.0", "mypy~=2.5.0"],
        "docs": ["sphinx", "furo"],
        "benchmarks": ["ortools", "graph-genus"],
    },
)
