"""Puts ink on paper and passes it through a scanner or a camera."""

import cv2
import numpy as np

from chance import between, maybe, noise, uniform
from strips import resize


def pattern(height: int, width: int, period: float) -> np.ndarray:
    """Security printing, from 0 to 1: wavy lines, a mesh of them, or mottling."""
    if maybe(0.25):
        return np.clip(noise(height, width, max(1.0, period * uniform(0.3, 3))) * 0.4 + 0.3, 0, 1)
    x, y = np.arange(width, dtype=np.float32)[None], np.arange(height, dtype=np.float32)[:, None]
    result = np.zeros((height, width), np.float32)
    for _ in range(between(1, 2)):
        angle = uniform(-0.4, 0.4) if maybe(0.5) else uniform(0, np.pi)
        bend = np.sin(x / (period * uniform(1, 9)) + uniform(0, 6)) * (period * uniform(0, 2))
        phase = (x * float(np.sin(angle)) + bend + y * float(np.cos(angle))) / (period * uniform(0.8, 1.6))
        np.maximum(result, 1 - np.abs(phase - np.floor(phase) - 0.5) * uniform(2.5, 5), out=result)
    return result


def lit(gray: np.ndarray) -> np.ndarray:
    """Uneven light, and sometimes the edge of a shadow."""
    light = noise(gray.shape[0], gray.shape[1], max(gray.shape) * uniform(0.3, 1))
    if maybe(0.3):
        light = np.clip(light * 8, -1.5, 1.5)
    return gray * np.clip(0.9 + light * uniform(0, 0.14), 0.4, 1)


def captured(gray: np.ndarray, blur: float) -> np.ndarray:
    """Blur, sensor noise and JPEG, from 0..1 to bytes."""
    if maybe(0.6):
        gray = cv2.GaussianBlur(gray, (0, 0), uniform(0.3, blur))
    image = cv2.convertScaleAbs(np.maximum(gray + noise(*gray.shape) * (uniform(0, 0.2) ** 2), 0), alpha=255)
    if maybe(0.3):
        image = cv2.imdecode(cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, between(25, 85)])[1], 0)
    return image


def scanned_line(ink: np.ndarray, bitonal_share: float, patterned_share: float, least_height: int) -> np.ndarray:
    """A crop of ink as a reader is given it: 32 pixels high, dark on light."""
    height = between(least_height, 52)
    width = ink.shape[1] * height / ink.shape[0] * uniform(0.85, 1.15)
    dark = resize(ink, width, height).astype(np.float32) / 255
    if height >= 30 and maybe(bitonal_share):
        dark += noise(*dark.shape) * uniform(0, 0.1)
        if maybe(0.3):
            dark += np.maximum(noise(dark.shape[0], dark.shape[1], uniform(1.2, 3)) - uniform(1.4, 2.4), 0)
        image = np.where(dark > uniform(0.25, 0.5), np.uint8(0), np.uint8(255))
    else:
        strength = uniform(0.35, 1)
        gray = 1 - dark * strength
        if maybe(patterned_share):
            gray *= 1 - pattern(dark.shape[0], dark.shape[1], height * uniform(0.07, 0.2)) * (strength * uniform(0.05, 0.42))
        image = captured(lit(gray) * uniform(0.55, 1), 0.3 + height / 55)
    return resize(image, max(width * 32 / height, 16), 32)
