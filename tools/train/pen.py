"""Handwriting. Characters are thinned to the pen's path, bent one by one, and inked again with one pen."""

import gzip
import os
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import cv2
import numpy as np

import allographs
import fonts
from chance import between, maybe, noise, pick, uniform, weighted
from strips import BASELINE, CAP, HEIGHT, gap

# A pen path in cap heights, and how far it moves the pen.
Shape = tuple[np.ndarray, float]


def _skeleton(ink: np.ndarray) -> np.ndarray:
    rows, columns = np.nonzero(cv2.ximgproc.thinning(cv2.threshold(ink, 110, 255, cv2.THRESH_BINARY)[1]))
    return np.stack([columns, rows], 1).astype(np.float32)


@cache
def _font_shape(path: str, character: str) -> Shape:
    ink, advance = fonts.glyph(path, character, 2)
    return (_skeleton(ink) - np.array((CAP, 2 * BASELINE), np.float32)) / (2 * CAP), advance / (2 * CAP)


@cache
def _mnist() -> tuple[np.ndarray, list[np.ndarray]]:
    folder = Path(os.environ["REMITDESK_CORPUS"]) / "mnist"
    images, labels = (
        np.frombuffer(gzip.decompress((folder / f"train-{name}-ubyte.gz").read_bytes()), np.uint8, offset=head)
        for name, head in (("images-idx3", 16), ("labels-idx1", 8))
    )
    return images.reshape(-1, 28, 28), [np.flatnonzero(labels == digit) for digit in range(10)]


@cache
def _mnist_path(index: int) -> np.ndarray:
    points = _skeleton(cv2.resize(_mnist()[0][index], (76, 76), interpolation=cv2.INTER_CUBIC))
    return (points - (points[:, 0].min(), points[:, 1].max())) / max(np.ptp(points[:, 1]), 36)


@cache
def _traced_path(character: str, _variant: int) -> np.ndarray:
    return allographs.trace(character)


@dataclass
class Hand:
    """One writer and one pen."""

    font: str = field(default_factory=lambda: pick(fonts.HANDS))
    figures: str = field(default_factory=lambda: weighted([(4, "mnist"), (4, "traced"), (2, "font")]))
    slant: float = field(default_factory=lambda: uniform(-0.2, 0.2) + (uniform(0, 0.6) if maybe(0.4) else 0))
    stretch: float = field(default_factory=lambda: uniform(0.68, 1.2) * (uniform(1, 1.5) if maybe(0.25) else 1))
    spacing: float = field(default_factory=lambda: uniform(-0.06, pick([0.15, 0.3])))
    care: float = field(default_factory=lambda: uniform(0.3, 1.3))
    nib: float = field(default_factory=lambda: uniform(0.6, 1.5))
    small_zeros: bool = field(default_factory=lambda: maybe(0.25))
    joins: bool = field(default_factory=lambda: maybe(0.25))


def _shape(character: str, hand: Hand) -> Shape:
    source = hand.figures if maybe(0.8) else pick(["mnist", "traced"])
    if character not in allographs.FORMS or source == "font" and character.isdigit():
        points, advance = _font_shape(hand.font if hand.joins or maybe(0.8) else pick(fonts.HANDS), character)
        return points, max(advance + hand.spacing * 0.25, 0.45 if character == " " else 0)
    if source == "mnist" and character.isdigit():
        points = _mnist_path(int(pick(_mnist()[1][int(character)])))
    else:
        points = _traced_path(character, between(0, 4000))
    if character == "0" and hand.small_zeros:
        points = points * np.array((uniform(0.7, 1), uniform(0.55, 0.8)), np.float32)
    spacing = hand.spacing + uniform(-0.05, 0.08) + (0.12 if character in "1.,-" else 0)
    lead = 0.1 if character in ".,-" else 0
    return points + np.array((lead, 0), np.float32), float(points[:, 0].max()) + spacing + lead


def _ligature(shape: Shape) -> Shape:
    """The stroke that carries on from the top of a 0 or a 5 to the next figure."""
    points, advance = shape
    start = points[points[:, 1].argmin()]
    t = np.linspace(0, 1, 50, dtype=np.float32)[:, None]
    link = start + t * np.array((advance - start[0] + 0.25, uniform(-0.05, 0.15)), np.float32) + t * (1 - t) * np.array((0, 0.5), np.float32)
    return np.vstack([points, link]), advance


def write(text: str, hand: Hand) -> np.ndarray:
    shapes = [_shape(character, hand) for character in text]
    if hand.joins:
        joined = [a in "05" and b.isdigit() and maybe(0.6) for a, b in zip(text, text[1:] + " ")]
        shapes = [_ligature(shape) if link and len(shape[0]) else shape for shape, link in zip(shapes, joined)]
    counts = [len(points) for points, _ in shapes]
    if sum(counts) == 0:
        return gap(CAP / 2)
    x, y = np.concatenate([points for points, _ in shapes]).T
    pens = np.repeat(np.cumsum([0] + [advance for _, advance in shapes[:-1]]), counts)
    spread = np.array([0.08, 0.09, 0.09, 0.05, 0.08, 0.12, 0.1])[:, None] * hand.care
    wide, tall, lean, lift, tilt, bow, taper = np.repeat(np.random.randn(7, len(text)) * spread, counts, 1)
    x, y = x * (1 + wide + taper * (y + 0.5)) + lean * (y + 0.5) + bow * y * (y + 1), y * (1 + tall) + lift + tilt * (x - 0.3)
    x = x + pens
    y = y + 0.07 * hand.care * np.sin(x * uniform(0.2, 1) + uniform(0, 6)) + 0.025 * np.sin(x * uniform(4, 9))
    x = x * hand.stretch - y * hand.slant + 0.025 * hand.care * np.sin(y * uniform(4, 9) + x)
    return _ink((x - x.min()) * CAP + 4, y * CAP + BASELINE, hand.nib)


def _ink(x: np.ndarray, y: np.ndarray, nib: float) -> np.ndarray:
    strip = gap(x.max() + 5)
    strip[np.clip(y, 0, HEIGHT - 1).astype(np.intp), x.astype(np.intp)] = 255
    soft = cv2.GaussianBlur(strip, (7, 7), nib).astype(np.float32)
    pressure = 1 - np.abs(noise(soft.shape[0], soft.shape[1], uniform(8, 30))) * uniform(0, 0.25)
    return (np.minimum(soft * (nib * uniform(2.2, 4)), 255) * np.maximum(pressure, 0.3)).astype(np.uint8)


def scrawl(width: float) -> np.ndarray:
    """The loops of an illegible signature."""
    t = np.linspace(0, 1, int(width * 14))
    turns = uniform(0.3, 1) * width / 5
    phase = turns * t + 2 * np.sin(t * uniform(3, 12))
    y = np.sin(phase) * (18 + 14 * np.sin(t * uniform(3, 14) + uniform(0, 6))) * (1 - t * uniform(0, 0.8))
    x = t * width + np.cos(phase + uniform(-0.5, 0.5)) * uniform(3, 16) - y * uniform(0, 0.8)
    return _ink(x - x.min() + 4, y + 36, uniform(0.6, 1.3))


def flourish(width: float) -> np.ndarray:
    """The line that fills the rest of a field."""
    x = np.arange(0, width, 0.4)
    wave = np.sin(x / uniform(3, 14)) * uniform(2, 7) if maybe(0.3) else np.sin(x / uniform(40, 200)) * uniform(0, 5)
    return _ink(x + 4, wave + BASELINE - uniform(6, 20), uniform(0.6, 1.3))
