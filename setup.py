from concurrent.futures import ThreadPoolExecutor
from glob import glob
from os import cpu_count

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class ParallelBuild(build_ext):
    """Each vector path is a large file of its own, so compile them side by side."""

    def build_extension(self, extension):
        compile_all = self.compiler.compile

        def compile_each(sources, **options):
            with ThreadPoolExecutor(min(cpu_count() or 1, 4)) as pool:
                return [name for (name,) in pool.map(lambda one: compile_all([one], **options), sources)]

        self.compiler.compile = compile_each
        super().build_extension(extension)


setup(
    license="GPL-2.0-or-later",
    cmdclass={"build_ext": ParallelBuild},
    ext_modules=[
        Extension(
            "sage_wprm.search._native",
            sources=sorted(glob("sage_wprm/search/native/*.c")),
            depends=sorted(glob("sage_wprm/search/native/*.h")),
            extra_compile_args=["-O3", "-g0", "-std=gnu11"],
            # Without a compiler the package still installs, and takes the plain path.
            optional=True,
        )
    ],
)
