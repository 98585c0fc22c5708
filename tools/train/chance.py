"""The one seeded source of randomness that every generator draws from."""

import random
from collections.abc import Sequence
from typing import TypeVar

import cv2
import numpy as np

T = TypeVar("T")

uniform = random.uniform
between = random.randint
pick = random.choice

_NOISE = np.random.default_rng(0).standard_normal((1024, 4096)).astype(np.float32)


def seed(value: int) -> None:
    random.seed(value)
    np.random.seed(value)


def maybe(probability: float) -> bool:
    return random.random() < probability


def weighted(options: Sequence[tuple[float, T]]) -> T:
    return random.choices([option for _, option in options], [weight for weight, _ in options])[0]


def characters(alphabet: str, least: int, most: int) -> str:
    return "".join(random.choices(alphabet, k=between(least, most)))


def digits(least: int, most: int) -> str:
    return characters("00123456789", least, most)


def noise(height: int, width: int, grain: float = 1) -> np.ndarray:
    """Noise of about unit size whose blobs are `grain` pixels across."""
    rows, columns = (height, width) if grain == 1 else (int(height / grain) + 2, int(width / grain) + 2)
    top, left = between(0, 1024 - rows), between(0, 4096 - columns)
    patch = _NOISE[top : top + rows, left : left + columns]
    return patch if grain == 1 else cv2.resize(patch, (width, height), interpolation=cv2.INTER_CUBIC)
