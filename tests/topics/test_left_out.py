import pytest

from spokenstudio.topics.left_out import left_out, toggled

SPEAKERS = ["Chair (Ito, Kobe)", "Ito", "Ito, Ken", "Ken", "委員長", "佐藤、議長", '"Mo" Mori', ""]


def test_names_may_hold_commas_with_or_without_quotes():
    assert left_out("Chair (Ito, Kobe), Ken、委員長", SPEAKERS) == {"Chair (Ito, Kobe)", "Ken", "委員長"}
    assert left_out('"Ito, Ken", "Mo" Mori', SPEAKERS) == {"Ito, Ken", '"Mo" Mori'}
    assert left_out("", SPEAKERS) == set()


@pytest.mark.parametrize("speaker", SPEAKERS[:-1])
def test_a_speaker_is_left_out_alone_and_taken_back_in(speaker):
    setting = toggled("Zed", speaker)
    assert left_out(setting, SPEAKERS) == {speaker}
    assert toggled(setting, speaker) == "Zed"


def test_a_name_stored_without_quotes_is_taken_back_in():
    assert toggled("Amy, Chair (Ito, Kobe), Zed", "Chair (Ito, Kobe)") == "Amy, Zed"
