#!/usr/bin/env python3
"""Makes the pictures in docs/screens from the real workbench, run under tmux.

    cargo build --release && scripts/screens.py [BINARY]
"""

import html
import itertools
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COLUMNS, ROWS = 132, 40
WIDTH, HEIGHT, MARGIN = 9, 18, 10
PATIENCE_SECONDS = 90

# A step is keys for tmux to send, and a pattern to wait for afterwards.
TREES = [(["/", "C2 ≀", "Enter"], "1/1 "), (["a", "Escape"], "C3³"), (["j", "b"], "Disguised tree ·")]
SEARCH = [(["/", "3^(1", "Enter"], "1/2 "), (["a", "j", "b", "c"], "Algorithm")]
CUBE = [(["/", "Cube", "Enter"], "1/1 "), (["d"], "disguised copy"), (["c"], "Algorithm")]
PICTURES = {
    "structure": [(["/", "C2³", "Enter"], "1/1 "), (["Escape"], "168,43"), ([], r"Aut\| 168")],
    "table": [(["t", "Tab", "j", "j", "l", "l", "l", "l", "l"], "in coset")],
    "lattice": [(["/", "D12", "Enter"], "1/1 "), (["Escape"], "C3³"), (["L", "Tab"], "index 1"), (["j", "j"], "index [46]")],
    "ladder": [*CUBE, (["G", "k", "s"], r"layer 2 of"), (["Space"], "Paused")],
    "progress": [*SEARCH, (["j", "j", "Enter"], r"[▁-█]{90}")],
    "mapping": [(["c", "Enter"], "Isomorphic"), ([], "A, and B reordered"), ([], "1 of 24"), ([], "all 4 normal")],
    "race": [(["r"], "finished"), (["1"], "Groups"), *TREES, (["r"], "Race 2"), ([], "finished")],
    "scaling": [(["3", "Tab", "h", "h", "Enter"], "finished")],
}

# Arms of the box-drawing characters (left, right, up, down), drawn as lines so that no font leaves gaps.
ARMS = dict(zip("─│┌┐└┘├┤┬╭╮╰╯", "lr ud rd ld ru lu udr udl lrd rd ld ru lu".split()))
HEAVY_ARMS = dict(zip("━┃┏┓┗┛┣┫", "lr ud rd ld ru lu udr udl".split()))
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def cells(capture):
    """Rows of (character, foreground, background, bold) from tmux's capture with true colours."""
    ink, paper, bold, reverse = "#d5dae5", "#161a23", False, False
    for line in capture.splitlines():
        row = []
        for codes, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                row.append((character, *((paper, ink) if reverse else (ink, paper)), bold))
                continue
            numbers = iter(int(code or 0) for code in codes.split(";"))
            for code in numbers:
                if code in (38, 48):
                    colour = "#%02x%02x%02x" % tuple(itertools.islice(numbers, 4))[1:]
                    ink, paper = (colour, paper) if code == 38 else (ink, colour)
                bold = code == 1 or bold and code not in (0, 22)
                reverse = code == 7 or reverse and code not in (0, 27)
        yield row


def shape(character, x, y):
    """The outline of a character that is drawn and not typeset, as SVG path data."""

    def box(left, top, width, height):
        return f"M{x + left:g} {y + top:g}h{width:g}v{height:g}h{-width:g}z"

    if character in ARMS or character in HEAVY_ARMS:
        thick = 2 if character in HEAVY_ARMS else 1
        arms = {"l": (0, 8, 4 + thick, thick), "r": (4, 8, 5, thick), "u": (4, 0, thick, 9), "d": (4, 8, thick, 10)}
        whole = {"lr": [(0, 8, WIDTH, thick)], "ud": [(4, 0, thick, HEIGHT)]}
        names = ARMS.get(character) or HEAVY_ARMS[character]
        return "".join(box(*arm) for arm in whole.get(names) or map(arms.get, names))
    if character == "║":
        return box(2, 0, 1, HEIGHT) + box(6, 0, 1, HEIGHT)
    if character == "▀":
        return box(0, 0, WIDTH, HEIGHT / 2)
    if "▁" <= character <= "▇":
        height = HEIGHT * (ord(character) - ord("▀")) / 8
        return box(0, HEIGHT - height, WIDTH, height)
    if "█" <= character <= "▏":
        return box(0, 0, WIDTH * (ord("▐") - ord(character)) / 8, HEIGHT - 1)
    if "\u2800" <= character <= "\u28ff":
        dots = (dot for bit, dot in enumerate(BRAILLE_DOTS) if ord(character) >> bit & 1)
        return "".join(box(1 + 4.5 * column, 1 + 4.5 * row, 2, 2) for column, row in dots)
    return None


def svg(capture):
    rows = list(cells(capture))
    background = rows[0][0][2]
    papers, shapes, texts = {}, {}, []
    for number, row in enumerate(rows):
        y = number * HEIGHT
        for paper, run in itertools.groupby(enumerate(row), lambda cell: cell[1][2]):
            run = list(run)
            if paper != background:
                width = len(run) * WIDTH
                papers.setdefault(paper, []).append(f"M{run[0][0] * WIDTH} {y}h{width}v{HEIGHT}h{-width}z")
        letters = {}
        for column, (character, ink, _, bold) in enumerate(row):
            if outline := shape(character, column * WIDTH, y):
                shapes.setdefault(ink, []).append(outline)
            elif character != " ":
                letters.setdefault((ink, bold), []).append((column * WIDTH, character))
        for (ink, bold), placed in letters.items():
            weight = ' font-weight="bold"' if bold else ""
            spans = "".join(f'<tspan x="{word[0][0]}">{html.escape("".join(c for _, c in word))}</tspan>' for word in words(placed))
            texts.append(f'<text y="{y + 14}" fill="{ink}"{weight}>{spans}</text>')
    paths = [f'<path fill="{fill}" d="{"".join(data)}"/>' for layer in (papers, shapes) for fill, data in layer.items()]
    width, height = max(map(len, rows)) * WIDTH + 2 * MARGIN, len(rows) * HEIGHT + 2 * MARGIN
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}">',
        f'<rect width="100%" height="100%" rx="8" fill="{background}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})" shape-rendering="crispEdges" font-size="14.95"',
        '   font-family="DejaVu Sans Mono, Menlo, Liberation Mono, monospace">',
        *paths, *texts, "</g></svg>\n",
    ])  # fmt: skip


def words(placed):
    """Runs of adjacent ASCII characters. Any other character is placed alone, since its width varies with the font."""
    runs = []
    for x, character in placed:
        if runs and runs[-1][-1][0] == x - WIDTH and (character + runs[-1][-1][1]).isascii():
            runs[-1].append((x, character))
        else:
            runs.append([(x, character)])
    return runs


def photograph(binary, steps):
    with tempfile.TemporaryDirectory() as folder:

        def tmux(*arguments):
            command = ["tmux", "-u", "-f", os.devnull, "-S", f"{folder}/socket", *arguments]
            return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

        settings = ["COLORTERM=truecolor", f"XDG_CONFIG_HOME={folder}"]
        tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "env", *settings, binary, "--theme", "dark")
        try:
            for keys, awaited in [([], "Socle tower"), *steps]:
                for key in keys:
                    tmux("send-keys", key)
                deadline = time.monotonic() + PATIENCE_SECONDS
                while not re.search(awaited, screen := tmux("capture-pane", "-p")):
                    if time.monotonic() > deadline:
                        sys.exit(f"{awaited!r} never appeared on\n{screen}")
                    time.sleep(0.1)
            time.sleep(0.3)
            return tmux("capture-pane", "-p", "-e", "-N")
        finally:
            tmux("kill-server")


def main():
    binary = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/groupiso").resolve()
    for name, steps in PICTURES.items():
        path = ROOT / "docs/screens" / f"{name}.svg"
        path.write_text(svg(photograph(binary, steps)), encoding="utf-8")
        print(path.relative_to(ROOT))


if __name__ == "__main__":
    main()
