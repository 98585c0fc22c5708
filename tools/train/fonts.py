"""Printed text, from Debian's fonts and the ones in this folder's package.json."""

import json
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from chance import maybe, noise, uniform
from strips import BASELINE, CAP, HEIGHT, gap, resize, stamp

HERE = Path(__file__).parent


def _debian(*patterns: str) -> list[str]:
    return sorted(str(path) for pattern in patterns for path in Path("/usr/share/fonts").glob(f"*/{pattern}"))


def _packaged(names: str) -> list[str]:
    return [str(HERE / f"node_modules/@fontsource/{name}/files/{name}-latin-400-normal.woff") for name in names.split()]


HANDS = _debian(
    "sjfonts/*", "kristi/*", "yusei-magic/*", "humor-sans/*", "seto/setofont.ttf", "fifthhorseman/dkg.ttf",
    "ecolier-court/*", "rufscript/*", "kiloji/kiloji_p.ttf", "yozvox-yozfont/YOzRSP.ttf", "breip/Breip.ttf",
    "tomsontalks/*", "klee/*Regular*", "comic-neue/*-Regular*", "bwht/*", "dancingscript/*Regular*", "kaushanscript/*",
) + _packaged(
    """annie-use-your-telescope architects-daughter bad-script caveat cedarville-cursive chilanka covered-by-your-grace
    damion delius gaegu gloria-hallelujah gochi-hand handlee homemade-apple indie-flower kalam mansalva marck-script
    nanum-pen-script neucha oooh-baby patrick-hand reenie-beanie rock-salt sacramento satisfy schoolbell
    shadows-into-light short-stack sue-ellen-francisco swanky-and-moo-moo the-girl-next-door yellowtail ms-madi
    long-cang liu-jian-mao-cao"""
)
SIGNATURES = _packaged("allura mr-de-haviland herr-von-muellerhoff ms-madi homemade-apple cedarville-cursive sacramento")
PRINT = _debian(
    "liberation/*", "dejavu/*", "urw-base35/Nimbus*.otf", "urw-base35/C059*.otf", "urw-base35/URW*.otf",
    "urw-base35/P052*.otf", "gnutypewriter/*", "dotgothic16/*",
) + _packaged("doto special-elite courier-prime carlito open-sans oswald roboto-mono eb-garamond vt323 montserrat")
OCR_A = _debian("ocr-a/OCRA.ttf", "ocr-a/OCRABold.ttf")
OCR_B = _debian("ocr-b/OCRB.otf", "ocr-b/OCRBS.otf", "ocr-b/OCRBF.otf")


@cache
def _sized(path: str, cap: int) -> ImageFont.FreeTypeFont:
    """The font at the size where its capitals and figures are about `cap` pixels high."""
    probe = ImageFont.truetype(path, 100)
    heights = [probe.getbbox(letter)[3] - probe.getbbox(letter)[1] for letter in "HE8T"]
    return ImageFont.truetype(path, round(100 * cap / np.median(heights)))


@cache
def glyph(path: str, character: str, scale: int = 1) -> tuple[np.ndarray, float]:
    """A character's ink, which starts half a cap height left of the pen, and its advance."""
    font = _sized(path, CAP * scale)
    advance = font.getlength(character)
    image = Image.new("L", (int(advance) + CAP * scale, HEIGHT * scale))
    ImageDraw.Draw(image).text((CAP * scale // 2, BASELINE * scale), character, 255, font, "ls")
    return np.asarray(image), advance


def typeset(text: str, path: str, tracking: float = 0) -> np.ndarray:
    glyphs = [glyph(path, character) for character in text]
    strip = gap(sum(advance + tracking for _, advance in glyphs) + CAP)
    pen = 0.0
    for ink, advance in glyphs:
        stamp(strip, ink, pen, 0)
        pen += advance + tracking
    return strip[:, CAP // 3 : -CAP // 3]


_E13B = json.loads((HERE / "../../resources/e13b.json").read_text())
E13B_CHARACTERS = "".join(_E13B)


@cache
def _e13b_glyph(character: str) -> np.ndarray:
    """Right-aligned in a cell seven units wide, like the print."""
    unit = 20
    cell = np.zeros((11 * unit, 9 * unit), np.uint8)
    for radius, *corners in _E13B[character]["outlines"]:
        shape = np.zeros_like(cell)
        points = np.reshape(corners, (-1, 2)) + (8 - _E13B[character]["width"], 1)
        cv2.fillPoly(shape, [(points * unit).astype(np.int32)], 255)
        cell ^= cv2.threshold(cv2.GaussianBlur(shape, (0, 0), radius * unit * 0.5), 127, 255, cv2.THRESH_BINARY)[1]
    return resize(cell, CAP, CAP * 11 / 9)


def encode(text: str) -> np.ndarray:
    """A line of E-13B. Specimens and photographs have other pitches than the standard's, and uneven ones."""
    pitch = CAP * (0.125 / 0.117) * (uniform(0.97, 1.03) if maybe(0.5) else uniform(0.8, 1.3))
    proportional, wobble = maybe(0.15), uniform(0, 1.2) ** 2
    strip = gap(pitch * (len(text) + 1))
    pen, lift = 0.0, 0.0
    for character in text:
        if character == " ":
            lift = uniform(-4, 4) if maybe(0.3) else 0
        else:
            pen -= (7 - _E13B[character]["width"]) * CAP / 9 if proportional else 0
            top = BASELINE - CAP * 10 / 9 + lift + uniform(-wobble, wobble)
            stamp(strip, _e13b_glyph(character), pen + uniform(-wobble, wobble), top)
        pen += pitch
    return strip


def worn(strip: np.ndarray, severity: float) -> np.ndarray:
    """Print that has spread, starved or broken up."""
    soft = cv2.GaussianBlur(strip, (0, 0), uniform(0.6, 0.9 + 1.3 * severity)).astype(np.float32)
    soft *= 255 / max(np.percentile(soft[BASELINE - CAP : BASELINE : 3, ::3], 97), 60)
    soft *= 1 + noise(soft.shape[0], soft.shape[1], uniform(2, 9)) * uniform(0, 0.3 * severity)
    soft *= 1 + noise(soft.shape[0], soft.shape[1], 90) * uniform(0, 0.2 * severity)
    level = 115 + uniform(-80, 40) * severity
    return np.clip((soft - level) * uniform(130 / level, 8) + 128, 0, 255).astype(np.uint8)


def starved(strip: np.ndarray) -> np.ndarray:
    """A blurred, coarse picture cut at a high level: thin strokes break or vanish, and thick ones become blobs."""
    height, width = strip.shape
    coarse = uniform(0.22, 0.6)
    soft = cv2.GaussianBlur(strip, (0, 0), uniform(0.7, 2.1), sigmaY=uniform(0.7, 2.1))
    soft = cv2.resize(resize(soft, width * coarse, height * coarse), (width, height), interpolation=cv2.INTER_CUBIC).astype(np.float32)
    stroke = np.percentile(soft[strip > 128], 35) if strip.max() > 128 else 255
    level = stroke * uniform(0.6, 1.05) * (1 + noise(height, width, uniform(5, 30)) * uniform(0.04, 0.2))
    return np.clip((soft - np.maximum(level, 30)) * 12 + 128, 0, 255).astype(np.uint8)
