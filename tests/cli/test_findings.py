from spokenstudio.cli.findings import record_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.review.findings import Finding


def test_a_finding_is_printed_with_the_keys_of_the_first_release():
    record = record_of(Finding.at(0, Utterance("to Kyoto"), "entities", 3, 8))
    assert " ".join(record) == "document id speaker layer start end before text after value suggested confidence remark"
