import sys

import cv2
import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.readers.video import track_marker
from support import exact_decay

RATE, FRAMES = 50, 600
TIME = np.arange(FRAMES) / RATE
MOTION = exact_decay(1.86, 0.15, 0.3, 0.5, 7)(np.clip(TIME - 1, 0, None))


@pytest.fixture(scope="module")
def film(tmp_path_factory):
    """A rendered test: an upright marker of 120 × 40 pixels, with noise, uneven light and a passing obstacle."""
    path, rng = tmp_path_factory.mktemp("film") / "décay test.mp4", np.random.default_rng(0)
    writer = cv2.VideoWriter(str(path), cv2.VideoWriter_fourcc(*"mp4v"), RATE, (400, 300))
    light = np.linspace(0.4, 1.1, 400, dtype=np.float32)[:, None]
    noise = 6 * rng.standard_normal((900, 1200, 3), np.float32)  # each frame takes another part of it
    for index, motion in enumerate(MOTION):
        frame = np.full((300, 400, 3), (150, 140, 135), np.uint8)
        corners = cv2.boxPoints(((200, 150 - 80 * motion), (120, 40), 90 + np.degrees(motion)))
        cv2.fillConvexPoly(frame, np.round(16 * corners).astype(np.int32), (60, 190, 50), cv2.LINE_AA, 4)
        if 200 <= index < 215:
            frame[: 60 + 14 * (index - 200)] = 70
        top, left = rng.integers([600, 800])
        writer.write(np.clip(frame * light + noise[top : top + 300, left : left + 400], 0, 255).astype(np.uint8))
    writer.release()
    return path


@claim(
    "A marker's angle in a rendered video with noise, uneven light and an occlusion",
    "The motion put in",
    "Within {rms_deg}° RMS",
    rms_deg=0.3,
)
def test_angle_position_and_lost_frames(film, rms_deg):
    track = track_marker(film, 120, 30)
    seen = ~np.isnan(track.angle)
    assert 8 <= np.sum(~seen) <= 15 and seen[:200].all() and seen[215:].all()
    error = (np.degrees(track.angle - MOTION)[seen]) % 180 - 90
    assert np.sqrt(np.mean(error**2)) < rms_deg and np.abs(np.diff(track.angle[seen])).max() < 1
    heave = track.record("z", 0.12)
    assert heave.signal - heave.signal.mean() == pytest.approx(0.08 * (MOTION[seen] - MOTION[seen].mean()), abs=1.5e-3)
    assert heave.time == pytest.approx(TIME[seen]) and "lost or partly hidden" in heave.notes[-1]


@claim("The period of the decay in that video", "The motion put in", "Within {within:%}", within=0.005)
def test_a_video_as_the_record_of_a_decay_case(film, desk, within):
    desk.seabook("run", "free_decay", "-p", "record", str(film), "-p", "unit", "deg", "-p", "simulated", "true")
    assert desk.results("free_decay/custom")["natural_period_s"] == pytest.approx(1.86, rel=within)
    text = desk.pdf("free_decay/custom/report.pdf")
    assert "with the marker as tracked" in text and "lost or partly hidden" in text


def test_a_wrong_colour_a_broken_file_and_a_missing_extra(film, tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"Set `marker\.colour`"):
        track_marker(film, 0, 30)
    (tmp_path / "broken.mp4").write_text("not a film")
    with pytest.raises(InputError, match="not a readable video"):
        track_marker(tmp_path / "broken.mp4", 120, 30)
    monkeypatch.setitem(sys.modules, "cv2", None)
    with pytest.raises(InputError, match=r"\[video\]"):
        track_marker(film, 120, 30)


@pytest.mark.parametrize("shape", ["ball", "square"])
def test_a_marker_without_a_long_side_gives_its_place_but_no_angle(tmp_path, shape):
    """It is 40 pixels across, which is 0.08 m, and swings by 60 pixels. The ball has a glint."""
    places = 100 + 60 * np.cos(np.arange(30) / 4)
    writer = cv2.VideoWriter(str(tmp_path / "film.mp4"), cv2.VideoWriter_fourcc(*"mp4v"), 25, (200, 120))
    y, x = np.mgrid[:480, :800] / 4
    for place in places:
        frame = np.full((480, 800, 3), 150, np.uint8)
        if shape == "ball":
            frame[np.hypot(x - place, y - 60) < 20] = 40, 40, 210
            frame[np.hypot(x - place - 6, y - 54) < 5] = 255
        else:
            frame[np.maximum(abs(x - place), abs(y - 60)) < 20] = 40, 40, 210
        writer.write(cv2.resize(frame, (200, 120), interpolation=cv2.INTER_AREA))
    writer.release()
    track = track_marker(tmp_path / "film.mp4", 0, 30)
    assert track.is_round == (shape == "ball")
    assert np.polyfit(places, track.record("x", 0.08).signal, 1)[0] == pytest.approx(0.002, rel=0.03)
    with pytest.raises(InputError, match="shows no angle"):
        track.record("angle", None)
