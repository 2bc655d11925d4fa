from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.error_rate import ErrorCounts, character_errors, total_errors, word_errors


def test_each_kind_of_word_error_is_counted():
    assert word_errors("a x c e f g", "a b c d e f", "en").errors == 3
    assert word_errors("it's a", "it's a well-known", "en") == ErrorCounts(0, 1, 0, 3)
    assert word_errors("so it is", "it was", "en") == ErrorCounts(1, 0, 1, 2)


def test_japanese_is_counted_in_the_tokenizers_words_and_without_spaces():
    assert word_errors("今日は雨です", "明日は雨です", "ja") == ErrorCounts(1, 0, 0, 4)
    assert character_errors("今日 は 雨", "明日は雨").rate == 0.25


def test_totals():
    assert total_errors([]).rate == 0
    assert total_errors([ErrorCounts(1, 0, 0, 1), ErrorCounts(0, 1, 0, 7)]).rate == 0.25


@given(st.text("abc", max_size=8), st.text("abc", max_size=8))
def test_errors_are_the_textbook_edit_distance(heard, said):
    row = list(range(len(said) + 1))
    for letter in heard:
        above, row = row, [row[0] + 1]
        for at, other in enumerate(said):
            row.append(min(above[at] + (letter != other), above[at + 1] + 1, row[at] + 1))
    counts = character_errors(heard, said)
    assert counts.errors == row[-1]
    assert counts.insertions - counts.deletions == len(heard) - len(said)
