from pathlib import PurePosixPath, PureWindowsPath

import pytest

from spokenstudio.formats.transcripts.elan import media_url


@pytest.mark.parametrize(
    ("recording", "url"),
    [
        (PurePosixPath("/data/会議 1.wav"), "file:///data/会議 1.wav"),
        (PureWindowsPath(r"C:\data\call.wav"), "file:///C:/data/call.wav"),
        (PureWindowsPath(r"\\lab\corpus\call.wav"), "file://lab/corpus/call.wav"),
    ],
)
def test_a_recording_is_linked_as_elan_links_it(recording, url):
    assert media_url(recording) == url
