"""Compiles the modules whose cost grows with the input, or falls back to plain Python.

OWL_ALC_COMPILE=0 skips compiling, and OWL_ALC_COMPILE=1 makes a failure to compile an error.
An editable install is never compiled, as an extension beside its source would hide every edit.
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext

# What is compiled, by folder of owl_alc/: "*" for all of its modules, or else their names.
# The others do little of the work, and would only make the build longer.
COMPILED = {
    "owl": "kinds terms",
    "datatypes": "cuts data_ranges intervals known_datatypes lexical_basics literals range_index "
    "sets solver value_index values",
    "engine": "*",
    "engine/arithmetic": "pricing program",
    "engine/saturation": "*",
    "engine/sharing": "*",
    "engine/tableau": "*",
    "fragment": "el global_restrictions selection",
    "prepare": "*",
    "tasks": "classification hierarchy individuals oracle reduction subclasses taxonomy",
    "tasks/incremental": "assertions guards inclusions terminology",
    "tasks/queries": "bounds numbering vocabulary",
    "tasks/queries/existentials": "*",
    "evidence": "justification locality",
    "adapters/owlready": "literals reader",
    "syntax/common": "constructors relative_iris signature",
    "syntax/functional": "reader",
    "syntax/naming": "names quoting",
    "syntax/owlxml": "elements scanner",
    "syntax/rdf": "account axioms distinct expressions graph keywords mapping node_kinds "
    "parts triples",
    "syntax/rdfxml": "grammar scanner",
    "syntax/structural": "*",
    "syntax/turtle": "reader tokens",
    "syntax/xml": "references",
}

# mypyc guards each array access with code that adds a frame to the traceback. Without that, and
# with failure marked as rare, small functions are inlined and the C compiles twice as fast.
# MYPYC_DEBUG_LEVEL=1 keeps the frames.
PRELUDE = """\
#include <Python.h>
#include <CPy.h>
#define CPy_AddTraceback(...) ((void)0)
#ifdef __GNUC__
__attribute__((cold, noinline)) static void rarely_raise(PyObject *type) { PyErr_SetNone(type); }
__attribute__((cold, noinline)) static PyObject *rarely_check(void) { return PyErr_Occurred(); }
#define PyErr_SetNone rarely_raise
#define PyErr_Occurred rarely_check
#endif
"""

PACKAGE = Path("owl_alc")
LIBRARY = "owl_alc._native"
DEBUG_LEVEL = os.environ.get("MYPYC_DEBUG_LEVEL", "0")
MODE = os.environ.get("OWL_ALC_COMPILE", "")


def units() -> dict[str, list[Path]]:
    """The modules of each C file. Calls within one can be inlined; the files build in parallel."""
    found: dict[str, list[Path]] = {"core": [], "readers": []}
    for folder, names in COMPILED.items():
        paths = [path for name in names.split() for path in (PACKAGE / folder).glob(f"{name}.py")]
        unit = "readers" if folder.startswith(("syntax", "adapters")) else "core"
        found[unit] += sorted(path for path in paths if path.stem != "__init__")
    return found


class CompiledDistribution(Distribution):
    """Has extensions, though `Compile` lists them late: a source distribution needs no C."""

    def has_ext_modules(self):
        return MODE != "0"


class Compile(build_ext):
    """Builds all of the extensions or none, since a part of them would not work."""

    def run(self):
        if self.editable_mode or self.inplace:
            return
        try:
            self.compile_package()
        except (Exception, SystemExit) as error:  # mypyc exits when it refuses the source
            if MODE == "1":
                raise
            for extension in self.extensions or []:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            print(
                f"owl-alc: cannot compile the engine ({error}).\n"
                "owl-alc: installing it as plain Python, which gives the same answers many times "
                "more slowly. For full speed, install a C compiler and reinstall.",
                file=sys.stderr,
            )

    def compile_package(self):
        self.check_compiler()
        self.distribution.ext_modules = self.generate_c()
        self.reinitialize_command("build_ext").ensure_finalized()
        super().run()

    def check_compiler(self):
        """Fail now, rather than after the time that it takes to generate the C."""
        from distutils import ccompiler, sysconfig  # setuptools' own copy

        compiler = ccompiler.new_compiler(compiler=self.compiler)
        sysconfig.customize_compiler(compiler)
        probe = Path(self.build_temp, "probe.c")
        probe.parent.mkdir(parents=True, exist_ok=True)
        probe.write_text("#include <Python.h>\n")
        compiler.compile([str(probe)], self.build_temp, include_dirs=self.include_dirs)

    def generate_c(self):
        from mypyc.build import mypycify

        folder = Path(self.build_temp, "c")
        # The build environment lacks the libraries that only uncompiled modules import.
        options = ["--config-file=", "--follow-imports=silent", "--ignore-missing-imports"]
        extensions = mypycify(
            [*options, f"--cache-dir={os.devnull}", *(str(p) for u in units().values() for p in u)],
            opt_level=os.environ.get("MYPYC_OPT_LEVEL", "2"),
            debug_level=DEBUG_LEVEL,
            multi_file=True,
            target_dir=str(folder),
            group_name=LIBRARY,
        )
        library = extensions[0]
        library.sources = join_into_units(library.sources, folder)
        library.include_dirs.append(str(folder / PACKAGE))
        for extension in extensions:  # a newer compiler's new warning is no reason to run slowly
            flags = extension.extra_compile_args
            extension.extra_compile_args = [flag for flag in flags if flag != "-Werror"]
            if sys.platform == "linux":  # clang ignores it
                extension.extra_compile_args.append("--param=max-inline-insns-auto=40")
        return extensions

    def build_extensions(self):
        """Compile on all cores: the library's C files beside the small module that each needs."""
        compile_files = self.compiler.compile
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()

        with ThreadPoolExecutor(cores) as pool:

            def compile_each(sources, **options):
                jobs = [pool.submit(compile_files, [source], **options) for source in sources]
                return [path for job in jobs for path in job.result()]

            self.compiler.compile = compile_each
            self.parallel = cores
            super().build_extensions()


def join_into_units(sources: list[str], folder: Path) -> list[str]:
    """Replace mypyc's C file for each module by one for each unit, which includes them.

    mypyc's own groups would compile in parallel too, but make most method calls indirect.
    """
    by_name = {Path(source).name: source for source in sources}
    files = {
        name: [by_name.pop(f"__native_{'___'.join(p.with_suffix('').parts)}.c") for p in paths]
        for name, paths in units().items()
    }
    for name, included in files.items():
        runtime = by_name.values() if name == "core" else []  # its helpers are worth inlining
        prelude = PRELUDE if DEBUG_LEVEL == "0" else ""
        text = includes(runtime) + prelude + includes(included)
        (folder / f"{name}.c").write_text(text, encoding="utf-8")
    return [str(folder / f"{name}.c") for name in files]


def includes(sources) -> str:
    return "".join(f'#include "{Path(source).resolve().as_posix()}"\n' for source in sources)


if __name__ == "__main__":
    # Outside the source tree, where no stale file of an earlier build can end up in the wheel.
    with tempfile.TemporaryDirectory(prefix="owl-alc-") as build_folder:
        setup(
            distclass=CompiledDistribution,
            cmdclass={"build_ext": Compile},
            options={"build": {"build_base": build_folder}},
        )
