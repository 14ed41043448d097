"""The text that a piece of LaTeX prints."""

import functools
import re
from collections.abc import Iterable
from typing import Any

from pylatexenc import latex2text, latexwalker
from pylatexenc.macrospec import EnvironmentSpec, MacroSpec

from analysis.readers.formats.sheet import trimmed


def _by_macro(macros: dict[str, str]) -> dict[str, str]:
    return {name: arguments for arguments, names in macros.items() for name in names.split()}


# By their arguments: those that print their last, and those that print nothing.
_WRAPPERS = _by_macro(
    {
        "{": "textbf textit emph underline uline hl mathbf mathrm mathit mathsf mathtt mathcal bm "
        "boldsymbol pmb text textrm texttt textsc textsf textnormal mbox fbox ensuremath "
        "operatorname centerline textsuperscript textsubscript",
        "[{": "makecell thead shortstack num tablenum",
        "[{{": "textcolor colorbox rotatebox parbox scalebox href",
        "{{": "tabincell raisebox",
        "{{{": "multicolumn resizebox",
        "[{[{[{": "multirow",
    }
)
_SILENT = _by_macro(
    {
        "": "hline hdashline bfseries itshape bf it rm em boldmath centering raggedright "
        "raggedleft arraybackslash small footnotesize scriptsize tiny normalsize large left right "
        "displaystyle scriptstyle xspace strut relax protect nopagebreak !",
        "[": "toprule midrule bottomrule addlinespace bigstrut footnotemark",
        "{": "cline cdashline hhline noalign Xhline label phantom hphantom vphantom tnote ref",
        "*{": "hspace vspace",
        "[{": "cellcolor rowcolor color arrayrulecolor cite citep citet footnote SetCell",
        "[{{": "rule",
        "{{": "fontsize Xcline setlength",
        "{{{": "specialrule",
    }
)
_OTHERS = {"SI": "[{{", "qty": "[{{", "diagbox": "[{{", "backslashbox": "{{", "caption": "*[{"}
_SIGNS = {
    **dict.fromkeys(("sim", "simeq", "thickapprox"), "≈"),
    **dict.fromkeys(("\\", "newline", "par", ",", ";", ":", " ", "quad", "qquad"), " "),
}
_SIGNS |= {"dag": "†", "ddag": "‡", "ast": "*", "star": "*", "textpm": "±", "textminus": "-"}
_SIGNS |= {"textasciitilde": "~", "textasciicircum": "^", "textbackslash": "\\", "times": "×"}
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|def)\*?\s*\{?\\([A-Za-z]+)\}?\s*(?:\[(\d)\])?\s*(?=\{)"
)
_DEEPEST = 4
_MOST_EXPANSIONS = 200


@functools.cache
def _symbols() -> Any:
    return latex2text.LatexNodes2Text()


class Latex:
    """Parses pieces of one document, with the macros that it defines."""

    def __init__(self, document: str = "") -> None:
        self._bodies: dict[str, str] = {}
        self._expansions = 0
        arguments = _WRAPPERS | _SILENT | _OTHERS
        for found in _DEFINITION.finditer(document):
            if found[1] not in arguments:
                self._bodies[found[1]] = braced(document, found.end())
                arguments[found[1]] = "{" * int(found[2] or 0)
        self._context = latexwalker.get_default_latex_context_db()
        self._context.add_context_category(
            "tables",
            prepend=True,
            macros=[MacroSpec(name, kinds) for name, kinds in arguments.items()],
            environments=[EnvironmentSpec(name, "[{") for name in ("tabular", "array")],
        )

    def nodes(self, source: str) -> list[Any]:
        walker = latexwalker.LatexWalker(source, self._context, tolerant_parsing=True)
        return walker.get_latex_nodes()[0]

    def text(self, nodes: Iterable[Any]) -> str:
        self._expansions = 0
        text = self._printed(nodes, math=False, depth=0)
        # jMetal and SAES set the spread as a subscript of the mean.
        text = re.sub(r"(?<=\d)\s*\x01\s*±?(?=\s*[\d.])", " ± ", text)
        text = re.sub(r"\x01|\^(?=[-+=≈*†‡(])(?!(?<=10\^)[-+]\s*\d)", "", text)
        return trimmed(text.replace("\0", " ")) or _unknown_macro(nodes)

    def _printed(self, nodes: Iterable[Any], math: bool, depth: int) -> str:
        return "".join(self._node(node, math, depth) for node in nodes if node is not None)

    def _node(self, node: Any, math: bool, depth: int) -> str:
        if isinstance(node, latexwalker.LatexCharsNode):
            return node.chars.replace("_", "\x01") if math else node.chars
        if isinstance(node, latexwalker.LatexMacroNode):
            return self._macro(node, math, depth)
        if isinstance(node, latexwalker.LatexMathNode):
            return self._printed(node.nodelist, True, depth)
        if isinstance(node, latexwalker.LatexGroupNode | latexwalker.LatexEnvironmentNode):
            return self._printed(node.nodelist, math, depth)
        if isinstance(node, latexwalker.LatexSpecialsNode):
            return {"~": " ", "&": " ", "--": "–", "---": "—"}.get(
                node.specials_chars, node.specials_chars
            )
        return ""

    def _macro(self, node: Any, math: bool, depth: int) -> str:
        name, given = node.macroname, _arguments(node)
        if name in _SILENT:
            return ""
        if name in _WRAPPERS:
            script = {"textsuperscript": "^", "textsubscript": "\x01"}.get(name, "")
            return script + self._printed(given[-1:], math, depth)
        if name in ("SI", "qty"):
            return self._printed(given[-2:-1], math, depth)
        if name in _OTHERS:
            return ""
        if name in self._bodies and depth < _DEEPEST and self._expansions < _MOST_EXPANSIONS:
            self._expansions += 1
            source = self._bodies[name]
            for number, argument in enumerate(given, 1):
                source = source.replace(f"#{number}", argument.latex_verbatim())
            return self._printed(self.nodes(source), math, depth + 1)
        # A macro that is not known must not join the digits on its two sides.
        return _SIGNS.get(name) or _symbol(node) or "\0"


def _symbol(node: Any) -> str:
    try:
        return _symbols().macro_node_to_text(node)
    # As for a macro that lacks an argument.
    except (LookupError, TypeError, AttributeError):
        return ""


def _arguments(node: Any) -> list[Any]:
    """Those that are given, in their order."""
    return [one for one in getattr(node.nodeargd, "argnlist", None) or () if one is not None]


def _unknown_macro(nodes: Iterable[Any]) -> str:
    """An algorithm's name may be a macro that another file defines."""
    names = (node.macroname for node in nodes if isinstance(node, latexwalker.LatexMacroNode))
    known = _WRAPPERS | _SILENT | _OTHERS | _SIGNS
    return next((name for name in names if name not in known), "")


def braced(source: str, start: int) -> str:
    """What stands within the braces that open at `start`."""
    depth = 0
    for brace in re.compile(r"\\.|[{}]", re.S).finditer(source, start):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if not depth:
            return source[start + 1 : brace.start()]
    return ""
