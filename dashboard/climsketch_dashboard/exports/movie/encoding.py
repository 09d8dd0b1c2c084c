"""Pictures -> a film, through the ffmpeg that comes with imageio-ffmpeg."""

import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import imageio_ffmpeg
import numpy as np

from climsketch_dashboard.pipes import until_closed


@dataclass(frozen=True)
class Format:
    frames_a_second: float
    usual_height: int
    greatest_height: int
    options: str


FORMATS = {
    # H.264 in 4:2:0 is what slide programs and phones play. Untagged, its colours would shift.
    # ffmpeg takes the tags from the frames since version 7, and before that from its options.
    ".mp4": Format(
        25,
        720,
        2160,
        "-vf scale=out_color_matrix=bt709,format=yuv420p,"
        "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv "
        "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv "
        "-c:v libx264 -preset veryfast -crf 20 -movflags +faststart -f mp4",
    ),
    # A GIF counts time in hundredths of a second. Its palette needs every frame in memory at once.
    ".gif": Format(
        12.5,
        450,
        720,
        "-vf split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none -loop 0 -f gif",
    ),
}


def encode(
    pictures: Iterable[np.ndarray], size: tuple[int, int], kind: Format, path: Path, comment: str
) -> None:
    """`pictures` are RGBA, and `size` is their width and height."""
    source = "-f rawvideo -pix_fmt rgba -s {}x{} -r {} -i -".format(*size, kind.frames_a_second)
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-v", "error", *source.split()]
    command += ["-metadata", f"comment={comment}", *kind.options.split(), f"file:{path}"]
    with tempfile.TemporaryFile() as complaints:
        ffmpeg = subprocess.Popen(command, stdin=subprocess.PIPE, stderr=complaints)
        assert ffmpeg.stdin is not None
        try:
            with until_closed(), ffmpeg.stdin:
                for picture in pictures:
                    ffmpeg.stdin.write(picture.data)
            failed = ffmpeg.wait()
        finally:
            ffmpeg.kill()
            ffmpeg.wait()
        complaints.seek(0)
        reason = complaints.read().decode(errors="replace").strip()[-300:]
        if failed or "Error writing trailer" in reason:  # after which old versions claim success
            raise OSError(f"ffmpeg could not write the film: {reason}")
