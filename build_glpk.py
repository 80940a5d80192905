"""Builds the cffi extension, the recorder and capi's source; docs/building.md has the options."""

import json
import re
import shutil
import sys
from dataclasses import asdict
from pathlib import Path

from cffi import FFI
from setuptools import Extension
from setuptools.command.build_ext import build_ext

from build_support import guards, header, library
from build_support.capi import c_source, python_source, recorder_source

MODULE = "glpk_adv._native._glpk"
RECORDER = "glpk_adv._native._recorder"  # a library to preload, which Python never imports
MODULES = (MODULE, RECORDER) if sys.platform == "linux" else (MODULE,)
C_FOLDER = Path("glpk_adv/_native/c")
RECORDER_FOLDER = C_FOLDER / "recorder"
HEADER_COPY = Path("glpk_adv/_native/include/glpk.h")  # for capi.compiler_flags
CAPI_SOURCE = Path("glpk_adv/capi/_generated.py")
KERNEL_HEADERS = ("data/kernels.h", "kernels/whole_basis.h")
NOT_LINKABLE = ("glp_netgen_prob", "glp_error_")  # one is not exported, one returns a function

# Fused multiply-adds would change the last bits of the kernels' sums.
COMPILE_FLAGS = [
    "-std=gnu11",
    "-O3",
    "-ffp-contract=off",
    "-fvisibility=hidden",
    "-Wall",
    "-Wextra",
]

PYTHON_CALLBACKS = """
    extern "Python+C" {
        bool python_print(const char *);
        bool python_check_signals(void);
        bool python_search_callback(glp_tree *, void *);
    }
"""


def read_header(glpk: library.Glpk) -> header.Header:
    """Parse glpk.h, if it is GLPK 5's."""
    text = glpk.header.read_text()
    if not re.search(r"#define GLP_MAJOR_VERSION +5\b", text):
        raise library.BuildError(f"{glpk.header} is not GLPK 5's. Install GLPK 5.0.")
    return header.parse(text)


def make_ffi(glpk: library.Glpk, api: header.Header) -> FFI:
    """Declare glpk.h's constants and structs, and a guard for every routine and kernel."""
    kernels_text = "".join((C_FOLDER / name).read_text() for name in KERNEL_HEADERS)
    functions = [f for f in api.functions if f.name not in NOT_LINKABLE]
    functions += header.parse(kernels_text).functions

    ffi = FFI()
    ffi.cdef("".join(f"#define {name} ...\n" for name in api.constants))
    tagged = ("glp_vertex", "glp_arc", *guards.OBJECT_TYPES)
    ffi.cdef("".join(f"typedef struct {name} {name};" for name in tagged))
    for name, fields in api.structs.items():
        body = "".join(f"{field};" for field in fields) + "...;"
        ffi.cdef(
            f"struct {name} {{{body}}};" if name in tagged else f"typedef struct {{{body}}} {name};"
        )
    ffi.cdef(header.declarations((C_FOLDER / "guard/handle.h").read_text()))
    ffi.cdef("".join(re.findall(r"(?:enum|typedef).*?\}[^;]*;", header.declarations(kernels_text))))
    ffi.cdef("".join(f"{guards.prototype(function)};" for function in functions))
    ffi.cdef(PYTHON_CALLBACKS + "void free(void *); static const char *const BUILD_INFO;")

    info = json.dumps({"origin": glpk.origin, "header": asdict(api)})
    ffi.set_source(
        MODULE,
        f"""
        #include <math.h>
        #include "entry/entry.h"
        #include "guard/guard.h"
        #include "data/kernels.h"
        #include "kernels/whole_basis.h"
        #pragma GCC diagnostic ignored "-Wunused-parameter" /* in cffi's own wrappers */
        static const char *const BUILD_INFO = {json.dumps(info)};
        bool python_is_running(void) {{ return Py_IsInitialized(); }}
        {"".join(map(guards.definition, functions))}
        {c_source.source(api)}
        """,
    )
    return ffi


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


class BuildExtension(build_ext):
    """Finds GLPK and generates the source only when compiling, so that an sdist needs neither."""

    def build_extension(self, ext: Extension) -> None:
        """Generate, compile and link the extension or the recorder."""
        glpk = library.find(Path())
        api = read_header(glpk)
        ext.include_dirs = [str(C_FOLDER), str(glpk.header.parent)]
        ext.extra_compile_args = COMPILE_FLAGS
        ext.libraries = ["dl", "pthread"]
        if ext.name == RECORDER:
            generated = _write(Path(self.build_temp, "_recorder.c"), recorder_source.source(api))
            ext.sources = sorted(map(str, [generated, *RECORDER_FOLDER.glob("*.c")]))
            ext.extra_compile_args = [*COMPILE_FLAGS, "-Os"]
        else:
            self._prepare_binding(ext, glpk, api)
        self.force = True  # timestamps cannot tell that another GLPK was chosen
        super().build_extension(ext)

    def _prepare_binding(self, ext: Extension, glpk: library.Glpk, api: header.Header) -> None:
        """Generate its source and capi's, and put the bundled GLPK beside it."""
        _write(Path(self.build_lib, CAPI_SOURCE), python_source.source(api))
        _write(Path(self.build_lib, HEADER_COPY), glpk.header.read_text())
        generated = _write(Path(self.build_temp, "_glpk.c"), "")
        make_ffi(glpk, api).emit_c_code(str(generated))
        sources = [path for path in C_FOLDER.rglob("*.c") if path.parent != RECORDER_FOLDER]
        ext.sources = [str(generated), *sorted(map(str, sources))]
        ext.define_macros = [("Py_LIMITED_API", "0x030A0000")]
        ext.libraries = ["glpkadv" if glpk.bundled else "glpk", "m", *ext.libraries]

        folder = Path(self.get_ext_fullpath(ext.name)).parent
        (folder / library.BUNDLED_NAME).unlink(missing_ok=True)
        if glpk.library and glpk.bundled:
            library.copy_for_bundling(glpk.library, folder)
            beside = "@loader_path" if sys.platform == "darwin" else "$ORIGIN"
            ext.library_dirs, ext.extra_link_args = [str(folder)], [f"-Wl,-rpath,{beside}"]
        elif glpk.library:
            ext.library_dirs = ext.runtime_library_dirs = [str(glpk.library.parent)]

    def copy_extensions_to_source(self) -> None:
        """In an editable install, capi, glpk.h and the bundled GLPK follow the extension there."""
        super().copy_extensions_to_source()
        for path in (CAPI_SOURCE, HEADER_COPY):
            _write(path, Path(self.build_lib, path).read_text())
        bundled = Path(self.build_lib, C_FOLDER.parent, library.BUNDLED_NAME)
        in_source = C_FOLDER.parent / library.BUNDLED_NAME
        in_source.unlink(missing_ok=True)
        if bundled.exists():
            shutil.copy2(bundled, in_source)
