"""The formats of recognisers, parsers and annotation tools, in the groups that the registry asks in turn."""

from spokenstudio.formats.recognisers import (
    ctm,
    htk_slf,
    julius_log,
    julius_module,
    kaldi_lattice,
    kaldi_sausage,
    kaldi_text,
    scored_nbest,
    srilm_mesh,
)
from spokenstudio.formats.spans import brat
from spokenstudio.formats.words import conll, conllu, csj_xml, knp, kytea_partial, partial_crfsuite, tagged_words

WITH_SIGNATURE = (
    csj_xml.FORMAT,
    brat.FORMAT,
    knp.FORMAT,
    conllu.FORMAT,
    htk_slf.FORMAT,
    srilm_mesh.FORMAT,
    julius_module.FORMAT,
    julius_log.FORMAT,
    kaldi_sausage.FORMAT,
    kaldi_lattice.FORMAT,
)
WORD_BY_WORD = (
    ctm.FORMAT,
    conll.FORMAT,
    conll.IOB1_FORMAT,
    conll.BILOU_FORMAT,
    kytea_partial.FORMAT,
    tagged_words.FORMAT,
)
NBEST = (kaldi_text.NBEST_FORMAT, scored_nbest.FORMAT)
KEYED_LINES = (kaldi_text.FORMAT,)
WRITTEN_ONLY = (partial_crfsuite.FORMAT,)
