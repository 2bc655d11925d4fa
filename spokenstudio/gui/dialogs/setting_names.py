"""Methods and options in plain words. The command line knows them by their short names."""

from spokenstudio.gui.language import tr


def method_meaning(name: str) -> str:
    meanings = {
        "lr-crf": tr("logistic regression, then a CRF"),
        "lr": tr("each word by itself"),
        "lr-dp": tr("logistic regression, best path"),
        "crf": tr("a CRF on partial labels; slower"),
        "cascade": tr("each layer builds on the last"),
        "direct": tr("each layer from the words alone"),
        "svm": tr("support vector machines; small corpora only"),
        "learned": tr("learns from your boundaries"),
        "window": tr("compares the words on either side"),
        "merge": tr("joins turns while they stay alike"),
        "spoken": tr("the speech alone"),
        "mix": tr("speech and base, mixed"),
        "dis1": tr("fillers skipped"),
        "dis2": tr("fillers predicted in context"),
        "dis3": tr("fillers predict words too"),
        "style": tr("common and topic words apart"),
        "style + classes": tr("with word classes too"),
    }
    return meanings.get(name, "")


def method_title(name: str) -> str:
    return f"{name}: {meaning}" if (meaning := method_meaning(name)) else name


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
        "guess-outside": tr("Guess what is outside"),
        "skip-fillers": tr("Skip fillers"),
        "train-on": tr("Train on"),
        "classes": tr("Word classes"),
        "word-classes": tr("Word classes"),
        "inflection": tr("Inflection"),
        "pauses": tr("Pauses"),
        "constituent-edges": tr("Constituent edges"),
        "crf": "CRF",
        "topics": tr("Topics"),
        "threshold": tr("Threshold"),
        "leave-out": tr("Leave out"),
        "background": tr("Background texts"),
        "seed": tr("Seed"),
        "base": tr("Written base"),
        "order": tr("Order"),
        "subject": tr("Subject"),
    }
    return titles.get(name, name)
