from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.path import UNCERTAIN_BELOW
from spokenstudio.recognition.confidence import with_confidence


def is_shaded(words, first_pass):
    slots = tuple(make_slot([(word, posterior), ("他", 1 - posterior)]) for word, posterior in words)
    return [slot.confidence < UNCERTAIN_BELOW for slot in with_confidence(slots, first_pass)]


def test_a_word_without_a_close_alternative_is_shaded_if_the_first_pass_hardly_believed_it():
    assert is_shaded([("猫", 0.9), ("が", 0.99), ("犬", 0.9)], [0.05, 0.99, 0.9]) == [True, False, False]


def test_the_rest_of_a_misheard_compound_is_shaded_and_the_particle_after_it_is_not():
    assert is_shaded([("無", 0.3), ("順", 0.9)], [0.3, 0.8]) == [True, True]
    assert is_shaded([("無", 0.3), ("の", 0.9)], [0.3, 0.8]) == [True, False]
