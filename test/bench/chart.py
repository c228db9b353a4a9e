"""Draws the benchmark's ratios as an SVG bar chart."""

from html import escape

COLOURS = {"checked C": "#b8b8b8", "lilac": "#8a5cc2"}
LEFT, TOP, ROW, BAR = 100, 44, 22, 9
PIXELS_PER_UNIT, LONGEST = 150, 3


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(words)}</text>'


def bar(x: float, y: float, width: float, colour: str) -> str:
    size = f'width="{width:.0f}" height="{BAR}"'
    return f'<rect x="{x:g}" y="{y:g}" {size} fill="{colour}"/>'


def draw(kernels: list[str], ratios: dict[str, list[float]]) -> str:
    """A bar past the scale is cut short, and its label gives the figure."""
    width = LEFT + LONGEST * PIXELS_PER_UNIT + 40
    height = TOP + ROW * len(kernels) + 6
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="10">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(LEFT, 14, "Time over that of unchecked C; shorter is faster"),
    ]
    for series, (name, colour) in enumerate(COLOURS.items()):
        legend = LEFT + 290 + 90 * series
        parts += [bar(legend, 6, 14, colour), text(legend + 18, 14, name)]
        for index, ratio in enumerate(ratios[name]):
            y = TOP + ROW * index + BAR * series
            length = max(1, min(ratio, LONGEST) * PIXELS_PER_UNIT)
            parts.append(bar(LEFT, y, length, colour))
            parts.append(text(LEFT + length + 4, y + BAR - 1, f"{ratio:.2f}"))
    for index, kernel in enumerate(kernels):
        parts.append(text(LEFT - 6, TOP + ROW * index + BAR + 3, kernel, "end"))
    one = LEFT + PIXELS_PER_UNIT
    parts.append(f'<path d="M{one} {TOP - 6}V{height}" stroke="black" opacity=".4"/>')
    parts.append(text(one, TOP - 10, "unchecked C", "middle"))
    return "\n".join([*parts, "</svg>\n"])
