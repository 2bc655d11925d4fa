from spokenstudio.boundaries.templates import TEMPLATES as BOUNDARY_TEMPLATES
from spokenstudio.entities.templates import feature_set
from spokenstudio.fillers.examples import TEMPLATES as FILLER_TEMPLATES
from spokenstudio.gui.panels.feature_names import plain_name


def test_a_feature_is_put_in_words(qapp):
    assert plain_name("pos-1 word = 名詞-固有名詞 銀行") == "固有名詞 銀行 · part of speech before, word"
    assert plain_name("next_head_lemma = 行く") == "行く · next bunsetsu's head's dictionary form"


def test_every_template_has_plain_words(qapp):
    templates = {name for layers in BOUNDARY_TEMPLATES.values() for names in layers.values() for name in names}
    templates |= {*FILLER_TEMPLATES.names}
    templates |= {name for kind in ("rich", "paper") for name in feature_set(kind, "lr").first.names}
    assert [name for name in templates if name and " = " in plain_name(f"{name} = x")] == []
