"""Sphinx settings for Sage-style docstrings. The build needs the package and Sage, but no network."""

import doctest
import inspect
from importlib import import_module
from pathlib import Path

from docutils import nodes
from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic, Text

import sage_wprm

project = "sage_wprm"

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-session"

add_module_names = False
autodoc_default_options = {"members": True}
autodoc_inherit_docstrings = False
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"

html_theme = "alabaster"
html_theme_options = {"description": "Weighted projective Reed-Muller codes", "page_width": "1240px"}
html_theme_options |= {"body_max_width": "none", "code_font_size": "0.8em"}
html_show_copyright = False


class SageSessionLexer(RegexLexer):
    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Text),
        ]
    }


def unwrapped(member):
    """Sage's cached methods hide their signature, and put the path of their file into the docstring."""
    is_cached = type(member).__name__.startswith("CachedMethod")
    return member.f if is_cached else member


def skip_member(app, what, name, member, skip, options):
    """Leave out Sage's own methods, and the methods that are listed as functions."""
    definition = getattr(member, "fget", member)
    is_ours = str(getattr(definition, "__module__", "")).startswith(project)
    is_function = inspect.isfunction(member) and getattr(sage_wprm, member.__name__, None) is member
    return skip or not is_ours or is_function


def draw_pictures(app, doctree):
    """Run the examples of the page on pictures, and put each picture in the place of its printed form."""
    if app.env.docname != "pictures":
        return
    from sage.repl.preparse import preparse

    session = dict(vars(sage_session()))
    blocks = [block for block in doctree.findall(nodes.literal_block) if block.astext().startswith("sage: ")]
    for number, block in enumerate(blocks, 1):
        text = block.astext().replace("sage: ", ">>> ").replace("....: ", "... ")
        *steps, last = (preparse(example.source) for example in doctest.DocTestParser().get_examples(text))
        exec("".join(f"{step}\n" for step in steps), session)
        path = Path(app.srcdir, "_build", "pictures", f"picture-{number}.svg")
        path.parent.mkdir(parents=True, exist_ok=True)
        eval(last, session).save(str(path))
        commands = block.astext().rpartition("\nGraphics object")[0]
        image = nodes.image(uri=f"/{path.relative_to(app.srcdir)}", alt=commands.rpartition("sage: ")[2])
        block.replace_self([nodes.literal_block(commands, commands), image])


def sage_session():
    try:
        return import_module("sage.all")
    except ImportError:
        return import_module("sage.all__sagemath_modules")


def setup(app):
    # Before Sphinx collects the images.
    app.connect("doctree-read", draw_pictures, priority=100)
    app.add_lexer("sage-session", SageSessionLexer)
    app.add_autodoc_attrgetter(type, lambda *arguments: unwrapped(getattr(*arguments)))
    app.connect("autodoc-skip-member", skip_member)
