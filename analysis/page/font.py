"""The figures' font: the usual characters of DejaVu Sans, and all of it for any others.

matplotlib cuts a font down to the glyphs of each PDF. From the whole of DejaVu Sans that takes as
long as drawing a small figure, so it is given a copy that is cut down once.
"""

import atexit
import functools
import shutil
import string
import tempfile
from pathlib import Path

import matplotlib
from matplotlib.font_manager import FontEntry, FontProperties, fontManager

WHOLE = "DejaVu Sans"
_SHORT = "metasweep figures"
_USUAL = f"{string.printable}⁻⁰¹²³⁴⁵⁶⁷⁸⁹₁₂₃†…−≤×"


@functools.cache
def _short_copy() -> Path | None:
    from fontTools import subset, ttLib

    font = ttLib.TTFont(
        Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), recalcTimestamp=False
    )
    with font:
        for table in {"GDEF", "GPOS", "GSUB", "MATH", "FFTM"} & set(font.keys()):
            del font[table]
        cutter = subset.Subsetter(subset.Options(glyph_names=True, notdef_outline=True))
        cutter.populate(text=_USUAL)
        cutter.subset(font)
        try:
            file = Path(tempfile.mkdtemp(prefix="metasweep-font-"), "short.ttf")
            atexit.register(shutil.rmtree, file.parent, ignore_errors=True)
            font.save(file)
        except OSError:
            return None
    fontManager.ttflist.append(FontEntry(fname=str(file), name=_SHORT, weight=400, size="scalable"))
    try:
        fontManager.findfont(FontProperties(family=[_SHORT]), fallback_to_default=False)
    except ValueError:
        # MPL_IGNORE_SYSTEM_FONTS hides it.
        return None
    return file


def families() -> list[str]:
    """The fonts in which to look for each character, in turn."""
    copy = _short_copy()
    return [_SHORT, WHOLE] if copy and copy.is_file() else [WHOLE]
