"""Compares the renderer's frame time with dsda-doom's, along FreeDM's recorded matches.

usage: versus_dsda.py COLONNADE [ROUNDS]

Both draw the same views at 1920x1080. Ours is charged wall time up to a finished 32-bit frame.
The peer is charged only the CPU time inside its own executable, which leaves out turning its 8-bit
frame into colours. The two take turns, and the median of the rounds is given.
"""

import json
import math
import os
import statistics
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PEER = Path("/usr/games/dsda-doom")
FREEDM = Path("/usr/share/games/doom/freedm.wad")
FRAMES = 1000
SIZE = "1920x1080"
FOV = math.degrees(2 * math.atan(4 / 3))  # the peer's 90 degrees at 4:3, widened to 16:9
EYE_HEIGHT = 41
WORLD_ONLY = {
    "screenblocks": 11,
    "hud_displayed": 0,
    "show_messages": 0,
    "dsda_hide_weapon": 1,
    "dsda_viewbob": 0,
    "render_wipescreen": 0,
    "uncapped_framerate": 0,
}


@dataclass
class Demo:
    """A recorded match: a 13-byte header, then four bytes for each player in each tic."""

    data: bytes

    @property
    def map_name(self) -> str:
        return f"MAP{self.data[3]:02}"

    @property
    def viewer(self) -> int:
        return self.data[8]

    @property
    def players(self) -> int:
        return sum(self.data[9:13])

    def cut_to(self, tics: int) -> bytes:
        return self.data[: min(13 + tics * 4 * self.players, len(self.data) - 1)] + b"\x80"


def find_demo(name: str) -> Demo:
    wad = FREEDM.read_bytes()
    count, start = struct.unpack_from("<2I", wad, 4)
    for index in range(count):
        offset, size, lump = struct.unpack_from("<2I8s", wad, start + 16 * index)
        if lump.rstrip(b"\0") == name.encode():
            return Demo(wad[offset:][:size])
    raise SystemExit(f"{FREEDM} has no {name}")


def output_of(command: list[str], folder: Path) -> str:
    unseen = {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    home = {"HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    environment = os.environ | unseen | home
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300
    ).stdout


def peer_command(folder: Path, recording: bytes) -> list[str]:
    (folder / "match.lmp").write_bytes(recording)
    (folder / "peer.cfg").write_text("".join(f"{key} {n}\n" for key, n in WORLD_ONLY.items()))
    files = ["-iwad", str(FREEDM), "-config", "peer.cfg", "-timedemo", "match.lmp"]
    return [str(PEER), *files, "-vidmode", "sw", "-nosound", "-nomusic", "-no_message_box"]


def write_cameras(folder: Path, demo: Demo) -> None:
    """The peer's ghost file has 36 bytes for each player in each tic, in 16.16 fixed point."""
    replay = peer_command(folder, demo.cut_to(FRAMES + 1))
    output_of([*replay, "-nodraw", "-export_ghost", "match"], folder)
    ghost = (folder / "match.gst").read_bytes()
    with (folder / "cameras.txt").open("w") as out:
        for at in range(8 + 36 * demo.viewer, len(ghost), 36 * demo.players):
            x, y, z, turn = (n / 65536 for n in struct.unpack_from("<3iI", ghost, at))
            print(x, y, z + EYE_HEIGHT, turn * 360 / 65536, 0, file=out)


def peer_cpu_ms(folder: Path, recording: bytes) -> int:
    """Samples once a millisecond, and counts the samples that fall in the peer's executable."""
    sampler = ["perf", "record", "-q", "-e", "cpu-clock", "-c", "1000000", "-o", "samples", "--"]
    output_of([*sampler, *peer_command(folder, recording), "-geom", f"{SIZE}w"], folder)
    samples = output_of(["perf", "script", "-i", "samples", "-F", "ip,dso"], folder)
    count = samples.count(f"({PEER})")
    if count == 0:
        raise SystemExit("perf took no samples of the peer; is kernel.perf_event_paranoid above 2?")
    return count


def peer_frame_ms(folder: Path, demo: Demo) -> float:
    whole = peer_cpu_ms(folder, demo.cut_to(FRAMES + 1))
    return (whole - peer_cpu_ms(folder, demo.cut_to(1))) / FRAMES


@dataclass(frozen=True)
class Setup:
    threads: int = 1
    size: str = SIZE
    kernel: str = "auto"


ONE, TWO, LARGE = Setup(), Setup(threads=2), Setup(size="3840x2160")
AVX2, PORTABLE = Setup(kernel="avx2"), Setup(kernel="portable")


def our_frames(program: Path, folder: Path, demo: Demo, setup: Setup) -> tuple[float, float]:
    """The mean and the 99th percentile in milliseconds; NaN if this CPU lacks the kernel."""
    scene = ["--map", f"{FREEDM}:{demo.map_name}", "--path", "cameras.txt", "--fov", str(FOV)]
    picture = ["--size", setup.size, "--threads", str(setup.threads), "--kernel", setup.kernel]
    output = output_of([str(program), "bench", *scene, *picture, "--json"], folder)
    if not output and setup == AVX2:
        return math.nan, math.nan
    figures = json.loads(output)
    return float(figures["frame_ms_mean"]), float(figures["frame_ms_p99"])


def compare(program: Path, folder: Path, name: str, rounds: int) -> None:
    demo = find_demo(name)
    write_cameras(folder, demo)
    peers = []
    setups = ONE, TWO, LARGE, AVX2, PORTABLE
    ours: dict[Setup, list[tuple[float, float]]] = {setup: [] for setup in setups}
    for _ in range(rounds):
        peers.append(peer_frame_ms(folder, demo))
        for setup, results in ours.items():
            results.append(our_frames(program, folder, demo, setup))
    peer = statistics.median(peers)
    ms = {setup: statistics.median(mean for mean, _ in ours[setup]) for setup in ours}
    tail = {setup: statistics.median(p99 / mean for mean, p99 in ours[setup]) for setup in ours}
    print(f"{name} ({demo.map_name}): dsda-doom {peer:.2f} ms")
    for label, setup in ("one thread", ONE), ("two threads", TWO):
        speed = f"{ms[setup]:.2f} ms, {peer / ms[setup]:.2f}x"
        print(f"  {label} {speed}; p99 is {tail[setup]:.2f} times the mean")
    print(f"  3840x2160 takes {ms[LARGE] / ms[ONE]:.2f} times as long")
    print(f"  AVX2 {ms[AVX2]:.2f} ms; portable {ms[PORTABLE] / ms[AVX2]:.2f} times that")


def main() -> None:
    if len(sys.argv) not in (2, 3):
        raise SystemExit(__doc__)
    rounds = int(sys.argv[2]) if len(sys.argv) == 3 else 3
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DEMO1", "DEMO3"):
            compare(Path(sys.argv[1]).resolve(), Path(folder), name, rounds)


if __name__ == "__main__":
    main()
