import numpy as np
import pytest
from sklearn.svm import SVC

from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.boundaries.svm import MAX_GAPS, train_machines
from spokenstudio.boundaries.task import TASK
from spokenstudio.errors import StudioError
from spokenstudio.learning.features import Features


def test_margins_are_those_of_scikit_learn():
    dense = (np.random.default_rng(0).random((700, 12)) < 0.3).astype(float)
    answers = dense[:, 0] != dense[:, 1]
    allowed = np.column_stack([~answers, answers])
    machines = train_machines(Features.from_dense("x", dense[:100]), allowed[:100], np.ones(100))
    judge = SVC(kernel="poly", degree=3, gamma=1, coef0=1).fit(dense[:100], answers[:100])
    margins = machines.margins(Features.from_dense("x", dense))[:, 0]
    np.testing.assert_allclose(margins, judge.decision_function(dense), atol=0.01)


def test_a_large_corpus_is_refused(said):
    passage = [said("one two three four[S]", language="en")] * (MAX_GAPS // 4 + 1)
    with pytest.raises(StudioError, match=r"small corpora.*use 'cascade'"):
        BoundaryModel.train([passage], TASK.settings("svm"))
