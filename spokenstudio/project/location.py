"""Whether a folder is a safe place for a project, whose write-ahead log needs one machine and no other copier."""

import os
import re
from collections.abc import Mapping
from pathlib import Path, PurePath

from spokenstudio.corpus.folding import composed
from spokenstudio.messages import Message

# By the name of the folder that each keeps in step, as in "OneDrive - Contoso" or "GoogleDrive-name@example.org".
_SYNCED_FOLDERS = {
    "OneDrive": r"OneDrive(?: ?-.*)?",
    "iCloud Drive": r"Mobile Documents|iCloud ?Drive",
    "Dropbox": r"Dropbox(?: \(.*\)|-.*)?",
    "Google Drive": r"Google ?Drive(?:-.*)?|Google ドライブ|My Drive|Shared drives|マイドライブ|共有ドライブ",
    "Box": r"Box(?: Sync|-Box)",
    "Nextcloud": r"Nextcloud",
}
_ONEDRIVE_VARIABLES = ("OneDrive", "OneDriveConsumer", "OneDriveCommercial")
_ICLOUD = "Library/Mobile Documents/com~apple~CloudDocs"
_NETWORK_FILE_SYSTEMS = {
    "nfs",
    "nfs4",
    "cifs",
    "smb3",
    "smbfs",
    "afpfs",
    "webdav",
    "davfs",
    "fuse.sshfs",
    "fuse.rclone",
}


def location_warning(folder: Path) -> str | None:
    """What a person should know about keeping a project here, if anything."""
    folder = folder.resolve()
    if service := syncing_service(folder, os.environ) or _icloud_service(folder, Path.home()):
        return Message(
            "{0} syncs this folder, which can damage an open project. Keep the project elsewhere, and copy exports or"
            " backups here.",
            service,
        )
    if is_on_network(folder, _file_systems()):
        return Message(
            "This folder is on a network drive, where a lost connection or a second computer can damage an open"
            " project. Keep the project on this computer."
        )
    return None


def syncing_service(folder: PurePath, environment: Mapping[str, str]) -> str | None:
    if any(folder.is_relative_to(root) for name in _ONEDRIVE_VARIABLES if (root := environment.get(name))):
        return "OneDrive"
    names = [composed(name) for name in folder.parts]
    found = (service for service, pattern in _SYNCED_FOLDERS.items() for name in names if re.fullmatch(pattern, name))
    return next(found, None)


def is_on_network(folder: PurePath, file_systems: Mapping[str, str]) -> bool:
    """Whether a folder is on a network drive, given each mount point's type. Windows resolves mapped drives to UNC."""
    if folder.drive.removeprefix("\\\\?\\").startswith(("\\\\", "UNC\\")):
        return True
    mount = max(filter(folder.is_relative_to, file_systems), key=len, default=None)
    return mount is not None and file_systems[mount] in _NETWORK_FILE_SYSTEMS


def _icloud_service(folder: Path, home: Path) -> str | None:
    """iCloud Drive, if it syncs the folder as part of "Desktop & Documents", to which it then holds links."""
    names = ("Desktop", "Documents")
    is_synced = any(folder.is_relative_to(home / name) and os.path.lexists(home / _ICLOUD / name) for name in names)
    return "iCloud Drive" if is_synced else None


def _file_systems() -> dict[str, str]:
    if os.name == "nt":
        return {}  # Asking about a drive that is not connected can take many seconds.
    import psutil  # Slow to load.

    return {partition.mountpoint: partition.fstype for partition in psutil.disk_partitions(all=True)}
