"""Documents as they arrive: cut out already, on a scanner's black, on a flatbed's white, or on a table."""

import cv2
import numpy as np

import documents
from chance import between, maybe, noise, pick, uniform, weighted
from paper import captured, lit, pattern
from strips import resize

SIDE = 256
_papers: list[np.ndarray] = []


def _paper() -> np.ndarray:
    if len(_papers) < 20 or maybe(0.08):
        _papers.append(documents.draw(weighted(documents.SHARES), pick([192, 224, 256])).scanned())
        del _papers[:-2000]
    return pick(_papers)


def _table() -> np.ndarray:
    surface = np.full((SIDE, SIDE), uniform(0.05, 0.85), np.float32)
    for _ in range(between(0, 3)):
        surface += noise(SIDE, SIDE, pick([1, 2, 4, 10, 30, 100])) * uniform(0, 0.1)
    if maybe(0.35):
        surface -= pattern(SIDE, SIDE, uniform(3, 50)) * uniform(0, 0.25)
    for _ in range(pick([0, 0, 1, 2])):
        ends = [(between(-50, 300), between(-50, 300)) for _ in range(2)]
        cv2.line(surface, *ends, uniform(0, 0.8), between(1, 50))
    return surface


def _corners(setting: str, aspect: float) -> np.ndarray:
    """Where the paper's corners lie in the picture, which is squashed to a square."""
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], np.float32) * (aspect, 1)
    angle = {
        "cut": uniform(-0.015, 0.015) * pick([0, 1]),
        "scanner": uniform(-0.12, 0.12) * uniform(0, 1),
    }.get(setting, uniform(-0.2, 0.2) * uniform(0, 1) if maybe(0.65) else uniform(0, np.pi))
    angle += np.pi / 2 * weighted([(7, 0), (1, 1), (1, 2), (1, 3)])
    if setting == "table":
        corners += np.random.normal(0, uniform(0, 0.17), (4, 2))
    corners = corners @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]], np.float32)
    low, size = corners.min(0), np.ptp(corners, axis=0)
    if setting == "cut":
        margins = np.random.uniform(-0.01, 0.035, (2, 2)) * pick([0, 0, 1]) * size
    else:
        margins = np.random.uniform(0, 1, (2, 2)) * size.max() * uniform(0.02, 0.15 if setting == "scanner" else 0.45)
        if setting == "flatbed" and maybe(0.6):
            margins[:, size.argmin()] = np.random.dirichlet((0.6, 0.6)) * size.max() * uniform(0.8, 1.7)
    return np.array((corners - low + margins[0]) / (size + margins.sum(0)) * SIDE, np.float32)


def scene() -> tuple[np.ndarray, np.ndarray]:
    """A picture, and the part of it that is the paper."""
    setting = weighted([(30, "cut"), (12, "scanner"), (23, "flatbed"), (35, "table")])
    paper = _paper()
    if setting == "cut" and maybe(0.12):
        paper = np.vstack([documents.draw(pick(["other", "other", "coupon"]), 224).ink for _ in range(3)]) ^ 255
    corners = _corners(setting, paper.shape[1] / paper.shape[0])
    width, height = (max(8.0, float(np.linalg.norm(corners[0] - corners[other]))) for other in (1, 3))
    paper = resize(paper, width, height)
    rows, columns = paper.shape
    matrix = cv2.getPerspectiveTransform(np.array([[0, 0], [columns, 0], [columns, rows], [0, rows]], np.float32) - 0.5, corners - 0.5)
    mask = cv2.warpPerspective(np.ones(paper.shape, np.float32), matrix, (SIDE, SIDE))
    face = cv2.warpPerspective(paper, matrix, (SIDE, SIDE), borderMode=cv2.BORDER_REPLICATE).astype(np.float32) / 255
    if setting == "table" or setting == "cut" and maybe(0.5):
        ground = _table() * (1 - np.roll(cv2.blur(mask, (7, 7)), (between(-3, 3), between(-3, 3)), (0, 1)) * uniform(0, 0.5))
    else:
        ground = np.full_like(mask, uniform(0, 0.25) if setting == "scanner" else min(1, uniform(0.85, 1.2)))
    picture = face * mask + ground * (1 - mask)
    if setting in ("table", "scanner") and maybe(0.2):
        # A thumb, or a folded corner.
        at = corners[between(0, 3)] if setting == "scanner" else np.average(corners[:2], 0, np.random.rand(2))
        shade = float(ground[0, 0]) if setting == "scanner" else uniform(0.2, 0.8)
        cv2.ellipse(picture, (int(at[0]), int(at[1])), (between(8, 35), between(8, 20)), uniform(0, 180), 0, 360, shade, -1)
    return captured(lit(picture) if setting == "table" else picture, 0.6), (mask * 255).astype(np.uint8)
