"""Finding out, before Qt starts, whether it can: where it cannot, it aborts the process instead of raising."""

import ctypes
import os
import sys

from spokenstudio.errors import StudioError

# Each library with its package in Debian and Ubuntu.
_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}
_WITHOUT_A_WINDOW = "The commands need no display: see `spokenstudio --help`."


def check_display() -> None:
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    needed = _ALWAYS | (_FOR_X11 if platform == "xcb" else {})
    problems = []
    if missing := [library for library in needed if not can_load(library)]:
        problems.append(
            f"the window needs system libraries that are missing: {', '.join(missing)}. On Debian or Ubuntu:\n"
            f"  sudo apt-get install {' '.join(needed[library] for library in missing)}"
        )
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        problems.append(
            "there is no display (DISPLAY is not set). Start from a desktop, or with `ssh -X`;"
            " or install xvfb and use `xvfb-run spokenstudio`."
        )
    elif platform == "xcb" and not missing and not _display_answers():
        problems.append(
            f"the display {os.environ['DISPLAY']} does not answer. Start from a desktop, or correct DISPLAY."
        )
    if problems:
        raise StudioError("\n".join([*problems, _WITHOUT_A_WINDOW]))


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    has_failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not has_failed
