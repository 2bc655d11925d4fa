"""Methods and options in plain words. The command line knows them by their short names."""

from spokenstudio.gui.language import tr


def method_title(name: str) -> str:
    """What a method does for the person."""
    return _methods().get(name, (name, ""))[0]


def method_meaning(name: str) -> str:
    """How a method works, in the papers' terms."""
    return _methods().get(name, ("", ""))[1]


def method_tooltip(name: str) -> str:
    return f"{name}: {meaning}" if (meaning := method_meaning(name)) else name


def _methods() -> dict[str, tuple[str, str]]:
    return {
        "lr-crf": (tr("Words first, then whole entities"), tr("logistic regression, then a CRF")),
        "lr": (tr("Each word by itself"), tr("pointwise logistic regression")),
        "lr-dp": (tr("Each word, kept consistent"), tr("logistic regression, best path")),
        "crf": (tr("Whole sentences at once (slower)"), tr("a CRF on partial labels")),
        "cascade": (tr("Small units first, then larger ones"), tr("each layer builds on the last")),
        "direct": (tr("Each kind of boundary by itself"), tr("each layer from the words alone")),
        "svm": (tr("The paper's classifier (small corpora only)"), tr("support vector machines")),
        "learned": (tr("Learn from my marks"), tr("learns from your boundaries")),
        "window": (tr("Cut where similarity dips"), tr("compares the words on either side")),
        "merge": (tr("Join similar turns"), tr("joins turns while they stay alike")),
        "rerank": (tr("Rerank the alternatives"), ""),
        "spoken": (tr("Your transcripts alone"), tr("the speech alone")),
        "mix": (tr("Plain mixture"), tr("speech and base, mixed")),
        "dis1": (tr("Fillers by frequency"), tr("fillers skipped")),
        "dis2": (tr("Fillers by context"), tr("fillers predicted in context")),
        "dis3": (tr("Fillers by context, and words after them"), tr("fillers predict words too")),
        "style": (tr("Spoken style"), tr("common and topic words apart")),
        "style + classes": (tr("Spoken style, with word classes"), tr("with word classes too")),
    }


def choice_title(name: str) -> str:
    titles = {
        "rich": tr("Words and what the dictionary says of them"),
        "paper": tr("Words and characters alone"),
        "both": tr("The transcript and the network"),
        "transcript": tr("The transcript"),
        "first": tr("The first hypothesis"),
        "network": tr("The network"),
        "auto": tr("With networks only"),
        "on": tr("Always"),
        "off": tr("Never"),
    }
    return titles.get(name, name)


def option_title(name: str) -> str:
    titles = {
        "features": tr("Features"),
        "guess-outside": tr("Assume untagged words are outside"),
        "skip-fillers": tr("Skip fillers"),
        "train-on": tr("Train on"),
        "classes": tr("Word classes"),
        "word-classes": tr("Word classes"),
        "inflection": tr("Inflection"),
        "pauses": tr("Pauses"),
        "constituent-edges": tr("Constituent edges"),
        "crf": tr("Weigh neighbouring boundaries (CRF)"),
        "topics": tr("Topics"),
        "threshold": tr("Threshold"),
        "leave-out": tr("Leave out"),
        "background": tr("Background texts"),
        "seed": tr("Random seed"),
        "base": tr("Written base"),
        "order": tr("Words in a row"),
        "subject": tr("Subject"),
        "encoder": tr("Pretrained encoder"),
        "segments": tr("Segments"),
        "minutes": tr("Minutes a segment"),
        "turns": tr("Turns a segment"),
        "collection": tr("Articles for topic adaptation"),
    }
    return titles.get(name, name)
